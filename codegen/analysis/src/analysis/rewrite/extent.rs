//! Where a nonterminal might end in more than one place, which factoring must know under `%ordered`.
//!
//! With `A → B x y | B y` and `B → b x?`, order gives `b x y` to the first alternative. Factored to
//! `A → B (x y | y)`, the choice in `B` would come first and give it to the second. So `B` may be
//! shared only if no token that comes after it can also *continue* it.

use crate::analysis::bnf::{Bnf, NonterminalId, Symbol};
use crate::analysis::graph::{graph_of, propagate, reversed};
use crate::analysis::sets::Sets;
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedSet};
use crate::token_set::TokenSet;

/// For each nonterminal, at least the tokens `t` for which it derives both some `w` and some `w t …`.
pub fn continuing_tokens(
    grammar: &Grammar,
    bnf: &Bnf,
    sets: &Sets,
) -> IndexVec<NonterminalId, TokenSet> {
    let brackets = balanced_brackets(grammar, bnf);
    let outer = bnf
        .productions
        .map(|production| outside_brackets(&production.symbols, &brackets));

    // The tokens that can stand after its first token and outside all brackets. Whatever
    // continues a whole string of it is among these.
    let mut exposed = bnf.nonterminals.map(|_| TokenSet::default());
    let mut uses = bnf.nonterminals.map(|_| Vec::new());
    for (production, symbols) in bnf.productions.iter().zip(outer.iter()) {
        for &symbol in symbols.iter().skip(1) {
            exposed[production.lhs].add_all(&sets.first_of(&[symbol]));
        }
        uses[production.lhs].push_each(symbols.iter().filter_map(|symbol| symbol.nonterminal()));
    }
    propagate(&mut exposed, &uses);

    // Where one token makes every choice, the answer is exact; elsewhere it is all of `exposed`.
    let own = |id: NonterminalId, continuing: &IndexVec<NonterminalId, TokenSet>| {
        let mut tokens = if sets.nullable.nonterminal(id) {
            sets.first[id].clone()
        } else {
            TokenSet::default()
        };
        let firsts = bnf
            .productions_of(id)
            .map(|production| sets.first_of(&production.symbols))
            .collect_vec();
        let mut is_predictable = TokenSet::shared_among(&firsts).is_empty();
        for &production in &bnf.nonterminals[id].productions {
            let mut open = TokenSet::default();
            for &symbol in &outer[production] {
                is_predictable &= !open.intersects(&sets.first_of(&[symbol]));
                if !sets.nullable.symbol(symbol) {
                    open = TokenSet::default();
                }
                symbol
                    .nonterminal()
                    .map(|inner| open.add_all(&continuing[inner]));
            }
            tokens.add_all(&open);
        }
        if !is_predictable {
            tokens.add_all(&exposed[id]);
        }
        tokens
    };
    let users = reversed(&graph_of(bnf, |symbols| symbols));
    let mut continuing = bnf.nonterminals.map(|_| TokenSet::default());
    let mut pending: SortedSet<_> = bnf.nonterminals.ids().collect();
    while let Some(id) = pending.pop_last() {
        let tokens = own(id, &continuing);
        if continuing[id].add_all(&tokens) {
            pending.extend(users[id].iter().copied());
        }
    }
    continuing
}

/// The usual pairs of brackets, if every production balances them.
fn balanced_brackets(grammar: &Grammar, bnf: &Bnf) -> Vec<[TokenId; 2]> {
    let literal = |text| {
        grammar
            .tokens
            .entries()
            .find(|(_, token)| token.literal.as_deref() == Some(text))
            .map(|(id, _)| id)
    };
    let is_balanced = |&[open, close]: &[TokenId; 2]| {
        bnf.productions.iter().all(|production| {
            let deeper = |depth: usize, &symbol: &Symbol| {
                (depth + usize::from(symbol == Symbol::Token(open)))
                    .checked_sub(usize::from(symbol == Symbol::Token(close)))
            };
            production.symbols.iter().try_fold(0, deeper) == Some(0)
        })
    };
    let pairs = [["(", ")"], ["[", "]"], ["{", "}"]].into_iter();
    pairs
        .filter_map(|[open, close]| Some([literal(open)?, literal(close)?]))
        .filter(is_balanced)
        .collect_vec()
}

/// The symbols that are in no brackets, with each opening bracket for its whole pair.
fn outside_brackets(symbols: &[Symbol], brackets: &[[TokenId; 2]]) -> Vec<Symbol> {
    let mut depths = vec![0_usize; brackets.len()];
    let mut is_outside = |symbol: &Symbol| {
        let was_outside = depths.iter().all(|&depth| depth == 0);
        for (depth, &[open, close]) in depths.iter_mut().zip(brackets) {
            *depth = *depth + usize::from(*symbol == Symbol::Token(open))
                - usize::from(*symbol == Symbol::Token(close));
        }
        was_outside && !symbol.is_marker()
    };
    symbols
        .iter()
        .copied()
        .filter(&mut is_outside)
        .collect_vec()
}
