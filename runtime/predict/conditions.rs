//! Tests the guards that the table has not settled, on the tokens of the input.

use alloc::vec::Vec;
use core::ops::Range;

use llano_layout::conditions::{ADJACENT, Checker, Named, SAME_LINE, Token, Tokens};

use super::named_guards::passes;
use super::places::{Places, Text};
use super::terms::Oracle;
use crate::lexer::{LexState, Lexed, Lexeme, Lexer, UNDECIDED, splits_word};
use crate::tables::Tables;

/// A memo of fewer entries is not worth forgetting.
const SMALL_MEMO: usize = 1 << 10;

/// Tests may take so many steps for each byte of the input before they draw on the races' budget.
/// That grows only as the parser advances, and a guard at the start may have to read to the end.
const STEPS_PER_BYTE: usize = 64;

/// The token before which a guard is tested.
#[derive(Clone, Copy)]
pub struct Site {
    /// Before the token.
    pub state: LexState,
    pub lexeme: Lexeme,
    /// Where the text goes on. There is no such place after a token that a repair makes up.
    pub after: Option<LexState>,
}

/// What tests have found so far.
#[derive(Default)]
pub struct Conditions {
    checker: Checker,
    read: Read,
    /// In place of `read`, under `%scannerless`.
    places: Places,
    /// How much of their own allowance they have used.
    spent: usize,
}

/// The tokens that tests have read.
#[derive(Default)]
struct Read {
    /// Each with the state after it, and those that can come next once they are known.
    tokens: Vec<(Token, LexState, Option<Range<u32>>)>,
    /// For each, the skipped text before it.
    gaps: Vec<Range<u32>>,
    /// The tokens that can come after a state, in the order of the offsets.
    places: Vec<(LexState, Range<u32>)>,
}

struct Input<'i, 'a> {
    read: &'i mut Read,
    tables: &'i Tables,
    oracle: Option<&'i dyn Oracle>,
    lexer: &'i mut Lexer<'a>,
    /// The bytes of tokens that the lexer has only offered, which may never be read again.
    offered: usize,
}

impl Conditions {
    /// If `budget` runs out, the answer means nothing.
    pub fn holds(
        &mut self,
        (tables, oracle): (&Tables, Option<&dyn Oracle>),
        lexer: &mut Lexer<'_>,
        condition: u32,
        site: Site,
        budget: &mut usize,
    ) -> bool {
        let after = match (condition, site.after) {
            (SAME_LINE, _) => return !lexer.breaks_line(site.state, site.lexeme),
            (ADJACENT, _) => return site.state.offset == site.lexeme.start,
            // A repair is judged by the rules alone, since the text that it stands for does not exist.
            (_, None) => return true,
            (_, Some(after)) => after,
        };
        if let Some(guard) = Named::decode(condition) {
            let gap = site.state.offset..site.lexeme.start;
            return passes(tables.conditions, guard, lexer.matcher.input, gap, oracle);
        }
        self.forget_if_passed(site.state.offset);
        let allowance = STEPS_PER_BYTE
            .saturating_mul(lexer.matcher.input.len())
            .saturating_sub(self.spent);
        let granted = budget.saturating_add(allowance);
        let mut left = granted;
        let mut test = |tokens: &mut dyn Tokens, first| {
            (self.checker).holds(tables.conditions, condition, tokens, first, &mut left)
        };
        let (verdict, scanned) = if tables.is_scannerless() {
            let mut text = Text {
                places: &mut self.places,
                tables,
                oracle,
                lexer,
                scanned: 0,
            };
            let places = text.places_of(site.state);
            let first = if site.lexeme.start == site.state.offset {
                places.start
            } else {
                places.end - 1
            };
            (test(&mut text, first), text.scanned)
        } else {
            let mut input = Input {
                read: &mut self.read,
                tables,
                oracle,
                lexer,
                offered: 0,
            };
            let known = input.options(site.state).find(|&number| {
                let (token, state, _) = &input.read.tokens[number as usize];
                (token.kind, *state) == (site.lexeme.kind, after)
            });
            let first =
                known.unwrap_or_else(|| input.add(site.state, Lexed::new(site.lexeme, after)));
            (test(&mut input, first), input.offered)
        };
        left = left.saturating_sub(scanned / 8);
        self.spent += allowance.min(granted - left);
        *budget = left.min(*budget);
        verdict == Some(true)
    }

    /// Starts afresh once half of what has been read lies behind `offset`. What must be found again
    /// is then no more than the parser has passed, so the whole stays linear.
    fn forget_if_passed(&mut self, offset: u32) {
        let places = match self.read.places.is_empty() {
            true => &self.places.of_state,
            false => &self.read.places,
        };
        if self.checker.size() + places.len() > SMALL_MEMO
            && places[places.len() / 2].0.offset <= offset
        {
            self.forget();
        }
    }

    pub fn forget(&mut self) {
        (self.checker, self.read, self.places) = Default::default();
    }
}

impl Input<'_, '_> {
    fn add(&mut self, before: LexState, Lexed { lexeme, after, .. }: Lexed) -> u32 {
        let token = Token {
            kind: lexeme.kind,
            stands_for: self.tables.token(lexeme.kind).stands_for,
            begins_line: self.lexer.breaks_line(before, lexeme),
            is_adjacent: before.offset == lexeme.start,
        };
        self.read.gaps.push(before.offset..lexeme.start);
        self.read.tokens.push((token, after, None));
        self.read.tokens.len() as u32 - 1
    }

    /// The tokens that can come after `state`.
    fn options(&mut self, state: LexState) -> Range<u32> {
        let places = &self.read.places;
        let at = places.partition_point(|place| place.0.offset < state.offset);
        let mut near = places[at..]
            .iter()
            .take_while(|place| place.0.offset == state.offset);
        if let Some(known) = near.find(|place| place.0 == state) {
            return known.1.clone();
        }
        let (first, next) = (self.read.tokens.len() as u32, self.lexer.read(state));
        if next.lexeme.kind == UNDECIDED {
            let mut options = Vec::new();
            self.lexer.options(state, &mut |_| true, &mut options);
            let longest = options.iter().map(|option| option.lexeme.end).max();
            for option in options {
                let Lexeme { start, end, .. } = option.lexeme;
                self.offered += (end - start) as usize;
                if Some(end) == longest
                    || start == end
                    || !splits_word(self.lexer.matcher.input, end as usize)
                {
                    self.add(state, option);
                }
            }
        } else {
            self.add(state, next);
        }
        let options = first..self.read.tokens.len() as u32;
        self.read.places.insert(at, (state, options.clone()));
        options
    }
}

impl Tokens for Input<'_, '_> {
    fn get(&self, token: u32) -> Token {
        self.read.tokens[token as usize].0
    }

    fn after(&mut self, token: u32) -> Range<u32> {
        let (_, state, known) = self.read.tokens[token as usize].clone();
        let next = known.unwrap_or_else(|| self.options(state));
        self.read.tokens[token as usize].2 = Some(next.clone());
        next
    }

    fn passes(&mut self, program: &[u32], guard: Named, token: u32) -> bool {
        let gap = self.read.gaps[token as usize].clone();
        passes(program, guard, self.lexer.matcher.input, gap, self.oracle)
    }
}
