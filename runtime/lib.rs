//! The runtime of Llano, a parser generator for grammars as the textbook or the manual prints them.
//!
//! `llano-codegen` writes a parser from `build.rs`; this crate holds what that parser gives you:
//! a [`Parser`], a [`Tree`] of [`Node`]s, and an [`Error`]. It needs `alloc`, but not `std`.
//! With views or actions there is also a [`TypedParser`].
//!
//! The features `json`, `klein`, `lua` and `graphql` each add a module with a finished parser.
//! `serde` serialises trees, and `miette` and `annotate-snippets` turn errors into reports.
#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
// The bundled parsers name this crate as any generated code does.
extern crate self as llano;
#[cfg(test)]
extern crate std;

#[allow(missing_docs)]
mod engine;
mod error;
mod language;
#[allow(missing_docs)]
mod lexer;
mod parser;
mod recover;
mod scan;
#[cfg(feature = "serde")]
mod serialize;
#[allow(missing_docs)]
mod tables;
mod tree;
#[allow(missing_docs)]
mod typed;

pub use error::{Error, ErrorKind};
pub use language::{Language, Source};
pub use parser::{Parser, Recovered};
pub use phf;
pub use tree::{Children, Event, Kind, Node, Piece, Skipped, Tree, Walk};
pub use typed::{
    Complete, EvaluationError, Many, Mode, Partial, Terminal, TypedParser, TypedTree, View,
};

macro_rules! bundle {
    ($($(#[$doc:meta])* $module:ident = $feature:literal,)*) => {$(
        $(#[$doc])*
        #[cfg(feature = $feature)]
        pub mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $feature, ".rs"));
        }
    )*};
}

bundle! {
    /// JSON, as RFC 8259 defines it.
    json = "json",
    /// Klein, a small language for teaching compilers.
    klein = "klein",
    /// Lua 5.4, with the rules of its reference manual.
    lua = "lua",
    /// GraphQL queries and schemas.
    graphql = "graphql",
}

/// What generated code and the `llano` command need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::engine::{
        Cursor, Descent, Discard, FirstByte, FirstByteCursor, Job, Machine, NO_BYTE, Scanned,
        Scanner, ScannerCursor, Sink, Step, Stopped, StreamCursor, TableEngine, Verdict,
        scan_fully,
    };
    pub use crate::error::is_unsafe_to_print;
    pub use crate::lexer::{
        Delimited, Edge, Extent, Keyword, KeywordHash, Layout, LexRule, Lexeme, Lexer, Lexicon,
        LineRules, Matcher, ModeChange, Nested, Role, Shortcut, TokenStream, spread,
    };
    pub use crate::parser::new_parser;
    pub use crate::scan::{comes_next, skip_repeats, skip_until, skip_while};
    pub use crate::tables::{END, FAULT, Shape, Symbol, Tables, TokenInfo};
    pub use crate::typed::{Evaluate, Start, Viewed, evaluation, new_typed_parser, views};

    /// Whether this runtime is of the release that generated some code.
    pub const fn is_release(version: &str) -> bool {
        let (mut theirs, mut ours) = (version.as_bytes(), env!("CARGO_PKG_VERSION").as_bytes());
        while let ([their, their_rest @ ..], [our, our_rest @ ..]) = (theirs, ours) {
            if *their != *our {
                return false;
            }
            (theirs, ours) = (their_rest, our_rest);
        }
        theirs.is_empty() && ours.is_empty()
    }
}
