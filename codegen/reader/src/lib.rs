//! Reads grammar files.
//!
//! This is a part of `llano-codegen`, and may change in any release.
#![forbid(unsafe_code)]

pub mod read;

use llano_grammar::{diagnostic, grammar, index, lean, quote, source};
