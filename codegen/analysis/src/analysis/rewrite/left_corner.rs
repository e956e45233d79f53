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

use super::operands::{Extension, Operand, Operands, unframed};
use super::operators::{Split, split_by_level};
use super::precedence::{Ranked, Settled};
use super::ranks::apply_ranks;
use super::{MAX_PRODUCTIONS, Rewrite, Steps, TooManyProductions};
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Production, Symbol};
use crate::analysis::checks::{left_corner, left_recursive_groups};
use crate::analysis::graph::Components;
use crate::analysis::sets::Sets;
use crate::analysis::tidy::tidy;
use crate::diagnostic::Diagnostic;
use crate::grammar::{AltId, Grammar};
use crate::lean::{CollectVec, HashMap, PushEach, SortedMap, SortedSet};
use crate::token_set::TokenSet;

/// A grammar with no left recursion, and what it took.
pub struct WithoutLeftRecursion {
    pub bnf: Bnf,
    pub steps: Steps,
    pub settled: Settled,
    /// The level of each alternative that has just one.
    pub levels: SortedMap<AltId, Ranked>,
    pub warnings: Vec<Diagnostic>,
}

/// Expects no cycles and no left recursion behind a nullable prefix.
pub fn remove_left_recursion(
    grammar: &Grammar,
    plain: &Bnf,
) -> Result<WithoutLeftRecursion, TooManyProductions> {
    let mut steps = Steps::new();
    let plain = apply_ranks(grammar, plain, &mut steps)?;
    let split = if grammar.levels.is_empty() {
        Split {
            bnf: plain,
            operators: HashMap::new(),
        }
    } else {
        split_by_level(grammar, &plain)
    };
    let (sets, groups) = (Sets::new(&split.bnf), left_recursive_groups(&split.bnf));
    let mut transform = Transform::new(grammar, &split, &sets, &groups);
    transform.steps = steps;
    transform.pending = split
        .bnf
        .starts
        .iter()
        .map(|&start| (start, Operand::unbounded(start)))
        .collect_vec();
    transform.goals = transform
        .pending
        .iter()
        .map(|(id, operand)| (operand.clone(), *id))
        .collect();
    while let Some((id, operand)) = transform.pending.pop() {
        transform.define(id, &operand);
        if transform.output.productions.len() > MAX_PRODUCTIONS {
            return Err(TooManyProductions {
                rule: transform.output.nonterminals[id].rule,
            });
        }
    }
    let mut pieces: SortedMap<AltId, Vec<_>> = SortedMap::new();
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
    Ok(WithoutLeftRecursion {
        bnf: tidy(&transform.output),
        steps: transform.steps,
        warnings: transform.operands.warnings(),
        settled: transform.operands.settled,
        levels,
    })
}

struct Transform<'a> {
    grammar: &'a Grammar,
    split: &'a Split,
    sets: &'a Sets,
    groups: &'a Components,
    operands: Operands<'a>,
    output: Bnf,
    goals: HashMap<Operand, NonterminalId>,
    /// By corner and by the tokens that close the operand.
    bases: HashMap<(NonterminalId, TokenSet), NonterminalId>,
    pending: Vec<(NonterminalId, Operand)>,
    steps: Steps,
}

impl<'a> Transform<'a> {
    fn new(grammar: &'a Grammar, split: &'a Split, sets: &'a Sets, groups: &'a Components) -> Self {
        Self {
            grammar,
            split,
            sets,
            groups,
            operands: Operands::new(grammar, split, sets, groups),
            output: split.bnf.emptied(),
            goals: HashMap::new(),
            bases: HashMap::new(),
            pending: Vec::new(),
            steps: Steps::new(),
        }
    }

    fn define(&mut self, id: NonterminalId, operand: &Operand) {
        let input = &self.split.bnf;
        if !self.groups.is_cyclic[operand.rule] {
            for production in input.productions_of(operand.rule) {
                let symbols = self.translate(production, &production.symbols, operand);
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
        // The choices of a group's rules mix, so the order of one is that of all.
        self.output.nonterminals[id].is_ordered = members
            .iter()
            .any(|&member| input.nonterminals[member].is_ordered);
        let tails: SortedMap<_, _> = members
            .iter()
            .map(|&corner| (corner, self.add_tail(id, operand, corner)))
            .collect();
        let complete = self.corners_that_complete(operand.rule, &members);
        for (&corner, &tail) in &tails {
            for base in self.bases_of(id, corner, operand) {
                let symbols = [
                    &[Symbol::Open],
                    &base[..],
                    &[Symbol::Nonterminal(tail), Symbol::Pop],
                ]
                .concat();
                self.output.add_production(id, symbols);
            }
            for extension in self.operands.extensions[corner].clone() {
                let Extension {
                    production, rest, ..
                } = extension;
                let first = self.sets.first_of(rest);
                let stopped = operand.stopped_tokens(&extension, &first);
                let mut symbols = Vec::new();
                if complete.contains(&corner) && !stopped.is_empty() {
                    if stopped == first && !self.sets.nullable.all(rest) {
                        continue;
                    }
                    symbols.push(Symbol::NotBefore(self.output.guards.push(stopped)));
                }
                symbols.push_each(self.translate(production, rest, operand));
                symbols.push(Symbol::Nonterminal(tails[&production.lhs]));
                self.output.add_production(tail, symbols);
            }
        }
        let guard = (!operand.goes_on_at.is_empty())
            .then(|| self.output.guards.push(operand.goes_on_at.clone()));
        self.output.add_production(
            tails[&operand.rule],
            guard.map(Symbol::NotBefore).into_iter().collect_vec(),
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
        let tail = self.output.add_helper(goal, name, Origin::Tail);
        self.output.nonterminals[tail].is_ordered |= operand.prefers_going_on;
        tail
    }

    /// The members that are a whole `goal` with no more input. Only there can an operand stop.
    fn corners_that_complete(
        &self,
        goal: NonterminalId,
        members: &[NonterminalId],
    ) -> SortedSet<NonterminalId> {
        let mut complete = SortedSet::new();
        let mut pending = vec![goal];
        while let Some(id) = pending.pop() {
            if complete.insert(id) {
                for production in self.split.bnf.productions_of(id) {
                    let corner = left_corner(&production.symbols)
                        .filter(|corner| members.binary_search(corner).is_ok());
                    pending.push_each(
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
    fn bases_of(
        &mut self,
        goal: NonterminalId,
        corner: NonterminalId,
        operand: &Operand,
    ) -> Vec<Vec<Symbol>> {
        let key = (corner, operand.closers.clone());
        if let Some(&shared) = self.bases.get(&key) {
            return vec![vec![Symbol::Nonterminal(shared)]];
        }
        let input = &self.split.bnf;
        let recurses = |production: &Production| {
            left_corner(&production.symbols).is_some_and(|id| self.groups.together(id, corner))
        };
        let productions = input
            .productions_of(corner)
            .filter(|production| !recurses(production))
            .collect_vec();
        let bases = productions
            .into_iter()
            .map(|production| self.translate(production, unframed(&production.symbols), operand))
            .collect_vec();
        if bases.len() < 2 || !self.operands.has_operators(corner) {
            return bases;
        }
        let shared = self.output.add_helper(
            corner,
            format!("{}_base", input.nonterminals[corner].name),
            Origin::Base,
        );
        self.output.nonterminals[shared].is_ordered = self.output.nonterminals[goal].is_ordered;
        self.bases.insert(key, shared);
        for symbols in bases {
            self.output.add_production(shared, symbols);
        }
        vec![vec![Symbol::Nonterminal(shared)]]
    }

    /// Copies `part`, the end of `production`, bounding its operands by its precedence.
    fn translate(
        &mut self,
        production: &Production,
        part: &[Symbol],
        within: &Operand,
    ) -> Vec<Symbol> {
        let level = Ranked::of_production(self.grammar, self.split, production);
        let mut symbols = part.to_vec();
        for (at, mut operand) in self.operands.of(production, level.as_ref(), part, within) {
            // FOLLOW ignores guards, so in `e !'*'` the operand itself must know not to end there.
            if self.grammar.lalr.is_some() && self.groups.is_cyclic[operand.rule] {
                operand
                    .goes_on_at
                    .add_all(&self.excluded_by(part.get(at + 1)));
            }
            symbols[at] =
                Symbol::Nonterminal(self.goal(operand, level.as_ref().or(within.lent.as_ref())));
        }
        symbols
    }

    /// The tokens that cannot come next at `symbol`, if it is a guard.
    fn excluded_by(&self, symbol: Option<&Symbol>) -> TokenSet {
        let input = &self.split.bnf;
        let own = symbol.and_then(|symbol| Some(&input.nonterminals[symbol.nonterminal()?]));
        own.filter(|own| own.origin == Origin::Guard)
            .and_then(|own| input.guards_of(own.productions[0]).next().cloned())
            .unwrap_or_default()
    }

    fn goal(&mut self, operand: Operand, level: Option<&Ranked>) -> NonterminalId {
        if let Some(&known) = self.goals.get(&operand) {
            return known;
        }
        let mut id = operand.rule;
        if operand != Operand::unbounded(id) {
            let rule = &self.output.nonterminals[id];
            self.steps.insert((Rewrite::Precedence, rule.rule));
            let name = format!(
                "{}_operand{}",
                rule.name,
                level.map_or(0, |ranked| ranked.level.0 + 1)
            );
            // A copy of a list is still a list.
            let origin = if rule.origin == Origin::Ebnf && operand.lent.is_some() {
                Origin::Ebnf
            } else {
                Origin::Restricted
            };
            id = self.output.add_helper(id, name, origin);
        }
        self.goals.insert(operand.clone(), id);
        self.pending.push((id, operand));
        id
    }
}
