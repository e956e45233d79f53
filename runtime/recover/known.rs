//! Matches the alternatives of `%error` against the text around an error.
//!
//! In the table such an alternative stands between two *gates*, tokens that no text gives. To try
//! it is to supply the first gate at a place of the trail, read on, and supply the second.

use core::ops::Range;

use super::course::Course;
use super::runner::CONVINCING;
use crate::predict::Progress;
use crate::tables::{Shape, Tables};

/// The most tokens of a known mistake. Each is tried as its end.
const MAX_LENGTH: usize = 256;

pub struct KnownMistake {
    pub gates: [u16; 2],
    /// The place of the trail at which it begins, and the tokens from there to its end.
    pub at: usize,
    pub tokens: usize,
    pub span: Range<usize>,
    /// How far past the error the parse then gets, up to a convincing distance.
    pub reached: usize,
}

/// The gates are the last tokens: the exit that all share, and then the entries.
pub fn has_known_mistakes(tables: &Tables) -> bool {
    (tables.tokens.last()).is_some_and(|last| last.shape == Shape::EntersMistake)
}

impl Course<'_, '_, '_> {
    /// The one after which the parse gets furthest. Of several, the first alternative and its longest match.
    pub fn known_mistake(&mut self) -> Option<KnownMistake> {
        let tokens = self.track.tables.tokens;
        has_known_mistakes(self.track.tables).then_some(())?;
        let exit = tokens
            .iter()
            .rposition(|it| it.shape != Shape::EntersMistake)? as u16;
        let mut best: Option<KnownMistake> = None;
        for entry in exit + 1..tokens.len() as u16 {
            for at in 0..=self.error {
                let mut inside = self.start(at);
                if !self.track.insert(&mut inside.readings, entry) {
                    continue;
                }
                for tokens in 0..MAX_LENGTH {
                    let mut after = inside.clone();
                    if self.track.insert(&mut after.readings, exit) {
                        self.run(&mut after, CONVINCING + 1);
                        let reached = after.reached.min(CONVINCING + 1);
                        let end = inside.readings.state.offset as usize;
                        if reached > best.as_ref().map_or(0, |best| best.reached) {
                            best = Some(KnownMistake {
                                gates: [entry, exit],
                                at,
                                tokens,
                                span: end.min(self.next[at].lexeme.start as usize)..end,
                                reached,
                            });
                        }
                    }
                    if self.step(&mut inside) != Progress::Moved {
                        break;
                    }
                }
            }
        }
        best
    }
}
