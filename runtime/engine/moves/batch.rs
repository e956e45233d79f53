//! Lexes a row of tokens into the ring.

use core::hint::select_unpredictable;

use super::ring::{Token, TokenId, TokenRef};
use super::table::{Column, Kind, MoveTable};
use crate::lexer::{END, FAULT, LexState, Lexer, MayInsert, Scanned, Taker, UNDECIDED};

/// A byte holds a token's place in its batch and one more bit.
pub const MAX_BATCH: usize = 128;

/// A stretch of the ring that is being filled.
pub struct Batch<'b> {
    slots: &'b mut [Token],
    first: TokenId,
    pub count: usize,
    /// The link to the first.
    pub link: TokenRef,
    kinds: &'static [u16],
    /// For each bracket: twice its place, plus one if it opens.
    brackets: &'b mut [u8; MAX_BATCH],
    pub bracket_count: usize,
}

impl<'b> Batch<'b> {
    /// `first` is the number of the first of `slots`, which are at most [`MAX_BATCH`].
    pub fn new(
        slots: &'b mut [Token],
        first: TokenId,
        table: &MoveTable,
        brackets: &'b mut [u8; MAX_BATCH],
    ) -> Self {
        Self {
            slots,
            first,
            count: 0,
            link: TokenRef::default(),
            kinds: table.kinds,
            brackets,
            bracket_count: 0,
        }
    }

    /// Also returns whether the line can go on. An undecided token ends it, unless it `reads_on`.
    #[inline(never)]
    pub fn fill(
        mut self,
        lexer: &mut Lexer<'_>,
        before: LexState,
        table: &MoveTable,
        reads_on: bool,
    ) -> (Self, bool) {
        let tokens = self.kinds.len() as u16;
        loop {
            let last = |this: &Self| {
                this.slots[..this.count]
                    .last()
                    .map_or(before, |last| last.after)
            };
            self = self.with_series(lexer, before);
            if self.count == self.slots.len() {
                return (self, true);
            }
            let mut lexed = lexer.read(last(&self));
            let link = table.link_to(self.next_id(), tokens, &lexed);
            if let Some(plain) = lexed.without_insertion() {
                lexed = plain;
            } else if lexed.lexeme.kind == UNDECIDED && reads_on {
                lexed = lexer.read_alone(last(&self));
            }
            let has_room = self.put(
                Scanned::of(lexed.lexeme),
                lexed.after,
                link,
                table.kind(lexed.lexeme.kind),
            );
            if !has_room || matches!(lexed.lexeme.kind, END | FAULT | UNDECIDED) {
                return (self, !matches!(lexed.lexeme.kind, END | FAULT | UNDECIDED));
            }
        }
    }

    #[inline(never)]
    fn with_series(self, lexer: &mut Lexer<'_>, before: LexState) -> Self {
        let mut batch = Self { ..self };
        lexer.read_series(
            batch.slots[..batch.count]
                .last()
                .map_or(before, |last| last.after),
            &mut batch,
        );
        Self { ..batch }
    }

    #[inline(always)]
    fn next_id(&self) -> TokenId {
        self.first.plus(self.count as u32)
    }

    /// Returns whether there is room for another.
    #[inline(always)]
    fn put(&mut self, token: Scanned, after: LexState, link: TokenRef, kind: Kind) -> bool {
        let place = self.count;
        let slot = &mut self.slots[place];
        (slot.start, slot.end, slot.after) = (token.start() as u32, token.end as u32, after);
        match place {
            0 => self.link = link,
            _ => self.slots[place - 1].successors[0] = link,
        }
        self.brackets[self.bracket_count % MAX_BATCH] = (place << 1) as u8 | u8::from(kind.opens());
        (self.bracket_count, self.count) = (
            self.bracket_count + usize::from(kind.is_bracket()),
            place + 1,
        );
        self.count < self.slots.len()
    }
}

impl Taker for Batch<'_> {
    #[inline(always)]
    fn take(&mut self, token: Scanned, after: LexState, insertion: MayInsert) -> bool {
        let (id, own) = (self.next_id(), token.kind());
        let kind = Kind(self.kinds[usize::from(own)]);
        let column = match insertion {
            MayInsert::No => Column(own),
            MayInsert::IfNamed => kind.column(),
            MayInsert::Yes => kind.column_after_line(self.kinds.len() as u16),
        };
        let link = select_unpredictable(
            column.0 == own,
            TokenRef::to(id, column),
            TokenRef::unless_inserted(id, column, own),
        );
        self.put(token, after, link, kind)
    }
}
