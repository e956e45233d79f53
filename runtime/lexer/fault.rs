//! Says what is wrong with text that is no token, and how far the mistake reaches.

use super::lexeme::{Fault, FaultKind, Lexeme};
use super::lexicon::{DEAD, LOOPS, Lexicon, STRAY, unit_at};

/// The characters that languages put around strings.
pub const QUOTES: &[u8] = b"\"'`";

fn ends_line(input: &[u8], at: usize) -> bool {
    matches!(input.get(at), None | Some(b'\n' | b'\r'))
}

fn skip_units(input: &[u8], mut at: usize, test: impl Fn(u32) -> bool) -> usize {
    while let Some((_, length)) = unit_at(input, at).filter(|&(unit, _)| test(unit)) {
        at += length;
    }
    at
}

fn is_wordlike(unit: u32) -> bool {
    unit < STRAY && (unit > 0x7F || (unit as u8).is_ascii_alphanumeric() || unit == u32::from(b'_'))
}

/// Where the automaton stopped.
struct Stuck {
    state: u16,
    at: usize,
    /// The last state on the way that leads to itself, such as the body of a string.
    body: Option<u16>,
}

fn run(lexicon: &Lexicon, state: u16, input: &[u8], at: usize) -> Stuck {
    let mut stuck = Stuck {
        state,
        at,
        body: None,
    };
    loop {
        let (state, at) = lexicon.step(stuck.state, input, stuck.at);
        if state == DEAD {
            return stuck;
        }
        let loops = lexicon.reading[usize::from(state)] & LOOPS != 0;
        stuck = Stuck {
            state,
            at,
            body: if loops { Some(state) } else { stuck.body },
        };
    }
}

/// Whether the token at `start` could go on beyond the end of the input.
#[cfg(feature = "std")]
pub fn runs_to_end(lexicon: &Lexicon, input: &[u8], start: usize) -> bool {
    let state = lexicon.starts.get(lexicon.start_number(input, start, 0));
    state.is_some_and(|&state| run(lexicon, state, input, start).at == input.len())
}

/// The fault at `start`, where nothing matches. It covers all that was looked at, so that going
/// on after it stays linear.
pub fn diagnose(lexicon: &Lexicon, state: u16, input: &[u8], start: usize) -> Lexeme {
    let stuck = run(lexicon, state, input, start);
    let token = if stuck.at == start {
        0
    } else {
        lexicon.reading[usize::from(stuck.state)] & !LOOPS
    };
    let (unit, length) = unit_at(input, stuck.at).unwrap_or((0, 0));
    let (kind, at) = match (token, stuck.body) {
        _ if unit >= STRAY => (FaultKind::InvalidUtf8, stuck.at),
        (0, _) => (FaultKind::Unknown, start),
        (_, Some(_)) if ends_line(input, stuck.at) => (FaultKind::Unterminated, start),
        _ => (FaultKind::Malformed, stuck.at),
    };
    let end = match stuck.body {
        Some(body) if token != 0 => resume(lexicon, body, input, stuck.at),
        _ if unit >= STRAY => skip_units(input, stuck.at, |unit| unit >= STRAY),
        _ if stuck.at == start && !is_wordlike(unit) => start + length,
        _ => after_closing_quote(input, start, stuck.at)
            .filter(|_| token != 0)
            .unwrap_or_else(|| skip_units(input, stuck.at, is_wordlike)),
    };
    Lexeme::faulty(
        start,
        end,
        Fault {
            kind,
            token,
            at: at as u32,
        },
    )
}

/// The end of a token such as `'xy'`, which went wrong `at` the `y`. Its closing quote must not
/// open another token.
fn after_closing_quote(input: &[u8], start: usize, at: usize) -> Option<usize> {
    /// Tokens with no body that repeats are short, and the bound keeps a line of faults linear.
    const REACH: usize = 32;
    let quote = input.get(start).filter(|byte| QUOTES.contains(byte))?;
    let mut line = (at.max(start + 1)..)
        .take(REACH)
        .take_while(|&at| !ends_line(input, at));
    let next = line
        .find(|&at| input[at] == *quote)
        .filter(|_| at > start)?;
    // After a blank or a bracket, a quote more likely begins the next token.
    (next == at || !b" \t([{,=".contains(&input[next - 1])).then_some(next + 1)
}

/// Steps over what does not fit into a token's `body`, until the token or the line ends.
fn resume(lexicon: &Lexicon, body: u16, input: &[u8], mut at: usize) -> usize {
    while !ends_line(input, at) {
        let stuck = run(lexicon, body, input, at);
        if stuck.at == at {
            at += unit_at(input, at).map_or(1, |(_, length)| length);
        } else if lexicon.accepted(stuck.state).is_some() {
            return stuck.at;
        } else {
            at = stuck.at;
        }
    }
    at
}

/// The token that begins at `start` and is still open at the end of the input, if there is one.
/// Longest match hides it: an unclosed `/*` reads as `/` and `*`.
pub fn left_open(lexicon: &Lexicon, input: &[u8], start: usize) -> Option<Fault> {
    let state = *lexicon.starts.get(lexicon.start_number(input, start, 0))?;
    let stuck = run(lexicon, state, input, start);
    let token = lexicon.reading[usize::from(stuck.state)] & !LOOPS;
    let is_open =
        stuck.at == input.len() && stuck.body.is_some() && lexicon.accepted(stuck.state).is_none();
    let is_contextual = || {
        lexicon
            .rules
            .iter()
            .any(|rule| rule.token == token && rule.is_contextual)
    };
    (is_open && token != 0 && !is_contextual()).then_some(Fault {
        kind: FaultKind::Unterminated,
        token,
        at: start as u32,
    })
}
