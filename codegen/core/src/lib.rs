//! Turns a BNF grammar into a Rust parser during `cargo build`. Start with [`Build`].
//!
//! The parser that it writes needs the crate `llano`, of the same version.
//! The feature `sample` adds `Sampler`, which makes random sentences of a grammar.
#![forbid(unsafe_code)]

mod build;
mod output;

pub use build::Build;
#[cfg(feature = "sample")]
pub use llano_compile::Sampler;
pub use llano_compile::{Diagnostic, Diagnostics};
pub use llano_emit::emit::Engine;

use llano_compile::{analysis, compile, diagnostic, lean, read};
use llano_emit::emit;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
