//! The table of moves, as `llano_layout::moves` lays it out.

pub use llano_layout::moves::{Code, Column, Kind, Purpose, Row, State, flag};
use llano_layout::moves::{Detail, MAX_LANDMARKS, Move};

use super::ring::{TokenId, TokenRef};
use crate::lexer::{FAULT, Lexed, UNDECIDED};

#[derive(Clone, Copy)]
pub struct MoveTable {
    /// For each state: where its shape begins, and where its moves do. The start rule returns to state 0.
    pub states: &'static [[u32; 2]],
    /// A shape has a byte for each *column*: each token, then a fault, an undecided token, and
    /// each token that `%insert ... before` names. The byte says which move of the row that column has.
    pub shapes: &'static [u8],
    /// As `Move` reads them.
    pub moves: &'static [[u32; 5]],
    /// As `Detail` reads them. Moves share them.
    pub details: &'static [[u16; 16]],
    /// The tags of the records that moves put out.
    pub runs: &'static [u16],
    /// Each start rule, and its state.
    pub starts: &'static [[u32; 2]],
    /// For races: lists of symbols, and the list that each state has left to read.
    pub links: &'static [[u32; 2]],
    pub state_links: &'static [u32],
    /// For each token, as `Kind` reads it.
    pub kinds: &'static [u16],
    /// As `Landmark` reads them, in the order of their productions.
    pub landmarks: &'static [[[u16; MAX_LANDMARKS]; 3]],
    /// The most marks that a state has open.
    pub marks_per_frame: u32,
}

impl MoveTable {
    #[inline(always)]
    pub(super) fn row(&self, state: State) -> Row {
        Row::unpack(self.states[state.0 as usize])
    }

    #[inline(always)]
    pub(super) fn get(&self, row: Row, column: Column) -> Move<'static> {
        row.get(self.shapes, self.moves, column)
    }

    #[inline(always)]
    pub(super) fn detail(&self, code: Code) -> Detail<'static> {
        Detail(&self.details[code.detail_index()])
    }

    pub(super) fn start(&self, nonterminal: u16) -> State {
        let own = (self.starts.iter()).find(|start| start[0] == nonterminal.into());
        State(own.unwrap_or(&self.starts[0])[1])
    }

    pub(super) fn link(&self, state: State) -> u32 {
        self.state_links.get(state.0 as usize).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(super) fn kind(&self, token: u16) -> Kind {
        Kind(self.kinds.get(usize::from(token)).copied().unwrap_or(0))
    }

    /// The link to a token, in a grammar with so many.
    #[inline]
    pub(super) fn link_to(&self, id: TokenId, tokens: u16, lexed: &Lexed) -> TokenRef {
        match (lexed.lexeme.kind, lexed.unless_inserted) {
            (FAULT, _) => TokenRef::to(id, Column::fault(tokens)),
            (UNDECIDED, FAULT) => TokenRef::to(id, Column::undecided(tokens)),
            (UNDECIDED, kind) => {
                TokenRef::unless_inserted(id, self.kind(kind).column_after_line(tokens), kind)
            }
            (kind, _) => TokenRef::to(id, Column(kind)),
        }
    }
}
