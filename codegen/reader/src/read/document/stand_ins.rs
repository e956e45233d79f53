//! What a wrapper puts in the place of another tool's code: `%predicate` and `%action`, as written.

// Only the front end for ANTLR reads all of this.
#![cfg_attr(not(feature = "antlr"), allow(dead_code))]

use std::cell::Cell;

use super::{Form, Symbol, Text};
use crate::source::Span;

/// Which way a look goes, and whether it must fail to match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) struct Side {
    pub is_behind: bool,
    pub is_negated: bool,
}

impl Side {
    pub const BEFORE: Self = Self {
        is_behind: false,
        is_negated: false,
    };
    const AFTER: Self = Self {
        is_behind: true,
        is_negated: false,
    };
    pub const ALL: [Self; 4] = [
        Self::BEFORE,
        Self::BEFORE.negated(),
        Self::AFTER,
        Self::AFTER.negated(),
    ];

    pub const fn negated(self) -> Self {
        Self {
            is_negated: !self.is_negated,
            ..self
        }
    }

    fn index(self) -> usize {
        2 * usize::from(self.is_behind) + usize::from(self.is_negated)
    }

    /// As `%guard` writes it.
    pub fn word(self) -> &'static str {
        ["before", "not-before", "after", "not-after"][self.index()]
    }

    /// As a pattern writes it.
    pub fn opening(self) -> &'static str {
        ["(?=", "(?!", "(?<=", "(?<!"][self.index()]
    }
}

/// The code that a directive is about, in quotes, or the name of a lexer rule.
#[derive(Clone, Debug)]
pub(in crate::read) struct Target {
    pub symbol: Symbol,
    /// Whether a front end has found it.
    pub is_found: Cell<bool>,
}

impl Target {
    /// Whether it is this code, whatever the white space around its words.
    pub fn find_code(&self, code: &str) -> bool {
        self.note(
            self.symbol.quoted && (self.symbol.text.split_whitespace()).eq(code.split_whitespace()),
        )
    }

    pub fn find_rule(&self, name: &str) -> bool {
        self.note(!self.symbol.quoted && self.symbol.text == name)
    }

    fn note(&self, is_it: bool) -> bool {
        self.is_found.set(self.is_found.get() || is_it);
        is_it
    }
}

/// The guard of a `%predicate` or an `%action`. Its depth is bounded.
#[derive(Clone, Debug)]
pub(in crate::read) struct Test {
    pub kind: TestKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(in crate::read) enum TestKind {
    Constant(bool),
    /// `&item` or `!item`, with whether the item must match.
    Ahead(Box<Test>, bool),
    Sequence(Vec<Test>),
    Choice(Vec<Test>),
    /// With its operator.
    Repeat(Box<Test>, char),
    /// A token, a rule or a guard of `%guard`.
    Symbol(Symbol),
    /// `.`
    AnyToken,
    SameLine,
    Adjacent,
    Flag(Text, bool),
    /// `%before` or `%after`
    Look(Side, Text),
    Hook,
    /// `%in MODE`
    Mode(Symbol),
    SameTag,
}

impl Test {
    pub fn parts(&self) -> &[Self] {
        match &self.kind {
            TestKind::Ahead(inner, _) | TestKind::Repeat(inner, _) => std::slice::from_ref(inner),
            TestKind::Sequence(parts) | TestKind::Choice(parts) => parts,
            _ => &[],
        }
    }

    /// This test and all within it.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let test = pending.pop()?;
            pending.extend(test.parts().iter().rev());
            Some(test)
        })
    }
}

/// One line of `%action`: a case in which the code does something.
#[derive(Clone, Debug)]
pub(in crate::read) struct Action {
    /// From `for`: the case matches this in place of the rule's own pattern.
    pub form: Option<Form>,
    pub test: Option<Test>,
    pub effects: Vec<Effect>,
}

#[derive(Clone, Debug)]
pub(in crate::read) enum Effect {
    Push(Symbol),
    Pop,
    Skip,
    More,
    Type(Symbol),
}
