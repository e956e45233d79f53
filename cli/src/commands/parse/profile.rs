//! Where the lookahead went while inputs were parsed, by rule.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use llano::__private::command::{Choice, from_checked, profile};
use llano::Parser;

use crate::codegen::analysis::bnf::{Bnf, NonterminalId, ProductionId};
use crate::codegen::compile::Checked;
use crate::codegen::diagnostic::printable;
use crate::codegen::emit::choose;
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

pub struct Profile {
    /// On the engine of a generated parser. The table engine stands in for code, which makes the same choices.
    pub grammar: llano::Grammar,
    engine: String,
    /// `None` stands for the choice between tokens that match at one place.
    costs: BTreeMap<Option<RuleId>, Cost>,
    tokens: usize,
}

impl Profile {
    pub fn new(checked: Checked<'_>) -> Self {
        let choice = choose(checked);
        Self {
            engine: choice.to_string(),
            grammar: from_checked(checked, choice.into_moves()),
            costs: BTreeMap::new(),
            tokens: 0,
        }
    }

    /// Adds an input, as far as its first error.
    pub fn add(&mut self, parser: &Parser<llano::Grammar>, input: &[u8], bnf: &Bnf) {
        let rule_of = |choice| {
            let nonterminal = match choice {
                Choice::Token => return None,
                Choice::Production(number) => bnf.productions[ProductionId(number.into())].lhs,
                Choice::Nonterminal(number) => NonterminalId(number.into()),
            };
            Some(bnf.nonterminals[nonterminal].rule)
        };
        let costs = RefCell::new(&mut self.costs);
        self.tokens += profile(parser, input, &|choice, effort| {
            if effort.tokens > 1 || effort.steps > 0 {
                let mut costs = costs.borrow_mut();
                let cost = costs.entry(rule_of(choice)).or_default();
                cost.choices += 1;
                cost.races += usize::from(effort.steps > 0);
                cost.tokens += effort.tokens.saturating_sub(1);
                cost.furthest = cost.furthest.max(effort.tokens);
                cost.steps += effort.steps;
            }
        });
    }

    pub fn write(&self, grammar: &Grammar, console: &mut Console) -> io::Result<()> {
        writeln!(console.out, "Engine: {}.\n", self.engine)?;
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
