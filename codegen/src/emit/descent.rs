//! The recursive-descent engine: a function for each nonterminal, which chooses by PREDICT sets.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Case, Scope};
use super::text::{code, doc, number};
use super::{Emitter, EngineCode};
use crate::analysis::bnf::{NonterminalId, Symbol};
use crate::analysis::graph::{Components, graph_of};
use crate::analysis::table::Cell;
use crate::grammar::TokenId;
use crate::index::IndexVec;

/// Calls within calls that fit the stack of a thread, even in a debug build.
const MAX_DEPTH: usize = 1000;

struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    functions: IndexVec<NonterminalId, Ident>,
    /// The nonterminals that end in each other, as those of a list do.
    loops: Components,
}

pub(super) fn engine(emitter: &Emitter<'_>) -> EngineCode {
    let bnf = emitter.bnf;
    let mut scope = Scope::new(Case::Snake, &[]);
    let functions = bnf
        .nonterminals
        .map(|nonterminal| scope.name(&format!("parse {}", nonterminal.name)));
    let writer = Writer {
        emitter,
        functions,
        loops: Components::new(&graph_of(bnf, |symbols| symbols.last())),
    };
    let reachable = bnf.reachable();
    let functions = bnf
        .nonterminals
        .ids()
        .filter(|&id| reachable[id])
        .map(|id| writer.function(id));
    let starts = bnf
        .starts
        .iter()
        .skip(1)
        .map(|&start| (number(start.0), &writer.functions[start]))
        .map(|(start, function)| quote!(#start => #function,));
    let (alternatives, first, max_depth) = (
        emitter.alternative_numbers(),
        &writer.functions[bnf.starts[0]],
        number(MAX_DEPTH),
    );
    EngineCode {
        items: quote!(#alternatives #(#functions)*),
        overrides: quote! {
            const MAX_DEPTH: usize = #max_depth;

            fn drive<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
                Descent::run(job, sink, match job.start { #(#starts)* _ => #first })
            }
        },
    }
}

impl Writer<'_> {
    fn function(&self, id: NonterminalId) -> TokenStream {
        let Emitter {
            grammar,
            bnf,
            analysis,
            ..
        } = self.emitter;
        let docs = bnf.nonterminals[id].productions.iter().map(|&production| {
            doc(&format!(
                "- {}",
                code(&bnf.show_production(grammar, production))
            ))
        });
        let (name, choice) = (
            &self.functions[id],
            self.choice(
                0,
                &mut analysis.table.rows[id]
                    .cells
                    .iter()
                    .map(|(&token, cell)| (token, cell)),
            ),
        );
        quote! {
            #(#docs)*
            fn #name<S: Sink>(p: &mut Descent<'_, S>) -> Result<(), Stopped> {
                #choice
                Ok(())
            }
        }
    }

    fn choice(
        &self,
        distance: usize,
        cells: &mut dyn Iterator<Item = (TokenId, &Cell)>,
    ) -> TokenStream {
        let mut predict: BTreeMap<&Cell, Vec<&Ident>> = BTreeMap::new();
        cells.for_each(|(token, cell)| {
            predict
                .entry(cell)
                .or_default()
                .push(self.emitter.token(token))
        });
        let arms = predict.into_iter().map(|(cell, tokens)| {
            let body = match cell {
                Cell::Predict(id) => {
                    let production = &self.emitter.bnf.productions[*id];
                    production
                        .symbols
                        .iter()
                        .enumerate()
                        .map(|(at, &symbol)| {
                            self.statement(production.lhs, symbol, &production.symbols[at + 1..])
                        })
                        .collect()
                }
                Cell::Look(id) => self.choice(
                    distance + 1,
                    &mut self.emitter.analysis.table.decisions[*id]
                        .iter()
                        .map(|(token, cell)| (*token, cell)),
                ),
                Cell::Conflict(_) => quote!(return Err(p.error());),
            };
            quote!(#(#tokens)|* => { #body })
        });
        let distance = number(distance);
        quote!(match p.peek(#distance) { #(#arms)* _ => return Err(p.error()), })
    }

    fn statement(&self, lhs: NonterminalId, symbol: Symbol, rest: &[Symbol]) -> TokenStream {
        match symbol {
            Symbol::Token(token) => {
                let token = self.emitter.token(token);
                quote!(p.expect(#token)?;)
            }
            Symbol::Nonterminal(id) => {
                let function = &self.functions[id];
                if rest.is_empty() && self.loops.together(id, lhs) {
                    quote!(p.continue_with(#function);)
                } else {
                    quote!(p.call(#function)?;)
                }
            }
            Symbol::Open => quote!(p.open();),
            Symbol::Close(alternative) => {
                let alternative = &self.emitter.names.alternative_numbers[alternative];
                quote!(p.close(#alternative);)
            }
            Symbol::Pop => quote!(p.drop_mark();),
            Symbol::NotBefore(_) => TokenStream::new(),
        }
    }
}
