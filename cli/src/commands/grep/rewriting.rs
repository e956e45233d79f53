//! The new text of a file, and saving it so that nothing is lost.

use std::path::Path;

use llano::RewriteError;

use super::query::{Match, Query, Tree};
use crate::input::{Encoding, Input};
use crate::problem::{Problem, code};
use crate::save;
use crate::text::clipped;

/// How much of a capture a message quotes.
const QUOTED_COLUMNS: usize = 60;

fn left_alone(input: &Input, reason: &str) -> Problem {
    let message = format!("this file is left alone: {reason}");
    Problem::new(code::NOT_REWRITTEN, &input.name, message)
}

pub fn rewritten(
    query: &Query,
    input: &Input,
    tree: &Tree<'_>,
    matches: &[Match<'_>],
    template: &str,
) -> Result<Vec<u8>, Problem> {
    if !template.is_ascii() && str::from_utf8(&input.bytes).is_err() {
        let problem = left_alone(input, "it is not UTF-8, and the template is not ASCII");
        return Err(
            problem.help("write the template's other characters as escapes of the language")
        );
    }
    query.pattern.rewrite_bytes(tree, matches, template).map_err(|error| {
        let quote = |span: &std::ops::Range<usize>| {
            let text = input.text(span.clone());
            clipped(&Vec::from_iter(text.split_whitespace()).join(" "), QUOTED_COLUMNS)
        };
        let (span, reason, help) = match &error {
            RewriteError::CaptureRegroups(span) => (
                Some(span),
                format!("the capture `{}` would group differently in the template", quote(span)),
                "put brackets around the hole in the template, or leave such captures out with `--where-not`",
            ),
            RewriteError::ReplacementRegroups(span) => (
                Some(span),
                format!("what replaces `{}` would group differently with the text around it", quote(span)),
                "put brackets around the template, or leave such matches out with `--not-inside`",
            ),
            RewriteError::Syntax(span, _) => (
                Some(span),
                error.to_string(),
                "correct the template, or leave out the matches where it does not fit",
            ),
            RewriteError::BrokenInput => (None, error.to_string(), "`llano parse` shows the errors"),
            _ => (None, error.to_string(), "use each hole once, or leave out nested matches with `--not-inside`"),
        };
        let problem = left_alone(input, &reason).help(help);
        Problem {
            place: span.map(|span| input.place(span.start)),
            ..problem
        }
    })
}

/// Replaces the file, unless someone has saved it since it was read as `input`.
pub fn save(path: &Path, input: &Input, encoding: Encoding, new: &[u8]) -> Result<(), Problem> {
    let is_unchanged =
        || std::fs::read(path).is_ok_and(|now| now == *encoding.encode(&input.bytes));
    // What is no regular file cannot be read twice, and `replace` says so.
    if path.is_file() && !is_unchanged() {
        let problem = left_alone(input, "it has changed since it was read");
        return Err(problem.help("run the command again"));
    }
    save::replace(path, &encoding.encode(new))
}
