//! Sentences and derivations of a grammar as written.
