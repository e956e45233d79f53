//! What is known of the name or the directive under the cursor.

use serde_json::{Value, json};

use super::directives::DIRECTIVES;
use super::project::{File, Project};
use crate::codegen::analysis::bnf::{NonterminalId, Symbol};
use crate::codegen::analysis::lower::lower;
use crate::codegen::analysis::sets::Sets;
use crate::codegen::analysis::shortest::Shortest;
use crate::codegen::grammar::{Grammar, TokenId};
use crate::codegen::read::{Kind, NameRole, Node, Occurrence};
use crate::codegen::source::Span;
use crate::commands::lsp::protocol::{Reply, fenced};
use crate::text::leading;
use crate::view::in_order;

/// The most lines of a definition, and columns of a list of tokens, that are shown.
const MAX_LINES: usize = 12;
const MAX_COLUMNS: usize = 600;

pub fn hover(file: File<'_>, params: &Value) -> Reply {
    let found = match file.name_at_cursor(params)? {
        Some(name) => of_name(file.project, name).map(|text| (name.span, text)),
        None => of_directive(file, file.cursor(params)?),
    };
    Ok(found.map_or(Value::Null, |(span, text)| {
        json!({
            "contents": {"kind": "markdown", "value": text},
            "range": file.text.range(span.range()),
        })
    }))
}

fn of_directive(file: File<'_>, offset: usize) -> Option<(Span, String)> {
    let mut tokens = file.tree()?.tokens();
    let token = tokens.find(|token| token.span().range().contains(&offset))?;
    let mut directives = DIRECTIVES.iter();
    // `%if NAME` is one token.
    let word = token
        .text()
        .split([' ', '\t'])
        .next()
        .filter(|_| !token.is_trivia())?;
    let (_, example, meaning) = directives.find(|known| known.0 == word)?;
    Some((token.span(), format!("{}\n\n{meaning}", block(example))))
}

fn of_name(project: &Project, name: &Occurrence) -> Option<String> {
    let definitions = project.reading.names.definitions(name);
    let statements: Vec<_> = definitions
        .filter(|found| matches!(found.role, NameRole::Rule | NameRole::Token))
        .filter_map(|found| statement_of(project, found))
        .collect();
    let mut lines = statements.iter().flat_map(|node| node.text().lines());
    let mut shown: Vec<_> = lines.by_ref().take(MAX_LINES).collect();
    shown.extend(lines.next().map(|_| "…"));
    shown.first()?;

    let mut parts = vec![block(&shown.join("\n"))];
    parts.extend(statements.iter().map(|&node| documentation(node)));
    let current = project.reading.grammar.as_ref();
    let grammar = current.or(project.earlier_grammar.as_ref());
    if let Some(facts) = grammar.and_then(|grammar| facts(grammar, &name.name)) {
        parts.extend(
            current
                .is_none()
                .then(|| "When all rules could last be read:".to_owned()),
        );
        parts.push(facts);
    }
    parts.retain(|part| !part.is_empty());
    Some(parts.join("\n\n"))
}

/// The rule or the directive that holds a name.
pub fn statement_of<'p>(project: &'p Project, name: &Occurrence) -> Option<Node<'p>> {
    let mut statements = project.file_by_id(name.span.file).tree()?.statements();
    statements.find(|statement| statement.span().contains(name.span))
}

/// The `///` comments above a statement, on lines of their own.
fn documentation(statement: Node<'_>) -> String {
    let trivia = statement.preceding().take_while(|token| token.is_trivia());
    let docs = trivia
        .filter(|token| token.kind() == Kind::doc && token.indentation().len() == token.column());
    let mut lines: Vec<_> = docs
        .map(|doc| doc.text().trim_matches(['/', '*']).trim())
        .collect();
    lines.reverse();
    lines.join("\n")
}

/// The sets of a rule as it is written, which are those that `llano sets` shows.
fn facts(grammar: &Grammar, name: &str) -> Option<String> {
    let rule = (grammar.rules.ids()).find(|&id| grammar.rules[id].name == name)?;
    let (plain, id) = (lower(grammar), NonterminalId::from(rule));
    let (sets, symbol) = (Sets::new(&plain), [Symbol::Nonterminal(id)]);
    let spelled = |tokens: Vec<TokenId>, if_empty: &str| {
        let names = tokens.iter().map(|&token| &grammar.tokens[token].spelling);
        match leading(names, MAX_COLUMNS).join(" ") {
            text if text.is_empty() => if_empty.to_owned(),
            text => text,
        }
    };
    let nullable = if sets.nullable.all(&symbol) {
        "yes"
    } else {
        "no"
    };
    let first = spelled(in_order(&sets.first[id]).collect(), "nothing");
    let follow = spelled(in_order(&sets.follow[id]).collect(), "nothing");
    let mut lines = format!("nullable  {nullable}\nFIRST     {first}\nFOLLOW    {follow}");
    if let Some(tokens) = Shortest::new(&plain).example(&plain, &symbol) {
        lines += &format!("\nshortest  {}", spelled(tokens, "ε"));
    }
    Some(fenced("text", &lines))
}

fn block(grammar: &str) -> String {
    fenced("llano", grammar)
}
