//! Warns of alternatives that no input can match any more, since `%greedy` always takes a token
//! that they need.

use super::bnf::{Bnf, NonterminalId, ProductionId, Symbol};
use super::graph::{graph_of, reversed};
use super::table::Table;
use super::wording::token_names;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{AltId, Grammar};
use crate::index::IndexVec;
use crate::lean::{CollectVec, SortedSet};
use crate::token_set::TokenSet;

/// The tokens that can be next when a nonterminal has ended, as the table runs it.
#[derive(Clone, Default)]
struct Exits {
    /// With no token read.
    empty: TokenSet,
    after_tokens: TokenSet,
}

struct Walker<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    choosers: IndexVec<ProductionId, TokenSet>,
    exits: IndexVec<NonterminalId, Exits>,
}

impl Walker<'_> {
    /// The exits of a production that begins before one of `first`, and the symbols that the parser
    /// gets to in it. `enter` gets each nonterminal among those, with the tokens that can be next there.
    fn walk(
        &self,
        id: ProductionId,
        first: TokenSet,
        mut enter: impl FnMut(NonterminalId, &TokenSet),
    ) -> (Exits, &[Symbol]) {
        let symbols = &self.bnf.productions[id].symbols;
        let mut now = Exits {
            empty: first,
            after_tokens: TokenSet::default(),
        };
        for (at, symbol) in symbols.iter().enumerate() {
            if now.empty.is_empty() && now.after_tokens.is_empty() {
                return (now, &symbols[..at]);
            }
            let mut next = now.empty.clone();
            next.add_all(&now.after_tokens);
            match *symbol {
                Symbol::Token(wanted) => {
                    let fits = |token| {
                        token == wanted || self.grammar.tokens[token].soft_for == Some(wanted)
                    };
                    let all = self.grammar.tokens.ids();
                    now = Exits {
                        empty: TokenSet::default(),
                        after_tokens: if next.iter().any(fits) {
                            all.collect()
                        } else {
                            TokenSet::default()
                        },
                    };
                }
                Symbol::Nonterminal(inner) => {
                    enter(inner, &next);
                    let exits = &self.exits[inner];
                    now = Exits {
                        empty: now.empty.intersection(&exits.empty),
                        after_tokens: now.after_tokens.intersection(&exits.empty),
                    };
                    if self.bnf.nonterminals[inner]
                        .productions
                        .iter()
                        .any(|&production| self.choosers[production].intersects(&next))
                    {
                        now.after_tokens.add_all(&exits.after_tokens);
                    }
                }
                _ => {}
            }
        }
        (now, symbols)
    }
}

fn closed_in(symbols: &[Symbol]) -> impl Iterator<Item = AltId> {
    symbols.iter().filter_map(|symbol| match symbol {
        Symbol::Close(alternative) => Some(*alternative),
        _ => None,
    })
}

/// `greedy` has the tokens at which `%greedy` has taken a production out of a cell.
pub fn unusable_alternatives(
    grammar: &Grammar,
    bnf: &Bnf,
    table: &Table,
    greedy: &TokenSet,
) -> Vec<Diagnostic> {
    if greedy.is_empty() {
        return Vec::new();
    }
    let mut walker = Walker {
        grammar,
        bnf,
        choosers: table.choosers(bnf),
        exits: bnf.nonterminals.map(|_| Exits::default()),
    };
    let users = reversed(&graph_of(bnf, |symbols| symbols));
    let mut pending: SortedSet<_> = bnf.nonterminals.ids().collect();
    while let Some(id) = pending.pop_last() {
        for &production in &bnf.nonterminals[id].productions {
            let own = walker
                .walk(production, walker.choosers[production].clone(), |_, _| {})
                .0;
            let known = &mut walker.exits[id];
            if known.empty.add_all(&own.empty) | known.after_tokens.add_all(&own.after_tokens) {
                pending.extend(users[id].iter().copied());
            }
        }
    }
    let mut unusable: SortedSet<_> = bnf
        .productions
        .iter()
        .flat_map(|production| closed_in(&production.symbols))
        .collect();
    let mut entries = bnf.nonterminals.map(|_| TokenSet::default());
    for &start in &bnf.starts {
        entries[start] = grammar.tokens.ids().collect();
        pending.insert(start);
    }
    while let Some(id) = pending.pop_first() {
        for &production in &bnf.nonterminals[id].productions {
            let first = walker.choosers[production].intersection(&entries[id]);
            let enter = |inner: NonterminalId, next: &TokenSet| {
                pending.extend(entries[inner].add_all(next).then_some(inner))
            };
            for alternative in closed_in(walker.walk(production, first, enter).1) {
                unusable.remove(&alternative);
            }
        }
    }
    let names = token_names(grammar, greedy.iter(), "or");
    let warn = |id: AltId| {
        let alternative = &grammar.alternatives[id];
        let rule = &grammar.rules[alternative.rule].name;
        let warning = Diagnostic::new(
            Code::MisleadingDeclaration,
            format!("`%greedy` leaves an alternative of `{rule}` unusable"),
        )
        .label(
            alternative.span,
            format!("no input matches this, since something else always takes {names} first"),
        );
        let declarations = greedy
            .iter()
            .filter_map(|token| grammar.tokens[token].greedy)
            .take(3);
        declarations
            .fold(warning, |warning, span| {
                warning.label(span, "declared here")
            })
            .help("declare `%ordered` in its place, which prefers to go on but refuses nothing")
    };
    unusable.into_iter().map(warn).collect_vec()
}
