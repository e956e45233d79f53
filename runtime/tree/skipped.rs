//! White space and comments. The tree does not store them: the gaps between its tokens are lexed
//! again when someone asks.

use core::ops::Range;

use super::{Node, Tree};
use crate::language::{AnyLanguage, Source};
use crate::lexer::{Matcher, Role};

/// One match of a `%skip`, or other text that is in no token, such as a byte-order mark.
#[derive(Debug)]
pub struct Skipped<'t, L: AnyLanguage, S: ?Sized = str> {
    token: Option<L::Token>,
    span: Range<usize>,
    text: &'t S,
}

impl<L: AnyLanguage, S: ?Sized> Clone for Skipped<'_, L, S> {
    fn clone(&self) -> Self {
        Self {
            span: self.span(),
            ..*self
        }
    }
}

impl<'t, L: AnyLanguage, S: ?Sized> Skipped<'t, L, S> {
    /// The `%skip` that matched it, if one did.
    pub fn token(&self) -> Option<L::Token> {
        self.token
    }

    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The input in its span.
    pub fn text(&self) -> &'t S {
        self.text
    }
}

/// An item of [`Tree::pieces`].
#[derive(Debug)]
pub enum Piece<'t, L: AnyLanguage, S: Source + ?Sized = str> {
    /// A leaf of the tree.
    Token(Node<'t, L, S>),
    /// Text between the leaves.
    Skipped(Skipped<'t, L, S>),
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Piece<'t, L, S> {
    /// Its part of the input.
    pub fn text(&self) -> &'t S {
        match self {
            Self::Token(token) => token.text(),
            Self::Skipped(skipped) => skipped.text(),
        }
    }
}

/// The token and the end of the skipped text at the start of `gap`.
pub fn first_in(matcher: &mut Matcher<'_>, gap: &Range<usize>) -> (Option<u16>, usize) {
    if gap.start < matcher.origin {
        return (None, matcher.origin.min(gap.end));
    }
    // The tree does not know the mode, so the first in which something is skipped will do.
    let lexicon = matcher.lexicon;
    let in_mode = |mode| {
        let (lexeme, number) = matcher.longest_lexeme(gap.start, mode);
        let rule = &lexicon.rules[usize::from(number?)];
        (rule.role == Role::Skipped && lexeme.start < lexeme.end)
            .then(|| (Some(rule.token), gap.end.min(lexeme.end as usize)))
    };
    (0..lexicon.mode_count())
        .find_map(in_mode)
        .unwrap_or_else(|| {
            let line_ends = matcher.input[gap.clone()]
                .iter()
                .take_while(|byte| matches!(byte, b'\n' | b'\r'))
                .count();
            (
                None,
                if line_ends > 0 {
                    gap.start + line_ends
                } else {
                    gap.end
                },
            )
        })
}

fn take_first<'t, L: AnyLanguage, S: Source + ?Sized>(
    tree: &'t Tree<'t, L, S>,
    matcher: &mut Matcher<'_>,
    gap: &mut Range<usize>,
) -> Option<Skipped<'t, L, S>> {
    let (token, end) = (gap.start < gap.end).then(|| first_in(matcher, gap))?;
    let span = core::mem::replace(&mut gap.start, end)..end;
    Some(Skipped {
        token: token.map(L::token),
        text: tree.source().part(span.clone()),
        span,
    })
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Node<'t, L, S> {
    /// The white space and comments between the token before it and its own first token. It
    /// lexes them again.
    pub fn skipped_before(self) -> impl Iterator<Item = Skipped<'t, L, S>> {
        let start = self.prev_token().map_or(0, |token| token.span().end);
        between(self.tree, start..self.span().start)
    }
}

pub(super) fn between<'t, L: AnyLanguage, S: Source + ?Sized>(
    tree: &'t Tree<'t, L, S>,
    mut gap: Range<usize>,
) -> impl Iterator<Item = Skipped<'t, L, S>> {
    let mut matcher = Matcher::new(tree.store.tables.lexicon, tree.source().as_ref());
    core::iter::from_fn(move || take_first(tree, &mut matcher, &mut gap))
}

pub(super) fn pieces<'t, L: AnyLanguage, S: Source + ?Sized>(
    tree: &'t Tree<'t, L, S>,
) -> impl Iterator<Item = Piece<'t, L, S>> {
    let mut matcher = Matcher::new(tree.store.tables.lexicon, tree.source().as_ref());
    let nodes = (0..tree.node_count() as u32).map(|index| tree.node(index));
    let mut tokens = nodes.filter(|node| !node.record().is_inner()).peekable();
    let mut gap = 0..0;
    core::iter::from_fn(move || {
        gap.end = tokens
            .peek()
            .map_or(matcher.input.len(), |token| token.span().start);
        take_first(tree, &mut matcher, &mut gap)
            .map(Piece::Skipped)
            .or_else(|| {
                let token = tokens.next()?;
                gap.start = token.span().end;
                Some(Piece::Token(token))
            })
    })
}
