//! Helpers that the tests share.

pub mod earley;
pub mod generated;
mod load;
pub mod model;
pub mod mutate;
mod outcome;
mod random_grammar;
mod sample;

pub use llano::__private::command::Leaked as Loaded;
pub use llano_test_support::{Random, ScratchCrate, repository, test_size};
pub use load::{Built, compile, compile_file, messages};
pub use outcome::{AnyParser, Failure, Outcome, Visit};
pub use random_grammar::random_grammar;
pub use sample::Sampler;
