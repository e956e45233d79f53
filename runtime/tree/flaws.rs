//! The marks that errors leave in a recovered tree.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Node, Tree};
use crate::language::{AnyLanguage, Source};
use crate::lexer::{Matcher, ModeChange};

impl<L: AnyLanguage, S: Source + ?Sized> Node<'_, L, S> {
    /// Whether it is or holds an error node, a missing node, or a broken token such as a string
    /// with no end. The root of a tree with errors always does.
    ///
    /// The first call on such a tree lexes its tokens again; later ones take logarithmic time.
    #[inline]
    pub fn has_errors(self) -> bool {
        !self.tree.store.is_whole && self.has_flaw()
    }

    #[cold]
    #[inline(never)]
    fn has_flaw(self) -> bool {
        let store = &self.tree.store;
        let (flaws, first) = (store.flaws(|| flaws(self.tree)), store.first(self.index()));
        flaws
            .get(flaws.partition_point(|&flaw| flaw < first))
            .is_some_and(|&flaw| flaw <= self.index())
    }
}

fn flaws<L: AnyLanguage, S: Source + ?Sized>(tree: &Tree<'_, L, S>) -> Vec<u32> {
    let mut matcher = Matcher::new(tree.store.tables.lexicon, tree.source().as_ref());
    let root = tree.root().index();
    let flawed = (0..root).filter(|&index| {
        let node = tree.node(index);
        node.is_error()
            || node.is_missing()
            || (!node.record().is_inner()
                && !tree.store.has_own_tokens
                && is_broken(&mut matcher, node.record().tag(), node.span()))
    });
    // The root holds every error, even one that left no mark.
    flawed.chain([root]).collect()
}

/// Recovery lets a broken token stand for what it was meant to be, and its record does not say so.
/// But in no mode does the lexer match all of it.
fn is_broken(matcher: &mut Matcher<'_>, kind: u16, token: Range<usize>) -> bool {
    let (lexicon, input) = (matcher.lexicon, matcher.input);
    if lexicon.heredocs.is_some()
        && (lexicon.rules.iter()).any(|rule| rule.mode_change == ModeChange::AwaitBody(kind))
    {
        // A heredoc's body cannot be matched alone. One that has no close runs to the end.
        return token.end == input.len();
    }
    let is_layout = input[token.clone()].trim_ascii().is_empty();
    let mut ends = (0..lexicon.mode_count()).filter_map(|mode| {
        let (number, matched) = matcher.longest(token.start, mode)?;
        lexicon.extend(number, input, token.start, matched)
    });
    !is_layout && !ends.any(|end| end >= token.end)
}
