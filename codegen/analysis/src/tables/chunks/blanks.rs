//! Whether the spaces and the line ends between two chunks are always skipped.

use llano_layout::chunks::{LINE_ENDS, SPACES};

use super::walk::{ByteSet, Walker, bytes, set_of};
use crate::grammar::Role;
use crate::lean::PushEach;
use crate::lexer::dfa::StateId;

pub struct Blanks {
    pub has_spaces: bool,
    pub has_line_ends: bool,
    /// The bytes whose meaning may depend on blanks before them. In JavaScript, a line end and `-->`
    /// begin a comment, so `-` is one.
    pub followers: ByteSet,
}

impl Blanks {
    pub fn of(walker: &Walker<'_>, has_layout: bool) -> Self {
        let (spaces, line_ends) = (bytes(&SPACES), bytes(&LINE_ENDS));
        let all = [&spaces[..], &line_ends].concat();
        let mut firsts = all.clone();
        if has_layout {
            // The layout takes a line end that no pattern does.
            let is_matched = |byte: u8| walker.first_states(byte) != [StateId::DEAD; 2];
            firsts.retain(|byte| spaces.contains(byte) || is_matched(*byte));
        }
        if let Some(followers) = skipping(walker, &firsts, &all) {
            return Self {
                has_spaces: true,
                has_line_ends: true,
                followers,
            };
        }
        let followers = skipping(walker, &spaces, &spaces);
        let left_to_layout = if has_layout { set_of(&line_ends) } else { 0 };
        Self {
            has_spaces: followers.is_some(),
            has_line_ends: false,
            followers: followers.unwrap_or(0) | left_to_layout,
        }
    }
}

/// If every run of `blanks` that begins with one of `firsts` is skipped: what such a skip can go on with.
fn skipping(walker: &Walker<'_>, firsts: &[u8], blanks: &[u8]) -> Option<ByteSet> {
    let mut states = Vec::new();
    (firsts.iter()).for_each(|&byte| states.push_each(walker.first_states(byte)));
    if states.contains(&StateId::DEAD) || set_of(blanks) & walker.open_ended != 0 {
        return None;
    }
    let mut followers = 0;
    for state in walker.closure(states, blanks)? {
        if state != StateId::DEAD {
            let rule = &walker.automaton.rules[walker.plain_rule(state, &Role::Skipped)?];
            followers |= (rule.mode_change.is_none()).then(|| walker.followers(state))?;
        }
    }
    Some(followers)
}
