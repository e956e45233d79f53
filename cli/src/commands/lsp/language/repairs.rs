//! Fixes for errors: recovery's repair, which is the preferred one, and other edits of one token.
//!
//! A fix is offered only if the text has fewer errors with it.

use std::ops::Range;

use serde_json::{Value, json};

use super::parsed::{View, diagnostic};
use super::words::is_word_character;
use crate::commands::lsp::protocol::{self, Reply};
use crate::input::InputError;
use crate::text::clipped;

/// If no more tokens than this can come at an error, each is tried there.
const MAX_CANDIDATES: usize = 4;
/// Each fix costs a parse, so a large selection gets those of its first errors.
const MAX_ERRORS: usize = 5;
const MAX_QUOTED: usize = 30;

struct Fix {
    title: String,
    span: Range<usize>,
    new: String,
    is_preferred: bool,
}

impl Fix {
    /// Puts `word` in place of `span`, with the blanks that keep words apart.
    fn other(text: &str, title: String, span: Range<usize>, word: &str) -> Self {
        let (before, after, mut new) = (&text[..span.start], &text[span.end..], word.to_owned());
        let is_tight = |c: char| c.is_whitespace() || "([{".contains(c);
        if new.starts_with(is_word_character) && before.ends_with(|c| !is_tight(c)) {
            new.insert(0, ' ');
        }
        let left = if new.is_empty() { before } else { &new };
        if left.ends_with(is_word_character) && after.starts_with(is_word_character) {
            new.push(' ');
        }
        Self {
            title,
            span,
            new,
            is_preferred: false,
        }
    }
}

fn candidates(view: View<'_>, error: &InputError) -> Vec<Fix> {
    let (text, at) = (view.document.text.as_str(), error.span().start);
    let mut fixes = Vec::from_iter(error.repair().map(|repair| Fix {
        title: repair.to_string(),
        span: repair.span(),
        new: repair.text().to_owned(),
        is_preferred: true,
    }));
    let found = view.parse.tree.token_at(at);
    let mut others = Vec::from_iter(
        found
            .filter(|it| !it.text().trim().is_empty())
            .map(|token| {
                let title = format!("remove `{}`", clipped(token.text(), MAX_QUOTED));
                Fix::other(text, title, token.span(), "")
            }),
    );
    if error.expected().len() <= MAX_CANDIDATES {
        let previous = found.and_then(|token| token.prev_token());
        let place = previous.map_or(at, |token| token.span().end.min(at));
        let words = (error.expected()).filter_map(|token| view.language.literal(token));
        let insert = |word| Fix::other(text, format!("insert `{word}`"), place..place, word);
        others.extend(words.map(insert));
    }
    others.retain(|other| fixes.iter().all(|own| own.title != other.title));
    fixes.append(&mut others);
    fixes
}

pub fn fixes(view: View<'_>, params: &Value) -> Reply {
    let (text, errors) = (&view.document.text, &view.parse.errors);
    let asked = protocol::offsets(text, &params["range"])?;
    // The mistake itself may be far from where it shows.
    let is_touched = |error: &&InputError| {
        let mut spans = error.notes().map(|(span, _)| span).chain([error.span()]);
        spans.any(|span| protocol::meet(&span, &asked))
    };
    let mut actions = Vec::new();
    for error in errors.iter().filter(is_touched).take(MAX_ERRORS) {
        for fix in candidates(view, error) {
            if view.parse.errors_after(fix.span.clone(), &fix.new).len() < errors.len() {
                let uri = view.document.uri.as_str();
                let edit = json!({"changes": {uri: [text.edit(fix.span, &fix.new)]}});
                let diagnostic = diagnostic(error, view.document);
                actions.push(protocol::quick_fix(
                    &fix.title,
                    &diagnostic,
                    edit,
                    fix.is_preferred,
                ));
            }
        }
    }
    Ok(actions.into())
}
