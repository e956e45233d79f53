//! The ways to parse, and their limits.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use crate::engine::{Discard, Sink, Verdict, run_on_trust, run_table};
use crate::error::{Draft, Error, ErrorKind, Locator};
use crate::input::{Feed, Input};
use crate::language::{AnyLanguage, Language, Source};
use crate::lexer::{Compiled, Lexed, unit_at};
use crate::predict::{Job, LookedAt, NEVER, Races};
use crate::recover::{
    Attempt, Describe, Drive, Earlier, Head, Mended, RACE_ERRORS, Stretches, first_error,
    has_known_mistakes, recover,
};
use crate::tables::{END, Tables};
use crate::tree::Tree;
use crate::tree::builder::{Builder, ColdState};
use crate::tree::record::{self, Record};
use crate::tree::store::{Store, StoredTables};

/// A limit for safety and not a tuned value. `llano parse --profile` shows the steps of an input.
const DEFAULT_STEPS_PER_BYTE: usize = 500;
/// More than anyone reads. It also bounds the time that recovery spends on garbage.
pub(crate) const DEFAULT_MAX_ERRORS: usize = 100;
/// Positions and node numbers are 32 bits wide.
pub(crate) const MAX_SIZE: usize = u32::MAX as usize - 1;

/// A start rule and the limits to parse with. The generated `parser()` makes one, and so does that
/// of a loaded grammar.
#[derive(Clone, Copy)]
pub struct Parser<L> {
    origin: Origin<L>,
    pub(crate) start: u16,
    max_depth: usize,
    pub(crate) max_tree_depth: Option<usize>,
    max_errors: usize,
    steps_per_byte: usize,
}

/// Where a parser's tables are. A generated language has no values, so for it this is one pointer.
#[derive(Clone, Copy)]
pub(crate) enum Origin<L> {
    Generated(&'static Tables, PhantomData<L>),
    #[cfg(feature = "load")]
    Loaded(L),
}

/// A tree for input that may have mistakes, and the mistakes.
#[derive(Debug)]
#[non_exhaustive]
pub struct Recovered<'a, L: AnyLanguage, S: Source + ?Sized = str> {
    /// It is lossless. What fits nowhere is in error nodes, and what the input lacks is marked missing.
    pub tree: Tree<'a, L, S>,
    /// In the order of the input; empty just when the input is valid.
    pub errors: Vec<Error<L>>,
}

/// Not a method, so that it stays out of the public interface.
pub const fn new_parser<L: Language>(tables: &'static Tables, start: u16) -> Parser<L> {
    Parser::new(Origin::Generated(tables, PhantomData), start)
}

/// For the commands that watch the table engine. A job hands out the tables as `'static`, so
/// `AnyLanguage` would not do.
#[cfg(feature = "load")]
pub fn job_of<'a, L: Language>(parser: &Parser<L>, input: &'a [u8]) -> Job<'a> {
    parser.job(input)
}

/// `recognize_bytes` without the work of explaining an error.
#[cfg(feature = "load")]
pub fn accepts<L: AnyLanguage>(parser: &Parser<L>, input: &[u8]) -> bool {
    parser.run(Input::of_bytes::<L>(input), Discard).1 == Verdict::Accepted
}

impl<L: AnyLanguage> core::fmt::Debug for Parser<L> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let start = self.tables().rule_names[usize::from(self.start)];
        f.debug_struct("Parser")
            .field("start", &start)
            .field("max_depth", &self.max_depth)
            .field("max_errors", &self.max_errors)
            .finish()
    }
}

impl<L: AnyLanguage> Parser<L> {
    const DESCRIBE: Option<Describe> = if L::CAN_RACE { Some(RACE_ERRORS) } else { None };

    pub(crate) const fn new(origin: Origin<L>, start: u16) -> Self {
        Self {
            origin,
            start,
            max_depth: L::MAX_DEPTH,
            max_tree_depth: None,
            max_errors: DEFAULT_MAX_ERRORS,
            steps_per_byte: DEFAULT_STEPS_PER_BYTE,
        }
    }

    #[cfg(feature = "load")]
    pub(crate) fn loaded(&self) -> Option<&crate::language::LoadedTables> {
        match &self.origin {
            Origin::Generated(..) => None,
            Origin::Loaded(language) => Some(language.loaded()),
        }
    }

    /// Those of a loaded grammar live only as long as `self`: see `load/arena.rs`.
    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        match &self.origin {
            Origin::Generated(tables, _) => tables,
            #[cfg(feature = "load")]
            Origin::Loaded(language) => language.loaded().parser,
        }
    }

    #[inline(always)]
    pub(crate) fn new_store(&self, records: Vec<Record>, cold: ColdState) -> Store {
        let tables = match &self.origin {
            Origin::Generated(tables, _) => StoredTables::Generated(tables),
            #[cfg(feature = "load")]
            Origin::Loaded(language) => StoredTables::Loaded(language.loaded().clone()),
        };
        Store::new(tables, records, cold)
    }

    /// Refuses input in which more than so many rules are open at once. The default is ten
    /// million, or 1,000 for the recursive-descent engine. Left recursion opens none, so this does
    /// not bound the tree: see [`max_tree_depth`](Self::max_tree_depth).
    #[must_use]
    pub const fn max_depth(mut self, rules: usize) -> Self {
        self.max_depth = rules;
        self
    }

    /// Refuses input whose tree has more than so many rules on the way from its root to a leaf.
    /// This protects code that recurses on the tree. Recovery gives all of such an input as one
    /// error node, and `recognize` ignores the limit. By default there is none.
    ///
    /// ```
    /// # use llano::lua;
    /// let sum = format!("x = 1{}", " + 1".repeat(100));
    /// assert!(lua::parser().max_depth(50).parse(&sum).is_ok());
    /// assert!(lua::parser().max_tree_depth(50).parse(&sum).is_err());
    /// ```
    #[must_use]
    pub const fn max_tree_depth(mut self, rules: usize) -> Self {
        self.max_tree_depth = Some(rules);
        self
    }

    /// Makes recovery give up after so many errors. The default is 100.
    #[must_use]
    pub const fn max_errors(mut self, errors: usize) -> Self {
        self.max_errors = errors;
        self
    }

    /// Bounds the work of choices that are raced, in steps for each byte of the input so far. Short
    /// input counts as 20,000 bytes more. The default is 500, far above what real languages use.
    #[must_use]
    pub const fn max_lookahead_steps(mut self, per_byte: usize) -> Self {
        self.steps_per_byte = per_byte;
        self
    }

    /// Checks `text` and builds nothing.
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn recognize(&self, text: &str) -> Result<(), Error<L>> {
        self.check(Input::Text(text))
    }

    /// [`recognize`](Self::recognize) for input that may not be UTF-8.
    ///
    /// # Errors
    /// The first mistake in the input, which may be a byte that the grammar does not admit.
    pub fn recognize_bytes(&self, bytes: &[u8]) -> Result<(), Error<L>> {
        self.check(Input::of_bytes::<L>(bytes))
    }

    /// Parses `text` into a tree.
    ///
    /// # Errors
    /// The first mistake in the input.
    pub fn parse<'a>(&self, text: &'a str) -> Result<Tree<'a, L>, Error<L>> {
        self.tree(text, Input::Text(text))
    }

    /// [`parse`](Self::parse) for input that may not be UTF-8.
    ///
    /// # Errors
    /// The first mistake in the input, which may be a byte that the grammar does not admit.
    pub fn parse_bytes<'a>(&self, bytes: &'a [u8]) -> Result<Tree<'a, L, [u8]>, Error<L>> {
        self.tree(bytes, Input::of_bytes::<L>(bytes))
    }

    /// Always gives a tree, and every mistake in `text`. Valid input costs what `parse` does.
    pub fn recover<'a>(&self, text: &'a str) -> Recovered<'a, L> {
        self.recovered(text, Input::Text(text))
    }

    /// [`recover`](Self::recover) for input that may not be UTF-8.
    pub fn recover_bytes<'a>(&self, bytes: &'a [u8]) -> Recovered<'a, L, [u8]> {
        self.recovered(bytes, Input::of_bytes::<L>(bytes))
    }

    pub(crate) fn job<'a>(&self, input: &'a [u8]) -> Job<'a> {
        Job {
            tables: self.tables(),
            racer: if L::CAN_RACE { Some(&Races) } else { None },
            compiled: L::LEXER,
            input,
            given: None,
            answers: &[],
            oracle: None,
            start: self.start,
            max_depth: self.max_depth,
            steps_per_byte: self.steps_per_byte,
            guesses_from: if self.tables().guesses.is_empty() {
                NEVER
            } else {
                0
            },
        }
    }

    #[inline(always)]
    pub(crate) fn job_for<'a>(&self, input: Input<'a>) -> Job<'a> {
        match input {
            Input::Tokens(_, given) => Job {
                given: Some(given),
                compiled: Compiled::NONE,
                ..self.job(input.bytes())
            },
            Input::Answered(bytes, answers, oracle) => Job {
                oracle: Some(oracle),
                answers,
                ..self.job(bytes)
            },
            Input::NotUtf8(bytes) => Job {
                compiled: Compiled::NONE,
                ..self.job(bytes)
            },
            _ => self.job(input.bytes()),
        }
    }

    /// Runs the fastest engine that can take `input`.
    #[inline(always)]
    pub(crate) fn run<S: Sink, F: Feed>(&self, feed: F, mut sink: S) -> (S, Verdict) {
        let input = feed.input();
        let mut job = self.job_for(input);
        loop {
            let verdict;
            (sink, verdict) = match input {
                _ if job.input.len() > MAX_SIZE => (sink, Verdict::Rejected),
                Input::NotUtf8(_) => run_table(&job, job.lexer(), sink),
                _ => match &self.origin {
                    #[cfg(feature = "load")]
                    Origin::Loaded(language) if L::IS_LOADED => language.loaded().run(&job, sink),
                    _ if F::IS_GIVEN => L::drive_given(&job, sink),
                    _ => L::drive(&job, sink),
                },
            };
            match verdict {
                Verdict::Unsure(offset) if L::CAN_RACE => job.restart_guessing(offset),
                Verdict::OverBudget if L::CAN_RACE && S::REWINDS && job.can_guess() => {
                    return run_on_trust(&job, sink);
                }
                _ => return (sink, verdict),
            }
            sink.rewind(0, 0);
        }
    }

    /// The error behind a verdict other than `Accepted`.
    #[inline(always)]
    pub(crate) fn explain(&self, input: Input<'_>, verdict: Verdict) -> Error<L> {
        self.explain_job(&self.job_for(input), verdict)
    }

    #[inline(always)]
    pub(crate) fn explain_job(&self, job: &Job<'_>, verdict: Verdict) -> Error<L> {
        self.explain_after(job, verdict, None)
    }

    #[cold]
    fn explain_after(
        &self,
        job: &Job<'_>,
        verdict: Verdict,
        attempt: Option<&Attempt>,
    ) -> Error<L> {
        let draft = match verdict {
            _ if job.input.len() > MAX_SIZE => Draft::too_large(),
            Verdict::Accepted => Draft::too_large(),
            Verdict::OutOfStack(at) => out_of_stack(job, at as usize),
            _ => first_error(job, verdict, Self::DESCRIBE, attempt),
        };
        let may_be_known = (L::HAS_KNOWN_MISTAKES || L::IS_LOADED)
            && draft.kind == ErrorKind::Unexpected
            && has_known_mistakes(job.tables);
        let known = may_be_known.then(|| Self::known_mistake(job)).flatten();
        Error::new(known.unwrap_or(draft), job.input)
    }

    /// The first error, if it is one of `%error`. Only recovery can tell.
    fn known_mistake(job: &Job<'_>) -> Option<Draft> {
        let (mut cold, head) = (ColdState::new(job.input.len()), Head::Engine(None, None));
        let mended = recover(job, Self::DESCRIBE, Builder::new(&mut cold), 1, head);
        (mended.errors.into_iter().next()).filter(|first| first.kind == ErrorKind::KnownMistake)
    }

    #[inline(always)]
    fn check(&self, input: Input<'_>) -> Result<(), Error<L>> {
        match self.run(input, Discard).1 {
            Verdict::Accepted => Ok(()),
            verdict => Err(self.explain(input, verdict)),
        }
    }

    #[inline(always)]
    pub(crate) fn store(&self, feed: impl Feed) -> Result<Store, Box<Failure>> {
        let input = feed.input();
        let mut cold = ColdState::new(input.bytes().len());
        let (builder, verdict) = self.run(feed, Builder::new(&mut cold));
        if verdict == Verdict::Accepted && builder.records().len() <= MAX_SIZE {
            Ok(self.new_store(builder.finish(), cold))
        } else {
            Err(self.failure(input, verdict, builder.abandon(), cold))
        }
    }

    #[cold]
    pub(crate) fn failure(
        &self,
        input: Input<'_>,
        verdict: Verdict,
        records: Vec<Record>,
        cold: ColdState,
    ) -> Box<Failure> {
        // A hook's answers depend on the actions before them, so no text can be passed over.
        let can_guide = records.len() <= MAX_SIZE && !matches!(input, Input::Answered(..));
        let attempt = can_guide.then(|| Attempt {
            is_accepted: false,
            looked_at: cold.looked_at.clone(),
            store: self.new_store(records, cold),
        });
        Box::new(Failure { verdict, attempt })
    }

    /// Runs the fast engine on a mended copy of an input that it could take.
    fn attempt(&self, text: &[u8]) -> Attempt {
        let whole = |store| Attempt {
            store,
            is_accepted: true,
            looked_at: LookedAt::default(),
        };
        let nothing = || Attempt {
            is_accepted: false,
            ..whole(self.new_store(Vec::new(), ColdState::new(0)))
        };
        match self.store(Input::Bytes(text)) {
            Ok(store) => whole(store),
            Err(failure) => failure.attempt.unwrap_or_else(nothing),
        }
    }

    #[inline(always)]
    pub(crate) fn tree<'a, S: Source + ?Sized>(
        &self,
        source: &'a S,
        feed: impl Feed,
    ) -> Result<Tree<'a, L, S>, Error<L>> {
        self.tree_of(self.store(feed), source, feed.input())
    }

    #[inline(always)]
    pub(crate) fn tree_of<'a, S: Source + ?Sized>(
        &self,
        stored: Result<Store, Box<Failure>>,
        source: &'a S,
        input: Input<'_>,
    ) -> Result<Tree<'a, L, S>, Error<L>> {
        let store = stored.map_err(|failure| {
            let job = self.job_for(input);
            self.explain_after(&job, failure.verdict, failure.attempt.as_ref())
        })?;
        match self.too_high(&store) {
            Some(draft) => Err(Error::new(draft, input.bytes())),
            None => Ok(Tree::new(store, source)),
        }
    }

    #[inline]
    fn too_high(&self, store: &Store) -> Option<Draft> {
        let limit = self.max_tree_depth?;
        store
            .first_higher_than(limit)
            .map(|node| Draft::too_high(store.span(node), limit))
    }

    pub(crate) fn recovered<'a, S: Source + ?Sized>(
        &self,
        source: &'a S,
        feed: impl Feed,
    ) -> Recovered<'a, L, S> {
        let input = feed.input();
        let job = self.job_for(input);
        let (mut store, mut drafts) = match self.store(feed) {
            Ok(store) => (store, Vec::new()),
            Err(failure) => {
                let drive: Drive<'_> = &|text| self.attempt(text);
                let is_text = matches!(input, Input::Text(_) | Input::Bytes(_));
                self.mended(&job, *failure, is_text.then_some(drive))
            }
        };
        if let Some(draft) = self.too_high(&store) {
            let failure = Failure {
                verdict: Verdict::Rejected,
                attempt: None,
            };
            let job = Job {
                max_depth: 0,
                ..job
            };
            store = self.mended(&job, failure, None).0;
            drafts.retain(|earlier| earlier.span.start <= draft.span.start);
            drafts.push(draft);
        }
        let errors = if drafts.is_empty() {
            Vec::new()
        } else {
            Error::all(drafts, job.input)
        };
        Recovered {
            tree: Tree::new(store, source),
            errors,
        }
    }

    /// [`recover`](Self::recover), with the help of a parse before an edit. Also gives what will help the next.
    pub(crate) fn recover_after<'a>(
        &self,
        text: &'a str,
        earlier: Earlier<'_>,
    ) -> (Recovered<'a, L>, Stretches) {
        let (job, mut cold) = (self.job(text.as_bytes()), ColdState::new(text.len()));
        let mended =
            (text.len() <= MAX_SIZE).then(|| self.mend(&job, &mut cold, Head::Earlier(earlier)));
        let is_limit =
            |draft: &Draft| matches!(draft.kind, ErrorKind::TooDeep | ErrorKind::OverBudget);
        if let Some(Mended {
            records,
            errors,
            stretches: Some(stretches),
        }) = mended
            && records.len() <= MAX_SIZE
            && !errors.iter().any(is_limit)
        {
            let mut store = self.new_store(records, cold);
            store.is_whole = errors.is_empty();
            if self.too_high(&store).is_none() {
                let (tree, errors) = (Tree::new(store, text), Error::all(errors, job.input));
                return (Recovered { tree, errors }, stretches);
            }
        }
        // The engines meet a limit in different places, and the fast one may not meet it at all.
        (self.recover(text), Stretches::default())
    }

    fn mend(&self, job: &Job<'_>, cold: &mut ColdState, head: Head<'_>) -> Mended {
        recover(
            job,
            Self::DESCRIBE,
            Builder::new(cold),
            self.max_errors,
            head,
        )
    }

    /// The tree of an input that has none by the grammar, and its errors.
    fn mended(
        &self,
        job: &Job<'_>,
        Failure { verdict, attempt }: Failure,
        drive: Option<Drive<'_>>,
    ) -> (Store, Vec<Draft>) {
        let mut cold = ColdState::new(job.input.len());
        let (records, mut drafts) =
            match verdict != Verdict::Accepted && job.input.len() <= MAX_SIZE {
                true => {
                    let mended = self.mend(job, &mut cold, Head::Engine(attempt, drive));
                    (mended.records, mended.errors)
                }
                false => (
                    alloc::vec![Record::new(record::MISSING_RULE, self.start, 0)],
                    alloc::vec![Draft::too_large()],
                ),
            };
        if drafts.is_empty() && verdict == Verdict::Rejected && job.answers.is_empty() {
            drafts.push(Draft::engines_disagree());
        }
        let mut store = self.new_store(records, cold);
        store.is_whole = drafts.is_empty();
        (store, drafts)
    }
}

// The iterator does not borrow the parser, so it could outlive a loaded grammar.
impl<L: Language> Parser<L> {
    /// Runs the lexer alone. It leaves out skipped text, and goes on after an error. With no parser
    /// to ask, it gives a contextual token of unbounded length only where no other matches.
    pub fn tokens<'a>(
        &self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<(L::Token, Range<usize>), Error<L>>> + use<'a, L> {
        let (parser, input) = (*self, text.as_bytes());
        let (mut lexer, mut locator) = (self.job(input).lexer(), Locator::new(input));
        let mut state = (text.len() <= MAX_SIZE).then(|| lexer.start());
        let too_large = (state.is_none()).then(|| Err(Error::new(Draft::too_large(), input)));
        // The iterator is `Send`, which a job and a lexer are not.
        let mut memory = (lexer.matcher, Default::default());
        let tokens = core::iter::from_fn(move || {
            let (before, job) = (state?, parser.job(input));
            let mut lexer = job.lexer();
            lexer.swap_memory(&mut memory);
            let Lexed { lexeme, after, .. } = lexer.read_alone(before);
            lexer.swap_memory(&mut memory);
            state = (lexeme.kind != END).then_some(after);
            state.map(|_| match lexeme.fault {
                Some(_) => Err(Error::located(
                    Draft::unexpected(&job, lexeme, &[]),
                    &mut locator,
                )),
                None => Ok((L::token(lexeme.kind), lexeme.span())),
            })
        });
        too_large.into_iter().chain(tokens)
    }
}

/// A parse that gave no tree.
pub(crate) struct Failure {
    verdict: Verdict,
    attempt: Option<Attempt>,
}

fn out_of_stack(job: &Job<'_>, at: usize) -> Draft {
    Draft::too_deep(
        at..at + unit_at(job.input, at).map_or(0, |(_, length)| length),
        job.max_depth,
    )
}
