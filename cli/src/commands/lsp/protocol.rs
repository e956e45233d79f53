//! The protocol's numbers, and the shapes that both services use.

use std::ops::Range;

use serde_json::{Value, json};

use super::text::Text;

pub type Reply<T = Value> = Result<T, Failure>;

pub struct Failure {
    pub code: ErrorCode,
    pub message: String,
}

#[derive(Clone, Copy)]
pub enum ErrorCode {
    Parse = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    Internal = -32603,
    NotInitialized = -32002,
    Cancelled = -32800,
    ContentModified = -32801,
    Refused = -32803,
}

impl Failure {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { code, message }
    }

    pub fn invalid(message: &str) -> Self {
        Self::new(ErrorCode::InvalidParams, message)
    }

    pub fn refused(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Refused, message)
    }

    pub fn unknown_method(method: &str) -> Self {
        let message = format!("this server has no method `{method}`");
        Self::new(ErrorCode::MethodNotFound, message)
    }
}

#[derive(Clone, Copy)]
pub enum Severity {
    Error = 1,
    Warning = 2,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SymbolKind {
    Module = 2,
    Class = 5,
    Method = 6,
    Field = 8,
    Enum = 10,
    Interface = 11,
    Function = 12,
    Variable = 13,
    Constant = 14,
    EnumMember = 22,
}

#[derive(Clone, Copy)]
pub enum CompletionKind {
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Module = 9,
    Keyword = 14,
    Constant = 21,
}

pub struct Symbol<'a> {
    pub name: &'a str,
    pub detail: &'a str,
    pub kind: SymbolKind,
    pub whole: Range<usize>,
    pub name_span: Range<usize>,
}

impl Symbol<'_> {
    pub fn json(self, text: &Text, children: Vec<Value>) -> Value {
        let mut symbol = json!({
            "name": self.name,
            "detail": self.detail,
            "kind": self.kind as u8,
            "range": text.range(self.whole),
            "selectionRange": text.range(self.name_span),
        });
        symbol["children"] = children.into();
        symbol
    }
}

pub fn offset(text: &Text, position: &Value) -> Reply<usize> {
    let offset = text.offset(position);
    offset.ok_or_else(|| Failure::invalid("a position needs a line and a character"))
}

pub fn offsets(text: &Text, range: &Value) -> Reply<Range<usize>> {
    let offsets = text.offsets(range);
    offsets.ok_or_else(|| Failure::invalid("a range needs a start and an end"))
}

/// Ranges that only touch meet too, as a cursor at the end of a word does.
pub fn meet(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start <= other.end && other.start <= one.end
}

/// `related` holds locations, each with its message.
pub fn diagnostic<'a>(
    range: Value,
    severity: Severity,
    code: &str,
    message: &str,
    related: impl Iterator<Item = (Value, &'a str)>,
) -> Value {
    let related = related.map(|(location, text)| json!({"location": location, "message": text}));
    json!({
        "range": range,
        "severity": severity as u8,
        "code": code,
        "source": "llano",
        "message": message,
        "relatedInformation": related.collect::<Value>(),
    })
}

pub fn quick_fix(title: &str, diagnostic: &Value, edit: Value, is_preferred: bool) -> Value {
    let mut characters = title.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    json!({
        "title": first.chain(characters).collect::<String>(),
        "kind": "quickfix",
        "diagnostics": [diagnostic],
        "isPreferred": is_preferred,
        "edit": edit,
    })
}

pub fn completion(text: &Text, typed: Range<usize>, label: &str, kind: CompletionKind) -> Value {
    json!({"label": label, "kind": kind as u8, "textEdit": text.edit(typed, label)})
}

/// A block of code in Markdown.
pub fn fenced(language: &str, text: &str) -> String {
    let backticks = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(backticks.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// Markdown without the fences of its blocks of code.
pub fn plain_text(markdown: &str) -> String {
    let mut open = None;
    let is_text = |line: &&str| {
        let backticks = line.len() - line.trim_start_matches('`').len();
        let is_fence = backticks >= open.unwrap_or(3);
        if is_fence {
            open = open.xor(Some(backticks));
        }
        !is_fence
    };
    Vec::from_iter(markdown.lines().filter(is_text)).join("\n")
}

/// The lines that can be folded away. Of those that begin on one line, the longest stays.
#[derive(Default)]
pub struct Folds {
    code: Vec<(usize, usize)>,
    comments: Vec<(usize, usize)>,
}

impl Folds {
    pub fn add(&mut self, first: usize, last: usize) {
        self.code.extend((first < last).then_some((first, last)));
    }

    /// Comments on consecutive lines of their own are one fold. They must come in order.
    pub fn add_comment(&mut self, text: &Text, span: Range<usize>) {
        let (first, last) = (text.line_of(span.start), text.line_of(span.end - 1));
        let mut before = text.as_str()[text.line(first).start..span.start]
            .chars()
            .rev();
        match self.comments.last_mut() {
            _ if first == last && !before.all(char::is_whitespace) => {}
            Some(above) if above.1 + 1 == first => above.1 = last,
            _ => self.comments.push((first, last)),
        }
    }

    pub fn json(self) -> Value {
        let code = self.code.into_iter().map(|lines| (lines, false));
        let comments = self.comments.into_iter().map(|lines| (lines, true));
        let mut folds: Vec<_> = code.chain(comments).collect();
        folds.retain(|((first, last), _)| first < last);
        folds.sort_by_key(|&((first, last), _)| (first, std::cmp::Reverse(last)));
        folds.dedup_by_key(|((first, _), _)| *first);
        let fold = |((first, last), is_comment)| match is_comment {
            true => json!({"startLine": first, "endLine": last, "kind": "comment"}),
            false => json!({"startLine": first, "endLine": last}),
        };
        folds.into_iter().map(fold).collect()
    }
}
