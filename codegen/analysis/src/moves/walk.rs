//! Runs the table engine at build time, for as long as what it does fits one move.
//!
//! A nonterminal is either *called*, with a frame for the rest of the place, or *merged*: its
//! production is put in front of that rest. Merging the tiers of an expression lets one move open
//! them all, and one close them all.

use llano_layout::moves::MAX_CALLS;

use super::cuts::Cuts;
use super::decide::{Decider, Verdict};
use super::draft::{Call, Draft};
use super::place::{ListId, Lists, Marks, Place};
use super::rows::{Entry, GroupedRow};
use super::sight::{Columns, Look, Seen, Sight};
use crate::analysis::Analysis;
use crate::analysis::bnf::{NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::graph::without_nesting;
use crate::analysis::table::DecisionId;
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

/// No more is merged into a place with so many symbols.
const MAX_MERGED: u32 = 96;
/// The most empty productions in one move, with merging and without. Otherwise each place in a long
/// row of options would have a move for every later one.
const MAX_SKIPPED: [usize; 2] = [32, 2];
/// A nonterminal that can begin with more tokens is called as soon as it is next, so that all its
/// users share one row.
const MAX_FIRST_IN_PLACE: usize = 4;
/// A row with more entries is called even by a move that does nothing else.
const MAX_ENTRIES_IN_PLACE: usize = 32;

/// How much table to spend on speed.
#[derive(Clone, Copy)]
pub struct Effort {
    pub merges: bool,
    /// A row with more entries is looked at only by a move that has done nothing else.
    pub max_entries: usize,
}

/// A guess within a move, with the move as it was at the call of the nonterminal.
pub struct Guess {
    pub before: Draft,
    pub decision: DecisionId,
    pub rank: usize,
}

pub enum Stop {
    /// The move is complete.
    Done,
    /// The same, and the user's hook must be asked again, since a node has ended before its token.
    Stale,
    Fail,
    /// The move ends before a crowded cell, whose nonterminal is first in its place.
    At(DecisionId),
    Wants(Look),
}

struct Traits {
    /// Its productions are merged wherever it stands.
    is_inlined: bool,
    is_shared: bool,
    is_list: bool,
    only: Option<ProductionId>,
}

pub struct Walker<'a> {
    analysis: &'a Analysis,
    pub lists: Lists<'a>,
    pub marks: Marks,
    pub cuts: Cuts,
    pub decider: Decider<'a>,
    pub effort: Effort,
    traits: IndexVec<NonterminalId, Traits>,
    rows: IndexVec<NonterminalId, Option<GroupedRow>>,
    all_tokens: TokenSet,
    /// For each token, those that can stand for it.
    fitting: Vec<TokenSet>,
    /// The tokens that the user's hook decides on. It may answer otherwise after any node.
    hooked: TokenSet,
}

impl<'a> Walker<'a> {
    pub fn new(
        grammar: &Grammar,
        analysis: &'a Analysis,
        columns: &'a Columns,
        cuts: Cuts,
        effort: Effort,
    ) -> Self {
        let Analysis {
            bnf, sets, table, ..
        } = analysis;
        let is_helper =
            |origin| !matches!(origin, Origin::Written | Origin::Restricted | Origin::Base);
        let inlined = without_nesting(bnf, bnf.nonterminals.map(|each| is_helper(each.origin)));
        let traits = bnf.nonterminals.ids().map(|id| Traits {
            is_inlined: inlined[id],
            is_shared: sets.first[id].len() > MAX_FIRST_IN_PLACE,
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
            decider: Decider::new(grammar, table, columns),
            effort,
            traits: traits.collect(),
            rows: bnf.nonterminals.map(|_| None),
            all_tokens: grammar.tokens.ids().collect(),
            fitting,
            hooked,
        }
    }

    pub fn start_of(&mut self, id: NonterminalId) -> Place {
        Place::of(self.lists.prepend(Symbol::Nonterminal(id), ListId::EMPTY))
    }

    /// Goes on with `draft`. With `guesses` to note them in, it also makes the choices of crowded cells.
    pub fn walk(
        &mut self,
        draft: &mut Draft,
        sight: &mut Sight<'_>,
        mut guesses: Option<&mut Vec<Guess>>,
    ) -> Stop {
        let (mut is_known, mut is_stale) = (sight.get(0).is_some(), false);
        let mut skips_left = MAX_SKIPPED[usize::from(!self.effort.merges)];
        loop {
            let list = self.lists.get(draft.place.symbols);
            if is_stale && !(list.length > 0 && list.head.is_marker()) {
                return Stop::Stale;
            } else if list.length == 0 {
                let Some(call) = draft.end_call() else {
                    draft.returns = true;
                    return Stop::Done;
                };
                draft.place = call.after;
                continue;
            }
            let fits = match list.head {
                Symbol::Open => self.open(draft),
                Symbol::Close(alternative) => {
                    is_stale |= is_known
                        && !self.hooked.is_empty()
                        && sight.is_in(0, &self.hooked) != Some(false);
                    draft.close(alternative, &mut self.lists)
                }
                Symbol::Pop => {
                    let (below, is_real) = self.marks.pop(draft.place.marks);
                    let fits = !is_real || draft.drop_mark();
                    draft.place.marks = if fits { below } else { draft.place.marks };
                    fits
                }
                Symbol::Token(token) if is_known => {
                    match sight.is_in(0, &self.fitting[token.0 as usize]) {
                        Some(false) => return Stop::Fail,
                        Some(true) => {
                            is_known = false;
                            draft.shift(token, &mut self.lists)
                        }
                        None => false,
                    }
                }
                Symbol::Nonterminal(id) if is_known && skips_left > 0 => {
                    if let Some(stop) = self.descend(id, draft, sight, guesses.as_deref_mut()) {
                        return stop;
                    }
                    skips_left -= usize::from(draft.place.symbols == list.rest);
                    continue;
                }
                Symbol::Nonterminal(id) => {
                    if self.traits[id].is_shared && !self.stays_in_place(id, list.rest) {
                        self.call(id, draft);
                    }
                    false
                }
                Symbol::Token(_) | Symbol::NotBefore(_) => false,
            };
            if !fits {
                return if is_stale { Stop::Stale } else { Stop::Done };
            }
            draft.place.symbols = list.rest;
        }
    }

    /// Goes on after a shift with the second token in sight, if that leads straight to a return.
    pub fn walk_on(&mut self, draft: &mut Draft, sight: &mut Sight<'_>, columns: &Columns) {
        let Some(second) = sight.get(1).filter(|second| second.look == Look::Next) else {
            return;
        };
        if !draft.shifts || draft.returns {
            return;
        }
        let mut with = |sight: &mut Sight<'_>| {
            let mut longer = *draft;
            let is_done = matches!(self.walk(&mut longer, sight, None), Stop::Done);
            (is_done && longer.returns).then_some(longer)
        };
        let longer = if second.sample < columns.fault {
            let mut later = Sight {
                earlier: &sight.earlier[1..],
                last: sight.last.clone(),
            };
            with(&mut later).inspect(|_| sight.last = later.last)
        } else {
            columns.unless_inserted(second.sample).and_then(|token| {
                let [plain, inserted] = [token, columns.inserted].map(|sample| {
                    let class = TokenSet::from_iter([sample]);
                    with(&mut Sight {
                        earlier: &[],
                        last: Some(Seen {
                            class,
                            sample,
                            ..second.clone()
                        }),
                    })
                });
                plain.filter(|_| plain == inserted)
            })
        };
        *draft = longer.unwrap_or(*draft);
    }

    fn open(&mut self, draft: &mut Draft) -> bool {
        let is_real = !draft.is_fresh();
        let fits = !is_real || draft.open();
        if fits {
            draft.place.marks = self.marks.open(draft.place.marks, is_real);
        }
        fits
    }

    /// Replaces `id`, which is first in the place, with the production for the token in sight.
    fn descend(
        &mut self,
        id: NonterminalId,
        draft: &mut Draft,
        sight: &mut Sight<'_>,
        guesses: Option<&mut Vec<Guess>>,
    ) -> Option<Stop> {
        let entry = match self.traits[id].only {
            Some(only) => Some(Entry::Predict(only)),
            None => self.entry(id, draft, sight),
        };
        let production = match (entry, guesses) {
            (Some(Entry::Predict(production)), _) => production,
            (Some(Entry::Fail), _) => return Some(Stop::Fail),
            (None, _) => {
                self.call(id, draft);
                return Some(Stop::Done);
            }
            (Some(Entry::Look(decision)), None) => {
                return Some(if self.call(id, draft) {
                    Stop::At(decision)
                } else {
                    Stop::Done
                });
            }
            (Some(Entry::Look(number)), Some(guesses)) => {
                let (decision, mut before) = (&self.analysis.table.decisions[number], *draft);
                match self.decider.decide(decision, sight) {
                    Verdict::Certain(production) => production,
                    Verdict::Guess(rank) if self.call(id, &mut before) => {
                        if !self.enter(id, decision.candidates[rank], draft) {
                            return Some(Stop::Done);
                        }
                        guesses.push(Guess {
                            before,
                            decision: number,
                            rank,
                        });
                        return None;
                    }
                    Verdict::Fail => return Some(Stop::Fail),
                    Verdict::Wants(look) => return Some(Stop::Wants(look)),
                    Verdict::Guess(_) | Verdict::Unknown => return Some(Stop::Done),
                }
            }
        };
        (!self.enter(id, production, draft)).then_some(Stop::Done)
    }

    /// What the row of `id` has for the token in sight, unless the move had better end before it.
    fn entry(&mut self, id: NonterminalId, draft: &Draft, sight: &mut Sight<'_>) -> Option<Entry> {
        let (analysis, all, count) = (self.analysis, &self.all_tokens, self.fitting.len());
        let can_call =
            self.lists.get(draft.place.symbols).rest != ListId::EMPTY && !self.is_bound(id);
        let row = self.rows[id].get_or_insert_with(|| GroupedRow::new(analysis, id, all, count));
        let (tokens, entry) = row.group_of(sight.get(0)?.sample);
        if row.groups.len() > self.effort.max_entries
            && (!draft.is_idle() || (can_call && row.groups.len() > MAX_ENTRIES_IN_PLACE))
            && draft.call_count < MAX_CALLS
            && sight.earlier.is_empty()
            && !sight.get(0)?.class.is_all(tokens, true)
            && !sight.get(0)?.is_common
        {
            return None;
        }
        sight.is_in(0, tokens).map(|_| *entry)
    }

    /// Whether `id` is merged whichever production it takes.
    fn stays_in_place(&self, id: NonterminalId, rest: ListId) -> bool {
        let (traits, after) = (&self.traits[id], self.lists.get(rest));
        // A list is called for the sake of the cut after it.
        let is_cut = || {
            traits.is_list
                && self
                    .cuts
                    .after(self.analysis, &self.lists, id, rest)
                    .is_some()
        };
        self.is_bound(id)
            || (traits.is_inlined && self.effort.merges && after.length < MAX_MERGED && !is_cut())
    }

    /// Whether it drops marks that its user has opened, so that no call may lie between them.
    fn is_bound(&self, id: NonterminalId) -> bool {
        self.analysis.bnf.nonterminals[id].origin == Origin::Rest
    }

    /// Makes `id`, which is first in the place, all of a place, unless it is bound. Says whether that fits.
    fn call(&mut self, id: NonterminalId, draft: &mut Draft) -> bool {
        let rest = Place {
            symbols: self.lists.get(draft.place.symbols).rest,
            ..draft.place
        };
        if rest.symbols == ListId::EMPTY || self.is_bound(id) {
            return true;
        }
        let fits = draft.call(Call {
            callee: id,
            after: rest,
        });
        if fits {
            draft.place = self.start_of(id);
        }
        fits
    }

    /// Replaces `id`, which is first in the place, with `production`. Says whether that fits.
    pub fn enter(
        &mut self,
        id: NonterminalId,
        production: ProductionId,
        draft: &mut Draft,
    ) -> bool {
        let rest = self.lists.get(draft.place.symbols).rest;
        let own = self.lists.expand(production, ListId::EMPTY);
        let is_merged = rest == ListId::EMPTY
            || own == ListId::EMPTY
            || self.stays_in_place(id, rest)
            || (draft.is_fresh() && self.is_tier(own, rest));
        if !is_merged && !self.call(id, draft) {
            return false;
        }
        draft.place.symbols = if is_merged {
            self.lists.expand(production, rest)
        } else {
            own
        };
        true
    }

    /// Whether a production with the symbols `own` is likely to end together with `rest`.
    fn is_tier(&self, mut own: ListId, rest: ListId) -> bool {
        while self.lists.get(own).head == Symbol::Open {
            own = self.lists.get(own).rest;
        }
        let (inner, outer) = (
            self.lists.get(self.lists.get(own).rest),
            self.lists.get(rest),
        );
        self.effort.merges
            && outer.length < MAX_MERGED
            && (inner.is_only_markers
                || outer.is_only_markers
                || (inner.is_nullable && outer.is_nullable))
    }
}
