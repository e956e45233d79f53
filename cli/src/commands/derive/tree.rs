//! A tree in the grammar as written, whichever parser found it.

use llano::Event;
use serde_json::json;

use crate::codegen::diagnostic::printable;
use crate::codegen::grammar::{AltId, Grammar, RuleId, TokenId};
use crate::codegen::index::Id;
use crate::lexed::Lexed;
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Enter(AltId),
    Token(TokenId),
    Leave,
}

/// The parts of a tree in the order of the input.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tree(pub Vec<Part>);

/// Where a node begins among a tree's parts.
#[derive(Clone, Copy)]
pub struct NodeId(pub usize);

impl Tree {
    pub const ROOT: NodeId = NodeId(0);

    pub fn of_parser(tree: &llano::Tree<'_, llano::Grammar, [u8]>, grammar: &Grammar) -> Self {
        let part = |event: Event<'_, llano::Grammar, [u8]>| match event {
            Event::Enter(node) => {
                let rule = &grammar.rules[RuleId::new(node.rule()?.index())];
                Some(Part::Enter(rule.alternatives[node.alternative()?]))
            }
            Event::Token(node) => Some(Part::Token(TokenId::new(node.token()?.index()))),
            Event::Leave(_) => Some(Part::Leave),
        };
        Self(tree.walk().filter_map(part).collect())
    }

    /// For each part, the children of the node that it begins.
    pub fn children(&self) -> Vec<Vec<NodeId>> {
        let (mut children, mut open) = (vec![Vec::new(); self.0.len()], Vec::<usize>::new());
        for (index, part) in self.0.iter().enumerate() {
            if *part == Part::Leave {
                open.pop();
                continue;
            }
            if let Some(&parent) = open.last() {
                children[parent].push(NodeId(index));
            }
            if let Part::Enter(_) = part {
                open.push(index);
            }
        }
        children
    }

    /// As `llano parse --format sexp` prints it.
    pub fn sexp(&self, grammar: &Grammar, lexed: &Lexed<'_>) -> String {
        let mut texts = lexed
            .lexemes
            .iter()
            .map(|lexeme| text::json(&json!(lexed.input.text(lexeme.span()))));
        let part = |part: &Part| match *part {
            Part::Enter(id) => format!(
                " ({}",
                printable(&grammar.rules[grammar.alternatives[id].rule].name)
            ),
            Part::Token(_) => format!(" {}", texts.next().unwrap_or_default()),
            Part::Leave => ")".to_owned(),
        };
        self.0
            .iter()
            .map(part)
            .collect::<String>()
            .trim_start()
            .to_owned()
    }
}
