//! The lexer's automaton and rules.
//!
//! The automaton reads *units*: a character, or a byte that is no part of a valid one.

/// The state from which no token can be reached.
pub const DEAD: u16 = 0;
/// A byte that is no part of a character is the unit `STRAY + byte`, just past Unicode.
pub const STRAY: u32 = 0x11_0000;
/// Set beside the token that a state is in the middle of, if the state leads to itself.
pub const LOOPS: u16 = 0x8000;

/// The most heredocs that may begin on one line, as in bash. Each change of mode copies them.
pub const MAX_WAITING_BODIES: usize = 16;

/// A state's entry in the array of accepted rules.
#[inline]
pub fn encode_accepted(rule: Option<u16>) -> u16 {
    match rule {
        Some(rule) => rule + 1,
        None => 0,
    }
}

#[inline(always)]
pub fn decode_accepted(code: u16) -> Option<u16> {
    code.checked_sub(1)
}

/// Whether a line begins at `at`, after a line end.
#[inline]
pub fn follows_line_end(input: &[u8], at: usize) -> bool {
    match input.get(at.wrapping_sub(1)) {
        Some(b'\n') => true,
        Some(b'\r') => input.get(at) != Some(&b'\n'),
        _ => false,
    }
}

/// What a token in the middle of a line means for the lexer's state, as bits.
pub mod effect {
    /// `%insert ... after` names it.
    pub const TRIGGERS: u16 = 1;
    /// `%insert ... before` names it.
    pub const MAY_FOLLOW_INSERTION: u16 = 2;
    /// It is a bracket within which `%indent` sees no line end.
    pub const OPENS: u16 = 4;
    pub const CLOSES: u16 = 8;
    /// It takes more than these bits say.
    pub const IS_SPECIAL: u16 = 16;
    /// The token of `%insert` follows it in no sentence, so the lexer need not offer that. No trigger has this.
    pub const BARS_INSERTION: u16 = 32;
    /// How many bits they take.
    pub const COUNT: u32 = 6;
}

/// What the perfect hash of keywords hashes. `word` is the first eight bytes of the text.
#[inline(always)]
pub const fn keyword_key(word: u64, length: usize, ignores_case: bool) -> u64 {
    /// Makes the letters of a word lower case, and changes other bytes harmlessly.
    const FOLD: u64 = u64::MAX / 0xFF * 0x20;
    let word = if ignores_case { word | FOLD } else { word };
    word.wrapping_add(length as u64)
}

/// The slot of `key` in a table of `size` slots, which is a power of two.
#[inline(always)]
pub const fn keyword_slot(key: u64, multiplier: u64, size: usize) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - size.trailing_zeros())) as usize
}

/// Where the close of a delimited token counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClosePlace {
    /// `until`
    Anywhere,
    /// `until-line`: as a whole line.
    Line,
    /// `until-indented-line`: as a whole line, after any spaces and tabs.
    IndentedLine,
}

/// How to find one edge of the captured part of a delimited token's opening.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// So many units from that end of the opening.
    Fixed(usize),
    /// After the longest match from this state of the automaton.
    Match(u16),
}

/// A step of a pattern that is lazy, uses itself or looks around. Each `Id` names another step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PatternOp<Ranges, Id = u32> {
    /// Reads a unit that is in one of these sorted, inclusive ranges.
    Units(Ranges, Id),
    /// The first way is preferred.
    Split(Id, Id),
    /// The same, but from here on a way ends as soon as a preferred one has matched.
    Lazy(Id, Id),
    /// The callee, and the step after it.
    Call(Id, Id),
    /// `\z`
    End(Id),
    /// Goes on only where the [look](crate::look) at this offset among the program's looks holds.
    Look(u32, Id),
    /// With no call open, a match.
    Return,
}

impl<Ranges, Id: Copy> PatternOp<Ranges, Id> {
    /// The same step with its ranges stored elsewhere, and with plain numbers for other steps.
    pub fn map<'a, Stored>(
        &'a self,
        store: impl FnOnce(&'a Ranges) -> Stored,
        number: impl Fn(Id) -> u32,
    ) -> PatternOp<Stored> {
        match *self {
            Self::Units(ref ranges, next) => PatternOp::Units(store(ranges), number(next)),
            Self::Split(first, second) => PatternOp::Split(number(first), number(second)),
            Self::Lazy(first, second) => PatternOp::Lazy(number(first), number(second)),
            Self::Call(callee, next) => PatternOp::Call(number(callee), number(next)),
            Self::End(next) => PatternOp::End(number(next)),
            Self::Look(look, next) => PatternOp::Look(look, number(next)),
            Self::Return => PatternOp::Return,
        }
    }
}

/// The most bytes that a compiled scanner compares at once, and so looks at beyond where it stops.
pub const MAX_COMPARED: usize = 8;
