//! Errors in the input: the first one, and recovery from each.

mod ambiguity;
mod builder;
mod expected;
mod first_error;
mod follower;
mod guide;
mod on_trust;
mod open_nodes;
mod recovery;
mod repair;
mod reuse;
mod scout;

pub use ambiguity::describe;
pub use first_error::{Describe, first_error};
pub use guide::Attempt;
pub use recovery::{Head, Mended, recover};
pub use reuse::{Earlier, Stretches};
pub use scout::Drive;
