//! The one automaton that finds a grammar's tokens.

pub mod alphabet;
mod checks;
pub mod dfa;
mod keywords;
mod nfa;
mod pattern;
pub mod program;
pub mod rivals;
pub mod splits;
mod traps;

use regex_syntax::hir::{Dot, Hir, Repetition};

pub use llano_layout::lexicon::Edge;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{
    ClosePart, ClosePlace, Grammar, LexRule, Matcher, ModeChange, ModeId, Role, TokenId,
};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, PushEach, SortedSet, StableSort};
use alphabet::{Alphabet, ClassId, map_sets};
use dfa::{Dfa, StateId};
use nfa::Nfa;
use pattern::{Anchor, Kind, Pattern, around_group};
use program::{Op, OpId, Program};

/// The subset construction can take exponential time, so it needs limits. They are round numbers
/// far above what a programming language needs. A state has 16 bits in the tables.
const MAX_STATES: usize = 20_000;
/// A class is written as a character, so there must be fewer than the 55,296 before the surrogates.
/// With this many, the table of transitions has room for only 150 states.
const MAX_CLASSES: usize = 10_000;
/// A lazy loop over strings and comments, as in a block of code, has a state for each order of the
/// ways that are open. So many such patterns may be left to the runtime; each costs a failed build.
const MAX_LEFT_TO_RUNTIME: usize = 4;

id!(
    /// The patterns of the rules come first; then one that stands for [`Extent::Pushdown`] if that
    /// is needed, those that find the captured part of an opening, and those of `not-before`.
    PatternId
);

#[derive(Clone, Debug)]
pub struct Automaton {
    pub alphabet: Alphabet,
    /// Its start states: at the start of the input, then for each mode, then `line_starts` more.
    pub dfa: Dfa,
    /// If a form matches only at the start of a line, each mode has a start state for that place.
    pub line_starts: usize,
    pub rules: IndexVec<PatternId, Rule>,
}

/// What a match means.
#[derive(Clone, Debug)]
pub struct Rule {
    pub token: TokenId,
    pub role: Role,
    pub extent: Extent,
    pub mode_change: Option<ModeChange>,
    pub is_prefix: bool,
    /// By length, then by text in lower case.
    pub keywords: Vec<Keyword>,
    /// Whether the parser must be asked. A contextual token that hides no other needs no asking.
    pub is_contextual: bool,
    /// Whether its tokens can be of any length.
    pub is_unbounded: bool,
    /// The start state for the pattern of its `not-before`.
    pub not_before: Option<StateId>,
    /// It pushes a mode in which some form has `same-tag`.
    pub sets_tag: bool,
    pub repeats_tag: bool,
}

impl Rule {
    /// The token for `text`, which this rule has matched.
    pub fn token_for(&self, text: &[u8]) -> TokenId {
        let from = (self.keywords).partition_point(|keyword| keyword.text.len() < text.len());
        let is_it = |keyword: &&Keyword| match keyword.ignores_case {
            true => keyword.text.as_bytes().eq_ignore_ascii_case(text),
            false => keyword.text.as_bytes() == text,
        };
        let mut as_long =
            (self.keywords[from..].iter()).take_while(|own| own.text.len() == text.len());
        as_long
            .find(is_it)
            .map_or(self.token, |keyword| keyword.token)
    }

    pub fn is_conditional(&self) -> bool {
        self.is_contextual || self.not_before.is_some() || self.repeats_tag
    }
}

enum TooLarge {
    Classes,
    /// With the pattern that is most to blame.
    States(PatternId),
}

impl From<PatternId> for TooLarge {
    fn from(culprit: PatternId) -> Self {
        Self::States(culprit)
    }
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
        place: ClosePlace,
    },
    /// The longest match from this state, which takes any text up to the first close.
    Until(StateId),
    /// The automaton cannot tell which token this is, so the runtime matches again. For each start
    /// state there is one for the finite patterns alone, and the first op of each other pattern.
    Pushdown {
        ops: Vec<Op>,
        looks: Vec<u32>,
        starts: Vec<(StateId, Vec<(PatternId, OpId)>)>,
    },
}

#[derive(Clone, Debug)]
pub struct Keyword {
    pub text: String,
    pub token: TokenId,
    pub ignores_case: bool,
}

/// Leaves out the rules that it reports as errors. Gives `None` beyond the size limits.
pub fn automaton(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Automaton> {
    let (mut rules, mut patterns) = (Vec::new(), IndexVec::<PatternId, _>::default());
    for rule in &grammar.lexicon.rules {
        match Pattern::of(grammar, rule) {
            Ok(pattern) => {
                rules.push(rule);
                patterns.push(pattern);
            }
            Err(diagnostic) => diagnostics.push(*diagnostic),
        }
    }
    diagnostics.push_each(checks::unused(grammar));
    let mut built = build(grammar, &rules, patterns.clone());
    for _ in 0..MAX_LEFT_TO_RUNTIME {
        match built {
            Err(TooLarge::States(culprit))
                if grammar.lexicon.is_ordered
                    && culprit.index() < rules.len()
                    && patterns[culprit].leave_to_runtime() =>
            {
                built = build(grammar, &rules, patterns.clone())
            }
            _ => break,
        }
    }
    match built {
        Ok((automaton, keywords)) => {
            diagnostics.push_each(checks::never_matching(
                grammar, &rules, &automaton, &keywords,
            ));
            diagnostics.push_each(traps::traps(grammar, &rules, &automaton));
            Some(automaton)
        }
        Err(TooLarge::Classes) => {
            let message =
                format!("the tokens tell more than {MAX_CLASSES} classes of characters apart");
            let diagnostic = Diagnostic::new(Code::LexerTooLarge, message)
                .label(
                    grammar.rules[grammar.starts[0]].span,
                    "in the grammar that starts here",
                )
                .note("each different character of a literal is a class of its own")
                .help(
                    "match long lists of words with one pattern, and look them up in your program",
                );
            diagnostics.push(diagnostic);
            None
        }
        Err(TooLarge::States(culprit)) => {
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
) -> Result<(Automaton, SortedSet<PatternId>), TooLarge> {
    let first_infinite = patterns.ids().find(|&id| patterns[id].exceeds_automaton);
    if first_infinite.is_some() {
        patterns.push(Pattern::plain(Hir::fail()));
    }
    let mut extents = rules
        .iter()
        .enumerate()
        .map(|(index, rule)| extent(rule, PatternId::new(index), &mut patterns))
        .collect_vec();
    let not_before = rules
        .iter()
        .map(|rule| Some(patterns.push(Pattern::plain(rule.not_before.clone()?))))
        .collect_vec();
    let alphabet = Alphabet::new(
        (patterns.iter().map(|pattern| &pattern.hir)).chain(grammar.lexicon.recursive.values()),
    );
    if alphabet.class_count > MAX_CLASSES {
        return Err(TooLarge::Classes);
    }
    let mut program = Program::new(&grammar.lexicon);
    let nfa = Nfa::new(&patterns, &alphabet, &mut program)?;
    let modes = &grammar.lexicon.modes;
    let has_line_forms = patterns.iter().any(|each| each.anchor == Anchor::LineStart);
    let line_starts = if has_line_forms { modes.len() } else { 0 };
    let mut places = vec![(ModeId(0), Anchor::InputStart)];
    for (count, anchor) in [
        (modes.len(), Anchor::Anywhere),
        (line_starts, Anchor::LineStart),
    ] {
        places.push_each((0..count).map(|mode| (ModeId::new(mode), anchor)));
    }
    let mode_starts = |takes_part: &dyn Fn(PatternId) -> bool| -> Vec<Vec<PatternId>> {
        let at_place = |&(mode, anchor): &(ModeId, Anchor)| {
            let applies = |&id: &PatternId| {
                rules[id.index()].modes.contains(&mode)
                    && patterns[id].anchor <= anchor
                    && takes_part(id)
            };
            (0..rules.len())
                .map(PatternId::new)
                .filter(applies)
                .collect_vec()
        };
        places.iter().map(at_place).collect_vec()
    };
    let determinise = |takes_part: &dyn Fn(PatternId) -> bool| {
        let mut starts = mode_starts(takes_part);
        starts.push_each(patterns.ids().skip(rules.len()).map(|id| vec![id]));
        if first_infinite.is_some() {
            starts.push_each(mode_starts(&|id| {
                takes_part(id) && !patterns[id].exceeds_automaton
            }));
        }
        Dfa::new(&nfa, &patterns, rules.len(), alphabet.class_count, &starts)
    };
    let hosts = keywords::hosts(
        grammar,
        rules,
        &patterns,
        &alphabet,
        &places,
        &determinise(&|id| patterns[id].kind != Kind::Literal)?,
    );
    let mut dfa = determinise(&|id| !hosts.contains_key(&id))?.minimised();
    debug_assert!(dfa.is_deterministic());

    let edge_starts = dfa.starts.split_off(places.len());
    for extent in &mut extents {
        if let Extent::Delimited { before, after, .. } = extent {
            for edge in [before, after] {
                if let Edge::Match(state) = edge {
                    *state = edge_starts[usize::from(*state) - rules.len()].0 as u16;
                }
            }
        } else if let Extent::Until(state) = extent {
            *state = edge_starts[state.index() - rules.len()];
        }
    }
    let is_any_contextual = grammar
        .tokens
        .iter()
        .any(|token| token.contextual.is_some());
    let hiding = if is_any_contextual {
        rivals::hiding_others(&dfa)
    } else {
        SortedSet::new()
    };
    let with_tags = rules.iter().filter(|rule| rule.repeats_tag);
    let tagged_modes = with_tags.flat_map(|rule| rule.modes.clone()).collect_vec();
    let meaning = |(id, extent): (PatternId, Extent)| {
        let (rule, token) = (rules[id.index()], &grammar.tokens[rules[id.index()].token]);
        Rule {
            token: rule.token,
            role: token.role.clone(),
            mode_change: rule.mode_change.clone(),
            is_prefix: rule.is_prefix,
            keywords: Vec::new(),
            is_contextual: token.contextual.is_some()
                && (hiding.contains(&id) || first_infinite.is_some()),
            is_unbounded: extent != Extent::Matched
                || patterns[id].hir.properties().maximum_len().is_none(),
            not_before: not_before[id.index()]
                .map(|pattern| edge_starts[pattern.index() - rules.len()]),
            sets_tag: (rule.mode_change.as_ref())
                .and_then(|change| change.steps().1.last())
                .is_some_and(|mode| tagged_modes.contains(mode)),
            repeats_tag: rule.repeats_tag,
            extent,
        }
    };
    let mut meanings: IndexVec<PatternId, Rule> =
        patterns.ids().zip(extents).map(meaning).collect();
    if let Some(first) = first_infinite {
        let with_entry = |id: PatternId| Some((id, nfa.entries[id]?));
        let infinite = mode_starts(&|id| patterns[id].exceeds_automaton).into_iter();
        let infinite = infinite.map(|ids| ids.into_iter().filter_map(with_entry).collect_vec());
        let finite = edge_starts[patterns.len() - rules.len()..].iter().copied();
        meanings.push(Rule {
            extent: Extent::Pushdown {
                ops: program.ops.iter().cloned().collect_vec(),
                looks: program.looks,
                starts: finite.zip(infinite).collect_vec(),
            },
            is_contextual: false,
            not_before: None,
            repeats_tag: false,
            ..meanings[first].clone()
        });
    }
    let keywords = hosts.keys().copied().collect();
    hosts
        .into_values()
        .for_each(|(host, keyword)| meanings[host].keywords.push(keyword));
    for rule in meanings.iter_mut() {
        rule.keywords
            .stable_sort_by_key(|keyword| (keyword.text.len(), keyword.text.to_ascii_lowercase()));
    }
    let (alphabet, examples) = alphabet.merged_by(|class| {
        dfa.states
            .iter()
            .map(|state| state.after(class))
            .collect_vec()
    });
    for state in dfa.states.iter_mut() {
        let moves = examples
            .iter()
            .enumerate()
            .map(|(new, &old)| (ClassId::new(new), state.after(old)));
        state.moves = moves
            .filter(|&(_, target)| target != StateId::DEAD)
            .collect_vec();
    }
    Ok((
        Automaton {
            alphabet,
            dfa,
            line_starts,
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
        Matcher::Until { close, .. } => {
            let body = Hir::repetition(Repetition {
                min: 0,
                max: None,
                greedy: false,
                sub: Box::new(Hir::dot(Dot::AnyByte)),
            });
            let rest = Pattern::plain(Hir::concat(vec![body, close.clone()]));
            Extent::Until(StateId(patterns.push(rest).0))
        }
        Matcher::Delimited { close, place, .. } => {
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
                .collect_vec();
            let [before, group, after] = around_group(&patterns[id].hir)
                .filter(|_| close.len() > 1)
                .unwrap_or_else(|| [(); 3].map(|()| Hir::empty()));
            let mut edge = |outside: &Hir, passed: Hir| {
                // In units, since a class of bytes can match a whole character.
                let units = map_sets(outside, &mut |_| Hir::literal(*b"u"));
                match (
                    units.properties().minimum_len(),
                    units.properties().maximum_len(),
                ) {
                    (Some(least), Some(most)) if least == most => Edge::Fixed(most),
                    _ => Edge::Match(patterns.push(Pattern::plain(passed)).0 as u16),
                }
            };
            Extent::Delimited {
                before: edge(&before, before.clone()),
                after: edge(&after, group),
                close,
                place: *place,
            }
        }
        _ => Extent::Matched,
    }
}
