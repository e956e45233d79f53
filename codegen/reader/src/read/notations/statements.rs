//! Lowers all of a file but the bodies of its rules: heads, directives, and text that is neither.

use super::values::{docs_above, flag_list, trimmed};
use super::{directive, layout};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::grammar::Role;
use crate::lean::{CollectVec, PushEach};
use crate::read::document::{
    Branch, Definition, Directive, DirectiveKind, Head, Mistake, Order, Placement, Statement,
    Symbol, Term, TermKind, Text, TokenDeclaration,
};
use crate::read::report::{Report, at, doubt};
use crate::read::syntax::{Kind, Node, Outline, RuleText};
use crate::source::Span;

/// What could be read of a body, and why the rest could not.
pub(super) type Body = (Vec<Branch>, Option<Box<Diagnostic>>);

pub(super) fn lower<'t>(
    outline: &Outline<'t>,
    report: &mut Report,
    mut body: impl FnMut(&RuleText<'t>, &mut Report) -> Body,
) -> Vec<Statement> {
    let mut statements = Vec::new();
    let mut rules = outline.rules.iter().peekable();
    let mut follows_stray_line = false;
    for node in outline.tree.statements() {
        if let Some(rule) = rules.next_if(|rule| rule.node.span() == node.span()) {
            check_definer(rule, outline, report);
            statements.push_each(implied_directive(rule));
            statements.push(Statement::Rule(definition(rule, body(rule, report))));
        } else if node.kind() == Kind::directive {
            statements.push_each(lower_directive(node, report));
        } else if node.kind() == Kind::stray_line {
            let first = node.text().split_whitespace().next().unwrap_or_default();
            report.assume_defined(first.trim_matches(['<', '>']));
            if !follows_stray_line {
                report.fail(stray_line(node, outline));
            }
        }
        follows_stray_line = node.kind() == Kind::stray_line;
    }
    let mut tokens = outline.tree.tokens();
    if let Some(comment) = tokens.find(|token| token.kind() == Kind::unclosed_comment) {
        report.lose_text(unclosed_comment(comment));
    }
    statements
}

/// Like [`lower`], for a notation that separates alternatives with `|`.
pub(super) fn lower_with_bars<'t>(
    outline: &Outline<'t>,
    report: &mut Report,
    mut body: impl FnMut(&RuleText<'t>, &mut Report) -> Body,
) -> Vec<Statement> {
    layout::warn(outline, report);
    let leading_bars = layout::leading_bars(outline, report);
    lower(outline, report, |rule, report| {
        if let Some(pattern) = layout::quoted_pattern(rule) {
            let (kind, span) = (TermKind::Pattern(pattern), rule.body[0].span());
            return (vec![Branch::plain(Term { kind, span })], None);
        }
        let (mut branches, error) = body(rule, report);
        if leading_bars.contains(&rule.name_span) && branches.len() > 1 {
            branches.remove(0);
        }
        (branches, error)
    })
}

fn definition(rule: &RuleText<'_>, (branches, error): Body) -> Definition {
    let text = |token: Node<'_>| match token.kind() {
        Kind::call_name => Some(trimmed(token, 0, "!(".len())),
        _ => Some(Text {
            text: token.name()?,
            span: token.span(),
        }),
    };
    let could_begin_rule = |token: &&Node<'_>| {
        token.starts_line() || token.previous_token().is_some_and(Node::is_terminator)
    };
    let hidden_heads = rule.body.iter().filter(could_begin_rule);
    Definition {
        head: Head {
            name: Text {
                text: rule.name.clone(),
                span: rule.name_span,
            },
            bracketed: rule.is_bracketed(),
            parameters: rule.parameters().filter_map(text).collect(),
            flags: (rule.head.kind() == Kind::standard_head).then(|| {
                let list = rule.head.child(Kind::rule_arguments);
                list.map_or(Vec::new(), |list| {
                    flag_list(list).into_iter().map(|(_, name)| name).collect()
                })
            }),
            terminal: rule.is_terminal,
            docs: docs_above(rule.node),
        },
        mentions: match error {
            Some(_) => rule.body.iter().copied().filter_map(text).collect_vec(),
            None => branches.iter().flat_map(Branch::names).collect_vec(),
        },
        branches,
        mistake: error.map(|error| Mistake {
            error,
            hidden_heads: hidden_heads.filter_map(|token| token.name()).collect_vec(),
        }),
        span: rule.node.span(),
        order: Order::default(),
    }
}

/// `@pass` is skipped, and in Wirth's notation `Module* =` marks the start rule.
fn implied_directive(rule: &RuleText<'_>) -> Option<Statement> {
    let span = rule.name_span;
    let name = Symbol {
        text: rule.name.clone(),
        quoted: false,
        span,
    };
    let kind = if rule.head.kind() == Kind::pass {
        DirectiveKind::Tokens(vec![TokenDeclaration {
            role: Role::Skipped,
            name: Some(name),
            form: None,
            display: None,
            placement: Placement::default(),
            span,
        }])
    } else if rule.head.children().any(|part| part.is('*')) {
        DirectiveKind::Start(vec![name])
    } else {
        return None;
    };
    Some(statement(kind, span, Vec::new()))
}

fn statement(kind: DirectiveKind, span: Span, docs: Vec<String>) -> Statement {
    Statement::Directive(Directive {
        kind,
        span,
        docs,
        order: Order::default(),
    })
}

fn lower_directive(node: Node<'_>, report: &mut Report) -> Option<Statement> {
    match directive::parse(node, report) {
        Ok(kind) => return Some(statement(kind, node.span(), docs_above(node))),
        Err(error) if node.tokens().next()?.text() == "%include" => report.lose_text(*error),
        Err(error) => report.fail(*error),
    }
    for name in node.children().filter_map(Node::name) {
        report.assume_defined(&name);
    }
    None
}

/// A file may mix its definers, but `::-` among `::=` is a slip that may hide others.
fn check_definer(rule: &RuleText<'_>, outline: &Outline<'_>, report: &mut Report) {
    let (definer, Some(first)) = (rule.definer, outline.definer()) else {
        return;
    };
    if definer.kind() == Kind::mistyped && definer.text() != first.text() {
        let (own, other) = (first.text(), definer.text());
        let message = format!("`{other}` is read as `{own}`, which defines this file's rules");
        let help = format!("write `{own}`, or indent the line if it continues the rule above");
        report.add(
            doubt(definer.span(), message, help)
                .label(first.span(), "the first definer")
                .fix(Fix::replace(format!("write `{own}`"), definer.span(), own)),
        );
    }
}

fn stray_line(line: Node<'_>, outline: &Outline<'_>) -> Diagnostic {
    let definer = outline.definer().map_or("::=", Node::text);
    at(line.span(), Code::Syntax, "expected a rule or a directive").help(format!(
        "a rule begins `name {definer}`, a directive takes one line, and a comment begins with `//`"
    ))
}

fn unclosed_comment(comment: Node<'_>) -> Diagnostic {
    let opening = trimmed(comment, 0, comment.text().len() - 2);
    let close = if opening.text == "/*" { "*/" } else { "*)" };
    at(opening.span, Code::Syntax, "this comment never ends").help(format!(
        "close it with `{close}`, or put a space or quotes between two tokens"
    ))
}
