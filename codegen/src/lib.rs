//! Turns a BNF grammar into a Rust parser during `cargo build`. Start with [`Build`].
//!
//! The parser that it writes needs the crate `llano`, of the same version.
//! The feature `sample` adds `Sampler`, which makes random sentences of a grammar.
#![forbid(unsafe_code)]

mod analysis;
mod build;
mod compile;
mod diagnostic;
mod emit;
mod grammar;
mod index;
mod lexer;
mod messages;
mod moves;
mod output;
mod read;
#[cfg(feature = "sample")]
mod sample;
mod source;
mod tables;
mod token_set;

pub use build::Build;
pub use emit::Engine;
pub use messages::{Diagnostic, Diagnostics};
#[cfg(feature = "sample")]
pub use sample::Sampler;

/// What the `llano` command needs. It may change in any release.
#[doc(hidden)]
#[allow(unused_imports)]
pub mod __private {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(
        analysis, compile, diagnostic, emit, tables, grammar, index, lexer, moves, output, read,
        source, token_set
    );
    #[cfg(feature = "sample")]
    expose!(sample);
}
