//! Builds the table of the move engine: the LL parser's steps, composed at build time.
//!
//! The table engine takes one step for each symbol on its stack. Here those steps are simulated for
//! each token in advance, and stored as one *move*. So the name in `x = a;` is one move down through
//! fifteen tiers of expression, and `;` is one move that closes their nodes.
//!
//! | Term | Means | Module |
//! |---|---|---|
//! | Continuation | the symbols left to read before the next return; each is a *state* | `continuation` |
//! | Move | a state's action for a token: calls or a return, output, and the next state | `partial`, `encoding` |
//! | Window | the lookahead tokens that a move is computed for | `window` |
//! | Peek | a state that looks at a later token, to choose among the productions of a cell | `choices` |
//! | Runtime choice | a state that has the engine run the lookahead automata, or race | `choices` |
//! | Landmark | keywords without which a candidate is not worth a guess | `landmarks` |
//! | Cut | as in Prolog: a point past which the engine does not backtrack | `cuts` |
//!
//! `states` drives the construction with a worklist, and asks `simulate` for each move. `decide` runs
//! the lookahead automata on a window. Peeks are built in the order that `likelihood` estimates until
//! their budget is spent, and runtime choices cover the rest. `arrays` packs the result.

mod arrays;
mod choices;
mod continuation;
mod cuts;
mod decide;
mod encoding;
mod landmarks;
mod likelihood;
mod partial;
mod rows;
mod simulate;
mod states;
mod window;

pub use arrays::MoveTable;
pub use states::move_table;
