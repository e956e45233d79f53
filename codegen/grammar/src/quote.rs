//! Escapes in literals and names, read and written.

use crate::diagnostic::printable;

/// A literal as the EBNF notation reads it back.
pub fn quote_literal(text: &str) -> String {
    let quote = if text.contains('\'') && !text.contains('"') {
        '"'
    } else {
        '\''
    };
    let mut quoted = String::from(quote);
    for c in text.chars() {
        match c {
            '\\' => quoted.push_str("\\\\"),
            // `\'` at the start of a literal could be taken for a lone backslash.
            _ if c == quote => quoted.push_str("\\x27"),
            _ => quoted.push_str(&printable(c.encode_utf8(&mut [0; 4]))),
        }
    }
    quoted.push(quote);
    quoted
}

/// The name of a rule or a token as the EBNF notation reads it back.
pub fn quote_name(name: &str) -> String {
    let is_word = |part: &str| !part.is_empty() && part.chars().all(unicode_ident::is_xid_continue);
    if name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && name.trim_end_matches('\'').split('-').all(is_word)
    {
        return name.to_owned();
    }
    let mut quoted = String::from("<");
    let mut after_word = false;
    for (at, c) in name.char_indices() {
        let is_word = unicode_ident::is_xid_continue(c);
        let inner_gap = after_word && matches!(c, ' ' | '-') && at + 1 < name.len();
        match c {
            _ if is_word || inner_gap => quoted.push(c),
            _ if c.is_ascii_graphic() && c != '<' => quoted.extend(['\\', c]),
            _ => quoted.push_str(&format!("\\u{{{:X}}}", c as u32)),
        }
        after_word = is_word;
    }
    quoted + ">"
}

/// A name that no directive takes for one of its own words.
pub fn directive_name(name: &str) -> String {
    if is_reserved(name) {
        format!("<{name}>")
    } else {
        quote_name(name)
    }
}

/// Whether the word begins a part of a token's declaration.
pub fn is_reserved(word: &str) -> bool {
    matches!(word, "as" | "in" | "push" | "pop" | "nested" | "until")
}

/// The name between angle brackets, with each run of white space as one space.
pub fn unquote_name(written: &str) -> String {
    let mut inner = written.chars();
    inner.next();
    inner.next_back();
    let mut name = String::new();
    let mut gap = false;
    while let Some(c) = inner.next() {
        if c.is_whitespace() {
            gap = true;
            continue;
        }
        if std::mem::take(&mut gap) && !name.is_empty() {
            name.push(' ');
        }
        if c != '\\' {
            name.push(c);
        } else if let Some((escaped, rest)) = escape(inner.as_str()) {
            name.push(escaped);
            inner = rest.chars();
        } else {
            name.extend(inner.next());
        }
    }
    name
}

/// The text that the inside of a literal stands for, unless it has an unknown escape.
pub fn unescape(mut written: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escaped)) = written.split_once('\\') {
        let (c, rest) = escape(escaped)?;
        text.push_str(plain);
        text.push(c);
        written = rest;
    }
    Some(text + written)
}

/// Reads what follows a backslash, and returns the character with the text after it.
pub fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let (digits, rest) = match letter {
        "n" => return Some(('\n', rest)),
        "r" => return Some(('\r', rest)),
        "t" => return Some(('\t', rest)),
        "0" => return Some(('\0', rest)),
        "\\" | "'" | "\"" => return Some((letter.parse().ok()?, rest)),
        "x" => rest.split_at_checked(2)?,
        "u" if rest.starts_with('{') => rest[1..].split_once('}')?,
        "u" => rest.split_at_checked(4)?,
        _ => return None,
    };
    Some((code_point(digits)?, rest))
}

pub fn code_point(hex: &str) -> Option<char> {
    let number = u32::from_str_radix(hex, 16)
        .ok()
        .filter(|_| !hex.starts_with('+'))?;
    char::from_u32(number)
}

/// A regular expression between slashes, on one line.
pub fn quote_pattern(pattern: &str) -> String {
    format!("/{}/", printable(&pattern.replace('/', "\\/")))
}
