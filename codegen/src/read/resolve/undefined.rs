//! Names that nothing defines, and what they may have been meant to be.

use std::collections::{HashMap, HashSet};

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
/// Shorter words are often one letter apart by chance, as `read` and `real` are.
const DISTINCTIVE_LETTERS: usize = 7;
const MAX_USES_SHOWN: usize = 3;

#[derive(Default)]
pub(super) struct Uses<'a> {
    places: HashMap<&'a str, Vec<Span>>,
    /// The bare literals of textbook notation that have been compared with the rules.
    compared: HashSet<&'a str>,
    comparisons: usize,
}

impl<'a> Uses<'a> {
    pub fn add(&mut self, name: &'a str, span: Span) {
        self.places.entry(name).or_default().push(span);
    }
}

impl<'a> Resolver<'a> {
    /// In textbook notation a slip in a rule's name makes a literal, and no error.
    pub(super) fn warn_if_misspelt(&mut self, word: &'a str, span: Span) {
        if word.len() < 4
            || self.undefined.comparisons > MAX_COMPARISONS
            || !self.undefined.compared.insert(word)
        {
            return;
        }
        self.undefined.comparisons += self.scope.rules.len();
        let heads = self.scope.rules.iter().map(|rule| rule.head());
        let mut names = heads.filter(|head| !head.bracketed).map(|head| &head.name);
        if let Some(name) = names.find(|name| is_slip(word, &name.text)) {
            let message = format!("`{word}` has no rule, so it is read as a token");
            self.report.add(
                at(span, Code::SuspectText, message)
                    .label(name.span, "a rule with almost that name")
                    .help(format!(
                        "spell the two alike, or add `%literals {word}` if it is a token"
                    )),
            );
        }
    }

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
            if let Some(bare) = name.strip_suffix('\'').filter(|bare| bare.len() > 1) {
                error = error.help(format!(
                    "if it is a literal, it lacks its opening quote: `'{bare}'`"
                ));
            }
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

/// Whether one slip parts the two, and not one of the ways in which people derive names.
fn is_slip(word: &str, name: &str) -> bool {
    if word.len().max(name.len()) > MAX_COMPARED_BYTES || word.len().abs_diff(name.len()) > 1 {
        return false;
    }
    let stem = |text: &str| {
        text.to_lowercase()
            .trim_end_matches(|c: char| c == 's' || !c.is_alphabetic())
            .to_owned()
    };
    let (mut a, mut b): (Vec<_>, Vec<_>) = (word.chars().collect(), name.chars().collect());
    if distance(&a, &b) != 1 || stem(word) == stem(name) {
        return false;
    }
    a.sort_unstable();
    b.sort_unstable();
    a == b || a.len().max(b.len()) >= DISTINCTIVE_LETTERS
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
