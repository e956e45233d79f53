//! What is left of a guard after one token, so that lookahead can see through it.
//!
//! After `'let'`, `!('let' '[')` is `!'['`: a *residual* guard, which the next token settles.

use std::cell::Cell;
use std::ops::Range;

use llano_layout::conditions::{Checker, Named, Token, Tokens};

use crate::analysis::bnf::Conditions;
use crate::grammar::TokenId;
use crate::token_set::TokenSet;

/// Enough for a list of short sequences, as standards have. An item that takes more is a rule of
/// some depth, which two tokens seldom settle.
const MAX_STEPS: usize = 48;

#[derive(Default)]
pub struct Residual {
    pub passes: TokenSet,
    pub unsettled: TokenSet,
}

/// Two tokens, and whether a test has asked for more than they tell.
struct Pair {
    tokens: [Token; 2],
    is_too_short: Cell<bool>,
}

impl Tokens for Pair {
    fn get(&self, at: u32) -> Token {
        self.is_too_short.set(self.is_too_short.get() || at > 1);
        self.tokens[at.min(1) as usize]
    }

    fn after(&mut self, at: u32) -> Range<u32> {
        at + 1..at + 2
    }

    fn passes(&mut self, _: &[u32], _: Named, _: u32) -> bool {
        self.is_too_short.set(true);
        true
    }
}

/// The residual of `condition` after `first`, unless that takes too long to find.
pub fn residual(conditions: &Conditions, condition: u32, first: TokenId) -> Option<Residual> {
    if conditions.is_scannerless {
        return None;
    }
    // Whether a line ends before a token, and whether it touches the one before.
    let gaps = &[(false, false), (true, false), (false, true)]
        [..if conditions.looks_at_gaps { 3 } else { 1 }];
    let token = |kind: u32, (begins_line, is_adjacent)| Token {
        kind: kind as u16,
        stands_for: conditions.stands_for[kind as usize],
        begins_line,
        is_adjacent,
    };
    let mut residual = Residual::default();
    for second in 0..conditions.stands_for.len() as u32 {
        let (mut can_pass, mut can_fail) = (false, false);
        for &one in gaps {
            for &other in gaps {
                let mut pair = Pair {
                    tokens: [token(first.0, one), token(second, other)],
                    is_too_short: Cell::new(false),
                };
                let mut budget = MAX_STEPS;
                let holds = Checker::default().holds(
                    &conditions.program,
                    condition,
                    &mut pair,
                    0,
                    &mut budget,
                )?;
                can_pass |= holds || pair.is_too_short.get();
                can_fail |= !holds || pair.is_too_short.get();
            }
        }
        match (can_pass, can_fail) {
            (true, true) => residual.unsettled.insert(TokenId(second)),
            (true, false) => residual.passes.insert(TokenId(second)),
            (false, _) => false,
        };
    }
    Some(residual)
}
