//! The productions, and the table that predicts one from a nonterminal and a token.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(u16),
    Nonterminal(u16),
    /// Pushes a mark at the present end of the output.
    Open,
    /// Makes a node of this alternative from everything since the top mark.
    Close(u16),
    /// Drops the top mark.
    Pop,
}

impl Symbol {
    /// In a list of links, this one symbol stands for a whole run of markers.
    pub const BOUNDARY: Self = Self::Pop;

    /// The kind is in the low three bits, and the number above them.
    #[inline]
    pub const fn encode(self) -> u32 {
        match self {
            Self::Token(number) => (number as u32) << 3,
            Self::Nonterminal(number) => (number as u32) << 3 | 1,
            Self::Close(number) => (number as u32) << 3 | 2,
            Self::Open => 3,
            Self::Pop => 4,
        }
    }

    #[inline]
    pub fn decode(code: u32) -> Self {
        let number = (code >> 3) as u16;
        match code & 7 {
            0 => Self::Token(number),
            1 => Self::Nonterminal(number),
            2 => Self::Close(number),
            3 => Self::Open,
            _ => Self::Pop,
        }
    }

    #[inline]
    pub fn is_marker(self) -> bool {
        !matches!(self, Self::Token(_) | Self::Nonterminal(_))
    }
}

/// The link that stands for the empty list. Any other is `[symbol, next link]`.
pub const EMPTY_LINK: u32 = 0;

/// A nonterminal's completion is its shortest production, or this plus the rule to report missing.
pub const MISSING_RULE: u32 = 1 << 16;

/// A nonterminal's row, as its distinct entries and a *shape*. The shape has a byte for each token:
/// the *rank* of its entry, from 1, or zero for an empty cell. Rows share their shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    /// Where its shape begins in the array of shapes.
    pub shape: u32,
    /// Whether it has more than 255 entries. The high bytes of the ranks then follow the low ones.
    pub is_wide: bool,
    /// Where its entries begin in the array of entries.
    pub first_entry: u32,
}

impl Row {
    const WIDE: u32 = 1 << 31;

    #[inline]
    pub fn pack(self) -> [u32; 2] {
        let wide = if self.is_wide { Self::WIDE } else { 0 };
        [self.shape | wide, self.first_entry]
    }

    #[inline(always)]
    pub fn unpack([shape, first_entry]: [u32; 2]) -> Self {
        Self {
            shape: shape & !Self::WIDE,
            is_wide: shape & Self::WIDE != 0,
            first_entry,
        }
    }

    /// The bytes of the shape in which the tokens have these ranks.
    #[inline]
    pub fn shape_bytes(ranks: &[u16], is_wide: bool) -> impl Iterator<Item = u8> {
        let high = if is_wide { ranks } else { &[] };
        let low = ranks.iter().map(|&rank| rank as u8);
        low.chain(high.iter().map(|&rank| (rank >> 8) as u8))
    }

    /// Where the entry for `token` is, unless its cell is empty. The grammar has `width` tokens.
    #[inline(always)]
    pub fn entry_index(self, shapes: &[u8], width: usize, token: u16) -> Option<usize> {
        if token as usize >= width {
            return None;
        }
        let at = self.shape as usize + token as usize;
        let mut rank = shapes[at] as usize;
        if self.is_wide {
            rank += (shapes[at + width] as usize) << 8;
        }
        Some(self.first_entry as usize + rank.checked_sub(1)?)
    }
}
