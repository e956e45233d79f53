//! Finds the field of each child where neither its symbol nor its position tells.
//!
//! A pattern is an alternative's expression as a nondeterministic automaton, a number for each
//! state. The matcher tries earlier choices and longer repetitions first, and never enters a fork
//! twice at the same child, so it takes time linear in the children.

use alloc::vec::Vec;

pub use llano_layout::fields::NO_FIELD;
use llano_layout::fields::State;

/// Keeps its buffers from one node to the next.
#[derive(Default)]
pub struct FieldMatcher {
    /// The result: a field for each child. All are [`NO_FIELD`] if the children do not match.
    pub fields: Vec<u16>,
    /// A bit for each child and state.
    entered: Vec<u64>,
    /// States and children still to try.
    untried: Vec<(u32, u32)>,
}

impl FieldMatcher {
    pub fn run(&mut self, pattern: &[u32], children: usize, symbol_of: impl Fn(usize) -> u16) {
        self.run_with(pattern, children, |child, symbol| {
            symbol_of(child) == symbol
        });
    }

    /// `fits` tells whether a child can stand where the pattern has a symbol.
    pub fn run_with(
        &mut self,
        pattern: &[u32],
        children: usize,
        fits: impl Fn(usize, u16) -> bool,
    ) {
        self.fields.clear();
        self.fields.resize(children, NO_FIELD);
        let words = pattern.len().div_ceil(64);
        self.entered.clear();
        self.entered.resize((children + 1) * words, 0);
        self.untried.clear();
        self.untried.push((0, 0));
        while let Some((state, child)) = self.untried.pop() {
            let (mut state, mut child) = (state as usize, child as usize);
            loop {
                match pattern.get(state).copied().map(State::decode) {
                    None if child == children => return,
                    Some(State::Child { symbol, field })
                        if child < children && fits(child, symbol) =>
                    {
                        self.fields[child] = field;
                        (state, child) = (state + 1, child + 1);
                    }
                    Some(State::Fork(other)) => {
                        let (word, bit) = (
                            &mut self.entered[child * words + state / 64],
                            1 << (state % 64),
                        );
                        if *word & bit != 0 {
                            break;
                        }
                        *word |= bit;
                        self.untried.push((other as u32, child as u32));
                        state += 1;
                    }
                    Some(State::Jump(target)) => state = target,
                    _ => break,
                }
            }
        }
        self.fields.fill(NO_FIELD);
    }
}
