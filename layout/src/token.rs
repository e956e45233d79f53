//! The numbers of tokens, and what messages know of each.

/// The token that stands for the end of the input.
pub const END: u16 = 0;
/// The token that stands for text which is no token. A tree's record has 13 bits for a token.
pub const FAULT: u16 = 0x1FFF;
/// In place of a token that the lexer cannot name without asking the parser, such as `>>`.
pub const UNDECIDED: u16 = 0x1FFE;

/// What error messages need to know of a token's place in the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Its text varies.
    Named,
    Word,
    Punctuation,
    /// A word that ends a construct, as `end` does.
    ClosingWord,
    /// A bracket that closes this token.
    Closes(u16),
    /// No text gives it. It begins an alternative of `%error`, and its label is the message.
    EntersMistake,
    /// The same for the end of any such alternative.
    LeavesMistake,
}
