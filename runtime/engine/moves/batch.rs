//! Lexes a row of tokens into the ring.

use core::hint::select_unpredictable as select;
use core::slice::IterMut;

use super::ring::{Token, TokenId, TokenRef};
use super::table::{Column, Kind, MoveTable};
use crate::lexer::{END, FAULT, LexState, Lexer, MayInsert, Scanned, Taker, UNDECIDED};

/// A byte holds a token's place in its batch and one more bit.
pub const MAX_BATCH: usize = 128;

/// A stretch of the ring that is being filled.
pub struct Batch<'b> {
    /// The last token so far, which gets the link to the next.
    last: &'b mut Token,
    free: IterMut<'b, Token>,
    /// The number of the next token.
    pub end: TokenId,
    kinds: &'static [u16],
    /// For each bracket: twice its number, which is cut to a byte, plus one if it opens.
    brackets: &'b mut [u8; 2 * MAX_BATCH],
    pub bracket_count: u8,
}

impl<'b> Batch<'b> {
    /// `first` is the number of the first of `slots`, which are at most [`MAX_BATCH`]. `before` has the
    /// state before it, and gets the link to it.
    pub fn new(
        before: &'b mut Token,
        slots: &'b mut [Token],
        first: TokenId,
        table: &MoveTable,
        brackets: &'b mut [u8; 2 * MAX_BATCH],
    ) -> Self {
        Self {
            last: before,
            free: slots.iter_mut(),
            end: first,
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
        table: &MoveTable,
        reads_on: bool,
    ) -> (Self, bool) {
        let tokens = self.kinds.len() as u16;
        loop {
            self = lexer.read_series(self.last.after, self);
            if self.free.len() == 0 {
                return (self, true);
            }
            let mut lexed = lexer.read(self.last.after);
            let link = table.link_to(self.end, tokens, &lexed);
            if let Some(plain) = lexed.without_insertion() {
                lexed = plain;
            } else if lexed.lexeme.kind == UNDECIDED && reads_on {
                lexed = lexer.read_alone(self.last.after);
            }
            let (token, kind) = (Scanned::of(lexed.lexeme), lexed.lexeme.kind);
            let has_room = self.put(token, lexed.after, link, table.kind(kind));
            if !has_room || matches!(kind, END | FAULT | UNDECIDED) {
                return (self, !matches!(kind, END | FAULT | UNDECIDED));
            }
        }
    }

    /// Returns whether there is room for another.
    #[inline(always)]
    fn put(&mut self, token: Scanned, after: LexState, link: TokenRef, kind: Kind) -> bool {
        let Some(slot) = self.free.next() else {
            return false;
        };
        (slot.start, slot.end, slot.after) = (token.start() as u32, token.end as u32, after);
        core::mem::replace(&mut self.last, slot).successors[0] = link;
        self.brackets[usize::from(self.bracket_count)] =
            (self.end.0 << 1) as u8 | u8::from(kind.opens());
        self.bracket_count += u8::from(kind.is_bracket());
        self.end = self.end.plus(1);
        self.free.len() > 0
    }
}

impl Taker for Batch<'_> {
    #[inline(always)]
    fn take(&mut self, token: Scanned, after: LexState, insertion: MayInsert) -> bool {
        let (id, own) = (self.end, token.kind());
        let kind = Kind(self.kinds[usize::from(own)]);
        let by_line = kind.column_after_line(self.kinds.len() as u16);
        let column = select(insertion.is_by_line, by_line, kind.column());
        let link =
            TokenRef::unless_inserted(id, select(insertion.is_allowed, column, Column(own)), own);
        self.put(token, after, link, kind)
    }
}
