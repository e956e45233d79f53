//! The states for cells with several productions.
//!
//! For `stat ::= NAME '=' expr | NAME '(' args ')'`, the move for `NAME` leads to a peek at the next
//! token. The peek's moves for `=` and `(` enter the right production and shift the name.

use std::cmp::Reverse;

use llano_layout::decisions::NEAR_LOOKAHEAD;
use llano_layout::moves::MAX_ROW;

use super::continuation::Continuation;
use super::encoding::{Move, StateId};
use super::partial::PartialMove;
use super::simulate::{Guess, Outcome};
use super::states::{Builder, Peek, PeekId, add_class};
use super::window::{Advance, Peeked, Window};
use crate::analysis::table::DecisionId;
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

/// The most tokens that a chain of peeks looks at. It stops a chain through a repetition, which
/// would not end by itself, from taking the whole budget.
const MAX_WINDOW: usize = 10;
/// Each further token scales a peek's priority by this. Any factor below one makes a short chain
/// come before a long one where only one token can follow.
const DISCOUNT_PER_TOKEN: f64 = 0.9;

impl Builder<'_> {
    /// The state that has the engine choose among the candidates from `rank` on, and its one move.
    /// The state for rank 0 is followed by a state for each candidate, in which the engine goes on.
    fn runtime_choice(
        &mut self,
        continuation: Continuation,
        decision: DecisionId,
        rank: usize,
    ) -> (StateId, Move) {
        let candidates = &self.analysis.table.decisions[decision].candidates[..];
        let id = self.analysis.bnf.productions[candidates[0]].lhs;
        let first = self
            .runtime_choices
            .get(&(continuation, candidates, 0))
            .copied()
            .unwrap_or_else(|| {
                let first = self.arrays.add_state();
                self.arrays
                    .set_link(first, &self.simulator.lists, continuation.symbols);
                self.arrays.set_move(first, Move::decide(first, id, 0));
                let arms = candidates
                    .iter()
                    .map(|_| self.arrays.add_state())
                    .collect_vec();
                for (arm, &production) in arms.into_iter().zip(candidates) {
                    let mut partial = PartialMove::new(continuation);
                    self.simulator.enter(id, production, &mut partial);
                    let step = self.move_without_token(partial);
                    self.arrays.set_move(arm, step);
                }
                *self
                    .runtime_choices
                    .entry((continuation, candidates, 0))
                    .or_insert(first)
            });
        let step = Move::decide(first, id, rank);
        let state = self
            .runtime_choices
            .entry((continuation, candidates, rank))
            .or_insert_with(|| {
                let state = self.arrays.add_state();
                self.arrays.set_move(state, step);
                state
            });
        (*state, step)
    }

    /// Finishes `partial`, which has stopped at `decision`, as a move to the state that makes the choice.
    pub(super) fn enter_choice(
        &mut self,
        partial: &PartialMove,
        decision: DecisionId,
        window: &mut Window<'_>,
    ) -> Move {
        let (runtime_choice, fallback) = self.runtime_choice(partial.continuation, decision, 0);
        let peeked = self.freeze(window);
        let key = (partial.continuation, peeked[0].class.clone());
        let (root, advance) = self.choice_starts.get(&key).copied().unwrap_or_else(|| {
            let mut window = Window {
                earlier: &peeked,
                last: None,
            };
            let root = match self.choose(partial.continuation, &mut window, fallback) {
                Ok(step) if step == fallback => (runtime_choice, None),
                Ok(step) => (self.single_move_state(step), None),
                Err(advance) => {
                    let likelihood = self.likelihood.of(&peeked[0].class);
                    let id = self.add_peek(partial.continuation, peeked, advance, fallback);
                    self.pending.push((likelihood.to_bits(), Reverse(id)));
                    (self.peeks[id].state, Some(advance))
                }
            };
            *self.choice_starts.entry(key).or_insert(root)
        });
        let step = self.finish(partial, Some(root));
        match advance {
            _ if root == runtime_choice => step,
            None => step.or_at_runtime(runtime_choice),
            Some(advance) => step.or_at_runtime(runtime_choice).advancing(advance),
        }
    }

    /// The window as the `earlier` tokens of a further peek. A frozen class cannot be narrowed, so a
    /// common token or an opening bracket gets a class of its own first.
    fn freeze(&self, window: &mut Window<'_>) -> Vec<Peeked> {
        let decider = &self.simulator.decider;
        if let Some(last) = &mut window.last {
            match last.is_common || decider.openers.contains(last.sample) {
                true => last.class = TokenSet::from_iter([last.sample]),
                false => last.class.keep(&decider.openers, false),
            }
        }
        window
            .earlier
            .iter()
            .chain(&window.last)
            .cloned()
            .collect_vec()
    }

    fn add_peek(
        &mut self,
        continuation: Continuation,
        peeked: Vec<Peeked>,
        advance: Advance,
        fallback: Move,
    ) -> PeekId {
        let state = self.arrays.add_unnumbered_state();
        self.peeks.push(Peek {
            state,
            continuation,
            peeked,
            advance,
            fallback,
        })
    }

    /// Builds the row of a peek, and queues the peeks that the row leads to.
    pub(super) fn fill_peek(&mut self, id: PeekId, likelihood: f64) {
        let earlier = std::mem::take(&mut self.peeks[id].peeked);
        let Peek {
            state,
            continuation,
            advance,
            fallback,
            ..
        } = self.peeks[id];
        let is_far = earlier.len() >= NEAR_LOOKAHEAD
            || advance == Advance::PastBrackets
            || earlier
                .iter()
                .any(|peeked| peeked.advance == Advance::PastBrackets);
        let mut later = Vec::new();
        let mut row = self.row_for(&earlier, advance, |this, window| {
            match this.choose(continuation, window, fallback) {
                Ok(step) if is_far && step != fallback && step != Move::FAIL => {
                    step.after_looking_far()
                }
                Ok(step) => step,
                Err(_) if earlier.len() >= MAX_WINDOW => fallback,
                Err(advance) => {
                    let peeked = this.freeze(window);
                    let share = this.likelihood.of(&peeked[earlier.len()].class);
                    let id = this.add_peek(continuation, peeked, advance, fallback);
                    later.push((share, id));
                    Move::jump(this.peeks[id].state).advancing(advance)
                }
            }
        });
        let possible = row.iter().filter(|(_, step)| *step != Move::FAIL);
        let total: f64 = possible.map(|(class, _)| self.likelihood.of(class)).sum();
        for (share, id) in later {
            let priority = likelihood * share / total.max(f64::MIN_POSITIVE) * DISCOUNT_PER_TOKEN;
            self.pending.push((priority.to_bits(), Reverse(id)));
        }
        for (class, _) in row.split_off(row.len().min(MAX_ROW - 1)) {
            add_class(&mut row, class, fallback);
        }
        self.arrays.set_row(state, &row);
    }

    /// The move that makes the choice at the head of `continuation`, and any further ones before the
    /// next token. If the window is too short for that, the error says how to extend it.
    fn choose(
        &mut self,
        continuation: Continuation,
        window: &mut Window<'_>,
        fallback: Move,
    ) -> Result<Move, Advance> {
        let (mut partial, mut guesses) = (PartialMove::new(continuation), Vec::new());
        match self
            .simulator
            .simulate(&mut partial, window, Some(&mut guesses))
        {
            Outcome::Needs(advance) => return Err(advance),
            // An earlier guess may be to blame, and the engine can try its other candidates.
            Outcome::Fail if !guesses.is_empty() => return Ok(fallback),
            Outcome::Fail => return Ok(Move::FAIL),
            _ if partial == PartialMove::new(continuation) => return Ok(fallback),
            // A grammar with a hook makes no guesses.
            Outcome::AskHook => return Ok(self.finish_before_hook(&partial)),
            Outcome::Done | Outcome::AtDecision(_) => {
                self.simulator
                    .extend_to_return(&mut partial, window, self.columns)
            }
        }
        // A move may hold several guesses. To backtrack to the last is to make the earlier ones
        // again and then choose from the next rank on, so each guess gets a state that does so.
        let mut retry = None;
        for Guess {
            before,
            decision,
            rank,
        } in guesses
        {
            let runtime_choice = self
                .runtime_choice(before.continuation, decision, rank + 1)
                .0;
            retry = Some(match retry {
                None if before.is_idle() => runtime_choice,
                _ => {
                    let step = self.finish(&before, Some(runtime_choice));
                    self.single_move_state(step.guessing(retry))
                }
            });
        }
        let step = self.finish(&partial, None);
        Ok(retry.map_or(step, |retry| {
            let exits = self.guess_exits(retry, fallback);
            step.guessing(Some(exits)).after_looking_far()
        }))
    }

    /// A state that goes to `retry`, followed by one whose move is `fallback`.
    fn guess_exits(&mut self, retry: StateId, fallback: Move) -> StateId {
        let exits = self.guess_exits.entry((retry, fallback));
        *exits.or_insert_with(|| {
            let exits = [Move::jump(retry), fallback].map(|step| {
                let state = self.arrays.add_state();
                self.arrays.set_move(state, step);
                state
            });
            exits[0]
        })
    }
}
