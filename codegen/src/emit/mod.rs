//! Rust text for an analysed grammar.
