//! Plain BNF with markers.
//!
//! Markers match no input. They drive a stack of *marks*, places in the output where a node may
//! begin, and rewriting carries them along, so the parser builds the author's tree whatever
//! grammar it runs. A written alternative `A ::= α` becomes `A → Open α Close Pop`.

use std::sync::Arc;

use crate::grammar::{AltId, Grammar, NamedGuardId, RuleId, TokenId};
use crate::index::{IndexVec, id};
use crate::lean::{CollectVec, PushEach, SortedMap, Stepwise};
use crate::source::Span;
use crate::token_set::TokenSet;

id!(
    /// The written rules come first, each at the index of its [`RuleId`]; helpers follow.
    NonterminalId
);
id!(ProductionId);
id!(GuardId);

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
    /// Holds only if the next token is not in a set. Precedence and `!token` put it first in a
    /// production, where it takes cells out of the table, so no parser has to test it.
    NotBefore(GuardId),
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
    /// A copy of a written rule, or of a rule of operators, that flags or precedence cut down.
    Restricted,
    /// What a left-recursive rule begins with.
    Base,
    /// What may follow the part of a left-recursive rule that has been read.
    Tail,
    /// What is left after a common prefix.
    Rest,
    /// `!token` or `EOF`: one empty production, which only some tokens predict.
    Guard,
    /// Any other guard: one empty production, which the parser may have to test.
    Condition(Condition),
}

impl Origin {
    pub fn is_guard(self) -> bool {
        matches!(self, Self::Guard | Self::Condition(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Condition {
    SameLine,
    Adjacent,
    Named(NamedGuardId),
    /// `&item` or `!item`, with whether what follows must begin with the item. That is a
    /// nonterminal of the plain grammar.
    Ahead(NonterminalId, bool),
}

/// What the parser needs to test the guards that look for an item.
#[derive(Debug, Default)]
pub struct Conditions {
    /// The items and the rules that they use, as [`llano_layout::conditions`] lays them out.
    pub program: Vec<u32>,
    /// Each guard's number there, and the next tokens that do not settle it.
    pub ahead: SortedMap<Condition, (u32, TokenSet)>,
    /// The number of each guard of `%guard`.
    pub named: IndexVec<NamedGuardId, u32>,
    /// For each token, the name that it may stand for, or else itself.
    pub stands_for: Vec<u16>,
    /// Whether an item has `%same-line` or `%adjacent` in it.
    pub looks_at_gaps: bool,
    /// Whether an item may match other tokens than those that the parser reads.
    pub is_scannerless: bool,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// No two are equal.
    pub name: String,
    /// The written rule that it is, or is a part of.
    pub rule: RuleId,
    pub origin: Origin,
    /// Whether an ambiguity between its productions goes to the first.
    pub is_ordered: bool,
    /// For a group, an option or a repetition: where it is written.
    pub site: Option<(AltId, Span)>,
    /// Empty for a written rule that flags switch off, or that the rewritten grammar has no use for.
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub lhs: NonterminalId,
    pub symbols: Vec<Symbol>,
}

impl Production {
    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        Stepwise(
            self.symbols
                .iter()
                .filter_map(|symbol| symbol.nonterminal()),
        )
    }

    /// The first alternative that it closes: for a written production, its own.
    pub fn alternative(&self) -> Option<AltId> {
        self.symbols.iter().find_map(|symbol| match symbol {
            Symbol::Close(alternative) => Some(*alternative),
            _ => None,
        })
    }
}

/// A place in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: usize,
}

#[derive(Clone, Debug)]
pub struct Bnf {
    pub nonterminals: IndexVec<NonterminalId, Nonterminal>,
    pub productions: IndexVec<ProductionId, Production>,
    pub starts: Vec<NonterminalId>,
    pub guards: IndexVec<GuardId, TokenSet>,
    pub conditions: Arc<Conditions>,
}

impl Bnf {
    pub fn add_production(&mut self, lhs: NonterminalId, symbols: Vec<Symbol>) -> ProductionId {
        let id = self.productions.push(Production { lhs, symbols });
        self.nonterminals[lhs].productions.push(id);
        id
    }

    /// Adds a helper to the rule that `of` belongs to. Its name is made unique by `tidy`.
    pub fn add_helper(&mut self, of: NonterminalId, name: String, origin: Origin) -> NonterminalId {
        let Nonterminal {
            rule,
            site,
            is_ordered,
            ..
        } = self.nonterminals[of];
        self.nonterminals.push(Nonterminal {
            name,
            rule,
            origin,
            is_ordered,
            site,
            productions: Vec::new(),
        })
    }

    /// The same nonterminals, with no productions yet.
    pub fn emptied(&self) -> Self {
        let empty = |nonterminal: &Nonterminal| Nonterminal {
            productions: Vec::new(),
            ..nonterminal.clone()
        };
        Self {
            nonterminals: self.nonterminals.map(empty),
            productions: IndexVec::default(),
            starts: self.starts.clone(),
            guards: self.guards.clone(),
            conditions: self.conditions.clone(),
        }
    }

    /// The item that `id` looks for, if it is such a guard.
    pub fn item_of(&self, id: NonterminalId) -> Option<NonterminalId> {
        match self.nonterminals[id].origin {
            Origin::Condition(Condition::Ahead(item, _)) => Some(item),
            _ => None,
        }
    }

    /// A graph of the plain grammar, with an edge added from each guard to its item.
    pub fn with_items(
        &self,
        mut graph: IndexVec<NonterminalId, Vec<NonterminalId>>,
    ) -> IndexVec<NonterminalId, Vec<NonterminalId>> {
        for id in self.nonterminals.ids() {
            graph[id].push_each(self.item_of(id));
        }
        graph
    }

    pub fn reachable(&self) -> IndexVec<NonterminalId, bool> {
        let mut reached = self.nonterminals.map(|_| false);
        let mut pending = self.starts.clone();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut reached[id], true) {
                pending.push_each(self.productions_of(id).flat_map(Production::nonterminals));
            }
        }
        reached
    }

    /// For each nonterminal, the places where reachable productions use it.
    pub fn uses(&self) -> IndexVec<NonterminalId, Vec<Item>> {
        let reachable = self.reachable();
        let mut uses = self.nonterminals.map(|_| Vec::new());
        for (production, Production { lhs, symbols }) in self.productions.entries() {
            for (dot, symbol) in symbols.iter().enumerate() {
                if let (Some(id), true) = (symbol.nonterminal(), reachable[*lhs]) {
                    uses[id].push(Item { production, dot });
                }
            }
        }
        uses
    }

    pub fn before(&self, item: Item) -> &[Symbol] {
        &self.productions[item.production].symbols[..item.dot]
    }

    /// What stands after the symbol at `item`.
    pub fn after(&self, item: Item) -> &[Symbol] {
        &self.productions[item.production].symbols[item.dot + 1..]
    }

    pub fn lhs(&self, item: Item) -> NonterminalId {
        self.productions[item.production].lhs
    }

    /// The sets of tokens that a production may not begin before.
    pub fn guards_of(&self, id: ProductionId) -> impl Iterator<Item = &TokenSet> {
        let markers = self.productions[id]
            .symbols
            .iter()
            .take_while(|symbol| symbol.is_marker());
        Stepwise(markers.filter_map(|symbol| match *symbol {
            Symbol::NotBefore(guard) => Some(&self.guards[guard]),
            _ => None,
        }))
    }

    pub fn productions_of(&self, id: NonterminalId) -> impl Iterator<Item = &Production> {
        Stepwise(
            self.nonterminals[id]
                .productions
                .iter()
                .map(|&production| &self.productions[production]),
        )
    }

    /// The names of a production's tokens and nonterminals.
    pub fn spell<'a>(&'a self, grammar: &'a Grammar, symbols: &[Symbol]) -> Vec<&'a str> {
        let name = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => Some(grammar.tokens[token].spelling.as_str()),
            Symbol::Nonterminal(id) => Some(self.nonterminals[id].name.as_str()),
            _ => None,
        };
        symbols.iter().filter_map(name).collect_vec()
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
