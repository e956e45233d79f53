//! Finds the bodies that describe a token in words: `string ::= any characters except a quote`.

use crate::lean::{CollectVec, HashSet};
use crate::read::document::{Definition, Directive, Term, TermKind};
use crate::read::quote::directive_name;
use crate::read::report::{Report, doubt};

/// English words that are hardly ever keywords.
const TELLTALES: &[&str] = &[
    "any",
    "the",
    "an",
    "except",
    "sequence",
    "followed",
    "characters",
    "character",
    "letters",
    "digits",
    "valid",
    "excluding",
];

/// In EBNF such a body is no error for each word, but one, like ISO's `? prose ?`. In a notation
/// whose bare words are tokens it keeps that reading, with a warning.
pub(super) fn mark(rules: &mut [Definition], directives: &[Directive], report: &mut Report) {
    let declared = directives.iter().flat_map(|line| line.kind.symbols().0);
    let heads = rules
        .iter()
        .flat_map(|rule| rule.head.parameters.iter().chain([&rule.head.name]));
    let known: HashSet<_> = (declared.map(|symbol| symbol.text.clone()))
        .chain(heads.map(|name| name.text.clone()))
        .collect();
    for rule in rules {
        for branch in &mut rule.branches {
            let term = &mut branch.term;
            if !is_description(term, &known) {
                continue;
            }
            if term
                .children()
                .iter()
                .any(|word| matches!(word.kind, TermKind::Word(_)))
            {
                let name = directive_name(&rule.head.name.text);
                let help = format!(
                    "if they describe a token, declare `%token {name} /pattern/` in place of this rule"
                );
                report.add(doubt(
                    term.span,
                    "each of these words is read as a token",
                    help,
                ));
            } else {
                term.kind = TermKind::Special;
            }
        }
    }
}

fn is_description(term: &Term, known: &HashSet<String>) -> bool {
    let TermKind::Sequence(items) = &term.kind else {
        return false;
    };
    let words = items.iter().filter_map(|item| match &item.kind {
        TermKind::Name(word) | TermKind::Word(word) if !known.contains(word) => Some(word),
        _ => None,
    });
    let words = words
        .filter(|word| word.chars().skip(1).all(char::is_lowercase))
        .collect_vec();
    let telltales = words
        .iter()
        .filter(|word| TELLTALES.contains(&&*word.to_lowercase()))
        .count();
    2 * words.len() >= items.len() && (telltales > 1 || telltales > 0 && words.len() > 2)
}
