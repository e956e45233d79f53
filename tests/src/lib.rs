//! Helpers that the tests share.

pub mod earley;
pub mod generated;
mod load;
pub mod mutate;
mod outcome;
mod random;
mod random_grammar;
mod sample;

pub use load::{Built, compile, compile_file, messages, repository};
pub use outcome::{AnyParser, Failure, Outcome, Visit};
pub use random::Random;
pub use random_grammar::random_grammar;
pub use sample::Sampler;
