//! Typed views and actions: the parts that are the same for every grammar.
//!
//! Both see a node's children as a flat list of *symbols*: a token's number, or `RULE` plus a
//! rule's. A *field* is a part of those children that the user gets under one name.

pub mod dump;
pub mod evaluation;
mod failure;
mod macros;
pub mod owned;
pub mod parser;
pub(crate) mod pattern;
pub(crate) mod replay;
mod values;
mod view;
pub mod views;
pub mod visit;

pub use failure::EvaluationError;
pub use owned::{OwnedNode, OwnedParser, Payload, PrintError, RecoveredValue};
pub use parser::{TypedParser, TypedTree};
pub use values::{Many, Terminal};
pub use view::{Complete, Mode, Partial, View};
pub use visit::Flow;
