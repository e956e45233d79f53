//! Cleans up after a pass: drops what nothing uses and gives helpers distinct names.

use super::bnf::{Bnf, Nonterminal, NonterminalId, Origin, Symbol};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, HashSet, StableSort};

/// Written rules keep their numbers; each rule's helpers follow in the order of the rules.
pub fn tidy(bnf: &Bnf) -> Bnf {
    let reachable = bnf.reachable();
    let is_helper = |id: NonterminalId| bnf.nonterminals[id].origin != Origin::Written;
    let mut kept = bnf
        .nonterminals
        .ids()
        .filter(|&id| reachable[id] || !is_helper(id))
        .collect_vec();
    kept.stable_sort_by_key(|&id| (is_helper(id), bnf.nonterminals[id].rule));

    let mut tidied = Bnf {
        nonterminals: IndexVec::default(),
        ..bnf.emptied()
    };
    let mut renumbered: IndexVec<NonterminalId, _> = bnf.nonterminals.ids().collect();
    for &id in &kept {
        renumbered[id] = tidied.nonterminals.push(Nonterminal {
            productions: Vec::new(),
            ..bnf.nonterminals[id].clone()
        });
    }
    kept.stable_sort_by_key(|&id| bnf.nonterminals[id].rule);
    let renumber = |&symbol: &Symbol| {
        symbol
            .nonterminal()
            .map_or(symbol, |id| Symbol::Nonterminal(renumbered[id]))
    };
    for id in kept.into_iter().filter(|&id| reachable[id]) {
        for production in bnf.productions_of(id) {
            tidied.add_production(
                renumbered[id],
                production.symbols.iter().map(renumber).collect_vec(),
            );
        }
    }
    name_helpers_apart(&mut tidied);
    tidied
}

/// Numbers the second and later nonterminals of one name. Written rules come first and keep theirs.
pub fn name_helpers_apart(bnf: &mut Bnf) {
    let mut taken: HashSet<String> = bnf
        .nonterminals
        .iter()
        .map(|nonterminal| nonterminal.name.clone())
        .collect();
    let mut counts: HashMap<String, usize> = HashMap::new();
    for Nonterminal { name, .. } in bnf.nonterminals.iter_mut() {
        let count = counts.entry(name.clone()).or_insert(0);
        *count += 1;
        if *count > 1 {
            while !taken.insert(format!("{name}{count}")) {
                *count += 1;
            }
            *name = format!("{name}{count}");
        }
    }
}
