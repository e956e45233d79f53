//! Reading grammars: each notation and habit, each directive and each message.
// Users do not compile the tests.
#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

mod bundled;
mod corpus;
mod dialects;
mod directives;
mod files;
mod fixes;
mod guards;
mod habits;
mod mistakes;
mod relatives;
mod rendering;
mod robustness;
mod standard;
mod support;
mod syntax;
mod wrappers;
