//! Turns a BNF grammar into a Rust parser during `cargo build`. Start with [`Build`].
//!
//! The parser that it writes needs the crate `llano`, of the same version.
//! The feature `sample` adds `Sampler`, which makes random sentences of a grammar.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub use llano_codegen_core::__private;
#[cfg(feature = "sample")]
pub use llano_codegen_core::Sampler;
pub use llano_codegen_core::{Build, Diagnostic, Diagnostics, Engine};
