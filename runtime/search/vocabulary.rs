//! The part that each token plays for a search, as far as its spelling tells.

use alloc::vec::Vec;

use crate::tables::{Shape, Symbol, Tables};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Its text varies, or it is a soft keyword, which may be a name.
    Named,
    Keyword,
    Opener,
    Closer,
    Comma,
    Semicolon,
    /// Any other punctuation.
    Operator,
    /// Nobody writes it in a pattern: a line end, the end of the input, or an inserted token.
    Break,
    Indent,
    Dedent,
}

impl Role {
    pub fn is_layout(self) -> bool {
        matches!(self, Self::Break | Self::Indent | Self::Dedent)
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon)
    }

    pub fn is_bracket(self) -> bool {
        matches!(self, Self::Opener | Self::Closer)
    }

    /// What it adds to the number of open brackets.
    pub fn nesting(self) -> i32 {
        i32::from(self == Self::Opener) - i32::from(self == Self::Closer)
    }
}

pub struct Vocabulary {
    roles: Vec<Role>,
    /// For each rule, whether it only lists operators, as `unop ::= '-' | 'not'` does.
    lists_operators: Vec<bool>,
    pub has_layout: bool,
}

impl Vocabulary {
    pub fn new(tables: &Tables) -> Self {
        let inserted = tables.context.and_then(|context| context.inserted_token());
        let roles = (0..).zip(tables.tokens).map(|(number, token)| {
            let text = token.example;
            let is_line_end = text.contains(['\n', '\r']) && text.trim().is_empty();
            let (opens, closes) = (
                text.ends_with(['(', '[', '{']),
                text.starts_with([')', ']', '}']),
            );
            match token.shape {
                _ if number == 0 || is_line_end => Role::Break,
                Shape::Named if inserted == Some(number) && text != ";" => Role::Break,
                _ if inserted == Some(number) && text == ";" => Role::Semicolon,
                Shape::Named => Role::Named,
                _ if token.stands_for != number => Role::Named,
                _ if opens && !closes => Role::Opener,
                _ if closes && !opens => Role::Closer,
                Shape::Word | Shape::ClosingWord => Role::Keyword,
                _ if text == "," => Role::Comma,
                _ if text == ";" => Role::Semicolon,
                _ => Role::Operator,
            }
        });
        let mut roles: Vec<_> = roles.collect();
        if let Some(layout) = tables.lexicon.layout {
            let parts = [Role::Break, Role::Indent, Role::Dedent];
            for (token, role) in layout.tokens().into_iter().zip(parts) {
                roles[usize::from(token)] = role;
            }
        }
        Self {
            lists_operators: operator_rules(tables, &roles),
            has_layout: tables.lexicon.layout.is_some(),
            roles,
        }
    }

    /// Text that is no token counts as named.
    #[inline]
    pub fn role(&self, token: u16) -> Role {
        *self.roles.get(usize::from(token)).unwrap_or(&Role::Named)
    }

    pub fn lists_operators(&self, rule: u16) -> bool {
        self.lists_operators[usize::from(rule)]
    }
}

/// The rules in which each alternative is one literal, and at least one of those is punctuation.
fn operator_rules(tables: &Tables, roles: &[Role]) -> Vec<bool> {
    let mut sole_tokens = alloc::vec![None; tables.alternative_rules.len()];
    for codes in tables.symbols.windows(3) {
        if let [
            Symbol::Open,
            Symbol::Token(token),
            Symbol::Close(alternative),
        ] = [0, 1, 2].map(|at| Symbol::decode(codes[at]))
        {
            sole_tokens[usize::from(alternative)] = Some(roles[usize::from(token)]);
        }
    }
    let mut has_operator = alloc::vec![false; tables.rule_names.len()];
    let mut has_other = has_operator.clone();
    for (&rule, role) in tables.alternative_rules.iter().zip(sole_tokens) {
        match role {
            Some(Role::Operator) => has_operator[usize::from(rule)] = true,
            Some(Role::Keyword) => {}
            _ => has_other[usize::from(rule)] = true,
        }
    }
    let both = has_operator.into_iter().zip(has_other);
    both.map(|(operator, other)| operator && !other).collect()
}
