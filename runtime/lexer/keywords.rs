//! Tells keywords from names with a perfect hash, and almost without a branch.

use core::hint::select_unpredictable;

use llano_layout::lexicon::{keyword_key, keyword_slot};

use super::lexicon::Keyword;

/// For each length up to eight, the bits of that many bytes.
const MASKS: [u64; 9] = [
    0,
    0xFF,
    0xFFFF,
    0xFF_FFFF,
    0xFFFF_FFFF,
    0xFF_FFFF_FFFF,
    0xFFFF_FFFF_FFFF,
    0xFF_FFFF_FFFF_FFFF,
    u64::MAX,
];

#[derive(Clone, Copy)]
struct Slot {
    /// The first eight bytes, with the slot's fold set.
    word: u64,
    length: u32,
    token: u16,
    keyword: u16,
}

/// `SIZE` is a power of two. The generator finds a multiplier that gives each keyword its own slot.
pub struct KeywordHash<const SIZE: usize> {
    slots: [Slot; SIZE],
    /// The bits that tell cases apart, for the keywords that ignore case.
    folds: [u64; SIZE],
    multiplier: u64,
    keywords: &'static [Keyword],
    /// These are constants where the hash is used, so a grammar pays only for what it has.
    any_ignores_case: bool,
    any_is_long: bool,
}

impl<const SIZE: usize> KeywordHash<SIZE> {
    pub const fn new(keywords: &'static [Keyword], multiplier: u64) -> Self {
        let slots = [Slot {
            word: 0,
            length: 0,
            token: 0,
            keyword: 0,
        }; SIZE];
        let mut hash = Self {
            slots,
            folds: [0; SIZE],
            multiplier,
            keywords,
            any_ignores_case: false,
            any_is_long: false,
        };
        let mut index = 0;
        while index < keywords.len() {
            hash.any_ignores_case |= keywords[index].ignores_case;
            hash.any_is_long |= keywords[index].text.len() > 8;
            index += 1;
        }
        while index > 0 {
            index -= 1;
            let Keyword {
                text,
                token,
                ignores_case,
            } = keywords[index];
            let (mut word, mut fold, mut at) = (0, 0, 0);
            while at < text.len() && at < 8 {
                let byte = text.as_bytes()[at];
                word |= (byte as u64) << (8 * at);
                fold |= ((ignores_case && byte.is_ascii_alphabetic()) as u64) << (8 * at + 5);
                at += 1;
            }
            let slot = hash.slot(word, text.len());
            hash.folds[slot] = fold;
            hash.slots[slot] = Slot {
                word: word | fold,
                length: text.len() as u32,
                token,
                keyword: index as u16,
            };
        }
        hash
    }

    #[inline(always)]
    const fn slot(&self, word: u64, length: usize) -> usize {
        let key = keyword_key(word, length, self.any_ignores_case);
        keyword_slot(key, self.multiplier, SIZE)
    }

    /// The keyword in `start..end`, which is not empty, or else `name`. `None` says that the hash
    /// cannot tell, because the input is about to end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self, input: &[u8], start: usize, end: usize, name: u16) -> Option<u16> {
        let length = end - start;
        let word = u64::from_le_bytes(*input.get(start..)?.first_chunk()?) & MASKS[length.min(8)];
        let index = self.slot(word, length);
        let (slot, fold) = (
            &self.slots[index],
            if self.any_ignores_case {
                self.folds[index]
            } else {
                0
            },
        );
        let difference = ((word | fold) ^ slot.word) | (length as u64 ^ u64::from(slot.length));
        if self.any_is_long && (difference | u64::from(slot.length <= 8)) == 0 {
            let keyword = &self.keywords[usize::from(slot.keyword)];
            let is_same = |(own, other): (u8, &u8)| {
                own == *other || (keyword.ignores_case && own.eq_ignore_ascii_case(other))
            };
            return Some(
                if keyword.text.bytes().zip(input.get(start..)?).all(is_same) {
                    slot.token
                } else {
                    name
                },
            );
        }
        Some(select_unpredictable(difference == 0, slot.token, name))
    }
}
