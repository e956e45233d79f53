//! Where a lone reading stands among the loops of the grammar, for the reuse of an earlier parse.
//!
//! `list → item list` ends in itself, so the recogniser pushes no frame for a further item. Before
//! each item the thread therefore has `list` on top of the same stack, its *level*.

use super::history::EntryId;
use super::readings::{Readings, Track};
use super::recognizer::{Level, Recognizer, Stack, Thread};
use super::top::{MAX_ASKED, Top, is_plainly_empty, top};
use crate::tables::Symbol;

/// A thread that only keeps a stack alive, so that the collector renumbers its level.
#[derive(Clone, Copy)]
pub struct Anchor(pub Thread);

impl Anchor {
    pub fn level(&self) -> Level {
        Level::of(self.0.stack)
    }
}

/// A nonterminal that a lone reading expands before it takes the next token.
#[derive(Clone, Copy)]
pub struct Expansion {
    pub nonterminal: u16,
    /// The stack below it, if it ends its production.
    pub below: Option<Anchor>,
    /// Whether the next token makes it empty, so that another expansion follows.
    pub is_empty: bool,
}

impl Recognizer {
    /// A reading has looked at what is below the top of `stack`.
    #[inline(always)]
    pub(super) fn note_floor(&self, stack: Stack) {
        self.floor.set(self.floor.get().min(Level::of(stack)));
    }

    /// The lowest level that any reading has left since the last call.
    pub fn take_floor(&mut self) -> Level {
        self.floor.take()
    }
}

impl Track<'_, '_> {
    /// If there is one thread, tells `visit` of its expansions up to the first that is not empty.
    pub fn expansions(&mut self, readings: &Readings, mut visit: impl FnMut(Expansion)) {
        let (&[mut thread], true) = (&readings.threads[..], readings.ahead.is_empty()) else {
            return;
        };
        let (token, floor) = (
            self.lexer.read(readings.state).lexeme.kind,
            self.recognizer.floor.get(),
        );
        for _ in 0..MAX_ASKED {
            let Top::Symbol(Symbol::Nonterminal(nonterminal), below) =
                top(self.tables, self.base, self.recognizer, thread)
            else {
                break;
            };
            let is_empty = is_plainly_empty(self.tables, nonterminal, token);
            visit(Expansion {
                nonterminal,
                below: (below.rest == 0).then_some(Anchor(Thread {
                    history: EntryId::EMPTY,
                    ..below
                })),
                is_empty,
            });
            if !is_empty {
                break;
            }
            thread = below;
        }
        self.recognizer.floor.set(floor);
    }

    /// Takes the `empty` first [`expansions`](Self::expansions) off the one thread of `readings`.
    pub fn drop_empty(&mut self, readings: &mut Readings, empty: usize) {
        let mut thread: Thread = readings.threads[0];
        for _ in 0..empty {
            // `top` would leave these frames without their histories.
            while let (0, Ok(frame)) = (thread.rest, thread.stack.frame()) {
                let caller = self.recognizer.frames[frame].caller;
                self.recognizer.note_floor(thread.stack);
                thread = self.recognizer.resume(caller, thread.history);
            }
            if let Top::Symbol(_, below) = top(self.tables, self.base, self.recognizer, thread) {
                thread = below;
            }
        }
        readings.threads[0] = thread;
    }
}
