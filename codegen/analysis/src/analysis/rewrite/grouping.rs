//! Which suffixes factoring may merge. Under `%ordered`, merging must keep their order.

use super::event_sets::EventSets;
use super::extent::continuing_tokens;
use super::suffix::Suffix;
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, Symbol};
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedMap, StableSort};
use crate::token_set::TokenSet;

pub struct Grouping<'a> {
    input: &'a Bnf,
    events: &'a EventSets,
    /// Whether `%ordered` names its rule.
    is_ordered: IndexVec<NonterminalId, bool>,
    /// Empty if the grammar has no order.
    continuing: IndexVec<NonterminalId, TokenSet>,
}

impl<'a> Grouping<'a> {
    pub fn new(grammar: &Grammar, input: &'a Bnf, events: &'a EventSets) -> Self {
        let is_ordered = input
            .nonterminals
            .map(|each| grammar.rules[each.rule].ordered.is_some());
        let mut continuing = IndexVec::default();
        if is_ordered.contains(&true) {
            // `%greedy` and precedence settle where a nonterminal ends before order does.
            let declared = grammar
                .tokens
                .entries()
                .filter(|(_, token)| token.greedy.is_some() || token.level.is_some());
            let declared: TokenSet = declared.map(|(id, _)| id).collect();
            continuing = continuing_tokens(grammar, input, &events.sets)
                .map(|tokens| tokens.difference(&declared));
        }
        Self {
            input,
            events,
            is_ordered,
            continuing,
        }
    }

    pub fn keeps_order(&self, root: NonterminalId) -> bool {
        self.is_ordered[root]
    }

    /// Partitions `suffixes` of `root` so that each part can be factored alone: no two parts can
    /// begin with the same event or, where order matters, with the same token.
    pub fn colliding_sets(&self, root: NonterminalId, suffixes: Vec<Suffix>) -> Vec<Vec<Suffix>> {
        let first_of = |suffix: &Suffix| match self.keeps_order(root) {
            true => self.events.sets.next_tokens(root, &suffix.symbols),
            false => self.events.first_of(&suffix.symbols),
        };
        let firsts = suffixes.iter().map(first_of).collect_vec();
        let shared = TokenSet::shared_among(&firsts);
        let mut parts: Vec<Vec<(usize, Suffix)>> = Vec::new();
        let mut open: Vec<(usize, TokenSet)> = Vec::new();
        for (suffix, mut first) in suffixes.into_iter().zip(firsts) {
            let mut home = parts.len();
            parts.push(vec![(home, suffix)]);
            if first.intersects(&shared) {
                while let Some(at) = open
                    .iter()
                    .position(|(_, events)| events.intersects(&first))
                {
                    let (other, events) = open.swap_remove(at);
                    first.add_all(&events);
                    let later = std::mem::take(&mut parts[home.max(other)]);
                    home = home.min(other);
                    parts[home].push_each(later);
                }
                open.push((home, first));
            }
        }
        let in_order = |mut part: Vec<(usize, Suffix)>| {
            part.stable_sort_by_key(|(index, _)| *index);
            part.into_iter().map(|(_, suffix)| suffix).collect_vec()
        };
        parts
            .into_iter()
            .filter(|part| !part.is_empty())
            .map(in_order)
            .collect_vec()
    }

    /// Equal for suffixes that can read their heads together.
    fn head_key(&self, suffix: &Suffix) -> (Option<Symbol>, usize, bool) {
        let ignores_marks = match suffix.head() {
            Some(Symbol::Nonterminal(id)) => !matches!(
                self.input.nonterminals[id].origin,
                Origin::Base | Origin::Tail
            ),
            head => matches!(head, Some(Symbol::Token(_) | Symbol::NotBefore(_))),
        };
        if ignores_marks {
            (suffix.head(), 0, false)
        } else {
            (suffix.head(), suffix.pops, suffix.opens)
        }
    }

    /// The groups that read their heads together, in the order in which the heads first appear.
    pub fn by_head(&self, root: NonterminalId, suffixes: Vec<Suffix>) -> Vec<Vec<Suffix>> {
        let mut positions = SortedMap::new();
        let mut groups: Vec<Vec<Suffix>> = Vec::new();
        // Where order matters: the tokens that can come first in each group.
        let mut firsts: Vec<TokenSet> = Vec::new();
        for suffix in suffixes {
            let at = positions
                .entry(self.head_key(&suffix))
                .or_insert(groups.len());
            if self.keeps_order(root) {
                let first = self.events.sets.next_tokens(root, &suffix.symbols);
                let overtakes = firsts
                    .iter()
                    .skip(*at + 1)
                    .any(|later| later.intersects(&first));
                let ends_unclearly = |group: &Vec<Suffix>| {
                    self.ends_unclearly(root, &suffix) || self.ends_unclearly(root, &group[0])
                };
                if overtakes || groups.get(*at).is_some_and(ends_unclearly) {
                    *at = groups.len();
                }
                firsts.resize(firsts.len().max(*at + 1), TokenSet::default());
                firsts[*at].add_all(&first);
            }
            groups.resize_with(groups.len().max(*at + 1), Vec::new);
            groups[*at].push(suffix);
        }
        groups
    }

    fn ends_unclearly(&self, root: NonterminalId, suffix: &Suffix) -> bool {
        let head = suffix.head().and_then(Symbol::nonterminal);
        head.is_some_and(|head| {
            self.continuing[head].intersects(&self.events.sets.next_tokens(root, suffix.tail()))
        })
    }
}
