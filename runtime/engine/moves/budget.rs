//! How much backtracking may cost. It is in proportion to the input, so the whole stays linear.

/// Backtracking is paid for in bytes that are read again. Each try costs about a token more, so that
/// tries which read nothing are bounded too.
const COST_OF_TRY: u64 = 6;
/// How often a byte may be read again. A race is roughly ten times as slow as the move engine, so
/// beyond this it is the cheaper way.
const REREADS: u64 = 8;
/// What it may cost besides to get past one failure: some tens of short tries, as where each of a
/// language's kinds of statement is tried in turn.
const FREE_FOR_FAILURE: u64 = 1_000;
/// The same for the whole parse, so that a short input can have fifty such failures.
const FREE_IN_ALL: u64 = 50 * FREE_FOR_FAILURE;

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
        let most = |free: u64, bytes: u32| REREADS * u64::from(bytes) + free;
        self.spent_for_place <= most(FREE_FOR_FAILURE, self.reached.saturating_sub(start))
            && self.spent <= most(FREE_IN_ALL, self.reached)
    }
}
