//! The sink that keeps only the children of the nodes that are still open, for messages.

use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::Sink;
use crate::lexer::{Lexeme, ModeChange};
use crate::tables::{Shape, Symbol, Tables};

/// How many children back an opening token is looked for. The bound keeps many errors in one long
/// list linear; beyond it, a message only lacks its note.
const REACH: usize = 1024;

#[derive(Clone, Copy)]
pub struct Child {
    /// A token, or the `Close` of a node's alternative.
    pub symbol: Symbol,
    pub start: u32,
    pub end: u32,
}

impl Child {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    fn token(&self) -> Option<Lexeme> {
        match self.symbol {
            Symbol::Token(kind) => Some(Lexeme::new(kind, self.start as usize, self.end as usize)),
            _ => None,
        }
    }
}

#[derive(Clone, Default)]
pub struct OpenNodes {
    pub children: Vec<Child>,
}

impl OpenNodes {
    /// The token that `closer` would close, where the top mark is `mark`.
    pub fn opener_of(&self, tables: &Tables, closer: u16, mark: u32) -> Option<Lexeme> {
        let mut earlier = self
            .children
            .iter()
            .rev()
            .take(REACH)
            .filter_map(Child::token);
        let is_word = |lexeme: &Lexeme| tables.token(lexeme.kind).shape == Shape::Word;
        match tables.token(closer).shape {
            Shape::Closes(_) => {
                let mut depth = 0_usize;
                earlier.find(|lexeme| {
                    depth += usize::from(lexeme.kind == closer);
                    tables.closes(closer, lexeme.kind)
                        && depth.checked_sub(1).map(|less| depth = less).is_none()
                })
            }
            Shape::ClosingWord => {
                let mut own = self
                    .children
                    .iter()
                    .skip(mark as usize)
                    .take(REACH)
                    .filter_map(Child::token);
                own.next().filter(is_word).or_else(|| earlier.find(is_word))
            }
            // A string that is made of modes begins with the token that pushes one.
            _ => {
                let changes_mode = |token: u16, is_pop: bool| {
                    let mut forms = tables.lexicon.rules.iter().filter(|it| it.token == token);
                    forms.any(|form| match form.mode_change {
                        ModeChange::Pop => is_pop,
                        change => !is_pop && matches!(change, ModeChange::Push(_)),
                    })
                };
                let first = self.children.get(mark as usize).and_then(Child::token);
                first.filter(|first| changes_mode(closer, true) && changes_mode(first.kind, false))
            }
        }
    }
}

impl Sink for OpenNodes {
    fn mark(&self) -> u32 {
        self.children.len() as u32
    }

    fn token(&mut self, kind: u16, start: usize, end: usize) {
        self.children.push(Child {
            symbol: Symbol::Token(kind),
            start: start as u32,
            end: end as u32,
        });
    }

    fn close(&mut self, alternative: u16, mark: u32) {
        let end = self.children.last().map_or(0, |last| last.end);
        let mut own = self.children.iter().skip(mark as usize);
        let start = own
            .find(|child| child.start < child.end)
            .map_or(end, |first| first.start);
        self.children.truncate(mark as usize);
        self.children.push(Child {
            symbol: Symbol::Close(alternative),
            start,
            end,
        });
    }
}
