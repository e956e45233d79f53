//! Lets the fast engine read on after a repair.
//!
//! That engine cannot start in the middle of a text. So the repairs are written into a copy of the
//! input, and it parses the copy. Its records then [guide](super::guide) the table engine to the
//! next error. Nothing depends on the copy being lexed as meant, since the guide checks that.

use alloc::vec::Vec;

use super::builder::Edit;
use super::guide::Attempt;
use crate::lexer::Role;
use crate::predict::Job;

/// Runs the fast engine on a text.
pub type Drive<'d> = &'d dyn Fn(&[u8]) -> Attempt;

/// Each run starts from the top, so the bytes that all may read are limited. This allows a run up to a
/// planned repair, one after it, and one to spare.
const CREDIT_PER_BYTE: usize = 3;
/// The recogniser is slower than a fast engine by more than this factor, so a run pays for itself
/// if it spares the recogniser a sixth of what it reads.
const CREDIT_PER_SPARED_BYTE: usize = 6;
/// A run that fails early has still copied the whole text, which is roughly so many times cheaper.
const COPY_DISCOUNT: usize = 16;
/// With less than this part of the input left, the recogniser reads the rest sooner than a fast
/// engine reads it all, and needs no second tree.
const LEAST_SHARE_LEFT: usize = 64;

/// The input up to `copied`, with the repairs in it.
#[derive(Default)]
struct Mended {
    text: Vec<u8>,
    copied: usize,
}

pub struct Scout<'s> {
    job: Job<'s>,
    /// `None` once a repair could not be written.
    drive: Option<Drive<'s>>,
    mended: Mended,
    /// Whether a repair has come since the last run.
    pub is_due: bool,
    /// Where its text ends in the input.
    limit: usize,
    credit: usize,
}

impl<'s> Scout<'s> {
    pub fn new(job: &Job<'s>, drive: Option<Drive<'s>>) -> Self {
        Self {
            job: *job,
            drive,
            mended: Mended::default(),
            is_due: false,
            limit: job.input.len(),
            credit: job.input.len().saturating_mul(CREDIT_PER_BYTE),
        }
    }

    pub fn give_up(&mut self) {
        self.drive = None;
    }

    pub fn note(&mut self, edit: &Edit) {
        self.drive = (self.drive).filter(|_| self.mended.write(&self.job, edit).is_some());
        self.is_due = self.drive.is_some();
    }

    pub fn note_spared(&mut self, bytes: usize) {
        self.credit = (self.credit).saturating_add(bytes.saturating_mul(CREDIT_PER_SPARED_BYTE));
    }

    /// Keeps its runs short of `limit`, where the text has yet to be repaired.
    pub fn stop_at(&mut self, limit: usize) {
        self.limit = limit.min(self.job.input.len());
        self.is_due = self.drive.is_some();
    }

    /// A run over the input as repaired so far, and what to add to its offsets after the repairs.
    pub fn report(&mut self) -> Option<(Attempt, u32)> {
        self.is_due = false;
        let drive = self.drive.filter(|_| self.credit > self.limit)?;
        let rest = self.job.input.get(self.mended.copied..self.limit)?;
        let text = [&self.mended.text, rest].concat();
        let mut attempt = drive(&text);
        attempt.is_accepted &= self.limit == self.job.input.len();
        let cost = attempt.end() + text.len() / COPY_DISCOUNT;
        self.credit = self.credit.saturating_sub(cost);
        Some((attempt, (self.limit as u32).wrapping_sub(text.len() as u32)))
    }
}

impl Mended {
    /// `None` if some token has no known text, or if too little of the input is left.
    fn write(&mut self, job: &Job<'_>, edit: &Edit) -> Option<()> {
        let broken = edit.supplied.iter().filter(|token| token.start < token.end);
        let mut removed = edit.deleted.iter().chain(broken);
        let first = removed.next();
        let at = edit.at.offset as usize;
        let start = first.map_or(at, |first| first.start as usize);
        let end = (removed.last().or(first)).map_or(at, |last| last.end as usize);
        (self.text).extend_from_slice(job.input.get(self.copied..start)?);
        self.copied = end;
        (job.input.len() - end >= job.input.len() / LEAST_SHARE_LEFT).then_some(())?;

        let (mut matcher, rules) = (
            Job {
                input: b" ",
                ..*job
            }
            .matcher(),
            job.tables.lexicon.rules,
        );
        let space = matcher.longest(0, 0);
        let skips_spaces =
            space.is_some_and(|(rule, _)| rules[usize::from(rule)].role == Role::Skipped);
        let separate = |text: &mut Vec<u8>| {
            if skips_spaces && text.last().is_some_and(|last| !last.is_ascii_whitespace()) {
                text.push(b' ');
            }
        };
        for token in &edit.supplied {
            let example = Some(job.tables.token(token.kind).example);
            separate(&mut self.text);
            (self.text).extend_from_slice(example.filter(|text| !text.is_empty())?.as_bytes());
        }
        separate(&mut self.text);
        Some(())
    }
}
