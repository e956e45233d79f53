//! The tokens of RFC 8259 in the shape lelwel needs: blanks are kept, and two kinds are added.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[allow(clippy::upper_case_acronyms)]
    EOF,
    Error,
    #[regex(r"[ \t\r\n]+")]
    Blank,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}
