//! `%ranked`: precedence by the order of a rule's alternatives, the tightest first.
//!
//! This is precedence climbing, as ANTLR does it. `e → e '*' e | e '+' e | NUMBER` becomes
//!
//! - `e → e_base e_tail`, with `e_tail → '*' e_operand0 e_tail | '+' e_operand1 e_tail | ε`;
//! - `e_operand1 → e_base e_operand1_tail`, which goes on with the first alternative only.
//!
//! Unlike levels of tokens, it takes no cell out of the table: order settles what is left.

use super::operands::unframed;
use super::{MAX_PRODUCTIONS, Rewrite, Steps, TooManyProductions};
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Symbol};
use crate::analysis::checks::left_corner;
use crate::grammar::{Grammar, RuleId};
use crate::lean::{CollectVec, SortedMap, StableSort};

/// The grammar with no direct left recursion in its ranked rules.
pub fn apply_ranks(
    grammar: &Grammar,
    plain: &Bnf,
    steps: &mut Steps,
) -> Result<Bnf, TooManyProductions> {
    let is_ranked = |&rule: &RuleId| {
        let mut productions = plain.productions_of(rule.into());
        grammar.rules[rule].is_ranked
            && productions.any(|production| left_corner(&production.symbols) == Some(rule.into()))
    };
    let ranked = grammar.rules.ids().filter(is_ranked).collect_vec();
    let mut output = plain.emptied();
    for production in plain.productions.iter() {
        if !ranked.iter().any(|&rule| production.lhs == rule.into()) {
            output.add_production(production.lhs, production.symbols.clone());
        }
    }
    for rule in ranked {
        steps.extend([(Rewrite::Precedence, rule), (Rewrite::LeftRecursion, rule)]);
        climb(grammar, plain, rule, &mut output)?;
    }
    Ok(output)
}

fn climb(
    grammar: &Grammar,
    plain: &Bnf,
    rule: RuleId,
    output: &mut Bnf,
) -> Result<(), TooManyProductions> {
    let (id, name) = (NonterminalId::from(rule), &grammar.rules[rule].name);
    let own = Symbol::Nonterminal(id);
    let base = output.add_helper(id, format!("{name}_base"), Origin::Base);
    let total = (plain.productions_of(id))
        .filter(|production| left_corner(&production.symbols) == Some(id))
        .count();
    // By how many of the operators each may go on with.
    let mut operands = SortedMap::from_iter([(total, id)]);
    let mut operators = Vec::new();
    for production in plain.productions_of(id) {
        let mut symbols = unframed(&production.symbols).to_vec();
        let (is_operator, rank) = (symbols.first() == Some(&own), operators.len());
        symbols.drain(..usize::from(is_operator));
        let mut is_suffix = true;
        if let [.., last, Symbol::Close(alternative)] = &mut symbols[..]
            && *last == own
        {
            let tighter =
                rank + usize::from(is_operator && grammar.alternatives[*alternative].groups_right);
            let operand = operands.entry(tighter).or_insert_with(|| {
                output.add_helper(id, format!("{name}_operand{tighter}"), Origin::Restricted)
            });
            (*last, is_suffix) = (Symbol::Nonterminal(*operand), false);
        }
        if is_operator {
            operators.push((is_suffix, rank, symbols));
        } else {
            output.add_production(base, symbols);
        }
    }
    // In an ambiguity, a binary operator comes before a suffix.
    operators.stable_sort();
    for (tighter, operand) in operands {
        let mut symbols = vec![Symbol::Open, Symbol::Nonterminal(base)];
        if tighter > 0 {
            let name = format!("{}_tail", output.nonterminals[operand].name);
            let tail = output.add_helper(operand, name, Origin::Tail);
            for (_, _, rest) in operators.iter().filter(|operator| operator.1 < tighter) {
                output.add_production(tail, [rest, &[Symbol::Nonterminal(tail)][..]].concat());
            }
            output.add_production(tail, Vec::new());
            symbols.push(Symbol::Nonterminal(tail));
        }
        symbols.push(Symbol::Pop);
        output.add_production(operand, symbols);
        if output.productions.len() > MAX_PRODUCTIONS {
            return Err(TooManyProductions { rule });
        }
    }
    Ok(())
}
