//! Lets recovery pass over the text that an edit has not touched.
//!
//! A *stretch* is some turns of one loop, such as a few statements of a block, with three properties.
//! There is one thread before and after it, with the loop on top. No reading in between has looked
//! below the loop, so its parse is the same in any context. And the text that it has looked at is known.
//!
//! So wherever the recogniser has one thread at that place and that loop, it can *pass* the stretch
//! and leave its stack as it is. That holds within a race too, and behind a lost bracket. When the
//! builder comes there, it copies the stretch's records from the earlier tree. Recovery runs from
//! the top each time, and what it decides does not depend on what it passes.
//!
//! | Module | Job |
//! |---|---|
//! | `stretch` | what is kept from one parse to the next, and what an edit does to it |
//! | `finder` | finds new stretches; `recover/passing.rs` passes the old |
//! | `recorder` | notes what the new do to the engine; `recover/copying.rs` copies the old |

mod finder;
mod recorder;
mod stretch;

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use crate::lexer::LexState;
use crate::tree::store::Store;
use finder::Finder;
pub use finder::Found;
pub use recorder::Recording;
pub use stretch::{Stretch, Stretches};

/// The parse before an edit.
#[derive(Clone, Copy)]
pub struct Earlier<'e> {
    pub store: &'e Store,
    /// Those that the edit has left.
    pub stretches: &'e Stretches,
}

/// An earlier stretch that the recogniser has passed, and the builder has not.
pub struct Pass {
    pub index: usize,
    pub from: LexState,
    pub to: LexState,
}

pub struct Reuse<'e> {
    pub earlier: Earlier<'e>,
    pub finder: Finder,
    pub passes: VecDeque<Pass>,
    /// New stretches that the builder has not begun. It sorts them, with the first last.
    pub found: Vec<Found>,
    pub is_sorted: bool,
    /// Those that it is in, the innermost last.
    pub recordings: Vec<Recording>,
    /// The stretches of the new tree.
    pub kept: Vec<Stretch>,
    /// Whether the parse has met a limit, at which it could differ from one that passes nothing.
    pub has_met_limit: bool,
}

impl<'e> Reuse<'e> {
    pub fn new(earlier: Earlier<'e>) -> Self {
        Self {
            earlier,
            finder: Finder::default(),
            passes: VecDeque::new(),
            found: Vec::new(),
            is_sorted: true,
            recordings: Vec::new(),
            kept: Vec::with_capacity(earlier.stretches.all().len()),
            has_met_limit: false,
        }
    }

    /// The stretches of the new tree, unless the parse has met a limit.
    pub fn finish(self) -> Option<Stretches> {
        (!self.has_met_limit).then(|| Stretches::new(self.kept))
    }
}
