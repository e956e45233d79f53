//! What an engine puts out.

use alloc::boxed::Box;
use core::any::Any;

use llano_layout::moves::Detail;

use crate::lexer::Lexeme;
use crate::predict::{LookedAt, Predictor};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    /// The table engine can say why.
    Rejected,
    /// A race has used up the budget.
    OverBudget,
    /// An engine that recurses has reached its own limit, at this position.
    OutOfStack(u32),
    /// A guess may have been wrong. Parse again, and guess only from this offset on.
    Unsure(u32),
}

impl Verdict {
    /// For an engine that is stuck, and has no guess to take back.
    pub(crate) fn of_stuck(predictor: &Predictor) -> Self {
        match predictor.is_over_budget() {
            true => Self::OverBudget,
            false => Self::Rejected,
        }
    }
}

/// What one move puts out: nodes that begin at one mark, and perhaps a token among them.
#[derive(Clone, Copy)]
pub struct Run<'r> {
    pub detail: Detail<'r>,
    /// The array that has the tags of its records, and sixteen more after them.
    pub all_tags: &'r [u16],
    /// How many of its records the sink has had already. Zero unless that [`ACTS`](Sink::ACTS).
    pub done: usize,
    pub start: u32,
    pub end: u32,
    pub mark: u32,
}

impl Run<'_> {
    /// Added to an alternative, it gives the tag of a node.
    pub const INNER: u16 = llano_layout::moves::INNER;
}

/// What an engine has left for its next parse. Only that engine knows the type.
pub type Keepsake = Option<Box<dyn Any + Send + Sync>>;

/// Takes the tokens and the finished nodes, each node after its children.
pub trait Sink {
    /// Whether closing a node runs the user's code, which must not see input that is too deep.
    const ACTS: bool = false;
    /// Whether the user's code classifies the tokens of `%hook`.
    const HOOKS: bool = false;
    /// Whether it can [`rewind`](Self::rewind), so that an engine may guess. Its [`mark`](Self::mark) must then
    /// count the tokens and the nodes, unless it [`DISCARDS`](Self::DISCARDS).
    const REWINDS: bool = false;

    /// Whether it does nothing.
    const DISCARDS: bool = false;

    /// Where a node that begins now would begin.
    fn mark(&self) -> u32;
    fn token(&mut self, kind: u16, start: usize, end: usize);
    /// Everything since `mark` is a node of this alternative.
    fn close(&mut self, alternative: u16, mark: u32);
    /// Forgets everything since `mark`, which was taken before the token at `offset`.
    fn rewind(&mut self, _mark: u32, _offset: u32) {}
    /// The parse will fail, so act no more.
    fn halt(&mut self) {}
    /// The last choices by lookahead have depended on this text.
    #[inline(always)]
    fn note_lookahead(&mut self, _text: LookedAt) {}
    /// Present if the caller keeps the engine's memory for another parse.
    #[inline(always)]
    fn keepsake(&mut self) -> Option<&mut Keepsake> {
        None
    }
    /// The kind that a token of `%hook` has here.
    fn classify(&mut self, lexeme: Lexeme) -> u16 {
        lexeme.kind
    }

    /// Takes `run` if that needs no call, and returns whether it has.
    #[inline(always)]
    fn try_run(&mut self, _: Run<'_>) -> bool {
        Self::DISCARDS
    }

    #[inline(always)]
    fn run(&mut self, run: Run<'_>) {
        for &tag in &run.all_tags[run.detail.run()..][run.done..run.detail.length()] {
            match tag.checked_sub(Run::INNER) {
                Some(alternative) => self.close(alternative, run.mark),
                None => self.token(tag, run.start as usize, run.end as usize),
            }
        }
    }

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
    const DISCARDS: bool = true;
    const REWINDS: bool = true;

    #[inline(always)]
    fn mark(&self) -> u32 {
        0
    }
    #[inline(always)]
    fn token(&mut self, _: u16, _: usize, _: usize) {}
    #[inline(always)]
    fn close(&mut self, _: u16, _: u32) {}
}
