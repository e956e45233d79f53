//! Patterns in the syntax of Oniguruma, which TextMate grammars use. The reader bounds their depth.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// A form with more alternatives than this stays one pattern, since each is tried at each place.
const MAX_ALTERNATIVES: usize = 16;

pub fn literal(text: &str) -> String {
    text.chars().map(character).collect()
}

fn character(character: char) -> String {
    match character {
        _ if character.is_ascii_alphanumeric() || "_'\"`<>".contains(character) => character.into(),
        _ if character.is_ascii_punctuation() => format!("\\{character}"),
        _ => format!("\\x{{{:X}}}", u32::from(character)),
    }
}

/// An editor matches characters, so any byte beyond ASCII stands for every character beyond it.
fn ranges(class: &Class) -> Vec<(char, char)> {
    match class {
        Class::Unicode(class) => class.iter().map(|it| (it.start(), it.end())).collect(),
        Class::Bytes(class) => {
            let end = |byte: u8| {
                if byte.is_ascii() {
                    byte.into()
                } else {
                    char::MAX
                }
            };
            class
                .iter()
                .map(|it| (it.start().min(0x80).into(), end(it.end())))
                .collect()
        }
    }
}

/// Groups capture only if `captures`.
pub fn pattern(hir: &Hir, captures: bool) -> String {
    let each = |parts: &[Hir]| Vec::from_iter(parts.iter().map(|it| pattern(it, captures)));
    match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Literal(bytes) => literal(&String::from_utf8_lossy(&bytes.0)),
        HirKind::Class(class) if class.is_empty() => "(?!)".to_owned(),
        HirKind::Class(class) => {
            let range = |(low, high): (char, char)| match low == high {
                true => character(low),
                false => format!("{}-{}", character(low), character(high)),
            };
            format!(
                "[{}]",
                String::from_iter(ranges(class).into_iter().map(range))
            )
        }
        HirKind::Look(Look::Start) => r"\A".to_owned(),
        HirKind::Look(Look::StartLF | Look::StartCRLF) => "^".to_owned(),
        HirKind::Look(Look::End | Look::EndLF | Look::EndCRLF) => "$".to_owned(),
        HirKind::Look(Look::WordAsciiNegate | Look::WordUnicodeNegate) => r"\B".to_owned(),
        HirKind::Look(_) => r"\b".to_owned(),
        HirKind::Repetition(repeated) => {
            let count = match (repeated.min, repeated.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            let (inner, lazy) = (pattern(&repeated.sub, captures), !repeated.greedy);
            format!("(?:{inner}){count}{}", if lazy { "?" } else { "" })
        }
        HirKind::Capture(group) if captures => format!("({})", pattern(&group.sub, captures)),
        HirKind::Capture(group) => pattern(&group.sub, captures),
        HirKind::Concat(parts) => each(parts).concat(),
        HirKind::Alternation(parts) => format!("(?:{})", each(parts).join("|")),
    }
}

/// A short match, which is a letter or a digit where it can be.
pub fn example(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(bytes) => String::from_utf8_lossy(&bytes.0).into_owned(),
        HirKind::Class(class) => {
            let usual = ['a', 'A', '1', ' ']
                .into_iter()
                .find(|&it| holds(class, it));
            String::from_iter(usual.or(ranges(class).first().map(|range| range.0)))
        }
        // More would tell no more about the kind of token.
        HirKind::Repetition(it) => example(&it.sub).repeat(it.min.min(3) as usize),
        HirKind::Capture(group) => example(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(example).collect(),
        HirKind::Alternation(parts) => {
            (parts.iter().map(example).min_by_key(String::len)).unwrap_or_default()
        }
    }
}

fn holds(class: &Class, character: char) -> bool {
    (ranges(class).iter()).any(|&(low, high)| (low..=high).contains(&character))
}

pub fn has_part(hir: &Hir, is_wanted: &dyn Fn(&Hir) -> bool) -> bool {
    is_wanted(hir) || hir.kind().subs().iter().any(|it| has_part(it, is_wanted))
}

/// The body of a repetition that can go on for any number of lines.
pub fn repeated_over_lines(hir: &Hir) -> Option<&Hir> {
    let is_line_end = |part: &Hir| match part.kind() {
        HirKind::Literal(bytes) => bytes.0.contains(&b'\n'),
        HirKind::Class(class) => holds(class, '\n'),
        _ => false,
    };
    match hir.kind() {
        HirKind::Repetition(it) if it.max.is_none() && has_part(&it.sub, &is_line_end) => {
            Some(&it.sub)
        }
        _ => None,
    }
}

/// The pattern as a choice of sequences, in which what can span lines is an item of its own.
pub fn sequences(hir: &Hir) -> Vec<Vec<Hir>> {
    let found = match hir.kind() {
        _ if !has_part(hir, &|part| repeated_over_lines(part).is_some()) => Vec::new(),
        HirKind::Capture(group) => sequences(&group.sub),
        HirKind::Alternation(parts) => parts.iter().flat_map(sequences).collect(),
        HirKind::Concat(parts) => parts.iter().fold(vec![Vec::new()], |starts, part| {
            let mut ends = sequences(part);
            if starts.len() * ends.len() > MAX_ALTERNATIVES {
                ends = vec![vec![part.clone()]];
            }
            let join =
                |start: &Vec<Hir>| Vec::from_iter(ends.iter().map(|it| [&**start, it].concat()));
            starts.iter().flat_map(join).collect()
        }),
        _ => Vec::new(),
    };
    match found.len() {
        1..=MAX_ALTERNATIVES => found,
        _ => vec![vec![hir.clone()]],
    }
}
