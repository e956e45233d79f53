//! Reading grammars: each notation and habit, each directive and each message.

mod bundled;
mod corpus;
mod directives;
mod files;
mod habits;
mod mistakes;
mod rendering;
mod robustness;
mod support;
