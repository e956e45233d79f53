//! A grammar as the table engine reads it. Generated code holds one as a static; the command line
//! fills one in memory. Tokens, nonterminals, productions and alternatives are numbers here, and
//! `llano_layout` says how they are packed.

use core::ops::Range;

use llano_layout::decisions::{self, Automata};
pub use llano_layout::decisions::{Policy, Target};
use llano_layout::parse_table::Row;
pub use llano_layout::parse_table::{MISSING_RULE, Symbol};
pub use llano_layout::token::Shape;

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
    /// The parse table: a [`Row`] for each nonterminal, with its shape and its distinct entries.
    pub rows: &'static [[u32; 2]],
    /// Those of the rows, and those of the states of `lookahead`.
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
    /// The rows of the [`Automata`].
    pub lookahead: &'static [[u32; 2]],
    /// Sets of tokens, as bits.
    pub token_sets: &'static [u64],
    /// The opening and the closing token of each pair that lookahead can skip.
    pub brackets: &'static [[u16; 2]],
    /// The program of [`llano_layout::conditions`], for the guards that look for an item.
    pub conditions: &'static [u32],
    /// For each nonterminal, what stands in for it when the input lacks it: its shortest
    /// production, or `MISSING_RULE` plus a rule.
    pub completions: &'static [u32],
    /// In order: each word that `%collapse` can leave with no node around it, such as `None`, and an
    /// alternative that names it. In a node of any other alternative, the word stands for an operand.
    pub bare_words: &'static [[u16; 2]],
    /// An encoded [`llano_layout::names::Table`].
    pub names: &'static [u32],
    /// Rules by the tokens that they begin with, the largest first, for shortening messages.
    pub summaries: &'static [Summary],
    pub lexicon: &'static Lexicon,
    pub context: Option<&'static dyn ContextRules>,
}

/// A rule that can stand for its first tokens in a message, as in "expected an expression".
pub struct Summary {
    pub label: &'static str,
    pub first: &'static [u16],
    /// The tokens that it can come after, with [`END`] for the start of the input.
    pub after: &'static [u16],
}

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

impl Decision {
    #[inline]
    pub fn rank_of(&self, production: u16) -> Option<usize> {
        self.candidates.iter().position(|&each| each == production)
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

    /// Whether it ends a construct wherever it stands, which `>` does not.
    pub(crate) fn is_closer(&self) -> bool {
        match self.shape {
            Shape::Closes(_) => self.example.contains([')', ']', '}']),
            shape => shape == Shape::ClosingWord,
        }
    }

    /// Its rank among the separators, the commonest first, if it is one.
    pub(crate) fn separator_rank(&self) -> Option<usize> {
        let rank = [",", ";", ":"]
            .iter()
            .position(|&text| text == self.example);
        rank.filter(|_| self.shape == Shape::Punctuation)
    }

    pub(crate) fn is_word(&self) -> bool {
        matches!(self.shape, Shape::Word | Shape::ClosingWord)
    }

    /// Whether it only leads into or out of an alternative of `%error`.
    pub(crate) fn is_gate(&self) -> bool {
        matches!(self.shape, Shape::EntersMistake | Shape::LeavesMistake)
    }
}

/// Which of a switch's wide arms `token` takes. Text that is no token takes none.
#[inline(always)]
pub fn letter_of(token: u16, letters: &[u8]) -> u8 {
    letters.get(usize::from(token)).copied().unwrap_or(0)
}

impl Tables {
    /// Whether `%scannerless` lets tokens split words, and guards try every token.
    pub fn is_scannerless(&self) -> bool {
        self.context.is_some_and(|context| context.is_scannerless())
    }

    /// A production, or past the productions one of the `decisions`.
    #[inline]
    pub fn predict(&self, nonterminal: u16, token: u16) -> Option<u16> {
        let row = Row::unpack(self.rows[usize::from(nonterminal)]);
        Some(self.entries[row.entry_index(self.shapes, self.tokens.len(), token)?])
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

    #[inline(always)]
    pub fn decision(&self, number: u16) -> Decision {
        let packed = decisions::Decision::unpack(self.decisions[usize::from(number)]);
        Decision {
            candidates: &self.candidates[packed.first_candidate as usize..]
                [..packed.candidate_count as usize],
            policy: packed.policy,
            start: packed.start,
            skipping: packed.skipping,
            rule: packed.rule,
        }
    }

    #[inline(always)]
    fn automata(&self) -> Automata<'_> {
        Automata {
            rows: self.lookahead,
            shapes: self.shapes,
            token_sets: self.token_sets,
        }
    }

    /// The edge that `token` takes from a state of a lookahead automaton.
    #[inline(always)]
    pub(crate) fn follow_edge(&self, state: u32, token: u16) -> Target {
        self.automata().follow(state, token)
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
            Target::State(state) => Some(self.automata().first_production(state)),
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

    /// Whether the bracket `closer` closes `token`: its mirror image, or a token such as `${`.
    pub(crate) fn closes(&self, closer: u16, token: u16) -> bool {
        let Shape::Closes(opener) = self.token(closer).shape else {
            return false;
        };
        let own = self.token(token);
        token == opener
            || (own.shape == Shape::Punctuation
                && self.token(closer).is_closer()
                && own.example.ends_with(self.token(opener).example)
                && !(self.tokens.iter()).any(|other| other.shape == Shape::Closes(token)))
    }

    /// The name that `token` would be, were it not a reserved word.
    pub(crate) fn name_behind(&self, token: u16) -> Option<u16> {
        let own = self.token(token);
        let is_reserved = own.is_word() && own.stands_for == token;
        let mut rules = self.lexicon.rules.iter().filter(|_| is_reserved);
        let rule = rules.find(|rule| rule.keywords.iter().any(|word| word.token == token));
        rule.map(|rule| rule.token)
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
