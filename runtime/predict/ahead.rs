//! Runs the lookahead automata on the tokens after the next.

use crate::lexer::{Certainty, END, FAULT, Lexed, Lexer, Queue};
use crate::tables::{Tables, Target};

/// An automaton that loops could read the same tokens again at each choice. Beyond this many a
/// race takes over, since it remembers what it finds.
pub const MAX_LOOKAHEAD: usize = 32;

/// The next token, and the way to those after it.
pub struct Ahead<'h, 'a> {
    tables: &'static Tables,
    lexer: &'h mut Lexer<'a>,
    queue: &'h mut Queue,
    kind: u16,
    /// The place of the next token in the queue, if it has one.
    index: Option<usize>,
    /// The most tokens that an automaton has looked at, the next included. A pair of brackets that
    /// it skips counts as one.
    pub looked: usize,
    /// The same, with all that is between such brackets.
    reach: usize,
}

/// Where an automaton has stopped.
#[derive(Clone, Copy)]
struct Stop {
    target: Target,
    /// If it could not go on since the parser must choose the token: the index of that token.
    undecided: Option<usize>,
}

impl<'h, 'a> Ahead<'h, 'a> {
    #[inline(always)]
    pub fn at(
        tables: &'static Tables,
        lexer: &'h mut Lexer<'a>,
        queue: &'h mut Queue,
        kind: u16,
        index: Option<usize>,
    ) -> Self {
        Self {
            tables,
            lexer,
            queue,
            kind,
            index,
            looked: 1,
            reach: 1,
        }
    }

    #[inline]
    pub fn after(
        tables: &'static Tables,
        lexer: &'h mut Lexer<'a>,
        queue: &'h mut Queue,
        next: &Lexed,
    ) -> Self {
        let index = queue.find(next.lexeme.kind, next.after);
        Self::at(tables, lexer, queue, next.lexeme.kind, index)
    }

    #[inline(always)]
    pub fn next_kind(&self) -> u16 {
        self.kind
    }

    /// The production or the failure that an automaton leads to, or else a race. One that `SKIPS`
    /// starts at the next token, and takes a pair of brackets as one token.
    pub fn decide<const SKIPS: bool>(&mut self, start: Target) -> Target {
        let Stop { target, undecided } = self.run::<SKIPS>(start);
        if let Some(index) = self.index {
            let furthest =
                &self.queue.tokens[(index + self.reach).min(self.queue.tokens.len() - 1)];
            let end = furthest.end.max(furthest.after.offset).saturating_add(1);
            self.lexer.furthest = self.lexer.furthest.max(end);
        }
        let Target::State(state) = target else {
            return target;
        };
        let insertion = undecided.and_then(|index| self.around_insertion(state, index));
        match insertion {
            Some([one @ Target::Production(_), other]) if one == other => one,
            _ => Target::Race,
        }
    }

    /// For an automaton that guesses: the first production that it does not rule out, or zero.
    #[inline(always)]
    pub fn first_alive<const SKIPS: bool>(&mut self, start: Target) -> u16 {
        let stop = self.run::<SKIPS>(start);
        match stop.target {
            Target::Production(production) => production,
            Target::State(state) => self.first_alive_from(state, stop.undecided),
            Target::Race | Target::Fail => 0,
        }
    }

    #[inline(never)]
    fn first_alive_from(&mut self, state: u32, undecided: Option<usize>) -> u16 {
        let tables = self.tables;
        let first = |target| tables.first_alive_at(target);
        let after_options = undecided.and_then(|index| match self.around_insertion(state, index) {
            Some(both) => both.into_iter().filter_map(first).min(),
            None => {
                let options = self
                    .lexer
                    .bounded_options(self.queue.tokens[index - 1].after);
                let kinds = options
                    .iter()
                    .map(|option| option.lexeme.kind)
                    .filter(|&kind| kind != FAULT);
                kinds
                    .filter_map(|kind| first(tables.follow_edge(state, kind)))
                    .min()
            }
        });
        after_options.or(first(Target::State(state))).unwrap_or(0)
    }

    /// If `%insert` may put its token before the one at `index`: where that one leads without the
    /// inserted token, and with it.
    #[inline]
    fn around_insertion(&self, state: u32, index: usize) -> Option<[Target; 2]> {
        let (tables, token) = (self.tables, &self.queue.tokens[index]);
        let context = tables
            .context
            .filter(|_| token.certainty == Certainty::MayFollowInsertion)?;
        Some(tables.around_insertion(state, context.inserted_token().unwrap_or(END), token.kind))
    }

    #[inline(always)]
    fn run<const SKIPS: bool>(&mut self, mut target: Target) -> Stop {
        let (tables, mut kind, mut undecided) = (self.tables, self.kind, None);
        if SKIPS && let Target::State(state) = target {
            target = tables.follow_edge(state, kind);
        }
        let Some(first) = self.index else {
            return Stop { target, undecided };
        };
        let (mut index, mut left) = (first, MAX_LOOKAHEAD);
        while let (Target::State(state), 1..) = (target, left) {
            if SKIPS && tables.brackets.iter().any(|pair| pair[0] == kind) {
                let Some(closer) = self.queue.closer(tables.brackets, self.lexer, index) else {
                    break;
                };
                index = closer;
            }
            (index, left) = (index + 1, left - 1);
            if index == self.queue.tokens.len() {
                self.queue.extend(self.lexer);
            }
            let token = &self.queue.tokens[index];
            kind = token.kind;
            if token.certainty != Certainty::Certain
                && self
                    .around_insertion(state, index)
                    .is_none_or(|[_, inserted]| inserted != Target::Fail)
            {
                undecided = Some(index);
                break;
            }
            target = match kind {
                FAULT => Target::Fail,
                _ => tables.follow_edge(state, kind),
            };
        }
        self.looked = self.looked.max(MAX_LOOKAHEAD - left + 1);
        self.reach = self.reach.max(index - first + 1);
        Stop { target, undecided }
    }
}
