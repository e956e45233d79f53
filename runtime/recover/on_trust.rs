//! Finds a mistake behind a race that costs too much.
//!
//! Input with very many readings parses quickly while the preferred one is right, since the engines
//! guess. With a mistake in it, only a race of all the others could prove that none is right. So the
//! mistake is taken to be where the guesses get stuck, if a change of one token gets them going again.

use alloc::vec::Vec;

use super::expected::{expected, found};
use crate::engine::{Discard, Step, TableEngine};
use crate::error::Draft;
use crate::lexer::{END, LexState};
use crate::predict::{Halt, Progress, Readings, Recognizer, Track};

/// The tokens that must parse after such a change. It is the usual number by which a parser is
/// taken to have recovered, as in yacc.
const CONFIRMING_TOKENS: usize = 3;

/// The error for an `engine` whose race, of a choice in `rule`, has used up the budget.
pub fn error_behind_race(engine: &mut TableEngine<'_>, rule: Option<u16>) -> Draft {
    let next = engine.reader.lexer.read_alone(engine.reader.state).lexeme;
    let mistake = (engine.job.can_guess()).then(|| mistake_on_trust(engine));
    match mistake.flatten() {
        Some(mut draft) => {
            let note = "from here on, only the preferred readings were tried";
            draft.notes.push((next.span(), note.into()));
            draft
        }
        None => Draft::over_budget(&engine.job, next, rule),
    }
}

fn mistake_on_trust(engine: &TableEngine<'_>) -> Option<Draft> {
    let place = furthest_failure(engine.fork().on_trust())?;
    // By the time of the failure it has chosen empty productions, so a second run stops short.
    let mut before = engine.fork().on_trust();
    while before.reader.state != place {
        let last = before.run(&mut Discard, 1).0;
        if last.is_last() && before.take_back(last, &mut Discard).is_some() {
            return None;
        }
    }
    // Lookahead may have misled the last guesses, so all readings go on from here.
    let (job, mut recognizer, mut readings) =
        (engine.job, Recognizer::default(), Readings::default());
    let terms = job.terms();
    recognizer.budget = terms.steps_at(place.offset);
    readings.restart(place, &before.stack);
    let mut track = Track {
        tables: job.tables,
        oracle: job.oracle,
        contest: job.contest(),
        base: &before.stack,
        lexer: &mut before.reader.lexer,
        recognizer: &mut recognizer,
        hook: &mut |lexeme| terms.earlier_answer(lexeme),
        lookahead: None,
        taken: Vec::new(),
    };
    while track.advance(&mut readings) == Progress::Moved {
        track.tidy(&mut readings);
    }
    let next = found(&mut track, &readings);
    let expected = expected(&mut track, &readings, next.lexeme);
    let insertions = expected.iter().map(|&(kind, _)| Some(kind));
    let mut changes =
        (insertions.chain([None])).flat_map(|it| [(it, readings.state), (it, next.after)]);
    let is_mended = readings.state != LexState::FINISHED
        && changes
            .any(|(inserted, resume)| goes_on(&mut track, readings.clone(), inserted, resume));
    is_mended.then(|| Draft::unexpected(&job, next.lexeme, &expected))
}

/// Whether `readings` recover if they read an `inserted` token and then the text at `resume`.
fn goes_on(
    track: &mut Track<'_, '_>,
    mut readings: Readings,
    inserted: Option<u16>,
    resume: LexState,
) -> bool {
    let watermark = track.recognizer.watermark();
    let fits = inserted.is_none_or(|kind| kind != END && track.insert(&mut readings, kind));
    readings.move_to(resume);
    let mut progress = (0..CONFIRMING_TOKENS).map(|_| track.advance(&mut readings));
    let goes_on = fits && progress.find(|&it| it != Progress::Moved) != Some(Progress::Stuck);
    track.recognizer.rewind(watermark);
    goes_on
}

/// The place of the furthest token at which `engine` gets stuck, unless it accepts the input.
fn furthest_failure(mut engine: TableEngine<'_>) -> Option<LexState> {
    let mut furthest: Option<LexState> = None;
    while engine.run(&mut Discard, usize::MAX).0 == Step::Stuck {
        let state = engine.reader.state;
        if matches!(engine.predictor.halt, Some(Halt::CannotGuess)) {
            return None;
        } else if engine.predictor.halt.is_none()
            && furthest.is_none_or(|it| it.offset < state.offset)
        {
            furthest = Some(state);
        }
        if engine.take_back(Step::Stuck, &mut Discard).is_some() {
            return furthest;
        }
    }
    None
}
