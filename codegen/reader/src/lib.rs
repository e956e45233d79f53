//! Reads grammar files.
//!
//! This is a part of `llano-codegen`, and may change in any release.
#![forbid(unsafe_code)]
// Some helpers serve only the parts that a feature turns on.
#![cfg_attr(
    not(all(
        feature = "abnf",
        feature = "antlr",
        feature = "yacc",
        feature = "print"
    )),
    allow(dead_code)
)]

pub mod read;

use llano_grammar::{diagnostic, grammar, index, lean, quote, roles, source, token_set};
