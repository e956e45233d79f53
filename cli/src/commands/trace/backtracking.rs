//! The naive top-down parser: it tries each production in order, and after a failure it retries
//! the latest choice that has productions left.

use super::{Action, Ending, Step};
use crate::chain::{ChainId, Chains};
use crate::codegen::analysis::bnf::{Bnf, Symbol};
use crate::codegen::analysis::graph::{Components, graph_of};
use crate::codegen::analysis::nullable::Nullable;
use crate::codegen::diagnostic::{Code, Diagnostic};
use crate::codegen::grammar::Grammar;
use crate::codegen::source::Sources;
use crate::console::{Console, Outcome, Stop};
use crate::lexed::Lexed;

pub fn refuse_left_recursion(
    grammar: &Grammar,
    bnf: &Bnf,
    sources: &Sources,
    console: &mut Console,
) -> Outcome {
    let nullable = Nullable::new(bnf);
    let is_cyclic = Components::new(&graph_of(bnf, |symbols| nullable.leading(symbols))).is_cyclic;
    let reachable = bnf.reachable();
    let Some(id) = bnf
        .nonterminals
        .ids()
        .find(|&id| is_cyclic[id] && reachable[id])
    else {
        return Ok(());
    };
    let rule = &grammar.rules[bnf.nonterminals[id].rule];
    let message = format!(
        "`{}` is left-recursive, so a backtracking parser would never end",
        rule.name
    );
    let diagnostic = Diagnostic::new(Code::LeftRecursion, message)
        .label(rule.span, "this can recurse before it reads a token")
        .help("trace the grammar that `llano rewrite` prints, or use the predictive engine");
    console.grammar_message(&diagnostic, sources);
    Err(Stop::Reported)
}

#[derive(Clone, Copy)]
struct State {
    stack: Option<ChainId>,
    position: usize,
    /// How many productions of the nonterminal on top have been tried here.
    tried: usize,
}

pub fn run(
    bnf: &Bnf,
    lexed: &Lexed<'_>,
    max_steps: usize,
    mut record: impl FnMut(Step<'_>),
) -> Ending {
    let mut stacks = Chains::default();
    let stack = stacks.push(Symbol::Nonterminal(bnf.starts[0]), None);
    let mut state = State {
        stack,
        position: 0,
        tried: 0,
    };
    let (mut choices, mut furthest) = (Vec::new(), 0);
    for _ in 0..max_steps {
        let State {
            stack,
            position,
            tried,
        } = state;
        let (top, below) = stacks.split(stack).unzip();
        let untried = top
            .and_then(Symbol::nonterminal)
            .map_or(&[][..], |id| &bnf.nonterminals[id].productions[tried..]);
        let action = match (top, untried) {
            (None, _) if position == lexed.end() => Action::Accept,
            (Some(Symbol::Token(token)), _) if lexed.fits(position, token) => Action::Match(token),
            (_, [production, ..]) => Action::Try(*production),
            _ if choices.is_empty() => Action::Error,
            _ => Action::Fail,
        };
        record(Step {
            stack: &mut stacks.iter(stack),
            position,
            action,
            effort: None,
        });
        furthest = furthest.max(position);
        let below = below.flatten();
        state = match action {
            Action::Accept => return Ending::Accepted,
            Action::Match(_) => State {
                stack: below,
                position: position + 1,
                tried: 0,
            },
            Action::Try(id) => {
                if untried.len() > 1 {
                    choices.push((
                        State {
                            tried: tried + 1,
                            ..state
                        },
                        stacks.checkpoint(),
                    ));
                }
                let symbols = bnf.productions[id]
                    .symbols
                    .iter()
                    .rev()
                    .filter(|symbol| !symbol.is_marker());
                State {
                    stack: symbols.fold(below, |stack, &symbol| stacks.push(symbol, stack)),
                    position,
                    tried: 0,
                }
            }
            _ => {
                let Some((earlier, checkpoint)) = choices.pop() else {
                    return Ending::Rejected(furthest);
                };
                stacks.roll_back(checkpoint);
                earlier
            }
        };
    }
    Ending::OutOfSteps
}
