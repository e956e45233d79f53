//! Splits a production that holds several operators into one for each precedence level, since
//! the level decides how much its last operand may take.
//!
//! `exp → exp binop exp` becomes `exp → exp binop_level1 exp | exp binop_level2 exp | ...`, where
//! each helper has the productions of `binop`, markers and all, for the operators of one level.

use std::collections::{BTreeSet, HashMap};

use super::MAX_PRODUCTIONS;
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Symbol};
use crate::analysis::checks::left_recursive_groups;
use crate::analysis::graph::{Components, graph_of};
use crate::grammar::{Grammar, LevelId};
use crate::index::IndexVec;
use crate::token_set::TokenSet;

/// Rules of operators inside rules of operators count up to this depth.
const MAX_OPERATOR_DEPTH: usize = 8;

/// The grammar after splitting, and for each rule of operators the tokens that it begins with.
pub struct Split {
    pub bnf: Bnf,
    pub operators: HashMap<NonterminalId, TokenSet>,
}

pub fn split_by_level(grammar: &Grammar, plain: &Bnf) -> Split {
    let groups = left_recursive_groups(plain);
    let mut splitter = Splitter {
        grammar,
        plain,
        split: Split {
            bnf: plain.emptied(),
            operators: operator_rules(plain),
        },
        ends_in_operand: ends_in_operand(plain, &groups),
        groups,
        restricted: HashMap::new(),
    };
    for production in plain.productions.iter() {
        let mut pending = vec![production.symbols.clone()];
        while let Some(symbols) = pending.pop() {
            let may_split = production.alternative().is_some()
                && splitter.split.bnf.productions.len() + pending.len() < MAX_PRODUCTIONS;
            match may_split.then(|| splitter.pieces(&symbols)).flatten() {
                Some(pieces) => pending.extend(pieces.into_iter().rev()),
                None => drop(splitter.split.bnf.add_production(production.lhs, symbols)),
            }
        }
    }
    splitter.split
}

/// The nonterminals whose productions hold only tokens and other such nonterminals.
fn operator_rules(bnf: &Bnf) -> HashMap<NonterminalId, TokenSet> {
    let mut operators: HashMap<NonterminalId, TokenSet> = HashMap::new();
    for _ in 0..MAX_OPERATOR_DEPTH {
        let first_tokens = |id| {
            let mut tokens = TokenSet::default();
            for production in bnf.productions_of(id) {
                if !production
                    .nonterminals()
                    .all(|used| operators.contains_key(&used))
                {
                    return None;
                }
                match *production
                    .symbols
                    .iter()
                    .find(|symbol| !symbol.is_marker())?
                {
                    Symbol::Token(token) => tokens.insert(token),
                    other => tokens.add_all(operators.get(&other.nonterminal()?)?),
                };
            }
            Some((id, tokens))
        };
        operators = bnf.nonterminals.ids().filter_map(first_tokens).collect();
    }
    operators
}

/// The groups and options that can end in a left-recursive rule.
fn ends_in_operand(bnf: &Bnf, groups: &Components) -> IndexVec<NonterminalId, bool> {
    let last = graph_of(bnf, |symbols| symbols.last());
    let mut ends = bnf.nonterminals.map(|_| false);
    for members in Components::new(&last).members.iter() {
        if let [id] = members[..]
            && bnf.nonterminals[id].origin == Origin::Ebnf
            && !groups.is_cyclic[id]
            && !last[id].contains(&id)
        {
            ends[id] = last[id].iter().any(|&to| groups.is_cyclic[to] || ends[to]);
        }
    }
    ends
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    plain: &'a Bnf,
    groups: Components,
    ends_in_operand: IndexVec<NonterminalId, bool>,
    split: Split,
    restricted: HashMap<(NonterminalId, Option<LevelId>), NonterminalId>,
}

impl Splitter<'_> {
    /// One step of splitting a written production, if there is one to take.
    fn pieces(&mut self, symbols: &[Symbol]) -> Option<Vec<Vec<Symbol>>> {
        let replace =
            |at: usize, with: &[Symbol]| [&symbols[..at], with, &symbols[at + 1..]].concat();
        let last = symbols.iter().rposition(|symbol| !symbol.is_marker())?;
        let operand = symbols[last]
            .nonterminal()
            .filter(|id| id.0 < self.plain.nonterminals.len() as u32)?;
        if self.ends_in_operand[operand] {
            return Some(
                self.plain
                    .productions_of(operand)
                    .map(|inner| replace(last, &inner.symbols))
                    .collect(),
            );
        }
        if !self.groups.is_cyclic[operand] {
            return None;
        }
        let (at, id, levels) = symbols.iter().enumerate().rev().find_map(|(at, symbol)| {
            let id = symbol.nonterminal()?;
            let levels = self.levels(id)?;
            levels
                .iter()
                .any(Option::is_some)
                .then_some((at, id, levels))
        })?;
        let restrict = |level| replace(at, &[Symbol::Nonterminal(self.restrict(id, level))]);
        (levels.len() > 1).then(|| levels.into_iter().map(restrict).collect())
    }

    fn levels(&self, id: NonterminalId) -> Option<BTreeSet<Option<LevelId>>> {
        let level = |token| self.grammar.tokens[token].level.map(|(level, _)| level);
        Some(self.split.operators.get(&id)?.iter().map(level).collect())
    }

    /// The rule of operators `id`, with only the operators of `level`.
    fn restrict(&mut self, id: NonterminalId, level: Option<LevelId>) -> NonterminalId {
        if self.levels(id).is_none_or(|levels| levels.len() == 1) {
            return id;
        }
        if let Some(&known) = self.restricted.get(&(id, level)) {
            return known;
        }
        let name = format!(
            "{}_level{}",
            self.plain.nonterminals[id].name,
            level.map_or(0, |level| level.0 + 1)
        );
        let helper = self.split.bnf.add_helper(id, name, Origin::Restricted);
        self.restricted.insert((id, level), helper);
        let (grammar, plain) = (self.grammar, self.plain);
        let has_level = |token| grammar.tokens[token].level.map(|(level, _)| level) == level;
        let tokens = self.split.operators[&id]
            .iter()
            .filter(|&token| has_level(token))
            .collect();
        self.split.operators.insert(helper, tokens);
        for production in plain.productions_of(id) {
            let mut symbols = production.symbols.clone();
            match symbols.iter_mut().find(|symbol| !symbol.is_marker()) {
                Some(Symbol::Token(token)) if has_level(*token) => {}
                Some(Symbol::Nonterminal(inner))
                    if self.split.operators[inner].iter().any(has_level) =>
                {
                    *inner = self.restrict(*inner, level);
                }
                _ => continue,
            }
            self.split.bnf.add_production(helper, symbols);
        }
        helper
    }
}
