//! A grammar as the table engine reads it. Generated code holds one as a static; the command line
//! fills one in memory. Tokens, nonterminals, productions and alternatives are numbers here.

use crate::lexer::Lexicon;

/// The token that stands for the end of the input.
pub const END: u16 = 0;
/// The token that stands for text which is no token.
pub const FAULT: u16 = 0x1FFF;

pub struct Tables {
    pub tokens: &'static [TokenInfo],
    /// The names of the written rules, which are the first nonterminals.
    pub rule_names: &'static [&'static str],
    /// For each written alternative, its rule.
    pub alternative_rules: &'static [u16],
    /// The right-hand sides, one after another, as [`Symbol::decode`] reads them.
    pub symbols: &'static [u32],
    /// Where each production begins in `symbols`, and where the last ends.
    pub production_starts: &'static [u32],
    /// The parse table. A number past the productions stands for one of the `decisions`.
    pub predict: &'static (dyn Fn(u16, u16) -> Option<u16> + Sync),
    /// For each further token, a production or another decision.
    pub decisions: &'static [&'static [(u16, u16)]],
    /// For each nonterminal, what stands in for it when the input lacks it: its shortest
    /// production, or `MISSING_RULE` plus a rule.
    pub completions: &'static [u32],
    /// Rules by the tokens that they begin with, the largest first, for shortening messages.
    pub summaries: &'static [(&'static str, &'static [u16])],
    pub lexicon: &'static Lexicon,
}

pub const MISSING_RULE: u32 = 1 << 16;

pub struct TokenInfo {
    /// As the grammar spells it.
    pub name: &'static str,
    /// As messages spell it.
    pub label: &'static str,
    /// The name that a soft keyword may stand for; for other tokens, the token itself.
    pub stands_for: u16,
    pub shape: Shape,
}

/// What error messages need to know of a token's place in the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Its text varies.
    Named,
    Word,
    Punctuation,
    /// A word that ends a construct, as `end` does.
    ClosingWord,
    /// A bracket that closes this token.
    Closes(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(u16),
    Nonterminal(u16),
    /// Pushes a mark at the present end of the output.
    Open,
    /// Makes a node of this alternative from everything since the top mark.
    Close(u16),
    /// Drops the top mark.
    Pop,
}

impl Symbol {
    /// The kind is in the low three bits, and the number above them.
    pub fn decode(code: u32) -> Self {
        let number = (code >> 3) as u16;
        match code & 7 {
            0 => Self::Token(number),
            1 => Self::Nonterminal(number),
            2 => Self::Close(number),
            3 => Self::Open,
            _ => Self::Pop,
        }
    }

    pub fn is_marker(self) -> bool {
        !matches!(self, Self::Token(_) | Self::Nonterminal(_))
    }
}

impl Tables {
    /// A production's symbols, last first, as they go on a stack.
    pub(crate) fn stacked(&self, production: u16) -> impl Iterator<Item = Symbol> + use<> {
        let starts = &self.production_starts[usize::from(production)..];
        self.symbols[starts[0] as usize..starts[1] as usize]
            .iter()
            .rev()
            .map(|&code| Symbol::decode(code))
    }

    /// The decision that a cell's entry stands for, if it is no production.
    pub(crate) fn decision(&self, entry: u16) -> Option<&'static [(u16, u16)]> {
        self.decisions
            .get(usize::from(entry).checked_sub(self.production_starts.len() - 1)?)
            .copied()
    }

    /// Follows a cell's entry to a production. `ahead(1)` is the token after the next.
    pub(crate) fn resolve(
        &self,
        mut entry: u16,
        mut ahead: impl FnMut(usize) -> u16,
    ) -> Option<u16> {
        let mut distance = 0;
        while let Some(decision) = self.decision(entry) {
            distance += 1;
            let token = ahead(distance);
            entry = decision.iter().find(|(next, _)| *next == token)?.1;
        }
        Some(entry)
    }

    /// Whether `found` can stand where a rule has `wanted`.
    #[inline]
    pub fn fits(&self, found: u16, wanted: u16) -> bool {
        found == wanted
            || self
                .tokens
                .get(usize::from(found))
                .is_some_and(|token| token.stands_for == wanted)
    }

    pub(crate) fn token(&self, token: u16) -> &'static TokenInfo {
        const NO_TOKEN: TokenInfo = TokenInfo {
            name: "error",
            label: "text that is no token",
            stands_for: FAULT,
            shape: Shape::Named,
        };
        self.tokens.get(usize::from(token)).unwrap_or(&NO_TOKEN)
    }
}
