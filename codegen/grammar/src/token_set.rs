//! Sets of tokens, as bits.

use crate::grammar::TokenId;
use crate::index::Id;
use crate::lean::CollectVec;

/// The last word is never zero, so equal sets compare and hash alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet {
    words: Vec<u64>,
}

impl TokenSet {
    /// Returns whether the set grew.
    pub fn insert(&mut self, token: TokenId) -> bool {
        let is_new = !self.contains(token);
        let word = token.index() / 64;
        if self.words.len() <= word {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= 1 << (token.index() % 64);
        is_new
    }

    /// Returns whether the set grew.
    pub fn add_all(&mut self, other: &Self) -> bool {
        if self.words.len() < other.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        let mut grew = false;
        for (mine, theirs) in self.words.iter_mut().zip(&other.words) {
            grew |= theirs & !*mine != 0;
            *mine |= theirs;
        }
        grew
    }

    pub fn contains(&self, token: TokenId) -> bool {
        self.words
            .get(token.index() / 64)
            .is_some_and(|word| word >> (token.index() % 64) & 1 == 1)
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.words
            .iter()
            .zip(&other.words)
            .any(|(mine, theirs)| mine & theirs != 0)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self::trimmed(
            self.words
                .iter()
                .zip(&other.words)
                .map(|(mine, theirs)| mine & theirs)
                .collect_vec(),
        )
    }

    fn trimmed(words: Vec<u64>) -> Self {
        let mut set = Self { words };
        set.trim();
        set
    }

    fn trim(&mut self) {
        while let [.., 0] = self.words[..] {
            self.words.pop();
        }
    }

    /// Keeps the tokens that are in `other`, or else those that are not. The loop is plain, since
    /// an unoptimised build script runs it a million times.
    pub fn keep(&mut self, other: &Self, inside: bool) {
        let (mine, theirs, mut index) = (&mut self.words[..], &other.words[..], 0);
        while index < mine.len() {
            let word = if index < theirs.len() {
                theirs[index]
            } else {
                0
            };
            mine[index] &= if inside { word } else { !word };
            index += 1;
        }
        self.trim();
    }

    /// Whether [`keep`](Self::keep) would change nothing.
    pub fn is_all(&self, other: &Self, inside: bool) -> bool {
        let (mine, theirs, mut index) = (&self.words[..], &other.words[..], 0);
        while index < mine.len() {
            let word = if index < theirs.len() {
                theirs[index]
            } else {
                0
            };
            if mine[index] & if inside { !word } else { word } != 0 {
                return false;
            }
            index += 1;
        }
        true
    }

    pub fn first(&self) -> Option<TokenId> {
        let index = self.words.iter().position(|&word| word != 0)?;
        Some(TokenId::new(
            index * 64 + self.words[index].trailing_zeros() as usize,
        ))
    }

    /// A bit for each token, from the lowest bit of the first word on.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn difference(&self, other: &Self) -> Self {
        let theirs = other.words.iter().chain(std::iter::repeat(&0));
        Self::trimmed(
            self.words
                .iter()
                .zip(theirs)
                .map(|(mine, theirs)| mine & !theirs)
                .collect_vec(),
        )
    }

    /// The tokens that are in more than one of `sets`.
    pub fn shared_among(sets: &[Self]) -> Self {
        let (mut seen, mut shared) = (Self::default(), Self::default());
        for set in sets {
            if set.intersects(&seen) {
                shared.add_all(&set.intersection(&seen));
            }
            seen.add_all(set);
        }
        shared
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// The tokens in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> {
        Members {
            words: &self.words,
            next_word: 0,
            bits: 0,
        }
    }
}

struct Members<'s> {
    words: &'s [u64],
    next_word: usize,
    /// What is left of the word before `next_word`.
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = TokenId;

    fn next(&mut self) -> Option<TokenId> {
        while self.bits == 0 {
            self.bits = *self.words.get(self.next_word)?;
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(TokenId::new((self.next_word - 1) * 64 + bit))
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<Tokens: IntoIterator<Item = TokenId>>(tokens: Tokens) -> Self {
        let mut set = Self::default();
        for token in tokens {
            set.insert(token);
        }
        set
    }
}
