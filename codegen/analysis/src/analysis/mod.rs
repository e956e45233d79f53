//! From the grammar as written to a parse table. [`analyse`] lists the passes in order.

pub mod bnf;
mod cell;
mod checks;
mod conditions;
mod conflict;
mod dominance;
mod first;
mod flags;
pub mod follow;
pub mod graph;
pub mod hash;
pub mod interpret;
mod invariants;
mod lalr;
mod lookahead;
pub mod lower;
pub mod nullable;
mod overlaps;
mod rewrite;
pub mod sets;
mod settle;
mod shaping;
pub mod shortest;
pub mod table;
mod tidy;
mod unreachable;
mod usable;
pub mod wording;

pub use checks::{begins_with_itself, left_recursive_groups};
pub use lookahead::{Brackets, first_productions};
pub use lower::switch_off_tokens;
pub use rewrite::{Rewrite, Steps};

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::lean::{PushEach, SortedMap, SortedSet};
use bnf::{Bnf, NonterminalId, ProductionId};
use checks::Checks;
use lookahead::Budget;
use rewrite::{MAX_PRODUCTIONS, Reach, Settled, TooManyProductions};
use sets::Sets;
use settle::Settler;
use table::{Cell, Depth, MAX_CELLS, Table};

/// A table that never looks further than this is not worth copying more rules for. An engine can
/// write out so much lookahead as code.
const SHALLOW: Depth = Depth::Tokens(llano_layout::decisions::NEAR_LOOKAHEAD as _);
const MAX_NUMBERED: usize = u16::MAX as usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    Rewrite,
    /// Plain LL(1): no rewriting and one token of lookahead.
    AsWritten,
}

/// A grammar's table, which may hold conflicts, and the way to it.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The grammar as written, with helpers for its EBNF operators.
    pub plain: Bnf,
    /// The grammar after precedence and the removal of left recursion, and before factoring.
    pub unfactored: Bnf,
    /// The grammar that the parser runs. `sets` and `table` belong to it.
    pub bnf: Bnf,
    pub sets: Sets,
    pub table: Table,
    pub steps: Steps,
    /// What `%greedy` and precedence have settled.
    pub settled: Settled,
}

impl Analysis {
    /// The production of a nonterminal that needs no look at the input.
    pub fn only_production(&self, id: NonterminalId) -> Option<ProductionId> {
        let nonterminal = &self.bnf.nonterminals[id];
        match nonterminal.productions[..] {
            _ if nonterminal.origin.is_guard() => None,
            [only] if self.table.rows[id].forbidden.is_empty() => Some(only),
            _ => None,
        }
    }

    /// A nullable production that one token predicts. An engine may take it on a token that has no
    /// cell and is not forbidden, which only puts off the error.
    pub fn fallback(&self, id: NonterminalId) -> Option<ProductionId> {
        let is_nullable = |id| (self.sets.nullable).all(&self.bnf.productions[id].symbols);
        let mut cells = self.table.rows[id].cells.values();
        self.sets.nullable.nonterminal(id).then_some(())?;
        cells.find_map(|cell| match *cell {
            Cell::Predict(production) if is_nullable(production) => Some(production),
            _ => None,
        })
    }
}

/// Gives a table for any grammar within the size limits. It is fit to run only if no error is
/// added to `diagnostics`.
pub fn analyse(
    grammar: &Grammar,
    strategy: Strategy,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Analysis> {
    // No EBNF and no flag is left.
    let known = diagnostics.len();
    let plain = lower::lower_and_check(grammar, diagnostics);
    if diagnostics[known..].iter().any(Diagnostic::is_error) {
        return as_written(grammar, plain).ok();
    }
    // No cycle and no hidden left recursion is left in `checks.sound`.
    let mut checks = Checks::run(grammar, &plain);
    if strategy == Strategy::AsWritten {
        checks.forbid_left_recursion();
    }
    let is_sound = !checks.diagnostics.iter().any(Diagnostic::is_error);
    diagnostics.append(&mut checks.diagnostics);

    // Under `%lalr`, no conflict of bison's is left, and the later passes see no precedence.
    let lalr = grammar.lalr.filter(|_| strategy == Strategy::Rewrite);
    let resolved = match lalr {
        Some(_) if !is_sound => return as_written(grammar, plain).ok(),
        Some(directive) => lalr::resolve(grammar, &plain, directive, diagnostics)
            .map_err(|error| diagnostics.push(*error))
            .map(Some)
            .ok()?,
        None => None,
    };
    let grammar = resolved.as_ref().map_or(grammar, |own| &own.grammar);

    let analysed = match (strategy, &resolved) {
        (Strategy::AsWritten, _) => as_written(grammar, checks.sound),
        (Strategy::Rewrite, None) => rewritten(grammar, checks.sound, diagnostics),
        (Strategy::Rewrite, Some(resolved)) => {
            rewritten(grammar, resolved.bnf.clone(), diagnostics)
                .map(|analysis| resolved.complete(analysis, checks.sound))
        }
    };
    let mut analysis = analysed
        .and_then(|analysis| within_numbers(grammar, analysis))
        .map_err(|too_large| diagnostics.push(*too_large))
        .ok()?;
    debug_assert!(!is_sound || invariants::has_no_left_recursion(&analysis.bnf));
    debug_assert!(invariants::has_sound_decisions(
        &analysis.bnf,
        &analysis.table
    ));
    // Each race that is found ambiguous, or that `%deterministic` forbids, is a conflict.
    let Analysis {
        bnf,
        sets,
        table,
        settled,
        ..
    } = &mut analysis;
    diagnostics.push_each(conflict::examine(grammar, bnf, sets, table, strategy));
    if is_sound && strategy == Strategy::Rewrite && !table.has_conflicts() {
        table.add_skipping(grammar, bnf);
        // A declaration may be there for an alternative that a flag switches off.
        let kept: SortedSet<_> = plain
            .productions
            .iter()
            .filter_map(|each| each.alternative())
            .collect();
        let has_every_part = grammar.flags.is_empty() || kept.len() == grammar.alternatives.len();
        if has_every_part {
            diagnostics.extend(settle::unused_declarations(grammar, settled));
        }
        diagnostics.extend(usable::unusable_alternatives(
            grammar,
            bnf,
            table,
            &settled.by_greed_of,
        ));
    }
    // Each `Close` that is left makes a node.
    if !diagnostics.iter().any(Diagnostic::is_error) {
        analysis = shaping::apply(grammar, &mut analysis)
            .map_err(|error| too_many_productions(grammar, error))
            .and_then(|()| within_numbers(grammar, analysis))
            .map_err(|too_large| diagnostics.push(*too_large))
            .ok()?;
    }
    // Whoever looks at the sets of a broken grammar should see all of its productions.
    if is_sound {
        Some(analysis)
    } else {
        as_written(grammar, plain).ok()
    }
}

fn as_written(grammar: &Grammar, plain: Bnf) -> Result<Analysis, Box<Diagnostic>> {
    if plain.productions.len() > MAX_PRODUCTIONS {
        return Err(too_many_productions(
            grammar,
            TooManyProductions {
                rule: grammar.starts[0],
            },
        ));
    }
    let (sets, levels) = (Sets::new(&plain), SortedMap::new());
    let mut settler =
        Settler::new(grammar, &plain, &sets, &levels, Settled::default()).without_lookahead();
    let table = Table::new(grammar, &plain, &sets, &mut settler, None)
        .ok_or_else(|| table_too_large(grammar))?;
    let settled = settler.settled;
    Ok(Analysis {
        unfactored: plain.clone(),
        bnf: plain.clone(),
        plain,
        sets,
        table,
        steps: Steps::new(),
        settled,
    })
}

fn rewritten(
    grammar: &Grammar,
    plain: Bnf,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Analysis, Box<Diagnostic>> {
    // No left recursion is left, and precedence has bounded the operands.
    let mut unfactored = rewrite::remove_left_recursion(grammar, &plain)
        .map_err(|error| too_many_productions(grammar, error))?;
    warnings.append(&mut unfactored.warnings);
    let budget = grammar
        .deterministic
        .map_or(Budget::USUAL, |_| Budget::THOROUGH);
    let attempt = |reach| {
        // Alternatives that begin alike are one, as far as the budget allows.
        let mut steps = unfactored.steps.clone();
        let bnf = rewrite::factor(grammar, &unfactored.bnf, reach, &mut steps);
        // Declarations, then lookahead automata, have settled what they can. The rest is raced.
        let sets = Sets::new(&bnf);
        let mut settler = Settler::new(
            grammar,
            &bnf,
            &sets,
            &unfactored.levels,
            unfactored.settled.clone(),
        );
        let table = Table::new(grammar, &bnf, &sets, &mut settler, Some(budget))?;
        let settled = settler.settled;
        Some(Analysis {
            plain: plain.clone(),
            unfactored: unfactored.bnf.clone(),
            bnf,
            sets,
            table,
            steps,
            settled,
        })
    };
    let first = attempt(Reach::Repetitions).ok_or_else(|| table_too_large(grammar))?;
    let depth = first.table.depth();
    let is_ordered = grammar.rules.iter().all(|rule| rule.ordered.is_some());
    // Copying more cannot help where lookahead is already out of budget.
    if depth <= SHALLOW || unfactored.steps.is_empty() || first.table.is_unfinished || is_ordered {
        return Ok(first);
    }
    let is_better = |second: &Analysis| {
        second.table.depth() <= SHALLOW || (depth == Depth::Raced && second.table.depth() < depth)
    };
    Ok(attempt(Reach::LeftRecursion)
        .filter(is_better)
        .unwrap_or(first))
}

/// The runtime numbers nonterminals in 16 bits, and productions together with decisions.
fn within_numbers(grammar: &Grammar, analysis: Analysis) -> Result<Analysis, Box<Diagnostic>> {
    let Analysis { bnf, table, .. } = &analysis;
    let what = if bnf.nonterminals.len() > MAX_NUMBERED {
        "rules, counting those that Llano makes up"
    } else if bnf.productions.len() + table.decisions.len() > MAX_NUMBERED {
        "productions and choices by lookahead"
    } else {
        return Ok(analysis);
    };
    let message = format!("the parser would have more than {MAX_NUMBERED} {what}");
    let start = grammar.rules[grammar.starts[0]].span;
    let diagnostic = Diagnostic::new(Code::TooLarge, message)
        .label(start, "in the grammar that starts here")
        .help("remove the rules that nothing uses, or split the grammar");
    Err(Box::new(diagnostic))
}

fn too_many_productions(
    grammar: &Grammar,
    TooManyProductions { rule }: TooManyProductions,
) -> Box<Diagnostic> {
    let diagnostic = Diagnostic::new(Code::TooLarge, format!("the grammar grows beyond {MAX_PRODUCTIONS} productions"))
        .label(grammar.rules[rule].span, "the limit was reached in this rule")
        .help("make fewer rules left-recursive through each other, or factor their common beginnings by hand");
    Box::new(diagnostic)
}

fn table_too_large(grammar: &Grammar) -> Box<Diagnostic> {
    let diagnostic = Diagnostic::new(
        Code::TooLarge,
        format!("the parse table would have more than {MAX_CELLS} cells"),
    )
    .label(
        grammar.rules[grammar.starts[0]].span,
        "in the grammar that starts here",
    )
    .help("let one pattern stand for a long list of literal tokens");
    Box::new(diagnostic)
}
