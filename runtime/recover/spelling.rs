//! Whether a name is a keyword with a slip of the fingers.

/// Two letters swapped, or another case. Few names are so close to a keyword by chance.
const NEARLY_CERTAIN: u32 = 35;
/// One letter lost, added or changed.
const LIKELY: u32 = 45;
/// The same in a keyword of two letters, to which many names are close.
const PLAUSIBLE: u32 = 70;
/// Two slips in a long keyword. A lost separator is a better explanation.
const POSSIBLE: u32 = 95;
/// The shortest keyword that is still recognisable after two slips.
const LONG: usize = 6;

/// The cost of taking `word` for `keyword`, if they are close.
pub fn cost_of_respelling(word: &[u8], keyword: &[u8]) -> Option<u32> {
    if word.len().abs_diff(keyword.len()) > 2 || keyword.len() < 2 {
        return None;
    }
    let rest = without_common_start(word, keyword);
    match rest {
        ([], []) => Some(NEARLY_CERTAIN),
        _ if after_swap(rest).is_some_and(|rest| is_within(rest, 0)) => Some(NEARLY_CERTAIN),
        _ if is_within(rest, 1) && keyword.len() > 2 => Some(LIKELY),
        _ if is_within(rest, 1) => Some(PLAUSIBLE),
        _ if keyword.len() >= LONG && is_within(rest, 2) => Some(POSSIBLE),
        _ => None,
    }
}

type Pair<'a> = (&'a [u8], &'a [u8]);

fn without_common_start<'a>(one: &'a [u8], other: &'a [u8]) -> Pair<'a> {
    let pairs = one.iter().zip(other);
    let common = pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    (&one[common..], &other[common..])
}

fn after_swap(pair: Pair<'_>) -> Option<Pair<'_>> {
    let ([a, b, one @ ..], [c, d, other @ ..]) = pair else {
        return None;
    };
    (a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c)).then_some((one, other))
}

/// Whether the two differ by no more than so many `slips`.
fn is_within((one, other): Pair<'_>, slips: usize) -> bool {
    let (one, other) = without_common_start(one, other);
    if one.is_empty() || other.is_empty() || slips == 0 {
        return one.len() + other.len() <= slips;
    }
    let edits = [
        (&one[1..], &other[1..]),
        (&one[1..], other),
        (one, &other[1..]),
    ];
    let mut edits = edits.into_iter().chain(after_swap((one, other)));
    edits.any(|rest| is_within(rest, slips - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closer_words_cost_less() {
        let cost =
            |word: &str, keyword: &str| cost_of_respelling(word.as_bytes(), keyword.as_bytes());
        assert_eq!(cost("retrun", "return"), Some(NEARLY_CERTAIN));
        assert_eq!(cost("While", "while"), Some(NEARLY_CERTAIN));
        assert_eq!(cost("fi", "if"), Some(NEARLY_CERTAIN));
        assert_eq!(cost("selec", "SELECT"), Some(LIKELY));
        assert_eq!(cost("iff", "if"), Some(PLAUSIBLE));
        assert_eq!(cost("fnctoin", "function"), Some(POSSIBLE));
        assert_eq!(cost("whale", "until"), None);
        assert_eq!(cost("x", "if"), None);
    }
}
