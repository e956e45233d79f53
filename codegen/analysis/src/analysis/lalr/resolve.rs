//! Runs the passes of `%lalr`, and words their messages.

use super::Resolved;
use super::automaton::Automaton;
use super::copies;
use super::losses::{self, Losses};
use crate::analysis::bnf::Bnf;
use crate::analysis::tidy::tidy;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::PushEach;
use crate::source::Span;

const ORDERED: &str =
    "with `%ordered` in a wrapper, a choice looks as far ahead as it must, and no input is lost";

/// `directive` is the place of `%lalr`.
pub fn resolve(
    grammar: &Grammar,
    plain: &Bnf,
    directive: Span,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Resolved, Box<Diagnostic>> {
    let too_large = || {
        let message = "the grammar is too large to settle its conflicts as bison does";
        let start = grammar.rules[grammar.starts[0]].span;
        let error = Diagnostic::new(Code::TooLarge, message);
        Box::new(
            error
                .label(start, "in the grammar that starts here")
                .help(ORDERED),
        )
    };
    let automaton = Automaton::new(grammar, plain).ok_or_else(too_large)?;
    let losses = losses::settle(grammar, plain, &automaton);
    warnings.push_each(settled_by_default(grammar, &losses, directive));
    let copies = copies::copy_by_state(grammar, plain, &automaton, &losses);
    let mut bnf = tidy(&copies.ok_or_else(too_large)?);
    let mut starts = grammar.starts.iter();
    if let Some(&start) = starts.find(|&&id| bnf.productions_of(id.into()).next().is_none()) {
        let rule = &grammar.rules[start];
        let message = format!(
            "with its conflicts settled, no input matches `{}`",
            rule.name
        );
        let error = Diagnostic::new(Code::DerivesNothing, message);
        return Err(Box::new(
            error
                .label(rule.span, "each way through this loses a conflict")
                .help(ORDERED),
        ));
    }
    bnf.nonterminals
        .iter_mut()
        .for_each(|own| own.is_ordered = true);
    Ok(Resolved {
        grammar: without_precedence(grammar, directive),
        bnf,
        settled: losses.settled,
    })
}

fn without_precedence(grammar: &Grammar, directive: Span) -> Grammar {
    let mut grammar = grammar.clone();
    grammar.levels = IndexVec::default();
    grammar
        .tokens
        .iter_mut()
        .for_each(|token| token.level = None);
    grammar
        .alternatives
        .iter_mut()
        .for_each(|own| own.precedence = None);
    for rule in grammar.rules.iter_mut() {
        (rule.ordered, rule.is_ranked) = (Some(directive), false);
    }
    grammar
}

fn settled_by_default(grammar: &Grammar, losses: &Losses, directive: Span) -> Option<Diagnostic> {
    let count = match grammar.expected_conflicts {
        Some(expected) if expected == losses.conflicts => return None,
        Some(expected) => Some(format!(
            "the grammar expects {expected}, and has {}",
            losses.conflicts
        )),
        None => None,
    };
    let Some(&(place, token)) = losses.by_default.first() else {
        let warning = Diagnostic::new(
            Code::DefaultResolution,
            "there are fewer conflicts than expected",
        );
        return Some(
            warning
                .label(directive, count?)
                .help("take out `%expect`, or the number after `%lalr`"),
        );
    };
    let message = match losses.by_default.len() {
        1 => "a conflict is settled by default, as in bison".to_owned(),
        _ => "conflicts are settled by default, as in bison".to_owned(),
    };
    let label = format!(
        "this does not always end before {}",
        grammar.tokens[token].spelling
    );
    let mut warning = Diagnostic::new(Code::DefaultResolution, message).label(place, label);
    warning
        .labels
        .push_each(count.map(|count| (directive, count)));
    let warning = warning
        .note("a shift wins, or else the earlier rule, even where that refuses a sentence")
        .help(format!(
            "`%expect {}` in the yacc file, or `%allow G015` in a wrapper, silences this",
            losses.conflicts
        ));
    Some(warning)
}
