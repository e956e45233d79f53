//! Writes a graph of jumps in Rust, which has no `goto`.
//!
//! As in Ramsey's "Beyond Relooper" (2022), a block that one jump leads to is written in place, a
//! jump forwards is a `break` and a jump backwards a `continue`, all of which compile to direct
//! jumps. The jumps that fit none of these go through a `match` on a state number.

use std::cmp::Reverse;

use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use crate::emit::print::{close_block, open_block};
use crate::emit::text::{arm, number};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, PushEach, SortedSet, StableSort};

/// Each label is one more level of nesting, on which rustc, syn and prettyplease recurse. What
/// exceeds these two round numbers goes through the `match`, which is slower but flat.
const MAX_LABELS_IN_BLOCK: usize = 48;
const MAX_DEPTH: usize = 128;
/// A block that one jump leads to is still given a label if so many blocks would be indented with
/// it. One or two read better in place.
const MANY_BLOCKS: usize = 3;
/// The most such labels for the jumps of one block. More would be harder to follow than the
/// indentation that they save.
const MAX_LABELS_FOR_READERS: usize = 4;
/// After so many rounds, every jump backwards goes through the `match`. Each round walks the whole
/// graph, so this only bounds the time for a tangled one.
const MAX_ROUNDS: usize = 12;

id!(BlockId);

/// Writes one block. Every path through it must end in a jump that it gets from the [`Layout`].
pub type Body<'a> = dyn Fn(BlockId, &Layout<'_>) -> TokenStream + 'a;

pub struct Flow {
    /// The blocks that the `match` leads to, in the order of their state numbers.
    cases: Vec<BlockId>,
    state_of: IndexVec<BlockId, Option<usize>>,
    /// The jumps that go through the `match`.
    indirect: SortedSet<(BlockId, BlockId)>,
    /// Reverse postorder; `None` for what cannot be reached.
    rank: IndexVec<BlockId, Option<usize>>,
    entries: IndexVec<BlockId, usize>,
    is_loop: IndexVec<BlockId, bool>,
    /// Whether jumps forwards reach it by `break`. Otherwise it is written in place of its one jump.
    has_label: IndexVec<BlockId, bool>,
    /// The blocks with labels, under their nearest dominators, in order.
    labelled: IndexVec<BlockId, Vec<BlockId>>,
    labelled_at_top: Vec<BlockId>,
}

impl Flow {
    /// `jumps` lists a block's target once for each place that jumps there.
    pub fn new(jumps: &IndexVec<BlockId, Vec<BlockId>>, cases: &[BlockId]) -> Self {
        let mut flow = Self {
            cases: Vec::new(),
            state_of: jumps.map(|_| None),
            indirect: SortedSet::new(),
            rank: jumps.map(|_| None),
            entries: jumps.map(|_| 0),
            is_loop: jumps.map(|_| false),
            has_label: jumps.map(|_| false),
            labelled: jumps.map(|_| Vec::new()),
            labelled_at_top: Vec::new(),
        };
        cases.iter().for_each(|&case| flow.add_case(case));
        for round in 0.. {
            let awkward = flow.arrange(jumps, round);
            if awkward.is_empty() {
                break;
            }
            for jump in awkward {
                flow.indirect.insert(jump);
                flow.add_case(jump.1);
            }
        }
        flow
    }

    fn add_case(&mut self, block: BlockId) {
        if self.state_of[block].is_none() {
            self.state_of[block] = Some(self.cases.len());
            self.cases.push(block);
        }
    }

    pub fn state(&self, block: BlockId) -> proc_macro2::Literal {
        number(self.state_of[block].unwrap_or_default())
    }

    pub fn needs_match(&self) -> bool {
        self.cases.len() > 1 || !self.indirect.is_empty()
    }

    /// Lays out the direct jumps. Returns those that must become indirect before it can be used.
    fn arrange(
        &mut self,
        jumps: &IndexVec<BlockId, Vec<BlockId>>,
        round: usize,
    ) -> Vec<(BlockId, BlockId)> {
        let direct: IndexVec<BlockId, Vec<BlockId>> = jumps
            .entries()
            .map(|(from, targets)| {
                targets
                    .iter()
                    .copied()
                    .filter(|&to| !self.indirect.contains(&(from, to)))
                    .collect_vec()
            })
            .collect();
        let order = reverse_postorder(&direct, &self.cases);
        self.rank = jumps.map(|_| None);
        order
            .iter()
            .enumerate()
            .for_each(|(rank, &block)| self.rank[block] = Some(rank));
        let mut sources = jumps.map(|_| Vec::new());
        order
            .iter()
            .for_each(|&from| direct[from].iter().for_each(|&to| sources[to].push(from)));

        // With the jumps backwards left out the graph has no cycle, so one pass finds the dominators.
        let mut dominator: IndexVec<BlockId, Option<BlockId>> = jumps.map(|_| None);
        let rank = |block: Option<BlockId>| block.and_then(|block| self.rank[block]);
        for &block in &order {
            let forwards = sources[block]
                .iter()
                .filter(|&&from| self.rank[from] < self.rank[block])
                .map(|&from| Some(from));
            let ways_in = forwards
                .chain(self.state_of[block].map(|_| None))
                .collect_vec();
            self.entries[block] = ways_in.len();
            dominator[block] = ways_in
                .into_iter()
                .reduce(|mut one, mut other| {
                    while one != other {
                        let later = if rank(one) > rank(other) {
                            &mut one
                        } else {
                            &mut other
                        };
                        *later = later.and_then(|block| dominator[block]);
                    }
                    one
                })
                .flatten();
        }

        let mut awkward = Vec::new();
        (self.labelled, self.labelled_at_top) = (jumps.map(|_| Vec::new()), Vec::new());
        for &block in &order {
            let backwards = || {
                sources[block]
                    .iter()
                    .filter(|&&from| self.rank[from] >= self.rank[block])
            };
            let dominates = |from: BlockId| {
                std::iter::successors(Some(from), |&inner| dominator[inner])
                    .any(|outer| outer == block)
            };
            awkward.push_each(
                backwards()
                    .filter(|&&from| round >= MAX_ROUNDS || !dominates(from))
                    .map(|&from| (from, block)),
            );
            self.is_loop[block] = backwards().next().is_some();
            self.has_label[block] = self.entries[block] > 1;
            if self.has_label[block] {
                dominator[block]
                    .map_or(&mut self.labelled_at_top, |outer| &mut self.labelled[outer])
                    .push(block);
            }
        }
        if !awkward.is_empty() {
            return awkward;
        }
        let too_deep = self.too_deep(&order, &dominator);
        let forwards = |&block: &BlockId| sources[block].iter().map(move |&from| (from, block));
        awkward.push_each(
            too_deep
                .iter()
                .flat_map(forwards)
                .filter(|&(from, to)| self.rank[from] < self.rank[to]),
        );
        if awkward.is_empty() {
            self.label_large_blocks(&order, &dominator);
        }
        awkward
    }

    /// Moves large blocks out of the arms that lead to them, which keeps the code near the margin.
    /// The jumps stay the same.
    fn label_large_blocks(
        &mut self,
        order: &[BlockId],
        dominator: &IndexVec<BlockId, Option<BlockId>>,
    ) {
        let (mut sizes, mut large) = (self.entries.map(|_| 1), self.labelled.map(|_| Vec::new()));
        let mut large_at_top = Vec::new();
        for &block in order.iter().rev() {
            let is_large = sizes[block] >= MANY_BLOCKS && !self.has_label[block];
            let siblings = dominator[block].map_or(&mut large_at_top, |outer| &mut large[outer]);
            siblings.push_each(is_large.then_some(block));
            if let Some(outer) = dominator[block] {
                sizes[outer] += sizes[block];
            }
        }
        let labelled = self.labelled.iter_mut().chain([&mut self.labelled_at_top]);
        for (labelled, large) in labelled.zip(large.iter_mut().chain([&mut large_at_top])) {
            large.stable_sort_by_key(|&block| Reverse(sizes[block]));
            large.truncate(MAX_LABELS_FOR_READERS);
            large.iter().for_each(|&block| self.has_label[block] = true);
            labelled.append(large);
            labelled.stable_sort_by_key(|&block| self.rank[block]);
        }
    }

    fn too_deep(
        &self,
        order: &[BlockId],
        dominator: &IndexVec<BlockId, Option<BlockId>>,
    ) -> SortedSet<BlockId> {
        let mut too_deep = SortedSet::new();
        for labelled in self.labelled.iter().chain([&self.labelled_at_top]) {
            let mut busiest_first = labelled.clone();
            busiest_first.stable_sort_by_key(|&block| Reverse(self.entries[block]));
            too_deep.extend(busiest_first.into_iter().skip(MAX_LABELS_IN_BLOCK));
        }
        let labels = |labelled: &Vec<BlockId>| labelled.len().min(MAX_LABELS_IN_BLOCK);
        let mut depth = self.entries.map(|_| labels(&self.labelled_at_top));
        for &block in order {
            if let Some(outer) = dominator[block].filter(|_| !too_deep.contains(&block)) {
                match depth[outer] + labels(&self.labelled[outer]) + 2 {
                    inside @ ..=MAX_DEPTH => depth[block] = inside,
                    _ => drop(too_deep.insert(block)),
                }
            }
        }
        too_deep
    }

    /// The statements for the whole graph. Where [`needs_match`](Self::needs_match), they must stand
    /// in `'dispatch: loop`, with a variable `state` in scope.
    pub fn write(&self, label: &dyn Fn(BlockId) -> String, body: &Body<'_>) -> TokenStream {
        let layout = Layout {
            flow: self,
            label,
            body,
        };
        let mut arms = self
            .cases
            .iter()
            .map(|&case| (self.state(case), layout.enter(case)));
        let last = arms.next_back().map(|(_, code)| code);
        let arms = arms.map(|(state, code)| arm(state, code));
        let inner = if !self.needs_match() {
            quote!(#last)
        } else {
            let last = arm(quote!(_), last.unwrap_or_default());
            quote!(match state { #(#arms)* #last })
        };
        layout.before_labelled(inner, &self.labelled_at_top)
    }
}

pub struct Layout<'a> {
    flow: &'a Flow,
    label: &'a dyn Fn(BlockId) -> String,
    body: &'a Body<'a>,
}

impl Layout<'_> {
    pub fn jump(&self, from: BlockId, to: BlockId) -> TokenStream {
        if self.flow.indirect.contains(&(from, to)) {
            let state = self.flow.state(to);
            quote!(state = #state; continue 'dispatch;)
        } else if self.flow.rank[to] <= self.flow.rank[from] {
            let label = self.lifetime("again", to);
            quote!(continue #label;)
        } else {
            self.enter(to)
        }
    }

    fn enter(&self, block: BlockId) -> TokenStream {
        if self.flow.has_label[block] {
            let label = self.lifetime("to", block);
            return quote!(break #label;);
        }
        self.block(block)
    }

    fn block(&self, block: BlockId) -> TokenStream {
        let code = self.before_labelled((self.body)(block, self), &self.flow.labelled[block]);
        if !self.flow.is_loop[block] {
            return code;
        }
        let label = self.lifetime("again", block);
        quote!(#label: loop { #code })
    }

    /// `'b: { 'a: { code } a } b`, for the blocks `a` and `b`.
    fn before_labelled(&self, code: TokenStream, labelled: &[BlockId]) -> TokenStream {
        if labelled.is_empty() {
            return code;
        }
        let starts = labelled
            .iter()
            .rev()
            .map(|&block| open_block(&self.name("to", block)));
        let ends = labelled
            .iter()
            .flat_map(|&block| [close_block(&self.name("to", block)), self.block(block)]);
        starts.chain([code]).chain(ends).collect()
    }

    fn name(&self, prefix: &str, block: BlockId) -> String {
        format!("{prefix}_{}{}", (self.label)(block), block.index())
    }

    fn lifetime(&self, prefix: &str, block: BlockId) -> TokenStream {
        let tick = Punct::new('\'', Spacing::Joint);
        let name = format_ident!("{}", self.name(prefix, block));
        quote!(#tick #name)
    }
}

fn reverse_postorder(jumps: &IndexVec<BlockId, Vec<BlockId>>, roots: &[BlockId]) -> Vec<BlockId> {
    let mut order = crate::analysis::graph::finishing_order(jumps, roots.iter().copied());
    order.reverse();
    order
}
