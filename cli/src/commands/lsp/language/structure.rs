//! Highlighting, folds, selections and symbols, each from one walk of the tree.

use std::collections::HashMap;

use llano::{Event, Node};
use serde_json::{Value, json};

use super::outline::{MAX_NESTED_SYMBOLS, symbol_name};
use super::parsed::{View, is_comment, span_of};
use crate::commands::lsp::highlight::{self, Class};
use crate::commands::lsp::protocol::{self, Failure, Folds, Reply, Symbol, SymbolKind};

/// Clients refuse JSON that nests deeply, and writing it would recurse.
const MAX_NESTED_SELECTIONS: usize = 64;

type Named<'t> = (SymbolKind, Node<'t, llano::Grammar>);

fn symbol<'t>(view: View<'_>, node: Node<'t, llano::Grammar>) -> Option<Named<'t>> {
    view.language.outline.symbol(node, &view.language.grammar)
}

pub fn semantic_tokens(view: View<'_>) -> Value {
    let tree = &view.parse.tree;
    let symbols = tree
        .root()
        .descendants()
        .take_while(|_| !view.language.has_exact_outline)
        .filter_map(|node| symbol(view, node));
    let class_of_name = |(kind, name): Named<'_>| {
        let class = match kind {
            SymbolKind::Function | SymbolKind::Method => Class::Function,
            SymbolKind::Class | SymbolKind::Interface | SymbolKind::Enum => Class::Type,
            SymbolKind::Field => Class::Property,
            _ => return None,
        };
        Some((name.last_token()?.span().start, class))
    };
    let defined: HashMap<_, _> = symbols.filter_map(class_of_name).collect();
    let spans = view.language.highlighter.spans(tree.as_tree(), defined);
    highlight::encode(&view.document.text, spans.into_iter())
}

/// A node folds if it begins or ends with a literal, or is a symbol. A mere list does not.
pub fn folds(view: View<'_>) -> Value {
    let (tree, text) = (&view.parse.tree, &view.document.text);
    let is_literal = |node: Option<Node<'_, llano::Grammar>>| {
        let token = node.and_then(Node::token);
        token.is_some_and(|token| view.language.literal(token).is_some())
    };
    let mut folds = Folds::default();
    for node in tree
        .root()
        .descendants()
        .filter(|node| !node.span().is_empty())
    {
        let span = node.span();
        let (first, last) = (text.line_of(span.start), text.line_of(span.end - 1));
        if first < last
            && (node.token().is_some()
                || is_literal(node.first_child())
                || is_literal(node.last_child())
                || symbol(view, node).is_some())
        {
            // A line that begins with the closer stays in sight.
            let closer = node.last_token().filter(|&token| is_literal(Some(token)));
            let begins_line = closer.is_some_and(|closer| {
                let before = text
                    .as_str()
                    .get(text.line(last).start..closer.span().start);
                before.is_some_and(|before| before.trim_end().is_empty())
            });
            folds.add(first, last - usize::from(begins_line));
        }
    }
    for comment in tree.pieces().filter(is_comment) {
        folds.add_comment(text, span_of(&comment));
    }
    folds.json()
}

pub fn selections(view: View<'_>, params: &Value) -> Reply {
    let (tree, text) = (&view.parse.tree, &view.document.text);
    let positions = params["positions"].as_array();
    let positions = positions.ok_or_else(|| Failure::invalid("the request has no positions"))?;
    let selection = |position| {
        let offset = protocol::offset(text, position)?;
        let node = tree
            .token_at(offset)
            .or_else(|| tree.covering(offset..offset));
        let ancestors = node.into_iter().flat_map(Node::ancestors);
        let mut spans: Vec<_> = ancestors.map(Node::span).collect();
        spans.dedup();
        spans.truncate(MAX_NESTED_SELECTIONS);
        let whole = 0..text.as_str().len();
        spans.retain(|span| *span != whole);
        let outermost = json!({"range": text.range(whole)});
        Ok(spans.into_iter().rfold(outermost, |parent, span| {
            let mut selection = json!({"range": text.range(span)});
            selection["parent"] = parent;
            selection
        }))
    };
    positions.iter().map(selection).collect()
}

pub fn symbols(view: View<'_>) -> Value {
    if view.language.has_exact_outline {
        return super::names::outline(view);
    }
    let mut outermost = Vec::new();
    let mut open: Vec<(Node<'_, llano::Grammar>, Named<'_>, Vec<Value>)> = Vec::new();
    for event in view.parse.tree.walk() {
        match event {
            Event::Enter(node) if open.len() < MAX_NESTED_SYMBOLS => {
                open.extend(symbol(view, node).map(|named| (node, named, Vec::new())));
            }
            Event::Leave(node) => {
                let Some((_, (kind, name), children)) = open.pop_if(|top| top.0 == node) else {
                    continue;
                };
                let symbol = Symbol {
                    name: &symbol_name(name),
                    detail: node.name(),
                    kind,
                    whole: node.span(),
                    name_span: name.span(),
                };
                let siblings = open
                    .last_mut()
                    .map_or(&mut outermost, |parent| &mut parent.2);
                siblings.push(symbol.json(&view.document.text, children));
            }
            _ => {}
        }
    }
    outermost.into()
}
