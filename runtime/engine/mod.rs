//! The engines. Each turns the input into one stream of events, which a [`Sink`] takes.

#[allow(unsafe_code)]
mod buffer;
mod cursor;
mod descent;
mod diagnose;
mod machine;
mod scout;
mod table;

pub use buffer::Buffer;
pub use cursor::{
    Cursor, FirstByte, FirstByteCursor, NO_BYTE, Scanned, Scanner, ScannerCursor, StreamCursor,
    scan_fully,
};
pub use descent::{Descent, Stopped};
pub use diagnose::{Openers, Stumble, first_error};
pub use machine::Machine;
pub use scout::{Pace, Scout, Stack};
pub use table::{Step, TableEngine, run_table};

use crate::lexer::{Lexer, Matcher};
use crate::tables::Tables;

/// One parse.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub tables: &'static Tables,
    pub input: &'a [u8],
    /// The nonterminal to start from.
    pub start: u16,
    /// The most marks that may be open.
    pub max_depth: usize,
}

impl<'a> Job<'a> {
    #[inline]
    pub fn matcher(&self) -> Matcher<'a> {
        Matcher::new(self.tables.lexicon, self.input)
    }

    #[inline(never)]
    pub fn lexer(&self) -> Lexer<'a> {
        Lexer::new(self.matcher())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    /// The table engine can say why.
    Rejected,
    /// An engine that recurses has reached its own limit, at this position.
    OutOfStack(u32),
}

/// Takes the tokens and the finished nodes, each node after its children.
pub trait Sink {
    /// Whether closing a node runs the user's code, which must not see input that is too deep.
    const ACTS: bool = false;

    /// Where a node that begins now would begin.
    fn mark(&self) -> u32;
    fn token(&mut self, kind: u16, start: usize, end: usize);
    /// Everything since `mark` is a node of this alternative.
    fn close(&mut self, alternative: u16, mark: u32);
    /// The parse will fail, so act no more.
    fn halt(&mut self) {}

    /// Closes nodes that all begin at `mark`, the innermost first.
    #[inline(always)]
    fn close_all<const N: usize>(&mut self, alternatives: [u16; N], mark: u32) {
        for alternative in alternatives {
            self.close(alternative, mark);
        }
    }

    /// A token and then [`close_all`](Self::close_all), which a sink may do in one go.
    #[inline(always)]
    fn token_then_close<const N: usize>(
        &mut self,
        kind: u16,
        start: usize,
        end: usize,
        alternatives: [u16; N],
        mark: u32,
    ) {
        self.token(kind, start, end);
        self.close_all(alternatives, mark);
    }
}

/// The sink that builds nothing.
pub struct Discard;

impl Sink for Discard {
    #[inline(always)]
    fn mark(&self) -> u32 {
        0
    }
    #[inline(always)]
    fn token(&mut self, _: u16, _: usize, _: usize) {}
    #[inline(always)]
    fn close(&mut self, _: u16, _: u32) {}
}
