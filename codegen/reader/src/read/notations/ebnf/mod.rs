//! EBNF, in the variants of ISO, Wirth, the W3C and most manuals: `list = item { "," item } .`

mod bare;
mod doubts;
mod leaves;
mod lower;
mod mistakes;
mod repetition;

use super::{FrontEnd, Lowering, statements};
use crate::read::syntax::{Kind, Outline};

pub(super) const FRONT_END: FrontEnd = FrontEnd {
    title: "EBNF",
    extensions: &["wsn", "isoebnf", "iso-ebnf"],
    entry: Kind::ebnf_file,
    lowering: Lowering::Alone(|tree, style, report| {
        let outline = Outline::new(tree);
        let mut file = lower::File::new(&outline, style);
        doubts::warn(&outline, file.braces_only_group, report);
        if let Some(bare) = &file.bare {
            bare.warn(&outline, report);
        }
        statements::lower_with_bars(&outline, report, |rule, report| {
            match file.branches(rule, report) {
                Ok(branches) => (branches, None),
                Err(error) => (mistakes::salvage(rule, &error), Some(error)),
            }
        })
    }),
};
