//! A perfect hash by *hash and displace*: the keys fall into 256 groups, and each group is moved to
//! the first place where all its slots are free.

use std::cmp::Reverse;

use llano_layout::chunks::{EMPTY_SLOT, Entry, MAX_SLOTS, Settings, pack_slot};

use crate::lean::{CollectVec, HashMap, StableSort};

/// With the table half full, one of so many multipliers nearly always serves.
const TRIES_PER_SIZE: u64 = 16;

/// The slots for `entries`, unless they are too many. Sets the multiplier and the displacements.
pub fn perfect(
    entries: &HashMap<u64, Entry>,
    settings: &mut Settings,
    displacements: &mut [u32],
) -> Option<Vec<[u32; 3]>> {
    let mut size = (2 * entries.len()).next_power_of_two();
    while size <= MAX_SLOTS {
        for attempt in 1..=TRIES_PER_SIZE {
            settings.multiplier = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
            if let Some(slots) = placed(entries, *settings, size, displacements) {
                return Some(slots);
            }
        }
        size *= 2;
    }
    None
}

fn placed(
    entries: &HashMap<u64, Entry>,
    settings: Settings,
    size: usize,
    displacements: &mut [u32],
) -> Option<Vec<[u32; 3]>> {
    let mut groups = (0..displacements.len())
        .map(|group| (group, Vec::new()))
        .collect_vec();
    for (&key, &entry) in entries.iter() {
        let (group, slot) = settings.hash(key);
        let (own, slot) = (&mut groups[usize::from(group)].1, slot & (size - 1));
        if own.iter().any(|&(other, _)| other == slot) {
            return None;
        }
        own.push((slot, pack_slot(key, entry)));
    }
    groups.stable_sort_by_key(|group| Reverse(group.1.len()));
    let mut slots = vec![EMPTY_SLOT; size];
    for (group, keys) in groups {
        let fits = |by: &usize| keys.iter().all(|key| slots[key.0 ^ by] == EMPTY_SLOT);
        let by = (0..size).find(fits)?;
        keys.iter().for_each(|key| slots[key.0 ^ by] = key.1);
        displacements[group] = by as u32;
    }
    Some(slots)
}
