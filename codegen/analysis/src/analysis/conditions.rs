//! Settles `&item` and `!item` as far as the next token can, and writes the program for the rest.
//!
//! `!('let' '[')` holds before any token but `'let'`. So the table predicts it there as it would any
//! empty production, and only the cell of `'let'` makes the parser test it.

use std::sync::Arc;

use llano_layout::conditions::{ADJACENT, Named, Op, SAME_LINE, ahead};

use super::bnf::{Bnf, Condition, Conditions, NonterminalId, Origin, Symbol};
use super::graph::{Components, deriving_only, finishing_order, graph_of};
use super::nullable::Nullable;
use super::overlaps::Overlaps;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, TokenId};
use crate::index::{Id, IndexVec};
use crate::lean::{CollectVec, PushEach};
use crate::token_set::TokenSet;

/// What a nonterminal can do, by the next token.
#[derive(Clone, Default, PartialEq)]
struct Outlook {
    may_be_empty: TokenSet,
    is_surely_empty: TokenSet,
    may_read: TokenSet,
    /// It can be this token alone, whatever follows.
    is_surely_whole: TokenSet,
}

fn union(one: &TokenSet, other: &TokenSet) -> TokenSet {
    let mut both = one.clone();
    both.add_all(other);
    both
}

impl Conditions {
    /// The number by which the parser tests a guard, unless `next` settles that it holds.
    pub fn test(&self, condition: Condition, next: TokenId) -> Option<u32> {
        match condition {
            Condition::SameLine => Some(SAME_LINE),
            Condition::Adjacent => Some(ADJACENT),
            Condition::Named(id) => Some(self.named[id]),
            Condition::Ahead(..) => {
                let (number, unsettled) = self.ahead.get(&condition)?;
                unsettled.contains(next).then_some(*number)
            }
        }
    }
}

pub(super) fn settle(grammar: &Grammar, bnf: &mut Bnf, diagnostics: &mut Vec<Diagnostic>) {
    let looks_ahead = |bnf: &Bnf, id: NonterminalId| match bnf.nonterminals[id].origin {
        Origin::Condition(Condition::Ahead(item, begins)) => Some((id, item, begins)),
        _ => None,
    };
    let mut guards = bnf
        .nonterminals
        .ids()
        .filter_map(|id| looks_ahead(bnf, id))
        .collect_vec();
    let mut conditions = with_named_guards(grammar);
    if guards.is_empty() {
        bnf.conditions = Arc::new(conditions);
        return;
    }
    let nullable = Nullable::new(bnf);
    let corners =
        Components::new(&bnf.with_items(graph_of(bnf, |symbols| nullable.leading(symbols))));
    let mut reported = Vec::new();
    guards.retain(|&(id, ..)| {
        let guard = &mut bnf.nonterminals[id];
        if let (true, Some((_, span))) = (corners.is_cyclic[id], guard.site) {
            guard.origin = Origin::Guard;
            if !reported.contains(&span) {
                reported.push(span);
                let error = Diagnostic::new(Code::Cycle, "this guard depends on itself").label(
                    span,
                    "looking for its item leads back here before any token is read",
                );
                diagnostics.push(error.help("look for a rule that does not begin with this guard"));
            }
        }
        !corners.is_cyclic[id]
    });

    let outlooks = outlooks(grammar, bnf, &corners);
    conditions.is_scannerless = grammar.lexicon.is_scannerless;
    let unsettled = |id| {
        let own: &Outlook = &outlooks[id];
        own.may_be_empty.difference(&own.is_surely_empty)
    };
    let tested = guards.iter().filter(|guard| !unsettled(guard.0).is_empty());
    let records = write_program(
        grammar,
        bnf,
        &outlooks,
        tested.map(|guard| guard.1).collect(),
        &mut conditions,
    );
    let all: TokenSet = grammar.tokens.ids().collect();
    for (id, item, begins) in guards {
        let excluded = bnf.guards.push(all.difference(&outlooks[id].may_be_empty));
        bnf.productions[bnf.nonterminals[id].productions[0]].symbols =
            vec![Symbol::NotBefore(excluded)];
        conditions.ahead.insert(
            Condition::Ahead(item, begins),
            (ahead(records[item], begins), unsettled(id)),
        );
    }
    conditions.stands_for = grammar
        .tokens
        .entries()
        .map(|(id, token)| token.soft_for.unwrap_or(id).0 as u16)
        .collect();
    let is_gap = |id: NonterminalId| {
        matches!(
            bnf.nonterminals[id].origin,
            Origin::Condition(Condition::SameLine | Condition::Adjacent)
        )
    };
    conditions.looks_at_gaps = bnf
        .productions
        .iter()
        .any(|each| records[each.lhs] != 0 && each.nonterminals().any(is_gap));
    bnf.conditions = Arc::new(conditions);
}

/// Begins the program with the data of the guards of `%guard`.
fn with_named_guards(grammar: &Grammar) -> Conditions {
    let mut conditions = Conditions::default();
    let program = &mut conditions.program;
    program.push_each((!grammar.guards.is_empty()).then_some(0));
    for guard in grammar.guards.iter() {
        let start = program.len() as u32;
        let named = if let Some(look) = &guard.look {
            program.extend(&look.0);
            Named::Look(start)
        } else {
            program.push(guard.name.chars().count() as u32);
            program.push_each(guard.name.chars().map(u32::from));
            Named::Hook(start)
        };
        conditions.named.push(named.encode());
    }
    conditions
}

/// A guard comes after all that its item can begin with, so a negation is of a finished answer.
fn outlooks(
    grammar: &Grammar,
    bnf: &Bnf,
    corners: &Components,
) -> IndexVec<NonterminalId, Outlook> {
    let all: TokenSet = grammar.tokens.ids().collect();
    let mut fitting: IndexVec<TokenId, TokenSet> = grammar
        .tokens
        .ids()
        .map(|token| TokenSet::from_iter([token]))
        .collect();
    for (keyword, token) in grammar.tokens.entries() {
        if let Some(name) = token.soft_for {
            fitting[name].insert(keyword);
        }
    }
    let overlaps = Overlaps::new(grammar);
    let is_unguarded =
        |symbol: Symbol| symbol.is_marker() && !matches!(symbol, Symbol::NotBefore(_));
    let can_always_be_empty = deriving_only(bnf, is_unguarded);
    let may_be_left_out = |&symbol: &Symbol| {
        symbol
            .nonterminal()
            .map_or(is_unguarded(symbol), |id| can_always_be_empty[id])
    };
    let outlook = |id: NonterminalId, known: &IndexVec<NonterminalId, Outlook>| {
        let mut own = Outlook::default();
        if let Origin::Condition(condition) = bnf.nonterminals[id].origin {
            own.may_be_empty = all.clone();
            if let Condition::Ahead(item, begins) = condition {
                let item = &known[item];
                let (may, must) = (
                    overlaps.widen(union(&item.may_be_empty, &item.may_read)),
                    union(&item.is_surely_empty, &item.is_surely_whole),
                );
                (own.may_be_empty, own.is_surely_empty) = if begins {
                    (may, must)
                } else {
                    (all.difference(&must), all.difference(&may))
                };
            }
            return own;
        }
        for production in bnf.productions_of(id) {
            // The next tokens with which the symbols so far may all be empty, and surely can.
            let (mut may, mut must) = (all.clone(), all.clone());
            let last_needed = production
                .symbols
                .iter()
                .rposition(|symbol| !may_be_left_out(symbol));
            for (at, &symbol) in production.symbols.iter().enumerate() {
                let mut single = Outlook::default();
                let inner = match symbol {
                    _ if may.is_empty() => break,
                    Symbol::Nonterminal(id) => &known[id],
                    Symbol::Token(token) => {
                        (single.may_read, single.is_surely_whole) =
                            (fitting[token].clone(), fitting[token].clone());
                        &single
                    }
                    Symbol::NotBefore(guard) => {
                        (may, must) = (
                            may.difference(&bnf.guards[guard]),
                            must.difference(&bnf.guards[guard]),
                        );
                        continue;
                    }
                    _ => continue,
                };
                own.may_read.add_all(&may.intersection(&inner.may_read));
                if last_needed <= Some(at) {
                    own.is_surely_whole
                        .add_all(&must.intersection(&inner.is_surely_whole));
                }
                (may, must) = (
                    may.intersection(&inner.may_be_empty),
                    must.intersection(&inner.is_surely_empty),
                );
            }
            own.may_be_empty.add_all(&may);
            own.is_surely_empty.add_all(&must);
        }
        own
    };
    let mut known = bnf.nonterminals.map(|_| Outlook::default());
    for members in corners.members.iter() {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &id in members {
                let own = outlook(id, &known);
                has_grown |= corners.is_cyclic[id] && own != known[id];
                known[id] = own;
            }
        }
    }
    known
}

/// Writes the `items` and all that they use. Returns where the record of each of those begins.
fn write_program(
    grammar: &Grammar,
    bnf: &Bnf,
    outlooks: &IndexVec<NonterminalId, Outlook>,
    items: Vec<NonterminalId>,
    Conditions { program, named, .. }: &mut Conditions,
) -> IndexVec<NonterminalId, u32> {
    let mut used = finishing_order(
        &bnf.with_items(graph_of(bnf, |symbols| symbols)),
        items.into_iter(),
    );
    used.retain(|&id| !matches!(bnf.nonterminals[id].origin, Origin::Condition(_)));
    let (words, mut records) = (
        grammar.tokens.len().div_ceil(32),
        bnf.nonterminals.map(|_| 0),
    );
    if !used.is_empty() {
        program.resize(program.len().max(1), 0);
        program[0] = words as u32;
    }
    for &id in &used {
        let (start, count) = (program.len(), bnf.nonterminals[id].productions.len());
        records[id] = start as u32;
        program.resize(start + words + 1 + count, 0);
        for token in union(&outlooks[id].may_be_empty, &outlooks[id].may_read).iter() {
            program[start + token.index() / 32] |= 1 << (token.0 % 32);
        }
        program[start + words] = count as u32;
    }
    let op = |&symbol: &Symbol| match symbol {
        Symbol::Token(token) => Some(Op::Token(token.0 as u16)),
        Symbol::Nonterminal(id) => Some(match bnf.nonterminals[id].origin {
            Origin::Condition(Condition::SameLine) => Op::Test(SAME_LINE),
            Origin::Condition(Condition::Adjacent) => Op::Test(ADJACENT),
            Origin::Condition(Condition::Named(id)) => Op::Test(named[id]),
            Origin::Condition(Condition::Ahead(item, begins)) => {
                Op::Test(ahead(records[item], begins))
            }
            _ => Op::Call(records[id]),
        }),
        _ => None,
    };
    for &id in &used {
        for (index, production) in bnf.productions_of(id).enumerate() {
            program[records[id] as usize + words + 1 + index] = program.len() as u32;
            program.push_each(
                production
                    .symbols
                    .iter()
                    .filter_map(op)
                    .chain([Op::End])
                    .map(Op::encode),
            );
        }
    }
    records
}
