//! The layout of consecutive directives of one family, as a table.
//!
//! ```text
//! %token NAME    /[a-z]+/ as "a name"
//! %skip  COMMENT /#.*/    as "a comment"
//! ```

use super::lines::{Line, Word};
use super::row::{Row, align_tails, spaced};
use crate::codegen::read::Node;
use crate::text::{padded, width};

/// Directives of one family share their columns.
pub fn family(directive: Node<'_>) -> &str {
    match directive.tokens().next().map_or("", Node::text) {
        "%skip" | "%reject" => "%token",
        "%right" | "%nonassoc" | "%precedence" => "%left",
        name => name,
    }
}

pub fn rows(family: &str, lines: &[&Line<'_>]) -> Vec<Row> {
    let is_table = matches!(family, "%token" | "%display");
    let cells: Vec<_> = lines.iter().map(|line| cells(line, is_table)).collect();
    let column = |index: usize| {
        let widths = cells.iter().map(|cells| width(&cells[index]));
        widths.max().unwrap_or(0)
    };
    let (first, second) = (column(0), column(1));
    let row = |([directive, name, rest, tail], line): (&[String; 4], &&Line<'_>)| {
        let name = match name.is_empty() {
            true => String::new(),
            false => padded(name, second) + " ",
        };
        let text = format!("{} {name}{rest}", padded(directive, first));
        Row {
            text: text.trim_end_matches(' ').to_owned(),
            tail: tail.clone(),
            comment: spaced(line.code_and_comment().1),
        }
    };
    let mut rows: Vec<_> = cells.iter().zip(lines).map(row).collect();
    align_tails(&mut rows);
    rows
}

/// The directive, the name that it declares, the rest, and its description.
fn cells(line: &Line<'_>, is_table: bool) -> [String; 4] {
    let (code, _) = line.code_and_comment();
    let (directive, arguments) = code.split_at(code.len().min(1));
    let is_name = |word: &Word<'_>| word.node.name().is_some() && word.text() != "as";
    let has_name = is_table
        && matches!(arguments, [name, next, ..] if is_name(name) && !is_name(next) && next.is_spaced);
    let (name, rest) = arguments.split_at(usize::from(has_name));
    let description = rest.iter().position(|word| word.text() == "as");
    let (rest, tail) = rest.split_at(description.filter(|_| is_table).unwrap_or(rest.len()));
    [directive, name, rest, tail].map(spaced)
}
