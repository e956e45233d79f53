//! Stand-ins for the parts of the standard library that are slow to compile.
//!
//! Every user compiles the generator without optimisation, and rustc then makes a copy of each
//! generic function for each type. A `BTreeMap` brings some 200 functions for each pair of types, a
//! sort 40 for each closure, a `HashMap` 30, and a `collect` into a `Vec` 15 for each iterator.
//! These bring a handful each. `clippy.toml` keeps the maps and the sorts out of the generator.

mod lookup;
mod map;
mod set;
mod sort;

pub use lookup::mix;
pub use map::{HashMap, SortedMap};
pub use set::{HashSet, SortedSet};
pub use sort::StableSort;

pub trait CollectVec: Iterator + Sized {
    /// `collect` into a `Vec`.
    #[expect(
        clippy::while_let_on_iterator,
        reason = "`for` would compile an `into_iter` too"
    )]
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

pub trait PushEach<T> {
    /// `extend` for a `Vec`.
    fn push_each(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushEach<T> for Vec<T> {
    fn push_each(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}

/// Hides how an iterator is made, for one that has many users. A `find` or a `fold` on a chain of
/// adapters is compiled anew for each of them; on this it is one loop around a shared `next`.
#[derive(Clone)]
pub struct Stepwise<I>(pub I);

impl<I: Iterator> Iterator for Stepwise<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Stepwise<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        self.0.next_back()
    }
}
