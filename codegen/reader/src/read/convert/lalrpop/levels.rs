//! Gives each level of `#[precedence]` a rule, as lalrpop does. `%collapse` then leaves one node for each operator.
//!
//! Llano's `%left` would accept more: it lets a loose prefix operator stand in the operand of a tight one.

use super::model::{Alternative, Associativity, Rule, Symbol, SymbolKind};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach, SortedMap};
use crate::read::convert::listing::Names;
use crate::read::report::{Fallible, at};

/// The rule, or its levels from the loosest, which keeps the name.
pub(super) fn expand(rule: Rule, names: &mut Names) -> Fallible<Vec<Rule>> {
    if rule
        .alternatives
        .iter()
        .all(|alternative| alternative.level.is_none())
    {
        return Ok(vec![rule]);
    }
    // An alternative with no level of its own has that of the one before, and its side too.
    let (mut levels, mut level, mut side) =
        (SortedMap::<u32, Vec<_>>::new(), 0, Associativity::All);
    for alternative in &rule.alternatives {
        if let Some(own) = alternative.level {
            (level, side) = (own, Associativity::All);
        }
        side = alternative.associativity.unwrap_or(side);
        levels
            .entry(level)
            .or_default()
            .push((side, alternative.clone()));
    }
    let (mut rules, count) = (Vec::<Rule>::new(), levels.len());
    for (level, members) in levels {
        let name = if rules.len() + 1 == count {
            rule.name.clone()
        } else {
            names.fresh(&format!("{}{level}", rule.name))
        };
        let (tighter, mut alternatives) = (rules.last().map(|tighter| &tighter.name), Vec::new());
        for (side, mut alternative) in members {
            let mut operands = Vec::new();
            add_operands(&mut alternative.symbols, &rule.name, &mut operands);
            let last = operands.len().saturating_sub(1);
            for (index, operand) in operands.into_iter().enumerate() {
                let is_own = side == Associativity::All
                    || (side, index) == (Associativity::Left, 0)
                    || (side, index) == (Associativity::Right, last);
                let error = || {
                    at(
                        alternative.span,
                        Code::BadDeclaration,
                        "the first level has no tighter one, so it can have no `#[assoc]`",
                    )
                };
                operand.clone_from(if is_own {
                    &name
                } else {
                    tighter.ok_or_else(error)?
                });
            }
            alternatives.push(alternative);
        }
        alternatives.push_each(tighter.map(|tighter| {
            let span = rule.head;
            let symbol = |name: &String, arguments| Symbol {
                kind: SymbolKind::Name(name.clone(), arguments),
                span,
            };
            let arguments = rule
                .parameters
                .iter()
                .map(|parameter| symbol(parameter, Vec::new()))
                .collect_vec();
            Alternative {
                symbols: vec![symbol(tighter, arguments)],
                condition: None,
                features: Vec::new(),
                level: None,
                associativity: None,
                span,
            }
        }));
        let is_public = rule.is_public && name == rule.name;
        rules.push(Rule {
            name,
            parameters: rule.parameters.clone(),
            alternatives,
            is_public,
            is_level: count > 1,
            ..rule
        });
    }
    rules.reverse();
    Ok(rules)
}

fn add_operands<'s>(symbols: &'s mut [Symbol], rule: &str, operands: &mut Vec<&'s mut String>) {
    for symbol in symbols {
        let is_operand = symbol.name() == Some(rule) && symbol.parts().is_empty();
        match (is_operand, symbol) {
            (
                true,
                Symbol {
                    kind: SymbolKind::Name(name, _),
                    ..
                },
            ) => operands.push(name),
            (_, symbol) => add_operands(symbol.parts_mut(), rule, operands),
        }
    }
}
