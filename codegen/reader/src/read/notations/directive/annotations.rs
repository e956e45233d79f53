//! The arguments of `%name` and `%label`.

use super::{Argument, Line, symbol};
use crate::diagnostic::Code;
use crate::read::document::{DirectiveKind, Symbol};
use crate::read::quote::{unescape, unquote_name};
use crate::read::report::{Fallible, at};
use crate::source::Span;

fn is_label(word: &str) -> bool {
    word.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && word
            .chars()
            .all(|own| own.is_alphanumeric() || "_-".contains(own))
}

/// `label@symbol` is one word of the line. In `label@ <two words>`, the symbol is the next.
fn labelled(argument: &Argument<'_>) -> Option<(String, Option<Symbol>)> {
    let (label, rest) =
        (argument.token.text().split_once('@')).filter(|parts| is_label(parts.0))?;
    let whole = argument.token.span();
    let within = |open, close| rest.strip_prefix(open)?.strip_suffix(close);
    let literal = within('\'', '\'').or_else(|| within('"', '"'));
    let symbol = Symbol {
        text: match literal {
            Some(text) => unescape(text).unwrap_or_else(|| text.to_owned()),
            None if within('<', '>').is_some() => unquote_name(rest),
            None => rest.to_owned(),
        },
        quoted: literal.is_some(),
        span: Span {
            start: whole.end - rest.len() as u32,
            ..whole
        },
    };
    Some((label.to_owned(), (!rest.is_empty()).then_some(symbol)))
}

impl Line<'_> {
    pub(super) fn alternative_name(&mut self) -> Fallible<DirectiveKind> {
        let rule = self.name("the name of a rule")?;
        let before_arrow =
            |argument: &Argument<'_>| symbol(argument).filter(|_| !argument.is_word("=>"));
        let symbols = self.several("a symbol of the alternative, or its number", before_arrow)?;
        if !self.eat("=>") {
            return Err(self.expected("`=>` and a name"));
        }
        let name = self.take("a name", |argument| {
            super::name(argument).filter(|name| is_label(&name.text))
        })?;
        Ok(DirectiveKind::Name(rule, symbols, name))
    }

    pub(super) fn labels(&mut self) -> Fallible<DirectiveKind> {
        let (rule, mut symbols) = (self.name("the name of a rule")?, Vec::new());
        while symbols.is_empty() || !self.rest.is_empty() {
            let (label, own) = self.accept(labelled).unzip();
            symbols.push(match own.flatten() {
                Some(own) => (label, own),
                None => (label, self.take("a rule or a token", symbol)?),
            });
        }
        if symbols.iter().all(|own| own.0.is_none()) {
            let error = at(
                self.last,
                Code::BadDeclaration,
                "no symbol of this line has a label",
            );
            return Err(error
                .help(format!("for example: `{}`", self.example))
                .into());
        }
        Ok(DirectiveKind::Label(rule, symbols))
    }
}
