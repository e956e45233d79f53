//! The lexer's state where recovery has put a token in or taken one out.
//!
//! The text after a repair is read as if its author had made that repair: a supplied `)` turns the
//! layout on again, a supplied `}` leaves its mode, and a dropped `(` opens nothing.

use super::lexeme::END;
use super::lexicon::{DEAD, LexRule, ModeChange};
use super::state::{LexState, Lexed, Previous, StackId};
use super::tokens::Lexer;

/// As in Python's `"""`.
const LONGEST_QUOTE: usize = 3;

impl Lexer<'_> {
    /// The state after `token`, which the text lacks at `state`. It might be written as `text`.
    pub fn after_supplied(&mut self, mut state: LexState, token: u16, text: &str) -> LexState {
        let lexicon = self.matcher.lexicon;
        if self.is_given() {
            return state;
        }
        if let Some(layout) = lexicon.layout {
            let next = self.read_alone(state);
            let is_before_text = self.is_written(next);
            let is_made_up = layout.made_up().contains(&token);
            state = layout.supply(&mut self.stacks, state, token, is_before_text);
            if is_made_up {
                return state;
            }
        }
        if let Some(&effects) = lexicon.effects.get(usize::from(token)) {
            let plain = (lexicon.layout).map_or(Previous::NOTHING, |_| Previous::TOKEN);
            state = state.after(state.offset, effects, plain);
        }
        if lexicon.mode_count() > 1 && !self.awaits_body(state.modes) {
            let quote = self.closing_quote(state).filter(|quote| quote.0 == token);
            let rule = self.rule_for(state.modes, quote.map_or(text, |quote| quote.1));
            if let Some(rule) = rule.filter(|rule| rule.token == token) {
                state.modes = self.stacks.changed(state.modes, rule.mode_change);
            }
        }
        state
    }

    /// The state after `dropped`, which comes after `before`, as if the text lacked it.
    pub fn after_dropped(&mut self, before: LexState, dropped: Lexed) -> LexState {
        let lexicon = self.matcher.lexicon;
        if self.is_given() || lexicon.heredocs.is_some() {
            return dropped.after;
        }
        if !self.is_written(dropped) {
            return match lexicon.layout {
                Some(layout) => layout.drop(&mut self.stacks, dropped),
                None => dropped.after,
            };
        }
        // A `%reject` may leave a mode on purpose, and skipped text may change the mode too.
        let modes = match dropped.lexeme.fault {
            None if lexicon.mode_count() > 1 => self.find(before).modes_before,
            _ => dropped.after.modes,
        };
        LexState {
            offset: dropped.after.offset,
            unmeasured_line: 0,
            modes,
            ..before
        }
    }

    /// Whether the token is text other than white space, and so not one that the lexer makes up.
    pub fn is_written(&self, lexed: Lexed) -> bool {
        let text = self.matcher.input.get(lexed.lexeme.span());
        lexed.lexeme.kind != END && text.is_some_and(|text| !text.trim_ascii().is_empty())
    }

    /// If `state` is inside a string that is made of modes: the token that ends it, and its text.
    pub fn closing_quote(&self, state: LexState) -> Option<(u16, &'static str)> {
        let is_inside = !self.is_given() && state.modes.0 != 0 && !self.awaits_body(state.modes);
        let runs = ["\"\"\"", "'''", "```"].into_iter().filter(|_| is_inside);
        let mut quotes = runs.flat_map(|run| (1..=LONGEST_QUOTE).map(|length| &run[..length]));
        quotes.find_map(|quote| {
            let rule = self.rule_for(state.modes, quote)?;
            (rule.mode_change == ModeChange::Pop).then_some((rule.token, quote))
        })
    }

    fn awaits_body(&self, modes: StackId) -> bool {
        let heredocs = self.matcher.lexicon.heredocs;
        heredocs.is_some_and(|own| own.modes_of(&self.stacks, modes) != modes)
    }

    /// The rule that matches all of `text` in the top one of `modes`.
    fn rule_for(&self, modes: StackId, text: &str) -> Option<&'static LexRule> {
        let lexicon = self.matcher.lexicon;
        let start = lexicon.starts.get(self.stacks.top(modes) as usize + 1);
        let (mut state, mut at) = (*start?, 0);
        while at < text.len() && state != DEAD {
            (state, at) = lexicon.step(state, text.as_bytes(), at);
        }
        lexicon.rules.get(usize::from(lexicon.accepted(state)?))
    }
}
