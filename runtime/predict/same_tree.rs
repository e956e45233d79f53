//! Tells a real ambiguity from two ways to one tree, as `'a'* 'a'*` has.

use alloc::vec::Vec;

use super::history::Replay;
use super::readings::Track;
use crate::lexer::{END, LexState, Lexed, UNDECIDED};
use crate::tables::Symbol;

/// The part of the input that a race has covered.
#[derive(Clone, Copy)]
pub struct Course {
    /// As the lexer gave it or the parser had settled it.
    pub first: Lexed,
    pub end: LexState,
}

/// What an engine would put out.
#[derive(PartialEq, Eq)]
pub enum Output {
    Symbol(Symbol),
    /// With the index of its first output, unless it began before the race.
    Node(u16, Option<usize>),
    /// The markers at this height of the parser's own stack were passed.
    Boundary(usize),
}

/// The output for `replay`, and then for what it leaves on the stack.
pub fn output_of(track: &mut Track<'_, '_>, course: Course, mut replay: Replay) -> Vec<Output> {
    let tables = track.tables;
    let (mut height, mut stack, mut marks) = (track.base.len(), Vec::new(), Vec::new());
    let (mut output, mut next) = (Vec::new(), Some(course.first));
    loop {
        track.recognizer.budget = track.recognizer.budget.saturating_sub(1);
        let symbol = match stack.pop() {
            Some(symbol) => symbol,
            None if height == 0 || next.is_none() => return output,
            None => {
                height -= 1;
                if track.base[height].is_marker() {
                    output.push(Output::Boundary(height));
                    continue;
                }
                track.base[height]
            }
        };
        if !symbol.is_marker() && next.is_some_and(|next| next.lexeme.kind == UNDECIDED) {
            next = replay.picks.pop();
        }
        match (symbol, next) {
            (Symbol::Open, _) => marks.push(output.len()),
            (Symbol::Pop, _) => drop(marks.pop()),
            (Symbol::Close(alternative), _) => {
                output.push(Output::Node(alternative, marks.last().copied()))
            }
            (Symbol::Nonterminal(id), Some(lexed)) => {
                let production = tables.predict(id, lexed.lexeme.kind).and_then(|entry| {
                    let Some(decision) = tables
                        .decision_in(entry)
                        .map(|number| tables.decision(number))
                    else {
                        return Some(entry);
                    };
                    let rank = if decision.policy.is_condition() {
                        0
                    } else {
                        replay.ranks.pop()?
                    };
                    decision.candidates.get(usize::from(rank)).copied()
                });
                stack.extend(
                    production
                        .into_iter()
                        .flat_map(|production| tables.stacked(production)),
                );
            }
            (_, lexed) => {
                output.push(Output::Symbol(symbol));
                let lexed =
                    lexed.filter(|lexed| lexed.after != course.end && lexed.lexeme.kind != END);
                next = lexed.map(|lexed| track.lexer.read(lexed.after));
            }
        }
    }
}
