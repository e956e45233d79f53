//! ANTLR's literals and sets of characters.

use crate::diagnostic::Code;
use crate::lean::PushEach;
use crate::read::notations::translation::{characters_between, pattern_range};
use crate::read::report::{Fallible, at};
use crate::read::syntax::Node;

#[derive(Clone, Default)]
pub(super) struct Set {
    pub ranges: Vec<(char, char)>,
    /// Unicode properties, as the inside of a class writes them.
    pub properties: Vec<String>,
    pub is_negated: bool,
}

impl Set {
    /// With `ignores_case`, a range from letter to letter is there in both cases.
    pub fn add(&mut self, low: u32, high: u32, ignores_case: bool) {
        let Some((low, high)) = characters_between(low, high) else {
            return;
        };
        let (small, capital) = ((lower(low), lower(high)), (upper(low), upper(high)));
        let length = |(low, high): (char, char)| u32::from(high).checked_sub(low.into());
        let is_mixed = (small.0 == low) != (small.1 == high);
        if ignores_case && small != capital && !is_mixed && length(small) == length(capital) {
            self.ranges.push_each(
                [small, capital]
                    .into_iter()
                    .filter(|&range| length(range).is_some()),
            );
        } else {
            self.ranges.push((low, high));
        }
    }

    pub fn pattern(&self) -> String {
        let ranges = self
            .ranges
            .iter()
            .map(|&(low, high)| pattern_range(low, high));
        let inside: String = ranges.chain(self.properties.iter().cloned()).collect();
        match (self.is_negated, &self.ranges[..]) {
            (true, _) if inside.is_empty() => "(?s:.)".to_owned(),
            (false, _) if inside.is_empty() => r"[^\s\S]".to_owned(),
            (true, _) => format!("[^{inside}]"),
            (false, [(low, high)]) if low == high && self.properties.is_empty() => inside,
            (false, _) => format!("[{inside}]"),
        }
    }
}

/// A letter whose other case is several letters, such as `ß`, stays as it is.
fn only(mut mapped: impl ExactSizeIterator<Item = char>, letter: char) -> char {
    (mapped.len() == 1)
        .then(|| mapped.next())
        .flatten()
        .unwrap_or(letter)
}

fn lower(letter: char) -> char {
    only(letter.to_lowercase(), letter)
}

fn upper(letter: char) -> char {
    only(letter.to_uppercase(), letter)
}

/// Reads one code point, escaped or not, off the front of `text`.
fn code_point(text: &mut &str, token: Node<'_>) -> Fallible<u32> {
    let mut characters = text.chars();
    let (first, second) = (characters.next(), characters.clone().next());
    let (code, rest) = match (first, second) {
        (Some('\\'), Some('u')) => {
            let rest = &text[2..];
            let split = match rest.strip_prefix('{') {
                Some(braced) => braced.split_once('}'),
                None => rest.split_at_checked(4),
            };
            let read = split
                .and_then(|(digits, rest)| Some((u32::from_str_radix(digits, 16).ok()?, rest)));
            read.filter(|&(code, _)| code <= char::MAX.into()).ok_or_else(|| {
                at(token.span(), Code::Syntax, r"a `\u` in this is no character")
                    .help(r"write four hexadecimal digits, as in `\u00E9`, or braces, as in `\u{1F600}`")
            })?
        }
        (Some('\\'), Some(escaped)) => {
            let meant = match escaped {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'b' => '\u{8}',
                'f' => '\u{C}',
                _ if escaped.is_alphanumeric() => {
                    let error = at(
                        token.span(),
                        Code::Syntax,
                        format!(r"there is no escape `\{escaped}`"),
                    );
                    return Err(error.help(r"write `\\` for a backslash").into());
                }
                _ => escaped,
            };
            (meant.into(), &text[1 + escaped.len_utf8()..])
        }
        _ => (first.map_or(0, u32::from), characters.as_str()),
    };
    *text = rest;
    Ok(code)
}

/// The code points of a literal. Two surrogates in a row are one.
pub(super) fn code_points(literal: Node<'_>) -> Fallible<Vec<u32>> {
    let (mut text, mut codes) = (literal.inside(), Vec::new());
    while !text.is_empty() {
        match (code_point(&mut text, literal)?, codes.last_mut()) {
            (low @ 0xDC00..0xE000, Some(high @ 0xD800..0xDC00)) => {
                *high = 0x1_0000 + ((*high - 0xD800) << 10) + (low - 0xDC00);
            }
            (code, _) => codes.push(code),
        }
    }
    if codes.is_empty() {
        let error = at(literal.span(), Code::Syntax, "a literal cannot be empty");
        return Err(error.help("leave it out").into());
    }
    Ok(codes)
}

/// Adds the members of `[a-z\p{L}]` to `set`.
pub(super) fn add_members(set: &mut Set, token: Node<'_>, ignores_case: bool) -> Fallible<()> {
    let mut text = token.inside();
    while !text.is_empty() {
        let opening = text
            .get(..3)
            .filter(|start| matches!(*start, r"\p{" | r"\P{"));
        if let Some((opening, (name, rest))) =
            opening.and_then(|start| Some((start, text[3..].split_once('}')?)))
        {
            let members = property(name).ok_or_else(|| {
                at(
                    token.span(),
                    Code::Unsupported,
                    format!("Llano does not know the Unicode property `{name}`"),
                )
                .note("it knows general categories, scripts and binary properties, but no blocks")
                .help(r"write the range of characters, as in `[\u0370-\u03FF]`")
            })?;
            set.properties.push(match opening {
                r"\p{" => members,
                _ => format!("[^{members}]"),
            });
            text = rest;
            continue;
        }
        let low = code_point(&mut text, token)?;
        let mut high = low;
        if let Some(rest) = text.strip_prefix('-').filter(|rest| !rest.is_empty()) {
            text = rest;
            high = code_point(&mut text, token)?;
        }
        if high < low {
            let error = at(
                token.span(),
                Code::Syntax,
                "a range in this set runs backwards",
            );
            return Err(error
                .help(r"swap its ends, or write `\-` for a hyphen")
                .into());
        }
        set.add(low, high, ignores_case);
    }
    Ok(())
}

/// The inside of a class for one of ANTLR's Unicode properties.
fn property(name: &str) -> Option<String> {
    let plain = name.to_lowercase().replace(['_', '-'], "");
    let members = match &*plain {
        "emojipresentation=emojidefault" => r"\p{Emoji_Presentation}".to_owned(),
        "emojipresentation=textdefault" => r"[\p{Emoji}--\p{Emoji_Presentation}]".to_owned(),
        "emojipresentation=text" => r"\P{Emoji}".to_owned(),
        "emojirk" => r"\p{Regional_Indicator}*#0-9\xA9\xAE\x{2122}\x{3030}\x{303D}".to_owned(),
        "emojinrk" => format!(r"[\p{{Emoji}}--[{}]]", property("EmojiRK")?),
        // POSIX's classes, as annex C of UTS #18 defines them.
        "alnum" => r"\p{Alphabetic}\p{Nd}".to_owned(),
        "blank" => r"\p{Zs}\t".to_owned(),
        "xdigit" => r"\p{Nd}\p{Hex_Digit}".to_owned(),
        "graph" => r"[^\p{White_Space}\p{Cc}\p{Cn}]".to_owned(),
        "print" => format!(r"{}\p{{Zs}}", property("graph")?),
        // Surrogates, and the values that Unicode 11 left with no members.
        "cs" | "surrogate" => String::from(r"[^\s\S]"),
        _ if ["ebase", "emodifier", "glueafterzwj", "ebasegaz"]
            .iter()
            .any(|value| plain.strip_prefix("graphemeclusterbreak=") == Some(value)) =>
        {
            String::from(r"[^\s\S]")
        }
        _ => format!(r"\p{{{name}}}"),
    };
    regex_syntax::parse(&format!("[{members}]"))
        .ok()
        .map(|_| members)
}
