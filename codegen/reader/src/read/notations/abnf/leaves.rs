//! The rules that a wrapper's `%token rule` makes one leaf.

use regex_syntax::hir::ClassUnicode;

use super::emptiness::nullable_rules;
use super::expr::{Expr, ExprKind, Rule, reach};
use crate::diagnostic::Code;
use crate::grammar::Role;
use crate::lean::{HashMap, HashSet, PushEach};
use crate::read::document::{DirectiveKind, Form, Statement, Text, TokenDeclaration};
use crate::read::notations::translation::{Wrapper, directive, name, pattern_range};
use crate::read::report::{Fallible, Report, at};

pub(super) fn is_skipped(token: &TokenDeclaration) -> bool {
    token.role == Role::Skipped
}

pub(super) fn class_pattern(class: &ClassUnicode) -> String {
    let inside: String = class
        .iter()
        .map(|range| pattern_range(range.start(), range.end()))
        .collect();
    match class.literal() {
        Some(_) => inside,
        None => format!("[{inside}]"),
    }
}

fn pattern(expr: &Expr) -> Fallible<String> {
    let all = |parts: &[Expr]| parts.iter().map(pattern).collect::<Fallible<Vec<_>>>();
    Ok(match &expr.kind {
        ExprKind::Class(class) => class_pattern(class),
        ExprKind::Name(name) => format!("(?&{name})"),
        ExprKind::Sequence(items) if items.is_empty() => "(?:)".to_owned(),
        ExprKind::Sequence(items) => all(items)?.concat(),
        ExprKind::Choice(choices) => format!("({})", all(choices)?.join("|")),
        ExprKind::Repeat(inner, min, max) => {
            let count = match (min, max) {
                (0, Some(1)) => "?".to_owned(),
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            match inner.kind {
                ExprKind::Sequence(_) | ExprKind::Repeat(..) => {
                    format!("({}){count}", pattern(inner)?)
                }
                _ => pattern(inner)? + &count,
            }
        }
        ExprKind::Prose(_) => {
            let error = at(
                expr.span,
                Code::Unsupported,
                "this is prose, which Llano cannot read",
            );
            return Err(error
                .help("give the token that holds it a pattern: `%token NAME /pattern/`")
                .into());
        }
    })
}

fn pattern_of(rule: &Rule) -> Fallible<Text> {
    let choices = rule
        .alternatives
        .as_ref()
        .map_err(Clone::clone)?
        .iter()
        .map(pattern);
    Ok(Text {
        text: choices.collect::<Fallible<Vec<_>>>()?.join("|"),
        span: rule.name.span,
    })
}

/// Gives each such token its form, and takes out the rules that only tokens use. Returns the
/// directives that those forms need.
pub(super) fn take_tokens(
    rules: &mut Vec<Rule>,
    wrapper: &mut Wrapper<'_>,
    report: &mut Report,
) -> Vec<Statement> {
    let by_name: HashMap<_, _> = rules.iter().map(|rule| (&*rule.name.text, rule)).collect();
    let (mut tokens, mut spelled) = (HashSet::new(), HashSet::new());
    for statement in wrapper.0.iter_mut() {
        let Statement::Directive(directive) = statement else {
            continue;
        };
        let DirectiveKind::Tokens(declarations) = &mut directive.kind else {
            continue;
        };
        for token in declarations {
            let name = token.name.as_ref().filter(|name| !name.quoted);
            let Some(&rule) = name.and_then(|name| by_name.get(&*name.text)) else {
                continue;
            };
            tokens.insert(rule.name.text.clone());
            if token.form.is_none() {
                spelled.insert(&*rule.name.text);
                token.form = pattern_of(rule)
                    .map(Form::Pattern)
                    .map_err(|error| report.fail(*error))
                    .ok();
            }
        }
    }
    let is_formed = |name: &str| tokens.contains(name) && !spelled.contains(name);
    let used = spelled
        .iter()
        .flat_map(|name| by_name[name].names())
        .map(|name| name.0);
    let parts = reach(rules, used, is_formed);
    let mut statements = Vec::new();
    for rule in rules
        .iter()
        .filter(|rule| parts.contains(&*rule.name.text) && !is_formed(&rule.name.text))
    {
        let Text { text, span } = &rule.name;
        if reach(rules, rule.names().map(|name| name.0), is_formed).contains(&**text) {
            let error = at(
                *span,
                Code::Unsupported,
                format!("`{text}` uses itself, so it cannot be part of a token"),
            );
            report.fail(error.help("take the rules that lead to it off their `%token` line"));
        }
        match pattern_of(rule) {
            Ok(pattern) => statements.push(directive(
                DirectiveKind::Fragment(name(text, *span), pattern),
                rule.span,
            )),
            Err(error) => report.fail(*error),
        }
    }

    // A token is never empty, so one whose rule can be empty is optional wherever it stands.
    let nullable = nullable_rules(rules).into_iter();
    let optional: HashSet<_> = nullable.filter(|name| spelled.contains(&**name)).collect();
    let first = rules.iter().find(|rule| optional.contains(&rule.name.text));
    statements.push_each(first.map(|rule| directive(DirectiveKind::OrderedTokens, rule.name.span)));

    let within = reach(rules, tokens.iter().map(|name| &**name), |_| false);
    let starts = wrapper
        .directives()
        .flat_map(|line| line.kind.symbols().1)
        .map(|symbol| &*symbol.text);
    let mentioned = wrapper
        .rules()
        .flat_map(|rule| &rule.mentions)
        .map(|name| &*name.text);
    let outside = by_name
        .keys()
        .copied()
        .filter(|name| !within.contains(name));
    let kept = reach(rules, outside.chain(starts).chain(mentioned), |name| {
        tokens.contains(name)
    });
    let kept: HashSet<_> = kept
        .into_iter()
        .filter(|name| !tokens.contains(*name))
        .map(str::to_owned)
        .collect();
    rules.retain(|rule| kept.contains(&rule.name.text));
    for rule in rules {
        rule.rewrite(&mut |expr| {
            if matches!(&expr.kind, ExprKind::Name(name) if optional.contains(name)) {
                *expr = expr.clone().repeated(0, Some(1));
            }
        });
    }
    statements
}
