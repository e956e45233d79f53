//! Heredocs whose opening line goes on, as in `cat <<END | sort`. The body is a token of its own,
//! which begins where that line ends.
//!
//! The openings that wait for their bodies lie on top of the stack of modes, so a lexer's state is
//! no larger for them and the scanners stand aside. They take a cell for each byte, since the trie
//! of stacks would be slow with a branch for each offset. Each such cell repeats the mode.

use alloc::vec::Vec;

use llano_layout::lexicon::MAX_WAITING_BODIES;

use super::layout::line_ends_in;
use super::lexeme::{Fault, FaultKind, Lexeme};
use super::lexicon::{BodyRules, Lexicon, ModeChange, Role};
use super::state::{Found, StackId, Stacks};

/// In a cell: it holds a byte of an opening, above its mode.
const IS_BYTE: u64 = 1 << 32;

/// The start and end of an opening and the number of its rule, big-endian, so that near ones share cells.
type Opening = [[u8; 4]; 3];

pub struct Heredocs;

/// The modes alone, and the openings on top of them, the earliest first.
fn split(stacks: &Stacks, mut stack: StackId) -> (StackId, Vec<u8>) {
    let mut bytes = Vec::new();
    while stacks.top(stack) & IS_BYTE != 0 {
        bytes.push((stacks.top(stack) >> 16) as u8);
        stack = stacks.pop(stack);
    }
    bytes.reverse();
    (stack, bytes)
}

fn join(stacks: &mut Stacks, modes: StackId, bytes: &[u8]) -> StackId {
    let mode = stacks.top(modes);
    bytes.iter().fold(modes, |stack, &byte| {
        stacks.push(stack, IS_BYTE | u64::from(byte) << 16 | mode)
    })
}

impl BodyRules for Heredocs {
    fn modes_of(&self, stacks: &Stacks, stack: StackId) -> StackId {
        split(stacks, stack).0
    }

    fn carry(
        &self,
        lexicon: &Lexicon,
        input: &[u8],
        stacks: &mut Stacks,
        before: StackId,
        number: u16,
        found: &mut Found,
    ) {
        let (rule, mut waiting) = (&lexicon.rules[usize::from(number)], split(stacks, before).1);
        let Lexeme {
            kind, start, end, ..
        } = found.lexeme;
        if let ModeChange::AwaitBody(_) = rule.mode_change {
            if waiting.len() < MAX_WAITING_BODIES * size_of::<Opening>() {
                let opening: Opening = [start, end, number.into()].map(u32::to_be_bytes);
                waiting.extend_from_slice(opening.as_flattened());
            } else {
                let fault = Fault {
                    kind: FaultKind::TooManyHeredocs,
                    token: kind,
                    at: start,
                };
                found.lexeme = Lexeme::faulty(start as usize, end as usize, fault);
            }
        } else if rule.role == Role::Skipped
            && !waiting.is_empty()
            && let Some(line_end @ 1..) = line_ends_in(&input[found.lexeme.span()]).next()
        {
            found.lexeme.end = start + line_end as u32;
        }
        found.modes_after = join(stacks, found.modes_after, &waiting);
    }

    fn take_body(
        &self,
        lexicon: &Lexicon,
        input: &[u8],
        stacks: &mut Stacks,
        at: usize,
        found: &mut Found,
    ) -> Option<()> {
        matches!(input.get(at), None | Some(b'\n' | b'\r')).then_some(())?;
        let (modes, waiting) = split(stacks, found.modes_before);
        let (first, later) = waiting.split_at_checked(size_of::<Opening>())?;
        let opening: Opening = *first.as_chunks().0.first_chunk()?;
        let [start, opened, number] = opening.map(|bytes| u32::from_be_bytes(bytes) as usize);
        let rule = &lexicon.rules[number];
        let ModeChange::AwaitBody(token) = rule.mode_change else {
            return None;
        };
        let unterminated = Fault {
            kind: FaultKind::Unterminated,
            token,
            at: at as u32,
        };
        found.lexeme = match rule.extent?.end_after(lexicon, input, start..opened, at) {
            Some(end) => Lexeme::new(token, at, end),
            None => Lexeme::faulty(at, input.len(), unterminated),
        };
        found.modes_after = join(stacks, modes, later);
        Some(())
    }
}
