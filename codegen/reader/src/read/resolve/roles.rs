//! Hands the directives for names and highlighting to the grammar, if their places begin at a rule or a token.

use crate::diagnostic::Code;
use crate::grammar::Grammar;
use crate::read::document::{Directive, DirectiveKind};
use crate::read::report::{Report, at};
use crate::read::similar::nearest;
use crate::roles::Word;

pub(super) fn declare(grammar: &mut Grammar, directives: &[Directive], report: &mut Report) {
    for directive in directives {
        if let DirectiveKind::Role(written) = &directive.kind {
            let mut written = (**written).clone();
            let had_places = !written.places.is_empty();
            (written.places).retain(|place| is_known(&place.origin, grammar, report));
            if !(had_places && written.places.is_empty()) {
                grammar.roles.push(written);
            }
        }
    }
}

fn is_known(word: &Word, grammar: &Grammar, report: &mut Report) -> bool {
    let is_known = grammar.rules.iter().any(|rule| word.names_rule(rule))
        || grammar.tokens.iter().any(|token| word.names_token(token));
    // A wrapper may have replaced what an included file speaks of.
    if !is_known && word.span.file.0 == 0 && report.rules_are_whole() {
        let message = format!(
            "a place begins with a token or a rule that makes nodes, and `{}` is neither",
            word.text
        );
        let rules = grammar.rules.iter().map(|rule| &*rule.name);
        let names = rules.chain(grammar.tokens.iter().map(|token| &*token.spelling));
        let mut error = at(word.span, Code::BadDeclaration, message);
        if let Some(near) = nearest(&word.text, names) {
            error = error.help(format!("did you mean `{near}`?"));
        }
        report.add(error);
    }
    is_known
}
