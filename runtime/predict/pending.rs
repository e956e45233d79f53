//! The tokens that a reading has yet to read, whatever else comes.

use super::readings::{Readings, Track};
use crate::tables::{MISSING_RULE, Symbol, Tables};

/// Factoring nests the rest of an alternative in a few helpers. The bound keeps this constant.
const MAX_NESTED_HELPERS: usize = 6;

/// Visits the tokens and markers of the shortest way to finish `symbol`, less the rules in it.
pub fn shortest_completion(tables: &Tables, symbol: Symbol, visit: &mut dyn FnMut(Symbol)) {
    fn expand(tables: &Tables, symbol: Symbol, depth: usize, visit: &mut dyn FnMut(Symbol)) {
        let Symbol::Nonterminal(id) = symbol else {
            return visit(symbol);
        };
        let production = tables.completions[usize::from(id)];
        if production < MISSING_RULE && depth < MAX_NESTED_HELPERS {
            for &code in tables.codes(production as u16) {
                expand(tables, Symbol::decode(code), depth + 1, visit);
            }
        }
    }
    expand(tables, symbol, 0, visit);
}

impl Track<'_, '_> {
    /// How many more tokens that pass `test` the first of `readings` has yet to read than the base.
    pub fn pending(&self, readings: &Readings, test: impl Fn(u16) -> bool) -> i32 {
        let mut count = 0;
        let mut add = |symbol, sign: i32| {
            shortest_completion(self.tables, symbol, &mut |symbol| {
                if matches!(symbol, Symbol::Token(token) if test(token)) {
                    count += sign;
                }
            })
        };
        let mut next = readings.threads.first().copied();
        while let Some(thread) = next.take() {
            let mut link = thread.rest;
            while link != 0 {
                let [symbol, rest] = self.tables.links[link as usize];
                add(Symbol::decode(symbol), 1);
                link = rest;
            }
            match thread.stack.frame() {
                Ok(frame) => next = Some(self.recognizer.frames[frame].caller),
                Err(height) => self.base[height..].iter().for_each(|&done| add(done, -1)),
            }
        }
        count
    }
}
