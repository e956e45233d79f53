//! A small set of sentences that use every production of the parser, and so every alternative,
//! option and repetition that the author wrote.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use crate::codegen::analysis::bnf::{Item, ProductionId, Symbol};
use crate::codegen::analysis::shortest::{Contexts, ENDLESS, Shortest};
use crate::codegen::compile::Checked;
use crate::codegen::grammar::AltId;
use crate::codegen::sample::{Generator, Sentence};

/// Random sentences to choose from, before any is aimed at a production.
const POOL: usize = 100;
/// Sentences aimed at one production. The parser may read one in another way than it was made.
const AIMS: usize = 4;

pub fn sentences(generator: &mut Generator, max_tokens: usize) -> Vec<Sentence> {
    let bnf = generator.usable().clone();
    let mut pool: Vec<_> = (0..POOL)
        .map_while(|_| generator.sentence(max_tokens, &[]))
        .collect();
    if pool.is_empty() {
        return pool;
    }
    let mut used: BTreeSet<_> = pool
        .iter()
        .flat_map(|sentence| &sentence.productions)
        .copied()
        .collect();
    let shortest = Shortest::new(&bnf);
    let contexts = Contexts::new(&bnf, |item| {
        shortest
            .length_of(bnf.before(item))
            .saturating_add(shortest.length_of(bnf.after(item)))
    });
    for (id, production) in bnf.productions.entries().rev() {
        if contexts.cost[production.lhs] == ENDLESS || used.contains(&id) {
            continue;
        }
        let mut route = contexts.path(&bnf, production.lhs);
        route.reverse();
        route.push(Item {
            production: id,
            dot: 0,
        });
        let mut aimed = (0..AIMS).map_while(|_| generator.sentence(max_tokens, &route));
        if let Some(sentence) = aimed.find(|sentence| sentence.productions.contains(&id)) {
            used.extend(&sentence.productions);
            pool.push(sentence);
        }
    }
    fewest(pool, used)
}

/// Takes the sentence that adds most, the shortest on a tie, until nothing is left to add.
fn fewest(pool: Vec<Sentence>, mut wanted: BTreeSet<ProductionId>) -> Vec<Sentence> {
    let rank = |index: usize, wanted: &BTreeSet<_>| {
        let new: BTreeSet<_> = pool[index]
            .productions
            .iter()
            .filter(|id| wanted.contains(*id))
            .collect();
        (new.len(), Reverse(pool[index].text.len()), index)
    };
    // A rank only falls, so one that is still right when it comes to the top is the best.
    let mut queue: BinaryHeap<_> = (0..pool.len()).map(|index| rank(index, &wanted)).collect();
    let mut taken = BTreeSet::new();
    while let Some(known @ (1.., _, index)) = queue.pop() {
        let present = rank(index, &wanted);
        if present == known {
            taken.insert(index);
            for id in &pool[index].productions {
                wanted.remove(id);
            }
        } else {
            queue.push(present);
        }
    }
    pool.into_iter()
        .enumerate()
        .filter_map(|(index, sentence)| taken.contains(&index).then_some(sentence))
        .collect()
}

/// The written alternatives that the start rule reaches, but that are in none of the trees.
pub fn unused_alternatives(sentences: &[Sentence], checked: Checked<'_>) -> Vec<AltId> {
    let productions = sentences.iter().flat_map(|sentence| &sentence.productions);
    let symbols: BTreeSet<_> = productions
        .flat_map(|&id| &checked.analysis.bnf.productions[id].symbols)
        .collect();
    let mut plain = checked.analysis.plain.clone();
    plain.starts.truncate(1);
    let reachable = plain.reachable();
    let productions = plain.productions.iter().filter(|each| reachable[each.lhs]);
    let alternatives: BTreeSet<_> = productions
        .filter_map(|each| each.alternative())
        .filter(|&id| checked.grammar.alternatives[id].mistake.is_none())
        .collect();
    alternatives
        .into_iter()
        .filter(|&id| !symbols.contains(&Symbol::Close(id)))
        .collect()
}
