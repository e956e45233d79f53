//! The states to return to, and the open marks.

use llano_layout::moves::MARK_WINDOW;

use super::growing::Growing;
use super::table::{MoveTable, State};
use crate::predict::Base;

/// Deeper than ordinary input nests, and small enough that a short parse does not notice it.
const USUAL_DEPTH: usize = 96;
/// A move writes two states, whether it pushes them or not.
pub const SPARE: usize = 2;
/// Set in a state that races have a copy of.
const IS_COPIED: u32 = 1 << 31;

pub type Slots = Growing<u32, USUAL_DEPTH>;
pub type Marks = Growing<u32, { MARK_WINDOW + USUAL_DEPTH }>;

#[inline(always)]
pub fn state_of(slot: u32) -> State {
    State(slot & !IS_COPIED)
}

pub struct Stack<'m> {
    /// The start rule returns to the second. The first is there to be read when that is gone.
    pub slots: &'m mut Slots,
    pub top: usize,
    /// How many slots the interpreter loop may use.
    pub size: usize,
    pub marks: &'m mut Marks,
    /// How many marks are open, which is where the window on them begins.
    pub top_mark: u32,
    /// With no more slots than this, the input is within the limit on nesting.
    safe: usize,
}

impl<'m> Stack<'m> {
    #[inline]
    pub fn new(
        table: &MoveTable,
        max_depth: usize,
        slots: &'m mut Slots,
        marks: &'m mut Marks,
    ) -> Self {
        let safe = max_depth / table.marks_per_frame as usize;
        slots[..2].fill(0);
        Self {
            slots,
            top: 1,
            size: USUAL_DEPTH.min(safe).max(2 + SPARE),
            marks,
            top_mark: 0,
            safe,
        }
    }

    /// Whether only the table engine can tell that the input is not too deep.
    #[inline]
    pub fn may_be_too_deep(&self) -> bool {
        self.size > self.safe
    }

    /// Growth pauses at the safe size, so that the size tells whether the stack went beyond it.
    #[inline]
    pub fn make_room(&mut self) {
        if self.top_mark as usize + MARK_WINDOW > self.marks.len() {
            self.marks.double();
        }
        if self.top + SPARE >= self.size {
            let most = if self.size < self.safe {
                self.safe
            } else {
                usize::MAX
            };
            self.size = most.min(2 * self.size);
            if self.size > self.slots.len() {
                self.slots.double();
            }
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
