//! The input with its tree, which follows the edits.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;

use llano::__private::command::from_checked;
use llano::{Document, Grammar, Match, Parser};
use serde_json::{Value, json};

use super::folder::{colours, units};
use super::outline::Outline;
use super::project::Project;
use super::{Reply, messages, number};
use crate::commands::lsp::text::{Encoding, Text};
use crate::highlight::{Class, Highlighter};
use crate::text::{clipped, difference};

/// The page lists this many matches, and counts the rest.
const MAX_MATCHES: usize = 500;
const MAX_QUOTED: usize = 120;

pub struct Parsed {
    parser: Parser<Grammar>,
    highlighter: Highlighter,
    document: Document<Grammar>,
    text: Text,
    spans: OnceCell<Vec<(Range<usize>, Class)>>,
    outline: Option<Outline>,
}

impl Parsed {
    pub fn new(project: &Project, input: &str) -> Option<Self> {
        let checked = project.compilation().checked()?;
        // With no moves: making them would slow each edit of the grammar more than they speed a parse.
        let parser = from_checked(checked, None).parser();
        Some(Self {
            highlighter: Highlighter::new(checked.grammar),
            document: parser.document(input.to_owned()),
            parser,
            text: Text::new(input.to_owned(), Encoding::Utf16),
            spans: OnceCell::new(),
            outline: None,
        })
    }

    pub fn replace(&mut self, input: &str) {
        let (range, new) = difference(self.document.text(), input);
        self.text.replace(range.clone(), new);
        let edited = self.document.edit(range, new);
        debug_assert_eq!(edited, Ok(()));
        (self.spans, self.outline) = (OnceCell::new(), None);
    }

    pub fn verdict(&self) -> Value {
        let errors = self.document.errors().iter();
        let messages = Value::from_iter(errors.map(|it| messages::of_input(it, &self.text)));
        json!({"messages": messages, "nodes": self.document.tree().node_count()})
    }

    fn span_in(&self, request: &Value) -> Reply<Range<usize>> {
        let offset = |key| number(request, key).map(|units| self.text.offset_after(units));
        Ok(offset("from")?..offset("to")?)
    }

    /// Those of the tokens in the request's range.
    pub fn colours(&self, request: &Value) -> Reply {
        let asked = self.span_in(request)?;
        let all = || self.highlighter.spans(self.document.tree(), HashMap::new());
        let spans = self.spans.get_or_init(all);
        let rest = &spans[spans.partition_point(|(span, _)| span.end <= asked.start)..];
        let count = rest.partition_point(|(span, _)| span.start < asked.end);
        Ok(colours(&self.text, &rest[..count]))
    }

    /// The rows of the tree that are open, after the change that the request asks for.
    pub fn rows(&mut self, request: &Value) -> Reply {
        let revealed = self.span_in(&request["reveal"]).ok();
        let (tree, shortens) = (self.document.tree(), request["shorten"] == true);
        self.outline.take_if(|outline| outline.shortens != shortens);
        let outline = (self.outline).get_or_insert_with(|| Outline::new(tree, shortens));
        outline.press(&request["press"]);
        if let Some(span) = revealed {
            outline.reveal(tree, span);
        }
        Ok(outline.json(tree, &self.text, request["draw"] == true))
    }

    pub fn search(&self, source: &str) -> Value {
        let pattern = match self.parser.pattern(source) {
            Ok(pattern) => pattern,
            Err(error) => return json!({"error": error.to_string(), "help": error.help()}),
        };
        let quoted = |found: &Match<'_, Grammar>| {
            let words = found.text().split_whitespace().take(MAX_QUOTED);
            clipped(&Vec::from_iter(words).join(" "), MAX_QUOTED)
        };
        let record = |found: &Match<'_, Grammar>| {
            let [from, to] = units(&self.text, found.span());
            let captures = found.captures().map(|(name, it)| json!([name, quoted(it)]));
            let line = self.text.line_of(found.span().start) + 1;
            json!({"from": from, "to": to, "line": line, "text": quoted(found), "captures": Value::from_iter(captures)})
        };
        let matches = pattern.find(self.document.tree());
        let listed = Value::from_iter(matches.iter().take(MAX_MATCHES).map(record));
        json!({"count": matches.len(), "matches": listed})
    }
}
