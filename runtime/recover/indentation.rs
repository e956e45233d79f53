//! Measures how far lines are indented, in any language.

/// Nothing looks further along a line. Longer lines are not laid out for people, and the bound
/// keeps many errors on one line linear.
pub const LONGEST_LINE: usize = 256;
const TAB_STOP: u32 = 8;

pub fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The blanks before `at`, if nothing else is before it on its line.
pub fn margin_before(input: &[u8], at: usize) -> Option<&[u8]> {
    let before = input.get(..at)?.iter().rev().take(LONGEST_LINE);
    let start = at
        - before
            .take_while(|byte| matches!(byte, b' ' | b'\t'))
            .count();
    (start == 0 || is_line_end(&input[start - 1])).then(|| &input[start..at])
}

/// The indentation of the token at `at`, if it begins its line.
pub fn indent_before(input: &[u8], at: u32) -> Option<i32> {
    let column = |column: u32, byte: &u8| match byte {
        b'\t' => column - column % TAB_STOP + TAB_STOP,
        _ => column + 1,
    };
    margin_before(input, at as usize).map(|margin| margin.iter().fold(0, column) as i32)
}

/// The indentation of the line that has `at` in it.
pub fn indent_around(input: &[u8], at: u32) -> Option<i32> {
    let before = input.get(..at as usize)?.iter().rev().take(LONGEST_LINE);
    let start = at as usize - before.take_while(|byte| !is_line_end(byte)).count();
    let blanks = input[start..at as usize].iter();
    let blanks = blanks.take_while(|byte| matches!(byte, b' ' | b'\t'));
    indent_before(input, (start + blanks.count()) as u32)
}

/// The text from `at` to the end of its line.
pub fn rest_of_line(input: &[u8], at: usize) -> &[u8] {
    let rest = &input[at..input.len().min(at + LONGEST_LINE)];
    &rest[..rest.iter().position(is_line_end).unwrap_or(rest.len())]
}
