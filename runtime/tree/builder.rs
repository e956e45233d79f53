//! The sink that writes a tree's records.

use alloc::vec::Vec;
use core::ops::Range;

use llano_layout::moves::HEAD_TAGS;

use super::block::{four, sixteen};
use super::record::{INNER, LONG, Record};
use crate::engine::{Buffer, Keepsake, Run, Sink};
use crate::predict::LookedAt;

/// What the builder needs only now and then. It lies apart, so that the rest fits in registers.
pub struct ColdState {
    input_length: usize,
    /// The start and end of each long token.
    pub long_tokens: Vec<(u32, u32)>,
    /// As [`Sink::note_lookahead`] gives it.
    pub looked_at: LookedAt,
    /// As [`Sink::keepsake`] gives it.
    pub keepsake: Option<Keepsake>,
}

impl ColdState {
    #[inline]
    pub fn new(input_length: usize) -> Self {
        Self {
            input_length,
            long_tokens: Vec::new(),
            looked_at: LookedAt::default(),
            keepsake: None,
        }
    }

    #[cold]
    #[inline(never)]
    fn note_long(&mut self, start: usize, end: usize) {
        self.long_tokens.push((start as u32, end as u32));
    }

    /// Room for the rest of the input, if it is as dense as the part so far.
    fn more(&self, records: &[Record]) -> usize {
        let read = records
            .iter()
            .rfind(|record| !record.is_inner())
            .map_or(0, |token| token.place());
        let estimate = records.len() as u64 * self.input_length as u64 / (u64::from(read) + 1);
        // A sixth to spare makes a second copy unlikely, and is less than `finish` would cut off.
        let more = (estimate + estimate / 6).saturating_sub(records.len() as u64);
        // A dense start may mislead, so the guess is trusted only as far as real text gets. Growing by
        // at least a quarter keeps the copying linear.
        let most = records.len().saturating_mul(3).max(self.input_length / 3);
        more.clamp(records.len() as u64 / 4, most as u64) as usize
    }
}

/// The sink that builds a tree.
pub struct Builder<'a> {
    records: Buffer<Record>,
    cold: &'a mut ColdState,
}

impl<'a> Builder<'a> {
    /// 64 KB of records: enough of a sample for [`ColdState::more`], and below the size from which
    /// glibc maps fresh pages for an allocation.
    const MOST_AT_FIRST: usize = 1 << 13;

    #[inline]
    pub fn new(cold: &'a mut ColdState) -> Self {
        Self {
            records: Buffer::with_capacity(Self::room_at_first(cold)),
            cold,
        }
    }

    /// Builds in the memory of `records`.
    #[inline]
    pub fn reusing(mut records: Vec<Record>, cold: &'a mut ColdState) -> Self {
        records.clear();
        records.reserve(Self::room_at_first(cold));
        Self {
            records: Buffer::of(records),
            cold,
        }
    }

    #[inline]
    fn room_at_first(cold: &ColdState) -> usize {
        (cold.input_length / 2 + 16).min(Self::MOST_AT_FIRST)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, record: Record) {
        self.push_then_close(record, [], 0);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push_then_close<const N: usize>(
        &mut self,
        first: Record,
        alternatives: [u16; N],
        mark: u32,
    ) {
        let mut nodes = [first; N];
        for index in 0..N {
            nodes[index] = Record::new(INNER + alternatives[index], 0, mark);
        }
        let cold = &*self.cold;
        self.records
            .push(first, nodes, move |records| cold.more(records));
    }

    /// Adds records of another tree. `moved` gives the new number of a node, `shift` is added to
    /// offsets and wraps, and `span_of` gives the new span of a long token.
    pub fn append(
        &mut self,
        others: &[Record],
        moved: impl Fn(u32) -> u32,
        shift: u32,
        span_of: impl Fn(Record) -> Range<usize>,
    ) {
        let placed = others.iter().map(|&record| {
            let (node, offset) = (moved(record.place()), record.place().wrapping_add(shift));
            record.at(if record.is_inner() { node } else { offset })
        });
        let cold = &*self.cold;
        self.records.edit(|records| {
            // Doubling would leave as much to spare again, while the other tree is in memory too.
            if records.capacity() - records.len() < others.len() {
                records.reserve_exact(cold.more(records).max(others.len()));
            }
            records.extend(placed)
        });
        for &token in others.iter().filter(|record| record.detail() == LONG) {
            let Range { start, end } = span_of(token);
            self.cold.note_long(start, end);
        }
    }

    /// Makes room for a tree about as large as one of so many records.
    pub fn expect(&mut self, records: usize) {
        (self.records).edit(|own| own.reserve_exact(records + Self::MOST_AT_FIRST));
    }

    pub fn records(&self) -> &[Record] {
        self.records.as_slice()
    }

    /// The records with all their spare room, for a caller that does not keep them for long.
    #[inline]
    pub fn abandon(self) -> Vec<Record> {
        self.records.into_vec()
    }

    /// The records, with at most half as much again to spare.
    #[inline]
    pub fn finish(self) -> Vec<Record> {
        let mut records = self.records.into_vec();
        if records.capacity() > records.len() + records.len() / 2 {
            records.shrink_to_fit();
        }
        records
    }
}

impl Sink for Builder<'_> {
    const REWINDS: bool = true;

    #[inline]
    fn rewind(&mut self, mark: u32, offset: u32) {
        self.records.edit(|records| {
            let were_many = records.len() > Self::MOST_AT_FIRST;
            records.truncate(mark as usize);
            // A new start may first race through the whole input, which needs the memory. A short way
            // back to the start leaves alone what the caller has lent.
            if mark == 0 && were_many {
                records.shrink_to(Self::MOST_AT_FIRST);
            }
        });
        let long_tokens = &mut self.cold.long_tokens;
        long_tokens.truncate(long_tokens.partition_point(|token| token.0 < offset));
    }

    #[inline(always)]
    fn mark(&self) -> u32 {
        self.records.count() as u32
    }

    #[inline(always)]
    fn keepsake(&mut self) -> Option<&mut Keepsake> {
        self.cold.keepsake.as_mut()
    }

    #[inline(always)]
    fn note_lookahead(&mut self, text: LookedAt) {
        self.cold.looked_at = text;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&mut self, kind: u16, start: usize, end: usize) {
        self.token_then_close(kind, start, end, [], 0);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, alternative: u16, mark: u32) {
        self.push(Record::new(INNER + alternative, 0, mark));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_run(&mut self, run: Run<'_>) -> bool {
        let (detail, length) = (run.detail, run.end - run.start);
        detail.length() <= HEAD_TAGS && length < u32::from(LONG) && {
            let token = (
                detail.token_place(),
                Record::new(detail.token(), length as u16, run.start),
            );
            (self.records).try_push_some(four(detail.head(), run.mark), detail.length(), token)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, run: Run<'_>) {
        let (detail, length) = (run.detail, run.end - run.start);
        if length >= u32::from(LONG) && detail.token_place() < detail.length() {
            self.cold.note_long(run.start as usize, run.end as usize);
        }
        let token = Record::new(detail.token(), length.min(LONG.into()) as u16, run.start);
        let (cold, mut done) = (&*self.cold, 0);
        while let Some(tags) = (done < detail.length())
            .then(|| run.all_tags[detail.run() + done..].first_chunk())
            .flatten()
        {
            let place = detail.token_place().wrapping_sub(done).min(tags.len());
            let (nodes, more) = (sixteen(tags, run.mark), |all: &[_]| cold.more(all));
            (self.records).push_some(nodes, detail.length() - done, (place, token), more);
            done += tags.len();
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token_then_close<const N: usize>(
        &mut self,
        kind: u16,
        start: usize,
        end: usize,
        alternatives: [u16; N],
        mark: u32,
    ) {
        let mut length = end - start;
        if length >= usize::from(LONG) {
            self.cold.note_long(start, end);
            length = usize::from(LONG);
        }
        self.push_then_close(
            Record::new(kind, length as u16, start as u32),
            alternatives,
            mark,
        );
    }
}
