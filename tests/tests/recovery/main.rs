//! Error recovery, and the limits on input.

mod any_input;
mod documents;
mod invariants;
mod limits;
mod messages;
mod shortcuts;
mod typical;
