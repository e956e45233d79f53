//! Choices that one token does not settle.
//!
//! A crowded cell first runs its *lookahead automaton*, which the generator made. Where that does
//! not decide, a *race* does: a recogniser follows all candidates in step, on top of the parser's
//! real stack, until one reading is left. The race builds nothing and runs no action. It records
//! that reading's choices, the inner ones too, and the engine replays them, so no token is raced
//! twice.
//!
//! Where order settles a choice and nothing has to be undone but records, an engine [guesses] in
//! place of most races.
//!
//! The same recogniser finds the place of an error and tries repairs.

mod ahead;
mod base;
mod collect;
mod conditions;
mod guesses;
mod history;
mod job;
mod order;
mod predictor;
mod prune;
mod race;
mod readings;
mod recognizer;
mod rereading;
mod same_tree;
mod terms;
mod top;
mod visited;
mod window;

pub use ahead::{Lookahead, Sight, Window};
pub use base::Base;
pub use guesses::{Retreat, StackLog};
pub use job::Job;
pub use predictor::{Effort, Halt, Predictor, Racer, Races, Situation};
pub use race::Ambiguity;
pub use readings::{Progress, Readings, Track};
pub use recognizer::Recognizer;
pub use rereading::{NEVER, Rereading};
pub use terms::Answer;
