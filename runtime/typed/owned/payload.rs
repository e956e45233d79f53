//! The values that the user's lexer gives to tokens.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::any::{Any, type_name};

/// The value that your own lexer has for a token, for [`OwnedParser::parse_from`](super::OwnedParser::parse_from).
#[derive(Debug)]
pub struct Payload(Box<dyn Any>, &'static str);

impl Payload {
    /// `V` must be the token's type in the owned types, which is `String` unless the build names another.
    pub fn new<V: Any>(value: V) -> Self {
        Self(Box::new(value), type_name::<V>())
    }

    pub(super) fn into_value<V: Any>(self) -> Result<V, String> {
        let (given, wanted) = (self.1, type_name::<V>());
        (self.0.downcast().map(|value| *value)).map_err(|_| {
            format!("the lexer's payload is a `{given}`, but this token's type is `{wanted}`")
        })
    }
}
