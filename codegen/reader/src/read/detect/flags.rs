//! Finds the uses of flags in a text. `%if X` and `[+X]` are notation only where `X` is a flag;
//! elsewhere they are a comment, tokens, or an optional `+ X`.

use super::lines::{first_line, lines};

/// The flags that the `%flag` lines of a text declare.
pub(in crate::read) fn declared(text: &str) -> impl Iterator<Item = &str> {
    lines(text).filter_map(|(_, line)| name_after(line.trim_start(), "%flag"))
}

fn name_after<'t>(text: &'t str, word: &str) -> Option<&'t str> {
    let rest = text.strip_prefix(word)?.strip_prefix([' ', '\t'])?;
    let mut names = rest
        .trim_start_matches([' ', '\t'])
        .split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-');
    names.next().filter(|name| !name.is_empty())
}

/// The offsets of the uses. `[+X]` is one only in the notation of standards.
pub(super) fn uses(text: &str, flags: &[String], is_standard: bool) -> Vec<usize> {
    if flags.is_empty() {
        return Vec::new();
    }
    let is_flag = |name: &str| flags.iter().any(|flag| flag == name);
    let is_use = |&at: &usize| {
        let rest = &text[at..];
        if rest.starts_with('%') {
            let mut words = ["%if", "%unless", "%with", "%without"].iter();
            return words.any(|word| name_after(rest, word).is_some_and(is_flag));
        }
        let is_test = |test: &str| test.trim().strip_prefix(['+', '~']).is_some_and(is_flag);
        // Directly after a name, the brackets hold its arguments.
        is_standard
            && rest[1..].starts_with(['+', '~'])
            && !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_')
            && first_line(&rest[1..])
                .split_once(']')
                .is_some_and(|(tests, _)| tests.split(',').all(is_test))
    };
    let signs = text.match_indices(['%', '[']);
    signs.map(|(at, _)| at).filter(is_use).collect()
}
