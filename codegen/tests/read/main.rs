//! Reading grammars: each notation and habit, each directive and each message.

mod bundled;
mod support;
