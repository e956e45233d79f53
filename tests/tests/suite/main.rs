//! One binary for the whole suite, since each would have to link every generated parser.

mod engines;
mod growth;
mod messages;
mod precedence;
mod random_grammars;
mod sets;
mod textbook;
