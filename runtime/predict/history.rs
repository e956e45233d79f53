//! The choices that each reading has made, as lists that share their beginnings.
//!
//! A reading's history starts anew in each nonterminal that it calls, since all callers share the
//! callee. What one token decides is not recorded, so most histories are empty.

use alloc::vec::Vec;

use crate::lexer::Lexed;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct EntryId(pub u32);

impl EntryId {
    pub const EMPTY: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The last step of a history.
#[derive(Clone, Copy)]
pub struct Entry {
    pub before: EntryId,
    pub event: Event,
}

#[derive(Clone, Copy)]
pub enum Event {
    /// The candidate of this rank was taken in a decision, at the token that begins at `start`.
    Choice {
        decision: u16,
        rank: u16,
        start: u32,
    },
    /// The collector has packed a series of choices, of which only the ranks still matter.
    Ranks(RankRange),
    /// An undecided token was read as this one of the `picks`.
    Pick(u32),
    /// The soft keyword at this offset was read as a name.
    AsName(u32),
    /// A nonterminal was read, with this history.
    Call(EntryId),
    /// The history `before` or this one, unless this is empty: two readings have met.
    Join(EntryId),
    /// A join at which `before` has won.
    Won,
    /// A join at which nothing prefers `before` to this rival.
    Tie(EntryId),
}

/// A part of [`History::ranks`].
#[derive(Clone, Copy)]
pub struct RankRange {
    pub start: u32,
    pub end: u32,
}

/// One of the options for an undecided token. The preferred one has rank 0.
#[derive(Clone, Copy)]
pub struct Pick {
    pub lexed: Lexed,
    pub rank: u16,
    /// Where the text before it ends, which is the same for all the options.
    pub offset: u32,
}

/// What is known of a history whose joins are all settled.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub is_known: bool,
    /// The same history without the joins at its end.
    pub plain: EntryId,
    /// Its entries, not counting joins or what is inside calls.
    pub length: u32,
    /// An earlier history, at a distance that lets a search reach any length in logarithmically
    /// many steps, as in Myers's "An applicative random-access stack" (1983).
    pub jump: EntryId,
    /// A sum of hashes of the tokens that it has not read in the preferred way.
    pub concessions: u32,
}

#[derive(Default)]
pub struct History {
    /// The entry of number `n` is at index `n - 1`.
    pub entries: Vec<Entry>,
    pub picks: Vec<Pick>,
    pub ranks: Vec<u16>,
    /// By the entries' numbers, as far as joins have been settled.
    pub summaries: Vec<Summary>,
    /// Whether two readings have met.
    pub has_joins: bool,
    /// Whether a decision without an order has been made.
    pub has_unordered_choice: bool,
    /// Whether [`find_ties`](super::Recognizer::find_ties) has found one.
    pub has_ties: bool,
}

/// The choices that an engine is to repeat, the next last.
#[derive(Clone, Default)]
pub struct Replay {
    /// For each decision, the rank of its candidate.
    pub ranks: Vec<u16>,
    pub picks: Vec<Lexed>,
}

impl History {
    #[inline]
    pub fn add(&mut self, before: EntryId, event: Event) -> EntryId {
        self.entries.push(Entry { before, event });
        EntryId(self.entries.len() as u32)
    }

    #[inline]
    pub fn entry(&self, id: EntryId) -> Option<Entry> {
        self.entries.get(id.index().wrapping_sub(1)).copied()
    }

    pub fn ranks_in(&self, RankRange { start, end }: RankRange) -> &[u16] {
        &self.ranks[start as usize..end as usize]
    }

    /// The same history without a win at its end. Settling never leaves two wins in a row.
    #[inline]
    pub fn past_wins(&self, id: EntryId) -> EntryId {
        match self.entry(id) {
            Some(Entry {
                before,
                event: Event::Won,
            }) => before,
            _ => id,
        }
    }

    #[inline]
    pub fn after_call(&mut self, before: EntryId, inside: EntryId) -> EntryId {
        match (before, inside) {
            (EntryId::EMPTY, only) | (only, EntryId::EMPTY) => only,
            _ => self.add(before, Event::Call(inside)),
        }
    }

    /// Lets the history `join`, which ends in [`Event::Join`], also stand for `arrival`.
    pub fn join(&mut self, join: EntryId, mut arrival: EntryId) {
        if let Event::Join(other) = self.entries[join.index() - 1].event
            && other != EntryId::EMPTY
        {
            arrival = self.add(other, Event::Join(arrival));
        }
        self.entries[join.index() - 1].event = Event::Join(arrival);
        self.has_joins = true;
    }

    /// Visits the entries of the histories `pending` from the latest back; the last history is the
    /// latest. At a join it follows `before`, or the rival if `switched` has the join.
    pub fn walk_back(
        &self,
        mut pending: Vec<EntryId>,
        switched: &[EntryId],
        mut visit: impl FnMut(EntryId, Event),
    ) {
        while let Some(mut id) = pending.pop() {
            while let Some(Entry { before, event }) = self.entry(id) {
                visit(id, event);
                id = match event {
                    Event::Call(inside) => {
                        pending.push(before);
                        inside
                    }
                    Event::Tie(rival) if switched.contains(&id) => rival,
                    _ => before,
                };
            }
        }
    }

    /// Fills `replay` from `histories`, and returns the ties on the way.
    pub fn replay(
        &self,
        histories: Vec<EntryId>,
        switched: &[EntryId],
        replay: &mut Replay,
    ) -> Vec<EntryId> {
        let mut ties = Vec::new();
        replay.ranks.clear();
        replay.picks.clear();
        self.walk_back(histories, switched, |id, event| match event {
            Event::Choice { rank, .. } => replay.ranks.push(rank),
            Event::Ranks(range) => replay.ranks.extend(self.ranks_in(range).iter().rev()),
            Event::Pick(pick) => replay.picks.push(self.picks[pick as usize].lexed),
            Event::Tie(_) => ties.push(id),
            _ => {}
        });
        ties
    }
}
