//! Drops the alternatives with `!`, since recovery is automatic, and then whatever needs one.

use super::model::{Rule, Symbol, SymbolKind};
use crate::lean::{HashSet, PushEach};

pub(super) fn drop_recovery(rules: &mut Vec<Rule>) {
    let mut dropped = HashSet::new();
    loop {
        let known = dropped.len();
        for rule in rules.iter_mut() {
            let is_dropped = |name: &str| {
                dropped.contains(name) && rule.parameters.iter().all(|own| own != name)
            };
            rule.alternatives.retain_mut(|alternative| {
                alternative
                    .symbols
                    .iter_mut()
                    .all(|symbol| survives(symbol, &is_dropped))
            });
        }
        let mut emptied = Vec::new();
        emptied.push_each(
            rules
                .extract_if(.., |rule| rule.alternatives.is_empty())
                .map(|rule| rule.name),
        );
        // Under `#[cfg]` a name may have another definition.
        dropped.extend(
            emptied
                .into_iter()
                .filter(|name| rules.iter().all(|rule| rule.name != *name)),
        );
        if dropped.len() == known {
            return;
        }
    }
}

/// An option or a loop of what cannot match becomes empty.
fn survives(symbol: &mut Symbol, is_dropped: &dyn Fn(&str) -> bool) -> bool {
    let is_whole = symbol
        .parts_mut()
        .iter_mut()
        .all(|part| survives(part, is_dropped));
    match &symbol.kind {
        SymbolKind::Repeat(_, sign) if !is_whole && sign != "+" => {
            symbol.kind = SymbolKind::Group(Vec::new());
            true
        }
        SymbolKind::Name(name, _) => is_whole && !is_dropped(name),
        SymbolKind::Error => false,
        _ => is_whole,
    }
}
