//! The table engine with its steps worked out in advance.
//!
//! A *state* is what the parser has left to do before it next returns. For each token it has a
//! *move*: all that the table engine would do from there, as far as that fits a fixed form. So
//! the name in `x = a;` is one move through fifteen tiers of expression, and `;` is one that
//! closes them.
//!
//! Before a crowded cell, a move leads to a *peek*: a state that looks at a later token. Once the
//! tokens in sight settle all the choices down to the next token, one move makes them together.
//! Peeks are made for the likeliest tokens first, and the runtime runs the automata for the rest.

mod arrays;
mod choices;
mod cuts;
mod decide;
mod draft;
mod encoding;
mod likelihood;
mod place;
mod rows;
mod sight;
mod states;
mod walk;

pub use arrays::MoveTable;
pub use states::move_table;
