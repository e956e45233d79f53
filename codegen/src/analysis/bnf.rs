//! Plain BNF with markers.
//!
//! Markers match no input. They drive a stack of *marks*, places in the output where a node may
//! begin, and rewriting carries them along, so the parser builds the author's tree whatever
//! grammar it runs. A written alternative `A ::= α` becomes `A → Open α Close Pop`.

use crate::grammar::{AltId, Grammar, RuleId, TokenId};
use crate::index::{IndexVec, id};
use crate::token_set::TokenSet;

id!(
    /// The written rules come first, each at the index of its [`RuleId`]; helpers follow.
    NonterminalId
);
id!(ProductionId);

impl From<RuleId> for NonterminalId {
    fn from(rule: RuleId) -> Self {
        Self(rule.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Nonterminal(NonterminalId),
    /// Pushes a mark at the present end of the output.
    Open,
    /// Makes a node of everything since the top mark, and keeps the mark: left recursion closes
    /// many nodes that begin at one place.
    Close(AltId),
    /// Drops the top mark.
    Pop,
}

impl Symbol {
    pub fn is_marker(self) -> bool {
        !matches!(self, Self::Token(_) | Self::Nonterminal(_))
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Nonterminal(id) => Some(id),
            _ => None,
        }
    }
}

/// Why a nonterminal exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Written,
    /// It stands for a group, an option or a repetition.
    Ebnf,
    /// A written rule as an operand, or a rule of operators, cut down by precedence.
    Restricted,
    /// What a left-recursive rule begins with.
    Base,
    /// What may follow the part of a left-recursive rule that has been read.
    Tail,
    /// What is left after a common prefix.
    Rest,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// No two are equal.
    pub name: String,
    /// The written rule that it is, or is a part of.
    pub rule: RuleId,
    pub origin: Origin,
    /// Empty for a written rule that the rewritten grammar has no use for.
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub lhs: NonterminalId,
    pub symbols: Vec<Symbol>,
    /// For a production that ends an operand: the operators that may not come next, since
    /// precedence gives them to the operand or `%nonassoc` forbids them.
    pub not_before: TokenSet,
}

#[derive(Clone, Debug)]
pub struct Bnf {
    pub nonterminals: IndexVec<NonterminalId, Nonterminal>,
    pub productions: IndexVec<ProductionId, Production>,
    pub starts: Vec<NonterminalId>,
}

impl Bnf {
    pub fn add_production(&mut self, lhs: NonterminalId, symbols: Vec<Symbol>) -> ProductionId {
        let id = self.productions.push(Production {
            lhs,
            symbols,
            not_before: TokenSet::default(),
        });
        self.nonterminals[lhs].productions.push(id);
        id
    }

    pub fn productions_of(&self, id: NonterminalId) -> impl Iterator<Item = &Production> {
        self.nonterminals[id]
            .productions
            .iter()
            .map(|&production| &self.productions[production])
    }

    /// The names of a production's tokens and nonterminals.
    pub fn spell<'a>(&'a self, grammar: &'a Grammar, symbols: &[Symbol]) -> Vec<&'a str> {
        let name = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => Some(grammar.tokens[token].spelling.as_str()),
            Symbol::Nonterminal(id) => Some(self.nonterminals[id].name.as_str()),
            _ => None,
        };
        symbols.iter().filter_map(name).collect()
    }

    /// A production without its markers: `E → T E'`.
    pub fn show_production(&self, grammar: &Grammar, id: ProductionId) -> String {
        let production = &self.productions[id];
        let names = self.spell(grammar, &production.symbols);
        let body = if names.is_empty() {
            "ε".to_owned()
        } else {
            names.join(" ")
        };
        format!("{} → {body}", self.nonterminals[production.lhs].name)
    }
}
