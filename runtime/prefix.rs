//! Parsing as much of a text as is one whole start rule.

use alloc::vec::Vec;

use crate::engine::{Sink, Verdict};
use crate::error::Error;
use crate::input::Input;
use crate::language::AnyLanguage;
use crate::lexer::{END, Lexeme};
use crate::parser::Parser;
use crate::predict::{Job, Progress, Readings, Recognizer, Track};
use crate::tables::Symbol;
use crate::tree::Tree;

/// The sink that keeps the span of the last token.
#[derive(Clone, Copy, Default)]
pub(crate) struct LastToken {
    /// Only the reader of items asks.
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    pub start: usize,
    pub end: usize,
}

impl Sink for LastToken {
    fn mark(&self) -> u32 {
        0
    }

    fn token(&mut self, _: u16, start: usize, end: usize) {
        *self = Self { start, end };
    }

    fn close(&mut self, _: u16, _: u32) {}
}

/// Where the longest prefix ends, if any is whole, and the last token that some reading took.
fn search(job: &Job<'_>) -> (Option<usize>, LastToken) {
    let (mut lexer, mut recognizer, mut readings) =
        (job.lexer(), Recognizer::default(), Readings::default());
    let base = [Symbol::Nonterminal(job.start)];
    readings.restart(lexer.start(), &base);
    recognizer.budget = job.terms().steps_at(u32::MAX);
    let mut track = Track {
        tables: job.tables,
        oracle: job.oracle,
        contest: job.contest(),
        base: &base,
        lexer: &mut lexer,
        recognizer: &mut recognizer,
        hook: &mut |_| None,
        lookahead: None,
        taken: Vec::new(),
    };
    let (mut longest, mut last) = (None, LastToken::default());
    loop {
        if track
            .probe(&readings, Lexeme::new(END, last.end, last.end))
            .is_some()
        {
            longest = Some(last.end);
        }
        track.tidy(&mut readings);
        let start = track.lexer.read(readings.state).lexeme.start as usize;
        if track.advance(&mut readings) != Progress::Moved {
            // With no steps left, a longer prefix may have been missed.
            return (longest.filter(|_| track.recognizer.budget > 0), last);
        }
        last = LastToken {
            start,
            end: readings.state.offset as usize,
        };
    }
}

impl<L: AnyLanguage> Parser<L> {
    /// Parses the longest prefix of `text` that is a whole start rule, and ignores what follows.
    /// Returns its tree, and the offset at which its last token ends.
    ///
    /// ```
    /// # use llano::json;
    /// let text = "[1, 2] is a list";
    /// let (tree, end) = json::parser().parse_prefix(text)?;
    /// assert_eq!((tree.root().text(), &text[end..]), ("[1, 2]", " is a list"));
    /// # Ok::<(), json::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no prefix is whole: the first mistake in `text`.
    pub fn parse_prefix<'a>(&self, text: &'a str) -> Result<(Tree<'a, L>, usize), Error<L>> {
        let end = self.measure_prefix(text).0.unwrap_or(text.len());
        Ok((self.parse(&text[..end])?, end))
    }

    /// As [`search`].
    pub(crate) fn measure_prefix(&self, text: &str) -> (Option<usize>, LastToken) {
        let job = self.job(text.as_bytes());
        // An engine that never looks ahead stops at the first token that no reading can take.
        if !L::CAN_RACE {
            let (last, verdict) = self.run(Input::Text(text), LastToken::default());
            let is_whole = |prefix| self.run(Input::Text(prefix), last).1 == Verdict::Accepted;
            if verdict == Verdict::Accepted || text.get(..last.end).is_some_and(is_whole) {
                return (Some(last.end), last);
            }
        }
        let (end, last) = search(&job);
        (end.filter(|&end| text.is_char_boundary(end)), last)
    }
}
