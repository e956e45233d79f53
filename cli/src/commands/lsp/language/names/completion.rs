//! The names that are in scope at the cursor.

use std::collections::HashSet;
use std::ops::Range;

use serde_json::Value;

use super::kinds::icons;
use super::workspace::Workspace;
use crate::commands::lsp::protocol::completion;

/// Stands in for the name that is not typed yet. It is a name in nearly every language, in one
/// case or the other.
const STAND_INS: [&str; 2] = ["zq", "Zq"];

/// `typed` is the part of a word before the cursor, and `expected` what the parser can take there.
pub fn completions(
    workspace: Workspace<'_>,
    typed: Range<usize>,
    expected: &[llano::load::Token],
) -> Vec<Value> {
    let (view, at) = (workspace.view, typed.start);
    let is_named = |token: &llano::load::Token| view.language.literal(*token).is_none();
    if !view.language.has_names || !expected.is_empty() && !expected.iter().any(is_named) {
        return Vec::new();
    }
    // The tree must show whether the name is a reference here, and to which namespace.
    let is_wanted = |token: llano::Node<'_, llano::Grammar>| {
        let fits = |token| is_named(&token) && (expected.is_empty() || expected.contains(&token));
        token.span().start == at && token.token().is_some_and(fits)
    };
    let present = Some(view.parse.tree.clone()).filter(|_| !typed.is_empty());
    let trials = STAND_INS
        .iter()
        .map(|word| view.parse.tree_after(typed.clone(), &format!("{word} ")));
    let mut trees = present.into_iter().chain(trials);
    let tree = trees.find(|tree| tree.token_at(at).is_some_and(is_wanted));
    let tree = tree.as_ref().unwrap_or(&view.parse.tree);
    let (names, token) = (tree.names(), tree.token_at(at).filter(|&it| is_wanted(it)));
    let own = token.and_then(|_| names.at(at));
    // A statement that is only begun may be repaired into anything, or skipped.
    let is_certain = token.is_some_and(|token| {
        let is_skipped = token.parent().is_none_or(|parent| parent.rule().is_none());
        !is_skipped && !token.prev_token().is_some_and(|before| before.is_missing())
    });
    let mut namespaces = own.map(|own| own.namespaces_here()).unwrap_or_default();
    if namespaces.is_empty() && !is_certain {
        namespaces.extend(names.usual_namespace());
    }
    if namespaces.is_empty() {
        return Vec::new();
    }

    let (mut seen, mut items) = (HashSet::new(), Vec::new());
    let mut add = |label: &str, kind: &str, of: u32| {
        if namespaces.contains(&of) && seen.insert(label.to_owned()) {
            let mut item = completion(&view.document.text, typed.clone(), label, icons(kind).1);
            item["detail"] = kind.into();
            // The nearest come first, and all before the keywords.
            item["sortText"] = format!("0 {:05}", items.len()).into();
            items.push(item);
        }
    };
    for name in names.visible_at(at) {
        // The word that is being typed is no name yet, though it may look like a definition.
        if Some(name) != own || name.definitions().len() > 1 {
            add(name.node().text(), name.kind(), name.name_kind().namespace);
        }
    }
    if names.shares_top_level() {
        for export in workspace.exports() {
            add(&export.name, &export.kind, export.namespace);
        }
    }
    for (word, kind) in names.predefined_at(at) {
        add(word, &kind.name, kind.namespace);
    }
    items
}
