//! Finds the first token that no reading can take, and the tokens that could come there.
//!
//! By the time an engine stops, it may have chosen empty productions on the strength of the bad
//! token. So a second run stops right after the last good one, and the recogniser goes on from there.

use alloc::vec::Vec;

use super::ambiguity::describe;
use super::expected::{expected, first_draft, found, unterminated};
use super::guide::{Attempt, Guide, UNSURE_TOKENS};
use super::on_trust::error_behind_race;
use super::open_nodes::OpenNodes;
use crate::engine::{Step, TableEngine, Verdict};
use crate::error::{Draft, ErrorKind};
use crate::lexer::{LexState, Lexed, Lexeme};
use crate::predict::{Ambiguity, Halt, Job, Predictor, Progress, Readings, Recognizer, Track};
use crate::tables::{END, Shape, Symbol};

/// The errors of races. It is a parameter so that only grammars that can race link them.
#[derive(Clone, Copy)]
pub struct Describe {
    pub ambiguity: fn(&TableEngine<'_>, &OpenNodes, &[u32], &Ambiguity) -> Draft,
    pub over_budget: fn(&mut TableEngine<'_>, Option<u16>) -> Draft,
}

pub const RACE_ERRORS: Describe = Describe {
    ambiguity: describe,
    over_budget: error_behind_race,
};

/// A place to which the table engine can go back.
struct Bookmark {
    stack: Vec<Symbol>,
    marks: Vec<u32>,
    open: OpenNodes,
    state: LexState,
    next: Lexed,
    predictor: Predictor,
}

/// Runs the engine as far as `attempt` is sure. Returns the step that stopped it, if one did.
fn retrace(engine: &mut TableEngine<'_>, open: &mut OpenNodes, attempt: &Attempt) -> Option<Step> {
    let mut guide = Guide::new(attempt, engine, 0, 0, UNSURE_TOKENS);
    while !guide.is_over() {
        if guide.pass_over(engine, open).is_none() {
            let (top, step) = (engine.stack.last().copied(), engine.step(open));
            guide.follow(top, step);
            if step.is_last() {
                return Some(step);
            }
        }
    }
    None
}

/// Why an engine has refused the job's input with this `verdict`. An `attempt` saves time.
#[cold]
#[inline(never)]
pub fn first_error(
    job: &Job<'_>,
    verdict: Verdict,
    describe: Option<Describe>,
    attempt: Option<&Attempt>,
) -> Draft {
    debug_assert_ne!(
        verdict,
        Verdict::Accepted,
        "only refused input is explained"
    );
    let (mut engine, mut open) = (TableEngine::new(job, job.lexer()), OpenNodes::default());
    engine.predictor.is_exact = true;
    let stopped = attempt.and_then(|attempt| retrace(&mut engine, &mut open, attempt));
    let mut bookmark = Bookmark {
        stack: engine.stack.clone(),
        marks: engine.marks.clone(),
        open: open.clone(),
        state: engine.reader.state,
        next: engine.reader.next,
        predictor: Predictor::default(),
    };
    bookmark.predictor.is_exact = true;
    (bookmark.predictor.replay).clone_from(&engine.predictor.replay);
    let (step, matched) = match stopped {
        Some(step) => (step, 0),
        None => engine.run(&mut open, usize::MAX),
    };
    let next = engine.reader.lexer.read_alone(engine.reader.state).lexeme;
    match (step, engine.predictor.halt.take(), describe) {
        (Step::TooDeep, ..) => Draft::too_deep(next.span(), job.max_depth),
        (_, Some(Halt::Ambiguous(ambiguity)), Some(describe)) => {
            (describe.ambiguity)(&engine, &open, &engine.marks, &ambiguity)
        }
        (_, Some(Halt::OverBudget(rule)), Some(describe)) => {
            (describe.over_budget)(&mut engine, rule)
        }
        (Step::Accepted, ..) => refused_by_other_engine(job, verdict),
        _ => {
            (engine.stack, engine.marks) = (bookmark.stack, bookmark.marks);
            (engine.reader.state, engine.reader.next) = (bookmark.state, bookmark.next);
            engine.predictor = bookmark.predictor;
            syntax_error(engine, bookmark.open, matched)
        }
    }
}

/// The error for input that the table engine accepts.
fn refused_by_other_engine(job: &Job<'_>, verdict: Verdict) -> Draft {
    let Some(last) = job.answers.last() else {
        return match verdict {
            // The engines race at different places, so their steps differ a little.
            Verdict::OverBudget => Draft::over_budget(job, Lexeme::new(END, 0, 0), Some(job.start)),
            _ => Draft::engines_disagree(),
        };
    };
    let message = "the hook changed its answer about a token on which a choice depended".into();
    Draft::new(
        ErrorKind::Unexpected,
        last.start as usize..last.start as usize,
        message,
        "the parser had looked ahead to here",
    )
}

/// The engine is stuck after `matched` more tokens.
fn syntax_error(mut engine: TableEngine<'_>, mut open: OpenNodes, matched: usize) -> Draft {
    let job = &{ engine.job };
    engine.run(&mut open, matched.saturating_sub(1));
    let mut previous = match engine.run(&mut open, matched.min(1)).0 {
        Step::Matched(lexeme) => Some(lexeme),
        _ => None,
    };
    let (mut recognizer, mut readings, terms) =
        (Recognizer::default(), Readings::default(), job.terms());
    recognizer.budget = usize::MAX;
    engine.predictor.base.copy_symbols(&engine.stack);
    readings.restart(engine.reader.state, &engine.predictor.base.symbols);
    let mut track = Track {
        tables: job.tables,
        oracle: job.oracle,
        contest: job.contest(),
        base: &engine.predictor.base.symbols,
        lexer: &mut engine.reader.lexer,
        recognizer: &mut recognizer,
        hook: &mut |lexeme| terms.earlier_answer(lexeme),
        lookahead: None,
        taken: Vec::new(),
    };
    let mut next = found(&mut track, &readings);
    // Only a race can have got further than the engine.
    while let Some(contest) = track.contest
        && track.advance(&mut readings) == Progress::Moved
    {
        contest.tidy(&mut track, &mut readings);
        previous = Some(core::mem::replace(&mut next, found(&mut track, &readings)).lexeme);
    }
    let expected = expected(&mut track, &readings, next.lexeme);
    let mut nearby = previous.into_iter().chain([next.lexeme]);
    if let Some(broken) = nearby.find_map(|lexeme| unterminated(job, lexeme)) {
        return Draft::unexpected(job, broken, &expected);
    }
    let mut draft = first_draft(job, &track, &readings, (previous, next.lexeme), &expected);
    if track.is_unchained(&readings, next.lexeme.kind) {
        return draft;
    }
    let is_closer = |token: &u16| {
        matches!(
            job.tables.token(*token).shape,
            Shape::Closes(_) | Shape::ClosingWord
        )
    };
    let mut closers = expected.iter().map(|&(token, _)| token).filter(is_closer);
    let closer = closers.find(|_| next.lexeme.kind == END || is_closer(&next.lexeme.kind));
    let error = readings.state;
    let closer = closer.or(track.lexer.closing_quote(error).map(|quote| quote.0));
    // Reading the closer in place of what was found shows which node it would close.
    if let Some(kind) = closer.filter(|&closer| track.insert(&mut readings, closer)) {
        if let Some(racer) = job.racer {
            racer.replay(
                job.tables,
                &mut recognizer,
                &readings,
                &mut engine.predictor.replay,
            );
        }
        while engine.reader.state != error && !engine.run(&mut open, 1).0.is_last() {}
        engine.reader.next.lexeme = Lexeme {
            kind,
            ..next.lexeme
        };
        if engine.run(&mut open, 1).1 == 1 {
            open.children.pop();
            let mark = engine.marks.last().copied().unwrap_or(0);
            draft.point_at(job.tables, open.opener_of(job.tables, kind, mark));
        }
    }
    draft
}
