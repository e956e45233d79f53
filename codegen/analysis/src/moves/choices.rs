//! The states for crowded cells: peeks, and the sites at which the runtime chooses.

use std::cmp::Reverse;

use llano_layout::decisions::NEAR_LOOKAHEAD;
use llano_layout::moves::MAX_ROW;

use super::draft::Draft;
use super::encoding::{Move, StateId};
use super::place::Place;
use super::sight::{Look, Seen, Sight};
use super::states::{Builder, Peek, PeekId, add};
use super::walk::{Guess, Stop};
use crate::analysis::table::DecisionId;
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

const MAX_SIGHT: usize = 10;
/// Each further token makes a peek so much less useful, even if no other token can come.
const FALLING_OFF: f64 = 0.9;

impl Builder<'_> {
    /// The state that leaves a choice to the runtime, which passes over the first `rank` candidates.
    fn site(&mut self, place: Place, decision: DecisionId, rank: usize) -> (StateId, Move) {
        let candidates = &self.analysis.table.decisions[decision].candidates[..];
        let id = self.analysis.bnf.productions[candidates[0]].lhs;
        let first = self
            .sites
            .get(&(place, candidates, 0))
            .copied()
            .unwrap_or_else(|| {
                let first = self.arrays.add_state();
                self.arrays
                    .set_link(first, &self.walker.lists, place.symbols);
                self.arrays.set_move(first, Move::decide(first, id, 0));
                let arms = candidates
                    .iter()
                    .map(|_| self.arrays.add_state())
                    .collect_vec();
                for (arm, &production) in arms.into_iter().zip(candidates) {
                    let mut draft = Draft::new(place);
                    self.walker.enter(id, production, &mut draft);
                    let own = self.blind_move(draft);
                    self.arrays.set_move(arm, own);
                }
                *self.sites.entry((place, candidates, 0)).or_insert(first)
            });
        let own = Move::decide(first, id, rank);
        let state = self
            .sites
            .entry((place, candidates, rank))
            .or_insert_with(|| {
                let state = self.arrays.add_state();
                self.arrays.set_move(state, own);
                state
            });
        (*state, own)
    }

    /// The move that ends with `draft`, before a crowded cell.
    pub(super) fn enter_choice(
        &mut self,
        draft: &Draft,
        decision: DecisionId,
        sight: &mut Sight<'_>,
    ) -> Move {
        let (site, fallback) = self.site(draft.place, decision, 0);
        let seen = self.fixed(sight);
        let key = (draft.place, seen[0].class.clone());
        let (root, look) = self.roots.get(&key).copied().unwrap_or_else(|| {
            let mut sight = Sight {
                earlier: &seen,
                last: None,
            };
            let root = match self.choose(draft.place, &mut sight, fallback) {
                Ok(own) if own == fallback => (site, None),
                Ok(own) => (self.constant_state(own), None),
                Err(look) => {
                    // A keyword is rare among all tokens, but less so where a choice begins with it.
                    let likelihood = self.likelihood.of(&seen[0].class).sqrt();
                    let id = self.add_peek(draft.place, seen, look, fallback);
                    self.pending.push((likelihood.to_bits(), Reverse(id)));
                    (self.peeks[id].state, Some(look))
                }
            };
            *self.roots.entry(key).or_insert(root)
        });
        let own = self.finish(draft, Some(root));
        match look {
            _ if root == site => own,
            None => own.or_carefully(site),
            Some(look) => own.or_carefully(site).looking(look),
        }
    }

    /// All that is in sight, for a state that sees one more token. Later choices may ask anything
    /// about the last, so a likely one gets a class of its own.
    fn fixed(&self, sight: &mut Sight<'_>) -> Vec<Seen> {
        let decider = &self.walker.decider;
        if let Some(last) = &mut sight.last {
            match last.is_common || decider.openers.contains(last.sample) {
                true => last.class = TokenSet::from_iter([last.sample]),
                false => last.class.keep(&decider.openers, false),
            }
        }
        sight
            .earlier
            .iter()
            .chain(&sight.last)
            .cloned()
            .collect_vec()
    }

    fn add_peek(&mut self, place: Place, seen: Vec<Seen>, look: Look, fallback: Move) -> PeekId {
        let state = self.arrays.add_unnumbered_state();
        self.peeks.push(Peek {
            state,
            place,
            seen,
            look,
            fallback,
        })
    }

    pub(super) fn fill_peek(&mut self, id: PeekId, likelihood: f64) {
        let earlier = std::mem::take(&mut self.peeks[id].seen);
        let Peek {
            state,
            place,
            look,
            fallback,
            ..
        } = self.peeks[id];
        let is_far = earlier.len() >= NEAR_LOOKAHEAD
            || look == Look::PastBrackets
            || earlier.iter().any(|seen| seen.look == Look::PastBrackets);
        let mut later = Vec::new();
        let mut row = self.classes(&earlier, look, |this, sight| {
            match this.choose(place, sight, fallback) {
                Ok(own) if is_far && own != fallback && own != Move::FAIL => {
                    own.after_looking_far()
                }
                Ok(own) => own,
                Err(_) if earlier.len() >= MAX_SIGHT => fallback,
                Err(look) => {
                    let seen = this.fixed(sight);
                    let share = this.likelihood.of(&seen[earlier.len()].class);
                    let id = this.add_peek(place, seen, look, fallback);
                    later.push((share, id));
                    Move::jump(this.peeks[id].state).looking(look)
                }
            }
        });
        let possible = row.iter().filter(|(_, own)| *own != Move::FAIL);
        let total: f64 = possible.map(|(class, _)| self.likelihood.of(class)).sum();
        for (share, id) in later {
            let own = likelihood * share / total.max(f64::MIN_POSITIVE) * FALLING_OFF;
            self.pending.push((own.to_bits(), Reverse(id)));
        }
        for (class, _) in row.split_off(row.len().min(MAX_ROW - 1)) {
            add(&mut row, class, fallback);
        }
        self.arrays.set_row(state, &row);
    }

    /// The move that makes the choice at `place` and those after it, or else the way to a token
    /// that one of them needs.
    fn choose(
        &mut self,
        place: Place,
        sight: &mut Sight<'_>,
        fallback: Move,
    ) -> Result<Move, Look> {
        let (mut draft, mut guesses) = (Draft::new(place), Vec::new());
        match self.walker.walk(&mut draft, sight, Some(&mut guesses)) {
            Stop::Wants(look) => return Err(look),
            // The runtime goes on to the other candidates of an earlier guess.
            Stop::Fail if !guesses.is_empty() => return Ok(fallback),
            Stop::Fail => return Ok(Move::FAIL),
            _ if draft == Draft::new(place) => return Ok(fallback),
            // A grammar with a hook makes no guesses.
            Stop::Stale => return Ok(self.finish_stale(&draft)),
            Stop::Done | Stop::At(_) => self.walker.walk_on(&mut draft, sight, self.columns),
        }
        // To take back the last guess is to make the earlier ones again, and choose anew.
        let mut retry = None;
        for Guess {
            before,
            decision,
            rank,
        } in guesses
        {
            let site = self.site(before.place, decision, rank + 1).0;
            retry = Some(match retry {
                None if before.is_idle() => site,
                _ => {
                    let own = self.finish(&before, Some(site));
                    self.constant_state(own.guessing(retry))
                }
            });
        }
        Ok(self.finish(&draft, None).guessing(retry))
    }
}
