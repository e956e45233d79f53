//! A lexer's state that outlives the lexer, and moves with an edit of the text before it.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::state::{LexState, StackId, Stacks};
use super::tokens::Lexer;

/// Each bookmark holds its own copy of the modes and blocks, so their depth is bounded to keep
/// many bookmarks linear. People nest a tenth as deep.
const MAX_DEPTH: usize = 128;

#[derive(Clone)]
pub struct Bookmark {
    /// With both stacks empty.
    state: LexState,
    /// The tops are first.
    modes: Box<[u64]>,
    blocks: Box<[u64]>,
}

impl Bookmark {
    pub fn offset(&self) -> u32 {
        self.state.offset
    }

    /// The first offset that the state refers to.
    pub fn earliest(&self) -> u32 {
        let line = self.state.unmeasured_line.checked_sub(1);
        line.map_or(self.offset(), |line| line.min(self.offset()))
    }

    /// Adds `shift`, which wraps, to its offsets.
    pub fn shift(&mut self, shift: u32) {
        self.state.offset = self.state.offset.wrapping_add(shift);
        if self.state.unmeasured_line != 0 {
            self.state.unmeasured_line = self.state.unmeasured_line.wrapping_add(shift);
        }
    }
}

fn cells(stacks: &Stacks, stack: StackId) -> impl Iterator<Item = u64> {
    let below = |&stack: &StackId| Some(stacks.pop(stack));
    core::iter::successors(Some(stack), below)
        .take_while(|&stack| stack != StackId::default())
        .map(|stack| stacks.top(stack))
}

fn without_stacks(state: LexState) -> LexState {
    LexState {
        modes: StackId::default(),
        blocks: StackId::default(),
        ..state
    }
}

impl Lexer<'_> {
    /// `None` if a stack is too deep, or if a heredoc waits for its body, since that holds offsets.
    /// Nor does a state tell all where the grammar looks around, or has tags.
    pub fn bookmark(&self, state: LexState) -> Option<Bookmark> {
        let heredocs = self.matcher.lexicon.heredocs;
        if self.matcher.lexicon.looks_around
            || heredocs.is_some_and(|own| own.modes_of(&self.stacks, state.modes) != state.modes)
        {
            return None;
        }
        let copy = |stack| {
            let cells: Vec<u64> = cells(&self.stacks, stack).take(MAX_DEPTH + 1).collect();
            (cells.len() <= MAX_DEPTH).then(|| cells.into())
        };
        Some(Bookmark {
            state: without_stacks(state),
            modes: copy(state.modes)?,
            blocks: copy(state.blocks)?,
        })
    }

    pub fn is_at(&self, state: LexState, bookmark: &Bookmark) -> bool {
        let is_same = |stack, copy: &[u64]| cells(&self.stacks, stack).eq(copy.iter().copied());
        without_stacks(state) == bookmark.state
            && is_same(state.modes, &bookmark.modes)
            && is_same(state.blocks, &bookmark.blocks)
    }

    pub fn state_at(&mut self, bookmark: &Bookmark) -> LexState {
        let mut stack_of = |cells: &[u64]| {
            let push = |below, &top| self.stacks.push(below, top);
            cells.iter().rev().fold(StackId::default(), push)
        };
        LexState {
            modes: stack_of(&bookmark.modes),
            blocks: stack_of(&bookmark.blocks),
            ..bookmark.state
        }
    }
}
