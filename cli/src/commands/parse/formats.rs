//! A tree as an outline, as JSON and as DOT. Each is one walk, with output linear in the tree.

use std::io::{self, Write};

use llano::{Event, Kind, Recovered};
use serde_json::json;

use crate::codegen::diagnostic::printable;
use crate::codegen::grammar::{Grammar, TokenId};
use crate::codegen::index::Id;
use crate::style::{Paint, TOKEN, WRONG};
use crate::text;

type Tree<'a> = llano::Tree<'a, llano::Grammar, [u8]>;
type Node<'a> = llano::Node<'a, llano::Grammar, [u8]>;

/// A node deeper than this shows its depth as a number, in place of indentation.
const MAX_INDENTED: usize = 48;

/// Characters in a line of a DOT label, and lines in a label. Graphviz lays out nothing much larger.
const DOT_LINE: usize = 200;
const DOT_LINES: usize = 2_000;

fn is_wrong(node: Node<'_>) -> bool {
    node.is_missing() || node.kind() == Kind::Error
}

fn rule_label(node: Node<'_>) -> String {
    match node.kind() {
        Kind::Error => "<error>".to_owned(),
        _ if node.is_missing() => format!("<missing {}>", node.name()),
        _ => node.name().to_owned(),
    }
}

/// A literal is its text alone.
fn leaf_label(node: Node<'_>, grammar: &Grammar) -> String {
    match node.token() {
        _ if node.is_missing() => rule_label(node),
        _ if node.is_inserted() => format!("<inserted {}>", node.name()),
        Some(token)
            if grammar.tokens[TokenId::new(token.index())]
                .literal
                .is_none() =>
        {
            format!("{} {node}", node.name())
        }
        _ => node.to_string(),
    }
}

pub fn outline(
    tree: &Tree<'_>,
    grammar: &Grammar,
    paint: Paint,
    out: &mut impl Write,
) -> io::Result<()> {
    // For each open node, how many of its children are still to come.
    let mut remaining: Vec<usize> = Vec::new();
    for event in tree.walk() {
        let (node, label) = match event {
            Event::Enter(node) => (node, rule_label(node)),
            Event::Token(node) => (node, leaf_label(node, grammar)),
            Event::Leave(_) => {
                remaining.pop();
                continue;
            }
        };
        if let Some((siblings, ancestors)) = remaining.split_last_mut() {
            *siblings -= 1;
            if ancestors.len() < MAX_INDENTED {
                for &later in ancestors.iter() {
                    out.write_all(if later > 0 { "│  " } else { "   " }.as_bytes())?;
                }
                out.write_all(if *siblings > 0 { "├─ " } else { "└─ " }.as_bytes())?;
            } else {
                write!(out, "[{}] ", ancestors.len() + 1)?;
            }
        }
        match event {
            _ if is_wrong(node) => writeln!(out, "{}", paint.on(WRONG, label))?,
            Event::Token(_) => writeln!(out, "{}", paint.on(TOKEN, label))?,
            _ => writeln!(out, "{label}")?,
        }
        if let Event::Enter(_) = event {
            remaining.push(node.children().count());
        }
    }
    Ok(())
}

pub fn json(
    recovered: &Recovered<'_, llano::Grammar, [u8]>,
    grammar: &Grammar,
    name: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    let quoted = |name: &str| text::json(&json!(name));
    let rules: Vec<_> = grammar
        .rules
        .iter()
        .map(|rule| quoted(&rule.name))
        .collect();
    let tokens: Vec<_> = grammar
        .tokens
        .iter()
        .map(|token| quoted(&token.spelling))
        .collect();
    write!(
        out,
        r#"{{"file":{},"accepted":{},"tree":"#,
        quoted(name),
        recovered.errors.is_empty()
    )?;
    let mut separator = "";
    for event in recovered.tree.walk() {
        let (Event::Enter(node) | Event::Token(node)) = event else {
            out.write_all(b"]}")?;
            separator = ",";
            continue;
        };
        match node.kind() {
            Kind::Rule(rule) => write!(out, r#"{separator}{{"rule":{}"#, rules[rule.index()])?,
            Kind::Token(token) => write!(out, r#"{separator}{{"token":{}"#, tokens[token.index()])?,
            Kind::Error => write!(out, r#"{separator}{{"error":true"#)?,
        }
        if node.is_missing() {
            out.write_all(br#","missing":true"#)?;
        }
        if node.is_inserted() {
            out.write_all(br#","inserted":true"#)?;
        }
        let span = node.span();
        write!(out, r#","start":{},"end":{},"#, span.start, span.end)?;
        match event {
            Event::Enter(_) => out.write_all(br#""children":["#)?,
            _ if node.is_missing() || node.is_inserted() => out.write_all(br#""text":""}"#)?,
            _ => write!(out, r#""text":{node}}}"#)?,
        }
        separator = if let Event::Enter(_) = event { "" } else { "," };
    }
    out.write_all(b"}\n")
}

pub fn dot(tree: &Tree<'_>, grammar: &Grammar, name: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "digraph {} {{\n  ordering=out;",
        dot_string(&printable(name))
    )?;
    let mut open = Vec::new();
    for (number, event) in tree.walk().enumerate() {
        let (node, label, shape) = match event {
            Event::Enter(node) => (node, rule_label(node), ""),
            Event::Token(node) => (node, leaf_label(node, grammar), ", shape=box"),
            Event::Leave(_) => {
                open.pop();
                continue;
            }
        };
        let style = if is_wrong(node) {
            ", color=red, style=dashed"
        } else {
            ""
        };
        writeln!(
            out,
            "  n{number} [label={}{shape}{style}];",
            dot_string(&label)
        )?;
        if let Some(parent) = open.last() {
            writeln!(out, "  n{parent} -> n{number};")?;
        }
        if let Event::Enter(_) = event {
            open.push(number);
        }
    }
    writeln!(out, "}}")
}

/// Graphviz reads both backslash escapes and HTML entities in a label. It refuses a quoted string
/// of over 16 KB, so a long text becomes lines, each a string of its own: `"one\l" + "two\l"`.
fn dot_string(text: &str) -> String {
    let mut quoted = String::from('"');
    let mut characters = text.chars();
    for (index, c) in characters.by_ref().take(DOT_LINE * DOT_LINES).enumerate() {
        if index > 0 && index % DOT_LINE == 0 {
            quoted += r#"\l" + ""#;
        }
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '&' => quoted += "&amp;",
            _ => quoted.push(c),
        }
    }
    let left_out = characters.count();
    if left_out > 0 {
        quoted += &format!(r"\l… and {}", text::counted(left_out, "more character"));
    }
    if text.chars().nth(DOT_LINE).is_some() {
        quoted += r"\l";
    }
    quoted + "\""
}
