//! Tries tokens on a parser's stack without changing it and without building anything.

use alloc::vec::Vec;

use crate::tables::{END, Symbol, Tables};

/// The most stacks that are followed at once through cells that look further ahead.
const MAX_FORKS: usize = 64;

/// A stack that shares its bottom with the scout's, so that it is cheap to copy.
#[derive(Clone)]
pub struct Stack {
    shared: usize,
    own: Vec<Symbol>,
}

/// How a stack took a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// It read the token as this one, which differs for a soft keyword read as a name.
    Read(u16),
    Accepted,
    Stuck,
}

pub struct Scout<'s> {
    pub tables: &'static Tables,
    /// Without markers.
    base: &'s [Symbol],
    /// The steps left. At zero every stack is stuck.
    pub budget: usize,
}

impl<'s> Scout<'s> {
    pub fn new(tables: &'static Tables, base: &'s [Symbol], budget: usize) -> Self {
        Self {
            tables,
            base,
            budget,
        }
    }

    pub fn stack(&self) -> Stack {
        Stack {
            shared: self.base.len(),
            own: Vec::new(),
        }
    }

    /// Copies a stack, at its cost in steps.
    #[inline(never)]
    pub fn fork(&mut self, stack: &Stack) -> Stack {
        self.budget = self.budget.saturating_sub(1 + stack.own.len() / 16);
        stack.clone()
    }

    pub fn are_equal(&self, one: &Stack, other: &Stack) -> bool {
        let shared = one.shared.min(other.shared);
        let upper = |stack: &Stack| self.base[shared..stack.shared].iter();
        one.shared + one.own.len() == other.shared + other.own.len()
            && upper(one)
                .chain(&one.own)
                .rev()
                .eq(upper(other).chain(&other.own).rev())
    }

    /// Takes `token`, with `choose` turning each cell's entry into a production.
    fn take(
        &mut self,
        stack: &mut Stack,
        token: u16,
        mut choose: impl FnMut(u16, &Stack) -> Option<u16>,
    ) -> Pace {
        while self.budget > 0 {
            self.budget -= 1;
            let top = stack.own.pop().or_else(|| {
                stack.shared = stack.shared.checked_sub(1)?;
                self.base.get(stack.shared).copied()
            });
            match top {
                None if token == END => return Pace::Accepted,
                Some(Symbol::Token(wanted)) if self.tables.fits(token, wanted) => {
                    return Pace::Read(wanted);
                }
                Some(Symbol::Nonterminal(nonterminal)) => {
                    let entry = (self.tables.predict)(nonterminal, token);
                    let Some(production) = entry.and_then(|entry| choose(entry, stack)) else {
                        break;
                    };
                    self.push(stack, production);
                }
                _ => break,
            }
        }
        Pace::Stuck
    }

    #[inline(never)]
    fn push(&self, stack: &mut Stack, production: u16) {
        stack.own.extend(
            self.tables
                .stacked(production)
                .filter(|symbol| !symbol.is_marker()),
        );
    }

    /// Takes the token `ahead(0)` as the parser would.
    pub fn feed(&mut self, stack: &mut Stack, ahead: impl Fn(usize) -> u16) -> Pace {
        let tables = self.tables;
        self.take(stack, ahead(0), |entry, _| tables.resolve(entry, &ahead))
    }

    /// Takes `token` in every way that some further tokens would allow.
    pub fn feed_all(&mut self, stacks: &[Stack], token: u16) -> Vec<(Stack, Pace)> {
        let tables = self.tables;
        let mut pending: Vec<Stack> = stacks.iter().map(|stack| self.fork(stack)).collect();
        let mut taken = Vec::new();
        while let Some(mut stack) = pending.pop().filter(|_| taken.len() < MAX_FORKS) {
            let mut forks = Vec::new();
            let pace = self.take(&mut stack, token, |entry, stack| {
                if tables.decision(entry).is_none() {
                    return Some(entry);
                }
                forks.extend(
                    productions_in(tables, entry)
                        .into_iter()
                        .map(|production| (stack.clone(), production)),
                );
                None
            });
            for (mut fork, production) in forks {
                self.push(&mut fork, production);
                pending.push(fork);
            }
            if pace != Pace::Stuck {
                taken.push((stack, pace));
            }
        }
        taken
    }
}

fn productions_in(tables: &Tables, entry: u16) -> Vec<u16> {
    let (mut seen, mut productions) = (alloc::vec![entry], Vec::new());
    let mut done = 0;
    while let Some(&entry) = seen.get(done) {
        done += 1;
        let Some(decision) = tables.decision(entry) else {
            productions.push(entry);
            continue;
        };
        for &(_, next) in decision {
            if !seen.contains(&next) {
                seen.push(next);
            }
        }
    }
    productions
}
