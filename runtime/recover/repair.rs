//! Searches for the small edit after which the parse runs on furthest.
//!
//! Every candidate is run past the error, and then the survivors race through the input until one
//! is left. Those that reach the same stack have the same future, so the cheaper stands for both.
//! The race costs a constant for each token that the winner gains, which keeps recovery linear.

use alloc::vec::Vec;

use super::input::Input;
use crate::engine::{Pace, Scout, Stack};
use crate::tables::{END, FAULT, Shape};

/// The most tokens that one repair puts in, and the most that it takes out.
const MAX_EDIT: usize = 3;
/// A repair of one token that gets this far past the error is good enough to look no further.
const CONVINCING: usize = 10;
/// The most candidates that stay in the race after each lap.
const MAX_RUNNERS: usize = 16;
/// The most sequences of each length that are tried as insertions.
const MAX_SEQUENCES: usize = 40;
/// Steps that each runner gets for each token of a lap.
const STEPS_PER_TOKEN: usize = 100;

#[derive(Clone)]
pub struct Repair {
    /// The distance of the first token that changes.
    pub at: usize,
    pub deleted: usize,
    pub inserted: Vec<u16>,
    /// Whether putting in another token at the same place would do as well.
    pub has_twin: bool,
}

struct Runner {
    repair: Repair,
    stack: Stack,
    /// The distance of the next token that it reads; `usize::MAX` once it has accepted.
    reached: usize,
    is_stuck: bool,
}

impl Repair {
    fn cost(&self) -> usize {
        self.deleted.max(self.inserted.len())
    }

    /// Cheap before dear, near the error before far from it, and keeping input before losing it.
    fn rank(&self, error: usize) -> impl Ord + use<> {
        (
            self.cost(),
            error - self.at,
            self.deleted,
            self.inserted.len(),
        )
    }

    /// The token `distance` ahead once the repair is made.
    fn kind(&self, input: &Input, distance: usize) -> u16 {
        match distance.checked_sub(self.at) {
            None => input.kind(distance),
            Some(offset) => self
                .inserted
                .get(offset)
                .copied()
                .unwrap_or_else(|| input.kind(distance - self.inserted.len() + self.deleted)),
        }
    }
}

pub struct Search<'a, 's> {
    scout: &'a mut Scout<'s>,
    input: &'a Input,
    /// The distance of the first token that does not fit.
    error: usize,
    /// The stack before each token, as far as the parser gets.
    stacks: Vec<Stack>,
}

impl<'a, 's> Search<'a, 's> {
    pub fn new(scout: &'a mut Scout<'s>, input: &'a Input, error: usize) -> Self {
        let mut stack = scout.stack();
        let mut stacks = Vec::new();
        for at in 0..=error {
            stacks.push(scout.fork(&stack));
            if scout.feed(&mut stack, |distance| input.kind(at + distance)) == Pace::Stuck {
                break;
            }
        }
        Self {
            scout,
            input,
            error,
            stacks,
        }
    }

    pub fn best(mut self) -> Option<Repair> {
        // A repair must not undo an earlier one.
        let earliest = (0..self.error)
            .rfind(|&at| self.input.entry(at).inserted_for.is_some())
            .map_or(0, |at| at + 1);
        let mut runners = Vec::new();
        for at in (earliest..=self.error).rev() {
            self.enter(at, 1, &mut runners);
        }
        let mut single = self.race(runners);
        // Blaming a token that the parser took needs more than a little luck.
        if single.as_ref().is_some_and(|runner| {
            runner.repair.at < self.error && runner.reached <= self.error + MAX_EDIT
        }) {
            let mut runners = Vec::new();
            self.enter(self.error, 1, &mut runners);
            single = self.race(runners);
        }
        if single
            .as_ref()
            .is_some_and(|runner| runner.reached > self.error + CONVINCING)
        {
            return single.map(|runner| runner.repair);
        }
        let mut runners = Vec::new();
        (2..=MAX_EDIT).for_each(|cost| self.enter(self.error, cost, &mut runners));
        // Reading on further counts only as far as it is not bought by deleting.
        let error = self.error;
        let gain = |runner: &Runner| {
            runner
                .reached
                .saturating_sub(error + 2 * (runner.repair.cost() - 1))
        };
        let longer = self.race(runners);
        let best = [longer, single].into_iter().flatten().max_by_key(gain)?;
        (gain(&best) > 0).then_some(best.repair)
    }

    /// Adds the repairs of this `cost` at `at` that get past the error.
    fn enter(&mut self, at: usize, cost: usize, runners: &mut Vec<Runner>) {
        if self.scout.budget == 0 {
            return;
        }
        // Choices before the edit may have looked at it.
        let from = at
            .saturating_sub(if self.scout.tables.decisions.is_empty() {
                0
            } else {
                2
            })
            .min(self.stacks.len() - 1);
        for inserted in self.insertions(from, at, cost) {
            let fewest = if inserted.len() == cost { 0 } else { cost };
            for deleted in fewest..=cost {
                let is_sensible = deleted == 0
                    || (self.input.kind(at + deleted - 1) != END
                        && inserted != [self.input.kind(at)]);
                if is_sensible {
                    runners.extend(self.qualify(
                        from,
                        Repair {
                            at,
                            deleted,
                            inserted: inserted.clone(),
                            has_twin: false,
                        },
                    ));
                }
            }
        }
    }

    /// The sequences of up to `most` tokens that can come at `at`. Of longer ones that lead to
    /// one stack, only the first is kept.
    fn insertions(&mut self, from: usize, at: usize, most: usize) -> Vec<Vec<u16>> {
        let mut stacks = alloc::vec![self.scout.fork(&self.stacks[from])];
        for before in from..at {
            stacks = self
                .scout
                .feed_all(&stacks, self.input.kind(before))
                .into_iter()
                .map(|(stack, _)| stack)
                .collect();
        }
        let tables = self.scout.tables;
        let mut tokens: Vec<u16> = (1..tables.tokens.len() as u16).collect();
        // A name stands best for a missing operand, and a closer is likelier than an operator.
        tokens.sort_by_key(|&token| match tables.token(token).shape {
            Shape::Closes(_) | Shape::ClosingWord => 0,
            Shape::Named => 1,
            Shape::Punctuation | Shape::Word => 2,
        });
        let mut sequences = alloc::vec![Vec::new()];
        let mut frontier = alloc::vec![(Vec::new(), stacks)];
        for _ in 0..most {
            let mut longer: Vec<(Vec<u16>, Vec<Stack>)> = Vec::new();
            for (sequence, stacks) in &frontier {
                for &token in &tokens {
                    if self.scout.budget == 0 {
                        break;
                    }
                    let after: Vec<_> = self
                        .scout
                        .feed_all(stacks, token)
                        .into_iter()
                        .map(|(stack, _)| stack)
                        .collect();
                    let Some(first) = after.first() else { continue };
                    if most == 1
                        || (longer.len() < MAX_SEQUENCES
                            && !longer
                                .iter()
                                .any(|(_, other)| self.scout.are_equal(&other[0], first)))
                    {
                        longer.push(([sequence, &[token][..]].concat(), after));
                    }
                }
            }
            sequences.extend(longer.iter().map(|(sequence, _)| sequence.clone()));
            frontier = longer;
        }
        sequences
    }

    /// Runs a repair up to the error or the end of its edit, whichever is later.
    fn qualify(&mut self, from: usize, repair: Repair) -> Option<Runner> {
        let mut stack = self.scout.fork(&self.stacks[from]);
        let reached = self.error.max(repair.at + repair.deleted);
        for at in from..reached + repair.inserted.len() - repair.deleted {
            if self.scout.feed(&mut stack, |distance| {
                repair.kind(self.input, at + distance)
            }) == Pace::Stuck
            {
                return None;
            }
        }
        let mut runner = Runner {
            repair,
            stack,
            reached,
            is_stuck: false,
        };
        self.run(&mut runner, reached + 1);
        (runner.reached > self.error && (!runner.is_stuck || self.input.kind(reached) == FAULT))
            .then_some(runner)
    }

    fn run(&mut self, runner: &mut Runner, goal: usize) {
        while runner.reached < goal && !runner.is_stuck {
            let at = runner.reached;
            match self
                .scout
                .feed(&mut runner.stack, |distance| self.input.kind(at + distance))
            {
                Pace::Read(_) => runner.reached += 1,
                Pace::Accepted => runner.reached = usize::MAX,
                Pace::Stuck => runner.is_stuck = true,
            }
        }
    }

    fn race(&mut self, mut runners: Vec<Runner>) -> Option<Runner> {
        runners.sort_by_key(|runner| runner.repair.rank(self.error));
        let mut lap = MAX_EDIT + 1;
        loop {
            let spare = core::mem::replace(
                &mut self.scout.budget,
                lap * STEPS_PER_TOKEN * runners.len(),
            );
            let goal = self.error + lap;
            runners.iter_mut().for_each(|runner| self.run(runner, goal));
            self.scout.budget = spare;
            let furthest = runners.iter().map(|runner| runner.reached).max()?;
            let is_over = furthest < goal || furthest == usize::MAX;
            let mut leaders: Vec<Runner> = Vec::new();
            for runner in runners
                .into_iter()
                .filter(|runner| runner.reached == furthest)
            {
                match leaders
                    .iter_mut()
                    .find(|leader| is_over || self.scout.are_equal(&leader.stack, &runner.stack))
                {
                    Some(Runner { repair, .. }) => {
                        repair.has_twin |= repair.rank(self.error) == runner.repair.rank(self.error)
                    }
                    None => leaders.push(runner),
                }
            }
            if lap > CONVINCING {
                leaders.truncate(MAX_RUNNERS);
            }
            if is_over || (leaders.len() == 1 && lap > CONVINCING) {
                return leaders.into_iter().next();
            }
            (runners, lap) = (leaders, lap * 2);
        }
    }
}
