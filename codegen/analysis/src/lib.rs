//! Makes the tables of a grammar's parser and lexer.
//!
//! This is a part of `llano-codegen`, and may change in any release.
#![forbid(unsafe_code)]

pub mod analysis;
pub mod checked;
pub mod contextual;
pub mod engine;
pub mod fields;
pub mod inferred;
pub mod lexer;
pub mod moves;
pub mod naming;
pub mod roles;
pub mod tables;

use llano_grammar::{diagnostic, grammar, index, lean, quote, source, token_set};
