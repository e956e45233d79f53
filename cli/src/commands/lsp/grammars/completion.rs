//! Completion of directives and of the names that the grammar defines.

use std::collections::BTreeMap;

use serde_json::Value;

use super::directives::DIRECTIVES;
use super::navigation::spell;
use super::project::File;
use crate::codegen::grammar::Notation;
use crate::codegen::read::NameRole;
use crate::commands::lsp::highlight::Class;
use crate::commands::lsp::protocol::{CompletionKind, Reply, completion};
use crate::highlight::grammars::class_by_form;

pub fn complete(file: File<'_>, params: &Value) -> Reply {
    let (text, cursor) = (file.text, file.cursor(params)?);
    let start = text.word_start(cursor, |c| c.is_alphanumeric() || "_-".contains(c));
    let before = &text.as_str()[text.line(text.line_of(start)).start..start];
    if is_in_comment_or_literal(file, cursor) {
        return Ok(Value::Array(Vec::new()));
    } else if before.ends_with('%') {
        let item = |&(name, example, meaning): &(&str, &str, &str)| {
            let mut item = completion(text, start - 1..cursor, name, CompletionKind::Keyword);
            (item["detail"], item["documentation"]) = (example.into(), meaning.into());
            item
        };
        return Ok(DIRECTIVES.iter().map(item).collect());
    } else if before.trim() == "%notation" {
        let names = Notation::ALL.into_iter().map(Notation::name);
        return Ok(names
            .map(|name| completion(text, start..cursor, name, CompletionKind::Keyword))
            .collect());
    }

    // A name in brackets replaces the brackets that are typed already.
    let opener = before.chars().next_back().filter(|c| "<⟨".contains(*c));
    let closer = text.as_str()[cursor..].chars().next();
    let closer = closer.filter(|c| opener.is_some() && ">⟩".contains(*c));
    let typed = start - opener.map_or(0, char::len_utf8)..cursor + closer.map_or(0, char::len_utf8);

    let project = file.project;
    let mut items = BTreeMap::new();
    for name in project.reading.names.iter() {
        let is_in_scope = name.scope.is_none_or(|rule| {
            rule.file == file.id
                && text.line_of(cursor) <= text.line_of(rule.end as usize)
                && rule.start as usize <= cursor
        });
        let (kind, detail) = match name.role {
            NameRole::Rule => (CompletionKind::Function, "rule"),
            NameRole::Token => (CompletionKind::Constant, "token"),
            NameRole::Parameter if is_in_scope => (CompletionKind::Variable, "parameter"),
            _ => continue,
        };
        let model = match opener {
            Some(_) => &text.as_str()[typed.clone()],
            None => project.text_of(name.span),
        };
        let mut item = completion(text, typed.clone(), &spell(&name.name, model), kind);
        item["detail"] = detail.into();
        if opener.is_none() {
            item["filterText"] = name.name.as_str().into();
        }
        items.entry(&name.name).or_insert(item);
    }
    Ok(items.into_values().collect())
}

fn is_in_comment_or_literal(file: File<'_>, cursor: usize) -> bool {
    let mut tokens = file.tree().into_iter().flat_map(|tree| tree.tokens());
    tokens.any(|token| {
        let span = token.span().range();
        span.start < cursor
            && cursor <= span.end
            && match class_by_form(token) {
                Some(Class::Comment) => true,
                Some(Class::String | Class::Pattern) => cursor < span.end,
                _ => false,
            }
    })
}
