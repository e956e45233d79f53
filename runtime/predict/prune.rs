//! Drops readings that have the same future as one that order prefers.
//!
//! Readings join only where they share a frame. With `file ::= batch*` and `batch ::= stmt+ end?`,
//! each statement may begin a batch, which has a frame of its own until `end`. Those readings have
//! the same symbols left to read, but without pruning every one would be followed, in quadratic time.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::history::EntryId;
use super::order::preference;
use super::recognizer::{Recognizer, Thread};
use super::top::{MAX_COMPARED, Top, leave_finished_frames, top};
use crate::tables::{Symbol, Tables};

/// The steps before the first pruning. They are some tens of tokens, and most races are over by
/// then.
const LEAST_INTERVAL: usize = 1024;
/// The steps between two prunings are at least so many times the work of the first, so prunings
/// that find nothing add a quarter to a race at most.
const STEPS_PER_WORK: usize = 4;
/// A reading is compared with no more of its rivals than these, which keeps a pruning linear.
/// Readings that pile up have few different futures, and missing one only costs time.
const MAX_RIVALS: usize = 32;

struct Pruning<'p> {
    tables: &'static Tables,
    base: &'p [Symbol],
    recognizer: &'p mut Recognizer,
    /// The frames through which each of two threads has gone towards their meeting.
    passed: [Vec<usize>; 2],
    work: usize,
}

impl Recognizer {
    /// For readings that are soon dropped, whose steps would only bring on prunings that find nothing.
    pub fn put_off_pruning(&mut self) {
        self.unpruned_steps = 0;
    }
}

/// Now and then, prunes `threads` and the callers below them.
#[inline]
pub fn prune_if_due(
    tables: &'static Tables,
    base: &[Symbol],
    recognizer: &mut Recognizer,
    threads: &mut Vec<Thread>,
) {
    if recognizer.unpruned_steps > recognizer.pruning_interval.max(LEAST_INTERVAL) {
        // Pruning changes no result, so nothing depends on how far down it looks.
        let floor = recognizer.floor.get();
        recognizer.pruning_interval = prune(tables, base, recognizer, threads) * STEPS_PER_WORK;
        recognizer.unpruned_steps = 0;
        recognizer.floor.set(floor);
    }
}

/// Returns its work, in steps.
#[inline(never)]
fn prune(
    tables: &'static Tables,
    base: &[Symbol],
    recognizer: &mut Recognizer,
    threads: &mut Vec<Thread>,
) -> usize {
    let mut pruning = Pruning {
        tables,
        base,
        recognizer,
        passed: Default::default(),
        work: 0,
    };
    let mut callers = Vec::new();
    for frame in pruning.shared_frames_below(threads) {
        callers.clear();
        callers.extend(pruning.recognizer.callers(frame));
        pruning.keep_preferred(&mut callers);
        pruning.recognizer.keep_callers(frame, &callers);
    }
    pruning.keep_preferred(threads);
    pruning.work
}

impl Pruning<'_> {
    /// The frames that are not linear, each after those below it.
    fn shared_frames_below(&mut self, threads: &[Thread]) -> Vec<usize> {
        let unvisited = |thread: Thread| Some((thread.stack.frame().ok()?, false));
        let mut pending: Vec<_> = threads.iter().copied().filter_map(unvisited).collect();
        let (recognizer, mut frames) = (&mut *self.recognizer, Vec::new());
        recognizer.visited.clear();
        while let Some((frame, is_expanded)) = pending.pop() {
            self.work += 1;
            if is_expanded {
                frames.push(frame);
            } else if !recognizer.frames[frame].is_linear
                && recognizer.visited.get_or_insert(frame as u64, 0).is_none()
            {
                pending.push((frame, true));
                pending.extend(recognizer.callers(frame).filter_map(unvisited));
            }
        }
        frames
    }

    fn keep_preferred(&mut self, threads: &mut Vec<Thread>) {
        let mut kept = 0_usize;
        for index in 0..threads.len() {
            let thread = threads[index];
            let verdict = (kept.saturating_sub(MAX_RIVALS)..kept)
                .find_map(|rival| Some((rival, self.compare([threads[rival], thread])?)));
            match verdict {
                Some((rival, Ordering::Greater)) => threads[rival] = thread,
                Some(_) => {}
                None => (threads[kept], kept) = (thread, kept + 1),
            }
        }
        threads.truncate(kept);
    }

    /// Which thread comes first, if they have the same future and do not tie. A pruning gives up
    /// when it has done as much work as the race since the last.
    fn compare(&mut self, threads: [Thread; 2]) -> Option<Ordering> {
        self.recognizer.unpruned_steps.checked_sub(self.work)?;
        self.meet(threads)?;
        let watermark = self.recognizer.watermark();
        let histories = [0, 1].map(|side| self.history_at_meeting(threads[side], side));
        // The race pays for settling its own joins. If that put off the next pruning, there would
        // be more readings by then, and more joins again.
        let Recognizer {
            history, budget, ..
        } = self.recognizer;
        let (order, steps) = preference(self.tables, history, histories, *budget);
        *budget = budget.saturating_sub(steps);
        self.recognizer.rewind(watermark);
        order
    }

    /// Takes the same symbols off both threads until they are at one place.
    fn meet(&mut self, mut threads: [Thread; 2]) -> Option<()> {
        self.passed.iter_mut().for_each(Vec::clear);
        for _ in 0..MAX_COMPARED {
            self.work += 1;
            threads = [0, 1].map(|side| {
                let leave = |frame| self.passed[side].push(frame);
                leave_finished_frames(self.recognizer, threads[side], leave)
            });
            if threads[0].key() == threads[1].key() {
                return Some(());
            }
            threads = match threads.map(|thread| self.top_of(thread)) {
                [Top::Symbol(own, one), Top::Symbol(others, other)] if own == others => {
                    [one, other]
                }
                [Top::Bottom, Top::Bottom] => return Some(()),
                _ => return None,
            };
        }
        None
    }

    /// The markers that it passes on the parser's own stack count as work.
    fn top_of(&mut self, thread: Thread) -> Top {
        let top = top(self.tables, self.base, self.recognizer, thread);
        let height = |thread: Thread| thread.stack.frame().err().unwrap_or(0);
        self.work += match top {
            Top::Symbol(_, below) => height(thread) - height(below),
            _ => height(thread),
        };
        top
    }

    fn history_at_meeting(&mut self, thread: Thread, side: usize) -> EntryId {
        let Recognizer {
            frames, history, ..
        } = self.recognizer;
        (self.passed[side].iter()).fold(thread.history, |inside, &frame| {
            history.after_call(frames[frame].caller.history, inside)
        })
    }
}
