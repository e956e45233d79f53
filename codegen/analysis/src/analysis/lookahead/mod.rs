//! Makes a lookahead automaton for each crowded cell, by the subset construction.
//!
//! A state is the set of stacks that the candidates can have after the tokens so far, in any
//! context that their nonterminal has. It may loop, as for `a.b.c d` beside `a.b.c()`. Where a
//! budget ends or two candidates have one stack, the edge leads to a race instead.
//!
//! A cell that may race gets a second automaton, which takes a pair of brackets and all between
//! them as one token. It lets a candidate read anything there, and pass any guard, so it chooses one
//! only when all the others are out, and never by order.
//!
//! Each automaton also has a form for guessing, in which an edge to a race leads to the first
//! candidate that is still alive. That form is mostly far smaller, since it need not read on once
//! nothing can rule that candidate out.

mod brackets;
mod budget;
mod classes;
mod minimise;
mod moves;
mod residual;
mod stacks;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::bnf::{Bnf, NonterminalId, ProductionId};
use super::cell::{Candidates, Policy, State, StateId, Target};
use crate::grammar::{Grammar, TokenId};
use crate::index::{IndexVec, id};
use crate::lean::{CollectVec, HashMap, SortedMap, StableSort};
use crate::token_set::TokenSet;
pub use brackets::Brackets;
pub use budget::Budget;
use classes::{Class, ClassesId};
use minimise::minimised;
pub use minimise::{depths, first_productions};
use moves::Mover;
use stacks::{StacksId, Top};

/// In a choice without order, states this near the cell are made whatever their stacks hold. Within
/// the budget, a choice that three tokens settle thus gets an automaton that an engine can write out.
const ALWAYS_FOLLOWED: u32 = 3;

id!(ChoiceId);

/// A nonterminal with some of its productions as candidates.
struct Choice {
    productions: Vec<ProductionId>,
    is_ordered: bool,
    /// What can follow the nonterminal.
    context: StacksId,
    steps: usize,
    states: usize,
}

/// The ways in which a candidate can have read the tokens so far. A lesser reading is preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Reading {
    /// Its rank by the soft keywords that it has read as names, the earliest counting most.
    softness: u32,
    candidate: u32,
    stacks: StacksId,
}

/// Where an edge leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lead {
    Winner(ProductionId),
    /// Only a race can tell. This is the first candidate that it would have.
    Open(ProductionId),
    State(StateId),
}

/// A state before minimising.
struct Subset {
    choice: ChoiceId,
    readings: Vec<Reading>,
    /// How many tokens lead to it.
    depth: u32,
    /// The most tokens that the stacks of later states may hold.
    max_nesting: u32,
    /// Its edges: their tokens, and where each leads.
    classes: Rc<[Class]>,
    leads: Vec<Lead>,
}

/// Minimal automata, and where each of some leads is in them.
pub struct Automata {
    pub states: IndexVec<StateId, State>,
    pub starts: Vec<Target>,
}

pub struct Lookahead<'a> {
    bnf: &'a Bnf,
    mover: Mover<'a>,
    budget: Budget,
    /// Present if the automata skip them, with the opening ones as a set.
    brackets: Option<(Brackets, ClassesId)>,
    /// Names, numbers and the like; then punctuation. Each is commoner than any one keyword.
    common_tokens: [TokenSet; 2],
    choices: IndexVec<ChoiceId, Choice>,
    subsets: IndexVec<StateId, Subset>,
    numbers: HashMap<(ChoiceId, Vec<Reading>), StateId>,
    /// The edges on which several candidates are alive and that are not followed yet, by their
    /// *distance*: the tokens up to there, each weighed by how unlikely it is.
    pending: BinaryHeap<Reverse<(u32, StateId, usize)>>,
}

impl<'a> Lookahead<'a> {
    pub fn new(
        grammar: &'a Grammar,
        bnf: &'a Bnf,
        choosers: &'a IndexVec<ProductionId, TokenSet>,
        budget: Budget,
    ) -> Self {
        let mut common_tokens = [TokenSet::default(), TokenSet::default()];
        for (id, token) in grammar.tokens.entries() {
            match token.literal.as_deref() {
                None => common_tokens[0].insert(id),
                Some(text) => !text.starts_with(char::is_alphabetic) && common_tokens[1].insert(id),
            };
        }
        Self {
            bnf,
            mover: Mover::new(grammar, bnf, choosers, budget.total_steps(bnf)),
            budget,
            brackets: None,
            common_tokens,
            choices: IndexVec::default(),
            subsets: IndexVec::default(),
            numbers: HashMap::default(),
            pending: BinaryHeap::new(),
        }
    }

    pub fn skipping(mut self, brackets: Brackets) -> Self {
        let openers = brackets.pairs.iter().map(|pair| pair[0]).collect();
        self.mover.trusts_guards = true;
        self.brackets = Some((brackets, self.mover.classes.of_set(&openers)));
        self
    }

    pub fn has_run_out(&self) -> bool {
        self.mover.has_run_out()
    }

    /// Where each of `tokens` leads in the cells of `id` that have these candidates. A token that
    /// no candidate can read, as after `!token`, is on no edge.
    pub fn first_edges(
        &mut self,
        id: NonterminalId,
        candidates: &Candidates,
        tokens: &TokenSet,
    ) -> Vec<(TokenSet, Lead)> {
        if self.has_run_out() {
            return vec![(tokens.clone(), Lead::Open(candidates.productions[0]))];
        }
        let Lead::State(start) = self.start(id, candidates, tokens) else {
            return Vec::new();
        };
        let mut edges: SortedMap<Lead, TokenSet> = SortedMap::new();
        let Subset { classes, leads, .. } = &self.subsets[start];
        for ((_, tokens), &lead) in classes.iter().zip(leads) {
            edges.entry(lead).or_default().add_all(tokens);
        }
        edges
            .into_iter()
            .map(|(lead, tokens)| (tokens, lead))
            .collect_vec()
    }

    /// The state before the token of those cells, with its edges followed.
    pub fn start(&mut self, id: NonterminalId, candidates: &Candidates, tokens: &TokenSet) -> Lead {
        if self.has_run_out() {
            return Lead::Open(candidates.productions[0]);
        }
        let choice = self.choices.push(Choice {
            productions: candidates.productions.clone(),
            is_ordered: candidates.policy != Policy::Unique,
            context: self.mover.stacks.bottom(Top::After(id)),
            steps: 0,
            states: 0,
        });
        let reading = |(candidate, &production): (u32, &ProductionId)| Reading {
            softness: 0,
            candidate,
            stacks: (self.mover.stacks)
                .push_all(&self.bnf.productions[production].symbols, StacksId::REAL),
        };
        let readings = (0..)
            .zip(&candidates.productions)
            .map(reading)
            .collect_vec();
        let allowed = self.mover.classes.of_set(tokens);
        let state = self.add_subset(choice, readings, None, allowed);
        for edge in 0..self.subsets[state].leads.len() {
            if let Lead::Open(_) = self.subsets[state].leads[edge] {
                self.follow(state, edge, 0);
            }
        }
        Lead::State(state)
    }

    /// Follows edges for as long as the budget lasts. The second token of every choice is worth
    /// more than the tenth of a few.
    pub fn follow_all(&mut self) {
        while let Some(Reverse((distance, state, edge))) =
            self.pending.pop().filter(|_| !self.has_run_out())
        {
            let (choice, before) = (self.subsets[state].choice, self.mover.steps());
            if self.choices[choice].steps < self.budget.steps_per_choice
                && self.has_room_after(state)
            {
                self.follow(state, edge, distance);
                self.choices[choice].steps += self.mover.steps() - before;
            }
        }
    }

    /// The automata that choose only what is certain.
    pub fn exact(&self, starts: &[Lead]) -> Automata {
        self.automata(starts, |_| Target::Race)
    }

    pub fn guessing(&self, starts: &[Lead]) -> Automata {
        self.automata(starts, Target::Production)
    }

    fn automata(&self, starts: &[Lead], open: fn(ProductionId) -> Target) -> Automata {
        let target = |lead: &Lead| match *lead {
            Lead::Winner(production) => Target::Production(production),
            Lead::Open(first) => open(first),
            Lead::State(state) => Target::State(state),
        };
        let states = self.subsets.iter().map(|Subset { classes, leads, .. }| {
            let tokens = classes.iter().map(|class| &class.1);
            tokens.zip(leads.iter().map(target)).collect_vec()
        });
        let mut starts = starts.iter().map(target).collect_vec();
        Automata {
            states: minimised(&states.collect(), &mut starts),
            starts,
        }
    }

    /// Whether the choice of `state` may still get more states.
    fn has_room_after(&self, state: StateId) -> bool {
        let Subset { choice, depth, .. } = self.subsets[state];
        let Choice {
            states, is_ordered, ..
        } = self.choices[choice];
        let always = if is_ordered { 2 } else { ALWAYS_FOLLOWED };
        depth < always || states < self.budget.states_per_choice
    }

    fn nesting(&self, readings: &[Reading]) -> u32 {
        let tokens = readings
            .iter()
            .map(|reading| self.mover.stacks.tokens(reading.stacks));
        tokens.max().unwrap_or(0)
    }

    /// Makes a state, whose edges lead to a winner or are left open. `from` is the state before it
    /// and the distance.
    fn add_subset(
        &mut self,
        choice: ChoiceId,
        readings: Vec<Reading>,
        from: Option<(StateId, u32)>,
        allowed: ClassesId,
    ) -> StateId {
        let (mut all, mut alive) = (ClassesId::NONE, Vec::new());
        for reading in &readings {
            let mut own = self.mover.outlook(reading.stacks);
            if !own.ends.is_none() {
                let outside = self.mover.outlook(self.choices[choice].context).reads;
                let outside = self.mover.classes.within(outside, own.ends);
                own.reads = self.mover.classes.refine(own.reads, outside);
            }
            all = self.mover.classes.refine(all, own.reads);
            alive.push((reading.candidate, own.reads));
        }
        let classes = &mut self.mover.classes;
        if let Some((_, openers)) = self.brackets {
            let openers = classes.within(openers, all);
            all = classes.refine(all, openers);
        }
        let all = classes.within(all, allowed);
        let list = classes.list(all);
        alive.stable_sort();
        let (state, distance) = (
            StateId(self.subsets.len() as u32),
            from.map_or(0, |from| from.1),
        );
        let Choice {
            productions,
            is_ordered,
            ..
        } = &self.choices[choice];
        let mut leads = Vec::with_capacity(list.len());
        for (edge, (token, tokens)) in list.iter().enumerate() {
            let (mut first, mut is_open) = (u32::MAX, false);
            for &(candidate, reads) in &alive {
                if candidate != first && classes.contains(reads, *token) {
                    is_open = first != u32::MAX;
                    if is_open {
                        break;
                    }
                    first = candidate;
                }
            }
            let first = productions[first as usize];
            leads.push(if is_open {
                Lead::Open(first)
            } else {
                Lead::Winner(first)
            });
            if is_open && from.is_some() {
                // An ordered choice may never be settled, so the likely tokens come first.
                let weight = match &self.common_tokens {
                    [names, _] if !is_ordered || tokens.intersects(names) => 1,
                    [_, punctuation] if tokens.intersects(punctuation) => 2,
                    _ => 4,
                };
                self.pending.push(Reverse((distance + weight, state, edge)));
            }
        }
        self.mover.own_steps += 8 + list.len() * (3 + alive.len() / 8);
        self.choices[choice].states += 1;
        let before = from.map(|from| &self.subsets[from.0]);
        let max_nesting = match before {
            Some(before) if before.depth > 0 => before.max_nesting,
            _ => self.nesting(&readings) + self.budget.nesting,
        };
        self.subsets.push(Subset {
            choice,
            readings,
            depth: before.map_or(0, |before| before.depth + 1),
            max_nesting,
            classes: list,
            leads,
        })
    }

    fn follow(&mut self, state: StateId, edge: usize, distance: u32) {
        let Subset {
            choice,
            depth,
            max_nesting,
            ..
        } = self.subsets[state];
        let token = self.subsets[state].classes[edge].0;
        let moved = self.moved(state, token);
        let (readings, is_separable) = self.unbeaten(choice, moved);
        let Some(first) = readings.iter().map(|reading| reading.candidate).min() else {
            return;
        };
        let production = self.choices[choice].productions[first as usize];
        let always = if self.choices[choice].is_ordered {
            1
        } else {
            ALWAYS_FOLLOWED - 1
        };
        let key = (choice, readings);
        self.subsets[state].leads[edge] = if key.1.iter().all(|reading| reading.candidate == first)
        {
            Lead::Winner(production)
        } else if let Some(&known) = self.numbers.get(&key) {
            Lead::State(known)
        } else if is_separable && (depth < always || self.nesting(&key.1) <= max_nesting) {
            let next = self.add_subset(
                choice,
                key.1.clone(),
                Some((state, distance)),
                ClassesId::ALL,
            );
            Lead::State(*self.numbers.entry(key).or_insert(next))
        } else {
            Lead::Open(production)
        };
    }

    /// The readings of `state` after `token`, in order.
    fn moved(&mut self, state: StateId, token: TokenId) -> Vec<Reading> {
        let Subset {
            choice,
            depth,
            readings,
            ..
        } = &self.subsets[state];
        let Choice {
            is_ordered,
            context,
            ..
        } = self.choices[*choice];
        let (mover, mut after) = (&mut self.mover, Vec::new());
        // After the first token, order counts for more than how a keyword is read.
        let prefers_keywords = self.brackets.is_none() && (!is_ordered || *depth == 0);
        // The first reading that ends the nonterminal here. Those that it beats have its future.
        let mut ended: Option<Reading> = None;
        for &reading in readings {
            let mut moved = mover.read(reading.stacks, token);
            let ends = mover.outlook(reading.stacks).ends;
            let is_beaten = |first: Reading| {
                self.brackets.is_none() && (is_ordered || first.softness < reading.softness)
            };
            if mover.classes.contains(ends, token) && !ended.is_some_and(is_beaten) {
                let outside = mover.read(context, token);
                mover.unite(&mut moved, outside);
                ended.get_or_insert(reading);
            }
            if !prefers_keywords {
                moved = [mover.stacks.union(moved[0], moved[1]), StacksId::NONE];
            }
            for (as_name, mut stacks) in (0..).zip(moved).filter(|(_, stacks)| !stacks.is_none()) {
                if let Some((brackets, openers)) = &mut self.brackets
                    && mover.classes.contains(*openers, token)
                {
                    stacks = brackets.after_closing(self.bnf, &mut mover.stacks, stacks);
                }
                let softness = 2 * reading.softness + as_name;
                after.push(Reading {
                    softness,
                    stacks,
                    ..reading
                });
            }
        }
        mover.own_steps += 12 + 4 * readings.len();
        after.stable_sort();
        after
    }

    /// `readings` without the stacks that a preferred reading has too. Also says whether more
    /// tokens could tell anything.
    fn unbeaten(&mut self, choice: ChoiceId, readings: Vec<Reading>) -> (Vec<Reading>, bool) {
        let (stacks, is_ordered) = (&mut self.mover.stacks, self.choices[choice].is_ordered);
        let (mut left, mut softness, mut rank): (Vec<Reading>, _, _) = (Vec::new(), None, 0);
        // The stacks of all readings so far, and of those that beat the present one.
        let (mut earlier, mut better) = (StacksId::NONE, StacksId::NONE);
        let (mut overlaps, mut is_covered) = (false, true);
        for mut reading in readings {
            let is_softer = softness.is_some_and(|last| last < reading.softness);
            if self.brackets.is_none() && (is_ordered || is_softer) {
                better = earlier;
            }
            for own in left.iter().filter(|own| own.candidate == reading.candidate) {
                reading.stacks = stacks.without(reading.stacks, own.stacks);
            }
            reading.stacks = stacks.without_real(reading.stacks, better);
            if reading.stacks.is_none() {
                continue;
            }
            if let Some(first) = left.first() {
                overlaps = overlaps
                    || (!is_ordered && stacks.without(reading.stacks, earlier) != reading.stacks);
                is_covered = is_covered && stacks.without(reading.stacks, first.stacks).is_none();
            }
            earlier = stacks.union(earlier, reading.stacks);
            (softness, rank) = (Some(reading.softness), rank + u32::from(is_softer));
            left.push(Reading {
                softness: rank,
                ..reading
            });
        }
        let has = |top: Top, reading: &Reading| {
            let branches = stacks.branches(reading.stacks);
            branches.iter().any(|branch| branch.top() == top)
        };
        // Under order the automaton reads on while anything could rule out the first candidate.
        // No token rules out a reading that has read the end of the input.
        let is_hopeless = overlaps
            || is_covered
            || left.first().is_some_and(|first| has(Top::Unknown, first))
            || left.iter().any(|reading| has(Top::Finished, reading));
        (left, !is_hopeless)
    }
}
