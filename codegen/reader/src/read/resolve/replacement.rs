//! Takes out the rules that another file replaces, and reports the mistakes of those that stay.
//!
//! A second definition adds alternatives to the first. It replaces the first only after
//! `%replace`, or where the first is in another file and cannot be read.

use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, HashSet, StableSort};
use crate::read::document::{Definition, Directive, DirectiveKind, Symbol, Term, TermKind};
use crate::read::report::{Report, at};
use crate::read::similar::nearest;
use crate::source::{FileId, Span};

/// So many names in a row, most of them undefined, are a description in words. Two are too often
/// just two missing tokens.
const MIN_PROSE_WORDS: usize = 3;

pub(super) fn apply(
    mut rules: Vec<Definition>,
    directives: &[Directive],
    report: &mut Report,
) -> Vec<Definition> {
    let replaced = replaced_rules(&rules, directives, report);
    // A replacement takes the place of the rule, so the first rule is still the start rule.
    let mut places: HashMap<String, usize> = HashMap::new();
    let mut withdrawn = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        if replaced.contains(&rule.span) {
            places.entry(rule.head.name.text.clone()).or_insert(index);
            withdrawn.push(rule.span);
        }
    }
    let by_token = replaced_by_tokens(directives);
    for rule in &mut rules {
        let file = by_token.get(&*rule.head.name.text);
        if file.is_some_and(|&file| file != rule.span.file) {
            // Its parts stay the parts of a token, and do not become unused rules.
            rule.mistake = None;
            withdrawn.push(rule.span);
        }
    }
    withdrawn.stable_sort_by_key(|span| span.rank());
    report.withdraw_warnings(|place| {
        let begun =
            withdrawn.partition_point(|rule| (rule.file, rule.start) <= (place.file, place.start));
        withdrawn[..begun]
            .last()
            .is_some_and(|rule| rule.contains(place))
    });

    let mut kept = Vec::new();
    for (index, mut rule) in rules.into_iter().enumerate() {
        if replaced.contains(&rule.span) {
            continue;
        }
        if let Some(mistake) = rule.mistake.take() {
            report.fail(*mistake.error);
            for name in &mistake.hidden_heads {
                report.assume_defined(name);
            }
        }
        let place = places.get(&rule.head.name.text);
        kept.push((place.map_or(index, |&place| place.min(index)), rule));
    }
    kept.stable_sort_by_key(|(place, _)| *place);
    kept.into_iter().map(|(_, rule)| rule).collect_vec()
}

/// The names that `%token NAME FORM` and its like take from any rule, each with its file.
fn replaced_by_tokens(directives: &[Directive]) -> HashMap<&str, FileId> {
    let tokens = directives.iter().flat_map(Directive::tokens);
    let supplied = directives
        .iter()
        .flat_map(|line| line.kind.supplied_tokens());
    let formed = tokens.clone().filter(|token| token.form.is_some());
    let mut names: HashMap<_, _> = (formed.flat_map(|token| &token.name).chain(supplied))
        .map(|name| (&*name.text, name.span.file))
        .collect();
    for name in tokens
        .filter(|token| token.form.is_none())
        .flat_map(|token| &token.name)
    {
        names.remove(&*name.text);
    }
    names
}

/// The spans of the definitions that give way to those of another file.
fn replaced_rules(
    rules: &[Definition],
    directives: &[Directive],
    report: &mut Report,
) -> HashSet<Span> {
    let mut by_name: HashMap<&str, Vec<&Definition>> = HashMap::new();
    for rule in rules {
        by_name.entry(&rule.head.name.text).or_default().push(rule);
    }
    let declared = directives.iter().flat_map(|line| line.kind.symbols().0);
    let declared: HashSet<_> = declared.map(|symbol| &*symbol.text).collect();
    let is_undefined = |term: &&Term| {
        matches!(&term.kind, TermKind::Name(name)
            if !by_name.contains_key(&**name) && !declared.contains(&**name))
    };
    let is_prose = |term: &Term| match &term.kind {
        TermKind::Sequence(words) => {
            words.len() >= MIN_PROSE_WORDS
                && 2 * words.iter().filter(is_undefined).count() > words.len()
        }
        kind => matches!(kind, TermKind::Special),
    };
    let mut replaced = HashSet::new();
    for definitions in by_name.values() {
        // Files are numbered as they are opened, so a wrapper comes before what it includes.
        let outermost = definitions.iter().map(|rule| rule.span.file).min();
        let is_unreadable = |rule: &&&Definition| {
            Some(rule.span.file) != outermost
                && (rule.mistake.is_some()
                    || rule.head.parameters.is_empty() && rule.terms().any(is_prose))
        };
        replaced.extend(
            definitions
                .iter()
                .filter(is_unreadable)
                .map(|rule| rule.span),
        );
    }
    let mut seen = HashSet::new();
    for directive in directives {
        let DirectiveKind::Replace(names) = &directive.kind else {
            continue;
        };
        for name in names
            .iter()
            .filter(|name| seen.insert((&name.text, name.span.file)))
        {
            let definitions = by_name.get(&*name.text).map_or(&[][..], Vec::as_slice);
            let spans = definitions.iter().map(|rule| rule.span);
            let others = spans
                .filter(|span| span.file > name.span.file)
                .collect_vec();
            if others.is_empty() && !report.may_be_defined(&name.text) {
                report.fail(nothing_to_replace(name, by_name.keys().copied()));
            }
            replaced.extend(others);
        }
    }
    replaced
}

fn nothing_to_replace<'a>(
    name: &Symbol,
    rules: impl Iterator<Item = &'a str>,
) -> crate::diagnostic::Diagnostic {
    let message = format!("no included file has a rule `{}` to replace", name.text);
    at(name.span, Code::BadDeclaration, message).help(match nearest(&name.text, rules) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "take it off this line".to_owned(),
    })
}
