//! The parts of the `llano` command. This is no public interface: it may change in any release.
#![doc(hidden)]
#![forbid(unsafe_code)]

pub mod engine;
