//! Warns where the tokens that rules with classes have become refuse sentences of those rules.
//!
//! In `count '-' tag`, with `count ::= [0-9]+` and `tag ::= [-0-9a-z]+`, the lexer takes all of `-rc`
//! for a `tag`, and `3` for a `count` even after the `-`.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::analysis::sets::follow_of_tokens;
use crate::checked::Checked;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::grammar::{Matcher, TokenId};
use crate::index::Id;
use crate::lean::{CollectVec, PushEach};
use crate::lexer::Automaton;

/// Enough for each range of a few classes to begin one.
const MAX_EXAMPLES: usize = 12;
/// Examples are for messages, so they are short.
const MAX_EXAMPLE_LENGTH: usize = 40;

pub fn overlaps(checked: Checked<'_>) -> Vec<Diagnostic> {
    let Checked {
        grammar,
        analysis,
        automaton,
    } = checked;
    let is_inferred =
        |id: TokenId| grammar.tokens[id].is_inferred && grammar.tokens[id].contextual.is_none();
    if !grammar.tokens.ids().any(is_inferred) {
        return Vec::new();
    }
    let follow = follow_of_tokens(&analysis.bnf, &analysis.sets);
    let stands_alone = |token, rival| {
        (follow.iter()).any(|(_, next)| next.contains(token) && !next.contains(rival))
    };
    let mut warnings = Vec::new();
    for rule in grammar
        .lexicon
        .rules
        .iter()
        .filter(|rule| is_inferred(rule.token))
    {
        let Matcher::Pattern(hir) = &rule.matcher else {
            continue;
        };
        // What the lexer must read first, and its text. A sign needs no space after it.
        let mut beginnings = vec![(rule.token, "")];
        for (before, _) in follow.iter().filter(|(_, next)| next.contains(rule.token)) {
            let sign = (grammar.tokens[*before].literal.as_deref())
                .filter(|text| !text.ends_with(char::is_alphanumeric));
            beginnings.push_each(sign.map(|sign| (*before, sign)));
        }
        let misreading = examples(hir).iter().find_map(|example| {
            beginnings.iter().find_map(|&(meant, sign)| {
                let text = format!("{sign}{example}");
                let read = token_of(automaton, &text)?;
                (read != meant && is_inferred(read) && stands_alone(meant, read))
                    .then_some((text, meant, read))
            })
        });
        if let Some((text, meant, read)) = misreading {
            let [own, meant, rival] =
                [rule.token, meant, read].map(|id| &grammar.tokens[id].spelling);
            let needed = if meant == own {
                own.clone()
            } else {
                format!("{meant} {own}")
            };
            let warning = Diagnostic::new(
                Code::MisleadingToken,
                format!("`{text}` is read as {rival}, even where the rules need {needed}"),
            );
            warnings.push(
                warning
                    .label(grammar.tokens[read].span, "a class or a pattern makes this a token")
                    .help("add the line `%contextual`, so that a token is tried only where the parser can take it")
                    .fix(Fix::declare("try tokens only where the parser can take them", "%contextual")),
            );
        }
    }
    warnings
}

/// The token that is all of `text`.
fn token_of(automaton: &Automaton, text: &str) -> Option<TokenId> {
    let Automaton {
        dfa,
        alphabet,
        rules,
        ..
    } = automaton;
    let end = (text.chars()).fold(dfa.starts[1], |state, c| {
        dfa.states[state].after(alphabet.class_of(c.into()))
    });
    Some(rules.get(dfa.states[end].accepts?.index())?.token)
}

/// A few short matches of a pattern.
fn examples(hir: &Hir) -> Vec<String> {
    let mut texts = match hir.kind() {
        HirKind::Literal(literal) => vec![String::from_utf8_lossy(&literal.0).into_owned()],
        HirKind::Class(Class::Unicode(class)) => {
            let visible = class
                .iter()
                .take(MAX_EXAMPLES)
                .filter(|range| range.end() > ' ');
            visible
                .map(|range| range.start().max('!').to_string())
                .collect_vec()
        }
        HirKind::Class(Class::Bytes(_)) => Vec::new(),
        HirKind::Alternation(choices) => choices.iter().flat_map(examples).collect_vec(),
        HirKind::Repetition(repetition) => {
            let count = (repetition.min as usize).clamp(1, MAX_EXAMPLE_LENGTH + 1);
            let mut texts = Vec::from_iter((repetition.min == 0).then(String::new));
            texts.push_each(
                examples(&repetition.sub)
                    .iter()
                    .map(|text| text.repeat(count)),
            );
            texts
        }
        kind => {
            let mut texts = vec![String::new()];
            for part in kind.subs() {
                let endings = examples(part);
                let joined = (endings.iter())
                    .flat_map(|ending| texts.iter().map(move |text| format!("{text}{ending}")));
                texts = joined.take(MAX_EXAMPLES).collect_vec();
            }
            texts
        }
    };
    texts.retain(|text| text.len() <= MAX_EXAMPLE_LENGTH);
    texts.truncate(MAX_EXAMPLES);
    texts
}
