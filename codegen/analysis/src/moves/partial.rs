//! A move under construction.
//!
//! The engine executes a move without a branch, so every move has the same three parts:
//!
//! 1. Push up to two states to return to, or return.
//! 2. Emit a *run* of records: closed nodes that begin at one mark, and perhaps a token among them.
//! 3. Drop marks, and perhaps open one.
//!
//! For `value ::= NUMBER`, the run is the token and then the node, which begins at the move's own mark.
//!
//! A method that returns a `bool` adds one step of the parser. It returns `false`, and changes
//! nothing, if the move has no room for that step.

use llano_layout::moves::MAX_CALLS;

use super::continuation::{Continuation, ListId, Lists};
use crate::analysis::bnf::{NonterminalId, Symbol};
use crate::grammar::{AltId, TokenId};

/// The longest run, and the most marks dropped. A detail has a byte for each count, and this is
/// well within that and beyond the tiers of any expression.
const MAX_COUNT: u8 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// A mark from before the move, this far below the top one.
    Old(u8),
    /// The mark that the move opens.
    Own,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Call {
    pub callee: NonterminalId,
    pub after: Continuation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PartialMove {
    /// What is left to read after the steps so far.
    pub continuation: Continuation,
    pub calls: [Option<Call>; MAX_CALLS],
    pub call_count: usize,
    pub returns: bool,
    /// The records to emit, the last first.
    pub run: ListId,
    pub length: u8,
    /// Where the nodes of the run begin.
    pub run_mark: Option<Mark>,
    /// The index in the run of the move's own mark and of its token, which share one field of the detail.
    pub open_place: Option<u8>,
    pub shifts: bool,
    pub dropped_marks: u8,
    /// Whether the move's own mark is still open.
    pub opens: bool,
}

impl PartialMove {
    pub fn new(continuation: Continuation) -> Self {
        Self {
            continuation,
            calls: [None; MAX_CALLS],
            call_count: 0,
            returns: false,
            run: ListId::EMPTY,
            length: 0,
            run_mark: None,
            open_place: None,
            shifts: false,
            dropped_marks: 0,
            opens: false,
        }
    }

    /// Whether the move does nothing but change the state.
    pub fn is_idle(&self) -> bool {
        self.length + self.dropped_marks == 0
            && self.call_count == 0
            && !self.opens
            && !self.returns
    }

    /// Whether the top mark is at the end of the output, so that a node which opens now can share it.
    pub fn has_mark_at_end(&self) -> bool {
        self.opens && matches!(self.open_place, Some(open_place) if open_place == self.length)
    }

    fn fix_open_place(&mut self) -> bool {
        self.length < MAX_COUNT && *self.open_place.get_or_insert(self.length) == self.length
    }

    pub fn shift(&mut self, token: TokenId, lists: &mut Lists<'_>) -> bool {
        if self.shifts || !self.fix_open_place() {
            return false;
        }
        self.emit_record(Symbol::Token(token), lists);
        self.shifts = true;
        true
    }

    pub fn close(&mut self, alternative: AltId, lists: &mut Lists<'_>) -> bool {
        let top = if self.opens {
            Mark::Own
        } else {
            Mark::Old(self.dropped_marks)
        };
        let fits = self.length < MAX_COUNT && *self.run_mark.get_or_insert(top) == top;
        if fits {
            self.emit_record(Symbol::Close(alternative), lists);
        }
        fits
    }

    fn emit_record(&mut self, symbol: Symbol, lists: &mut Lists<'_>) {
        (self.run, self.length) = (lists.prepend(symbol, self.run), self.length + 1);
    }

    /// Opens a mark. The top one is not at the end of the output.
    pub fn open(&mut self) -> bool {
        let fits = self.fix_open_place();
        self.opens |= fits;
        fits
    }

    pub fn drop_mark(&mut self) -> bool {
        let fits = self.opens || self.dropped_marks < MAX_COUNT;
        if fits && !std::mem::take(&mut self.opens) {
            self.dropped_marks += 1;
        }
        fits
    }

    pub fn call(&mut self, call: Call) -> bool {
        let fits = self.call_count < MAX_CALLS;
        if fits {
            self.calls[self.call_count] = Some(call);
            self.call_count += 1;
        }
        fits
    }

    /// Takes back the last call, whose callee has ended within the move.
    pub fn end_call(&mut self) -> Option<Call> {
        self.call_count = self.call_count.checked_sub(1)?;
        self.calls[self.call_count].take()
    }
}
