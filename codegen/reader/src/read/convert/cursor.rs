//! Reads the tokens and groups of a pest or lalrpop file in order, and keeps its comments.

use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach};
use crate::read::limits::MAX_NESTING;
use crate::read::quote::escape;
use crate::read::report::{Fallible, at, too_deep};
use crate::read::syntax::{Kind, Node, SyntaxTree};
use crate::source::Span;

/// The tokens and groups directly within a file or a pair of brackets.
#[derive(Clone)]
pub(super) struct Cursor<'t> {
    nodes: Vec<Node<'t>>,
    position: usize,
    /// The closing bracket, or the end of the file.
    end: Span,
}

impl<'t> Cursor<'t> {
    /// Fails unless all brackets pair up, and all strings and comments end.
    pub fn of_file(tree: &'t SyntaxTree) -> Fallible<Self> {
        let mut open: Vec<Node<'_>> = Vec::new();
        for token in tree.tokens() {
            let fault =
                |message: &str| Err(at(first_character(token), Code::Syntax, message).into());
            match (token.kind(), token.text()) {
                (Kind::rust_open | Kind::rust_stray, "(" | "[" | "{") => open.push(token),
                (Kind::rust_close | Kind::rust_stray, closer) => match open.pop() {
                    Some(opener)
                        if matches!(
                            (opener.text(), closer),
                            ("(", ")") | ("[", "]") | ("{", "}")
                        ) => {}
                    Some(opener) => {
                        let error = at(
                            token.span(),
                            Code::Syntax,
                            format!("`{closer}` does not close `{}`", opener.text()),
                        );
                        return Err(error.label(opener.span(), "opened here").into());
                    }
                    None => return fault("this closes no bracket"),
                },
                (Kind::rust_string, _) if inside_string(token).is_none() => {
                    return fault("this string never ends");
                }
                (Kind::rust_comment, text)
                    if text.starts_with("/*") && !text[2..].ends_with("*/") =>
                {
                    return fault("this comment never ends");
                }
                _ => {}
            }
            if open.len() > MAX_NESTING {
                return Err(too_deep(token.span()).into());
            }
        }
        if let Some(opener) = open.pop() {
            return Err(at(opener.span(), Code::Syntax, "this bracket is never closed").into());
        }
        let end = Span::at(tree.file(), tree.text().trim_end().len() as u32);
        Ok(Self {
            nodes: tree.statements().collect_vec(),
            position: 0,
            end,
        })
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.nodes.len()
    }

    pub fn peek_at(&self, distance: usize) -> Option<Node<'t>> {
        self.nodes.get(self.position + distance).copied()
    }

    pub fn peek(&self) -> Option<Node<'t>> {
        self.peek_at(0)
    }

    /// The next token's text, or the opening bracket of the next group.
    pub fn ahead(&self, distance: usize) -> &'t str {
        self.peek_at(distance).map_or("", |node| match node.kind() {
            Kind::rust_group => &node.text()[..1],
            _ => node.text(),
        })
    }

    pub fn advance(&mut self) -> Option<Node<'t>> {
        let next = self.peek()?;
        self.position += 1;
        Some(next)
    }

    pub fn take(&mut self, kind: Kind) -> Option<Node<'t>> {
        self.peek().filter(|next| next.kind() == kind)?;
        self.advance()
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.ahead(0) == text && self.advance().is_some()
    }

    pub fn expect(&mut self, text: &str) -> Fallible<()> {
        match self.eat(text) {
            true => Ok(()),
            false => self.expected(&format!("`{text}`")),
        }
    }

    pub fn name(&mut self, what: &str) -> Fallible<Node<'t>> {
        match self.peek() {
            Some(word)
                if word.kind() == Kind::rust_word && !word.text().starts_with(char::is_numeric) =>
            {
                self.position += 1;
                Ok(word)
            }
            _ => self.expected(what),
        }
    }

    /// The inside of the next group, if this bracket opens it.
    pub fn group(&mut self, opener: &str) -> Option<Self> {
        let group = (self.ahead(0) == opener).then(|| self.take(Kind::rust_group))??;
        let mut nodes = group.children().skip(1).collect_vec();
        let end = nodes.pop()?.span();
        Some(Self {
            nodes,
            position: 0,
            end,
        })
    }

    pub fn expect_group(&mut self, opener: &str) -> Fallible<Self> {
        self.group(opener)
            .map_or_else(|| self.expected(&format!("`{opener}`")), Ok)
    }

    /// Passes over all before the next of these tokens, or to the end.
    pub fn skip_to(&mut self, stops: &[&str]) -> &[Node<'t>] {
        let start = self.position;
        while !self.is_at_end() && !stops.contains(&self.ahead(0)) {
            self.position += 1;
        }
        &self.nodes[start..self.position]
    }

    /// The place of what comes next.
    pub fn here(&self) -> Span {
        self.peek()
            .map_or(self.end, |next| next.tokens().next().unwrap_or(next).span())
    }

    /// From `start` to the end of what has been read.
    pub fn since(&self, start: Span) -> Span {
        self.nodes[..self.position]
            .last()
            .map_or(start, |last| start.to(last.span()))
    }

    pub fn expected<T>(&self, what: &str) -> Fallible<T> {
        Err(at(self.here(), Code::Syntax, format!("expected {what}")).into())
    }

    pub fn finish(&self, what: &str) -> Fallible<()> {
        match self.is_at_end() {
            true => Ok(()),
            false => self.expected(what),
        }
    }
}

fn first_character(token: Node<'_>) -> Span {
    let span = token.span();
    let length = token.text().chars().next().map_or(0, char::len_utf8);
    Span {
        end: span.start + length as u32,
        ..span
    }
}

/// What stands between the quotes of a string or a character, unless it never ends.
pub(super) fn inside_string(token: Node<'_>) -> Option<&str> {
    let (prefix, rest) = token.text().split_once(['"', '\''])?;
    let inside = rest.strip_suffix(prefix.trim_start_matches(['b', 'r']))?;
    let inside = inside.strip_suffix(&token.text()[prefix.len()..=prefix.len()])?;
    let backslashes = inside.len() - inside.trim_end_matches('\\').len();
    (!prefix.is_empty() || backslashes.is_multiple_of(2)).then_some(inside)
}

/// The text that a string or a character stands for.
pub(super) fn string_value(token: Node<'_>) -> Fallible<String> {
    let (mut text, mut written) = (String::new(), inside_string(token).unwrap_or_default());
    while let Some((plain, escaped)) = written.split_once('\\') {
        let (character, rest) = escape(escaped)
            .ok_or_else(|| at(token.span(), Code::Syntax, "this has an unknown escape"))?;
        text.push_str(plain);
        text.push(character);
        written = rest;
    }
    Ok(text + written)
}

/// The comments of a file, as `//` lines, for a writer that goes through it in order.
pub(super) struct Comments<'t> {
    text: &'t str,
    /// The last first.
    rest: Vec<Node<'t>>,
}

impl<'t> Comments<'t> {
    /// `code` has the places, in order, whose comments are not about the grammar.
    pub fn new(tree: &'t SyntaxTree, code: &[Span]) -> Self {
        let is_kept = |token: &Node<'_>| {
            let place = code.get(code.partition_point(|code| code.end <= token.span().start));
            token.kind() == Kind::rust_comment
                && !place.is_some_and(|code| code.contains(token.span()))
        };
        let mut rest = tree.tokens().filter(is_kept).collect_vec();
        rest.reverse();
        Self {
            text: tree.text(),
            rest,
        }
    }

    /// Whether a blank line stands directly above this place.
    pub fn follows_blank_line(&self, offset: u32) -> bool {
        let before = &self.text[..offset as usize];
        before[before.trim_end().len()..].matches('\n').count() > 1
    }

    /// The comments that begin before `offset`, with the blank lines above them and above that place.
    pub fn above(&mut self, offset: u32) -> Vec<String> {
        let mut lines = Vec::new();
        while let Some(comment) = self.rest.pop_if(|next| next.span().start < offset) {
            lines.push_each(
                self.follows_blank_line(comment.span().start)
                    .then(String::new),
            );
            lines.push_each(comment_lines(comment.text()));
        }
        lines.push_each(self.follows_blank_line(offset).then(String::new));
        lines
    }

    /// The comments within a statement that ends at `offset`, and those after it on its line.
    pub fn within(&mut self, offset: u32) -> Vec<String> {
        let (mut lines, text) = (Vec::new(), self.text);
        let is_near = |next: &mut Node<'_>| {
            let between = text.get(offset as usize..next.span().start as usize);
            between.is_none_or(|between| between.chars().all(|c| " \t,;".contains(c)))
        };
        while let Some(comment) = self.rest.pop_if(is_near) {
            lines.push_each(comment_lines(comment.text()));
        }
        lines
    }

    /// The comments that a blank line sets apart from the statement at `offset`, such as a licence.
    pub fn heading(&mut self, offset: u32) -> Vec<String> {
        let starts = self
            .rest
            .iter()
            .map(|comment| comment.span().start)
            .filter(|&start| start < offset);
        let mut starts = [offset].into_iter().chain(starts);
        let end = starts.find(|&start| self.follows_blank_line(start));
        end.map_or(Vec::new(), |end| self.above(end))
    }
}

fn comment_lines(comment: &str) -> Vec<String> {
    let Some(inside) = comment.strip_prefix("/*") else {
        return vec![comment.trim_end().to_owned()];
    };
    let lines = inside.trim_end_matches("*/").trim().lines();
    let line = |line: &str| {
        format!("// {}", line.trim().trim_start_matches('*').trim_start())
            .trim_end()
            .to_owned()
    };
    lines.map(line).collect_vec()
}
