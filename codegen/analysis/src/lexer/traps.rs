//! Warnings about tokens that the lexer will read otherwise than their author expects.

use regex_syntax::hir::{Hir, HirKind};

use super::{Automaton, PatternId};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, LexRule, Matcher, ModeId, Role};
use crate::index::Id;
use crate::lean::CollectVec;

const BLANKS: [&str; 4] = ["\n", "\r\n", " ", "\t"];

struct Traps<'a> {
    grammar: &'a Grammar,
    rules: &'a [&'a LexRule],
    automaton: &'a Automaton,
}

pub fn traps(grammar: &Grammar, rules: &[&LexRule], automaton: &Automaton) -> Vec<Diagnostic> {
    // There the longest match does not decide.
    if grammar.lexicon.is_scannerless {
        return Vec::new();
    }
    let traps = Traps {
        grammar,
        rules,
        automaton,
    };
    let of_rule = |(index, rule): (usize, &&LexRule)| {
        let (id, mode) = (PatternId::new(index), rule.modes[0]);
        let warning = match &rule.matcher {
            Matcher::Literal(text) | Matcher::CaselessLiteral(text) => {
                traps.ends_inside_name(rule, text, mode)
            }
            Matcher::Pattern(hir) => traps.runs_past_close(id, hir, mode),
            _ => None,
        };
        warning.or_else(|| traps.is_swallowed(id, mode))
    };
    rules.iter().enumerate().filter_map(of_rule).collect_vec()
}

impl Traps<'_> {
    /// The rule that matches all of `text`.
    fn whole(&self, text: &str, mode: ModeId) -> Option<PatternId> {
        let Automaton { dfa, alphabet, .. } = self.automaton;
        let end = text.chars().fold(dfa.starts[mode.index() + 1], |state, c| {
            dfa.states[state].after(alphabet.class_of(c.into()))
        });
        dfa.states[end]
            .accepts
            .filter(|id| id.index() < self.rules.len())
    }

    fn spelling(&self, id: PatternId) -> &str {
        &self.grammar.tokens[self.automaton.rules[id].token].spelling
    }

    /// With `'\n'` a token and `%skip /\s+/`, a line end after a space is skipped.
    fn is_swallowed(&self, id: PatternId, mode: ModeId) -> Option<Diagnostic> {
        let is_own = |text: &&str| self.whole(text, mode) == Some(id);
        let text = BLANKS
            .into_iter()
            .find(is_own)
            .filter(|_| self.automaton.rules[id].role == Role::Parsed)?;
        let examples = BLANKS
            .iter()
            .flat_map(|blank| [format!("{blank}{text}"), format!("{text}{blank}")]);
        let is_skipped = |skip: &PatternId| self.automaton.rules[*skip].role == Role::Skipped;
        let (skip, example) = examples
            .filter_map(|example| Some((self.whole(&example, mode).filter(is_skipped)?, example)))
            .min_by_key(|(_, example)| !example.starts_with(' '))?;
        let name = self.spelling(id);
        let warning = Diagnostic::new(
            Code::MisleadingToken,
            format!("a `%skip` can swallow the token {name}"),
        )
        .label(
            self.rules[skip.index()].span,
            format!("this matches all of {example:?}, so the parser never sees that {name}"),
        )
        .label(self.rules[id.index()].span, "the token");
        Some(warning.help(format!(
            "leave {text:?} out of the skipped text; for a line end, `%skip /[ \\t\\r]+/` does that"
        )))
    }

    /// `'is not'` matches the start of `is nothing`, and `'!is'` that of `!island`.
    fn ends_inside_name(&self, rule: &LexRule, text: &str, mode: ModeId) -> Option<Diagnostic> {
        let (head, last_word) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
        // `'#include'` hides nothing unless `#` is a token too.
        let is_parsed = |id: PatternId| self.automaton.rules[id].role == Role::Parsed;
        let has_several_tokens = head.starts_with(char::is_alphabetic)
            || self.whole(head.trim_end(), mode).is_some_and(is_parsed);
        let letter = last_word
            .chars()
            .last()
            .filter(|_| has_several_tokens && rule.not_before.is_none())?;
        let name = self
            .whole(&format!("{last_word}{letter}"), mode)
            .filter(|_| self.whole(&format!("{text}{letter}"), mode).is_none())?;
        let literal = &self.grammar.tokens[rule.token].spelling;
        let warning = Diagnostic::new(Code::MisleadingToken, format!("the literal {literal} can end inside a name"))
            .label(rule.span, format!("`{text}{letter}` is read as {literal} and `{letter}`, though `{last_word}{letter}` is one {}", self.spelling(name)));
        let mut warning = warning.help(format!("declare `%token {literal} not-before /\\w/`"));
        if text.contains(' ') {
            warning = warning.help("or write each word as a literal of its own, which also allows other white space between them");
        }
        Some(warning)
    }

    /// `/\*.*\*/` runs from the first comment of a line to the end of the last.
    fn runs_past_close(&self, id: PatternId, hir: &Hir, mode: ModeId) -> Option<Diagnostic> {
        let text_of = |part: &Hir| match part.kind() {
            HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok(),
            _ => None,
        };
        let HirKind::Concat(parts) = hir.kind() else {
            return None;
        };
        let (open, close) = (text_of(parts.first()?)?, text_of(parts.last()?)?);
        let (one, example) = (
            format!("{open}a{close}"),
            format!("{open}a{close} b {open}c{close}"),
        );
        if [&one, &example]
            .iter()
            .any(|text| self.whole(text, mode) != Some(id))
        {
            return None;
        }
        let [open, close] = [open, close].map(|text| crate::quote::quote_literal(&text));
        let warning = Diagnostic::new(
            Code::MisleadingToken,
            format!("this pattern runs past the first {close}"),
        )
        .label(
            self.rules[id.index()].span,
            format!("the lexer takes the longest match, so all of {example:?} is one token"),
        );
        Some(warning.help(format!(
            "to stop at the first, write `{open} until {close}` in place of the pattern"
        )))
    }
}
