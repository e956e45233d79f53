//! Recovery's repairs as fixes.
//!
//! A repair shows in the tree as error nodes, which it deleted, next to missing tokens, which it
//! supplied. A fix is offered only if the text has fewer errors with it.

use std::ops::Range;

use llano::{Event, Kind};
use serde_json::{Value, json};

use super::parsed::{View, diagnostic};
use super::words::is_word_character;
use crate::commands::lsp::protocol::{self, Reply};
use crate::input::InputError;
use crate::text::clipped;

/// To delete more tokens than this is to give up on the text, not to repair it.
const MAX_DELETED: usize = 3;
/// If no more tokens than this can come at an error, each is tried there.
const MAX_CANDIDATES: usize = 4;
/// Each fix costs a parse, so a large selection gets those of its first errors.
const MAX_ERRORS: usize = 5;
const MAX_QUOTED: usize = 30;

#[derive(Clone, PartialEq, Eq)]
struct Repair<'a> {
    /// Empty for an insertion, which goes right after the token before it.
    deleted: Range<usize>,
    /// `None` is a rule, or a token whose text only the author knows.
    supplied: Vec<Option<&'a str>>,
    deleted_tokens: usize,
}

impl<'a> Repair<'a> {
    fn at(offset: usize, supplied: Vec<Option<&'a str>>) -> Self {
        Self {
            deleted: offset..offset,
            supplied,
            deleted_tokens: 0,
        }
    }

    /// Its title, and the text that replaces what it deletes.
    fn spelled(&self, text: &str) -> Option<(String, String)> {
        let words: Option<Vec<_>> = self.supplied.iter().copied().collect();
        let mut new = words
            .filter(|_| self.deleted_tokens <= MAX_DELETED)?
            .join(" ");
        let old = clipped(&text[self.deleted.clone()], MAX_QUOTED);
        let title = match (old.is_empty(), new.is_empty()) {
            (true, true) => return None,
            (true, false) => format!("insert `{new}`"),
            (false, true) => format!("remove `{old}`"),
            (false, false) => format!("replace `{old}` with `{new}`"),
        };
        let (before, after) = (&text[..self.deleted.start], &text[self.deleted.end..]);
        let is_tight = |c: char| c.is_whitespace() || "([{".contains(c);
        if new.starts_with(is_word_character) && before.ends_with(|c| !is_tight(c)) {
            new.insert(0, ' ');
        }
        let left = if new.is_empty() { before } else { &new };
        if left.ends_with(is_word_character) && after.starts_with(is_word_character) {
            new.push(' ');
        }
        Some((title, new))
    }
}

/// Each repair in the tree, with the start of the first token after it.
fn repairs(view: View<'_>) -> Vec<(Repair<'_>, usize)> {
    let (mut repairs, mut open) = (Vec::new(), None);
    let (mut last_end, mut error_depth) = (0, 0);
    for event in view.parse.tree.walk() {
        match event {
            Event::Enter(node) | Event::Token(node) if node.is_missing() => {
                let literal = node.token().and_then(|token| view.language.literal(token));
                let repair = open.get_or_insert_with(|| Repair::at(last_end, Vec::new()));
                repair.supplied.push(literal);
            }
            Event::Enter(node) => error_depth += usize::from(node.kind() == Kind::Error),
            Event::Leave(node) => error_depth -= usize::from(node.kind() == Kind::Error),
            Event::Token(node) if error_depth > 0 || node.kind() == Kind::Error => {
                let repair = open.get_or_insert_with(|| Repair::at(last_end, Vec::new()));
                if repair.deleted_tokens == 0 {
                    repair.deleted.start = node.span().start;
                }
                repair.deleted.end = node.span().end;
                repair.deleted_tokens += 1;
            }
            Event::Token(node) => {
                repairs.extend(open.take().map(|repair| (repair, node.span().start)));
                last_end = node.span().end;
            }
        }
    }
    repairs.extend(open.map(|repair| (repair, usize::MAX)));
    repairs
}

/// First the repair that recovery made, which lies at the error or else is the last before it.
/// Then the other edits of one token at the error.
fn candidates<'a>(
    view: View<'a>,
    made: &[(Repair<'a>, usize)],
    error: &InputError,
) -> Vec<Repair<'a>> {
    let at = error.span().start;
    let passed = made.partition_point(|(repair, _)| repair.deleted.start <= at);
    let is_own = |(repair, next): &&(Repair<'_>, usize)| {
        let is_noted =
            |(span, _): (Range<usize>, &str)| (repair.deleted.start..=*next).contains(&span.start);
        let earlier = view.parse.errors.iter().map(|other| other.span().start);
        at <= *next
            || error.notes().any(is_noted)
            || earlier
                .filter(|&other| other < at)
                .all(|other| other < repair.deleted.start)
    };
    let own = made[..passed].last().filter(is_own);
    let mut candidates = Vec::from_iter(own.map(|(repair, _)| repair.clone()));
    let found = view.parse.tree.token_at(at);
    let mut others = Vec::from_iter(found.map(|token| Repair {
        deleted: token.span(),
        supplied: Vec::new(),
        deleted_tokens: 1,
    }));
    if error.expected().len() <= MAX_CANDIDATES {
        let previous = found.and_then(|token| token.prev_token());
        let place = previous.map_or(at, |token| token.span().end.min(at));
        let words = error
            .expected()
            .filter_map(|token| view.language.literal(token));
        others.extend(words.map(|word| Repair::at(place, vec![Some(word)])));
    }
    others.retain(|other| !candidates.contains(other));
    candidates.append(&mut others);
    candidates
}

pub fn fixes(view: View<'_>, params: &Value) -> Reply {
    let (text, errors) = (&view.document.text, &view.parse.errors);
    let asked = protocol::offsets(text, &params["range"])?;
    let touched = errors
        .iter()
        .filter(|error| protocol::meet(&error.span(), &asked));
    let (mut made, mut actions) = (None, Vec::new());
    for error in touched.take(MAX_ERRORS) {
        let first = actions.len();
        for repair in candidates(view, made.get_or_insert_with(|| repairs(view)), error) {
            let Some((title, new)) = repair.spelled(text.as_str()) else {
                continue;
            };
            if view.parse.errors_after(repair.deleted.clone(), &new).len() < errors.len() {
                let uri = view.document.uri.as_str();
                let edit = json!({"changes": {uri: [text.edit(repair.deleted, &new)]}});
                let diagnostic = diagnostic(error, view.document);
                let is_best = actions.len() == first;
                actions.push(protocol::quick_fix(&title, &diagnostic, edit, is_best));
            }
        }
    }
    Ok(actions.into())
}
