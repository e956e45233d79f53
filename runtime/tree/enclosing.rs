//! The index that finds the lowest common ancestor of two nodes in logarithmic time.
//!
//! Each node follows its subtree, so that ancestor is the first record from the right node on whose
//! subtree begins at or before the left one. A tree of minima steps over the records that do not.

use alloc::vec::Vec;

use super::record::Record;

/// The index has an entry for every `FAN_OUT - 1` records, and a search reads up to twice `FAN_OUT`
/// entries on each level. With 32 that is a bit for each record, and at most seven levels.
const FAN_OUT: usize = 32;

/// Level 0 is the first record of each node's subtree, and is not stored. Each further level has
/// the minimum of every [`FAN_OUT`] entries of the level below.
pub struct Enclosing(Vec<Vec<u32>>);

impl Enclosing {
    pub fn new(records: &[Record]) -> Self {
        let mut index = Self(Vec::new());
        let mut length = records.len();
        while length > FAN_OUT {
            let below = index.0.len();
            length = length.div_ceil(FAN_OUT);
            let minima = (0..length).filter_map(|block| {
                let entries = index.rest_of_block(records, below, block * FAN_OUT);
                entries.map(|(_, first)| first).min()
            });
            index.0.push(minima.collect());
        }
        index
    }

    /// The entries of `level` from `start` to the end of its block, with their numbers.
    fn rest_of_block(
        &self,
        records: &[Record],
        level: usize,
        start: usize,
    ) -> impl Iterator<Item = (usize, u32)> {
        (start..(start / FAN_OUT + 1) * FAN_OUT).map_while(move |at| {
            let first = match level.checked_sub(1) {
                None => records.get(at)?.first(at as u32),
                Some(stored) => *self.0[stored].get(at)?,
            };
            Some((at, first))
        })
    }

    pub fn find(&self, records: &[Record], left: u32, right: u32) -> Option<u32> {
        let (mut level, mut start) = (0, right as usize);
        loop {
            let mut entries = self.rest_of_block(records, level, start);
            match entries.find(|&(_, first)| first <= left) {
                Some((node, _)) if level == 0 => return Some(node as u32),
                Some((block, _)) => (level, start) = (level - 1, block * FAN_OUT),
                None if level == self.0.len() => return None,
                None => (level, start) = (level + 1, start / FAN_OUT + 1),
            }
        }
    }
}
