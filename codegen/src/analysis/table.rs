//! The parse table: for a nonterminal and the next token, the production to use.

use std::collections::BTreeMap;

use super::bnf::{Bnf, NonterminalId, ProductionId};
use super::lookahead::Lookahead;
use super::sets::Sets;
use super::settle::Settler;
use crate::grammar::{Grammar, TokenId};
use crate::index::{IndexVec, id};
use crate::token_set::TokenSet;

/// The most cells that a table may have.
pub const MAX_CELLS: usize = 1_000_000;

id!(DecisionId);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    Predict(ProductionId),
    /// The token after this one decides.
    Look(DecisionId),
    /// Nothing chooses between these.
    Conflict(Vec<ProductionId>),
}

/// What to do for each further token. It holds no conflicts.
pub type Decision = Vec<(TokenId, Cell)>;

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub cells: BTreeMap<TokenId, Cell>,
    /// Tokens that have no cell only because `%nonassoc` or precedence rules them out.
    pub forbidden: TokenSet,
    /// Whether lookahead has run out of budget on one of its conflicts.
    pub is_unfinished: bool,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub rows: IndexVec<NonterminalId, Row>,
    pub decisions: IndexVec<DecisionId, Decision>,
}

impl Table {
    /// Fills a cell from PREDICT, then lets the declarations and `depth` tokens of lookahead
    /// settle those with several productions. Returns `None` beyond [`MAX_CELLS`].
    pub(super) fn new(
        grammar: &Grammar,
        bnf: &Bnf,
        sets: &Sets,
        settler: &mut Settler<'_>,
        depth: usize,
    ) -> Option<Self> {
        let mut lookahead = Lookahead::new(grammar, bnf, sets, depth);
        let mut rows = IndexVec::default();
        let mut size = 0;
        for (id, nonterminal) in bnf.nonterminals.entries() {
            let mut candidates: BTreeMap<TokenId, Vec<ProductionId>> = BTreeMap::new();
            let mut possible = TokenSet::default();
            for &production in &nonterminal.productions {
                possible.add_all(&sets.next_tokens(id, &bnf.productions[production].symbols));
                for token in sets.predict(bnf, production).iter() {
                    candidates.entry(token).or_default().push(production);
                    size += 1;
                }
            }
            if size > MAX_CELLS {
                return None;
            }
            candidates.retain(|&token, productions| {
                settler.narrow(bnf, sets, token, productions);
                !productions.is_empty()
            });
            let cells = lookahead.cells(&candidates);
            let forbidden = lookahead
                .with_soft_keywords(possible)
                .iter()
                .filter(|token| !cells.contains_key(token))
                .collect();
            rows.push(Row {
                cells,
                forbidden,
                is_unfinished: std::mem::take(&mut lookahead.has_run_out),
            });
        }
        Some(Self {
            rows,
            decisions: lookahead.decisions,
        })
    }

    /// The productions that a cell can lead to, in order.
    pub fn productions_in(&self, cell: &Cell) -> Vec<ProductionId> {
        let mut productions = match cell {
            Cell::Predict(production) => vec![*production],
            Cell::Conflict(productions) => productions.clone(),
            Cell::Look(id) => self.decisions[*id]
                .iter()
                .flat_map(|(_, next)| self.productions_in(next))
                .collect(),
        };
        productions.sort();
        productions.dedup();
        productions
    }

    /// How many tokens the parser looks at, at most, in this cell.
    pub fn depth_of(&self, cell: &Cell) -> usize {
        match cell {
            Cell::Look(id) => {
                1 + self.decisions[*id]
                    .iter()
                    .map(|(_, next)| self.depth_of(next))
                    .max()
                    .unwrap_or(0)
            }
            _ => 1,
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = (NonterminalId, TokenId, &Cell)> {
        self.rows.entries().flat_map(|(id, row)| {
            row.cells
                .iter()
                .map(move |(&token, cell)| (id, token, cell))
        })
    }

    pub fn has_conflicts(&self) -> bool {
        self.cells()
            .any(|(_, _, cell)| matches!(cell, Cell::Conflict(_)))
    }
}
