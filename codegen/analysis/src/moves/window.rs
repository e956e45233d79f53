//! The lookahead tokens that a move is computed for.
//!
//! A move is simulated for one *sample* of the token that its state looks at. Each test of that token
//! narrows its *class* to the tokens with the same answer, so the move holds for the whole class. A
//! row then takes one simulation for each distinct move, and not one for each token.

use llano_layout::moves::{Column, Kind};

use crate::grammar::{Grammar, TokenId};
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

/// The step from one token of a window to the next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Advance {
    Next,
    /// From an opening bracket to the token after its closing one.
    PastBrackets,
}

#[derive(Clone)]
pub struct Peeked {
    pub class: TokenSet,
    pub sample: TokenId,
    /// How it was reached from the one before.
    pub advance: Advance,
    /// Whether the sample is a name, a number or the like, and so worth moves of its own.
    pub is_common: bool,
}

/// The next token of the input comes first.
pub struct Window<'a> {
    /// The tokens that earlier states have looked at. Their classes are frozen.
    pub earlier: &'a [Peeked],
    /// The token that the present state looks at.
    pub last: Option<Peeked>,
}

impl Window<'_> {
    pub const EMPTY: Self = Self {
        earlier: &[],
        last: None,
    };

    #[inline(always)]
    pub fn get(&self, position: usize) -> Option<&Peeked> {
        if position < self.earlier.len() {
            Some(&self.earlier[position])
        } else if position == self.earlier.len() {
            self.last.as_ref()
        } else {
            None
        }
    }

    /// Whether the token at `position` is in `set`. This narrows the last class, and gives `None` for a
    /// frozen class that is only partly in `set`.
    pub fn is_in(&mut self, position: usize, set: &TokenSet) -> Option<bool> {
        if position < self.earlier.len() {
            let Peeked { class, sample, .. } = &self.earlier[position];
            let is_in = set.contains(*sample);
            return if class.is_all(set, is_in) {
                Some(is_in)
            } else {
                None
            };
        }
        let Peeked { class, sample, .. } = self.last.as_mut()?;
        let is_in = set.contains(*sample);
        class.keep(set, is_in);
        Some(is_in)
    }
}

/// A row has a *column* for each token, and then for what the lexer gives in place of one.
pub struct Columns {
    tokens: u16,
    /// The first column that is no token.
    pub fault: TokenId,
    /// The tokens that `%insert ... before` names, in order. Each has a second column, for where the
    /// insertion may apply.
    pub after_insertion: Vec<TokenId>,
    pub inserted: TokenId,
}

impl Columns {
    pub fn new(grammar: &Grammar) -> Self {
        let insertion = grammar.lexicon.insertion.as_ref();
        let before = insertion.iter().flat_map(|insertion| &insertion.before);
        let tokens = grammar.tokens.len() as u16;
        Self {
            tokens,
            fault: TokenId(Column::fault(tokens).0.into()),
            after_insertion: before.copied().collect::<TokenSet>().iter().collect_vec(),
            inserted: insertion.map_or(TokenId::END, |insertion| insertion.token),
        }
    }

    pub fn count(&self) -> usize {
        Column::after_insertion(self.tokens, self.after_insertion.len() as u16)
            .0
            .into()
    }

    /// The token's entry in the table's `kinds`.
    pub fn kind(&self, token: TokenId, brackets: &[[TokenId; 2]]) -> u16 {
        let column = match self.after_insertion.binary_search(&token) {
            Ok(index) => Column::after_insertion(self.tokens, index as u16),
            Err(_) => Column(token.0 as u16),
        };
        let pair = brackets.iter().find(|pair| pair.contains(&token));
        Kind::pack(column, pair.map(|pair| pair[0] == token)).0
    }

    /// The token of a column in which `%insert` may come first.
    pub fn unless_inserted(&self, column: TokenId) -> Option<TokenId> {
        let index = Column(column.0 as u16).insertion_index(self.tokens)?;
        self.after_insertion.get(usize::from(index)).copied()
    }
}
