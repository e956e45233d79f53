//! Generated parsers, under the strictest lints that a user might set.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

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
    config = "config.rs",
    compiled = "compiled/sums.rs",
    table = "table/sums.rs",
    descent = "descent/sums.rs",
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
mod manual {}
