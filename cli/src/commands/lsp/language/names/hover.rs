//! The start of a name's declaration, and the comments above it.

use llano::__private::command::marked_nodes;
use llano::Node;
use serde_json::{Value, json};

use super::workspace::{File, Workspace};
use super::{Name, at_cursor};
use crate::codegen::roles::{Role, Table};
use crate::commands::lsp::protocol::{Reply, fenced};
use crate::text::clipped;

/// The most lines of a declaration, and columns of each, that are shown.
const MAX_LINES: usize = 12;
const MAX_COLUMNS: usize = 200;

pub fn hover(workspace: Workspace<'_>, params: &Value) -> Reply {
    let (view, names) = (workspace.view, workspace.view.parse.tree.names());
    let Some(name) = at_cursor(&names, view, params)? else {
        return Ok(Value::Null);
    };
    let shares = match name.definition() {
        Some(_) => vec![workspace.own_share(name)],
        None => workspace.defining(name),
    };
    let described = shares.first().and_then(|share| {
        let (span, _) = share.spans.iter().find(|it| it.1)?;
        let names = share.file.tree.names();
        let definition = names.iter().find(|it| it.node().span() == *span)?;
        let is_elsewhere = share.file.uri != view.document.uri;
        Some(describe(
            definition,
            &share.file,
            &view.language.documentation,
            is_elsewhere,
        ))
    });
    let predefined = name.is_predefined().then(|| "predefined".to_owned());
    Ok(described.or(predefined).map_or(Value::Null, |text| {
        let range = view.document.text.range(name.node().span());
        json!({"contents": {"kind": "markdown", "value": text}, "range": range})
    }))
}

fn describe(definition: Name<'_>, file: &File, places: &Table, is_elsewhere: bool) -> String {
    let (declaration, name) = (definition.declaration(), definition.node().span());
    let declared = marked_nodes(file.tree.as_tree(), places).find(|&([_, origin], directive)| {
        origin == declaration && places.directives[directive].role == Role::Documentation
    });
    let declared = declared.map(|([node, _], _)| node);
    let (whole, text) = (declaration.span(), &file.text);
    let before_name = declared
        .map(|it| it.span().end)
        .filter(|&end| end <= name.start);
    let start = before_name.unwrap_or(whole.start);
    let end = text
        .line(text.line_of(name.end))
        .end
        .clamp(start, whole.end);
    let head = text.as_str()[start..end].trim_start();
    let lines = Vec::from_iter(head.lines().map(|line| clipped(line, MAX_COLUMNS)));
    let shown = lines[lines.len().saturating_sub(MAX_LINES)..].join("\n");
    let mut parts = vec![fenced("", &shown), comments(declaration)];
    parts.extend(declared.map(|node| without_quotes(node.text())));
    parts.push(match is_elsewhere {
        true => format!("{} in {}", definition.kind(), file.name()),
        false => definition.kind().to_owned(),
    });
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n")
}

/// The comments may be above a prefix such as `export`, in a node that ends with the declaration.
fn comments(declaration: Node<'_, llano::Grammar>) -> String {
    let is_prefixed = |node: &Node<'_, llano::Grammar>| {
        let prefix = node
            .prev_sibling()
            .filter(|_| node.next_sibling().is_none());
        prefix.is_some_and(|it| it.token().is_some() && it.prev_sibling().is_none())
    };
    let outer = declaration.parent().filter(|_| is_prefixed(&declaration));
    let mut comments = Vec::from_iter(declaration.comments_before());
    if comments.is_empty() {
        comments.extend(outer.into_iter().flat_map(Node::comments_before));
    }
    let lines = comments
        .iter()
        .flat_map(|comment| without_marks(comment.text()));
    Vec::from_iter(lines).join("\n").trim().to_owned()
}

/// The lines of a comment, without `//`, `(*`, `--[[` and the like.
fn without_marks(comment: &str) -> impl Iterator<Item = &str> {
    let comment = comment.trim();
    let is_mark = |c: char| c.is_ascii_punctuation() && !"`'\"@_$".contains(c);
    let inside = comment.trim_start_matches(is_mark);
    let opening = &comment[..comment.len() - inside.len()];
    let is_block = opening.contains(['*', '[', '{', '<']);
    let inside = match is_block {
        true => inside.trim_end_matches(|c| "*/)]}=->|#".contains(c)),
        false => inside,
    };
    let has_margin = opening.contains('*');
    inside.split('\n').map(move |line| {
        let line = line.trim();
        (line.strip_prefix('*').filter(|_| has_margin)).map_or(line, str::trim_start)
    })
}

/// The text of a string, without its quotes and the margin that its later lines share.
fn without_quotes(string: &str) -> String {
    let quotes = ['"', '\'', '`'];
    let unprefixed = Some(string.trim_start_matches(char::is_alphabetic));
    let quoted = unprefixed.filter(|rest| rest.starts_with(quotes));
    let text = quoted.map_or(string, |quoted| quoted.trim_matches(quotes));
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later = text.lines().skip(1).filter(|line| !line.trim().is_empty());
    let margin = later.map(indentation).min().unwrap_or(0);
    let lines = text
        .lines()
        .map(|line| &line[indentation(line).min(margin)..]);
    Vec::from_iter(lines).join("\n").trim().to_owned()
}
