//! The sentences that a message about a conflict shows.

use super::cause::Cause;
use super::search::{Example, ExampleSearch, Goal};
use super::witness::Witness;
use crate::analysis::bnf::{Bnf, NonterminalId, ProductionId};
use crate::analysis::interpret::{Interpreter, OutOfBudget, first_and_rival};
use crate::analysis::sets::Sets;
use crate::analysis::settle::{approach, follow_in_node, keep_greediest};
use crate::analysis::table::{Policy, Table};
use crate::grammar::{RuleId, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach};
use crate::token_set::TokenSet;

/// The pairs of productions to try for one cause: all the pairs among four candidates.
const MAX_PAIRS: usize = 6;
/// How many steps of parsing an example count as one of the search, whose steps copy stacks and so
/// cost several times as much.
const PARSE_STEPS: usize = 8;
/// So many sentences must survive `%greedy` before it is called harmless, unless there are no more.
/// This is a sample and no proof, so the number is only a round one.
const ENOUGH_SENTENCES: usize = 100;

/// An input that reaches a choice.
pub struct Way {
    pub rule: RuleId,
    pub before: Vec<TokenId>,
    pub next: TokenId,
}

/// What `%greedy` would do to the language.
pub enum Greed {
    Loses(Vec<TokenId>),
    Harmless,
    Unknown,
}

pub struct Examples<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    table: &'a Table,
    search: ExampleSearch<'a>,
    follow_in_node: IndexVec<NonterminalId, TokenSet>,
}

/// Runs a parse on the search's budget.
fn parsing<T>(
    budget: &mut usize,
    parse: impl FnOnce(&mut usize) -> Result<T, OutOfBudget>,
) -> Option<T> {
    let mut steps = budget.saturating_mul(PARSE_STEPS);
    let result = parse(&mut steps).ok();
    *budget = steps / PARSE_STEPS;
    result
}

impl<'a> Examples<'a> {
    pub fn new(bnf: &'a Bnf, sets: &'a Sets, table: &'a Table) -> Self {
        Self {
            bnf,
            sets,
            table,
            search: ExampleSearch::new(bnf, sets),
            follow_in_node: follow_in_node(bnf, sets),
        }
    }

    /// A few pairs of rival productions, each with its cell.
    fn pairs(cause: &Cause) -> Vec<(NonterminalId, TokenId, [ProductionId; 2])> {
        let most = cause
            .cells
            .iter()
            .map(|cell| cell.2.len())
            .max()
            .unwrap_or(0);
        let at_distance = |distance: usize| {
            cause
                .cells
                .iter()
                .flat_map(move |(id, token, productions)| {
                    productions
                        .iter()
                        .zip(productions.iter().skip(distance))
                        .map(|(&one, &other)| (*id, *token, [one, other]))
                })
        };
        (1..most)
            .flat_map(at_distance)
            .take(MAX_PAIRS)
            .collect_vec()
    }

    /// The first that `accept` takes of the examples for each pair, with the way to it.
    fn search<T>(
        &self,
        cause: &Cause,
        goal: Goal,
        budget: &mut usize,
        accept: impl Fn(&Example, &mut usize) -> Option<T>,
    ) -> Vec<(T, Way)> {
        let pairs = Self::pairs(cause);
        let share = *budget / pairs.len().max(1);
        let find = |(id, next, rivals): (NonterminalId, TokenId, _)| {
            let (mut own, rule) = (share, self.bnf.nonterminals[id].rule);
            let offer = |example: Example, budget: &mut usize| {
                Some((
                    accept(&example, budget)?,
                    Way {
                        rule,
                        before: example.before,
                        next,
                    },
                ))
            };
            let found = self.search.find(rivals, next, goal, &mut own, offer);
            *budget -= share - own;
            found
        };
        pairs.into_iter().filter_map(find).collect_vec()
    }

    /// A sentence with two trees that part at a cell of `cause` whose policy is `open`.
    pub fn witness(
        &self,
        cause: &Cause,
        open: Policy,
        budget: &mut usize,
    ) -> Option<(Witness, Way)> {
        let is_open = |id, token, policy| {
            policy == open
                && cause
                    .cells
                    .iter()
                    .any(|cell| (cell.0, cell.1) == (id, token))
        };
        let found = self.search(cause, Goal::Unify, budget, |example, budget| {
            let sentence = [&example.before[..], &example.after].concat();
            let interpreter = Interpreter::new(self.bnf, self.table, example.start, &sentence);
            let (first, rival) =
                parsing(budget, |steps| first_and_rival(interpreter, is_open, steps))??;
            Some(Witness::new(
                self.bnf,
                example.start,
                sentence,
                example.before.len(),
                [first, rival?],
            ))
        });
        found
            .into_iter()
            .min_by_key(|(witness, _)| witness.sentence.len())
    }

    /// A shortest input that reaches the choice.
    pub fn way_to(&self, cause: &Cause, budget: &mut usize) -> Option<Way> {
        let found = self.search(cause, Goal::Reach, budget, |_, _| Some(()));
        found
            .into_iter()
            .map(|((), way)| way)
            .min_by_key(|way| way.before.len())
    }

    /// Tries the sentences in which the construct ends, with the tokens of `cause` made greedy.
    pub fn greed(&self, cause: &Cause, budget: usize) -> Greed {
        let narrow = |id, token, productions: &mut Vec<ProductionId>| {
            if cause.tokens.contains(token) {
                keep_greediest(
                    self.bnf,
                    self.sets,
                    token,
                    &self.follow_in_node[id],
                    productions,
                );
            }
        };
        // `%greedy` holds wherever its token is, so every cell that it would narrow is tried.
        let mut dropped = Vec::new();
        for (id, token, cell) in self
            .table
            .cells()
            .filter(|cell| cause.tokens.contains(cell.1))
        {
            let all = self.table.productions_in(cell);
            let mut kept = all.clone();
            narrow(id, token, &mut kept);
            let is_own = cause
                .cells
                .iter()
                .any(|cell| (cell.0, cell.1) == (id, token));
            if is_own
                && kept.iter().any(|&other| {
                    approach(self.bnf, self.sets, other, token)
                        != approach(self.bnf, self.sets, kept[0], token)
                })
            {
                return Greed::Unknown;
            }
            dropped.push_each(
                all.into_iter()
                    .filter(|production| !kept.contains(production))
                    .map(|production| (token, production)),
            );
        }
        let mut is_thorough = !dropped.is_empty();
        for &(token, production) in &dropped {
            let (mut budget, mut survivors) = (budget / dropped.len(), 0);
            let is_lost = |example: Example, budget: &mut usize| {
                let sentence = [example.before, example.after].concat();
                let mut accepts = |is_greedy: bool| {
                    let mut interpreter =
                        Interpreter::new(self.bnf, self.table, example.start, &sentence);
                    if is_greedy {
                        interpreter.narrow = &narrow;
                    }
                    parsing(budget, |steps| interpreter.next_derivation(steps))
                        .map(|derivation| derivation.is_some())
                };
                let survives = accepts(true)?;
                survivors += usize::from(survives);
                (!survives && accepts(false)?).then_some(sentence)
            };
            if let Some(sentence) =
                self.search
                    .find([production; 2], token, Goal::Vary, &mut budget, is_lost)
            {
                return Greed::Loses(sentence);
            }
            is_thorough &= survivors >= ENOUGH_SENTENCES || budget > ENOUGH_SENTENCES;
        }
        if is_thorough {
            Greed::Harmless
        } else {
            Greed::Unknown
        }
    }
}
