//! How far an engine goes back to race, once a guess has proved wrong.
//!
//! It races from its last checkpoint up to the place of the failure. If that fails too, the wrong
//! guess was earlier, and it goes four times as far back. So a wrong guess costs in proportion to
//! the text that it took to show, and nothing backtracks exponentially.

/// An offset from which nothing is guessed.
pub const NEVER: u32 = u32::MAX;
/// In bytes. Racing a few lines again is always better than a new start, after which guessing may
/// begin only twice as far on.
pub const NEAR: u32 = 512;
/// Guessing ends for good once it has had more than the input so far read again, and besides that
/// sixteen near retreats, so that a few wrong guesses at the start do not end it.
const FREE_REREADING: u64 = 16 * NEAR as u64;
/// The steps that the bytes of a retreat pay for already: a stack of fifty rules, with their markers.
const USUAL_UNDONE: usize = 200;

pub struct Rereading {
    /// Choices before this offset are raced.
    pub from: u32,
    /// Where the last retreat led, unless the parser has got on since.
    retreated_to: Option<u32>,
    reread: u64,
}

impl Rereading {
    #[inline]
    pub fn new(from: u32) -> Self {
        Self {
            from,
            retreated_to: None,
            reread: 0,
        }
    }

    #[inline]
    pub fn note_progress(&mut self) {
        self.retreated_to = None;
    }

    /// Going back has undone so many of an engine's steps. They count as bytes, since one token
    /// may end any number of rules, as the `;` does in `if (a) f(); else if (a) f(); else f();`.
    #[inline]
    pub fn note_undone(&mut self, steps: usize) {
        self.reread += steps.saturating_sub(USUAL_UNDONE) as u64;
    }

    /// The last offset to race from, after a failure on text before `reached`.
    pub fn goal(&mut self, reached: u32) -> u32 {
        self.from = self.from.max(reached);
        self.retreated_to.map_or(self.from, |last| {
            last.saturating_sub((self.from - last).saturating_mul(3))
        })
    }

    /// The checkpoint if it is worth racing from, or else the offset to guess from in a new start.
    pub fn go_back<T>(
        &mut self,
        checkpoint: Option<T>,
        offset_of: impl Fn(&T) -> u32,
    ) -> Result<T, u32> {
        // The further back it is, the likelier that the input is wrong, which only a restart shows.
        let is_near = |checkpoint: &T| self.from - offset_of(checkpoint) <= NEAR.max(self.from / 4);
        let checkpoint = checkpoint.filter(is_near).ok_or(self.from)?;
        debug_assert!(offset_of(&checkpoint) <= self.from);
        self.reread += u64::from(self.from - offset_of(&checkpoint));
        if self.reread > u64::from(self.from) + FREE_REREADING {
            return Err(NEVER);
        }
        self.retreated_to = Some(offset_of(&checkpoint));
        Ok(checkpoint)
    }
}
