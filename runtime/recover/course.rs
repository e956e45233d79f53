//! Runs candidates for a repair past the error, and finds the one that does best.
//!
//! The candidates run in laps that double, up to a horizon. Those that reach the same stack have
//! the same future, so the cheaper stands for both. The one that gets furthest wins, and of several
//! the cheapest. The [`Gauge`] adds to the cost of one that the indentation contradicts.

use alloc::vec::Vec;

use super::gauge::{Gauge, Probe, STRAIN, Verdict};
use super::indentation::{indent_before, rest_of_line};
use super::runner::{CONVINCING, Candidate, Reason, Runner};
use super::vocabulary::{Class, PER_TOKEN_BACK, Vocabulary};
use crate::lexer::{LexState, Lexed, Lexeme, UNDECIDED};
use crate::predict::{Progress, Readings, Track};
use crate::tables::{END, FAULT};

/// The most tokens that an ordinary repair puts in, and the most that it takes out. The search grows
/// exponentially with this, and a longer edit is rarely what the author meant.
pub const MAX_EDIT: usize = 3;
/// No candidate runs more tokens past the error, so an error's cost is bounded in any file. Only
/// rivals that nest differently get far, and they part at the end of a function, however long.
const HORIZON: usize = 2048;
/// A repair that deletes must get so far, or the search goes on. It is about ten statements.
const PROVEN: usize = 128;
/// The most candidates that run on once all are convincing. Those that are cut are the dearest.
const MAX_RUNNERS: usize = 4;
/// Steps that each runner gets for each token of a lap: several readings down and up all the tiers
/// of an expression. A runner that needs more counts as stuck.
const STEPS_PER_TOKEN: usize = 1000;
/// Lines after an error may have more tokens than they seem to, where a quote hides them.
const MAX_HIDDEN: usize = 128;

pub struct Course<'s, 't, 'a> {
    pub track: &'s mut Track<'t, 'a>,
    pub vocabulary: &'s Vocabulary,
    /// The readings before each of the last tokens. The last are stuck.
    pub trail: &'s [Readings],
    /// The token after each of those.
    pub next: Vec<Lexed>,
    gauges: Vec<Gauge>,
    pub error: usize,
    /// Where the written tokens from the error on begin, as far as they are needed.
    marks: Vec<u32>,
    unmarked: Option<LexState>,
    runners: Vec<Runner>,
}

impl<'s, 't, 'a> Course<'s, 't, 'a> {
    pub fn new(
        track: &'s mut Track<'t, 'a>,
        vocabulary: &'s Vocabulary,
        trail: &'s [Readings],
    ) -> Self {
        let next = Vec::from_iter(trail.iter().map(|it| track.lexer.read_alone(it.state)));
        let error = trail.len() - 1;
        let mut course = Self {
            track,
            vocabulary,
            trail,
            next,
            gauges: Vec::new(),
            error,
            marks: Vec::new(),
            unmarked: Some(trail[error].state),
            runners: Vec::new(),
        };
        let mut gauge = Gauge::default();
        gauge.watched_from = trail[error].state.offset;
        for (at, readings) in trail.iter().enumerate() {
            course.gauges.push(gauge);
            if let Some(later) = trail.get(at + 1) {
                let (probe, token) = (course.probe(readings), course.next[at].lexeme);
                if course.is_taken(token, later.state) {
                    course.approach(&mut gauge, readings, token);
                    gauge.after(probe, token.kind);
                }
            }
        }
        Gauge::keep_rhythm(&mut course.gauges);
        course
    }

    pub fn input(&self) -> &'a [u8] {
        self.track.lexer.matcher.input
    }

    fn probe<'p>(&'p self, readings: &'p Readings) -> Probe<'p, 't, 'a> {
        Probe {
            track: self.track,
            vocabulary: self.vocabulary,
            readings,
        }
    }

    fn is_written(&self, token: Lexeme) -> bool {
        let first = self.input().get(token.start as usize);
        (token.start < token.end || token.kind == UNDECIDED)
            && first.is_some_and(|byte| !byte.is_ascii_whitespace())
    }

    /// Whether a step to `after` has read `token`, and not one that `%insert` puts before it.
    fn is_taken(&self, token: Lexeme, after: LexState) -> bool {
        after.offset > token.start || !self.is_written(token)
    }

    fn approach(&self, gauge: &mut Gauge, readings: &Readings, token: Lexeme) {
        // A line such as `else` is indented like the start of its construct, and nested within it.
        if self.is_written(token) && !self.vocabulary.is_middle(token.kind) {
            gauge.reach(self.probe(readings), token.start);
            gauge.before(self.probe(readings), self.vocabulary.class(token.kind));
        }
    }

    /// A runner at a place of the trail, with an empty edit.
    pub fn start(&self, at: usize) -> Runner {
        Runner {
            candidate: Candidate {
                at,
                deleted: Vec::new(),
                supplied: Vec::new(),
                implied: Vec::new(),
                resume: self.trail[at].state,
                cost: (self.error - at) as u32 * PER_TOKEN_BACK,
                reason: Reason::Fits,
            },
            readings: self.trail[at].clone(),
            gauge: self.gauges[at],
            reached: 0,
            taken: 0,
            is_stuck: false,
            invented: None,
            has_rival: false,
            stays_on_line: false,
        }
    }

    /// Adds the next token to what `runner` deletes. Deletions come before what is supplied.
    pub fn delete(&mut self, runner: &mut Runner) -> Option<Lexeme> {
        let lexer = &mut *self.track.lexer;
        let lexed = lexer.read_alone(runner.candidate.resume);
        if lexed.lexeme.kind == END {
            return None;
        }
        runner.candidate.resume = lexer.after_dropped(runner.candidate.resume, lexed);
        runner.candidate.deleted.push(lexed.lexeme);
        Some(lexed.lexeme)
    }

    /// A copy of `runner` that also supplies the token `kind`, if that can come next.
    pub fn supply(&mut self, runner: &Runner, kind: u16) -> Option<Runner> {
        let at = runner.readings.state.offset as usize;
        self.supply_as(runner, Lexeme::new(kind, at, at))
    }

    /// The same for a token that may have text.
    pub fn supply_as(&mut self, runner: &Runner, token: Lexeme) -> Option<Runner> {
        let Some(readings) = self.track.after_inserting(&runner.readings, token.kind) else {
            // JavaScript's `{ go() }` needs a `;` that nobody writes.
            let context = (self.track.tables.context).filter(|it| it.inserts_before(token.kind));
            let inserted = context?.inserted_token().filter(|&it| it != token.kind)?;
            let is_first = runner
                .candidate
                .supplied
                .last()
                .is_none_or(|it| it.kind != inserted);
            let mut between = is_first.then(|| self.supply(runner, inserted))??;
            (between.candidate.implied).push(runner.candidate.supplied.len());
            between.candidate.cost += 1;
            return self.supply_as(&between, token);
        };
        let (mut gauge, class) = (runner.gauge, self.vocabulary.class(token.kind));
        let (before, after) = (self.probe(&runner.readings), self.probe(&readings));
        // Punctuation belongs to the line before it, and a word or a name may begin the next.
        let next = self.next[runner.candidate.at].lexeme;
        let leads = matches!(class, Class::Word | Class::Name | Class::Value);
        let leads = (leads || !runner.candidate.deleted.is_empty()) && !runner.stays_on_line;
        if leads && self.is_written(next) {
            gauge.reach(before, next.start);
        }
        gauge.before(before, class);
        let may_open = matches!(class, Class::Opener | Class::Word | Class::Closer);
        let outside = may_open.then(|| gauge.depth(before));
        gauge.after(after, token.kind);
        let mut invented = runner.invented;
        if let Some(outside) = outside {
            let inside = gauge.depth(after);
            invented = (invented.filter(|&depth| depth <= inside))
                .or((inside > outside).then_some(inside));
        }
        let (mut candidate, tables) = (runner.candidate.clone(), self.track.tables);
        let text = tables.token(token.kind).example;
        candidate.resume = (self.track.lexer).after_supplied(candidate.resume, token.kind, text);
        candidate.supplied.push(token);
        Some(Runner {
            candidate,
            readings,
            gauge,
            invented,
            ..*runner
        })
    }

    /// Ends the edit of `runner`, which can then read on.
    pub fn finish(&mut self, runner: &mut Runner) {
        let own = &runner.candidate;
        if let (Some(first), []) = (own.deleted.first(), &own.supplied[..]) {
            // The line stays unless the deletion takes all of it.
            let next = self.track.lexer.read_alone(own.resume).lexeme;
            if self.is_written(*first)
                && self.is_written(next)
                && indent_before(self.input(), next.start).is_none()
            {
                (runner.gauge).reach(self.probe(&runner.readings), first.start);
            }
        }
        runner.readings.move_to(own.resume);
    }

    /// Lets `runner` compete, at this further `cost`, if it gets over the error and the token after
    /// its edit.
    pub fn enter(&mut self, mut runner: Runner, cost: u32, reason: Reason) {
        runner.candidate.cost += cost;
        runner.candidate.reason = reason;
        self.finish(&mut runner);
        if !self.catch_up(&mut runner) {
            return;
        }
        self.mark(MAX_EDIT + 1);
        let offset = runner.readings.state.offset;
        let deleted = self.marks.partition_point(|&mark| mark < offset);
        self.run(&mut runner, deleted + 1);
        let next = || self.track.lexer.read_alone(runner.readings.state).lexeme;
        let next = runner.is_stuck.then(next);
        match (next.map(|next| next.kind), reason) {
            (None, _) => {}
            // Stray text is a mistake of its own.
            (Some(FAULT), _) if runner.reached > 0 => {}
            // So is another closer that the input lacks.
            (Some(END), Reason::Unmatched(_)) if runner.taken > 1 => {
                runner.reached = usize::MAX - 1
            }
            _ => return,
        }
        self.runners.push(runner);
    }

    /// How many runners compete.
    pub fn entered(&self) -> usize {
        self.runners.len()
    }

    /// Runs a runner whose edit is before the error up to there. It is of no use if it gets stuck, or
    /// falls in with the trail again.
    fn catch_up(&mut self, runner: &mut Runner) -> bool {
        let (trail, mut at) = (self.trail, runner.candidate.at);
        while runner.readings.state.offset < trail[self.error].state.offset {
            if self.step(runner) != Progress::Moved {
                return false;
            }
            let offset = runner.readings.state.offset;
            at += trail[at..].partition_point(|place| place.state.offset < offset);
            if (trail.get(at)).is_some_and(|place| self.track.are_equal(place, &runner.readings)) {
                return false;
            }
        }
        true
    }

    pub fn step(&mut self, runner: &mut Runner) -> Progress {
        if runner.taken < PROVEN {
            self.track.recognizer.put_off_pruning();
        }
        let next = self.track.lexer.read(runner.readings.state);
        let token = next.without_insertion().unwrap_or(next).lexeme;
        self.approach(&mut runner.gauge, &runner.readings, token);
        let progress = self.track.advance_over(&mut runner.readings, next);
        if progress == Progress::Moved && self.is_taken(token, runner.readings.state) {
            let probe = self.probe(&runner.readings);
            runner.gauge.after(probe, token.kind);
            runner.taken += 1;
            if self.vocabulary.class(token.kind) == Class::Closer {
                runner.invented = (runner.invented).filter(|&it| it <= runner.gauge.depth(probe));
            }
        }
        progress
    }

    fn mark(&mut self, count: usize) {
        while self.marks.len() < count
            && let Some(state) = self.unmarked
        {
            let lexed = self.track.lexer.read_alone(state);
            self.unmarked = (lexed.lexeme.kind != END).then_some(lexed.after);
            if self.is_written(lexed.lexeme) {
                self.marks.push(lexed.lexeme.start);
            }
        }
    }

    /// Runs until `goal` tokens from the error on are behind it. Candidates may split the text into
    /// tokens differently, so progress is measured in the text.
    pub fn run(&mut self, runner: &mut Runner, goal: usize) {
        self.mark(goal);
        let limit = runner.taken + goal + MAX_HIDDEN;
        while !runner.is_stuck && runner.reached != usize::MAX {
            let offset = runner.readings.state.offset;
            let passed = self.marks.partition_point(|&mark| mark < offset);
            // A string that swallows the text has not parsed it.
            runner.reached = passed.min(2 * runner.taken + runner.size());
            if runner.reached >= goal || runner.taken >= limit {
                runner.reached = runner.reached.max(goal);
                return;
            }
            match self.step(runner) {
                Progress::Moved => {}
                Progress::Accepted => (runner.reached, runner.invented) = (usize::MAX, None),
                Progress::Stuck => runner.is_stuck = true,
            }
        }
    }

    /// The best of the runners that have entered since the last call, and of `champion`.
    pub fn winner(&mut self, champion: Option<Runner>) -> Option<Runner> {
        if self.runners.is_empty() {
            return champion;
        }
        if let Some(champion) = champion {
            self.enter_again(champion);
        }
        let (mut runners, mut fallen) = (core::mem::take(&mut self.runners), Vec::new());
        let mut lap = 1;
        loop {
            let granted = (lap + MAX_HIDDEN) * STEPS_PER_TOKEN * runners.len();
            let spare = core::mem::replace(&mut self.track.recognizer.budget, granted);
            (runners.iter_mut()).for_each(|runner| self.run(runner, lap));
            let spent = granted - self.track.recognizer.budget;
            self.track.recognizer.budget = spare.saturating_sub(spent);
            runners = self.leaders(runners, &mut fallen);
            let Some(first) = runners.first() else {
                break;
            };
            if lap > CONVINCING && first.invented.is_none() {
                // One line may be indented oddly, so it rules out only a rival of an evident repair.
                let is_evident = first.candidate.reason != Reason::Fits;
                let most = first.gauge.strain + if is_evident { 0 } else { STRAIN };
                runners.retain(|runner| runner.gauge.strain <= most);
                // Deleting the token that a mistake shows at often only puts off the error.
                let is_proven = lap >= PROVEN || !runners[0].discards_text();
                if runners.len() == 1 && is_proven {
                    break;
                }
            }
            if lap >= HORIZON {
                // A later mistake may upset the count, so it does not overrule the indentation or the rhythm.
                let most = runners[0].gauge.cost();
                runners.retain(|runner| runner.gauge.cost() <= most);
                self.keep_balanced(&mut runners);
                break;
            }
            runners.truncate(if lap > CONVINCING {
                MAX_RUNNERS
            } else {
                usize::MAX
            });
            lap *= if lap < CONVINCING { 4 } else { 2 };
        }
        if let Some(first) = runners.into_iter().find(|it| self.is_credible(it)) {
            return Some(first);
        }
        fallen.retain(|runner| self.is_credible(runner));
        let furthest = fallen.iter().map(|runner| runner.reached).max()?;
        fallen.retain(|runner| runner.reached == furthest);
        let best = (0..fallen.len()).min_by_key(|&index| fallen[index].score())?;
        let mut best = fallen.swap_remove(best);
        best.has_rival |= fallen.iter().any(|other| best.rivals(other));
        Some(best)
    }

    /// Takes a winner back to the start, so that it can be compared with others lap by lap.
    fn enter_again(&mut self, champion: Runner) {
        let own = champion.candidate;
        let mut runner = Some(self.start(own.at));
        if let Some(runner) = &mut runner {
            runner.candidate.deleted = own.deleted.clone();
            runner.has_rival = champion.has_rival;
        }
        for &token in &own.supplied {
            runner = runner.and_then(|runner| self.supply_as(&runner, token));
        }
        if let Some(mut runner) = runner {
            let reason = own.reason;
            runner.candidate = own;
            self.enter(runner, 0, reason);
        }
    }

    /// Those of `runners` that are not stuck, the best first and one for each future.
    fn leaders(&self, runners: Vec<Runner>, fallen: &mut Vec<Runner>) -> Vec<Runner> {
        let mut leaders: Vec<Runner> = Vec::new();
        for mut runner in runners {
            if runner.is_stuck {
                fallen.push(runner);
                continue;
            }
            let is_alike = |leader: &Runner| {
                leader.reached.min(runner.reached) == usize::MAX
                    || self.track.are_equal(&leader.readings, &runner.readings)
            };
            if let Some(index) = leaders.iter().position(is_alike) {
                let mut other = leaders.remove(index);
                if other.score() <= runner.score() {
                    core::mem::swap(&mut other, &mut runner);
                }
                runner.has_rival |= runner.rivals(&other);
            }
            let at = leaders.partition_point(|leader| leader.score() <= runner.score());
            leaders.insert(at, runner);
        }
        leaders
    }

    fn is_credible(&self, runner: &Runner) -> bool {
        let own = &runner.candidate;
        // An edit before the error that gains only a few tokens may have done so by chance.
        let is_chance =
            own.reason == Reason::Fits && own.at < self.error && runner.reached <= MAX_EDIT;
        // A later error would come from the made-up opener, unless the lines are indented for it, or
        // another mistake has come before its closer on the same line.
        let is_closed_later = || {
            let mut depth = 0;
            let rest = rest_of_line(self.input(), runner.readings.state.offset as usize);
            rest.iter().any(|byte| {
                depth += i32::from(b"([{".contains(byte)) - i32::from(b")]}".contains(byte));
                depth < 0
            })
        };
        let is_invention = runner.invented.is_some()
            && (runner.gauge.verdict)
                .map_or_else(|| !is_closed_later(), |it| it != Verdict::Nested);
        // So would one from a made-up quote that nothing closes.
        let is_in_string = |state| self.track.lexer.closing_quote(state).is_some();
        let opens_string = runner.is_stuck
            && !is_in_string(self.trail[own.at].state)
            && is_in_string(own.resume)
            && is_in_string(runner.readings.state);
        !is_chance && !is_invention && !opens_string
    }
}
