//! Grammars that are read at run time. It needs the feature `load`.

#[allow(unsafe_code)]
mod arena;
pub(crate) mod compiled;
pub(crate) mod fields;
pub(crate) mod leaked;
pub(crate) mod profile;
mod tables;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};
use core::hash::{Hash, Hasher};
use std::path::Path;

pub use llano_compile::{Diagnostic, Diagnostics};

use crate::error::Error;
use crate::language::{AnyLanguage, LoadedTables, sealed};
use crate::lexer::{Compiled, scan_densely};
use crate::parser::{Origin, Parser, Recovered};
use crate::tables::Tables;
use crate::tree::Tree;

/// A grammar that is read at run time. It gives the same trees and errors as its generated parser.
///
/// Clones share everything, and are equal. Its memory is freed when the last of them is dropped,
/// along with their parsers and trees.
///
/// ```
/// let grammar = llano::Grammar::from_text("
///     %token NUMBER /[0-9]+/
///     sum ::= left@sum '+' right@NUMBER => Add | NUMBER
/// ")?;
/// let tree = grammar.parse("1 + 2 + 3")?;
/// let sum = tree.root();
/// assert_eq!((sum.name(), sum.alternative_name()), ("sum", Some("Add")));
/// assert_eq!(sum.field("left").unwrap().text(), "1 + 2");
/// assert_eq!(grammar.recover("1 + + 3").errors.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A name borrows from its tree:
///
/// ```compile_fail,E0597
/// let tree = llano::Grammar::from_text("s ::= 'a'").unwrap().parse("a").unwrap();
/// let name: &'static str = tree.root().name();
/// ```
#[derive(Clone)]
pub struct Grammar(Arc<Parts>, LoadedTables);

struct Parts {
    tables: arena::OwnedTables,
    /// There is at least one.
    starts: Vec<Rule>,
    alternatives: Vec<llano_compile::image::Alternative>,
    warnings: Diagnostics,
}

/// A token of a loaded [`Grammar`]. It means nothing to another grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token(u16);

/// A rule of a loaded [`Grammar`]. It means nothing to another grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule(u16);

impl Token {
    /// A small number that no other token of its grammar has, for tables of your own.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Rule {
    /// A small number that no other rule of its grammar has, for tables of your own.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Grammar {
    /// Reads a grammar in any notation. One in that of ANTLR, ABNF or yacc needs a first line such
    /// as `%notation abnf`. It opens no file, so the grammar cannot include one.
    ///
    /// # Errors
    /// Every message about the grammar, if any is an error.
    pub fn from_text(text: &str) -> Result<Self, Diagnostics> {
        compiled::from_text(text)
    }

    /// Reads a grammar file in any notation, and the files that it includes.
    ///
    /// # Errors
    /// Every message about the grammar, if any is an error. A file that cannot be read is one.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        compiled::from_file(path.as_ref())
    }

    /// The warnings about the grammar.
    pub fn warnings(&self) -> &Diagnostics {
        &self.0.warnings
    }

    /// The parser for the first start rule, on which to set limits or to parse with a hook.
    pub fn parser(&self) -> Parser<Self> {
        self.parser_from(self.0.starts[0])
    }

    /// The parser for the rule of this name, if that is a start rule.
    pub fn parser_for(&self, rule: &str) -> Option<Parser<Self>> {
        let start = self.rule(rule).filter(|rule| self.0.starts.contains(rule));
        start.map(|rule| self.parser_from(rule))
    }

    /// Parses all of `text` as the first start rule.
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn parse<'a>(&self, text: &'a str) -> Result<Tree<'a, Self>, Error<Self>> {
        self.parser().parse(text)
    }

    /// Parses input that may not be UTF-8.
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn parse_bytes<'a>(&self, bytes: &'a [u8]) -> Result<Tree<'a, Self, [u8]>, Error<Self>> {
        self.parser().parse_bytes(bytes)
    }

    /// Checks `text` and builds nothing.
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn recognize(&self, text: &str) -> Result<(), Error<Self>> {
        self.parser().recognize(text)
    }

    /// Checks input that may not be UTF-8, and builds nothing.
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn recognize_bytes(&self, bytes: &[u8]) -> Result<(), Error<Self>> {
        self.parser().recognize_bytes(bytes)
    }

    /// Always gives a tree, and every mistake in `text`.
    pub fn recover<'a>(&self, text: &'a str) -> Recovered<'a, Self> {
        self.parser().recover(text)
    }

    /// The rule that [`Node::name`](crate::Node::name) calls so.
    pub fn rule(&self, name: &str) -> Option<Rule> {
        let mut names = self.tables().rule_names.iter();
        Some(Rule(names.position(|known| *known == name)? as u16))
    }

    /// The token that [`Node::name`](crate::Node::name) calls so: `NUMBER` or `'+'`. The end of the
    /// input is `$`.
    pub fn token(&self, name: &str) -> Option<Token> {
        let mut tokens = self.tables().tokens.iter();
        Some(Token(tokens.position(|known| known.name == name)? as u16))
    }

    /// The inverse of [`rule`](Self::rule).
    pub fn rule_name(&self, rule: Rule) -> &str {
        let name = self.tables().rule_names.get(rule.index());
        name.copied().unwrap_or("error")
    }

    /// The inverse of [`token`](Self::token).
    pub fn token_name(&self, token: Token) -> &str {
        self.tables().token(token.0).name
    }

    fn parser_from(&self, start: Rule) -> Parser<Self> {
        Parser::new(Origin::Loaded(self.clone()), start.0)
    }

    /// They live only as long as a clone of `self` does: see `arena.rs`.
    pub(crate) fn tables(&self) -> &'static Tables {
        self.1.parser
    }

    fn new(parts: Parts) -> Self {
        let parts = Arc::new(parts);
        let tables = LoadedTables {
            parser: parts.tables.parser(),
            moves: parts.tables.moves(),
            owner: parts.clone(),
        };
        Self(parts, tables)
    }
}

/// What messages call the token.
pub fn token_label(grammar: &Grammar, token: Token) -> &str {
    grammar.tables().token(token.0).label
}

impl sealed::Language for Grammar {}

impl AnyLanguage for Grammar {
    type Token = Token;
    type Nonterminal = Rule;
    type Name<'t> = &'t str;

    const IS_LOADED: bool = true;
    const LEXER: Compiled = Compiled {
        scanner: Some(scan_densely),
        shortcut: None,
    };

    fn token(number: u16) -> Token {
        Token(number)
    }

    fn token_number(token: Token) -> u16 {
        token.0
    }

    fn nonterminal(number: u16) -> Rule {
        Rule(number)
    }

    fn name<'t>(name: &'static str) -> Self::Name<'t> {
        name
    }

    fn loaded(&self) -> &LoadedTables {
        &self.1
    }
}

impl Debug for Grammar {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar")
            .field("start", &self.rule_name(self.0.starts[0]))
            .finish_non_exhaustive()
    }
}

impl PartialEq for Grammar {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Grammar {}

impl Hash for Grammar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}
