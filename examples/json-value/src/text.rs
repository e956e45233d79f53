//! What tokens mean. The lexer has already checked their form.

use serde_json::Number;

/// `None` if the number is beyond the range of a float.
pub fn number(token: &str) -> Option<Number> {
    let integer = match token.strip_prefix('-') {
        // Only a float can keep this sign.
        Some("0") => None,
        Some(_) => token.parse::<i64>().ok().map(Number::from),
        None => token.parse::<u64>().ok().map(Number::from),
    };
    integer.or_else(|| Number::from_f64(token.parse().ok()?))
}

/// `None` if an escape is half a surrogate pair.
pub fn string(token: &str) -> Option<String> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.as_bytes().contains(&b'\\') {
        return Some(rest.to_owned());
    }
    let mut decoded = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        decoded.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        decoded.push(escape(&mut rest)?);
    }
    decoded.push_str(rest);
    Some(decoded)
}

/// Takes one character's escapes off the front of `rest`.
fn escape(rest: &mut &str) -> Option<char> {
    let character = match rest.as_bytes()[1] {
        b'u' => {
            let units = std::iter::from_fn(|| code_unit(rest));
            return char::decode_utf16(units).next()?.ok();
        }
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        itself => char::from(itself),
    };
    *rest = &rest[2..];
    Some(character)
}

fn code_unit(rest: &mut &str) -> Option<u16> {
    let digits;
    (digits, *rest) = rest.strip_prefix("\\u")?.split_at(4);
    u16::from_str_radix(digits, 16).ok()
}
