//! Says what a repair tells of its error.
//!
//! The error's span stays where the input first goes wrong, whatever the repair. The message says
//! what the mistake is, and notes point to where it is.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::course::{Course, MAX_EDIT};
use super::indentation::is_line_end;
use super::offer::offer;
use super::runner::{Candidate, Reason, Runner};
use super::suspects::Suspect;
use crate::error::{Draft, ErrorKind, describe, quote};
use crate::lexer::{FaultKind, Lexeme};
use crate::predict::Job;
use crate::tables::{END, Shape};

/// A repair, with what its wording needs to know of its place.
pub struct Finding {
    pub candidate: Candidate,
    /// Whether another token in the same place would do as well.
    has_rival: bool,
    /// Whether the parse runs on well enough after it to advise it, and to be sure of it.
    is_sound: bool,
    pub is_convincing: bool,
    /// Where the token before the edit ends, and the token after that.
    offset: usize,
    next: Lexeme,
    /// Whether that is the token of the error.
    is_at_error: bool,
}

impl Finding {
    pub fn new(course: &Course<'_, '_, '_>, runner: Runner) -> Self {
        let at = runner.candidate.at;
        Self {
            has_rival: runner.has_rival,
            is_sound: runner.reached >= MAX_EDIT,
            is_convincing: runner.is_convincing(),
            offset: course.trail[at].state.offset as usize,
            next: course.next[at].lexeme,
            is_at_error: at == course.error,
            candidate: runner.candidate,
        }
    }

    /// Rewords `draft`, the error at the token `found`, and adds the repair to it.
    pub fn explain(&self, job: &Job<'_>, mut draft: Draft, found: Lexeme) -> Draft {
        let own = &self.candidate;
        let supplied = Vec::from_iter(own.written());
        // Of a separator and an operator that both fit, the separator is the one to name.
        let is_punctuation = |&token: &u16| {
            let info = job.tables.token(token);
            info.is_closer() || info.separator_rank().is_some()
        };
        let is_plain =
            supplied.iter().all(is_punctuation) && (own.deleted.is_empty() || supplied.len() < 2);
        let is_clear = !self.has_rival || own.reason != Reason::Fits || is_plain;
        if is_clear && self.is_sound {
            draft.repair = offer(job, own, self.offset, self.next);
        }
        match own.reason {
            Reason::Unclosed { opening, .. } => return unclosed(draft, found, opening),
            Reason::Misspelt => self.misspelt(job, &mut draft, found, supplied[0]),
            // Text that is no token is the mistake, whatever stands in for it.
            _ if found.fault.is_some() || !is_clear => {}
            Reason::Reserved => self.reserved(job, &mut draft, supplied[0]),
            Reason::Unmatched(suspect) => unmatched(job, &mut draft, found, suspect, &supplied),
            Reason::Fits if own.deleted.is_empty() => {
                self.lacking(job, &mut draft, found, &supplied)
            }
            Reason::Fits => self.unwanted(job, &mut draft, &supplied),
        }
        draft
    }

    fn misspelt(&self, job: &Job<'_>, draft: &mut Draft, found: Lexeme, keyword: u16) {
        let (word, keyword) = (describe(job, self.next), job.tables.token(keyword).label);
        let question = format!("did you mean {keyword}?");
        if self.is_at_error {
            draft.message = format!("unexpected {word}: {question}");
            draft.label = question;
        } else {
            let found = describe(job, found);
            let found = found.strip_prefix("the ").unwrap_or(&found);
            draft.message = format!("unexpected {found}: did you mean {keyword} for {word}?");
            draft.notes.push((self.next.span(), question));
        }
    }

    fn reserved(&self, job: &Job<'_>, draft: &mut Draft, name: u16) {
        let (word, name) = (describe(job, self.next), job.tables.token(name).label);
        let text = format!("{word} is a keyword, and cannot be used as {name}");
        match self.is_at_error {
            true => draft.message = text,
            false => draft.notes.push((self.next.span(), text)),
        }
    }

    fn lacking(&self, job: &Job<'_>, draft: &mut Draft, found: Lexeme, supplied: &[u16]) {
        let Some(first) = supplied.first().map(|&token| job.tables.token(token)) else {
            return;
        };
        // Punctuation belongs to the line before it, and a word or a name may begin the next.
        let trails = matches!(first.shape, Shape::Punctuation | Shape::Closes(_));
        let here = self.offset..self.offset;
        if !self.is_at_error {
            let note = match trails {
                true => (here, format!("{} may be missing here", first.label)),
                false => (
                    self.next.span(),
                    format!("{} may be missing before this", first.label),
                ),
            };
            return draft.notes.push(note);
        }
        draft.missing(job, supplied, found);
        let gap = job
            .input
            .get(self.offset..draft.span.start)
            .unwrap_or_default();
        if draft.kind == ErrorKind::Missing
            && trails
            && self.offset > 0
            && gap.iter().any(is_line_end)
        {
            match self.has_rival {
                true => draft
                    .notes
                    .push((here, format!("{} belongs here", first.label))),
                false => draft.span = here,
            }
        }
    }

    fn unwanted(&self, job: &Job<'_>, draft: &mut Draft, supplied: &[u16]) {
        let info = |token: u16| job.tables.token(token);
        let guess = match (&self.candidate.deleted[..], supplied) {
            ([only], []) if self.is_at_error && info(only.kind).is_closer() => {
                draft.message = format!("unmatched {}", describe(job, *only));
                return;
            }
            _ if self.is_at_error => return,
            ([_], []) => "this may be one too many".into(),
            ([_], &[token]) => format!("this may be meant as {}", info(token).label),
            _ => return,
        };
        draft.notes.push((self.next.span(), guess));
    }
}

fn unclosed(mut draft: Draft, found: Lexeme, opening: Option<u32>) -> Draft {
    let opening = opening.map(|at| at as usize..at as usize + 1);
    let is_named = draft.kind == ErrorKind::Unterminated && opening.is_some();
    if !is_named
        || opening
            .as_ref()
            .is_some_and(|it| it.start > draft.span.start + 2 || it.end <= draft.span.start)
    {
        let note = opening.map(|span| (span, String::from("this string lacks its closing quote")));
        draft.notes.extend(note);
    }
    // The message of a `%reject` is the author's.
    if is_named || found.fault.is_some_and(|it| it.kind == FaultKind::Rejected) {
        draft
    } else {
        draft.in_open_string()
    }
}

fn unmatched(job: &Job<'_>, draft: &mut Draft, found: Lexeme, suspect: Suspect, supplied: &[u16]) {
    let closer = job.tables.token(suspect.closer.kind);
    let Some(opener) = suspect.opener else {
        draft.message = format!("unmatched {}", closer.label);
        if suspect.closer.span() != found.span() {
            draft.label = format!("that shows only here, at {}", describe(job, found));
            let note = format!("by the indentation, this {} is one too many", closer.label);
            draft.notes.push((suspect.closer.span(), note));
        }
        return;
    };
    draft.missing(job, supplied, found);
    let word = job.tables.token(opener.kind);
    let word = match word.shape {
        Shape::Named => quote(&job.input[opener.span()]),
        _ => word.label.into(),
    };
    draft
        .notes
        .push((opener.span(), format!("this {word} is never closed")));
    let is_at_error = suspect.before == found.start || suspect.after == found.start;
    let here = suspect.after as usize..suspect.after as usize;
    let gap = job
        .input
        .get(here.start..draft.span.start)
        .unwrap_or_default();
    if is_at_error && !closer.is_word() && gap.iter().any(is_line_end) {
        draft.span = here;
    } else if !is_at_error || (found.kind == END && here != draft.span) {
        draft.label = format!("that shows only here, at {}", describe(job, found));
        draft.notes.push((
            here,
            format!("by the indentation, {} belongs after this", closer.label),
        ));
    }
}
