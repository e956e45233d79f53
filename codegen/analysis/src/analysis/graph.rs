//! Graphs on nonterminals. Nothing here recurses, since a chain of rules may be long.

use super::bnf::{Bnf, NonterminalId, Symbol};
use crate::index::{Id, IndexVec, id};
use crate::lean::{CollectVec, StableSort};
use crate::token_set::TokenSet;

pub type Graph = IndexVec<NonterminalId, Vec<NonterminalId>>;

id!(ComponentId);

/// The strongly connected components. An edge never leads to a later one.
pub struct Components {
    pub members: IndexVec<ComponentId, Vec<NonterminalId>>,
    pub of: IndexVec<NonterminalId, ComponentId>,
    /// Whether a path leads from the nonterminal back to itself.
    pub is_cyclic: IndexVec<NonterminalId, bool>,
}

impl Components {
    /// Kosaraju's algorithm.
    pub fn new(graph: &Graph) -> Self {
        let mut members = IndexVec::default();
        let mut of = graph.map(|_| None);
        for root in finishing_order(&reversed(graph), graph.ids())
            .into_iter()
            .rev()
        {
            if of[root].is_some() {
                continue;
            }
            let component = members.push(Vec::new());
            let mut pending = vec![root];
            while let Some(node) = pending.pop() {
                if of[node].is_none() {
                    of[node] = Some(component);
                    members[component].push(node);
                    pending.extend(&graph[node]);
                }
            }
            members[component].stable_sort();
        }
        let of: IndexVec<NonterminalId, ComponentId> = of.iter().flatten().copied().collect();
        let is_cyclic = graph
            .entries()
            .map(|(node, edges)| edges.iter().any(|&to| of[to] == of[node]))
            .collect();
        Self {
            members,
            of,
            is_cyclic,
        }
    }

    pub fn together(&self, one: NonterminalId, other: NonterminalId) -> bool {
        self.of[one] == self.of[other]
    }

    pub fn cycles(&self) -> impl Iterator<Item = &[NonterminalId]> {
        self.members
            .iter()
            .filter(|members| self.is_cyclic[members[0]])
            .map(Vec::as_slice)
    }
}

pub fn reversed<I: Id>(graph: &IndexVec<I, Vec<I>>) -> IndexVec<I, Vec<I>> {
    let mut reversed = graph.map(|_| Vec::new());
    for (from, edges) in graph.entries() {
        for &to in edges {
            reversed[to].push(from);
        }
    }
    reversed
}

/// The nodes in the order in which a depth-first search from `roots` finishes them.
pub fn finishing_order<I: Id>(
    graph: &IndexVec<I, Vec<I>>,
    roots: impl Iterator<Item = I>,
) -> Vec<I> {
    let mut order = Vec::new();
    let mut seen = graph.map(|_| false);
    for root in roots {
        let mut path = Vec::new();
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, graph[root].iter()));
        }
        while let Some((node, edges)) = path.last_mut() {
            if let Some(&next) = edges.find(|&&next| !seen[next]) {
                seen[next] = true;
                path.push((next, graph[next].iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}

/// Grows each set until it holds the sets of all that its nonterminal has an edge to.
pub fn propagate(sets: &mut IndexVec<NonterminalId, TokenSet>, includes: &Graph) {
    for members in Components::new(includes).members.iter() {
        let mut union = TokenSet::default();
        for &member in members {
            union.add_all(&sets[member]);
            for &included in &includes[member] {
                union.add_all(&sets[included]);
            }
        }
        for &member in members {
            sets[member] = union.clone();
        }
    }
}

/// The nonterminals that derive a string whose tokens and markers all pass `allows`.
pub fn deriving_only(bnf: &Bnf, allows: impl Fn(Symbol) -> bool) -> IndexVec<NonterminalId, bool> {
    let mut derives = bnf.nonterminals.map(|_| false);
    let mut waiting_on = bnf.nonterminals.map(|_| Vec::new());
    let mut unknown = bnf
        .productions
        .map(|production| production.nonterminals().count());
    let mut ready = Vec::new();
    for (id, production) in bnf.productions.entries() {
        if production
            .symbols
            .iter()
            .all(|&symbol| symbol.nonterminal().is_some() || allows(symbol))
        {
            production
                .nonterminals()
                .for_each(|used| waiting_on[used].push(id));
            if unknown[id] == 0 {
                ready.push(production.lhs);
            }
        }
    }
    while let Some(nonterminal) = ready.pop() {
        if std::mem::replace(&mut derives[nonterminal], true) {
            continue;
        }
        for &id in &waiting_on[nonterminal] {
            unknown[id] -= 1;
            if unknown[id] == 0 {
                ready.push(bnf.productions[id].lhs);
            }
        }
    }
    derives
}

/// An edge from each nonterminal to those that `pick` finds in its productions.
pub fn graph_of<'a, Picked: IntoIterator<Item = &'a Symbol>>(
    bnf: &'a Bnf,
    pick: impl Fn(&'a [Symbol]) -> Picked,
) -> Graph {
    let edges = |id| {
        let picked = bnf
            .productions_of(id)
            .flat_map(|production| pick(&production.symbols));
        picked
            .filter_map(|symbol| symbol.nonterminal())
            .collect_vec()
    };
    bnf.nonterminals.ids().map(edges).collect()
}

/// Those of `inlined` that can be written out where they are used. Writing out ends only if
/// every cycle is a loop: one that leaves nothing to do afterwards.
pub fn without_nesting(
    bnf: &Bnf,
    mut inlined: IndexVec<NonterminalId, bool>,
) -> IndexVec<NonterminalId, bool> {
    let mut graph = graph_of(bnf, |symbols| symbols);
    graph
        .iter_mut()
        .for_each(|targets| targets.retain(|&to| inlined[to]));
    let cycles = Components::new(&graph);
    for production in bnf.productions.iter() {
        for symbol in production.symbols.iter().rev().skip(1) {
            if let Symbol::Nonterminal(id) = *symbol
                && cycles.together(id, production.lhs)
            {
                inlined[id] = false;
            }
        }
    }
    inlined
}
