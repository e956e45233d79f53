//! The automata that give each child of a node its field, for typed views and actions.

/// A child's *symbol* is its token's number, or this plus its rule's.
pub const RULE: u16 = 0x8000;
/// In the patterns of owned types, the symbols from this one up to [`RULE`] number the *tiers*: the
/// sets of symbols that a rule which collapses can leave in its place.
pub const TIER: u16 = 0x2000;
/// In a pattern to print by, this stands for `%adjacent`.
pub const ADJACENT: u16 = crate::token::UNDECIDED;
/// The field of a child that is in none. A state has 14 bits for a field.
pub const NO_FIELD: u16 = 0x3FFF;

/// A state of a nondeterministic automaton over the children of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Child {
        symbol: u16,
        field: u16,
    },
    /// Goes on to the next state, or failing that to this one.
    Fork(usize),
    Jump(usize),
}

impl State {
    #[inline]
    pub fn encode(self) -> u32 {
        match self {
            Self::Child { symbol, field } => (field as u32) << 18 | (symbol as u32) << 2,
            Self::Fork(target) => (target as u32) << 2 | 1,
            Self::Jump(target) => (target as u32) << 2 | 2,
        }
    }

    #[inline]
    pub fn decode(code: u32) -> Self {
        match code & 3 {
            0 => Self::Child {
                symbol: (code >> 2) as u16,
                field: (code >> 18) as u16,
            },
            1 => Self::Fork(code as usize >> 2),
            _ => Self::Jump(code as usize >> 2),
        }
    }
}
