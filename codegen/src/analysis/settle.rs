//! Lets `%greedy` and precedence choose between the productions in one cell, and reports the
//! declarations that never had anything to choose.

use std::collections::{BTreeMap, BTreeSet};

use super::bnf::{Bnf, ProductionId, Symbol};
use super::rewrite::{Ranked, Settled, Verdict};
use super::sets::Sets;
use super::wording::token_names;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{AltId, Grammar, TokenId};

pub struct Settler<'a> {
    pub grammar: &'a Grammar,
    pub levels: &'a BTreeMap<AltId, Ranked>,
    pub settled: Settled,
}

/// How a production comes to read a token, from the greediest way to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Approach {
    Reads,
    /// It reads the token after closing a node.
    ClosesFirst,
    /// It ends, and the token belongs to what follows.
    Ends,
}

pub fn approach(bnf: &Bnf, sets: &Sets, production: ProductionId, token: TokenId) -> Approach {
    let symbols = &bnf.productions[production].symbols;
    if !sets.first_of(symbols).contains(token) {
        Approach::Ends
    } else if closes_at_once(symbols).is_some() {
        Approach::ClosesFirst
    } else {
        Approach::Reads
    }
}

fn closes_at_once(symbols: &[Symbol]) -> Option<AltId> {
    symbols
        .iter()
        .take_while(|symbol| symbol.is_marker())
        .find_map(|symbol| match symbol {
            Symbol::Close(alternative) => Some(*alternative),
            _ => None,
        })
}

impl Settler<'_> {
    /// Takes out of `productions` those that a declaration rules out for `token`.
    pub fn narrow(
        &mut self,
        bnf: &Bnf,
        sets: &Sets,
        token: TokenId,
        productions: &mut Vec<ProductionId>,
    ) {
        let declared = &self.grammar.tokens[token];
        if productions.len() < 2 || (declared.greedy.is_none() && declared.level.is_none()) {
            return;
        }
        let approach = |production| approach(bnf, sets, production, token);
        if declared.greedy.is_some() {
            let greediest = productions
                .iter()
                .map(|&production| approach(production))
                .min();
            let before = productions.len();
            productions.retain(|&production| Some(approach(production)) == greediest);
            if productions.len() < before {
                self.settled.by_greed_of.insert(token);
            }
            return;
        }
        let (mut reading, mut others): (Vec<_>, Vec<_>) = productions
            .iter()
            .partition(|&&id| approach(id) == Approach::Reads);
        let Some(next) = Ranked::of_token(self.grammar, token).filter(|_| !reading.is_empty())
        else {
            return;
        };
        others.retain(|&production| {
            let pending = closes_at_once(&bnf.productions[production].symbols)
                .and_then(|closed| self.levels.get(&closed));
            let verdict =
                pending.map(|pending| pending.against(&next, self.grammar, &mut self.settled));
            if matches!(verdict, Some(Verdict::Reduce | Verdict::Error)) {
                reading.clear();
            }
            matches!(verdict, Some(Verdict::Reduce) | None)
        });
        productions
            .retain(|production| reading.contains(production) || others.contains(production));
    }
}

pub fn unused_declarations(grammar: &Grammar, settled: &Settled) -> Vec<Diagnostic> {
    let warning = |what: String, span| {
        Diagnostic::new(Code::UnusedDeclaration, format!("{what} settles nothing"))
            .label(span, "no conflict needs this")
            .help("remove it: the parser and its trees stay the same")
    };
    let mut diagnostics = Vec::new();
    let mut used_levels = BTreeSet::new();
    let mut idle_tokens: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (id, token) in grammar.tokens.entries() {
        if let Some(span) = token.greedy.filter(|_| !settled.by_greed_of.contains(id)) {
            diagnostics.push(warning(format!("`%greedy {}`", token.spelling), span));
        }
        match token.level {
            Some((level, _)) if settled.by_level_of.contains(id) => drop(used_levels.insert(level)),
            Some((level, span)) => idle_tokens.entry(level).or_default().push((id, span)),
            None => {}
        }
    }
    let mut idle_precs = Vec::new();
    for (id, alternative) in grammar.alternatives.entries() {
        match alternative.precedence {
            Some((level, _)) if settled.by_prec_of.contains(&id) => drop(used_levels.insert(level)),
            Some(idle) => idle_precs.push(idle),
            None => {}
        }
    }
    for (id, level) in grammar.levels.entries() {
        let idle = idle_tokens.remove(&id).unwrap_or_default();
        let names = token_names(grammar, idle.iter().map(|&(token, _)| token), "and");
        let what = if idle.is_empty() {
            "this precedence level".to_owned()
        } else {
            format!("the precedence of {names}")
        };
        // `%prec` may name a token only for its level, and then that token is needed.
        let is_named = grammar
            .alternatives
            .iter()
            .any(|alternative| alternative.precedence.is_some_and(|(named, _)| named == id));
        if !used_levels.contains(&id) {
            diagnostics.push(warning(what, level.span));
        } else if let (Some(&(_, span)), false) = (idle.first(), is_named) {
            diagnostics.push(warning(what, span));
        }
    }
    let idle_precs = idle_precs
        .into_iter()
        .filter(|(level, _)| used_levels.contains(level));
    diagnostics.extend(idle_precs.map(|(_, span)| warning("this `%prec`".to_owned(), span)));
    diagnostics
}
