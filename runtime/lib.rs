//! The runtime of Llano, a parser generator for grammars as the textbook or the manual prints them.
//!
//! `llano-codegen` turns a grammar into a module, from `build.rs`:
//! `Build::new().grammar("json.bnf").ast().run()`. This crate holds the types that the module
//! gives you. Here it is the bundled `json`, whose grammar has the rule
//! `member ::= key@STRING ':' value`.
//!
//! ```
//! use llano::json::{self, ast};
//! use llano::Diagnostic;
//!
//! // Parse into a lossless tree, and move about in it.
//! let tree = json::parse(r#"{"port": 80, "tls": null}"#)?;
//! assert_eq!(tree.token_at(9).unwrap().parent().unwrap().name(), "value");
//!
//! // Read it through typed views, which have a method for each part of a rule.
//! let is_unset = |member: &ast::Member| matches!(member.value(), ast::Value::Null(_));
//! let unset = tree.root().descendant_views().find(is_unset).unwrap();
//!
//! // Report a finding in the style of a syntax error.
//! let warning = Diagnostic::warning(unset.key().span(), "this has no value");
//! assert!(tree.render("app.json", &warning).contains("--> app.json:1:14"));
//!
//! // Edit the text, with its layout kept.
//! assert_eq!(tree.edit().replace(unset.value(), "true").apply()?, r#"{"port": 80, "tls": true}"#);
//!
//! // Keep the tree for as long as you like.
//! let kept: json::OwnedTree = tree.into_owned();
//! assert_eq!(std::thread::spawn(move || kept.root().span()).join().unwrap(), 0..25);
//!
//! // Broken input still gives a tree, and every error.
//! assert_eq!(json::recover("[1 2, 3, [4]").errors.len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | set limits, or run the lexer alone | [`Parser`], [`TypedParser`] |
//! | read and keep trees | [`Tree`], [`Node`], [`Walk`], [`OwnedTree`] |
//! | parse with your own lexer | [`Tokens`] |
//! | find definitions and references | [`Names`] |
//! | follow a text through edits | [`Document`] |
//! | use typed views and the visitor | [`View`], [`Flow`] |
//! | get plain structs and enums | the generated module `owned`, [`OwnedParser`] |
//! | compute values with no tree | the generated trait `Actions`, [`Terminal`], [`Many`] |
//! | search by example, and rewrite what is found | `Pattern` and `Match`, with the feature `search` |
//! | report and rewrite | [`Error`], [`Diagnostic`], [`Edits`] |
//!
//! Nothing here recurses on the input's depth. The crate needs `alloc`, but not `std`. The features
//! `json`, `klein`, `lua`, `graphql`, `java`, `go`, `python`, `javascript` and `typescript` each add a
//! module with a finished parser. `serde` serialises trees, `load` reads grammars at run time, `search`
//! finds code by example, and `miette` and `annotate-snippets` turn errors into reports.
#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;
// The bundled parsers name this crate as any generated code does.
extern crate self as llano;
#[cfg(any(test, feature = "std"))]
extern crate std;

mod around;
mod buffers;
mod document;
mod edit;
#[allow(missing_docs, unsafe_code)]
mod embedded;
#[allow(missing_docs)]
mod engine;
mod error;
mod hook;
mod input;
#[cfg(feature = "std")]
mod items;
mod language;
#[allow(missing_docs)]
mod lexer;
mod lines;
#[cfg(feature = "load")]
pub mod load;
mod names;
mod owned;
mod parser;
#[allow(missing_docs)]
mod predict;
mod prefix;
mod recover;
mod scan;
#[cfg(feature = "search")]
mod search;
#[cfg(feature = "serde")]
mod serialize;
#[allow(missing_docs)]
mod tables;
mod tokens;
mod tree;
#[allow(missing_docs)]
mod typed;

pub use around::Around;
pub use buffers::Buffers;
pub use document::Document;
pub use edit::{EditError, Edits};
pub use error::{Diagnostic, Error, ErrorKind, Repair, Severity};
pub use hook::Hook;
#[cfg(feature = "std")]
pub use items::{Item, ItemError, Items};
pub use language::{AnyLanguage, Language, Source};
pub use lines::{ColumnUnit, LineColumn};
#[cfg(feature = "load")]
pub use load::Grammar;
pub use names::{Name, Names};
pub use owned::{OwnedTree, OwnedTypedTree};
pub use parser::{Parser, Recovered};
pub use phf;
#[cfg(feature = "search")]
pub use search::{Match, Pattern, PatternError, RewriteError};
pub use tokens::Tokens;
pub use tree::{Children, Event, Kind, Node, Piece, Skipped, Tree, Walk};
pub use typed::{
    Complete, EvaluationError, Flow, Many, Mode, OwnedNode, OwnedParser, Partial, Payload,
    PrintError, RecoveredValue, Terminal, TypedParser, TypedTree, View,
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
    /// Java SE 25, with the rules of its specification.
    java = "java",
    /// Go, with the rules of its specification.
    go = "go",
    /// Python 3.13.
    python = "python",
    /// JavaScript, as ES2025 defines it, without JSX.
    javascript = "javascript",
    /// TypeScript 5, without JSX.
    typescript = "typescript",
}

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
