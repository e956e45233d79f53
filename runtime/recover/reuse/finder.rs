//! The recogniser's part in reuse.

use alloc::vec::Vec;

use super::{Pass, Reuse};
use crate::lexer::{LexState, Lexer};
use crate::predict::{Anchor, Expansion, Readings, Recognizer, Thread};
use crate::recover::follower::{Follower, MAX_BACK};

/// A repair needs the readings before each of the last `MAX_BACK` tokens. With stretches that are
/// longer, only the last that was passed can hide any of them.
const MIN_TOKENS: usize = MAX_BACK + 1;

/// A stretch as far as the recogniser knows it.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub nonterminal: u16,
    pub from: LexState,
    pub to: LexState,
    pub reach: u32,
    pub tokens: usize,
}

/// A place at which a stretch may turn out to begin.
struct Opening {
    nonterminal: u16,
    below: Anchor,
    state: LexState,
    count: usize,
}

#[derive(Default)]
pub(super) struct Finder {
    /// By level.
    openings: Vec<Opening>,
    /// How far anything has looked since the recogniser last began anew.
    reach: u32,
    /// The readings before the last pass, and their count of tokens.
    before_pass: Option<(Readings, usize)>,
    /// An error is known to lie ahead, so no pass may lead beyond this count of tokens.
    last_count: Option<usize>,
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
    fn drop_left_openings(&mut self, recognizer: &mut Recognizer) {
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
    pub(in crate::recover) fn forget_from(&mut self, offset: u32) {
        self.found.retain(|found| found.to.offset < offset);
        if (self.recordings.first()).is_some_and(|outermost| outermost.end() >= offset) {
            self.recordings.clear();
        }
    }

    /// Ends or begins a stretch at an expansion, with `count` tokens before `state`.
    fn visit(&mut self, expansion: Expansion, state: LexState, count: usize, is_certain: bool) {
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

impl Follower<'_, '_> {
    /// Notes the stretches that end here, and passes those that begin here.
    pub(in crate::recover) fn pass_stretches(&mut self) {
        let Some(mut reuse) = self.builder.reuse.take() else {
            return;
        };
        while self.pass_stretch(&mut reuse).is_some() {}
        self.builder.reuse = Some(reuse);
    }

    fn pass_stretch(&mut self, reuse: &mut Reuse<'_>) -> Option<()> {
        reuse.drop_left_openings(&mut self.recognizer);
        let count = self.count;
        let is_certain = !self.recognizer.history.has_ties;
        let (mut empty, mut next) = (0, None);
        let (from, _) = self.on_track(0, |track, trail| {
            let readings = &trail[trail.len() - 1];
            // The token after a stretch has decided that its last turn is over.
            track.lexer.read(readings.state);
            reuse.finder.reach = reuse.finder.reach.max(track.lexer.reach());
            track.expansions(readings, |expansion| {
                reuse.visit(expansion, readings.state, count, is_certain);
                empty += usize::from(expansion.is_empty);
                next = Some(expansion).filter(|it| !it.is_empty);
            });
            readings.state
        });
        let (nonterminal, lexer) = (next?.nonterminal, &mut self.builder.engine.reader.lexer);
        let (index, stretch) = reuse.earlier.stretches.at(from.offset).find(|(_, it)| {
            it.nonterminal == nonterminal
                && it.to.offset() < self.limit
                && (reuse.finder.last_count).is_none_or(|last| count + it.tokens <= last)
                && lexer.is_at(from, &it.from)
        })?;
        let to = lexer.state_at(&stretch.to);
        let before = self.trail.pop_back()?;
        let mut after = before.clone();
        self.trail.clear();
        self.on_track(0, |track, _| track.drop_empty(&mut after, empty));
        after.move_to(to);
        self.trail.push_back(after);
        self.count += stretch.tokens;
        reuse.passes.push_back(Pass { index, from, to });
        let finder = &mut reuse.finder;
        finder.openings.pop_if(|last| last.count == count);
        finder.reach = finder.reach.max(stretch.reach);
        finder.before_pass = Some((before, count));
        // The frames that have just ended lie above every opening that is left.
        self.recognizer.take_floor();
        Some(())
    }

    /// The recogniser is stuck. If a pass has cut its trail short, goes back to before that pass,
    /// and returns `true`.
    pub(in crate::recover) fn undo_late_pass(&mut self) -> bool {
        let Some(reuse) = &mut self.builder.reuse else {
            return false;
        };
        let late = (reuse.finder.before_pass.take()).filter(|_| self.trail.len() <= MAX_BACK);
        reuse.finder.openings.clear();
        reuse.finder.last_count = late.as_ref().map(|_| self.count - MAX_BACK);
        let Some((readings, count)) = late else {
            reuse.forget_from(self.trail[0].state.offset);
            return false;
        };
        reuse.passes.pop_back();
        (self.count, self.trail) = (count, [readings].into());
        true
    }
}
