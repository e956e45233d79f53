//! Warns of flags that nothing tests, and of alternatives that no setting reaches.

use super::{FlagUse, FlagUses, Setting, bit};
use crate::analysis::bnf::{Bnf, Production};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::lean::PushEach;

/// The flags that can be off, and those that can be on. Each flag is followed on its own, which
/// takes no copies and never gives a false warning.
type Values = [Setting; 2];

/// Any flag can have either value at a start rule, since a build can change it.
pub fn idle_parts(grammar: &Grammar, written: &Bnf, uses: &FlagUses) -> Vec<Diagnostic> {
    // What is left of `values` once the production's own tests have passed, and a test that cannot.
    let after_tests = |production: &Production, mut values: Values| {
        for id in production.nonterminals() {
            if let Some(&FlagUse::Test(flag, is_on)) = uses.get(&id) {
                if values[usize::from(is_on)] & bit(flag) == 0 {
                    return Err((id, flag, is_on));
                }
                values[usize::from(!is_on)] &= !bit(flag);
            }
        }
        Ok(values)
    };
    let mut seen = written.nonterminals.map(|_| [0; 2]);
    let mut pending: Vec<_> = written
        .starts
        .iter()
        .map(|&start| (start, [Setting::MAX; 2]))
        .collect();
    while let Some((id, mut values)) = pending.pop() {
        if let Some(&FlagUse::Set(flag, is_on)) = uses.get(&id) {
            values[usize::from(is_on)] |= bit(flag);
            values[usize::from(!is_on)] &= !bit(flag);
        }
        let values = [0, 1].map(|value| values[value] | seen[id][value]);
        if std::mem::replace(&mut seen[id], values) != values {
            pending.push_each(written.item_of(id).map(|item| (item, values)));
            for production in written.productions_of(id) {
                if let Ok(values) = after_tests(production, values) {
                    pending.push_each(production.nonterminals().map(|used| (used, values)));
                }
            }
        }
    }
    let mut warnings = Vec::new();
    for production in written
        .productions
        .iter()
        .filter(|each| seen[each.lhs] != [0; 2])
    {
        if let Err((test, flag, is_on)) = after_tests(production, seen[production.lhs])
            && let Some((_, span)) = written.nonterminals[test].site
        {
            let value = if is_on { "off" } else { "on" };
            let warning = Diagnostic::new(
                Code::IdleFlag,
                "no setting of the flags reaches this alternative",
            )
            .label(
                span,
                format!("`{}` is always {value} here", grammar.flags[flag].name),
            );
            warnings.push(warning.help("check where the flag is set, or remove the alternative"));
        }
    }
    for (id, flag) in grammar.flags.entries() {
        if !flag.is_tested_by_forms
            && !uses
                .values()
                .any(|own| matches!(*own, FlagUse::Test(tested, _) if tested == id))
        {
            let warning = Diagnostic::new(
                Code::IdleFlag,
                format!("the flag `{}` is never tested", flag.name),
            )
            .label(flag.span, "its value changes nothing");
            warnings.push(warning.help(format!(
                "test it with `%if {0}`, `%unless {0}` or `[+{0}]`, or remove it",
                flag.name
            )));
        }
    }
    warnings
}
