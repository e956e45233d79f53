//! The compiled engine: the lexer's automaton turned into jumps, and the parse table into jumps or moves.

mod driver;
mod flow;
mod inlining;
mod lexer;
mod program;
mod specialise;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::fields;
use super::text::number;
use super::{Emitter, EngineCode};
use crate::moves::move_table;
use crate::tables::number_arrays;
use driver::Driver;
use specialise::specialise;

pub(super) fn engine(emitter: &Emitter<'_>) -> EngineCode {
    let program = (!emitter.needs.races)
        .then(|| specialise(emitter.grammar, emitter.analysis))
        .flatten();
    let lexing = lexer::lexing(emitter, program.as_ref().map(|program| program.size));
    let (items, drive) = match &program {
        Some(program) => (
            Driver::new(emitter, program, &lexing).items(),
            quote!(run(job, sink)),
        ),
        None => match moves(emitter) {
            Some(moves) => (moves, quote!(run_moves(job, &MOVES, sink))),
            // The table engine has no limit but that of the parse table.
            None => return EngineCode::default(),
        },
    };
    let (lexer, trusts_utf8, compiled) = (&lexing.items, lexing.trusts_utf8, &lexing.compiled);
    let alternatives = emitter.alternative_numbers();
    EngineCode {
        items: quote!(#alternatives #lexer #items),
        overrides: quote! {
            const TRUSTS_UTF8: bool = #trusts_utf8;
            const LEXER: Compiled = Compiled { #compiled ..Compiled::NONE };

            #[inline]
            fn drive<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) { #drive }
        },
    }
}

fn moves(emitter: &Emitter<'_>) -> Option<TokenStream> {
    let mut table = move_table(emitter.grammar, emitter.analysis, emitter.automaton)?;
    if !emitter.needs.races {
        (table.links, table.state_links) = (Vec::new(), Vec::new());
    }
    let arrays = number_arrays!(MoveTable, fields! { table; });
    let (shapes, marks_per_frame) = (
        Literal::byte_string(&table.shapes),
        number(table.marks_per_frame),
    );
    Some(quote! {
        /// For each state and token, all that the parser does up to the next token or return.
        static MOVES: MoveTable = MoveTable { #arrays shapes: #shapes, marks_per_frame: #marks_per_frame };
    })
}
