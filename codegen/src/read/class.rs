//! Character classes in rules, as the W3C writes them: `[a-z]`, `[^#x0-#x1F"]`.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::quote::{code_point, escape};
use super::scan::Backslash;

pub(super) fn range(low: char, high: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(low, high)])
}

/// Whether the text between square brackets makes no sense as an optional part.
pub(super) fn is_unmistakable(inside: &str) -> bool {
    if inside.starts_with('^') || inside.starts_with("#x") {
        return true;
    }
    if inside.contains(char::is_whitespace) {
        return inside.contains('\\') && !inside.contains(['\'', '"']);
    }
    let is_range = |low: u8, high: u8| {
        let kinds = [
            u8::is_ascii_digit,
            u8::is_ascii_lowercase,
            u8::is_ascii_uppercase,
        ];
        low < high && kinds.iter().any(|kind| kind(&low) && kind(&high))
    };
    let mut rest = inside.as_bytes();
    loop {
        rest = match rest {
            [] => return !inside.is_empty(),
            [low, b'-', high, rest @ ..] if is_range(*low, *high) => rest,
            [b'\\', _, rest @ ..] => rest,
            [c, rest @ ..] if c.is_ascii_punctuation() && !b"'\"`[".contains(c) => rest,
            _ => return false,
        }
    }
}

/// The class that the text between square brackets stands for, or what is wrong with it.
pub(super) fn parse(inside: &str, backslash: Backslash) -> Result<ClassUnicode, String> {
    // Nobody lists the backslash twice, so `[\r\n]` has escapes in any file.
    let backslash = if inside.matches('\\').count() > 1 {
        Backslash::Escapes
    } else {
        backslash
    };
    let negated = inside.strip_prefix('^').filter(|rest| !rest.is_empty());
    let mut rest = negated.unwrap_or(inside);
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        let low = member(&mut rest, backslash)?;
        let mut high = low;
        // Nobody lists the space twice, so `#x20 - #x7E` is a range too.
        let after_dash = ["-", " - ", " to "]
            .iter()
            .find_map(|dash| rest.strip_prefix(dash));
        if let Some(after) = after_dash.filter(|after| !after.is_empty()) {
            rest = after;
            high = member(&mut rest, backslash)?;
        }
        if low > high {
            return Err(format!("the range `{low}-{high}` runs backwards"));
        }
        ranges.push(ClassUnicodeRange::new(low, high));
    }
    let mut class = ClassUnicode::new(ranges);
    if negated.is_some() {
        class.negate();
    }
    Ok(class)
}

fn member(rest: &mut &str, backslash: Backslash) -> Result<char, String> {
    if let Some(hex) = rest.strip_prefix("#x") {
        let after = hex.trim_start_matches(|c: char| c.is_ascii_hexdigit());
        let digits = &hex[..hex.len() - after.len()];
        if !digits.is_empty() {
            *rest = after;
            return code_point(digits).ok_or_else(|| format!("`#x{digits}` is not a character"));
        }
    }
    let mut chars = rest.chars();
    let mut c = chars.next().unwrap_or('-');
    if c == '\\' && backslash == Backslash::Escapes {
        if let Some((escaped, after)) = escape(chars.as_str()) {
            *rest = after;
            return Ok(escaped);
        }
        c = chars.next().unwrap_or(c);
        if c.is_alphanumeric() {
            return Err(format!(
                "`\\{c}` means nothing in a class; it needs a `/pattern/`"
            ));
        }
    }
    *rest = chars.as_str();
    Ok(c)
}
