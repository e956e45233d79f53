//! Warnings about tokens that no valid input can hold.

use super::{Automaton, Extent, PatternId};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Expr, ExprKind, Grammar, Guard, LexRule, Role};
use crate::index::Id;
use crate::lean::{CollectVec, SortedMap, SortedSet};
use crate::token_set::TokenSet;

pub fn never_matching(
    grammar: &Grammar,
    rules: &[&LexRule],
    automaton: &Automaton,
    keywords: &SortedSet<PatternId>,
) -> Vec<Diagnostic> {
    let winners: SortedSet<_> = automaton
        .dfa
        .states
        .iter()
        .flat_map(|state| state.matches())
        .collect();
    // Only the runtime can tell whether these match.
    let mut programmed = SortedSet::new();
    for rule in automaton.rules.iter() {
        if let Extent::Pushdown { starts, .. } = &rule.extent {
            programmed.extend(starts.iter().flat_map(|start| &start.1).map(|own| own.0));
        }
    }
    let mut losers = SortedMap::new();
    for (id, rule) in (0..)
        .map(PatternId::new)
        .zip(rules)
        .filter(|(id, _)| !winners.contains(id) && !keywords.contains(id))
        .filter(|(id, _)| !programmed.contains(id) || automaton.dfa.beaten_by.contains_key(id))
        // The white space that is skipped by default is written nowhere.
        .filter(|(_, rule)| !rule.span.range().is_empty())
    {
        let name = &grammar.tokens[rule.token].spelling;
        let diagnostic = Diagnostic::new(
            Code::ShadowedToken,
            format!("the token {name} can never match"),
        );
        losers.insert(rule.span, match automaton.dfa.beaten_by.get(&id).map(|winner| rules[winner.index()]) {
            Some(winner) => diagnostic
                .label(rule.span, "other tokens match everything that this does")
                .label(winner.span, format!("on a tie, {} wins", grammar.tokens[winner.token].spelling))
                .help(match grammar.lexicon.is_ordered {
                    true => "the earlier token wins: move this one above the other, or remove it",
                    false => "a literal beats a pattern and an earlier pattern a later one: declare the narrower pattern first, make the winner `%contextual`, or remove it",
                }),
            None => diagnostic
                .label(rule.span, "no text is left for this to match")
                .help("check the pattern, and whether it begins with the opening of a nested or delimited token"),
        });
    }
    losers.into_values().collect_vec()
}

pub fn unused(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut used: TokenSet = grammar
        .tokens
        .iter()
        .filter_map(|token| token.soft_for)
        .collect();
    used.add_all(
        &grammar
            .tokens
            .entries()
            .filter(|(_, token)| !token.may_become.is_empty())
            .map(|(id, _)| id)
            .collect(),
    );
    if let Some(layout) = &grammar.lexicon.layout {
        used.add_all(&TokenSet::from_iter([
            layout.newline,
            layout.indent,
            layout.dedent,
        ]));
    }
    grammar
        .alternatives
        .iter()
        .for_each(|alternative| add_tokens(&alternative.body, &mut used));
    let declared: TokenSet = grammar
        .lexicon
        .rules
        .iter()
        .map(|rule| rule.token)
        .collect();
    let idle = declared.difference(&used);
    let idle = idle
        .iter()
        .map(|id| &grammar.tokens[id])
        .filter(|token| token.role == Role::Parsed);
    let warn = |token: &crate::grammar::Token| {
        Diagnostic::new(
            Code::UnusedToken,
            format!("the token {} is never used", token.spelling),
        )
        .label(
            token.span,
            "no rule holds it, so input that does is an error",
        )
        .help("use it in a rule, make it a `%skip`, or remove it")
    };
    idle.map(warn).collect_vec()
}

fn add_tokens(expr: &Expr, tokens: &mut TokenSet) {
    match &expr.kind {
        ExprKind::Token(token) => drop(tokens.insert(*token)),
        ExprKind::Guard(Guard::Not(excluded)) => {
            tokens.add_all(&excluded.iter().copied().collect());
        }
        ExprKind::Guard(Guard::Ahead(item, _)) => add_tokens(item, tokens),
        _ => {}
    }
    expr.parts()
        .iter()
        .for_each(|part| add_tokens(part, tokens));
}
