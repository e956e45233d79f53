//! Packs states and moves into the arrays that `llano_layout::moves` describes, each distinct one once.

use std::ops::Range;

use llano_layout::moves::{
    self as stored, FIRST_RANK, INNER, MAX_LANDMARKS, RUN_PADDING, Row, flag,
};

use super::continuation::{ListId, Lists};
use super::encoding::{Move, StateId, Unlinked};
use crate::analysis::bnf::Symbol;
use crate::analysis::hash::{Interner, WordMap, mix};
use crate::index::Id;
use crate::lean::{PushEach, StableSort};
use crate::tables::{LinkId, Links};
use crate::token_set::TokenSet;

pub struct MoveTable {
    pub states: Vec<[u32; 2]>,
    pub shapes: Vec<u8>,
    pub moves: Vec<[u32; 5]>,
    pub details: Vec<[u16; 16]>,
    pub runs: Vec<u16>,
    /// A nonterminal and its state.
    pub starts: Vec<[u32; 2]>,
    pub links: Vec<[u32; 2]>,
    pub state_links: Vec<u32>,
    pub kinds: Vec<u16>,
    pub landmarks: Vec<[[u16; MAX_LANDMARKS]; 3]>,
    pub marks_per_frame: u32,
}

pub struct Arrays {
    table: MoveTable,
    /// The moves of all rows, which [`finish`](Self::finish) links and puts in the table.
    moves: Vec<Unlinked>,
    columns: usize,
    /// The rows of the states that have no entry in the table.
    unnumbered: Vec<[u32; 2]>,
    /// The rows in the order in which they were set.
    rows: Vec<(StateId, Range<usize>)>,
    /// The distinct sets of columns, and the distinct ways to divide all columns into such sets.
    classes: Interner<u64>,
    partitions: Interner<u32>,
    /// Where the shape of each partition begins.
    shapes: Vec<u32>,
    details: Interner<u32>,
    /// From a list of records to where its tags begin.
    runs: WordMap,
    links: Links,
    link_of_list: WordMap,
}

impl Arrays {
    pub fn new(columns: usize) -> Self {
        Self {
            table: MoveTable {
                states: Vec::new(),
                shapes: vec![FIRST_RANK; columns],
                moves: Vec::new(),
                details: Vec::new(),
                runs: Vec::new(),
                starts: Vec::new(),
                links: Vec::new(),
                state_links: Vec::new(),
                kinds: Vec::new(),
                landmarks: Vec::new(),
                marks_per_frame: 0,
            },
            moves: Vec::new(),
            columns,
            unnumbered: Vec::new(),
            rows: Vec::new(),
            classes: Interner::default(),
            partitions: Interner::default(),
            shapes: Vec::new(),
            details: Interner::default(),
            runs: WordMap::default(),
            links: Links::default(),
            link_of_list: WordMap::default(),
        }
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    pub fn add_state(&mut self) -> StateId {
        self.table.states.push([0; 2]);
        StateId::new(self.table.states.len() - 1)
    }

    pub fn add_unnumbered_state(&mut self) -> StateId {
        self.unnumbered.push([0; 2]);
        StateId(StateId::UNNUMBERED | (self.unnumbered.len() as u32 - 1))
    }

    /// Where the shape and the moves of `state` begin.
    fn row_of(&mut self, state: StateId) -> &mut [u32; 2] {
        match state.0.checked_sub(StateId::UNNUMBERED) {
            Some(index) => &mut self.unnumbered[index as usize],
            None => &mut self.table.states[state.index()],
        }
    }

    /// Gives a state one move, whatever the token.
    pub fn set_move(&mut self, state: StateId, only: Move) {
        self.set_moves(state, 0, [only].into_iter());
    }

    fn set_moves(&mut self, state: StateId, shape: u32, moves: impl Iterator<Item = Move>) {
        let first = self.moves.len();
        moves.for_each(|step| self.add_move(step));
        *self.row_of(state) = [shape, 0];
        self.rows.push((state, first..self.moves.len()));
    }

    fn add_move(&mut self, step: Move) {
        let key = step.detail_key();
        let hash = key.iter().fold(0, |hash, &word| mix(hash, word as u64));
        let number = self.details.number(&key, hash);
        if number as usize == self.table.details.len() {
            self.table.details.push(step.detail(&self.table.runs));
        }
        self.moves.push(step.unlinked(number));
    }

    /// `row` has at most `MAX_ROW` classes, which together hold each column once.
    pub fn set_row(&mut self, state: StateId, row: &[(TokenSet, Move)]) {
        debug_assert!(row.len() <= stored::MAX_ROW);
        debug_assert_eq!(
            row.iter().map(|(class, _)| class.len()).sum::<usize>(),
            self.columns
        );
        if let [(_, only)] = row {
            return self.set_move(state, *only);
        }
        let mut row = Vec::from_iter(row);
        row.stable_sort_by_key(|(class, _)| class.first());
        let (mut partition, mut hash) = (Vec::new(), 0);
        for (class, _) in &row {
            let words = class.words();
            let number =
                (self.classes).number(words, words.iter().fold(0, |hash, &word| mix(hash, word)));
            hash = mix(hash, number.into());
            partition.push(number);
        }
        let number = self.partitions.number(&partition, hash) as usize;
        if number == self.shapes.len() {
            self.add_shape(&row);
        }
        self.set_moves(
            state,
            self.shapes[number],
            row.iter().map(|(_, step)| *step),
        );
    }

    fn add_shape(&mut self, row: &[&(TokenSet, Move)]) {
        let (shapes, mut shape) = (&mut self.table.shapes, vec![FIRST_RANK; self.columns]);
        for (rank, (class, _)) in (FIRST_RANK..=u8::MAX).zip(row).skip(1) {
            class.iter().for_each(|token| shape[token.index()] = rank);
        }
        // Most shapes begin and end with their first rank, and can overlap there.
        let is_first = |rank: &&u8| **rank == FIRST_RANK;
        let room = shapes
            .iter()
            .rev()
            .take(self.columns)
            .take_while(is_first)
            .count();
        let shared = shape.iter().take(room).take_while(is_first).count();
        self.shapes.push((shapes.len() - shared) as u32);
        shapes.extend(&shape[shared..]);
    }

    /// Records the symbols that `state` has left to read, from which the engine builds a stack for a race.
    pub fn set_link(&mut self, state: StateId, lists: &Lists<'_>, symbols: ListId) {
        let (mut unknown, mut id) = (Vec::new(), symbols);
        let mut link = loop {
            match self.link_of_list.get(id.0.into()) {
                Some(known) => break LinkId(known),
                None if id == ListId::EMPTY => break LinkId::EMPTY,
                None => unknown.push(id),
            }
            id = lists.get(id).rest;
        };
        for id in unknown.into_iter().rev() {
            link = self.links.prepend(lists.get(id).head, link);
            self.link_of_list.insert(id.0.into(), link.0);
        }
        self.table.state_links.resize(self.table.states.len(), 0);
        self.table.state_links[state.index()] = link.0;
    }

    /// Where the tags of a run begin.
    pub fn run(&mut self, lists: &Lists<'_>, run: ListId) -> u32 {
        if run == ListId::EMPTY {
            return 0;
        }
        self.runs.get(run.0.into()).unwrap_or_else(|| {
            let (start, tags) = (self.table.runs.len(), &mut self.table.runs);
            tags.push_each(lists.symbols(run).map(|symbol| match symbol {
                Symbol::Close(alternative) => INNER + alternative.0 as u16,
                Symbol::Token(token) => token.0 as u16,
                _ => 0,
            }));
            tags[start..].reverse();
            self.runs.insert(run.0.into(), start as u32);
            start as u32
        })
    }

    /// Stores equal rows once. A peek is filled before the peeks that it leads to, so one backward
    /// pass merges equal subtrees of peeks from the leaves up.
    fn share_rows(&mut self) {
        let (mut all, mut known) = (std::mem::take(&mut self.moves), Interner::default());
        let mut firsts = Vec::new();
        let (mut equals, mut by_row) = (WordMap::default(), WordMap::default());
        for (state, range) in std::mem::take(&mut self.rows).into_iter().rev() {
            let (row, mut hash) = (&mut all[range], 0);
            for step in row.iter_mut() {
                step.next.0 = equals.get(step.next.0 as u64).unwrap_or(step.next.0);
                hash = mix(hash, (step.next.0 as u64) << 32 | step.code.0 as u64);
                hash = mix(hash, step.calls[0] as u64);
            }
            let number = known.number(row, hash) as usize;
            if number == firsts.len() {
                firsts.push((Row::UNUSED_MOVES + self.moves.len()) as u32);
                self.moves.extend_from_slice(row);
            }
            let own = self.row_of(state);
            *own = Row::new(own[0], firsts[number]).pack();
            let key = (own[0] as u64) << 32 | own[1] as u64;
            match by_row.get(key) {
                Some(equal) => equals.insert(state.0 as u64, equal),
                None => by_row.insert(key, state.0),
            }
        }
    }

    pub fn finish(mut self) -> MoveTable {
        self.table.runs.push_each([0; RUN_PADDING]);
        self.share_rows();
        self.table.moves.resize(Row::UNUSED_MOVES, [0; 5]);
        for Unlinked { next, calls, code } in std::mem::take(&mut self.moves) {
            let has_next = code.stack() > 0 && !code.has(flag::STOPS);
            let next = if has_next {
                Row::unpack(*self.row_of(next))
            } else {
                Row::NONE
            };
            self.table.moves.push(stored::Move::pack(next, calls, code));
        }
        MoveTable {
            links: self.links.links,
            ..self.table
        }
    }
}
