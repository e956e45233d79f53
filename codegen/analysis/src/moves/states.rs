//! The worklist that finds the states and fills their rows.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use llano_layout::moves::{MAX_CALLS, MAX_MOVES, MAX_ROW};

use super::arrays::{Arrays, MoveTable};
use super::continuation::Continuation;
use super::cuts::Cuts;
use super::encoding::{Move, StateId};
use super::likelihood::Likelihood;
use super::partial::{Call, PartialMove};
use super::simulate::{Inlining, Outcome, Simulator};
use super::window::{Advance, Columns, Peeked, Window};
use crate::analysis::Analysis;
use crate::analysis::bnf::{NonterminalId, ProductionId};
use crate::analysis::hash::WordMap;
use crate::grammar::{Grammar, TokenId};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::lexer::Automaton;
use crate::token_set::TokenSet;

// These trade the size of the table against speed, and change no result. They are round numbers,
// and none is known to be the best.

/// The moves that peeks may take, for each production and in all. A move is 20 bytes, so peeks add
/// at most half a megabyte.
const PEEK_MOVES_PER_PRODUCTION: usize = 40;
const MAX_PEEK_MOVES: usize = 24_000;
/// Inlining multiplies states, so it stops once the table has this many moves for each production,
/// and this many more. The table then grows only in proportion to the grammar.
const INLINING_MOVES_PER_PRODUCTION: usize = 40;
const FREE_INLINING_MOVES: usize = 40_000;
/// The usual value of [`Inlining::max_entries`], and that for a grammar with many productions,
/// whose table would be too large unless more rows are shared.
const MAX_ENTRIES: usize = 12;
const MAX_ENTRIES_IF_LARGE: usize = 4;
const MANY_PRODUCTIONS: usize = 2_000;

id!(PeekId);

pub struct Peek {
    pub state: StateId,
    pub continuation: Continuation,
    pub peeked: Vec<Peeked>,
    pub advance: Advance,
    /// The move to the runtime choice, for tokens that do not settle the first decision.
    pub fallback: Move,
}

pub type Row = Vec<(TokenSet, Move)>;

pub struct Builder<'a> {
    pub analysis: &'a Analysis,
    pub columns: &'a Columns,
    pub all_tokens: TokenSet,
    pub likelihood: Likelihood,
    pub simulator: Simulator<'a>,
    pub arrays: Arrays,
    pub has_hooks: bool,
    /// The state for each continuation, and the state to return to from a callee before a continuation.
    pub states: WordMap,
    pub returns: HashMap<(NonterminalId, Continuation), StateId>,
    /// The states without a row, each with the tokens at which it cuts.
    pub unfilled: VecDeque<(StateId, Continuation, Option<TokenSet>)>,
    /// By continuation, candidates, and the first rank to try.
    pub runtime_choices: HashMap<(Continuation, &'a [ProductionId], usize), StateId>,
    /// The first state of a choice, by its continuation and the class of the next token.
    pub choice_starts: HashMap<(Continuation, TokenSet), (StateId, Option<Advance>)>,
    /// The states that have one move for every token.
    pub single_moves: HashMap<Move, StateId>,
    /// For a guess: the state that tries on, by its own target and the move that makes no guess.
    pub guess_exits: HashMap<(StateId, Move), StateId>,
    pub peeks: IndexVec<PeekId, Peek>,
    /// The peeks without a row, the likeliest first. The bits of a positive float compare as it does.
    pub pending: BinaryHeap<(u64, Reverse<PeekId>)>,
}

/// `None` if the table would have more than [`MAX_MOVES`].
pub fn move_table(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: &Automaton,
) -> Option<MoveTable> {
    let cuts = Cuts::new(grammar, analysis, automaton);
    let (columns, productions) = (Columns::new(grammar), analysis.bnf.productions.len());
    let inlining = Inlining {
        is_on: true,
        max_entries: if productions > MANY_PRODUCTIONS {
            MAX_ENTRIES_IF_LARGE
        } else {
            MAX_ENTRIES
        },
    };
    let mut builder = Builder {
        analysis,
        columns: &columns,
        all_tokens: grammar.tokens.ids().collect(),
        likelihood: Likelihood::new(grammar, analysis),
        simulator: Simulator::new(grammar, analysis, &columns, cuts, inlining),
        arrays: Arrays::new(columns.count()),
        has_hooks: grammar
            .tokens
            .iter()
            .any(|token| !token.may_become.is_empty()),
        states: WordMap::default(),
        returns: HashMap::default(),
        unfilled: VecDeque::new(),
        runtime_choices: HashMap::default(),
        choice_starts: HashMap::default(),
        single_moves: HashMap::default(),
        guess_exits: HashMap::default(),
        peeks: IndexVec::default(),
        pending: BinaryHeap::new(),
    };
    builder.add_finish();
    let mut starts = Vec::new();
    for &start in &analysis.bnf.starts {
        let continuation = builder.simulator.start_of(start);
        starts.push([start.0, builder.state(continuation, None).0]);
    }
    builder.fill_all(productions)?;
    Some(MoveTable {
        starts,
        kinds: grammar
            .tokens
            .ids()
            .map(|token| columns.kind(token, &analysis.table.brackets))
            .collect_vec(),
        landmarks: (builder.simulator.decider.landmarks.values())
            .map(|own| own.pack())
            .collect_vec(),
        marks_per_frame: builder.simulator.marks.greatest_depth() + 1,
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
        let mut peek_moves = (PEEK_MOVES_PER_PRODUCTION * productions).min(MAX_PEEK_MOVES);
        loop {
            let moves = self.arrays.move_count();
            self.simulator.inlining.is_on =
                moves < INLINING_MOVES_PER_PRODUCTION * productions + FREE_INLINING_MOVES;
            if moves > MAX_MOVES {
                return None;
            } else if let Some((state, continuation, cut)) = self.unfilled.pop_front() {
                self.fill(state, continuation, cut.as_ref());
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

    fn state(&mut self, continuation: Continuation, cut: Option<TokenSet>) -> StateId {
        let key = (continuation.symbols.0 as u64) << 32
            | (continuation.marks.0 as u64) << 1
            | cut.is_some() as u64;
        if let Some(known) = self.states.get(key) {
            return StateId(known);
        }
        let state = self.arrays.add_state();
        self.arrays
            .set_link(state, &self.simulator.lists, continuation.symbols);
        self.states.insert(key, state.0);
        self.unfilled.push_back((state, continuation, cut));
        state
    }

    fn return_state(&mut self, callee: NonterminalId, continuation: Continuation) -> StateId {
        if let Some(&known) = self.returns.get(&(callee, continuation)) {
            return known;
        }
        let Simulator { cuts, lists, .. } = &self.simulator;
        let state = self.state(
            continuation,
            cuts.after(self.analysis, lists, callee, continuation.symbols),
        );
        *self.returns.entry((callee, continuation)).or_insert(state)
    }

    /// `partial` as a move to `next`, or else to the state of its continuation.
    pub fn finish(&mut self, partial: &PartialMove, next: Option<StateId>) -> Move {
        let mut calls = [StateId::FINISH; MAX_CALLS];
        for (state, call) in calls.iter_mut().zip(partial.calls) {
            if let Some(Call { callee, after }) = call {
                *state = self.return_state(callee, after);
            }
        }
        let next = match next {
            Some(next) => next,
            None if partial.returns => StateId::FINISH,
            None => self.state(partial.continuation, None),
        };
        let run = self.arrays.run(&self.simulator.lists, partial.run);
        Move::of(partial, &self.simulator.lists, calls, next, run)
    }

    pub fn finish_before_hook(&mut self, partial: &PartialMove) -> Move {
        let state = self.state(partial.continuation, None);
        let next = self.single_move_state(Move::ask_again(state));
        self.finish(partial, Some(next))
    }

    /// A row for the token after `earlier`. Calls `move_for` on samples until their classes cover every
    /// token, and for a peek every other column too.
    pub fn row_for(
        &mut self,
        earlier: &[Peeked],
        advance: Advance,
        mut move_for: impl FnMut(&mut Self, &mut Window<'_>) -> Move,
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
            let last = Some(Peeked {
                class,
                sample,
                advance,
                is_common,
            });
            let mut window = Window { earlier, last };
            let step = move_for(self, &mut window);
            let class = window.last.map(|last| last.class).unwrap_or_default();
            left.keep(&class, false);
            add_class(&mut row, class, step);
        }
        row
    }

    fn fill(&mut self, state: StateId, continuation: Continuation, cut: Option<&TokenSet>) {
        let mut enters_choice = false;
        let mut row = self.row_for(&[], Advance::Next, |this, window| {
            let cuts = cut.is_some_and(|cut| window.is_in(0, cut) == Some(true));
            let mut partial = PartialMove::new(continuation);
            let step = match this.simulator.simulate(&mut partial, window, None) {
                Outcome::Fail => return Move::FAIL,
                Outcome::AtDecision(decision) => {
                    enters_choice |= window
                        .last
                        .as_ref()
                        .is_some_and(|last| last.class.contains(this.columns.inserted));
                    this.enter_choice(&partial, decision, window)
                }
                Outcome::AskHook => this.finish_before_hook(&partial),
                Outcome::Done | Outcome::Needs(_) => this.finish(&partial, None),
            };
            if cuts { step.cutting() } else { step }
        });
        // The hook is asked only after the nodes that end before its token.
        let is_at_marker = self
            .simulator
            .lists
            .get(continuation.symbols)
            .head
            .is_marker();
        let undecided = match self.has_hooks && is_at_marker {
            true => self.move_without_token(PartialMove::new(continuation)),
            false => Move::settle(state),
        };
        let mut others = Vec::new();
        if undecided == Move::settle(state) && !enters_choice {
            let move_for = |token| {
                row.iter()
                    .find(|(class, _)| class.contains(token))
                    .map_or(Move::FAIL, |step| step.1)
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

    /// Finishes `partial` with the steps that need no token.
    pub fn move_without_token(&mut self, mut partial: PartialMove) -> Move {
        self.simulator
            .simulate(&mut partial, &mut { Window::EMPTY }, None);
        self.finish(&partial, None)
    }

    /// Adds the columns that are no tokens. Those after an insertion get the moves of `after_insertion`,
    /// or the move for an `undecided` token if that is empty.
    fn add_other_columns(&self, row: &mut Row, undecided: Move, after_insertion: &[Move]) {
        let moves = [Move::FAIL, undecided]
            .into_iter()
            .chain(after_insertion.iter().copied());
        let columns = self.columns.fault.index()..self.columns.count();
        for (column, step) in columns.zip(moves.chain(std::iter::repeat(undecided))) {
            add_class(row, TokenSet::from_iter([TokenId::new(column)]), step);
        }
    }

    /// A row with too many moves jumps to a further state for the rest.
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
            add_class(&mut row, done, Move::FAIL);
        }
        self.arrays.set_row(state, &row);
    }

    pub fn single_move_state(&mut self, step: Move) -> StateId {
        *self.single_moves.entry(step).or_insert_with(|| {
            let state = self.arrays.add_state();
            self.arrays.set_move(state, step);
            state
        })
    }
}

pub fn add_class(row: &mut Row, class: TokenSet, step: Move) {
    match row.iter_mut().find(|(_, known)| *known == step) {
        Some((known, _)) => _ = known.add_all(&class),
        None => row.push((class, step)),
    }
}
