//! How likely a token is in real text, as far as a grammar tells: what many rules use is used much.

use std::cmp::Reverse;

use crate::analysis::Analysis;
use crate::analysis::bnf::Symbol;
use crate::grammar::{Grammar, Role, TokenId};
use crate::lean::{CollectVec, StableSort};
use crate::token_set::TokenSet;

/// An ANTLR grammar may spell each keyword as a pattern, so not every pattern is common.
const MAX_COMMON: usize = 6;

pub struct Likelihood {
    /// Names, numbers and the like: the patterns that the most nonterminals can begin with.
    pub common: TokenSet,
    weights: Vec<f64>,
    total: f64,
}

impl Likelihood {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let mut weights = vec![0.0; grammar.tokens.len()];
        for symbol in (analysis.plain.productions.iter()).flat_map(|production| &production.symbols)
        {
            if let Symbol::Token(token) = symbol {
                weights[token.0 as usize] += 1.0;
            }
        }
        let is_pattern = |&id: &TokenId| {
            grammar.tokens[id].literal.is_none() && grammar.tokens[id].role == Role::Parsed
        };
        let mut patterns = grammar
            .tokens
            .ids()
            .skip(1)
            .filter(is_pattern)
            .collect_vec();
        let firsts = &analysis.sets.first;
        patterns.stable_sort_by_key(|&id| {
            Reverse(firsts.iter().filter(|first| first.contains(id)).count())
        });
        // A rule for names or literals is often the only one to use such a token.
        let greatest = weights.iter().copied().fold(1.0, f64::max);
        for (share, id) in [2.0]
            .into_iter()
            .chain([0.1; MAX_COMMON - 1])
            .zip(&patterns)
        {
            weights[id.0 as usize] += share * greatest;
        }
        Self {
            common: patterns.into_iter().take(MAX_COMMON).collect(),
            total: weights.iter().sum(),
            weights,
        }
    }

    /// The next token of `tokens` to make a move for.
    pub fn sample(&self, tokens: &TokenSet) -> Option<TokenId> {
        match self.common.intersects(tokens) {
            true => self.common.intersection(tokens).first(),
            false => tokens.first(),
        }
    }

    /// The share of all tokens that are in `class`. A column that is no token counts as one that is rare.
    pub fn of(&self, class: &TokenSet) -> f64 {
        let weight = |token: TokenId| self.weights.get(token.0 as usize).copied().unwrap_or(1.0);
        class.iter().map(weight).sum::<f64>() / self.total
    }
}
