//! The parser that lelwel generates. It expects `lexer.rs` and `parser.rs` beside its grammar.

mod lexer;
#[allow(dead_code, clippy::all)]
mod parser;

pub use parser::Parser;
