//! Symbols, folds, highlighting and formatting: the features that take in a whole file.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::project::File;
use crate::codegen::read::{NameRole, Occurrence};
use crate::codegen::source::{FileId, Span};
use crate::commands::fmt::{Source, encode_like};
use crate::commands::lsp::documents::{Document, Documents};
use crate::commands::lsp::highlight::{self, Class};
use crate::commands::lsp::protocol::{Failure, Folds, Reply, Symbol, SymbolKind};
use crate::highlight::grammars::{class_by_form, grammar_spans};

/// Rules and tokens, and below each rule its named alternatives.
pub fn symbols(file: File<'_>) -> Value {
    let symbol = |name: &Occurrence, kind, whole: Span, children| {
        let symbol = Symbol {
            name: &name.name,
            detail: "",
            kind,
            whole: whole.range(),
            name_span: name.span.range(),
        };
        symbol.json(file.text, children)
    };
    let mut alternatives = HashMap::<_, Vec<_>>::new();
    for name in file
        .names()
        .filter(|name| name.role == NameRole::Alternative)
    {
        let child = symbol(name, SymbolKind::EnumMember, name.span, Vec::new());
        alternatives.entry(name.scope).or_default().push(child);
    }
    let top_level = |name: &Occurrence| match name.role {
        NameRole::Token => Some(symbol(name, SymbolKind::Constant, name.span, Vec::new())),
        NameRole::Rule => {
            let extents = file.project.reading.names.extents(&name.name);
            let whole = extents
                .iter()
                .copied()
                .find(|rule| rule.contains(name.span));
            let children = alternatives.remove(&whole).unwrap_or_default();
            Some(symbol(
                name,
                SymbolKind::Function,
                whole.unwrap_or(name.span),
                children,
            ))
        }
        _ => None,
    };
    file.names().filter_map(top_level).collect()
}

pub fn folds(file: File<'_>) -> Value {
    let mut folds = Folds::default();
    if let Some(tree) = file.tree() {
        for span in tree.statements().map(|statement| statement.span().range()) {
            folds.add(file.text.line_of(span.start), file.text.line_of(span.end));
        }
        for comment in tree
            .tokens()
            .filter(|&token| class_by_form(token) == Some(Class::Comment))
        {
            folds.add_comment(file.text, comment.span().range());
        }
    }
    folds.json()
}

pub fn semantic_tokens(file: File<'_>) -> Value {
    let spans = grammar_spans(&file.project.reading, file.id);
    highlight::encode(file.text, spans.into_iter())
}

/// One edit, over the lines that `llano fmt` changes.
pub fn format(document: &Document, documents: &Documents) -> Reply {
    let mut source = Source {
        files: documents.overlay(),
        path: &document.path,
        notation: None,
    };
    let old = document.text.as_str();
    let reading = source.read(old.as_bytes());
    let formatted = source.format(&reading);
    let formatted = formatted.map_err(|refusal| Failure::refused(refusal.message()))?;
    if formatted == reading.sources[FileId(0)].text {
        return Ok(json!([]));
    }
    let new = encode_like(old.as_bytes(), &formatted);
    let new = String::from_utf8_lossy(&new);
    fn lines(text: &str) -> std::str::SplitInclusive<'_, char> {
        text.split_inclusive('\n')
    }
    let shared = |(old, new): (&str, &str)| (old == new).then_some(old.len());
    let start: usize = lines(old).zip(lines(&new)).map_while(shared).sum();
    let from_the_end = lines(&old[start..]).rev().zip(lines(&new[start..]).rev());
    let kept: usize = from_the_end.map_while(shared).sum();
    let changed = &new[start..new.len() - kept];
    Ok(json!([document
        .text
        .edit(start..old.len() - kept, changed)]))
}
