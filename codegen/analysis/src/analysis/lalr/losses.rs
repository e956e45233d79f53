//! Settles the automaton's conflicts as bison does: by precedence, else by shifting, else by the
//! earlier rule.

use super::automaton::{Automaton, State, StateId};
use crate::analysis::bnf::{Bnf, ProductionId, Symbol};
use crate::analysis::rewrite::{Ranked, Settled, Verdict};
use crate::grammar::{Associativity, Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::{PushEach, SortedMap, SortedSet, StableSort};
use crate::source::Span;
use crate::token_set::TokenSet;

/// The actions that one state has lost.
#[derive(Default)]
pub struct Lost {
    pub shifts: TokenSet,
    pub reductions: SortedMap<ProductionId, TokenSet>,
}

pub struct Losses {
    pub states: IndexVec<StateId, Lost>,
    /// The reductions that have lost by default, each by its place and its token.
    pub by_default: SortedSet<(Span, TokenId)>,
    /// As bison counts them: for each state and token, all the actions but one.
    pub conflicts: usize,
    pub settled: Settled,
}

struct Judge<'a> {
    grammar: &'a Grammar,
    plain: &'a Bnf,
    bare: &'a Bnf,
    by_default: SortedSet<(Span, TokenId)>,
    conflicts: usize,
    settled: Settled,
}

pub fn settle(grammar: &Grammar, plain: &Bnf, automaton: &Automaton) -> Losses {
    let mut judge = Judge {
        grammar,
        plain,
        bare: &automaton.bare,
        by_default: SortedSet::new(),
        conflicts: 0,
        settled: Settled::default(),
    };
    Losses {
        states: automaton.states.map(|state| judge.settle(state)),
        by_default: judge.by_default,
        conflicts: judge.conflicts,
        settled: judge.settled,
    }
}

impl Judge<'_> {
    fn settle(&mut self, state: &State) -> Lost {
        let mut candidates: SortedMap<TokenId, Vec<ProductionId>> = SortedMap::new();
        for (&production, lookahead) in &state.reductions {
            for token in lookahead.iter() {
                candidates.entry(token).or_default().push(production);
            }
        }
        let mut lost = Lost::default();
        for (token, mut productions) in candidates {
            let can_shift = state.moves.contains_key(&Symbol::Token(token));
            if !can_shift && productions.len() == 1 {
                continue;
            }
            productions.stable_sort_by_key(|&production| self.number(production));
            let (mut shifts, mut is_error, mut left) = (can_shift, false, Vec::new());
            for &production in &productions {
                let verdict = shifts.then(|| self.verdict(production, token)).flatten();
                shifts &= matches!(verdict, None | Some(Verdict::Shift));
                is_error |= verdict == Some(Verdict::Error);
                left.push_each(
                    matches!(verdict, None | Some(Verdict::Reduce)).then_some(production),
                );
            }
            let winner = left.first().copied().filter(|_| !shifts && !is_error);
            for production in productions.into_iter().filter(|&id| Some(id) != winner) {
                lost.reductions.entry(production).or_default().insert(token);
                if left.contains(&production) && !is_error {
                    self.by_default.insert((self.place(production), token));
                    self.conflicts += 1;
                }
            }
            if can_shift && !shifts {
                lost.shifts.insert(token);
            }
        }
        lost
    }

    /// A production has the level of its `%prec`, or else of its last token.
    fn verdict(&mut self, id: ProductionId, token: TokenId) -> Option<Verdict> {
        let grammar = self.grammar;
        let alternative = self.plain.productions[id].alternative()?;
        if grammar.alternatives[alternative].has_no_level {
            return None;
        }
        let own = Ranked::of_prec(grammar, alternative).or_else(|| {
            let mut symbols = self.bare.productions[id].symbols.iter().rev();
            let last = symbols.find_map(|symbol| match symbol {
                Symbol::Token(last) => Some(*last),
                _ => None,
            });
            Ranked::of_token(grammar, last?)
        })?;
        let next = Ranked::of_token(grammar, token)?;
        let verdict = own.against(&next, grammar, &mut self.settled);
        let is_unset = grammar.levels[own.level].associativity == Associativity::Unset;
        (own.level != next.level || !is_unset).then_some(verdict)
    }

    fn place(&self, id: ProductionId) -> Span {
        let production = &self.plain.productions[id];
        let nonterminal = &self.plain.nonterminals[production.lhs];
        match (production.alternative(), nonterminal.site) {
            (Some(alternative), _) => self.grammar.alternatives[alternative].span,
            (None, Some((_, span))) => span,
            (None, None) => self.grammar.rules[nonterminal.rule].span,
        }
    }

    /// Bison numbers productions as they are written, but an action before its alternative.
    fn number(&self, id: ProductionId) -> (Span, bool, ProductionId) {
        match self.plain.nonterminals[self.plain.productions[id].lhs].site {
            Some((outer, _)) => (self.grammar.alternatives[outer].span, false, id),
            None => (self.place(id), true, id),
        }
    }
}
