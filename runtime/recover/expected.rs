//! What stands at an error, and what could stand there.

use alloc::vec::Vec;

use crate::error::Draft;
use crate::lexer::{END, FaultKind, Lexed, Lexeme, left_open};
use crate::predict::{Job, Readings, Track};

/// Each token other than `found` that could come next, and whether it would be read as itself.
pub fn expected(track: &mut Track<'_, '_>, readings: &Readings, found: Lexeme) -> Vec<(u16, bool)> {
    let others = (0..track.tables.tokens.len() as u16).filter(|&kind| kind != found.kind);
    let tables = track.tables;
    let others = others.filter(|&kind| !tables.token(kind).is_gate());
    let probe = |kind| {
        Some((
            kind,
            track.probe(
                readings,
                Lexeme {
                    kind,
                    fault: None,
                    ..found
                },
            )?,
        ))
    };
    others.filter_map(probe).collect()
}

/// The token at which `readings` are stuck.
pub fn found(track: &mut Track<'_, '_>, readings: &Readings) -> Lexed {
    let mut lexed = track.lexer.read_alone(readings.state);
    if lexed.hooked != END {
        let kind = lexed.hooked;
        let answer = (track.hook)(Lexeme {
            kind,
            ..lexed.lexeme
        });
        lexed.lexeme.kind = (answer.filter(|&answer| answer != kind)).unwrap_or(lexed.lexeme.kind);
    }
    lexed
}

/// The error for `readings`, which are stuck at `next` and have read `previous` last.
pub fn first_draft(
    job: &Job<'_>,
    track: &Track<'_, '_>,
    readings: &Readings,
    (previous, next): (Option<Lexeme>, Lexeme),
    expected: &[(u16, bool)],
) -> Draft {
    // A token that depends on context may have been read as another than the lexer alone gives.
    let state = readings.state;
    let is_exact = |token: &Lexeme| token.end == state.offset && !state.follows_insertion();
    let previous = previous.filter(is_exact).map(|token| token.kind);
    let draft = Draft::unexpected_after(job, previous, next, expected);
    let ends_line = next.kind == END || matches!(job.input[next.span()], [b'\n' | b'\r', ..]);
    let is_worded = next.fault.is_some_and(|it| it.kind != FaultKind::Unknown);
    if track.is_unchained(readings, next.kind) {
        draft.unchained(job, next)
    } else if ends_line && !is_worded && track.lexer.closing_quote(state).is_some() {
        draft.in_open_string()
    } else {
        draft
    }
}

/// If `lexeme` is the start of a comment or a string that never ends: that, as a fault.
pub fn unterminated(job: &Job<'_>, lexeme: Lexeme) -> Option<Lexeme> {
    let is_lexed_here = lexeme.fault.is_none() && job.given.is_none();
    let fault = is_lexed_here
        .then(|| left_open(job.tables.lexicon, job.input, lexeme.start as usize))??;
    Some(Lexeme::faulty(fault.at as usize, job.input.len(), fault))
}
