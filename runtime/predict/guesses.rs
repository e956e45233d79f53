//! Choices by order that are made on trust, and taken back if the parse then fails.
//!
//! Under `%ordered` the winner is the first candidate that leads to a whole parse. If the first
//! that lookahead has not ruled out does so, no other needs looking at. That is the usual case, and
//! where candidates overlap, as a call and a conversion do in `f(x)`, a race would follow them all.
//!
//! After a failure the table engine goes back to a *checkpoint*, and [races](super::rereading) from there.

use alloc::vec::Vec;

use super::rereading::{NEAR, NEVER, Rereading};
use crate::lexer::{LexState, Lexed, Lexeme};

/// The fewest bytes between checkpoints: about three tokens. One token may take many guesses, and
/// racing a few tokens more costs less than saving the stacks for each.
const SPACING: u32 = 12;
/// When there are so many checkpoints, the older half goes. The rest reach back 12 KB or more, and
/// take about 100 KB.
const MAX_CHECKPOINTS: usize = 2048;

/// An engine's state at a choice, but for its stacks.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    pub state: LexState,
    /// The next token, and the state after it.
    pub kind: u16,
    pub start: u32,
    pub end: u32,
    pub after: LexState,
    /// The sink's mark.
    pub output: u32,
    /// The steps that races had taken.
    pub spent: u64,
}

impl Checkpoint {
    pub fn next(&self) -> Lexed {
        Lexed::new(
            Lexeme::new(self.kind, self.start as usize, self.end as usize),
            self.after,
        )
    }
}

/// What an engine that has failed is to do.
pub enum Retreat {
    /// Nothing was guessed, so the input is wrong.
    GiveUp,
    /// Go back to this checkpoint, before which so many others are kept.
    To(Checkpoint, usize),
    /// Start again, and guess only from this offset on.
    Restart(u32),
}

pub struct Guesses {
    pub rereading: Rereading,
    pub has_guessed: bool,
    checkpoints: Vec<Checkpoint>,
    /// The offset from which the next checkpoint is due.
    due_at: u32,
}

impl Default for Guesses {
    fn default() -> Self {
        Self {
            rereading: Rereading::new(NEVER),
            has_guessed: false,
            checkpoints: Vec::new(),
            due_at: 0,
        }
    }
}

impl Guesses {
    #[inline]
    pub fn note_guess(&mut self) {
        self.has_guessed = true;
        self.rereading.note_progress();
    }

    #[inline]
    pub fn is_checkpoint_due(&self, offset: u32) -> bool {
        offset >= self.due_at
    }

    /// A token has no checkpoint of its own, so one must be near.
    #[inline]
    pub fn may_guess_token(&self, offset: u32) -> bool {
        offset >= self.rereading.from
            && self.has_guessed
            && offset.saturating_sub(self.due_at) < NEAR
    }

    /// The engine also saves each of its stacks in a [`StackLog`].
    #[inline(always)]
    pub fn save(&mut self, checkpoint: Checkpoint) {
        if self.checkpoints.len() == MAX_CHECKPOINTS {
            self.checkpoints.drain(..MAX_CHECKPOINTS / 2);
        }
        self.due_at = checkpoint.start.saturating_add(SPACING);
        self.checkpoints.push(checkpoint);
    }

    /// The parse has failed on text before `reached`.
    pub fn retreat(&mut self, reached: u32) -> Retreat {
        if !self.has_guessed {
            return Retreat::GiveUp;
        }
        let goal = self.rereading.goal(reached);
        let kept = (self.checkpoints).partition_point(|checkpoint| checkpoint.start <= goal);
        self.checkpoints.truncate(kept);
        self.due_at = 0;
        match (self.rereading).go_back(self.checkpoints.pop(), |checkpoint| checkpoint.start) {
            Ok(checkpoint) => Retreat::To(checkpoint, self.checkpoints.len()),
            Err(offset) => Retreat::Restart(offset),
        }
    }
}

/// What a stack held at each checkpoint, at a constant cost for each item that is pushed.
pub struct StackLog<T> {
    /// The stack at the last checkpoint.
    last: Vec<T>,
    /// For each checkpoint: how many items it shares with the one before, and where that one's
    /// others begin in `replaced`.
    changes: Vec<(usize, usize)>,
    replaced: Vec<T>,
    /// The engine's stack is still the same as `last` up to here.
    unchanged: usize,
}

impl<T> Default for StackLog<T> {
    fn default() -> Self {
        Self {
            last: Vec::new(),
            changes: Vec::new(),
            replaced: Vec::new(),
            unchanged: 0,
        }
    }
}

impl<T: Copy> StackLog<T> {
    /// The engine's stack is down to so many items.
    #[inline(always)]
    pub fn shrink_to(&mut self, items: usize) {
        self.unchanged = self.unchanged.min(items);
    }

    #[inline]
    pub fn save(&mut self, stack: &[T]) {
        if self.changes.len() == MAX_CHECKPOINTS {
            let dropped = self.changes[MAX_CHECKPOINTS / 2].1;
            self.changes.drain(..MAX_CHECKPOINTS / 2);
            self.replaced.drain(..dropped);
            (self.changes.iter_mut()).for_each(|change| change.1 -= dropped);
        }
        self.changes.push((self.unchanged, self.replaced.len()));
        (self.replaced).extend_from_slice(&self.last[self.unchanged..]);
        self.last.truncate(self.unchanged);
        self.last.extend_from_slice(&stack[self.unchanged..]);
        self.unchanged = stack.len();
    }

    /// Makes `stack` what it was at the checkpoint after the first `kept`, and forgets all but
    /// those. Returns how many of its items have stayed.
    pub fn restore(&mut self, kept: usize, stack: &mut Vec<T>) -> usize {
        while self.changes.len() > kept + 1 {
            self.forget_last();
        }
        let stayed = self.unchanged;
        stack.truncate(stayed);
        stack.extend_from_slice(&self.last[stayed..]);
        self.unchanged = stack.len();
        self.forget_last();
        stayed
    }

    fn forget_last(&mut self) {
        if let Some((shared, start)) = self.changes.pop() {
            self.last.truncate(shared);
            self.last.extend(self.replaced.drain(start..));
            self.shrink_to(shared);
        }
    }
}
