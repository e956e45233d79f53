//! Parses the settings on the command line, with tokens from logos.

use logos::Logos;
use settings::Token;

mod settings {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Lexeme {
    #[regex("[a-z_]+", |_| Token::Name)]
    #[regex("[0-9]+", |_| Token::Number)]
    #[regex(r#""[^"]*""#, |_| Token::String)]
    #[token("=", |_| Token::Eq)]
    #[token(";", |_| Token::Semicolon)]
    #[token(",", |_| Token::Comma)]
    #[token("[", |_| Token::LBracket)]
    #[token("]", |_| Token::RBracket)]
    Token(Token),
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).ok_or("usage: logos-lexer TEXT")?;
    let mut tokens = Vec::new();
    for (lexeme, span) in Lexeme::lexer(&text).spanned() {
        let Lexeme::Token(token) =
            lexeme.map_err(|()| format!("no token begins at byte {}", span.start))?;
        tokens.push((token, span));
    }
    println!("{}", settings::parser().parse_tokens(&text, tokens)?);
    Ok(())
}
