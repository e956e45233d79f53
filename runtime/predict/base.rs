//! A copy of an engine's stack, for the recogniser to stand on.
//!
//! The engine says how far down its stack has been since the last copy, so keeping the copy costs
//! a constant for each frame that is pushed, however deep the stack is.

use alloc::vec::Vec;

use crate::tables::Symbol;

/// Stands for a run of markers. One is enough to tell that a node may begin or end there.
pub const BOUNDARY: Symbol = Symbol::BOUNDARY;

#[derive(Default)]
pub struct Base {
    /// The top is last.
    pub symbols: Vec<Symbol>,
    /// For each of the engine's frames, the symbols below it.
    heights: Vec<u32>,
    /// The engine's frames below this are the ones that were copied.
    unchanged: usize,
}

impl Base {
    /// The engine's stack is down to so many frames.
    #[inline(always)]
    pub fn shrink_to(&mut self, frames: usize) {
        self.unchanged = self.unchanged.min(frames);
    }

    /// Copies a stack whose frames are single symbols.
    pub fn copy_symbols(&mut self, stack: &[Symbol]) {
        self.copy(stack.len(), |base, frame| base.push(stack[frame]));
    }

    /// Copies a stack whose frames are lists in `links`, with the list `top` above them.
    pub fn copy_lists(
        &mut self,
        links: &[[u32; 2]],
        frames: usize,
        list_of: impl Fn(usize) -> u32,
        top: u32,
    ) {
        self.copy(frames + 1, |base, frame| {
            let mut link = if frame < frames { list_of(frame) } else { top };
            let bottom = base.symbols.len();
            while link != 0 {
                let [symbol, next] = links[link as usize];
                base.symbols.push(Symbol::decode(symbol));
                link = next;
            }
            if base.symbols[..bottom].last() == Some(&BOUNDARY) && base.symbols.len() > bottom {
                base.symbols.pop_if(|last| *last == BOUNDARY);
            }
            base.symbols[bottom..].reverse();
        });
        self.unchanged = frames;
    }

    fn copy(&mut self, frames: usize, mut push_frame: impl FnMut(&mut Self, usize)) {
        if let Some(&height) = self.heights.get(self.unchanged) {
            self.symbols.truncate(height as usize);
            self.heights.truncate(self.unchanged);
        }
        for frame in self.heights.len()..frames {
            self.heights.push(self.symbols.len() as u32);
            push_frame(self, frame);
        }
        debug_assert_eq!(
            self.heights.len(),
            frames,
            "the engine has reported each pop"
        );
        self.unchanged = frames;
    }

    fn push(&mut self, symbol: Symbol) {
        if !symbol.is_marker() {
            self.symbols.push(symbol);
        } else if self.symbols.last() != Some(&BOUNDARY) {
            self.symbols.push(BOUNDARY);
        }
    }

    /// How many of the engine's frames hold the first `height` symbols.
    pub fn frames_up_to(&self, height: usize) -> usize {
        self.heights
            .partition_point(|&below| (below as usize) < height)
    }
}
