//! Declares the flags, and spells out what the parameters of a standard leave unsaid.

use crate::diagnostic::Code;
use crate::grammar::{Flag, FlagId};
use crate::index::IndexVec;
use crate::lean::HashMap;
use crate::read::document::{Definition, Directive, DirectiveKind, Head, Term, TermKind, Text};
use crate::read::limits::MAX_FLAGS;
use crate::read::report::{Report, at};
use crate::source::Span;

/// The flags of `%flag`, and then the parameters.
pub(super) fn declare(
    rules: &mut [Definition],
    directives: &[Directive],
    report: &mut Report,
) -> IndexVec<FlagId, Flag> {
    let mut flags = IndexVec::<FlagId, Flag>::default();
    let mut add = |name: &str, is_on, span: Span, report: &mut Report| {
        // Files are numbered as they are opened, so a wrapper overrules what it includes.
        if let Some(known) = flags.iter_mut().find(|known| known.name == name) {
            match is_on {
                Some(is_on) if is_on != known.is_on && known.span.file == span.file => report.fail(
                    at(
                        span,
                        Code::BadDeclaration,
                        format!("`{name}` is declared both on and off"),
                    )
                    .label(known.span, "the other declaration"),
                ),
                Some(is_on) if span.file < known.span.file => {
                    (known.is_on, known.span) = (is_on, span)
                }
                _ => {}
            }
            return;
        }
        if flags.len() == MAX_FLAGS {
            return report.lose_text(at(
                span,
                Code::TooLarge,
                format!("a grammar may have {MAX_FLAGS} flags and parameters"),
            ));
        }
        flags.push(Flag {
            name: name.to_owned(),
            is_on: is_on == Some(true),
            is_tested_by_forms: false,
            span,
        });
    };
    let mut declared = Vec::new();
    for directive in directives {
        if let DirectiveKind::Flag(name, is_on) = &directive.kind {
            add(&name.text, Some(*is_on), name.span, report);
            declared.push(&*name.text);
        }
    }
    let mut parameters = HashMap::<String, Vec<Text>>::new();
    for head in rules.iter().map(|rule| &rule.head) {
        for name in head.flags.iter().flatten() {
            add(&name.text, None, name.span, report);
            let own = parameters.entry(head.name.text.clone()).or_default();
            if own.len() < MAX_FLAGS && !has(own, name) {
                own.push(name.clone());
            }
        }
    }
    for rule in rules.iter_mut().filter(|rule| rule.head.flags.is_some()) {
        let mut arguments = Arguments {
            parameters: &parameters,
            declared: &declared,
            head: &rule.head,
            report,
        };
        for branch in &mut rule.branches {
            arguments.complete(&mut branch.term, &mut Vec::new());
        }
    }
    flags
}

fn has(list: &[Text], name: &Text) -> bool {
    list.iter().any(|member| member.text == name.text)
}

/// The uses of rules within one rule of a standard.
struct Arguments<'a> {
    parameters: &'a HashMap<String, Vec<Text>>,
    declared: &'a [&'a str],
    head: &'a Head,
    report: &'a mut Report,
}

impl<'a> Arguments<'a> {
    fn parameters_of(&self, rule: &str) -> &'a [Text] {
        self.parameters.get(rule).map_or(&[], Vec::as_slice)
    }

    fn require(&mut self, rule: &str, flag: &Text) {
        if !has(self.parameters_of(rule), flag) && !self.declared.contains(&&*flag.text) {
            let help = format!(
                "add it to the head, as in `{rule}[{}] :`, or take it out here",
                flag.text
            );
            let message = format!("`{rule}` has no parameter `{}`", flag.text);
            self.report
                .fail(at(flag.span, Code::BadParameters, message).help(help));
        }
    }

    /// Turns off each parameter that has no argument. `given` has the arguments around `term`.
    fn complete(&mut self, term: &mut Term, given: &mut Vec<Text>) {
        let span = term.span;
        match &mut term.kind {
            TermKind::With(flag, value, inner) => {
                if value.is_none() {
                    self.require(&self.head.name.text, flag);
                }
                given.push(flag.clone());
                self.complete(inner, given);
                given.pop();
            }
            TermKind::Name(rule) | TermKind::Word(rule) => {
                // The arguments in brackets stand after the name, and a `%with` before it.
                for flag in given.iter().filter(|flag| flag.span.start > span.start) {
                    self.require(rule, flag);
                }
                for flag in self
                    .parameters_of(rule)
                    .iter()
                    .filter(|flag| !has(given, flag))
                {
                    let inner = Box::new(term.clone());
                    term.kind = TermKind::With(flag.clone(), Some(false), inner);
                }
            }
            _ => term
                .children_mut()
                .iter_mut()
                .for_each(|child| self.complete(child, given)),
        }
    }
}
