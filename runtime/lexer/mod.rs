//! The lexer that runs on tables, with modes and layout.

mod extent;
mod fault;
mod keywords;
mod layout;
mod lexicon;
mod matcher;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

pub use extent::{Delimited, Edge, Extent, Nested};
pub use fault::{Fault, FaultKind, left_open};
pub use keywords::KeywordHash;
pub use layout::{Layout, LineRules};
pub use lexicon::{Keyword, LexRule, Lexicon, ModeChange, Role, STRAY, spread, unit_at};
pub use matcher::{Matcher, Shortcut};

use crate::tables::{END, FAULT};
use layout::Lines;

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A token in the input. Positions fit, since the size of the input is checked first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: u16,
    pub start: u32,
    pub end: u32,
    /// Present just when `kind` is [`FAULT`].
    pub fault: Option<Fault>,
}

impl Lexeme {
    #[inline]
    pub fn new(kind: u16, start: usize, end: usize) -> Self {
        Self {
            kind,
            start: start as u32,
            end: end as u32,
            fault: None,
        }
    }

    pub fn faulty(start: usize, end: usize, fault: Fault) -> Self {
        Self {
            fault: Some(fault),
            ..Self::new(FAULT, start, end)
        }
    }

    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A stream of tokens that ends in [`END`] for ever.
pub trait TokenStream {
    /// The token `distance` after the next.
    fn peek(&mut self, distance: usize) -> Lexeme;
    fn advance(&mut self);
}

/// The last token is [`END`].
impl TokenStream for &[Lexeme] {
    fn peek(&mut self, distance: usize) -> Lexeme {
        self[distance.min(self.len() - 1)]
    }

    fn advance(&mut self) {
        *self = &self[usize::from(self.len() > 1)..];
    }
}

pub struct Lexer<'a> {
    matcher: Matcher<'a>,
    position: usize,
    modes: Vec<u16>,
    lines: Lines,
    queue: VecDeque<Lexeme>,
}

impl<'a> Lexer<'a> {
    pub fn new(matcher: Matcher<'a>) -> Self {
        Self {
            position: matcher.origin,
            lines: Lines::new(matcher.origin),
            matcher,
            modes: Vec::new(),
            queue: VecDeque::new(),
        }
    }

    pub fn next_lexeme(&mut self) -> Lexeme {
        let lexeme = self.peek(0);
        self.advance();
        lexeme
    }

    /// Every token, with [`END`] last.
    pub fn all(mut self) -> Vec<Lexeme> {
        let mut lexemes = Vec::new();
        while lexemes.last().is_none_or(|last: &Lexeme| last.kind != END) {
            lexemes.push(self.next_lexeme());
        }
        lexemes
    }

    #[inline(never)]
    fn fill(&mut self) {
        let token = self.after_skipped();
        match &self.matcher.lexicon.layout {
            Some(layout) => {
                layout.place(&mut self.lines, self.matcher.input, token, &mut self.queue)
            }
            None => self.queue.push_back(token),
        }
    }

    fn after_skipped(&mut self) -> Lexeme {
        let (input, lexicon) = (self.matcher.input, self.matcher.lexicon);
        while let Some(&byte) = input.get(self.position) {
            let start = self.position;
            if lexicon.layout.is_some() && self.modes.is_empty() && matches!(byte, b'\n' | b'\r') {
                self.position += 1;
            } else {
                let (lexeme, rule) = self
                    .matcher
                    .lexeme(start, self.modes.last().copied().unwrap_or(0));
                self.position = lexeme.end as usize;
                let Some(rule) = rule.map(|number| &lexicon.rules[usize::from(number)]) else {
                    return lexeme;
                };
                match rule.mode_change {
                    ModeChange::Push(mode) => self.modes.push(mode),
                    ModeChange::Pop => self.modes.truncate(self.modes.len().saturating_sub(1)),
                    ModeChange::None => {}
                }
                if rule.role != Role::Skipped {
                    return lexeme;
                }
            }
            if let Some(layout) = lexicon.layout {
                layout.skip(&mut self.lines, input, start..self.position);
            }
        }
        Lexeme::new(END, input.len(), input.len())
    }
}

impl TokenStream for Lexer<'_> {
    #[inline]
    fn peek(&mut self, distance: usize) -> Lexeme {
        loop {
            match self.queue.get(distance) {
                Some(&lexeme) => return lexeme,
                None => self.fill(),
            }
        }
    }

    #[inline]
    fn advance(&mut self) {
        self.queue.pop_front();
    }
}

impl<T: TokenStream + ?Sized> TokenStream for &mut T {
    fn peek(&mut self, distance: usize) -> Lexeme {
        (**self).peek(distance)
    }

    fn advance(&mut self) {
        (**self).advance();
    }
}
