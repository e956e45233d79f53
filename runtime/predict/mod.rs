//! Choices that one token does not settle.
//!
//! | Means | Modules | For example |
//! |---|---|---|
//! | A *lookahead automaton*, which the generator made | `ahead`, `window` | `a.b.c d` beside `a.b.c()` |
//! | A *guess* at the first ordered candidate, undone if the parse fails | `guesses`, `rereading` | Go's `f(x)`, a call or a conversion |
//! | A *race*: generalised LL recognition of all candidates, on top of the parser's own stack | `race`, `readings`, `options`, `recognizer` | palindromes |
//! | A *condition*: the test of a guard | `conditions` | `!('let' '[')` |
//!
//! An engine calls the [`Predictor`], which tries the first three in this order. A race builds
//! nothing and runs no action. It records the choices of each reading in a `history`, and ends when
//! one reading is left. The engine then replays that reading's choices, the inner ones too, so no
//! token is raced twice.
//!
//! Three things keep a race linear on ordinary input. Readings that reach one place with one stack
//! are joined, and `order` says which wins. `prune` does the same for equal stacks that are not
//! shared. `collect` frees what dead readings have left.
//!
//! The same recogniser finds the place of an error and tries repairs.

mod ahead;
mod base;
mod collect;
mod conditions;
mod guesses;
mod history;
mod job;
mod looked_at;
mod loops;
mod named_guards;
mod options;
mod order;
mod pending;
mod places;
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

pub use ahead::{Lookahead, Upcoming, Window};
pub use base::Base;
pub use guesses::{Retreat, StackLog};
pub use job::Job;
pub use looked_at::LookedAt;
pub use loops::{Anchor, Expansion};
pub use pending::shortest_completion;
pub use predictor::{ChoiceCost, Halt, Predictor, Racer, Races, Situation};
pub use race::Ambiguity;
pub use readings::{Progress, Readings, Track};
pub use recognizer::{Recognizer, Thread};
pub use rereading::{NEVER, Rereading};
pub use terms::{Answer, Oracle};
