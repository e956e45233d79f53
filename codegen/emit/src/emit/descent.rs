//! The recursive-descent engine: a function for each nonterminal, which chooses by PREDICT sets.

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Case, Scope};
use super::text::{code, doc, number, numbers};
use super::{Emitter, EngineCode};
use crate::analysis::bnf::{NonterminalId, ProductionId, Symbol};
use crate::analysis::graph::{Components, graph_of};
use crate::analysis::table::{Cell, Target};
use crate::index::IndexVec;
use crate::lean::{CollectVec, SortedMap};
use crate::tables::{LinkId, Links};
use crate::token_set::TokenSet;

/// Calls within calls that fit the stack of a thread, even in a debug build. A spawned thread has 2
/// MiB, which leaves 2 KiB a call.
const MAX_DEPTH: usize = 1000;

struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    functions: IndexVec<NonterminalId, Ident>,
    /// The nonterminals that end in each other, as those of a list do.
    loops: Components,
    /// What is left to read at each place that a race may start from or return to.
    links: RefCell<Links>,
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
        links: RefCell::default(),
    };
    let reachable = bnf.reachable();
    let functions = bnf
        .nonterminals
        .ids()
        .filter(|&id| reachable[id])
        .map(|id| writer.function(id))
        .collect_vec();
    let links = numbers(&writer.links.borrow().links);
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
        needs_chunks: false,
        items: quote!(#alternatives #(#functions)* static CONTINUATIONS: &[[u32; 2]] = &#links;),
        overrides: quote! {
            const MAX_DEPTH: usize = #max_depth;

            fn drive<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) {
                Descent::run(job, sink, CONTINUATIONS, match job.start { #(#starts)* _ => #first })
            }
        },
    }
}

impl Writer<'_> {
    fn function(&self, id: NonterminalId) -> TokenStream {
        let Emitter { grammar, bnf, .. } = self.emitter;
        let docs = bnf.nonterminals[id].productions.iter().map(|&production| {
            doc(&format!(
                "- {}",
                code(&bnf.show_production(grammar, production))
            ))
        });
        let (name, choice) = (&self.functions[id], self.choice(id));
        quote! {
            #(#docs)*
            fn #name<S: Sink>(p: &mut Descent<'_, S>) -> Result<(), Stopped> {
                #choice
                Ok(())
            }
        }
    }

    fn place(&self, symbols: &[Symbol]) -> proc_macro2::Literal {
        number(self.links.borrow_mut().list(symbols.iter()).0)
    }

    fn choice(&self, id: NonterminalId) -> TokenStream {
        let (table, needs) = (&self.emitter.analysis.table, self.emitter.needs);
        let mut cells: SortedMap<&Cell, TokenSet> = SortedMap::new();
        for (&token, cell) in &table.rows[id].cells {
            cells.entry(cell).or_default().insert(token);
        }
        let place = || self.place(&[Symbol::Nonterminal(id)]);
        let next = needs
            .settles_tokens
            .then(place)
            .map_or(quote!(p.peek(0)), |place| quote!(p.next_at(#place)));
        let asks_predictor = needs.races && cells.keys().any(|cell| matches!(cell, Cell::Look(_)));
        let arms = cells.iter().map(|(&cell, tokens)| {
            let body = match *cell {
                Cell::Predict(production) if asks_predictor => {
                    let production = number(production.0);
                    quote!(Some(#production))
                }
                Cell::Look(decision) if asks_predictor => {
                    let (place, decision) = (place(), number(decision.0));
                    quote!(p.decide(#place, #decision))
                }
                Cell::Predict(production) => self.body(production),
                Cell::Look(decision) => self.looked_ahead(table.decisions[decision].start, 1),
                Cell::Conflict(_) => quote!(return Err(p.error());),
            };
            (tokens.iter().collect_vec(), body)
        });
        if !asks_predictor {
            return (self.emitter).switch(
                &next,
                arms.collect_vec(),
                quote!(return Err(p.error());),
            );
        }
        let production = self.emitter.switch(&next, arms.collect_vec(), quote!(None));
        let bodies = self.emitter.bnf.nonterminals[id]
            .productions
            .iter()
            .map(|&production| {
                let (production, body) = (number(production.0), self.body(production));
                quote!(Some(#production) => { #body })
            });
        quote! {
            let production = #production;
            match production { #(#bodies)* _ => return Err(p.error()), }
        }
    }

    /// A lookahead automaton of small depth, written out from the token `distance` after the next.
    fn looked_ahead(&self, target: Target, distance: usize) -> TokenStream {
        let state = match target {
            Target::Production(production) => return self.body(production),
            Target::State(state) => &self.emitter.analysis.table.states[state],
            Target::Race => return quote!(return Err(p.error());),
        };
        let arms = state.iter().map(|(tokens, next)| {
            (
                tokens.iter().collect_vec(),
                self.looked_ahead(*next, distance + 1),
            )
        });
        let distance = number(distance);
        let next = quote!(p.peek(#distance));
        (self.emitter).switch(&next, arms.collect_vec(), quote!(return Err(p.error());))
    }

    fn body(&self, id: ProductionId) -> TokenStream {
        let production = &self.emitter.bnf.productions[id];
        let mut links = self.links.borrow_mut();
        let (mut rest, mut statements) = (LinkId::EMPTY, Vec::new());
        for (from_end, &symbol) in production.symbols.iter().rev().enumerate() {
            let here = if self.emitter.needs.races {
                links.prepend(symbol, rest)
            } else {
                rest
            };
            let is_loop = from_end == 0
                && symbol
                    .nonterminal()
                    .is_some_and(|id| self.loops.together(id, production.lhs));
            statements.push(self.statement(symbol, is_loop, [here, rest]));
            rest = here;
        }
        statements.into_iter().rev().collect()
    }

    /// `places` are the lists that begin with the symbol and after it.
    fn statement(&self, symbol: Symbol, is_loop: bool, places: [LinkId; 2]) -> TokenStream {
        let ([here, rest], needs) = (places.map(|link| number(link.0)), self.emitter.needs);
        match symbol {
            Symbol::Token(token) => {
                let token = self.emitter.token(token);
                if needs.settles_tokens {
                    quote!(p.expect_at(#here, #token)?;)
                } else {
                    quote!(p.expect(#token)?;)
                }
            }
            Symbol::Nonterminal(id) => {
                let function = &self.functions[id];
                match (is_loop, needs.races) {
                    (true, _) => quote!(p.continue_with(#function);),
                    (_, true) => quote!(p.call_before(#rest, #function)?;),
                    _ => quote!(p.call(#function)?;),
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
