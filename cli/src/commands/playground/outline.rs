//! The part of a tree that is open, as rows. The page lists them, or shows them drawn.
//!
//! However large the tree is, an answer has a few hundred rows, unless someone opens more.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use llano::__private::command::{labelled_children, node_number, numbered_node};
use llano::{Grammar, Kind};
use serde_json::{Value, json};

use super::folder::units;
use super::number;
use crate::codegen::diagnostic::printable;
use crate::commands::lsp::text::Text;
use crate::commands::report::picture::{self, Figure};

type Tree<'a> = llano::Tree<'a, Grammar>;
type Node<'t> = llano::Node<'t, Grammar>;

/// A new outline opens nodes until it has so many rows, which shows an exercise whole.
const FIRST_ROWS: usize = 120;
/// How many children of a node come into view at a time.
const PAGE: usize = 30;
/// Beyond this many open nodes, following the cursor closes those that it left behind.
const MAX_OPEN: usize = 200;
/// The outline begins at most this many levels above the node at the cursor.
const MAX_LEVELS: usize = 300;
/// A chain of only children is one row if it is longer than a textbook's expression, term and factor.
const MAX_CHAIN: usize = 3;
const MAX_QUOTED: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct NodeId(u32);

impl NodeId {
    fn of(node: Node<'_>) -> Self {
        Self(node_number(node))
    }
}

pub struct Outline {
    pub shortens: bool,
    top: NodeId,
    /// For each open node, its children that are in view.
    windows: HashMap<NodeId, Range<usize>>,
    revealed: Option<NodeId>,
}

enum Row<'t> {
    /// A node, with its label in its parent.
    Node(Node<'t>, Option<&'t str>),
    /// It stands for hidden nodes, and holds the press that shows some.
    More(String, Value),
}

impl Outline {
    pub fn new(tree: &Tree<'_>, shortens: bool) -> Self {
        let mut outline = Self {
            shortens,
            top: NodeId::of(tree.root()),
            windows: HashMap::new(),
            revealed: None,
        };
        let (mut pending, mut rows) = (VecDeque::from([tree.root()]), 1);
        while let Some(node) = pending.pop_front().filter(|_| rows < FIRST_ROWS) {
            let (node, known) = (outline.end_of_chain(node), pending.len());
            pending.extend(node.children().take(PAGE));
            rows += pending.len() - known;
            outline.windows.insert(NodeId::of(node), 0..PAGE);
        }
        outline
    }

    /// The node whose children stand below the row of `first`.
    fn end_of_chain<'t>(&self, first: Node<'t>) -> Node<'t> {
        let only_rule = |node: &Node<'t>| {
            let mut children = node.children();
            (children.next()).filter(|child| child.rule().is_some() && children.next().is_none())
        };
        let chain = std::iter::successors(Some(first).filter(|_| self.shortens), only_rule);
        chain.skip(MAX_CHAIN).last().unwrap_or(first)
    }

    /// Does what the `press` of a row says.
    pub fn press(&mut self, press: &Value) {
        let node = |key| number(press, key).map(|number| NodeId(number as u32));
        if let Ok(top) = node("top") {
            self.top = top;
        } else if let Ok(id) = node("close") {
            self.windows.remove(&id);
        } else if let (Ok(id), Ok(start), Ok(end)) =
            (node("open"), number(press, "start"), number(press, "end"))
        {
            self.windows.insert(id, start..end.max(start));
        }
    }

    /// Opens the way to the smallest node around `span`.
    pub fn reveal(&mut self, tree: &Tree<'_>, span: Range<usize>) {
        let token = (span
            .is_empty()
            .then_some([span.start, span.start.saturating_sub(1)]))
        .and_then(|offsets| offsets.into_iter().find_map(|it| tree.token_at(it)));
        let target = token.or_else(|| tree.covering(span)).unwrap_or(tree.root());
        if self.windows.len() > MAX_OPEN {
            *self = Self::new(tree, self.shortens);
        }
        (self.top, self.revealed) = (NodeId::of(target), Some(NodeId::of(target)));
        for child in target.ancestors().take(MAX_LEVELS) {
            let Some(parent) = child.parent() else { break };
            let place = parent.children().position(|it| it == child).unwrap_or(0);
            self.top = NodeId::of(parent);
            let window = self.windows.entry(self.top).or_default();
            if !window.contains(&place) {
                let start = place.saturating_sub(PAGE / 2);
                *window = start..start + PAGE;
            }
        }
    }

    fn rows<'t>(&self, tree: &'t Tree<'_>) -> Vec<(usize, Row<'t>)> {
        let top = numbered_node(tree, self.top.0).unwrap_or(tree.root());
        let mut rows = Vec::from_iter(top.parent().map(|parent| {
            (
                0,
                Row::More(
                    format!("up to {}", parent.name()),
                    json!({"top": node_number(parent)}),
                ),
            )
        }));
        let mut pending = vec![(rows.len(), Row::Node(top, None))];
        while let Some((depth, row)) = pending.pop() {
            if let Row::Node(node, _) = row {
                let below = self
                    .children(self.end_of_chain(node), node == top)
                    .into_iter();
                pending.extend(below.rev().map(|child| (depth + 1, child)));
            }
            rows.push((depth, row));
        }
        rows
    }

    /// The top is always open, since it may have been reached from below.
    fn window(&self, node: Node<'_>, is_top: bool) -> Option<Range<usize>> {
        let own = self.windows.get(&NodeId::of(node)).cloned();
        own.or(is_top.then_some(0..PAGE))
    }

    fn children<'t>(&self, node: Node<'t>, is_top: bool) -> Vec<Row<'t>> {
        let Some(Range { start, end }) = self.window(node, is_top) else {
            return Vec::new();
        };
        let labelled = labelled_children(node).into_iter();
        let labels: HashMap<_, _> = labelled
            .map(|(child, label)| (NodeId::of(child), label))
            .collect();
        let more = |count: usize, side: &str, [start, end]: [usize; 2]| {
            let press = json!({"open": node_number(node), "start": start, "end": end});
            (count > 0).then(|| Row::More(format!("{count} {side}"), press))
        };
        let shown = node.children().take(end).skip(start);
        let later = node.children().count().saturating_sub(end);
        (more(start, "earlier", [start.saturating_sub(PAGE), end]).into_iter())
            .chain(shown.map(|child| Row::Node(child, labels.get(&NodeId::of(child)).copied())))
            .chain(more(later, "more", [start, end.saturating_add(PAGE)]))
            .collect()
    }

    pub fn json(&self, tree: &Tree<'_>, text: &Text, is_drawn: bool) -> Value {
        let rows = self.rows(tree);
        let top = rows
            .iter()
            .position(|(_, row)| matches!(row, Row::Node(..)));
        let records = rows.iter().enumerate().map(|(index, (depth, row))| {
            let mut record = match row {
                Row::More(name, press) => json!({"kind": "more", "name": name, "press": press}),
                &Row::Node(node, label) => self.record(node, label, Some(index) == top, text),
            };
            record["depth"] = json!(depth);
            record
        });
        let records: Vec<_> = records.collect();
        let revealed = self.revealed.and_then(|id| numbered_node(tree, id.0));
        let is_revealed = |(_, row): &(usize, Row<'_>)| match (row, revealed) {
            (&Row::Node(node, _), Some(revealed)) => {
                node == revealed || self.end_of_chain(node) == revealed
            }
            _ => false,
        };
        let figures = || Vec::from_iter(records.iter().enumerate().map(figure));
        let drawing = is_drawn.then(|| picture::draw(&figures()));
        json!({"revealed": rows.iter().position(is_revealed), "drawing": drawing, "rows": records})
    }

    fn record(&self, node: Node<'_>, label: Option<&str>, is_top: bool, text: &Text) -> Value {
        let last = self.end_of_chain(node);
        let kind = match node.kind() {
            Kind::Rule(_) if !node.is_missing() => "rule",
            Kind::Token(_) if !node.is_missing() => "token",
            _ => "error",
        };
        let name = match node.kind() {
            Kind::Error => "error".to_owned(),
            _ if node.is_missing() => format!("missing {}", node.name()),
            _ if last != node => format!("{} … {}", node.name(), last.name()),
            _ => node.name().to_string(),
        };
        let [from, to] = units(text, node.span());
        let mut record =
            json!({"kind": kind, "name": printable(&name), "label": label, "from": from, "to": to});
        let is_open = self.window(last, is_top).is_some();
        if last.children().next().is_some() {
            record["isOpen"] = json!(is_open);
            record["press"] = match is_open {
                true => json!({"close": node_number(last)}),
                false => json!({"open": node_number(last), "start": 0, "end": PAGE}),
            };
        }
        if record["isOpen"] != true {
            let quoted: String = node.text().chars().take(MAX_QUOTED).collect();
            let end = if quoted.len() < node.text().len() {
                "…"
            } else {
                ""
            };
            let words = Vec::from_iter(quoted.split_whitespace()).join(" ");
            record["text"] = json!(printable(&words) + end);
        }
        record["alternative"] = json!(last.alternative_name());
        record
    }
}

fn figure((index, record): (usize, &Value)) -> Figure {
    let field = |key: &str| record[key].as_str().unwrap_or_default();
    let is_token = field("kind") == "token";
    let label = match (field("name"), field("text")) {
        (_, text) if is_token && !text.is_empty() => text.to_owned(),
        (name, _) if record["isOpen"] == false => format!("+ {name}"),
        (name, _) => name.to_owned(),
    };
    let class = if is_token { "terminal" } else { field("kind") };
    Figure {
        depth: number(record, "depth").unwrap_or(0),
        label,
        is_token,
        element: ("g", format!("class=\"{class}\" data-row=\"{index}\"")),
    }
}
