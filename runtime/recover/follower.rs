//! The recogniser runs ahead to the next error, and the tree's builder follows at a distance.
//!
//! The builder can go only as far as one reading is known to win, and must stay behind the tokens
//! that a repair might change. It repeats the recogniser's choices, so it looks at nothing ahead.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::MAX_BACK;
use super::builder::{Edit, TreeBuilder};
use super::first_error::Describe;
use super::guide::{Attempt, Guide, UNSURE_TOKENS};
use super::outline::Built;
use super::scout::Scout;
use crate::engine::Step;
use crate::error::Draft;
use crate::lexer::{LexState, Lexeme};
use crate::predict::{Halt, Job, Progress, Readings, Recognizer, Track};

/// The scout runs once so many tokens have followed a repair with no error. It reads the whole
/// input, which would be wasted on errors that come in a cluster.
const CALM: usize = 8;
/// The builder catches up when the recogniser has about so many frames. That is before a collection
/// is due, so text with one reading needs none.
const MAX_BACKLOG: usize = 1 << 14;
/// The tokens that the lexer remembers, since each candidate for a repair reads the same ones. It
/// is the power of two that holds those around an error with few collisions.
const REMEMBERED: usize = 256;

/// A preview copies the stack, so a deeper one gets none, and many errors in deep input stay linear.
/// This is about a hundred nested blocks.
const MAX_PREVIEWED: usize = 1 << 12;

pub enum Stop {
    Accepted,
    /// The last of the trail cannot take the next token.
    Stuck,
    /// The last of the trail has come to the limit.
    Paused,
    /// The input has two trees. Recovery can go on with one of them.
    Ambiguous(Box<Draft>),
    /// Nothing is checked from this error on.
    Abandoned(Box<Draft>),
    /// The same, since the races cost too much.
    OverBudget(Box<Draft>),
}

impl Stop {
    pub fn abandoned(last: Draft) -> Self {
        Self::Abandoned(Box::new(last))
    }
}

pub struct Follower<'j, 'a> {
    pub job: Job<'j>,
    describe: Option<Describe>,
    pub builder: TreeBuilder<'j, 'a>,
    pub scout: Scout<'j>,
    pub recognizer: Recognizer,
    /// The readings before each of the last tokens, since the last edit. Never empty.
    pub trail: VecDeque<Readings>,
    /// How many tokens come before the last of the trail.
    pub count: usize,
    /// The last place since the last edit at which one reading was left, with its count.
    last_single: Option<(Readings, usize)>,
    /// The steps taken while several readings were left.
    raced: u64,
    /// Where the builder is to go by races of its own, which tell whether the input is ambiguous.
    doubtful_until: Option<LexState>,
    /// Whether the scout has led the builder on since the last edit.
    has_leapt: bool,
    /// The offset at which to pause, for an edit that is planned there. Nothing leaps beyond it.
    pub(super) limit: u32,
}

impl<'j, 'a> Follower<'j, 'a> {
    pub fn new(
        job: &Job<'j>,
        describe: Option<Describe>,
        mut builder: TreeBuilder<'j, 'a>,
        scout: Scout<'j>,
    ) -> Self {
        builder.engine.reader.lexer.remember(REMEMBERED);
        let mut follower = Self {
            job: *job,
            describe,
            builder,
            scout,
            recognizer: Recognizer::default(),
            trail: VecDeque::new(),
            count: 0,
            last_single: None,
            raced: 0,
            doubtful_until: None,
            has_leapt: false,
            limit: u32::MAX,
        };
        follower.restart();
        follower
    }

    /// Runs `work` on the trail, with `budget` steps. Also returns the steps that it took.
    pub fn on_track<T>(
        &mut self,
        budget: usize,
        work: impl FnOnce(&mut Track<'_, '_>, &[Readings]) -> T,
    ) -> (T, usize) {
        let (engine, terms) = (&mut self.builder.engine, self.job.terms());
        self.recognizer.budget = budget;
        let mut track = Track {
            tables: terms.tables,
            oracle: terms.oracle,
            contest: self.job.contest(),
            base: &engine.predictor.base.symbols,
            lexer: &mut engine.reader.lexer,
            recognizer: &mut self.recognizer,
            hook: &mut |lexeme| terms.earlier_answer(lexeme),
            lookahead: None,
            taken: Vec::new(),
        };
        let result = work(&mut track, self.trail.make_contiguous());
        (result, budget.saturating_sub(self.recognizer.budget))
    }

    /// Starts the recogniser anew where the builder is.
    pub fn restart(&mut self) {
        let engine = &mut self.builder.engine;
        engine.predictor.base.copy_symbols(&engine.stack);
        self.recognizer.clear();
        if let Some(reuse) = &mut self.builder.reuse {
            reuse.restart(&mut engine.reader.lexer, &mut self.recognizer);
        }
        let mut readings = Readings::default();
        readings.restart(engine.reader.state, &engine.predictor.base.symbols);
        self.last_single = Some((readings.clone(), self.count));
        self.trail.clear();
        self.trail.push_back(readings);
    }

    /// Has the builder, which is level with the recogniser, go where `attempt` leads. It stops
    /// before the tokens that a repair might change.
    pub fn leap(&mut self, attempt: &Attempt, shift: u32) {
        let Some(made) = self.builder.place_in(attempt) else {
            return self.scout.give_up();
        };
        let engine = &self.builder.engine;
        let from = engine.reader.state.offset;
        let mut guide = Guide::new(attempt, engine, made, shift, MAX_BACK + UNSURE_TOKENS);
        self.count += self.builder.read_along(&mut guide);
        let to = self.builder.engine.reader.state.offset;
        self.scout.note_spared(to.saturating_sub(from) as usize);
        self.restart();
    }

    /// Has the builder follow the first of `readings`, and starts again from there.
    pub fn commit(&mut self, readings: &Readings, count: usize) -> Result<(), Stop> {
        self.replay(readings);
        self.follow(readings.state)?;
        self.count = count;
        self.restart();
        Ok(())
    }

    /// Has the builder follow the stuck reading up to the start of the trail, and shows what it
    /// would have built at the error. The trail is then read again.
    pub fn survey<T>(&mut self, look: impl FnOnce(Built<'_>) -> T) -> Result<Option<T>, Stop> {
        let (first, last) = (
            self.trail[0].state,
            self.trail[self.trail.len() - 1].clone(),
        );
        self.replay(&last);
        // The first of the trail may be a place that only another reading has, within a `>>`.
        self.follow_until(|at| at == first || at == last.state || at.offset > first.offset)?;
        let is_shallow = self.builder.engine.stack.len() <= MAX_PREVIEWED;
        let seen = is_shallow.then(|| self.builder.preview(last.state, look));
        let predictor = &mut self.builder.engine.predictor;
        (predictor.halt, predictor.replay) = Default::default();
        let count = self.count;
        self.restart();
        while self.trail[self.trail.len() - 1].state != last.state && self.lengthen_trail() {}
        self.count = count;
        self.last_single = None;
        Ok(seen)
    }

    /// Reads one more token for an edit that is further on, and returns whether that has worked.
    pub fn lengthen_trail(&mut self) -> bool {
        let mut readings = self.trail[self.trail.len() - 1].clone();
        let (progress, _) = self.on_track(usize::MAX, |track, _| track.advance(&mut readings));
        if progress == Progress::Moved {
            self.trail.push_back(readings);
            self.count += 1;
        }
        progress == Progress::Moved
    }

    /// Makes it pause at the first place between two tokens from `limit` on.
    pub fn pause_at(&mut self, limit: u32) {
        self.limit = limit;
        self.scout.stop_at(limit as usize);
    }

    /// Gives the builder the choices of the first of `readings`.
    fn replay(&mut self, readings: &Readings) {
        if let Some(racer) = self.job.racer {
            self.recognizer.budget = self.job.terms().steps_at(readings.state.offset);
            racer.replay(
                self.job.tables,
                &mut self.recognizer,
                readings,
                &mut self.builder.engine.predictor.replay,
            );
        }
    }

    fn follow(&mut self, goal: LexState) -> Result<(), Stop> {
        self.follow_until(|state| state == goal)
    }

    fn follow_until(&mut self, is_goal: impl Fn(LexState) -> bool) -> Result<(), Stop> {
        let Some(step) = self.builder.read_to(&is_goal as &dyn Fn(LexState) -> bool) else {
            return Ok(());
        };
        let (halt, next) = (
            self.builder.engine.predictor.halt.take(),
            self.builders_next(),
        );
        let TreeBuilder {
            engine,
            open,
            open_marks,
            ..
        } = &self.builder;
        Err(match (step, halt, self.describe) {
            (Step::Accepted, ..) => Stop::Accepted,
            (Step::TooDeep, ..) => {
                Stop::abandoned(Draft::too_deep(next.span(), self.job.max_depth))
            }
            (_, Some(Halt::Ambiguous(ambiguity)), Some(describe)) => Stop::Ambiguous(Box::new(
                (describe.ambiguity)(engine, open, open_marks, &ambiguity),
            )),
            (_, Some(Halt::OverBudget(rule)), Some(describe)) => {
                self.builder.engine.job.steps_per_byte = self.job.steps_per_byte;
                Stop::OverBudget(Box::new((describe.over_budget)(
                    &mut self.builder.engine,
                    rule,
                )))
            }
            _ => Stop::abandoned(Draft::unexpected(&self.job, next, &[])),
        })
    }

    fn builders_next(&mut self) -> Lexeme {
        let reader = &mut self.builder.engine.reader;
        reader.lexer.read_alone(reader.state).lexeme
    }

    /// Puts an edit at the place `at` of the trail, whose readings can take its tokens.
    pub fn apply(&mut self, at: usize, edit: Edit) {
        let mut readings = self.trail[at].clone();
        self.on_track(usize::MAX, |track, _| {
            for lexeme in &edit.supplied {
                track.insert(&mut readings, lexeme.kind);
            }
        });
        readings.move_to(edit.resume);
        self.count = self.count + at + 1 + edit.deleted.len() - self.trail.len();
        (self.last_single, self.has_leapt) = (None, false);
        self.trail.clear();
        self.trail.push_back(readings);
        self.scout.note(&edit);
        if let Some(reuse) = &mut self.builder.reuse {
            reuse.break_off(&mut self.builder.engine.reader.lexer, &mut self.recognizer);
        }
        self.builder.edits.push_back(edit);
    }

    /// Whether a leap has left too short a trail for a repair. The scout's run may take a way that
    /// the builder gave up at an earlier error, and so get past the place where this one is stuck.
    pub fn is_misled(&mut self) -> bool {
        core::mem::take(&mut self.has_leapt) && self.trail.len() <= MAX_BACK
    }

    /// Reads on as far as the input is right.
    pub fn run(&mut self) -> Stop {
        loop {
            if let Err(stop) = self.read_token() {
                return stop;
            }
        }
    }

    fn read_token(&mut self) -> Result<(), Stop> {
        if let Some(goal) = self.doubtful_until {
            self.follow(goal)?;
            self.doubtful_until = None;
            self.restart();
        }
        if self.recognizer.is_collection_due() {
            let single = self.last_single.iter_mut().map(|(readings, _)| readings);
            let reused = (self.builder.reuse.as_mut()).map(|it| it.roots(&mut self.recognizer));
            let roots = self
                .trail
                .iter_mut()
                .chain(single)
                .flat_map(Readings::roots)
                .chain(reused.into_iter().flatten());
            self.recognizer.budget = self.job.terms().steps_at(u32::MAX);
            self.recognizer.collect(self.job.tables, roots);
            if self.recognizer.budget == 0 {
                return Err(self.over_budget());
            }
        }
        if self.trail[self.trail.len() - 1].state.offset >= self.limit {
            if let Some(reuse) = &mut self.builder.reuse {
                reuse.forget_from(self.limit);
            }
            return Err(Stop::Paused);
        }
        self.pass_stretches();
        let mut readings = self.trail[self.trail.len() - 1].clone();
        let watermark = self.recognizer.watermark();
        let (progress, steps) = self.on_track(usize::MAX, |track, _| track.advance(&mut readings));
        self.recognizer.find_ties(self.job.tables, watermark);
        let is_single = readings.is_single(&self.recognizer);
        self.raced += if is_single { 0 } else { steps as u64 };
        if self.recognizer.budget == 0
            || self.raced > self.job.terms().credit_at(readings.state.offset)
        {
            return Err(self.over_budget());
        }
        if progress == Progress::Stuck {
            return self.undo_late_pass().then_some(()).ok_or(Stop::Stuck);
        }
        self.count += 1;
        if is_single {
            let may_be_ambiguous = self.recognizer.history.has_ties;
            let before = self.last_single.replace((readings.clone(), self.count));
            match before {
                Some((before, _)) if may_be_ambiguous => {
                    self.doubtful_until = Some(readings.state);
                    return self.commit(&before, self.count);
                }
                _ if may_be_ambiguous || progress == Progress::Accepted => {
                    return self.commit(&readings, self.count);
                }
                _ => {}
            }
            if self.scout.is_due
                && self.trail.len() > CALM
                && let Some((attempt, shift)) = self.scout_from(readings.state)
            {
                self.commit(&readings, self.count)?;
                self.leap(&attempt, shift);
                self.has_leapt = true;
                return Ok(());
            }
        }
        self.trail.push_back(readings);
        let oldest = (self.trail.len() > MAX_BACK + 1)
            .then(|| self.trail.pop_front())
            .flatten();
        match oldest {
            // A new start would lose sight of the stretches that have begun.
            Some(oldest)
                if self.builder.reuse.is_none()
                    && self.recognizer.size() > MAX_BACKLOG
                    && oldest.is_single(&self.recognizer) =>
            {
                self.commit(&oldest, self.count - self.trail.len())
            }
            _ => Ok(()),
        }
    }

    /// The scout's run and its shift, if that leads beyond `state`.
    fn scout_from(&mut self, state: LexState) -> Option<(Attempt, u32)> {
        let (mut attempt, shift) = self.scout.report()?;
        attempt.cut_at_difference(&mut self.builder.engine, state, shift);
        let offset = state.offset.wrapping_sub(shift);
        (attempt.leads_beyond(offset, MAX_BACK + UNSURE_TOKENS)).then_some((attempt, shift))
    }

    /// The builder goes to the start of the race, and runs into the budget itself to name the rule.
    fn over_budget(&mut self) -> Stop {
        if let Some(reuse) = &mut self.builder.reuse {
            reuse.has_met_limit = true;
        }
        if let Some((before, count)) = self.last_single.take()
            && let Err(stop) = self.commit(&before, count)
        {
            return stop;
        }
        let engine = &mut self.builder.engine;
        engine.job.steps_per_byte = 0;
        let stop = self.follow(LexState::FINISHED).err();
        stop.unwrap_or(Stop::Accepted)
    }
}
