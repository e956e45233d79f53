//! Estimates how frequent each token is in real input, from how many productions use it.

use std::cmp::Reverse;

use crate::analysis::Analysis;
use crate::analysis::bnf::Symbol;
use crate::grammar::{Grammar, Role, TokenId};
use crate::lean::{CollectVec, StableSort};
use crate::token_set::TokenSet;

/// How many patterns count as common: enough for names and a few kinds of literal. An ANTLR grammar
/// may spell each keyword as a pattern, so not all can.
const MAX_COMMON: usize = 6;
/// What the commonest pattern, which is taken for the name, and each other common one get on top of
/// their own weight, in units of the heaviest token. These are guesses at typical source code.
const NAME_BONUS: f64 = 2.0;
const LITERAL_BONUS: f64 = 0.1;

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
        for (share, id) in [NAME_BONUS]
            .into_iter()
            .chain([LITERAL_BONUS; MAX_COMMON - 1])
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

    /// The token of `tokens` to simulate next. Common ones come first, and so get the longest moves.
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
