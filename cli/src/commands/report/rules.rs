//! Each written rule as a railroad diagram, with its state machines folded away below.

use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Terminal,
};

use super::html::escaped;
use super::machines;
use crate::codegen::diagnostic::printable;
use crate::codegen::grammar::{AltId, Expr, ExprKind, RuleId};
use crate::codegen::index::IndexVec;
use crate::text::counted;
use crate::view::View;

type Track = Box<dyn Node>;

pub fn html(view: &View<'_>) -> String {
    let grammar = view.grammar;
    let users = users(view);
    let mut machines = grammar.rules.map(|_| Vec::new());
    for id in view.defined() {
        machines[view.bnf.nonterminals[id].rule].push(machines::html(view, id));
    }
    let link = |&id: &RuleId| {
        format!(
            "<a href=\"#rule-{}\">{}</a>",
            id.0,
            escaped(view.rule(id.into()))
        )
    };
    let mut html = String::new();
    for (id, rule) in grammar.rules.entries() {
        html += &format!("<article id=\"rule-{}\"><h3>{}", id.0, link(&id));
        if !users[id].is_empty() {
            html += &format!(
                " <small>used by {}</small>",
                users[id].iter().map(link).collect::<Vec<_>>().join(", ")
            );
        }
        html += "</h3>";
        if !rule.docs.is_empty() {
            html += &format!("<p>{}</p>", escaped(&rule.docs.join(" ")));
        }
        let alternatives = rule.alternatives.iter().map(|&id| alternative(view, id));
        let whole: Vec<Track> = vec![
            Box::new(SimpleStart),
            Box::new(Choice::from_iter(alternatives)),
            Box::new(SimpleEnd),
        ];
        let diagram = Diagram::new(Sequence::new(whole));
        html += &format!(
            "<div class=\"wide\"><div style=\"width:{}px\">{diagram}</div></div>",
            diagram.width()
        );
        if !machines[id].is_empty() {
            let summary = counted(machines[id].len(), "state machine");
            html += &format!(
                "<details><summary>{summary}</summary>{}</details>",
                machines[id].concat()
            );
        }
        html += "</article>\n";
    }
    html
}

/// For each rule, the other rules that name it.
fn users(view: &View<'_>) -> IndexVec<RuleId, Vec<RuleId>> {
    let mut users = view.grammar.rules.map(|_| Vec::new());
    for alternative in view.grammar.alternatives.iter() {
        for expr in alternative.body.walk() {
            if let ExprKind::Rule(used) = expr.kind
                && used != alternative.rule
                && users[used].last() != Some(&alternative.rule)
            {
                users[used].push(alternative.rule);
            }
        }
    }
    users
}

fn alternative(view: &View<'_>, id: AltId) -> Track {
    let alternative = &view.grammar.alternatives[id];
    let body = track(view, &alternative.body);
    match &alternative.name {
        Some(name) => Box::new(Sequence::new(vec![
            body,
            Box::new(Comment::new(printable(name))),
        ])),
        None => body,
    }
}

fn track(view: &View<'_>, expr: &Expr) -> Track {
    let parts = || expr.parts().iter().map(|part| track(view, part));
    match &expr.kind {
        ExprKind::Token(id) => match &view.grammar.tokens[*id].literal {
            Some(text) if !text.contains(' ') => Box::new(Terminal::new(printable(text))),
            _ => {
                let mut terminal = Terminal::new(view.token(*id).to_owned());
                terminal.attr("data-named".to_owned()).or_default();
                Box::new(terminal)
            }
        },
        ExprKind::Rule(id) => Box::new(Link::new(
            NonTerminal::new(view.rule((*id).into()).to_owned()),
            format!("#rule-{}", id.0),
        )),
        ExprKind::Sequence(items) if items.is_empty() => Box::new(Empty),
        ExprKind::Sequence(_) => Box::new(Sequence::from_iter(parts())),
        ExprKind::Choice(_) => Box::new(Choice::from_iter(parts())),
        ExprKind::Optional(inner) => Box::new(Optional::new(track(view, inner))),
        ExprKind::ZeroOrMore(inner) => {
            Box::new(Optional::new(Repeat::new(track(view, inner), Empty)))
        }
        ExprKind::OneOrMore(inner) => Box::new(Repeat::new(track(view, inner), Empty)),
        ExprKind::Labelled(_, inner) => track(view, inner),
        ExprKind::Counted(inner, counts) => Box::new(Repeat::new(
            track(view, inner),
            Comment::new(counts.to_string()),
        )),
        ExprKind::With(flag, is_on, inner) => {
            let word = if *is_on { "with" } else { "without" };
            let label = Comment::new(format!(
                "%{word} {}",
                printable(&view.grammar.flags[*flag].name)
            ));
            Box::new(railroad::LabeledBox::new(track(view, inner), label))
        }
        ExprKind::Guard(_) => Box::new(railroad::Comment::new(printable(&view.grammar.show(expr)))),
    }
}
