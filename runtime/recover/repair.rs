//! Searches for the small edit after which the parse runs on furthest.
//!
//! Every candidate is run past the error, and then the survivors run on in laps until one is left.
//! Those that reach the same stack have the same future, so the cheaper stands for both. The laps
//! cost a constant for each token that the winner gains, which keeps recovery linear.

use alloc::vec::Vec;

use crate::lexer::{LexState, Lexed};
use crate::predict::{Progress, Readings, Recognizer, Track};
use crate::tables::{END, FAULT, Shape};

/// The most tokens that one repair puts in, and the most that it takes out. The search grows
/// exponentially with this, and a longer edit is rarely what the author meant.
const MAX_EDIT: usize = 3;
/// A repair of one token that gets this far past the error is good enough to look no further. That
/// is about a statement, which a wrong repair seldom survives.
const CONVINCING: usize = 10;
/// The most candidates that run on after each lap. It is the constant factor in the cost of the
/// laps; those that are cut are the dearest repairs.
const MAX_RUNNERS: usize = 16;
/// The most sequences of each length that are tried as insertions. It keeps the search linear in
/// the grammar's tokens. Sequences that lead to one stack count once, so this covers most
/// languages.
const MAX_SEQUENCES: usize = 40;
/// Steps that each runner gets for each token of a lap: several readings down and up all the tiers
/// of an expression. A runner that needs more counts as stuck.
const STEPS_PER_TOKEN: usize = 400;

#[derive(Clone)]
pub struct Repair {
    /// The place in the trail of the first token that changes.
    pub at: usize,
    pub deleted: usize,
    pub inserted: Vec<u16>,
    /// Where the lexer goes on.
    pub resume: LexState,
    /// Whether putting in another token at the same place would do as well.
    pub has_twin: bool,
}

struct Runner {
    repair: Repair,
    readings: Readings,
    /// The place of the next token that it reads; `usize::MAX` once it has accepted.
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
}

pub struct RepairSearch<'s, 't, 'a> {
    track: &'s mut Track<'t, 'a>,
    /// The readings before each of the last tokens. The last are stuck.
    trail: &'s [Readings],
    error: usize,
    /// The tokens to try putting in, the likeliest first.
    tokens: Vec<u16>,
}

impl<'s, 't, 'a> RepairSearch<'s, 't, 'a> {
    pub fn new(track: &'s mut Track<'t, 'a>, trail: &'s [Readings]) -> Self {
        let tables = track.tables;
        // A name stands best for a missing operand, and a closer is likelier than an operator.
        let rank = |token: u16| match tables.token(token).shape {
            Shape::Closes(_) | Shape::ClosingWord => 0,
            Shape::Named => 1,
            Shape::Punctuation | Shape::Word => 2,
        };
        // A token that only `%insert` gives stands for a written one, which is the one to put in.
        let inserted = tables.context.and_then(|context| context.inserted_token());
        let stand_in = inserted.filter(|&token| {
            let own = tables.token(token);
            let alike = tables.tokens.iter().filter(|each| each.label == own.label);
            matches!(own.shape, Shape::Named) && alike.count() > 1
        });
        let all = (1..tables.tokens.len() as u16).filter(|&token| Some(token) != stand_in);
        let tokens =
            (0..3).flat_map(|wanted| all.clone().filter(move |&token| rank(token) == wanted));
        Self {
            track,
            trail,
            error: trail.len() - 1,
            tokens: tokens.collect(),
        }
    }

    /// The best edit of one token at the error itself, if the parse then runs on well.
    pub fn convincing_at_error(mut self) -> Option<Repair> {
        let mut runners = Vec::new();
        self.enter(self.error, 1, &mut runners);
        let best = self.winner(runners)?;
        (best.reached > self.error + CONVINCING).then_some(best.repair)
    }

    pub fn best(mut self) -> Option<Repair> {
        let mut runners = Vec::new();
        for at in (0..=self.error).rev() {
            self.enter(at, 1, &mut runners);
        }
        let mut single = self.winner(runners);
        // An edit before the error that gains only a few tokens may have done so by chance.
        if single.as_ref().is_some_and(|runner| {
            runner.repair.at < self.error && runner.reached <= self.error + MAX_EDIT
        }) {
            let mut runners = Vec::new();
            self.enter(self.error, 1, &mut runners);
            single = self.winner(runners);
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
        // Text that parses after one edit is not thrown away to hide the next mistake.
        let parsed = single.as_ref().map_or(0, |runner| runner.reached - error);
        runners.retain(|runner| parsed < MAX_EDIT || runner.repair.deleted < 2);
        let longer = self.winner(runners);
        let best = [longer, single].into_iter().flatten().max_by_key(gain)?;
        (gain(&best) > 0).then_some(best.repair)
    }

    /// Adds the repairs of this `cost` at `at` that get past the error.
    fn enter(&mut self, at: usize, cost: usize, runners: &mut Vec<Runner>) {
        if self.track.recognizer.budget == 0 {
            return;
        }
        let mut ahead = tokens_after(self.track, &self.trail[at], cost);
        // Stray text after a good token is a mistake of its own.
        let is_stray = |lexed: &Lexed| lexed.lexeme.kind == FAULT;
        let stray = ahead
            .windows(2)
            .position(|pair| !is_stray(&pair[0]) && is_stray(&pair[1]));
        ahead.truncate(stray.map_or(cost, |good| good + 1));
        for (inserted, readings) in self.insertions(at, cost) {
            let fewest = if inserted.len() == cost { 0 } else { cost };
            for deleted in fewest..=cost.min(ahead.len()) {
                let has_left_mode = readings.state != self.trail[at].state;
                if deleted > 0 && (has_left_mode || inserted == [ahead[0].lexeme.kind]) {
                    continue;
                }
                let mut readings = readings.clone();
                readings.move_to(
                    ahead[..deleted]
                        .last()
                        .map_or(readings.state, |last| last.after),
                );
                let repair = Repair {
                    at,
                    deleted,
                    inserted: inserted.clone(),
                    resume: readings.state,
                    has_twin: false,
                };
                runners.extend(self.qualify(repair, readings));
            }
        }
    }

    /// The sequences of up to `most` tokens that can come at `at`, each with the readings after it.
    /// Of longer ones that lead to one stack, only the first is kept.
    fn insertions(&mut self, at: usize, most: usize) -> Vec<(Vec<u16>, Readings)> {
        let mut sequences = alloc::vec![(Vec::new(), self.trail[at].clone())];
        let (mut frontier, mut after) = (0..1, Readings::default());
        for _ in 0..most {
            for shorter in frontier.clone() {
                for &token in &self.tokens {
                    if self.track.recognizer.budget == 0 {
                        return sequences;
                    }
                    after.clone_from(&sequences[shorter].1);
                    if !self.track.insert(&mut after, token) {
                        continue;
                    }
                    // A closing quote also ends the mode of its string.
                    if let Some(outside) = self.track.lexer.after_closer(after.state, token) {
                        let mut closed = after.clone();
                        closed.move_to(outside);
                        sequences.push(([&sequences[shorter].0[..], &[token]].concat(), closed));
                    }
                    let longer = &sequences[frontier.end..];
                    let is_known = || {
                        longer
                            .iter()
                            .any(|(_, other)| self.track.are_equal(other, &after))
                    };
                    if most == 1 || (longer.len() < MAX_SEQUENCES && !is_known()) {
                        sequences.push((
                            [&sequences[shorter].0[..], &[token]].concat(),
                            after.clone(),
                        ));
                    }
                }
            }
            frontier = frontier.end..sequences.len();
        }
        sequences
    }

    /// Runs a repair over the error or the token after its edit, whichever is later.
    fn qualify(&mut self, repair: Repair, readings: Readings) -> Option<Runner> {
        let reached = repair.at + repair.deleted;
        let mut runner = Runner {
            repair,
            readings,
            reached,
            is_stuck: false,
        };
        self.run(&mut runner, reached.max(self.error) + 1);
        let is_past = runner.reached > self.error
            && runner.readings.state.offset >= self.trail[self.error].state.offset;
        (is_past
            && (!runner.is_stuck
                || self
                    .track
                    .lexer
                    .read_alone(runner.readings.state)
                    .lexeme
                    .kind
                    == FAULT))
            .then_some(runner)
    }

    fn run(&mut self, runner: &mut Runner, goal: usize) {
        while runner.reached < goal && !runner.is_stuck {
            match self.track.advance(&mut runner.readings) {
                Progress::Moved => runner.reached += 1,
                Progress::Accepted => runner.reached = usize::MAX,
                Progress::Stuck => runner.is_stuck = true,
            }
        }
    }

    fn winner(&mut self, runners: Vec<Runner>) -> Option<Runner> {
        // The trail is no root of the laps' collections, so it stays in the first recogniser.
        let mut first = None;
        let winner = self.run_laps(runners, &mut first);
        if let Some(mut first) = first {
            first.budget = self.track.recognizer.budget;
            *self.track.recognizer = first;
        }
        winner
    }

    fn run_laps(
        &mut self,
        mut runners: Vec<Runner>,
        first: &mut Option<Recognizer>,
    ) -> Option<Runner> {
        runners.sort_by_key(|runner| runner.repair.rank(self.error));
        let mut lap = MAX_EDIT + 1;
        loop {
            let granted = lap * STEPS_PER_TOKEN * runners.len();
            let spare = core::mem::replace(&mut self.track.recognizer.budget, granted);
            let goal = self.error + lap;
            for index in 0..runners.len() {
                while runners[index].reached < goal && !runners[index].is_stuck {
                    if self.track.recognizer.is_collection_due() {
                        let roots = runners.iter_mut().flat_map(|it| it.readings.roots());
                        let old = self.track.recognizer.collect(self.track.tables, roots);
                        *first = first.take().or(old);
                    }
                    let next = runners[index].reached + 1;
                    self.run(&mut runners[index], next);
                }
            }
            self.track.recognizer.budget = spare;
            let furthest = runners.iter().map(|runner| runner.reached).max()?;
            let is_over = furthest < goal || furthest == usize::MAX;
            let mut leaders: Vec<Runner> = Vec::new();
            for runner in runners
                .into_iter()
                .filter(|runner| runner.reached == furthest)
            {
                let is_alike = |leader: &&mut Runner| {
                    is_over || self.track.are_equal(&leader.readings, &runner.readings)
                };
                match leaders.iter_mut().find(is_alike) {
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

/// The next `count` tokens, or as many as come before the end of the input.
pub fn tokens_after(track: &mut Track<'_, '_>, readings: &Readings, count: usize) -> Vec<Lexed> {
    let mut state = readings.state;
    let next = |_| {
        let lexed = track.lexer.read_alone(state);
        state = lexed.after;
        (lexed.lexeme.kind != END).then_some(lexed)
    };
    (0..count).map_while(next).collect()
}
