//! What pest is given: a line that states the file's style, and then its text with some marks.

use super::{Outline, SetAside};
use crate::lean::{CollectVec, PushEach, StableSort};
use crate::read::class::Backslash;

const CLASS_MARK: u8 = 1;
const PROSE_MARK: u8 = 2;
const FLAG_MARK: u8 = 4;
/// Stands in for a mark that the text itself holds. The tree has the original.
const OTHER_CONTROL: u8 = 3;
/// No grammar holds a zero byte, so this setting never matches.
const OFF: &str = "\0";

/// The conventions of one file, within its notation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// That of the first rule.
    pub definer: Option<String>,
    /// A line that begins with the definer begins another alternative.
    pub repeated_definers: bool,
    /// `12. name ::=`
    pub numbers: bool,
    /// `<name> ::=`
    pub bracketed_names: bool,
    /// `< name > ::=`
    pub padded_names: bool,
    /// `[name] ::=`
    pub square_names: bool,
    /// `<more#>`
    pub punctuated_names: bool,
    /// `digit excluding zero =`
    pub spaced_names: bool,
    pub semicolon_comments: bool,
    pub dash_comments: bool,
    pub backslash: Backslash,
    /// Tokens have no quotes, though brackets are operators.
    pub bare_tokens: bool,
    /// `r"[0-9]+"` is a pattern, since no rule is named `r`.
    pub raw_patterns: bool,
    /// The offset of each `[` that opens a character class.
    pub classes: Vec<usize>,
    /// The offset of each `%if X` or `[+X]` and their like, where `X` is a flag.
    pub flag_uses: Vec<usize>,
    /// In order, and not overlapping.
    pub set_aside: Vec<SetAside>,
}

impl Style {
    /// Sets aside the parts that `find` gives, and takes their tokens out of the outline.
    pub fn set_aside<'t>(
        &mut self,
        outline: &mut Outline<'t>,
        find: impl FnOnce(&Outline<'t>) -> Vec<SetAside>,
    ) {
        let found = find(outline);
        if found.is_empty() {
            return;
        }
        self.set_aside.push_each(found);
        self.set_aside.stable_sort_by_key(|part| part.range.start);
        self.set_aside.dedup_by(|later, earlier| {
            let touches = later.range.start <= earlier.range.end;
            if touches {
                earlier.range.end = earlier.range.end.max(later.range.end);
            }
            touches
        });
        outline.remove(|offset| {
            let begun = self
                .set_aside
                .partition_point(|part| part.range.start <= offset);
            self.set_aside[..begun]
                .last()
                .is_some_and(|part| offset < part.range.end)
        });
    }
}

pub fn is_arrow(definer: &str) -> bool {
    matches!(definer, "->" | "-->" | "–>" | "—>" | "−>" | "→" | "⟶")
}

/// The text with `<name>` for each `[name]`.
pub fn with_angle_brackets(text: &str) -> String {
    let is_name = |inside: &str| {
        inside.starts_with(char::is_alphabetic)
            && inside
                .chars()
                .all(|c| c.is_alphanumeric() || "_-' ".contains(c))
    };
    let mut angled = String::with_capacity(text.len());
    for piece in text.split_inclusive(']') {
        match piece
            .strip_suffix(']')
            .and_then(|piece| piece.rsplit_once('['))
        {
            Some((before, inside)) if is_name(inside) => angled.extend([before, "<", inside, ">"]),
            _ => angled.push_str(piece),
        }
    }
    angled
}

pub(super) fn prepare(text: &str, style: &Style) -> String {
    let definer = style.definer.as_deref().unwrap_or(OFF);
    let families = [is_arrow(definer), definer == ":", definer == "="];
    // In the order of the `with_` rules of `common.pest`.
    let settings = families.into_iter().chain([
        style.repeated_definers,
        style.numbers,
        style.bracketed_names,
        style.padded_names,
        style.punctuated_names,
        style.spaced_names,
        style.semicolon_comments,
        style.dash_comments,
        style.backslash == Backslash::Itself,
        style.bare_tokens,
        style.raw_patterns,
    ]);
    let mut input = format!(
        "{},",
        if families.contains(&true) {
            OFF
        } else {
            definer
        }
    );
    for is_on in settings {
        input.extend([if is_on { "" } else { OFF }, ","]);
    }
    input.push('\n');

    let unmarked = |byte| match byte {
        CLASS_MARK | PROSE_MARK | FLAG_MARK => OTHER_CONTROL,
        _ => byte,
    };
    let angled = style.square_names.then(|| with_angle_brackets(text));
    let mut bytes = angled
        .as_deref()
        .unwrap_or(text)
        .bytes()
        .map(unmarked)
        .collect_vec();
    for &offset in &style.classes {
        bytes[offset] = CLASS_MARK;
    }
    for &offset in &style.flag_uses {
        bytes[offset] = FLAG_MARK;
    }
    for part in &style.set_aside {
        bytes[part.range.clone()].fill(PROSE_MARK);
    }
    // Marks replace whole characters, so nothing is lost and no offset moves.
    input + &String::from_utf8_lossy(&bytes)
}
