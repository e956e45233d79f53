//! The input as guards see it under `%scannerless`: places in the text, at which any token may be tried.
//!
//! At `ifx`, the guard of `!'if' NAME` fails, although the parser reads a `NAME` there. Each token is
//! scanned only when a guard asks for it, since one such as `/[^\]]+/` may run to the end of the input.

use alloc::vec::Vec;
use core::ops::Range;

use llano_layout::conditions::{Named, Token, Tokens};

use super::named_guards::passes;
use super::terms::Oracle;
use crate::lexer::{LexState, Lexed, Lexer};
use crate::tables::Tables;

/// A state of the lexer has a place for the tokens that begin right there and, if it has text to
/// skip, another for those after that text.
#[derive(Default)]
pub(super) struct Places {
    /// Each with a token that tells whether text is skipped, and where its tokens begin.
    all: Vec<(LexState, Token, u32)>,
    /// The places of each state, in the order of the offsets.
    pub of_state: Vec<(LexState, Range<u32>)>,
    options: Vec<Lexed>,
}

pub(super) struct Text<'i, 'a> {
    pub places: &'i mut Places,
    pub tables: &'i Tables,
    pub oracle: Option<&'i dyn Oracle>,
    pub lexer: &'i mut Lexer<'a>,
    /// The bytes of the tokens that have been tried.
    pub scanned: usize,
}

impl Text<'_, '_> {
    pub fn places_of(&mut self, state: LexState) -> Range<u32> {
        let Places {
            all,
            of_state,
            options,
        } = self.places;
        let at = of_state.partition_point(|known| known.0.offset < state.offset);
        let mut near = (of_state[at..].iter()).take_while(|known| known.0.offset == state.offset);
        if let Some(known) = near.find(|known| known.0 == state) {
            return known.1.clone();
        }
        options.clear();
        self.lexer.options(state, &mut |_| false, options);
        let next = options.last().map(|option| option.lexeme);
        let after_skip = next.filter(|next| next.start > state.offset);
        let first = all.len() as u32;
        let places = first..first + 1 + u32::from(after_skip.is_some());
        let gaps = after_skip.map(|next| (next.start, self.lexer.breaks_line(state, next)));
        for (start, begins_line) in [(state.offset, false)].into_iter().chain(gaps) {
            let gap = Token {
                kind: 0,
                stands_for: 0,
                begins_line,
                is_adjacent: start == state.offset,
            };
            all.push((state, gap, start));
        }
        of_state.insert(at, (state, places.clone()));
        places
    }

    /// The best of the wanted tokens at a place.
    fn scan(&mut self, place: u32, is_wanted: &dyn Fn(u16) -> bool) -> Option<Lexed> {
        let (state, gap, _) = self.places.all[place as usize];
        let options = &mut self.places.options;
        options.clear();
        self.lexer
            .options(state, &mut |kind| is_wanted(kind), options);
        self.scanned += options
            .iter()
            .map(|option| option.lexeme.span().len())
            .sum::<usize>();
        options.iter().copied().find(|option| {
            (option.lexeme.start == state.offset) == gap.is_adjacent
                && option.lexeme.fault.is_none()
                && is_wanted(option.lexeme.kind)
        })
    }
}

impl Tokens for Text<'_, '_> {
    fn get(&self, place: u32) -> Token {
        self.places.all[place as usize].1
    }

    /// What comes next depends on the token that is taken.
    fn after(&mut self, _: u32) -> Range<u32> {
        0..0
    }

    fn passes(&mut self, program: &[u32], guard: Named, place: u32) -> bool {
        let (state, _, start) = self.places.all[place as usize];
        passes(
            program,
            guard,
            self.lexer.matcher.input,
            state.offset..start,
            self.oracle,
        )
    }

    fn take(&mut self, place: u32, wanted: u16) -> Range<u32> {
        let tables = self.tables;
        let taken = self.scan(place, &|kind| tables.fits(kind, wanted));
        taken.map_or(0..0, |taken| self.places_of(taken.after))
    }

    fn is_in(&mut self, place: u32, set: &[u32]) -> bool {
        let gap = self.get(place);
        let members: u32 = set.iter().map(|word| word.count_ones()).sum();
        members as usize == self.tables.tokens.len()
            || self
                .scan(place, &|kind| Token { kind, ..gap }.is_in(set))
                .is_some()
    }

    fn unskipped(&self, place: u32) -> u32 {
        place - u32::from(!self.get(place).is_adjacent)
    }
}
