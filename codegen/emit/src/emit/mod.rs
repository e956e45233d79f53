//! Rust text for a checked grammar.
//!
//! The file begins with what users see. All that runs it is in the private module `engine`.

mod arrays;
mod compiled;
mod descent;
mod entry_points;
mod hashed;
mod names;
mod print;
mod tables;
mod text;
mod typed;
mod types;
mod wide_arms;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::analysis::Analysis;
use crate::analysis::bnf::Bnf;
use crate::checked::Checked;
use crate::diagnostic::{Code, Diagnostic, printable};
use crate::engine::Needs;
use crate::grammar::{Grammar, TokenId};
use crate::lexer::Automaton;
use crate::tables::Flat;
use crate::token_set::TokenSet;
use arrays::Arrays;
pub use compiled::choose;
use names::Names;
use print::print;
use text::{code, doc, number};
use typed::Typed;
use wide_arms::WideArms;

/// syn and prettyplease recurse on the nesting of the code, with large frames when unoptimised.
/// Only the pages that are used take memory, so this is generous.
const STACK_SIZE: usize = 256 << 20;

const ENGINE_LINTS: &str = "unused, unreachable_pub, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction";

/// How a generated parser runs. Every engine gives the same trees and the same errors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The stack machine specialised to the grammar: the fastest.
    #[default]
    Compiled,
    /// The textbook's loop over the table: the least code.
    Table,
    /// A readable function for each nonterminal. It alone recurses, so it limits nesting to 1,000 calls.
    RecursiveDescent,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub engine: Engine,
    pub ast: bool,
    pub actions: bool,
    pub short_actions: bool,
    /// With none, there are no owned types.
    pub owned: Option<Vec<OwnedSetting>>,
    /// The name within `OUT_DIR` of a file that may hold the arrays, for a little-endian target.
    pub array_file: Option<String>,
}

/// One thing that the user asks of the owned types. Types and functions are the text of their Rust.
#[derive(Clone, Debug)]
pub enum OwnedSetting {
    /// A token, its type, and the function that reads it, if `FromStr` does not.
    TokenType(String, String, Option<String>),
    TokenPayload(String, String),
    TokenPrinter(String, String),
    TokenSpan(String),
    Context(String),
    Derive(String),
    /// Where it goes, and the attribute.
    Attribute(String, String),
    MarkErrors,
}

impl OwnedSetting {
    pub fn token(&self) -> Option<&str> {
        match self {
            Self::TokenType(token, ..)
            | Self::TokenPayload(token, _)
            | Self::TokenPrinter(token, _)
            | Self::TokenSpan(token) => Some(token),
            _ => None,
        }
    }
}

struct Emitter<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    bnf: &'a Bnf,
    automaton: &'a Automaton,
    flat: Flat,
    names: Names,
    /// The tokens that soft keywords can stand for.
    soft_names: TokenSet,
    needs: Needs,
    wide_arms: WideArms,
    arrays: Arrays,
}

/// What an engine adds to the private module, and to the grammar's `impl Language`.
#[derive(Default)]
struct EngineCode {
    items: TokenStream,
    overrides: TokenStream,
    /// Whether it lexes in batches, which takes the table of chunks.
    needs_chunks: bool,
}

pub struct Emitted {
    pub code: String,
    /// What the [`array_file`](Options::array_file) must hold, if the code includes it.
    pub arrays: Option<Vec<u8>>,
    pub warnings: Vec<Diagnostic>,
    /// An error for each [`OwnedSetting`] that names nothing here, with its index. It may be meant for
    /// another grammar of the same build.
    pub unmatched: Vec<(usize, Diagnostic)>,
}

/// An `impl Actions` to start from, for a grammar whose file has this `stem`.
#[cfg(feature = "skeleton")]
pub fn skeleton(
    grammar: &Grammar,
    options: &Options,
    stem: &str,
) -> Result<Emitted, Vec<Diagnostic>> {
    let (parts, warnings) = typed::skeleton(grammar, options, stem)?;
    let parts = parts
        .into_iter()
        .map(print)
        .collect::<syn::Result<Vec<_>>>();
    let code = parts
        .map_err(|error| failure(error.to_string()))?
        .join("\n");
    Ok(Emitted {
        // prettyplease leaves no line between items.
        code: code.replace("\n    ///", "\n\n    ///"),
        arrays: None,
        warnings,
        unmatched: Vec::new(),
    })
}

fn failure(cause: String) -> Vec<Diagnostic> {
    let message = format!("could not write the parser: {cause}");
    vec![Diagnostic::new(Code::UnwritableOutput, message)]
}

/// The parser for a grammar whose file is called `file_name`. The same grammar gives the same bytes.
pub fn emit(
    checked: Checked<'_>,
    options: &Options,
    file_name: &str,
) -> Result<Emitted, Vec<Diagnostic>> {
    let print = move || {
        let mut emitter = Emitter::new(checked);
        if let Some(name) = options.array_file.as_ref().filter(|_| emitter.is_large()) {
            emitter.arrays = Arrays::in_file(name);
        }
        let Typed {
            code: typed,
            mut warnings,
            unmatched,
        } = emitter.typed(options)?;
        let own = match options.engine {
            Engine::Compiled => {
                let choice = choose(checked);
                warnings.extend(choice.warning(checked));
                compiled::engine(&emitter, choice)
            }
            Engine::Table => EngineCode::default(),
            Engine::RecursiveDescent => descent::engine(&emitter),
        };
        if !own.needs_chunks {
            let lexicon = &mut emitter.flat.lexicon;
            (lexicon.chunks_by_byte, lexicon.chunk_slots) = (Vec::new(), Vec::new());
        }
        emitter
            .file(options.engine, own, &typed)
            .map(|code| Emitted {
                code,
                arrays: emitter.arrays.into_file(),
                warnings,
                unmatched,
            })
            .map_err(|error| failure(error.to_string()))
    };
    let mut emitted = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(STACK_SIZE)
            .spawn_scoped(scope, print)
            .map_err(|error| failure(error.to_string()))?;
        thread
            .join()
            .map_err(|_| failure("the printer failed".to_owned()))?
    })?;
    let (version, file_name) = (env!("CARGO_PKG_VERSION"), printable(file_name));
    let header = format!(
        "// @generated by llano-codegen {version} from {file_name}. Edit the grammar, not this file.\n\n"
    );
    emitted.code.insert_str(0, &header);
    Ok(emitted)
}

impl<'a> Emitter<'a> {
    fn new(checked: Checked<'a>) -> Self {
        let Checked {
            grammar,
            analysis,
            automaton,
        } = checked;
        let soft_names = grammar
            .tokens
            .iter()
            .filter_map(|token| token.soft_for)
            .collect();
        Self {
            grammar,
            analysis,
            bnf: &analysis.bnf,
            automaton,
            flat: Flat::new(checked),
            names: Names::new(checked),
            soft_names,
            needs: Needs::of(checked),
            wide_arms: WideArms::default(),
            arrays: Arrays::default(),
        }
    }

    /// The module `engine` is most of the file, so its items are not indented.
    fn file(&self, engine: Engine, own: EngineCode, typed: &TokenStream) -> syn::Result<String> {
        let (outer, inner) = (
            print(self.interface(typed))?,
            print(self.engine(engine, own)?)?,
        );
        Ok(format!(
            "{outer}\n#[allow({ENGINE_LINTS})]\nmod engine {{\n\n{inner}\n}} // mod engine\n"
        ))
    }

    fn interface(&self, typed: &TokenStream) -> TokenStream {
        let (entry_points, types) = (self.entry_points(), self.types());
        let version = env!("CARGO_PKG_VERSION");
        let mismatch = format!(
            "this parser was generated by llano-codegen {version}, but the crate llano is of another release: \
             use the same version of both, and generate the parser again"
        );
        quote! {
            const _: () = ::core::assert!(::llano::__private::is_release(#version), #mismatch);

            #entry_points
            #types
            #typed
        }
    }

    fn engine(&self, engine: Engine, own: EngineCode) -> syn::Result<TokenStream> {
        let EngineCode {
            items, overrides, ..
        } = own;
        let (table, tables) = (self.table()?, self.tables(engine));
        let (wide_arms, arrays) = (self.wide_arm_strings(), self.arrays.item());
        let can_race = self.needs.races || !self.analysis.table.decisions.is_empty();
        let known_mistakes = (self.grammar.mistakes().next()).map(|_| {
            quote!(
                const HAS_KNOWN_MISTAKES: bool = true;
            )
        });
        Ok(quote! {
            use ::llano::__private::Verdict::{Accepted, Rejected};
            use ::llano::__private::*;
            use super::{Nonterminal as N, Production as P, Token as T};

            impl ::llano::Language for super::Grammar {
                type Token = T;
                type Nonterminal = N;

                const CAN_RACE: bool = #can_race;
                #known_mistakes
                const TOKENS: &'static [T] = &TOKENS;
                const ALTERNATIVE_RULES: &'static [N] = &ALTERNATIVE_RULES;

                #[inline]
                fn token(number: u16) -> T { TOKENS[usize::from(number)] }
                #[inline]
                fn token_number(token: T) -> u16 { token as u16 }
                #[inline]
                fn nonterminal(number: u16) -> N { NONTERMINALS[usize::from(number)] }
                #overrides
            }

            #arrays
            #items
            #wide_arms
            #tables
            #table
        })
    }

    /// The constant for a token's number.
    fn token(&self, id: TokenId) -> &Ident {
        &self.names.token_numbers[id]
    }

    fn alternative_numbers(&self) -> TokenStream {
        let constants = self.names.alternative_numbers.entries().map(|(id, name)| {
            let (doc, value) = (doc(&code(&self.grammar.show_alternative(id))), number(id.0));
            quote!(#doc const #name: u16 = #value;)
        });
        constants.collect()
    }
}
