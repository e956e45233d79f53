//! A user's types and functions for the tokens of the module `interned`.

use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::str::FromStr;

/// Each name once, in the order of its first use.
#[derive(Default)]
pub struct Names(pub Vec<String>);

/// A number that has no `Display`, and whose error has none.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Byte(pub u8);

impl FromStr for Byte {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        text.parse().map(Self).map_err(drop)
    }
}

#[expect(
    clippy::unnecessary_wraps,
    reason = "a function for a token gives a `Result`"
)]
pub(crate) fn intern(names: &mut Names, text: &str) -> Result<usize, Infallible> {
    Ok(names
        .0
        .iter()
        .position(|name| name == text)
        .unwrap_or_else(|| {
            names.0.push(text.into());
            names.0.len() - 1
        }))
}

#[expect(
    clippy::trivially_copy_pass_by_ref,
    reason = "a printer takes a reference"
)]
pub(crate) fn name(names: &Names, number: &usize) -> String {
    names.0[*number].clone()
}

/// It panics on a string with no end, which it must never get.
pub(crate) fn unescape(_: &mut Names, text: &str) -> Result<String, &'static str> {
    let body = text[1..].strip_suffix('"').unwrap().replace("\\n", "\n");
    if body.contains('\\') {
        Err("unknown escape")
    } else {
        Ok(body)
    }
}
