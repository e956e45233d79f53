//! What generated views call to reach their fields. Error nodes are no field's, and take no position.

use alloc::vec::Vec;

use llano_layout::fields::RULE;

use super::pattern::FieldMatcher;
pub use super::view::Known;
use super::view::{Mode, View};
use crate::language::{AnyLanguage, Language, Source};
use crate::tables::FAULT;
use crate::tree::Node;
use crate::tree::record::INNER;

pub use crate::{__enum_view as enum_view, __struct_view as struct_view};

/// How to find a field's children.
#[derive(Clone, Copy)]
pub enum Place<'p> {
    /// After so many children.
    Front(usize),
    /// Before so many children.
    Back(usize),
    /// A token after so many tokens. Without errors, its record is at a fixed distance from the first.
    Leading(u32),
    /// Before so many tokens. Without errors, its record is at a fixed distance from the node's.
    Trailing(u32),
    /// Wherever these symbols stand.
    Symbols(&'p [u16]),
    /// Where this pattern has the field of this number.
    Matched(&'p [u32], u16),
}

/// The way from an enum's node to that of the view in a variant.
#[derive(Clone, Copy)]
pub enum Link {
    Same,
    OnlyChild,
}

impl Link {
    #[inline]
    pub fn down<'t, L: Language, M: Mode, V: View<'t, L, M::Source>>(
        self,
        node: Node<'t, L, M::Source>,
    ) -> Option<V> {
        match self {
            Self::Same => V::cast(node, in_mode::<M>(Known::Fitting)),
            Self::OnlyChild => optional::<L, M, V>(node, Place::Trailing(0)),
        }
    }

    #[inline]
    pub fn up<'t, L: Language, S: Source + ?Sized>(
        self,
        view: impl View<'t, L, S>,
    ) -> Node<'t, L, S> {
        let node = view.node();
        match self {
            Self::Same => node,
            Self::OnlyChild => node.parent_of_last_child().unwrap_or(node),
        }
    }
}

#[inline]
pub fn is_same<L: Language, S: Source + ?Sized>(
    one: Node<'_, L, S>,
    other: Node<'_, L, S>,
) -> bool {
    one == other
}

#[inline]
pub fn hash<L: Language, S: Source + ?Sized>(
    node: Node<'_, L, S>,
    state: &mut impl core::hash::Hasher,
) {
    core::hash::Hash::hash(&node, state);
}

pub fn display<L: Language, S: Source + ?Sized>(
    node: Node<'_, L, S>,
    f: &mut core::fmt::Formatter<'_>,
) -> core::fmt::Result {
    core::fmt::Display::fmt(&node, f)
}

/// What is known of the child of a view: nothing, if the tree may have errors there.
#[inline]
const fn in_mode<M: Mode>(if_complete: Known) -> Known {
    if M::IS_COMPLETE {
        if_complete
    } else {
        Known::Nothing
    }
}

/// Whether the node can be seen in the mode `M`.
#[inline]
pub fn admits<L: Language, M: Mode>(node: Node<'_, L, M::Source>, known: Known) -> bool {
    !M::IS_COMPLETE || known != Known::Nothing || !node.has_errors()
}

/// Whether the node can be seen as this alternative.
#[inline]
pub fn is_of<L: Language, M: Mode>(
    node: Node<'_, L, M::Source>,
    number: u16,
    known: Known,
) -> bool {
    known == Known::Fitting || (alternative(node) == number && admits::<L, M>(node, known))
}

/// The number of the node's alternative, or a number that no alternative has.
#[inline]
pub fn alternative<L: Language, S: Source + ?Sized>(node: Node<'_, L, S>) -> u16 {
    node.record().tag() ^ INNER
}

#[inline]
pub fn symbol<L: AnyLanguage, S: Source + ?Sized>(node: Node<'_, L, S>) -> u16 {
    node.token_number()
        .or_else(|| Some(RULE + node.rule_number()?))
        .unwrap_or(FAULT)
}

#[inline]
pub(super) fn backwards<L: AnyLanguage, S: Source + ?Sized>(
    node: Node<'_, L, S>,
) -> impl Iterator<Item = Node<'_, L, S>> {
    let children = node.tree.store.children_backwards(node.index());
    children
        .map(move |child| node.tree.node(child))
        .filter(|child| !child.is_error())
}

#[inline]
fn find<'t, L: AnyLanguage, S: Source + ?Sized>(
    node: Node<'t, L, S>,
    place: Place<'_>,
) -> Option<Node<'t, L, S>> {
    match place {
        Place::Front(before) => find_front(node, before),
        Place::Back(after) => backwards(node).nth(after),
        Place::Leading(before) => find_front(node, before as usize),
        Place::Trailing(after) => backwards(node).nth(after as usize),
        Place::Symbols(symbols) => backwards(node).find(|&child| is_among(child, symbols)),
        Place::Matched(..) => select(node, place).pop(),
    }
}

#[inline]
fn find_front<L: AnyLanguage, S: Source + ?Sized>(
    node: Node<'_, L, S>,
    before: usize,
) -> Option<Node<'_, L, S>> {
    node.children()
        .filter(|child| !child.is_error())
        .nth(before)
}

/// All the children at `place`, in order.
pub(crate) fn select<'t, L: AnyLanguage, S: Source + ?Sized>(
    node: Node<'t, L, S>,
    place: Place<'_>,
) -> Vec<Node<'t, L, S>> {
    match place {
        Place::Front(_) | Place::Back(_) | Place::Leading(_) | Place::Trailing(_) => {
            find(node, place).into_iter().collect()
        }
        Place::Symbols(symbols) => node
            .children()
            .filter(|&child| is_among(child, symbols))
            .collect(),
        Place::Matched(pattern, field) => {
            let mut children: Vec<_> = backwards(node).collect();
            children.reverse();
            let mut matcher = FieldMatcher::default();
            matcher.run(pattern, children.len(), |child| symbol(children[child]));
            let mut fields = matcher.fields.into_iter();
            children.retain(|_| fields.next() == Some(field));
            children
        }
    }
}

#[inline]
fn is_among<L: AnyLanguage, S: Source + ?Sized>(node: Node<'_, L, S>, symbols: &[u16]) -> bool {
    match symbols {
        [only] => symbol(node) == *only,
        _ => symbols.binary_search(&symbol(node)).is_ok(),
    }
}

#[inline]
pub fn one<'t, L: Language, M: Mode, V: View<'t, L, M::Source>>(
    node: Node<'t, L, M::Source>,
    place: Place<'static>,
) -> M::Required<V> {
    M::required(optional::<L, M, V>(node, place))
}

#[inline(always)]
pub fn optional<'t, L: Language, M: Mode, V: View<'t, L, M::Source>>(
    node: Node<'t, L, M::Source>,
    place: Place<'static>,
) -> Option<V> {
    let child = match place {
        Place::Leading(before) if M::IS_COMPLETE => node.tree.node(node.record().place() + before),
        Place::Trailing(after) if M::IS_COMPLETE => node.tree.node(node.index() - 1 - after),
        _ => find(node, place)?,
    };
    V::cast(child, in_mode::<M>(Known::Fitting))
}

#[inline]
pub fn many<'t, L: Language, M: Mode, V: View<'t, L, M::Source>>(
    node: Node<'t, L, M::Source>,
    place: Place<'static>,
) -> impl DoubleEndedIterator<Item = V> + Clone {
    select(node, place)
        .into_iter()
        .filter_map(|child| V::cast(child, in_mode::<M>(Known::Fitting)))
}

/// [`many`] for a token that stands nowhere else in the alternative.
#[inline]
pub fn each_token<L: Language, S: Source + ?Sized>(
    node: Node<'_, L, S>,
    token: u16,
) -> impl DoubleEndedIterator<Item = Node<'_, L, S>> + Clone {
    node.children()
        .filter(move |child| child.record().tag() == token)
}

/// [`many`] where every child that has the view `V` is in the field.
#[inline]
pub fn each<'t, L: Language, M: Mode, V: View<'t, L, M::Source>>(
    node: Node<'t, L, M::Source>,
) -> impl DoubleEndedIterator<Item = V> + Clone {
    node.children()
        .filter_map(|child| V::cast(child, in_mode::<M>(Known::Sound)))
}
