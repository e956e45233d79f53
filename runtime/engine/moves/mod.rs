//! The move engine: the table engine with its steps worked out in advance.
//!
//! It runs the grammars that race, whose lexer has a state, or that are too large to be code. For a
//! state and a token, its table has one *move*: closing nodes, calling or returning, and reading
//! that token or looking at a later one. Like the compiled engine it knows nothing of errors.

mod backtrack;
mod batch;
mod budget;
mod engine;
mod log;
mod ring;
mod run;
mod sprint;
mod stack;
mod table;
mod tokens;
mod window;

#[cfg(feature = "load")]
pub use run::observe_moves;
pub use run::run_moves;
pub use table::MoveTable;
