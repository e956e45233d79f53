//! Finds the conventions of a file: first from its lines, and then from the survey.

use super::lines::{first_line, is_capitalised, lines, parts, visible};
use crate::lean::{HashMap, HashSet, PushEach, StableSort};
use crate::read::class::{self, Backslash};
use crate::read::limits::MAX_CLASS_BYTES;
use crate::read::syntax::{
    Kind, Node, Outline, SetAside, Style, head_at, is_arrow, is_space, parse_prefix,
    with_angle_brackets,
};
use crate::source::{FileId, floor_boundary};

/// How far below `Author: ...` the first rule may be. That is room for a header's other fields and
/// a short licence.
const MAX_PREAMBLE_LINES: usize = 20;

/// What the starts of the lines show.
pub(super) fn guess(text: &str, set_aside: Vec<SetAside>) -> Style {
    let text = visible(text, &set_aside);
    let square_names = has_square_names(&text);
    let text = &if square_names {
        with_angle_brackets(&text)
    } else {
        text
    };
    let mut style = Style {
        set_aside,
        square_names,
        ..Style::default()
    };
    find_definer(text, &mut style);
    let mut names = HashSet::new();
    for (offset, line) in lines(text) {
        let trimmed = line.trim_start_matches(is_space);
        style.dash_comments |= trimmed.starts_with("-- ");
        style.semicolon_comments |= has_semicolon_comment(trimmed);
        if trimmed.starts_with('%') {
            names.extend(trimmed.split_whitespace().map(str::to_owned));
        } else if !trimmed.is_empty()
            && let Some(head) = head_at(&text[offset + line.len() - trimmed.len()..])
        {
            for token in head.tokens() {
                let is_padded_at_end = || token.inside().ends_with(char::is_whitespace);
                style.numbers |= token.kind() == Kind::number;
                style.bracketed_names |= token.is_bracketed();
                style.padded_names |= token.kind() == Kind::padded && is_padded_at_end();
                style.punctuated_names |= token.kind() == Kind::punctuated;
                names.extend(token.name());
            }
        }
    }
    style.raw_patterns = !names
        .iter()
        .any(|name| matches!(name.trim_end_matches('\''), "r" | "re"));
    style.repeated_definers = repeats_definer(text, &style, &names);
    style.classes = classes(text, |_, inside| class::is_unmistakable(inside));
    style
}

/// Whether the rules begin like `[name] ::=`.
fn has_square_names(text: &str) -> bool {
    let is_head = |line: &str| head_at(line).is_some_and(|head| !head.text().ends_with([':']));
    let lines = text.split('\n').map(str::trim_start);
    let square = lines.clone().filter(|line| {
        line.starts_with('[') && !is_head(line) && is_head(&with_angle_brackets(line))
    });
    let count = square.count();
    count > 1 && count > 2 * lines.filter(|line| is_head(line)).count()
}

/// A line that begins with `;` and text, or has `'x' ; two words`.
fn has_semicolon_comment(line: &str) -> bool {
    let Some((before, after)) = line.rsplit_once(';') else {
        return false;
    };
    let mut words = after.split_whitespace();
    let is_prose = words
        .next()
        .is_some_and(|word| word.chars().all(char::is_alphabetic))
        && words
            .next()
            .is_some_and(|word| word.starts_with(char::is_alphabetic));
    let follows_literal =
        before.ends_with(is_space) && before.trim_end().ends_with(['\'', '"', '’', '”', '`']);
    let text = line.strip_prefix(';').map(str::trim_start);
    follows_literal && is_prose
        || text.is_some_and(|text| !text.is_empty() && !text.starts_with(['/', '(', '#']))
}

/// Takes the definer of the first rule, and sets aside the captions above it, like `Author: me`.
fn find_definer(text: &str, style: &mut Style) {
    let mut offset = 0;
    loop {
        let preamble = parse_prefix(Kind::preamble, FileId(0), &text[offset..]);
        let is_head = |last: &Node<'_>| matches!(last.kind(), Kind::head | Kind::iso_head);
        let Some(head) = preamble.statements().last().filter(is_head) else {
            style.definer = rare_definer(text);
            break;
        };
        let definer = head.tokens().next_back().map_or("", Node::text);
        let (start, end) = (head.span().start as usize, head.span().end as usize);
        if definer != ":" || !is_caption(head.text(), &text[offset + end..]) {
            style.definer = Some(definer.to_owned());
            break;
        }
        let start = offset + start;
        offset = start + first_line(&text[start..]).len();
        style
            .set_aside
            .push_each(parts(text, start..offset, Kind::prose));
    }
    style.set_aside.stable_sort_by_key(|part| part.range.start);
}

/// Whether `head` and the rest of its line stand above a rule that no colon defines.
fn is_caption(head: &str, after: &str) -> bool {
    let begins_other_rule =
        |text: &str| head_at(text).is_some_and(|head| !head.text().ends_with(':'));
    let is_plain = |line: &str| !line.contains(['\'', '"', '|']);
    let line = first_line(after);
    let below = &after[line.len()..];
    if !is_plain(line) || begins_other_rule(below.trim_start()) {
        return is_plain(line);
    }
    let address = line.strip_prefix("//");
    if !is_capitalised(head) && !address.is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
    {
        return false;
    }
    let mut has_blank_line = false;
    for line in below
        .split('\n')
        .skip(1)
        .take(MAX_PREAMBLE_LINES)
        .map(str::trim)
    {
        if begins_other_rule(line) || !is_plain(line) {
            return has_blank_line && begins_other_rule(line);
        }
        has_blank_line |= line.is_empty();
    }
    false
}

/// In a file with none of the usual definers, the sign that most often follows a line's first word.
fn rare_definer(text: &str) -> Option<String> {
    let mut counts = HashMap::<&str, usize>::new();
    for (_, line) in lines(text) {
        let after_name = match line.trim_start().strip_prefix('<') {
            Some(rest) => rest.split_once('>').map(|parts| parts.1),
            None => line.trim_start().split_once(is_space).map(|parts| parts.1),
        };
        let sign = after_name.and_then(|rest| rest.split_whitespace().next());
        let is_definer = |sign: &&str| {
            !matches!(*sign, "<-" | "←")
                && (sign.starts_with("::")
                    || sign.contains(['=', '≔', '⩴', '≡', '➞', '➝', '⇾', '⟹', '⟼'])
                    || *sign == ":-")
                && !sign.contains(|c: char| c.is_alphanumeric() || c == ',')
        };
        if let Some(sign) = sign.filter(is_definer) {
            *counts.entry(sign).or_default() += 1;
        }
    }
    let most = counts.into_iter().max_by_key(|entry| (entry.1, entry.0));
    most.filter(|entry| entry.1 > 1)
        .map(|entry| entry.0.to_owned())
}

/// Whether a line begins with the definer, and the line above does not end in the name for it.
/// Below `name:`, an arrow will do too.
fn repeats_definer(text: &str, style: &Style, names: &HashSet<String>) -> bool {
    let Some(definer) = style
        .definer
        .as_deref()
        .filter(|definer| !is_arrow(definer))
    else {
        return false;
    };
    let begins_with_definer = |line: &str| {
        line.strip_prefix(definer)
            .is_some_and(|rest| rest.starts_with(is_space))
    };
    let filled = text
        .split('\n')
        .map(str::trim)
        .filter(|line| !line.is_empty());
    filled.clone().zip(filled.skip(1)).any(|(above, line)| {
        let last = above
            .rsplit(is_space)
            .next()
            .unwrap_or(above)
            .trim_matches(['<', '>']);
        let ends_in_new_name = last.starts_with(char::is_alphabetic) && !names.contains(last);
        let has_bullets = definer == ":"
            && above.ends_with(':')
            && line.split(is_space).next().is_some_and(is_arrow);
        has_bullets
            || begins_with_definer(line)
                && (begins_with_definer(above) || above.contains(definer) && !ends_in_new_name)
    })
}

/// The definer of most rules, if the first rule is only prose such as `x = a token`.
pub(super) fn prevailing_definer(outline: &Outline<'_>) -> Option<String> {
    let first = outline.definer()?.text();
    let definers = outline.rules.iter().map(|rule| rule.definer.text());
    let other = definers
        .clone()
        .find(|definer| !matches!(*definer, ":" | "=" | "@pass"))?;
    let count = |wanted| {
        definers
            .clone()
            .filter(|&definer| definer == wanted)
            .count()
    };
    (matches!(first, ":" | "=") && count(other) > count(first)).then(|| other.to_owned())
}

/// What only a file in EBNF can have.
pub(super) fn refine(style: &mut Style, outline: &Outline<'_>) {
    let has_no_escapes = |token: Node<'_>| match token.kind() {
        Kind::code_point => true,
        Kind::lone_character => token.text().contains('\\'),
        Kind::class => token.text().contains("#x"),
        _ => false,
    };
    if outline.tokens().any(has_no_escapes) || terminals(outline).is_some() {
        (style.backslash, style.bare_tokens) = (Backslash::Itself, false);
    }
    style.spaced_names = outline
        .rules
        .iter()
        .any(|rule| rule.head.kind() == Kind::iso_head);
    style.punctuated_names |= (style.bracketed_names || !style.bare_tokens)
        && outline
            .tokens()
            .any(|token| token.kind() == Kind::stray && token.text() == "<");
}

fn terminals(outline: &Outline<'_>) -> Option<usize> {
    let mut statements = outline.tree.statements();
    let mark = statements.find(|statement| statement.kind() == Kind::terminals)?;
    Some(mark.span().start as usize)
}

/// In a file that has character classes, `[eE]` is one too, unless `eE` is a name.
///
/// Once the file is known to be EBNF, `[01]` and `[а-я]` can be nothing else either.
pub(super) fn add_classes(style: &mut Style, outline: &Outline<'_>, is_ebnf: bool) {
    let text = visible(outline.tree.text(), &style.set_aside);
    let text = &if style.square_names {
        with_angle_brackets(&text)
    } else {
        text
    };
    let (terminals, names) = (terminals(outline), &outline.names);
    let is_likely =
        |inside: &str| is_ebnf && !names.contains(inside) && class::has_only_ranges(inside);
    let likely = classes(text, |_, inside| is_likely(inside));
    let shows_class = |token: Node<'_>| {
        token.kind() == Kind::class
            || token.is('[') && likely.binary_search(&(token.span().start as usize)).is_ok()
    };
    let is_terminal = |offset| terminals.is_some_and(|mark| mark < offset);
    let has_classes = outline.tokens().any(|token| {
        shows_class(token) || token.is('[') && is_terminal(token.span().start as usize)
    });
    style.classes = classes(text, |offset, inside| {
        let is_digits = is_ebnf && inside.len() > 1 && inside.bytes().all(|c| c.is_ascii_digit());
        is_terminal(offset)
            || is_likely(inside)
            || is_digits
            || has_classes && !names.contains(inside) && is_class_among_classes(inside, names)
            || !has_classes && class::is_unmistakable(inside)
    });
}

fn is_class_among_classes(inside: &str, names: &HashSet<String>) -> bool {
    let begins_with_symbol = || {
        let first = parse_prefix(Kind::first_symbol, FileId(0), inside);
        let name = first.text();
        // Nobody lists a character twice, so `[elements]` is a misspelt name.
        let has_repeats = || name.char_indices().any(|(at, c)| name[..at].contains(c));
        match first.tokens().next().map(Node::kind) {
            Some(Kind::name) => names.contains(name) || !name.contains('-') && has_repeats(),
            kind => kind.is_some(),
        }
    };
    class::is_unmistakable(inside) || !inside.contains(is_space) && !begins_with_symbol()
}

/// The offset of each `[` whose text up to the next `]` on its line passes the test. Those within
/// literals and comments do no harm.
fn classes(text: &str, is_class: impl Fn(usize, &str) -> bool) -> Vec<usize> {
    let mut offsets = Vec::new();
    for (line_start, line) in lines(text) {
        let mut start = line_start;
        for piece in line
            .split_inclusive(']')
            .filter(|piece| piece.ends_with(']'))
        {
            let mut openings = piece.match_indices('[').map(|found| found.0).peekable();
            let first = openings.peek().copied();
            for at in openings {
                let mut inside = &piece[at + 1..piece.len() - 1];
                if inside.len() >= MAX_CLASS_BYTES {
                    // Its start shows what it is, and the lowering names the limit.
                    let shown = &inside[..floor_boundary(inside, MAX_CLASS_BYTES)];
                    inside = shown
                        .rfind('-')
                        .and_then(|dash| shown.get(..dash + 2))
                        .unwrap_or(shown);
                    if Some(at) != first {
                        continue;
                    }
                }
                if !inside.is_empty() && is_class(start + at, inside) {
                    offsets.push(start + at);
                }
            }
            start += piece.len();
        }
    }
    offsets
}
