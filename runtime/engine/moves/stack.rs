//! The states to return to.

use alloc::vec::Vec;

use super::table::{MoveTable, State};
use crate::predict::Base;

/// Deeper than ordinary input nests, and small enough that a short parse does not notice it.
const INITIAL_SIZE: usize = 96;
/// A move writes two states, whether it pushes them or not.
pub const SPARE: usize = 2;
/// Set in a state that races have a copy of.
const IS_COPIED: u32 = 1 << 31;

#[inline(always)]
pub fn state_of(slot: u32) -> State {
    State(slot & !IS_COPIED)
}

pub struct Stack {
    /// The start rule returns to the second. The first is there to be read when that is gone.
    pub slots: Vec<u32>,
    pub top: usize,
    /// With no more slots than this, the input is within the limit on nesting.
    safe: usize,
}

impl Stack {
    #[inline]
    pub fn new(table: &MoveTable, max_depth: usize, mut slots: Vec<u32>) -> Self {
        let safe = max_depth / table.marks_per_frame as usize;
        slots.clear();
        slots.resize(INITIAL_SIZE.min(safe).max(2 + SPARE), 0);
        Self {
            slots,
            top: 1,
            safe,
        }
    }

    /// Whether only the table engine can tell that the input is not too deep.
    #[inline]
    pub fn may_be_too_deep(&self) -> bool {
        self.slots.len() > self.safe
    }

    /// Growth pauses at the safe size, so that the size tells whether the stack went beyond it.
    #[inline]
    pub fn make_room(&mut self) {
        let (size, larger) = (self.slots.len(), 2 * self.slots.len());
        if self.top + SPARE >= size {
            self.slots.resize(
                if size < self.safe {
                    larger.min(self.safe)
                } else {
                    larger
                },
                0,
            );
        }
    }

    /// Brings `base` up to date with the stack and what `state` has left to read. It costs a
    /// constant for each state that is pushed, however deep the stack is.
    pub fn copy(&mut self, table: &MoveTable, state: State, base: &mut Base) {
        let slots = &mut self.slots[..=self.top];
        let kept =
            (slots.iter().rposition(|slot| slot & IS_COPIED != 0)).map_or(0, |last| last + 1);
        slots[kept..].iter_mut().for_each(|slot| *slot |= IS_COPIED);
        base.shrink_to(kept);
        let link_of = |depth: usize| table.link(state_of(slots[depth]));
        base.copy_lists(table.links, slots.len(), link_of, table.link(state));
    }
}
