//! Tells keywords from names with a perfect hash, and almost without a branch.

use super::lexicon::Keyword;

/// Makes the letters of a word lower case, and changes other bytes harmlessly.
const FOLD: u64 = u64::MAX / 0xFF * 0x20;

#[derive(Clone, Copy)]
struct Slot {
    /// The first eight bytes, with `fold` set.
    word: u64,
    /// The bits that tell cases apart, if the keyword ignores case.
    fold: u64,
    length: u32,
    token: u16,
    keyword: u16,
}

/// `SIZE` is a power of two. The generator finds a multiplier that gives each keyword its own slot.
pub struct KeywordHash<const SIZE: usize> {
    slots: [Slot; SIZE],
    multiplier: u64,
    keywords: &'static [Keyword],
}

impl<const SIZE: usize> KeywordHash<SIZE> {
    pub const fn new(keywords: &'static [Keyword], multiplier: u64) -> Self {
        let mut slots = [Slot {
            word: 0,
            fold: 0,
            length: 0,
            token: 0,
            keyword: 0,
        }; SIZE];
        let mut index = 0;
        while index < keywords.len() {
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
            slots[Self::slot(word, text.len(), multiplier)] = Slot {
                word: word | fold,
                fold,
                length: text.len() as u32,
                token,
                keyword: index as u16,
            };
            index += 1;
        }
        Self {
            slots,
            multiplier,
            keywords,
        }
    }

    #[inline(always)]
    const fn slot(word: u64, length: usize, multiplier: u64) -> usize {
        ((word | FOLD)
            .wrapping_add(length as u64)
            .wrapping_mul(multiplier)
            >> (64 - SIZE.trailing_zeros())) as usize
    }

    /// The keyword in `start..end`, which is not empty, or else `name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self, input: &[u8], start: usize, end: usize, name: u16) -> u16 {
        let length = end - start;
        let bytes = input
            .get(start..)
            .and_then(<[u8]>::first_chunk)
            .copied()
            .unwrap_or_else(|| padded(input, start));
        let word = u64::from_le_bytes(bytes) & (u64::MAX >> (64 - 8 * length.clamp(1, 8)));
        let slot = &self.slots[Self::slot(word, length, self.multiplier)];
        let difference =
            ((word | slot.fold) ^ slot.word) | (length as u64 ^ u64::from(slot.length));
        if (difference | u64::from(slot.length <= 8)) == 0 {
            return self.long(slot, &input[start..end], name);
        }
        core::hint::select_unpredictable(difference == 0, slot.token, name)
    }

    #[inline(never)]
    fn long(&self, slot: &Slot, text: &[u8], name: u16) -> u16 {
        let keyword = &self.keywords[usize::from(slot.keyword)];
        let own = keyword.text.as_bytes();
        if own == text || (keyword.ignores_case && own.eq_ignore_ascii_case(text)) {
            slot.token
        } else {
            name
        }
    }
}

#[cold]
#[inline(never)]
fn padded(input: &[u8], start: usize) -> [u8; 8] {
    core::array::from_fn(|offset| input.get(start + offset).copied().unwrap_or(0))
}
