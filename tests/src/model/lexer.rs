//! The tokens that a place in the text can be read as, after docs/tokens.md.

use std::cmp::Reverse;
use std::ops::Range;

use super::{EOF, Form, Grammar, Guard, Item, ModeChange, Name, Token};

/// Says what a hook turns a token with this text into.
pub type Classify<'a> = &'a dyn Fn(Name, &str) -> Name;

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Name,
    /// What the lexer found, before `%soft` and `%hook` had their say.
    pub lexed: Name,
    pub is_keyword_as_name: bool,
    pub span: Range<usize>,
    pub mode_change: Option<ModeChange>,
}

impl Lexeme {
    /// An inserted token, or the end of the input.
    pub fn empty(token: Name, at: usize) -> Self {
        Self {
            token,
            lexed: token,
            is_keyword_as_name: false,
            span: at..at,
            mode_change: None,
        }
    }

    /// A token as it stands in the text of a tree.
    pub fn spell(token: &str, span: &Range<usize>) -> String {
        format!(" {token}@{span:?}")
    }
}

/// Where the token after `at` begins.
pub fn skip(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start_matches([' ', '\n']).len()
}

/// Whether `at` lies between two letters.
pub fn is_within_word(text: &str, at: usize) -> bool {
    text[..at].ends_with(char::is_alphanumeric) && text[at..].starts_with(char::is_alphanumeric)
}

/// The token that a soft keyword may be read as. A word that only guards name is soft too.
fn name_for(grammar: &Grammar, keyword: &Token) -> Option<Name> {
    let Form::Literal(word) = keyword.form else {
        return None;
    };
    if let Some(declared) = grammar.soft.iter().find(|soft| soft.1 == keyword.name) {
        return Some(declared.0);
    }
    let name = grammar.tokens.iter().find(|token| match token.form {
        Form::Run(set) => word.chars().all(|c| c.is_alphanumeric() && set.contains(c)),
        Form::Literal(_) => false,
    })?;
    let (guard, token) = (
        Item::Guard(Guard::Not(keyword.name)),
        Item::Token(keyword.name),
    );
    let is_in_guard = grammar.has(&guard) || grammar.has(&token);
    (is_in_guard && !grammar.has_outside_guards(&token)).then_some(name.name)
}

/// Each way to read a token at `start`, the preferred one first.
pub fn lexemes(
    grammar: &Grammar,
    hook: Option<Classify<'_>>,
    text: &str,
    start: usize,
    mode: Name,
) -> Vec<Lexeme> {
    let rest = &text[start..];
    if rest.is_empty() {
        return vec![Lexeme::empty(EOF, start)];
    }
    let mut matches = Vec::new();
    for token in &grammar.tokens {
        let length = match token.form {
            Form::Literal(literal) if rest.starts_with(literal) => literal.len(),
            Form::Literal(_) => 0,
            Form::Run(set) => rest.len() - rest.trim_start_matches(|c| set.contains(c)).len(),
        };
        if length > 0 && token.modes.contains(&mode) {
            matches.push((token, length));
        }
    }
    // The longest match wins, then a literal, then the earlier pattern.
    matches.sort_by_key(|(token, length)| (Reverse(*length), matches!(token.form, Form::Run(_))));

    let mut lexemes = Vec::new();
    for (token, length) in matches {
        for own in [token.name].into_iter().chain(name_for(grammar, token)) {
            let hooks = grammar.hooks.iter().filter(|hook| hook.0 == own);
            let mut kinds = Vec::from_iter([own].into_iter().chain(hooks.map(|hook| hook.1)));
            if let Some(classify) = hook.filter(|_| kinds.len() > 1) {
                kinds = vec![classify(own, &rest[..length])];
            }
            lexemes.extend(kinds.into_iter().map(|kind| Lexeme {
                token: kind,
                lexed: token.name,
                is_keyword_as_name: own != token.name,
                span: start..start + length,
                mode_change: token.mode_change,
            }));
        }
        // A reading that cannot take a contextual token gets the next best match.
        if !token.is_contextual {
            break;
        }
    }
    lexemes
}
