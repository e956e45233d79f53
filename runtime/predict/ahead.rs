//! Runs the lookahead automata, for every engine and for races.

use crate::lexer::{END, FAULT, Lexed};
use crate::tables::{Decision, Tables, Target};

/// An automaton that loops could read the same tokens again at each choice, in quadratic time.
/// Beyond this many a race takes over, since it remembers what it finds. The longest qualified
/// names and lists of modifiers in real code are shorter.
const MAX_LOOKAHEAD: usize = 32;

/// A token as lookahead sees it.
#[derive(Clone, Copy)]
pub enum Upcoming {
    Token(u16),
    /// This token, unless `%insert` puts another before it.
    MayFollowInsertion(u16),
    /// The parser must choose among its [options](Window::options).
    Undecided,
    Fault,
    /// Nothing is known to close the bracket that was to be skipped.
    Unknown,
}

/// An engine's tokens, with a cursor that starts at the next one.
pub trait Window {
    /// Moves on by a token. If it `skips` an opening bracket, it moves past the closing one.
    fn advance(&mut self, skips: bool) -> Upcoming;
    /// The ways to read the undecided token at the cursor; none if one could be of any length.
    fn options(&mut self) -> &[Lexed];
    /// Takes note of how far the cursor has come, and moves it back to the next token.
    fn rewind(&mut self);
}

pub struct Lookahead<W> {
    tables: &'static Tables,
    next: u16,
    pub window: W,
    /// The most tokens that an automaton has looked at, the next included. A pair of brackets that
    /// it skips counts as one.
    pub looked: usize,
}

impl<W: Window> Lookahead<W> {
    #[inline(always)]
    pub fn new(tables: &'static Tables, next: u16, window: W) -> Self {
        Self {
            tables,
            next,
            window,
            looked: 1,
        }
    }

    /// The production or the failure that a decision's automata lead to, or else a race.
    #[inline(always)]
    pub fn decide(&mut self, decision: &Decision) -> Target {
        match self.decide_by::<false>(decision.start) {
            Target::Race => self.decide_by::<true>(decision.skipping),
            end => end,
        }
    }

    /// The same for one automaton. One that `SKIPS` starts at the next token, and takes a pair of
    /// brackets as one token.
    #[inline(always)]
    pub fn decide_by<const SKIPS: bool>(&mut self, start: Target) -> Target {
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

    /// The rank of the first candidate that neither of the automata for guessing rules out.
    #[inline(always)]
    pub fn guess(&mut self, decision: &Decision, [precise, skipping]: [Target; 2]) -> usize {
        let first = (self.first_alive::<false>(precise)).max(self.first_alive::<true>(skipping));
        decision.rank_of(first).unwrap_or(0)
    }

    #[inline(always)]
    fn first_alive<const SKIPS: bool>(&mut self, start: Target) -> u16 {
        let tables = self.tables;
        let rank = |target| tables.first_alive_at(target).map_or(u32::MAX, u32::from);
        let earlier = |one, other| if rank(one) <= rank(other) { one } else { other };
        let end = self.run::<SKIPS>(start, earlier);
        tables.first_alive_at(end).unwrap_or(0)
    }

    /// Where an automaton stops. At a token that can be read in several ways, it `join`s their ends.
    #[inline(always)]
    fn run<const SKIPS: bool>(
        &mut self,
        mut target: Target,
        join: impl Fn(Target, Target) -> Target,
    ) -> Target {
        let (tables, mut looked) = (self.tables, 1);
        if SKIPS && let Target::State(state) = target {
            target = tables.follow_edge(state, self.next);
        }
        while let (Target::State(state), ..=MAX_LOOKAHEAD) = (target, looked) {
            looked += 1;
            match self.window.advance(SKIPS) {
                Upcoming::Token(kind) => target = tables.follow_edge(state, kind),
                Upcoming::MayFollowInsertion(kind) => {
                    let inserted = tables.context.and_then(|context| context.inserted_token());
                    let with;
                    [target, with] = tables.around_insertion(state, inserted.unwrap_or(END), kind);
                    if with != Target::Fail {
                        target = join(target, with);
                        break;
                    }
                }
                Upcoming::Undecided => {
                    target = self.after_options(state, &join).unwrap_or(target);
                    break;
                }
                Upcoming::Fault => target = Target::Fail,
                Upcoming::Unknown => break,
            }
        }
        self.window.rewind();
        self.looked = self.looked.max(looked);
        target
    }

    #[inline(never)]
    fn after_options(
        &mut self,
        state: u32,
        join: &dyn Fn(Target, Target) -> Target,
    ) -> Option<Target> {
        let kinds = self.window.options().iter().map(|it| it.lexeme.kind);
        (kinds.filter(|&kind| kind != FAULT))
            .map(|kind| self.tables.follow_edge(state, kind))
            .reduce(join)
    }
}
