//! Character classes in rules, as the W3C writes them: `[a-z]`, `[^#x0-#x1F"]`.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::quote::{code_point, escape};
use crate::lean::CollectVec;

/// What a backslash means in the literals and classes of rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Backslash {
    #[default]
    Escapes,
    /// As in the W3C's notation.
    Itself,
}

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

/// Whether it holds ranges in any script, and beside them nothing that could spell a name.
pub(super) fn has_only_ranges(inside: &str) -> bool {
    let is_range = |low: char, high: char| {
        low < high
            && low.is_ascii() == high.is_ascii()
            && low.is_alphanumeric()
            && low.is_numeric() == high.is_numeric()
            && low.is_uppercase() == high.is_uppercase()
    };
    let characters = inside.chars().collect_vec();
    let (mut rest, mut ranges) = (&characters[..], 0);
    loop {
        rest = match *rest {
            [] => return ranges > 0,
            [low, '-', high, ref rest @ ..]
            | [low, '.', '.', high, ref rest @ ..]
            | [low, '.', '.', '.', high, ref rest @ ..]
                if is_range(low, high) =>
            {
                ranges += 1;
                rest
            }
            ['\\', _, ref rest @ ..] => rest,
            [c, ref rest @ ..] if ranges > 0 && !c.is_ascii_alphabetic() => rest,
            [' ' | '_', ref rest @ ..] => rest,
            _ => return false,
        }
    }
}

/// Whether it is `\d`, `\w`, `\s`, `\p{L}` or the opposite of one.
pub(super) fn is_shorthand(escape: &str) -> bool {
    matches!(escape.as_bytes(), [b'\\', letter, ..] if b"dDwWsSpP".contains(letter))
}

pub(super) fn has_shorthand(inside: &str) -> bool {
    let mut backslashes = inside.match_indices('\\');
    backslashes.any(|(at, _)| is_shorthand(&inside[at..]))
}

/// Nobody lists the full stop twice, so `0..9` is a range.
fn after_dots(low: char, rest: &str) -> Option<&str> {
    let after = rest.strip_prefix("...").or(rest.strip_prefix(".."))?;
    let is_high = |high: char| high.is_alphanumeric() && low < high;
    (low.is_alphanumeric() && after.starts_with(is_high)).then_some(after)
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
            .find_map(|dash| rest.strip_prefix(dash))
            .or_else(|| after_dots(low, rest));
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
