//! Questions about the flat records, in numbers.
//!
//! Parsing writes only the records. Each index is built by the first question that needs it.

use alloc::vec::Vec;
use core::ops::{Deref, Range};

use super::builder::ColdState;
use super::enclosing::Enclosing;
use super::height::Heights;
use super::links::{self, Links};
use super::once::Once;
use super::record::{LONG, Record};
use crate::lines::LineIndex;
use crate::tables::Tables;

/// A run of inner nodes longer than this is stepped over with the index. Any value keeps spans
/// logarithmic. This one is about twice the tiers of an expression in C or Java, so that the trees
/// of such languages seldom need the index.
const SHORT_RUN: usize = 48;

/// A tree's tables. It keeps those of a loaded grammar alive.
#[derive(Clone)]
pub enum StoredTables {
    Generated(&'static Tables),
    #[cfg(feature = "load")]
    Loaded(crate::language::LoadedTables),
}

impl StoredTables {
    /// Those of a loaded grammar live only as long as `self`: see `load/arena.rs`.
    #[inline]
    pub fn lent(&self) -> &'static Tables {
        match self {
            Self::Generated(tables) => tables,
            #[cfg(feature = "load")]
            Self::Loaded(tables) => tables.parser,
        }
    }
}

impl Deref for StoredTables {
    type Target = Tables;

    #[inline]
    fn deref(&self) -> &Tables {
        self.lent()
    }
}

pub struct Store {
    pub tables: StoredTables,
    pub records: Vec<Record>,
    long_tokens: Vec<(u32, u32)>,
    /// Whether the input had no error.
    pub is_whole: bool,
    /// Whether its errors are in tokens of the user's lexer, which the lexicon may not match.
    pub has_own_tokens: bool,
    links: Once<Vec<u32>>,
    /// Behind one pointer, so that a tree stays cheap to make, move and drop.
    indices: Once<Indices>,
}

#[derive(Default)]
struct Indices {
    parents: Once<Vec<u32>>,
    /// How many siblings follow each node.
    later_siblings: Once<Vec<u32>>,
    long_runs: Once<Vec<Range<u32>>>,
    flaws: Once<Vec<u32>>,
    enclosing: Once<Enclosing>,
    lines: Once<LineIndex>,
}

impl Clone for Store {
    fn clone(&self) -> Self {
        Self {
            tables: self.tables.clone(),
            records: self.records.clone(),
            long_tokens: self.long_tokens.clone(),
            links: Once::new(),
            indices: Once::new(),
            ..*self
        }
    }
}

impl Store {
    #[inline]
    pub fn new(tables: StoredTables, records: Vec<Record>, cold: ColdState) -> Self {
        Self {
            tables,
            records,
            long_tokens: cold.long_tokens,
            is_whole: true,
            has_own_tokens: false,
            links: Once::new(),
            indices: Once::new(),
        }
    }

    #[inline]
    pub fn links(&self) -> Links<'_> {
        Links(self.links.get_or_init(|| links::build(&self.records)))
    }

    /// The first node with more than `limit` rules on a way down from it.
    #[cold]
    pub fn first_higher_than(&self, limit: usize) -> Option<u32> {
        let mut heights = Heights::default();
        let mut nodes = 0..self.records.len() as u32;
        nodes.find(|&node| self.record(node).is_inner() && heights.close(self.first(node)) > limit)
    }

    fn indices(&self) -> &Indices {
        self.indices.get_or_init(Indices::default)
    }

    /// `input` is what the records were parsed from.
    pub fn lines(&self, input: &[u8]) -> &LineIndex {
        self.indices().lines.get_or_init(|| LineIndex::of(input))
    }

    #[inline]
    pub fn record(&self, node: u32) -> Record {
        self.records[node as usize]
    }

    /// The first node of the subtree that `node` ends.
    #[inline]
    pub fn first(&self, node: u32) -> u32 {
        self.record(node).first(node)
    }

    /// The children of `node`, last first.
    #[inline]
    pub fn children_backwards(&self, node: u32) -> impl Iterator<Item = u32> {
        let (first, mut end) = (self.first(node), node);
        core::iter::from_fn(move || {
            let child = end.checked_sub(1).filter(|&child| child >= first)?;
            end = self.first(child);
            Some(child)
        })
    }

    pub fn parent(&self, node: u32) -> Option<u32> {
        let parents = self.indices().parents.get_or_init(|| {
            let mut parents = alloc::vec![0; self.records.len().saturating_sub(1)];
            for parent in 0..self.records.len() as u32 {
                self.children_backwards(parent)
                    .for_each(|child| parents[child as usize] = parent);
            }
            parents
        });
        parents.get(node as usize).copied()
    }

    /// How many siblings follow `node`.
    pub fn later_siblings(&self, node: u32) -> u32 {
        let counts = self.indices().later_siblings.get_or_init(|| {
            let mut counts = alloc::vec![0; self.records.len()];
            for parent in 0..self.records.len() as u32 {
                for (count, child) in (0..).zip(self.children_backwards(parent)) {
                    counts[child as usize] = count;
                }
            }
            counts
        });
        counts[node as usize]
    }

    /// The nodes that mark errors, in order, as `find` gives them the first time.
    pub fn flaws(&self, find: impl FnOnce() -> Vec<u32>) -> &[u32] {
        self.indices().flaws.get_or_init(find)
    }

    /// The smallest node that holds both `left` and `right`, where `left <= right`.
    pub fn common_ancestor(&self, left: u32, right: u32) -> Option<u32> {
        let index = &self.indices().enclosing;
        index
            .get_or_init(|| Enclosing::new(&self.records))
            .find(&self.records, left, right)
    }

    /// The number from which all tokens' spans pass `test`. Those that pass must follow those that fail.
    pub fn partition_tokens(&self, test: impl Fn(Range<usize>) -> bool) -> u32 {
        let (mut low, mut high) = (0, self.records.len() as u32);
        while low < high {
            let middle = low + (high - low) / 2;
            match self.token_from(middle) {
                Some(token) if !test(self.token_span(self.record(token))) => low = token + 1,
                _ => high = middle,
            }
        }
        low
    }

    #[inline]
    pub fn token_span(&self, token: Record) -> Range<usize> {
        let start = token.place() as usize;
        let end = if token.detail() == LONG {
            self.long_end(token.place()) as usize
        } else {
            start + usize::from(token.detail())
        };
        start..end
    }

    /// The same with `shift` added, which wraps.
    pub fn shifted_span(&self, token: Record, shift: u32) -> Range<usize> {
        let (span, shifted) = (self.token_span(token), |at: usize| {
            (at as u32).wrapping_add(shift) as usize
        });
        shifted(span.start)..shifted(span.end)
    }

    #[cold]
    fn long_end(&self, start: u32) -> u32 {
        self.long_tokens
            .get(self.long_tokens.partition_point(|token| token.0 < start))
            .map_or(start, |token| token.1)
    }

    /// From the node's first token to its last.
    #[inline(never)]
    pub fn span(&self, node: u32) -> Range<usize> {
        let record = self.record(node);
        if record.is_inner() {
            self.inner_span(node, record)
        } else {
            self.token_span(record)
        }
    }

    fn inner_span(&self, node: u32, record: Record) -> Range<usize> {
        match self
            .token_before(node)
            .filter(|&last| last >= record.place())
        {
            Some(last) => {
                let first = self.token_from(record.place()).unwrap_or(last);
                self.record(first).place() as usize..self.token_span(self.record(last)).end
            }
            None => {
                let at = self.place_of_empty(node);
                at..at
            }
        }
    }

    /// An empty node stands at the next token, unless that would put it outside an ancestor.
    fn place_of_empty(&self, node: u32) -> usize {
        let next = self.token_from(node);
        let Some(previous) = self.token_before(node) else {
            return next.map_or(0, |next| self.record(next).place() as usize);
        };
        let mut later = next.map_or(0..0, |next| node..next);
        // Going back by siblings from the next token finds an ancestor that has closed, if any has.
        while let Some(sibling) = later.next_back().filter(|_| later.end > previous) {
            later.end = self.first(sibling);
        }
        match next.filter(|_| later.end > previous) {
            Some(next) => self.record(next).place() as usize,
            None => self.token_span(self.record(previous)).end,
        }
    }

    /// The last token before `node`.
    #[inline]
    pub fn token_before(&self, node: u32) -> Option<u32> {
        let near = self.records[..node as usize]
            .iter()
            .rev()
            .take(SHORT_RUN)
            .position(|record| !record.is_inner());
        near.map_or_else(
            || self.long_run(node.checked_sub(1)?)?.start.checked_sub(1),
            |back| Some(node - 1 - back as u32),
        )
    }

    /// The first token from `node` on.
    #[inline]
    pub fn token_from(&self, node: u32) -> Option<u32> {
        let near = self.records[node as usize..]
            .iter()
            .take(SHORT_RUN)
            .position(|record| !record.is_inner());
        let token = near.map_or_else(
            || Some(self.long_run(node)?.end),
            |ahead| Some(node + ahead as u32),
        );
        token.filter(|&token| (token as usize) < self.records.len())
    }

    /// The long run of inner nodes that `node` is in.
    #[cold]
    fn long_run(&self, node: u32) -> Option<Range<u32>> {
        let runs = self.indices().long_runs.get_or_init(|| {
            let (mut runs, mut start) = (Vec::new(), 0);
            for run in self.records.split(|record| !record.is_inner()) {
                runs.extend((run.len() >= SHORT_RUN).then_some(start..start + run.len() as u32));
                start += run.len() as u32 + 1;
            }
            runs
        });
        runs.get(runs.partition_point(|run| run.end <= node))
            .filter(|run| run.contains(&node))
            .cloned()
    }
}
