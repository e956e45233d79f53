//! Text that grows a token at a time, and that the lexer is sure to read as those tokens.
//!
//! The longest match can reach across several tokens: with `.` and `...`, two dots may touch but
//! three may not. So the draft keeps the state of every match that could still go on, and refuses
//! text that would bring one of them to a longer token.

use super::word::Word;
use crate::grammar::{ClosePlace, MAX_WAITING_BODIES, ModeChange, ModeId, Role, TokenId};
use crate::index::Id;
use crate::lean::{PushEach, StableSort};
use crate::lexer::dfa::StateId;
use crate::lexer::{Automaton, Extent, PatternId, Rule};

pub(super) struct LexedText<'a> {
    automaton: &'a Automaton,
    pub text: String,
    pub lexer: LexerState,
}

#[derive(Clone)]
pub(super) struct LexerState {
    /// The modes that have been pushed.
    pub modes: Vec<ModeId>,
    unfinished: Vec<StateId>,
    /// The heredocs that have begun on this line, each with the token and the text of its body.
    pub bodies: Vec<(TokenId, String)>,
    /// A body has just ended, and its close must be all of its line.
    needs_line_end: bool,
}

impl<'a> LexedText<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            text: String::new(),
            lexer: LexerState {
                modes: Vec::new(),
                unfinished: Vec::new(),
                bodies: Vec::new(),
                needs_line_end: false,
            },
        }
    }

    pub fn mode(&self) -> ModeId {
        self.lexer.modes.last().copied().unwrap_or(ModeId(0))
    }

    /// Keeps what `change` adds only if all of it succeeds.
    pub fn attempt(&mut self, change: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let (length, lexer) = (self.text.len(), self.lexer.clone());
        change(self).or_else(|| {
            self.text.truncate(length);
            self.lexer = lexer;
            None
        })
    }

    pub fn add_token(&mut self, token: TokenId, word: &Word) -> Option<()> {
        let (rule, state) = self.reading(token, word)?;
        if let Some(ModeChange::AwaitBody(body)) = rule.mode_change {
            let (opening, rest) = word.text.split_at(word.opening);
            let (_, _, state) = self.longest_of(opening, |_| true)?;
            self.add_match(opening, rule, state)?;
            self.lexer.bodies.push((body, format!("\n{rest}")));
            return (self.lexer.bodies.len() <= MAX_WAITING_BODIES).then_some(());
        }
        self.add_match(&word.text, rule, state)?;
        match rule.extent {
            // A close that is a whole line needs its line end.
            Extent::Delimited {
                place: ClosePlace::Line | ClosePlace::IndentedLine,
                ..
            } => self.add_blanks("\n"),
            _ => Some(()),
        }
    }

    /// Adds the body that is due, if that is a `token`.
    pub fn add_body(&mut self, token: TokenId) -> Option<()> {
        self.lexer.bodies.first().filter(|due| due.0 == token)?;
        let mut bodies = std::mem::take(&mut self.lexer.bodies);
        self.add_unmatched(&bodies.remove(0).1)?;
        (self.lexer.bodies, self.lexer.needs_line_end) = (bodies, true);
        Some(())
    }

    /// The rule by which the lexer reads `word` as `token`, if it does, and its state after that.
    pub fn reading(&self, token: TokenId, word: &Word) -> Option<(&'a Rule, StateId)> {
        // The parser can pass over a contextual token for another.
        let (rule, matched, state) = self.longest_of(&word.text, |rule| {
            !rule.is_contextual || rule.token == token
        })?;
        let is_read_back = rule.token_for(word.text.as_bytes()) == token
            && matched == word.opening
            && (rule.extent == Extent::Matched) == (matched == word.text.len());
        is_read_back.then_some((rule, state))
    }

    /// Adds white space, if the grammar skips it.
    pub fn add_blanks(&mut self, mut blanks: &str) -> Option<()> {
        while !blanks.is_empty() {
            let (rule, matched, _) = self.longest(blanks)?;
            if rule.role != Role::Skipped || rule.is_prefix || rule.extent != Extent::Matched {
                return None;
            }
            let (_, _, state) = self.longest(&blanks[..matched])?;
            self.add_match(&blanks[..matched], rule, state)?;
            blanks = &blanks[matched..];
        }
        Some(())
    }

    /// Adds text that starts no match, as a line end that the layout consumes.
    pub fn add_unmatched(&mut self, text: &str) -> Option<()> {
        let lexer = &mut self.lexer;
        if std::mem::take(&mut lexer.needs_line_end) && !text.starts_with('\n')
            || !lexer.bodies.is_empty() && text.contains(['\n', '\r'])
        {
            return None;
        }
        let mut unfinished = std::mem::take(&mut self.lexer.unfinished);
        for c in text.chars() {
            for state in &mut unfinished {
                *state = self.step(*state, c);
                // The parser can split a contextual token, but not within a word.
                let may_split = |id: PatternId| {
                    self.automaton
                        .rules
                        .get(id.index())
                        .is_some_and(|rule| rule.is_contextual && !rule.is_unbounded)
                        && !c.is_alphanumeric()
                        && c != '_'
                };
                if !self.automaton.dfa.states[*state].matches().all(may_split) {
                    return None;
                }
            }
        }
        unfinished.retain(|&state| state != StateId::DEAD);
        unfinished.stable_sort();
        unfinished.dedup();
        self.lexer.unfinished = unfinished;
        self.text += text;
        Some(())
    }

    fn add_match(&mut self, text: &str, rule: &Rule, state: StateId) -> Option<()> {
        self.add_unmatched(text)?;
        self.lexer.unfinished.push(state);
        self.lexer.unfinished.push_each(rule.not_before);
        if let Some((pops, pushes)) = rule.mode_change.as_ref().map(ModeChange::steps) {
            let modes = &mut self.lexer.modes;
            modes.truncate(modes.len().saturating_sub(pops));
            modes.extend(pushes);
        }
        Some(())
    }

    /// The rule with the longest match in `text`, where that ends, and the state after all of `text`.
    fn longest(&self, text: &str) -> Option<(&'a Rule, usize, StateId)> {
        self.longest_of(text, |rule| !rule.is_contextual)
    }

    fn longest_of(
        &self,
        text: &str,
        counts: impl Fn(&Rule) -> bool,
    ) -> Option<(&'a Rule, usize, StateId)> {
        let Automaton {
            dfa,
            rules,
            line_starts,
            ..
        } = self.automaton;
        let mut state = dfa.starts[if self.text.is_empty() {
            0
        } else if self.text.ends_with(['\n', '\r']) {
            self.mode().index() + 1 + line_starts
        } else {
            self.mode().index() + 1
        }];
        let mut longest = None;
        for (at, c) in text.char_indices() {
            state = self.step(state, c);
            if let Some(pattern) = dfa.states[state].matches().find(|&id| counts(&rules[id])) {
                longest = Some((&rules[pattern], at + c.len_utf8()));
            }
        }
        longest.map(|(rule, end)| (rule, end, state))
    }

    fn step(&self, state: StateId, c: char) -> StateId {
        self.automaton.dfa.states[state].after(self.automaton.alphabet.class_of(c.into()))
    }
}
