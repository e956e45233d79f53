//! Which nonterminals are written out where they are used, and which are called.

use crate::analysis::bnf::{Bnf, NonterminalId, Origin};
use crate::analysis::graph::without_nesting;
use crate::index::IndexVec;
use crate::lean::HashSet;

/// How much code to spend on speed. Each level adds to the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Helpers, and rules with one use, are written in place.
    Inline,
    /// One look at a token makes all the choices that lead down to it.
    Flatten,
    /// That look is taken before a call, so that a node of only tokens needs none.
    Peel,
}

pub fn inlined(bnf: &Bnf) -> IndexVec<NonterminalId, bool> {
    let uses = bnf.uses();
    let is_candidate =
        |(id, nonterminal): (NonterminalId, &crate::analysis::bnf::Nonterminal)| match nonterminal
            .origin
        {
            // It drops marks that its user opened, so no return state may lie between them.
            Origin::Rest => true,
            Origin::Ebnf | Origin::Tail | Origin::Guard | Origin::Condition(_) => true,
            // The first item of a list and the later ones are one use, since the same follows both.
            _ => {
                !bnf.starts.contains(&id)
                    && uses[id]
                        .iter()
                        .map(|&item| bnf.after(item))
                        .collect::<HashSet<_>>()
                        .len()
                        == 1
            }
        };
    without_nesting(bnf, bnf.nonterminals.entries().map(is_candidate).collect())
}
