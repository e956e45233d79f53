//! The LALR(1) automaton that bison builds, with its conflicts still in it.

use std::collections::VecDeque;

use crate::analysis::bnf::{Bnf, NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::sets::Sets;
use crate::grammar::{Grammar, TokenId};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, HashMap, PushEach, SortedMap, SortedSet, StableSort};
use crate::token_set::TokenSet;

/// Ten times the items in all states of the largest SQL grammars.
const MAX_ITEMS: usize = 10_000_000;

id!(
    /// The first states are those of the start rules, in order.
    StateId
);

/// A production, and how many of its symbols have been read.
type Item = (ProductionId, usize);

#[derive(Default)]
pub struct State {
    pub moves: SortedMap<Symbol, StateId>,
    /// Each with its lookahead.
    pub reductions: SortedMap<ProductionId, TokenSet>,
}

pub struct Automaton {
    /// The grammar without markers, and with `accept → start $` for each start rule.
    pub bare: Bnf,
    pub states: IndexVec<StateId, State>,
}

/// What the automaton reads for a symbol. `EOF` is a token to it, and any other guard an empty rule.
pub fn as_read(grammar: &Grammar, plain: &Bnf, symbol: Symbol) -> Option<Symbol> {
    let Some(id) = symbol.nonterminal() else {
        return (!symbol.is_marker()).then_some(symbol);
    };
    let is_end = |guard: &TokenSet| {
        !guard.is_empty()
            && !guard.contains(TokenId::END)
            && guard.len() + 1 == grammar.tokens.len()
    };
    let own = &plain.nonterminals[id];
    match own.origin {
        Origin::Guard if plain.guards_of(own.productions[0]).any(is_end) => {
            Some(Symbol::Token(TokenId::END))
        }
        Origin::Condition(_) => None,
        _ => Some(symbol),
    }
}

impl Automaton {
    /// Gives `None` beyond [`MAX_ITEMS`].
    pub fn new(grammar: &Grammar, plain: &Bnf) -> Option<Self> {
        let mut bare = plain.emptied();
        for production in plain.productions.iter() {
            let symbols = production.symbols.iter();
            let symbols = symbols.filter_map(|&symbol| as_read(grammar, plain, symbol));
            bare.add_production(production.lhs, symbols.collect_vec());
        }
        let accept = |&start: &NonterminalId| {
            let accept = bare.add_helper(start, String::new(), Origin::Base);
            let symbols = vec![Symbol::Nonterminal(start), Symbol::Token(TokenId::END)];
            bare.add_production(accept, symbols)
        };
        let accepts = plain.starts.iter().map(accept).collect_vec();
        let mut automaton = Self {
            bare,
            states: IndexVec::default(),
        };
        automaton.add_states(&accepts)?;
        automaton.add_lookaheads(&accepts);
        Some(automaton)
    }

    fn add_states(&mut self, accepts: &[ProductionId]) -> Option<()> {
        let mut kernels = accepts
            .iter()
            .map(|&accept| vec![(accept, 0)])
            .collect_vec();
        let (mut numbers, mut size) = (HashMap::default(), 0);
        while let Some(mut items) = kernels.get(self.states.len()).cloned() {
            let mut successors: SortedMap<Symbol, Vec<Item>> = SortedMap::new();
            while let Some((production, dot)) = items.pop() {
                size += 1;
                let Some(&next) = self.bare.productions[production].symbols.get(dot) else {
                    continue;
                };
                if let (Symbol::Nonterminal(id), false) = (next, successors.contains_key(&next)) {
                    let productions = self.bare.nonterminals[id].productions.iter();
                    items.push_each(productions.map(|&production| (production, 0)));
                }
                successors
                    .entry(next)
                    .or_default()
                    .push((production, dot + 1));
            }
            if size > MAX_ITEMS {
                return None;
            }
            let mut state = State::default();
            for (symbol, mut kernel) in successors {
                kernel.stable_sort();
                let target = numbers.entry(kernel).or_insert_with_key(|kernel| {
                    kernels.push(kernel.clone());
                    StateId::new(kernels.len() - 1)
                });
                state.moves.insert(symbol, *target);
            }
            self.states.push(state);
        }
        Some(())
    }

    /// After DeRemer and Pennello: what follows `A` from state `p` is the lookahead of each
    /// production of `A`, in the state that its symbols lead to from `p`.
    fn add_lookaheads(&mut self, accepts: &[ProductionId]) {
        let (bare, sets) = (&self.bare, Sets::new(&self.bare));
        let mut numbers = HashMap::default();
        let accepting = accepts.iter().map(|&accept| bare.productions[accept].lhs);
        let mut gotos = self.states.ids().zip(accepting).collect_vec();
        for (id, state) in self.states.entries() {
            for &symbol in state.moves.keys() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    numbers.insert((id, symbol), gotos.len());
                    gotos.push((id, nonterminal));
                }
            }
        }
        let mut follow = vec![TokenSet::default(); gotos.len()];
        let mut heirs = vec![SortedSet::new(); gotos.len()];
        let mut ends = Vec::new();
        for (outer, &(from, lhs)) in gotos.iter().enumerate() {
            for &production in &bare.nonterminals[lhs].productions {
                let (symbols, mut state) = (&bare.productions[production].symbols, from);
                for (at, &symbol) in symbols.iter().enumerate() {
                    if let Some(&inner) = numbers.get(&(state, symbol)) {
                        let rest = &symbols[at + 1..];
                        follow[inner].add_all(&sets.first_of(rest));
                        heirs[outer].extend(sets.nullable.all(rest).then_some(inner));
                    }
                    state = self.states[state].moves[&symbol];
                }
                ends.push((state, production, outer));
            }
        }
        let mut pending = VecDeque::from_iter(0..gotos.len());
        let mut is_pending = vec![true; gotos.len()];
        while let Some(outer) = pending.pop_front() {
            is_pending[outer] = false;
            let tokens = follow[outer].clone();
            for &inner in &heirs[outer] {
                if follow[inner].add_all(&tokens)
                    && !std::mem::replace(&mut is_pending[inner], true)
                {
                    pending.push_back(inner);
                }
            }
        }
        for (state, production, goto) in ends {
            self.states[state]
                .reductions
                .entry(production)
                .or_default()
                .add_all(&follow[goto]);
        }
    }
}
