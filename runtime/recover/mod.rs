//! Error recovery.
//!
//! A scout runs ahead to the next error. The builder follows it to a few tokens before that, so
//! its stack is the one to try repairs on. The best repair edits the tokens, and both go on. If
//! there is none, tokens are skipped up to one that something on the stack can use.
//!
//! The search is paid for in steps, out of a credit that grows with the tokens read, so results
//! repeat and the whole stays linear.

mod builder;
mod input;
mod repair;

use alloc::format;
use alloc::vec::Vec;

use crate::engine::{Job, Pace, Scout, Step, Stumble};
use crate::error::{Draft, ErrorKind};
use crate::lexer::{FaultKind, Lexeme, Role, TokenStream, left_open};
use crate::tables::{END, FAULT};
use crate::tree::record::{Builder, Record};
use builder::TreeBuilder;
use input::{Entry, Input};
use repair::{Repair, Search};

/// How many tokens before an error a repair may be.
const MAX_BACK: usize = 40;
/// Steps: the credit at first, what each token adds, and the bounds for one error.
const FIRST_CREDIT: usize = 5_000_000;
const CREDIT_PER_TOKEN: usize = 50;
const MOST_PER_ERROR: usize = 200_000;
const LEAST_PER_ERROR: usize = 500;
/// About what it costs to try every repair at one place.
const STEPS_PER_PLACE: usize = 2_000;
/// How far down the stack skipping looks for something that can use a token.
const MAX_ABANDONED: usize = 64;
/// After skipping or a broken token, an error within so many tokens is taken for its echo.
const ECHO: u32 = 2;

struct Recovery<'j, 'a> {
    job: &'j Job<'j>,
    builder: TreeBuilder<'a>,
    errors: Vec<Draft>,
    spent: usize,
    /// Errors before the lexeme of this number are not reported.
    quiet_until: u32,
    /// The lexeme at which the last error was.
    last_error: Option<u32>,
    has_sought_open_token: bool,
}

enum Ending {
    Accepted,
    TooDeep,
    /// Nothing is checked from this error on.
    Abandoned(Draft),
}

/// The records of a tree for any `lexemes`, and the errors in them.
pub(crate) fn recover(
    job: &Job<'_>,
    lexemes: Vec<Lexeme>,
    tree: Builder<'_>,
    max_errors: usize,
) -> (Vec<Record>, Vec<Draft>) {
    let builder = TreeBuilder::new(job, Input::new(lexemes), tree);
    let mut recovery = Recovery {
        job,
        builder,
        errors: Vec::new(),
        spent: 0,
        quiet_until: 0,
        last_error: None,
        has_sought_open_token: false,
    };
    let last = match recovery.run(max_errors) {
        Ending::Accepted => None,
        Ending::Abandoned(draft) => match recovery.read_up_to(draft.span.start) {
            Some(Step::TooDeep) => Some(recovery.too_deep()),
            _ => Some(draft),
        },
        Ending::TooDeep => Some(recovery.too_deep()),
    };
    if let Some(last) = last {
        recovery.errors.push(last);
        recovery.builder.give_up(u32::MAX);
    }
    let Recovery {
        builder,
        mut errors,
        ..
    } = recovery;
    for &(error, opener) in &builder.closed {
        let wants_note = |draft: &&mut Draft| {
            draft.note.is_none() && matches!(draft.kind, ErrorKind::Missing | ErrorKind::Unexpected)
        };
        if let Some(draft) = errors.get_mut(error as usize).filter(wants_note) {
            draft.point_at(job.tables, Some(opener));
        }
    }
    (builder.finish(), errors)
}

impl Recovery<'_, '_> {
    fn run(&mut self, max_errors: usize) -> Ending {
        loop {
            let stopped = self.scout_ahead();
            let behind = stopped.map_or(usize::MAX, |stopped| {
                stopped.saturating_sub(self.reach(stopped))
            });
            match (self.builder.read(behind), stopped) {
                (Some(Step::TooDeep), _) => return Ending::TooDeep,
                (None, Some(stopped)) => {
                    if let Some(unterminated) = self.mend(stopped - behind) {
                        return Ending::Abandoned(unterminated);
                    }
                }
                _ => return Ending::Accepted,
            }
            if let Some(extra) = self
                .errors
                .drain(max_errors.min(self.errors.len())..)
                .next()
            {
                let message = format!("too many errors: stopped after {max_errors}");
                return Ending::Abandoned(Draft::new(
                    ErrorKind::TooManyErrors,
                    extra.span,
                    message,
                    "the input from here on is not checked",
                ));
            }
        }
    }

    /// Lets the builder catch up with a position. Returns the step that stopped it, if one did.
    fn read_up_to(&mut self, position: usize) -> Option<Step> {
        while self.input().kind(0) != END && (self.input().lexeme(0).start as usize) < position {
            if let Some(stop) = self.builder.read(1) {
                return Some(stop);
            }
        }
        None
    }

    fn too_deep(&mut self) -> Draft {
        let span = self.input().lexeme(0).span();
        // The scout knows no limit on depth, so it may have reported errors beyond this one.
        self.errors.retain(|error| error.span.start <= span.start);
        Draft::too_deep(span, self.job.max_depth)
    }

    fn input(&self) -> &Input {
        &self.builder.engine.tokens
    }

    /// The steps that the search may take for an error `stopped` tokens ahead.
    fn allowance(&self, stopped: usize) -> usize {
        let earned = (self.input().entry(stopped).origin as usize).saturating_mul(CREDIT_PER_TOKEN);
        (earned
            .saturating_add(FIRST_CREDIT)
            .saturating_sub(self.spent)
            / 2)
        .clamp(LEAST_PER_ERROR, MOST_PER_ERROR)
    }

    /// How many tokens before that error the search can afford to begin.
    fn reach(&self, stopped: usize) -> usize {
        (self.allowance(stopped) / STEPS_PER_PLACE).clamp(Stumble::REACH + 1, MAX_BACK)
    }

    /// The distance of the token at which the parser will stop, unless it accepts.
    fn scout_ahead(&mut self) -> Option<usize> {
        self.builder.refresh_bare();
        let mut scout = Scout::new(self.job.tables, &self.builder.bare, usize::MAX);
        let mut stack = scout.stack();
        for at in 0.. {
            match scout.feed(&mut stack, |distance| self.input().kind(at + distance)) {
                Pace::Read(_) => {}
                Pace::Accepted => break,
                Pace::Stuck => return Some(at),
            }
        }
        None
    }

    /// Reports the error at which the parser stops, `stopped` tokens ahead, and gets past it.
    /// If it is a token that runs to the end of the input, returns it instead.
    fn mend(&mut self, stopped: usize) -> Option<Draft> {
        self.builder.refresh_bare();
        let input = &self.builder.engine.tokens;
        let granted = self.allowance(stopped);

        // The first error is exact whatever that costs.
        let exact = if self.errors.is_empty() {
            usize::MAX
        } else {
            granted + 16 * self.job.tables.tokens.len()
        };
        let mut scout = Scout::new(self.job.tables, &self.builder.bare, usize::MAX);
        let mut stack = scout.stack();
        let safe = stopped.saturating_sub(Stumble::REACH);
        for at in 0..safe {
            scout.feed(&mut stack, |distance| input.kind(at + distance));
        }
        scout.budget = exact;
        let stumble = Stumble::find(&mut scout, stack, stopped - safe, |distance| {
            input.kind(safe + distance)
        });
        let error = stopped.max(safe + stumble.fitting);
        self.spent += exact - scout.budget;

        let (entry, found) = (input.entry(error), input.lexeme(error));
        let is_stalled = self.last_error.is_some_and(|last| entry.origin <= last);
        let is_plain = entry.kind != FAULT
            || found.fault.is_some_and(|fault| {
                matches!(fault.kind, FaultKind::Unknown | FaultKind::Rejected)
            });
        scout.budget = granted;
        let repair = (is_plain && !is_stalled)
            .then(|| Search::new(&mut scout, input, error).best())
            .flatten();
        self.spent += granted.saturating_sub(scout.budget);

        let mut draft = Draft::unexpected(self.job, found, &stumble.expected);
        if let Some(broken) = self.token_left_open(error) {
            return Some(Draft::unexpected(self.job, broken, &stumble.expected));
        }
        if let Some(repair) = repair.as_ref().filter(|_| entry.kind != FAULT) {
            draft = self.worded_for(draft, repair, error);
        }
        let is_echo = is_stalled || (entry.origin < self.quiet_until && entry.kind != FAULT);
        let number = if is_echo {
            u32::MAX
        } else {
            self.errors.len() as u32
        };
        self.errors.extend((!is_echo).then_some(draft));

        if !is_plain {
            self.quiet_until = entry.origin + 1 + ECHO;
            self.replace_broken(error);
            return None;
        }
        self.last_error = Some(entry.origin);
        match repair {
            Some(Repair {
                at,
                deleted,
                inserted,
                ..
            }) => {
                let origin = self.input().entry(at + deleted).origin;
                let entries: Vec<_> = inserted
                    .iter()
                    .map(|&kind| Entry {
                        kind,
                        origin,
                        inserted_for: Some(number),
                    })
                    .collect();
                self.builder.engine.tokens.splice(at, deleted, &entries);
            }
            None => self.skip(stopped, number, is_stalled),
        }
        None
    }

    /// A comment or string that begins at the error or just before it and never ends.
    fn token_left_open(&mut self, error: usize) -> Option<Lexeme> {
        // Looking may read the rest of the input, so it is done for the first error only.
        if core::mem::replace(&mut self.has_sought_open_token, true) {
            return None;
        }
        let mut nearby =
            (error.saturating_sub(1)..=error).filter(|&at| self.input().kind(at) != FAULT);
        nearby.find_map(|at| {
            let fault = left_open(
                self.job.tables.lexicon,
                self.job.input,
                self.input().lexeme(at).start as usize,
            )?;
            Some(Lexeme::faulty(
                fault.at as usize,
                self.job.input.len(),
                fault,
            ))
        })
    }

    fn worded_for(&self, mut draft: Draft, repair: &Repair, error: usize) -> Draft {
        let place = self.input().lexeme(repair.at);
        let label = |token: u16| self.job.tables.token(token).label;
        let guess = match (repair.deleted, &repair.inserted[..]) {
            _ if repair.has_twin => return draft,
            (0, &[token, ..]) if repair.at == error => {
                return draft.missing(self.job, token, place);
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

    /// Lets a broken token stand for what it was meant to be, or drops it.
    fn replace_broken(&mut self, error: usize) {
        let is_parsed = |token: &u16| {
            self.job
                .tables
                .lexicon
                .rules
                .iter()
                .any(|rule| rule.token == *token && rule.role == Role::Parsed)
        };
        let meant = self
            .input()
            .meant(error)
            .filter(is_parsed)
            .map(|kind| Entry {
                kind,
                ..self.input().entry(error)
            });
        self.builder
            .engine
            .tokens
            .splice(error, 1, meant.as_slice());
    }

    /// Skips to a token that something on the stack can use, and gives up what is above that.
    fn skip(&mut self, stopped: usize, error: u32, is_stalled: bool) {
        if self.builder.read(stopped).is_some() {
            return;
        }
        self.builder.refresh_bare();
        let mut must_skip = is_stalled;
        let kept = loop {
            let input = &self.builder.engine.tokens;
            if input.kind(0) == END {
                break 0;
            }
            let mut heights = (1..=self.builder.bare.len())
                .rev()
                .take(MAX_ABANDONED)
                .filter(|_| !must_skip);
            let can_use = |&height: &usize| {
                let mut scout = Scout::new(
                    self.job.tables,
                    &self.builder.bare[height - 1..height],
                    LEAST_PER_ERROR,
                );
                let mut stack = scout.stack();
                scout.feed(&mut stack, |distance| input.kind(distance)) != Pace::Stuck
            };
            if let Some(height) = heights.find(can_use) {
                break height;
            }
            must_skip = false;
            self.builder.engine.tokens.advance();
        };
        self.quiet_until = self.input().entry(0).origin + 1 + ECHO;
        self.builder.abandon(kept, error);
    }
}
