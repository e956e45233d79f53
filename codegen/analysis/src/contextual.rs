//! Warns where `%contextual` lets the pieces of a literal stand for it.
//!
//! With `doc ::= (TEXT | '{{' ID '}}')*`, where `TEXT` also matches one `{`, the input `{{1}}` is
//! no mistake but three texts. The reading as text never dies, so a race is open to the very end.

use crate::analysis::sets::follow_of_tokens;
use crate::checked::Checked;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{LexRule, Matcher, Role, TokenId};
use crate::index::Id;
use crate::lexer::Automaton;

pub fn split_literals(checked: Checked<'_>) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    // There guards say which of two tokens is meant.
    if checked.grammar.lexicon.is_scannerless {
        return warnings;
    }
    for rule in &checked.grammar.lexicon.rules {
        warnings.extend(warning_for(checked, rule));
    }
    warnings
}

fn warning_for(checked: Checked<'_>, rule: &LexRule) -> Option<Diagnostic> {
    let (grammar, analysis) = (checked.grammar, checked.analysis);
    let (literal, declared) = (rule.token, grammar.tokens[rule.token].contextual?);
    let Matcher::Literal(text) = &rule.matcher else {
        return None;
    };
    // No reading splits a word that another takes whole.
    if text.chars().count() < 2 || text.chars().all(|it| it.is_alphanumeric() || it == '_') {
        return None;
    }
    let first = (text.chars().next()).map(|first| patterns_of(checked.automaton, rule, first))?;
    let piece = first.into_iter().find(|&piece| {
        let is_piece = |character| patterns_of(checked.automaton, rule, character).contains(&piece);
        let mut rows = analysis.table.rows.iter();
        grammar.tokens[piece].literal.is_none()
            && text.chars().all(is_piece)
            && rows.any(|row| row.cells.contains_key(&piece) && row.cells.contains_key(&literal))
            && (follow_of_tokens(&analysis.bnf, &analysis.sets).iter())
                .any(|(token, follow)| *token == piece && follow.contains(piece))
    })?;
    let [literal, piece] = [literal, piece].map(|token| &grammar.tokens[token].spelling);
    let message = format!("{literal} can also be read as several {piece}, which hides mistakes");
    let mut warning = Diagnostic::new(Code::MisleadingToken, message)
        .label(
            rule.span,
            format!("wrong text after this is taken for {piece}"),
        )
        .label(
            declared,
            "this lets the shorter token stand where the longer could",
        );
    if grammar.deterministic.is_some() {
        warning = warning.note(
            "`%deterministic` does not cover this choice, whose race may take more than linear time",
        );
    }
    Some(warning.help(format!(
        "declare the form of {piece} that matches the first character on its own, with `not-before` and the rest of {literal}"
    )))
}

/// The tokens that match `character` alone and whatever follows, in the mode of `literal`.
fn patterns_of(automaton: &Automaton, literal: &LexRule, character: char) -> Vec<TokenId> {
    let start = automaton.dfa.starts[literal.modes[0].index() + 1];
    let end = automaton.dfa.states[start].after(automaton.alphabet.class_of(character.into()));
    let mut tokens = Vec::new();
    for pattern in automaton.dfa.states[end].matches() {
        let rule = automaton.rules.get(pattern.index());
        let rule = rule.filter(|rule| rule.role == Role::Parsed && rule.not_before.is_none());
        tokens.extend(rule.map(|rule| rule.token));
    }
    tokens
}
