//! Keeps lists in step where a broken element is left out of one.
//!
//! In `(keys@NAME '=' values@expr)*`, a key must go when its value does. In `term (op term)*`, an
//! operator goes with the term after it.

use alloc::vec;
use alloc::vec::Vec;

use super::build::{Builder, Frame, Gap};

/// A list that grows in step with others.
pub trait Column {
    fn length(&self) -> usize;
    fn retain(&mut self, keep: &mut dyn FnMut() -> bool);
}

impl<T> Column for Option<Vec<T>> {
    fn length(&self) -> usize {
        self.as_ref().map_or(0, Vec::len)
    }

    fn retain(&mut self, keep: &mut dyn FnMut() -> bool) {
        self.iter_mut().for_each(|list| list.retain(|_| keep()));
    }
}

impl Builder<'_> {
    /// Each of `columns` has the number of its field.
    #[inline(always)]
    pub fn align(&mut self, frame: &Frame, columns: &mut [(u16, &mut dyn Column)]) {
        if self.gaps.len() > frame.gaps {
            align(&self.gaps[frame.gaps..], columns);
        }
    }
}

#[cold]
fn align(gaps: &[Gap], columns: &mut [(u16, &mut dyn Column)]) {
    // For each column, whether each of its children has given an element.
    let built = columns.iter().map(|(field, column)| {
        let own = gaps.iter().filter(|gap| gap.field == *field);
        let mut built = vec![true; column.length() + own.clone().count()];
        own.for_each(|gap| built[gap.index] = false);
        built
    });
    let built: Vec<_> = built.collect();
    let rows = built.iter().map(Vec::len).max().unwrap_or(0);
    // A column that is one shorter stands between the rows. Any other is not in step after all.
    let is_in_step = |built: &Vec<bool>| rows - built.len() <= 1;
    let mut is_kept = vec![true; rows];
    for built in built.iter().filter(|built| is_in_step(built)) {
        let own_rows = &mut is_kept[rows - built.len()..];
        own_rows
            .iter_mut()
            .zip(built)
            .for_each(|(kept, built)| *kept &= built);
    }
    let first = is_kept.iter().position(|&kept| kept);
    for ((_, column), built) in columns.iter_mut().zip(&built) {
        if is_in_step(built) {
            let offset = rows - built.len();
            let mut own_rows = (offset..rows).filter(|row| built[row - offset]);
            let keeps = |row: usize| is_kept[row] && (offset == 0 || Some(row) != first);
            column.retain(&mut || own_rows.next().is_some_and(keeps));
        }
    }
}
