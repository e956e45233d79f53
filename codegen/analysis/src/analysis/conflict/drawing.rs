//! Sentences and trees as a message shows them.

use super::witness::{NodeId, Witness};
use crate::diagnostic::{Sketch, SketchNode};
use crate::grammar::{Grammar, TokenId};
use crate::lean::{CollectVec, PushEach, SortedSet};

/// A tree that takes more bytes than this, about a line and a half of a terminal, is cut down to
/// where the two trees differ.
const MAX_WHOLE: usize = 140;

pub struct Drawing {
    pub trees: [String; 2],
    pub is_shortened: bool,
}

/// How a token stands in an example: as its text if it has but one.
fn example_text(grammar: &Grammar, token: TokenId) -> &str {
    let token = &grammar.tokens[token];
    let is_plain = |text: &&str| !text.contains(|c: char| c.is_whitespace() || c.is_control());
    let literal = token.literal.as_deref();
    literal.filter(is_plain).unwrap_or(&token.spelling)
}

pub fn quote(grammar: &Grammar, tokens: &[TokenId]) -> String {
    let texts = tokens.iter().map(|&token| example_text(grammar, token));
    format!("`{}`", texts.collect_vec().join(" "))
}

pub fn draw(grammar: &Grammar, witness: &Witness) -> Drawing {
    let mut painter = Painter {
        grammar,
        witness,
        shared: None,
    };
    let mut trees = witness.roots.map(|root| painter.paint(root));
    let is_shortened = trees.iter().any(|tree| tree.len() > MAX_WHOLE);
    if is_shortened {
        let [one, other] = witness.members();
        painter.shared = Some(one.into_iter().filter(|id| other.contains(id)).collect());
        trees = parting(witness).map(|root| painter.paint(root));
    }
    Drawing {
        trees,
        is_shortened,
    }
}

pub fn sketch(grammar: &Grammar, witness: &Witness, root: NodeId) -> Sketch {
    let (mut nodes, mut pending) = (Vec::new(), vec![(root, 0)]);
    while let Some((id, depth)) = pending.pop() {
        let node = &witness.nodes[id];
        let label = match node.alternative {
            Some(alternative) => &grammar.rules[grammar.alternatives[alternative].rule].name,
            None => example_text(grammar, witness.sentence[node.tokens.start]),
        };
        nodes.push(SketchNode {
            depth,
            label: label.to_owned(),
            is_token: node.alternative.is_none(),
        });
        pending.push_each(node.children.iter().rev().map(|&child| (child, depth + 1)));
    }
    nodes
}

/// The lowest pair of nodes of one rule outside which the trees are the same.
fn parting(witness: &Witness) -> [NodeId; 2] {
    let mut pair = witness.roots;
    loop {
        let [one, other] = pair.map(|id| &witness.nodes[id]);
        let children = one.children.iter().zip(&other.children);
        let differing = children.filter(|(a, b)| a != b).collect_vec();
        let is_alike =
            one.alternative == other.alternative && one.children.len() == other.children.len();
        match differing[..] {
            [(&a, &b)] if is_alike => pair = [a, b],
            _ => return pair,
        }
    }
}

struct Painter<'a> {
    grammar: &'a Grammar,
    witness: &'a Witness,
    /// When shortening: the nodes that both trees have.
    shared: Option<SortedSet<NodeId>>,
}

impl Painter<'_> {
    fn paint(&self, root: NodeId) -> String {
        let mut text = String::new();
        // `None` closes a node.
        let mut pending = vec![Some(root)];
        while let Some(next) = pending.pop() {
            let Some(id) = next else {
                text.push(')');
                continue;
            };
            let node = &self.witness.nodes[id];
            let Some(alternative) = node.alternative else {
                text += &self.token(node.tokens.start);
                continue;
            };
            let rule = self.grammar.alternatives[alternative].rule;
            text += &format!(" ({}", self.grammar.rules[rule].name);
            pending.push(None);
            let is_rule = |&child: &NodeId| self.witness.nodes[child].alternative.is_some();
            if self.is_shared(id) == Some(true) && node.children.iter().any(is_rule) {
                text += " …";
                text.extend(node.tokens.clone().map(|at| self.token(at)));
            } else if let Some(below) = self.end_of_chain(id) {
                text += " …";
                pending.push(Some(below));
            } else {
                pending.push_each(node.children.iter().rev().copied().map(Some));
            }
        }
        text.trim_start().to_owned()
    }

    fn is_shared(&self, id: NodeId) -> Option<bool> {
        Some(self.shared.as_ref()?.contains(&id))
    }

    /// When shortening: the last of a long run of rules that are each the only child of the one before.
    fn end_of_chain(&self, top: NodeId) -> Option<NodeId> {
        let nodes = &self.witness.nodes;
        let only_rule = |&id: &NodeId| match nodes[id].children[..] {
            [only] if self.is_shared(id) == Some(false) => nodes[only].alternative.map(|_| only),
            _ => None,
        };
        std::iter::successors(Some(top), only_rule).skip(3).last()
    }

    fn token(&self, at: usize) -> String {
        let token = &self.grammar.tokens[self.witness.sentence[at]];
        match &token.literal {
            Some(literal) => format!(" {literal:?}"),
            None => format!(" {}", token.spelling),
        }
    }
}
