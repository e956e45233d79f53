//! The names of [`crate::naming`] as identifiers.

use proc_macro2::{Ident, Span};

use crate::analysis::bnf::{NonterminalId, ProductionId};
use crate::checked::Checked;
use crate::grammar::{AltId, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, StableSort};
use crate::naming::{self, token_words};
pub use crate::naming::{Case, name_words};

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub struct Scope(pub naming::Scope);

impl Scope {
    pub fn new(case: Case, reserved: &[&str]) -> Self {
        Self(naming::Scope::new(case, reserved))
    }

    pub fn name(&mut self, name: &str) -> Ident {
        self.words(&name_words(name))
    }

    pub fn words(&mut self, words: &[String]) -> Ident {
        ident(&self.0.words(words))
    }
}

pub struct Names {
    pub tokens: IndexVec<TokenId, Ident>,
    pub nonterminals: IndexVec<NonterminalId, Ident>,
    pub productions: IndexVec<ProductionId, Ident>,
    /// The private constants that hold the numbers of tokens and alternatives.
    pub token_numbers: IndexVec<TokenId, Ident>,
    pub alternative_numbers: IndexVec<AltId, Ident>,
}

impl Names {
    pub fn new(
        Checked {
            grammar, analysis, ..
        }: Checked<'_>,
    ) -> Self {
        let bnf = &analysis.bnf;
        // Named tokens choose first, so that a new keyword renames none of them.
        let mut order = grammar.tokens.ids().skip(1).collect_vec();
        order.stable_sort_by_key(|&id| grammar.tokens[id].spelling.starts_with(['\'', '"']));
        let mut scope = Scope::new(Case::Camel, &[]);
        let end = scope.name("EndOfInput");
        let mut tokens = grammar.tokens.map(|_| end.clone());
        for id in order {
            let mut words = token_words(&grammar.tokens[id]);
            if grammar.tokens[id].literal.is_some() && scope.0.is_taken(&words) {
                words.push("keyword".to_owned());
            }
            tokens[id] = scope.words(&words);
        }

        let mut scope = Scope::new(Case::Camel, &[]);
        let nonterminals = bnf
            .nonterminals
            .map(|nonterminal| scope.name(&nonterminal.name));
        let mut scope = Scope::new(Case::Camel, &[]);
        let mut counts = bnf.nonterminals.map(|_| 0);
        let productions = bnf.productions.map(|production| {
            counts[production.lhs] += 1;
            scope.name(&format!(
                "{} {}",
                nonterminals[production.lhs], counts[production.lhs]
            ))
        });

        let mut scope = Scope::new(Case::Screaming, &[]);
        let token_numbers = tokens.map(|token| scope.name(&format!("T {token}")));
        let alternative_numbers = grammar.alternatives.entries().map(|(id, alternative)| {
            let rule = &grammar.rules[alternative.rule];
            let own = alternative.name.clone().or_else(|| {
                (rule.alternatives.len() > 1)
                    .then(|| (id.0 - rule.alternatives[0].0 + 1).to_string())
            });
            scope.name(&format!("A {} {}", rule.name, own.unwrap_or_default()))
        });
        let alternative_numbers = alternative_numbers.collect();
        Self {
            tokens,
            nonterminals,
            productions,
            token_numbers,
            alternative_numbers,
        }
    }
}
