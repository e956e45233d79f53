//! Searches for a multiplier that gives each keyword a slot of its own in the runtime's `KeywordHash`.

use std::collections::HashSet;

use crate::lexer::Keyword;

const MAX_SLOTS: usize = 1024;
const TRIES_PER_SIZE: usize = 4000;

pub struct KeywordHash {
    pub slots: usize,
    pub multiplier: u64,
}

/// What the runtime multiplies: the first eight bytes, each with the bits of `fold`, plus the length.
fn key(keyword: &Keyword, fold: u8) -> u64 {
    let bytes =
        std::array::from_fn(|at| keyword.text.as_bytes().get(at).copied().unwrap_or(0) | fold);
    u64::from_le_bytes(bytes).wrapping_add(keyword.text.len() as u64)
}

/// Fails for some hundreds of keywords, or for two of one length that begin alike.
pub fn search(keywords: &[Keyword]) -> Option<KeywordHash> {
    let fold = if keywords.iter().any(|keyword| keyword.ignores_case) {
        0x20
    } else {
        0
    };
    let keys: Vec<_> = keywords.iter().map(|keyword| key(keyword, fold)).collect();
    if keys.iter().collect::<HashSet<_>>().len() < keys.len() {
        return None;
    }
    // With fewer slots than this, a try succeeds less often than once in a few thousand.
    let fewest = (keys.len() * keys.len() / 14)
        .max(keys.len())
        .max(2)
        .next_power_of_two();
    let mut sizes = std::iter::successors(Some(fewest), |slots| Some(slots * 2))
        .take_while(|&slots| slots <= MAX_SLOTS);
    sizes.find_map(|slots| {
        let multipliers = std::iter::successors(Some(0x9E37_79B9_7F4A_7C15_u64), |last| {
            Some(last.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(2))
        });
        let mut used_by_try = vec![usize::MAX; slots];
        let is_perfect = |&(attempt, multiplier): &(usize, u64)| {
            let slot = |key: &u64| {
                (key.wrapping_mul(multiplier) >> (64 - slots.trailing_zeros())) as usize
            };
            keys.iter()
                .all(|key| std::mem::replace(&mut used_by_try[slot(key)], attempt) != attempt)
        };
        let (_, multiplier) = multipliers
            .take(TRIES_PER_SIZE)
            .enumerate()
            .find(is_perfect)?;
        Some(KeywordHash { slots, multiplier })
    })
}
