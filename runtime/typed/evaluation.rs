//! The sink that runs actions.
//!
//! One stack has a small record for each child of the nodes that are open, but for *silent*
//! tokens, such as the commas of a list. The values are on a typed stack for each rule, which
//! generated code declares and pops.

use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use super::failure::EvaluationError;
use super::pattern::{FieldMatcher, NO_FIELD};
use super::values::{Many, Terminal};
use crate::engine::{Sink, Verdict, run_table};
use crate::error::{Draft, Error, ErrorKind};
use crate::hook::Answers;
use crate::input::Feed;
use crate::language::sealed::Sealed as _;
use crate::language::{Language, Source};
use crate::lexer::Lexeme;
use crate::parser::Parser;
use crate::predict::Job;
use crate::prefix::LastToken;
use crate::tables::Tables;
use crate::tree::height::Heights;
use crate::tree::record::INNER;
use crate::tree::store::Store;

pub use crate::{__node_functions as node_functions, __token_choice as token_choice};

/// In place of the start of a node that has no token.
const EMPTY: u32 = u32::MAX;
const MATCHES: &str = "a node's children match its alternative";

/// A grammar's stacks of values.
pub trait Stacks<'a>: Sized {
    type Actions;
    type Source: Source + ?Sized;
    type Error: Display;

    /// Whether the grammar has a `%hook`.
    const HOOKS: bool = false;

    fn new() -> Self;
    /// Whether no action needs this token, to find an argument or the start of a span.
    #[inline(always)]
    fn is_silent(_token: u16) -> bool {
        false
    }
    /// The kind that the actions give to a token of `%hook`.
    fn classify(_: &Self::Actions, token: u16, _: Terminal<'a, Self::Source>) -> u16 {
        token
    }
    /// The span to report for `error`, which the action of the node at `span` has returned.
    fn error_span(error: &Self::Error, span: Range<usize>) -> Range<usize>;
    /// Calls [`Evaluation::reduce`] with the code for this alternative.
    fn close(evaluation: &mut Evaluation<'_, 'a, Self>, alternative: u16, mark: u32);
}

/// The values of one rule, or those sorted into one field.
pub struct Stack<T>(Vec<T>);

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Stack<T> {
    #[inline]
    pub fn push(&mut self, value: T) {
        // With no call on the usual path, the value need not be put together on the stack first.
        if self.0.len() < self.0.capacity() {
            self.0.push(value);
        } else {
            self.push_and_grow(value);
        }
    }

    #[cold]
    #[inline(never)]
    fn push_and_grow(&mut self, value: T) {
        self.0.push(value);
    }

    /// Pushes what an action has returned, unless that is an error.
    #[inline]
    pub fn keep<E>(&mut self, outcome: Result<T, E>) -> Result<(), E> {
        outcome.map(|value| self.push(value))
    }

    #[inline]
    pub fn one(&mut self) -> T {
        self.0.pop().expect(MATCHES)
    }

    #[inline]
    pub fn optional(&mut self, count: usize) -> Option<T> {
        (count > 0).then(|| self.one())
    }

    #[inline]
    pub fn many(&mut self, count: usize) -> Many<'_, T> {
        Many(self.0.drain(self.0.len() - count..))
    }

    #[inline]
    pub fn only(&mut self) -> Option<T> {
        self.0.pop()
    }

    /// Everything, the last pushed first.
    #[inline]
    pub fn reversed(&mut self) -> Many<'_, T> {
        self.0.reverse();
        Many(self.0.drain(..))
    }
}

#[derive(Clone, Copy)]
pub struct Child {
    symbol: u16,
    start: u32,
    /// Only a token has this right.
    end: u32,
}

/// The node whose action is about to run.
pub struct Frame<'e, 'a, S: ?Sized> {
    children: &'e [Child],
    source: &'a S,
    span: Range<usize>,
    matcher: &'e mut FieldMatcher,
}

impl<'a, S: Source + ?Sized> Frame<'_, 'a, S> {
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    #[inline]
    pub fn count(&self, symbol: u16) -> usize {
        self.children
            .iter()
            .filter(|child| child.symbol == symbol)
            .count()
    }

    /// How many children there are besides so many others.
    #[inline]
    pub fn all_but(&self, others: usize) -> usize {
        self.children.len() - others
    }

    #[inline]
    pub fn terminal(&self, child: Child) -> Terminal<'a, S> {
        let start = child.start as usize;
        Terminal {
            text: self.source.part(start..child.end as usize),
            start,
        }
    }

    #[inline]
    pub fn front(&self, before: usize) -> Terminal<'a, S> {
        self.terminal(self.children[before])
    }

    #[inline]
    pub fn back(&self, after: usize) -> Terminal<'a, S> {
        self.front(self.children.len() - 1 - after)
    }

    /// Finds the field of each child, for [`backwards`](Self::backwards).
    pub fn match_fields(&mut self, pattern: &[u32]) {
        let children = self.children;
        self.matcher
            .run(pattern, children.len(), |child| children[child].symbol);
    }

    /// The symbol, field and record of each child, last first. Fields mean something only after `match_fields`.
    #[inline]
    pub fn backwards(&self) -> impl Iterator<Item = (u16, u16, Child)> {
        self.children
            .iter()
            .enumerate()
            .rev()
            .map(|(index, &child)| {
                (
                    child.symbol,
                    self.matcher.fields.get(index).copied().unwrap_or(NO_FIELD),
                    child,
                )
            })
    }
}

pub(super) enum Progress<E> {
    Acting,
    /// The input is too deep.
    Halted,
    /// The node at this span is too high above its leaves.
    TooHigh(Range<usize>),
    Failed(E, Range<usize>),
}

/// Generated code that takes an action's arguments off the stacks, and pushes its value.
type Act<'a, T> = for<'e> fn(
    &mut T,
    &mut <T as Stacks<'a>>::Actions,
    Frame<'e, 'a, <T as Stacks<'a>>::Source>,
) -> Result<(), <T as Stacks<'a>>::Error>;

pub struct Evaluation<'e, 'a, T: Stacks<'a>> {
    pub(super) stacks: T,
    actions: &'e mut T::Actions,
    source: &'a T::Source,
    children: Vec<Child>,
    /// The end of the last token, and so of any node that closes now.
    pub(super) end: u32,
    matcher: FieldMatcher,
    pub(super) progress: Progress<T::Error>,
    /// Whether it is acting, with no limit on height.
    is_unchecked: bool,
    answers: Answers,
    max_tree_depth: Option<usize>,
    heights: Heights,
}

impl<'e, 'a, T: Stacks<'a>> Evaluation<'e, 'a, T> {
    #[inline(always)]
    pub(super) fn new(
        source: &'a T::Source,
        actions: &'e mut T::Actions,
        tables: &'static Tables,
        max_tree_depth: Option<usize>,
    ) -> Self {
        Self {
            stacks: T::new(),
            actions,
            source,
            children: Vec::new(),
            end: 0,
            matcher: FieldMatcher::default(),
            progress: Progress::Acting,
            is_unchecked: max_tree_depth.is_none(),
            max_tree_depth,
            heights: Heights::default(),
            answers: Answers::new(tables),
        }
    }

    /// Replaces the children since `mark` with a node of the rule `symbol`, whose value `act` pushes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, mark: u32, symbol: u16, act: Act<'a, T>) {
        let start = match self.children.get(mark as usize) {
            Some(first) if first.start != EMPTY && self.is_unchecked => first.start,
            _ => return self.reduce_slowly(mark, symbol, act),
        };
        self.act(mark, start, act);
        // The node takes the place of its first child, which has the same start.
        self.children.truncate(mark as usize + 1);
        self.children[mark as usize].symbol = symbol;
    }

    /// For a node that may begin with no token, be too high, or come after a failure.
    #[inline(never)]
    fn reduce_slowly(&mut self, mark: u32, symbol: u16, act: Act<'a, T>) {
        let (mut starts, end) = (
            self.children[mark as usize..]
                .iter()
                .map(|child| child.start),
            self.end,
        );
        let start = starts.find(|&start| start != EMPTY).unwrap_or(EMPTY);
        let is_too_high = self
            .max_tree_depth
            .is_some_and(|limit| self.heights.close(mark) > limit);
        match self.progress {
            Progress::Acting if is_too_high => {
                self.stop(Progress::TooHigh(start.min(end) as usize..end as usize))
            }
            Progress::Acting => self.act(mark, start.min(end), act),
            _ => {}
        }
        self.children.truncate(mark as usize);
        self.children.push(Child { symbol, start, end });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, mark: u32, start: u32, act: Act<'a, T>) {
        let frame = Frame {
            children: &self.children[mark as usize..],
            source: self.source,
            span: start as usize..self.end as usize,
            matcher: &mut self.matcher,
        };
        if let Err(error) = act(&mut self.stacks, self.actions, frame) {
            self.stop(Progress::Failed(error, start as usize..self.end as usize));
        }
    }

    /// Acts on the `records` of a subtree. They are the events that an engine gave, in order.
    #[inline(never)]
    pub(super) fn replay(mut self: &mut Self, store: &Store, records: Range<u32>) {
        let own = &store.records[records.start as usize..records.end as usize];
        // The mark before each record.
        let mut marks = Vec::with_capacity(own.len());
        for &record in own {
            marks.push(self.mark());
            match record.tag().checked_sub(INNER) {
                Some(alternative) => self.close(
                    alternative,
                    marks[(record.place() - records.start) as usize],
                ),
                None => {
                    let token = store.token_span(record);
                    self.token(record.tag(), token.start, token.end);
                }
            }
        }
    }

    #[inline(never)]
    fn close_any(&mut self, alternatives: &[u16], mark: u32) {
        alternatives
            .iter()
            .for_each(|&alternative| T::close(self, alternative, mark));
    }

    #[cold]
    #[inline(never)]
    fn stop(&mut self, reason: Progress<T::Error>) {
        (self.progress, self.is_unchecked) = (reason, false);
    }
}

/// The sink is only a pointer, so that calls to actions do not keep the engine's state out of registers.
impl<'a, T: Stacks<'a>> Sink for &mut Evaluation<'_, 'a, T> {
    const ACTS: bool = true;
    const HOOKS: bool = T::HOOKS;

    #[inline(always)]
    fn mark(&self) -> u32 {
        self.children.len() as u32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&mut self, symbol: u16, start: usize, end: usize) {
        self.end = end as u32;
        if !T::is_silent(symbol) {
            self.children.push(Child {
                symbol,
                start: start as u32,
                end: end as u32,
            });
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, alternative: u16, mark: u32) {
        T::close(self, alternative, mark);
    }

    /// The optimiser does not unroll a loop this large, and only unrolled is each action known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close_all<const N: usize>(&mut self, alternatives: [u16; N], mark: u32) {
        macro_rules! close {
            ($($index:literal)*) => {$(
                if const { $index < N } {
                    self.close(alternatives.as_slice()[$index], mark);
                }
            )*};
        }
        close!(0 1 2 3);
        if const { N > 4 } {
            self.close_any(&alternatives[4..], mark);
        }
    }

    fn halt(&mut self) {
        self.stop(Progress::Halted);
    }

    fn classify(&mut self, lexeme: Lexeme) -> u16 {
        if !matches!(self.progress, Progress::Acting) {
            return lexeme.kind;
        }
        let terminal = Terminal {
            text: self.source.part(lexeme.span()),
            start: lexeme.start as usize,
        };
        self.answers
            .record(lexeme, T::classify(self.actions, lexeme.kind, terminal))
    }
}

impl<L: Language> Parser<L> {
    /// Runs the actions, and returns the stacks with only the start rule's value on them.
    pub(super) fn evaluate<'a, T: Stacks<'a>>(
        &self,
        source: &'a T::Source,
        feed: impl Feed,
        actions: &mut T::Actions,
    ) -> Result<T, EvaluationError<L, T::Error>> {
        let job = self.job_for(feed.input());
        let mut evaluation = Evaluation::<T>::new(source, actions, job.tables, self.max_tree_depth);
        // An action cannot be taken back, so a grammar that needs guesses gets a tree first.
        let guesses = L::CAN_RACE && !job.tables.guesses.is_empty();
        let verdict = match guesses.then(|| self.store(feed)) {
            Some(Ok(store)) => {
                evaluation.replay(&store, 0..store.records.len() as u32);
                Verdict::Accepted
            }
            _ => self.run(feed, &mut evaluation).1,
        };
        let (job, bytes) = (
            Job {
                answers: &evaluation.answers.list,
                ..job
            },
            source.as_ref(),
        );
        let stray = T::HOOKS.then(|| evaluation.answers.stray(bytes)).flatten();
        let mistake = stray
            .or_else(|| (verdict != Verdict::Accepted).then(|| self.explain_job(&job, verdict)));
        match (evaluation.progress, mistake) {
            (Progress::Failed(error, span), mistake)
                if mistake
                    .as_ref()
                    .is_none_or(|mistake| is_well_after(mistake, span.end, &job)) =>
            {
                Err(EvaluationError {
                    error: Error::of_action(&error, T::error_span(&error, span), bytes),
                    action_error: Some(error),
                })
            }
            (_, Some(error)) => Err(EvaluationError {
                error,
                action_error: None,
            }),
            (Progress::TooHigh(span), None) => Err(EvaluationError {
                error: Error::new(
                    Draft::too_high(span, self.max_tree_depth.unwrap_or(0)),
                    bytes,
                ),
                action_error: None,
            }),
            (_, None) => Ok(evaluation.stacks),
        }
    }
}

/// Whether a good token stands between `end` and the mistake. Engines differ in which nodes
/// they close before a bad token, and in when they find input too deep, so only then would
/// all of them have run an action on a node that ends there.
#[cold]
fn is_well_after<L: Language>(mistake: &Error<L>, end: usize, job: &Job<'_>) -> bool {
    mistake.kind() != ErrorKind::TooDeep
        && run_table(job, job.lexer(), LastToken::default()).0.end > end
}
