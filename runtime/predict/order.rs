//! Chooses between readings that have met, which from then on have the same future.
//!
//! If they first differ in a decision that has an order, that settles it, unless one reads the
//! token there as a keyword and the other as a name. Otherwise tokens settle it: at the first that
//! they read differently, a keyword beats a name and a longer token a shorter one. If there is
//! none, the join is a *tie*.

use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

use super::history::{Entry, EntryId, Event, History, Summary};
use crate::tables::{Policy, Tables};

/// How far down the list of options a soft keyword is when it is read as a name.
const AS_NAME: u32 = 1;

/// A decision in which two readings have gone different ways.
struct Difference {
    order: Ordering,
    is_ordered: bool,
    /// Where its token begins.
    start: u32,
}

struct Judge<'j> {
    tables: &'static Tables,
    history: &'j mut History,
    steps: usize,
}

/// Turns each join that `histories` lead to into a win or a tie. Returns `None` if that would
/// take more than `budget` steps, and else the steps left.
pub fn settle_joins(
    tables: &'static Tables,
    history: &mut History,
    histories: &[EntryId],
    budget: usize,
) -> Option<usize> {
    let mut judge = Judge::new(tables, history);
    judge.settle(histories, budget);
    budget.checked_sub(judge.steps)
}

/// Which of two histories with the same future comes first, unless they tie or `budget` is too
/// small to tell. Also returns the steps that it took.
pub fn preference(
    tables: &'static Tables,
    history: &mut History,
    [one, other]: [EntryId; 2],
    budget: usize,
) -> (Option<Ordering>, usize) {
    let mut judge = Judge::new(tables, history);
    judge.settle(&[one, other], budget);
    let verdict = (judge.steps <= budget).then(|| judge.compare(one, other));
    let order = verdict.and_then(|(order, is_tie)| (!is_tie && order.is_ne()).then_some(order));
    (order, judge.steps)
}

impl<'j> Judge<'j> {
    fn new(tables: &'static Tables, history: &'j mut History) -> Self {
        (history.summaries).resize(history.entries.len() + 1, Summary::default());
        history.summaries[0].is_known = true;
        Self {
            tables,
            history,
            steps: 0,
        }
    }

    fn summary(&self, id: EntryId) -> Summary {
        self.history.summaries[id.index()]
    }

    fn settle(&mut self, histories: &[EntryId], budget: usize) {
        let mut pending = histories.to_vec();
        while let Some(&id) = pending.last().filter(|_| self.steps <= budget) {
            let Some(entry) = (self.history.entry(id)).filter(|_| !self.summary(id).is_known)
            else {
                pending.pop();
                continue;
            };
            let other = match entry.event {
                Event::Call(other) | Event::Join(other) | Event::Tie(other) => other,
                _ => EntryId::EMPTY,
            };
            let mut parts = [entry.before, other].into_iter();
            match parts.find(|&part| !self.summary(part).is_known) {
                Some(unknown) => pending.push(unknown),
                None => self.history.summaries[id.index()] = self.sum_up(id, entry),
            }
        }
    }

    /// The offset of a token that was not read in the preferred way, and how far down the list it was.
    fn concession(&self, event: Event) -> Option<(u32, u32)> {
        match event {
            Event::AsName(start) => Some((start, AS_NAME)),
            Event::Pick(pick) => {
                let pick = self.history.picks[pick as usize];
                (pick.rank > 0).then(|| (pick.offset, 2 * u32::from(pick.rank)))
            }
            _ => None,
        }
    }

    fn sum_up(&mut self, id: EntryId, Entry { before, event }: Entry) -> Summary {
        let added = match event {
            Event::Won | Event::Tie(_) => return self.summary(before),
            Event::Join(other) => {
                let (winner, event) = match other {
                    EntryId::EMPTY => (before, Event::Won),
                    _ => match self.compare(before, other) {
                        (Ordering::Greater, true) => (other, Event::Tie(before)),
                        (Ordering::Greater, false) => (other, Event::Won),
                        (_, true) => (before, Event::Tie(other)),
                        (_, false) => (before, Event::Won),
                    },
                };
                let before = self.history.past_wins(winner);
                self.history.entries[id.index() - 1] = Entry { before, event };
                return self.summary(winner);
            }
            Event::Call(inside) => self.summary(inside).concessions,
            _ => self.concession(event).map_or(0, |(offset, rank)| {
                let mixed =
                    (u64::from(offset) << 16 | u64::from(rank)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
                ((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32) as u32
            }),
        };
        let before = self.summary(before);
        let near = self.summary(before.jump);
        let far = self.summary(near.jump);
        let is_even = before.length - near.length == near.length - far.length;
        Summary {
            is_known: true,
            jump: if is_even { far.plain } else { before.plain },
            plain: id,
            length: before.length + 1,
            concessions: before.concessions.wrapping_add(added),
        }
    }

    /// Which history comes first, and whether that is no reason to prefer it.
    fn compare(&mut self, one: EntryId, other: EntryId) -> (Ordering, bool) {
        let (shared, firsts) = self.parting([one, other]);
        let choice = self.first_differing_choice(firsts);
        if self.summary(one).concessions == self.summary(other).concessions {
            return choice.map_or((Ordering::Equal, true), |choice| {
                (choice.order, !choice.is_ordered)
            });
        }
        let mut unread = [one, other].map(|end| alloc::vec![(shared, end)]);
        let Some(choice) = choice.filter(|choice| choice.is_ordered) else {
            loop {
                // A later or a smaller concession is less, and none is least.
                let [one, other] = unread.each_mut().map(|parts| {
                    let next = self.next_concession(parts);
                    next.map(|(offset, rank)| (Reverse(offset), rank))
                });
                if one != other || one.is_none() {
                    return (one.cmp(&other), false);
                }
            }
        };
        let [one, other] = unread.each_mut().map(|parts| {
            let concessions = core::iter::from_fn(|| self.next_concession(parts));
            let mut near = concessions.take_while(|&(offset, _)| offset <= choice.start);
            near.any(|concession| concession == (choice.start, AS_NAME))
        });
        (one.cmp(&other).then(choice.order), false)
    }

    /// `firsts` are the first events in which two histories differ.
    fn first_differing_choice(&mut self, mut firsts: [Option<Event>; 2]) -> Option<Difference> {
        loop {
            match firsts {
                [Some(Event::Call(one)), Some(Event::Call(other))] => {
                    firsts = self.parting([one, other]).1
                }
                [
                    Some(Event::Choice {
                        decision,
                        rank,
                        start,
                    }),
                    Some(Event::Choice { rank: other, .. }),
                ] => {
                    return Some(Difference {
                        order: rank.cmp(&other),
                        is_ordered: self.tables.decision(decision).policy != Policy::Unique,
                        start,
                    });
                }
                _ => return None,
            }
        }
    }

    /// `end` without its last entry.
    fn shortened(&self, end: Summary) -> Summary {
        let last = self.history.entry(end.plain);
        last.map_or(end, |entry| self.summary(entry.before))
    }

    /// The longest beginning that two histories share, and the event after it in each.
    fn parting(&mut self, histories: [EntryId; 2]) -> (EntryId, [Option<Event>; 2]) {
        let (mut ends, mut firsts) = (histories.map(|id| self.summary(id)), [None; 2]);
        while ends[0].plain != ends[1].plain {
            self.steps += 1;
            let longer = usize::from(ends[1].length > ends[0].length);
            let (jumps, least) = (
                ends.map(|end| self.summary(end.jump)),
                ends[1 - longer].length,
            );
            if jumps[longer].length > least {
                ends[longer] = jumps[longer];
            } else if ends[longer].length == least && jumps[0].plain != jumps[1].plain {
                ends = jumps;
            } else {
                firsts[longer] = (self.history.entry(ends[longer].plain)).map(|entry| entry.event);
                ends[longer] = self.shortened(ends[longer]);
            }
        }
        (ends[0].plain, firsts)
    }

    /// Takes the first concession out of `parts`, the earliest of which is last. A part is what the
    /// second history adds to the first.
    fn next_concession(&mut self, parts: &mut Vec<(EntryId, EntryId)>) -> Option<(u32, u32)> {
        loop {
            let (start, end) = parts.pop()?;
            let (start, mut first) = (self.summary(start), self.summary(end));
            let has_more =
                |it: &Summary| it.length > start.length && it.concessions != start.concessions;
            if !has_more(&first) {
                continue;
            }
            while let Some(shorter) = [self.summary(first.jump), self.shortened(first)]
                .into_iter()
                .find(has_more)
            {
                (first, self.steps) = (shorter, self.steps + 1);
            }
            self.steps += 1;
            parts.push((first.plain, end));
            match self.history.entry(first.plain)?.event {
                Event::Call(inside) => parts.push((EntryId::EMPTY, inside)),
                event => return self.concession(event),
            }
        }
    }
}
