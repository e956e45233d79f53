//! How a result differs from what an example expects.

use clap::builder::styling::AnsiColor;

use crate::codegen::diagnostic::printable;
use crate::diff::{Change, changes, hunks};
use crate::style::{FAINT, Paint};

/// Lines of `old` begin with `-`, and those of `new` with `+`.
pub fn diff(old: &str, new: &str, paint: Paint) -> String {
    let changes = changes(&Vec::from_iter(old.lines()), &Vec::from_iter(new.lines()));
    let hunks = hunks(&changes);
    let (mut text, mut is_skipping) = (String::new(), false);
    for (at, &(change, line)) in changes.iter().enumerate() {
        let next = hunks.get(hunks.partition_point(|hunk| hunk.end <= at));
        let is_far = next.is_none_or(|hunk| at < hunk.start);
        let line = printable(line);
        let was_skipping = std::mem::replace(&mut is_skipping, is_far);
        text += &match change {
            _ if is_far && was_skipping => continue,
            _ if is_far => paint.on(FAINT, "  ..."),
            Change::Kept => format!("  {line}"),
            Change::Removed => paint.on(AnsiColor::Red.on_default(), format!("- {line}")),
            Change::Added => paint.on(AnsiColor::Green.on_default(), format!("+ {line}")),
        };
        text.push('\n');
    }
    text
}
