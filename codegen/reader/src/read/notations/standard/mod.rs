//! The notation of language standards: a name and a colon, and then one alternative a line.

mod lower;
mod symbols;

use super::{FrontEnd, Lowering, statements};
use crate::read::syntax::{Kind, Outline};

pub(super) const FRONT_END: FrontEnd = FrontEnd {
    title: "standard",
    extensions: &[],
    entry: Kind::standard_file,
    lowering: Lowering::Alone(|tree, _, report| {
        let outline = Outline::new(tree);
        let symbols = symbols::Symbols::new(&outline);
        statements::lower(&outline, report, |rule, report| {
            match lower::branches(rule, &symbols, report) {
                Ok(branches) => (branches, None),
                Err(error) => (Vec::new(), Some(error)),
            }
        })
    }),
};
