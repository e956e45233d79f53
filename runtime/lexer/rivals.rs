//! Every match at one place, for where the longest may not count: `%contextual`, `not-before`
//! and `same-tag`.

use alloc::vec::Vec;

use super::lexeme::{Lexeme, UNDECIDED};
use super::lexicon::{DEAD, Role};
use super::matcher::Matcher;
use super::tag::tag_of;
use super::tokens::Advice;

/// A scan that has gone this far asks whether anyone still wants its result.
const FIRST_CHECK: usize = 32;

/// Lists of lexer rules for each state of the automaton.
pub struct Rivals {
    /// For each state, where two lists begin in `lists`: the rules that it accepts, in the order
    /// that breaks ties, and the rules that it can still come to accept.
    pub of_state: &'static [[u32; 2]],
    /// Each list is its length, then its rules.
    pub lists: &'static [u16],
    /// For each start state, a bit for each byte that begins a contextual token of unbounded length.
    /// The lexer does not scan for those unasked, since that could take quadratic time.
    pub open_ended: &'static [[u64; 4]],
}

/// A token or a fault, and the rule that it matched.
pub type Match = (Lexeme, Option<u16>);

impl Rivals {
    fn list(&self, start: u32) -> &'static [u16] {
        let list = &self.lists[start as usize..];
        &list[1..=usize::from(list[0])]
    }

    /// Whether a contextual token of unbounded length can begin at `start`.
    pub(super) fn is_open_ended(&self, matcher: &mut Matcher<'_>, start: usize, mode: u16) -> bool {
        let Matcher { lexicon, input, .. } = *matcher;
        let number = matcher.start_number(start, mode);
        let byte = usize::from(input[start]);
        if self.open_ended[number][byte / 64] >> (byte % 64) & 1 == 0 {
            return false;
        }
        // `/` may begin a regular expression, but `//` and `/*` begin only comments.
        let (first, at) = lexicon.step(lexicon.starts[number], input, start);
        let (second, after) = lexicon.step(first, input, at);
        matcher.note_reach(after);
        let mut live = self.list(self.of_state[usize::from(second)][1]).iter();
        let is_plain = |&rule: &u16| {
            let rule = &lexicon.rules[usize::from(rule)];
            matches!(rule.role, Role::Skipped | Role::Rejected(_))
                && !rule.is_contextual
                && rule.not_before == DEAD
        };
        lexicon.accepted(second).is_none() || !live.all(is_plain)
    }

    /// The match at `start` as far as the text alone tells.
    pub(super) fn first(&self, matcher: &mut Matcher<'_>, start: usize, mode: u16) -> Match {
        let undecided = (Lexeme::new(UNDECIDED, start, start), None);
        if self.is_open_ended(matcher, start, mode) {
            return undecided;
        }
        let rules = matcher.lexicon.rules;
        let mut best = matcher.longest_lexeme(start, mode);
        if is_blocked(matcher, best) {
            let mut contextual = Vec::new();
            let plain = self.all(matcher, start, mode, &mut |_| true, &mut contextual);
            best = contextual
                .first()
                .copied()
                .or(plain)
                .unwrap_or_else(|| matcher.no_match(start, mode));
        }
        match best.1 {
            Some(rule) if rules[usize::from(rule)].is_contextual => undecided,
            _ => best,
        }
    }

    /// Returns the best match that needs no context, and adds to `contextual` the wanted ones that
    /// beat it, the best first. Each rule has only its longest match.
    pub(super) fn all(
        &self,
        matcher: &mut Matcher<'_>,
        start: usize,
        mode: u16,
        advice: &mut dyn Advice,
        contextual: &mut Vec<Match>,
    ) -> Option<Match> {
        let Matcher { lexicon, input, .. } = *matcher;
        let mut counts = |rule: &u16| {
            let rule = &lexicon.rules[usize::from(*rule)];
            !rule.is_contextual || advice.wants(rule.token)
        };
        // The states that accept, each with the last place at which the scan was in it.
        let mut passed: Vec<(u16, usize)> = Vec::new();
        let start_number = matcher.start_number(start, mode);
        let rematch = lexicon.rematch(input, start, start_number);
        let mut state = (rematch.as_ref()).map_or(lexicon.starts[start_number], |own| own.others);
        passed.extend(lexicon.accepted(state).map(|_| (state, start)));
        let (mut at, mut check) = (start, FIRST_CHECK);
        while state != DEAD {
            let previous = state;
            (state, at) = lexicon.step(state, input, at);
            if state == previous {
                at = lexicon.loop_end(state, &input[..input.len().min(start + check).max(at)], at);
            }
            if lexicon.accepted(state).is_some() {
                passed.retain(|&(known, _)| known != state);
                passed.push((state, at));
            }
            if at - start >= check {
                if !self
                    .list(self.of_state[usize::from(state)][1])
                    .iter()
                    .any(&mut counts)
                {
                    break;
                }
                check *= 2;
            }
        }
        matcher.note_reach(if rematch.is_some() { input.len() } else { at });
        let mut programmed = rematch
            .map_or(Vec::new(), |own| own.matches)
            .into_iter()
            .peekable();
        let accepted = passed.iter().rev().flat_map(|&(state, end)| {
            let rules = self.list(self.of_state[usize::from(state)][0]);
            rules.iter().map(move |&rule| (rule, end))
        });
        let (mut accepted, mut seen) = (accepted.peekable(), Vec::new());
        loop {
            let beats_next = |own: &(u16, usize)| {
                (accepted.peek())
                    .is_none_or(|&(rule, end)| own.1 > end || own.1 == end && own.0 < rule)
            };
            let (rule, end) = programmed.next_if(beats_next).or_else(|| accepted.next())?;
            if seen.contains(&rule) || !counts(&rule) {
                continue;
            }
            seen.push(rule);
            let found = matcher.complete(rule, start, end.min(input.len()));
            if is_blocked(matcher, found) {
                continue;
            }
            if !lexicon.rules[usize::from(rule)].is_contextual {
                return Some(found);
            }
            contextual.push(found);
        }
    }
}

/// Whether a match does not count: the text after it begins with the pattern of its rule's
/// `not-before`, or it fails `same-tag`.
fn is_blocked(matcher: &mut Matcher<'_>, (lexeme, rule): Match) -> bool {
    let Matcher { lexicon, input, .. } = *matcher;
    let Some(rule) = rule.map(|rule| &lexicon.rules[usize::from(rule)]) else {
        return false;
    };
    let (mut state, mut at) = (rule.not_before, lexeme.end as usize);
    while state != DEAD && lexicon.accepted(state).is_none() {
        (state, at) = lexicon.step(state, input, at);
    }
    matcher.note_reach(at);
    state != DEAD
        || rule.repeats_tag
            && !tag_of(&input[lexeme.span()])
                .rev()
                .eq(matcher.tag.iter().copied())
}
