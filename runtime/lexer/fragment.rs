//! Tokens of a piece of text that no parser reads, such as a search pattern.

use alloc::vec::Vec;

use super::lexeme::{END, Lexeme, UNDECIDED};
use super::state::{LexState, StackId};
use super::tokens::Lexer;

/// A stack of modes. It means something only to the lexer that gave it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Modes(u32);

impl Lexer<'_> {
    /// The stack with which to begin in `mode`.
    pub(crate) fn modes_from(&mut self, mode: u16) -> Modes {
        match mode {
            0 => Modes(0),
            _ => Modes(self.stacks.push(StackId(0), mode.into()).0),
        }
    }

    /// Each token that can come first from `offset` on, whatever a parser would want, with the modes
    /// after it. Neither the layout nor `%insert` adds any.
    pub(crate) fn written_tokens(&mut self, offset: usize, modes: Modes) -> Vec<(Lexeme, Modes)> {
        let state = LexState {
            modes: StackId(modes.0),
            // Within a bracket, the layout is at rest.
            open_brackets: 1,
            ..LexState::at(offset)
        };
        let lexed = self.read(state);
        let mut options = Vec::new();
        match lexed.lexeme.kind {
            UNDECIDED => self.options(state, &mut |_| true, &mut options),
            _ => options.push(lexed),
        }
        options.retain(|it| it.lexeme.kind == END || !it.lexeme.span().is_empty());
        Vec::from_iter(
            options
                .iter()
                .map(|it| (it.lexeme, Modes(it.after.modes.0))),
        )
    }
}
