//! A grammar's *image*: all that a loaded parser needs, as plain data that borrows nothing.
//!
//! The runtime makes every loaded grammar from an image. The command also stores images as bytes, in
//! its cache and in its own executable, and so skips the analysis. To add a field to the tables, add
//! it to `number_arrays!` or to its list in `lists.rs`; the compiler names any that is left out.

mod alternative;
mod bytes;
mod lists;

pub use alternative::{Alternative, Field};
pub use bytes::Stored;

use crate::compile::Checked;
use crate::grammar::Layout;
use crate::lean::CollectVec;
use crate::lexer::Rule;
use crate::moves::MoveTable;
use crate::tables::Flat;

pub struct Image {
    pub flat: Flat,
    pub lexer: LexerRules,
    /// With none, the grammar runs on the table engine.
    pub moves: Option<MoveTable>,
    /// There is at least one.
    pub starts: Vec<u16>,
    pub alternatives: Vec<Alternative>,
    pub spellings: Spellings,
}

/// What the lexer has besides its arrays.
pub struct LexerRules {
    pub rules: Vec<Rule>,
    pub line_starts: usize,
    pub layout: Option<Layout>,
    pub has_heredocs: bool,
    pub looks_around: bool,
}

/// Names as the author wrote them. The tables have them with control characters escaped.
#[derive(Clone)]
pub struct Spellings {
    pub rules: Vec<String>,
    pub tokens: Vec<String>,
    /// For each token, whether it is a literal.
    pub is_literal: Vec<bool>,
}

impl Image {
    pub fn new(checked: Checked<'_>, moves: Option<MoveTable>) -> Self {
        let (grammar, automaton) = (checked.grammar, checked.automaton);
        let (rules, tokens) = (grammar.rules.iter(), grammar.tokens.iter());
        Self {
            flat: Flat::new(checked),
            lexer: LexerRules {
                rules: automaton.rules.to_vec(),
                line_starts: automaton.line_starts,
                layout: grammar.lexicon.layout.clone(),
                has_heredocs: grammar.lexicon.bodies().next().is_some(),
                looks_around: grammar.looks_around(),
            },
            moves,
            starts: (grammar.starts.iter().map(|rule| rule.0 as u16)).collect_vec(),
            alternatives: Alternative::all(grammar),
            spellings: Spellings {
                rules: rules.map(|rule| rule.name.clone()).collect_vec(),
                tokens: (tokens.clone().map(|token| token.spelling.clone())).collect_vec(),
                is_literal: tokens.map(|token| token.literal.is_some()).collect_vec(),
            },
        }
    }

    pub fn production_count(&self) -> usize {
        self.flat.production_links.len()
    }
}
