//! Names that nothing defines, and what they may have been meant to be.

use std::collections::HashMap;

use super::Resolver;
use crate::diagnostic::{Code, Diagnostic};
use crate::read::quote_name;
use crate::read::report::at;
use crate::read::syntax::Symbol;
use crate::source::Span;

/// Each search for a near name reads all names, so only so many are made.
const MAX_COMPARISONS: usize = 50_000;
/// Longer names are not compared.
const MAX_COMPARED_BYTES: usize = 60;
/// So many undefined names are probably bare keywords.
const MANY: usize = 5;
const MAX_USES_SHOWN: usize = 3;

#[derive(Default)]
pub(super) struct Uses<'a> {
    places: HashMap<&'a str, Vec<Span>>,
    comparisons: usize,
}

impl<'a> Uses<'a> {
    pub fn add(&mut self, name: &'a str, span: Span) {
        self.places.entry(name).or_default().push(span);
    }
}

impl Resolver<'_> {
    /// One message for each name, however often it is used.
    pub(super) fn report_undefined(&mut self) {
        let mut names: Vec<_> = self.undefined.places.drain().collect();
        for (_, places) in &mut names {
            places.sort();
            places.dedup();
        }
        names.sort_by_key(|(name, places)| (places[0], *name));
        names.retain(|(name, _)| !self.report.is_excused(name));
        let mut summary = (names.len() >= MANY).then(|| {
            let all: Vec<_> = names.iter().map(|(name, _)| quote_name(name)).collect();
            format!(
                "one `%literals` line can declare the keywords among the undefined names: {}",
                all.join(" ")
            )
        });
        for (name, places) in names {
            let label = if self.options.undefined_as_tokens {
                "taken for a token"
            } else {
                "no rule or token has this name"
            };
            let mut error =
                Diagnostic::new(Code::UndefinedName, format!("`{name}` is not defined"))
                    .label(places[0], label);
            for &place in places.iter().take(MAX_USES_SHOWN).skip(1) {
                error = error.label(place, "also used here");
            }
            error.helps.extend(self.suggestion(name));
            let name = quote_name(name);
            error = if matches!(&*name, r"<\$>" | "EOF" | "Eof" | "eof" | "ENDMARKER") {
                error.help(format!(
                    "if it is the end of the input, it may close a start rule after `%end {name}`"
                ))
            } else {
                error.help(format!(
                    "write a rule for it, or declare it: `%token {name} \
                 /pattern/`, or `%literals {name}` for a keyword"
                ))
            };
            error.helps.extend(summary.take());
            self.report_unless_lenient(error);
        }
    }

    /// The error for a name in a directive, unless another error explains it.
    pub(super) fn unknown(&mut self, name: &Symbol, what: &str) -> Option<Diagnostic> {
        if self.report.is_excused(&name.text) {
            return None;
        }
        let mut error = at(
            name.span,
            Code::UndefinedName,
            format!("there is no {what} named `{}`", name.text),
        );
        error.helps.extend(self.suggestion(&name.text));
        Some(error)
    }

    pub(super) fn suggestion(&mut self, name: &str) -> Option<String> {
        let scope = self.scope;
        if self.undefined.comparisons > MAX_COMPARISONS {
            return None;
        }
        self.undefined.comparisons +=
            scope.rules.len() + scope.declared.len() + scope.literals.len();
        let names = scope
            .rule_names
            .keys()
            .chain(scope.declared.keys())
            .chain(&scope.literals)
            .copied();
        nearest(name, names).map(|near| format!("did you mean `{near}`?"))
    }
}

/// The candidate that is a few slips away, case and word separators apart.
pub(in crate::read) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let letters = |text: &str| -> Option<Vec<char>> {
        let kept = text.chars().filter(|c| !matches!(c, '_' | '-' | ' '));
        (text.len() <= MAX_COMPARED_BYTES).then(|| kept.flat_map(char::to_lowercase).collect())
    };
    let wanted = letters(name)?;
    let allowed = (wanted.len() / 3).min(3);
    let distances = candidates
        .filter(|&candidate| candidate != name)
        .filter_map(|candidate| {
            let other =
                letters(candidate).filter(|other| other.len().abs_diff(wanted.len()) <= allowed)?;
            Some((distance(&wanted, &other), candidate))
        });
    distances
        .min()
        .filter(|best| best.0 <= allowed)
        .map(|best| best.1)
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut previous: Vec<usize> = (0..=b.len()).collect();
    let (mut before, mut row) = (previous.clone(), previous.clone());
    for i in 0..a.len() {
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (previous[j] + usize::from(a[i] != b[j]))
                .min(previous[j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before[j - 1] + 1);
            }
        }
        std::mem::swap(&mut before, &mut previous);
        std::mem::swap(&mut previous, &mut row);
    }
    previous[b.len()]
}
