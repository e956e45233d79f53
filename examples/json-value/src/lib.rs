//! Reads JSON into a `serde_json::Value`, with no tree in between.
//!
//! It differs from `serde_json::from_str` in two deliberate ways. Floats are always rounded
//! correctly, as serde_json's are only with its feature `float_roundtrip`. And the limit on
//! nesting counts rules, so it is a few hundred brackets where serde_json's is 127.

mod text;
mod value;

mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

pub use json::Error;

/// The parser does not recurse, but dropping or printing a `Value` does.
const MAX_DEPTH: usize = 1000;

pub fn from_str(text: &str) -> Result<serde_json::Value, Error> {
    let parser = json::typed_parser().max_depth(MAX_DEPTH);
    Ok(parser.evaluate(text, &mut value::ValueBuilder)?)
}
