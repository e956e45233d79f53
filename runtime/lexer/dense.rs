//! A scanner that is made at run time, for grammars that no Rust compiler sees.
//!
//! It does for the command line what the generated scanner does for a compiled parser: it reads
//! the usual tokens of the main mode, and leaves the rest to the [`Lexer`](super::Lexer).

use alloc::vec::Vec;

use super::keyword_index::loaded_keyword_index;
use super::lexeme::{END, Scanned};
use super::lexicon::{DEAD, Lexicon, LoadedScanner, ModeChange, Role};
use super::matcher::Matcher;

/// In a row: the byte is not ASCII, so the lexicon must decode it.
const WIDE: u16 = u16::MAX;

type Row = [u16; 256];

pub struct DenseScanner {
    /// For each state, the state after each byte.
    rows: Vec<Row>,
    endings: Vec<Ending>,
    /// The row of the main mode's start state.
    first: Row,
    /// The bytes of white space, which may be cut anywhere.
    blanks: [bool; 256],
    /// For each rule, the index of its keywords.
    keywords: Vec<Vec<u16>>,
}

/// What it means that the automaton stops in a state.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Token(u16),
    /// A match of this rule, which may be one of its keywords.
    Word(u16),
    Skip,
    /// The opening of a nested or delimited token of this rule.
    Opening(u16),
    /// A match of this rule, which changes the mode.
    ModeChange(u16),
    GiveUp,
}

impl Ending {
    fn of(lexicon: &Lexicon, state: u16) -> Self {
        // The automaton also holds patterns that are no rules, such as those of `not-before`.
        let is_rule = |&number: &u16| usize::from(number) < lexicon.rules.len();
        let Some(number) = lexicon.accepted(state).filter(is_rule) else {
            return Self::GiveUp;
        };
        let rule = &lexicon.rules[usize::from(number)];
        match rule.role {
            _ if rule.is_contextual || rule.not_before != DEAD || rule.repeats_tag => Self::GiveUp,
            Role::Parsed
                if rule.mode_change != ModeChange::None
                    && rule.keywords.is_empty()
                    && !(rule.extent.is_some() || rule.sets_tag || lexicon.heredocs.is_some()) =>
            {
                Self::ModeChange(number)
            }
            _ if rule.mode_change != ModeChange::None => Self::GiveUp,
            Role::Prefix | Role::Rejected(_) => Self::GiveUp,
            _ if rule.extent.is_some() => Self::Opening(number),
            Role::Skipped => Self::Skip,
            Role::Parsed if rule.keywords.is_empty() => Self::Token(rule.token),
            Role::Parsed => Self::Word(number),
        }
    }
}

impl DenseScanner {
    pub fn new(lexicon: &Lexicon) -> Self {
        let row = |moves: &[u16]| -> Row {
            core::array::from_fn(|byte| match lexicon.ascii_classes.get(byte) {
                Some(&class) => moves[usize::from(class)],
                None => WIDE,
            })
        };
        let rows: Vec<Row> = (lexicon.transitions.chunks(lexicon.class_count))
            .map(row)
            .collect();
        let mut endings: Vec<Ending> = (0..rows.len())
            .map(|state| Ending::of(lexicon, state as u16))
            .collect();
        let mut first = rows[usize::from(lexicon.starts[1])];
        let mut blanks = blanks(lexicon, &endings);
        if lexicon.line_starts != 0 {
            // The table lexer takes whatever a form for the start of a line could begin with.
            let at_line_start = &rows[usize::from(lexicon.starts[1 + lexicon.line_starts])];
            for (next, &other) in first.iter_mut().zip(at_line_start) {
                if *next != other || other == WIDE {
                    *next = DEAD;
                }
            }
        }
        if lexicon.layout.is_some() {
            // The layout must see each line end, and other skipped text may hide one.
            for line_end in [b'\n', b'\r'] {
                first[usize::from(line_end)] = DEAD;
            }
            for ending in &mut endings {
                let rule = |number: u16| lexicon.rules[usize::from(number)];
                match *ending {
                    Ending::Opening(number) if rule(number).role == Role::Parsed => {}
                    Ending::Opening(_) | Ending::Skip => *ending = Ending::GiveUp,
                    _ => {}
                }
            }
            (0..=u8::MAX)
                .filter(|byte| !matches!(byte, b' ' | b'\t' | b'\x0C'))
                .for_each(|byte| blanks[usize::from(byte)] = false);
        }
        Self {
            rows,
            endings,
            first,
            blanks,
            keywords: (lexicon
                .rules
                .iter()
                .map(|rule| loaded_keyword_index(rule.keywords)))
            .collect(),
        }
    }

    /// The state in which the automaton stops after `start`, and where.
    #[inline(always)]
    fn run(&self, lexicon: &Lexicon, input: &[u8], start: usize) -> (u16, usize) {
        let (mut state, mut row, mut at) = (lexicon.starts[1], &self.first, start);
        while let Some(&byte) = input.get(at) {
            let (next, after) = match row[usize::from(byte)] {
                WIDE => lexicon.step(state, input, at),
                next => (next, at + 1),
            };
            if next == DEAD {
                break;
            }
            (state, row, at) = (next, &self.rows[usize::from(next)], after);
            while (input.get(at)).is_some_and(|&byte| row[usize::from(byte)] == state) {
                at += 1;
            }
        }
        (state, at)
    }
}

/// The bytes that begin a skip which goes on only with what it can begin with.
fn blanks(lexicon: &Lexicon, endings: &[Ending]) -> [bool; 256] {
    let moves = |state: u16| {
        &lexicon.transitions[usize::from(state) * lexicon.class_count..][..lexicon.class_count]
    };
    let first = moves(lexicon.starts[1]);
    let first_in_line = moves(lexicon.starts[1 + lexicon.line_starts]);
    let is_blank = |state: u16| {
        let is_anywhere = |(&first, &in_line)| first != state || in_line == state;
        let restarts = |(&own, &first)| own == DEAD || (own == state && first == state);
        endings[usize::from(state)] == Ending::Skip
            && moves(state).iter().zip(first).all(restarts)
            && first.iter().zip(first_in_line).all(is_anywhere)
    };
    core::array::from_fn(|byte| {
        let class = lexicon.ascii_classes.get(byte);
        class.is_some_and(|&class| is_blank(first[usize::from(class)]))
    })
}

/// The `scanner` of [`Compiled`](super::Compiled) for a lexicon that has a [`DenseScanner`].
pub fn scan_densely(matcher: &mut Matcher<'_>, at: usize) -> Scanned {
    let lexicon = matcher.lexicon;
    let is_special =
        at < matcher.horizon() || (at == matcher.origin && lexicon.starts[0] != lexicon.starts[1]);
    match lexicon.scanner {
        Some(scanner) if !is_special => scanner.scan(lexicon, matcher.input, at),
        _ => Scanned::give_up(at),
    }
}

impl LoadedScanner for DenseScanner {
    fn scan(&self, lexicon: &Lexicon, input: &[u8], mut at: usize) -> Scanned {
        loop {
            while (input.get(at)).is_some_and(|&byte| self.blanks[usize::from(byte)]) {
                at += 1;
            }
            let start = at;
            if start >= input.len() {
                return Scanned::new(END, start, start);
            }
            let state;
            (state, at) = self.run(lexicon, input, start);
            match self.endings[usize::from(state)] {
                Ending::Token(kind) if at > start => return Scanned::new(kind, start, at),
                Ending::Word(number) if at > start => {
                    let rule = &lexicon.rules[usize::from(number)];
                    let index = &self.keywords[usize::from(number)];
                    return Scanned::new(
                        rule.indexed_token_for(index, &input[start..at]),
                        start,
                        at,
                    );
                }
                Ending::Skip if at > start => {}
                Ending::ModeChange(rule) if at > start => {
                    return Scanned::changing_mode(rule, start, at);
                }
                Ending::Opening(number) if at > start => {
                    let rule = &lexicon.rules[usize::from(number)];
                    match lexicon.extend(number, input, start, at) {
                        Some(end) if rule.role == Role::Skipped => at = end,
                        Some(end) => {
                            return Scanned::new(rule.token_for(&input[start..end]), start, end);
                        }
                        None => return Scanned::give_up(start),
                    }
                }
                _ => return Scanned::give_up(start),
            }
        }
    }
}
