//! Takes turns between the engine and the sink.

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

/// Why the engine hands over to the sink's side.
enum Turn {
    /// The log is full.
    Play,
    /// The stack has grown beyond the safe size.
    Deep,
    /// This stop may ask the user's hook, which must have seen all actions before it.
    Ask(Code),
    End(Verdict),
}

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
    let mut none = Spare::default();
    let mut engine = MoveEngine::new(
        job,
        table,
        S::REWINDS,
        Spare::of(&mut sink).unwrap_or(&mut none),
    );
    engine.observer = observer;
    let mut is_depth_judged = false;
    let mut is_refused = |engine: &MoveEngine<'_>| {
        engine.stack.may_be_too_deep()
            && !core::mem::replace(&mut is_depth_judged, true)
            && is_too_deep(job)
    };
    let verdict = loop {
        let turn = engine.go_on(S::HOOKS);
        // Actions must not see input that is too deep.
        if (S::ACTS || matches!(turn, Turn::End(Verdict::Accepted))) && is_refused(&engine) {
            sink.halt();
            break Verdict::Rejected;
        }
        let count = match turn {
            Turn::End(verdict @ Verdict::Unsure(_)) => break verdict,
            Turn::Play | Turn::Deep => engine.final_moves(),
            Turn::Ask(_) | Turn::End(_) => engine.log.length,
        };
        sink = engine.log.play(count, table, engine.tokens.ring(), sink);
        let verdict = match turn {
            Turn::End(verdict) => Some(verdict),
            Turn::Ask(code) => engine.stop(code, Some(&mut |lexeme| sink.classify(lexeme))),
            Turn::Play | Turn::Deep => None,
        };
        if let Some(verdict) = verdict {
            sink.note_lookahead(core::mem::take(&mut engine.predictor.looked_at));
            break verdict;
        }
        engine.drop_played();
    };
    if let Some(spare) = Spare::of(&mut sink) {
        engine.release(spare);
    }
    (sink, verdict)
}

impl MoveEngine<'_> {
    #[inline(never)]
    fn go_on(&mut self, has_hook: bool) -> Turn {
        let allows_guesses = !self.job.tables.guesses.is_empty();
        loop {
            // The table must make no choice that a race has made, nor any guess where none is allowed.
            // Lookahead matters to recovery only where nothing is guessed.
            let stops = if allows_guesses && self.may_guess() {
                self.has_guessed = true;
                flag::STOPS
            } else if self.predictor.replay.ranks.is_empty() {
                flag::STOPS | flag::HAS_LOOKED_FAR
            } else {
                flag::STOPS | flag::DECIDES
            };
            let picks = if self.predictor.replay.picks.is_empty() {
                0
            } else {
                flag::SETTLES
            };
            let Some(code) = self.interpret(stops | picks, false) else {
                let was_safe = !self.stack.may_be_too_deep();
                self.stack.make_room();
                (self.next, self.seen) =
                    (self.tokens.follow(self.next), self.tokens.follow(self.seen));
                if was_safe && self.stack.may_be_too_deep() {
                    return Turn::Deep;
                } else if self.log.is_full() {
                    return Turn::Play;
                }
                continue;
            };
            if !code.has(flag::STOPS | picks) {
                self.pass(code);
            } else if has_hook {
                return Turn::Ask(code);
            } else if let Some(verdict) = self.stop(code, None) {
                return Turn::End(verdict);
            }
        }
    }

    /// Makes the move with this code, which the interpreter loop has stopped before for one of its flags.
    fn pass(&mut self, code: Code) {
        if code.has(flag::HAS_LOOKED_FAR) {
            let end = self.tokens.get(self.seen.id()).end.saturating_add(1);
            let start = self.start();
            self.predictor.looked_at.note(start, end);
            let detail = self.table.detail(code);
            if detail.purpose() == Purpose::Guess {
                return self.go_to(State(detail.other().0 + 1));
            }
        }
        // With every flag as a stop, this makes the one move.
        self.interpret(u32::MAX, true);
        if code.has(flag::DECIDES) {
            self.go_to(self.table.detail(code).other());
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

    /// How many moves of the log are not to be taken back.
    fn final_moves(&self) -> usize {
        let entries = &self.log.entries[..self.log.length];
        if self.rereading.from == NEVER && !self.has_guessed {
            return entries.len();
        }
        let oldest = self.start().saturating_sub(FURTHEST_GUESS);
        entries.partition_point(|entry| self.tokens.get(entry.token).start < oldest)
    }

    fn drop_played(&mut self) {
        let oldest = self.log.entries[..self.log.length].first();
        let oldest = oldest.map_or(self.next.id(), |entry| entry.token);
        self.tokens.drop_before(self.tokens.before(oldest).offset);
        // What is left is moved down, so there must be room for at least as much again.
        if 2 * self.log.length > self.log.entries.len() {
            self.log.grow();
        }
    }
}
