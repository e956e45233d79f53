//! Shows the two readings of ambiguous input as trees.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::open_nodes::{Child, OpenNodes};
use crate::engine::{Sink, Step, TableEngine};
use crate::error::Draft;
use crate::predict::{Ambiguity, Job};
use crate::tables::Symbol;

/// The most bytes of one tree, and of the text of a node that is not drawn. Matters of taste: both
/// trees together take about five lines of a terminal.
const MAX_DRAWN: usize = 240;
const MAX_TEXT: usize = 40;

/// Draws the nodes that close during the race. Earlier ones are the same in both readings.
struct Sketch<'a> {
    job: Job<'a>,
    /// Whether to say which of its rule's alternatives each node is.
    numbers_alternatives: bool,
    open: OpenNodes,
    /// For each of the open children, its drawing if it has one.
    drawings: Vec<Option<String>>,
    closed: Vec<(Child, String)>,
}

impl Sink for Sketch<'_> {
    fn mark(&self) -> u32 {
        self.open.mark()
    }

    fn token(&mut self, kind: u16, start: usize, end: usize) {
        self.open.token(kind, start, end);
        self.drawings.push(None);
    }

    fn close(&mut self, alternative: u16, mark: u32) {
        let inside = self.draw(mark as usize..self.drawings.len());
        let drawing = format!("({}{inside})", self.name(alternative));
        self.open.close(alternative, mark);
        self.drawings.truncate(mark as usize);
        self.drawings.push(Some(drawing.clone()));
        self.closed
            .extend(self.open.children.last().map(|&node| (node, drawing)));
    }
}

impl Sketch<'_> {
    fn name(&self, alternative: u16) -> String {
        let rules = self.job.tables.alternative_rules;
        let rule = rules[usize::from(alternative)];
        let name = self.job.tables.rule_names[usize::from(rule)];
        match self.numbers_alternatives {
            true => format!(
                "{name}#{}",
                usize::from(alternative) + 1 - rules.partition_point(|&earlier| earlier < rule)
            ),
            false => name.into(),
        }
    }

    /// Each with a space before it.
    fn draw(&self, children: impl Iterator<Item = usize>) -> String {
        let mut text = String::new();
        for index in children {
            let child = self.open.children[index];
            let source = &self.job.input[child.span()];
            let clipped = String::from_utf8_lossy(&source[..source.len().min(MAX_TEXT)]);
            let more = if source.len() > MAX_TEXT { "..." } else { "" };
            text += &match (&self.drawings[index], child.symbol) {
                (Some(drawing), _) => format!(" {drawing}"),
                (None, Symbol::Close(alternative)) => {
                    format!(" ({} \"{clipped}{more}\")", self.name(alternative))
                }
                (None, _) => format!(" \"{clipped}{more}\""),
            };
            if text.len() > MAX_DRAWN {
                let end = (0..=MAX_DRAWN).rfind(|&end| text.is_char_boundary(end));
                return format!("{}...", &text[..end.unwrap_or(0)]);
            }
        }
        text
    }

    /// The smallest node around `start..end`, or else the children that are in it.
    fn around(&self, start: u32, end: u32, is_shared: impl Fn(&Child) -> bool) -> String {
        let covers = |node: &Child| node.start <= start && end <= node.end;
        let mut covering = self.closed.iter().filter(|(node, _)| covers(node));
        let outermost_own = covering.clone().rfind(|(node, _)| !is_shared(node));
        if let Some((_, drawing)) = outermost_own.or_else(|| covering.next()) {
            return drawing.clone();
        }
        let children = &self.open.children;
        let inside = (0..children.len())
            .filter(|&index| start <= children[index].start && children[index].end <= end);
        self.draw(inside).trim_start().into()
    }
}

/// The error for `engine`, which has halted with `open` and `marks` for its open nodes.
pub fn describe(
    engine: &TableEngine<'_>,
    open: &OpenNodes,
    marks: &[u32],
    ambiguity: &Ambiguity,
) -> Draft {
    let key = |node: &Child| match node.symbol {
        Symbol::Close(alternative) => (node.start, node.end, alternative),
        _ => (0, 0, 0),
    };
    let at = engine.reader.state.offset;
    let mut shown = (at..at, [String::new(), String::new()]);
    for numbers_alternatives in [false, true] {
        let sketches = [0, 1].map(|reading| {
            sketch(
                engine,
                open,
                marks,
                ambiguity,
                reading,
                numbers_alternatives,
            )
        });
        let keys = sketches.each_ref().map(|sketch| {
            let mut keys: Vec<_> = sketch.closed.iter().map(|(node, _)| key(node)).collect();
            keys.sort_unstable();
            keys
        });
        let is_shared = |node: &Child| {
            keys.iter()
                .all(|keys| keys.binary_search(&key(node)).is_ok())
        };
        let nodes = sketches
            .iter()
            .flat_map(|sketch| &sketch.closed)
            .map(|(node, _)| node);
        // Readings that differ only in where an empty node hangs have all their nodes in common.
        let has_own_nodes = !nodes.clone().all(is_shared);
        let differing = nodes.filter(|node| !has_own_nodes || !is_shared(node));
        let start = differing.clone().map(|node| node.start).min().unwrap_or(at);
        let end = differing.map(|node| node.end).max().unwrap_or(at);
        let trees = sketches
            .each_ref()
            .map(|sketch| sketch.around(start, end, |node| has_own_nodes && is_shared(node)));
        shown = (start..end, trees);
        if shown.1[0] != shown.1[1] {
            break;
        }
    }
    let (span, trees) = shown;
    Draft::ambiguous(&engine.job, span.start as usize..span.end as usize, trees)
}

/// Runs a copy of `engine` through the race in one reading.
fn sketch<'a>(
    engine: &TableEngine<'a>,
    open: &OpenNodes,
    marks: &[u32],
    ambiguity: &Ambiguity,
    reading: usize,
    numbers_alternatives: bool,
) -> Sketch<'a> {
    let mut copy = engine.fork();
    copy.marks = marks.to_vec();
    copy.predictor.replay = ambiguity.readings[reading].clone();
    let drawings = alloc::vec![None; open.children.len()];
    let mut sketch = Sketch {
        job: copy.job,
        numbers_alternatives,
        open: open.clone(),
        drawings,
        closed: Vec::new(),
    };
    let mut step = Step::Marked;
    while !step.is_last()
        && (copy.reader.state != ambiguity.end
            || copy.stack.last().is_some_and(|top| top.is_marker()))
    {
        step = copy.step(&mut sketch);
    }
    sketch
}
