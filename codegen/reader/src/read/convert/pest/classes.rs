//! Sets of characters: pest's built-in ones, their algebra, and how a pattern writes them.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::lean::{CollectVec, PushEach};
use crate::read::notations::{pattern_character, pattern_range};

/// A class with more ranges is written with the Unicode properties that it is made of.
const MAX_PLAIN_RANGES: usize = 12;

pub(super) fn of(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(
        ranges
            .iter()
            .map(|&(low, high)| ClassUnicodeRange::new(low, high)),
    )
}

pub(super) fn all() -> ClassUnicode {
    of(&[('\0', char::MAX)])
}

/// pest ignores the case of ASCII letters only.
pub(super) fn of_character(c: char, ignores_case: bool) -> ClassUnicode {
    let other = if ignores_case {
        c.to_ascii_uppercase()
    } else {
        c
    };
    of(&[(c, c), (other, other)])
}

pub(super) fn is_empty(class: &ClassUnicode) -> bool {
    class.ranges().is_empty()
}

pub(super) fn contains(class: &ClassUnicode, c: char) -> bool {
    let ranges = class.ranges();
    let range = ranges.get(ranges.partition_point(|range| range.end() < c));
    range.is_some_and(|range| range.start() <= c)
}

pub(super) fn overlap(one: &ClassUnicode, other: &ClassUnicode) -> bool {
    let others = other.ranges();
    one.iter().any(|range| {
        let next = others.get(others.partition_point(|next| next.end() < range.start()));
        next.is_some_and(|next| next.start() <= range.end())
    })
}

pub(super) fn is_subset(part: &ClassUnicode, whole: &ClassUnicode) -> bool {
    let wholes = whole.ranges();
    part.iter().all(|range| {
        let next = wholes.get(wholes.partition_point(|next| next.end() < range.start()));
        next.is_some_and(|next| next.start() <= range.start() && range.end() <= next.end())
    })
}

/// Tells whether `class` has grown.
pub(super) fn add(class: &mut ClassUnicode, more: &ClassUnicode) -> bool {
    let grows = !is_subset(more, class);
    if grows {
        class.union(more);
    }
    grows
}

pub(super) fn both(one: &ClassUnicode, other: &ClassUnicode) -> ClassUnicode {
    let mut class = one.clone();
    if !is_subset(one, other) {
        class.intersect(other);
    }
    class
}

pub(super) fn without(one: &ClassUnicode, other: &ClassUnicode) -> ClassUnicode {
    let mut class = one.clone();
    if overlap(one, other) {
        class.difference(other);
    }
    class
}

/// The largest parts of `whole` that none of `classes` divides.
pub(super) fn partition(whole: ClassUnicode, classes: &[ClassUnicode]) -> Vec<ClassUnicode> {
    let mut parts = vec![whole];
    for class in classes {
        for index in 0..parts.len() {
            if overlap(class, &parts[index]) && !is_subset(&parts[index], class) {
                parts.push(both(class, &parts[index]));
                parts[index].difference(class);
            }
        }
    }
    parts.retain(|part| !is_empty(part));
    parts
}

pub(super) fn ascii(name: &str) -> Option<ClassUnicode> {
    Some(of(match name {
        "ANY" => &[('\0', char::MAX)],
        "ASCII" => &[('\0', '\x7F')],
        "ASCII_DIGIT" => &[('0', '9')],
        "ASCII_NONZERO_DIGIT" => &[('1', '9')],
        "ASCII_BIN_DIGIT" => &[('0', '1')],
        "ASCII_OCT_DIGIT" => &[('0', '7')],
        "ASCII_HEX_DIGIT" => &[('0', '9'), ('A', 'F'), ('a', 'f')],
        "ASCII_ALPHA_LOWER" => &[('a', 'z')],
        "ASCII_ALPHA_UPPER" => &[('A', 'Z')],
        "ASCII_ALPHA" => &[('A', 'Z'), ('a', 'z')],
        "ASCII_ALPHANUMERIC" => &[('0', '9'), ('A', 'Z'), ('a', 'z')],
        _ => return None,
    }))
}

/// The Unicode property, category or script that pest calls so, and how a pattern writes it.
pub(super) fn property(name: &str) -> Option<(String, ClassUnicode)> {
    // pest has no short names such as `L` or `ZS`, but for one script.
    if name.contains(|c: char| !c.is_ascii_uppercase() && c != '_')
        || name.len() < 3 && name != "YI"
    {
        return None;
    }
    let word = |word: &str| match word {
        "" | "ID" | "XID" => word.to_owned(),
        _ => word[..1].to_owned() + &word[1..].to_ascii_lowercase(),
    };
    let written = format!(
        "\\p{{{}}}",
        name.split('_').map(word).collect_vec().join("_")
    );
    let class = match regex_syntax::parse(&written).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        Ok(HirKind::Literal(one)) => {
            of_character(std::str::from_utf8(&one.0).ok()?.chars().next()?, false)
        }
        _ if name == "SURROGATE" => ClassUnicode::empty(),
        _ => return None,
    };
    Some((written, class))
}

/// The shortest way that it finds to write a class in a pattern.
pub(super) fn pattern(class: &ClassUnicode, properties: &[(String, ClassUnicode)]) -> String {
    let others = without(&all(), class);
    match class.ranges() {
        [] => return "[a&&b]".to_owned(),
        [only] if only.len() == 1 => return pattern_character(only.start()),
        _ if is_empty(&others) => return "(?s:.)".to_owned(),
        _ => {}
    }
    if let Some((written, _)) = properties.iter().find(|property| property.1 == *class) {
        return written.clone();
    }
    let (plain, negated) = (
        members(class, properties),
        format!("^{}", members(&others, properties)),
    );
    format!(
        "[{}]",
        if negated.len() < plain.len() {
            negated
        } else {
            plain
        }
    )
}

fn members(class: &ClassUnicode, properties: &[(String, ClassUnicode)]) -> String {
    let (mut parts, mut covered) = (Vec::new(), ClassUnicode::empty());
    for (written, property) in properties {
        let gain = both(&without(property, &covered), class).ranges().len();
        if class.ranges().len() > MAX_PLAIN_RANGES
            && without(property, class).ranges().len() < gain.min(MAX_PLAIN_RANGES)
        {
            parts.push(written.clone());
            covered.union(property);
        }
    }
    let excess = without(&covered, class);
    parts.push(ranges(&without(class, &covered)));
    parts.push_each((!is_empty(&excess)).then(|| format!("--[{}]", ranges(&excess))));
    parts.concat()
}

fn ranges(class: &ClassUnicode) -> String {
    let member = |c: char| match c {
        '!'..='~' if !"\\[]^-&~/".contains(c) => c.to_string(),
        _ => pattern_character(c),
    };
    let range = |range: &ClassUnicodeRange| match range.len() {
        1 => member(range.start()),
        2 => member(range.start()) + &member(range.end()),
        _ => pattern_range(range.start(), range.end()),
    };
    class.iter().map(range).collect()
}
