//! Measures how well a reading's nesting agrees with the indentation.
//!
//! From one line to the next, both go up, or down, or stay. In Lua's `ready then⏎  go()`, supplying
//! `if` and replacing `then` with `()` both parse as far as the `end`. Only the first explains why
//! `go()` is indented, so no candidate has to run that far.
//!
//! A long line of data has no indentation, but a *rhythm*: in `[1,2],[3,4],[5,6]`, the depth goes
//! between two values, and is likely to go on so.

use super::indentation::indent_before;
use super::vocabulary::{Class, Vocabulary};
use crate::predict::{Readings, Track};
use crate::tables::Shape;

/// The cost of a line that disagrees. It outweighs the difference between any two edits of a token.
pub const STRAIN: u32 = 45;

/// A rhythm must have held for twice so many tokens, and is expected for so many after the error.
/// That is two items of a list of pairs.
const BEAT: usize = 12;
/// The last tokens before an error may be the mistake, so they say nothing of the rhythm.
const SUSPECT_TOKENS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// The line is both indented further and nested deeper than the one before.
    Nested,
    Agrees,
    Disagrees,
}

#[derive(Clone, Copy, Default)]
pub struct Gauge {
    /// How many more brackets and blocks are open than at the start of the trail.
    brackets: i32,
    /// The indentation and the depth of the last line that was measured.
    last: Option<(i32, i32)>,
    /// The indentation of a line that has had only closers so far. Its depth is that after them.
    unmeasured: Option<i32>,
    /// One more than the offset of the last line's first token.
    begun: u32,
    pub strain: u32,
    /// That on the first line after `watched_from`, once there has been one.
    pub verdict: Option<Verdict>,
    pub watched_from: u32,
    is_off_beat: bool,
    /// The lower depth of the rhythm, and for how many more tokens it is expected.
    rhythm: (i32, usize),
}

/// A reading between two tokens.
#[derive(Clone, Copy)]
pub struct Probe<'p, 't, 'a> {
    pub track: &'p Track<'t, 'a>,
    pub vocabulary: &'p Vocabulary,
    pub readings: &'p Readings,
}

impl Gauge {
    pub fn depth(&self, probe: Probe<'_, '_, '_>) -> i32 {
        let is_word = |token| probe.track.tables.token(token).shape == Shape::ClosingWord;
        match probe.vocabulary.has_closing_words {
            true => self.brackets + probe.track.pending(probe.readings, is_word),
            false => self.brackets,
        }
    }

    /// The token at `start` is next, and may begin a line.
    pub fn reach(&mut self, probe: Probe<'_, '_, '_>, start: u32) {
        if start >= self.begun
            && let Some(indent) = indent_before(probe.track.lexer.matcher.input, start)
        {
            self.measure(probe);
            (self.unmeasured, self.begun, self.rhythm.1) = (Some(indent), start + 1, 0);
        }
    }

    /// The reading is about to take a token of this class.
    pub fn before(&mut self, probe: Probe<'_, '_, '_>, class: Class) {
        if class != Class::Closer {
            self.measure(probe);
        }
    }

    /// The reading has taken this token.
    pub fn after(&mut self, probe: Probe<'_, '_, '_>, token: u16) {
        self.brackets += match probe.vocabulary.class(token) {
            Class::Opener => 1,
            Class::Closer if !probe.track.tables.token(token).is_word() => -1,
            Class::Layout(depth) => depth.into(),
            _ => 0,
        };
        let (lower, left) = self.rhythm;
        self.rhythm.1 = left.saturating_sub(1);
        if left > 0 && !(lower..=lower + 1).contains(&self.brackets) {
            (self.strain, self.rhythm.1) = (self.strain + STRAIN, 0);
            self.verdict.get_or_insert(Verdict::Disagrees);
            self.is_off_beat = true;
        }
    }

    /// What it adds to the cost of a repair. A rhythm outweighs even a replacement before the error.
    pub fn cost(&self) -> u32 {
        self.strain + if self.is_off_beat { STRAIN / 2 } else { 0 }
    }

    /// Makes the gauges of a `trail` expect its rhythm, if it has one.
    pub fn keep_rhythm(trail: &mut [Self]) {
        let known = trail.len().saturating_sub(1 + SUSPECT_TOKENS);
        let depths = || trail[..known].iter().map(|gauge| gauge.brackets);
        let lower = depths().min().unwrap_or(0);
        let is_one_line = trail.iter().all(|gauge| gauge.begun == 0);
        if is_one_line && known >= 2 * BEAT && depths().max() == Some(lower + 1) {
            for (before_error, gauge) in trail.iter_mut().rev().enumerate() {
                gauge.rhythm = (lower, before_error + BEAT);
            }
        }
    }

    fn measure(&mut self, probe: Probe<'_, '_, '_>) {
        let Some(indent) = self.unmeasured.take() else {
            return;
        };
        let depth = self.depth(probe);
        let mut verdict = Verdict::Agrees;
        if let Some((last_indent, last_depth)) = self.last.replace((indent, depth)) {
            // One column more or less is a slip of its own, and no level.
            let change = ((indent - last_indent) / 2).signum();
            if change != (depth - last_depth).signum() {
                (self.strain, verdict) = (self.strain + STRAIN, Verdict::Disagrees);
            } else if change > 0 {
                verdict = Verdict::Nested;
            }
        }
        if self.begun > self.watched_from {
            self.verdict.get_or_insert(verdict);
        }
    }
}
