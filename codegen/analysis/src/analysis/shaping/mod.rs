//! `%collapse` and `%inline`: takes out each `Close` that is to make no node.
//!
//! This comes after the table, so it changes trees and nothing else, and it leaves nothing to test
//! at run time. It counts the children at each open mark, as 0, 1 or many. Where a count depends on
//! a choice and decides a later `Close`, the symbols after the choice move into a copy of it:
//!
//! ```text
//! sum  → Open term list Close Pop     sum   → Open term list'
//! list → '+' term list | ε            list' → '+' term list Close Pop | Pop
//! ```
//!
//! A copy has the row of its original, so the parser makes the same choices.

mod counts;
mod rows;

use super::Analysis;
use super::bnf::{Bnf, NonterminalId, Origin, Symbol};

use super::rewrite::{MAX_PRODUCTIONS, TooManyProductions};
use super::sets::Sets;
use super::table::Table;
use super::tidy::name_helpers_apart;
use crate::grammar::{AltId, Grammar, Shaping};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach};
use counts::{Counter, Counts};

/// Symbols that move into copies, in all: forty for each production that a grammar may have.
const MAX_MOVED: usize = 40 * MAX_PRODUCTIONS;

/// A nonterminal as one place uses it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Use {
    original: NonterminalId,
    counts: Counts,
    /// The symbols that move to the end of each of its productions.
    rest: Vec<Symbol>,
    /// Present if the parse ends with `rest`. It has the last `Close`, if that was taken out. The
    /// root is a node in any case, so that one is put back at the end.
    root: Option<Option<AltId>>,
}

pub(super) fn apply(grammar: &Grammar, analysis: &mut Analysis) -> Result<(), TooManyProductions> {
    if grammar
        .rules
        .iter()
        .all(|rule| rule.shaping == Shaping::Node)
    {
        return Ok(());
    }
    let input = analysis.bnf.clone();
    let mut shaper = Shaper {
        grammar,
        input: &input,
        counter: Counter::new(grammar, &input),
        output: &mut analysis.bnf,
        table: &mut analysis.table,
        is_taken: input.nonterminals.map(|_| false),
        numbers: HashMap::default(),
        pending: Vec::new(),
    };
    for &start in &input.starts {
        let is_hidden = grammar.rules[input.nonterminals[start].rule].shaping != Shaping::Node;
        shaper.number(Use {
            original: start,
            counts: Counts::default(),
            rest: Vec::new(),
            root: is_hidden.then_some(None),
        });
    }
    let mut moved = 0;
    while let Some((id, own)) = shaper.pending.pop() {
        moved += own.rest.len() * input.nonterminals[own.original].productions.len();
        if shaper.output.productions.len() > MAX_PRODUCTIONS || moved > MAX_MOVED {
            return Err(TooManyProductions {
                rule: input.nonterminals[own.original].rule,
            });
        }
        shaper.define(id, &own);
    }
    name_helpers_apart(&mut analysis.bnf);
    analysis.sets = Sets::new(&analysis.bnf);
    Ok(())
}

struct Shaper<'a> {
    grammar: &'a Grammar,
    input: &'a Bnf,
    counter: Counter<'a>,
    output: &'a mut Bnf,
    table: &'a mut Table,
    /// The first use of a nonterminal takes its place, and later ones are copies.
    is_taken: IndexVec<NonterminalId, bool>,
    numbers: HashMap<Use, NonterminalId>,
    pending: Vec<(NonterminalId, Use)>,
}

impl Shaper<'_> {
    fn number(&mut self, own: Use) -> NonterminalId {
        if let Some(&known) = self.numbers.get(&own) {
            return known;
        }
        let (mut id, original) = (own.original, &self.input.nonterminals[own.original]);
        let is_written = original.origin == Origin::Written;
        let origin = match own.root.is_some() && !is_written || !own.rest.is_empty() {
            true => Origin::Rest,
            false => original.origin,
        };
        if is_written && origin == Origin::Rest || std::mem::replace(&mut self.is_taken[id], true) {
            let origin = if origin == Origin::Written {
                Origin::Restricted
            } else {
                origin
            };
            id = self.output.add_helper(id, original.name.clone(), origin);
            let copies = original
                .productions
                .iter()
                .map(|&each| (each, self.output.add_production(id, Vec::new())))
                .collect_vec();
            rows::copy(self.table, own.original, &copies);
        } else {
            self.output.nonterminals[id].origin = origin;
        }
        self.numbers.insert(own.clone(), id);
        self.pending.push((id, own));
        id
    }

    fn define(&mut self, id: NonterminalId, own: &Use) {
        // The root's own mark may be gone before it is known to be the root, so it gets another.
        let is_root = own.root.is_some() && self.input.starts.contains(&id);
        let opening = if is_root { &[Symbol::Open][..] } else { &[] };
        for (index, production) in self.input.productions_of(own.original).enumerate() {
            let symbols = self.shape(&[opening, &production.symbols, &own.rest].concat(), own);
            let production = self.output.nonterminals[id].productions[index];
            self.output.productions[production].symbols = symbols;
        }
    }

    fn shape(&mut self, symbols: &[Symbol], within: &Use) -> Vec<Symbol> {
        let (mut counts, mut root, mut shaped) = (within.counts.clone(), within.root, Vec::new());
        for (at, &symbol) in symbols.iter().enumerate() {
            match symbol {
                Symbol::Close(alternative) => {
                    let is_kept = match self.counter.shaping(alternative) {
                        Shaping::Node => true,
                        Shaping::Collapse => !counts.is_single(),
                        Shaping::Inline => false,
                    };
                    shaped.push_each(is_kept.then_some(symbol));
                    let may_be_root = self
                        .grammar
                        .starts
                        .contains(&self.grammar.alternatives[alternative].rule);
                    root = root.map(|_| (may_be_root && !is_kept).then_some(alternative));
                }
                Symbol::Nonterminal(original) => {
                    let rest = &symbols[at + 1..];
                    let may_close_root =
                        root.is_some() && self.counter.can_close_root(original, &counts);
                    if may_close_root || self.counter.decides_later_close(original, rest, &counts) {
                        let copy = self.number(Use {
                            original,
                            counts,
                            rest: rest.to_vec(),
                            root,
                        });
                        shaped.push(Symbol::Nonterminal(copy));
                        return shaped;
                    }
                    let counts = self.counter.needed_by(original, &counts);
                    shaped.push(Symbol::Nonterminal(self.number(Use {
                        original,
                        counts,
                        rest: Vec::new(),
                        root: None,
                    })));
                }
                Symbol::Token(_) => {
                    root = root.map(|_| None);
                    shaped.push(symbol);
                }
                _ => shaped.push(symbol),
            }
            self.counter.pass(symbol, &mut counts);
        }
        if let Some(last) = root {
            shaped.push_each(last.map(Symbol::Close));
            shaped.push(Symbol::Pop);
        }
        shaped
    }
}
