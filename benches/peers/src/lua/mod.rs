//! The Lua 5.4 contestants.

mod tokens;

use std::hint::black_box;

use full_moon::LuaVersion;
use logos::Logos;

/// Counts the tokens and stores none.
pub fn logos_tokens(text: &str) -> bool {
    let mut lexer = tokens::Token::lexer(text);
    // Lua ignores a first line such as `#!/usr/bin/lua`.
    if text.starts_with('#') {
        lexer.bump(text.find('\n').unwrap_or(text.len()));
    }
    black_box(lexer.try_fold(0_usize, |count, token| token.map(|_| count + 1))).is_ok()
}

/// Builds full_moon's lossless typed tree.
pub fn full_moon_tree(text: &str) -> bool {
    let parsed = black_box(full_moon::parse_fallible(text, LuaVersion::lua54()));
    parsed.errors().is_empty()
}
