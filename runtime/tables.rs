//! A grammar as the table engine reads it. Generated code holds one as a static; the command line
//! fills one in memory. Tokens, nonterminals, productions and alternatives are numbers here.

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::lexer::{ContextRules, Lexicon};
pub use crate::lexer::{END, FAULT};

pub struct Tables {
    pub tokens: &'static [TokenInfo],
    /// The names of the written rules, which are the first nonterminals.
    pub rule_names: &'static [&'static str],
    /// For each written alternative, its rule.
    pub alternative_rules: &'static [u16],
    /// The written rules that can begin with themselves, in order.
    pub left_recursive: &'static [u16],
    /// The right-hand sides, one after another, as [`Symbol::decode`] reads them.
    pub symbols: &'static [u32],
    /// Where each production begins in `symbols`, and where the last ends.
    pub production_starts: &'static [u32],
    /// The right-hand sides again, without markers, as lists that share their ends: a symbol and
    /// the next link. Link 0 is the empty list. A race knows a place in a rule by its link.
    pub links: &'static [[u32; 2]],
    pub production_links: &'static [u32],
    /// The parse table, as [`Tables::predict`] reads it. For each nonterminal: where its shape
    /// begins in `shapes`, and where its distinct entries begin in `entries`.
    pub rows: &'static [[u32; 2]],
    /// A shape has a byte for each token: zero, or which entry it has, from 1. In a `WIDE` one, the
    /// high bytes follow.
    pub shapes: &'static [u8],
    pub entries: &'static [u16],
    /// The same table as a perfect hash, for the engine that promises to run that.
    pub hashed: Option<fn(u16, u16) -> Option<u16>>,
    /// The nonterminal and the token of each cell that `%nonassoc` has emptied, in order.
    pub unchained: &'static [[u16; 2]],
    /// The cells that one token does not settle, as [`Tables::decision`] reads them.
    pub decisions: &'static [[u32; 5]],
    pub candidates: &'static [u16],
    /// If the grammar's choices can be guessed: for each decision, its two automata again. These
    /// lead to the first candidate that they have not ruled out. `Fail` says not to guess.
    pub guesses: &'static [[u32; 2]],
    /// The lookahead automata. A state is a heading and a run of edges. The heading has its shape,
    /// or `NO_SHAPE`, and the first production that it leads to. An edge has a place in
    /// `token_sets` and a `Target`; the last has set 0, which holds every token. A shape saves
    /// the search: it says which edge each token takes.
    pub lookahead: &'static [[u32; 2]],
    /// Sets of tokens, as bits.
    pub token_sets: &'static [u64],
    /// The opening and the closing token of each pair that lookahead can skip.
    pub brackets: &'static [[u16; 2]],
    /// Whether any decision has the policy `SameLine`.
    pub has_line_guards: bool,
    /// For each nonterminal, what stands in for it when the input lacks it: its shortest
    /// production, or `MISSING_RULE` plus a rule.
    pub completions: &'static [u32],
    /// Rules by the tokens that they begin with, the largest first, for shortening messages.
    pub summaries: &'static [(&'static str, &'static [u16])],
    pub lexicon: &'static Lexicon,
    pub context: Option<&'static dyn ContextRules>,
}

pub const MISSING_RULE: u32 = 1 << 16;
const WIDE: u32 = 1 << 31;
const NO_SHAPE: u32 = u32::MAX;

/// A cell of the table with several productions, or with a condition.
pub struct Decision {
    /// In the order of preference.
    pub candidates: &'static [u16],
    pub policy: Policy,
    /// What the token after the next leads from.
    pub start: Target,
    /// What the next token leads from, in an automaton that skips brackets and what they hold.
    pub skipping: Target,
    /// The written rule that it is in.
    pub rule: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// If two candidates lead to a whole parse, the input is ambiguous.
    Unique,
    /// The first candidate that leads to a whole parse wins.
    Ordered,
    /// The one candidate applies unless a line ends before the next token.
    SameLine,
}

/// Where an edge of a lookahead automaton leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Production(u16),
    /// The index of its heading.
    State(u32),
    Race,
    /// No candidate can read the tokens.
    Fail,
}

impl Target {
    /// The kind is in the low two bits, and the number above them.
    #[inline]
    pub fn decode(code: u32) -> Self {
        let number = code >> 2;
        // Tests in a row, since a jump through a table is predicted badly.
        if code & 3 == 1 {
            return Self::State(number);
        }
        let other = select_unpredictable(code & 1 == 0, Self::Race, Self::Fail);
        select_unpredictable(code & 3 == 0, Self::Production(number as u16), other)
    }
}

pub struct TokenInfo {
    /// As the grammar spells it.
    pub name: &'static str,
    /// As messages spell it.
    pub label: &'static str,
    /// A short text that is likely to be lexed as it, or nothing.
    pub example: &'static str,
    /// The name that a soft keyword may stand for; for other tokens, the token itself.
    pub stands_for: u16,
    pub shape: Shape,
}

impl TokenInfo {
    pub const fn new(
        name: &'static str,
        label: &'static str,
        example: &'static str,
        stands_for: u16,
        shape: Shape,
    ) -> Self {
        Self {
            name,
            label,
            example,
            stands_for,
            shape,
        }
    }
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
    #[inline]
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

/// Which of a switch's wide arms `token` takes. Text that is no token takes none.
#[inline(always)]
pub fn letter_of(token: u16, letters: &[u8]) -> u8 {
    letters.get(usize::from(token)).copied().unwrap_or(0)
}

impl Tables {
    /// A production, or past the productions one of the `decisions`.
    #[inline]
    pub fn predict(&self, nonterminal: u16, token: u16) -> Option<u16> {
        let ([shape, first], width) = (self.rows[usize::from(nonterminal)], self.tokens.len());
        let at =
            (shape & !WIDE) as usize + Some(usize::from(token)).filter(|&token| token < width)?;
        let mut rank = usize::from(self.shapes[at]);
        if shape & WIDE != 0 {
            rank += usize::from(self.shapes[at + width]) << 8;
        }
        Some(self.entries[first as usize + rank.checked_sub(1)?])
    }

    /// The rule of an alternative, and its number within that rule.
    pub(crate) fn alternative(&self, number: u16) -> Option<(u16, usize)> {
        let (rules, number) = (self.alternative_rules, usize::from(number));
        let rule = rules.get(number)?;
        Some((
            *rule,
            number - rules.partition_point(|earlier| earlier < rule),
        ))
    }

    /// A production's symbols, as [`Symbol::decode`] reads them.
    #[inline]
    pub(crate) fn codes(&self, production: u16) -> &'static [u32] {
        let Range { start, end } = self.code_range(production);
        &self.symbols[start as usize..end as usize]
    }

    /// Where a production is in `symbols`.
    #[inline]
    pub(crate) fn code_range(&self, production: u16) -> Range<u32> {
        let starts = &self.production_starts[usize::from(production)..];
        starts[0]..starts[1]
    }

    /// A production's symbols, last first, as they go on a stack.
    pub(crate) fn stacked(&self, production: u16) -> impl Iterator<Item = Symbol> + use<> {
        (self.codes(production).iter().rev()).map(|&code| Symbol::decode(code))
    }

    /// The number of the decision that a cell's entry stands for, if it is no production.
    #[inline]
    pub fn decision_in(&self, entry: u16) -> Option<u16> {
        entry.checked_sub(self.production_links.len() as u16)
    }

    #[inline]
    pub fn decision(&self, number: u16) -> Decision {
        let [start, skipping, first, count, rule_and_policy] = self.decisions[usize::from(number)];
        Decision {
            candidates: &self.candidates[first as usize..][..count as usize],
            policy: match rule_and_policy & 3 {
                0 => Policy::Unique,
                1 => Policy::Ordered,
                _ => Policy::SameLine,
            },
            start: Target::decode(start),
            skipping: Target::decode(skipping),
            rule: (rule_and_policy >> 2) as u16,
        }
    }

    /// The edge that `token` takes from a state of a lookahead automaton.
    #[inline(always)]
    pub(crate) fn follow_edge(&self, state: u32, token: u16) -> Target {
        let edge = match self.lookahead[state as usize][0] {
            NO_SHAPE => self.search_edge(state, token),
            shape => usize::from(self.shapes[shape as usize + usize::from(token)]),
        };
        Target::decode(self.lookahead[state as usize + 1 + edge][1])
    }

    #[inline(never)]
    fn search_edge(&self, state: u32, token: u16) -> usize {
        let (word, bit) = (usize::from(token / 64), token % 64);
        let has_token =
            |&[set, _]: &[u32; 2]| set == 0 || self.token_sets[set as usize + word] >> bit & 1 == 1;
        (self.lookahead[state as usize + 1..]
            .iter()
            .position(has_token))
        .unwrap_or(0)
    }

    /// Where `token` leads from a state if `%insert` puts nothing before it, and if it puts `inserted`.
    #[inline]
    pub(crate) fn around_insertion(&self, state: u32, inserted: u16, token: u16) -> [Target; 2] {
        let after_insertion = match self.follow_edge(state, inserted) {
            Target::State(state) => self.follow_edge(state, token),
            other => other,
        };
        [self.follow_edge(state, token), after_insertion]
    }

    /// The starts of a decision's automata for guessing, if it can be guessed at `token`.
    #[inline(always)]
    pub(crate) fn guess(&self, decision: u16, token: u16) -> Option<[Target; 2]> {
        let starts = self.guesses.get(usize::from(decision))?.map(Target::decode);
        // That a keyword is read as itself counts for more than order.
        (starts[0] != Target::Fail && self.token(token).stands_for == token).then_some(starts)
    }

    /// The first production that an automaton for guessing can lead to from `target`, or zero if
    /// it does not know.
    #[inline(always)]
    pub(crate) fn first_alive_at(&self, target: Target) -> Option<u16> {
        match target {
            Target::Production(production) => Some(production),
            Target::State(state) => Some(self.lookahead[state as usize][1] as u16),
            Target::Race => Some(0),
            Target::Fail => None,
        }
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
            example: "",
            stands_for: FAULT,
            shape: Shape::Named,
        };
        self.tokens.get(usize::from(token)).unwrap_or(&NO_TOKEN)
    }
}
