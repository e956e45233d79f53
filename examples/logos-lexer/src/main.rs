//! Reads the settings on the command line into owned types, with tokens from logos.

use std::num::ParseIntError;
use std::process::ExitCode;

use llano::{Payload, Tokens};
use logos::Logos;
use settings::Token;
use settings::owned::{self, Value};

mod settings {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

/// With no message, it is text that begins no token.
#[derive(Clone, Debug, Default, PartialEq)]
struct LexError(Option<String>);

impl From<ParseIntError> for LexError {
    fn from(error: ParseIntError) -> Self {
        Self(Some(error.to_string()))
    }
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", error = LexError)]
enum Lexeme<'a> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse())]
    Number(u16),
    #[regex(r#""[^"]*""#, |lexer| lexer.slice().trim_matches('"'))]
    Text(&'a str),
    #[regex("[a-z_]+", |_| Token::Name)]
    #[token("=", |_| Token::Eq)]
    #[token(";", |_| Token::Semicolon)]
    #[token(",", |_| Token::Comma)]
    #[token("[", |_| Token::LBracket)]
    #[token("]", |_| Token::RBracket)]
    Plain(Token),
}

fn kind(lexeme: &Lexeme<'_>) -> Token {
    match lexeme {
        Lexeme::Number(_) => Token::Number,
        Lexeme::Text(_) => Token::String,
        Lexeme::Plain(token) => *token,
    }
}

/// A name has none, and so is its text.
fn payload(lexeme: Lexeme<'_>) -> Option<Payload> {
    match lexeme {
        Lexeme::Number(number) => Some(Payload::new(number)),
        Lexeme::Text(text) => Some(Payload::new(text.to_owned())),
        Lexeme::Plain(_) => None,
    }
}

fn shown(value: &Value) -> String {
    match value {
        Value::Number(number) => format!("{number:#x}"),
        Value::Text(text) => text.to_uppercase(),
        Value::List(list) => Vec::from_iter(list.items.iter().map(shown)).join(" and "),
    }
}

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_default();
    let lexer = Lexeme::lexer(&text).spanned();
    let tokens = Tokens::with_messages(&text, lexer, kind, |error| error.0);
    let recovered = owned::parser().recover_from(&tokens, payload);
    for setting in recovered.value.iter().flat_map(|file| &file.settings) {
        println!("{}: {}", setting.name, shown(&setting.value));
    }
    for error in &recovered.errors {
        eprintln!("{error}");
    }
    ExitCode::from(u8::from(!recovered.errors.is_empty()))
}
