//! One node of a tree.

use core::hash::{Hash, Hasher};
use core::ops::Range;

use super::record::{INNER, MISSING, MISSING_RULE, Record};
use super::{Tree, unlikely};
use crate::language::{AnyLanguage, Source};
use crate::tables::FAULT;

/// What a node stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind<L: AnyLanguage> {
    /// A use of a rule that the grammar's author wrote.
    Rule(L::Nonterminal),
    /// A token.
    Token(L::Token),
    /// Only in a recovered tree: a node around input that fits nowhere, or a leaf in it for text
    /// that is no token.
    Error,
}

impl<L: AnyLanguage> Copy for Kind<L> {}

/// A rule or a token in a [`Tree`]. Two are equal if they are the same node of the same tree.
///
/// Each way of moving states its cost. Some need an index, which their first use on a tree builds
/// in one pass, with at most four bytes a node.
///
/// ```
/// # use llano::json;
/// let tree = json::parse(r#"{"size": [80, 24]}"#)?;
/// let width = tree.token_at(10).unwrap();
/// assert_eq!((width.text(), width.span()), ("80", 10..12));
/// assert_eq!(width.token(), Some(json::Token::Number));
/// assert_eq!(width.next_token().unwrap().text(), ",");
///
/// let path: Vec<_> = width.ancestors().map(|node| node.name()).collect();
/// assert_eq!(path, ["NUMBER", "value", "array", "value", "member", "object", "value"]);
/// # Ok::<(), json::Error>(())
/// ```
pub struct Node<'t, L, S: ?Sized = str> {
    pub(crate) tree: &'t Tree<'t, L, S>,
    /// One of the tree's. A reference and not a number, so that reading it needs no test.
    pub(super) record: &'t Record,
}

impl<L, S: ?Sized> Clone for Node<'_, L, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L, S: ?Sized> Copy for Node<'_, L, S> {}

impl<L, S: ?Sized> PartialEq for Node<'_, L, S> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.record, other.record)
    }
}

impl<L, S: ?Sized> Eq for Node<'_, L, S> {}

impl<L, S: ?Sized> Hash for Node<'_, L, S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index().hash(state);
    }
}

impl<L, S: ?Sized> Node<'_, L, S> {
    /// The number of its record.
    #[inline]
    pub(crate) fn index(self) -> u32 {
        let offset =
            core::ptr::from_ref(self.record).addr() - self.tree.store.records.as_ptr().addr();
        (offset / size_of::<Record>()) as u32
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Node<'t, L, S> {
    #[inline]
    pub(crate) fn record(self) -> Record {
        *self.record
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
        let (store, next) = (&self.tree.store, self.index() + 1);
        if (next as usize) < store.records.len() && store.first(next) <= self.index() {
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
        let record = self.record();
        match L::ALTERNATIVE_RULES.get(usize::from(record.tag() ^ INNER)) {
            Some(&rule) => Some(rule),
            None if !record.is_inner() => None,
            None => {
                unlikely();
                self.rule_number().map(L::nonterminal)
            }
        }
    }

    /// Its token, if it is one.
    #[inline]
    pub fn token(self) -> Option<L::Token> {
        let record = self.record();
        match L::TOKENS.get(usize::from(record.tag())) {
            Some(&token) => Some(token),
            None if record.is_inner() => None,
            None => {
                unlikely();
                self.token_number().map(L::token)
            }
        }
    }

    /// Its rule or token as the grammar spells it: `expr`, `NUMBER`, `'+'`; or `error`.
    ///
    /// For a generated parser it is a `&'static str`. That of a loaded grammar borrows from the tree.
    pub fn name(self) -> L::Name<'t> {
        let tables = &*self.tree.store.tables;
        L::name(match self.rule_number() {
            Some(rule) => tables.rule_names[usize::from(rule)],
            None => tables.token(self.token_number().unwrap_or(FAULT)).name,
        })
    }

    /// Which of its rule's alternatives it matched, counting from 0 in the order of the grammar.
    pub fn alternative(self) -> Option<usize> {
        Some(
            self.tree
                .store
                .tables
                .alternative(self.alternative_number()?)?
                .1,
        )
    }

    /// Whether it is a token that `%insert` has put in. Such a token has no text.
    pub fn is_inserted(self) -> bool {
        let inserted = self
            .tree
            .store
            .tables
            .context
            .and_then(|context| context.inserted_token());
        inserted == Some(self.record().tag()) && self.span().is_empty()
    }

    /// Whether recovery made it up, because the input lacks it.
    #[inline]
    pub fn is_missing(self) -> bool {
        self.record().is_missing()
    }

    #[inline]
    pub(crate) fn is_error(self) -> bool {
        self.record().is_error()
    }

    /// The bytes from its first token to its last. A node with no token has an empty span.
    #[inline]
    pub fn span(self) -> Range<usize> {
        let short = self.record().short_span();
        short.unwrap_or_else(|| self.tree.store.span(self.index()))
    }

    /// The input in its span. [`Tree::text_of`] gives text that outlives the tree.
    #[inline]
    pub fn text(self) -> &'t S {
        match self.record().short_span() {
            Some(span) => self.tree.source().part(span),
            None => self.long_text(),
        }
    }

    /// Apart, so that the text of a token is small enough to inline.
    #[cold]
    #[inline(never)]
    fn long_text(self) -> &'t S {
        self.tree.source().part(self.span())
    }
}
