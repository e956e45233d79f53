//! Left factoring, through nonterminals where a common prefix hides behind them.
//!
//! A *state* is a set of suffixes that have read the same input. Suffixes with one head read it
//! together and go on in a new state. Where different heads can begin alike, the outermost is
//! replaced by its productions. States are memoised, so loops close. A prefix that nests without
//! end would make states forever, so each attempt has a budget; one that runs out is undone, and
//! the choice is left to lookahead.

use super::event_sets::{EventSets, Reach};
use super::grouping::Grouping;
use super::suffix::{Suffix, shift, take_plain_prefix};
use super::{MAX_PRODUCTIONS, Rewrite, Steps};
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Symbol};
use crate::analysis::tidy::tidy;
use crate::grammar::Grammar;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, StableSort};
use crate::token_set::TokenSet;

/// Budgets, in symbols copied. Factoring may never end, and what it leaves is left to lookahead, so
/// these are round numbers that bound the time of a build. This one is for the whole grammar.
const TOTAL_BUDGET: usize = 3_000_000;
/// For one attempt, so that a hopeless one leaves most of the total to the others.
const MOST_FOR_ATTEMPT: usize = 400_000;
/// An ordered grammar races much in any case, and large copies would only slow its build.
const MOST_FOR_ORDERED_ATTEMPT: usize = 6_000;
/// Even with the total spent, an attempt gets enough to factor a plain common prefix.
const LEAST_FOR_ATTEMPT: usize = 500;
/// A small grammar has a budget in proportion, so that its refusal is quick even in a debug build.
const BUDGET_PER_SYMBOL: usize = 2_000;
/// A suffix that closes one alternative more often than this is taken to nest without end, as in `a
/// ::= '(' a ')' | '(' a ']'`. Giving up early saves the rest of the attempt's budget.
const MOST_NESTED: usize = 8;

/// Expects no left recursion.
pub fn factor(grammar: &Grammar, input: &Bnf, reach: Reach, steps: &mut Steps) -> Bnf {
    let events = EventSets::new(grammar, input, reach);
    let size: usize = (input.productions.iter().map(|each| each.symbols.len())).sum();
    let mut factoring = Factoring {
        grammar,
        input,
        events: &events,
        grouping: Grouping::new(grammar, input, &events),
        root: NonterminalId(0),
        output: input.emptied(),
        states: HashMap::default(),
        total_budget: TOTAL_BUDGET.min(size.saturating_mul(BUDGET_PER_SYMBOL)),
        steps,
    };
    let mut defined = input.nonterminals.map(|_| false);
    let mut pending = input.starts.clone();
    while let Some(id) = pending.pop() {
        if defined.get(id.0 as usize) != Some(&false) {
            continue;
        }
        defined[id] = true;
        let known = factoring.output.productions.len();
        factoring.define(id);
        pending.push_each(
            factoring
                .output
                .productions
                .iter()
                .skip(known)
                .flat_map(|production| production.nonterminals()),
        );
    }
    tidy(&factoring.output)
}

struct Factoring<'a> {
    grammar: &'a Grammar,
    input: &'a Bnf,
    events: &'a EventSets,
    grouping: Grouping<'a>,
    /// The nonterminal that is being defined.
    root: NonterminalId,
    output: Bnf,
    states: HashMap<StateKey, NonterminalId>,
    total_budget: usize,
    steps: &'a mut Steps,
}

/// The suffixes of a state. Where order matters they are in that order, and belong to one root.
type StateKey = (Option<NonterminalId>, Vec<Suffix>);

struct OutOfBudget;

/// The factoring of one set of colliding alternatives. It changes nothing until it has succeeded.
struct Attempt<'a, 'b> {
    known: &'b Factoring<'a>,
    budget: usize,
    has_expanded: bool,
    /// The new states, which will be numbered from the end of the output.
    states: Vec<Vec<Suffix>>,
    numbers: HashMap<StateKey, NonterminalId>,
    productions: Vec<(NonterminalId, Vec<Symbol>)>,
}

impl Factoring<'_> {
    fn key(&self, suffixes: &[Suffix]) -> StateKey {
        let mut suffixes = suffixes.to_vec();
        if self.grouping.keeps_order(self.root) {
            return (Some(self.root), suffixes);
        }
        suffixes.stable_sort();
        (None, suffixes)
    }

    fn by_head(&self, suffixes: Vec<Suffix>) -> Vec<Vec<Suffix>> {
        self.grouping.by_head(self.root, suffixes)
    }

    /// Whether the productions of `id` may take its place. The choice between them then becomes a
    /// part of the root's, so both must be ordered or neither. A guard has no productions to put in.
    fn may_expand(&self, id: NonterminalId) -> bool {
        let (own, root) = (
            &self.input.nonterminals[id],
            &self.input.nonterminals[self.root],
        );
        !own.origin.is_guard() && (own.is_ordered == root.is_ordered || own.productions.len() == 1)
    }

    fn define(&mut self, root: NonterminalId) {
        self.root = root;
        let alternatives = self
            .input
            .productions_of(root)
            .map(|production| Suffix::new(production.symbols.clone()));
        let mut pending = vec![(root, distinct(alternatives))];
        while let Some((id, suffixes)) = pending.pop() {
            for colliding in self.grouping.colliding_sets(root, suffixes) {
                if self.attempt(id, colliding.clone()).is_ok() {
                    continue;
                }
                for group in self.by_head(colliding) {
                    let (mut symbols, rest) = self.shift_common(group);
                    if !rest.is_empty() {
                        let state = self.add_state(id, Rewrite::CommonPrefix);
                        symbols.push(Symbol::Nonterminal(state));
                        pending.push((state, rest));
                    }
                    self.output.add_production(id, symbols);
                }
            }
        }
    }

    /// Reads the symbols that all of `group` begin with, expanding nothing.
    fn shift_common(&self, mut group: Vec<Suffix>) -> (Vec<Symbol>, Vec<Suffix>) {
        let mut symbols = Vec::new();
        loop {
            if let [only] = &group[..] {
                symbols.push_each(only.to_symbols());
                return (symbols, Vec::new());
            }
            let may_share = |symbol: &Symbol| {
                symbol.nonterminal().is_none() || !self.grouping.keeps_order(self.root)
            };
            symbols.push_each(take_plain_prefix(&mut group, may_share));
            let (shared, rest) = shift(&group);
            symbols.push_each(shared);
            group = distinct(rest);
            if group.iter().any(is_guarded) || self.by_head(group.clone()).len() > 1 {
                return (symbols, group);
            }
        }
    }

    fn attempt(&mut self, id: NonterminalId, suffixes: Vec<Suffix>) -> Result<(), OutOfBudget> {
        let size: usize = suffixes.iter().map(|suffix| suffix.symbols.len()).sum();
        let most = if self.input.nonterminals[self.root].is_ordered {
            MOST_FOR_ORDERED_ATTEMPT
        } else {
            MOST_FOR_ATTEMPT
        };
        let granted = (self.total_budget / 4).clamp(LEAST_FOR_ATTEMPT, most) + size;
        let mut attempt = Attempt {
            known: self,
            budget: granted,
            has_expanded: false,
            states: Vec::new(),
            numbers: HashMap::default(),
            productions: Vec::new(),
        };
        let is_choice = suffixes.len() > 1;
        let outcome = attempt.run(id, suffixes);
        let Attempt {
            budget,
            has_expanded,
            states,
            productions,
            ..
        } = attempt;
        self.total_budget = self.total_budget.saturating_sub(granted - budget);
        outcome?;
        if has_expanded
            && self
                .input
                .productions
                .len()
                .max(self.output.productions.len() + productions.len())
                > MAX_PRODUCTIONS * 4 / 5
        {
            return Err(OutOfBudget);
        }
        let rewrite = if has_expanded {
            Rewrite::HiddenPrefix
        } else {
            Rewrite::CommonPrefix
        };
        if is_choice {
            self.steps
                .insert((rewrite, self.output.nonterminals[id].rule));
        }
        for suffixes in states {
            let state = self.add_state(id, rewrite);
            self.states.insert(self.key(&suffixes), state);
        }
        for (lhs, symbols) in productions {
            self.output.add_production(lhs, symbols);
        }
        Ok(())
    }

    fn add_state(&mut self, of: NonterminalId, rewrite: Rewrite) -> NonterminalId {
        let rule = self.output.nonterminals[of].rule;
        self.steps.insert((rewrite, rule));
        self.output.add_helper(
            of,
            format!("{}_rest", self.grammar.rules[rule].name),
            Origin::Rest,
        )
    }
}

impl Attempt<'_, '_> {
    fn run(&mut self, root: NonterminalId, suffixes: Vec<Suffix>) -> Result<(), OutOfBudget> {
        // Newest first, so that endless nesting is noticed before the budget is spent on breadth.
        let mut pending = vec![(root, suffixes)];
        while let Some((id, suffixes)) = pending.pop() {
            let known = self.states.len();
            for group in self.separate(suffixes)? {
                let symbols = self.production(group)?;
                self.productions.push((id, symbols));
            }
            pending.push_each(
                self.states[known..]
                    .iter()
                    .map(|state| (self.numbers[&self.known.key(state)], state.clone())),
            );
        }
        Ok(())
    }

    /// Expands heads until different heads begin with different events, and groups by head.
    fn separate(&mut self, mut suffixes: Vec<Suffix>) -> Result<Vec<Vec<Suffix>>, OutOfBudget> {
        loop {
            let weight = |suffix: &Suffix| 1 + suffix.symbols.len() / 16;
            self.spend(suffixes.iter().map(weight).sum())?;
            let groups = self.known.by_head(suffixes);
            let Some(outermost) = self.head_to_expand(&groups) else {
                return Ok(groups);
            };
            if !self.known.may_expand(outermost) {
                return Err(OutOfBudget);
            }
            self.has_expanded = true;
            let mut expanded = Vec::new();
            for suffix in groups.into_iter().flatten() {
                if suffix.head() != Some(Symbol::Nonterminal(outermost)) {
                    expanded.push(suffix);
                    continue;
                }
                for production in self.known.input.productions_of(outermost) {
                    let longer = suffix.expanded(&production.symbols);
                    self.spend(longer.symbols.len())?;
                    let repeats = |close| {
                        longer
                            .symbols
                            .iter()
                            .filter(|&&symbol| symbol == Symbol::Close(close))
                            .count()
                    };
                    if production
                        .alternative()
                        .is_some_and(|close| repeats(close) > MOST_NESTED)
                    {
                        return Err(OutOfBudget);
                    }
                    expanded.push(longer);
                }
            }
            suffixes = distinct(expanded);
        }
    }

    fn head_to_expand(&self, groups: &[Vec<Suffix>]) -> Option<NonterminalId> {
        let events = self.known.events;
        let first_of = |group: &Vec<Suffix>| {
            let mut first = TokenSet::default();
            for suffix in group {
                first.add_all(&events.first_of(&suffix.symbols));
            }
            first
        };
        let firsts = groups.iter().map(first_of).collect_vec();
        let shared = TokenSet::shared_among(&firsts);
        let unclear = groups.iter().zip(&firsts).filter_map(|(group, first)| {
            let head = group[0].head()?;
            let runs_on = || {
                group
                    .iter()
                    .any(|suffix| events.runs_into(head, suffix.tail()))
            };
            head.nonterminal()
                .filter(|_| first.intersects(&shared) || runs_on())
        });
        unclear.max_by_key(|&id| events.height[id])
    }

    /// The production for suffixes with one head: what they share, then the state for the rest.
    fn production(&mut self, mut group: Vec<Suffix>) -> Result<Vec<Symbol>, OutOfBudget> {
        let mut symbols = Vec::new();
        loop {
            if let [only] = &group[..] {
                let runs_on = |at: &usize| {
                    self.known
                        .events
                        .runs_into(only.symbols[*at], &only.symbols[at + 1..])
                };
                let clear = (1..only.symbols.len())
                    .find(runs_on)
                    .unwrap_or(only.symbols.len());
                let unclear = &only.symbols[clear..];
                let whole = only.to_symbols();
                symbols.extend(&whole[..whole.len() - unclear.len()]);
                if !unclear.is_empty() {
                    symbols.push(self.state(vec![Suffix::new(unclear.to_vec())]));
                }
                return Ok(symbols);
            }
            self.spend(group.iter().map(|suffix| suffix.symbols.len()).sum())?;
            let (shared, rest) = shift(&group);
            symbols.push_each(shared);
            group = distinct(rest);
            let groups = self.known.by_head(group.clone());
            if groups.len() > 1 || is_guarded(&group[0]) || self.head_to_expand(&groups).is_some() {
                symbols.push(self.state(group));
                return Ok(symbols);
            }
        }
    }

    fn state(&mut self, suffixes: Vec<Suffix>) -> Symbol {
        let key = self.known.key(&suffixes);
        let known = self
            .known
            .states
            .get(&key)
            .or_else(|| self.numbers.get(&key))
            .copied();
        Symbol::Nonterminal(known.unwrap_or_else(|| {
            let id =
                NonterminalId((self.known.output.nonterminals.len() + self.states.len()) as u32);
            self.states.push(suffixes);
            self.numbers.insert(key, id);
            id
        }))
    }

    fn spend(&mut self, symbols: usize) -> Result<(), OutOfBudget> {
        self.budget = self.budget.checked_sub(symbols).ok_or(OutOfBudget)?;
        Ok(())
    }
}

/// A guard works only at the start of a production.
fn is_guarded(suffix: &Suffix) -> bool {
    matches!(suffix.head(), Some(Symbol::NotBefore(_)))
}

/// Equal suffixes give equal trees, so one of them is enough.
fn distinct(suffixes: impl IntoIterator<Item = Suffix>) -> Vec<Suffix> {
    let mut suffixes = suffixes.into_iter().collect_vec();
    let mut seen = HashSet::new();
    let is_new = suffixes
        .iter()
        .map(|suffix| seen.insert(suffix))
        .collect_vec();
    let mut is_new = is_new.into_iter();
    suffixes.retain(|_| is_new.next() == Some(true));
    suffixes
}
