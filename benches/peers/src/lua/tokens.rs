//! The tokens of Lua 5.4.

use logos::{FilterResult, Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
#[logos(subpattern hex = r"[0-9a-fA-F]")]
#[logos(subpattern decimal = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
#[logos(subpattern hexadecimal = r"0[xX]((?&hex)+(\.(?&hex)*)?|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
#[logos(subpattern code_point = r"u\{0*([1-7](?&hex){7}|(?&hex){1,7})\}")]
#[logos(subpattern spacing = r"\r\n?|\n\r?|z[ \t\r\n\x0B\x0C]*")]
#[logos(subpattern byte = r"x(?&hex){2}|[01]|2[0-4]|25[0-5]")]
#[logos(subpattern escape = r#"\\([abfnrtv\\"']|(?&spacing)|(?&byte)|(?&code_point))"#)]
// Decimal escapes that no digit may follow, or they could pass 255.
#[logos(subpattern closed = r"\\(2[5-9]?|[3-9][0-9]?)")]
pub enum Token {
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    DoubleSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    DoubleColon,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Ellipsis,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"(?&decimal)|(?&hexadecimal)", priority = 3)]
    Numeral,
    // Lua reads `3x` and `1..2` as one bad numeral, not as two tokens.
    #[regex(r"((?&decimal)|(?&hexadecimal))[A-Za-z_.]", |_| false, priority = 1)]
    MalformedNumeral,
    #[regex(r#""([0-9]|(?&closed)*([^"\\\r\n0-9]|(?&escape)))*(?&closed)*""#)]
    #[regex(r#"'([0-9]|(?&closed)*([^'\\\r\n0-9]|(?&escape)))*(?&closed)*'"#)]
    ShortString,
    #[regex(r"\[=*\[", close_long_bracket)]
    LongString,
    #[token("--", skip_line_comment)]
    #[regex(r"--\[=*\[", skip_long_comment)]
    Comment,
}

/// Moves past the closing bracket of the level just opened, if there is one.
fn close_long_bracket(lexer: &mut Lexer<Token>) -> bool {
    let level = lexer.slice().bytes().filter(|&byte| byte == b'=').count();
    let rest = lexer.remainder().as_bytes();
    let closer = memchr::memchr_iter(b']', rest).find(|&start| {
        rest.get(start + level + 1) == Some(&b']')
            && rest[start + 1..][..level].iter().all(|&byte| byte == b'=')
    });
    if let Some(start) = closer {
        lexer.bump(start + level + 2);
    }
    closer.is_some()
}

fn skip_line_comment(lexer: &mut Lexer<Token>) -> logos::Skip {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
    logos::Skip
}

fn skip_long_comment(lexer: &mut Lexer<Token>) -> FilterResult<(), ()> {
    if close_long_bracket(lexer) {
        FilterResult::Skip
    } else {
        FilterResult::Error(())
    }
}
