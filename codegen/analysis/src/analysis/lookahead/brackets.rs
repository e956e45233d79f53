//! The brackets that balance in every sentence, and what a stack is once one of them has closed.

use super::stacks::{Stacks, StacksId, Top};
use crate::analysis::bnf::{Bnf, NonterminalId, Symbol};
use crate::grammar::{Grammar, Token, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};

const PAIRS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["{", "}"]];
/// Passes over the productions. A pair whose depths have not settled by then is not used. A pass
/// carries a depth through at least one more rule, so only a longer chain of rules than this, or
/// brackets that do not balance, can reach it.
const MAX_PASSES: usize = 100;
/// The most stacks to look through for the end of one pair. Beyond that the choice is left to a
/// race, so this only bounds the time of a build.
const MAX_STACKS: usize = 1000;

/// What a string does to the number of open brackets. Factoring can split a pair between two
/// nonterminals, so not every one leaves it as it was.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Change {
    at_end: i32,
    /// The least on the way, which is never above zero.
    lowest: i32,
}

pub struct Brackets {
    pub pairs: Vec<[TokenId; 2]>,
    changes: IndexVec<NonterminalId, Option<Change>>,
    known: HashMap<StacksId, StacksId>,
}

impl Brackets {
    /// `None` if the lexer alone could not find where a pair ends, or no pair balances.
    pub fn new(grammar: &Grammar, bnf: &Bnf) -> Option<Self> {
        if grammar.tokens.iter().any(could_hide_brackets) {
            return None;
        }
        let inserted = grammar
            .lexicon
            .insertion
            .as_ref()
            .map(|insertion| insertion.token);
        let is_made = |id| {
            inserted == Some(id)
                || grammar
                    .tokens
                    .iter()
                    .any(|token| token.may_become.contains(&id))
        };
        let token = |text| {
            let mut tokens = grammar.tokens.entries();
            let (id, token) = tokens.find(|(_, token)| token.literal.as_deref() == Some(text))?;
            (token.may_become.is_empty() && token.soft_for.is_none() && !is_made(id)).then_some(id)
        };
        let pairs = PAIRS
            .into_iter()
            .filter_map(|[open, close]| Some([token(open)?, token(close)?]));
        let pairs = pairs
            .filter(|&pair| changes(bnf, &[pair]).is_some())
            .collect_vec();
        (!pairs.is_empty()).then(|| Self::of(bnf, pairs))?
    }

    /// Of these pairs, which may be none, if they balance.
    pub fn of(bnf: &Bnf, pairs: Vec<[TokenId; 2]>) -> Option<Self> {
        Some(Self {
            changes: changes(bnf, &pairs)?,
            pairs,
            known: HashMap::default(),
        })
    }

    /// For each nonterminal, whether no string of it can hold `token` outside its own brackets.
    /// Those that leave a pair half open never qualify.
    pub fn enclosing(&self, bnf: &Bnf, token: TokenId) -> IndexVec<NonterminalId, bool> {
        // The fewest open brackets before any occurrence of the token.
        let mut least = bnf.nonterminals.map(|_| i32::MAX);
        for _ in 0..MAX_PASSES {
            let mut has_changed = false;
            for production in bnf.productions.iter().rev() {
                let mut open = 0_i32;
                for &symbol in &production.symbols {
                    let own = match symbol {
                        Symbol::Token(own) if own == token => open,
                        Symbol::Nonterminal(id) if least[id] < i32::MAX => {
                            open.saturating_add(least[id])
                        }
                        _ => i32::MAX,
                    };
                    if own < least[production.lhs] {
                        (least[production.lhs], has_changed) = (own, true);
                    }
                    let change = change_of(symbol, &self.pairs, &self.changes);
                    open = open.saturating_add(change.map_or(0, |change| change.at_end));
                }
            }
            if !has_changed {
                let is_balanced = |id| self.changes[id] == Some(Change::default());
                return (least
                    .entries()
                    .map(|(id, &open)| open > 0 && is_balanced(id)))
                .collect();
            }
        }
        bnf.nonterminals.map(|_| false)
    }

    /// What may be left of `opened`, which have just read an opening bracket, after any text and
    /// the closing one.
    pub fn after_closing(&mut self, bnf: &Bnf, stacks: &mut Stacks, opened: StacksId) -> StacksId {
        self.known.get(&opened).copied().unwrap_or_else(|| {
            let found = self.search(bnf, stacks, opened);
            *self
                .known
                .entry(opened)
                .or_insert(found.unwrap_or(StacksId::UNKNOWN))
        })
    }

    fn search(&self, bnf: &Bnf, stacks: &mut Stacks, opened: StacksId) -> Option<StacksId> {
        let (mut pending, mut seen, mut found) =
            (vec![(opened, 1)], HashSet::default(), StacksId::NONE);
        while let Some((set, open)) = pending.pop() {
            stacks.steps += 4;
            if !seen.insert((set, open)) {
                continue;
            } else if seen.len() > MAX_STACKS {
                return None;
            } else if open == 0 {
                found = stacks.union(found, set);
                continue;
            }
            for branch in &*stacks.branches(set) {
                let symbol = match branch.top() {
                    Top::Token(token) => Symbol::Token(token),
                    Top::Nonterminal(id) => Symbol::Nonterminal(id),
                    _ => return None,
                };
                let change = change_of(symbol, &self.pairs, &self.changes)?;
                match symbol {
                    Symbol::Nonterminal(id) if open + change.lowest <= 0 => {
                        pending.push_each(bnf.productions_of(id).map(|production| {
                            (stacks.push_all(&production.symbols, branch.below()), open)
                        }))
                    }
                    _ => pending.push((branch.below(), open + change.at_end)),
                }
            }
        }
        Some(found)
    }
}

/// A regular expression can hold a bracket, and whether it is one depends on the parser. A word or
/// a comparison holds none, however it is split.
fn could_hide_brackets(token: &Token) -> bool {
    let is_plain = |text: &str| {
        let is_word = |part: &str| !part.is_empty() && part.chars().all(char::is_alphanumeric);
        text.split(['-', '_']).all(is_word) || text.chars().all(|each| "<=>".contains(each))
    };
    token.contextual.is_some() && !token.literal.as_deref().is_some_and(is_plain)
}

fn change_of(
    symbol: Symbol,
    pairs: &[[TokenId; 2]],
    changes: &IndexVec<NonterminalId, Option<Change>>,
) -> Option<Change> {
    match symbol {
        Symbol::Nonterminal(id) => changes[id],
        Symbol::Token(token) if pairs.iter().any(|pair| pair[0] == token) => Some(Change {
            at_end: 1,
            lowest: 0,
        }),
        Symbol::Token(token) if pairs.iter().any(|pair| pair[1] == token) => Some(Change {
            at_end: -1,
            lowest: -1,
        }),
        _ => Some(Change::default()),
    }
}

/// `None` unless all the strings of each nonterminal end with the same change.
fn changes(bnf: &Bnf, pairs: &[[TokenId; 2]]) -> Option<IndexVec<NonterminalId, Option<Change>>> {
    let mut changes = bnf.nonterminals.map(|_| None);
    for _ in 0..MAX_PASSES {
        let mut has_changed = false;
        // Rules mostly use later ones.
        for production in bnf.productions.iter().rev() {
            let then = |before: Change, &symbol: &Symbol| {
                let next = change_of(symbol, pairs, &changes)?;
                Some(Change {
                    at_end: before.at_end.checked_add(next.at_end)?,
                    lowest: before.lowest.min(before.at_end.checked_add(next.lowest)?),
                })
            };
            let Some(own) = production.symbols.iter().try_fold(Change::default(), then) else {
                continue;
            };
            match changes[production.lhs] {
                Some(Change { at_end, .. })
                    if at_end != own.at_end || own.at_end.unsigned_abs() > 1 << 16 =>
                {
                    return None;
                }
                Some(Change { lowest, .. }) if lowest <= own.lowest => {}
                _ => (changes[production.lhs], has_changed) = (Some(own), true),
            }
        }
        if !has_changed {
            return Some(changes);
        }
    }
    None
}
