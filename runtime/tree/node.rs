//! One node of a tree.

use core::hash::{Hash, Hasher};
use core::ops::Range;

use super::record::{ERROR, INNER, MISSING, MISSING_RULE, Record};
use super::{Children, Skipped, Tree, Walk, skipped};
use crate::language::{Language, Source};
use crate::tables::FAULT;

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind<L: Language> {
    /// A use of a rule that the grammar's author wrote.
    Rule(L::Nonterminal),
    /// A token.
    Token(L::Token),
    /// Only in a recovered tree: a node around input that fits nowhere, or a leaf in it for text
    /// that is no token.
    Error,
}

/// A rule or a token in a [`Tree`]. Two are equal if they are the same node of the same tree.
pub struct Node<'t, L, S: ?Sized = str> {
    pub(crate) tree: &'t Tree<'t, L, S>,
    pub(crate) index: u32,
}

impl<L, S: ?Sized> Clone for Node<'_, L, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L, S: ?Sized> Copy for Node<'_, L, S> {}

impl<L, S: ?Sized> PartialEq for Node<'_, L, S> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && core::ptr::eq(self.tree, other.tree)
    }
}

impl<L, S: ?Sized> Eq for Node<'_, L, S> {}

impl<L, S: ?Sized> Hash for Node<'_, L, S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<'t, L: Language, S: Source + ?Sized> Node<'t, L, S> {
    #[inline]
    pub(crate) fn record(self) -> Record {
        self.tree.store.record(self.index)
    }

    #[inline]
    pub(crate) fn rule_number(self) -> Option<u16> {
        let record = self.record();
        match record.tag() {
            MISSING_RULE => Some(record.detail()),
            tag => self
                .tree
                .store
                .tables
                .alternative_rules
                .get(usize::from(tag.checked_sub(INNER)?))
                .copied(),
        }
    }

    #[inline]
    pub(crate) fn token_number(self) -> Option<u16> {
        Some(self.record().tag() & !MISSING).filter(|&token| token < FAULT)
    }

    /// Its alternative's number in the whole grammar. An error node or a missing rule has one that
    /// no alternative has.
    #[inline]
    pub(crate) fn alternative_number(self) -> Option<u16> {
        self.record().tag().checked_sub(INNER)
    }

    /// [`parent`](Self::parent) without the index, since a node directly follows its last child.
    #[inline]
    pub(crate) fn parent_of_last_child(self) -> Option<Self> {
        let (store, next) = (&self.tree.store, self.index + 1);
        if (next as usize) < store.records.len() && store.first(next) <= self.index {
            Some(self.tree.node(next))
        } else {
            self.parent()
        }
    }

    /// Which rule or token it is.
    #[inline]
    pub fn kind(self) -> Kind<L> {
        self.token()
            .map(Kind::Token)
            .or_else(|| self.rule().map(Kind::Rule))
            .unwrap_or(Kind::Error)
    }

    /// Its rule, if it is one.
    #[inline]
    pub fn rule(self) -> Option<L::Nonterminal> {
        self.rule_number().map(L::nonterminal)
    }

    /// Its token, if it is one.
    #[inline]
    pub fn token(self) -> Option<L::Token> {
        self.token_number().map(L::token)
    }

    /// Its rule or token as the grammar spells it: `expr`, `NUMBER`, `'+'`; or `error`.
    pub fn name(self) -> &'static str {
        let tables = self.tree.store.tables;
        match self.rule_number() {
            Some(rule) => tables.rule_names[usize::from(rule)],
            None => tables.token(self.token_number().unwrap_or(FAULT)).name,
        }
    }

    /// Which of its rule's alternatives it matched, counting from 0 in the order of the grammar.
    pub fn alternative(self) -> Option<usize> {
        let rules = self.tree.store.tables.alternative_rules;
        let number = usize::from(self.alternative_number()?);
        let rule = rules.get(number)?;
        Some(number - rules.partition_point(|earlier| earlier < rule))
    }

    /// Whether recovery made it up, because the input lacks it.
    pub fn is_missing(self) -> bool {
        let tag = self.record().tag();
        tag == MISSING_RULE || (MISSING..INNER).contains(&tag)
    }

    pub(crate) fn is_error(self) -> bool {
        matches!(self.record().tag(), ERROR | FAULT)
    }

    /// The bytes from its first token to its last. A node with no token has an empty span.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.tree.store.span(self.index)
    }

    /// The input in its span.
    #[inline]
    pub fn text(self) -> &'t S {
        self.tree.source().part(self.span())
    }

    /// Its rules and tokens, in order.
    #[inline]
    pub fn children(self) -> Children<'t, L, S> {
        Children::new(self)
    }

    /// The node that it is a child of. The first call on a tree builds an index of four bytes a node.
    pub fn parent(self) -> Option<Self> {
        self.tree
            .store
            .parent(self.index)
            .map(|parent| self.tree.node(parent))
    }

    /// Visits it and everything in it, in the order of the input.
    #[inline]
    pub fn walk(self) -> Walk<'t, L, S> {
        Walk::new(self)
    }

    /// The white space and comments between the token before it and its own first token.
    pub fn skipped_before(self) -> impl Iterator<Item = Skipped<'t, L, S>> {
        let store = &self.tree.store;
        let previous = store.token_before(store.first(self.index));
        skipped::between(
            self.tree,
            previous.map_or(0, |token| store.span(token).end)..self.span().start,
        )
    }
}
