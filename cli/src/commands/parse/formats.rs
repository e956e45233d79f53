//! A tree as an outline, as JSON and as DOT. Each is one walk, with output linear in the tree.

use std::io::{self, Write};

use llano::__private::command::labelled_children;
use llano::{Event, Kind, Piece, Recovered};
use llano_compile::image::Spellings;
use serde_json::json;

use crate::codegen::diagnostic::printable;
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
fn leaf_label(node: Node<'_>, grammar: &Spellings) -> String {
    match node.token() {
        _ if node.is_missing() => rule_label(node),
        _ if node.is_inserted() => format!("<inserted {}>", node.name()),
        Some(token) if !grammar.is_literal[token.index()] => format!("{} {node}", node.name()),
        _ => node.to_string(),
    }
}

pub fn outline(
    tree: &Tree<'_>,
    grammar: &Spellings,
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
    grammar: &Spellings,
    name: &str,
    has_comments: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let quoted = |name: &str| text::json(&json!(name));
    let rules = Vec::from_iter(grammar.rules.iter().map(|name| quoted(name)));
    let tokens = Vec::from_iter(grammar.tokens.iter().map(|name| quoted(name)));
    write!(
        out,
        r#"{{"file":{},"accepted":{},"tree":"#,
        quoted(name),
        recovered.errors.is_empty()
    )?;
    let mut separator = "";
    // The labelled children of the open nodes that are still to come, the next one last.
    let mut labels: Vec<(Node<'_>, &str)> = Vec::new();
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
        if let Some((_, label)) = labels.pop_if(|(child, _)| *child == node) {
            write!(out, r#","label":{}"#, quoted(label))?;
        }
        labels.extend(labelled_children(node).into_iter().rev());
        if let Some(alternative) = node.alternative_name() {
            write!(out, r#","alternative":{}"#, quoted(alternative))?;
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
    if has_comments {
        let comments = comments(&recovered.tree, grammar).collect();
        write!(out, r#","comments":{}"#, text::json(&comments))?;
    }
    out.write_all(b"}\n")
}

/// The matches of a `%skip` that are more than white space, a backslash that joins lines, or commas.
fn comments(tree: &Tree<'_>, grammar: &Spellings) -> impl Iterator<Item = serde_json::Value> {
    tree.pieces().filter_map(|piece| {
        let Piece::Skipped(skipped) = piece else {
            return None;
        };
        let (token, bytes) = (skipped.token()?, skipped.text().trim_ascii());
        let start = skipped.span().end - skipped.text().trim_ascii_start().len();
        let text = String::from_utf8_lossy(bytes);
        let is_layout = |c: char| c.is_whitespace() || matches!(c, '\\' | ',' | '\u{FEFF}');
        (!text.chars().all(is_layout)).then(|| {
            let name = &grammar.tokens[token.index()];
            json!({"token": name, "start": start, "end": start + bytes.len(), "text": text})
        })
    })
}

pub fn dot(
    tree: &Tree<'_>,
    grammar: &Spellings,
    name: &str,
    out: &mut impl Write,
) -> io::Result<()> {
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
