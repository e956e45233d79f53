//! Traces crowded cells back to the written alternatives.

use std::collections::VecDeque;

use super::witness::Witness;
use crate::analysis::bnf::{Bnf, Item, NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::sets::Sets;
use crate::analysis::settle::{Approach, approach};
use crate::grammar::{AltId, Grammar, RuleId, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedMap, SortedSet};
use crate::source::Span;
use crate::token_set::TokenSet;

/// The part that a place in the grammar plays in a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Reads,
    Ends,
    /// It reads the token after the other has ended.
    Follows,
}

pub struct Cause {
    /// The rule of its first cell.
    pub rule: RuleId,
    /// The rules in which `%ordered` would settle it.
    pub rules: SortedSet<RuleId>,
    /// The cells, each with its competing productions.
    pub cells: Vec<(NonterminalId, TokenId, Vec<ProductionId>)>,
    pub tokens: TokenSet,
    /// The first part that each place plays, and the tokens at which it does.
    pub places: SortedMap<Span, (Part, TokenSet)>,
    /// Whether one reading goes on with the token where the other ends, which `%greedy` settles.
    pub is_greed: bool,
    /// Whether it is about where an operand of a left-recursive rule ends.
    pub is_operator: bool,
    /// For such a cause, the alternatives that end in the operand.
    open_ended: Vec<AltId>,
}

/// What causes have in common if one change to the grammar mends them all.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Kinship {
    /// The operators of one rule need precedence.
    Operators(RuleId),
    /// One alternative ends in an operand, which the operators of several rules can extend.
    OpenEnded(AltId),
    /// The same places compete.
    Rivals(Vec<Span>),
    /// Something goes on with the same tokens where the same place could take them.
    Follower(Vec<Span>, TokenSet),
}

impl Cause {
    fn spans(&self, is_wanted: fn(Part) -> bool) -> Vec<Span> {
        let places = self.places.iter().filter(|(_, place)| is_wanted(place.0));
        places.map(|(&span, _)| span).collect_vec()
    }

    pub fn rivals(&self) -> Vec<Span> {
        self.spans(|part| part != Part::Follows)
    }

    pub fn kinships(&self) -> Vec<Kinship> {
        let followers = self.spans(|part| part == Part::Follows);
        let mut kinships = vec![Kinship::Rivals(self.rivals())];
        kinships.push_each(self.is_operator.then_some(Kinship::Operators(self.rule)));
        kinships.push_each(self.open_ended.iter().copied().map(Kinship::OpenEnded));
        kinships.push_each(
            (self.is_greed && !followers.is_empty())
                .then(|| Kinship::Follower(followers, self.tokens.clone())),
        );
        kinships
    }

    pub fn absorb(&mut self, other: Self) {
        self.rules.extend(other.rules);
        self.cells.push_each(other.cells);
        self.tokens.add_all(&other.tokens);
        for (span, (part, tokens)) in other.places {
            self.add_place(span, part, &tokens);
        }
        self.is_greed &= other.is_greed;
        // A grammar with a rule for each level has no use for precedence.
        self.is_operator &= other.is_operator && other.rule == self.rule;
    }

    fn add_place(&mut self, span: Span, part: Part, tokens: &TokenSet) {
        let known = (self.places.entry(span)).or_insert((part, TokenSet::default()));
        if part < known.0 {
            *known = (part, tokens.clone());
        } else if part == known.0 {
            known.1.add_all(tokens);
        }
    }

    /// Points at the alternatives that leave an operand open, which only the trees show.
    pub fn add_cut_short(&mut self, grammar: &Grammar, witness: &Witness) {
        let next = TokenSet::from_iter([witness.next_token()]);
        let alternatives = witness.cut_short().collect_vec();
        self.is_operator &= !alternatives.is_empty();
        self.open_ended
            .extend(alternatives.iter().filter(|_| self.is_operator));
        for alternative in alternatives {
            self.add_place(grammar.alternatives[alternative].span, Part::Ends, &next);
        }
    }
}

/// The most written alternatives that one production is traced back to. Each becomes a label, and a
/// message with more is hard to read.
const MAX_PLACES: usize = 3;
/// The most nonterminals that one trace visits. It keeps the cost of a message from growing with
/// the grammar; a trace that is cut short only shows fewer places.
const MAX_VISITS: usize = 200;

pub struct Tracer<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    sets: &'a Sets,
    uses: IndexVec<NonterminalId, Vec<Item>>,
}

fn after_markers(symbols: &[Symbol]) -> &[Symbol] {
    let markers = symbols.iter().take_while(|symbol| symbol.is_marker());
    &symbols[markers.count()..]
}

impl<'a> Tracer<'a> {
    pub fn new(grammar: &'a Grammar, bnf: &'a Bnf, sets: &'a Sets) -> Self {
        Self {
            grammar,
            bnf,
            sets,
            uses: bnf.uses(),
        }
    }

    pub fn trace(
        &self,
        id: NonterminalId,
        productions: &[ProductionId],
        tokens: &[TokenId],
    ) -> Cause {
        let approaches = productions
            .iter()
            .map(|&production| approach(self.bnf, self.sets, production, tokens[0]))
            .collect_vec();
        let greediest = approaches.iter().min();
        let is_greed = approaches
            .iter()
            .filter(|&approach| Some(approach) == greediest)
            .count()
            == 1;
        let set: TokenSet = tokens.iter().copied().collect();
        let mut cause = Cause {
            rule: self.bnf.nonterminals[id].rule,
            rules: SortedSet::from_iter([self.bnf.nonterminals[id].rule]),
            cells: tokens
                .iter()
                .map(|&token| (id, token, productions.to_vec()))
                .collect_vec(),
            tokens: set.clone(),
            places: SortedMap::new(),
            is_greed,
            is_operator: is_greed && self.bnf.nonterminals[id].origin == Origin::Tail,
            open_ended: Vec::new(),
        };
        for (&production, approach) in productions.iter().zip(&approaches) {
            let goes_on = *approach == Approach::Reads || (is_greed && Some(approach) == greediest);
            let symbols = &self.bnf.productions[production].symbols;
            let (part, symbols) = match goes_on {
                true => (Part::Reads, after_markers(symbols)),
                false => (Part::Ends, &symbols[..]),
            };
            for span in self.places(id, symbols, &set) {
                cause.add_place(span, part, &set);
            }
        }
        if approaches.contains(&Approach::Ends) {
            for span in self.follower(id, tokens[0]) {
                cause.add_place(span, Part::Follows, &TokenSet::from_iter([tokens[0]]));
            }
        }
        cause
    }

    /// The written alternatives that `symbols`, the end of a production of `id`, are a part of
    /// when one of `tokens` is next.
    fn places(&self, id: NonterminalId, symbols: &[Symbol], tokens: &TokenSet) -> Vec<Span> {
        let mut alternatives: SortedSet<AltId> = SortedSet::new();
        let mut seen = SortedSet::new();
        // With each, whether the token is still to be read.
        let mut pending = VecDeque::from([(symbols, true)]);
        while let Some((symbols, is_next)) = pending
            .pop_front()
            .filter(|_| alternatives.len() < MAX_PLACES && seen.len() < MAX_VISITS)
        {
            let closed = symbols.iter().find_map(|symbol| match symbol {
                Symbol::Close(closed) => Some(*closed),
                _ => None,
            });
            alternatives.extend(closed);
            let rest = symbols.iter().enumerate().find_map(|(at, symbol)| {
                let next = symbol.nonterminal()?;
                let origin = self.bnf.nonterminals[next].origin;
                matches!(origin, Origin::Rest | Origin::Tail).then_some((at, next))
            });
            let Some((at, rest)) = rest.filter(|&(_, id)| closed.is_none() && seen.insert(id))
            else {
                continue;
            };
            let is_next = is_next && !self.sets.first_of(&symbols[..at]).intersects(tokens);
            for production in self.bnf.productions_of(rest) {
                let symbols = &production.symbols[..];
                if !is_next {
                    pending.push_back((symbols, false));
                } else if self.sets.first_of(symbols).intersects(tokens) {
                    pending.push_back((after_markers(symbols), true));
                }
            }
        }
        let site = self.bnf.nonterminals[id]
            .site
            .filter(|_| alternatives.is_empty())
            .map(|(_, span)| span);
        alternatives
            .into_iter()
            .map(|alternative| self.grammar.alternatives[alternative].span)
            .chain(site)
            .collect_vec()
    }

    /// The nearest places that put `token` after `id`.
    fn follower(&self, id: NonterminalId, token: TokenId) -> Vec<Span> {
        let mut seen = SortedSet::from_iter([id]);
        let mut pending = VecDeque::from([id]);
        while let Some(inner) = pending.pop_front().filter(|_| seen.len() < MAX_VISITS) {
            for &item in &self.uses[inner] {
                let (lhs, after) = (self.bnf.lhs(item), self.bnf.after(item));
                if self.sets.first_of(after).contains(token) {
                    return self.places(lhs, after_markers(after), &TokenSet::from_iter([token]));
                }
                if self.sets.nullable.all(after)
                    && self.sets.follow[lhs].contains(token)
                    && seen.insert(lhs)
                {
                    pending.push_back(lhs);
                }
            }
        }
        Vec::new()
    }
}
