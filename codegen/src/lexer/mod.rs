//! The automaton that finds tokens.
