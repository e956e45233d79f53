//! Titles, captions and headings: lines that belong to no rule.

use std::collections::HashSet;

use super::parser::{Rule, next};
use super::{Gap, Kind, Lexeme, Outline, Scanner, Statement, first_line};
use crate::diagnostic::{Code, Diagnostic};
use crate::read::report::at;
use crate::read::syntax::Text;
use crate::source::Span;

/// How far below `Author: ...` the first rule may be.
const MAX_PREAMBLE_LINES: usize = 20;

impl Scanner<'_> {
    /// Text outside any statement: a title if it is above the rules and looks like none of them.
    pub(super) fn loose_line(&mut self) {
        let line = first_line(self.rest()).trim_end();
        let span = self.take(line.len());
        let words: Vec<_> = line.split_whitespace().collect();
        let like_rule = ["::", "->", "→", "<-", "←", "|", " = ", " '", "*", "+ "]
            .iter()
            .any(|sign| line.contains(sign))
            && line.contains(char::is_alphanumeric)
            && !line.starts_with(['*', '=']);
        if self.outline.definer.is_none() && !like_rule && !self.recovering {
            self.outline.titles.push(Text {
                text: line.to_owned(),
                span,
            });
            return;
        }
        self.outline.excused.extend(
            words
                .first()
                .map(|word| word.trim_matches(['<', '>']).to_owned()),
        );
        if std::mem::replace(&mut self.recovering, true) {
            return;
        }
        self.outline
            .diagnostics
            .push(if matches!(words[..], [_, "<-" | "←", ..]) {
                at(
                    span,
                    Code::Unsupported,
                    "this is a parsing expression grammar, \
             whose choices are ordered",
                )
                .help("write `::=` for the arrow and `|` for `/`, and take out the predicates")
            } else {
                let definer = self
                    .outline
                    .definer
                    .as_ref()
                    .map_or("::=", |definer| &definer.text);
                at(span, Code::Syntax, "expected a rule or a directive").help(format!(
                    "a rule begins `name {definer}`, a directive takes one \
                 line, and a comment begins with `//`"
                ))
            });
    }

    /// Skips a line such as `Grammar:` or `Author: ...`, in a file that has another definer.
    pub(super) fn skip_caption(&mut self, head_length: usize) -> bool {
        if self.outline.definer.is_some() && !self.stands_apart() {
            return false;
        }
        let (head, after) = self.rest().split_at(head_length);
        let line = first_line(after);
        if line.contains(['\'', '"', '|'])
            || self
                .outline
                .definer
                .as_ref()
                .is_some_and(|first| first.text == ":")
        {
            return false;
        }
        let below = &after[line.len()..];
        let above_rule = begins_other_rule(below.trim_start());
        let capitalised = head.starts_with(char::is_uppercase) && head.contains(char::is_lowercase);
        if self.outline.definer.is_none() {
            let is_address = line.starts_with("//") && line[2..].starts_with(char::is_alphanumeric);
            let is_title = above_rule || (capitalised || is_address) && is_preamble(below);
            if is_title {
                self.loose_line();
            }
            return is_title;
        }
        let is_heading = above_rule && capitalised && line.trim().is_empty();
        if is_heading {
            let span = self.take(head_length);
            self.outline.diagnostics.push(skipped_heading(span));
        }
        is_heading
    }
}

fn begins_other_rule(text: &str) -> bool {
    next(Rule::next_head, text).is_some_and(|head| !head.as_str().ends_with(':'))
}

/// Whether only prose and a blank line come before a rule that no colon defines.
fn is_preamble(below: &str) -> bool {
    let mut parted = false;
    for line in below
        .split('\n')
        .skip(1)
        .take(MAX_PREAMBLE_LINES)
        .map(str::trim)
    {
        if begins_other_rule(line) {
            return parted;
        }
        if line.contains(['\'', '"', '|']) {
            return false;
        }
        parted |= line.is_empty();
    }
    false
}

fn skipped_heading(span: Span) -> Diagnostic {
    at(span, Code::SuspectText, "this line is skipped as a heading")
        .help("begin it with `//` if it is one, or indent it if it continues the rule above")
}

pub fn follows_blank_line(text: &str, lexeme: &Lexeme) -> bool {
    let mut lines = text[..lexeme.span.start as usize].rsplit('\n');
    lines.nth(1).is_some_and(|line| line.trim().is_empty())
}

/// Takes the headings of a manual's sections off the ends of the EBNF rules above them.
pub(super) fn drop_headings(outline: &mut Outline, text: &str, names: &HashSet<String>) {
    let is_prose =
        |lexeme: &Lexeme| matches!(&lexeme.kind, Kind::Word(word) if !names.contains(word));
    for statement in &mut outline.statements {
        let Statement::Rule(rule) = statement else {
            continue;
        };
        let Some(start) = rule.body.iter().rposition(|lexeme| lexeme.gap == Gap::Line) else {
            continue;
        };
        let line = &rule.body[start..];
        if line[0].stands_apart
            && follows_blank_line(text, &line[0])
            && line.iter().all(is_prose)
            && line[0].name().is_some_and(|word| {
                word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
            })
        {
            let span = line[0].span.to(line[line.len() - 1].span);
            outline.diagnostics.push(skipped_heading(span));
            rule.body.truncate(start);
        }
    }
}
