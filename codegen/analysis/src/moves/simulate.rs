//! Simulates the table engine on a window, for as long as its steps fit one move.
//!
//! A nonterminal is either *called*, which pushes the rest of the continuation, or *inlined*: its
//! production is put in front of that rest. Inlining `product` into `sum ::= product ('+' product)*`,
//! and so on down the tiers, lets one move open them all and one close them all.

use llano_layout::moves::MAX_CALLS;

use super::continuation::{Continuation, ListId, Lists, Marks};
use super::cuts::Cuts;
use super::decide::{Decider, Prediction};
use super::partial::{Call, PartialMove};
use super::rows::{Entry, GroupedRow};
use super::window::{Advance, Columns, Peeked, Window};
use crate::analysis::Analysis;
use crate::analysis::bnf::{NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::graph::without_nesting;
use crate::analysis::table::DecisionId;
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

// These trade the size of the table against speed, and change no result.

/// Nothing is inlined in front of so many symbols. A tier of an expression leaves about three, so
/// this is room for twice the fifteen tiers of C.
const MAX_INLINED_SYMBOLS: u32 = 96;
/// The most empty productions in one move. Without a bound, each state in `a? b? c? ...` would have a
/// move for every later option. The first is enough to leave twice the tiers of C in one move.
const MAX_SKIPPED: usize = 32;
const MAX_SKIPPED_WITHOUT_INLINING: usize = 2;
/// A nonterminal with more tokens in its FIRST set is called as soon as it comes next, so that all
/// its callers share one row. A row this small is cheap to repeat in each caller.
const MAX_UNSHARED_FIRST: usize = 4;
/// A row with more entries is called even by a move that does nothing else, which costs a whole
/// move. That pays only for rows such as those of statements or expressions in a large grammar.
const MAX_UNSHARED_ENTRIES: usize = 32;

/// How much table to spend on longer moves.
#[derive(Clone, Copy)]
pub struct Inlining {
    pub is_on: bool,
    /// A move that has done something already ends before a row with more entries, so that the row
    /// is stored once and not for each way to reach it.
    pub max_entries: usize,
}

/// A guess within a move, with the move as it was at the call of the nonterminal.
pub struct Guess {
    pub before: PartialMove,
    pub decision: DecisionId,
    pub rank: usize,
}

pub enum Outcome {
    /// The move is complete.
    Done,
    /// The move is complete, and has closed a node before a token that the user's hook decides. The
    /// hook may now answer differently.
    AskHook,
    Fail,
    /// The move ends before a decision, whose nonterminal is at the head of the continuation.
    AtDecision(DecisionId),
    /// A decision needs a longer window.
    Needs(Advance),
}

struct Traits {
    /// A helper that does not nest, and so is inlined wherever it stands.
    is_inlined: bool,
    /// See [`MAX_UNSHARED_FIRST`].
    has_shared_row: bool,
    is_list: bool,
    /// The production to take without looking at a token.
    only: Option<ProductionId>,
}

pub struct Simulator<'a> {
    analysis: &'a Analysis,
    pub lists: Lists<'a>,
    pub marks: Marks,
    pub cuts: Cuts,
    pub decider: Decider<'a>,
    pub inlining: Inlining,
    traits: IndexVec<NonterminalId, Traits>,
    rows: IndexVec<NonterminalId, Option<GroupedRow>>,
    all_tokens: TokenSet,
    /// For each token, itself and the soft keywords that can stand for it.
    fitting: Vec<TokenSet>,
    /// The tokens that the user's hook decides on. It may answer otherwise after any node.
    hooked: TokenSet,
}

impl<'a> Simulator<'a> {
    pub fn new(
        grammar: &Grammar,
        analysis: &'a Analysis,
        columns: &'a Columns,
        cuts: Cuts,
        inlining: Inlining,
    ) -> Self {
        let Analysis { bnf, sets, .. } = analysis;
        let is_helper =
            |origin| !matches!(origin, Origin::Written | Origin::Restricted | Origin::Base);
        let inlined = without_nesting(bnf, bnf.nonterminals.map(|each| is_helper(each.origin)));
        let traits = bnf.nonterminals.ids().map(|id| Traits {
            is_inlined: inlined[id],
            has_shared_row: sets.first[id].len() > MAX_UNSHARED_FIRST,
            is_list: (bnf.productions_of(id))
                .any(|each| each.symbols.last() == Some(&Symbol::Nonterminal(id))),
            only: analysis.only_production(id),
        });
        let mut fitting = grammar
            .tokens
            .ids()
            .map(|id| TokenSet::from_iter([id]))
            .collect_vec();
        let mut hooked = TokenSet::default();
        for (id, token) in grammar.tokens.entries() {
            if let Some(name) = token.soft_for {
                fitting[name.0 as usize].insert(id);
            }
            if let Some(asked) = grammar.asked_of_hook(id) {
                hooked.insert(id);
                hooked.add_all(&grammar.tokens[asked].may_become.iter().copied().collect());
            }
        }
        Self {
            analysis,
            lists: Lists::new(bnf, &sets.nullable),
            marks: Marks::default(),
            cuts,
            decider: Decider::new(grammar, analysis, columns),
            inlining,
            traits: traits.collect(),
            rows: bnf.nonterminals.map(|_| None),
            all_tokens: grammar.tokens.ids().collect(),
            fitting,
            hooked,
        }
    }

    pub fn start_of(&mut self, id: NonterminalId) -> Continuation {
        Continuation::of(self.lists.prepend(Symbol::Nonterminal(id), ListId::EMPTY))
    }

    /// Adds steps to `partial`. Without `guesses` it stops at a decision. With them it decides from the
    /// window, and notes there each choice that is only a guess.
    pub fn simulate(
        &mut self,
        partial: &mut PartialMove,
        window: &mut Window<'_>,
        mut guesses: Option<&mut Vec<Guess>>,
    ) -> Outcome {
        let (mut has_token, mut must_ask_hook) = (window.get(0).is_some(), false);
        let mut skips_left = if self.inlining.is_on {
            MAX_SKIPPED
        } else {
            MAX_SKIPPED_WITHOUT_INLINING
        };
        loop {
            let list = self.lists.get(partial.continuation.symbols);
            if must_ask_hook && !(list.length > 0 && list.head.is_marker()) {
                return Outcome::AskHook;
            } else if list.length == 0 {
                let Some(call) = partial.end_call() else {
                    partial.returns = true;
                    return Outcome::Done;
                };
                partial.continuation = call.after;
                continue;
            }
            let fits = match list.head {
                Symbol::Open => self.open(partial),
                Symbol::Close(alternative) => {
                    must_ask_hook |= has_token
                        && !self.hooked.is_empty()
                        && window.is_in(0, &self.hooked) != Some(false);
                    partial.close(alternative, &mut self.lists)
                }
                Symbol::Pop => {
                    let (below, is_pushed) = self.marks.pop(partial.continuation.marks);
                    let fits = !is_pushed || partial.drop_mark();
                    partial.continuation.marks = if fits {
                        below
                    } else {
                        partial.continuation.marks
                    };
                    fits
                }
                Symbol::Token(token) if has_token => {
                    match window.is_in(0, &self.fitting[token.0 as usize]) {
                        Some(false) => return Outcome::Fail,
                        Some(true) => {
                            has_token = false;
                            partial.shift(token, &mut self.lists)
                        }
                        None => false,
                    }
                }
                Symbol::Nonterminal(id) if has_token && skips_left > 0 => {
                    if let Some(stop) = self.descend(id, partial, window, guesses.as_deref_mut()) {
                        return stop;
                    }
                    skips_left -= usize::from(partial.continuation.symbols == list.rest);
                    continue;
                }
                Symbol::Nonterminal(id) => {
                    if self.traits[id].has_shared_row && !self.is_always_inlined(id, list.rest) {
                        self.call(id, partial);
                    }
                    false
                }
                Symbol::Token(_) | Symbol::NotBefore(_) => false,
            };
            if !fits {
                return if must_ask_hook {
                    Outcome::AskHook
                } else {
                    Outcome::Done
                };
            }
            partial.continuation.symbols = list.rest;
        }
    }

    /// A peek has seen the token after the one that it shifts. If that token only closes nodes and
    /// returns, as the `;` in `x = a;` does, those steps join the move.
    pub fn extend_to_return(
        &mut self,
        partial: &mut PartialMove,
        window: &mut Window<'_>,
        columns: &Columns,
    ) {
        let Some(second) = window
            .get(1)
            .filter(|second| second.advance == Advance::Next)
        else {
            return;
        };
        if !partial.shifts || partial.returns {
            return;
        }
        let mut with = |window: &mut Window<'_>| {
            let mut longer = *partial;
            let is_done = matches!(self.simulate(&mut longer, window, None), Outcome::Done);
            (is_done && longer.returns).then_some(longer)
        };
        let longer = if second.sample < columns.fault {
            let mut later = Window {
                earlier: &window.earlier[1..],
                last: window.last.clone(),
            };
            with(&mut later).inspect(|_| window.last = later.last)
        } else {
            columns.unless_inserted(second.sample).and_then(|token| {
                let [plain, inserted] = [token, columns.inserted].map(|sample| {
                    let class = TokenSet::from_iter([sample]);
                    with(&mut Window {
                        earlier: &[],
                        last: Some(Peeked {
                            class,
                            sample,
                            ..second.clone()
                        }),
                    })
                });
                plain.filter(|_| plain == inserted)
            })
        };
        *partial = longer.unwrap_or(*partial);
    }

    fn open(&mut self, partial: &mut PartialMove) -> bool {
        let is_pushed = !partial.has_mark_at_end();
        let fits = !is_pushed || partial.open();
        if fits {
            partial.continuation.marks = self.marks.open(partial.continuation.marks, is_pushed);
        }
        fits
    }

    /// Replaces `id`, at the head of the continuation, with the production that the window predicts.
    /// Returns `None` if the simulation can go on.
    fn descend(
        &mut self,
        id: NonterminalId,
        partial: &mut PartialMove,
        window: &mut Window<'_>,
        guesses: Option<&mut Vec<Guess>>,
    ) -> Option<Outcome> {
        let entry = match self.traits[id].only {
            Some(only) => Some(Entry::Predict(only)),
            None => self.entry(id, partial, window),
        };
        let production = match (entry, guesses) {
            (Some(Entry::Predict(production)), _) => production,
            (Some(Entry::Fail), _) => return Some(Outcome::Fail),
            (None, _) => {
                self.call(id, partial);
                return Some(Outcome::Done);
            }
            (Some(Entry::Decide(decision)), None) => {
                return Some(if self.call(id, partial) {
                    Outcome::AtDecision(decision)
                } else {
                    Outcome::Done
                });
            }
            (Some(Entry::Decide(number)), Some(guesses)) => {
                let (decision, mut before) = (&self.analysis.table.decisions[number], *partial);
                match self.decider.decide(decision, window) {
                    Prediction::Certain(production) => production,
                    Prediction::Guess(rank) if self.call(id, &mut before) => {
                        if !self.enter(id, decision.candidates[rank], partial) {
                            return Some(Outcome::Done);
                        }
                        guesses.push(Guess {
                            before,
                            decision: number,
                            rank,
                        });
                        return None;
                    }
                    Prediction::Fail => return Some(Outcome::Fail),
                    Prediction::Needs(advance) => return Some(Outcome::Needs(advance)),
                    Prediction::Guess(_) | Prediction::Unknown => return Some(Outcome::Done),
                }
            }
        };
        (!self.enter(id, production, partial)).then_some(Outcome::Done)
    }

    /// The entry of `id` for the next token, or `None` if the move should end here and share the row.
    fn entry(
        &mut self,
        id: NonterminalId,
        partial: &PartialMove,
        window: &mut Window<'_>,
    ) -> Option<Entry> {
        let (analysis, all, count) = (self.analysis, &self.all_tokens, self.fitting.len());
        let can_call = self.lists.get(partial.continuation.symbols).rest != ListId::EMPTY
            && !self.shares_marks(id);
        let row = self.rows[id].get_or_insert_with(|| GroupedRow::new(analysis, id, all, count));
        let (tokens, entry) = row.group_of(window.get(0)?.sample);
        if row.groups.len() > self.inlining.max_entries
            && (!partial.is_idle() || (can_call && row.groups.len() > MAX_UNSHARED_ENTRIES))
            && partial.call_count < MAX_CALLS
            && window.earlier.is_empty()
            && !window.get(0)?.class.is_all(tokens, true)
            && !window.get(0)?.is_common
        {
            return None;
        }
        window.is_in(0, tokens).map(|_| *entry)
    }

    /// Whether `id` is inlined in front of `rest`, whichever production it takes.
    fn is_always_inlined(&self, id: NonterminalId, rest: ListId) -> bool {
        let (traits, after) = (&self.traits[id], self.lists.get(rest));
        // A cut happens at a return, so a list that a cut can follow is called.
        let is_cut = || {
            traits.is_list
                && self
                    .cuts
                    .after(self.analysis, &self.lists, id, rest)
                    .is_some()
        };
        self.shares_marks(id)
            || (traits.is_inlined
                && self.inlining.is_on
                && after.length < MAX_INLINED_SYMBOLS
                && !is_cut())
    }

    /// Whether `id` drops marks that were opened before it, as the rest of a factored rule does. Such a
    /// nonterminal cannot be called.
    fn shares_marks(&self, id: NonterminalId) -> bool {
        self.analysis.bnf.nonterminals[id].origin == Origin::Rest
    }

    /// Pushes all of the continuation but its head `id`, unless that is a tail call or `id` shares marks.
    /// Returns whether the move has room for the call.
    fn call(&mut self, id: NonterminalId, partial: &mut PartialMove) -> bool {
        let rest = Continuation {
            symbols: self.lists.get(partial.continuation.symbols).rest,
            ..partial.continuation
        };
        if rest.symbols == ListId::EMPTY || self.shares_marks(id) {
            return true;
        }
        let fits = partial.call(Call {
            callee: id,
            after: rest,
        });
        if fits {
            partial.continuation = self.start_of(id);
        }
        fits
    }

    /// Replaces `id`, at the head of the continuation, with `production`. Returns whether the move has
    /// room for that.
    pub fn enter(
        &mut self,
        id: NonterminalId,
        production: ProductionId,
        partial: &mut PartialMove,
    ) -> bool {
        let rest = self.lists.get(partial.continuation.symbols).rest;
        let body = self.lists.expand(production, ListId::EMPTY);
        let is_inlined = rest == ListId::EMPTY
            || body == ListId::EMPTY
            || self.is_always_inlined(id, rest)
            || (partial.has_mark_at_end() && self.is_tier(body, rest));
        if !is_inlined && !self.call(id, partial) {
            return false;
        }
        partial.continuation.symbols = if is_inlined {
            self.lists.expand(production, rest)
        } else {
            body
        };
        true
    }

    /// Whether `body` is likely to end at the same token as `rest`, as a tier of an expression does.
    fn is_tier(&self, mut body: ListId, rest: ListId) -> bool {
        while self.lists.get(body).head == Symbol::Open {
            body = self.lists.get(body).rest;
        }
        let (inner, outer) = (
            self.lists.get(self.lists.get(body).rest),
            self.lists.get(rest),
        );
        self.inlining.is_on
            && outer.length < MAX_INLINED_SYMBOLS
            && (inner.is_only_markers
                || outer.is_only_markers
                || (inner.is_nullable && outer.is_nullable))
    }
}
