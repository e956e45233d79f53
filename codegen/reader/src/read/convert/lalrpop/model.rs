//! A lalrpop grammar, without its types and its code.

use crate::lean::PushEach;
use crate::source::Span;

#[derive(Default)]
pub(super) struct File {
    /// Where `grammar;` begins.
    pub header: u32,
    pub rules: Vec<Rule>,
    /// The items of `match` and its `else` blocks, in order.
    pub matched: Vec<Matched>,
    /// Present if the tokens come from the user's lexer.
    pub external: Option<Vec<External>>,
    /// The actions and other Rust, in order.
    pub code: Vec<Span>,
    /// The `=>?` of each action that can refuse the input.
    pub fallible: Vec<Span>,
}

#[derive(Clone)]
pub(super) struct Rule {
    pub name: String,
    pub parameters: Vec<String>,
    pub alternatives: Vec<Alternative>,
    pub is_public: bool,
    pub is_inline: bool,
    /// It is one of the levels of a rule with `#[precedence]`.
    pub is_level: bool,
    /// From the first attribute to the name.
    pub head: Span,
}

#[derive(Clone)]
pub(super) struct Alternative {
    pub symbols: Vec<Symbol>,
    pub condition: Option<Condition>,
    /// Its `#[cfg]` attributes, and those of its rule.
    pub features: Vec<Features>,
    pub level: Option<u32>,
    pub associativity: Option<Associativity>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Associativity {
    Left,
    Right,
    None,
    All,
}

/// `if Goal == "all"`
#[derive(Clone)]
pub(super) struct Condition {
    pub parameter: String,
    /// A string for `==` and `!=`, and a regular expression for `~~` and `!~`.
    pub test: Terminal,
    pub must_hold: bool,
    pub span: Span,
}

/// What `#[cfg]` asks of the crate's features.
#[derive(Clone)]
pub(super) enum Features {
    Has(String, bool),
    All(Vec<Features>),
    Any(Vec<Features>),
}

#[derive(Clone)]
pub(super) struct Symbol {
    pub kind: SymbolKind,
    pub span: Span,
}

#[derive(Clone)]
pub(super) enum SymbolKind {
    /// A rule with its arguments, a parameter, or a token.
    Name(String, Vec<Symbol>),
    Terminal(Terminal),
    Group(Vec<Symbol>),
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol>, String),
    /// `<name:X>` or `<X>`
    Chosen(Option<String>, Box<Symbol>),
    /// `@L` or `@R`
    Position,
    /// `!`
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Terminal {
    Quoted(String),
    Regex(String),
    Bare(String),
}

pub(super) struct Matched {
    /// There is none for `_`.
    pub text: Option<Terminal>,
    /// What the rules call it. There is none if it is skipped.
    pub name: Option<Terminal>,
    /// An earlier block wins a tie.
    pub block: usize,
    pub span: Span,
}

pub(super) struct External {
    pub name: Terminal,
    /// The last name in the path of its pattern.
    pub variant: String,
    /// Its pattern takes a value from the token.
    pub has_value: bool,
    pub span: Span,
}

impl Symbol {
    pub fn parts(&self) -> &[Self] {
        match &self.kind {
            SymbolKind::Name(_, parts) | SymbolKind::Group(parts) => parts,
            SymbolKind::Repeat(inner, _) | SymbolKind::Chosen(_, inner) => {
                std::slice::from_ref(inner)
            }
            SymbolKind::Terminal(_) | SymbolKind::Position | SymbolKind::Error => &[],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match &mut self.kind {
            SymbolKind::Name(_, parts) | SymbolKind::Group(parts) => parts,
            SymbolKind::Repeat(inner, _) | SymbolKind::Chosen(_, inner) => {
                std::slice::from_mut(inner)
            }
            SymbolKind::Terminal(_) | SymbolKind::Position | SymbolKind::Error => &mut [],
        }
    }

    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            SymbolKind::Name(name, _) => Some(name),
            _ => None,
        }
    }
}

/// The symbols and all within them, from left to right.
pub(super) fn walk(symbols: &[Symbol]) -> impl Iterator<Item = &Symbol> {
    let mut pending = Vec::from_iter(symbols.iter().rev());
    std::iter::from_fn(move || {
        let symbol = pending.pop()?;
        pending.push_each(symbol.parts().iter().rev());
        Some(symbol)
    })
}

impl Rule {
    pub fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters
            .iter()
            .position(|parameter| parameter == name)
    }
}

impl Features {
    pub fn negated(self) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(Self::negated).collect();
        match self {
            Self::Has(name, is_on) => Self::Has(name, !is_on),
            Self::All(parts) => Self::Any(each(parts)),
            Self::Any(parts) => Self::All(each(parts)),
        }
    }
}
