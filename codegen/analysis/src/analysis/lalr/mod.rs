//! `%lalr`: the sentences and the trees of the parser that bison would make.
//!
//! Bison settles a conflict in a state of its automaton, so one rule may behave differently from
//! place to place. This builds that automaton, settles it, and turns it into a grammar again. No
//! ambiguity is left in that grammar, and the later passes treat it like any other.

#[cfg(feature = "lalr")]
mod automaton;
#[cfg(feature = "lalr")]
mod copies;
#[cfg(feature = "lalr")]
mod losses;
#[cfg(feature = "lalr")]
mod resolve;

#[cfg(feature = "lalr")]
pub use resolve::resolve;

use super::Analysis;
use super::bnf::{Bnf, Origin};
use super::rewrite::{Rewrite, Settled};
#[cfg(not(feature = "lalr"))]
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

pub struct Resolved {
    /// It has no precedence left to apply, and no ambiguity to search for.
    pub grammar: Grammar,
    pub bnf: Bnf,
    settled: Settled,
}

impl Resolved {
    /// Makes an analysis of [`Self::bnf`] one of the grammar as written.
    pub fn complete(&self, mut analysis: Analysis, plain: Bnf) -> Analysis {
        let copies = (self.bnf.nonterminals.iter()).filter(|own| own.origin == Origin::Restricted);
        (analysis.steps).extend(copies.map(|copy| (Rewrite::Precedence, copy.rule)));
        let settled = Settled {
            by_greed_of: analysis.settled.by_greed_of,
            ..self.settled.clone()
        };
        Analysis {
            plain,
            settled,
            ..analysis
        }
    }
}

#[cfg(not(feature = "lalr"))]
pub fn resolve(
    _: &Grammar,
    _: &Bnf,
    directive: crate::source::Span,
    _: &mut Vec<Diagnostic>,
) -> Result<Resolved, Box<Diagnostic>> {
    Err(Box::new(Diagnostic::missing_feature(
        directive, "`%lalr`", "yacc",
    )))
}
