//! A tree as a picture. Each subtree has a column of its own, so nothing overlaps.

use super::html::{CHARACTER, escaped};
use crate::commands::derive::tree::{Part, Tree};
use crate::lexed::Lexed;
use crate::text::{clipped, width};
use crate::view::View;

const MAX_NODES: usize = 3000;
const MAX_LABEL: usize = 24;
const ROW: usize = 46;
const HALF_HEIGHT: usize = 11;
const GAP: usize = 10;

#[derive(Default)]
struct Shape {
    label: String,
    /// The width of its subtree's column, and where that begins.
    span: usize,
    left: usize,
    centre: usize,
    depth: usize,
}

impl Shape {
    fn width(&self) -> usize {
        width(&self.label) * CHARACTER + 14
    }

    fn y(&self) -> usize {
        self.depth * ROW + HALF_HEIGHT + GAP
    }
}

pub fn html(tree: &Tree, view: &View<'_>, lexed: &Lexed<'_>) -> String {
    let nodes: Vec<_> = (0..tree.0.len())
        .filter(|&index| tree.0[index] != Part::Leave)
        .collect();
    if nodes.len() > MAX_NODES {
        return format!(
            "<p>The tree has {} nodes, and a picture holds {MAX_NODES}. <code>llano parse</code> prints any tree.</p>",
            nodes.len()
        );
    }
    let mut texts = (0..lexed.end()).map(|position| clipped(&lexed.shown(position), MAX_LABEL));
    let label = |part: &Part| match *part {
        Part::Enter(id) => view
            .rule(view.grammar.alternatives[id].rule.into())
            .to_owned(),
        Part::Token(_) => texts.next().unwrap_or_default(),
        Part::Leave => String::new(),
    };
    let mut shapes: Vec<_> = tree
        .0
        .iter()
        .map(label)
        .map(|label| Shape {
            label,
            ..Shape::default()
        })
        .collect();
    let children = tree.children();
    let below = |node: usize, shapes: &[Shape]| {
        children[node]
            .iter()
            .map(|child| shapes[child.0].span)
            .sum::<usize>()
    };
    // A node comes before its children, so the passes go up, down and up the tree.
    for &node in nodes.iter().rev() {
        shapes[node].span = below(node, &shapes).max(shapes[node].width() + GAP);
    }
    for &node in &nodes {
        let mut left = shapes[node].left + (shapes[node].span - below(node, &shapes)) / 2;
        for child in &children[node] {
            (shapes[child.0].left, shapes[child.0].depth) = (left, shapes[node].depth + 1);
            left += shapes[child.0].span;
        }
    }
    for &node in nodes.iter().rev() {
        let (left, span, half) = (
            shapes[node].left,
            shapes[node].span,
            shapes[node].width() / 2,
        );
        let ends = children[node].first().zip(children[node].last());
        let centre = ends.map_or(left + span / 2, |(first, last)| {
            shapes[first.0].centre.midpoint(shapes[last.0].centre)
        });
        shapes[node].centre = centre.clamp(left + half, left + span - half);
    }

    let mut svg = String::new();
    for &node in &nodes {
        let shape = &shapes[node];
        let (x, y) = (shape.centre, shape.y());
        for child in children[node].iter().map(|child| &shapes[child.0]) {
            let (from, to) = (y + HALF_HEIGHT, child.y() - HALF_HEIGHT);
            svg += &format!(
                "<path d=\"M{x} {from}V{}H{}V{to}\"/>",
                from.midpoint(to),
                child.centre
            );
        }
        let (open, corner, close) = match tree.0[node] {
            Part::Enter(id) => (
                format!(
                    "<a href=\"#rule-{}\">",
                    view.grammar.alternatives[id].rule.0
                ),
                3,
                "</a>",
            ),
            _ => ("<g class=\"terminal\">".to_owned(), HALF_HEIGHT, "</g>"),
        };
        svg += &format!(
            "{open}<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"{corner}\"/><text x=\"{x}\" y=\"{}\">{}</text>{close}\n",
            x - shape.width() / 2,
            y - HALF_HEIGHT,
            shape.width(),
            2 * HALF_HEIGHT,
            y + 4,
            escaped(&shape.label),
        );
    }
    let height = shapes.iter().map(Shape::y).max().unwrap_or(0) + HALF_HEIGHT + GAP;
    format!(
        "<div class=\"wide\"><svg class=\"tree\" width=\"{}\" height=\"{height}\">{svg}</svg></div>\n",
        shapes[0].span
    )
}
