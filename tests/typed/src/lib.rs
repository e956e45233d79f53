//! Generated parsers, under the strictest lints that a user might set.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

extern crate alloc;

pub mod tokens;

macro_rules! generated {
    ($($module:ident = $file:literal,)*) => {$(
        #[doc = $file]
        pub mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $file));
        }
    )*};
}

generated! {
    shapes = "shapes.rs",
    names = "names.rs",
    months = "months.rs",
    runs = "runs.rs",
    config = "config.rs",
    script = "script.rs",
    program = "program.rs",
    interned = "table/program.rs",
    short = "short.rs",
    compiled = "compiled/sums.rs",
    table = "table/sums.rs",
    descent = "descent/sums.rs",
    compiled_tiers = "compiled/tiers.rs",
    table_tiers = "table/tiers.rs",
    descent_tiers = "descent/tiers.rs",
    compiled_marks = "compiled/marks.rs",
    table_marks = "table/marks.rs",
    descent_marks = "descent/marks.rs",
    compiled_typedefs = "compiled/typedefs.rs",
    table_typedefs = "table/typedefs.rs",
    descent_typedefs = "descent/typedefs.rs",
}

/// A program's own items may have the names of the generated aliases and of the visitor.
pub mod crowded {
    include!(concat!(env!("OUT_DIR"), "/table/sums.rs"));

    /// Hides the alias.
    pub struct Parser;
    /// Hides the alias for what `recover` returns.
    pub struct Recovered;
    /// Hides the generated trait.
    pub trait Visitor {}
    /// Hides the generated function.
    pub fn recover_list() {}
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
mod manual {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/trees.md")]
mod trees {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/owned.md")]
mod owned {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/own-lexer.md")]
mod own_lexer {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/documents.md")]
mod documents {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/names.md")]
mod names_page {}
