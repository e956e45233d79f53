//! What a reading has to read next, wherever its stack holds that.

use super::recognizer::{Recognizer, Stack, Thread};
use crate::tables::{Symbol, Tables};

/// Nothing beyond so many symbols of a stack is asked whether it wants a token, which keeps each
/// question constant. It is several times the tiers of an expression, and giving up only means a
/// race.
pub const MAX_ASKED: usize = 64;
/// Stacks that are alike for this many symbols, and still apart, count as different, which only
/// costs time. It allows for some twenty levels of brackets with all the tiers of an expression in each.
pub const MAX_COMPARED: usize = 400;

pub enum Top {
    /// With the thread that is left below it.
    Symbol(Symbol, Thread),
    /// The end of a frame that has several callers.
    Shared(usize),
    Bottom,
}

/// Returns from the frames that `thread` has finished and that have one caller, and names each.
#[inline]
pub fn leave_finished_frames(
    recognizer: &Recognizer,
    mut thread: Thread,
    mut leave: impl FnMut(usize),
) -> Thread {
    while thread.rest == 0
        && let Ok(frame) = thread.stack.frame()
        && recognizer.frames[frame].other == 0
    {
        leave(frame);
        thread = recognizer.frames[frame].caller;
    }
    thread
}

pub fn top(tables: &Tables, base: &[Symbol], recognizer: &Recognizer, thread: Thread) -> Top {
    let leave = |frame: usize| recognizer.note_floor(Stack::of_frame(frame as u32));
    let thread = leave_finished_frames(recognizer, thread, leave);
    if thread.rest == 0 {
        recognizer.note_floor(thread.stack);
    }
    match (thread.rest, thread.stack.frame()) {
        (1.., _) => {
            let [symbol, rest] = tables.links[thread.rest as usize];
            Top::Symbol(Symbol::decode(symbol), Thread { rest, ..thread })
        }
        (0, Ok(frame)) => Top::Shared(frame),
        (0, Err(height)) => {
            let top = base[..height]
                .iter()
                .rposition(|symbol| !symbol.is_marker());
            top.map_or(Top::Bottom, |top| {
                let stack = Stack::base(top);
                Top::Symbol(base[top], Thread { stack, ..thread })
            })
        }
    }
}

/// Whether the table has only an empty production for `nonterminal` before `token`.
#[inline]
pub fn is_plainly_empty(tables: &Tables, nonterminal: u16, token: u16) -> bool {
    let is_empty = |entry: u16| tables.production_links.get(usize::from(entry)) == Some(&0);
    tables.predict(nonterminal, token).is_some_and(is_empty)
}

/// The top of `thread`, past the nonterminals that are plainly empty before `token`.
pub fn first_to_decide(
    tables: &Tables,
    base: &[Symbol],
    recognizer: &Recognizer,
    mut thread: Thread,
    token: u16,
) -> Option<Top> {
    for _ in 0..MAX_ASKED {
        match top(tables, base, recognizer, thread) {
            Top::Symbol(Symbol::Nonterminal(id), below) if is_plainly_empty(tables, id, token) => {
                thread = below
            }
            top => return Some(top),
        }
    }
    None
}
