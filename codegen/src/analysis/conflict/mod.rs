//! Explains the conflicts that remain, in the author's terms.

mod advice;
mod cause;
mod drawing;
mod search;
mod trees;

use super::Strategy;
use super::bnf::{Bnf, ProductionId};
use super::lookahead::MAX_LOOKAHEAD;
use super::sets::Sets;
use super::table::Table;
use super::wording::{few_token_names, token_names};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::token_set::TokenSet;
use advice::advice;
use cause::{Cause, Part, causes};
use drawing::{draw, quote};
use search::{Example, Goal, Search};
use trees::Witness;

/// Steps of the search for examples: for the grammar, for one pair of productions, and the least
/// that a message gets.
const TOTAL_BUDGET: usize = 300_000;
const PAIR_BUDGET: usize = 20_000;
const LEAST_BUDGET: usize = 500;
/// Pairs of productions tried for one cause.
const MAX_PAIRS: usize = 4;
/// Labels for each part that places play.
const MAX_LABELS: usize = 4;
/// Further conflicts are only counted.
const MAX_MESSAGES: usize = 50;

pub fn explain(
    grammar: &Grammar,
    bnf: &Bnf,
    sets: &Sets,
    table: &Table,
    strategy: Strategy,
) -> Vec<Diagnostic> {
    let mut explainer = Explainer {
        grammar,
        bnf,
        table,
        strategy,
        search: Search::new(bnf, sets),
        total_budget: TOTAL_BUDGET,
    };
    let mut causes = causes(grammar, bnf, sets, table);
    let unexplained = causes.split_off(causes.len().min(MAX_MESSAGES));
    let summary = unexplained.first().map(|next| {
        let message = match unexplained.len() {
            1 => "there is one more conflict".to_owned(),
            count => format!("there are {count} more conflicts"),
        };
        Diagnostic::new(Code::Conflict, message)
            .label(grammar.rules[next.rule].span, "the next is in this rule")
            .help(format!("mend the first {MAX_MESSAGES} to see more"))
    });
    let explained = causes.into_iter().map(|cause| explainer.explain(cause));
    explained.chain(summary).collect()
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    table: &'a Table,
    strategy: Strategy,
    search: Search<'a>,
    total_budget: usize,
}

/// An input that reaches a choice.
struct Way {
    rule: RuleId,
    before: Vec<TokenId>,
    next: TokenId,
}

impl Explainer<'_> {
    fn explain(&mut self, mut cause: Cause) -> Diagnostic {
        let grammar = self.grammar;
        let (witness, own_way) = self.witness(&cause).unzip();
        if let Some(witness) = witness.as_ref().filter(|_| cause.is_greed) {
            cause.add_cut_short(grammar, witness);
        }
        let mut diagnostic = self.headline(&cause, witness.as_ref());
        diagnostic = self.label(diagnostic, &cause);
        let ways = own_way.into_iter().chain(self.way_to(&cause));
        if let Some(way) = ways.min_by_key(|way| way.before.len()) {
            let place = match &way.before[..] {
                [] => "at the start of the input".to_owned(),
                before => format!("after {}", quote(grammar, before)),
            };
            diagnostic = diagnostic.note(format!(
                "the choice in `{}` comes {place}, with {} next",
                grammar.rules[way.rule].name,
                token_names(grammar, [way.next].into_iter(), "or")
            ));
        }
        diagnostic.notes.extend(match &witness {
            Some(witness) => self.both_trees(witness),
            None => self.what_was_tried(&cause).into_iter().collect(),
        });
        diagnostic.helps = advice(grammar, &cause, self.strategy, witness.is_some());
        diagnostic
    }

    fn headline(&self, cause: &Cause, witness: Option<&Witness>) -> Diagnostic {
        let Some(witness) = witness else {
            let name = &self.grammar.rules[cause.rule].name;
            let tokens = token_names(self.grammar, cause.tokens.iter(), "or");
            let message =
                format!("conflict in `{name}`: the parser cannot choose when it sees {tokens}");
            return Diagnostic::new(Code::Conflict, message);
        };
        let input = match &witness.sentence[..] {
            [] => "the empty input".to_owned(),
            sentence => quote(self.grammar, sentence),
        };
        let message = format!("the grammar is ambiguous: {input} has two trees");
        Diagnostic::new(Code::Ambiguous, message)
    }

    fn label(&self, mut diagnostic: Diagnostic, cause: &Cause) -> Diagnostic {
        for part in [Part::Reads, Part::Ends, Part::Follows] {
            let places = cause.places.iter().filter(|(_, place)| place.0 == part);
            for (&span, (_, tokens)) in places.take(MAX_LABELS) {
                let names = few_token_names(self.grammar, tokens);
                let is_last = *tokens == TokenSet::from_iter([TokenId::END]);
                let text = match part {
                    Part::Reads if cause.is_greed => format!("this can go on with {names}"),
                    Part::Reads => format!("this can read {names}"),
                    Part::Ends if is_last => "this can end the input".to_owned(),
                    Part::Ends => format!("this can end before {names}"),
                    Part::Follows => format!("and here {names} can come next"),
                };
                diagnostic = diagnostic.label(span, text);
            }
        }
        if diagnostic.labels.is_empty() {
            let span = self.grammar.rules[cause.rule].span;
            diagnostic = diagnostic.label(span, "the choice is in this rule");
        }
        diagnostic
    }

    fn both_trees(&self, witness: &Witness) -> Vec<String> {
        let drawing = draw(self.grammar, witness);
        let [one, other] = &drawing.trees;
        let mut notes = vec![format!("one tree:  {one}"), format!("the other: {other}")];
        if one == other {
            notes.push("they have one shape, but match different alternatives".to_owned());
        } else if drawing.is_shortened {
            notes.push("only the part in which they differ is shown".to_owned());
        }
        notes
    }

    fn what_was_tried(&self, cause: &Cause) -> Option<String> {
        let mut rows = cause.cells.iter().map(|(id, ..)| &self.table.rows[*id]);
        if self.strategy == Strategy::AsWritten {
            None
        } else if rows.any(|row| row.is_unfinished) {
            Some("the search for further tokens that tell the readings apart grew too large".into())
        } else {
            Some(format!(
                "neither factoring nor {MAX_LOOKAHEAD} tokens of lookahead tell the readings apart"
            ))
        }
    }

    /// The first that `accept` takes of the examples for each of a few pairs of productions.
    fn search<T>(
        &mut self,
        cause: &Cause,
        goal: Goal,
        accept: impl Fn(&Self, &Example, &mut usize) -> Option<T>,
    ) -> Vec<(T, Way)> {
        let pairs = cause.cells.iter().flat_map(|(id, token, productions)| {
            let rivals = |pair: &[ProductionId]| (*id, *token, [pair[0], pair[1]]);
            productions.windows(2).map(rivals)
        });
        let mut found = Vec::new();
        for (id, next, rivals) in pairs.take(MAX_PAIRS) {
            let granted = (self.total_budget / 4).clamp(LEAST_BUDGET, PAIR_BUDGET);
            let (mut budget, rule) = (granted, self.bnf.nonterminals[id].rule);
            let offer = |example: Example, budget: &mut usize| {
                let (accepted, before) = (accept(self, &example, budget)?, example.before);
                Some((accepted, Way { rule, before, next }))
            };
            found.extend(self.search.find(rivals, next, goal, &mut budget, offer));
            self.total_budget = self.total_budget.saturating_sub(granted - budget);
        }
        found
    }

    fn witness(&mut self, cause: &Cause) -> Option<(Witness, Way)> {
        let found = self.search(cause, Goal::Unify, |this, example, budget| {
            let halves = [&example.before[..], &example.after];
            Witness::find(this.bnf, this.table, example.start, halves, budget)
        });
        (found.into_iter()).min_by_key(|(witness, _)| witness.sentence.len())
    }

    /// A shortest input that reaches the choice.
    fn way_to(&mut self, cause: &Cause) -> Option<Way> {
        let found = self.search(cause, Goal::Reach, |_, _, _| Some(()));
        let ways = found.into_iter().map(|((), way)| way);
        ways.min_by_key(|way| way.before.len())
    }
}
