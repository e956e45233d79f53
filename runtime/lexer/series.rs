//! Reads the usual tokens one after another, for an engine that lexes ahead.
//!
//! It gives the tokens and states that [`Lexer::read`] does, but keeps its state in registers, and
//! scans no token twice when it makes up another in front of it.

use super::given;
use super::lexeme::{END, Scanned, UNDECIDED};
use super::state::{LexState, Previous, effect};
use super::taker::Taker;
use super::text::has_line_end;
use super::tokens::Lexer;

impl Lexer<'_> {
    /// Gives `taker` the tokens after `state`, until it is full or the next needs [`read`](Self::read).
    #[inline(always)]
    pub(crate) fn read_series(&mut self, state: LexState, taker: &mut impl Taker) {
        let Some(scan) = self.scanner.filter(|_| state.modes.0 == 0) else {
            if let (Some(given), None) = (self.given, self.context) {
                given::read_series(given, state, taker);
            }
            return;
        };
        if !self.matcher.lexicon.effects.is_empty() {
            return self.read_with_effects(state, taker);
        }
        let mut token = scan(&mut self.matcher, state.offset as usize);
        while (END + 1..UNDECIDED).contains(&token.kind())
            && taker.take(token, LexState::at(token.end), false)
        {
            token = scan(&mut self.matcher, token.end);
        }
    }

    #[inline(always)]
    fn read_with_effects(&mut self, mut state: LexState, taker: &mut impl Taker) {
        let (Some(scan), lexicon, input) = (self.scanner, self.matcher.lexicon, self.matcher.input)
        else {
            return;
        };
        let inserted = self.context.and_then(|context| context.inserted_token());
        let sees_all_line_ends = self
            .context
            .is_some_and(|context| context.inserts_before_lines());
        let layout = lexicon.layout.filter(|_| self.context.is_none());
        let plain = lexicon
            .layout
            .map_or(Previous::Nothing, |_| Previous::Token);
        let mut token = scan(&mut self.matcher, state.offset as usize);
        loop {
            while state.unmeasured_line == 0
                && let Some(&effects) = lexicon.effects.get(usize::from(token.kind()))
                && effects & effect::IS_SPECIAL == 0
            {
                // Under `%indent` the scanner stops at every line end.
                let gap = state.offset as usize..token.start();
                if inserted.is_some()
                    && (gap.len() > 1) | input.get(gap.start).is_some_and(|&first| first <= b'\r')
                    && (sees_all_line_ends || state.previous == Previous::Trigger)
                    && input.get(gap).is_some_and(has_line_end)
                {
                    let Some(kind) = inserted.filter(|_| state.previous == Previous::Trigger)
                    else {
                        return;
                    };
                    let at = state.offset as usize;
                    state.previous = Previous::Inserted;
                    if !taker.take(Scanned::new(kind, at, at), state, true) {
                        return;
                    }
                }
                let follows_insertion = state.follows_insertion();
                state = state.after(token.end as u32, effects, plain);
                if !taker.take(token, state, follows_insertion) {
                    return;
                }
                token = scan(&mut self.matcher, token.end);
            }
            let Some(layout) = layout else { return };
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
                .is_some_and(|(made_up, after)| !taker.take(made_up, after, false))
            {
                return;
            }
            (state, token) = (step.state, step.next);
        }
    }
}
