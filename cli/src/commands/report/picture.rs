//! A tree as a picture. Each subtree has a column of its own, so nothing overlaps.

use super::html::{CHARACTER, escaped};
use crate::codegen::diagnostic::{Sketch, SketchNode};
use crate::commands::derive::tree::{Part, Tree};
use crate::lexed::Lexed;
use crate::text::{clipped, width};
use crate::view::View;

/// A browser is slow to draw more, and nobody could read them.
const MAX_NODES: usize = 3000;
const MAX_LABEL: usize = 32;
const ROW: usize = 46;
const HALF_HEIGHT: usize = 11;
const GAP: usize = 10;

/// A node to draw. In a list of them, each comes before its children.
pub struct Figure {
    pub depth: usize,
    pub label: String,
    pub is_token: bool,
    /// The element around its box, and that element's attributes.
    pub element: (&'static str, String),
}

impl Figure {
    fn plain(depth: usize, label: String, is_token: bool) -> Self {
        let class = if is_token { "terminal" } else { "rule" };
        Self {
            depth,
            label,
            is_token,
            element: ("g", format!("class=\"{class}\"")),
        }
    }

    fn shown(&self) -> String {
        clipped(&self.label, MAX_LABEL)
    }

    fn width(&self) -> usize {
        width(&self.shown()) * CHARACTER + 14
    }

    fn y(&self) -> usize {
        self.depth * ROW + HALF_HEIGHT + GAP
    }
}

/// The room of a subtree.
#[derive(Clone, Default)]
struct Column {
    left: usize,
    span: usize,
    /// Of the subtree's root.
    centre: usize,
    children: Vec<usize>,
}

/// Each rule in it links to its diagram.
pub fn html(tree: &Tree, view: &View<'_>, lexed: &Lexed<'_>) -> String {
    let mut texts = (0..lexed.end()).map(|position| lexed.shown(position));
    let mut depth = 0;
    let figure = |part: &Part| match *part {
        Part::Enter(id) => {
            let rule = view.grammar.alternatives[id].rule;
            depth += 1;
            Some(Figure {
                element: ("a", format!("href=\"#rule-{}\"", rule.0)),
                ..Figure::plain(depth - 1, view.rule(rule.into()).to_owned(), false)
            })
        }
        Part::Token(_) => Some(Figure::plain(depth, texts.next().unwrap_or_default(), true)),
        Part::Leave => {
            depth -= 1;
            None
        }
    };
    draw(&Vec::from_iter(tree.0.iter().filter_map(figure)))
}

pub fn of_sketch(sketch: &Sketch) -> String {
    let figure = |node: &SketchNode| Figure::plain(node.depth, node.label.clone(), node.is_token);
    draw(&Vec::from_iter(sketch.iter().map(figure)))
}

fn lay_out(figures: &[Figure]) -> Vec<Column> {
    let (mut columns, mut open) = (vec![Column::default(); figures.len()], Vec::<usize>::new());
    for (node, figure) in figures.iter().enumerate() {
        open.truncate(figure.depth);
        if let Some(&parent) = open.last() {
            columns[parent].children.push(node);
        }
        open.push(node);
    }
    let below = |node: usize, columns: &[Column]| -> usize {
        let children = columns[node].children.iter();
        children.map(|&child| columns[child].span).sum()
    };
    // A node comes before its children, so the passes go up, down and up the tree.
    for (node, figure) in figures.iter().enumerate().rev() {
        columns[node].span = below(node, &columns).max(figure.width() + GAP);
    }
    for node in 0..figures.len() {
        let mut left = columns[node].left + (columns[node].span - below(node, &columns)) / 2;
        for child in columns[node].children.clone() {
            columns[child].left = left;
            left += columns[child].span;
        }
    }
    for (node, figure) in figures.iter().enumerate().rev() {
        let (
            Column {
                left,
                span,
                children,
                ..
            },
            half,
        ) = (&columns[node], figure.width() / 2);
        let ends = children.first().zip(children.last());
        let centre = ends.map_or(left + span / 2, |(&first, &last)| {
            columns[first].centre.midpoint(columns[last].centre)
        });
        columns[node].centre = centre.clamp(left + half, left + span - half);
    }
    columns
}

pub fn draw(figures: &[Figure]) -> String {
    if figures.len() > MAX_NODES {
        return format!(
            "<p>The tree has {} nodes, and a picture holds {MAX_NODES}. <code>llano parse</code> prints any tree.</p>",
            figures.len()
        );
    }
    let (columns, mut svg) = (lay_out(figures), String::new());
    for (figure, column) in figures.iter().zip(&columns) {
        let (x, y) = (column.centre, figure.y());
        for &child in &column.children {
            let (from, to) = (y + HALF_HEIGHT, figures[child].y() - HALF_HEIGHT);
            svg += &format!(
                "<path d=\"M{x} {from}V{}H{}V{to}\"/>",
                from.midpoint(to),
                columns[child].centre
            );
        }
        let (tag, attributes) = &figure.element;
        svg += &format!(
            "<{tag} {attributes}><rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"{}\"/><text x=\"{x}\" y=\"{}\">{}</text></{tag}>\n",
            x - figure.width() / 2,
            y - HALF_HEIGHT,
            figure.width(),
            2 * HALF_HEIGHT,
            if figure.is_token { HALF_HEIGHT } else { 3 },
            y + 4,
            escaped(&figure.shown()),
        );
    }
    let height = figures.iter().map(Figure::y).max().unwrap_or(0) + HALF_HEIGHT + GAP;
    format!(
        "<div class=\"wide\"><svg class=\"tree\" width=\"{}\" height=\"{height}\">{svg}</svg></div>\n",
        columns.first().map_or(0, |root| root.span)
    )
}
