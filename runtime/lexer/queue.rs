//! Tokens that are lexed ahead of the parser, in a row.
//!
//! Nested choices look at the same tokens, and then the parser reads them. With a queue each is
//! lexed once, and each pair of brackets is matched once.

use alloc::vec::Vec;

use super::lexeme::{END, FAULT, Lexeme, UNDECIDED};
use super::state::{LexState, Lexed};
use super::tokens::Lexer;

/// Tokens that the parser has passed are dropped when there are so many, but for a few to which
/// it may go back.
const MAX_PASSED: usize = 256;
const KEPT: usize = 32;
/// How many tokens are lexed in one go. It starts low, since the parser may soon stop.
const BATCHES: [usize; 2] = [4, 32];
/// In `to_closer`.
const UNMATCHED: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    Certain,
    /// `%insert` may put its token before this one.
    MayFollowInsertion,
    /// The text can be split in other ways than this.
    OneOfSeveral,
    /// The same, and no way is taken yet, so that the queue ends here.
    Unread,
}

#[derive(Clone, Copy)]
pub struct Queued {
    pub start: u32,
    pub end: u32,
    pub kind: u16,
    pub certainty: Certainty,
    /// For an opening bracket: how many tokens later it closes, or zero if no one has asked.
    to_closer: u32,
    pub after: LexState,
}

impl Queued {
    #[inline(always)]
    fn new(lexeme: Lexeme, after: LexState, certainty: Certainty) -> Self {
        Self {
            start: lexeme.start,
            end: lexeme.end,
            kind: lexeme.kind,
            certainty,
            to_closer: 0,
            after,
        }
    }

    #[inline(always)]
    fn of(lexed: Lexed) -> Self {
        match lexed.without_insertion() {
            _ if lexed.lexeme.kind != UNDECIDED => {
                Self::new(lexed.lexeme, lexed.after, Certainty::Certain)
            }
            Some(plain) => Self::new(plain.lexeme, plain.after, Certainty::MayFollowInsertion),
            None => Self::new(lexed.lexeme, lexed.after, Certainty::Unread),
        }
    }
}

#[derive(Default)]
pub struct Queue {
    /// Of the first, only the kind and the state after it count.
    pub tokens: Vec<Queued>,
    /// The one that was last looked for.
    place: usize,
    batch: usize,
    open: Vec<usize>,
}

impl Queue {
    /// The index of the token before `after`, with which the queue starts anew unless it has it.
    /// `None` says that the queue reaches further, and splits the text here in another way.
    #[inline]
    pub fn find(&mut self, kind: u16, after: LexState) -> Option<usize> {
        match self.tokens.get(self.place) {
            Some(token) if token.after == after && token.certainty != Certainty::Unread => {
                Some(self.place)
            }
            _ => self.search(kind, after),
        }
    }

    fn search(&mut self, kind: u16, after: LexState) -> Option<usize> {
        self.drop_passed();
        let is_before = |token: &Queued| token.after.offset < after.offset;
        let first = match self.tokens.get(self.place..) {
            Some(later @ [here, ..]) if is_before(here) => {
                self.place + later.iter().take_while(|token| is_before(token)).count()
            }
            _ => self.tokens.partition_point(is_before),
        };
        let mut level = self.tokens[first..]
            .iter()
            .take_while(|token| token.after.offset == after.offset);
        if let Some(later) =
            level.position(|token| token.after == after && token.certainty != Certainty::Unread)
        {
            self.place = first + later;
            return Some(self.place);
        }
        if first > 0 && first + 1 < self.tokens.len() {
            self.place = first - 1;
            return None;
        }
        self.tokens.clear();
        (self.tokens).push(Queued::new(
            Lexeme::new(kind, 0, 0),
            after,
            Certainty::Certain,
        ));
        (self.place, self.batch) = (0, 0);
        Some(0)
    }

    /// Drops most of the tokens before its place, if they are many.
    fn drop_passed(&mut self) {
        if self.place >= MAX_PASSED.max(self.tokens.len() / 2) {
            self.tokens.drain(..self.place - KEPT);
            self.place = KEPT;
        }
    }

    /// Lexes at least one more token, unless the last is unread.
    #[inline(never)]
    pub fn extend(&mut self, lexer: &mut Lexer<'_>) {
        let last = &self.tokens[self.tokens.len() - 1];
        if last.certainty == Certainty::Unread {
            return;
        }
        let mut state = last.after;
        self.batch = (self.batch * 2).clamp(BATCHES[0], BATCHES[1]);
        for _ in 0..self.batch {
            // The two ways do not meet, so that the usual one keeps its token in registers.
            match lexer.read_quickly(state) {
                Ok(lexed) => {
                    state = lexed.after;
                    self.tokens.push(Queued::of(lexed));
                    if lexed.lexeme.kind == END {
                        return;
                    }
                }
                Err(scanned) => {
                    let token = Queued::of(lexer.read_slowly(state, scanned));
                    state = token.after;
                    self.tokens.push(token);
                    if matches!(token.kind, END | FAULT | UNDECIDED) {
                        return;
                    }
                }
            }
        }
    }

    /// The index of the bracket that closes the one at `opener`.
    #[inline]
    pub fn closer(
        &mut self,
        pairs: &[[u16; 2]],
        lexer: &mut Lexer<'_>,
        opener: usize,
    ) -> Option<usize> {
        match self.tokens[opener].to_closer {
            0 => self.match_brackets(pairs, lexer, opener),
            UNMATCHED => None,
            distance => Some(opener + distance as usize),
        }
    }

    fn match_brackets(
        &mut self,
        pairs: &[[u16; 2]],
        lexer: &mut Lexer<'_>,
        opener: usize,
    ) -> Option<usize> {
        let mut index = opener;
        self.open.clear();
        loop {
            if self.tokens[index].certainty == Certainty::Unread {
                let Lexed { lexeme, after, .. } = lexer.read_alone(self.tokens[index - 1].after);
                self.tokens[index] = Queued::new(lexeme, after, Certainty::OneOfSeveral);
            }
            let Queued {
                kind, to_closer, ..
            } = self.tokens[index];
            if to_closer == UNMATCHED || matches!(kind, END | FAULT) {
                (self.open.iter()).for_each(|&open| self.tokens[open].to_closer = UNMATCHED);
                return None;
            } else if to_closer > 0 {
                index += to_closer as usize;
            } else if pairs.iter().any(|pair| pair[0] == kind) {
                self.open.push(index);
            } else if let Some(open) = self
                .open
                .pop_if(|_| pairs.iter().any(|pair| pair[1] == kind))
            {
                self.tokens[open].to_closer = (index - open) as u32;
            }
            if self.open.is_empty() {
                return Some(index);
            }
            index += 1;
            if index == self.tokens.len() {
                self.extend(lexer);
            }
        }
    }
}
