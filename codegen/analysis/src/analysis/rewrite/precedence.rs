//! The levels of productions and tokens, and what yacc makes of two of them.

use super::operators::Split;
use crate::analysis::bnf::{Production, Symbol};
use crate::grammar::{AltId, Associativity, Grammar, LevelId, TokenId};
use crate::lean::SortedSet;
use crate::token_set::TokenSet;

/// The declarations that have settled something.
#[derive(Clone, Debug, Default)]
pub struct Settled {
    pub by_level_of: TokenSet,
    pub by_prec_of: SortedSet<AltId>,
    pub by_greed_of: TokenSet,
}

/// A precedence level, and the declaration that it comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ranked {
    pub level: LevelId,
    source: Source,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Source {
    Tokens(TokenSet),
    Prec(AltId),
}

/// What happens when a finished production meets a token that could also extend its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Shift,
    Reduce,
    Error,
}

impl Ranked {
    pub fn of_token(grammar: &Grammar, token: TokenId) -> Option<Self> {
        let (level, _) = grammar.tokens[token].level?;
        Some(Self {
            level,
            source: Source::Tokens(TokenSet::from_iter([token])),
        })
    }

    pub fn of_prec(grammar: &Grammar, alternative: AltId) -> Option<Self> {
        let (level, _) = grammar.alternatives[alternative].precedence?;
        Some(Self {
            level,
            source: Source::Prec(alternative),
        })
    }

    /// A written production has the level of its `%prec`, or else of its last operator.
    pub fn of_production(
        grammar: &Grammar,
        split: &Split,
        production: &Production,
    ) -> Option<Self> {
        let of_symbol = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => Self::of_token(grammar, token),
            Symbol::Nonterminal(id) => {
                let tokens = split.operators.get(&id)?;
                let level = tokens
                    .iter()
                    .find_map(|token| grammar.tokens[token].level)?
                    .0;
                Some(Self {
                    level,
                    source: Source::Tokens(tokens.clone()),
                })
            }
            _ => None,
        };
        Self::of_prec(grammar, production.alternative()?)
            .or_else(|| production.symbols.iter().rev().find_map(of_symbol))
    }

    /// The verdict for a pending production of this level and a `next` token.
    pub fn against(&self, next: &Self, grammar: &Grammar, settled: &mut Settled) -> Verdict {
        for source in [&self.source, &next.source] {
            match source {
                Source::Tokens(tokens) => settled.by_level_of.add_all(tokens),
                Source::Prec(alternative) => settled.by_prec_of.insert(*alternative),
            };
        }
        match (
            next.level.cmp(&self.level),
            grammar.levels[self.level].associativity,
        ) {
            (std::cmp::Ordering::Greater, _)
            | (std::cmp::Ordering::Equal, Associativity::Right | Associativity::Unset) => {
                Verdict::Shift
            }
            (std::cmp::Ordering::Less, _) | (std::cmp::Ordering::Equal, Associativity::Left) => {
                Verdict::Reduce
            }
            (std::cmp::Ordering::Equal, Associativity::None) => Verdict::Error,
        }
    }
}
