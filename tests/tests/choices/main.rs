//! Choices that one token cannot make, and tokens that depend on their context.

mod bounded;
mod context;
mod disagreement;
mod examples;
mod guesses;
mod limits;
mod mixed;
mod moves;
mod random;
