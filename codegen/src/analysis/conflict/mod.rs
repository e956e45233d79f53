//! Explains the conflicts that remain, in the author's terms.

mod cause;
mod search;
mod trees;

use super::Strategy;
use super::bnf::{Bnf, ProductionId};
use super::lookahead::MAX_LOOKAHEAD;
use super::sets::Sets;
use super::table::Table;
use super::wording::token_names;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, TokenId};
use cause::{Cause, Part, causes};
use search::{Example, Goal, Search};
use trees::{Drawn, example_text, two_trees};

/// Steps of the search for examples: for the grammar, for one pair of productions, and the least
/// that a message gets.
const TOTAL_BUDGET: usize = 300_000;
const PAIR_BUDGET: usize = 20_000;
const LEAST_BUDGET: usize = 500;
/// Pairs of productions tried for one cause.
const MAX_PAIRS: usize = 4;
const MAX_LABELS: usize = 8;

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
    causes(grammar, bnf, sets, table)
        .iter()
        .map(|cause| explainer.explain(cause))
        .collect()
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    table: &'a Table,
    strategy: Strategy,
    search: Search<'a>,
    total_budget: usize,
}

impl Explainer<'_> {
    fn explain(&mut self, cause: &Cause) -> Diagnostic {
        let grammar = self.grammar;
        let rule = &grammar.rules[self.bnf.nonterminals[cause.cells[0].0].rule];
        let tokens = token_names(grammar, cause.tokens.iter(), "or");
        let witness = self.witness(cause);
        let mut diagnostic = match &witness {
            Some((sentence, _)) => {
                let input = if sentence.is_empty() {
                    "the empty input".to_owned()
                } else {
                    self.quote(sentence)
                };
                Diagnostic::new(
                    Code::Ambiguous,
                    format!("the grammar is ambiguous: {input} has two trees"),
                )
            }
            None => Diagnostic::new(
                Code::Conflict,
                format!(
                    "conflict in `{}`: the parser cannot choose when it sees {tokens}",
                    rule.name
                ),
            ),
        };

        let mut places: Vec<_> = cause.places.iter().collect();
        places.sort_by_key(|&(_, part)| *part);
        let shown = if cause.tokens.len() > 3 {
            "such a token"
        } else {
            &tokens
        };
        for (&span, part) in places.into_iter().take(MAX_LABELS) {
            diagnostic = diagnostic.label(
                span,
                match part {
                    Part::Reads if cause.is_greed => format!("this can go on with {shown}"),
                    Part::Reads => format!("this can read {shown}"),
                    Part::Ends => format!("this can end before {shown}"),
                    Part::Follows => format!("and here {shown} can come next"),
                },
            );
        }
        if diagnostic.labels.is_empty() {
            diagnostic = diagnostic.label(rule.span, "the choice is in this rule");
        }
        if let Some((before, token)) = self.way_to(cause) {
            let place = if before.is_empty() {
                "at the start of the input".to_owned()
            } else {
                format!("after {}", self.quote(&before))
            };
            let next = token_names(grammar, [token].into_iter(), "or");
            diagnostic = diagnostic.note(format!(
                "the choice in `{}` comes {place}, with {next} next",
                rule.name
            ));
        }
        if let Some((_, trees)) = &witness {
            diagnostic = diagnostic
                .note(format!("one tree: {}", trees[0].sexp))
                .note(format!("the other: {}", trees[1].sexp));
            if trees[0].sexp == trees[1].sexp {
                diagnostic =
                    diagnostic.note("they have one shape, but match different alternatives");
            }
        } else if self.strategy == Strategy::Rewrite {
            diagnostic = diagnostic.note(format!(
                "neither factoring nor {MAX_LOOKAHEAD} tokens of lookahead tell the readings apart"
            ));
        }
        self.advise(diagnostic, cause)
    }

    fn advise(&self, mut diagnostic: Diagnostic, cause: &Cause) -> Diagnostic {
        let is_ambiguous = diagnostic.code == Code::Ambiguous;
        let spellings: Vec<_> = cause
            .tokens
            .iter()
            .map(|token| self.grammar.tokens[token].spelling.as_str())
            .collect();
        let spellings = spellings.join(" ");
        if self.strategy == Strategy::AsWritten && !is_ambiguous {
            diagnostic = diagnostic.help("the grammar is not LL(1) as written; without `--as-written`, or `as_written()` in build.rs, Llano factors it and looks further ahead");
        }
        if cause.is_operator {
            diagnostic = diagnostic.help(format!(
                "if these are operators, say how they group with `%left`, `%right` or `%nonassoc`, a line for each level, loosest first: `%left {spellings}`"
            ));
        }
        if cause.is_greed {
            diagnostic = diagnostic.help(format!(
                "if the innermost construct should always go on, declare `%greedy {spellings}`"
            ));
        }
        diagnostic.help(match (is_ambiguous, cause.is_greed) {
            (_, true) => "or change the rules so that a token marks where the construct ends",
            (true, false) => "change or remove one of the alternatives, so that no input fits both",
            (false, false) => "give the alternatives different beginnings, or let them share one rule for what they have in common and tell them apart after it",
        })
    }

    fn pairs(cause: &Cause) -> impl Iterator<Item = ([ProductionId; 2], TokenId)> {
        let pairs = cause.cells.iter().flat_map(|(_, token, productions)| {
            productions
                .windows(2)
                .map(|pair| ([pair[0], pair[1]], *token))
        });
        pairs.take(MAX_PAIRS)
    }

    /// Runs `search` with a share of what is left of the budget.
    fn budgeted<T>(&mut self, search: impl FnOnce(&Self, &mut usize) -> T) -> T {
        let granted = (self.total_budget / 4).clamp(LEAST_BUDGET, PAIR_BUDGET);
        let mut budget = granted;
        let found = search(self, &mut budget);
        self.total_budget = self.total_budget.saturating_sub(granted - budget);
        found
    }

    fn witness(&mut self, cause: &Cause) -> Option<(Vec<TokenId>, [Drawn; 2])> {
        let found = Self::pairs(cause).filter_map(|(rivals, token)| {
            self.budgeted(|this, budget| {
                this.search.find(
                    rivals,
                    token,
                    Goal::Unify,
                    budget,
                    |Example {
                         start,
                         before,
                         after,
                     },
                     budget| {
                        let sentence = [before, after].concat();
                        let trees = two_trees(
                            this.grammar,
                            this.bnf,
                            this.table,
                            start,
                            &sentence,
                            budget,
                        )?;
                        Some((sentence, trees))
                    },
                )
            })
        });
        found.min_by_key(|(sentence, _)| sentence.len())
    }

    /// A shortest input that reaches the choice, and the token at which it comes.
    fn way_to(&mut self, cause: &Cause) -> Option<(Vec<TokenId>, TokenId)> {
        let found = Self::pairs(cause).filter_map(|(rivals, token)| {
            self.budgeted(|this, budget| {
                this.search
                    .find(rivals, token, Goal::Reach, budget, |example, _| {
                        Some((example.before, token))
                    })
            })
        });
        found.min_by_key(|(before, _)| before.len())
    }

    fn quote(&self, tokens: &[TokenId]) -> String {
        format!(
            "`{}`",
            tokens
                .iter()
                .map(|&token| example_text(self.grammar, token))
                .collect::<Vec<_>>()
                .join(" ")
        )
    }
}
