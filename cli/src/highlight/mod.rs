//! The class of each token of an input: from `%highlight`, else from the kind of name that it is,
//! else a guess.

pub mod grammars;

use std::collections::HashMap;
use std::ops::Range;

use llano::__private::command::marked_nodes;
use llano::{Piece, Source, Tree};

use crate::codegen::grammar::{Grammar, Role, Token, TokenId};
use crate::codegen::index::{Id, IndexVec};
use crate::codegen::roles::{self, HIGHLIGHT_CLASSES, Table};

/// In the order of [`HIGHLIGHT_CLASSES`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Comment,
    Keyword,
    String,
    Number,
    Pattern,
    Operator,
    Function,
    Type,
    Variable,
    Parameter,
    Property,
    EnumMember,
    Namespace,
    Macro,
    Decorator,
}

impl Class {
    pub const ALL: [Self; 15] = [
        Self::Comment,
        Self::Keyword,
        Self::String,
        Self::Number,
        Self::Pattern,
        Self::Operator,
        Self::Function,
        Self::Type,
        Self::Variable,
        Self::Parameter,
        Self::Property,
        Self::EnumMember,
        Self::Namespace,
        Self::Macro,
        Self::Decorator,
    ];

    pub fn name(self) -> &'static str {
        HIGHLIGHT_CLASSES[self as usize]
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|class| class.name() == name)
    }

    /// For the first word of a `%definition`.
    fn of_kind(kind: &str) -> Self {
        match kind {
            "method" | "procedure" | "constructor" => Self::Function,
            "class" | "struct" | "interface" | "enum" | "type-parameter" => Self::Type,
            "field" => Self::Property,
            "enum-member" => Self::EnumMember,
            "module" => Self::Namespace,
            _ => Self::named(kind).unwrap_or(Self::Variable),
        }
    }
}

pub struct Highlighter {
    tokens: IndexVec<TokenId, Token>,
    table: Table,
    /// What `%highlight` says of a token wherever it stands. The inner `None` is the class `none`.
    declared: IndexVec<TokenId, Option<Option<Class>>>,
}

impl Highlighter {
    pub fn new(grammar: &Grammar) -> Self {
        let mut declared = grammar.tokens.map(|_| None);
        let is_highlight = |role| role == Some(roles::Role::Highlight);
        for directive in grammar.roles.iter().filter(|it| is_highlight(it.role)) {
            for place in directive.places.iter().filter(|it| it.steps.is_empty()) {
                for (id, token) in grammar.tokens.entries() {
                    if place.origin.names_token(token) {
                        declared[id] = Some(Class::named(&directive.kind.text));
                    }
                }
            }
        }
        Self {
            tokens: grammar.tokens.clone(),
            table: roles::only(roles::Role::Highlight, grammar),
            declared,
        }
    }

    /// The class of a token with this text, wherever it stands.
    pub fn class_of(&self, id: TokenId, text: &str) -> Option<Class> {
        self.declared[id].unwrap_or_else(|| guess(&self.tokens[id], text))
    }

    /// The pieces that have a class, in order. `guesses` has classes by the start of a token.
    pub fn spans<S: Source + ?Sized>(
        &self,
        tree: &Tree<'_, llano::Grammar, S>,
        mut guesses: HashMap<usize, Class>,
    ) -> Vec<(Range<usize>, Class)> {
        for name in tree.names().iter() {
            let kind = name.definition().unwrap_or(name).kind();
            let last = name.node().last_token().map(|token| token.span().start);
            guesses.extend(last.map(|start| (start, Class::of_kind(kind))));
        }
        // Each comes before those in it. Of several for one node the last counts.
        let mut marks = Vec::new();
        for ([node, _], directive) in marked_nodes(tree, &self.table) {
            if let [class] = &self.table.directives[directive].words[..] {
                marks.push((node.span(), Class::named(class)));
            }
        }
        marks.sort_by_key(|(span, _)| span.start);
        let (mut marks, mut around) = (marks.into_iter().peekable(), Vec::new());
        let classify = |piece: Piece<'_, llano::Grammar, S>| {
            let text = || String::from_utf8_lossy(piece.text().as_ref());
            let id = |token: llano::load::Token| TokenId::new(token.index());
            let node = match &piece {
                Piece::Token(node) => node,
                Piece::Skipped(skipped) => {
                    return Some((
                        skipped.span(),
                        self.class_of(id(skipped.token()?), &text())?,
                    ));
                }
            };
            let span = Some(node.span()).filter(|span| !span.is_empty())?;
            around.extend(std::iter::from_fn(|| {
                marks.next_if(|it| it.0.start <= span.start)
            }));
            while around.pop_if(|mark| mark.0.end < span.end).is_some() {}
            let class = match (around.last(), guesses.get(&span.start)) {
                (Some(&(_, declared)), _) => declared,
                (None, Some(&guessed)) => Some(guessed),
                (None, None) => self.class_of(id(node.token()?), &text()),
            };
            Some((span, class?))
        };
        tree.pieces().filter_map(classify).collect()
    }
}

/// Whether a literal is a word, as `end`, `non-sealed` and `@interface` are.
pub fn is_keyword(literal: &str) -> bool {
    literal.contains(char::is_alphabetic)
}

/// Some languages skip separators and marks as they do white space. Those are no comments.
pub fn is_layout(skipped: &str) -> bool {
    (skipped.chars()).all(|c| c.is_whitespace() || matches!(c, ',' | '\\' | '\u{FEFF}'))
}

/// A named token is told by its name in the grammar, or else by its text.
fn guess(token: &Token, text: &str) -> Option<Class> {
    if token.role == Role::Skipped {
        return (!is_layout(text)).then_some(Class::Comment);
    } else if let Some(literal) = &token.literal {
        let is_operator = !literal.chars().all(|c| "()[]{},;".contains(c));
        return match is_keyword(literal) {
            true => Some(Class::Keyword),
            false => is_operator.then_some(Class::Operator),
        };
    }
    let name = token.spelling.to_lowercase();
    let digits = text.trim_start_matches(['-', '+', '.']);
    // Such as `r#"a"#` and `b'a'`, but not a name with a prime.
    let is_quoted = text.contains(['"', '`']) || text.trim_end_matches('\'').contains('\'');
    Some(match text.chars().next()? {
        _ if name.contains("comment") => Class::Comment,
        _ if name.contains("regex") || name.contains("regularexp") => Class::Pattern,
        _ if name.contains("string") => Class::String,
        _ if digits.starts_with(|c: char| c.is_ascii_digit()) => Class::Number,
        first if is_quoted || first == '\'' => Class::String,
        _ if text.contains(|c: char| c.is_alphanumeric() || c == '_') => Class::Variable,
        _ if text.trim().is_empty() => return None,
        _ => Class::Operator,
    })
}
