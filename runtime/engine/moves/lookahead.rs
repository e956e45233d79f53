//! Runs the lookahead automata on the move engine's tokens, for the choices that its table leaves open.

use super::ring::Link;
use super::tokens::Tokens;
use crate::predict::MAX_LOOKAHEAD;
use crate::tables::{END, FAULT, Tables, Target};

pub struct Lookahead<'l, 'a> {
    pub tables: &'static Tables,
    pub tokens: &'l mut Tokens<'a>,
    pub next: Link,
    /// An offset beyond the tokens that it has looked at.
    pub reach: u32,
    /// The most tokens that an automaton has looked at, the next included.
    pub looked: usize,
}

impl Lookahead<'_, '_> {
    /// The production or the failure that an automaton leads to, or else a race.
    #[inline(always)]
    pub fn decide<const SKIPS: bool>(&mut self, start: Target) -> Target {
        let either = |one, other| match (one, other) {
            (Target::Fail, only) | (only, Target::Fail) => only,
            _ if one == other => one,
            _ => Target::Race,
        };
        match self.run::<SKIPS>(start, either) {
            Target::State(_) => Target::Race,
            end => end,
        }
    }

    /// For an automaton that guesses: the first production that it does not rule out, or zero.
    #[inline(always)]
    pub fn first_alive<const SKIPS: bool>(&mut self, start: Target) -> u16 {
        let tables = self.tables;
        let rank = |target| tables.first_alive_at(target).map_or(u32::MAX, u32::from);
        let earlier = |one, other| if rank(one) <= rank(other) { one } else { other };
        tables
            .first_alive_at(self.run::<SKIPS>(start, earlier))
            .unwrap_or(0)
    }

    /// Where an automaton stops. At a token that can be read in several ways, it `join`s their ends.
    #[inline(always)]
    fn run<const SKIPS: bool>(
        &mut self,
        mut target: Target,
        join: impl Fn(Target, Target) -> Target,
    ) -> Target {
        let (tables, mut token) = (self.tables, self.next);
        if SKIPS && let Target::State(state) = target {
            target = tables.follow_edge(state, token.column().0);
        }
        for passed in 0..MAX_LOOKAHEAD {
            let Target::State(state) = target else { break };
            self.looked = self.looked.max(passed + 2);
            let (from, skips) = (token, SKIPS && self.tokens.is_opener(token.column().0));
            token = self
                .tokens
                .follow(self.tokens.get(from.id()).links[usize::from(skips)]);
            if usize::from(token.column().0) < tables.tokens.len() {
                target = tables.follow_edge(state, token.column().0);
            } else if let Some(plain) = self.tokens.without_insertion(token) {
                let inserted = tables.context.and_then(|context| context.inserted_token());
                let [without, with] =
                    tables.around_insertion(state, inserted.unwrap_or(END), plain.column().0);
                (token, target) = (plain, without);
                if with != Target::Fail {
                    target = join(without, with);
                    break;
                }
            } else if !self.tokens.is_undecided(token) {
                target = Target::Fail;
            } else {
                // After a bracket that nothing is known to close, the link leads back to it.
                if token.id() != from.id() {
                    target = self.after_options(state, token, &join).unwrap_or(target);
                }
                break;
            }
        }
        self.note_reach(token);
        target
    }

    #[inline(never)]
    fn after_options(
        &mut self,
        state: u32,
        token: Link,
        join: &dyn Fn(Target, Target) -> Target,
    ) -> Option<Target> {
        let (tables, options) = (self.tables, self.tokens.options(token));
        self.reach = options
            .iter()
            .map(|option| option.lexeme.end.saturating_add(1))
            .fold(self.reach, u32::max);
        let kinds = options
            .iter()
            .map(|option| option.lexeme.kind)
            .filter(|&kind| kind != FAULT);
        kinds
            .map(|kind| tables.follow_edge(state, kind))
            .reduce(join)
    }

    #[inline(always)]
    fn note_reach(&mut self, token: Link) {
        self.reach = self
            .reach
            .max(self.tokens.get(token.id()).end.saturating_add(1));
    }
}
