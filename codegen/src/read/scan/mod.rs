//! Cuts a file into rules and directives, and those into lexemes.
//!
//! This file steps over what lies between lexemes; `heads` finds where statements begin,
//! `symbols` reads what is in them, and `prose` sets aside the lines that belong to none.

mod heads;
mod lexeme;
mod parser;
mod prose;
mod symbols;

pub use lexeme::{Backslash, Gap, Habits, Kind, Lexeme, Outline, RawDirective, RawRule, Statement};
pub use prose::follows_blank_line;

use super::report::at;
use crate::diagnostic::Code;
use crate::grammar::Notation;
use crate::source::{FileId, Span};
use parser::{Rule, next};

pub fn scan(file: FileId, text: &str, habits: &Habits) -> Outline {
    let mut scanner = Scanner {
        file,
        text,
        habits,
        position: 0,
        line_start: 0,
        gap: Gap::Line,
        outline: Outline::default(),
        rule: None,
        style: Style::default(),
        docs: Vec::new(),
        recovering: false,
    };
    while scanner.skip_trivia() {
        if scanner.statement() {
            scanner.recovering = false;
        } else if scanner.rule.is_some() {
            scanner.body_lexeme();
        } else {
            scanner.loose_line();
        }
    }
    scanner.close_rule();
    if habits.notation == Notation::Ebnf && !scanner.style.spaced_names {
        let names = scanner.outline.mentioned_names();
        prose::drop_headings(&mut scanner.outline, text, &names);
    }
    if scanner.style.spaced_names {
        heads::join_spaced_names(&mut scanner.outline);
    }
    scanner.outline
}

struct Scanner<'a> {
    file: FileId,
    text: &'a str,
    habits: &'a Habits,
    position: usize,
    line_start: usize,
    /// What has been skipped since the last lexeme.
    gap: Gap,
    outline: Outline,
    /// The rule that lexemes are added to.
    rule: Option<RawRule>,
    style: Style,
    /// `///` comments that wait for what they describe.
    docs: Vec<String>,
    /// The line before made no sense, so this one needs no message.
    recovering: bool,
}

/// What the text so far has shown of its author's ways.
#[derive(Default)]
struct Style {
    /// Of the line on which the open rule begins.
    indent: usize,
    numbered: bool,
    below_terminals: bool,
    semicolon_comments: bool,
    dash_comments: bool,
    spaced_names: bool,
    padded_names: bool,
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn span(&self, start: usize, end: usize) -> Span {
        Span {
            file: self.file,
            start: (self.position + start) as u32,
            end: (self.position + end) as u32,
        }
    }

    fn take(&mut self, length: usize) -> Span {
        let span = self.span(0, length);
        self.position += length;
        self.gap = Gap::None;
        span
    }

    fn skip(&mut self, length: usize) {
        if let Some(newline) = self.rest()[..length].rfind('\n') {
            self.line_start = self.position + newline + 1;
            self.gap = Gap::Line;
        } else if length > 0 && self.gap == Gap::None {
            self.gap = Gap::Space;
        }
        self.position += length;
    }

    fn last_lexeme(&self) -> Option<&Lexeme> {
        self.rule.as_ref()?.body.last()
    }

    fn close_rule(&mut self) {
        self.outline
            .statements
            .extend(self.rule.take().map(Statement::Rule));
    }

    /// Whether this line is placed as a new rule would be, and not as the rest of the open one.
    fn stands_apart(&self) -> bool {
        self.gap == Gap::Line
            && (self.rule.is_none()
                || self.position - self.line_start <= self.style.indent
                    && self.last_lexeme().is_some_and(|last| !last.is('|')))
    }

    /// Steps over white space and comments. Returns whether anything follows.
    fn skip_trivia(&mut self) -> bool {
        loop {
            let rest = self.rest();
            self.skip(rest.len() - rest.trim_start_matches(is_space).len());
            if self.at_line_comment() {
                self.style.semicolon_comments |= self.rest().starts_with(';');
                self.style.dash_comments |= self.rest().starts_with("-- ");
                self.skip(first_line(self.rest()).len());
            } else if !self.skip_comment() {
                return !self.rest().is_empty();
            }
        }
    }

    fn skip_comment(&mut self) -> bool {
        let rest = self.rest();
        if !matches!(
            rest.as_bytes(),
            [b'/', b'/' | b'*', ..] | [b'(', b'*', ..] | [b'[', ..]
        ) {
            return false;
        }
        let Some(comment) = next(Rule::next_comment, rest) else {
            return false;
        };
        let written = comment.as_str();
        match comment.as_rule() {
            Rule::doc => {
                let line = written[3..]
                    .strip_prefix(' ')
                    .unwrap_or(&written[3..])
                    .trim_end()
                    .to_owned();
                match &mut self.rule {
                    Some(rule) if self.gap != Gap::Line => rule.docs.push((rule.body.len(), line)),
                    _ => self.docs.push(line),
                }
            }
            Rule::unclosed_comment => {
                let close = if written == "/*" { "*/" } else { "*)" };
                let error = at(self.span(0, 2), Code::Syntax, "this comment never ends");
                self.outline.diagnostics.push(error.help(format!(
                    "close it with `{close}`, or put a space or quotes between two tokens"
                )));
                self.outline.cut_short = true;
                self.position = self.text.len();
                return false;
            }
            _ => {}
        }
        self.skip(written.len());
        true
    }

    /// `#`, `;`, `%` and `--` are also symbols, so they begin a comment only in some places.
    fn at_line_comment(&self) -> bool {
        let rest = self.rest();
        let own_line = self.gap == Gap::Line;
        let ebnf = self.habits.notation == Notation::Ebnf;
        match rest.as_bytes() {
            [b'#', b'x', ..] if ebnf && self.rule.is_some() && self.at_code_point() => false,
            [b'#', ..] => {
                let colon_style = self
                    .outline
                    .definer
                    .as_ref()
                    .is_some_and(|definer| definer.text == ":");
                own_line
                    || ebnf && (colon_style || self.rule.as_ref().is_some_and(RawRule::is_closed))
            }
            [b'`', b'`', b'`', ..] | [b'%', b'%', ..] => own_line,
            [b'-', b'-', b' ', ..] => self.stands_apart() || ebnf && self.style.dash_comments,
            [b'%', b' ', ..] => self.stands_apart(),
            [b'-', b'-', b'-', b'-', ..] | [b'=', b'=', b'=', b'=', ..] => own_line,
            [b';', ..] => self.at_semicolon_comment(&rest[1..]),
            _ => false,
        }
    }

    fn at_code_point(&self) -> bool {
        next(Rule::next_ebnf, self.rest()).is_some_and(|pair| pair.as_rule() == Rule::code_point)
    }

    fn at_semicolon_comment(&self, after: &str) -> bool {
        let after = after.trim_start_matches(|c| c != '\n' && is_space(c));
        if self.rule.is_none() {
            return true;
        }
        if after.is_empty() || after.starts_with(['\n', '/', '(', '#']) {
            return false;
        }
        if self.habits.notation == Notation::Textbook {
            return self.stands_apart();
        }
        if self.gap == Gap::Line {
            return self.stands_apart() || next(Rule::next_head, after).is_none();
        }
        let after_literal = self
            .last_lexeme()
            .is_some_and(|last| matches!(last.kind, Kind::Literal(_)));
        let mut words = after.split([' ', '\t']).filter(|word| !word.is_empty());
        let mut is_prose = || {
            words
                .next()
                .is_some_and(|word| word.chars().all(char::is_alphabetic))
                && words
                    .next()
                    .is_some_and(|word| word.starts_with(char::is_alphabetic))
        };
        (self.style.semicolon_comments || after_literal && self.gap == Gap::Space && is_prose())
            && next(Rule::next_head, after).is_none()
            && next(Rule::next_iso_head, after).is_none()
    }
}
