//! Turns JSON token text into values, for every contestant whose actions build a `Value`.
//!
//! The text must be a whole token that a strict lexer has already matched.

use serde_json::Number;

/// Decodes a string token, quotes included. Like serde_json, refuses an unpaired surrogate.
#[inline]
pub fn string(token: &str) -> Option<String> {
    let body = token.get(1..token.len().checked_sub(1)?)?;
    if has_backslash(body.as_bytes()) {
        unescape(body)
    } else {
        Some(body.to_owned())
    }
}

/// Converts a number token. Like serde_json, keeps integers exact and refuses infinities.
#[inline]
pub fn number(token: &str) -> Option<Number> {
    integer(token).or_else(|| Number::from_f64(fast_float2::parse(token).ok()?))
}

#[inline]
fn has_backslash(bytes: &[u8]) -> bool {
    // Most strings are too short to repay the indirect call into a vector search.
    if bytes.len() < 16 {
        bytes.contains(&b'\\')
    } else {
        memchr::memchr(b'\\', bytes).is_some()
    }
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut decoded = String::with_capacity(rest.len());
    while let Some(backslash) = memchr::memchr(b'\\', rest.as_bytes()) {
        decoded.push_str(&rest[..backslash]);
        let (character, after) = escape(&rest[backslash + 1..])?;
        decoded.push(character);
        rest = after;
    }
    decoded.push_str(rest);
    Some(decoded)
}

/// Reads what follows a backslash, and returns the character with the remaining text.
fn escape(text: &str) -> Option<(char, &str)> {
    let character = match *text.as_bytes().first()? {
        b'u' => return unicode_escape(&text[1..]),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        literal @ (b'"' | b'\\' | b'/') => char::from(literal),
        _ => return None,
    };
    Some((character, &text[1..]))
}

fn unicode_escape(text: &str) -> Option<(char, &str)> {
    let (first, rest) = code_unit(text)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some((character, rest));
    }
    let (second, rest) = code_unit(rest.strip_prefix("\\u")?)?;
    Some((char::decode_utf16([first, second]).next()?.ok()?, rest))
}

fn code_unit(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.split_at_checked(4)?;
    Some((u16::from_str_radix(digits, 16).ok()?, rest))
}

#[inline]
fn integer(token: &str) -> Option<Number> {
    match token.as_bytes() {
        [b'-', digits @ ..] => {
            // Only a float keeps the sign of `-0`.
            let magnitude = unsigned(digits).filter(|&magnitude| magnitude != 0)?;
            0_i64.checked_sub_unsigned(magnitude).map(Number::from)
        }
        digits => unsigned(digits).map(Number::from),
    }
}

#[inline]
fn unsigned(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0_u64, |value, byte| {
        let digit = char::from(*byte).to_digit(10)?;
        value.checked_mul(10)?.checked_add(digit.into())
    })
}
