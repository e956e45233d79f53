//! The longest match at one place, in time that stays linear over the whole input.
//!
//! With tokens `a` and `a*b`, each `a` of a long run would be followed to the end of the run. As
//! in Reps (1998), the matcher remembers states from which it found nothing and stops when it is
//! in one again. It remembers only every [`STRIDE`] bytes, and only after backing up that far.

use alloc::vec::Vec;

use llano_layout::lexicon::MAX_COMPARED;

use super::fault::diagnose;
use super::lexeme::{Fault, FaultKind, Lexeme};
use super::lexicon::{BYTE_ORDER_MARK, DEAD, Lexicon, Role};

const STRIDE: usize = 64;
/// A scanner remembers nothing, so it stays linear by backing up at most so far: a long line.
const MAX_BACKUP: usize = 4 * STRIDE;

/// The generated twin of [`Matcher::longest`]: input, position and start number in, rule plus one
/// and end out. It gives zero wherever it would have to back up.
pub type Shortcut = fn(&[u8], usize, usize) -> (u16, usize);

/// Finds the match at a place for a grammar in which the longest may not count.
pub trait FirstMatch: Sync {
    fn first_match(
        &self,
        matcher: &mut Matcher<'_>,
        start: usize,
        mode: u16,
    ) -> (Lexeme, Option<u16>);
}

#[derive(Clone)]
pub struct Matcher<'a> {
    pub lexicon: &'static Lexicon,
    pub input: &'a [u8],
    /// Where the text begins, after a byte-order mark.
    pub origin: usize,
    pub shortcut: Option<Shortcut>,
    pub context: Option<&'static dyn FirstMatch>,
    /// No match has looked at a character that begins after this offset. A scanner leaves it to
    /// its caller to note the token's end.
    pub(super) reach: usize,
    /// The tag of the mode that it is asked about, for `same-tag`.
    pub(super) tag: Vec<u8>,
    /// For each stride, the states in which entering it has led to nothing.
    hopeless: Vec<Vec<u16>>,
}

impl<'a> Matcher<'a> {
    #[inline]
    pub fn new(lexicon: &'static Lexicon, input: &'a [u8]) -> Self {
        let origin = if input.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        };
        Self {
            lexicon,
            input,
            origin,
            shortcut: None,
            context: None,
            reach: 0,
            tag: Vec::new(),
            hopeless: Vec::new(),
        }
    }

    /// Whatever reads the text beyond the token that it gives must call this, or documents go stale.
    #[inline(always)]
    pub(super) fn note_reach(&mut self, offset: usize) {
        self.reach = self.reach.max(offset);
    }

    /// Whether a scanner that is stuck at `at` may go back to `end`, where skipped text has ended.
    #[inline]
    pub fn may_back_up(&mut self, end: usize, at: usize) -> bool {
        self.note_reach(at + MAX_COMPARED);
        at - end <= MAX_BACKUP
    }

    /// Before this position, a lexer that remembers nothing might take quadratic time.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.hopeless.len() * STRIDE
    }

    /// The token or fault at `start`, which is before the end, and the rule that it matched.
    #[inline]
    pub fn lexeme(&mut self, start: usize, mode: u16) -> (Lexeme, Option<u16>) {
        match self.context {
            Some(context) => context.first_match(self, start, mode),
            None => self.longest_lexeme(start, mode),
        }
    }

    pub(crate) fn longest_lexeme(&mut self, start: usize, mode: u16) -> (Lexeme, Option<u16>) {
        match self.longest(start, mode) {
            Some((rule, matched)) => match self.complete(rule, start, matched) {
                (fault, None) => self.rematch(rule, start, mode).unwrap_or((fault, None)),
                whole => whole,
            },
            None => self.no_match(start, mode),
        }
    }

    /// The match at `start`, if `rule` is the one that says that the automaton cannot tell.
    #[cold]
    fn rematch(&mut self, rule: u16, start: usize, mode: u16) -> Option<(Lexeme, Option<u16>)> {
        let (lexicon, input) = (self.lexicon, self.input);
        let extent = lexicon.rules[usize::from(rule)].extent?;
        let rematch = extent.rematch(lexicon, input, start, self.start_number(start, mode))?;
        let (mut best, mut state, mut at) =
            (rematch.matches.first().copied(), rematch.others, start);
        while state != DEAD {
            if let Some(rule) = lexicon.accepted(state)
                && best.is_none_or(|(other, end)| at > end || at == end && rule < other)
            {
                best = Some((rule, at));
            }
            (state, at) = lexicon.step(state, input, at);
        }
        Some(match best {
            Some((rule, end)) => self.complete(rule, start, end.min(input.len())),
            None => self.no_match(start, mode),
        })
    }

    /// The match of a pattern that is only `\z` here, which can end a token that `%more` has begun.
    pub(super) fn at_end(&mut self, mode: u16) -> Option<(Lexeme, Option<u16>)> {
        let end = self.input.len();
        let rematch = (self.lexicon).rematch(self.input, end, self.start_number(end, mode))?;
        let is_last = |rule: u16| self.lexicon.rules[usize::from(rule)].role != Role::Prefix;
        let &(rule, _) = rematch.matches.iter().find(|own| is_last(own.0))?;
        Some(self.complete(rule, end, end))
    }

    pub(super) fn no_match(&self, start: usize, mode: u16) -> (Lexeme, Option<u16>) {
        let state = self.lexicon.starts[self.start_number(start, mode)];
        (diagnose(self.lexicon, state, self.input, start), None)
    }

    /// The token of a rule for which the automaton has matched `start..matched`.
    #[inline]
    pub(super) fn complete(
        &mut self,
        number: u16,
        start: usize,
        matched: usize,
    ) -> (Lexeme, Option<u16>) {
        let rule = &self.lexicon.rules[usize::from(number)];
        let fault = |kind, end| {
            Lexeme::faulty(
                start,
                end,
                Fault {
                    kind,
                    token: rule.token,
                    at: start as u32,
                },
            )
        };
        let end = self.lexicon.extend(number, self.input, start, matched);
        self.note_reach(end.unwrap_or(self.input.len()));
        let lexeme = match (end, rule.role) {
            (None, _) => return (fault(FaultKind::Unterminated, self.input.len()), None),
            (Some(end), Role::Rejected(_)) => fault(FaultKind::Rejected, end),
            (Some(end), _) => Lexeme::new(rule.token_for(&self.input[start..end]), start, end),
        };
        (lexeme, Some(number))
    }

    pub(super) fn start_number(&self, at: usize, mode: u16) -> usize {
        if at == self.origin {
            0
        } else {
            self.lexicon.start_number(self.input, at, mode)
        }
    }

    /// The rule with the longest match at `start`, and the end of that match.
    pub fn longest(&mut self, start: usize, mode: u16) -> Option<(u16, usize)> {
        let start_number = self.start_number(start, mode);
        if let Some(shortcut) = self.shortcut.filter(|_| start >= self.horizon())
            && let (rule @ 1.., end) = shortcut(self.input, start, start_number)
        {
            return Some((rule - 1, end));
        }
        let (mut state, mut at) = (self.lexicon.starts[start_number], start);
        let (mut accepted, mut end) = (state, start);
        let horizon = self.horizon();
        while state != DEAD {
            let (before, previous) = (at, state);
            (state, at) = self.lexicon.step(state, self.input, at);
            if state == previous && at >= horizon {
                at = self.lexicon.loop_end(state, self.input, at);
            }
            if self.lexicon.accepted(state).is_some() {
                (accepted, end) = (state, at);
            } else if at < horizon
                && at / STRIDE != before / STRIDE
                && self.hopeless[at / STRIDE].contains(&state)
            {
                self.note_reach(horizon);
                break;
            }
        }
        self.note_reach(at);
        if at - end > STRIDE {
            self.remember(accepted, end, at);
        }
        Some((self.lexicon.accepted(accepted)?, end))
    }

    #[cold]
    fn remember(&mut self, mut state: u16, mut at: usize, until: usize) {
        while self.hopeless.len() <= until / STRIDE {
            self.hopeless.push(Vec::new());
        }
        while at < until && state != DEAD {
            let before = at;
            (state, at) = self.lexicon.step(state, self.input, at);
            if at / STRIDE != before / STRIDE && !self.hopeless[at / STRIDE].contains(&state) {
                self.hopeless[at / STRIDE].push(state);
            }
        }
    }
}
