//! Repairs that lie further back than the trail.
//!
//! A lost `end` may show only at the end of the file, when the builder has long passed its place.
//! Recovery then starts again from the top, with a *detour* in its plan: it pauses at the suspects,
//! asks the parser about each, and goes on with the first that mends the error.

use alloc::vec::Vec;

use super::course::{Course, MAX_EDIT};
use super::runner::{Reason, Runner};
use super::suspects::Suspect;
use super::vocabulary::Vocabulary;
use super::wording::Finding;
use crate::error::Draft;
use crate::lexer::Lexeme;
use crate::predict::{Progress, Readings, Track};
use crate::tables::END;

/// Each detour reads the input again, so their number is the constant in recovery's linear time.
/// Beyond it, a closer is supplied at the error.
const MAX_DETOURS: usize = 16;
/// Some are kept for the end of the input, where nothing else can tell which closer is lost.
const KEPT_FOR_THE_END: usize = 6;
/// Suspects within so many bytes of the likeliest are tried on the same detour.
const SPREAD: u32 = 2048;
/// The most tokens that a suspect is run for: those of a very long function.
const MAX_RUN: usize = 8192;
/// Where the error itself says that a closer is unmatched, a suspect need only parse for so long.
const TRUSTED_RUN: usize = 32;

pub struct Detour {
    suspects: Vec<Suspect>,
    /// The error as it was found, and its token.
    pub draft: Draft,
    pub found: Lexeme,
    /// Whether its one suspect is known to be right.
    is_settled: bool,
}

#[derive(Default)]
pub struct Plan {
    /// In the order of the input.
    pub detours: Vec<Detour>,
    /// For each detour so far, where its error and its likeliest suspect are.
    tried: Vec<[u32; 2]>,
}

impl Plan {
    /// Adds a detour, unless it has been tried or there have been too many.
    pub fn add(&mut self, suspects: &[Suspect], draft: &Draft, found: Lexeme) -> bool {
        let key = [found.start, suspects[0].after];
        let kept = if found.kind == END {
            0
        } else {
            KEPT_FOR_THE_END
        };
        if self.tried.len() + kept >= MAX_DETOURS || self.tried.contains(&key) {
            return false;
        }
        self.tried.push(key);
        let is_near = |suspect: &&Suspect| suspect.after.abs_diff(key[1]) <= SPREAD;
        let detour = Detour {
            suspects: suspects.iter().filter(is_near).copied().collect(),
            draft: draft.clone(),
            found,
            is_settled: false,
        };
        let at = (self.detours).partition_point(|other| other.start() <= detour.start());
        self.detours.insert(at, detour);
        true
    }
}

impl Detour {
    /// The offset at which recovery pauses.
    pub fn start(&self) -> u32 {
        let starts = self.suspects.iter().map(|suspect| suspect.after);
        starts.min().unwrap_or(0)
    }

    /// The edit of the first suspect that mends the error, with its place counted from `paused`.
    pub fn choose(
        &mut self,
        track: &mut Track<'_, '_>,
        vocabulary: &Vocabulary,
        paused: &Readings,
    ) -> Option<Finding> {
        let last = self.suspects.iter().map(|suspect| suspect.before).max()?;
        let (mut trail, mut readings) = (Vec::new(), paused.clone());
        while readings.state.offset <= last {
            trail.push(readings.clone());
            if track.advance(&mut readings) != Progress::Moved {
                break;
            }
        }
        trail.first()?;
        let mut course = Course::new(track, vocabulary, &trail);
        for suspect in self.suspects.clone() {
            for mut runner in course.runners_for(&suspect) {
                course.finish(&mut runner);
                let watermark = course.track.recognizer.watermark();
                if self.is_settled || self.mends(&mut course, &mut runner, &suspect) {
                    (self.suspects, self.is_settled) = (alloc::vec![suspect], true);
                    runner.candidate.reason = Reason::Unmatched(suspect);
                    runner.reached = usize::MAX;
                    return Some(Finding::new(&course, runner));
                }
                course.track.recognizer.rewind(watermark);
            }
        }
        None
    }

    fn mends(
        &self,
        course: &mut Course<'_, '_, '_>,
        runner: &mut Runner,
        suspect: &Suspect,
    ) -> bool {
        let is_trusted = match suspect.opener {
            Some(_) => self.found.kind == END,
            None => self.found.kind == suspect.closer.kind,
        };
        let mut beyond = 0;
        for _ in 0..if is_trusted { TRUSTED_RUN } else { MAX_RUN } {
            match course.step(runner) {
                Progress::Accepted => return true,
                Progress::Stuck => {
                    // Another closer may be lost, or the next mistake may be close.
                    let next = course.track.lexer.read_alone(runner.readings.state).lexeme;
                    return beyond > 1 || (next.kind == END && (is_trusted || beyond > 0));
                }
                Progress::Moved if beyond > MAX_EDIT => return true,
                Progress::Moved => {
                    beyond += usize::from(runner.readings.state.offset > self.found.start);
                }
            }
        }
        true
    }
}
