//! Takes out of the lookahead automata what decides nothing, and merges equal states.

use crate::analysis::bnf::ProductionId;
use crate::analysis::cell::{Depth, State, StateId, Target};
use crate::analysis::graph::{finishing_order, reversed};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, SortedMap};
use crate::token_set::TokenSet;

/// Merging only saves room, so it gives up after this many rounds. A round tells states apart by
/// one more token, and the runtime reads at most 32.
const MAX_ROUNDS: usize = 40;

/// Where the paths from a state end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ends {
    Nowhere,
    /// All in this one place.
    Only(Target),
    Several,
}

impl Ends {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nowhere, only) | (only, Self::Nowhere) => only,
            _ if self == other => self,
            _ => Self::Several,
        }
    }

    fn production(self) -> Option<ProductionId> {
        match self {
            Self::Only(Target::Production(production)) => Some(production),
            _ => None,
        }
    }
}

type Borrowed<'a> = Vec<(&'a TokenSet, Target)>;

fn successors<T>(edges: &[(T, Target)]) -> Vec<StateId> {
    let state = |edge: &(T, Target)| match edge.1 {
        Target::State(state) => Some(state),
        _ => None,
    };
    edges.iter().filter_map(state).collect_vec()
}

/// The states that `starts` need, which it renumbers.
pub fn minimised(
    states: &IndexVec<StateId, Borrowed<'_>>,
    starts: &mut [Target],
) -> IndexVec<StateId, State> {
    let sources = reversed(&states.map(|state| successors(state)));
    let mut ends = states.map(|_| Ends::Nowhere);
    let mut pending = states.ids().collect_vec();
    while let Some(state) = pending.pop() {
        let end_of = |&(_, target): &(&TokenSet, Target)| match target {
            Target::State(next) => ends[next],
            _ => Ends::Only(target),
        };
        let own = states[state]
            .iter()
            .map(end_of)
            .fold(Ends::Nowhere, Ends::or);
        if std::mem::replace(&mut ends[state], own) != own {
            pending.extend(&sources[state]);
        }
    }
    // A state with one end is that end. One with none is left to a race, which finds the error.
    let shortcut = |target| match target {
        Target::State(state) if ends[state] != Ends::Several => ends[state]
            .production()
            .map_or(Target::Race, Target::Production),
        _ => target,
    };
    let direct = states.map(|state| {
        state
            .iter()
            .map(|&(tokens, target)| (tokens, shortcut(target)))
            .collect::<Borrowed<'_>>()
    });
    starts
        .iter_mut()
        .for_each(|start| *start = shortcut(*start));
    let roots = starts.iter().filter_map(|start| match start {
        Target::State(state) => Some(*state),
        _ => None,
    });
    let live = finishing_order(&direct.map(|state| successors(state)), roots);
    let (numbers, merged) = merge(&direct, &live);
    starts
        .iter_mut()
        .for_each(|start| *start = renumbered(*start, &numbers));
    merged
}

fn renumbered(target: Target, numbers: &IndexVec<StateId, StateId>) -> Target {
    match target {
        Target::State(state) => Target::State(numbers[state]),
        _ => target,
    }
}

/// Moore's algorithm on the `live` states. Returns each one's new number, and the new states.
fn merge(
    states: &IndexVec<StateId, Borrowed<'_>>,
    live: &[StateId],
) -> (IndexVec<StateId, StateId>, IndexVec<StateId, State>) {
    let edges_under = |state: StateId, numbers: &IndexVec<StateId, StateId>| -> State {
        let mut edges: SortedMap<Target, TokenSet> = SortedMap::new();
        for (tokens, target) in &states[state] {
            edges
                .entry(renumbered(*target, numbers))
                .or_default()
                .add_all(tokens);
        }
        edges
            .into_iter()
            .map(|(target, tokens)| (tokens, target))
            .collect_vec()
    };
    let (mut numbers, mut count) = (states.map(|_| StateId(0)), 0);
    for round in 0.. {
        let (mut refined, mut known) = (numbers.clone(), HashMap::default());
        let mut examples: IndexVec<StateId, StateId> = IndexVec::default();
        for &state in live {
            let key = (
                edges_under(state, &numbers),
                (round >= MAX_ROUNDS).then_some(state),
            );
            refined[state] = *known.entry(key).or_insert_with(|| examples.push(state));
        }
        numbers = refined;
        if std::mem::replace(&mut count, examples.len()) == examples.len() {
            let merged = examples.map(|&state| edges_under(state, &numbers));
            return (numbers, merged);
        }
    }
    (numbers, IndexVec::default())
}

/// How far each state looks, counting its own token and the cell's.
pub fn depths(states: &IndexVec<StateId, State>) -> IndexVec<StateId, Depth> {
    let graph = states.map(|state| successors(state));
    // A state that is not finished when another needs it is on a loop.
    let mut depths = states.map(|_| Depth::Unbounded);
    for state in finishing_order(&graph, states.ids()) {
        let deeper = |&next: &StateId| match depths[next] {
            Depth::Tokens(tokens) => Depth::Tokens(tokens + 1),
            depth => depth,
        };
        depths[state] = graph[state]
            .iter()
            .map(deeper)
            .fold(Depth::Tokens(2), Depth::max);
    }
    let racing = states
        .ids()
        .filter(|&state| states[state].iter().any(|edge| edge.1 == Target::Race));
    for state in finishing_order(&reversed(&graph), racing) {
        depths[state] = Depth::Raced;
    }
    depths
}

/// For each state, the first production that it leads to; the first of all if it leads to a race.
pub fn first_productions(states: &IndexVec<StateId, State>) -> IndexVec<StateId, ProductionId> {
    let mut firsts = states.map(|_| ProductionId(u16::MAX.into()));
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, state) in states.entries() {
            let first = state.iter().fold(firsts[id], |first, edge| match edge.1 {
                Target::Production(production) => first.min(production),
                Target::State(next) => first.min(firsts[next]),
                Target::Race => ProductionId(0),
            });
            has_changed |= std::mem::replace(&mut firsts[id], first) != first;
        }
    }
    firsts
}
