//! The move engine: the table engine with its steps worked out in advance.
//!
//! It runs the grammars that race, or that are too large to be code. It is an interpreter whose
//! instructions are *moves*. For a state and a token the table has one, which closes nodes, calls or
//! returns, and reads that token or looks at a later one. In `x = a;`, one move takes `a` down all
//! the tiers of an expression. Like the compiled engine it knows nothing of errors.
//!
//! | Module | Job |
//! |---|---|
//! | `tokens`, `batch`, `ring` | lex ahead into a ring buffer, and match brackets |
//! | `interpret` | the interpreter loop, which makes moves and gives their records to the sink |
//! | `engine`, `window` | the choices for which that loop stops: lookahead automata, guesses and races |
//! | `trial` | settles some of those from the stack, with no race |
//! | `landmarks` | spares guesses that need a keyword which does not come |
//! | `log`, `backtrack`, `budget` | undo the latest moves after a wrong guess |
//! | `spare`, `growing` | the engine's memory |
//! | `run` | takes turns between these |

mod backtrack;
mod batch;
mod budget;
mod engine;
mod growing;
mod interpret;
mod landmarks;
mod log;
mod ring;
mod run;
mod spare;
mod stack;
mod table;
mod tokens;
mod trial;
mod window;

#[cfg(feature = "load")]
pub use run::observe_moves;
pub use run::run_moves;
pub use table::MoveTable;
