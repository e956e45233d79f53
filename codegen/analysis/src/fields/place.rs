//! Where a field is among a node's children.

use super::Field;
use crate::lean::{CollectVec, StableSort};

/// The twin of the runtime's `Place`.
pub enum Place {
    Front(usize),
    Back(usize),
    Leading(usize),
    Trailing(usize),
    /// The symbols' numbers, in order.
    Symbols(Vec<u16>),
    /// Only the alternative's pattern tells.
    Matched,
}

impl Place {
    /// The cheapest that will do. Counting from the back needs no index of the tree.
    pub fn of(field: &Field<'_>) -> Self {
        match (field.before, field.after) {
            (_, Some(after)) if field.is_trailing => Self::Trailing(after),
            (Some(before), _) if field.is_leading => Self::Leading(before),
            (_, Some(after)) => Self::Back(after),
            (Some(before), None) => Self::Front(before),
            _ if field.owns_symbols => {
                let mut symbols = field
                    .members
                    .iter()
                    .map(|symbol| symbol.number() as u16)
                    .collect_vec();
                symbols.stable_sort();
                Self::Symbols(symbols)
            }
            _ => Self::Matched,
        }
    }
}
