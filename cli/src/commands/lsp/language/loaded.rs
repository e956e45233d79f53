//! A grammar, loaded and ready to parse with.

use std::path::Path;

use llano::__private::command::from_checked;
use llano::Parser;

use super::outline::Outline;
use crate::bundled;
use crate::codegen::compile::Checked;
use crate::codegen::grammar::{Grammar, Token, TokenId};
use crate::codegen::index::Id;
use crate::codegen::roles::{self, Role, Table};
use crate::highlight::Highlighter;

pub struct Language {
    pub grammar: Grammar,
    pub parser: Parser<llano::Grammar>,
    pub outline: Outline,
    /// Whether the outline is that of the declared names. Otherwise it is guessed or chosen.
    pub has_exact_outline: bool,
    pub has_names: bool,
    /// Those of its files, if it is a bundled language.
    pub extensions: &'static [&'static str],
    pub highlighter: Highlighter,
    /// The places of `%documentation`.
    pub documentation: Table,
}

impl Language {
    pub fn new(checked: Checked<'_>, path: &Path, outline: &[String]) -> Self {
        let has = |role| (checked.grammar.roles.iter()).any(|it| it.role == Some(role));
        Self {
            has_exact_outline: has(Role::Definition) && outline.is_empty(),
            extensions: bundled::extensions(path).unwrap_or_default(),
            has_names: has(Role::Definition) || has(Role::Reference),
            documentation: roles::only(Role::Documentation, checked.grammar),
            highlighter: Highlighter::new(checked.grammar),
            grammar: checked.grammar.clone(),
            parser: from_checked(checked, None).parser(),
            outline: Outline::new(checked.grammar, outline),
        }
    }

    pub fn token(&self, token: llano::load::Token) -> &Token {
        &self.grammar.tokens[TokenId::new(token.index())]
    }

    /// The text of a token that has only one.
    pub fn literal(&self, token: llano::load::Token) -> Option<&str> {
        self.token(token).literal.as_deref()
    }
}
