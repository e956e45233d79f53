//! The one automaton that finds a grammar's tokens.

pub mod alphabet;
mod checks;
pub mod dfa;
mod keywords;
mod nfa;
mod pattern;

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{ClosePart, Grammar, LexRule, Matcher, ModeChange, ModeId, Role, TokenId};
use crate::index::{Id, IndexVec, id};
use alphabet::{Alphabet, ClassId};
use dfa::{Dfa, MAX_STATES, State, StateId};
use nfa::Nfa;
use pattern::{Kind, Pattern, around_group};

/// A class is written as a character, so there must be fewer than come before the surrogates.
const MAX_CLASSES: usize = 10_000;

id!(
    /// The patterns of the rules come first; then those that find the captured part of an opening.
    PatternId
);

#[derive(Clone, Debug)]
pub struct Automaton {
    pub alphabet: Alphabet,
    /// Its start states: at the start of the input, then for each mode.
    pub dfa: Dfa,
    pub rules: IndexVec<PatternId, Rule>,
}

/// What a match means.
#[derive(Clone, Debug)]
pub struct Rule {
    pub token: TokenId,
    pub role: Role,
    pub extent: Extent,
    pub mode_change: Option<ModeChange>,
    /// By length, then by text in lower case.
    pub keywords: Vec<Keyword>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extent {
    Matched,
    Nested {
        open: String,
        close: String,
    },
    /// The parts of `close` are joined by the text of the opening between the two edges.
    Delimited {
        before: Edge,
        after: Edge,
        close: Vec<String>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// So many bytes from that end of the opening.
    Fixed(usize),
    /// After the longest match from this state.
    Match(StateId),
}

#[derive(Clone, Debug)]
pub struct Keyword {
    pub text: String,
    pub token: TokenId,
    pub ignores_case: bool,
}

/// Leaves out the rules that it reports as errors. Gives `None` beyond the size limits.
pub fn automaton(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Automaton> {
    let (mut rules, mut patterns) = (Vec::new(), IndexVec::default());
    for rule in &grammar.lexicon.rules {
        match Pattern::of(grammar, rule) {
            Ok(pattern) => {
                rules.push(rule);
                patterns.push(pattern);
            }
            Err(diagnostic) => diagnostics.push(*diagnostic),
        }
    }
    diagnostics.extend(checks::unused(grammar));
    match build(grammar, &rules, patterns) {
        Ok((automaton, keywords)) => {
            diagnostics.extend(checks::never_matching(
                grammar, &rules, &automaton, &keywords,
            ));
            Some(automaton)
        }
        Err(culprit) => {
            let span = rules
                .get(culprit.index())
                .map_or(grammar.rules[grammar.starts[0]].span, |rule| rule.span);
            let diagnostic = Diagnostic::new(Code::LexerTooLarge, format!("the lexer is too large: it may have at most {MAX_STATES} states"))
                .label(span, "this pattern has the largest share")
                .help("a count such as `{30}` multiplies the states, above all after a loop: match more loosely, and check the length in your program");
            diagnostics.push(diagnostic);
            None
        }
    }
}

/// Also returns the patterns that have become keywords.
fn build(
    grammar: &Grammar,
    rules: &[&LexRule],
    mut patterns: IndexVec<PatternId, Pattern>,
) -> Result<(Automaton, BTreeSet<PatternId>), PatternId> {
    let mut extents: Vec<_> = rules
        .iter()
        .enumerate()
        .map(|(index, rule)| extent(rule, PatternId::new(index), &mut patterns))
        .collect();
    let alphabet = Alphabet::new(patterns.iter().map(|pattern| &pattern.hir));
    if alphabet.class_count > MAX_CLASSES {
        return Err(PatternId(0));
    }
    let nfa = Nfa::new(&patterns, &alphabet)?;
    let determinise = |takes_part: &dyn Fn(PatternId) -> bool| {
        let in_mode = |mode| {
            patterns
                .ids()
                .zip(rules)
                .filter(move |(id, rule)| rule.modes.contains(&mode) && takes_part(*id))
                .map(|(id, _)| id)
        };
        let mut starts = vec![in_mode(ModeId(0)).collect()];
        starts.extend(grammar.lexicon.modes.ids().map(|mode| {
            in_mode(mode)
                .filter(|&id| !patterns[id].is_anchored)
                .collect()
        }));
        starts.extend(patterns.ids().skip(rules.len()).map(|id| vec![id]));
        Dfa::new(&nfa, &patterns, alphabet.class_count, &starts)
    };
    let hosts = keywords::hosts(
        grammar,
        rules,
        &patterns,
        &alphabet,
        &determinise(&|id| patterns[id].kind != Kind::Literal)?,
    );
    let mut dfa = determinise(&|id| !hosts.contains_key(&id))?.minimised();

    let edge_starts = dfa.starts.split_off(1 + grammar.lexicon.modes.len());
    for extent in &mut extents {
        if let Extent::Delimited { before, after, .. } = extent {
            for edge in [before, after] {
                if let Edge::Match(state) = edge {
                    *state = edge_starts[state.index() - rules.len()];
                }
            }
        }
    }
    let meaning = |(rule, extent): (&&LexRule, Extent)| {
        let role = grammar.tokens[rule.token].role.clone();
        Rule {
            token: rule.token,
            role,
            extent,
            mode_change: rule.mode_change,
            keywords: Vec::new(),
        }
    };
    let mut meanings: IndexVec<PatternId, Rule> = rules.iter().zip(extents).map(meaning).collect();
    let keywords = hosts.keys().copied().collect();
    hosts
        .into_values()
        .for_each(|(host, keyword)| meanings[host].keywords.push(keyword));
    for rule in meanings.iter_mut() {
        rule.keywords
            .sort_by_key(|keyword| (keyword.text.len(), keyword.text.to_ascii_lowercase()));
    }
    let (alphabet, examples) = alphabet.merged_by(|class| {
        dfa.states
            .iter()
            .map(|state| state.after(class))
            .collect::<Vec<_>>()
    });
    for state in dfa.states.iter_mut() {
        let moves = examples
            .iter()
            .enumerate()
            .map(|(new, &old)| (ClassId::new(new), state.after(old)));
        *state = State {
            moves: moves
                .filter(|&(_, target)| target != StateId::DEAD)
                .collect(),
            ..*state
        };
    }
    Ok((
        Automaton {
            alphabet,
            dfa,
            rules: meanings,
        },
        keywords,
    ))
}

/// An edge that needs a match gets a pattern of its own, whose number stands in for its start state.
fn extent(rule: &LexRule, id: PatternId, patterns: &mut IndexVec<PatternId, Pattern>) -> Extent {
    match &rule.matcher {
        Matcher::Nested { open, close } => Extent::Nested {
            open: open.clone(),
            close: close.clone(),
        },
        Matcher::Delimited { close, .. } => {
            let text = |part: &ClosePart| {
                if let ClosePart::Text(text) = part {
                    text.clone()
                } else {
                    String::new()
                }
            };
            let close: Vec<String> = close
                .split(|part| *part == ClosePart::Capture)
                .map(|parts| parts.iter().map(text).collect())
                .collect();
            let [before, group, after] = around_group(&patterns[id].hir)
                .filter(|_| close.len() > 1)
                .unwrap_or_else(|| [(); 3].map(|()| Hir::empty()));
            let mut edge = |outside: &Hir, passed: Hir| match (
                outside.properties().minimum_len(),
                outside.properties().maximum_len(),
            ) {
                (Some(least), Some(most)) if least == most => Edge::Fixed(most),
                _ => Edge::Match(StateId(patterns.push(Pattern::plain(passed)).0)),
            };
            Extent::Delimited {
                before: edge(&before, before.clone()),
                after: edge(&after, group),
                close,
            }
        }
        _ => Extent::Matched,
    }
}
