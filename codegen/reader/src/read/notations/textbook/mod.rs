//! Textbook notation, where only `|` is special: `E → E + T | T`.

mod doubts;
mod lower;

use super::{FrontEnd, Lowering, statements};
use crate::lean::HashSet;
use crate::read::syntax::{Kind, Outline};

pub(super) const FRONT_END: FrontEnd = FrontEnd {
    title: "textbook",
    extensions: &[],
    entry: Kind::textbook_file,
    lowering: Lowering::Alone(|tree, _, report| {
        let outline = Outline::new(tree);
        doubts::warn(&outline, report);
        let bare = outline.rules.iter().filter(|rule| !rule.is_bracketed());
        let names: HashSet<_> = bare.map(|rule| &*rule.name).collect();
        statements::lower_with_bars(&outline, report, |rule, report| {
            match lower::branches(rule, &names, report) {
                Ok(branches) => (branches, None),
                Err(error) => (Vec::new(), Some(error)),
            }
        })
    }),
};
