//! The compiled engine: the lexer's automaton turned into jumps, and the parse table into jumps or moves.

mod driver;
mod flow;
mod inlining;
mod lexer;
mod program;
mod specialise;

use proc_macro2::TokenStream;
use quote::quote;

use super::tables::fields;
use super::text::number;
use super::{Emitter, EngineCode};
use crate::checked::Checked;
use crate::engine::{Choice, for_generated};
use crate::moves::MoveTable;
use crate::tables::number_arrays;
use driver::Driver;
use program::Program;
use specialise::specialise;

/// The engine that `Engine::Compiled` stands for.
pub fn choose(checked: Checked<'_>) -> Choice<Program> {
    for_generated(checked, || specialise(checked.grammar, checked.analysis))
}

pub(super) fn engine(emitter: &Emitter<'_>, choice: Choice<Program>) -> EngineCode {
    let (lexing, items, [drive, drive_given]) = match choice {
        Choice::Code(program) => {
            let lexing = lexer::lexing(emitter, Some(program.size));
            let mut items = emitter.alternative_numbers();
            items.extend(Driver::new(emitter, &program, &lexing).items());
            (
                lexing,
                items,
                [quote!(run(job, sink)), quote!(run_given(job, sink))],
            )
        }
        Choice::Moves(table, _) => (
            lexer::lexing(emitter, None),
            moves(emitter, *table),
            [(); 2].map(|()| quote!(run_moves(job, &MOVES, sink))),
        ),
        Choice::Table => return EngineCode::default(),
    };
    let (lexer, trusts_utf8, compiled) = (&lexing.items, lexing.trusts_utf8, &lexing.compiled);
    EngineCode {
        needs_chunks: lexing.is_in_batches,
        items: quote!(#lexer #items),
        overrides: quote! {
            const TRUSTS_UTF8: bool = #trusts_utf8;
            const LEXER: Compiled = Compiled { #compiled ..Compiled::NONE };

            #[inline]
            fn drive<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) { #drive }

            #[inline]
            fn drive_given<S: Sink>(job: &Job<'_>, sink: S) -> (S, Verdict) { #drive_given }
        },
    }
}

fn moves(emitter: &Emitter<'_>, mut table: MoveTable) -> TokenStream {
    if !emitter.needs.races {
        (table.links, table.state_links) = (Vec::new(), Vec::new());
    }
    let arrays = number_arrays!(MoveTable, fields! { emitter.arrays, table; });
    let (shapes, marks_per_frame) = (
        emitter.arrays.text(&table.shapes),
        number(table.marks_per_frame),
    );
    quote! {
        /// For each state and token, all that the parser does up to the next token or return.
        static MOVES: MoveTable = MoveTable { #arrays shapes: #shapes, marks_per_frame: #marks_per_frame };
    }
}
