//! The stand-ins do what the standard library's collections and sort do.
#![allow(clippy::disallowed_types, clippy::disallowed_methods)]

use std::collections::BTreeMap;

use llano_grammar::lean::{HashMap, HashSet, SortedMap, SortedSet, StableSort};

/// Numbers below `bound` that repeat, in no order.
fn scattered(count: u64, bound: u64) -> impl Iterator<Item = u64> {
    (0..count).map(move |n| (n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) % bound)
}

#[test]
fn maps_and_sets_follow_insertions_and_removals() {
    let mut model = BTreeMap::new();
    let (mut sorted, mut hashed) = (SortedMap::new(), HashMap::new());
    let (mut sorted_set, mut hashed_set) = (SortedSet::new(), HashSet::new());
    for (step, key) in scattered(5_000, 300).enumerate() {
        if step % 3 == 0 {
            let old = model.remove(&key);
            assert_eq!([sorted.remove(&key), hashed.remove(&key)], [old; 2]);
            assert_eq!(
                [sorted_set.remove(&key), hashed_set.remove(&key)],
                [old.is_some(); 2]
            );
        } else {
            let old = model.insert(key, step);
            assert_eq!(
                [sorted.insert(key, step), hashed.insert(key, step)],
                [old; 2]
            );
            assert_eq!(
                [sorted_set.insert(key), hashed_set.insert(key)],
                [old.is_none(); 2]
            );
        }
    }
    assert!(sorted.iter().eq(&model));
    assert!(sorted_set.iter().eq(model.keys()));
    assert_eq!(hashed.into_iter().collect::<BTreeMap<_, _>>(), model);
    assert_eq!(hashed_set.into_iter().collect::<SortedSet<_>>(), sorted_set);
}

#[test]
fn sorting_is_stable_and_the_last_of_equal_keys_is_collected() {
    for count in [0, 1, 2, 7, 500] {
        let pairs: Vec<_> = scattered(count, 20).zip(0..).collect();
        let (mut ours, mut theirs) = (pairs.clone(), pairs.clone());
        ours.stable_sort_by_key(|pair| pair.0);
        theirs.sort_by_key(|pair| pair.0);
        assert_eq!(ours, theirs);
        let map = SortedMap::from_iter(pairs.iter().copied());
        assert!(map.into_iter().eq(BTreeMap::from_iter(pairs)));
    }
}
