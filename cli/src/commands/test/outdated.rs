//! Stored errors that are still true, though this release says them otherwise.
//!
//! The words of a message and the repair that recovery picks may change in any release, and an
//! upgrade must not fail a user's examples for that. For `f(a,,b)`, "missing a name" and
//! "unexpected `,`" at the same place are one error.

use llano::__private::command::token_label;
use llano::{ColumnUnit, Error, ErrorKind, Grammar, LineColumn, Recovered, Tree};

/// A line such as "error[P002] 1:4: missing `)`".
struct Stored<'a> {
    code: &'a str,
    offset: usize,
    message: Option<&'a str>,
}

/// Whether each of the present errors is among the `stored` ones, and the first is the first.
/// The other stored ones are those that a worse repair has caused.
pub fn is_still_true(grammar: &Grammar, recovered: &Recovered<'_, Grammar>, stored: &str) -> bool {
    let lines = stored
        .lines()
        .map(|line| read(line.trim(), &recovered.tree));
    let Some(stored) = lines.collect::<Option<Vec<_>>>() else {
        return false;
    };
    let describes = |stored: &Stored<'_>, error| stored.describes(grammar, &recovered.tree, error);
    let ([first, rest @ ..], [first_error, errors @ ..]) = (&stored[..], &recovered.errors[..])
    else {
        return false;
    };
    let mut rest = rest.iter();
    (stored.len() == recovered.errors.len() || stored.is_sorted_by(|a, b| a.offset < b.offset))
        && describes(first, first_error)
        && (errors.iter()).all(|error| rest.any(|stored| describes(stored, error)))
}

fn read<'a>(line: &'a str, tree: &Tree<'_, Grammar>) -> Option<Stored<'a>> {
    let (code, rest) = line.strip_prefix("error[")?.split_once("] ")?;
    let (place, message) = match rest.split_once(": ") {
        Some((place, message)) => (place, Some(message)),
        None => (rest, None),
    };
    let (line, column) = place.split_once(':')?;
    let (line, column) = (line.parse().ok()?, column.parse().ok()?);
    let place = LineColumn { line, column };
    let offset = tree.offset_at(place, ColumnUnit::Char)?;
    (tree.line_column(offset, ColumnUnit::Char) == place).then_some(Stored {
        code,
        offset,
        message,
    })
}

impl Stored<'_> {
    fn describes(
        &self,
        grammar: &Grammar,
        tree: &Tree<'_, Grammar>,
        error: &Error<Grammar>,
    ) -> bool {
        let [unexpected, missing] =
            [ErrorKind::Unexpected, ErrorKind::Missing].map(ErrorKind::code);
        let (code, offset) = (error.kind().code(), error.span().start);
        let is_by_repair = |code| code == unexpected || code == missing;
        // What is missing at the end of a line may be shown there, or at the next token.
        let is_across_line_end = match self.offset < offset {
            true => self.code == missing && is_line_break(tree, self.offset, offset),
            false => code == missing && is_line_break(tree, offset, self.offset),
        };
        let is_true = |message: &str| match message.strip_prefix("missing ") {
            Some(label) => {
                let mut expected = error.expected();
                self.code == missing && expected.any(|token| token_label(grammar, token) == label)
            }
            None => self.code != missing && names_text(message, &tree.source()[self.offset..]),
        };
        (self.code == code || (is_by_repair(self.code) && is_by_repair(code)))
            && (self.offset == offset || is_across_line_end)
            && (self.message).is_none_or(|message| message == error.message() || is_true(message))
    }
}

/// Whether the text between these offsets has a line end and no token.
fn is_line_break(tree: &Tree<'_, Grammar>, start: usize, end: usize) -> bool {
    let is_written = |at| {
        (tree.token_at(at))
            .is_some_and(|token| token.span().contains(&at) && !token.text().trim().is_empty())
    };
    tree.source()[start..end].contains(['\n', '\r']) && !(start..end).any(is_written)
}

/// Whether `message` calls unexpected what `rest` begins with.
fn names_text(message: &str, rest: &str) -> bool {
    let Some(found) = message.strip_prefix("unexpected ") else {
        return false;
    };
    match found
        .strip_prefix("keyword ")
        .unwrap_or(found)
        .strip_prefix('`')
    {
        // An escape or a cut stands for text that is not there as it is.
        Some(quoted) => {
            let plain = quoted.split(['`', '\\']).next().unwrap_or_default();
            rest.starts_with(plain.strip_suffix("...").unwrap_or(plain))
        }
        None if found.starts_with("end of input") => rest.trim().is_empty(),
        // A line end or an indentation, which is called by its name.
        None => true,
    }
}
