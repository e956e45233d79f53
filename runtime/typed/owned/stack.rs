//! Tells when a recursion has used enough of the call stack.
//!
//! A count of levels would not do: a frame is ten times as large in a debug build, and grows with the
//! grammar.

/// A small share of a thread's 2 MB, in which ordinary input fits even in a debug build.
const BUDGET: usize = 64 << 10;

#[derive(Clone, Copy)]
pub struct StackGauge {
    base: usize,
    budget: usize,
}

#[inline(always)]
fn position() -> usize {
    let local = 0_u8;
    core::ptr::from_ref(&local).addr()
}

impl StackGauge {
    /// One that is spent wherever it is read.
    pub const SPENT: Self = Self { base: 0, budget: 0 };

    #[inline]
    pub fn new() -> Self {
        Self {
            base: position(),
            budget: BUDGET,
        }
    }

    #[inline(always)]
    pub fn is_spent(self) -> bool {
        self.base.abs_diff(position()) >= self.budget
    }
}
