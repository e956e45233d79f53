//! A copying garbage collector for the recogniser.
//!
//! A race may stay open over a whole file, as Java's does between an ordinary and a compact
//! compilation unit. Nearly all frames and history entries belong to readings that have died, and
//! the rest are mostly choices that no other reading shares. The collector drops the first kind,
//! and packs the second into two bytes each.

use alloc::vec;
use alloc::vec::Vec;

use super::history::{Entry, EntryId, Event, History, RankRange};
use super::order::settle_joins;
use super::recognizer::{Frame, Recognizer, Stack, Thread};
use crate::tables::Tables;

/// Frames and entries that may be made between two collections, however few survive. So many take
/// about a megabyte, which stays in the processor's cache, and most races end with far fewer.
const NURSERY: usize = 1 << 15;

impl Recognizer {
    /// Whether it has doubled since the last collection, which makes their cost a constant for
    /// each frame and entry.
    #[inline]
    pub fn is_collection_due(&self) -> bool {
        self.size() > NURSERY + 2 * self.survivors
    }

    /// Gives back the memory of a long race, before the tree of its text needs as much.
    pub fn release(&mut self) {
        if self.survivors > NURSERY {
            *self = Self::default();
        }
    }

    /// Keeps only what `roots` can reach, and renumbers them. Returns the recogniser as it was, in
    /// which all other threads are still valid. With too little budget it leaves none.
    #[cold]
    pub fn collect<'t>(
        &mut self,
        tables: &'static Tables,
        roots: impl Iterator<Item = &'t mut Thread>,
    ) -> Option<Self> {
        let mut roots = Vec::from_iter(roots);
        let (mut frames, new_stack) = self.live_frames(&roots);
        let callers = frames.iter_mut().map(|frame| &mut frame.caller);
        let mut threads = Vec::from_iter(callers.chain(roots.iter_mut().map(|root| &mut **root)));
        let histories = Vec::from_iter(threads.iter().map(|thread| thread.history));
        let budget = settle_joins(tables, &mut self.history, &histories, self.budget);
        self.budget = budget.unwrap_or(0);
        budget?;

        let mut copier = Copier::new(&self.history, histories);
        for thread in &mut threads {
            thread.stack = new_stack(thread.stack);
            thread.history = copier.forward(thread.history);
        }
        let history = copier.finish();
        let mut collected = Self {
            frames,
            history,
            visited: core::mem::take(&mut self.visited),
            pending: Vec::new(),
            conditions: core::mem::take(&mut self.conditions),
            floor: self.floor.clone(),
            ..*self
        };
        collected.survivors = collected.size();
        Some(core::mem::replace(self, collected))
    }

    /// The frames below `roots`, in their old order, and the new number of each old stack.
    fn live_frames(&self, roots: &[&mut Thread]) -> (Vec<Frame>, impl Fn(Stack) -> Stack + use<>) {
        const DEAD: u32 = u32::MAX;
        let mut numbers = vec![DEAD; self.frames.len()];
        let mut pending = Vec::from_iter(roots.iter().filter_map(|root| root.stack.frame().ok()));
        while let Some(index) = pending.pop() {
            if core::mem::replace(&mut numbers[index], 0) == DEAD {
                let Frame { caller, other, .. } = self.frames[index];
                pending.extend(caller.stack.frame());
                pending.extend((other != 0).then_some(other as usize));
            }
        }
        let mut frames = Vec::new();
        for (frame, number) in self.frames.iter().zip(&mut numbers) {
            if *number != DEAD {
                *number = frames.len() as u32;
                frames.push(*frame);
            }
        }
        for frame in frames.iter_mut().filter(|frame| frame.other != 0) {
            frame.other = numbers[frame.other as usize];
        }
        let renumber = move |stack: Stack| match stack.frame() {
            Ok(index) => Stack::of_frame(numbers[index]),
            Err(_) => stack,
        };
        (frames, renumber)
    }
}

/// Copies histories whose joins are settled.
///
/// An entry is *private* if only one other entry refers to it. No comparison of two histories can
/// begin inside a chain of private entries, so all but the first of the chain may change shape.
struct Copier<'c> {
    old: &'c History,
    new: History,
    /// How often each old entry is referred to, up to `SHARED`.
    references: Vec<u8>,
    new_ids: Vec<EntryId>,
    /// Old entries that have a new number, and are not copied yet.
    pending: Vec<EntryId>,
}

const SHARED: u8 = 2;

impl<'c> Copier<'c> {
    fn new(old: &'c History, roots: Vec<EntryId>) -> Self {
        let mut references = vec![0; old.entries.len() + 1];
        let mut pending = Vec::from_iter(roots.into_iter().map(|root| (root, SHARED)));
        while let Some((id, mut count)) = pending.pop() {
            let id = old.past_wins(id);
            let Some(Entry { before, event }) = old.entry(id) else {
                continue;
            };
            if references[id.index()] == 0 {
                match event {
                    Event::Call(inside) => pending.extend([(before, 1), (inside, 1)]),
                    Event::Tie(rival) => {
                        pending.extend([(before, SHARED), (rival, SHARED)]);
                        count = SHARED;
                    }
                    _ => pending.push((before, 1)),
                }
            }
            references[id.index()] = SHARED.min(references[id.index()] + count);
        }
        Self {
            old,
            new: History {
                has_joins: old.has_joins,
                has_unordered_choice: old.has_unordered_choice,
                has_ties: old.has_ties,
                ..History::default()
            },
            new_ids: vec![EntryId::EMPTY; references.len()],
            references,
            pending: Vec::new(),
        }
    }

    fn is_private(&self, id: EntryId) -> bool {
        self.references[id.index()] == 1
    }

    /// The new number of an old history, which will be copied to there.
    fn forward(&mut self, id: EntryId) -> EntryId {
        let id = self.old.past_wins(id);
        if id != EntryId::EMPTY && self.new_ids[id.index()] == EntryId::EMPTY {
            self.new_ids[id.index()] = self.new.add(EntryId::EMPTY, Event::Won);
            self.pending.push(id);
        }
        self.new_ids[id.index()]
    }

    fn finish(mut self) -> History {
        let (mut events, mut calls) = (Vec::new(), Vec::new());
        while let Some(end) = self.pending.pop() {
            let Entry { before, event } = self.unroll(end, &mut events, &mut calls);
            let mut last = Entry {
                before: self.forward(before),
                event: self.translate(event),
            };
            for event in events.drain(..).rev() {
                let event = self.pack(event);
                match (&mut last.event, event) {
                    (Event::Ranks(ranks), Event::Ranks(more)) => {
                        debug_assert_eq!(ranks.end, more.start);
                        ranks.end = more.end;
                    }
                    _ => {
                        let before = self.new.add(last.before, last.event);
                        last = Entry { before, event };
                    }
                }
            }
            self.new.entries[self.new_ids[end.index()].index() - 1] = last;
        }
        self.new
    }

    /// Walks back from `end` over private entries, and returns the first of that chain. `events`
    /// gets the others, the latest first, with the private part of each call in place of the call.
    fn unroll(&self, end: EntryId, events: &mut Vec<Event>, calls: &mut Vec<EntryId>) -> Entry {
        let mut id = end;
        loop {
            let entry = self.old.entries[id.index() - 1];
            id = self.old.past_wins(entry.before);
            match entry.event {
                _ if calls.is_empty() && !self.is_private(id) => return entry,
                Event::Call(inside) => {
                    calls.push(core::mem::replace(&mut id, self.old.past_wins(inside)))
                }
                event => events.push(event),
            }
            // The bottom of `calls` is private, so this ends within it.
            while !self.is_private(id) {
                events.extend((id != EntryId::EMPTY).then_some(Event::Call(id)));
                id = calls.pop().unwrap_or(end);
            }
        }
    }

    /// An old event in the numbers of the new history.
    fn translate(&mut self, event: Event) -> Event {
        match event {
            Event::Call(inside) => Event::Call(self.forward(inside)),
            Event::Tie(rival) => Event::Tie(self.forward(rival)),
            Event::Pick(number) => {
                self.new.picks.push(self.old.picks[number as usize]);
                Event::Pick(self.new.picks.len() as u32 - 1)
            }
            Event::Ranks(range) => self.add_ranks(self.old.ranks_in(range)),
            Event::Choice { .. } | Event::AsName(_) => event,
            Event::Join(_) | Event::Won => {
                debug_assert!(false, "joins are settled, and wins passed over");
                Event::Won
            }
        }
    }

    fn pack(&mut self, event: Event) -> Event {
        match event {
            Event::Choice { rank, .. } => self.add_ranks(&[rank]),
            _ => self.translate(event),
        }
    }

    fn add_ranks(&mut self, ranks: &[u16]) -> Event {
        let start = self.new.ranks.len() as u32;
        self.new.ranks.extend_from_slice(ranks);
        let end = self.new.ranks.len() as u32;
        Event::Ranks(RankRange { start, end })
    }
}
