//! A grammar in another tool's notation, written in Llano's own. It prints the very statements
//! that the front end has made, so the result gives the same trees. pest and lalrpop have no front
//! end: `import` makes text of them.

mod comments;
mod cursor;
mod import;
mod lalrpop;
mod listing;
mod pest;
pub(super) mod print;

use std::path::Path;

use super::document::{Definition, Directive, DirectiveKind};
use super::files::Files;
use super::load::{Loaded, load};
use super::quote::quote_name;
use crate::grammar::Notation;
use crate::lean::{CollectVec, HashSet, PushEach, StableSort};
use crate::source::Span;
use comments::Comments;
pub use import::{Import, Tool, import};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotConverted {
    /// No file is in another tool's notation.
    Native,
    /// A wrapper has rules, and they are not in EBNF.
    Mixed,
}

enum Item<'a> {
    Rule(&'a Definition),
    Directive(&'a Directive),
}

/// One file in EBNF for the grammar and all that it includes. It must have been read without errors.
pub fn convert(
    files: &dyn Files,
    path: &Path,
    notation: Option<Notation>,
) -> Result<String, NotConverted> {
    let loaded = load(files, path, notation);
    let is_translated = |span: Span| loaded.is_translated(span.file);
    if !loaded.sources.ids().any(|file| loaded.is_translated(file)) {
        return Err(NotConverted::Native);
    }
    let is_ebnf =
        |rule: &Definition| loaded.notations.get(&rule.span.file) == Some(&Notation::Ebnf);
    if !(loaded.document.rules.iter()).all(|rule| is_translated(rule.span) || is_ebnf(rule)) {
        return Err(NotConverted::Mixed);
    }
    let items = items(&loaded);
    let anchors = items.iter().flat_map(|item| match item {
        Item::Rule(rule) if is_translated(rule.span) => rule
            .branches
            .iter()
            .map(|branch| branch.term.span)
            .collect_vec(),
        Item::Rule(Definition { span, .. }) | Item::Directive(Directive { span, .. }) => {
            vec![*span]
        }
    });
    let mut comments = Comments::new(&loaded, anchors.collect_vec());
    let mut text = String::from("%notation ebnf\n");
    let mut follows_rule = true;
    for item in items {
        let is_ranking = matches!(
            item,
            Item::Directive(Directive {
                kind: DirectiveKind::Ranked(_),
                ..
            })
        );
        let is_rule = matches!(item, Item::Rule(_));
        if (follows_rule || is_rule || is_ranking)
            && !text
                .lines()
                .next_back()
                .is_some_and(|line| line.starts_with("%ranked"))
        {
            text.push('\n');
        }
        follows_rule = is_rule;
        let source = |span: Span| loaded.sources[span.file].text[span.range()].to_owned();
        match item {
            Item::Rule(rule) if is_translated(rule.span) => {
                let name = quote_name(&rule.head.name.text);
                for (index, branch) in rule.branches.iter().enumerate() {
                    let (margin, line) = match (index, rule.branches.len()) {
                        (0, 1) => ("", format!("{name} ::= {}", print::branch(branch))),
                        (0, _) => ("", format!("{name}\n  ::= {}", print::branch(branch))),
                        _ => ("    ", format!("    | {}", print::branch(branch))),
                    };
                    comments.write_next(&line, margin, &mut text);
                }
            }
            Item::Rule(rule) => comments.write_next(&source(rule.span), "", &mut text),
            Item::Directive(directive) => {
                let lines =
                    print::directive(&directive.kind).unwrap_or_else(|| source(directive.span));
                comments.write_next(&lines, "", &mut text);
            }
        }
    }
    comments.write_rest(&mut text);
    Ok(text)
}

/// The statements in order, less those that are about having several files, and the rules that
/// a wrapper replaces.
fn items(loaded: &Loaded) -> Vec<Item<'_>> {
    let document = &loaded.document;
    let mut replaced = HashSet::new();
    let mut items = Vec::new();
    for directive in &document.directives {
        use DirectiveKind::*;
        let formed = directive
            .tokens()
            .iter()
            .filter(|token| token.form.is_some());
        let names = formed
            .flat_map(|token| &token.name)
            .chain(directive.kind.supplied_tokens());
        replaced.extend(names.filter(|name| !name.quoted).map(|name| &name.text));
        match &directive.kind {
            Replace(names) => replaced.extend(names.iter().map(|name| &name.text)),
            Predicate(..) | Action(..) | Mode(..) => {}
            Notation | IgnorePredicates(_) | Define(_) => {}
            _ => items.push((directive.order, Item::Directive(directive))),
        }
    }
    let stays = |rule: &&Definition| {
        !(loaded.is_translated(rule.span.file) && replaced.contains(&rule.head.name.text))
    };
    items.push_each(
        document
            .rules
            .iter()
            .filter(stays)
            .map(|rule| (rule.order, Item::Rule(rule))),
    );
    items.stable_sort_by_key(|item| item.0);
    items.into_iter().map(|item| item.1).collect_vec()
}
