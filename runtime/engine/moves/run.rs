//! Takes turns between the interpreter loop and the rest of the engine.

use alloc::boxed::Box;

use super::engine::{Hook, MoveEngine, Observer, Stuck};
use super::spare::Spare;
use super::table::{Code, MoveTable, Purpose, State, flag};
use crate::engine::sink::{Sink, Verdict};
use crate::engine::table::is_too_deep;
use crate::predict::{Job, NEVER};

/// A guess can be taken back until the parser is so many bytes past it. That spans a long statement
/// or a short function, while the log and the tokens for it still fit in the second-level cache. A
/// guess that fails later costs a new start.
const FURTHEST_GUESS: u32 = 1 << 12;

#[inline(always)]
pub fn run_moves<S: Sink>(job: &Job<'_>, table: &'static MoveTable, sink: S) -> (S, Verdict) {
    observe_moves(job, table, sink, None)
}

pub fn observe_moves<'a, S: Sink>(
    job: &Job<'a>,
    table: &'static MoveTable,
    mut sink: S,
    observer: Option<Observer<'a>>,
) -> (S, Verdict) {
    let verdict = match sink.keepsake().map(Option::take) {
        None => run_in(job, table, &mut sink, observer, &mut Spare::default()),
        Some(kept) => {
            let mut spare: Box<Spare> =
                (kept.and_then(|kept| kept.downcast().ok())).unwrap_or_default();
            let verdict = run_in(job, table, &mut sink, observer, &mut spare);
            if let Some(keepsake) = sink.keepsake() {
                *keepsake = Some(spare);
            }
            verdict
        }
    };
    (sink, verdict)
}

#[inline(never)]
fn run_in<'a, S: Sink>(
    job: &Job<'a>,
    table: &'static MoveTable,
    sink: &mut S,
    observer: Option<Observer<'a>>,
    spare: &'a mut Spare,
) -> Verdict {
    let mut engine = MoveEngine::new(job, table, S::REWINDS, spare);
    engine.observer = observer;
    engine.tokens.begin();
    engine.make_room();
    let mut is_depth_judged = false;
    let mut is_refused = |engine: &MoveEngine<'_>| {
        engine.stack.may_be_too_deep()
            && !core::mem::replace(&mut is_depth_judged, true)
            && is_too_deep(job)
    };
    loop {
        // Actions must not see input that is too deep.
        if S::ACTS && is_refused(&engine) {
            sink.halt();
            break Verdict::Rejected;
        }
        let stops = engine.stops();
        let stop = engine.interpret(stops, usize::MAX, sink);
        let Some(code) = stop.filter(|_| !engine.log.is_full()) else {
            engine.make_room();
            continue;
        };
        if !code.has(stops & (flag::STOPS | flag::SETTLES)) {
            engine.pass(code, sink);
            continue;
        }
        let verdict = match S::HOOKS {
            true => engine.stop(code, Some(&mut |lexeme| sink.classify(lexeme))),
            false => engine.stop(code, None),
        };
        if S::REWINDS && engine.undone_records > 0 {
            let undone = core::mem::take(&mut engine.undone_records);
            sink.rewind(sink.mark().wrapping_sub(undone), engine.start());
        }
        match verdict {
            None => {}
            Some(Verdict::Accepted) if is_refused(&engine) => {
                sink.halt();
                break Verdict::Rejected;
            }
            Some(verdict @ Verdict::Unsure(_)) => break verdict,
            Some(verdict) => {
                sink.note_lookahead(core::mem::take(&mut engine.predictor.looked_at));
                break verdict;
            }
        }
    }
}

impl MoveEngine<'_> {
    /// The flags of the moves that the interpreter loop must not make by itself.
    #[inline]
    fn stops(&mut self) -> u32 {
        // The table must make no choice that a race has made, nor any guess where none is allowed.
        // Lookahead matters to recovery only where nothing is guessed.
        let choices = if !self.job.tables.guesses.is_empty() && self.may_guess() {
            self.has_guessed = true;
            0
        } else if self.predictor.replay.ranks.is_empty() {
            flag::HAS_LOOKED_FAR
        } else {
            flag::DECIDES
        };
        match self.predictor.replay.picks.is_empty() {
            true => flag::STOPS | choices,
            false => flag::STOPS | choices | flag::SETTLES,
        }
    }

    /// Supplies whatever the interpreter loop has run out of.
    #[inline(never)]
    fn make_room(&mut self) {
        self.stack.make_room();
        (self.next, self.seen) = (self.tokens.follow(self.next), self.tokens.follow(self.seen));
        if self.log.is_full() {
            self.forget_old_moves();
        }
    }

    /// Makes the move with this code, which the interpreter loop has stopped before for one of its flags.
    fn pass<S: Sink>(&mut self, code: Code, sink: &mut S) {
        let detail = self.table.detail(code);
        if code.has(flag::HAS_LOOKED_FAR) {
            let end = self.tokens.get(self.seen.id()).end.saturating_add(1);
            let start = self.start();
            self.predictor.looked_at.note(start, end);
            if detail.purpose() == Purpose::Guess {
                return self.go_to(State(detail.other().0 + 1));
            }
        }
        self.interpret(0, 1, sink);
        if code.has(flag::DECIDES) {
            self.go_to(detail.other());
        }
    }

    /// Does what a move with the flag `STOPS` is for.
    fn stop(&mut self, code: Code, hook: Hook<'_>) -> Option<Verdict> {
        let detail = self.table.detail(code);
        let (row, column) = (self.row, self.seen.column());
        let outcome = match detail.purpose() {
            _ if code.has(flag::SETTLES) => self.settle(code, hook),
            Purpose::Accept => return Some(Verdict::Accepted),
            Purpose::Decide => self.decide(code, hook),
            Purpose::Settle => self.settle(code, hook),
            Purpose::AskAgain => {
                if hook.is_some() {
                    self.ask_hook_again();
                }
                self.go_to(detail.other());
                Ok(())
            }
            _ => Err(Stuck),
        };
        if let Some(observe) = self.observer {
            let decides = !code.has(flag::SETTLES) && detail.purpose() == Purpose::Decide;
            let nonterminal = decides.then(|| self.table.get(row, column).choice().0);
            observe(nonterminal, core::mem::take(&mut self.predictor.effort));
        }
        match outcome {
            Ok(()) => None,
            Err(Stuck) if self.has_guessed => self.take_back().err().map(Verdict::Unsure),
            Err(Stuck) => Some(Verdict::of_stuck(&self.predictor)),
        }
    }

    /// Forgets the moves that are not to be taken back, and their tokens.
    fn forget_old_moves(&mut self) {
        let entries = &self.log.entries[..self.log.length];
        let oldest = match self.rereading.from == NEVER && !self.has_guessed {
            true => u32::MAX,
            false => self.start().saturating_sub(FURTHEST_GUESS),
        };
        let old = entries.partition_point(|entry| self.tokens.get(entry.token).start < oldest);
        let first = entries.get(old).map_or(self.next.id(), |entry| entry.token);
        self.tokens.drop_before(self.tokens.before(first).offset);
        self.log.forget(old);
    }
}
