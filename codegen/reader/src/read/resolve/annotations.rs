//! `%name` and `%label`, which do to a rule of any file what `=> Name` and `label@` do in place.

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{AltId, Expr, ExprKind, Grammar, Rule};
use crate::lean::CollectVec;
use crate::read::document::{Directive, DirectiveKind, Symbol};
use crate::read::report::{Fallible, Report, at};
use crate::read::similar::nearest;

/// A message shows so many of a rule's alternatives, and so many characters of each.
const MAX_SHOWN: usize = 12;
const MAX_WIDTH: usize = 90;

pub(super) fn apply(grammar: &mut Grammar, directives: &[Directive], report: &mut Report) {
    for directive in directives {
        let outcome = match &directive.kind {
            DirectiveKind::Name(rule, symbols, name) => {
                name_alternative(grammar, rule, symbols, name)
            }
            DirectiveKind::Label(rule, symbols) => label_children(grammar, rule, symbols),
            _ => continue,
        };
        if let Err(error) = outcome
            && report.rules_are_whole()
        {
            report.add(*error);
        }
    }
}

fn find_rule<'g>(grammar: &'g Grammar, name: &Symbol) -> Fallible<&'g Rule> {
    let found = grammar.rules.iter().find(|rule| rule.name == name.text);
    found.ok_or_else(|| {
        let mut error = at(
            name.span,
            Code::BadDeclaration,
            format!("there is no rule `{}`", name.text),
        );
        if let Some(near) = nearest(&name.text, grammar.rules.iter().map(|rule| &*rule.name)) {
            error = error.help(format!("did you mean `{near}`?"));
        }
        error.into()
    })
}

/// The rules and tokens of an alternative, in the order in which they are written.
fn mentions(expr: &Expr) -> Vec<&Expr> {
    match expr.kind {
        ExprKind::Token(_) | ExprKind::Rule(_) => vec![expr],
        _ => expr.parts().iter().flat_map(mentions).collect_vec(),
    }
}

/// A token that has both a name and a literal answers to either.
fn is_called(grammar: &Grammar, mention: &Expr, symbol: &Symbol) -> bool {
    match mention.kind {
        ExprKind::Token(id) if symbol.quoted => {
            grammar.tokens[id].literal.as_ref() == Some(&symbol.text)
        }
        ExprKind::Token(id) => {
            let token = &grammar.tokens[id];
            token.spelling == symbol.text || token.spelling == format!("'{}'", symbol.text)
        }
        ExprKind::Rule(id) => !symbol.quoted && grammar.rules[id].name == symbol.text,
        _ => false,
    }
}

/// Each place among the mentions of an alternative from which `symbols` follow one another.
fn places(grammar: &Grammar, id: AltId, symbols: &[&Symbol]) -> Vec<usize> {
    let mentions = mentions(&grammar.alternatives[id].body);
    let fits = |&start: &usize| {
        let mut pairs = mentions[start..].iter().zip(symbols);
        pairs.all(|(mention, symbol)| is_called(grammar, mention, symbol))
    };
    (0..(mentions.len() + 1).saturating_sub(symbols.len()))
        .filter(fits)
        .collect_vec()
}

fn with_alternatives(
    mut error: Diagnostic,
    grammar: &Grammar,
    rule: &Rule,
    shown: &[AltId],
) -> Box<Diagnostic> {
    for &id in shown.iter().take(MAX_SHOWN) {
        let mut body = grammar.show(&grammar.alternatives[id].body);
        if let Some((end, _)) = body.char_indices().nth(MAX_WIDTH) {
            body.replace_range(end.., " ...");
        }
        error = error.note(format!(
            "alternative {} is `{body}`",
            id.0 - rule.alternatives[0].0 + 1
        ));
    }
    error.into()
}

fn not_found(grammar: &Grammar, rule: &Rule, symbols: &[&Symbol]) -> Box<Diagnostic> {
    let text = symbols
        .iter()
        .map(|symbol| symbol.spelling())
        .collect_vec()
        .join(" ");
    let span = symbols[0].span.to(symbols[symbols.len() - 1].span);
    let error = at(
        span,
        Code::BadDeclaration,
        format!("no alternative of `{}` has `{text}`", rule.name),
    )
    .help("write symbols that follow one another in the rule, without its brackets and operators");
    with_alternatives(error, grammar, rule, &rule.alternatives)
}

fn name_alternative(
    grammar: &mut Grammar,
    rule: &Symbol,
    symbols: &[Symbol],
    name: &Symbol,
) -> Fallible<()> {
    let (rule, symbols) = (find_rule(grammar, rule)?, symbols.iter().collect_vec());
    let mut found = rule.alternatives.clone();
    found.retain(|&id| !places(grammar, id, &symbols).is_empty());
    let is_all = |id: &AltId| mentions(&grammar.alternatives[*id].body).len() == symbols.len();
    if found.iter().any(is_all) {
        found.retain(is_all);
    }
    if let [only] = symbols[..]
        && let (false, Ok(number @ 1..)) = (only.quoted, only.text.parse::<usize>())
    {
        found = Vec::from_iter(rule.alternatives.get(number - 1).copied());
    }
    match found[..] {
        [] => Err(not_found(grammar, rule, &symbols)),
        [id] => {
            grammar.alternatives[id].name = Some(name.text.clone());
            Ok(())
        }
        _ => {
            let message = format!("this fits {} alternatives of `{}`", found.len(), rule.name);
            let error = at(symbols[0].span, Code::BadDeclaration, message)
                .help("add a symbol that tells them apart, or write the alternative's number");
            Err(with_alternatives(error, grammar, rule, &found))
        }
    }
}

fn label_children(
    grammar: &mut Grammar,
    rule: &Symbol,
    labelled: &[(Option<String>, Symbol)],
) -> Fallible<()> {
    let (rule, symbols) = (
        find_rule(grammar, rule)?,
        labelled.iter().map(|own| &own.1).collect_vec(),
    );
    let found = rule
        .alternatives
        .iter()
        .map(|&id| (id, places(grammar, id, &symbols)))
        .collect_vec();
    if found.iter().all(|own| own.1.is_empty()) {
        return Err(not_found(grammar, rule, &symbols));
    }
    for (id, starts) in found {
        let body = &mut grammar.alternatives[id].body;
        let mut labels = vec![None; mentions(body).len()];
        for start in starts {
            for (label, own) in labels[start..].iter_mut().zip(labelled) {
                *label = own.0.as_ref().or(*label);
            }
        }
        labels.reverse();
        put_labels(body, &mut labels);
    }
    Ok(())
}

/// `labels` has an entry for each mention that is left, the next one last.
fn put_labels(expr: &mut Expr, labels: &mut Vec<Option<&String>>) {
    // A label around nothing but this mention would be left with no child, so the new one replaces it.
    if mentions(expr).len() == 1
        && let (ExprKind::Labelled(_, inner), Some(Some(_))) = (&expr.kind, labels.last())
    {
        *expr = (**inner).clone();
        return put_labels(expr, labels);
    }
    match &mut expr.kind {
        ExprKind::Token(_) | ExprKind::Rule(_) => {
            if let Some(label) = labels.pop().flatten() {
                expr.kind = ExprKind::Labelled(label.clone(), Box::new(expr.clone()));
            }
        }
        ExprKind::Sequence(parts) | ExprKind::Choice(parts) => {
            for part in parts {
                put_labels(part, labels);
            }
        }
        ExprKind::Optional(inner)
        | ExprKind::ZeroOrMore(inner)
        | ExprKind::OneOrMore(inner)
        | ExprKind::With(_, _, inner)
        | ExprKind::Counted(inner, _)
        | ExprKind::Labelled(_, inner) => put_labels(inner, labels),
        ExprKind::Guard(_) => {}
    }
}
