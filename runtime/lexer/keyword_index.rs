//! Finds keywords that have no perfect hash: too many of them, or known only at run time.
//!
//! A slot holds the number of the one keyword with its hash. Where several share it, the rule's
//! sorted list is searched.

use super::lexicon::{Keyword, LexRule};

const NO_KEYWORD: u16 = u16::MAX;
const SEVERAL_KEYWORDS: u16 = u16::MAX - 1;
/// With so many slots for each keyword, few share one.
const SLOTS_PER_KEYWORD: usize = 12;

pub const fn keyword_slots(keywords: &[Keyword]) -> usize {
    (keywords.len() * SLOTS_PER_KEYWORD).next_power_of_two()
}

/// `SLOTS` is what [`keyword_slots`] gives.
pub const fn keyword_index<const SLOTS: usize>(keywords: &[Keyword]) -> [u16; SLOTS] {
    let mut slots = [NO_KEYWORD; SLOTS];
    fill(&mut slots, keywords);
    slots
}

#[cfg(feature = "load")]
pub fn loaded_keyword_index(keywords: &[Keyword]) -> alloc::vec::Vec<u16> {
    let mut slots = alloc::vec![NO_KEYWORD; keyword_slots(keywords)];
    fill(&mut slots, keywords);
    slots
}

const fn fill(slots: &mut [u16], keywords: &[Keyword]) {
    let mut index = 0;
    while index < keywords.len() {
        let slot = &mut slots[hash(keywords[index].text.as_bytes()) & (slots.len() - 1)];
        *slot = match *slot {
            NO_KEYWORD => index as u16,
            _ => SEVERAL_KEYWORDS,
        };
        index += 1;
    }
}

/// It is the same for both cases of a word.
#[inline(always)]
const fn hash(word: &[u8]) -> usize {
    let [first, .., last] = *word else {
        return 0;
    };
    let length = word.len();
    let (second, middle, late) = (word[1], word[length / 2], word[length - 2]);
    let letters = u64::from_le_bytes([first, second, middle, late, last, 0, 0, 0]);
    let key = letters | 0x20_2020_2020 | (length as u64) << 40;
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 44) as usize
}

impl LexRule {
    /// [`token_for`](Self::token_for), with the index of its keywords.
    #[inline]
    pub fn indexed_token_for(&self, index: &[u16], text: &[u8]) -> u16 {
        let keyword = match index[hash(text) & (index.len() - 1)] {
            NO_KEYWORD => return self.token,
            SEVERAL_KEYWORDS => return self.token_for(text),
            number => &self.keywords[usize::from(number)],
        };
        let own = keyword.text.as_bytes();
        match own == text || (keyword.ignores_case && own.eq_ignore_ascii_case(text)) {
            true => keyword.token,
            false => self.token,
        }
    }
}
