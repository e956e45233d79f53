//! Which names are a slip of the keyboard apart.

use crate::lean::{CollectVec, StableSort};

/// Longer names are not compared. The comparison takes quadratic time, and a name that a person
/// types is shorter.
const MAX_COMPARED_BYTES: usize = 60;
/// Shorter words are often one letter apart by chance, as `read` and `real` are.
const DISTINCTIVE_LETTERS: usize = 7;

/// The candidate that is a few slips away, case and word separators apart.
pub(super) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let letters = |text: &str| -> Option<Vec<char>> {
        let kept = text.chars().filter(|c| !matches!(c, '_' | '-' | ' '));
        (text.len() <= MAX_COMPARED_BYTES).then(|| kept.flat_map(char::to_lowercase).collect_vec())
    };
    let wanted = letters(name)?;
    let allowed = (wanted.len() / 3).min(3);
    let distances = candidates
        .filter(|&candidate| candidate != name)
        .filter_map(|candidate| {
            let other =
                letters(candidate).filter(|other| other.len().abs_diff(wanted.len()) <= allowed)?;
            Some((distance(&wanted, &other), candidate))
        });
    distances
        .min()
        .filter(|best| best.0 <= allowed)
        .map(|best| best.1)
}

/// Whether the two differ by one slip, and not one of the ways in which people derive names.
pub(super) fn is_slip(word: &str, name: &str) -> bool {
    if word.len().max(name.len()) > MAX_COMPARED_BYTES || word.len().abs_diff(name.len()) > 1 {
        return false;
    }
    let stem = |text: &str| {
        text.to_lowercase()
            .trim_end_matches(|c: char| c == 's' || !c.is_alphabetic())
            .to_owned()
    };
    let (mut a, mut b): (Vec<_>, Vec<_>) = (word.chars().collect_vec(), name.chars().collect_vec());
    if distance(&a, &b) != 1 || stem(word) == stem(name) {
        return false;
    }
    a.stable_sort_by_key(|&c| c);
    b.stable_sort_by_key(|&c| c);
    a == b || a.len().max(b.len()) >= DISTINCTIVE_LETTERS
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut previous: Vec<usize> = (0..=b.len()).collect_vec();
    let (mut before, mut row) = (previous.clone(), previous.clone());
    for i in 0..a.len() {
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (previous[j] + usize::from(a[i] != b[j]))
                .min(previous[j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before[j - 1] + 1);
            }
        }
        std::mem::swap(&mut before, &mut previous);
        std::mem::swap(&mut previous, &mut row);
    }
    previous[b.len()]
}
