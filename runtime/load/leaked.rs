//! A loaded grammar that is never freed, and so can pass for a generated one.

use alloc::boxed::Box;

use super::Grammar;
use crate::language::{AnyLanguage, Language, LoadedTables};
use crate::lexer::Compiled;
use crate::parser::{Origin, Parser};

/// Its tokens and nonterminals are their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Leaked(&'static Grammar);

impl Leaked {
    /// The parser for the first start rule.
    pub fn parser(grammar: Grammar) -> Parser<Self> {
        let start = grammar.0.starts[0];
        Parser::new(Origin::Loaded(Self(Box::leak(Box::new(grammar)))), start.0)
    }
}

impl Language for Leaked {
    type Token = u16;
    type Nonterminal = u16;

    const IS_LOADED: bool = true;
    const LEXER: Compiled = Grammar::LEXER;

    fn token(number: u16) -> u16 {
        number
    }

    fn token_number(token: u16) -> u16 {
        token
    }

    fn nonterminal(number: u16) -> u16 {
        number
    }

    fn loaded(self) -> &'static LoadedTables {
        self.0.loaded()
    }
}
