//! A grammar's symbols and productions as the workbench shows them: in order, with no markers,
//! and safe to print.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::codegen::analysis::bnf::{Bnf, NonterminalId, Origin, ProductionId, Symbol};
use crate::codegen::diagnostic::printable;
use crate::codegen::grammar::{Grammar, Notation, TokenId};
use crate::codegen::index::IndexVec;
use crate::codegen::read::quote_literal;
use crate::codegen::token_set::TokenSet;

pub struct View<'a> {
    pub grammar: &'a Grammar,
    pub bnf: &'a Bnf,
    /// Each written rule, followed by its helpers.
    pub nonterminals: Vec<NonterminalId>,
    /// In the order of `nonterminals`.
    pub productions: Vec<ProductionId>,
    /// Where each production stands in `productions`.
    pub positions: IndexVec<ProductionId, usize>,
    token_names: IndexVec<TokenId, String>,
    rule_names: IndexVec<NonterminalId, String>,
}

impl<'a> View<'a> {
    pub fn new(grammar: &'a Grammar, bnf: &'a Bnf) -> Self {
        let mut nonterminals: Vec<_> = bnf.nonterminals.ids().collect();
        nonterminals.sort_by_key(|&id| bnf.nonterminals[id].rule);
        let productions: Vec<_> = nonterminals
            .iter()
            .flat_map(|&id| &bnf.nonterminals[id].productions)
            .copied()
            .collect();
        let mut positions = bnf.productions.map(|_| 0);
        for (position, &id) in productions.iter().enumerate() {
            positions[id] = position;
        }
        let rule_name = |name: &str| match printable(name) {
            name if name.contains(' ') => format!("<{name}>"),
            name => name,
        };
        Self {
            grammar,
            bnf,
            nonterminals,
            productions,
            positions,
            token_names: token_names(grammar, bnf),
            rule_names: bnf
                .nonterminals
                .map(|nonterminal| rule_name(&nonterminal.name)),
        }
    }

    pub fn token(&self, id: TokenId) -> &str {
        &self.token_names[id]
    }

    pub fn rule(&self, id: NonterminalId) -> &str {
        &self.rule_names[id]
    }

    /// A marker has no name.
    pub fn symbol(&self, symbol: Symbol) -> Option<&str> {
        match symbol {
            Symbol::Token(id) => Some(self.token(id)),
            Symbol::Nonterminal(id) => Some(self.rule(id)),
            _ => None,
        }
    }

    pub fn is_helper(&self, id: NonterminalId) -> bool {
        self.bnf.nonterminals[id].origin != Origin::Written
    }

    /// The nonterminals that have productions.
    pub fn defined(&self) -> impl Iterator<Item = NonterminalId> {
        let nonterminals = self.nonterminals.iter().copied();
        nonterminals.filter(|&id| !self.bnf.nonterminals[id].productions.is_empty())
    }

    /// What people call a production, from 1.
    pub fn number(&self, id: ProductionId) -> usize {
        self.positions[id] + 1
    }

    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        let names: Vec<_> = symbols
            .iter()
            .filter_map(|&symbol| self.symbol(symbol))
            .collect();
        if names.is_empty() {
            "ε".to_owned()
        } else {
            names.join(" ")
        }
    }

    pub fn body(&self, id: ProductionId) -> String {
        self.symbols(&self.bnf.productions[id].symbols)
    }

    pub fn production(&self, id: ProductionId) -> String {
        format!(
            "{} → {}",
            self.rule(self.bnf.productions[id].lhs),
            self.body(id)
        )
    }

    pub fn set(&self, set: &TokenSet) -> String {
        in_order(set)
            .map(|token| self.token(token))
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn set_json(&self, set: &TokenSet) -> Value {
        in_order(set)
            .map(|token| self.grammar.tokens[token].spelling.as_str())
            .collect()
    }

    pub fn production_json(&self, id: ProductionId) -> Value {
        let production = &self.bnf.productions[id];
        json!({
            "rule": self.bnf.nonterminals[production.lhs].name,
            "symbols": self.bnf.spell(self.grammar, &production.symbols),
        })
    }
}

/// The end of the input comes last, as in a textbook.
pub fn in_order(set: &TokenSet) -> impl Iterator<Item = TokenId> {
    let end = set.contains(TokenId::END).then_some(TokenId::END);
    set.iter().filter(|&token| token != TokenId::END).chain(end)
}

/// In textbook notation a literal stands bare, unless it could be taken for something else.
fn token_names(grammar: &Grammar, bnf: &Bnf) -> IndexVec<TokenId, String> {
    let rules = bnf
        .nonterminals
        .iter()
        .map(|nonterminal| nonterminal.name.as_str());
    let tokens = grammar.tokens.iter().map(|token| token.spelling.as_str());
    let taken: HashSet<_> = rules.chain(tokens).chain(["ε", "|", "→", "…"]).collect();
    grammar.tokens.map(|token| {
        let bare = token.literal.as_deref().filter(|&text| {
            grammar.notation == Notation::Textbook
                && quote_literal(text) == token.spelling
                && !taken.contains(text)
                && !text.contains(char::is_whitespace)
        });
        printable(bare.unwrap_or(&token.spelling))
    })
}
