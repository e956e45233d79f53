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
use crate::grammar::{AltId, Grammar};
use crate::lean::{SortedMap, StableSort};

/// The grammar with no direct left recursion in its ranked rules.
pub fn apply_ranks(
    grammar: &Grammar,
    plain: &Bnf,
    steps: &mut Steps,
) -> Result<Bnf, TooManyProductions> {
    // The operators of each ranked rule, and of each copy that flags have made of one.
    let mut ranked = SortedMap::<NonterminalId, Vec<AltId>>::new();
    for production in plain.productions.iter() {
        let id = production.lhs;
        if let Some(alternative) = production.alternative()
            && grammar.rules[plain.nonterminals[id].rule].is_ranked
            && left_corner(&production.symbols) == Some(id)
        {
            ranked.entry(id).or_default().push(alternative);
        }
    }
    let mut output = plain.emptied();
    for production in plain.productions.iter() {
        if !ranked.contains_key(&production.lhs) {
            output.add_production(production.lhs, production.symbols.clone());
        }
    }
    // By how many of its rule's operators each may go on with.
    let mut operands: SortedMap<_, _> = ranked
        .iter()
        .map(|(&id, operators)| ((id, operators.len()), id))
        .collect();
    let mut parts = SortedMap::new();
    for &id in ranked.keys() {
        let rule = plain.nonterminals[id].rule;
        steps.extend([(Rewrite::Precedence, rule), (Rewrite::LeftRecursion, rule)]);
        let base = output.add_helper(
            id,
            format!("{}_base", plain.nonterminals[id].name),
            Origin::Base,
        );
        let mut operators = Vec::new();
        for production in plain.productions_of(id) {
            let mut symbols = unframed(&production.symbols).to_vec();
            let is_operator = symbols.first() == Some(&Symbol::Nonterminal(id));
            symbols.drain(..usize::from(is_operator));
            let mut is_suffix = true;
            if let [.., Symbol::Nonterminal(last), Symbol::Close(own)] = &mut symbols[..]
                && let Some(others) = ranked
                    .get(last)
                    .filter(|_| plain.nonterminals[*last].rule == rule)
            {
                let groups_right = grammar.alternatives[*own].groups_right;
                let tighter =
                    others.partition_point(|other| other < own || groups_right && other == own);
                *last = *operands.entry((*last, tighter)).or_insert_with(|| {
                    let name = format!("{}_operand{tighter}", plain.nonterminals[*last].name);
                    output.add_helper(*last, name, Origin::Restricted)
                });
                is_suffix = false;
            }
            if is_operator {
                operators.push((is_suffix, operators.len(), symbols));
            } else {
                output.add_production(base, symbols);
            }
        }
        // In an ambiguity, a binary operator comes before a suffix.
        operators.stable_sort();
        parts.insert(id, (base, operators));
    }
    for ((id, tighter), operand) in operands {
        let (base, operators) = &parts[&id];
        let mut symbols = vec![Symbol::Open, Symbol::Nonterminal(*base)];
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
            return Err(TooManyProductions {
                rule: plain.nonterminals[id].rule,
            });
        }
    }
    Ok(output)
}
