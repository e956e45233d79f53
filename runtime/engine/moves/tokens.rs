//! The tokens that are lexed ahead of the move engine, each linked to the one after it.
//!
//! Most lie in a row on the *main line*, where brackets are matched as they are lexed. A token that
//! the parser splits in another way begins a side line, which joins the main line again as soon
//! as the lexer's states agree. All are in a ring that grows as needed, and their numbers wrap.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::batch::{Batch, MAX_BATCH};
use super::growing::Growing;
use super::ring::{Ring, Token, TokenId, TokenRef};
use super::table::{Column, MoveTable};
use crate::lexer::{LexState, Lexed, Lexeme, Lexer};
use crate::predict::Job;

/// How many tokens are lexed in one go. It starts low, since the parser may soon stop.
const BATCHES: [u32; 2] = [16, MAX_BATCH as u32];
/// Room for the first two batches, which is all that a short input needs.
const INITIAL_SIZE: usize = 64;
/// An input of no more bytes has about as many tokens at most, and is lexed in one go.
const SHORT_INPUT: usize = 256;
/// A token on its own takes an entry for the state before it too.
const MAX_ENTRIES: u32 = 2;
/// A ring of so many tokens takes six megabytes, and holds the largest bodies that people write.
const ALWAYS_SKIPPED: usize = 1 << 16;
/// Beyond that, the ring may take up to two bytes for each byte of the input.
const BYTES_PER_SKIPPED_TOKEN: usize = size_of::<Token>();

#[derive(Default)]
pub struct TokenMemory {
    ring: Growing<Token, INITIAL_SIZE>,
    batches: VecDeque<(TokenId, u32)>,
    open: Vec<TokenId>,
}

pub struct Tokens<'a> {
    table: &'static MoveTable,
    count: u16,
    pub lexer: Lexer<'a>,
    /// Its length is a power of two. The entries from `first` up to `end` are in use.
    ring: &'a mut Growing<Token, INITIAL_SIZE>,
    first: TokenId,
    end: TokenId,
    /// Where each batch but the first few begins in the ring, and where it ends in the text.
    batches: &'a mut VecDeque<(TokenId, u32)>,
    batch: u32,
    /// The last token of the main line, its brackets that are open, and the one that it closes.
    last: TokenId,
    open: &'a mut Vec<TokenId>,
    closed: Option<TokenId>,
    matches_brackets: bool,
    /// Where the last side line began, or the token of the main line that it has come up to.
    fork: TokenId,
    /// The options of the last undecided token that was asked about, after this state.
    options: (LexState, Vec<Lexed>),
}

impl<'a> Tokens<'a> {
    /// The first token comes after the number zero.
    #[inline(always)]
    pub fn new(table: &'static MoveTable, job: &Job<'a>, memory: &'a mut TokenMemory) -> Self {
        let (
            TokenMemory {
                ring,
                batches,
                open,
            },
            zero,
        ) = (memory, TokenId(0));
        batches.clear();
        open.clear();
        let room = (ring.len() as u32 - MAX_ENTRIES).min(BATCHES[1]);
        Self {
            table,
            count: job.tables.tokens.len() as u16,
            lexer: job.lexer(),
            ring,
            first: zero,
            end: zero,
            batches,
            batch: if job.input.len() <= SHORT_INPUT {
                room
            } else {
                BATCHES[0]
            },
            last: zero,
            open,
            closed: None,
            matches_brackets: !job.tables.brackets.is_empty(),
            fork: zero,
            options: (LexState::FINISHED, Vec::new()),
        }
    }

    pub fn begin(&mut self) {
        let before = self.lexer.start();
        self.push_state(before);
    }

    #[inline(always)]
    pub fn ring(&self) -> Ring<'_> {
        Ring(self.ring).checked()
    }

    #[inline(always)]
    fn slot(&self, id: TokenId) -> usize {
        id.0 as usize & (self.ring.len() - 1)
    }

    #[inline(always)]
    pub fn get(&self, id: TokenId) -> &Token {
        Ring(self.ring).get(id)
    }

    #[inline(always)]
    fn successors(&mut self, id: TokenId) -> &mut [TokenRef; 2] {
        let slot = self.slot(id);
        &mut self.ring[slot].successors
    }

    #[inline(always)]
    pub fn ref_to(&self, id: TokenId) -> TokenRef {
        self.get(id.previous()).successors[0]
    }

    pub fn before(&self, id: TokenId) -> LexState {
        self.get(id.previous()).after
    }

    fn is_kept(&self, id: TokenId) -> bool {
        id.since(self.first) < self.end.since(self.first)
    }

    /// Whether it is a token of the grammar, and no choice is left about that.
    #[inline(always)]
    pub fn is_plain(&self, token: TokenRef) -> bool {
        token.column().0 < self.count
    }

    pub fn is_undecided(&self, token: TokenRef) -> bool {
        token.column().0 > self.count
    }

    /// For a bracket that nothing is known to close. It counts as undecided, which stops lookahead.
    #[inline(always)]
    fn unknown_after(&self, id: TokenId) -> TokenRef {
        TokenRef::to(id, Column::undecided(self.count))
    }

    /// The ways to read an undecided token, unless one could be of any length.
    pub fn options(&mut self, token: TokenRef) -> &[Lexed] {
        let before = self.before(token.id());
        if self.options.0 != before {
            self.options = (before, self.lexer.bounded_options(before));
        }
        &self.options.1
    }

    /// A token as the lexer gives it.
    pub fn lexed(&mut self, token: TokenRef) -> Lexed {
        let (
            Token {
                start, end, after, ..
            },
            kind,
        ) = (*self.get(token.id()), token.column().0);
        match kind < self.count {
            true => Lexed::new(Lexeme::new(kind, start as usize, end as usize), after),
            false => self.lexer.read(self.before(token.id())),
        }
    }

    #[inline(always)]
    pub fn is_opener(&self, kind: u16) -> bool {
        self.table.kind(kind).opens()
    }

    /// Forgets most of the tokens that end before `offset`.
    pub fn drop_before(&mut self, offset: u32) {
        while let Some(&(first, _)) = self.batches.front().filter(|batch| batch.1 < offset) {
            self.first = first.previous();
            self.batches.pop_front();
        }
    }

    fn reserve(&mut self, more: u32) {
        debug_assert!(self.ring.len().is_power_of_two());
        // Doubling puts each entry in both places that its number can then mean.
        while self.ring.len() < self.end.since(self.first) as usize + more as usize {
            self.ring.double();
        }
    }

    /// Begins a line after the state `after`.
    fn push_state(&mut self, after: LexState) {
        let (id, slot) = (self.end, self.slot(self.end));
        let (successors, at) = ([TokenRef::unread(id, false); 2], after.offset);
        (self.ring[slot], self.end) = (
            Token {
                successors,
                start: at,
                end: at,
                after,
            },
            id.plus(1),
        );
    }

    /// Adds a line of one token.
    fn push_apart(&mut self, before: LexState, lexed: Lexed) -> TokenRef {
        let Lexed { lexeme, after, .. } = lexed;
        self.reserve(MAX_ENTRIES);
        self.push_state(before);
        let (id, slot, Lexeme { start, end, .. }) = (self.end, self.slot(self.end), lexeme);
        let successors = [TokenRef::unread(id, false), self.unknown_after(id)];
        (self.ring[slot], self.end) = (
            Token {
                successors,
                start,
                end,
                after,
            },
            id.plus(1),
        );
        let link = self.table.link_to(id, self.count, &lexed);
        self.successors(id.previous())[0] = link;
        link
    }

    /// The token that a link leads to, which it lexes if need be.
    #[inline(always)]
    pub fn follow(&mut self, link: TokenRef) -> TokenRef {
        if link.is_unread() {
            self.read(link)
        } else {
            link
        }
    }

    #[inline(never)]
    fn read(&mut self, link: TokenRef) -> TokenRef {
        let (id, which) = (link.id(), usize::from(link.column().0));
        loop {
            let known = self.get(id).successors[which];
            if !known.is_unread() {
                return known;
            }
            if which == 0 && id != self.last {
                self.successors(id)[0] = self.go_on_beside(id);
            } else if which == 1 && self.last.since(id) as usize > self.longest_skip() {
                self.successors(id)[1] = self.unknown_after(id);
            } else {
                self.extend();
            }
        }
    }

    /// The most tokens that lookahead skips between two brackets. The ring must hold them all.
    fn longest_skip(&self) -> usize {
        (self.lexer.matcher.input.len() / BYTES_PER_SKIPPED_TOKEN).max(ALWAYS_SKIPPED)
    }

    /// The token after `id`, which ends a side line.
    fn go_on_beside(&mut self, id: TokenId) -> TokenRef {
        let state = self.get(id).after;
        let fork = Some(self.fork).filter(|&fork| self.is_kept(fork.previous()));
        let mut main = self.ref_to(fork.unwrap_or(self.last));
        loop {
            let Token {
                after,
                successors: [next, _],
                ..
            } = *self.get(main.id());
            // Without brackets to match, the lexer leaves an undecided token unread.
            let is_read = main.column() != Column::undecided(self.count)
                || main.without_insertion().is_some()
                || self.matches_brackets;
            if after == state && is_read && (main.id() == self.last || !next.is_unread()) {
                return self.follow(next);
            } else if after.offset > state.offset || next.is_unread() {
                break;
            }
            (self.fork, main) = (main.id(), next);
        }
        if self.get(self.last).after.offset <= state.offset {
            self.abandon_brackets();
            self.last = id;
            return self.read(TokenRef::unread(id, false));
        }
        let lexed = self.lexer.read(state);
        self.push_apart(state, lexed)
    }

    /// The entry for an option of an undecided token.
    pub fn choose(&mut self, token: TokenRef, option: Lexed) -> TokenRef {
        let id = token.id();
        let link = self.table.link_to(id, self.count, &option);
        let Token {
            successors,
            start,
            end,
            after,
        } = *self.get(id);
        let is_same = (start, end, after) == (option.lexeme.start, option.lexeme.end, option.after);
        if is_same && token.without_insertion() == Some(link) {
            return link;
        }
        let is_on_main_line = !successors[0].is_unread() || id == self.last;
        if is_on_main_line || !self.is_kept(self.fork) || self.get(self.fork).start > start {
            self.fork = id;
        }
        self.push_apart(self.before(id), option)
    }

    fn abandon_brackets(&mut self) {
        while let Some(id) = self.closed.take().or_else(|| self.open.pop()) {
            self.close(id, self.unknown_after(id));
        }
    }

    #[inline(always)]
    fn close(&mut self, opener: TokenId, after: TokenRef) {
        if self.is_kept(opener) {
            self.successors(opener)[1] = after;
        }
    }

    /// Lexes at least one more token of the main line.
    #[inline(never)]
    fn extend(&mut self) {
        self.reserve(self.batch + 1);
        if self.last.plus(1) != self.end {
            self.push_state(self.get(self.last).after);
        }
        let (first, from, size) = (self.end, self.slot(self.end), self.ring.len());
        let (mut before, mut brackets) = (*self.get(first.previous()), [0; 2 * MAX_BATCH]);
        let slots = &mut self.ring[from..size.min(from + self.batch as usize)];
        let batch = Batch::new(&mut before, slots, first, self.table, &mut brackets);
        let (batch, goes_on) = batch.fill(&mut self.lexer, self.table, self.matches_brackets);
        let (end, bracket_count) = (batch.end, usize::from(batch.bracket_count));
        let link = before.successors[0];
        self.end = end;
        self.successors(self.end.previous())[0] = TokenRef::unread(self.end.previous(), false);
        (
            self.successors(self.last)[0],
            self.successors(first.previous())[0],
        ) = (link, link);
        if let Some(opener) = self.closed.take() {
            self.close(opener, link);
        }
        (self.last, self.batch) = (self.end.previous(), (2 * self.batch).min(BATCHES[1]));
        if self.batch == BATCHES[1] {
            self.batches
                .push_back((first, self.get(self.last).after.offset));
        }
        for &bracket in &brackets[..bracket_count] {
            let id = first.plus(TokenId((bracket >> 1).into()).since(first) % MAX_BATCH as u32);
            if bracket & 1 == 1 {
                self.successors(id)[1] = TokenRef::unread(id, true);
                self.open.push(id);
            } else if id == self.last {
                self.closed = self.open.pop();
            } else if let Some(opener) = self.open.pop() {
                self.close(opener, self.get(id).successors[0]);
            }
        }
        if !goes_on {
            self.abandon_brackets();
        }
    }
}
