//! The parse table: for a nonterminal and the next token, the production to use.

use super::bnf::{Bnf, Condition, NonterminalId, Origin, ProductionId};
use super::cell::{Candidates, Groups};
pub use super::cell::{Cell, Decision, DecisionId, Depth, Policy, State, StateId, Target};
use super::dominance::drop_dominated;
use super::lookahead::{Automata, Brackets, Budget, Lead, Lookahead, depths};
use super::sets::Sets;
use super::settle::Settler;
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach, SortedMap, SortedSet, StableSort, Stepwise};
use crate::token_set::TokenSet;

/// The most cells that a table may have. That is a thousand full rows with the most tokens that a
/// grammar may have, and bounds the memory of a build.
pub const MAX_CELLS: usize = 4_000_000;

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub cells: SortedMap<TokenId, Cell>,
    /// Tokens that have no cell only because precedence or `!token` rules them out.
    pub forbidden: TokenSet,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub rows: IndexVec<NonterminalId, Row>,
    pub decisions: IndexVec<DecisionId, Decision>,
    /// The states of all the lookahead automata.
    pub states: IndexVec<StateId, State>,
    pub(super) depths: IndexVec<StateId, Depth>,
    /// The automata that skip brackets, and the pairs that they skip.
    pub skipping_states: IndexVec<StateId, State>,
    pub brackets: Vec<[TokenId; 2]>,
    /// Both kinds of automata in their form for guessing.
    pub guessing_states: [IndexVec<StateId, State>; 2],
    /// Whether the lookahead's budget for the whole grammar has run out.
    pub is_unfinished: bool,
}

impl Table {
    /// Fills each cell from PREDICT and lets the declarations narrow it. A cell that is still
    /// crowded gets lookahead, or with no `budget` is a conflict. Returns `None` beyond [`MAX_CELLS`].
    pub(super) fn new(
        grammar: &Grammar,
        bnf: &Bnf,
        sets: &Sets,
        settler: &mut Settler<'_>,
        budget: Option<Budget>,
    ) -> Option<Self> {
        let mut size = 0;
        let mut groups: IndexVec<NonterminalId, Groups> = IndexVec::default();
        for id in bnf.nonterminals.ids() {
            let own = predictions(grammar, bnf, sets, settler, id, budget.is_some());
            size += own.values().map(TokenSet::len).sum::<usize>();
            if size > MAX_CELLS {
                return None;
            }
            groups.push(own);
        }
        if budget.is_some() {
            drop_dominated(grammar, bnf, sets, &mut groups);
        }
        let mut choosers = bnf.productions.map(|_| TokenSet::default());
        for (candidates, tokens) in groups.iter().flatten() {
            for &production in &candidates.productions {
                choosers[production].add_all(tokens);
            }
        }

        let mut lookahead =
            Lookahead::new(grammar, bnf, &choosers, budget.unwrap_or(Budget::USUAL));
        let (mut edges, mut starts) = (Vec::new(), Vec::new());
        for (id, groups) in groups.entries() {
            for (candidates, tokens) in groups {
                let own = match candidates.productions[..] {
                    [_] if candidates.policy.is_condition() => {
                        vec![(tokens.clone(), Lead::Open(candidates.productions[0]))]
                    }
                    [only] => vec![(tokens.clone(), Lead::Winner(only))],
                    // Left recursion may remain in a grammar as written, and where nothing leads.
                    _ if budget.is_none() || !settler.is_reachable(id) => {
                        vec![(tokens.clone(), Lead::Open(candidates.productions[0]))]
                    }
                    _ => lookahead.first_edges(id, candidates, tokens),
                };
                for (tokens, start) in own {
                    edges.push((id, candidates, tokens));
                    starts.push(start);
                }
            }
        }
        lookahead.follow_all();
        let leads = starts;
        let Automata { states, starts } = lookahead.exact(&leads);
        let depths = depths(&states);
        let is_raced = |start: &Target| match *start {
            Target::State(state) => depths[state] == Depth::Raced,
            other => other == Target::Race,
        };
        let mut choices = edges.iter().zip(&starts);
        let guesses = (allows_guesses(grammar)
            && choices.any(|(edge, start)| can_be_guessed(edge.1) && is_raced(start)))
        .then(|| lookahead.guessing(&leads));

        let mut table = Self {
            rows: bnf.nonterminals.map(|_| Row::default()),
            decisions: IndexVec::default(),
            depths,
            states,
            skipping_states: IndexVec::default(),
            brackets: Vec::new(),
            guessing_states: Default::default(),
            is_unfinished: lookahead.has_run_out(),
        };
        let mut numbers = HashMap::default();
        for (index, ((id, candidates, tokens), start)) in edges.into_iter().zip(starts).enumerate()
        {
            let Candidates {
                productions,
                policy,
            } = candidates;
            let guesses = guesses.as_ref().filter(|_| can_be_guessed(candidates));
            let decision = || Decision {
                candidates: productions.clone(),
                policy: *policy,
                start,
                skipping: Target::Race,
                guess: guesses.map(|guesses| [guesses.starts[index], Target::Race]),
                rule: bnf.nonterminals[id].rule,
            };
            let cell = match start {
                Target::Production(production) => Cell::Predict(production),
                _ if productions.len() > 1 && (budget.is_none() || !settler.is_reachable(id)) => {
                    Cell::Conflict(productions.clone())
                }
                _ => Cell::Look(
                    *numbers
                        .entry(decision())
                        .or_insert_with(|| table.decisions.push(decision())),
                ),
            };
            table.rows[id]
                .cells
                .extend(tokens.iter().map(|token| (token, cell.clone())));
        }
        table.guessing_states[0] = guesses.map(|guesses| guesses.states).unwrap_or_default();
        for (id, nonterminal) in bnf.nonterminals.entries() {
            let mut possible = TokenSet::default();
            for &production in &nonterminal.productions {
                possible.add_all(&sets.next_tokens(id, &bnf.productions[production].symbols));
            }
            let row = &mut table.rows[id];
            let soft = soft_keywords(grammar)
                .filter(|&(_, name)| possible.contains(name))
                .collect_vec();
            let possible = possible
                .iter()
                .chain(soft.into_iter().map(|(keyword, _)| keyword));
            row.forbidden = possible
                .filter(|token| !row.cells.contains_key(token))
                .collect();
        }
        Some(table)
    }

    /// Gives each decision that may race an automaton that skips brackets, which spares most races.
    pub(super) fn add_skipping(&mut self, grammar: &Grammar, bnf: &Bnf) {
        // The decisions with the same candidates share one.
        let mut raced: SortedMap<(NonterminalId, Candidates), (TokenSet, SortedSet<DecisionId>)> =
            SortedMap::new();
        for (id, token, cell) in self.cells() {
            if let (&Cell::Look(number), Depth::Raced) = (cell, self.depth_of(cell)) {
                let Decision {
                    candidates, policy, ..
                } = &self.decisions[number];
                let (tokens, numbers) = raced
                    .entry((
                        id,
                        Candidates {
                            productions: candidates.clone(),
                            policy: *policy,
                        },
                    ))
                    .or_default();
                tokens.insert(token);
                numbers.insert(number);
            }
        }
        // With no brackets to skip, such an automaton still sees past guards.
        let has_guards = (self.decisions.iter()).any(|decision| decision.policy.is_condition());
        let none = || has_guards.then(|| Brackets::of(bnf, Vec::new()))?;
        let brackets = (!raced.is_empty()).then(|| Brackets::new(grammar, bnf).or_else(none));
        let Some(brackets) = brackets.flatten() else {
            return;
        };
        let choosers = self.choosers(bnf);
        self.brackets.clone_from(&brackets.pairs);
        let mut lookahead =
            Lookahead::new(grammar, bnf, &choosers, Budget::USUAL).skipping(brackets);
        let starts = (raced.iter())
            .map(|((id, candidates), (tokens, _))| lookahead.start(*id, candidates, tokens))
            .collect_vec();
        lookahead.follow_all();
        let (exact, guessing) = (
            lookahead.exact(&starts),
            self.guesses().then(|| lookahead.guessing(&starts)),
        );
        for (index, (_, numbers)) in raced.into_values().enumerate() {
            for number in numbers {
                let decision = &mut self.decisions[number];
                decision.skipping = exact.starts[index];
                if let Some((guess, guessing)) = decision.guess.as_mut().zip(guessing.as_ref()) {
                    guess[1] = guessing.starts[index];
                }
            }
        }
        self.skipping_states = exact.states;
        self.guessing_states[1] = guessing.map(|guessing| guessing.states).unwrap_or_default();
    }

    /// Whether an engine may guess at some choice.
    pub fn guesses(&self) -> bool {
        self.decisions
            .iter()
            .any(|decision| decision.guess.is_some())
    }

    /// The productions that a cell can lead to, in the order of preference.
    pub fn productions_in(&self, cell: &Cell) -> Vec<ProductionId> {
        match cell {
            Cell::Predict(production) => vec![*production],
            Cell::Conflict(productions) => productions.clone(),
            Cell::Look(id) => self.decisions[*id].candidates.clone(),
        }
    }

    /// For each production, the tokens whose cells hold it.
    pub fn choosers(&self, bnf: &Bnf) -> IndexVec<ProductionId, TokenSet> {
        let mut choosers = bnf.productions.map(|_| TokenSet::default());
        for (_, token, cell) in self.cells() {
            for production in self.productions_in(cell) {
                choosers[production].insert(token);
            }
        }
        choosers
    }

    pub fn depth_of(&self, cell: &Cell) -> Depth {
        match cell {
            Cell::Look(id) => self.depth_of_decision(&self.decisions[*id]),
            _ => Depth::Tokens(1),
        }
    }

    pub fn depth_of_state(&self, state: StateId) -> Depth {
        self.depths[state]
    }

    pub fn depth_of_decision(&self, decision: &Decision) -> Depth {
        match decision.start {
            Target::State(state) => self.depths[state],
            Target::Race if !decision.policy.is_condition() => Depth::Raced,
            _ => Depth::Tokens(1),
        }
    }

    /// How far the parser looks at most.
    pub fn depth(&self) -> Depth {
        let depths = self
            .decisions
            .iter()
            .map(|decision| self.depth_of_decision(decision));
        depths.fold(Depth::Tokens(1), Depth::max)
    }

    pub fn cells(&self) -> impl Iterator<Item = (NonterminalId, TokenId, &Cell)> {
        Stepwise(self.rows.entries().flat_map(|(id, row)| {
            row.cells
                .iter()
                .map(move |(&token, cell)| (id, token, cell))
        }))
    }

    pub fn has_conflicts(&self) -> bool {
        self.cells()
            .any(|(_, _, cell)| matches!(cell, Cell::Conflict(_)))
    }
}

/// What a hook says depends on readings that a guess would hide.
fn allows_guesses(grammar: &Grammar) -> bool {
    (grammar.tokens.iter()).all(|token| token.may_become.is_empty())
}

/// The runtime tells the earlier of two guesses by its number.
fn can_be_guessed(
    Candidates {
        productions,
        policy,
    }: &Candidates,
) -> bool {
    matches!(policy, Policy::Ordered | Policy::Greedy)
        && productions.len() > 1
        && productions.is_sorted()
}

/// Each soft keyword with the name that it can be.
fn soft_keywords(grammar: &Grammar) -> impl Iterator<Item = (TokenId, TokenId)> {
    grammar
        .tokens
        .entries()
        .filter_map(|(id, token)| Some((id, token.soft_for?)))
}

/// The row of a guard. It is tested only at the tokens that do not settle it.
fn condition_row(
    grammar: &Grammar,
    bnf: &Bnf,
    sets: &Sets,
    id: NonterminalId,
    condition: Condition,
) -> Groups {
    let (productions, follow) = (&bnf.nonterminals[id].productions, &sets.follow[id]);
    let keywords = soft_keywords(grammar).filter(|&(_, name)| follow.contains(name));
    let mut groups = Groups::new();
    for token in follow.iter().chain(keywords.map(|(keyword, _)| keyword)) {
        if !bnf
            .guards_of(productions[0])
            .any(|guard| guard.contains(token))
        {
            let policy = bnf
                .conditions
                .test(condition, token)
                .map_or(Policy::Unique, Policy::Condition);
            groups
                .entry(Candidates {
                    productions: productions.clone(),
                    policy,
                })
                .or_default()
                .insert(token);
        }
    }
    groups
}

/// The row of `id` before lookahead. Without `looks_ahead`, a soft keyword is the keyword
/// wherever that can come next.
fn predictions(
    grammar: &Grammar,
    bnf: &Bnf,
    sets: &Sets,
    settler: &mut Settler<'_>,
    id: NonterminalId,
    looks_ahead: bool,
) -> Groups {
    let nonterminal = &bnf.nonterminals[id];
    if let Origin::Condition(condition) = nonterminal.origin {
        return condition_row(grammar, bnf, sets, id, condition);
    }
    let policy = if nonterminal.is_ordered {
        Policy::Ordered
    } else {
        Policy::Unique
    };
    let mut cells: SortedMap<TokenId, Candidates> = SortedMap::new();
    for &production in &nonterminal.productions {
        for token in sets.predict(bnf, production).iter() {
            cells
                .entry(token)
                .or_insert(Candidates {
                    productions: Vec::new(),
                    policy,
                })
                .productions
                .push(production);
        }
    }
    cells.retain(|&token, candidates| {
        settler.narrow(id, token, candidates);
        !candidates.productions.is_empty()
    });
    for (keyword, name) in soft_keywords(grammar) {
        let Some(mut as_name) = cells.get(&name).cloned() else {
            continue;
        };
        as_name.productions.retain(|&production| {
            !bnf.guards_of(production)
                .any(|guard| nonterminal.origin == Origin::Guard && guard.contains(keyword))
        });
        match cells.get_mut(&keyword) {
            None => cells.extend((!as_name.productions.is_empty()).then_some((keyword, as_name))),
            Some(own) if looks_ahead => {
                as_name
                    .productions
                    .retain(|production| !own.productions.contains(production));
                own.productions.push_each(as_name.productions);
                own.policy = own.policy.max(as_name.policy);
                if own.policy != Policy::Greedy {
                    own.productions.stable_sort();
                }
            }
            Some(_) => {}
        }
    }
    let mut groups = Groups::new();
    for (token, candidates) in cells {
        groups.entry(candidates).or_default().insert(token);
    }
    groups
}
