//! Lookahead straight from the lexer, for races and for the engines that keep no tokens.

use alloc::vec::Vec;

use super::ahead::{Lookahead, Upcoming, Window};
use crate::lexer::{END, FAULT, LexState, Lexed, Lexer, UNDECIDED};
use crate::tables::Tables;

/// Nested choices look at the same few tokens. This is twice what one automaton can read.
const CACHED_TOKENS: usize = 64;

#[derive(Clone, Copy)]
struct Seen {
    before: LexState,
    after: LexState,
    end: u32,
    upcoming: Upcoming,
}

/// What earlier lookahead has found.
#[derive(Default)]
pub struct LookaheadCache {
    /// By a hash of their offsets.
    tokens: Vec<Option<Seen>>,
    /// For each pair of brackets in the last one that was matched, in order: the state after its
    /// opening bracket, and after its closing one. So nested pairs are matched in one pass.
    pairs: Vec<(LexState, Option<LexState>)>,
    /// Where that pass ended.
    matched_until: u32,
    options: Vec<Lexed>,
}

pub struct LexerWindow<'w, 'a> {
    brackets: &'static [[u16; 2]],
    lexer: &'w mut Lexer<'a>,
    cache: &'w mut LookaheadCache,
    next: Seen,
    cursor: Seen,
}

impl LookaheadCache {
    #[inline]
    pub fn after<'w, 'a>(
        &'w mut self,
        tables: &'static Tables,
        lexer: &'w mut Lexer<'a>,
        next: &Lexed,
    ) -> Lookahead<LexerWindow<'w, 'a>> {
        let seen = Seen {
            before: next.after,
            after: next.after,
            end: next.lexeme.end,
            upcoming: Upcoming::Token(next.lexeme.kind),
        };
        let window = LexerWindow {
            brackets: tables.brackets,
            lexer,
            cache: self,
            next: seen,
            cursor: seen,
        };
        Lookahead::new(tables, next.lexeme.kind, window)
    }
}

impl LexerWindow<'_, '_> {
    #[inline]
    fn read(&mut self, before: LexState) -> Seen {
        let slot = before.offset as usize % CACHED_TOKENS;
        match self.cache.tokens.get(slot) {
            Some(&Some(seen)) if seen.before == before => seen,
            _ => self.lex(before, slot),
        }
    }

    fn lex(&mut self, before: LexState, slot: usize) -> Seen {
        let lexed = self.lexer.read(before);
        let seen = Seen {
            before,
            after: lexed.after,
            end: lexed.lexeme.end,
            upcoming: match (lexed.lexeme.kind, lexed.without_insertion()) {
                (_, Some(plain)) => Upcoming::MayFollowInsertion(plain.lexeme.kind),
                (UNDECIDED, _) => Upcoming::Undecided,
                (FAULT, _) => Upcoming::Fault,
                (kind, _) => Upcoming::Token(kind),
            },
        };
        self.cache.tokens.resize(CACHED_TOKENS, None);
        self.cache.tokens[slot] = Some(seen);
        seen
    }

    /// The state after the bracket that closes the one before `inside`.
    fn past_closer(&mut self, inside: LexState) -> Option<LexState> {
        let first = self.cache.pairs.first().map(|pair| pair.0.offset);
        if first.is_none_or(|first| !(first..self.cache.matched_until).contains(&inside.offset)) {
            self.match_brackets(inside);
        }
        let pairs = &self.cache.pairs;
        let index = pairs.partition_point(|pair| pair.0.offset < inside.offset);
        // A reading that splits the text in another way may have brackets of its own.
        pairs.get(index).filter(|pair| pair.0 == inside)?.1
    }

    #[inline(never)]
    fn match_brackets(&mut self, mut state: LexState) {
        let (pairs, furthest) = (&mut self.cache.pairs, self.lexer.furthest);
        pairs.clear();
        pairs.push((state, None));
        let mut open = alloc::vec![0];
        while let Some(&innermost) = open.last() {
            let Lexed { lexeme, after, .. } = self.lexer.read_alone(state);
            state = after;
            if matches!(lexeme.kind, END | FAULT) {
                break;
            } else if self.brackets.iter().any(|pair| pair[0] == lexeme.kind) {
                open.push(pairs.len());
                pairs.push((state, None));
            } else if self.brackets.iter().any(|pair| pair[1] == lexeme.kind) {
                pairs[innermost].1 = Some(state);
                open.pop();
            }
        }
        // A choice depends on this text only if it goes on to look at the token after it.
        (self.cache.matched_until, self.lexer.furthest) = (state.offset, furthest);
    }
}

impl Window for LexerWindow<'_, '_> {
    #[inline]
    fn advance(&mut self, skips: bool) -> Upcoming {
        let mut before = self.cursor.after;
        if let (Upcoming::Token(kind) | Upcoming::MayFollowInsertion(kind), true) =
            (self.cursor.upcoming, skips)
            && self.brackets.iter().any(|pair| pair[0] == kind)
        {
            let Some(past) = self.past_closer(before) else {
                return Upcoming::Unknown;
            };
            before = past;
        }
        self.cursor = self.read(before);
        self.cursor.upcoming
    }

    fn options(&mut self) -> &[Lexed] {
        self.cache.options = self.lexer.bounded_options(self.cursor.before);
        let ends = self.cache.options.iter().map(|option| option.lexeme.end);
        self.cursor.end = ends.fold(self.cursor.end, u32::max);
        &self.cache.options
    }

    #[inline]
    fn rewind(&mut self) {
        let end = core::mem::replace(&mut self.cursor, self.next).end;
        self.lexer.furthest = self.lexer.furthest.max(end.saturating_add(1));
    }
}
