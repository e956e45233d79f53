//! Runs the table on a list of tokens by backtracking, since this crate does not have the
//! runtime's engines. It serves short input only: examples in messages, and samples.

use llano_layout::conditions::{Checker, Named, Token, Tokens};
use llano_layout::look;

use super::bnf::{Bnf, NonterminalId, ProductionId, Symbol};
use super::table::{Cell, Policy, Table};
use crate::grammar::TokenId;
use crate::index::{IndexVec, id};
use crate::lean::{HashMap, HashSet};

id!(
    /// Equal stacks have one number. Number 0 is the empty one.
    StackId
);

/// The productions of a leftmost derivation, in order.
pub type Derivation = Vec<ProductionId>;

pub struct OutOfBudget;

/// What stands before a token. The default is a space.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    pub has_line_end: bool,
    pub is_empty: bool,
}

/// A sentence as guards see it.
struct Spaced<'a> {
    tokens: &'a [TokenId],
    gaps: &'a [Gap],
    stands_for: &'a [u16],
}

impl Tokens for Spaced<'_> {
    fn get(&self, at: u32) -> Token {
        let kind = self.tokens.get(at as usize).unwrap_or(&TokenId::END).0 as u16;
        let gap = self.gaps.get(at as usize).copied().unwrap_or_default();
        Token {
            kind,
            stands_for: *self.stands_for.get(usize::from(kind)).unwrap_or(&kind),
            begins_line: gap.has_line_end,
            is_adjacent: gap.is_empty,
        }
    }

    fn after(&mut self, at: u32) -> std::ops::Range<u32> {
        at + 1..at + 2
    }

    /// The sentence has no text for a look to find, and no hook.
    fn passes(&mut self, program: &[u32], guard: Named, _: u32) -> bool {
        match guard {
            Named::Look(start) => look::holds(&program[start as usize..], &[], 0),
            Named::Hook(_) => true,
        }
    }
}

/// A cell whose other candidates are still to be tried.
struct Fork {
    nonterminal: NonterminalId,
    /// With the nonterminal on top.
    stack: StackId,
    position: usize,
    /// The length of the derivation before it.
    length: usize,
    /// The next last.
    untried: Vec<ProductionId>,
    policy: Policy,
    /// How many parses had been found when it was reached.
    found: usize,
}

/// Gives a sentence's derivations in the order of preference.
pub struct Interpreter<'a> {
    bnf: &'a Bnf,
    table: &'a Table,
    sentence: &'a [TokenId],
    /// One for each token, as far as they are known.
    pub gaps: &'a [Gap],
    checker: Checker,
    /// Takes candidates out of a cell, as a declaration would.
    pub narrow: &'a dyn Fn(NonterminalId, TokenId, &mut Vec<ProductionId>),
    stacks: IndexVec<StackId, (Symbol, StackId)>,
    numbers: HashMap<(Symbol, StackId), StackId>,
    forks: Vec<Fork>,
    /// The stacks and positions from which no parse goes on.
    failed: HashSet<(StackId, usize)>,
    derivation: Derivation,
    found: usize,
    start: Option<NonterminalId>,
}

impl<'a> Interpreter<'a> {
    pub fn new(
        bnf: &'a Bnf,
        table: &'a Table,
        start: NonterminalId,
        sentence: &'a [TokenId],
    ) -> Self {
        Self {
            bnf,
            table,
            sentence,
            gaps: &[],
            checker: Checker::default(),
            narrow: &|_, _, _| {},
            stacks: IndexVec::from_iter([(Symbol::Pop, StackId(0))]),
            numbers: HashMap::default(),
            forks: Vec::new(),
            failed: HashSet::default(),
            derivation: Vec::new(),
            found: 0,
            start: Some(start),
        }
    }

    /// Leaves only the derivations that first differ from the last one at a cell that passes `test`.
    pub fn keep_forks(&mut self, test: impl Fn(NonterminalId, TokenId, Policy) -> bool) {
        let next = |position: usize| *self.sentence.get(position).unwrap_or(&TokenId::END);
        self.forks
            .retain(|fork| test(fork.nonterminal, next(fork.position), fork.policy));
    }

    pub fn next_derivation(
        &mut self,
        budget: &mut usize,
    ) -> Result<Option<Derivation>, OutOfBudget> {
        let mut place = self
            .start
            .take()
            .map(|start| (self.push(&[Symbol::Nonterminal(start)], StackId(0)), 0));
        while let Some((stack, position)) = place.or_else(|| self.backtrack()) {
            *budget = budget.checked_sub(1).ok_or(OutOfBudget)?;
            if stack == StackId(0) && position == self.sentence.len() {
                self.found += 1;
                return Ok(Some(self.derivation.clone()));
            }
            place = self.step(stack, position, budget);
            if *budget == 0 {
                return Err(OutOfBudget);
            }
        }
        Ok(None)
    }

    fn step(
        &mut self,
        stack: StackId,
        position: usize,
        budget: &mut usize,
    ) -> Option<(StackId, usize)> {
        let next = *self.sentence.get(position).unwrap_or(&TokenId::END);
        let (top, below) = self.stacks[stack];
        let Symbol::Nonterminal(nonterminal) = top else {
            return (top == Symbol::Token(next)).then_some((below, position + 1));
        };
        let policy = match self.table.rows[nonterminal].cells.get(&next)? {
            &Cell::Predict(production) => return Some((self.expand(production, below), position)),
            Cell::Look(decision) => self.table.decisions[*decision].policy,
            Cell::Conflict(_) => Policy::Unique,
        };
        if let Policy::Condition(condition) = policy {
            let conditions = &self.bnf.conditions;
            let mut tokens = Spaced {
                tokens: self.sentence,
                gaps: self.gaps,
                stands_for: &conditions.stands_for,
            };
            let holds = self.checker.holds(
                &conditions.program,
                condition,
                &mut tokens,
                position as u32,
                budget,
            )?;
            let production = self.bnf.nonterminals[nonterminal].productions[0];
            return holds.then(|| (self.expand(production, below), position));
        }
        if !self.failed.contains(&(stack, position)) {
            let mut untried = self
                .table
                .productions_in(&self.table.rows[nonterminal].cells[&next]);
            (self.narrow)(nonterminal, next, &mut untried);
            untried.reverse();
            let (length, found) = (self.derivation.len(), self.found);
            self.forks.push(Fork {
                nonterminal,
                stack,
                position,
                length,
                untried,
                policy,
                found,
            });
        }
        None
    }

    fn backtrack(&mut self) -> Option<(StackId, usize)> {
        loop {
            let fork = self.forks.last_mut()?;
            let Fork {
                stack,
                position,
                length,
                found,
                ..
            } = *fork;
            if let Some(production) = fork.untried.pop() {
                self.derivation.truncate(length);
                return Some((self.expand(production, self.stacks[stack].1), position));
            }
            self.failed
                .extend((found == self.found).then_some((stack, position)));
            self.forks.pop();
        }
    }

    fn expand(&mut self, production: ProductionId, below: StackId) -> StackId {
        self.derivation.push(production);
        self.push(&self.bnf.productions[production].symbols, below)
    }

    fn push(&mut self, symbols: &[Symbol], below: StackId) -> StackId {
        symbols
            .iter()
            .rev()
            .filter(|symbol| !symbol.is_marker())
            .fold(below, |below, &symbol| {
                *self
                    .numbers
                    .entry((symbol, below))
                    .or_insert_with(|| self.stacks.push((symbol, below)))
            })
    }
}

/// The tokens and markers that a derivation from `start` comes to.
pub fn spelled_out(bnf: &Bnf, start: NonterminalId, derivation: &[ProductionId]) -> Vec<Symbol> {
    let (mut stack, mut productions, mut output) = (
        vec![Symbol::Nonterminal(start)],
        derivation.iter(),
        Vec::new(),
    );
    while let Some(symbol) = stack.pop() {
        match symbol.nonterminal().and_then(|_| productions.next()) {
            Some(&production) => stack.extend(bnf.productions[production].symbols.iter().rev()),
            None => output.push(symbol),
        }
    }
    output
}

/// The nodes of a derivation in the order in which they close: an alternative, its first event,
/// and the tokens before its end. Two derivations with the same nodes give one tree.
pub fn nodes_of(
    bnf: &Bnf,
    start: NonterminalId,
    derivation: &[ProductionId],
) -> Vec<(Symbol, usize, usize)> {
    let (mut nodes, mut marks, mut tokens) = (Vec::new(), Vec::new(), 0);
    for symbol in spelled_out(bnf, start, derivation) {
        match symbol {
            Symbol::Token(_) => tokens += 1,
            Symbol::Open => marks.push(nodes.len() + tokens),
            Symbol::Pop => drop(marks.pop()),
            Symbol::Close(_) => nodes.push((symbol, marks.last().copied().unwrap_or(0), tokens)),
            _ => {}
        }
    }
    nodes
}

/// The first derivation of a sentence, and one with another tree that parts from it at a cell
/// which passes `is_open`.
pub fn first_and_rival(
    mut interpreter: Interpreter<'_>,
    is_open: impl Fn(NonterminalId, TokenId, Policy) -> bool,
    budget: &mut usize,
) -> Result<Option<(Derivation, Option<Derivation>)>, OutOfBudget> {
    let (bnf, start) = (
        interpreter.bnf,
        interpreter.start.unwrap_or(NonterminalId(0)),
    );
    let Some(first) = interpreter.next_derivation(budget)? else {
        return Ok(None);
    };
    interpreter.keep_forks(is_open);
    let mut own = None;
    while let Some(rival) = interpreter.next_derivation(budget)? {
        *budget = budget.saturating_sub(rival.len());
        if nodes_of(bnf, start, &rival) != *own.get_or_insert_with(|| nodes_of(bnf, start, &first))
        {
            return Ok(Some((first, Some(rival))));
        }
    }
    Ok(Some((first, None)))
}
