//! What an example gives, as text: its tree or its errors.

use llano::{Event, Recovered};

use crate::text::width;

type Tree<'a> = llano::Tree<'a, llano::Grammar>;

/// A node that is no wider than this stands on one line.
const MAX_FLAT: usize = 80;
const MAX_INDENTED: usize = 48;

pub fn show(recovered: &Recovered<'_, llano::Grammar>) -> String {
    if recovered.errors.is_empty() {
        return indented(&recovered.tree);
    }
    let errors = recovered.errors.iter();
    let lines: Vec<_> = errors
        .map(|error| format!("error[{}] {error}", error.kind().code()))
        .collect();
    lines.join("\n")
}

/// A tree may be laid out in any way, and an error may leave out its message.
pub fn matches(recovered: &Recovered<'_, llano::Grammar>, expected: &str) -> bool {
    if recovered.errors.is_empty() {
        let rest = (recovered.tree.walk()).try_fold(expected, |rest, event| {
            let after = rest.trim_start().strip_prefix(&atom(event))?;
            let is_whole_name =
                after.starts_with(|c: char| c.is_whitespace() || "()\"".contains(c));
            (is_whole_name || !matches!(event, Event::Enter(_))).then_some(after)
        });
        return rest == Some("");
    }
    let actual = show(recovered);
    let expected = || expected.lines().map(str::trim);
    expected().count() == recovered.errors.len()
        && actual.lines().zip(expected()).all(|(actual, expected)| {
            let place = actual.split_once(": ").map(|(place, _)| place);
            actual.trim_end() == expected || place == Some(expected)
        })
}

fn atom(event: Event<'_, llano::Grammar, str>) -> String {
    match event {
        Event::Enter(node) => format!("({}", node.name()),
        Event::Token(node) => node.to_string(),
        Event::Leave(_) => ")".to_owned(),
    }
}

/// The width of each rule's node on one line, in the order of a walk.
fn flat_widths(tree: &Tree<'_>) -> Vec<usize> {
    let (mut widths, mut open, mut column) = (Vec::new(), Vec::new(), 0);
    for event in tree.walk() {
        if let Event::Enter(_) = event {
            open.push((widths.len(), column));
            widths.push(0);
        }
        column += width(&atom(event)) + 1;
        if let Event::Leave(_) = event
            && let Some((index, start)) = open.pop()
        {
            column -= 1;
            widths[index] = column - start - 1;
        }
    }
    widths
}

/// The children of a wide node get a line each. An only child stays on its parent's line, so
/// that a chain of tiers costs no indentation.
fn indented(tree: &Tree<'_>) -> String {
    let mut widths = flat_widths(tree).into_iter();
    let (mut text, mut depth) = (String::new(), 0_usize);
    let mut is_broken: Vec<bool> = Vec::new();
    for event in tree.walk() {
        match (event, is_broken.last()) {
            (Event::Leave(_), _) => depth -= usize::from(is_broken.pop() == Some(true)),
            (_, Some(true)) => text += &format!("\n{}", "  ".repeat(depth.min(MAX_INDENTED))),
            (_, Some(false)) => text.push(' '),
            (_, None) => {}
        }
        text += &atom(event);
        if let Event::Enter(node) = event {
            let breaks = widths.next() > Some(MAX_FLAT) && node.children().len() > 1;
            depth += usize::from(breaks);
            is_broken.push(breaks);
        }
    }
    text
}
