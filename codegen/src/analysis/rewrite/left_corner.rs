//! Removes left recursion with the left-corner transform.
//!
//! For a goal `A` in a left-recursive group, `A/B` derives what is left of an `A` once a `B` has
//! been read at its start:
//!
//! - `A → α A/B` for each `B → α` that does not begin with a member of the group;
//! - `A/B → β A/C` for each `C → B β`;
//! - `A/A → ε`.
//!
//! With one rule in the group this is the textbook's `E → T E'`. Every node on the way begins
//! where the goal does, so they all share its mark.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::operators::{Split, split_by_level};
use super::precedence::{Operand, Ranked, Settled};
use super::{MAX_PRODUCTIONS, Overgrown, Rewrite, Steps};
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Production, Symbol};
use crate::analysis::checks::{left_corner, left_recursive_groups};
use crate::analysis::graph::{ComponentId, Components};
use crate::analysis::sets::Sets;
use crate::analysis::tidy::tidy;
use crate::grammar::{AltId, Grammar, TokenId};
use crate::index::IndexVec;

/// A grammar with no left recursion, and what it took.
pub struct Unrolled {
    pub bnf: Bnf,
    pub steps: Steps,
    pub settled: Settled,
    /// The level of each alternative that has just one.
    pub levels: BTreeMap<AltId, Ranked>,
}

/// Expects no cycles and no left recursion behind a nullable prefix.
pub fn remove_left_recursion(grammar: &Grammar, plain: &Bnf) -> Result<Unrolled, Overgrown> {
    let split = if grammar.levels.is_empty() {
        Split {
            bnf: plain.clone(),
            operators: HashMap::new(),
        }
    } else {
        split_by_level(grammar, plain)
    };
    let mut transform = Transform::new(grammar, &split);
    transform.pending = split
        .bnf
        .starts
        .iter()
        .map(|&start| (start, Operand::unbounded(start)))
        .collect();
    transform.goals = transform
        .pending
        .iter()
        .map(|(id, operand)| (operand.clone(), *id))
        .collect();
    while let Some((id, operand)) = transform.pending.pop() {
        transform.define(id, &operand);
        if transform.output.productions.len() > MAX_PRODUCTIONS {
            return Err(Overgrown {
                rule: transform.output.nonterminals[id].rule,
            });
        }
    }
    let mut pieces: BTreeMap<AltId, Vec<_>> = BTreeMap::new();
    for production in split.bnf.productions.iter() {
        if let (Some(alternative), Some(level)) = (
            production.alternative(),
            Ranked::of_production(grammar, &split, production),
        ) {
            pieces.entry(alternative).or_default().push(level);
        }
    }
    pieces.retain(|_, levels| levels.iter().all(|ranked| ranked.level == levels[0].level));
    let levels = pieces
        .into_iter()
        .map(|(alternative, mut levels)| (alternative, levels.swap_remove(0)))
        .collect();
    Ok(Unrolled {
        bnf: tidy(&transform.output),
        steps: transform.steps,
        settled: transform.settled,
        levels,
    })
}

struct Transform<'a> {
    grammar: &'a Grammar,
    split: &'a Split,
    sets: Sets,
    groups: Components,
    /// For each `B`, the productions `C → B β` of its group.
    extensions: IndexVec<NonterminalId, Vec<&'a Production>>,
    /// For each group, the tokens with a level at which its extensions begin.
    operators: IndexVec<ComponentId, BTreeMap<TokenId, Ranked>>,
    output: Bnf,
    goals: HashMap<Operand, NonterminalId>,
    bases: HashMap<NonterminalId, NonterminalId>,
    pending: Vec<(NonterminalId, Operand)>,
    steps: Steps,
    settled: Settled,
}

/// A production without the `Open` and `Pop` around it.
fn unframed(symbols: &[Symbol]) -> &[Symbol] {
    match symbols {
        [Symbol::Open, body @ .., Symbol::Pop] => body,
        body => body,
    }
}

impl<'a> Transform<'a> {
    fn new(grammar: &'a Grammar, split: &'a Split) -> Self {
        let (bnf, sets) = (&split.bnf, Sets::new(&split.bnf));
        let groups = left_recursive_groups(bnf);
        let mut extensions = bnf.nonterminals.map(|_| Vec::new());
        let mut operators = groups.members.map(|_| BTreeMap::new());
        for production in bnf.productions.iter() {
            let Some(corner) =
                left_corner(&production.symbols).filter(|&id| groups.together(id, production.lhs))
            else {
                continue;
            };
            extensions[corner].push(production);
            for token in sets.first_of(&unframed(&production.symbols)[1..]).iter() {
                // `%prec` lends its level to tokens that have none, as in `e ::= e e %prec APPLY`.
                let level = Ranked::of_token(grammar, token)
                    .or_else(|| Ranked::of_prec(grammar, production.alternative()?));
                operators[groups.of[corner]].extend(level.map(|level| (token, level)));
            }
        }
        Self {
            grammar,
            split,
            sets,
            groups,
            extensions,
            operators,
            output: bnf.emptied(),
            goals: HashMap::new(),
            bases: HashMap::new(),
            pending: Vec::new(),
            steps: Steps::new(),
            settled: Settled::default(),
        }
    }

    fn define(&mut self, id: NonterminalId, operand: &Operand) {
        let input = &self.split.bnf;
        if !self.groups.is_cyclic[operand.rule] {
            for production in input.productions_of(operand.rule) {
                let symbols = self.translate(production, &production.symbols);
                self.output.add_production(id, symbols);
            }
            return;
        }
        let members = self.groups.members[self.groups.of[operand.rule]].clone();
        self.steps.extend(
            members
                .iter()
                .map(|&member| (Rewrite::LeftRecursion, input.nonterminals[member].rule)),
        );
        let tails: BTreeMap<_, _> = members
            .iter()
            .map(|&corner| (corner, self.add_tail(id, operand, corner)))
            .collect();
        let complete = self.corners_that_complete(operand.rule, &members);
        for (&corner, &tail) in &tails {
            for base in self.bases_of(corner) {
                let symbols = [
                    &[Symbol::Open],
                    &base[..],
                    &[Symbol::Nonterminal(tail), Symbol::Pop],
                ]
                .concat();
                self.output.add_production(id, symbols);
            }
            for production in self.extensions[corner].clone() {
                let rest = &unframed(&production.symbols)[1..];
                let first = self.sets.first_of(rest);
                let stopped = first.intersection(&operand.stops_at);
                let mut symbols = Vec::new();
                if complete.contains(&corner) && !stopped.is_empty() {
                    if stopped == first && !self.sets.nullable.all(rest) {
                        continue;
                    }
                    symbols.push(Symbol::NotBefore(self.output.guards.push(stopped)));
                }
                symbols.extend(self.translate(production, rest));
                symbols.push(Symbol::Nonterminal(tails[&production.lhs]));
                self.output.add_production(tail, symbols);
            }
        }
        let guard = (!operand.goes_on_at.is_empty())
            .then(|| self.output.guards.push(operand.goes_on_at.clone()));
        self.output.add_production(
            tails[&operand.rule],
            guard.map(Symbol::NotBefore).into_iter().collect(),
        );
    }

    fn add_tail(
        &mut self,
        goal: NonterminalId,
        operand: &Operand,
        corner: NonterminalId,
    ) -> NonterminalId {
        let names = &self.output.nonterminals;
        let name = if corner == operand.rule {
            format!("{}_tail", names[goal].name)
        } else {
            format!("{}_after_{}", names[goal].name, names[corner].name)
        };
        self.output.add_helper(goal, name, Origin::Tail)
    }

    /// The members that are a whole `goal` with no more input. Only there can an operand stop.
    fn corners_that_complete(
        &self,
        goal: NonterminalId,
        members: &[NonterminalId],
    ) -> BTreeSet<NonterminalId> {
        let mut complete = BTreeSet::new();
        let mut pending = vec![goal];
        while let Some(id) = pending.pop() {
            if complete.insert(id) {
                for production in self.split.bnf.productions_of(id) {
                    let corner = left_corner(&production.symbols)
                        .filter(|corner| members.binary_search(corner).is_ok());
                    pending.extend(
                        corner.filter(|_| {
                            self.sets.nullable.all(&unframed(&production.symbols)[1..])
                        }),
                    );
                }
            }
        }
        complete
    }

    /// The ways to begin with `corner` that do not recurse. Where precedence copies the goal for
    /// each level, the copies share one helper for them.
    fn bases_of(&mut self, corner: NonterminalId) -> Vec<Vec<Symbol>> {
        if let Some(&shared) = self.bases.get(&corner) {
            return vec![vec![Symbol::Nonterminal(shared)]];
        }
        let input = &self.split.bnf;
        let recurses = |production: &Production| {
            left_corner(&production.symbols).is_some_and(|id| self.groups.together(id, corner))
        };
        let productions: Vec<_> = input
            .productions_of(corner)
            .filter(|production| !recurses(production))
            .collect();
        let bases: Vec<_> = productions
            .into_iter()
            .map(|production| self.translate(production, unframed(&production.symbols)))
            .collect();
        if bases.len() < 2 || self.operators[self.groups.of[corner]].is_empty() {
            return bases;
        }
        let shared = self.output.add_helper(
            corner,
            format!("{}_base", input.nonterminals[corner].name),
            Origin::Base,
        );
        self.bases.insert(corner, shared);
        for symbols in bases {
            self.output.add_production(shared, symbols);
        }
        vec![vec![Symbol::Nonterminal(shared)]]
    }

    /// Copies `part`, the end of `production`, bounding its last operand by its precedence.
    fn translate(&mut self, production: &Production, part: &[Symbol]) -> Vec<Symbol> {
        let last = part.iter().rposition(|symbol| !symbol.is_marker());
        let mut symbols = part.to_vec();
        for (at, symbol) in symbols.iter_mut().enumerate() {
            let Symbol::Nonterminal(id) = symbol else {
                continue;
            };
            let level = (Some(at) == last)
                .then(|| Ranked::of_production(self.grammar, self.split, production))
                .flatten();
            let operand = level.as_ref().map_or(Operand::unbounded(*id), |level| {
                let (follow, operators) = (
                    &self.sets.follow[production.lhs],
                    &self.operators[self.groups.of[*id]],
                );
                Operand::bounded(
                    *id,
                    level,
                    follow,
                    operators,
                    self.grammar,
                    &mut self.settled,
                )
            });
            *id = self.goal(operand, level);
        }
        symbols
    }

    fn goal(&mut self, operand: Operand, level: Option<Ranked>) -> NonterminalId {
        if let Some(&known) = self.goals.get(&operand) {
            return known;
        }
        let id = match level.filter(|_| operand != Operand::unbounded(operand.rule)) {
            Some(Ranked { level, .. }) => {
                let rule = &self.output.nonterminals[operand.rule];
                self.steps.insert((Rewrite::Precedence, rule.rule));
                self.output.add_helper(
                    operand.rule,
                    format!("{}_operand{}", rule.name, level.0 + 1),
                    Origin::Restricted,
                )
            }
            None => operand.rule,
        };
        self.goals.insert(operand.clone(), id);
        self.pending.push((id, operand));
        id
    }
}
