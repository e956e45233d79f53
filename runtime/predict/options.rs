//! Moves readings over a token that the lexer leaves undecided: a contextual one, one of `%hook`,
//! or one that `%insert` may come before. Each option that some reading takes becomes a reading.

use alloc::vec::Vec;

use super::history::Pick;
use super::readings::{Progress, Readings, Track};
use super::recognizer::{Recognizer, Thread};
use super::top::{MAX_COMPARED, Top, first_to_decide, top};
use crate::lexer::{Advice, END, LexState, Lexed, Lexeme, splits_word};
use crate::tables::{Symbol, Tables};

/// A guessed token must be followed by so many more, which takes in a short tag such as `{{a}}`.
const TRIAL_TOKENS: usize = 3;
/// A trial that needs more steps than a token's whole credit counts as passed.
const TRIAL_STEPS: usize = 500 * (1 + TRIAL_TOKENS);

impl Track<'_, '_> {
    /// The options for an undecided token, less those that plainly no reading takes.
    pub(super) fn options(&mut self, readings: &Readings) -> Vec<Lexed> {
        let mut adviser = Adviser {
            tables: self.tables,
            base: self.base,
            recognizer: self.recognizer,
            threads: &readings.threads,
            hook: self.hook,
        };
        let mut options = Vec::new();
        self.lexer
            .options(readings.state, &mut adviser, &mut options);
        // Scanning a long token that then loses is work too.
        let length = |option: &Lexed| option.lexeme.span().len();
        let scanned: usize = options.iter().map(length).sum();
        options.retain(|option| adviser.wants(option.lexeme.kind));
        let wasted = scanned - options.iter().map(length).min().unwrap_or(0);
        self.recognizer.budget = self.recognizer.budget.saturating_sub(wasted / 8);
        options
    }

    pub(super) fn take_options(&mut self, readings: &mut Readings) {
        let (mut longest_taken, options) = (None, self.options(readings));
        // The rules on insertion and on split words ask whether a reading can take a token at all.
        let is_scannerless = self.tables.is_scannerless();
        let looks_ahead =
            (options.iter()).all(|it| it.is_ranked_alone(self.lexer.matcher.input, is_scannerless));
        for (rank, lexed) in (0..).zip(options) {
            let Lexeme { start, end, .. } = lexed.lexeme;
            let is_last_resort = lexed.after.follows_insertion() && start == end;
            // `format` is never `for mat` where it can be a name.
            let input = self.lexer.matcher.input;
            if !is_scannerless
                && longest_taken
                    .is_some_and(|longest| end < longest && splits_word(input, end as usize))
            {
                continue;
            }
            let needy = (is_last_resort && longest_taken.is_some())
                .then(|| self.needing_insertion(readings));
            let offset = readings.state.offset;
            let pick = Pick {
                lexed,
                rank,
                offset,
            };
            self.take_before(
                needy.as_ref().unwrap_or(readings),
                &lexed,
                Some(pick),
                looks_ahead,
            );
            if self.taken.is_empty()
                || (is_last_resort && !self.is_insertion_of_use(readings.state, lexed.after))
            {
                continue;
            }
            longest_taken.get_or_insert(end);
            self.park(readings, lexed);
        }
    }

    /// The readings that get an inserted token although another can take the next. A line end counts
    /// only where no reading can go on, and a token that `%insert` names counts for each.
    fn needing_insertion(&mut self, readings: &Readings) -> Readings {
        let mut needy = Readings {
            state: readings.state,
            ..Readings::default()
        };
        let next = self.lexer.read_alone(readings.state).lexeme;
        if (self.tables.context).is_some_and(|context| context.inserts_before(next.kind)) {
            for &thread in &readings.threads {
                if self.some_stack_refuses(thread, readings.state, next) {
                    needy.threads.push(thread);
                }
            }
        }
        needy
    }

    /// Whether one of the stacks that `thread` stands for cannot take `next`. A `true` may be wrong.
    fn some_stack_refuses(&mut self, thread: Thread, state: LexState, next: Lexeme) -> bool {
        let (watermark, mut alone) = (self.recognizer.watermark(), Readings::default());
        (alone.state, alone.threads) = (state, alloc::vec![thread]);
        self.take(&alone, next);
        self.recognizer.rewind(watermark);
        if self.taken.is_empty() || self.recognizer.is_linear(thread.stack) {
            return self.taken.is_empty();
        }
        // One stack takes it. Each of the others is followed down to the symbol that decides.
        let mut pending = alloc::vec![thread];
        for _ in 0..MAX_COMPARED {
            let Some(thread) = pending.pop() else {
                return false;
            };
            match top(self.tables, self.base, self.recognizer, thread) {
                Top::Shared(frame) => pending.extend(self.recognizer.callers(frame)),
                Top::Bottom if next.kind == END => {}
                // Alone on a stack, whatever can be empty would seem to take the end of the input.
                Top::Symbol(symbol, _)
                    if (next.kind != END || symbol == Symbol::Token(END))
                        && self.begins_with(symbol, next) => {}
                Top::Symbol(Symbol::Nonterminal(id), below)
                    if self.tables.predict(id, next.kind).is_some() =>
                {
                    pending.push(below)
                }
                _ => break,
            }
        }
        true
    }

    /// Whether the threads that have just taken an inserted token can go on. If they cannot, the
    /// error is before it. `%insert ... after` leaves no choice, so its token always counts.
    fn is_insertion_of_use(&mut self, before: LexState, state: LexState) -> bool {
        if self.lexer.read_alone(before).after == state {
            return true;
        }
        let threads = core::mem::take(&mut self.taken);
        let watermark = self.recognizer.watermark();
        let mut after = Readings {
            state,
            threads: threads.clone(),
            ahead: Vec::new(),
        };
        let goes_on = self.advance(&mut after) != Progress::Stuck;
        self.recognizer.rewind(watermark);
        self.taken = threads;
        goes_on
    }

    /// Whether some reading gets a few tokens further if it reads the next as `option`.
    pub(super) fn survives(&mut self, readings: &Readings, option: Lexed) -> bool {
        let (watermark, mut readings) = (self.recognizer.watermark(), readings.clone());
        self.recognizer.budget = TRIAL_STEPS;
        let mut progress = self.advance_over(&mut readings, option);
        for _ in 0..TRIAL_TOKENS {
            if progress == Progress::Moved {
                progress = self.advance(&mut readings);
            }
        }
        self.recognizer.rewind(watermark);
        progress != Progress::Stuck || self.recognizer.budget == 0
    }
}

/// Answers the lexer's questions from the tops of the stacks.
struct Adviser<'a> {
    tables: &'static Tables,
    base: &'a [Symbol],
    recognizer: &'a Recognizer,
    threads: &'a [Thread],
    hook: &'a mut dyn FnMut(Lexeme) -> Option<u16>,
}

impl Advice for Adviser<'_> {
    fn wants(&mut self, token: u16) -> bool {
        let tables = self.tables;
        let may_take = |&thread: &Thread| match first_to_decide(
            tables,
            self.base,
            self.recognizer,
            thread,
            token,
        ) {
            Some(Top::Bottom) => token == END,
            Some(Top::Symbol(Symbol::Token(wanted), _)) => tables.fits(token, wanted),
            Some(Top::Symbol(Symbol::Nonterminal(id), _)) => tables.predict(id, token).is_some(),
            _ => true,
        };
        self.threads.iter().any(may_take)
    }

    fn classify(&mut self, lexeme: Lexeme) -> Option<u16> {
        (self.hook)(lexeme)
    }
}
