//! Splits a production that holds several operators into one for each precedence level, since
//! the level decides how much its last operand may take.
//!
//! `exp → exp binop exp` becomes `exp → exp binop_level1 exp | exp binop_level2 exp | ...`, where
//! each helper has the productions of `binop`, markers and all, for the operators of one level.

use super::MAX_PRODUCTIONS;
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Symbol};
use crate::analysis::checks::left_recursive_groups;
use crate::analysis::graph::{Components, graph_of};
use crate::grammar::{Grammar, LevelId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach, SortedSet};
use crate::token_set::TokenSet;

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
        undefined: Vec::new(),
    };
    for production in plain.productions.iter() {
        let mut pending = vec![production.symbols.clone()];
        while let Some(symbols) = pending.pop() {
            let may_split = production.alternative().is_some()
                && splitter.split.bnf.productions.len() + pending.len() < MAX_PRODUCTIONS;
            match may_split.then(|| splitter.pieces(&symbols)).flatten() {
                Some(pieces) => pending.push_each(pieces.into_iter().rev()),
                None => drop(splitter.split.bnf.add_production(production.lhs, symbols)),
            }
        }
    }
    while let Some((helper, id, level)) = splitter.undefined.pop() {
        splitter.define(helper, id, level);
    }
    splitter.split
}

/// The nonterminals whose productions hold only tokens and other such nonterminals.
fn operator_rules(bnf: &Bnf) -> HashMap<NonterminalId, TokenSet> {
    let mut operators: HashMap<NonterminalId, TokenSet> = HashMap::new();
    // A rule comes after those that it uses, unless they use each other.
    for &id in Components::new(&graph_of(bnf, |symbols| symbols))
        .members
        .iter()
        .flatten()
    {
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
        let own = first_tokens(id);
        operators.extend(own);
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
    /// Helpers that have no productions yet, each with its rule of operators and its level.
    undefined: Vec<(NonterminalId, NonterminalId, Option<LevelId>)>,
}

impl Splitter<'_> {
    /// One step of splitting a written production, if there is one to take.
    fn pieces(&mut self, symbols: &[Symbol]) -> Option<Vec<Vec<Symbol>>> {
        let replace =
            |at: usize, with: &[Symbol]| [&symbols[..at], with, &symbols[at + 1..]].concat();
        // `e → e? '..'` becomes `e → e '..' | '..'`, in which the operator follows its operand.
        let first = symbols.iter().position(|symbol| !symbol.is_marker())?;
        if let Some(group) = symbols[first]
            .nonterminal()
            .filter(|&id| self.is_leading_group(id))
        {
            return Some(
                self.plain
                    .productions_of(group)
                    .map(|inner| replace(first, &inner.symbols))
                    .collect_vec(),
            );
        }
        let last = symbols.iter().rposition(|symbol| !symbol.is_marker())?;
        let operand = symbols[last]
            .nonterminal()
            .filter(|id| id.0 < self.plain.nonterminals.len() as u32)?;
        if self.ends_in_operand[operand] {
            return Some(
                self.plain
                    .productions_of(operand)
                    .map(|inner| replace(last, &inner.symbols))
                    .collect_vec(),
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
        (levels.len() > 1).then(|| levels.into_iter().map(restrict).collect_vec())
    }

    /// Whether it is a group or an option through which a rule is left-recursive.
    fn is_leading_group(&self, id: NonterminalId) -> bool {
        let is_list = || {
            self.plain
                .productions_of(id)
                .any(|production| production.symbols.last() == Some(&Symbol::Nonterminal(id)))
        };
        let is_group = self
            .plain
            .nonterminals
            .get(id.0 as usize)
            .is_some_and(|own| own.origin == Origin::Ebnf);
        is_group && self.groups.is_cyclic[id] && !is_list()
    }

    fn levels(&self, id: NonterminalId) -> Option<SortedSet<Option<LevelId>>> {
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
        let has_level =
            |&token: &_| self.grammar.tokens[token].level.map(|(level, _)| level) == level;
        let tokens = self.split.operators[&id].iter().filter(has_level).collect();
        self.split.operators.insert(helper, tokens);
        self.undefined.push((helper, id, level));
        helper
    }

    fn define(&mut self, helper: NonterminalId, id: NonterminalId, level: Option<LevelId>) {
        let (grammar, plain) = (self.grammar, self.plain);
        let has_level = |token| grammar.tokens[token].level.map(|(level, _)| level) == level;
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
    }
}
