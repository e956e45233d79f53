//! Finds the states, and fills their rows.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use llano_layout::moves::{MAX_CALLS, MAX_MOVES, MAX_ROW};

use super::arrays::{Arrays, MoveTable};
use super::cuts::Cuts;
use super::draft::{Call, Draft};
use super::encoding::{Move, StateId};
use super::likelihood::Likelihood;
use super::place::Place;
use super::sight::{Columns, Look, Seen, Sight};
use super::walk::{Effort, Stop, Walker};
use crate::analysis::Analysis;
use crate::analysis::bnf::{NonterminalId, ProductionId};
use crate::analysis::hash::WordMap;
use crate::grammar::{Grammar, TokenId};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::lexer::Automaton;
use crate::token_set::TokenSet;

/// The most moves of peeks: for each production, and in all.
const PEEK_MOVES: [usize; 2] = [40, 24_000];
/// With more productions, a grammar's table would be too large unless rows are shared.
const MANY_PRODUCTIONS: usize = 2_000;
/// Beyond so many moves for each production, and so many more, nothing is merged.
const MERGING_MOVES: [usize; 2] = [40, 40_000];

id!(PeekId);

pub struct Peek {
    pub state: StateId,
    pub place: Place,
    pub seen: Vec<Seen>,
    pub look: Look,
    /// What to do where lookahead does not settle the first choice.
    pub fallback: Move,
}

pub type Row = Vec<(TokenSet, Move)>;

pub struct Builder<'a> {
    pub analysis: &'a Analysis,
    pub columns: &'a Columns,
    pub all_tokens: TokenSet,
    pub likelihood: Likelihood,
    pub walker: Walker<'a>,
    pub arrays: Arrays,
    pub has_hooks: bool,
    /// From a place to its state, and from a callee and the place after it to the state to return to.
    pub states: WordMap,
    pub returns: HashMap<(NonterminalId, Place), StateId>,
    /// The states without a row, each with the tokens at which it cuts.
    pub unfilled: VecDeque<(StateId, Place, Option<TokenSet>)>,
    /// The states that leave a choice among these candidates to the runtime, by the first rank to try.
    pub sites: HashMap<(Place, &'a [ProductionId], usize), StateId>,
    pub roots: HashMap<(Place, TokenSet), (StateId, Option<Look>)>,
    pub constants: HashMap<Move, StateId>,
    pub peeks: IndexVec<PeekId, Peek>,
    /// The peeks without a row, by the bits of their likelihood, which compare as it does.
    pub pending: BinaryHeap<(u64, Reverse<PeekId>)>,
}

/// `None` if it is too large for the runtime's numbers.
pub fn move_table(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: &Automaton,
) -> Option<MoveTable> {
    let cuts = Cuts::new(grammar, analysis, automaton);
    let (columns, productions) = (Columns::new(grammar), analysis.bnf.productions.len());
    let effort = Effort {
        merges: true,
        max_entries: if productions > MANY_PRODUCTIONS {
            4
        } else {
            12
        },
    };
    let mut builder = Builder {
        analysis,
        columns: &columns,
        all_tokens: grammar.tokens.ids().collect(),
        likelihood: Likelihood::new(grammar, analysis),
        walker: Walker::new(grammar, analysis, &columns, cuts, effort),
        arrays: Arrays::new(columns.count()),
        has_hooks: grammar
            .tokens
            .iter()
            .any(|token| !token.may_become.is_empty()),
        states: WordMap::default(),
        returns: HashMap::default(),
        unfilled: VecDeque::new(),
        sites: HashMap::default(),
        roots: HashMap::default(),
        constants: HashMap::default(),
        peeks: IndexVec::default(),
        pending: BinaryHeap::new(),
    };
    builder.add_finish();
    let mut starts = Vec::new();
    for &start in &analysis.bnf.starts {
        let place = builder.walker.start_of(start);
        starts.push([start.0, builder.state(place, None).0]);
    }
    builder.fill_all(productions)?;
    Some(MoveTable {
        starts,
        kinds: grammar
            .tokens
            .ids()
            .map(|token| columns.kind(token, &analysis.table.brackets))
            .collect_vec(),
        insertion_columns: columns
            .after_insertion
            .iter()
            .map(|token| token.0 as u16)
            .collect_vec(),
        marks_per_frame: builder.walker.marks.greatest_depth() + 1,
        ..builder.arrays.finish()
    })
}

impl<'a> Builder<'a> {
    fn add_finish(&mut self) {
        let (state, end) = (self.arrays.add_state(), TokenSet::from_iter([TokenId::END]));
        let mut row = vec![
            (self.all_tokens.difference(&end), Move::FAIL),
            (end, Move::ACCEPT),
        ];
        self.add_other_columns(&mut row, Move::settle(state), &[]);
        self.set_row(state, row);
    }

    fn fill_all(&mut self, productions: usize) -> Option<()> {
        let mut peek_moves = (PEEK_MOVES[0] * productions).min(PEEK_MOVES[1]);
        loop {
            let moves = self.arrays.move_count();
            self.walker.effort.merges = moves < MERGING_MOVES[0] * productions + MERGING_MOVES[1];
            if moves > MAX_MOVES {
                return None;
            } else if let Some((state, place, cut)) = self.unfilled.pop_front() {
                self.fill(state, place, cut.as_ref());
            } else if let Some((bits, Reverse(id))) = self.pending.pop() {
                match peek_moves {
                    0 => self
                        .arrays
                        .set_move(self.peeks[id].state, self.peeks[id].fallback),
                    _ => self.fill_peek(id, f64::from_bits(bits)),
                }
                peek_moves = peek_moves.saturating_sub(self.arrays.move_count() - moves);
            } else {
                return Some(());
            }
        }
    }

    fn state(&mut self, place: Place, cut: Option<TokenSet>) -> StateId {
        let key =
            (place.symbols.0 as u64) << 32 | (place.marks.0 as u64) << 1 | cut.is_some() as u64;
        if let Some(known) = self.states.get(key) {
            return StateId(known);
        }
        let state = self.arrays.add_state();
        self.arrays
            .set_link(state, &self.walker.lists, place.symbols);
        self.states.insert(key, state.0);
        self.unfilled.push_back((state, place, cut));
        state
    }

    fn return_state(&mut self, callee: NonterminalId, place: Place) -> StateId {
        if let Some(&known) = self.returns.get(&(callee, place)) {
            return known;
        }
        let Walker { cuts, lists, .. } = &self.walker;
        let state = self.state(
            place,
            cuts.after(self.analysis, lists, callee, place.symbols),
        );
        *self.returns.entry((callee, place)).or_insert(state)
    }

    /// `draft` as a move to `next`, or else to the state of its place.
    pub fn finish(&mut self, draft: &Draft, next: Option<StateId>) -> Move {
        let mut calls = [StateId::FINISH; MAX_CALLS];
        for (state, call) in calls.iter_mut().zip(draft.calls) {
            if let Some(Call { callee, after }) = call {
                *state = self.return_state(callee, after);
            }
        }
        let next = match next {
            Some(next) => next,
            None if draft.returns => StateId::FINISH,
            None => self.state(draft.place, None),
        };
        let run = self.arrays.run(&self.walker.lists, draft.run);
        Move::of(draft, &self.walker.lists, calls, next, run)
    }

    pub fn finish_stale(&mut self, draft: &Draft) -> Move {
        let state = self.state(draft.place, None);
        let next = self.constant_state(Move::ask_again(state));
        self.finish(draft, Some(next))
    }

    /// A move for each class of the tokens that a state can see after `earlier`.
    pub fn classes(
        &mut self,
        earlier: &[Seen],
        look: Look,
        mut move_for: impl FnMut(&mut Self, &mut Sight<'_>) -> Move,
    ) -> Row {
        let (mut row, mut left) = (Row::new(), self.all_tokens.clone());
        if !earlier.is_empty() {
            left.add_all(
                &(self.columns.fault.index()..self.columns.count())
                    .map(TokenId::new)
                    .collect(),
            );
        }
        while let Some(sample) = self.likelihood.sample(&left) {
            let class = match sample < self.columns.fault {
                true => left.intersection(&self.all_tokens),
                false => TokenSet::from_iter([sample]),
            };
            let is_common = self.likelihood.common.contains(sample);
            let last = Some(Seen {
                class,
                sample,
                look,
                is_common,
            });
            let mut sight = Sight { earlier, last };
            let own = move_for(self, &mut sight);
            let class = sight.last.map(|last| last.class).unwrap_or_default();
            left.keep(&class, false);
            add(&mut row, class, own);
        }
        row
    }

    fn fill(&mut self, state: StateId, place: Place, cut: Option<&TokenSet>) {
        let mut enters_choice = false;
        let mut row = self.classes(&[], Look::Next, |this, sight| {
            let cuts = cut.is_some_and(|cut| sight.is_in(0, cut) == Some(true));
            let mut draft = Draft::new(place);
            let own = match this.walker.walk(&mut draft, sight, None) {
                Stop::Fail => return Move::FAIL,
                Stop::At(decision) => {
                    enters_choice |= sight
                        .last
                        .as_ref()
                        .is_some_and(|last| last.class.contains(this.columns.inserted));
                    this.enter_choice(&draft, decision, sight)
                }
                Stop::Stale => this.finish_stale(&draft),
                Stop::Done | Stop::Wants(_) => this.finish(&draft, None),
            };
            if cuts { own.cutting() } else { own }
        });
        // The hook is asked only after the nodes that end before its token.
        let is_at_marker = self.walker.lists.get(place.symbols).head.is_marker();
        let undecided = match self.has_hooks && is_at_marker {
            true => self.blind_move(Draft::new(place)),
            false => Move::settle(state),
        };
        let mut others = Vec::new();
        if undecided == Move::settle(state) && !enters_choice {
            let move_for = |token| {
                row.iter()
                    .find(|(class, _)| class.contains(token))
                    .map_or(Move::FAIL, |own| own.1)
            };
            let (tokens, inserted) = (
                &self.columns.after_insertion,
                move_for(self.columns.inserted),
            );
            others.push_each(
                tokens
                    .iter()
                    .map(|&token| move_for(token).unless_inserted(inserted, state)),
            );
        }
        self.add_other_columns(&mut row, undecided, &others);
        self.set_row(state, row);
    }

    pub fn blind_move(&mut self, mut draft: Draft) -> Move {
        self.walker.walk(&mut draft, &mut { Sight::BLIND }, None);
        self.finish(&draft, None)
    }

    /// `after_insertion` has the moves for the last columns, unless they are like an `undecided` token.
    fn add_other_columns(&self, row: &mut Row, undecided: Move, after_insertion: &[Move]) {
        let moves = [Move::FAIL, undecided]
            .into_iter()
            .chain(after_insertion.iter().copied());
        let columns = self.columns.fault.index()..self.columns.count();
        for (column, own) in columns.zip(moves.chain(std::iter::repeat(undecided))) {
            add(row, TokenSet::from_iter([TokenId::new(column)]), own);
        }
    }

    fn set_row(&mut self, mut state: StateId, mut row: Row) {
        while row.len() > MAX_ROW {
            let (later, next) = (
                row.drain(..=row.len() - MAX_ROW).collect_vec(),
                self.arrays.add_state(),
            );
            let columns = |row: &Row| {
                row.iter()
                    .flat_map(|(class, _)| class.iter())
                    .collect::<TokenSet>()
            };
            let done = columns(&row);
            row.push((columns(&later), Move::jump(next)));
            self.arrays.set_row(state, &row);
            (state, row) = (next, later);
            add(&mut row, done, Move::FAIL);
        }
        self.arrays.set_row(state, &row);
    }

    pub fn constant_state(&mut self, own: Move) -> StateId {
        *self.constants.entry(own).or_insert_with(|| {
            let state = self.arrays.add_state();
            self.arrays.set_move(state, own);
            state
        })
    }
}

pub fn add(row: &mut Row, class: TokenSet, own: Move) {
    match row.iter_mut().find(|(_, known)| *known == own) {
        Some((known, _)) => _ = known.add_all(&class),
        None => row.push((class, own)),
    }
}
