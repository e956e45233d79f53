//! Earley's parser, for any grammar. Each item remembers every way in which it was reached, and
//! the trees are read off those ways from the right.

use std::collections::{HashMap, HashSet};

use super::tree::{Part, Tree};
use crate::chain::{ChainId, Chains};
use crate::codegen::analysis::bnf::{Bnf, NonterminalId, ProductionId, Symbol};
use crate::codegen::index::{Id, IndexVec};
use crate::lexed::Lexed;

/// Steps for filling the chart, and again for reading trees off it.
const BUDGET: usize = 3_000_000;

pub enum Failure {
    /// No sentence begins with the input up to and including this position.
    Rejected(usize),
    OverBudget,
}

pub struct Forest {
    pub trees: Vec<Tree>,
    /// Whether the search has found all that there are.
    pub is_complete: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct ItemId(u32);

impl Id for ItemId {
    fn new(index: usize) -> Self {
        Self(index as u32)
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// A production, read up to `dot` from the position `origin` on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Dotted {
    production: ProductionId,
    dot: usize,
    origin: usize,
}

/// The item before the dot moved, and the finished item that it moved over, unless that was a token.
type Way = (ItemId, Option<ItemId>);

struct Item {
    dotted: Dotted,
    end: usize,
    ways: Vec<Way>,
}

struct Chart<'a> {
    bnf: &'a Bnf,
    /// Without markers.
    bodies: IndexVec<ProductionId, Vec<Symbol>>,
    items: IndexVec<ItemId, Item>,
    /// The items that end at the present position.
    present: HashMap<Dotted, ItemId>,
    steps: usize,
}

/// Finds up to `limit` trees. Under a cycle it goes round once, where there is no end to the trees.
pub fn parse(bnf: &Bnf, lexed: &Lexed<'_>, limit: usize) -> Result<Forest, Failure> {
    let mut chart = Chart {
        bnf,
        bodies: bnf.productions.map(|production| {
            production
                .symbols
                .iter()
                .copied()
                .filter(|symbol| !symbol.is_marker())
                .collect()
        }),
        items: IndexVec::default(),
        present: HashMap::new(),
        steps: 0,
    };
    let roots = chart.fill(lexed)?;
    let forest = chart.trees(&roots, limit);
    if forest.trees.is_empty() {
        Err(Failure::OverBudget)
    } else {
        Ok(forest)
    }
}

impl Chart<'_> {
    fn add(&mut self, dotted: Dotted, end: usize, way: Option<Way>) {
        self.steps += 1;
        let id = *self.present.entry(dotted).or_insert_with(|| {
            self.items.push(Item {
                dotted,
                end,
                ways: Vec::new(),
            })
        });
        self.items[id].ways.extend(way);
    }

    fn predict(&mut self, id: NonterminalId, origin: usize) {
        for &production in &self.bnf.nonterminals[id].productions {
            self.add(
                Dotted {
                    production,
                    dot: 0,
                    origin,
                },
                origin,
                None,
            );
        }
    }

    fn advance(&mut self, id: ItemId, over: Option<ItemId>, end: usize) {
        let dotted = self.items[id].dotted;
        self.add(
            Dotted {
                dot: dotted.dot + 1,
                ..dotted
            },
            end,
            Some((id, over)),
        );
    }

    /// Returns the finished items of the start rule that span the input.
    fn fill(&mut self, lexed: &Lexed<'_>) -> Result<Vec<ItemId>, Failure> {
        let start = self.bnf.starts[0];
        let mut waiting = HashMap::from([((start, 0), Vec::new())]);
        self.predict(start, 0);
        let (mut next, mut position) = (0, 0);
        loop {
            let (mut scanning, mut roots) = (Vec::new(), Vec::new());
            let mut empty = HashMap::<NonterminalId, Vec<ItemId>>::new();
            while next < self.items.len() {
                if self.steps > BUDGET {
                    return Err(Failure::OverBudget);
                }
                let id = ItemId::new(next);
                next += 1;
                let Dotted {
                    production,
                    dot,
                    origin,
                } = self.items[id].dotted;
                match self.bodies[production].get(dot).copied() {
                    Some(Symbol::Nonterminal(wanted)) => {
                        if !waiting.contains_key(&(wanted, position)) {
                            self.predict(wanted, position);
                        }
                        waiting.entry((wanted, position)).or_default().push(id);
                        for &finished in empty.get(&wanted).into_iter().flatten() {
                            self.advance(id, Some(finished), position);
                        }
                    }
                    Some(Symbol::Token(wanted)) if lexed.fits(position, wanted) => {
                        scanning.push(id)
                    }
                    Some(_) => {}
                    None => {
                        let lhs = self.bnf.productions[production].lhs;
                        for &parent in &waiting[&(lhs, origin)] {
                            self.advance(parent, Some(id), position);
                        }
                        if origin == position {
                            empty.entry(lhs).or_default().push(id);
                        }
                        roots.extend(((lhs, origin) == (start, 0)).then_some(id));
                    }
                }
            }
            if position == lexed.end() && !roots.is_empty() {
                return Ok(roots);
            }
            if scanning.is_empty() {
                return Err(Failure::Rejected(position));
            }
            position += 1;
            self.present = HashMap::new();
            scanning
                .into_iter()
                .for_each(|id| self.advance(id, None, position));
        }
    }

    fn trees(&self, roots: &[ItemId], limit: usize) -> Forest {
        let mut search = Search {
            chart: self,
            goals: Chains::default(),
            ancestors: Chains::default(),
            parts: Vec::new(),
            steps: 0,
            has_cut_cycle: false,
        };
        let (mut trees, mut seen) = (Vec::new(), HashSet::new());
        let starts: Vec<_> = roots
            .iter()
            .rev()
            .map(|&root| search.goals.push(Goal::Node(root, None), None))
            .collect();
        let mut choices: Vec<_> = starts
            .into_iter()
            .map(|goals| search.choice(goals, 0))
            .collect();
        while let Some(choice) = choices.pop() {
            if search.resume(choice, &mut choices) {
                let tree = Tree(search.parts.iter().rev().copied().collect());
                search.steps += tree.0.len() / 8;
                // EBNF operators can reach one tree in several ways.
                if seen.insert(tree.clone()) {
                    trees.push(tree);
                }
            }
            if trees.len() > limit || search.steps > BUDGET {
                trees.truncate(limit);
                return Forest {
                    trees,
                    is_complete: false,
                };
            }
        }
        Forest {
            trees,
            is_complete: !search.has_cut_cycle,
        }
    }
}

/// What is left to do for one tree. A link leads to the finished items that the goal is inside.
#[derive(Clone, Copy)]
enum Goal {
    Node(ItemId, Option<ChainId>),
    /// The symbols before the item's dot.
    Symbols(ItemId, Option<ChainId>),
}

/// A place to take the search up again, with another way for the goal on top.
struct Choice {
    goals: Option<ChainId>,
    way: usize,
    parts: usize,
}

struct Search<'a> {
    chart: &'a Chart<'a>,
    goals: Chains<Goal>,
    ancestors: Chains<ItemId>,
    /// The tree so far, from its end backwards.
    parts: Vec<Part>,
    steps: usize,
    has_cut_cycle: bool,
}

impl Search<'_> {
    fn choice(&self, goals: Option<ChainId>, way: usize) -> Choice {
        Choice {
            goals,
            way,
            parts: self.parts.len(),
        }
    }

    /// Follows first ways from `choice` on, noting the others. Returns whether that gave a tree.
    fn resume(&mut self, choice: Choice, choices: &mut Vec<Choice>) -> bool {
        let Chart {
            bnf, bodies, items, ..
        } = self.chart;
        let Choice {
            mut goals,
            mut way,
            parts,
        } = choice;
        self.parts.truncate(parts);
        while let Some((goal, rest)) = self.goals.split(goals) {
            self.steps += 1;
            let (Goal::Node(id, inside) | Goal::Symbols(id, inside)) = goal;
            let Item { dotted, ways, .. } = &items[id];
            let alternative = bnf.productions[dotted.production].alternative();
            goals = match (goal, ways.get(way)) {
                (Goal::Node(..), _) => {
                    if self.steps > BUDGET || self.is_inside_itself(id, inside) {
                        return false;
                    }
                    self.parts.extend(alternative.map(|_| Part::Leave));
                    let inside = self.ancestors.push(id, inside);
                    self.goals.push(Goal::Symbols(id, inside), rest)
                }
                (Goal::Symbols(..), None) => {
                    self.parts.extend(alternative.map(Part::Enter));
                    rest
                }
                (Goal::Symbols(..), Some(&(earlier, child))) => {
                    if way + 1 < ways.len() {
                        choices.push(self.choice(goals, way + 1));
                    }
                    if let Symbol::Token(token) = bodies[dotted.production][dotted.dot - 1] {
                        self.parts.push(Part::Token(token));
                    }
                    let rest = self.goals.push(Goal::Symbols(earlier, inside), rest);
                    child.map_or(rest, |child| {
                        self.goals.push(Goal::Node(child, inside), rest)
                    })
                }
            };
            way = 0;
        }
        true
    }

    fn is_inside_itself(&mut self, id: ItemId, inside: Option<ChainId>) -> bool {
        let span = |id: ItemId| (self.chart.items[id].dotted.origin, self.chart.items[id].end);
        let mut alike = self
            .ancestors
            .iter(inside)
            .take_while(|&ancestor| span(ancestor) == span(id));
        let is_cycle = alike.any(|ancestor| {
            self.steps += 1;
            ancestor == id
        });
        self.has_cut_cycle |= is_cycle;
        is_cycle
    }
}
