//! The entries for tokens, and their numbers. They lie in a ring whose size is a power of two.

use llano_layout::moves::Column;

use crate::lexer::LexState;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TokenId(pub u32);

impl TokenId {
    #[inline(always)]
    pub fn plus(self, count: u32) -> Self {
        Self(self.0.wrapping_add(count))
    }

    #[inline(always)]
    pub fn previous(self) -> Self {
        Self(self.0.wrapping_sub(1))
    }

    #[inline(always)]
    pub fn since(self, earlier: Self) -> u32 {
        self.0.wrapping_sub(earlier.0)
    }
}

/// A token's number with its column of the table, which the next move needs at once. For a token
/// that is not lexed yet, it holds the token before it, and which of that one's successors it is.
/// It also holds the token's kind, which differs from the column where `%insert` may put another before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TokenRef(u64);

impl TokenRef {
    const UNREAD: u64 = 1 << 63;
    const KIND_SHIFT: u32 = 48;

    #[inline(always)]
    pub fn to(id: TokenId, column: Column) -> Self {
        Self::unless_inserted(id, column, column.0)
    }

    /// To a token of this `kind`, before which `%insert` may put another.
    #[inline(always)]
    pub fn unless_inserted(id: TokenId, column: Column, kind: u16) -> Self {
        Self(u64::from(kind) << Self::KIND_SHIFT | u64::from(id.0) << 16 | u64::from(column.0))
    }

    /// If it is from [`unless_inserted`](Self::unless_inserted): the token where nothing is inserted.
    #[inline(always)]
    pub fn without_insertion(self) -> Option<Self> {
        let kind = ((self.0 & !Self::UNREAD) >> Self::KIND_SHIFT) as u16;
        (kind != self.column().0).then(|| Self::to(self.id(), Column(kind)))
    }

    #[inline(always)]
    pub fn unread(from: TokenId, is_past_brackets: bool) -> Self {
        Self(Self::to(from, Column(is_past_brackets.into())).0 | Self::UNREAD)
    }

    #[inline(always)]
    pub fn is_unread(self) -> bool {
        self.0 & Self::UNREAD != 0
    }

    #[inline(always)]
    pub fn id(self) -> TokenId {
        TokenId((self.0 >> 16) as u32)
    }

    #[inline(always)]
    pub fn column(self) -> Column {
        Column(self.0 as u16)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Token {
    /// The next token, and for an opening bracket the one after its closing bracket.
    pub successors: [TokenRef; 2],
    pub start: u32,
    pub end: u32,
    /// The entry before a token has the state before it and the link to it, and may be only for that.
    pub after: LexState,
}

#[derive(Clone, Copy)]
pub struct Ring<'r>(pub &'r [Token]);

impl<'r> Ring<'r> {
    /// Spares each `get` its test.
    #[inline(always)]
    pub fn checked(self) -> Self {
        assert!(!self.0.is_empty());
        self
    }

    #[inline(always)]
    pub fn get(self, id: TokenId) -> &'r Token {
        &self.0[id.0 as usize & (self.0.len() - 1)]
    }
}
