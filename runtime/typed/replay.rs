//! Runs actions over a subtree.

use super::evaluation::{Evaluation, Progress, Stacks};
use super::failure::EvaluationError;
use super::values::Terminal;
use super::views::symbol;
use crate::error::{Draft, Error};
use crate::language::Language;
use crate::tree::Node;

type Evaluated<'a, T> = (T, u16, Terminal<'a, <T as Stacks<'a>>::Source>);

/// Gives the stacks with only the value of `node` on them, its symbol, which is one of `wanted`, and its text.
pub fn evaluate_node<'a, L: Language, T: Stacks<'a>>(
    node: Node<'a, L, T::Source>,
    actions: &mut T::Actions,
    wanted: &[u16],
) -> Result<Evaluated<'a, T>, EvaluationError<L, T::Error>> {
    let (store, source, span) = (&node.tree.store, node.tree.source(), node.span());
    if node.has_errors() || !wanted.contains(&symbol(node)) {
        return Err(EvaluationError {
            error: Error::new(
                Draft::unfit(span, node.name(), node.has_errors()),
                source.as_ref(),
            ),
            action_error: None,
        });
    }
    let mut evaluation = Evaluation::<T>::new(source, actions, store.tables.lent(), None);
    let first = store.first(node.index());
    // A node with no token stands at the end of the token before it, as it does in a parse.
    let before = store.token_before(first).map(|token| store.span(token).end);
    evaluation.end = before.unwrap_or(0) as u32;
    evaluation.replay(store, first..node.index() + 1);
    if let Progress::Failed(error, span) = evaluation.progress {
        return Err(EvaluationError {
            error: Error::of_action(&error, T::error_span(&error, span), source.as_ref()),
            action_error: Some(error),
        });
    }
    let terminal = Terminal {
        text: node.text(),
        start: span.start,
    };
    Ok((evaluation.stacks, symbol(node), terminal))
}
