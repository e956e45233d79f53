//! Reports each error and gets past it.
//!
//! The best repair edits the tokens. If there is none, tokens are skipped up to one that something
//! on the stack can use. The search is paid for in steps, out of a credit that grows with the
//! tokens read, so results repeat and the whole stays linear.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::builder::{Edit, TreeBuilder};
use super::course::Course;
use super::detour::{Detour, Plan};
use super::expected::{expected, first_draft, found, unterminated};
use super::follower::{Follower, Stop};
use super::known::KnownMistake;
use super::outline::{Built, Surveyor};
use super::runner::{CONVINCING, Candidate, Reason, Runner};
use super::suspects::{Suspect, suspects};
use super::vocabulary::Vocabulary;
use super::wording::Finding;
use crate::error::{Draft, ErrorKind};
use crate::lexer::{FaultKind, Lexed, Lexeme, Role};
use crate::predict::Job;
use crate::tables::{END, FAULT};

/// The most steps of the search for one repair, which take some tens of milliseconds.
const MOST_PER_ERROR: usize = 1_000_000;
/// The credit at first, so that the errors which a person reads first get a full search.
const FIRST_CREDIT: usize = 10 * MOST_PER_ERROR;
/// What each token adds: about what the recogniser takes to read it in one reading, so that the
/// searches cost no more than the reading does.
const CREDIT_PER_TOKEN: usize = 100;
/// With the credit spent, there is still enough to try some single tokens at the error itself.
const LEAST_PER_ERROR: usize = 10 * CREDIT_PER_TOKEN;
/// A look at a record and at the indentation of its line takes about as long as so many steps.
const STEPS_PER_VISIT: usize = 4;
/// The most steps for the suspects of one detour, which bounds their memory to some tens of megabytes.
const MOST_PER_DETOUR: usize = 2 * MOST_PER_ERROR;
/// How far down the stack skipping looks for something that can use a token. The bound keeps it
/// linear on deep input, and lies beyond the tiers of an expression and the statement around it.
const MAX_ABANDONED: usize = 64;
/// After skipping or a broken token, an error within so many more tokens is taken for its echo.
/// With the token that ended the skipping, these are the three for which yacc stays quiet.
const ECHO: usize = 2;

pub struct Recovery<'r, 'j, 'a> {
    follower: Follower<'j, 'a>,
    vocabulary: &'r Vocabulary,
    plan: &'r mut Plan,
    /// How many of the plan's detours are behind it.
    detours_taken: usize,
    errors: Vec<Draft>,
    max_errors: usize,
    spent: usize,
    /// Errors before the token of this number are not reported.
    quiet_until: usize,
    /// The number of the token at which the last error was.
    last_error: Option<usize>,
    goes_back: bool,
}

pub enum Ending {
    Complete,
    /// Nothing is checked from this error on.
    Abandoned(Box<Draft>),
    /// The plan has a new detour, for the last error.
    GoesBack,
    /// The pass must be repeated without the scout.
    Misled,
}

/// What a search has found.
enum Cure {
    Repair(Box<Finding>),
    Known(KnownMistake),
}

impl<'r, 'j, 'a> Recovery<'r, 'j, 'a> {
    pub fn new(
        follower: Follower<'j, 'a>,
        vocabulary: &'r Vocabulary,
        plan: &'r mut Plan,
        max_errors: usize,
    ) -> Self {
        Self {
            follower,
            vocabulary,
            plan,
            detours_taken: 0,
            errors: Vec::new(),
            max_errors,
            spent: 0,
            quiet_until: 0,
            last_error: None,
            goes_back: false,
        }
    }

    pub fn run(mut self) -> (TreeBuilder<'j, 'a>, Vec<Draft>, Ending) {
        let ending = loop {
            let outcome = match self.follower.run() {
                Stop::Stuck if self.follower.is_misled() => break Ending::Misled,
                Stop::Stuck => self.mend(),
                Stop::Paused => {
                    self.take_detour();
                    Ok(())
                }
                Stop::Ambiguous(draft) if self.errors.len() < self.max_errors => {
                    self.errors.push(*draft);
                    Ok(())
                }
                Stop::Ambiguous(draft) => Err(Stop::abandoned(self.too_many(*draft))),
                // The input is known to be wrong, and without its mistake it may be quick to parse.
                Stop::OverBudget(_) if !self.errors.is_empty() => {
                    self.follower.builder.give_up();
                    break Ending::Complete;
                }
                stop => Err(stop),
            };
            match outcome {
                Err(Stop::Abandoned(last) | Stop::Ambiguous(last) | Stop::OverBudget(last)) => {
                    break Ending::Abandoned(last);
                }
                Err(_) => break Ending::Complete,
                Ok(()) if self.goes_back => break Ending::GoesBack,
                Ok(()) => {}
            }
        };
        (self.follower.builder, self.errors, ending)
    }

    fn too_many(&self, extra: Draft) -> Draft {
        let message = format!("too many errors: stopped after {}", self.max_errors);
        Draft::new(
            ErrorKind::TooManyErrors,
            extra.span,
            message,
            "the input from here on is not checked",
        )
    }

    /// The steps that the search may take for the present error.
    fn allowance(&self) -> usize {
        let earned = self
            .follower
            .count
            .saturating_mul(CREDIT_PER_TOKEN)
            .saturating_add(FIRST_CREDIT);
        (earned.saturating_sub(self.spent) / 2).clamp(LEAST_PER_ERROR, MOST_PER_ERROR)
    }

    /// Lets the builder catch up with a place of the trail.
    fn commit(&mut self, at: usize) -> Result<(), Stop> {
        let follower = &mut self.follower;
        let (readings, count) = (
            follower.trail[at].clone(),
            follower.count + at + 1 - follower.trail.len(),
        );
        follower.commit(&readings, count)
    }

    /// Reports the error at which the recogniser is stuck, and gets past it.
    fn mend(&mut self) -> Result<(), Stop> {
        let (granted, count) = (self.allowance(), self.follower.count);
        let (next, mut draft) = self.examine(granted)?;
        let found = next.lexeme;
        let is_stalled = self.last_error.is_some_and(|last| count <= last);
        let is_echo = is_stalled || (count < self.quiet_until && found.kind != FAULT);
        if !is_echo && self.errors.len() >= self.max_errors {
            self.commit(self.follower.trail.len() - 1)?;
            return Err(Stop::abandoned(self.too_many(draft)));
        }
        let number = (!is_echo).then_some(self.errors.len());
        let fault = found.fault.map(|fault| fault.kind);
        let is_broken =
            fault.is_some_and(|it| !matches!(it, FaultKind::Unknown | FaultKind::Rejected));
        let (mut cure, mut suspects) = (None, Vec::new());
        if !is_stalled {
            suspects = self.suspects(found, granted)?;
            cure = self.search(granted, &suspects, is_broken);
        }
        if !is_echo && self.is_further_back(&suspects, cure.as_ref()) {
            self.goes_back = self.plan.add(&suspects, &draft, found);
        }
        let (job, error) = (self.follower.job, self.follower.trail.len() - 1);
        self.last_error = if is_broken {
            self.last_error
        } else {
            Some(count)
        };
        match cure {
            _ if self.goes_back => {}
            Some(Cure::Repair(finding)) => {
                draft = finding.explain(&job, draft, found);
                self.apply(finding.candidate, number);
            }
            Some(Cure::Known(mistake)) => {
                draft = draft.known(job.tables, mistake.gates[0], mistake.span.clone());
                self.read_as(mistake);
            }
            None if is_broken => {
                self.quiet_until = count + 1 + ECHO;
                self.replace_broken(error, next, number);
            }
            None => self.skip(error, number, is_stalled)?,
        }
        self.errors.extend((!is_echo).then_some(draft));
        Ok(())
    }

    /// The token at which the recogniser is stuck, and the error as `parse` would give it.
    fn examine(&mut self, granted: usize) -> Result<(Lexed, Draft), Stop> {
        let (job, error) = (self.follower.job, self.follower.trail.len() - 1);
        // The first error is exact whatever that costs.
        let is_first = self.errors.is_empty();
        let exact = match is_first {
            true => usize::MAX,
            false => granted + 32 * job.tables.tokens.len(),
        };
        let ((previous, next, expected, draft), steps) =
            self.follower.on_track(exact, |track, trail| {
                let previous = error
                    .checked_sub(1)
                    .map(|at| found(track, &trail[at]).lexeme);
                let next = found(track, &trail[error]);
                let expected = expected(track, &trail[error], next.lexeme);
                let tokens = (previous, next.lexeme);
                let draft = first_draft(&job, track, &trail[error], tokens, &expected);
                (previous, next, expected, draft)
            });
        self.spent += steps;
        // Looking for a token that never ends may read the rest of the input, so it is done once.
        let nearby = previous.map(|token| (error - 1, token));
        for (at, token) in nearby.into_iter().chain([(error, next.lexeme)]) {
            if is_first
                && self.last_error.is_none()
                && let Some(broken) = unterminated(&job, token)
            {
                self.commit(at)?;
                return Err(Stop::abandoned(Draft::unexpected(&job, broken, &expected)));
            }
        }
        Ok((next, draft))
    }

    /// The places where the indentation says that a closer is lost or extra.
    fn suspects(&mut self, found: Lexeme, granted: usize) -> Result<Vec<Suspect>, Stop> {
        let (Job { tables, input, .. }, vocabulary) = (self.follower.job, self.vocabulary);
        if found.kind == FAULT {
            return Ok(Vec::new());
        }
        let surveyor = Surveyor {
            tables,
            vocabulary,
            input,
        };
        let outline = |built: Built<'_>| surveyor.outline(built, found, granted / STEPS_PER_VISIT);
        let (constructs, visits) = self.follower.survey(outline)?.unwrap_or_default();
        self.spent += visits * STEPS_PER_VISIT;
        Ok(suspects(tables, &constructs))
    }

    /// Whether the likeliest suspect is before the trail, and nothing on the trail is likelier.
    fn is_further_back(&self, suspects: &[Suspect], cure: Option<&Cure>) -> bool {
        let is_explained = match cure {
            Some(Cure::Repair(finding)) => {
                use Reason::*;
                finding.is_convincing
                    && matches!(finding.candidate.reason, Misspelt | Unclosed { .. })
            }
            known => known.is_some(),
        };
        let start = self.follower.trail[0].state.offset;
        !is_explained && suspects.first().is_some_and(|first| first.after < start)
    }

    /// For a token that `is_broken`, the only question is where a string was meant to end.
    fn search(&mut self, granted: usize, suspects: &[Suspect], is_broken: bool) -> Option<Cure> {
        let (watermark, vocabulary) = (self.follower.recognizer.watermark(), self.vocabulary);
        let (cure, steps) = self.follower.on_track(granted, |track, trail| {
            let mut course = Course::new(track, vocabulary, trail);
            let known = course.known_mistake();
            let best = match is_broken {
                true => course.best_end_of_string(),
                false => course.best(suspects),
            };
            // The author's message comes first, unless a repair does better.
            let beats = |known: &KnownMistake, best: &Runner| {
                let is_sure = best.candidate.reason == Reason::Misspelt;
                best.reached.min(CONVINCING + 1) + usize::from(is_sure) > known.reached
            };
            match known.filter(|known| !best.as_ref().is_some_and(|best| beats(known, best))) {
                Some(known) => Some(Cure::Known(known)),
                None => best.map(|best| Cure::Repair(Box::new(Finding::new(&course, best)))),
            }
        });
        self.follower.recognizer.rewind(watermark);
        self.spent += steps;
        cure
    }

    fn apply(&mut self, candidate: Candidate, error: Option<usize>) {
        let is_unmatched = matches!(candidate.reason, Reason::Unmatched(_));
        if is_unmatched {
            // One token may show that two closers are lost, as the end of the input does.
            self.last_error = None;
        }
        let edit = Edit {
            at: self.follower.trail[candidate.at].state,
            resume: candidate.resume,
            deleted: candidate.deleted,
            supplied: candidate.supplied.into(),
            // Such an error names its opener itself.
            error: error.filter(|_| !is_unmatched),
        };
        self.follower.apply(candidate.at, edit);
    }

    /// Supplies the gates around a known mistake.
    fn read_as(&mut self, mistake: KnownMistake) {
        let mut at = mistake.at;
        for (gate, tokens) in mistake.gates.into_iter().zip([mistake.tokens, 0]) {
            let state = self.follower.trail[at].state;
            let token = Lexeme::new(gate, state.offset as usize, state.offset as usize);
            let edit = Edit {
                at: state,
                resume: state,
                deleted: Vec::new(),
                supplied: [token].into(),
                error: None,
            };
            self.follower.apply(at, edit);
            at = (0..tokens)
                .take_while(|_| self.follower.lengthen_trail())
                .count();
        }
    }

    /// The follower has paused for the next detour of the plan.
    fn take_detour(&mut self) {
        let (job, vocabulary) = (self.follower.job, self.vocabulary);
        let (detour, paused) = (
            &mut self.plan.detours[self.detours_taken],
            self.follower.trail.len() - 1,
        );
        let watermark = self.follower.recognizer.watermark();
        let (finding, _) = self.follower.on_track(MOST_PER_DETOUR, |track, trail| {
            detour.choose(track, vocabulary, &trail[paused])
        });
        self.follower.recognizer.rewind(watermark);
        match finding.filter(|_| self.errors.len() < self.max_errors) {
            Some(mut finding) => {
                (self.errors).push(finding.explain(&job, detour.draft.clone(), detour.found));
                for _ in 0..finding.candidate.at {
                    self.follower.lengthen_trail();
                }
                finding.candidate.at += paused;
                self.apply(finding.candidate, None);
                self.detours_taken += 1;
            }
            None => drop(self.plan.detours.remove(self.detours_taken)),
        }
        let next = self.plan.detours.get(self.detours_taken);
        self.follower.pause_at(next.map_or(u32::MAX, Detour::start));
    }

    /// Lets a broken token, such as a string that never ends, stand for what it was meant to be
    /// if that fits. Otherwise drops it.
    fn replace_broken(&mut self, at: usize, broken: Lexed, error: Option<usize>) {
        let rules = self.follower.job.tables.lexicon.rules;
        let is_parsed = |token: &u16| {
            rules
                .iter()
                .any(|rule| rule.token == *token && rule.role == Role::Parsed)
        };
        let meant = broken
            .lexeme
            .fault
            .map(|fault| fault.token)
            .filter(is_parsed);
        let fits = |kind: &u16| {
            self.follower
                .on_track(usize::MAX, |track, trail| {
                    track.insert(&mut trail[at].clone(), *kind)
                })
                .0
        };
        let supplied = meant.filter(fits).map(|kind| Lexeme {
            kind,
            fault: None,
            ..broken.lexeme
        });
        let edit = Edit {
            at: self.follower.trail[at].state,
            deleted: supplied
                .is_none()
                .then_some(broken.lexeme)
                .into_iter()
                .collect(),
            supplied: supplied.into_iter().collect(),
            resume: broken.after,
            error,
        };
        self.follower.apply(at, edit);
        self.follower.count += usize::from(supplied.is_some());
    }

    /// Skips to a token that something on the stack can use, and gives up what is above that.
    fn skip(&mut self, at: usize, error: Option<usize>, mut must_skip: bool) -> Result<(), Stop> {
        self.commit(at)?;
        let follower = &mut self.follower;
        follower.scout.give_up();
        let mut state = follower.builder.engine.reader.state;
        let kept = loop {
            let next = follower.builder.engine.reader.lexer.read_alone(state);
            let (height, _) = follower.on_track(LEAST_PER_ERROR * MAX_ABANDONED, |track, _| {
                let symbols = track.base.iter().copied().enumerate().rev();
                let mut symbols = symbols
                    .filter(|(_, symbol)| !symbol.is_marker())
                    .take(MAX_ABANDONED);
                symbols
                    .find(|&(_, symbol)| !must_skip && track.begins_with(symbol, next.lexeme))
                    .map(|(index, _)| index + 1)
            });
            if let Some(height) = if next.lexeme.kind == END {
                Some(0)
            } else {
                height
            } {
                break height;
            }
            follower.builder.deleted.push(next.lexeme);
            (state, must_skip) = (next.after, false);
            follower.count += 1;
        };
        self.quiet_until = follower.count + 1 + ECHO;
        let builder = &mut follower.builder;
        builder.engine.reader.move_to(state);
        builder.abandon(builder.engine.predictor.base.frames_up_to(kept), error);
        follower.restart();
        Ok(())
    }
}
