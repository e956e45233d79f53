//! Reads the usual tokens one after another, for an engine that lexes ahead.
//!
//! It gives the tokens and states that [`Lexer::read`] does, but keeps its state in registers, and
//! scans no token twice when it makes up another in front of it.

use super::given;
use super::lexeme::{END, Scanned, UNDECIDED};
use super::state::{LexState, Previous, effect};
use super::taker::{MayInsert, Taker};
use super::text::has_line_end;
use super::tokens::{Lexer, Scan};

impl Lexer<'_> {
    /// Gives `taker` the tokens after `state`, until it is full or the next needs [`read`](Self::read).
    #[inline(always)]
    pub(crate) fn read_series(&mut self, mut state: LexState, taker: &mut impl Taker) {
        let Some(scan) = self.scanner_for(state.modes) else {
            if let (Some(given), None) = (self.given, self.context) {
                given::read_series(given, state, taker);
            }
            return;
        };
        if !self.matcher.lexicon.effects.is_empty() {
            return self.read_with_effects(scan, state, taker);
        }
        let mut token = scan(&mut self.matcher, state.offset as usize);
        loop {
            if !(END + 1..UNDECIDED).contains(&token.kind()) {
                let Some((kind, modes)) = self.change_mode(token, state.modes) else {
                    return;
                };
                (state.offset, state.modes) = (token.end as u32, modes);
                let token = Scanned::new(kind, token.start(), token.end);
                if !taker.take(token, state, MayInsert::No) || self.scanner_for(modes).is_none() {
                    return;
                }
            } else if !taker.take(
                token,
                LexState {
                    modes: state.modes,
                    ..LexState::at(token.end)
                },
                MayInsert::No,
            ) {
                return;
            }
            token = scan(&mut self.matcher, token.end);
        }
    }

    #[inline(always)]
    fn read_with_effects(&mut self, scan: Scan, mut state: LexState, taker: &mut impl Taker) {
        let (lexicon, input) = (self.matcher.lexicon, self.matcher.input);
        let inserted = self.context.and_then(|context| context.inserted_token());
        let sees_all_line_ends = self
            .context
            .is_some_and(|context| context.inserts_before_lines());
        let layout = lexicon.layout.filter(|_| inserted.is_none());
        let plain = lexicon
            .layout
            .map_or(Previous::Nothing, |_| Previous::Token);
        let mut token = scan(&mut self.matcher, state.offset as usize);
        loop {
            while state.unmeasured_line == 0 {
                let (mut kind, mut modes) = (token.kind(), state.modes);
                if kind >= UNDECIDED {
                    let Some(changed) = self.change_mode(token, modes) else {
                        break;
                    };
                    (kind, modes) = changed;
                }
                let effects = lexicon.effects[usize::from(kind)];
                if effects & effect::IS_SPECIAL != 0 {
                    break;
                }
                // Under `%indent` the scanner stops at every line end.
                let gap = state.offset as usize..token.start();
                let mut insertion = match state.allows_insertion() {
                    true => MayInsert::IfNamed,
                    false => MayInsert::No,
                };
                if let Some(inserted) = inserted
                    && (gap.len() > 1) | input.get(gap.start).is_some_and(|&first| first <= b'\r')
                    && (state.previous == Previous::Trigger
                        || (sees_all_line_ends && state.allows_insertion()))
                    && input.get(gap).is_some_and(has_line_end)
                {
                    insertion = MayInsert::Yes;
                    if state.previous == Previous::Trigger {
                        let at = state.offset as usize;
                        (state.previous, insertion) = (Previous::Inserted, MayInsert::No);
                        if !taker.take(Scanned::new(inserted, at, at), state, insertion) {
                            return;
                        }
                    }
                }
                let stays = modes == state.modes || self.scanner_for(modes).is_some();
                state = LexState {
                    modes,
                    ..state.after(token.end as u32, effects, plain)
                };
                let taken = Scanned::new(kind, token.start(), token.end);
                if !(taker.take(taken, state, insertion) && stays) {
                    return;
                }
                token = scan(&mut self.matcher, token.end);
            }
            // Where `main` has been pushed, a form that matches a line end comes before the layout.
            let Some(layout) = layout.filter(|_| state.modes.0 == 0) else {
                return;
            };
            let Some(step) = layout.step(
                input,
                &mut |at| scan(&mut self.matcher, at),
                &mut self.stacks,
                state,
                token,
            ) else {
                return;
            };
            if step
                .made_up
                .is_some_and(|(made_up, after)| !taker.take(made_up, after, MayInsert::No))
            {
                return;
            }
            (state, token) = (step.state, step.next);
        }
    }
}
