//! The parser that pest derives.

#[derive(pest_derive::Parser)]
#[grammar = "json/pairs.pest"]
pub struct JsonParser;
