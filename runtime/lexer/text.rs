//! Questions about the text between and around tokens.

#[inline]
pub fn has_line_end(text: &[u8]) -> bool {
    text.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
}

/// Whether the characters on both sides of `at` can be parts of one word.
pub fn splits_word(input: &[u8], at: usize) -> bool {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    let around = input.get(at.wrapping_sub(1)..at + 1);
    around.is_some_and(|bytes| bytes.iter().all(is_in_word))
}
