//! Tells where a closer within a line is lost, where the grammar allows several places.
//!
//! `f(a[0, b);` parses with the `]` after `0` or after `b`. The nearest place to the error is the
//! usual one, unless the text around shows that its author writes `a[0]`.

use super::course::Course;
use super::runner::Reason;
use super::vocabulary::{Class, HABITUAL};

/// How many bytes on either side are searched: about a hundred lines in all.
const REACH: usize = 2048;
/// The most tokens in a bracket that is closed early, as in `f(a.b)`. Longer ones seldom recur.
const MAX_INSIDE: usize = 3;

impl Course<'_, '_, '_> {
    /// Enters the places before the error at which the text has a habit of closing a bracket.
    pub fn enter_habitual_closers(&mut self, closer: u16) {
        let tables = self.track.tables;
        for opener in 0..self.error {
            if !tables.closes(closer, self.next[opener].lexeme.kind) {
                continue;
            }
            for at in (opener + 1..self.error).take(MAX_INSIDE + 1) {
                let class = self.vocabulary.class(self.next[at].lexeme.kind);
                if class != Class::Closer
                    && let Some(mut runner) = self.supply(&self.start(at), closer)
                    && self.is_habit(opener, at, tables.token(closer).example)
                {
                    runner.candidate.cost = 0;
                    self.enter(runner, HABITUAL, Reason::Fits);
                }
                if matches!(class, Class::Opener | Class::Closer) {
                    break;
                }
            }
        }
    }

    /// Whether the bracket at `opener` is likelier to end before the token at `at` than to go on.
    fn is_habit(&self, opener: usize, at: usize, closer: &str) -> bool {
        let (input, span) = (self.input(), |at: usize| self.next[at].lexeme.span());
        let (bracket, end, next) = (span(opener), span(at - 1).end, span(at));
        let callee = opener.checked_sub(1).map(span);
        let callee = callee.filter(|callee| callee.end == bracket.start);
        let (from, to) = (end.saturating_sub(REACH), input.len().min(end + REACH));
        // How much more often the text from `start` on is followed by the closer than as it is here.
        let balance = |start: usize| {
            let (text, follower) = (&input[start..end], &input[end..next.end.max(end)]);
            let places = (from..to).filter(|&place| place != start && input[place] == text[0]);
            let rests = places.filter_map(|place| input[place..].strip_prefix(text));
            let vote = |rest: &[u8]| {
                i32::from(rest.starts_with(closer.as_bytes()))
                    - i32::from(rest.starts_with(follower))
            };
            rests.map(vote).sum::<i32>()
        };
        let is_empty = at == opener + 1;
        let own = callee.as_ref().map_or(0, |callee| balance(callee.start));
        // People compare what a call or an index gives, far more often than they pass a comparison.
        let compares = callee.is_some()
            && matches!(
                &input[next.clone()],
                [b'=' | b'!' | b'~' | b'<' | b'>', b'=', ..] | b"&&" | b"||"
            );
        // `()` is common anywhere, so it counts only where a blank follows the `(`.
        let is_telling = closer == "]" || (is_empty && end < next.start);
        own > 0 || (own == 0 && (compares || (is_telling && balance(bracket.start) > 0)))
    }
}
