//! Writes a grammar's parser as Rust.
//!
//! This is a part of `llano-codegen`, and may change in any release.
#![forbid(unsafe_code)]

pub mod emit;

use llano_analysis::{analysis, checked, engine, fields, lexer, moves, naming, tables};
use llano_grammar::{diagnostic, grammar, index, lean, token_set};
