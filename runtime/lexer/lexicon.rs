//! The lexer's automaton and rules, as data.
//!
//! The automaton reads *units*: a character, or a byte that is no part of a valid one.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use llano_layout::lexicon::decode_accepted;
pub use llano_layout::lexicon::{DEAD, LOOPS, STRAY, follows_line_end};

use super::lexeme::Scanned;
use super::state::{Found, LexState, Lexed, StackId, Stacks};

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub struct Lexicon {
    /// The class of each ASCII character.
    pub ascii_classes: &'static [u16],
    /// Where the class changes from 0x80 on, and what it changes to.
    pub wide_starts: &'static [u32],
    pub wide_classes: &'static [u16],
    pub class_count: usize,
    /// A row for each state, a column for each class.
    pub transitions: &'static [u16],
    /// For each state, the rule that it accepts, as [`decode_accepted`] reads it.
    pub accepts: &'static [u16],
    /// For each state, the pattern token that it is in the middle of, or zero; with `LOOPS`.
    pub reading: &'static [u16],
    /// The start state at the start of the input, and then that of each mode.
    pub starts: &'static [u16],
    /// If a form matches only at the start of a line, `starts` ends in a second state for each
    /// mode, for that place, and this is their number. Else zero.
    pub line_starts: usize,
    /// Whether a pattern or a guard may depend on text at any distance, before it or after it.
    pub looks_around: bool,
    /// For each token, its effects. Empty unless there is layout, insertion or a hook.
    pub effects: &'static [u16],
    /// As [`llano_layout::chunks::Table`] reads them. Empty if the engine reads no series of tokens.
    pub chunks_by_byte: &'static [u32],
    pub chunk_slots: &'static [[u32; 3]],
    pub rules: &'static [LexRule],
    pub layout: Option<&'static dyn LineRules>,
    /// Present if a rule has [`ModeChange::AwaitBody`].
    pub heredocs: Option<&'static dyn BodyRules>,
    /// What a loaded grammar has in place of a generated scanner.
    pub scanner: Option<&'static dyn LoadedScanner>,
}

// These traits keep a feature's code out of programs whose grammar lacks the feature.

pub trait Extent: Sync {
    /// The end of a token whose opening is `start..opened`, or `None` if it has none.
    fn end(&self, lexicon: &Lexicon, input: &[u8], start: usize, opened: usize) -> Option<usize>;

    /// The same for a body that begins apart from its `opening`, at `body`.
    fn end_after(
        &self,
        _: &Lexicon,
        _input: &[u8],
        _opening: Range<usize>,
        _body: usize,
    ) -> Option<usize> {
        None
    }

    /// Where it has no end because the automaton could not tell the rule.
    fn rematch(
        &self,
        _: &Lexicon,
        _input: &[u8],
        _start: usize,
        _start_number: usize,
    ) -> Option<Rematch> {
        None
    }
}

/// What the patterns that no automaton can follow match at one place.
pub struct Rematch {
    /// The start state for the other patterns.
    pub others: u16,
    /// Each rule with its end, the best first. The end of the input counts as one more byte.
    pub matches: Vec<(u16, usize)>,
}

pub trait LoadedScanner: Sync {
    /// The first token from `at` on, in the main mode.
    fn scan(&self, lexicon: &Lexicon, input: &[u8], at: usize) -> Scanned;
}

pub trait BodyRules: Sync {
    /// `stack` without the openings that wait on top of it.
    fn modes_of(&self, stacks: &Stacks, stack: StackId) -> StackId;
    /// Puts the openings of `before` back on the modes after `found`, a match of the rule `number`,
    /// and adds `found` if it is one. While any waits, skipped text stops at the end of the line.
    fn carry(
        &self,
        lexicon: &Lexicon,
        input: &[u8],
        stacks: &mut Stacks,
        before: StackId,
        number: u16,
        found: &mut Found,
    );
    /// Makes `found` the body of the first opening that waits, if its line ends `at` this offset.
    fn take_body(
        &self,
        lexicon: &Lexicon,
        input: &[u8],
        stacks: &mut Stacks,
        at: usize,
        found: &mut Found,
    ) -> Option<()>;
}

pub trait LineRules: Sync {
    /// The tokens that end a line, open a block and close one.
    fn tokens(&self) -> [u16; 3];
    /// Takes note of the line ends in `found`, which is skipped text.
    fn skip(&self, input: &[u8], found: &mut Found);
    /// `found`, or the first token that the layout puts before it.
    fn place(&self, input: &[u8], stacks: &mut Stacks, state: LexState, found: Found) -> Lexed;
    /// One step of what `place` does in the usual cases, with no context, before a token at `start`.
    /// `line_break` is as in [`Found`], and `state` has no open bracket.
    fn step(
        &self,
        input: &[u8],
        stacks: &mut Stacks,
        state: LexState,
        line_break: Option<[u32; 2]>,
        start: usize,
    ) -> Option<LineStep>;
    /// The tokens for a line end, an indent and a dedent.
    fn made_up(&self) -> [u16; 3];
    /// `state` with the blocks and the line as they are after a `token` that recovery supplies.
    /// It `is_before_text` if the layout has no token of its own to give there.
    fn supply(
        &self,
        stacks: &mut Stacks,
        state: LexState,
        token: u16,
        is_before_text: bool,
    ) -> LexState;
    /// The state after a made-up token that recovery drops.
    fn drop(&self, stacks: &mut Stacks, dropped: Lexed) -> LexState;
}

pub struct LineStep {
    /// The token that the layout puts in, and the state after it.
    pub made_up: Option<(Scanned, LexState)>,
    /// The state to go on with, which may have measured its line.
    pub state: LexState,
}

#[derive(Clone, Copy)]
pub struct LexRule {
    pub token: u16,
    pub role: Role,
    /// Where the token ends, if not where the automaton's match does.
    pub extent: Option<&'static dyn Extent>,
    pub mode_change: ModeChange,
    pub is_contextual: bool,
    /// The start state for the pattern of `not-before`, or `DEAD`.
    pub not_before: u16,
    /// Its letters and digits are the *tag* of the mode that it pushes.
    pub sets_tag: bool,
    /// `same-tag`: it matches only if its letters and digits are the tag of its mode.
    pub repeats_tag: bool,
    /// The literals that this pattern also matches, sorted by `Keyword::order`. Leaving them
    /// out of the automaton keeps it small.
    pub keywords: &'static [Keyword],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Parsed,
    Skipped,
    /// `%more`: the start of whatever matches next.
    Prefix,
    Rejected(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModeChange {
    None,
    Push(u16),
    Pop,
    Replace(u16),
    /// So many pops, and then these pushes.
    Several(&'static (usize, &'static [u16])),
    /// The token is only the opening. The rest of its extent is this token, at the end of the line.
    AwaitBody(u16),
}

#[derive(Clone, Copy)]
pub struct Keyword {
    pub text: &'static str,
    pub token: u16,
    pub ignores_case: bool,
}

impl LexRule {
    /// A token with nothing special about it.
    pub const fn plain(token: u16) -> Self {
        Self {
            token,
            role: Role::Parsed,
            extent: None,
            mode_change: ModeChange::None,
            is_contextual: false,
            not_before: DEAD,
            sets_tag: false,
            repeats_tag: false,
            keywords: &[],
        }
    }

    /// The token for `text`, which this rule has matched.
    #[inline]
    pub fn token_for(&self, text: &[u8]) -> u16 {
        let from = self
            .keywords
            .partition_point(|keyword| keyword.order(text).is_lt());
        let mut alike = self.keywords[from..]
            .iter()
            .take_while(|keyword| keyword.order(text).is_eq());
        alike
            .find(|keyword| keyword.ignores_case || keyword.text.as_bytes() == text)
            .map_or(self.token, |keyword| keyword.token)
    }
}

impl Keyword {
    /// By length, then by text in lower case.
    fn order(&self, text: &[u8]) -> Ordering {
        let own = self.text.bytes().map(|byte| byte.to_ascii_lowercase());
        self.text
            .len()
            .cmp(&text.len())
            .then_with(|| own.cmp(text.iter().map(u8::to_ascii_lowercase)))
    }
}

/// The unit at `at` and its length.
pub fn unit_at(input: &[u8], at: usize) -> Option<(u32, usize)> {
    let &first = input.get(at)?;
    let length = first.leading_ones().max(1) as usize;
    let character = input
        .get(at..at + length)
        .and_then(|bytes| core::str::from_utf8(bytes).ok()?.chars().next());
    Some(
        character.map_or((STRAY + u32::from(first), 1), |character| {
            (character.into(), length)
        }),
    )
}

impl Lexicon {
    pub(crate) fn mode_count(&self) -> u16 {
        (self.starts.len() - 1 - self.line_starts) as u16
    }

    /// Matches at `start` again, if some pattern is beyond the automaton. Its rule is the last.
    pub(super) fn rematch(&self, input: &[u8], start: usize, number: usize) -> Option<Rematch> {
        (self.rules.last()?.extent?).rematch(self, input, start, number)
    }

    /// The index in `starts` for a token at `at`, which is not the start of the input.
    #[inline]
    pub(super) fn start_number(&self, input: &[u8], at: usize, mode: u16) -> usize {
        let begins_line = self.line_starts != 0 && follows_line_end(input, at);
        usize::from(mode) + 1 + if begins_line { self.line_starts } else { 0 }
    }

    /// The state after the unit at `at`, and the position after it.
    #[inline]
    pub fn step(&self, state: u16, input: &[u8], at: usize) -> (u16, usize) {
        let ascii = input
            .get(at)
            .and_then(|&byte| self.ascii_classes.get(usize::from(byte)));
        match ascii
            .map(|&class| (class, 1))
            .or_else(|| self.wide_class(input, at))
        {
            Some((class, length)) => (
                self.transitions[usize::from(state) * self.class_count + usize::from(class)],
                at + length,
            ),
            None => (DEAD, at),
        }
    }

    /// The end of the ASCII characters from `at` on that lead from `state` back to it. No lookup
    /// here waits for the one before, so it is several times as fast as `step`.
    #[inline]
    pub(super) fn loop_end(&self, state: u16, input: &[u8], at: usize) -> usize {
        let row = &self.transitions[usize::from(state) * self.class_count..][..self.class_count];
        let loops = |byte: &&u8| {
            let class = self.ascii_classes.get(usize::from(**byte));
            class.is_some_and(|&class| row.get(usize::from(class)) == Some(&state))
        };
        at + input[at..].iter().take_while(loops).count()
    }

    #[inline(never)]
    fn wide_class(&self, input: &[u8], at: usize) -> Option<(u16, usize)> {
        let (unit, length) = unit_at(input, at)?;
        let range = self
            .wide_starts
            .partition_point(|&start| start <= unit)
            .checked_sub(1)?;
        Some((self.wide_classes[range], length))
    }

    pub(crate) fn accepted(&self, state: u16) -> Option<u16> {
        decode_accepted(self.accepts[usize::from(state)])
    }
}

/// Spreads `[start, count, value, ...]` into a table that is otherwise zero.
pub const fn spread<const N: usize>(mut runs: &[u32]) -> [u16; N] {
    let mut table = [0; N];
    while let [start, count, value, rest @ ..] = runs {
        let mut at = *start as usize;
        while at < (*start + *count) as usize {
            table[at] = *value as u16;
            at += 1;
        }
        runs = rest;
    }
    table
}
