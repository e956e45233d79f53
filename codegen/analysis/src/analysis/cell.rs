//! What a cell of the parse table holds.

use super::bnf::ProductionId;
use crate::grammar::RuleId;
use crate::index::id;
use crate::lean::SortedMap;
use crate::token_set::TokenSet;

id!(DecisionId);
id!(
    /// A state of a lookahead automaton.
    StateId
);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    Predict(ProductionId),
    /// Further tokens decide.
    Look(DecisionId),
    /// Nothing chooses between these, and the grammar is refused.
    Conflict(Vec<ProductionId>),
}

/// A *crowded* cell: one with several productions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decision {
    /// In the order of preference.
    pub candidates: Vec<ProductionId>,
    pub policy: Policy,
    /// Where the cell's own token leads.
    pub start: Target,
    /// What to try before a race: an automaton that skips brackets, from before that token.
    pub skipping: Target,
    /// `start` and `skipping` in the automata for guessing, if the choice can be guessed.
    pub guess: Option<[Target; 2]>,
    pub rule: RuleId,
}

/// What happens if two candidates lead to a whole parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Policy {
    /// The input is ambiguous.
    Unique,
    /// The first wins, by `%ordered` or precedence.
    Ordered,
    /// The first wins, since it takes a `%greedy` token sooner within the same node.
    Greedy,
    /// There is one candidate, which applies if the condition of this number holds.
    Condition(u32),
}

impl Policy {
    pub fn is_condition(self) -> bool {
        matches!(self, Self::Condition(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    Production(ProductionId),
    /// The token after this one decides.
    State(StateId),
    /// The parser follows all candidates at run time.
    Race,
}

/// The edges of a state. A token on none of them is a syntax error.
pub type State = Vec<(TokenSet, Target)>;

/// How far an automaton looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// At most so many tokens, the cell's own included.
    Tokens(usize),
    /// It loops, and always decides in the end.
    Unbounded,
    /// On some tokens it leaves the choice to a race.
    Raced,
}

/// The tokens of one row that have the same candidates.
pub type Groups = SortedMap<Candidates, TokenSet>;

/// The productions that a token predicts, before any lookahead.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Candidates {
    /// In the order of preference.
    pub productions: Vec<ProductionId>,
    pub policy: Policy,
}
