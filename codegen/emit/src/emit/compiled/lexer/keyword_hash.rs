//! Searches for a multiplier that gives each keyword a slot of its own in the runtime's `KeywordHash`.

use llano_layout::lexicon::{keyword_key, keyword_slot};

use crate::lean::{CollectVec, HashSet};
use crate::lexer::Keyword;

/// A slot takes 24 bytes, so a table of this size still fits a first-level cache of 32 KB.
const MAX_SLOTS: usize = 1024;
/// A random multiplier is perfect with a probability of about exp(-keys² / 2 slots). `search`
/// starts at a size where that is at least exp(-7), or one in 1,100, so these tries nearly always
/// find one.
const TRIES_PER_SIZE: usize = 4000;

pub struct KeywordHash {
    pub slots: usize,
    pub multiplier: u64,
}

fn key(keyword: &Keyword, ignores_case: bool) -> u64 {
    let (mut bytes, length) = ([0; 8], keyword.text.len());
    bytes[..length.min(8)].copy_from_slice(&keyword.text.as_bytes()[..length.min(8)]);
    keyword_key(u64::from_le_bytes(bytes), length, ignores_case)
}

/// Fails for some hundreds of keywords, or for two of one length that begin alike.
pub fn search(keywords: &[Keyword]) -> Option<KeywordHash> {
    let ignores_case = keywords.iter().any(|keyword| keyword.ignores_case);
    let keys = keywords
        .iter()
        .map(|keyword| key(keyword, ignores_case))
        .collect_vec();
    if keys.iter().collect::<HashSet<_>>().len() < keys.len() {
        return None;
    }
    // With fewer slots than this, a try succeeds less often than once in a thousand.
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
            let slot = |&key: &u64| keyword_slot(key, multiplier, slots);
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
