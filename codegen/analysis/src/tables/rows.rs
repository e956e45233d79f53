//! The parse table as arrays, for everything but the engine that hashes.
//!
//! A row is its distinct entries and a *shape*, which says for each token which of them it has.
//! Rows share their shapes, as the tiers of an expression do.

use llano_layout::parse_table::Row;

use crate::lean::{HashMap, PushEach};

pub struct Rows {
    pub rows: Vec<[u32; 2]>,
    pub shapes: Vec<u8>,
    pub entries: Vec<u16>,
}

impl Rows {
    /// `cells` are a nonterminal, a token and an entry each, in the order of the nonterminals.
    pub fn new(cells: &[(u16, u16, u16)], nonterminals: usize, tokens: usize) -> Self {
        // The empty rows have the first shape.
        let mut all = Self {
            rows: vec![[0, 0]; nonterminals],
            shapes: vec![0; tokens],
            entries: Vec::new(),
        };
        let mut known = HashMap::new();
        for row in cells.chunk_by(|one, other| one.0 == other.0) {
            let (first, mut numbers, mut ranks) = (
                all.entries.len() as u32,
                HashMap::new(),
                vec![0_u16; tokens],
            );
            for &(_, token, entry) in row {
                ranks[usize::from(token)] = *numbers.entry(entry).or_insert_with(|| {
                    all.entries.push(entry);
                    (all.entries.len() - first as usize) as u16
                });
            }
            let is_wide = numbers.len() > usize::from(u8::MAX);
            let shape = *known.entry(ranks).or_insert_with_key(|ranks| {
                let start = all.shapes.len() as u32;
                all.shapes.push_each(Row::shape_bytes(ranks, is_wide));
                start
            });
            all.rows[usize::from(row[0].0)] = Row {
                shape,
                is_wide,
                first_entry: first,
            }
            .pack();
        }
        debug_assert!(cells.iter().all(|&(id, token, entry)| {
            let index =
                Row::unpack(all.rows[usize::from(id)]).entry_index(&all.shapes, tokens, token);
            matches!(index, Some(index) if all.entries[index] == entry)
        }));
        all
    }
}
