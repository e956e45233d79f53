//! Runs recovery from the top of the input, and again whenever it plans a detour.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::builder::TreeBuilder;
use super::detour::Plan;
use super::first_error::Describe;
use super::follower::Follower;
use super::guide::Attempt;
use super::recovery::{Ending, Recovery};
use super::reuse::{Earlier, Reuse, Stretches};
use super::scout::{Drive, Scout};
use super::vocabulary::Vocabulary;
use crate::engine::Sink;
use crate::error::{Draft, ErrorKind};
use crate::predict::Job;
use crate::tree::builder::Builder;
use crate::tree::record::Record;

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
    mut tree: Builder<'_>,
    max_errors: usize,
    head: Head<'_>,
) -> Mended {
    let (mut attempt, mut drive, earlier) = match head {
        Head::Engine(attempt, drive) => (attempt, drive, None),
        Head::Earlier(earlier) => (None, None, Some(earlier)),
    };
    let (vocabulary, mut plan) = (Vocabulary::new(job.tables), Plan::default());
    let mut first_error = None;
    loop {
        let mut builder = TreeBuilder::new(job, tree);
        if let Some(earlier) = earlier {
            builder.tree.expect(earlier.store.records.len());
            builder.reuse = Some(Box::new(Reuse::new(earlier)));
        }
        let mut follower = Follower::new(job, describe, builder, Scout::new(job, drive));
        if let Some(detour) = plan.detours.first() {
            follower.pause_at(detour.start());
            attempt = follower.scout.report().map(|(attempt, _)| attempt);
        }
        if let Some(attempt) = attempt.take() {
            follower.leap(&attempt, 0);
        }
        let recovery = Recovery::new(follower, &vocabulary, &mut plan, max_errors);
        let (builder, errors, ending) = recovery.run();
        let last = match ending {
            Ending::Complete => None,
            Ending::Abandoned(last) => Some(*last),
            Ending::GoesBack | Ending::Misled => {
                match ending {
                    Ending::Misled => drive = None,
                    _ => first_error = first_error.or(errors.into_iter().next()),
                }
                tree = builder.tree;
                tree.rewind(0, 0);
                continue;
            }
        };
        return finish(job, builder, errors, last, first_error);
    }
}

/// `first_error` is that of the first pass, if there have been several.
fn finish(
    job: &Job<'_>,
    mut builder: TreeBuilder<'_, '_>,
    mut errors: Vec<Draft>,
    last: Option<Draft>,
    first_error: Option<Draft>,
) -> Mended {
    if last.is_some() {
        builder.give_up();
    }
    // Of several closers that one repair supplies, only the innermost matters.
    builder.closed.dedup_by_key(|(error, _)| *error);
    for &(error, opener) in &builder.closed {
        let wants_note = |draft: &&mut Draft| {
            use ErrorKind::*;
            matches!(draft.kind, Missing | Unexpected | InvalidToken)
        };
        if let Some(draft) = errors.get_mut(error).filter(wants_note) {
            draft.point_at(job.tables, Some(opener));
        }
    }
    if let Some(first) = first_error {
        put_in_order(&mut errors, first);
    }
    if let Some(last) = last {
        // The recogniser knows no limit on depth, so it may have found errors beyond such a one.
        errors
            .retain(|error| error.span.start <= last.span.start || last.kind != ErrorKind::TooDeep);
        errors.push(last);
    }
    Mended {
        stretches: builder.reuse.take().and_then(|reuse| reuse.finish()),
        records: builder.finish(),
        errors,
    }
}

/// A detour reports its error at the repair, before those in between. It may also change what is
/// expected at one of those, and the first error must stay the one that `parse` gives.
fn put_in_order(errors: &mut Vec<Draft>, first: Draft) {
    // The text before the first error is right, so an error there comes from a wrong repair.
    errors.retain(|error| error.found_at >= first.found_at);
    for draft in core::mem::take(errors) {
        let at = errors.partition_point(|other| other.span.start <= draft.span.start);
        errors.insert(at, draft);
    }
    match errors.first_mut() {
        Some(own) if own.found_at == first.found_at => {
            (own.found, own.expected) = (first.found, first.expected);
        }
        _ => errors.insert(0, first),
    }
}
