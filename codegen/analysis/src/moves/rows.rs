//! A row of the parse table, with the tokens grouped by their entry.

use crate::analysis::Analysis;
use crate::analysis::bnf::{NonterminalId, ProductionId};
use crate::analysis::table::{Cell, DecisionId};
use crate::grammar::TokenId;
use crate::index::Id;
use crate::lean::{CollectVec, StableSort};
use crate::token_set::TokenSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    Fail,
    Predict(ProductionId),
    Decide(DecisionId),
}

pub struct GroupedRow {
    /// The first is for the tokens that have no cell.
    pub groups: Vec<(TokenSet, Entry)>,
    group_of: Box<[u16]>,
}

impl GroupedRow {
    pub fn new(
        analysis: &Analysis,
        id: NonterminalId,
        all_tokens: &TokenSet,
        count: usize,
    ) -> Self {
        let (row, mut group_of) = (
            &analysis.table.rows[id],
            vec![0_u16; count].into_boxed_slice(),
        );
        let usual = analysis.fallback(id).map_or(Entry::Fail, Entry::Predict);
        let mut groups = vec![(all_tokens.clone(), usual)];
        let cells = row.cells.iter().map(|(&token, cell)| match *cell {
            Cell::Predict(production) => (token, Entry::Predict(production)),
            Cell::Look(decision) => (token, Entry::Decide(decision)),
            Cell::Conflict(_) => (token, Entry::Fail),
        });
        let forbidden = row.forbidden.iter().map(|token| (token, Entry::Fail));
        let mut others = cells
            .chain(forbidden)
            .filter(|cell| cell.1 != usual)
            .collect_vec();
        others.stable_sort_by_key(|cell| cell.1);
        for cells in others.chunk_by(|one, other| one.1 == other.1) {
            (cells.iter()).for_each(|cell| group_of[cell.0.index()] = groups.len() as u16);
            let tokens = cells.iter().map(|cell| cell.0).collect();
            groups[0].0.keep(&tokens, false);
            groups.push((tokens, cells[0].1));
        }
        Self { groups, group_of }
    }

    #[inline(always)]
    pub fn group_of(&self, token: TokenId) -> &(TokenSet, Entry) {
        &self.groups[self.group_of[token.0 as usize] as usize]
    }
}
