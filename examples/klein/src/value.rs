//! Klein's values.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

#[derive(Clone, Copy)]
pub enum Value {
    Integer(i64),
    Boolean(bool),
}

impl FromStr for Value {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let value = text
            .parse()
            .map(Self::Integer)
            .or_else(|_| text.parse().map(Self::Boolean));
        value.map_err(|_| format!("`{text}` is neither a 64-bit integer nor a boolean"))
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Boolean(boolean) => boolean.fmt(f),
        }
    }
}
