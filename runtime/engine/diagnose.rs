//! Finds the first token that cannot stand where it does, and the tokens that could.
//!
//! By the time an engine stops, it may have chosen empty productions on the strength of the bad
//! token, or a wrong production because the bad token was in its lookahead. So the search starts
//! again from the stack of a few tokens earlier, and follows every choice.

use alloc::vec::Vec;

use super::{Job, Pace, Scout, Sink, Stack, Step, TableEngine};
use crate::error::Draft;
use crate::lexer::{Lexeme, TokenStream, left_open};
use crate::tables::{END, Shape, Tables};

/// The most tokens that an engine looks at after the next.
const FURTHER_TOKENS: usize = 2;

/// A place where the input goes wrong.
pub struct Stumble {
    /// How many of the tokens given do fit.
    pub fitting: usize,
    /// Each token that could come next, and whether it would be read as itself.
    pub expected: Vec<(u16, bool)>,
}

impl Stumble {
    /// How far before the token at which an engine stopped the search must start.
    pub const REACH: usize = FURTHER_TOKENS;

    /// `stack` is about to read `ahead(0)`, and an engine has stopped at `ahead(stopped)`.
    pub fn find(
        scout: &mut Scout<'_>,
        stack: Stack,
        stopped: usize,
        ahead: impl Fn(usize) -> u16,
    ) -> Self {
        let mut stacks = alloc::vec![stack];
        let mut fitting = 0;
        while fitting < stopped + FURTHER_TOKENS && ahead(fitting) != END {
            let taken = scout.feed_all(&stacks, ahead(fitting));
            if taken.is_empty() {
                break;
            }
            stacks = taken.into_iter().map(|(stack, _)| stack).collect();
            fitting += 1;
        }
        let mut expected = Vec::new();
        for token in (0..scout.tables.tokens.len() as u16).filter(|&token| token != ahead(fitting))
        {
            let taken = scout.feed_all(&stacks, token);
            if !taken.is_empty() {
                expected.push((
                    token,
                    taken
                        .iter()
                        .any(|(_, pace)| [Pace::Accepted, Pace::Read(token)].contains(pace)),
                ));
            }
        }
        Self { fitting, expected }
    }
}

/// The sink that keeps only the tokens of the nodes that are still open.
#[derive(Default)]
pub struct Openers(Vec<Lexeme>);

impl Openers {
    /// How many tokens back an opener is looked for.
    const REACH: usize = 256;

    /// The token that `closer` would close, where the top mark is `mark`.
    pub fn of(&self, tables: &Tables, closer: u16, mark: u32) -> Option<Lexeme> {
        let mut earlier = self.0.iter().rev().take(Self::REACH).copied();
        let is_word = |lexeme: &Lexeme| tables.token(lexeme.kind).shape == Shape::Word;
        match tables.token(closer).shape {
            Shape::Closes(opener) => {
                let mut depth = 0_usize;
                earlier.find(|lexeme| {
                    depth += usize::from(lexeme.kind == closer);
                    lexeme.kind == opener && depth.checked_sub(1).map(|less| depth = less).is_none()
                })
            }
            Shape::ClosingWord => self
                .0
                .get(mark as usize)
                .copied()
                .filter(is_word)
                .or_else(|| earlier.find(is_word)),
            _ => None,
        }
    }
}

impl Sink for Openers {
    fn mark(&self) -> u32 {
        self.0.len() as u32
    }

    fn token(&mut self, kind: u16, start: usize, end: usize) {
        self.0.push(Lexeme::new(kind, start, end));
    }

    fn close(&mut self, _: u16, mark: u32) {
        self.0.truncate(mark as usize);
    }
}

/// The table engine as the ways to an error use it. One copy serves them all, which keeps
/// programs small.
struct Rerun<'t> {
    engine: TableEngine<&'t mut dyn TokenStream>,
    openers: Openers,
}

impl<'t> Rerun<'t> {
    #[inline(never)]
    fn new(job: &Job<'_>, tokens: &'t mut dyn TokenStream) -> Self {
        Self {
            engine: TableEngine::new(job, tokens),
            openers: Openers::default(),
        }
    }

    fn run(&mut self, limit: usize) -> (Step, usize) {
        self.engine.run(&mut self.openers, limit)
    }
}

/// The last step of the table engine on `tokens`, how many it matched, and the one after those.
#[inline(never)]
fn stop_on(job: &Job<'_>, tokens: &mut dyn TokenStream) -> (Step, usize, Lexeme) {
    let mut rerun = Rerun::new(job, tokens);
    let (step, matched) = rerun.run(usize::MAX);
    (step, matched, rerun.engine.tokens.peek(0))
}

#[cold]
#[inline(never)]
pub fn is_too_deep(job: &Job<'_>) -> bool {
    stop_on(job, &mut job.lexer()).0 == Step::TooDeep
}

/// Why the table engine refuses the job's input, or else the `given` tokens.
#[cold]
#[inline(never)]
pub fn first_error(job: &Job<'_>, given: Option<&[Lexeme]>) -> Draft {
    match given {
        Some(given) => explain(job, &mut { given }, &mut { given }),
        None => explain(job, &mut job.lexer(), &mut job.lexer()),
    }
}

/// The first pass finds where the engine stops; the second stops a little before that.
#[inline(never)]
fn explain(job: &Job<'_>, first: &mut dyn TokenStream, second: &mut dyn TokenStream) -> Draft {
    let (step, matched, next) = stop_on(job, first);
    if step == Step::TooDeep {
        return Draft::too_deep(next.span(), job.max_depth);
    }
    let mut window = [next; Stumble::REACH + 2 * FURTHER_TOKENS + 2];
    let mut ending: &[Lexeme];
    let mut rerun = Rerun::new(job, second);
    let (_, safe) = rerun.run(matched.saturating_sub(Stumble::REACH));
    for (distance, lexeme) in window.iter_mut().enumerate() {
        *lexeme = rerun.engine.tokens.peek(distance);
    }
    let mut base = rerun.engine.stack.clone();
    base.retain(|symbol| !symbol.is_marker());
    let mut scout = Scout::new(job.tables, &base, usize::MAX);
    let stack = scout.stack();
    let Stumble { fitting, expected } =
        Stumble::find(&mut scout, stack, matched - safe, |distance| {
            window[distance].kind
        });

    let found = window[fitting];
    let mut nearby = window[fitting.saturating_sub(1)..=fitting]
        .iter()
        .filter(|lexeme| lexeme.fault.is_none());
    if let Some(fault) =
        nearby.find_map(|lexeme| left_open(job.tables.lexicon, job.input, lexeme.start as usize))
    {
        return Draft::unexpected(
            job,
            Lexeme::faulty(fault.at as usize, job.input.len(), fault),
            &expected,
        );
    }
    let mut draft = Draft::unexpected(job, found, &expected);
    let is_closer = |token| {
        matches!(
            job.tables.token(token).shape,
            Shape::Closes(_) | Shape::ClosingWord
        )
    };
    let closer = expected
        .iter()
        .map(|&(token, _)| token)
        .find(|&token| is_closer(token));
    if let Some(closer) = closer.filter(|_| found.kind == END || is_closer(found.kind)) {
        // Reading the closer in place of what was found shows which node it would close.
        (window[fitting].kind, window[fitting + 1].kind) = (closer, END);
        ending = &window[..fitting + 2];
        rerun.engine.tokens = &mut ending;
        if rerun.run(fitting + 1).1 > fitting {
            rerun.openers.0.pop();
            let mark = rerun.engine.marks.last().copied().unwrap_or(0);
            draft.point_at(job.tables, rerun.openers.of(job.tables, closer, mark));
        }
    }
    draft
}
