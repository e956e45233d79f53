//! `%guard`, and what is left of `%predicate` and `%action` once the front ends have used them.

use super::{Resolver, look, spelling::Fault};
use crate::diagnostic::Code;
use crate::grammar::{NamedGuard, NamedGuardId};
use crate::index::IndexVec;
use crate::read::document::DirectiveKind;
use crate::read::report::at;

impl Resolver<'_> {
    /// In the order of their directives, as [`Scope`](super::scope::Scope) numbers them.
    pub(super) fn named_guards(&mut self) -> IndexVec<NamedGuardId, NamedGuard> {
        let mut guards = IndexVec::default();
        for directive in self.scope.directives {
            let DirectiveKind::Guard(name, sought) = &directive.kind else {
                continue;
            };
            let look = sought.as_ref().map(|(side, text)| {
                let hir = self.speller.pattern(text)?;
                let look = look::compile(&hir, *side, text.span);
                self.speller.pay_for(look, text.span)
            });
            if let Some(Err(Fault::Invalid(error) | Fault::NotCharacters(error))) = &look {
                self.report.fail((**error).clone());
            }
            guards.push(NamedGuard {
                name: name.text.clone(),
                look: look.and_then(Result::ok),
            });
        }
        guards
    }

    pub(super) fn warn_of_idle_stand_ins(&mut self) {
        for directive in self.scope.directives {
            let (targets, what) = match &directive.kind {
                DirectiveKind::Predicate(targets, _) => (&targets[..], "predicate"),
                DirectiveKind::Action(targets, _) => (&targets[..], "action"),
                DirectiveKind::Mode(targets, _) => (std::slice::from_ref(targets), "mode"),
                _ => continue,
            };
            for target in targets.iter().filter(|target| !target.is_found.get()) {
                let symbol = &target.symbol;
                let (message, help) = match what {
                    "mode" => (
                        format!("no included ANTLR grammar has the mode `{}`", symbol.text),
                        "check its name; in Llano's own notations, a token lists its modes after `in`",
                    ),
                    _ if symbol.quoted => (
                        format!("no included grammar has this {what}"),
                        "write the code as it stands between its braces",
                    ),
                    _ => (
                        format!(
                            "no included ANTLR grammar has the lexer rule `{}`",
                            symbol.text
                        ),
                        "check its name; code stands in quotes",
                    ),
                };
                if self.report.rules_are_whole() {
                    self.report
                        .add(at(symbol.span, Code::UnusedDeclaration, message).help(help));
                }
            }
        }
    }
}
