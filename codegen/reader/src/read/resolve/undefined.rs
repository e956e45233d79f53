//! Names that nothing defines, and what they may have been meant to be.

use super::Resolver;
use super::guesses::{Guesser, is_end_marker};
use crate::diagnostic::{Change, Code, Confidence, Diagnostic, Fix};
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, StableSort};
use crate::read::document::Symbol;
use crate::read::quote::quote_name;
use crate::read::report::at;
use crate::read::similar::{is_slip, nearest};
use crate::source::Span;

/// Each search for a near name reads all names. This bounds the names read in all, and is enough
/// for 50 undefined names among a thousand.
const MAX_COMPARISONS: usize = 50_000;
/// So many undefined names are probably bare keywords. Fewer are more likely slips, and get a
/// message each.
const MANY: usize = 5;
/// Each use is a label with its line, and a few are enough to find the rest.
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
        let mut names = std::mem::take(&mut self.undefined.places)
            .into_iter()
            .collect_vec();
        for (_, places) in &mut names {
            places.stable_sort_by_key(|span| span.rank());
            places.dedup();
        }
        names.stable_sort_by_key(|(_, places)| places[0].rank());
        names.retain(|(name, _)| !self.report.may_be_defined(name));
        let mut summary = (names.len() >= MANY).then(|| {
            let all = names.iter().map(|(name, _)| quote_name(name)).collect_vec();
            format!(
                "one `%literals` line can declare the keywords among the undefined names: {}",
                all.join(" ")
            )
        });
        let all = names.iter().map(|(name, _)| *name).collect_vec();
        let guesser = Guesser::new(self.scope, &all);
        for (name, places) in names {
            let label = if self.undefined_as_tokens {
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
            let near = self.near_name(name);
            let is_bare = !self.source(places[0]).starts_with(['<', '⟨']);
            error
                .fixes
                .push_each(guesser.fix(name, places[0], is_bare, near.is_some()));
            if let Some(near) = near {
                let written = if is_bare {
                    quote_name(near)
                } else {
                    format!("<{near}>")
                };
                let edits = places.iter().map(|&place| (place, written.clone()));
                error = error.help(format!("did you mean `{near}`?")).fix(Fix {
                    title: format!("write `{near}`"),
                    change: Change::Replace(edits.collect_vec()),
                    confidence: Confidence::Possible,
                });
            }
            if let Some(bare) = name.strip_suffix('\'').filter(|bare| bare.len() > 1) {
                error = error.help(format!(
                    "if it is a literal, it lacks its opening quote: `'{bare}'`"
                ));
            }
            let (is_end, name) = (is_end_marker(name), quote_name(name));
            error = if is_end {
                error.help(format!(
                    "if it is the end of the input, it may close a start rule after `%end {name}`"
                ))
            } else {
                error.help(format!(
                    "write a rule for it, or declare it: `%token {name} \
                 /pattern/`, or `%literals {name}` for a keyword"
                ))
            };
            error.helps.push_each(summary.take());
            self.report_unless_lenient(error);
        }
    }

    /// The error for a name in a directive, unless another error explains it.
    pub(super) fn unknown(&mut self, name: &Symbol, what: &str) -> Option<Diagnostic> {
        if self.report.may_be_defined(&name.text) {
            return None;
        }
        let mut error = at(
            name.span,
            Code::UndefinedName,
            format!("there is no {what} named `{}`", name.text),
        );
        error.helps.push_each(self.suggestion(&name.text));
        Some(error)
    }

    pub(super) fn suggestion(&mut self, name: &str) -> Option<String> {
        self.near_name(name)
            .map(|near| format!("did you mean `{near}`?"))
    }

    fn near_name(&mut self, name: &str) -> Option<&'a str> {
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
        nearest(name, names)
    }
}
