//! The keywords and names that can come next.

use serde_json::Value;

use super::names::{self, Workspace};
use super::parsed::{is_comment, span_of};
use super::words::{is_keyword, is_word_character};
use crate::commands::lsp::protocol::{self, CompletionKind, Reply, completion};

/// Only free text can hold this character, so the error at it lists all that could have come there.
const STOPPER: &str = "\u{1}";

pub fn complete(workspace: Workspace<'_>, params: &Value) -> Reply {
    let view = workspace.view;
    let (language, text) = (view.language, &view.document.text);
    let cursor = protocol::offset(text, &params["position"])?;
    let start = text.word_start(cursor, is_word_character);
    let pieces = view.parse.tree.pieces();
    let last = pieces.take_while(|it| span_of(it).start < start).last();
    let is_inside = last.is_some_and(|piece| {
        let span = span_of(&piece);
        let ends_line = is_comment(&piece) && span.end == text.line(text.line_of(start)).end;
        (start < span.end || start == span.end && ends_line)
            && !piece.text().chars().all(|c| c.is_whitespace() || c == ',')
    });
    if is_inside {
        return Ok(Value::Array(Vec::new()));
    }
    let errors = (view.parse).errors_after(start..text.as_str().len(), STOPPER);
    let at_cursor = errors.iter().filter(|error| error.span().start == start);
    let expected: Vec<_> = at_cursor
        .take(1)
        .flat_map(|error| error.expected())
        .collect();
    let item = |&found: &llano::load::Token| {
        let token = language.token(found);
        let word = token.literal.as_deref().filter(|word| is_keyword(word))?;
        // Here a soft keyword may be expected only as the name that it can stand for.
        let may_be_name = (token.soft_for).is_some_and(|name| {
            expected
                .iter()
                .any(|other| other.index() == name.0 as usize)
        });
        let mut item = completion(text, start..cursor, word, CompletionKind::Keyword);
        item["sortText"] = format!("{}{word}", u8::from(may_be_name)).into();
        Some(item)
    };
    let mut items = names::completions(workspace, start..cursor, &expected);
    items.extend(expected.iter().filter_map(item));
    Ok(items.into())
}
