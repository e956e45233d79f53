//! Takes a grammar from its text to its tables, with no need of the emitter.
//!
//! This is a part of `llano-codegen`, and may change in any release.
#![forbid(unsafe_code)]

pub mod compile;
#[cfg(feature = "image")]
pub mod image;
mod messages;
#[cfg(feature = "sample")]
pub mod sample;

pub use llano_analysis::{analysis, checked, engine, fields, lexer, moves, roles, tables};
pub use llano_grammar::{diagnostic, grammar, index, lean, source, token_set};
pub use llano_reader::read;
pub use messages::{Diagnostic, Diagnostics};
#[cfg(feature = "sample")]
pub use sample::Sampler;
