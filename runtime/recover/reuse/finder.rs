//! Finds the stretches of the new text, as the recogniser reads it.

use alloc::vec::Vec;

use super::Reuse;
use crate::lexer::{LexState, Lexer};
use crate::predict::{Anchor, Expansion, Readings, Recognizer, Thread};
use crate::recover::MAX_BACK;

/// A repair needs the readings before each of the last `MAX_BACK` tokens. With stretches that are
/// longer, only the last that was passed can hide any of them.
const MIN_TOKENS: usize = MAX_BACK + 1;

/// A stretch as far as the recogniser knows it.
#[derive(Clone, Copy)]
pub struct Found {
    pub nonterminal: u16,
    pub from: LexState,
    pub to: LexState,
    pub reach: u32,
    pub tokens: usize,
}

/// A place at which a stretch may turn out to begin.
pub struct Opening {
    pub nonterminal: u16,
    pub below: Anchor,
    pub state: LexState,
    pub count: usize,
}

#[derive(Default)]
pub struct Finder {
    /// By level.
    pub openings: Vec<Opening>,
    /// How far anything has looked since the recogniser last began anew.
    pub reach: u32,
    /// The readings before the last pass, and their count of tokens.
    pub before_pass: Option<(Readings, usize)>,
    /// An error is known to lie ahead, so no pass may lead beyond this count of tokens.
    pub last_count: Option<usize>,
}

impl Reuse<'_> {
    /// Its threads, for the collector.
    pub fn roots(&mut self, recognizer: &mut Recognizer) -> Vec<&mut Thread> {
        self.drop_left_openings(recognizer);
        let passed = self.finder.before_pass.iter_mut();
        let anchors = self.finder.openings.iter_mut().map(|it| &mut it.below.0);
        (passed
            .flat_map(|(readings, _)| readings.roots())
            .chain(anchors))
        .collect()
    }

    /// Drops the openings below which some reading has looked.
    pub fn drop_left_openings(&mut self, recognizer: &mut Recognizer) {
        let (floor, openings) = (recognizer.take_floor(), &mut self.finder.openings);
        while openings
            .pop_if(|last| last.below.level() >= floor)
            .is_some()
        {}
    }

    /// The recogniser begins anew where the builder is.
    pub fn restart(&mut self, lexer: &mut Lexer<'_>, recognizer: &mut Recognizer) {
        self.passes.clear();
        self.break_off(lexer, recognizer);
    }

    /// The recogniser does not go on from where it was.
    pub fn break_off(&mut self, lexer: &mut Lexer<'_>, recognizer: &mut Recognizer) {
        self.finder.openings.clear();
        (self.finder.reach, self.finder.before_pass) = (0, None);
        // What is remembered would be used without a look at its text.
        lexer.forget();
        recognizer.forget_conditions();
    }

    /// Drops the new stretches that a repair at `offset` or later would make untrue.
    pub fn forget_from(&mut self, offset: u32) {
        self.found.retain(|found| found.to.offset < offset);
        if (self.recordings.first()).is_some_and(|outermost| outermost.end() >= offset) {
            self.recordings.clear();
        }
    }

    /// Ends or begins a stretch at an expansion, with `count` tokens before `state`.
    pub fn visit(&mut self, expansion: Expansion, state: LexState, count: usize, is_certain: bool) {
        let (nonterminal, Some(below)) = (expansion.nonterminal, expansion.below) else {
            return;
        };
        let (level, openings) = (below.level(), &mut self.finder.openings);
        while openings.pop_if(|last| last.below.level() > level).is_some() {}
        let alike = openings
            .iter()
            .rev()
            .take_while(|it| it.below.level() == level);
        let first = openings.len() - alike.count();
        match (openings[first..].iter()).find(|it| it.nonterminal == nonterminal) {
            Some(opening) if count - opening.count < MIN_TOKENS => return,
            Some(opening) => {
                self.found.extend(is_certain.then_some(Found {
                    nonterminal,
                    from: opening.state,
                    to: state,
                    reach: self.finder.reach,
                    tokens: count - opening.count,
                }));
                self.is_sorted = false;
                // Stretches of two nonterminals that take turns would overlap.
                openings.truncate(first);
            }
            None => {}
        }
        openings.extend((!expansion.is_empty).then_some(Opening {
            nonterminal,
            below,
            state,
            count,
        }));
    }
}
