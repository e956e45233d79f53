//! Rewrites a grammar into one that a predictive parser can run, keeping the markers in order.

mod event_sets;
mod extent;
mod factor;
mod grouping;
mod left_corner;
mod operands;
mod operators;
mod precedence;
mod ranks;
mod suffix;

pub use event_sets::Reach;
pub use factor::factor;
pub use left_corner::remove_left_recursion;
pub use precedence::{Ranked, Settled, Verdict};

use crate::grammar::RuleId;
use crate::lean::SortedSet;

/// The most productions that a grammar may have after rewriting. They share 16 bits with the
/// decisions, and this leaves those a quarter.
pub const MAX_PRODUCTIONS: usize = 50_000;

/// Rewriting `rule` made the grammar too large.
#[derive(Clone, Copy, Debug)]
pub struct TooManyProductions {
    pub rule: RuleId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rewrite {
    Precedence,
    LeftRecursion,
    /// Alternatives began with the same symbols.
    CommonPrefix,
    /// Alternatives began alike once their leading rules, options or repetitions were spelled out.
    HiddenPrefix,
}

/// What was done to which written rule.
pub type Steps = SortedSet<(Rewrite, RuleId)>;
