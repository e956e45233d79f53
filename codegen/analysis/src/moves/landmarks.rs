//! Finds the keywords without which a guess is sure to be wrong.
//!
//! In `test ::= value 'is' ('true' | 'false') | value`, no automaton sees to the end of `value`, so
//! the first candidate would be guessed every time, and nearly always in vain. But it needs a `true`
//! or a `false`. That is its *landmark*, for which the engine looks as far as the next `;`.

use llano_layout::moves::{Landmark, MAX_LANDMARKS};
use llano_layout::token::FAULT;

use crate::analysis::Analysis;
use crate::analysis::bnf::{Bnf, NonterminalId, ProductionId, Symbol};
use crate::analysis::graph::{finishing_order, graph_of, propagate};
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::SortedMap;
use crate::token_set::TokenSet;

pub type Landmarks = SortedMap<ProductionId, Landmark>;

type ByNonterminal<T> = IndexVec<NonterminalId, T>;

/// Those of the candidates that may be guessed.
pub fn landmarks(grammar: &Grammar, analysis: &Analysis) -> Landmarks {
    let (
        Analysis {
            bnf, sets, table, ..
        },
        mut landmarks,
    ) = (analysis, Landmarks::new());
    let mut tokens = grammar.tokens.entries();
    let semicolon = tokens.find(|(_, token)| token.literal.as_deref() == Some(";"));
    // Whether an inserted token is there is itself a guess.
    let applies = table.guesses() && grammar.lexicon.insertion.is_none();
    let Some((semicolon, _)) = semicolon.filter(|_| applies) else {
        return landmarks;
    };
    let (needed, after) = (
        needed_keywords(grammar, bnf),
        after_token(grammar, analysis, semicolon),
    );
    let guessed = (table.decisions.iter()).filter(|decision| decision.guess.is_some());
    for &production in
        guessed.flat_map(|decision| &decision.candidates[..decision.candidates.len() - 1])
    {
        let own = &bnf.productions[production];
        let keywords = last_needed(grammar, &own.symbols, &needed);
        // If it can begin only with one of them, the table has looked already.
        let keywords =
            keywords.filter(|keywords| !sets.first_of(&own.symbols).is_all(keywords, true));
        if let Some(keywords) = keywords.as_ref().and_then(filled)
            && let Some(continuing) = filled(&after[own.lhs])
        {
            let landmark = Landmark {
                production: production.0 as u16,
                semicolon: semicolon.0 as u16,
                keywords,
                continuing,
            };
            landmarks.insert(production, landmark);
        }
    }
    landmarks
}

/// `tokens` as a landmark holds them, unless they are too many.
fn filled(tokens: &TokenSet) -> Option<[u16; MAX_LANDMARKS]> {
    let mut numbers = tokens.iter().map(|token| token.0 as u16);
    let filled = [(); MAX_LANDMARKS].map(|()| numbers.next().unwrap_or(FAULT));
    numbers.next().is_none().then_some(filled)
}

/// For each nonterminal, a few keywords of which each of its strings has one, if it finds such.
fn needed_keywords(grammar: &Grammar, bnf: &Bnf) -> ByNonterminal<Option<TokenSet>> {
    let mut needed = bnf.nonterminals.map(|_| None);
    for id in finishing_order(&graph_of(bnf, |symbols| symbols), bnf.nonterminals.ids()) {
        let add = |mut all: TokenSet, production: &ProductionId| {
            all.add_all(&last_needed(
                grammar,
                &bnf.productions[*production].symbols,
                &needed,
            )?);
            (all.len() <= MAX_LANDMARKS).then_some(all)
        };
        needed[id] = (bnf.nonterminals[id].productions.iter()).try_fold(TokenSet::default(), add);
    }
    needed
}

/// The keywords of the last of `symbols` that needs some. Candidates tend to differ at their ends.
fn last_needed(
    grammar: &Grammar,
    symbols: &[Symbol],
    needed: &ByNonterminal<Option<TokenSet>>,
) -> Option<TokenSet> {
    symbols.iter().rev().find_map(|&symbol| match symbol {
        Symbol::Token(token) => {
            let text = grammar.tokens[token].literal.as_deref()?;
            (text.starts_with(char::is_alphabetic)).then(|| TokenSet::from_iter([token]))
        }
        Symbol::Nonterminal(id) => needed[id].clone(),
        _ => None,
    })
}

/// For each nonterminal, the tokens that can come after a `token` that it holds.
fn after_token(grammar: &Grammar, analysis: &Analysis, token: TokenId) -> ByNonterminal<TokenSet> {
    let Analysis { bnf, sets, .. } = analysis;
    let mut after = bnf.nonterminals.map(|_| TokenSet::default());
    for production in bnf.productions.iter() {
        for (at, &symbol) in production.symbols.iter().enumerate() {
            if symbol == Symbol::Token(token) {
                let mut next = sets.next_tokens(production.lhs, &production.symbols[at + 1..]);
                for (keyword, own) in grammar.tokens.entries() {
                    if own.soft_for.is_some_and(|name| next.contains(name)) {
                        next.insert(keyword);
                    }
                }
                after[production.lhs].add_all(&next);
            }
        }
    }
    propagate(&mut after, &graph_of(bnf, |symbols| symbols));
    after
}
