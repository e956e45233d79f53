//! One binary for the whole suite, since each would have to link every generated parser.

mod cargo;
mod chunks;
mod corpus;
mod engines;
mod generated_code;
mod growth;
mod imports;
mod longest_match;
mod lua;
mod many_keywords;
mod messages;
mod outputs;
mod precedence;
mod sets;
mod textbook;
mod tokens;
mod trees;
