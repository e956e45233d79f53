//! Takes one token in every reading at once: Scott and Johnstone's GLL, on the parse table.
//!
//! A *thread* is what is left of a production, and a stack below it. The stacks form a graph:
//! threads that call one nonterminal at one token share its *frame*, and go their own ways when it
//! returns. Threads that reach the same place with the same stack are joined. A nonterminal that
//! ends a production needs no frame, so a list costs no depth.

use alloc::vec::Vec;
use core::cell::Cell;

use super::conditions::Conditions;
use super::history::{Entry, EntryId, Event, History};
use super::order::settle_joins;
use super::visited::Visited;
use crate::tables::{Decision, END, Policy, Symbol, Tables, Target};

/// The most frames and entries of history that may be alive. Their numbers have 31 bits, and so
/// many take some gigabytes.
const MAX_SIZE: usize = 1 << 27;

/// A frame, or else so many symbols of the parser's own stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stack(u32);

impl Stack {
    const BASE: u32 = 1 << 31;

    pub fn base(height: usize) -> Self {
        Self(Self::BASE | height as u32)
    }

    pub fn of_frame(index: u32) -> Self {
        debug_assert!(index < Self::BASE);
        Self(index)
    }

    /// The index of its frame, or else its height in the base.
    #[inline]
    pub fn frame(self) -> Result<usize, usize> {
        match self.0.checked_sub(Self::BASE) {
            None => Ok(self.0 as usize),
            Some(height) => Err(height as usize),
        }
    }
}

/// A stack, in an order in which every stack comes after those below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(u32);

impl Level {
    pub const HIGHEST: Self = Self(u32::MAX);

    pub(super) fn of(stack: Stack) -> Self {
        Self(match stack.frame() {
            Ok(frame) => frame as u32 | 1 << 31,
            Err(height) => height as u32,
        })
    }
}

impl Default for Level {
    fn default() -> Self {
        Self::HIGHEST
    }
}

#[derive(Clone, Copy)]
pub struct Thread {
    /// A link of the tables.
    pub rest: u32,
    pub stack: Stack,
    pub history: EntryId,
}

impl Thread {
    pub(super) fn key(self) -> u64 {
        u64::from(self.rest) << 32 | u64::from(self.stack.0)
    }
}

#[derive(Clone, Copy)]
pub struct Frame {
    /// The thread that goes on when the nonterminal ends.
    pub caller: Thread,
    /// The frame that holds another caller, or 0, which is no one's second.
    pub other: u32,
    /// Whether the stack from here down has one caller in every frame.
    pub is_linear: bool,
}

/// A token, with what the history needs to know of it.
#[derive(Clone, Copy)]
pub struct Next {
    pub kind: u16,
    pub start: u32,
    /// Whether a soft keyword may stand for its name.
    pub may_be_name: bool,
}

/// Runs a decision's automaton on the tokens from the next on. It knows no stack, so on wrong input
/// it may drop the reading that would get furthest.
pub type LookaheadFilter<'p> = &'p mut dyn FnMut(Target) -> Target;

/// Tests the guard with this condition before the token, within a budget.
pub type Tester<'p> = &'p mut dyn FnMut(&mut Conditions, u32, &mut usize) -> bool;

/// The sizes of a recogniser, to which it can go back.
#[derive(Clone, Copy)]
pub struct Watermark([usize; 3]);

#[derive(Default)]
pub struct Recognizer {
    pub(super) frames: Vec<Frame>,
    pub history: History,
    pub(super) conditions: Conditions,
    pub(super) visited: Visited,
    pub(super) pending: Vec<Thread>,
    /// The steps left. At zero every thread is stuck.
    pub budget: usize,
    /// The steps since readings were last pruned, and how many may pass before they are again.
    pub(super) unpruned_steps: usize,
    pub(super) pruning_interval: usize,
    /// Its size after the last collection.
    pub(super) survivors: usize,
    /// As [`take_floor`](Self::take_floor) gives it.
    pub(super) floor: Cell<Level>,
}

/// One token's work.
struct Pass<'p, 'q> {
    tables: &'static Tables,
    base: &'p [Symbol],
    next: Next,
    filter: &'p mut Option<LookaheadFilter<'q>>,
    tester: Tester<'p>,
    /// Whether several threads are about, which could meet.
    is_crowded: bool,
    /// Whether each place gets an entry of history through which later arrivals can join.
    expects_joins: bool,
}

/// Two threads have met in a pass that did not expect it.
struct UnexpectedJoin;

impl Recognizer {
    pub fn watermark(&self) -> Watermark {
        Watermark([
            self.frames.len(),
            self.history.entries.len(),
            self.history.picks.len(),
        ])
    }

    /// Forgets the threads that were made since `watermark`.
    pub fn rewind(&mut self, Watermark([frames, entries, picks]): Watermark) {
        self.frames.truncate(frames);
        self.history.entries.truncate(entries);
        self.history.summaries.truncate(entries + 1);
        self.history.picks.truncate(picks);
    }

    pub fn clear(&mut self) {
        self.rewind(Watermark([0; 3]));
        (self.history.has_joins, self.history.has_unordered_choice) = (false, false);
        (self.unpruned_steps, self.pruning_interval, self.survivors) = (0, 0, 0);
        self.history.has_ties = false;
        self.history.ranks.clear();
    }

    /// Notes whether two readings that no order tells apart have met since `watermark`.
    pub fn find_ties(&mut self, tables: &'static Tables, Watermark([_, entries, _]): Watermark) {
        let history = &mut self.history;
        if !(history.has_joins && history.has_unordered_choice) {
            return;
        }
        let new = (entries as u32 + 1..)
            .map(EntryId)
            .zip(&history.entries[entries..]);
        let is_join =
            |entry: &Entry| matches!(entry.event, Event::Join(other) if other != EntryId::EMPTY);
        let joins = Vec::from_iter(new.filter(|(_, entry)| is_join(entry)).map(|(id, _)| id));
        settle_joins(tables, history, &joins, usize::MAX);
        let is_tie = |entry: &Entry| matches!(entry.event, Event::Tie(_));
        history.has_ties |= history.entries[entries..].iter().any(is_tie);
    }

    /// Forgets what tests of guards have found, but not what they have cost.
    pub fn forget_conditions(&mut self) {
        self.conditions.forget();
    }

    /// Its frames and entries, with packed ranks counted by their memory.
    #[inline]
    pub fn size(&self) -> usize {
        let packed = size_of_val(&self.history.ranks[..]) / size_of::<Entry>();
        self.frames.len() + self.history.entries.len() + packed
    }

    pub fn is_linear(&self, stack: Stack) -> bool {
        stack
            .frame()
            .ok()
            .is_none_or(|frame| self.frames[frame].is_linear)
    }

    /// The threads that go on when `frame` ends.
    pub(super) fn callers(&self, frame: usize) -> impl Iterator<Item = Thread> {
        let other = |frame: &&Frame| (frame.other != 0).then(|| &self.frames[frame.other as usize]);
        core::iter::successors(Some(&self.frames[frame]), other).map(|frame| frame.caller)
    }

    /// Makes `callers`, which are some of those that `frame` has, its only ones.
    pub(super) fn keep_callers(&mut self, frame: usize, callers: &[Thread]) {
        let mut holder = frame;
        for (index, &caller) in callers.iter().enumerate() {
            if index > 0 {
                holder = self.frames[holder].other as usize;
            }
            self.frames[holder].caller = caller;
        }
        self.frames[holder].other = 0;
        self.frames[frame].is_linear = holder == frame && self.is_linear(callers[0].stack);
    }

    /// Adds to `taken` what becomes of `threads` when they read `next`.
    pub(super) fn take(
        &mut self,
        tables: &'static Tables,
        base: &[Symbol],
        threads: impl DoubleEndedIterator<Item = Thread> + Clone,
        next: Next,
        (mut filter, tester): (Option<LookaheadFilter<'_>>, Tester<'_>),
        taken: &mut Vec<Thread>,
    ) {
        if self.size() > MAX_SIZE {
            self.budget = 0;
        }
        let (watermark, known, budget) = (self.watermark(), taken.len(), self.budget);
        // Joins are rare, and preparing for them would triple the history.
        for expects_joins in [false, true] {
            self.visited.clear();
            self.pending.clear();
            self.pending.extend(threads.clone().rev());
            let is_crowded = self.pending.len() > 1;
            let mut pass = Pass {
                tables,
                base,
                next,
                filter: &mut filter,
                tester: &mut *tester,
                is_crowded,
                expects_joins,
            };
            if self.run_pending(&mut pass, taken).is_ok() {
                break;
            }
            self.rewind(watermark);
            taken.truncate(known);
        }
        for index in watermark.0[0]..self.frames.len() {
            let frame = self.frames[index];
            debug_assert!(
                frame
                    .caller
                    .stack
                    .frame()
                    .ok()
                    .is_none_or(|below| below < index)
            );
            self.frames[index].is_linear = frame.other == 0 && self.is_linear(frame.caller.stack);
        }
        self.unpruned_steps += budget - self.budget;
        if self.budget == 0 {
            taken.truncate(known);
        }
    }

    fn run_pending(
        &mut self,
        pass: &mut Pass<'_, '_>,
        taken: &mut Vec<Thread>,
    ) -> Result<(), UnexpectedJoin> {
        while let Some(first) = self.pending.pop() {
            let mut running = Some(first);
            while let Some(thread) = running {
                let Some(budget) = self.budget.checked_sub(1) else {
                    return Ok(());
                };
                self.budget = budget;
                running = match self.arrive(pass, thread)? {
                    Some(thread) => self.step(pass, thread, taken),
                    None => None,
                };
            }
        }
        Ok(())
    }

    /// Returns `thread` unless another has been at its place, which then stands for both.
    #[inline]
    fn arrive(
        &mut self,
        pass: &Pass<'_, '_>,
        mut thread: Thread,
    ) -> Result<Option<Thread>, UnexpectedJoin> {
        // Two ways to one place differ in some choice, so a thread that has made none is alone.
        // The end of a frame is noted all the same, for callers that come later.
        if !pass.is_crowded || (thread.history == EntryId::EMPTY && thread.rest != 0) {
            return Ok(Some(thread));
        }
        let own = thread.history;
        if pass.expects_joins && own != EntryId::EMPTY {
            thread.history = self.history.add(own, Event::Join(EntryId::EMPTY));
        }
        match self.visited.get_or_insert(thread.key(), thread.history.0) {
            None => Ok(Some(thread)),
            Some(_) if !pass.expects_joins => Err(UnexpectedJoin),
            Some(first) => {
                if first != 0 && own != EntryId::EMPTY {
                    self.history.entries.pop();
                    self.history.join(EntryId(first), own);
                }
                Ok(None)
            }
        }
    }

    /// Runs one symbol. Returns the thread if it goes on before the token.
    #[inline]
    fn step(
        &mut self,
        pass: &mut Pass<'_, '_>,
        mut thread: Thread,
        taken: &mut Vec<Thread>,
    ) -> Option<Thread> {
        if thread.rest == 0 {
            self.note_floor(thread.stack);
        }
        let symbol = match (thread.rest, thread.stack.frame()) {
            (1.., _) => {
                let [symbol, rest] = pass.tables.links[thread.rest as usize];
                thread.rest = rest;
                Symbol::decode(symbol)
            }
            (0, Ok(frame)) => return Some(self.end_frame(pass, frame, thread.history)),
            (0, Err(height)) => {
                let Some(top) = pass.base[..height]
                    .iter()
                    .rposition(|symbol| !symbol.is_marker())
                else {
                    taken.extend((pass.next.kind == END).then_some(Thread {
                        stack: Stack::base(0),
                        ..thread
                    }));
                    return None;
                };
                thread.stack = Stack::base(top);
                pass.base[top]
            }
        };
        match symbol {
            Symbol::Nonterminal(nonterminal) => return self.expand(pass, nonterminal, thread),
            Symbol::Token(wanted) if wanted == pass.next.kind => taken.push(thread),
            Symbol::Token(wanted)
                if pass.next.may_be_name && pass.tables.fits(pass.next.kind, wanted) =>
            {
                thread.history = self
                    .history
                    .add(thread.history, Event::AsName(pass.next.start));
                taken.push(thread);
            }
            _ => {}
        }
        None
    }

    fn end_frame(&mut self, pass: &mut Pass<'_, '_>, frame: usize, inside: EntryId) -> Thread {
        let Frame {
            caller, mut other, ..
        } = self.frames[frame];
        while other != 0 {
            let frame = self.frames[other as usize];
            let resumed = self.resume(frame.caller, inside);
            self.pending.push(resumed);
            (other, pass.is_crowded) = (frame.other, true);
        }
        self.resume(caller, inside)
    }

    pub(super) fn resume(&mut self, caller: Thread, inside: EntryId) -> Thread {
        Thread {
            history: self.history.after_call(caller.history, inside),
            ..caller
        }
    }

    /// `thread` is what is left after the nonterminal.
    #[inline]
    fn expand(
        &mut self,
        pass: &mut Pass<'_, '_>,
        nonterminal: u16,
        mut thread: Thread,
    ) -> Option<Thread> {
        let tables = pass.tables;
        let entry = tables.predict(nonterminal, pass.next.kind)?;
        let decision = tables
            .decision_in(entry)
            .map(|number| (number, tables.decision(number)));
        match &decision {
            None if tables.production_links[usize::from(entry)] == 0 => return Some(thread),
            Some((
                _,
                Decision {
                    policy: Policy::Condition(condition),
                    ..
                },
            )) => {
                return (pass.tester)(&mut self.conditions, *condition, &mut self.budget)
                    .then_some(thread);
            }
            _ => {}
        }
        if thread.rest != 0 {
            let (frame, key) = (
                self.frames.len() as u32,
                u64::MAX << 32 | u64::from(nonterminal),
            );
            self.frames.push(Frame {
                caller: thread,
                other: 0,
                is_linear: false,
            });
            let shared = pass
                .is_crowded
                .then(|| self.visited.get_or_insert(key, frame));
            if let Some(shared) = shared.flatten() {
                self.frames[frame as usize].other =
                    core::mem::replace(&mut self.frames[shared as usize].other, frame);
                let end = Thread {
                    rest: 0,
                    stack: Stack(shared),
                    ..thread
                };
                let inside = self.visited.get(end.key())?;
                return Some(self.resume(thread, EntryId(inside)));
            }
            (thread.stack, thread.history) = (Stack(frame), EntryId::EMPTY);
        }
        let Some((number, decision)) = decision else {
            return Some(Thread {
                rest: tables.production_links[usize::from(entry)],
                ..thread
            });
        };
        match pass.filter.as_mut().map(|run| run(decision.start)) {
            Some(Target::Fail) => return None,
            Some(Target::Production(production)) => {
                let rank = decision.rank_of(production)? as u16;
                return Some(Thread {
                    rest: tables.production_links[usize::from(production)],
                    history: self.history.add(
                        thread.history,
                        Event::Choice {
                            decision: number,
                            rank,
                            start: pass.next.start,
                        },
                    ),
                    ..thread
                });
            }
            _ => {}
        }
        pass.is_crowded = true;
        self.history.has_unordered_choice |= decision.policy == Policy::Unique;
        for (rank, &production) in decision.candidates.iter().enumerate().rev() {
            let choice = Event::Choice {
                decision: number,
                rank: rank as u16,
                start: pass.next.start,
            };
            let history = self.history.add(thread.history, choice);
            self.pending.push(Thread {
                rest: tables.production_links[usize::from(production)],
                history,
                ..thread
            });
        }
        None
    }
}
