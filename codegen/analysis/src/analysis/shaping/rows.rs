//! Copies a row of the table, with its decisions and their automata.

use crate::analysis::bnf::{NonterminalId, ProductionId};
use crate::analysis::table::{Cell, State, StateId, Table, Target};
use crate::index::{Id, IndexVec};
use crate::lean::{CollectVec, SortedMap, StableSort};

/// Adds a row like that of `original`. `copies` pairs each of its productions with the new one.
pub fn copy(table: &mut Table, original: NonterminalId, copies: &[(ProductionId, ProductionId)]) {
    let copy_of = |production| {
        copies
            .iter()
            .find(|pair| pair.0 == production)
            .map_or(production, |pair| pair.1)
    };
    let mut row = table.rows[original].clone();
    let (mut decisions, mut known) = (SortedMap::new(), [const { SortedMap::new() }; 4]);
    for cell in row.cells.values_mut() {
        match cell {
            Cell::Predict(production) => *production = copy_of(*production),
            Cell::Conflict(productions) => productions
                .iter_mut()
                .for_each(|each| *each = copy_of(*each)),
            Cell::Look(number) => {
                *number = *decisions.entry(*number).or_insert_with(|| {
                    let mut decision = table.decisions[*number].clone();
                    decision
                        .candidates
                        .iter_mut()
                        .for_each(|each| *each = copy_of(*each));
                    let [precise, skipping] = &mut table.guessing_states;
                    let automata = [
                        &mut table.states,
                        &mut table.skipping_states,
                        precise,
                        skipping,
                    ];
                    let starts = [&mut decision.start, &mut decision.skipping]
                        .into_iter()
                        .chain(decision.guess.iter_mut().flatten());
                    for ((start, states), known) in starts.zip(automata).zip(&mut known) {
                        copy_automaton(start, states, known, &copy_of);
                    }
                    table.decisions.push(decision)
                });
            }
        }
    }
    let mut depths = known[0]
        .iter()
        .map(|(&old, &new)| (new, table.depths[old]))
        .collect_vec();
    depths.stable_sort();
    for (_, depth) in depths {
        table.depths.push(depth);
    }
    table.rows.push(row);
}

/// Points `start` to a copy of its automaton. `known` has the copy of each state that has one.
fn copy_automaton(
    start: &mut Target,
    states: &mut IndexVec<StateId, State>,
    known: &mut SortedMap<StateId, StateId>,
    copy_of: &dyn Fn(ProductionId) -> ProductionId,
) {
    let mut next = states.len();
    let mut redirect = |target, states: &mut IndexVec<StateId, State>| match target {
        Target::Production(production) => Target::Production(copy_of(production)),
        Target::State(state) => Target::State(
            *known
                .entry(state)
                .or_insert_with(|| states.push(states[state].clone())),
        ),
        Target::Race => Target::Race,
    };
    *start = redirect(*start, states);
    while next < states.len() {
        let id = StateId::new(next);
        for edge in 0..states[id].len() {
            states[id][edge].1 = redirect(states[id][edge].1, states);
        }
        next += 1;
    }
}
