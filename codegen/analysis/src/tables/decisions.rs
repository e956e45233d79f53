//! The crowded cells and their lookahead automata, as arrays.

use std::cmp::Reverse;

use llano_layout::decisions::{self as stored, ALL_TOKENS, Automata, NO_SHAPE};

use crate::analysis::first_productions;
use crate::analysis::table::{Policy, State, StateId, Table, Target};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach, StableSort};
use crate::token_set::TokenSet;

/// The most bytes that the shapes of states may take. The automata for guessing come first. A shape
/// only saves a search, so this is how much program size that is worth: a round number that stays
/// in a second-level cache.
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
struct Shared<'t> {
    sets: HashMap<&'t TokenSet, u32>,
    shapes: &'t mut Vec<u8>,
    shape_places: HashMap<Vec<u32>, u32>,
    token_count: usize,
}

impl Shared<'_> {
    /// The shape of a state with these edges, whose sets are at `places`.
    fn shape(&mut self, edges: &[&(TokenSet, Target)], places: Vec<u32>) -> u32 {
        let has_room = (self.shape_places.len() + 1) * self.token_count <= MAX_SHAPES;
        if let Some(&known) = self.shape_places.get(&places) {
            return known;
        }
        let Some(last) = u8::try_from(edges.len()).ok().filter(|_| has_room) else {
            return NO_SHAPE;
        };
        let start = self.shapes.len();
        self.shapes.resize(start + self.token_count, last);
        for (edge, (tokens, _)) in (0..=u8::MAX).zip(edges) {
            for token in tokens.iter() {
                self.shapes[start + token.0 as usize] = edge;
            }
        }
        self.shape_places.insert(places, start as u32);
        start as u32
    }
}

impl Decisions {
    /// Adds to the table's `shapes`.
    pub fn new<'t>(table: &'t Table, token_count: usize, shapes: &'t mut Vec<u8>) -> Self {
        let mut arrays = Self::default();
        let mut shared = Shared {
            sets: HashMap::new(),
            shapes,
            shape_places: HashMap::new(),
            token_count,
        };
        let guessing =
            (table.guessing_states.each_ref()).map(|states| arrays.add_states(states, &mut shared));
        let [precise, skipping] = [&table.states, &table.skipping_states]
            .map(|states| arrays.add_states(states, &mut shared));
        if table.guesses() {
            let guesses = table.decisions.iter().map(|decision| match decision.guess {
                Some([start, skipping]) => [
                    locate(start, &guessing[0]).encode(),
                    locate(skipping, &guessing[1]).encode(),
                ],
                None => [stored::Target::Fail.encode(); 2],
            });
            arrays.guesses = guesses.collect_vec();
        }
        for decision in table.decisions.iter() {
            let packed = stored::Decision {
                start: locate(decision.start, &precise),
                skipping: locate(decision.skipping, &skipping),
                first_candidate: arrays.candidates.len() as u32,
                candidate_count: decision.candidates.len() as u32,
                rule: decision.rule.0 as u16,
                policy: match decision.policy {
                    Policy::Unique => stored::Policy::Unique,
                    Policy::Ordered | Policy::Greedy => stored::Policy::Ordered,
                    Policy::Condition(condition) => stored::Policy::Condition(condition),
                },
            };
            arrays.decisions.push(packed.pack());
            arrays.candidates.push_each(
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
        shared: &mut Shared<'t>,
    ) -> IndexVec<StateId, u32> {
        let mut end = self.lookahead.len() as u32;
        let starts = states.map(|state| {
            let start = end;
            end += Automata::state_size(state.len());
            start
        });
        for (state, first) in states.iter().zip(first_productions(states).iter()) {
            // Edges may be tried in turn, and one with many tokens is likelier.
            let mut edges = state.iter().collect_vec();
            edges.stable_sort_by_key(|(tokens, _)| (Reverse(tokens.len()), tokens));
            let places = edges
                .iter()
                .map(|edge| self.add_set(&edge.0, shared))
                .collect_vec();
            let shape = shared.shape(&edges, places.clone());
            self.lookahead
                .push(Automata::heading(shape, first.0 as u16));
            for (index, edge) in edges.iter().enumerate() {
                self.lookahead
                    .push(Automata::edge(places[index], locate(edge.1, &starts)));
            }
            self.lookahead.push(Automata::LAST_EDGE);
        }
        starts
    }

    fn add_set<'t>(&mut self, tokens: &'t TokenSet, shared: &mut Shared<'t>) -> u32 {
        *shared.sets.entry(tokens).or_insert_with(|| {
            let place = self.token_sets.len().max(ALL_TOKENS as usize + 1);
            self.token_sets.resize(place, 0);
            self.token_sets.extend(tokens.words());
            self.token_sets
                .resize(place + shared.token_count.div_ceil(64), 0);
            place as u32
        })
    }
}

/// `target` with its state, if any, as the index at which that begins.
fn locate(target: Target, starts: &IndexVec<StateId, u32>) -> stored::Target {
    match target {
        Target::Production(production) => stored::Target::Production(production.0 as u16),
        Target::State(state) => stored::Target::State(starts[state]),
        Target::Race => stored::Target::Race,
    }
}
