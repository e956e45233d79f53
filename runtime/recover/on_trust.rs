//! Finds a mistake behind a race that costs too much.
//!
//! Input with very many readings parses quickly while the preferred one is right, since the engines
//! guess. With a mistake in it, only a race of all the others could prove that none is right. So the
//! mistake is taken to be where the guesses get stuck, if a change of one token gets them going again.

use alloc::vec::Vec;

use crate::engine::{Discard, Step, TableEngine};
use crate::error::Draft;
use crate::lexer::{END, LexState, Lexed, Lexeme};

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
            draft.note = Some((next.span(), note.into()));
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
    // Each try has a budget of its own, so it must be small.
    before.job.steps_per_byte = before.job.steps_per_byte.min(1);
    let found = before.reader.lexer.read_alone(place);
    let try_with = |next: Lexed| {
        let mut changed = before.fork().on_trust();
        changed.reader.next = next;
        match changed.run(&mut Discard, 1 + CONFIRMING_TOKENS) {
            (Step::Accepted, _) => usize::MAX,
            (_, matched) => matched,
        }
    };
    let mut furthest = try_with(before.reader.lexer.clone().read_alone(found.after));
    let mut expected = Vec::new();
    for kind in (0..engine.job.tables.tokens.len() as u16).filter(|&it| it != found.lexeme.kind) {
        let lexeme = Lexeme::new(kind, found.lexeme.start as usize, found.lexeme.end as usize);
        let [inserted, replaced] = [place, found.after].map(|it| try_with(Lexed::new(lexeme, it)));
        if inserted.max(replaced) > 0 {
            expected.push((kind, engine.job.tables.token(kind).stands_for == kind));
            furthest = furthest.max(if kind == END {
                0
            } else {
                inserted.max(replaced)
            });
        }
    }
    (furthest > CONFIRMING_TOKENS).then(|| Draft::unexpected(&engine.job, found.lexeme, &expected))
}

/// The place of the furthest token at which `engine` gets stuck, unless it accepts the input.
fn furthest_failure(mut engine: TableEngine<'_>) -> Option<LexState> {
    let mut furthest: Option<LexState> = None;
    while engine.run(&mut Discard, usize::MAX).0 == Step::Stuck {
        let state = engine.reader.state;
        if engine.predictor.halt.is_none() && furthest.is_none_or(|it| it.offset < state.offset) {
            furthest = Some(state);
        }
        if engine.take_back(Step::Stuck, &mut Discard).is_some() {
            return furthest;
        }
    }
    None
}
