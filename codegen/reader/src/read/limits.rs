//! The most that the reader accepts. Each limit is far above what real grammars need.
//!
//! They bound the time, memory and depth of recursion that any file can cause, and are round numbers
//! far above what real grammars need. They are documented, so they may grow but never shrink.

const _: () = assert!(MAX_TOKENS < llano_layout::token::UNDECIDED as usize);
const _: () = assert!(MAX_ALTERNATIVES < llano_layout::moves::INNER as usize);

/// Bytes in a grammar, with the files that it includes.
pub const MAX_BYTES: usize = 2 << 20;
/// Files in a grammar.
pub const MAX_FILES: usize = 256;
/// Includes within includes.
pub const MAX_INCLUDE_DEPTH: usize = 16;
/// Brackets, operators and labels within one another.
pub const MAX_NESTING: usize = 64;
/// Alternatives in a grammar, and so rules too. A tree's record has 15 bits for one.
pub const MAX_ALTERNATIVES: usize = 30_000;
/// Tokens in a grammar, and also their declared forms. A tree's record has 13 bits for one.
pub const MAX_TOKENS: usize = 4_000;
/// Bytes in a `%token` line that declares several tokens, each of which gets a copy of the rest.
pub const MAX_TOKEN_LIST_BYTES: usize = 4_000;
/// Symbols and operators in all rules, once ranges are spelled out.
pub const MAX_SYMBOLS: usize = 1_000_000;
/// Flags and parameters of standards. A setting of all is one machine word.
pub const MAX_FLAGS: usize = 64;
/// Lexer modes.
pub const MAX_MODES: usize = 64;
/// Characters that `'a' | ... | 'z'` spells out as literals. A longer range is a character class.
pub const MAX_RANGE_LITERALS: usize = 128;
/// Bytes between the brackets of a character class.
pub const MAX_CLASS_BYTES: usize = 1_000;
/// The difference between the two counts of `item{2,8}`. Each nests two levels deeper, within
/// `MAX_NESTING`.
pub const MAX_OPTIONAL_COPIES: usize = 30;
/// Bytes in one pattern.
pub const MAX_PATTERN_BYTES: usize = 32_000;
/// Operators, characters and ranges in all patterns, once token rules are written out.
pub const MAX_PATTERN_SIZE: usize = 1_000_000;
/// Operators and rules within one another in a token rule.
pub const MAX_TOKEN_RULE_DEPTH: usize = 100;
/// Uses of rules with parameters that arise from one another.
pub const MAX_EXPANSION_DEPTH: usize = 32;
/// Bytes in the name of an expanded rule, which spells out its arguments.
pub const MAX_EXPANSION_NAME: usize = 1_000;
/// Symbols and operators that expanding rules with parameters may make, and likewise counted
/// repetition in one file, a long name counting
/// as several.
pub const MAX_EXPANSION_SIZE: usize = 200_000;
/// Messages of one severity from reading one grammar.
pub const MAX_MESSAGES: usize = 200;
