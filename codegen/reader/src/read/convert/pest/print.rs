//! Patterns and the forms of tokens as text.

use super::classes;
use super::peg::{Expr, ExprId, Form, Peg, RuleId};
use crate::lean::{CollectVec, PushEach};
use crate::read::notations::pattern_character;
use crate::read::quote::quote_literal;

pub(super) struct Printer<'p> {
    peg: &'p Peg,
    /// The fragments that it has named. With `None` it writes them out.
    pub fragments: Option<Vec<RuleId>>,
}

impl<'p> Printer<'p> {
    pub fn new(peg: &'p Peg) -> Self {
        Self {
            peg,
            fragments: Some(Vec::new()),
        }
    }

    pub fn without_fragments(peg: &'p Peg) -> Self {
        Self {
            peg,
            fragments: None,
        }
    }

    pub fn form(&mut self, form: &Form) -> String {
        match form {
            Form::Pattern {
                pattern,
                not_before: None,
            } => format!("/{}/", self.pattern(*pattern)),
            Form::Pattern {
                pattern,
                not_before: Some(blocker),
            } => {
                format!(
                    "/{}/ not-before /{}/",
                    self.pattern(*pattern),
                    self.pattern(*blocker)
                )
            }
            Form::Until { open, close } => {
                format!("{} until {}", self.opening(*open), quote_literal(close))
            }
            Form::Nested { open, close } => {
                format!("nested {} {}", self.opening(*open), quote_literal(close))
            }
            Form::Written(form) => form.clone(),
        }
    }

    fn opening(&mut self, open: ExprId) -> String {
        match self.peg.literal(open) {
            Some(text) => quote_literal(text),
            None => format!("/{}/", self.pattern(open)),
        }
    }

    pub fn pattern(&mut self, id: ExprId) -> String {
        match &self.peg.exprs[id] {
            _ if self.peg.is_empty(id) => "(?:)".to_owned(),
            Expr::Choice(choices) => choices
                .iter()
                .map(|&choice| self.item(choice))
                .collect_vec()
                .join("|"),
            _ => self.item(id),
        }
    }

    /// A pattern as a part of a sequence.
    pub fn item(&mut self, id: ExprId) -> String {
        let plain = |text: &str| text.chars().map(character).collect::<String>();
        match &self.peg.exprs[id] {
            Expr::Literal(text) => plain(text),
            Expr::Caseless(text) if text.len() == 1 => {
                format!("[{}{text}]", text.to_ascii_uppercase())
            }
            // Unicode also folds these two letters with the long s and the Kelvin sign.
            Expr::Caseless(text) if text.is_ascii() && text.contains(['k', 's']) => {
                format!("(?i-u:{})", plain(text))
            }
            Expr::Caseless(text) if text.is_ascii() => format!("(?i:{})", plain(text)),
            Expr::Caseless(text) => text
                .chars()
                .map(|c| classes::pattern(&classes::of_character(c, true), &[]))
                .collect(),
            Expr::Class(class) => classes::pattern(class, &self.peg.properties),
            Expr::Sequence(items) => items.iter().map(|&item| self.item(item)).collect(),
            Expr::Choice(_) if self.fragments.is_none() => format!("(?:{})", self.pattern(id)),
            Expr::Choice(_) => format!("({})", self.pattern(id)),
            &Expr::Repeat(item, min, max) => {
                let count = match (min, max) {
                    (0, Some(1)) => "?".to_owned(),
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) if min == max => format!("{{{min}}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                self.operand(item) + &count
            }
            &Expr::Fragment(rule, inner) => match &mut self.fragments {
                Some(named) => {
                    named.push_each((!named.contains(&rule)).then_some(rule));
                    format!("(?&{})", self.peg.rules[rule].name)
                }
                None => self.item(inner),
            },
            other => unreachable!("{other:?} is in no pattern"),
        }
    }

    fn operand(&mut self, id: ExprId) -> String {
        let text = self.item(id);
        match &self.peg.exprs[id] {
            Expr::Literal(own) if own.chars().count() == 1 => text,
            Expr::Caseless(own) if own.is_ascii() => text,
            Expr::Class(_) | Expr::Choice(_) => text,
            // A group of an `until` form's opening would be its `$1`.
            _ if self.fragments.is_none() => format!("(?:{text})"),
            Expr::Fragment(..) => text,
            _ => format!("({text})"),
        }
    }
}

/// Some signs need an escape only within a class.
fn character(c: char) -> String {
    match c {
        '#' | '&' | '-' | '~' => c.to_string(),
        _ => pattern_character(c),
    }
}
