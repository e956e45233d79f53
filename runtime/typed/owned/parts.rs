//! A value as a flat list of its parts, and what reads such lists without recursion.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::Debug;
use core::ops::Range;

use llano_layout::fields::NO_FIELD;

use super::stack::StackGauge;

/// A generated struct or enum.
pub trait Value: Any {
    /// A struct gives its span and then its fields in order. An enum gives its variant and what that holds.
    fn list<'a>(&'a self, parts: &mut Parts<'a>);
    /// Its rule, unless that is the rule or token of what it holds.
    fn symbol(&self) -> Option<u16> {
        None
    }
    /// An enum has none.
    fn layout(&self) -> Option<Layout> {
        None
    }
    fn copy_boxed(&self, copier: &mut Copier) -> Box<dyn Any>;
}

/// What `copy.rs` needs while it clones a value.
pub struct Copier {
    pub(super) stack: StackGauge,
    /// While a value is copied from its leaves up: the copies that have no parent yet. Those of the
    /// present node's children are on top, the first one last.
    pub(super) ready: Vec<Box<dyn Any>>,
}

/// What a field's type has around its items.
#[derive(Clone, Copy)]
pub enum Container {
    Nothing,
    Option,
    Vec,
    /// It has no items, only whether there is one.
    Flag,
    /// It has no items, only their number.
    Count,
}

/// A struct's name, and the number, name and container of each field but `span`.
pub type Layout = (&'static str, &'static [(u16, &'static str, Container)]);

/// What comparing, printing and `Debug` need of a token's type.
pub struct TokenOperations {
    pub equal: fn(&dyn Any, &dyn Any) -> bool,
    pub debug: fn(&dyn Any) -> &dyn Debug,
    pub write: fn(&dyn Any, &dyn Any) -> Option<String>,
}

#[derive(Clone, Copy)]
pub enum Item<'a> {
    Span(&'a Range<usize>),
    /// The items after it are the fields of this alternative.
    Alternative(u16),
    /// By its name. The items after it are what it holds.
    Variant(&'static str),
    Node(&'a dyn Value),
    Token(u16, &'a dyn Any, &'static TokenOperations),
    Literal(u16),
    /// A rule that is a list: its first alternative, and how many of the next items are within it.
    List(u16, usize),
    /// It marks broken input.
    Broken,
}

#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub field: u16,
    pub item: Item<'a>,
}

pub struct Parts<'a> {
    pub(super) list: Vec<Part<'a>>,
    /// That of the parts that are pushed next.
    pub field: u16,
}

impl<'a> Parts<'a> {
    pub(super) fn new() -> Self {
        Self {
            list: Vec::new(),
            field: NO_FIELD,
        }
    }

    pub(super) fn of(&mut self, value: &'a dyn Value) -> &[Part<'a>] {
        self.list.clear();
        self.field = NO_FIELD;
        value.list(self);
        &self.list
    }

    #[inline]
    pub fn push(&mut self, item: Item<'a>) {
        let field = self.field;
        self.list.push(Part { field, item });
    }

    pub fn broken(&mut self, name: &'static str, span: &'a Range<usize>) {
        self.push(Item::Variant(name));
        self.push(Item::Span(span));
        self.push(Item::Broken);
    }
}

pub fn equal(one: &dyn Value, other: &dyn Value, with_spans: bool) -> bool {
    let (mut pending, mut lists) = (vec![(one, other)], (Parts::new(), Parts::new()));
    while let Some((one, other)) = pending.pop() {
        let (ones, others) = (lists.0.of(one), lists.1.of(other));
        let is_equal = |(one, other): (&Part<'_>, &Part<'_>)| {
            one.field == other.field && is_alike(one.item, other.item, with_spans)
        };
        if ones.len() != others.len() || !ones.iter().zip(others).all(is_equal) {
            return false;
        }
        for pair in ones.iter().zip(others).rev() {
            if let (Item::Node(one), Item::Node(other)) = (pair.0.item, pair.1.item) {
                pending.push((one, other));
            }
        }
    }
    true
}

/// Whether they are equal, if the nodes among them are.
fn is_alike(one: Item<'_>, other: Item<'_>, with_spans: bool) -> bool {
    match (one, other) {
        (Item::Span(one), Item::Span(other)) => !with_spans || one == other,
        (Item::Variant(one), Item::Variant(other)) => one == other,
        (Item::Token(_, one, operations), Item::Token(_, other, _)) => {
            (operations.equal)(one, other)
        }
        (Item::List(_, one), Item::List(_, other)) => one == other,
        (Item::Alternative(one), Item::Alternative(other))
        | (Item::Literal(one), Item::Literal(other)) => one == other,
        (Item::Node(_), Item::Node(_)) | (Item::Broken, Item::Broken) => true,
        _ => false,
    }
}

pub fn span(mut value: &dyn Value) -> Option<Range<usize>> {
    let mut parts = Parts::new();
    loop {
        let mut items = parts.of(value).iter().map(|part| part.item);
        match items.find(|item| !matches!(item, Item::Variant(_)))? {
            Item::Span(span) => return Some(span.clone()),
            Item::Node(inner) => value = inner,
            _ => return None,
        }
    }
}
