//! All the ways in which the input so far can be read, moved on a token at a time.
//!
//! Where the lexer has options, readings split the text differently and reach different offsets.
//! Those furthest behind always move first.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::conditions::{Conditions, Site};
use super::history::{EntryId, Event, Pick};
use super::recognizer::{Next, Recognizer, Stack, Thread};
use super::terms::Oracle;
use super::top::{MAX_COMPARED, Top, first_to_decide, top};
use super::window::LookaheadCache;
use crate::lexer::{END, LexState, Lexed, Lexeme, Lexer, UNDECIDED};
use crate::tables::{Symbol, Tables, Target};

#[derive(Default)]
pub struct Readings {
    pub state: LexState,
    /// The threads at `state`, roughly in the order of preference.
    pub(super) threads: Vec<Thread>,
    /// The threads that have read a longer token, and wait for the others.
    pub(super) ahead: Vec<(LexState, Thread)>,
}

/// The derived `clone_from` would allocate, and a repair search calls it for every token.
impl Clone for Readings {
    fn clone(&self) -> Self {
        Self {
            state: self.state,
            threads: self.threads.clone(),
            ahead: self.ahead.clone(),
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.state = source.state;
        self.threads.clone_from(&source.threads);
        self.ahead.clone_from(&source.ahead);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Moved,
    Accepted,
    /// No reading can take the next token. Nothing has changed.
    Stuck,
}

/// What only a grammar needs that has crowded cells or undecided tokens. Being a trait, it is linked
/// into no other program, although all explain their errors with readings.
pub trait Contest: Sync {
    fn prune(&self, track: &mut Track<'_, '_>, readings: &mut Readings);
    fn tidy(&self, track: &mut Track<'_, '_>, readings: &mut Readings);
    fn take_options(&self, track: &mut Track<'_, '_>, readings: &mut Readings);
    fn take(
        &self,
        track: &mut Track<'_, '_>,
        readings: &Readings,
        lexed: &Lexed,
        looks_ahead: bool,
    );
}

/// What readings run on.
pub struct Track<'t, 'a> {
    pub tables: &'static Tables,
    pub oracle: Option<&'t dyn Oracle>,
    pub contest: Option<&'static dyn Contest>,
    pub base: &'t [Symbol],
    pub lexer: &'t mut Lexer<'a>,
    pub recognizer: &'t mut Recognizer,
    pub hook: &'t mut dyn FnMut(Lexeme) -> Option<u16>,
    /// Present if automata may spare it readings. Without them, it finds exactly where all are stuck.
    pub lookahead: Option<&'t mut LookaheadCache>,
    /// Room for the threads that have taken a token.
    pub taken: Vec<Thread>,
}

impl Readings {
    /// Makes it the one reading that the parser's stack is, with `state` before the next token.
    pub fn restart(&mut self, state: LexState, base: &[Symbol]) {
        self.state = state;
        self.ahead.clear();
        self.threads.clear();
        self.threads.push(Thread {
            rest: 0,
            stack: Stack::base(base.len()),
            history: EntryId::EMPTY,
        });
    }

    /// Whether one reading is left, so that every choice so far is known.
    pub fn is_single(&self, recognizer: &Recognizer) -> bool {
        matches!(self.threads[..], [only] if self.ahead.is_empty() && recognizer.is_linear(only.stack))
    }

    /// The histories along the stack of the first reading, the latest last.
    pub(super) fn histories(&self, recognizer: &Recognizer) -> Vec<EntryId> {
        let caller = |thread: &Thread| Some(recognizer.frames[thread.stack.frame().ok()?].caller);
        let threads = core::iter::successors(self.threads.first().copied(), caller);
        let mut histories: Vec<_> = threads
            .map(|thread| thread.history)
            .filter(|&id| id != EntryId::EMPTY)
            .collect();
        histories.reverse();
        histories
    }

    /// Every thread, for the collector.
    pub fn roots(&mut self) -> impl Iterator<Item = &mut Thread> {
        let waiting = self.ahead.iter_mut().map(|(_, thread)| thread);
        self.threads.iter_mut().chain(waiting)
    }

    /// Goes on from another place in the text, as after a repair that deletes tokens.
    pub fn move_to(&mut self, state: LexState) {
        self.state = state;
        self.ahead.clear();
    }
}

impl Track<'_, '_> {
    /// Moves the readings that are furthest behind over their next token.
    pub fn advance(&mut self, readings: &mut Readings) -> Progress {
        let next = self.lexer.read(readings.state);
        self.advance_over(readings, next)
    }

    /// Collects garbage if it is time, where `readings` are the only ones in use.
    #[inline]
    pub fn tidy(&mut self, readings: &mut Readings) {
        if self.recognizer.is_collection_due() {
            self.recognizer.collect(self.tables, readings.roots());
        }
    }

    /// The same as [`advance`](Self::advance), where the lexer has given `next` already.
    pub fn advance_over(&mut self, readings: &mut Readings, next: Lexed) -> Progress {
        if let Some(contest) = self.contest {
            contest.prune(self, readings);
        }
        if let (UNDECIDED, Some(contest)) = (next.lexeme.kind, self.contest) {
            contest.take_options(self, readings);
        } else {
            self.take_lexed(readings, &next, true);
            if readings.ahead.is_empty() && next.lexeme.kind != END && !self.taken.is_empty() {
                core::mem::swap(&mut readings.threads, &mut self.taken);
                readings.state = next.after;
                return Progress::Moved;
            }
            self.park(readings, next);
        }
        let first = readings
            .ahead
            .iter()
            .map(|(state, _)| *state)
            .min_by_key(|state| state.offset);
        let Some(first) = first.filter(|_| self.recognizer.budget > 0) else {
            readings.ahead.clear();
            return Progress::Stuck;
        };
        readings.state = first;
        readings.threads.clear();
        let arrived = readings.ahead.extract_if(.., |(state, _)| *state == first);
        readings.threads.extend(arrived.map(|(_, thread)| thread));
        if first != LexState::FINISHED {
            return Progress::Moved;
        }
        if readings.threads.len() > 1 {
            // The whole parses all stand at the bottom of the stack, where this joins them.
            self.insert(readings, END);
        }
        Progress::Accepted
    }

    /// Moves the readings over a token that the text does not have. Returns whether any takes it.
    pub fn insert(&mut self, readings: &mut Readings, kind: u16) -> bool {
        let at = readings.state.offset as usize;
        self.take(readings, Lexeme::new(kind, at, at));
        let is_taken = !self.taken.is_empty();
        if is_taken {
            core::mem::swap(&mut readings.threads, &mut self.taken);
            readings.ahead.clear();
        }
        is_taken
    }

    /// The same, on a copy that is made only if some reading takes the token.
    pub fn after_inserting(&mut self, readings: &Readings, kind: u16) -> Option<Readings> {
        let at = readings.state.offset as usize;
        self.take(readings, Lexeme::new(kind, at, at));
        (!self.taken.is_empty()).then(|| Readings {
            state: readings.state,
            threads: self.taken.clone(),
            ahead: Vec::new(),
        })
    }

    /// Whether some reading could take `lexeme`, and if so, whether as the token that it is and
    /// not as a name.
    pub fn probe(&mut self, readings: &Readings, lexeme: Lexeme) -> Option<bool> {
        let watermark = self.recognizer.watermark();
        self.take(readings, lexeme);
        let context = self.tables.context.filter(|_| self.taken.is_empty());
        if let Some(inserted) =
            context.and_then(|context| context.insertion_before(self.lexer, readings.state, lexeme))
        {
            let mut after = readings.clone();
            if self.insert(&mut after, inserted.lexeme.kind) {
                self.take(&after, lexeme);
            }
        }
        let history = &self.recognizer.history;
        let is_as_itself = |thread: &Thread| {
            !history.entry(thread.history).is_some_and(
                |entry| matches!(entry.event, Event::AsName(start) if start == lexeme.start),
            )
        };
        let outcome = (!self.taken.is_empty()).then(|| self.taken.iter().any(is_as_itself));
        self.recognizer.rewind(watermark);
        outcome
    }

    /// Whether some reading refuses `token` only because its operators do not chain.
    pub fn is_unchained(&self, readings: &Readings, token: u16) -> bool {
        let is_refused = |&thread: &Thread| match first_to_decide(
            self.tables,
            self.base,
            self.recognizer,
            thread,
            token,
        ) {
            Some(Top::Symbol(Symbol::Nonterminal(id), _)) => {
                self.tables.unchained.binary_search(&[id, token]).is_ok()
            }
            _ => false,
        };
        readings.threads.iter().any(is_refused)
    }

    /// Whether `symbol` can begin with a token.
    pub fn begins_with(&mut self, symbol: Symbol, lexeme: Lexeme) -> bool {
        // The stack here is not that of any reading.
        let (watermark, floor) = (self.recognizer.watermark(), self.recognizer.floor.get());
        let thread = Thread {
            rest: 0,
            stack: Stack::base(1),
            history: EntryId::EMPTY,
        };
        self.take_unguarded(&[symbol], &[thread], lexeme);
        self.recognizer.rewind(watermark);
        self.recognizer.floor.set(floor);
        !self.taken.is_empty()
    }

    /// For a token that may not be the text's, so that nothing is known to follow it.
    pub(super) fn take(&mut self, readings: &Readings, lexeme: Lexeme) {
        self.take_lexed(readings, &Lexed::new(lexeme, readings.state), false);
    }

    fn take_lexed(&mut self, readings: &Readings, lexed: &Lexed, looks_ahead: bool) {
        match self.contest {
            Some(contest) => contest.take(self, readings, lexed, looks_ahead),
            None => self.take_unguarded(self.base, &readings.threads, lexed.lexeme),
        }
    }

    /// Takes every guard to hold.
    fn take_unguarded(&mut self, base: &[Symbol], threads: &[Thread], lexeme: Lexeme) {
        let next = Next {
            kind: lexeme.kind,
            start: lexeme.start,
            may_be_name: true,
        };
        self.taken.clear();
        let threads = threads.iter().copied();
        (self.recognizer).take(
            self.tables,
            base,
            threads,
            next,
            (None, &mut |_, _, _| true),
            &mut self.taken,
        );
    }

    /// If it `looks_ahead`, it may drop readings that can take `lexed` and fail soon after.
    pub(super) fn take_before(
        &mut self,
        readings: &Readings,
        lexed: &Lexed,
        pick: Option<Pick>,
        looks_ahead: bool,
    ) {
        let lexeme = lexed.lexeme;
        let site = Site {
            state: readings.state,
            lexeme,
            after: Some(lexed.after).filter(|&after| after != readings.state || lexeme.kind == END),
        };
        let next = Next {
            kind: lexeme.kind,
            start: lexeme.start,
            may_be_name: lexed.may_be_name(),
        };
        let history = &mut self.recognizer.history;
        // Each thread gets its own entry for the pick, and the entries are numbered in a row.
        let first_entry = pick.map(|pick| {
            let (number, first) = (history.picks.len() as u32, history.entries.len() as u32 + 1);
            history.picks.push(pick);
            for thread in &readings.threads {
                history.add(thread.history, Event::Pick(number));
            }
            first
        });
        let threads = readings
            .threads
            .iter()
            .enumerate()
            .map(|(index, &thread)| Thread {
                history: first_entry.map_or(thread.history, |first| EntryId(first + index as u32)),
                ..thread
            });
        self.taken.clear();
        let (tables, lexer) = (self.tables, &RefCell::new(&mut *self.lexer));
        let oracle = self.oracle;
        let mut tester = |conditions: &mut Conditions, condition, budget: &mut usize| {
            conditions.holds(
                (tables, oracle),
                &mut lexer.borrow_mut(),
                condition,
                site,
                budget,
            )
        };
        let cache = (self.lookahead.as_deref_mut()).filter(|_| looks_ahead && next.may_be_name);
        let mut automaton = cache.map(|cache| {
            move |start| match start {
                Target::State(_) => cache
                    .after(tables, &mut lexer.borrow_mut(), lexed)
                    .decide_by::<false>(start),
                _ => start,
            }
        });
        let filter = automaton.as_mut().map(|run| run as _);
        self.recognizer.take(
            tables,
            self.base,
            threads,
            next,
            (filter, &mut tester),
            &mut self.taken,
        );
    }

    pub(super) fn park(&mut self, readings: &mut Readings, lexed: Lexed) {
        let state = if lexed.lexeme.kind == END {
            LexState::FINISHED
        } else {
            lexed.after
        };
        readings
            .ahead
            .extend(self.taken.iter().map(|&thread| (state, thread)));
    }

    /// Whether two sets of readings have the same future. It may miss that they do.
    pub fn are_equal(&self, one: &Readings, other: &Readings) -> bool {
        if one.state != other.state
            || one.threads.len() != other.threads.len()
            || one.ahead.len() + other.ahead.len() > 0
        {
            return false;
        }
        let mut pending: Vec<_> = one
            .threads
            .iter()
            .copied()
            .zip(other.threads.iter().copied())
            .collect();
        let mut passed: Option<[u64; 2]> = None;
        for step in 1..=MAX_COMPARED {
            let Some((one, other)) = pending.pop() else {
                return true;
            };
            let places = [one.key(), other.key()];
            if places[0] == places[1] {
                passed = None;
                continue;
            }
            // Deep nesting makes a stack look like its own tail, until one is where the other was.
            match passed {
                Some([own, others]) if places[0] == others || places[1] == own => return false,
                _ if step.is_power_of_two() => passed = Some(places),
                _ => {}
            }
            let top_of = |thread| top(self.tables, self.base, self.recognizer, thread);
            match (top_of(one), top_of(other)) {
                (Top::Symbol(own, one), Top::Symbol(others, other)) if own == others => {
                    pending.push((one, other))
                }
                (Top::Shared(one), Top::Shared(other))
                    if self.recognizer.callers(one).count()
                        == self.recognizer.callers(other).count() =>
                {
                    passed = None;
                    pending.extend(
                        self.recognizer
                            .callers(one)
                            .zip(self.recognizer.callers(other)),
                    );
                }
                (Top::Bottom, Top::Bottom) => passed = None,
                _ => return false,
            }
        }
        false
    }
}
