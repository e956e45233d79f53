//! Finds the returns after which no guess in the callee is worth taking back.
//!
//! In `'(' expr ')'`, every reading of `expr` that the `)` follows ends at the same token, since
//! brackets balance within it. All have the same future, so if the first fails later, so do the rest.

use super::continuation::{ListId, Lists};
use crate::analysis::bnf::NonterminalId;
use crate::analysis::{Analysis, Brackets};
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::CollectVec;
use crate::lexer::{Automaton, splits};
use crate::token_set::TokenSet;

const SEPARATORS: [&str; 2] = [";", ","];

/// Each closing bracket or separator, with the nonterminals that hold it only within brackets.
#[derive(Default)]
pub struct Cuts(Vec<(TokenId, IndexVec<NonterminalId, bool>)>);

impl Cuts {
    pub fn new(grammar: &Grammar, analysis: &Analysis, automaton: &Automaton) -> Self {
        let Analysis { bnf, table, .. } = analysis;
        let Some(brackets) = table
            .guesses()
            .then(|| Brackets::new(grammar, bnf))
            .flatten()
        else {
            return Self::default();
        };
        let inserted = (grammar.lexicon.insertion.as_ref()).map(|insertion| insertion.token);
        let separators = grammar.tokens.entries().filter(|&(id, token)| {
            let literal = token.literal.as_deref().unwrap_or_default();
            SEPARATORS.contains(&literal) && Some(id) != inserted && token.soft_for.is_none()
        });
        let separators = Vec::from_iter(separators.map(|(id, _)| id));
        let first_character = |&id: &TokenId| grammar.tokens[id].literal.as_ref()?.chars().next();
        let marks = brackets.pairs.iter().flatten().chain(&separators);
        // All readings must find these tokens in the same places.
        if splits::could_hide(
            grammar,
            automaton,
            &marks.filter_map(first_character).collect_vec(),
        ) {
            return Self::default();
        }
        let tokens = brackets.pairs.iter().map(|pair| pair[1]).chain(separators);
        Self(Vec::from_iter(
            tokens.map(|token| (token, brackets.enclosing(bnf, token))),
        ))
    }

    /// FIRST of `rest`, if returning from `callee` at any of those tokens is a cut.
    pub fn after(
        &self,
        analysis: &Analysis,
        lists: &Lists<'_>,
        callee: NonterminalId,
        rest: ListId,
    ) -> Option<TokenSet> {
        if self.0.is_empty() || lists.get(rest).is_nullable {
            return None;
        }
        let next = (analysis.sets).first_of(&lists.symbols(rest).collect_vec());
        let ends =
            |token| (self.0.iter()).any(|(closer, callees)| *closer == token && callees[callee]);
        let is_cut = next.iter().all(ends);
        is_cut.then_some(next)
    }
}
