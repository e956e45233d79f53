//! The kinds of values and of fields. A generated struct or enum is its own kind.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;
use core::marker::PhantomData;

use super::build::{Builder, Frame, Gap, Place};
use super::parts::{Container, Copier, Item, Parts};
use crate::tree::record::INNER;

/// What one child becomes.
pub trait Kind {
    type Value: Any;
    /// What a visitor gets: the value without boxes and lists.
    type Leaf: Any;

    fn build(builder: &mut Builder<'_>, node: u32) -> Option<Self::Value>;
    fn list<'a>(value: &'a Self::Value, parts: &mut Parts<'a>);
    fn copy(value: &Self::Value, copier: &mut Copier) -> Self::Value;
    fn each<'a>(value: &'a Self::Value, visit: &mut impl FnMut(&'a Self::Leaf));
    fn each_mut(value: &mut Self::Value, visit: &mut impl FnMut(&mut Self::Leaf));
}

pub fn erased<K: Kind>(builder: &mut Builder<'_>, node: u32) -> Box<dyn Any> {
    Box::new(K::build(builder, node))
}

/// What the children of one field become.
pub trait Field {
    type Value;
    type Leaf: Any;
    const CONTAINER: Container;

    fn build(
        builder: &mut Builder<'_>,
        frame: &Frame,
        field: u16,
        place: Place,
    ) -> Option<Self::Value>;
    fn list<'a>(value: &'a Self::Value, parts: &mut Parts<'a>);
    fn copy(value: &Self::Value, copier: &mut Copier) -> Self::Value;
    fn each<'a>(_: &'a Self::Value, _: &mut impl FnMut(&'a Self::Leaf)) {}
    fn each_mut(_: &mut Self::Value, _: &mut impl FnMut(&mut Self::Leaf)) {}
}

/// The items of a kind or a field whose value is that of `K`, but for `build`.
macro_rules! as_inner {
    () => {
        type Value = K::Value;
        type Leaf = K::Leaf;

        #[inline(always)]
        fn list<'a>(value: &'a K::Value, parts: &mut Parts<'a>) {
            K::list(value, parts);
        }

        #[inline(always)]
        fn copy(value: &K::Value, copier: &mut Copier) -> K::Value {
            K::copy(value, copier)
        }

        #[inline(always)]
        fn each<'a>(value: &'a K::Value, visit: &mut impl FnMut(&'a K::Leaf)) {
            K::each(value, visit);
        }

        #[inline(always)]
        fn each_mut(value: &mut K::Value, visit: &mut impl FnMut(&mut K::Leaf)) {
            K::each_mut(value, visit);
        }
    };
}

/// The items of one whose value is an `Option` or a `Vec` of `K`, which visits each.
macro_rules! visiting_each {
    () => {
        type Leaf = K::Leaf;

        #[inline(always)]
        fn each<'a>(values: &'a Self::Value, visit: &mut impl FnMut(&'a K::Leaf)) {
            for value in values.iter() {
                K::each(value, visit);
            }
        }

        #[inline(always)]
        fn each_mut(values: &mut Self::Value, visit: &mut impl FnMut(&mut K::Leaf)) {
            for value in values.iter_mut() {
                K::each_mut(value, visit);
            }
        }
    };
}

/// The items of a kind that has nothing to hold.
macro_rules! holding_nothing {
    ($item:expr) => {
        type Value = ();
        type Leaf = ();

        fn list<'a>((): &'a (), parts: &mut Parts<'a>) {
            parts.push($item);
        }

        fn copy((): &(), _: &mut Copier) {}
        fn each<'a>((): &'a (), _: &mut impl FnMut(&'a ())) {}
        fn each_mut((): &mut (), _: &mut impl FnMut(&mut ())) {}
    };
}

/// A token whose presence is all that it tells.
pub struct Literal<const TOKEN: u16>;

impl<const TOKEN: u16> Kind for Literal<TOKEN> {
    holding_nothing!(Item::Literal(TOKEN));

    #[inline(always)]
    fn build(builder: &mut Builder<'_>, node: u32) -> Option<()> {
        (builder.tag(node) == TOKEN).then_some(())
    }
}

/// An alternative that has only literals.
pub struct Bare<const ALTERNATIVE: u16>;

impl<const ALTERNATIVE: u16> Kind for Bare<ALTERNATIVE> {
    holding_nothing!(Item::Alternative(ALTERNATIVE));

    #[inline]
    fn build(builder: &mut Builder<'_>, node: u32) -> Option<()> {
        // Recovery may have made up all of it.
        let is_real = |child| builder.tag(child) == builder.symbol(child);
        let mut children = builder.backwards(node).peekable();
        let is_there = children.peek().is_none() || children.any(is_real);
        (builder.tag(node) == INNER + ALTERNATIVE && is_there).then_some(())
    }
}

/// An alternative that is one symbol.
pub struct OnlyChild<K>(PhantomData<K>);

impl<K: Kind> Kind for OnlyChild<K> {
    as_inner!();

    #[inline(always)]
    fn build(builder: &mut Builder<'_>, node: u32) -> Option<K::Value> {
        let child = builder.backwards(node).next()?;
        K::build(builder, child)
    }
}

/// What a rule has collapsed to. That rule has no node, so it adds no depth.
pub struct Leaf<K>(PhantomData<K>);

impl<K: Kind> Kind for Leaf<K> {
    as_inner!();

    #[inline(always)]
    fn build(builder: &mut Builder<'_>, node: u32) -> Option<K::Value> {
        builder.depth -= 1;
        let value = K::build(builder, node);
        builder.depth += 1;
        value
    }
}

pub struct Boxed<K>(PhantomData<K>);

impl<K: Kind> Kind for Boxed<K> {
    type Value = Box<K::Value>;
    type Leaf = K::Leaf;

    #[inline]
    fn build(builder: &mut Builder<'_>, node: u32) -> Option<Self::Value> {
        K::build(builder, node).map(Box::new)
    }

    #[inline(always)]
    fn list<'a>(value: &'a Self::Value, parts: &mut Parts<'a>) {
        K::list(value, parts);
    }

    #[inline]
    fn copy(value: &Self::Value, copier: &mut Copier) -> Self::Value {
        Box::new(K::copy(value, copier))
    }

    #[inline(always)]
    fn each<'a>(value: &'a Self::Value, visit: &mut impl FnMut(&'a K::Leaf)) {
        K::each(value, visit);
    }

    #[inline(always)]
    fn each_mut(value: &mut Self::Value, visit: &mut impl FnMut(&mut K::Leaf)) {
        K::each_mut(value, visit);
    }
}

/// A rule that is a list: its symbol, its first alternative, and the symbol or tier of its elements.
pub struct List<K, const RULE: u16, const ALTERNATIVE: u16, const ELEMENT: u16>(PhantomData<K>);

impl<K: Kind, const RULE: u16, const ALTERNATIVE: u16, const ELEMENT: u16> Kind
    for List<K, RULE, ALTERNATIVE, ELEMENT>
{
    type Value = Vec<K::Value>;
    visiting_each!();

    #[inline]
    fn build(builder: &mut Builder<'_>, node: u32) -> Option<Self::Value> {
        (builder.symbol(node) == RULE).then(|| {
            let count = builder.select_elements(node, ELEMENT);
            build_selected::<K>(builder, count, |_, _| {})
        })
    }

    fn list<'a>(values: &'a Self::Value, parts: &mut Parts<'a>) {
        let (head, field) = (parts.list.len(), parts.field);
        parts.push(Item::List(ALTERNATIVE, 0));
        parts.field = 0;
        Many::<K>::list(values, parts);
        parts.field = field;
        parts.list[head].item = Item::List(ALTERNATIVE, parts.list.len() - head - 1);
    }

    #[inline]
    fn copy(values: &Self::Value, copier: &mut Copier) -> Self::Value {
        Many::<K>::copy(values, copier)
    }
}

/// `leave_out` gets the index of each child that gives no value.
#[inline(always)]
fn build_selected<K: Kind>(
    builder: &mut Builder<'_>,
    count: usize,
    leave_out: impl Fn(&mut Builder<'_>, usize),
) -> Vec<K::Value> {
    let mut values = Vec::with_capacity(count);
    for index in 0..count {
        let child = builder.next();
        match K::build(builder, child) {
            // There is always room. Saying so spares the value a detour through the stack.
            Some(value) if values.len() < values.capacity() => values.push(value),
            _ => leave_out(builder, index),
        }
    }
    values
}

pub struct One<K>(PhantomData<K>);

impl<K: Kind> Field for One<K> {
    const CONTAINER: Container = Container::Nothing;
    as_inner!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build(
        builder: &mut Builder<'_>,
        frame: &Frame,
        field: u16,
        place: Place,
    ) -> Option<K::Value> {
        let child = builder.find(frame, field, place)?;
        K::build(builder, child)
    }
}

pub struct Optional<K>(PhantomData<K>);

impl<K: Kind> Field for Optional<K> {
    const CONTAINER: Container = Container::Option;
    type Value = Option<K::Value>;
    visiting_each!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build(
        builder: &mut Builder<'_>,
        frame: &Frame,
        field: u16,
        place: Place,
    ) -> Option<Self::Value> {
        Some(One::<K>::build(builder, frame, field, place))
    }

    fn list<'a>(value: &'a Self::Value, parts: &mut Parts<'a>) {
        if let Some(value) = value {
            K::list(value, parts);
        }
    }

    fn copy(value: &Self::Value, copier: &mut Copier) -> Self::Value {
        Some(K::copy(value.as_ref()?, copier))
    }
}

pub struct Many<K>(PhantomData<K>);

impl<K: Kind> Field for Many<K> {
    const CONTAINER: Container = Container::Vec;
    type Value = Vec<K::Value>;
    visiting_each!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build(
        builder: &mut Builder<'_>,
        frame: &Frame,
        field: u16,
        place: Place,
    ) -> Option<Self::Value> {
        let count = builder.select(frame, field, place);
        Some(build_selected::<K>(builder, count, |builder, index| {
            builder.gaps.push(Gap { field, index });
        }))
    }

    fn list<'a>(values: &'a Self::Value, parts: &mut Parts<'a>) {
        for value in values {
            K::list(value, parts);
        }
    }

    fn copy(values: &Self::Value, copier: &mut Copier) -> Self::Value {
        let mut copies = Vec::with_capacity(values.len());
        for value in values {
            copies.push(K::copy(value, copier));
        }
        copies
    }
}

/// An optional literal.
pub struct Flag<const TOKEN: u16>;

impl<const TOKEN: u16> Field for Flag<TOKEN> {
    const CONTAINER: Container = Container::Flag;
    type Value = bool;
    type Leaf = ();

    #[inline]
    fn build(builder: &mut Builder<'_>, frame: &Frame, field: u16, place: Place) -> Option<bool> {
        Some(One::<Literal<TOKEN>>::build(builder, frame, field, place).is_some())
    }

    fn list<'a>(&is_there: &'a bool, parts: &mut Parts<'a>) {
        if is_there {
            parts.push(Item::Literal(TOKEN));
        }
    }

    fn copy(value: &bool, _: &mut Copier) -> bool {
        *value
    }
}

/// A repeated literal.
pub struct Count<const TOKEN: u16>;

impl<const TOKEN: u16> Field for Count<TOKEN> {
    const CONTAINER: Container = Container::Count;
    type Value = usize;
    type Leaf = ();

    #[inline]
    fn build(builder: &mut Builder<'_>, frame: &Frame, field: u16, place: Place) -> Option<usize> {
        Many::<Literal<TOKEN>>::build(builder, frame, field, place).map(|all| all.len())
    }

    fn list<'a>(&count: &'a usize, parts: &mut Parts<'a>) {
        (0..count).for_each(|_| parts.push(Item::Literal(TOKEN)));
    }

    fn copy(value: &usize, _: &mut Copier) -> usize {
        *value
    }
}

// Without optimisation, an enum's own function would have room in its frame for every variant.

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn variant<K: Kind, E>(
    builder: &mut Builder<'_>,
    node: u32,
    wrap: fn(K::Value) -> E,
) -> Option<E> {
    Some(wrap(K::build(builder, node)?))
}

#[inline]
pub fn copy_variant<K: Kind, E>(
    value: &K::Value,
    copier: &mut Copier,
    wrap: fn(K::Value) -> E,
) -> E {
    wrap(K::copy(value, copier))
}

#[inline]
pub fn visit<'a, K: Kind, V: ?Sized>(
    value: &'a K::Value,
    visitor: &mut V,
    method: impl Fn(&mut V, &'a K::Leaf),
) {
    K::each(value, &mut |leaf| method(visitor, leaf));
}

#[inline]
pub fn visit_mut<K: Kind, V: ?Sized>(
    value: &mut K::Value,
    visitor: &mut V,
    method: impl Fn(&mut V, &mut K::Leaf),
) {
    K::each_mut(value, &mut |leaf| method(visitor, leaf));
}

impl<'a> Parts<'a> {
    #[inline]
    pub fn variant<K: Kind>(&mut self, name: &'static str, value: &'a K::Value) {
        self.push(Item::Variant(name));
        K::list(value, self);
    }
}
