//! Choices that one token cannot make, and tokens that depend on their context.

mod backtracker;
mod bounded;
mod context;
mod examples;
mod guesses;
mod limits;
mod mixed;
mod moves;
mod random;
