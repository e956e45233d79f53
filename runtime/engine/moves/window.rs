//! Lookahead on the move engine's tokens, for the choices that its table leaves open.

use super::ring::TokenRef;
use super::tokens::Tokens;
use crate::lexer::Lexed;
use crate::predict::{Upcoming, Window};

pub struct RingWindow<'w, 'a> {
    tokens: &'w mut Tokens<'a>,
    next: TokenRef,
    cursor: TokenRef,
    /// An offset beyond the tokens that it has looked at.
    pub reach: u32,
}

impl<'w, 'a> RingWindow<'w, 'a> {
    #[inline(always)]
    pub fn new(tokens: &'w mut Tokens<'a>, next: TokenRef) -> Self {
        Self {
            tokens,
            next,
            cursor: next,
            reach: 0,
        }
    }
}

impl Window for RingWindow<'_, '_> {
    #[inline(always)]
    fn advance(&mut self, skips: bool) -> Upcoming {
        let (tokens, from) = (&mut *self.tokens, self.cursor);
        let skips = skips && tokens.is_opener(from.column().0);
        self.cursor = tokens.follow(tokens.get(from.id()).successors[usize::from(skips)]);
        if tokens.is_plain(self.cursor) {
            Upcoming::Token(self.cursor.column().0)
        } else if let Some(plain) = self.cursor.without_insertion() {
            self.cursor = plain;
            Upcoming::MayFollowInsertion(plain.column().0)
        } else if !tokens.is_undecided(self.cursor) {
            Upcoming::Fault
        } else if self.cursor.id() == from.id() {
            // After a bracket that nothing is known to close, the link leads back to it.
            Upcoming::Unknown
        } else {
            Upcoming::Undecided
        }
    }

    fn options(&mut self) -> &[Lexed] {
        let options = self.tokens.options(self.cursor);
        let ends = options.iter().map(|it| it.lexeme.end.saturating_add(1));
        self.reach = ends.fold(self.reach, u32::max);
        options
    }

    #[inline(always)]
    fn rewind(&mut self) {
        let last = core::mem::replace(&mut self.cursor, self.next);
        self.reach = (self.reach).max(self.tokens.get(last.id()).end.saturating_add(1));
    }
}
