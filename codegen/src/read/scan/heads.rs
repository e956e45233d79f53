//! Finds where rules and directives begin.

use std::mem::take;

use pest::iterators::Pair;

use super::parser::{Rule, next};
use super::{Gap, Kind, Lexeme, Outline, RawDirective, RawRule, Scanner, Statement};
use crate::diagnostic::Code;
use crate::grammar::Notation;
use crate::read::quote::unquote_name;
use crate::read::report::at;
use crate::read::syntax::{Head, Text};
use crate::source::Span;

impl Scanner<'_> {
    /// Reads the beginning of a statement, if one begins here.
    pub(super) fn statement(&mut self) -> bool {
        let closed = self.rule.as_ref().is_none_or(RawRule::is_closed);
        let ebnf = self.habits.notation == Notation::Ebnf;
        if self.gap != Gap::Line && !(ebnf && closed) {
            return false;
        }
        self.opening() || self.head() || closed && ebnf && self.iso_head()
    }

    fn opening(&mut self) -> bool {
        let rest = self.rest();
        if !rest.starts_with(|c: char| "%@[(".contains(c) || c.is_ascii_digit()) {
            return false;
        }
        let Some(opening) = next(Rule::next_opening, rest) else {
            return false;
        };
        let written = opening.as_str();
        match opening.as_rule() {
            Rule::directive => {
                self.close_rule();
                let name = Text {
                    text: written[1..].to_owned(),
                    span: self.take(written.len()),
                };
                let docs = take(&mut self.docs);
                let arguments = self.arguments(&name.text);
                self.outline
                    .statements
                    .push(Statement::Directive(RawDirective {
                        name,
                        arguments,
                        docs,
                    }));
            }
            Rule::terminals => {
                self.close_rule();
                self.take(written.len());
                self.style.below_terminals = true;
                self.outline.shuns_escapes = true;
            }
            Rule::pass => {
                let name = Text {
                    text: "@pass".to_owned(),
                    span: self.span(0, "@pass".len()),
                };
                self.imply_directive("skip", &name);
                let definer = self.take(written.len());
                let head = self.new_head(name);
                self.begin_body(head, definer);
            }
            _ if self.style.numbered && self.rule.is_some() => {
                self.skip(written.len() - 1);
                self.push(Kind::Operator('|'), 1);
            }
            _ => return false,
        }
        true
    }

    /// Adds the directive that a mark on a rule stands for.
    fn imply_directive(&mut self, directive: &str, name: &Text) {
        self.close_rule();
        self.outline
            .statements
            .push(Statement::Directive(RawDirective {
                name: Text {
                    text: directive.to_owned(),
                    span: name.span,
                },
                arguments: vec![Lexeme {
                    kind: Kind::Bracketed(name.text.clone()),
                    span: name.span,
                    gap: Gap::Space,
                    stands_apart: false,
                }],
                docs: Vec::new(),
            }));
    }

    fn text_of(&self, pair: &Pair<Rule>) -> Text {
        let text = match pair.as_rule() {
            Rule::bracketed | Rule::padded => unquote_name(pair.as_str()),
            _ => pair.as_str().replace(['′', '’'], "'"),
        };
        Text {
            text,
            span: self.span(pair.as_span().start(), pair.as_span().end()),
        }
    }

    fn names_in(&self, pair: Pair<Rule>) -> Vec<Text> {
        pair.into_inner()
            .filter(|part| part.as_rule() == Rule::name)
            .map(|name| self.text_of(&name))
            .collect()
    }

    fn head(&mut self) -> bool {
        let Some(head) = next(Rule::next_head, self.rest()) else {
            return false;
        };
        let length = head.as_str().len();
        let parts: Vec<_> = head.into_inner().collect();
        let find = |rule| parts.iter().find(|part| part.as_rule() == rule);
        let bracketed = find(Rule::bracketed).or(find(Rule::padded));
        let mistyped = find(Rule::mistyped);
        let (Some(name), Some(definer)) = (
            bracketed.or(find(Rule::name)),
            mistyped.or(find(Rule::definer)),
        ) else {
            return false;
        };
        let (name, definer) = (self.text_of(name), self.text_of(definer));
        // In Wirth's notation, `Module* =` marks the start rule.
        let starred = find(Rule::star).is_some();
        if starred && !(definer.text == "=" && self.rule.as_ref().is_none_or(RawRule::is_closed)) {
            return false;
        }
        if definer.text == ":" && self.skip_caption(length) {
            return true;
        }
        if mistyped.is_some() && self.outline.definer.is_none() && definer.text != "=>"
            || !self.accepts_definer(&definer, length)
        {
            return false;
        }
        if starred {
            self.imply_directive("start", &name);
        }
        self.style.padded_names |=
            find(Rule::padded).is_some_and(|name| is_padded_at_end(name.as_str()));
        let mut head = self.new_head(name);
        head.bracketed = bracketed.is_some();
        head.parameters =
            find(Rule::parameters).map_or(Vec::new(), |list| self.names_in(list.clone()));
        self.style.numbered = find(Rule::number).is_some();
        self.style.indent = self.position - self.line_start;
        self.take(length);
        self.open_rule(head, definer);
        true
    }

    fn accepts_definer(&mut self, definer: &Text, head_length: usize) -> bool {
        let Some(first) = &self.outline.definer else {
            return true;
        };
        if same_definer(&first.text, &definer.text) {
            return true;
        }
        let names_alternative = definer.text == "=>"
            && self.habits.notation == Notation::Ebnf
            && self.rest()[head_length..]
                .trim_start()
                .starts_with(char::is_alphabetic);
        if names_alternative || !self.stands_apart() {
            return false;
        }
        let message = format!(
            "this file defines its rules with `{}`, not `{}`",
            first.text, definer.text
        );
        let error = at(definer.span, Code::Syntax, message)
            .label(first.span, "the first definer")
            .help(format!(
                "write `{}`, or indent the line if it continues the rule above",
                first.text
            ));
        self.outline.diagnostics.push(error);
        true
    }

    fn iso_head(&mut self) -> bool {
        if self
            .outline
            .definer
            .as_ref()
            .is_some_and(|definer| definer.text != "=")
        {
            return false;
        }
        let Some(head) = next(Rule::next_iso_head, self.rest()) else {
            return false;
        };
        let length = head.as_str().len();
        let written = head.as_str()[..length - 1].trim_end();
        let text = written.split_whitespace().collect::<Vec<_>>().join(" ");
        let head = self.new_head(Text {
            text,
            span: self.span(0, written.len()),
        });
        let definer = Text {
            text: "=".to_owned(),
            span: self.span(length - 1, length),
        };
        self.style.spaced_names = true;
        self.take(length);
        self.open_rule(head, definer);
        true
    }

    /// In EBNF, the file's definer makes a head of the name before it, wherever that stands.
    pub(super) fn run_on_head(&mut self, definer: &str) -> bool {
        if !self
            .outline
            .definer
            .as_ref()
            .is_some_and(|first| same_definer(&first.text, definer))
        {
            return false;
        }
        let is_name = |last: &mut Lexeme| last.name().is_some();
        let Some(last) = self
            .rule
            .as_mut()
            .and_then(|rule| rule.body.pop_if(is_name))
        else {
            return false;
        };
        let text = last.name().unwrap_or_default().to_owned();
        let mut head = self.new_head(Text {
            text,
            span: last.span,
        });
        head.bracketed = matches!(last.kind, Kind::Bracketed(_));
        let definer = Text {
            text: definer.to_owned(),
            span: self.take(definer.len()),
        };
        self.open_rule(head, definer);
        if let Some(rule) = &mut self.rule {
            rule.runs_on = last.gap != Gap::Line;
        }
        true
    }

    fn new_head(&mut self, name: Text) -> Head {
        Head {
            name,
            bracketed: false,
            parameters: Vec::new(),
            terminal: self.style.below_terminals,
            docs: take(&mut self.docs),
        }
    }

    fn open_rule(&mut self, head: Head, definer: Text) {
        self.begin_body(head, definer.span);
        self.outline.definer.get_or_insert(definer);
    }

    fn begin_body(&mut self, head: Head, definer: Span) {
        self.close_rule();
        self.rule = Some(RawRule {
            head,
            definer,
            runs_on: false,
            body: Vec::new(),
            docs: Vec::new(),
        });
    }
}

pub(super) fn is_arrow(definer: &str) -> bool {
    matches!(definer, "->" | "-->" | "–>" | "—>" | "−>" | "→" | "⟶")
}

pub(super) fn is_padded_at_end(bracketed: &str) -> bool {
    bracketed
        .trim_end_matches(['>', '⟩'])
        .ends_with(char::is_whitespace)
}

fn same_definer(first: &str, other: &str) -> bool {
    first == other || is_arrow(first) && is_arrow(other)
}

/// In ISO EBNF only commas part names, so `digit excluding zero` is one.
pub(super) fn join_spaced_names(outline: &mut Outline) {
    for statement in &mut outline.statements {
        let Statement::Rule(rule) = statement else {
            continue;
        };
        rule.body
            .dedup_by(|later, earlier| match (&mut earlier.kind, &later.kind) {
                (Kind::Word(name), Kind::Word(more)) => {
                    name.push(' ');
                    name.push_str(more);
                    earlier.span = earlier.span.to(later.span);
                    true
                }
                _ => false,
            });
    }
}
