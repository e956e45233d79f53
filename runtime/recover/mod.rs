//! Errors in the input: the first one, and recovery from each.
//!
//! | Job | Modules |
//! |---|---|
//! | The first error, and what could stand there | `first_error`, `expected`, `on_trust`, `ambiguity` |
//! | Reading up to an error, and building the tree | `follower`, `builder`, `open_nodes`; `guide`, `scout`, `reuse`, `passing` and `copying` only save time |
//! | What the indentation says | `indentation`, `outline`, `suspects`, `gauge` |
//! | Candidates for a repair, and the best of them | `vocabulary`, `repair`, `completion`, `spelling`, `habits`, `strings`, `known`, `runner`, `course`, `balance` |
//! | The message and the change to the text | `wording`, `offer` |
//! | One error after another, and going back | `recovery`, `detour`, `passes` |

mod ambiguity;
mod balance;
mod builder;
mod completion;
mod copying;
mod course;
mod detour;
mod expected;
mod first_error;
mod follower;
mod gauge;
mod guide;
mod habits;
mod indentation;
mod known;
mod offer;
mod on_trust;
mod open_nodes;
mod outline;
mod passes;
mod passing;
mod recovery;
mod repair;
mod reuse;
mod runner;
mod scout;
mod spelling;
mod strings;
mod suspects;
mod vocabulary;
mod wording;

pub use first_error::{Describe, RACE_ERRORS, first_error};
pub use guide::Attempt;
pub use known::has_known_mistakes;
pub use passes::{Head, Mended, recover};
pub use reuse::{Earlier, Stretches};
pub use scout::Drive;

/// How many tokens before an error a repair may be. A few lines: the search tries every token at
/// each of them, and a mistake seldom takes longer to show.
const MAX_BACK: usize = 40;
