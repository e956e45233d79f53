//! A nonterminal's transition diagram: a path from the start state to the final one for each
//! production that the parser runs.

use super::html::{CHARACTER, escaped};
use crate::codegen::analysis::bnf::{NonterminalId, Symbol};
use crate::text::width;
use crate::view::View;

const RADIUS: usize = 11;
const ROW: usize = 40;
/// The centre of the start state is this far from the top and from the left.
const MARGIN: usize = 26;
/// The room in which a path bends between its row and the first.
const BEND: usize = 44;

struct Edge<'a> {
    label: &'a str,
    target: Option<NonterminalId>,
}

impl Edge<'_> {
    /// From the centre of one state to that of the next.
    fn length(&self) -> usize {
        width(self.label) * CHARACTER + 2 * RADIUS + 26
    }

    fn label(&self, x: usize, y: usize) -> String {
        let text = format!(
            "<text x=\"{x}\" y=\"{}\">{}</text>",
            y - 7,
            escaped(self.label)
        );
        match self.target {
            Some(id) => format!("<a href=\"#machine-{}\">{text}</a>", id.0),
            None => text,
        }
    }
}

fn edges<'a>(view: &'a View<'_>, symbols: &[Symbol]) -> Vec<Edge<'a>> {
    let edge = |&symbol: &Symbol| {
        Some(Edge {
            label: view.symbol(symbol)?,
            target: symbol.nonterminal(),
        })
    };
    let mut edges: Vec<_> = symbols.iter().filter_map(edge).collect();
    if edges.is_empty() {
        edges.push(Edge {
            label: "ε",
            target: None,
        });
    }
    edges
}

fn state(number: usize, x: usize, y: usize) -> String {
    format!(
        "<circle cx=\"{x}\" cy=\"{y}\" r=\"{RADIUS}\"/><text class=\"state\" x=\"{x}\" y=\"{}\">{number}</text>",
        y + 4
    )
}

pub fn html(view: &View<'_>, id: NonterminalId) -> String {
    let paths: Vec<_> = view
        .bnf
        .productions_of(id)
        .map(|production| edges(view, &production.symbols))
        .collect();
    let longest = paths
        .iter()
        .map(|edges| edges.iter().map(Edge::length).sum::<usize>())
        .max()
        .unwrap_or(0);
    let bend = if paths.len() > 1 { BEND } else { 0 };
    let (left, right) = (MARGIN + bend, MARGIN + bend + longest);
    let last = right + bend;
    let (mut shapes, mut states) = (state(0, MARGIN, MARGIN), 1);
    for (row, edges) in paths.iter().enumerate() {
        let (mut x, y) = (left, MARGIN + row * ROW);
        let mut path = match row {
            0 => format!("M{} {y}", MARGIN + RADIUS),
            _ => format!("M{MARGIN} {}V{}q0 16 16 16", MARGIN + RADIUS, y - 16),
        };
        for (index, edge) in edges.iter().enumerate() {
            shapes += &edge.label(x + edge.length() / 2, y);
            x += edge.length();
            if index + 1 < edges.len() {
                shapes += &format!("<path d=\"{path}H{}\"/>{}", x - RADIUS, state(states, x, y));
                states += 1;
                path = format!("M{} {y}", x + RADIUS);
            }
        }
        shapes += &match row {
            0 => format!("<path d=\"{path}H{}\"/>", last - RADIUS - 3),
            _ => format!(
                "<path d=\"{path}H{}q16 0 16 -16V{}\"/>",
                last - 16,
                MARGIN + RADIUS + 3
            ),
        };
    }
    shapes += &format!(
        "<circle cx=\"{last}\" cy=\"{MARGIN}\" r=\"{}\"/>{}",
        RADIUS + 3,
        state(states, last, MARGIN)
    );
    format!(
        "<figure id=\"machine-{}\" class=\"wide\"><figcaption>{}</figcaption><svg class=\"machine\" width=\"{}\" height=\"{}\">{shapes}</svg></figure>\n",
        id.0,
        escaped(view.rule(id)),
        last + MARGIN,
        paths.len() * ROW + 4,
    )
}
