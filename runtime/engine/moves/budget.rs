//! How much backtracking may cost. It is in proportion to the input, so the whole stays linear.

/// Backtracking is paid for in bytes that are read again, and each try costs so many more.
const COST_OF_TRY: u64 = 6;
/// The budget for getting past one place: for each byte between it and the guess, and more.
const FOR_PLACE: [u64; 2] = [8, 1_000];
/// The budget in all: for each byte so far, and more.
const IN_ALL: [u64; 2] = [8, 50_000];

#[derive(Default)]
pub struct Budget {
    /// An offset beyond every failure.
    pub reached: u32,
    spent_for_place: u64,
    spent: u64,
}

impl Budget {
    /// Takes note of a failure, and returns whether none has been as far on.
    pub fn note_failure(&mut self, offset: u32) -> bool {
        let is_furthest = offset >= self.reached;
        if is_furthest {
            (self.reached, self.spent_for_place) = (offset.saturating_add(1), 0);
        }
        is_furthest
    }

    /// Whether it can pay for a try from `start`, after a failure at `failure`. The moves that
    /// were `undone` count if they are more than the bytes.
    pub fn pay(&mut self, start: u32, failure: u32, undone: usize) -> bool {
        let cost = COST_OF_TRY + (undone as u64).max(failure.saturating_sub(start).into());
        (self.spent_for_place, self.spent) = (self.spent_for_place + cost, self.spent + cost);
        let most = |[per_byte, more]: [u64; 2], bytes: u32| per_byte * u64::from(bytes) + more;
        self.spent_for_place <= most(FOR_PLACE, self.reached.saturating_sub(start))
            && self.spent <= most(IN_ALL, self.reached)
    }
}
