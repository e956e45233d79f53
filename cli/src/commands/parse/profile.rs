//! Where the lookahead went while inputs were parsed, by rule.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use llano::__private::{Job, Sink, Step, TableEngine, Verdict};

use crate::codegen::analysis::bnf::{Bnf, ProductionId};
use crate::codegen::diagnostic::printable;
use crate::codegen::grammar::{Grammar, RuleId};
use crate::console::Console;
use crate::sheet::{Format, Sheet};
use crate::text::counted;

#[derive(Clone, Copy, Default)]
struct Cost {
    choices: usize,
    races: usize,
    /// Tokens read ahead of the next one.
    tokens: usize,
    furthest: usize,
    steps: usize,
}

/// Counts the tokens that are read and not taken back.
struct TokenCounter(u32);

impl Sink for TokenCounter {
    fn mark(&self) -> u32 {
        self.0
    }

    fn token(&mut self, _: u16, _: usize, _: usize) {
        self.0 = self.0.saturating_add(1);
    }

    fn close(&mut self, _: u16, _: u32) {}

    fn rewind(&mut self, mark: u32, _: u32) {
        self.0 = mark;
    }
}

#[derive(Default)]
pub struct Profile {
    /// `None` stands for the choice between tokens that match at one place.
    costs: BTreeMap<Option<RuleId>, Cost>,
    tokens: usize,
}

impl Profile {
    /// Adds an input, as far as its first error.
    pub fn add(&mut self, job: &Job<'_>, bnf: &Bnf) {
        let (mut job, before) = (*job, self.tokens);
        while let Verdict::Unsure(offset) = self.add_run(&job, bnf) {
            job.restart_guessing(offset);
            self.tokens = before;
        }
    }

    fn add_run(&mut self, job: &Job<'_>, bnf: &Bnf) -> Verdict {
        let mut engine = TableEngine::new(job, job.lexer());
        engine.predictor.guesses.rereading.from = job.guesses_from;
        let mut counter = TokenCounter(0);
        loop {
            let rule = match engine.step(&mut counter) {
                Step::Decided(production) => Some(
                    bnf.nonterminals[bnf.productions[ProductionId(production.into())].lhs].rule,
                ),
                Step::Settled(_) => None,
                step if step.is_last() => match engine.take_back(step, &mut counter) {
                    Some(verdict) => {
                        self.tokens += counter.0 as usize;
                        return verdict;
                    }
                    None => continue,
                },
                _ => continue,
            };
            let effort = engine.predictor.effort;
            if effort.tokens > 1 || effort.steps > 0 {
                let cost = self.costs.entry(rule).or_default();
                cost.choices += 1;
                cost.races += usize::from(effort.steps > 0);
                cost.tokens += effort.tokens.saturating_sub(1);
                cost.furthest = cost.furthest.max(effort.tokens);
                cost.steps += effort.steps;
            }
        }
    }

    pub fn write(&self, grammar: &Grammar, console: &mut Console) -> io::Result<()> {
        if !self.costs.is_empty() {
            self.sheet(grammar).write(Format::Text, console)?;
            writeln!(console.out)?;
        }
        let ahead: usize = self.costs.values().map(|cost| cost.tokens).sum();
        writeln!(
            console.out,
            "{} parsed, and {ahead} read ahead.",
            counted(self.tokens, "token")
        )
    }

    /// The dearest rule comes first.
    fn sheet(&self, grammar: &Grammar) -> Sheet {
        let mut costs: Vec<_> = self.costs.iter().collect();
        costs.sort_by_key(|(_, cost)| Reverse(cost.steps + cost.tokens));
        let row = |(rule, cost): (&Option<RuleId>, &Cost)| {
            let name = rule.map_or("(which token)".to_owned(), |rule| {
                printable(&grammar.rules[rule].name)
            });
            let [choices, races, tokens, furthest, steps] = [
                cost.choices,
                cost.races,
                cost.tokens,
                cost.furthest,
                cost.steps,
            ]
            .map(|count| count.to_string());
            [name, choices, races, tokens, furthest, steps]
        };
        Sheet::new(
            [
                "Rule",
                "Choices",
                "Raced",
                "Tokens ahead",
                "Furthest",
                "Race steps",
            ],
            costs.into_iter().map(row),
        )
    }
}
