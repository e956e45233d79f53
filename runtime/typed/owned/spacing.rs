//! Joins tokens into text that the lexer splits into the same tokens.
//!
//! A blank goes between two tokens if the lexer's mode skips one. It is left out around brackets
//! and separators, where the lexer still ends the first token at the same place.

use alloc::string::String;
use alloc::vec::Vec;

use super::Description;
use crate::lexer::{LexRule, Matcher, ModeChange, Role};
use crate::tables::{Shape, Tables};

const INDENT: &str = "    ";
/// In the order of preference.
const BLANKS: [&str; 3] = [" ", "\t", "\n"];

pub struct Text {
    tables: &'static Tables,
    description: &'static Description,
    text: String,
    /// The lexer's modes above the first.
    modes: Vec<u16>,
    /// The last token of the line, where it starts, and the mode that it was read in.
    last: Option<(u16, usize, u16)>,
    is_gap_forbidden: bool,
    indents: usize,
}

impl Text {
    pub fn new(tables: &'static Tables, description: &'static Description) -> Self {
        Self {
            tables,
            description,
            text: String::new(),
            modes: Vec::new(),
            last: None,
            is_gap_forbidden: false,
            indents: 0,
        }
    }

    pub fn finish(self) -> String {
        self.text
    }

    pub fn forbid_gap(&mut self) {
        self.is_gap_forbidden = true;
    }

    pub fn push_literal(&mut self, token: u16) {
        let text = self.tables.token(token).example;
        match self.description.layout {
            Some([_, indent, _]) if token == indent => self.indents += 1,
            Some([_, _, dedent]) if token == dedent => {
                self.indents = self.indents.saturating_sub(1)
            }
            Some([newline, ..]) if token == newline => self.end_line(),
            _ if self.description.inserted == Some(token) && text.is_empty() => self.end_line(),
            _ => self.push(token, text),
        }
    }

    fn end_line(&mut self) {
        self.text.push('\n');
        self.last = None;
    }

    pub fn push(&mut self, token: u16, own: &str) {
        let mode = self.modes.last().copied().unwrap_or(0);
        if self.last.is_none() {
            (0..self.indents).for_each(|_| self.text.push_str(INDENT));
        }
        let end = self.text.len();
        self.text.push_str(own);
        let is_gap_forbidden = core::mem::take(&mut self.is_gap_forbidden);
        if !is_gap_forbidden && self.wants_gap(end) {
            self.text.insert_str(end, self.blank(mode));
        }
        let start = self.text.len() - own.len();
        self.last = Some((token, start, mode));
        if self.tables.lexicon.mode_count() > 1 {
            self.change_mode(token, start, mode);
        }
    }

    /// Whether a blank should go at `end`, where the last token meets a new one.
    fn wants_gap(&self, end: usize) -> bool {
        let Some((last, start, mode)) = self.last else {
            return false;
        };
        let is_operand = matches!(
            self.tables.token(last).shape,
            Shape::Named | Shape::Closes(_)
        );
        let looks_better_joined = match (&self.text[start..end], &self.text[end..]) {
            ("(" | "[", _) | (_, "," | ";" | ")" | "]") | ("{", "}") => true,
            (_, "(" | "[" | "." | ":") => is_operand,
            (before, _) => before == "." && !self.text[..start].ends_with(' '),
        };
        let stays_apart = || {
            self.matched(start, mode)
                .is_some_and(|found| found.1 == end)
        };
        self.description.needs_gaps || !looks_better_joined || !stays_apart()
    }

    /// The lexer's rule for the text from `start` on, and where its match ends.
    fn matched(&self, start: usize, mode: u16) -> Option<(&'static LexRule, usize)> {
        matched(self.tables, &self.text, start, mode)
    }

    fn blank(&self, mode: u16) -> &'static str {
        let is_skipped = |blank: &&str| {
            // At the very start, the lexer is in its first mode whatever is asked.
            let found = matched(self.tables, &blank.repeat(2), blank.len(), mode);
            found.is_some_and(|(rule, _)| rule.role == Role::Skipped)
        };
        BLANKS.into_iter().find(is_skipped).unwrap_or_default()
    }

    fn change_mode(&mut self, token: u16, start: usize, mode: u16) {
        let own = &self.text.as_bytes()[start..];
        let longest = self.matched(start, mode).map(|found| found.0);
        // A contextual token need not be the longest match.
        let mut rules = longest.into_iter().chain(self.tables.lexicon.rules);
        let change = rules
            .find(|rule| rule.token_for(own) == token)
            .map(|rule| rule.mode_change);
        let (pops, pushes) = match &change {
            Some(ModeChange::Push(mode)) => (0, core::slice::from_ref(mode)),
            Some(ModeChange::Pop) => (1, &[][..]),
            Some(ModeChange::Replace(mode)) => (1, core::slice::from_ref(mode)),
            Some(ModeChange::Several(steps)) => **steps,
            _ => return,
        };
        self.modes.truncate(self.modes.len().saturating_sub(pops));
        self.modes.extend(pushes);
    }
}

fn matched(
    tables: &Tables,
    text: &str,
    start: usize,
    mode: u16,
) -> Option<(&'static LexRule, usize)> {
    let (lexicon, input) = (tables.lexicon, text.as_bytes());
    let (rule, end) = Matcher::new(lexicon, input).longest(start, mode)?;
    let end = lexicon.extend(rule, input, start, end)?;
    Some((&lexicon.rules[usize::from(rule)], end))
}
