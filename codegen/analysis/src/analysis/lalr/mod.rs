//! `%lalr`: the sentences and the trees of the parser that bison would make.
//!
//! Bison settles a conflict in a state of its automaton, so one rule may behave differently from
//! place to place. This builds that automaton, settles it, and turns it into a grammar again. No
//! ambiguity is left in that grammar, and the later passes treat it like any other.

mod automaton;
mod copies;
mod losses;

use super::Analysis;
use super::bnf::{Bnf, Origin};
use super::rewrite::{Rewrite, Settled};
use super::tidy::tidy;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::PushEach;
use crate::source::Span;
use automaton::Automaton;
use losses::Losses;

const ORDERED: &str =
    "with `%ordered` in a wrapper, a choice looks as far ahead as it must, and no input is lost";

pub struct Resolved {
    /// It has no precedence left to apply, and no ambiguity to search for.
    pub grammar: Grammar,
    pub bnf: Bnf,
    settled: Settled,
}

impl Resolved {
    /// Makes an analysis of [`Self::bnf`] one of the grammar as written.
    pub fn complete(&self, mut analysis: Analysis, plain: Bnf) -> Analysis {
        let copies = (self.bnf.nonterminals.iter()).filter(|own| own.origin == Origin::Restricted);
        (analysis.steps).extend(copies.map(|copy| (Rewrite::Precedence, copy.rule)));
        let settled = Settled {
            by_greed_of: analysis.settled.by_greed_of,
            ..self.settled.clone()
        };
        Analysis {
            plain,
            settled,
            ..analysis
        }
    }
}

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
    warnings.push_each(settled_by_default(grammar, &losses));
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

fn settled_by_default(grammar: &Grammar, losses: &Losses) -> Option<Diagnostic> {
    let &(place, token) = losses.by_default.first()?;
    let message = match losses.by_default.len() {
        1 => "a conflict is settled by default, as in bison".to_owned(),
        _ => "conflicts are settled by default, as in bison".to_owned(),
    };
    let label = format!(
        "this does not always end before {}",
        grammar.tokens[token].spelling
    );
    let warning = Diagnostic::new(Code::DefaultResolution, message)
        .label(place, label)
        .note("a shift wins, or else the earlier rule, even where that refuses a sentence")
        .help("`%expect` in the yacc file, or `%allow G015` in a wrapper, silences this");
    Some(warning)
}
