//! Keeping a tree, moving in it, editing through it, and reporting on it.

mod comments;
mod diagnostics;
mod edits;
mod lines;
mod moves;
mod naive;
mod names;
mod own_lexer;
mod owned;
mod sizes;
mod streams;
