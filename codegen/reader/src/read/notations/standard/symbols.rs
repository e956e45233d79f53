//! Tells names from tokens, which a standard does by typeface and a text file cannot.

use crate::lean::HashSet;
use crate::read::document::{Term, TermKind};
use crate::read::syntax::{Node, Outline};
use crate::read::usual::token_pattern;

pub(super) struct Symbols<'a> {
    names: &'a HashSet<String>,
    /// Most rules are named like `ClassBody`.
    names_are_capitalised: bool,
    /// The tokens have quotes, so a bare word is a name.
    quotes_words: bool,
}

fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
}

impl<'a> Symbols<'a> {
    pub fn new(outline: &'a Outline<'_>) -> Self {
        let capitalised = outline
            .rules
            .iter()
            .filter(|rule| is_capitalised(&rule.name));
        let is_quoted_word =
            |token: Node<'_>| token.is_literal() && token.inside().contains(char::is_alphabetic);
        Self {
            names: &outline.names,
            names_are_capitalised: 2 * capitalised.count() > outline.rules.len(),
            quotes_words: outline
                .tokens()
                .filter(|&token| is_quoted_word(token))
                .count()
                > 2,
        }
    }

    /// A bare word. `is_listed` says that it stands under `one of`, where tokens are the rule.
    pub fn word(&self, token: Node<'_>, is_listed: bool) -> Term {
        let (word, span) = (token.name().unwrap_or_default(), token.span());
        // Copied from a page, the subscript of `expression opt` touches its name.
        let stems = ["_opt", "-opt", "opt", "ₒₚₜ"].map(|mark| word.strip_suffix(mark));
        let stem = stems.into_iter().flatten().next();
        let is_optional = |stem: &&str| {
            !self.names.contains(&word)
                && (self.names.contains(*stem) || self.looks_like_name(stem))
        };
        let kind = match stem.filter(is_optional) {
            Some(stem) => {
                let kind = self.plain_word(stem, false);
                TermKind::Optional(Box::new(Term { kind, span }))
            }
            None => self.plain_word(&word, is_listed),
        };
        Term { kind, span }
    }

    /// An undefined word that looks like a name must not become a keyword in silence.
    fn plain_word(&self, word: &str, is_listed: bool) -> TermKind {
        match !is_listed && self.looks_like_name(word) {
            true => TermKind::Name(word.to_owned()),
            false => TermKind::Word(word.to_owned()),
        }
    }

    fn looks_like_name(&self, word: &str) -> bool {
        if self.quotes_words {
            true
        } else if self.names_are_capitalised {
            is_capitalised(word)
        } else {
            // `int`, `float` and `char` are keywords here.
            word.contains('-') || word.len() > "integer".len() && token_pattern(word).is_some()
        }
    }
}
