//! What one move can do. The runtime does all of it without a branch, so its form is fixed:
//!
//! 1. It pushes up to two states, or returns.
//! 2. It puts out a *run* of closed nodes with one mark, and perhaps a token among them.
//! 3. It drops marks, and may open one *here*: at the one place in the run where its token can be.
//!
//! Each method that returns a `bool` says whether the step still fits, and else changes nothing.

use llano_layout::moves::MAX_CALLS;

use super::place::{ListId, Lists, Place};
use crate::analysis::bnf::{NonterminalId, Symbol};
use crate::grammar::{AltId, TokenId};

/// The runtime has a byte for each count.
const MAX_COUNT: u8 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// So many below the top one before the move.
    Old(u8),
    Here,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Call {
    pub callee: NonterminalId,
    pub after: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Draft {
    pub place: Place,
    pub calls: [Option<Call>; MAX_CALLS],
    pub call_count: usize,
    pub returns: bool,
    /// The last first.
    pub run: ListId,
    pub length: u8,
    pub run_mark: Option<Mark>,
    pub here: Option<u8>,
    pub shifts: bool,
    pub dropped_marks: u8,
    pub opens: bool,
}

impl Draft {
    pub fn new(place: Place) -> Self {
        Self {
            place,
            calls: [None; MAX_CALLS],
            call_count: 0,
            returns: false,
            run: ListId::EMPTY,
            length: 0,
            run_mark: None,
            here: None,
            shifts: false,
            dropped_marks: 0,
            opens: false,
        }
    }

    /// Whether it does nothing but go to its place.
    pub fn is_idle(&self) -> bool {
        self.length + self.dropped_marks == 0
            && self.call_count == 0
            && !self.opens
            && !self.returns
    }

    /// Whether the top mark is at the end of the output, so that a node can share it.
    pub fn is_fresh(&self) -> bool {
        self.opens && matches!(self.here, Some(here) if here == self.length)
    }

    fn fix_here(&mut self) -> bool {
        self.length < MAX_COUNT && *self.here.get_or_insert(self.length) == self.length
    }

    pub fn shift(&mut self, token: TokenId, lists: &mut Lists<'_>) -> bool {
        if self.shifts || !self.fix_here() {
            return false;
        }
        self.put_out(Symbol::Token(token), lists);
        self.shifts = true;
        true
    }

    pub fn close(&mut self, alternative: AltId, lists: &mut Lists<'_>) -> bool {
        let top = if self.opens {
            Mark::Here
        } else {
            Mark::Old(self.dropped_marks)
        };
        let fits = self.length < MAX_COUNT && *self.run_mark.get_or_insert(top) == top;
        if fits {
            self.put_out(Symbol::Close(alternative), lists);
        }
        fits
    }

    fn put_out(&mut self, symbol: Symbol, lists: &mut Lists<'_>) {
        (self.run, self.length) = (lists.prepend(symbol, self.run), self.length + 1);
    }

    /// Opens a mark, where the top one is not fresh.
    pub fn open(&mut self) -> bool {
        let fits = self.fix_here();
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
