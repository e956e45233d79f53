//! The runtime's table engine, watched a step at a time.

use llano::__private::command::{Discard, Step as EngineStep, TableEngine};

use super::{Action, Ending, Step};
use crate::codegen::analysis::bnf::{Bnf, ProductionId, Symbol};
use crate::lexed::Lexed;

pub fn run(
    bnf: &Bnf,
    lexed: &Lexed<'_>,
    max_steps: usize,
    mut record: impl FnMut(Step<'_>),
) -> Ending {
    let job = lexed.job;
    let mut engine = TableEngine::new(&job, job.lexer());
    // The engine's own stack can hold any number of markers between two symbols, so reading its
    // top symbols at each step would be quadratic.
    let mut stack = vec![Symbol::Nonterminal(bnf.starts[0])];
    let (mut position, mut steps) = (0, 0);
    while steps < max_steps {
        let step = engine.step(&mut Discard);
        let action = match (step, stack.last()) {
            (EngineStep::Marked | EngineStep::Settled(_), _) => continue,
            (EngineStep::Predicted(production) | EngineStep::Decided(production), _) => {
                Action::Predict(ProductionId(production.into()))
            }
            (EngineStep::Matched(_), Some(&Symbol::Token(token))) => Action::Match(token),
            (EngineStep::Accepted, _) => Action::Accept,
            _ => Action::Error,
        };
        steps += 1;
        record(Step {
            stack: &mut stack.iter().rev().copied(),
            position,
            action,
            effort: matches!(step, EngineStep::Decided(_)).then_some(engine.predictor.effort),
        });
        stack.pop();
        match action {
            Action::Predict(id) => stack.extend(
                bnf.productions[id]
                    .symbols
                    .iter()
                    .rev()
                    .filter(|symbol| !symbol.is_marker()),
            ),
            Action::Match(_) => position += 1,
            Action::Accept => return Ending::Accepted,
            _ => return Ending::Rejected(position),
        }
    }
    Ending::OutOfSteps
}
