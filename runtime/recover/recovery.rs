//! Reports each error and gets past it.
//!
//! The best repair edits the tokens. If there is none, tokens are skipped up to one that something
//! on the stack can use. The search is paid for in steps, out of a credit that grows with the
//! tokens read, so results repeat and the whole stays linear.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::builder::{Edit, TreeBuilder};
use super::expected::{expected, found, unterminated};
use super::first_error::Describe;
use super::follower::{Follower, Stop};
use super::guide::Attempt;
use super::repair::{Repair, RepairSearch, tokens_after};
use super::reuse::{Earlier, Reuse, Stretches};
use super::scout::{Drive, Scout};
use crate::error::{Draft, ErrorKind};
use crate::lexer::{FaultKind, Lexed, Lexeme, Role};
use crate::predict::Job;
use crate::tables::{END, FAULT};
use crate::tree::builder::Builder;
use crate::tree::record::Record;

/// The most steps of the search for one repair, which take some tens of milliseconds.
const MOST_PER_ERROR: usize = 1_000_000;
/// The credit at first, so that the errors which a person reads first get a full search.
const FIRST_CREDIT: usize = 10 * MOST_PER_ERROR;
/// What each token adds: about what the recogniser takes to read it in one reading, so that the
/// searches cost no more than the reading does.
const CREDIT_PER_TOKEN: usize = 100;
/// With the credit spent, there is still enough to try some single tokens at the error itself.
const LEAST_PER_ERROR: usize = 10 * CREDIT_PER_TOKEN;
/// How far down the stack skipping looks for something that can use a token. The bound keeps it
/// linear on deep input, and lies beyond the tiers of an expression and the statement around it.
const MAX_ABANDONED: usize = 64;
/// After skipping or a broken token, an error within so many more tokens is taken for its echo.
/// With the token that ended the skipping, these are the three for which yacc stays quiet.
const ECHO: usize = 2;

struct Recovery<'j, 'a> {
    follower: Follower<'j, 'a>,
    errors: Vec<Draft>,
    max_errors: usize,
    spent: usize,
    /// Errors before the token of this number are not reported.
    quiet_until: usize,
    /// The number of the token at which the last error was.
    last_error: Option<usize>,
}

/// What recovery has to start from. It only saves time.
pub enum Head<'h> {
    /// What a fast engine has made of the input, and a way to run that engine again.
    Engine(Option<Attempt>, Option<Drive<'h>>),
    Earlier(Earlier<'h>),
}

pub struct Mended {
    pub records: Vec<Record>,
    pub errors: Vec<Draft>,
    /// Present after [`Head::Earlier`], unless the input has met a limit of the parser.
    pub stretches: Option<Stretches>,
}

/// A tree for any input, and the errors in it.
pub fn recover(
    job: &Job<'_>,
    describe: Option<Describe>,
    tree: Builder<'_>,
    max_errors: usize,
    head: Head<'_>,
) -> Mended {
    let mut builder = TreeBuilder::new(job, tree);
    let (attempt, drive) = match head {
        Head::Engine(attempt, drive) => (attempt, drive),
        Head::Earlier(earlier) => {
            builder.tree.expect(earlier.store.records.len());
            builder.reuse = Some(Box::new(Reuse::new(earlier)));
            (None, None)
        }
    };
    let mut follower = Follower::new(job, describe, builder, Scout::new(job, drive));
    if let Some(attempt) = attempt {
        follower.leap(&attempt, 0);
    }
    let mut recovery = Recovery {
        follower,
        errors: Vec::new(),
        max_errors,
        spent: 0,
        quiet_until: 0,
        last_error: None,
    };
    let last = recovery.run();
    let Recovery {
        follower: Follower { mut builder, .. },
        mut errors,
        ..
    } = recovery;
    if let Some(last) = last {
        // The recogniser knows no limit on depth, so it may have found errors beyond such a one.
        errors
            .retain(|error| error.span.start <= last.span.start || last.kind != ErrorKind::TooDeep);
        errors.push(last);
        builder.give_up();
    }
    for &(error, opener) in &builder.closed {
        let wants_note = |draft: &&mut Draft| {
            draft.note.is_none() && matches!(draft.kind, ErrorKind::Missing | ErrorKind::Unexpected)
        };
        if let Some(draft) = errors.get_mut(error).filter(wants_note) {
            draft.point_at(job.tables, Some(opener));
        }
    }
    Mended {
        stretches: builder.reuse.take().and_then(|reuse| reuse.finish()),
        records: builder.finish(),
        errors,
    }
}

impl Recovery<'_, '_> {
    /// Returns the error from which on nothing is checked, if there is one.
    fn run(&mut self) -> Option<Draft> {
        loop {
            let outcome = match self.follower.run() {
                Stop::Stuck => self.mend(),
                Stop::Ambiguous(draft) if self.errors.len() < self.max_errors => {
                    self.errors.push(*draft);
                    Ok(())
                }
                Stop::Ambiguous(draft) => return Some(self.too_many(*draft)),
                // The input is known to be wrong, and without its mistake it may be quick to parse.
                Stop::OverBudget(_) if !self.errors.is_empty() => {
                    self.follower.builder.give_up();
                    return None;
                }
                stop => Err(stop),
            };
            match outcome {
                Err(Stop::Abandoned(last) | Stop::Ambiguous(last) | Stop::OverBudget(last)) => {
                    return Some(*last);
                }
                Err(_) => return None,
                Ok(()) => {}
            }
        }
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
        let (job, granted) = (self.follower.job, self.allowance());
        let (error, count) = (self.follower.trail.len() - 1, self.follower.count);
        // The first error is exact whatever that costs.
        let is_first = self.errors.is_empty();
        let exact = if is_first {
            usize::MAX
        } else {
            granted + 32 * job.tables.tokens.len()
        };
        let ((next, is_unchained, expected), steps) =
            self.follower.on_track(exact, |track, trail| {
                let next = found(track, &trail[error]);
                (
                    next,
                    track.is_unchained(&trail[error], next.lexeme.kind),
                    expected(track, &trail[error], next.lexeme),
                )
            });
        self.spent += steps;

        // Looking for a token that never ends may read the rest of the input, so it is done once.
        let nearby =
            (error.saturating_sub(1)..=error).filter(|_| is_first && self.last_error.is_none());
        for at in nearby.collect::<Vec<_>>() {
            if let Some(broken) = unterminated(&job, self.token_at(at)) {
                self.commit(at)?;
                return Err(Stop::abandoned(Draft::unexpected(&job, broken, &expected)));
            }
        }

        let is_fault = next.lexeme.kind == FAULT;
        let is_broken = next
            .lexeme
            .fault
            .is_some_and(|fault| !matches!(fault.kind, FaultKind::Unknown | FaultKind::Rejected));
        let is_stalled = self.last_error.is_some_and(|last| count <= last);
        let repair = (!is_broken && !is_stalled)
            .then(|| self.search(granted))
            .flatten();
        let mut draft = Draft::unexpected(&job, next.lexeme, &expected);
        if is_unchained {
            draft = draft.unchained(&job, next.lexeme);
        } else if let Some(repair) = repair.as_ref().filter(|_| !is_fault) {
            draft = self.worded_for(draft, repair, error);
        }
        let is_echo = is_stalled || (count < self.quiet_until && !is_fault);
        if !is_echo && self.errors.len() >= self.max_errors {
            self.commit(error)?;
            return Err(Stop::abandoned(self.too_many(draft)));
        }
        let number = (!is_echo).then_some(self.errors.len());
        self.errors.extend((!is_echo).then_some(draft));

        if is_broken {
            self.quiet_until = count + 1 + ECHO;
            self.replace_broken(error, next, number);
            return Ok(());
        }
        self.last_error = Some(count);
        match repair {
            Some(repair) => {
                let edit = self.edit_for(&repair, number);
                self.follower.apply(repair.at, edit);
            }
            None => self.skip(error, number, is_stalled)?,
        }
        Ok(())
    }

    fn token_at(&mut self, at: usize) -> Lexeme {
        self.follower
            .on_track(0, |track, trail| found(track, &trail[at]).lexeme)
            .0
    }

    fn search(&mut self, granted: usize) -> Option<Repair> {
        // No repair beats one of one token at the error after which the rest of the input is right.
        if let Some(near) = self.run_search(granted, |search| search.convincing_at_error()) {
            let edit = self.edit_for(&near, None);
            if self.follower.scout.is_last(&edit) {
                return Some(near);
            }
        }
        self.run_search(granted, |search| search.best())
    }

    fn run_search(
        &mut self,
        granted: usize,
        search: impl FnOnce(RepairSearch<'_, '_, '_>) -> Option<Repair>,
    ) -> Option<Repair> {
        let watermark = self.follower.recognizer.watermark();
        let (repair, steps) = self.follower.on_track(granted, |track, trail| {
            search(RepairSearch::new(track, trail))
        });
        self.follower.recognizer.rewind(watermark);
        self.spent += steps;
        repair
    }

    fn edit_for(&mut self, repair: &Repair, error: Option<usize>) -> Edit {
        let at = self.follower.trail[repair.at].state;
        let (deleted, _) = self.follower.on_track(0, |track, trail| {
            tokens_after(track, &trail[repair.at], repair.deleted)
        });
        let empty = |&kind| Lexeme::new(kind, at.offset as usize, at.offset as usize);
        Edit {
            at,
            resume: repair.resume,
            deleted: deleted.iter().map(|lexed| lexed.lexeme).collect(),
            supplied: repair.inserted.iter().map(empty).collect(),
            error,
        }
    }

    fn worded_for(&mut self, mut draft: Draft, repair: &Repair, error: usize) -> Draft {
        let (job, place) = (self.follower.job, self.token_at(repair.at));
        let label = |token: u16| job.tables.token(token).label;
        let guess = match (repair.deleted, &repair.inserted[..]) {
            _ if repair.has_twin => return draft,
            (0, &[token, ..]) if repair.at == error => {
                let offset = self.follower.trail[error].state.offset as usize;
                return draft.missing(&job, token, offset, place);
            }
            _ if repair.at == error => return draft,
            (0, &[token]) => format!("{} may be missing before this", label(token)),
            (1, []) => "this may be one too many".into(),
            (1, &[token]) => format!("this may be meant as {}", label(token)),
            _ => return draft,
        };
        draft.note = Some((place.span(), guess));
        draft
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
