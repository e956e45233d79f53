//! Builds the bundled grammars whose features are on.

fn main() {}
