//! A *look* tests the text on one side of an offset, as `(?=...)` and `%guard ... before` do.
//!
//! It is a deterministic automaton over characters. Its first word has the bits [`IS_BEHIND`] and
//! [`IS_NEGATED`], and its second is the target to start from. A *target* is [`FAILS`], [`MATCHES`]
//! or where a state begins. A state is the target for the edge of the input, a count, and so many
//! pairs of a character and a target, which holds from that character up to the next pair's.

pub const IS_BEHIND: u32 = 1;
pub const IS_NEGATED: u32 = 2;

pub const FAILS: u32 = 0;
pub const MATCHES: u32 = 1;

/// Whether the look at the start of `words` holds at the offset `at`.
pub fn holds(words: &[u32], input: &[u8], at: usize) -> bool {
    let is_behind = words[0] & IS_BEHIND != 0;
    let (before, after) = input.split_at(at.min(input.len()));
    // A byte-order mark is no part of the text.
    let before = before.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(before);
    let (mut text, mut target) = (if is_behind { before } else { after }, words[1]);
    while target > MATCHES {
        let state = &words[target as usize..];
        let (moves, _) = state[2..][..2 * state[1] as usize].as_chunks::<2>();
        target = match take_character(&mut text, is_behind) {
            Some(c) => moves[moves.partition_point(|pair| pair[0] <= c.into()) - 1][1],
            None => state[0],
        };
    }
    (target == MATCHES) != (words[0] & IS_NEGATED != 0)
}

/// A byte that is no part of a character reads as U+FFFD.
fn take_character(text: &mut &[u8], from_end: bool) -> Option<char> {
    let whole = *text;
    let cut = |length: usize| match from_end {
        true => (whole.split_at_checked(whole.len().checked_sub(length)?))
            .map(|(rest, own)| (own, rest)),
        false => whole.split_at_checked(length),
    };
    let decoded = (1..=4)
        .filter_map(cut)
        .find_map(|(own, rest)| Some((core::str::from_utf8(own).ok()?.chars().next()?, rest)));
    let c;
    (c, *text) = decoded.or_else(|| Some((char::REPLACEMENT_CHARACTER, cut(1)?.1)))?;
    Some(c)
}
