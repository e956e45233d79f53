//! Turns a BNF grammar into a Rust parser.
#![forbid(unsafe_code)]

mod analysis;
mod diagnostic;
mod emit;
mod explore;
mod grammar;
mod index;
mod lexer;
mod read;
mod source;
mod token_set;

/// What the `llano` command needs. It may change in any release.
#[doc(hidden)]
#[allow(missing_docs, unused_imports)]
pub mod __private {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(
        analysis, diagnostic, emit, explore, grammar, index, lexer, read, source, token_set
    );
}
