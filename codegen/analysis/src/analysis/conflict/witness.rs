//! A sentence with two trees, which proves an ambiguity that no declaration has settled.

use std::ops::Range;

use crate::analysis::bnf::{Bnf, NonterminalId, Symbol};
use crate::analysis::interpret::{Derivation, spelled_out};
use crate::grammar::{AltId, Grammar, RuleId, TokenId};
use crate::index::{IndexVec, id};
use crate::lean::{HashMap, SortedSet};

id!(NodeId);

/// A use of a written alternative, or else a token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node {
    pub alternative: Option<AltId>,
    /// Its part of the sentence.
    pub tokens: Range<usize>,
    pub children: Vec<NodeId>,
}

/// Equal subtrees are one node.
#[derive(Default)]
struct Forest {
    nodes: IndexVec<NodeId, Node>,
    numbers: HashMap<Node, NodeId>,
}

/// A sentence with two trees.
pub struct Witness {
    pub sentence: Vec<TokenId>,
    /// How many tokens come before the choice.
    pub choice: usize,
    pub nodes: IndexVec<NodeId, Node>,
    pub roots: [NodeId; 2],
}

#[derive(Default)]
struct TreeBuilder {
    position: usize,
    marks: Vec<usize>,
    subtrees: Vec<NodeId>,
}

impl Forest {
    fn add(&mut self, node: Node) -> NodeId {
        let number = self.numbers.entry(node.clone());
        *number.or_insert_with(|| self.nodes.push(node))
    }
}

impl TreeBuilder {
    fn shift(&mut self, forest: &mut Forest) {
        self.subtrees.push(forest.add(Node {
            alternative: None,
            tokens: self.position..self.position + 1,
            children: Vec::new(),
        }));
        self.position += 1;
    }

    fn close(&mut self, alternative: AltId, forest: &mut Forest) {
        let mark = self.marks.last().copied().unwrap_or(0);
        let children = self.subtrees.split_off(mark.min(self.subtrees.len()));
        let start = children.first().map(|&id| forest.nodes[id].tokens.start);
        self.subtrees.push(forest.add(Node {
            alternative: Some(alternative),
            tokens: start.unwrap_or(self.position)..self.position,
            children,
        }));
    }
}

impl Witness {
    pub fn new(
        bnf: &Bnf,
        start: NonterminalId,
        sentence: Vec<TokenId>,
        choice: usize,
        derivations: [Derivation; 2],
    ) -> Self {
        let mut forest = Forest::default();
        let roots = derivations.map(|derivation| {
            let mut builder = TreeBuilder::default();
            for symbol in spelled_out(bnf, start, &derivation) {
                match symbol {
                    Symbol::Token(_) => builder.shift(&mut forest),
                    Symbol::Open => builder.marks.push(builder.subtrees.len()),
                    Symbol::Pop => drop(builder.marks.pop()),
                    Symbol::Close(alternative) => builder.close(alternative, &mut forest),
                    _ => {}
                }
            }
            builder.subtrees[0]
        });
        Self {
            sentence,
            choice,
            nodes: forest.nodes,
            roots,
        }
    }

    /// The rule of the first choice in which the trees differ, from the top down and from the left.
    pub fn first_choice(&self, grammar: &Grammar) -> Option<RuleId> {
        let rule_of = |id: NodeId| {
            self.nodes[id]
                .alternative
                .map(|alternative| grammar.alternatives[alternative].rule)
        };
        let mut pair = self.roots;
        loop {
            let [one, other] = pair.map(|id| &self.nodes[id]);
            match one
                .children
                .iter()
                .zip(&other.children)
                .find(|(a, b)| a != b)
            {
                Some((&a, &b))
                    if one.alternative == other.alternative
                        && rule_of(a).is_some()
                        && rule_of(a) == rule_of(b) =>
                {
                    pair = [a, b]
                }
                _ => return rule_of(pair[0]),
            }
        }
    }

    /// The token that is next at the choice.
    pub fn next_token(&self) -> TokenId {
        *self.sentence.get(self.choice).unwrap_or(&TokenId::END)
    }

    /// The nodes of each tree.
    pub fn members(&self) -> [SortedSet<NodeId>; 2] {
        self.roots.map(|root| {
            let (mut members, mut pending) = (SortedSet::new(), vec![root]);
            while let Some(id) = pending.pop() {
                if members.insert(id) {
                    pending.extend(&self.nodes[id].children);
                }
            }
            members
        })
    }

    /// The alternatives whose last operand stops at the choice in one tree only.
    pub fn cut_short(&self) -> impl Iterator<Item = AltId> {
        let [one, other] = self.members();
        let all = one.iter().chain(&other).copied();
        let differing: SortedSet<_> = all
            .filter(|id| one.contains(id) != other.contains(id))
            .collect();
        differing.into_iter().filter_map(|id| {
            let node = &self.nodes[id];
            let [_, .., last] = node.children[..] else {
                return None;
            };
            let operand = &self.nodes[last];
            let has_operand = operand.alternative.is_some() && !operand.tokens.is_empty();
            node.alternative
                .filter(|_| has_operand && node.tokens.end == self.choice)
        })
    }
}
