//! Finds where a string that lacks its closing quote was meant to end.
//!
//! In `f("a, b);` the string has swallowed the rest of the line, and in `f("a, "b");` it ends at the
//! quote that opens the next. Either way the line has an odd number of quotes. Each place where the
//! string could end is a candidate, and the text after it is read again.

use super::course::Course;
use super::indentation::rest_of_line;
use super::runner::Reason;
use super::vocabulary::{Class, EVIDENT};
use crate::lexer::{Lexeme, QUOTES};

/// The letters before a quote, as in Python's `rb"`.
const LONGEST_PREFIX: usize = 3;
/// Added where a string is more likely to go on than to end.
const DOUBTFUL: u32 = 8;

impl Course<'_, '_, '_> {
    pub fn enter_unclosed_strings(&mut self) {
        if self.track.lexer.is_given() {
            return;
        }
        for at in (0..=self.error).rev() {
            match self.track.lexer.closing_quote(self.trail[at].state) {
                Some((closer, quote)) => self.enter_ends_of_text(at, closer, quote),
                None => self.enter_ends_of_token(at),
            }
        }
    }

    /// For a string that is one token.
    fn enter_ends_of_token(&mut self, at: usize) {
        let (token, input) = (self.next[at].lexeme, self.input());
        let kind = token.fault.map_or(token.kind, |fault| fault.token);
        let mut prefix = input[token.span()].iter().take(LONGEST_PREFIX);
        let (Class::Value | Class::Name, Some(prefix)) = (
            self.vocabulary.class(kind),
            prefix.position(|byte| QUOTES.contains(byte)),
        ) else {
            return;
        };
        let (start, opening) = (token.start as usize, token.start as usize + prefix);
        let quotes = ["\"", "'", "`"].into_iter();
        let mut quotes = quotes.filter(|quote| input[opening..].starts_with(quote.as_bytes()));
        let line = rest_of_line(input, opening + 1);
        let Some(quote) = quotes.next().filter(|quote| is_even(line, quote)) else {
            return;
        };
        // With no closing quote, the `r` of Python's `r"` is read as a name.
        let prefix = (at.checked_sub(1).map(|at| self.next[at].lexeme))
            .filter(|it| {
                it.end as usize == opening && (1..LONGEST_PREFIX).contains(&it.span().len())
            })
            .filter(|it| token.fault.is_some() && self.vocabulary.class(it.kind) == Class::Name);
        let (first, start) = prefix.map_or((at, start), |it| (at - 1, it.start as usize));
        let lexicon = self.track.tables.lexicon;
        let (mut state, mut end) = (lexicon.starts[1], start);
        let last = (token.end as usize).min(opening + 1 + line.len());
        while end <= last {
            let closed = lexicon.accepted(lexicon.step(state, quote.as_bytes(), 0).0);
            if let Some(rule) = closed.filter(|_| end > opening) {
                let string = Lexeme::new(lexicon.rules[usize::from(rule)].token, start, end);
                self.enter_end(first, &[string], Some(opening as u32), quote);
            }
            let (next, after) = lexicon.step(state, input, end);
            (state, end) = (next, after.max(end + 1));
        }
    }

    /// For a piece of a string that is made of modes, or the place after the last piece.
    fn enter_ends_of_text(&mut self, at: usize, closer: u16, quote: &'static str) {
        let (token, start) = (self.next[at].lexeme, self.trail[at].state.offset as usize);
        let line = rest_of_line(self.input(), start);
        if token.kind == closer || !is_even(line, quote) {
            return;
        }
        self.enter_end(at, &[Lexeme::new(closer, start, start)], None, quote);
        if matches!(
            self.vocabulary.class(token.kind),
            Class::Value | Class::Name
        ) {
            let ends = token.start as usize + 1..=(token.end as usize).min(start + line.len());
            for end in ends {
                let text = Lexeme::new(token.kind, token.start as usize, end);
                self.enter_end(at, &[text, Lexeme::new(closer, end, end)], None, quote);
            }
        }
    }

    /// Enters the reading of the token at `at` as these `pieces`.
    fn enter_end(
        &mut self,
        at: usize,
        pieces: &[Lexeme],
        opening: Option<u32>,
        quote: &'static str,
    ) {
        let end = pieces[pieces.len() - 1].end;
        let Some(cost) = cost_of_ending(self.input(), end as usize) else {
            return;
        };
        let mut runner = Some(self.start(at));
        if let Some(own) = runner.as_mut().map(|runner| &mut runner.candidate) {
            if end > own.resume.offset {
                own.resume = self.track.lexer.after_dropped(own.resume, self.next[at]);
                own.resume.offset = end;
            }
            own.cost = 0;
        }
        for &piece in pieces {
            runner = runner.and_then(|runner| self.supply_as(&runner, piece));
        }
        if let Some(runner) = runner {
            let reason = Reason::Unclosed {
                opening,
                end,
                quote,
            };
            self.enter(runner, cost, reason);
        }
    }
}

/// Whether the quotes in the rest of a `line` pair up, so that none is left to close the string.
fn is_even(line: &[u8], quote: &str) -> bool {
    let (mut is_even, mut is_escaped) = (true, false);
    for byte in line {
        is_even ^= !is_escaped && quote.as_bytes().contains(byte);
        is_escaped = !is_escaped && *byte == b'\\';
    }
    is_even
}

/// What it costs to end a string at `end`, by what then follows it. Of equal costs the first wins,
/// since text seldom parses by chance.
fn cost_of_ending(input: &[u8], end: usize) -> Option<u32> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    let calls = |name: &[u8]| name.iter().find(|byte| !is_word(byte)) == Some(&b'(');
    let is_joined = |rest: &[u8]| {
        let next = rest.split(|&byte| byte == b' ').next().unwrap_or_default();
        let is_one_word = input[..end]
            .iter()
            .rfind(|it| **it == b' ' || QUOTES.contains(it))
            != Some(&b' ');
        match next {
            // The operators that text has too.
            [] | [b'-' | b'*' | b'/' | b'=' | b'<' | b'>'] | [b'<' | b'>', b'='] => false,
            [b')' | b']' | b'}', ..] => true,
            [first, ..] if is_word(first) => is_one_word && next.iter().all(is_word),
            _ => !next.iter().any(is_word),
        }
    };
    match rest_of_line(input, end) {
        _ if input[..end].ends_with(b"\\") && !input[..end].ends_with(b"\\\\") => None,
        [first, ..] if is_word(first) => None,
        [] | [b')' | b']' | b'}' | b';', ..] | [b',' | b':'] | [b',' | b':', b' ', ..] => {
            Some(EVIDENT)
        }
        [b' ', rest @ ..] if is_joined(rest) => Some(EVIDENT),
        [b'.', name @ ..] if calls(name) => Some(EVIDENT),
        _ => Some(EVIDENT + DOUBTFUL),
    }
}
