//! Parses a short sentence in every way that a table with conflicts allows. What the declarations
//! have settled stays settled, so two trees found here prove an ambiguity that is still open.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use crate::analysis::bnf::{Bnf, NonterminalId, Symbol};
use crate::analysis::table::Table;
use crate::grammar::{AltId, TokenId};
use crate::index::{IndexVec, id};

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

#[derive(Clone, Default)]
struct Parser {
    stack: Vec<Symbol>,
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

impl Parser {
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
    pub fn find(
        bnf: &Bnf,
        table: &Table,
        start: NonterminalId,
        [before, after]: [&[TokenId]; 2],
        budget: &mut usize,
    ) -> Option<Self> {
        let sentence = [before, after].concat();
        let (mut forest, mut first) = (Forest::default(), None);
        let mut pending = vec![Parser {
            stack: vec![Symbol::Nonterminal(start)],
            ..Parser::default()
        }];
        'parsers: while let Some(mut parser) = pending.pop() {
            while let Some(symbol) = parser.stack.pop() {
                let next = *sentence.get(parser.position).unwrap_or(&TokenId::END);
                match symbol {
                    Symbol::Token(token) if token == next => parser.shift(&mut forest),
                    Symbol::Token(_) => continue 'parsers,
                    Symbol::Nonterminal(id) => {
                        let Some(cell) = table.rows[id].cells.get(&next) else {
                            continue 'parsers;
                        };
                        for production in table.productions_in(cell).into_iter().rev() {
                            let mut fork = parser.clone();
                            fork.stack
                                .extend(bnf.productions[production].symbols.iter().rev());
                            *budget = budget.checked_sub(1 + fork.stack.len() / 64)?;
                            pending.push(fork);
                        }
                        continue 'parsers;
                    }
                    Symbol::Open => parser.marks.push(parser.subtrees.len()),
                    Symbol::Pop => drop(parser.marks.pop()),
                    Symbol::Close(alternative) => parser.close(alternative, &mut forest),
                    Symbol::NotBefore(_) => {}
                }
            }
            if let ([root], true) = (&parser.subtrees[..], parser.position == sentence.len())
                && *first.get_or_insert(*root) != *root
            {
                return Some(Self {
                    sentence,
                    choice: before.len(),
                    nodes: forest.nodes,
                    roots: [first?, *root],
                });
            }
        }
        None
    }

    /// The token that is next at the choice.
    pub fn next_token(&self) -> TokenId {
        *self.sentence.get(self.choice).unwrap_or(&TokenId::END)
    }

    /// The nodes of each tree.
    pub fn members(&self) -> [BTreeSet<NodeId>; 2] {
        self.roots.map(|root| {
            let (mut members, mut pending) = (BTreeSet::new(), vec![root]);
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
        let differing: Vec<_> = one.symmetric_difference(&other).copied().collect();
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
