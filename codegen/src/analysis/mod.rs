//! From the grammar as written to a parse table.

pub mod bnf;
