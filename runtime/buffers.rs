//! Memory that one parse leaves to the next.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};

use crate::engine::{Keepsake, Verdict};
use crate::error::Error;
use crate::input::Input;
use crate::language::{AnyLanguage, Source};
use crate::parser::{MAX_SIZE, Parser};
use crate::tree::Tree;
use crate::tree::builder::{Builder, ColdState};
use crate::tree::record::Record;

/// Memory for [`Parser::parse_in`]. It serves any grammar, and stays as large as the largest parse
/// has made it.
///
/// ```
/// # use llano::{json, Buffers};
/// let (mut buffers, mut nodes) = (Buffers::default(), 0);
/// for line in "[1, 2]\n{}\ntrue".lines() {
///     let tree = json::parser().parse_in(line, &mut buffers)?;
///     nodes += tree.node_count();
///     buffers.recycle(tree);
/// }
/// assert_eq!(nodes, 15);
/// # Ok::<(), json::Error>(())
/// ```
#[derive(Default)]
pub struct Buffers {
    records: Vec<Record>,
    keepsake: Keepsake,
}

impl Buffers {
    /// Keeps the memory of a tree that is no longer needed, for the next one.
    #[inline]
    pub fn recycle<L, S: Source + ?Sized>(&mut self, tree: Tree<'_, L, S>) {
        if tree.store.records.capacity() > self.records.capacity() {
            self.records = tree.store.records;
        }
    }
}

impl Debug for Buffers {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Buffers").finish_non_exhaustive()
    }
}

impl<L: AnyLanguage> Parser<L> {
    /// [`parse`](Self::parse) in the memory of `buffers`, which saves allocating it for each of many
    /// inputs. The tree holds all the memory of the last one that was recycled.
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn parse_in<'a>(
        &self,
        text: &'a str,
        buffers: &mut Buffers,
    ) -> Result<Tree<'a, L>, Error<L>> {
        let (input, mut cold) = (Input::Text(text), ColdState::new(text.len()));
        cold.keepsake = Some(buffers.keepsake.take());
        let builder = Builder::reusing(core::mem::take(&mut buffers.records), &mut cold);
        let (builder, verdict) = self.run(input, builder);
        let records = builder.abandon();
        buffers.keepsake = cold.keepsake.take().flatten();
        let stored = match verdict == Verdict::Accepted && records.len() <= MAX_SIZE {
            true => Ok(self.new_store(records, cold)),
            false => Err(self.failure(input, verdict, records, cold)),
        };
        self.tree_of(stored, text, input)
    }
}
