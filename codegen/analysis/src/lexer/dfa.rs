//! The subset construction, and minimisation.

use super::alphabet::ClassId;
use super::nfa::{Limit, Nfa, Node, NodeId};
use super::pattern::{Kind, Pattern};
use super::{MAX_STATES, PatternId};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, HashMap, PushEach, SortedMap, StableSort};

/// The most cells in the table of transitions. At two bytes each they add 3 MB to a program.
pub const MAX_TRANSITIONS: usize = 1_500_000;
/// The most nodes visited: a thousand for each state.
const MAX_STEPS: usize = 1_000 * MAX_STATES;
/// Minimising only saves room, so it gives up after this many rounds. A round tells states apart by
/// one more character, so only a longer token, such as `a{100}`, can reach it.
const MAX_ROUNDS: usize = 48;

id!(StateId);

impl StateId {
    /// No token can be reached from it.
    pub const DEAD: Self = Self(llano_layout::lexicon::DEAD as u32);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    /// Only the moves that do not lead to the dead state, in order.
    pub moves: Vec<(ClassId, StateId)>,
    pub accepts: Option<PatternId>,
    /// The others that it accepts and that count if `accepts` does not, in order.
    pub runners_up: Vec<PatternId>,
    /// If it accepts nothing: the first pattern, other than a literal, that it is in the middle of.
    pub reading: Option<PatternId>,
}

impl State {
    pub fn matches(&self) -> impl Iterator<Item = PatternId> {
        self.accepts.iter().chain(&self.runners_up).copied()
    }

    pub fn after(&self, class: ClassId) -> StateId {
        self.moves
            .binary_search_by_key(&class, |&(class, _)| class)
            .map_or(StateId::DEAD, |at| self.moves[at].1)
    }
}

#[derive(Clone, Debug)]
pub struct Dfa {
    pub states: IndexVec<StateId, State>,
    pub starts: Vec<StateId>,
    /// For each pattern that loses a tie, one that it loses to.
    pub beaten_by: SortedMap<PatternId, PatternId>,
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    patterns: &'a IndexVec<PatternId, Pattern>,
    sets: IndexVec<StateId, Vec<NodeId>>,
    by_set: HashMap<Vec<NodeId>, StateId>,
    by_seeds: HashMap<Vec<NodeId>, StateId>,
    /// The closure in which each node was last seen.
    seen_in: IndexVec<NodeId, usize>,
    steps: usize,
}

impl Subsets<'_> {
    fn state(&mut self, seeds: Vec<NodeId>) -> StateId {
        self.steps += seeds.len();
        if let Some(&known) = self.by_seeds.get(&seeds) {
            return known;
        }
        let closure = self.by_seeds.len() + 1;
        let (mut set, mut pending) = (Vec::new(), seeds.iter().rev().copied().collect_vec());
        let mut matched = None;
        while let Some(id) = pending.pop() {
            let node = &self.nfa.nodes[id];
            self.steps += 1;
            if std::mem::replace(&mut self.seen_in[id], closure) != closure {
                pending.extend(node.empty_moves.iter().rev());
                let goes_on = !node.moves.is_empty() || node.limit.is_some();
                if node.is_match {
                    matched = Some(node.pattern);
                    set.push(id);
                } else if goes_on && !(node.yields && matched == Some(node.pattern)) {
                    set.push(id);
                }
            }
        }
        // Once an opening has matched, no plain pattern can take the token from it.
        let kind = |id: &NodeId| self.patterns[self.nfa.nodes[*id].pattern].kind;
        if set
            .iter()
            .any(|id| self.nfa.nodes[*id].is_match && kind(id) == Kind::Opening)
        {
            set.retain(|id| kind(id) != Kind::Plain);
        }
        set.stable_sort_by_key(|&id| {
            let pattern = self.nfa.nodes[id].pattern;
            (pattern, self.nfa.entries[pattern].is_none().then_some(id))
        });
        let state = self.state_of(set);
        self.by_seeds.insert(seeds, state);
        state
    }

    fn state_of(&mut self, set: Vec<NodeId>) -> StateId {
        *(self.by_set.entry(set.clone())).or_insert_with(|| self.sets.push(set))
    }

    /// A token is never empty, so the start of a rule's pattern is no match, but for `%otherwise`.
    fn start(&mut self, patterns: &[PatternId], rule_count: usize) -> StateId {
        let state = self.state(patterns.iter().map(|&id| self.nfa.starts[id]).collect_vec());
        let mut set = self.sets[state].clone();
        set.retain(|&id| {
            let node = &self.nfa.nodes[id];
            node.pattern.index() >= rule_count
                || self.patterns[node.pattern].kind == Kind::Otherwise
                || !node.is_match && node.limit.is_none()
        });
        self.state_of(set)
    }
}

impl Dfa {
    /// Each of `starts` lists the patterns of one start state. Fails with the pattern that is most
    /// to blame for an automaton beyond the limits. A state with a [`Limit`] accepts the pattern
    /// after the last rule's.
    pub fn new(
        nfa: &Nfa,
        patterns: &IndexVec<PatternId, Pattern>,
        rule_count: usize,
        class_count: usize,
        starts: &[Vec<PatternId>],
    ) -> Result<Self, PatternId> {
        let seen_in = nfa.nodes.map(|_| 0);
        let mut subsets = Subsets {
            nfa,
            patterns,
            sets: IndexVec::default(),
            by_set: HashMap::new(),
            by_seeds: HashMap::new(),
            seen_in,
            steps: 0,
        };
        subsets.state(Vec::new());
        let starts = starts
            .iter()
            .map(|start| subsets.start(start, rule_count))
            .collect_vec();
        let mut dfa = Self {
            states: IndexVec::default(),
            starts,
            beaten_by: SortedMap::new(),
        };
        while let Some(set) = subsets.sets.get(dfa.states.len()).cloned() {
            let nodes = || set.iter().map(|&id| &nfa.nodes[id]);
            if subsets.sets.len() > MAX_STATES.min(MAX_TRANSITIONS / class_count)
                || subsets.steps > MAX_STEPS
            {
                let runs =
                    set.chunk_by(|&one, &other| nfa.nodes[one].pattern == nfa.nodes[other].pattern);
                return Err(runs
                    .max_by_key(|run| run.len())
                    .map_or(PatternId(0), |run| nfa.nodes[run[0]].pattern));
            }
            let mut seeds = vec![Vec::new(); class_count];
            let is_too_deep = nodes().any(|node| node.limit == Some(Limit::Depth));
            nodes()
                .filter(|_| !is_too_deep)
                .flat_map(|node| &node.moves)
                .for_each(|&(class, target)| seeds[class.index()].push(target));
            let live = seeds
                .into_iter()
                .enumerate()
                .filter(|(_, seeds)| !seeds.is_empty());
            let moves = live.map(|(class, seeds)| (ClassId::new(class), subsets.state(seeds)));
            let moves = moves
                .filter(|&(_, target)| target != StateId::DEAD)
                .collect_vec();

            let mut matched = nodes()
                .filter(|node| node.is_match)
                .map(|node| node.pattern)
                .collect_vec();
            matched.stable_sort_by_key(|&id| (patterns[id].rank, id));
            matched.dedup();
            let certain = matched.iter().position(|&id| !patterns[id].is_conditional);
            if let Some(certain) = certain {
                let winner = matched[certain];
                dfa.beaten_by
                    .extend(matched.drain(certain + 1..).map(|loser| (loser, winner)));
            }
            // A look need not be tested where its pattern would lose the tie.
            let is_open = |node: &Node| match node.limit {
                Some(Limit::Look) => certain.is_none_or(|certain| node.pattern < matched[certain]),
                limit => limit.is_some(),
            };
            if nodes().any(is_open) {
                matched.insert(0, PatternId::new(rule_count));
            }
            let accepts = (!matched.is_empty()).then(|| matched.remove(0));
            let reading = nodes()
                .map(|node| node.pattern)
                .find(|&id| accepts.is_none() && patterns[id].kind != Kind::Literal);
            dfa.states.push(State {
                moves,
                accepts,
                runners_up: matched,
                reading,
            });
        }
        Ok(dfa)
    }

    /// Moore's algorithm: split the states by what they accept, then by where their moves lead.
    pub fn minimised(self) -> Self {
        let mut blocks = self.states.map(|_| StateId::DEAD);
        let mut count = 1;
        for _ in 0..MAX_ROUNDS {
            let mut numbers = HashMap::new();
            let mut merged = IndexVec::default();
            let mut block_of = |state: &State| {
                let moves = state
                    .moves
                    .iter()
                    .map(|&(class, target)| (class, blocks[target]))
                    .collect_vec();
                let seen = State {
                    moves,
                    runners_up: state.runners_up.clone(),
                    ..*state
                };
                *numbers
                    .entry(seen.clone())
                    .or_insert_with(|| merged.push(seen))
            };
            let refined = self.states.map(&mut block_of);
            if merged.len() == count {
                return Self {
                    states: merged,
                    starts: self
                        .starts
                        .iter()
                        .map(|&start| refined[start])
                        .collect_vec(),
                    ..self
                };
            }
            (blocks, count) = (refined, merged.len());
        }
        self
    }

    /// Whether the dead state is a dead end, and each other state has one move at most for a class.
    pub(super) fn is_deterministic(&self) -> bool {
        let dead = &self.states[StateId::DEAD];
        let is_sound = |state: &State| state.moves.is_sorted_by(|one, other| one.0 < other.0);
        dead.moves.is_empty() && dead.accepts.is_none() && self.states.iter().all(is_sound)
    }

    /// The states that can be reached from `roots` by moves into states that pass `test`.
    pub fn reachable(
        &self,
        roots: impl IntoIterator<Item = StateId>,
        test: impl Fn(&State) -> bool,
    ) -> Vec<StateId> {
        let mut seen = self.states.map(|_| false);
        let mut reached = roots
            .into_iter()
            .filter(|&root| !std::mem::replace(&mut seen[root], true))
            .collect_vec();
        let mut done = 0;
        while let Some(&state) = reached.get(done) {
            done += 1;
            let targets = self.states[state].moves.iter().map(|&(_, target)| target);
            reached.push_each(targets.filter(|&target| {
                test(&self.states[target]) && !std::mem::replace(&mut seen[target], true)
            }));
        }
        reached
    }

    /// Whether it can read any amount of text after a token without finding a longer one.
    pub fn backs_up_far(&self) -> bool {
        let accepting = self
            .states
            .ids()
            .filter(|&id| self.states[id].accepts.is_some());
        let mut open = self.reachable(accepting, |state| state.accepts.is_none());
        open.retain(|&id| self.states[id].accepts.is_none());
        // Taking away the states that none of the others leads to leaves the cycles.
        let mut incoming = self.states.map(|_| 0_usize);
        let open_targets = |id: StateId| {
            self.states[id]
                .moves
                .iter()
                .map(|&(_, target)| target)
                .filter(|&target| self.states[target].accepts.is_none())
        };
        open.iter()
            .flat_map(|&id| open_targets(id))
            .for_each(|target| incoming[target] += 1);
        let mut free = open
            .iter()
            .copied()
            .filter(|&id| incoming[id] == 0)
            .collect_vec();
        while let Some(id) = free.pop() {
            for target in open_targets(id) {
                incoming[target] -= 1;
                free.push_each((incoming[target] == 0).then_some(target));
            }
        }
        incoming.iter().any(|&count| count > 0)
    }
}
