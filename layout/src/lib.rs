//! The layouts of Llano's tables, for the generator that writes them and the runtime that reads them.
//!
//! A table is an array of plain numbers, since rustc compiles those much faster than arrays of
//! structs. Each type here stands for one such number or row: `encode` or `pack` makes it, and the
//! functions beside that read it. No other crate knows a bit position.
//!
//! This is a part of `llano`, and may change in any release.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod chunks;
pub mod conditions;
pub mod decisions;
pub mod fields;
pub mod lexicon;
pub mod look;
pub mod moves;
pub mod names;
pub mod parse_table;
pub mod token;

#[cfg(test)]
mod tests;
