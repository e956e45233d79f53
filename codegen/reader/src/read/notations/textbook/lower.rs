//! The symbols of a rule to its branches.

use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashSet, PushEach};
use crate::read::document::{Branch, Term, TermKind};
use crate::read::limits::MAX_ALTERNATIVES;
use crate::read::notations::values::{
    apply_settings, docs_of_alternative, flag_word, literal, misplaced_annotation, take_annotations,
};
use crate::read::report::{Fallible, Report, at};
use crate::read::syntax::{Kind, Node, RuleText};
use crate::source::Span;

/// `names` are those of the file's rules that have no angle brackets.
pub(super) fn branches(
    rule: &RuleText<'_>,
    names: &HashSet<&str>,
    report: &mut Report,
) -> Fallible<Vec<Branch>> {
    if let Some(parameter) = rule.parameters().next() {
        let error = at(
            parameter.span(),
            Code::BadParameters,
            "textbook notation has no rules with parameters",
        );
        return Err(error
            .help("add `%notation ebnf`, and quote the tokens")
            .into());
    }
    // Nobody means two empty alternatives by `or-operator → |`.
    if let [only] = &rule.body[..]
        && only.is('|')
    {
        return Ok(vec![Branch::plain(Term {
            kind: TermKind::Literal("|".to_owned()),
            span: only.span(),
        })]);
    }
    let mut branches = Vec::new();
    let alternatives = rule.node.children();
    for alternative in alternatives.filter(|node| node.kind() == Kind::textbook_alternative) {
        let mut tokens = &alternative.children().collect_vec()[..];
        let (precedence, message) = take_annotations(&mut tokens, report)?;
        let (mut items, mut settings) = (Vec::new(), Vec::new());
        for &token in tokens {
            match token.kind() {
                Kind::flag_setting => settings.push((items.len(), token)),
                _ => add_symbols(token, names, &mut items, report)?,
            }
        }
        apply_settings(&mut items, &settings)?;
        let before = alternative.previous_token().unwrap_or(alternative);
        branches.push(Branch {
            term: Term::sequence(items, before.span()),
            name: None,
            precedence,
            message,
            docs: docs_of_alternative(alternative),
        });
    }
    Ok(fill_ranges(&branches))
}

fn add_symbols(
    token: Node<'_>,
    names: &HashSet<&str>,
    items: &mut Vec<Term>,
    report: &mut Report,
) -> Fallible<()> {
    let span = token.span();
    let kind = match (token.name(), literal(token, report)) {
        (Some(name), _) if token.is_bracketed() => TermKind::Name(name),
        (Some(word), _) if names.contains(&*word) => TermKind::Word(word),
        (Some(word), _) => {
            warn_if_run_together(&word, span, names, report);
            let pieces = unglue(&word, names).into_iter();
            items.push_each(pieces.map(|piece| Term {
                kind: TermKind::Word(piece.to_owned()),
                span,
            }));
            return Ok(());
        }
        (_, Some(text)) if !text.is_empty() => TermKind::Literal(text),
        _ if token.kind() == Kind::flag_test => {
            let (name, is_on) = flag_word(token);
            TermKind::Flag(name, is_on)
        }
        _ if token.is_prec() || token.is_error_mark() => {
            return Err(misplaced_annotation(token, span).into());
        }
        _ => TermKind::Sequence(Vec::new()),
    };
    items.push(Term { kind, span });
    Ok(())
}

/// Splits `E+T` into its symbols, but leaves `#include` and `end-if` whole.
fn unglue<'a>(word: &'a str, names: &HashSet<&str>) -> Vec<&'a str> {
    let in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    let pieces = runs(word, |c| in_name(c) || c == '-');
    if pieces.iter().any(|piece| names.contains(piece)) {
        return pieces;
    }
    let pieces = runs(word, in_name);
    if pieces
        .iter()
        .all(|piece| names.contains(piece) || !piece.starts_with(in_name))
    {
        return pieces;
    }
    vec![word]
}

fn runs(mut text: &str, kind: impl Fn(char) -> bool) -> Vec<&str> {
    let mut runs = Vec::new();
    while let Some(first) = text.chars().next() {
        let (run, rest) =
            text.split_at(text.find(|c| kind(c) != kind(first)).unwrap_or(text.len()));
        runs.push(run);
        text = rest;
    }
    runs
}

/// `S → aSb` is more likely three symbols than one.
fn warn_if_run_together(word: &str, span: Span, names: &HashSet<&str>, report: &mut Report) {
    let mut capitals = word.matches(char::is_uppercase).peekable();
    if word.chars().all(|c| c.is_alphanumeric() || c == '\'')
        && capitals.peek().is_some()
        && capitals.all(|capital| names.contains(capital))
        && word.chars().filter(|c| c.is_lowercase()).count() <= 2
        && word != "Eof"
    {
        let message = format!("`{word}` is read as one symbol, though it holds the name of a rule");
        report.add(
            at(span, Code::SuspectText, message)
                .help("put spaces between symbols, or quote it if it is one token"),
        );
    }
}

/// Spells out `0 | 1 | ... | 9`.
fn fill_ranges(branches: &[Branch]) -> Vec<Branch> {
    let mut filled = Vec::new();
    for (index, branch) in branches.iter().enumerate() {
        if filled.len() <= MAX_ALTERNATIVES
            && matches!(&branch.term.kind, TermKind::Word(word) if matches!(&**word, "..." | ".." | "…"))
            && let (Some(low), Some(high)) = (branches[..index].last(), branches.get(index + 1))
            && [low, high].iter().all(|end| {
                end.term
                    .single_character()
                    .is_some_and(char::is_alphanumeric)
            })
            && let Some(between) = Term::between(&low.term, &high.term, branch.term.span)
        {
            filled.push_each(between.into_iter().map(Branch::plain));
        } else {
            filled.push(branch.clone());
        }
    }
    filled
}
