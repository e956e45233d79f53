//! The text of a converted grammar, and the names that it has to make up.

use crate::lean::HashSet;

/// A list or a rule that would be longer goes on several lines.
const WIDTH: usize = 100;

#[derive(Default)]
pub(super) struct Listing(String);

impl Listing {
    /// An empty line is left out at the top, and after another.
    pub fn line(&mut self, line: &str) {
        if !line.is_empty() || !(self.0.is_empty() || self.0.ends_with("\n\n")) {
            self.0 += line;
            self.0.push('\n');
        }
    }

    pub fn lines(&mut self, lines: impl IntoIterator<Item = String>) {
        lines.into_iter().for_each(|line| self.line(&line));
    }

    /// A directive that may be repeated, such as `%inline`. With no members it is left out.
    pub fn list(&mut self, directive: &str, members: impl IntoIterator<Item = String>) {
        let mut line = directive.to_owned();
        for member in members {
            if line.len() > directive.len() && line.len() + member.len() >= WIDTH {
                self.line(&std::mem::replace(&mut line, directive.to_owned()));
            }
            line = format!("{line} {member}");
        }
        if line.len() > directive.len() {
            self.line(&line);
        }
    }

    /// Each alternative comes with the comments that stand above it.
    pub fn rule(&mut self, head: &str, alternatives: &[(Vec<String>, String)]) {
        let bodies = Vec::from_iter(alternatives.iter().map(|alternative| &*alternative.1));
        let line = format!("{head} ::= {}", bodies.join(" | "));
        let has_comments = alternatives
            .iter()
            .any(|alternative| !alternative.0.is_empty());
        if bodies.len() == 1 || line.len() <= WIDTH && !has_comments {
            self.lines(alternatives[0].0.iter().cloned());
            return self.line(&line);
        }
        self.line(head);
        for (index, (comments, body)) in alternatives.iter().enumerate() {
            self.lines(comments.iter().map(|comment| format!("    {comment}")));
            self.line(&format!(
                "{} {body}",
                if index == 0 { "  ::=" } else { "    |" }
            ));
        }
    }

    pub fn finish(self) -> String {
        self.0.trim_end().to_owned() + "\n"
    }
}

/// An item of a sequence, as text.
#[derive(Clone)]
pub(super) struct Piece {
    pub text: String,
    /// It needs no parentheses as an operand.
    is_atom: bool,
}

impl Piece {
    pub fn atom(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_atom: true,
        }
    }

    pub fn compound(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_atom: false,
        }
    }

    pub fn choice(alternatives: &[String]) -> Self {
        Self::atom(format!("({})", alternatives.join(" | ")))
    }

    /// `pieces` as the operand of a prefix or a suffix.
    pub fn around(prefix: &str, pieces: &[Self], suffix: &str) -> Self {
        Self::compound(match pieces {
            [only] if only.is_atom => format!("{prefix}{}{suffix}", only.text),
            _ => format!("{prefix}({}){suffix}", sequence(pieces)),
        })
    }
}

pub(super) fn sequence(pieces: &[Piece]) -> String {
    match pieces {
        [] => "%empty".to_owned(),
        _ => Vec::from_iter(pieces.iter().map(|piece| &*piece.text)).join(" "),
    }
}

/// The names that are taken.
#[derive(Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    pub fn reserve(&mut self, name: &str) {
        self.0.insert(name.to_owned());
    }

    /// `stem` if it is free, else `stem_2` or a higher number.
    pub fn fresh(&mut self, stem: &str) -> String {
        let (mut name, mut number) = (stem.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }
}
