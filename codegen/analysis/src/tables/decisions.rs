//! The crowded cells and their lookahead automata, as arrays.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::analysis::first_productions;
use crate::analysis::table::{Policy, State, StateId, Table, Target};
use crate::index::IndexVec;
use crate::token_set::TokenSet;

/// In place of a target: a syntax error, or no guess.
const FAIL: u32 = 3;
const NO_SHAPE: u32 = u32::MAX;
/// The most bytes that the shapes of states may take. The automata for guessing come first.
const MAX_SHAPES: usize = 96 << 10;

#[derive(Default)]
pub struct Decisions {
    pub decisions: Vec<[u32; 5]>,
    pub guesses: Vec<[u32; 2]>,
    pub candidates: Vec<u16>,
    pub lookahead: Vec<[u32; 2]>,
    pub token_sets: Vec<u64>,
}

/// What states share.
struct Stored<'t> {
    sets: HashMap<&'t TokenSet, u32>,
    shapes: &'t mut Vec<u8>,
    shape_places: HashMap<Vec<u32>, u32>,
    token_count: usize,
}

impl Stored<'_> {
    /// The shape of a state with these edges, whose sets are at `places`.
    fn shape(&mut self, edges: &[&(TokenSet, Target)], places: Vec<u32>) -> u32 {
        let has_room = (self.shape_places.len() + 1) * self.token_count <= MAX_SHAPES;
        match (self.shape_places.entry(places), u8::try_from(edges.len())) {
            (Entry::Occupied(known), _) => *known.get(),
            (Entry::Vacant(new), Ok(last)) if has_room => {
                let start = self.shapes.len();
                self.shapes.resize(start + self.token_count, last);
                for (edge, (tokens, _)) in (0..=u8::MAX).zip(edges) {
                    (tokens.iter()).for_each(|token| self.shapes[start + token.0 as usize] = edge);
                }
                *new.insert(start as u32)
            }
            _ => NO_SHAPE,
        }
    }
}

impl Decisions {
    /// Adds to the table's `shapes`.
    pub fn new<'t>(table: &'t Table, token_count: usize, shapes: &'t mut Vec<u8>) -> Self {
        let mut arrays = Self::default();
        let mut stored = Stored {
            sets: HashMap::new(),
            shapes,
            shape_places: HashMap::new(),
            token_count,
        };
        let guessing =
            (table.guessing_states.each_ref()).map(|states| arrays.add_states(states, &mut stored));
        let [precise, skipping] = [&table.states, &table.skipping_states]
            .map(|states| arrays.add_states(states, &mut stored));
        if table.guesses() {
            let guesses = table.decisions.iter().map(|decision| match decision.guess {
                Some([start, skipping]) => {
                    [encode(start, &guessing[0]), encode(skipping, &guessing[1])]
                }
                None => [FAIL; 2],
            });
            arrays.guesses = guesses.collect();
        }
        for decision in table.decisions.iter() {
            let policy = match decision.policy {
                Policy::Unique => 0,
                Policy::Ordered | Policy::Greedy => 1,
                Policy::SameLine => 2,
            };
            let (first, count) = (
                arrays.candidates.len() as u32,
                decision.candidates.len() as u32,
            );
            arrays.decisions.push([
                encode(decision.start, &precise),
                encode(decision.skipping, &skipping),
                first,
                count,
                decision.rule.0 << 2 | policy,
            ]);
            arrays.candidates.extend(
                decision
                    .candidates
                    .iter()
                    .map(|production| production.0 as u16),
            );
        }
        arrays
    }

    /// Returns where each state begins.
    fn add_states<'t>(
        &mut self,
        states: &'t IndexVec<StateId, State>,
        stored: &mut Stored<'t>,
    ) -> IndexVec<StateId, u32> {
        let mut end = self.lookahead.len() as u32;
        let starts = states.map(|state| {
            end += state.len() as u32 + 2;
            end - state.len() as u32 - 2
        });
        for (state, first) in states.iter().zip(first_productions(states).iter()) {
            // Edges may be tried in turn, and one with many tokens is likelier.
            let mut edges: Vec<_> = state.iter().collect();
            edges.sort_by_cached_key(|(tokens, _)| (Reverse(tokens.len()), tokens));
            let places: Vec<_> = edges
                .iter()
                .map(|edge| self.add_set(&edge.0, stored))
                .collect();
            self.lookahead
                .push([stored.shape(&edges, places.clone()), first.0]);
            let targets = edges.iter().map(|edge| encode(edge.1, &starts));
            (self.lookahead).extend(places.into_iter().zip(targets).map(<[u32; 2]>::from));
            // Any other token is an error.
            self.lookahead.push([0, FAIL]);
        }
        starts
    }

    fn add_set<'t>(&mut self, tokens: &'t TokenSet, stored: &mut Stored<'t>) -> u32 {
        *stored.sets.entry(tokens).or_insert_with(|| {
            // Place 0 stands for every token.
            let place = self.token_sets.len().max(1);
            self.token_sets.resize(place, 0);
            self.token_sets.extend(tokens.words());
            self.token_sets
                .resize(place + stored.token_count.div_ceil(64), 0);
            place as u32
        })
    }
}

fn encode(target: Target, first_edges: &IndexVec<StateId, u32>) -> u32 {
    match target {
        Target::Production(production) => production.0 << 2,
        Target::State(state) => first_edges[state] << 2 | 1,
        Target::Race => 2,
    }
}
