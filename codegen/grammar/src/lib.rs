//! The model of a grammar, and messages about it.
//!
//! This is a part of `llano-codegen`, and may change in any release.
#![forbid(unsafe_code)]

pub mod diagnostic;
pub mod grammar;
pub mod index;
pub mod lean;
pub mod quote;
pub mod roles;
pub mod source;
pub mod token_set;
