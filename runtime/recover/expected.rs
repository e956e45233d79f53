//! What stands at an error, and what could stand there.

use alloc::vec::Vec;

use crate::lexer::{END, Lexed, Lexeme, left_open};
use crate::predict::{Job, Readings, Track};

/// Each token other than `found` that could come next, and whether it would be read as itself.
pub fn expected(track: &mut Track<'_, '_>, readings: &Readings, found: Lexeme) -> Vec<(u16, bool)> {
    let others = (0..track.tables.tokens.len() as u16).filter(|&kind| kind != found.kind);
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

/// If `lexeme` is the start of a comment or a string that never ends: that, as a fault.
pub fn unterminated(job: &Job<'_>, lexeme: Lexeme) -> Option<Lexeme> {
    let is_lexed_here = lexeme.fault.is_none() && job.given.is_none();
    let fault = is_lexed_here
        .then(|| left_open(job.tables.lexicon, job.input, lexeme.start as usize))??;
    Some(Lexeme::faulty(fault.at as usize, job.input.len(), fault))
}
