//! `same-tag`: a mode that only a repeat of its opening ends, as `$body$` does in PostgreSQL.
//!
//! A token's *tag* is its letters, digits and underscores. The tag of a mode is a stack of bytes in
//! the same trie as the modes, and the mode's cell has that stack's number in its highest bits.

use alloc::vec::Vec;

use super::state::{StackId, Stacks};

/// Above the bits that a heredoc's cells use.
const SHIFT: u32 = 33;
/// The cell below each tag, which keeps its bytes apart from the modes.
const ROOT: u64 = 1 << 31;

pub(super) fn tag_of(text: &[u8]) -> impl DoubleEndedIterator<Item = u8> {
    let is_kept = |byte: &u8| !byte.is_ascii() || byte.is_ascii_alphanumeric() || *byte == b'_';
    text.iter().copied().filter(is_kept)
}

/// `modes`, with the tag of `text` on the top one.
#[cold]
pub(super) fn set(stacks: &mut Stacks, modes: StackId, text: &[u8]) -> StackId {
    let root = stacks.push(StackId(0), ROOT);
    let tag = tag_of(text).fold(root, |below, byte| stacks.push(below, byte.into()));
    stacks.push(
        stacks.pop(modes),
        stacks.top(modes) | u64::from(tag.0) << SHIFT,
    )
}

/// Makes `bytes` the tag of the mode whose cell is `top`, with the last byte first.
#[inline]
pub(super) fn load(stacks: &Stacks, top: u64, bytes: &mut Vec<u8>) {
    bytes.clear();
    let mut rest = StackId((top >> SHIFT) as u32);
    while rest.0 != 0 && stacks.top(rest) != ROOT {
        bytes.push(stacks.top(rest) as u8);
        rest = stacks.pop(rest);
    }
}
