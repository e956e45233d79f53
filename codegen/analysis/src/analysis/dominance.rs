//! Takes the empty production out of an ordered cell where it can never win.
//!
//! In `s ::= 'if' s ('else' s)? | 'x'`, the option can take an `else` or leave it. Only an outer
//! copy of the same option could take it then, and the reading in which the inner one does is
//! preferred and leaves just as much open. So the cell needs no lookahead. Without this, a race
//! would follow one reading for each open `if`.

use super::bnf::{Bnf, Item, NonterminalId, ProductionId, Symbol};
use super::cell::{Candidates, Groups, Policy};
use super::sets::Sets;
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::SortedSet;
use crate::token_set::TokenSet;

/// The most uses of nonterminals that are visited for one cell. A search that goes further has
/// left the construct, and nearly always finds another taker; giving up only keeps the cell as it is.
const MAX_VISITED: usize = 500;

struct Contexts<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    uses: IndexVec<NonterminalId, Vec<Item>>,
    /// Whether it has an empty production that no declaration or guard rules out before any token.
    is_optional: IndexVec<NonterminalId, bool>,
}

pub fn drop_dominated(
    grammar: &Grammar,
    bnf: &Bnf,
    sets: &Sets,
    rows: &mut IndexVec<NonterminalId, Groups>,
) {
    let mut contexts = Contexts {
        bnf,
        sets,
        uses: bnf.uses(),
        is_optional: IndexVec::default(),
    };
    for (id, row) in rows.entries() {
        let mut can_end = TokenSet::default();
        for (candidates, tokens) in row {
            if (candidates.productions.iter()).any(|&each| contexts.is_empty(each)) {
                can_end.add_all(tokens);
            }
        }
        // A guard has one production, which holds only under a condition.
        let is_choice = bnf.nonterminals[id].productions.len() > 1;
        let is_free = sets.follow[id].difference(&can_end).is_empty();
        contexts.is_optional.push(is_choice && is_free);
    }
    for id in bnf.nonterminals.ids() {
        for (candidates, mut tokens) in std::mem::take(&mut rows[id]) {
            if let [takers @ .., last] = &candidates.productions[..]
                && candidates.policy == Policy::Ordered
                && contexts.is_empty(*last)
                && !takers.is_empty()
                && !(takers.iter()).any(|&each| sets.nullable.all(&bnf.productions[each].symbols))
            {
                let name_of = |token| grammar.tokens[token].soft_for;
                let mut read_as = TokenSet::from_iter(tokens.iter().filter_map(name_of));
                read_as.add_all(&tokens);
                let others = contexts.taken_by_others(id, takers, &read_as);
                let dominated = TokenSet::from_iter(tokens.iter().filter(|&token| {
                    !others.contains(token) && !name_of(token).is_some_and(|it| others.contains(it))
                }));
                tokens = tokens.difference(&dominated);
                let fewer = Candidates {
                    productions: takers.to_vec(),
                    policy: candidates.policy,
                };
                add(&mut rows[id], fewer, &dominated);
            }
            add(&mut rows[id], candidates, &tokens);
        }
    }
}

fn add(row: &mut Groups, candidates: Candidates, tokens: &TokenSet) {
    if !tokens.is_empty() {
        row.entry(candidates).or_default().add_all(tokens);
    }
}

fn is_unconditional_marker(symbol: Symbol) -> bool {
    symbol.is_marker() && !matches!(symbol, Symbol::NotBefore(_))
}

impl Contexts<'_> {
    fn is_empty(&self, production: ProductionId) -> bool {
        let symbols = &self.bnf.productions[production].symbols;
        symbols.iter().copied().all(is_unconditional_marker)
    }

    /// Whether `id` can begin with one of `tokens` only as one of `takers` does.
    fn repeats(&self, id: NonterminalId, takers: &[ProductionId], tokens: &TokenSet) -> bool {
        let input_of = |production: ProductionId| {
            let symbols = self.bnf.productions[production].symbols.iter();
            symbols.filter(|symbol| !symbol.is_marker())
        };
        self.bnf.nonterminals[id].productions.iter().all(|&own| {
            let first = self.sets.first_of(&self.bnf.productions[own].symbols);
            !first.intersects(tokens) || (takers.iter()).any(|&it| input_of(it).eq(input_of(own)))
        })
    }

    /// FOLLOW of `id` as far as `tokens` go, less what optional repeats of `takers` add to it.
    fn taken_by_others(
        &self,
        id: NonterminalId,
        takers: &[ProductionId],
        tokens: &TokenSet,
    ) -> TokenSet {
        let (mut taken, mut visited) = (TokenSet::default(), 0);
        let (mut pending, mut seen) = (vec![id], SortedSet::from_iter([id]));
        while let Some(ended) = pending.pop() {
            visited += self.uses[ended].len();
            if visited > MAX_VISITED || tokens.difference(&taken).is_empty() {
                return tokens.clone();
            }
            for &item in &self.uses[ended] {
                let (lhs, mut rest) = (self.bnf.lhs(item), self.bnf.after(item));
                while let [symbol, later @ ..] = rest {
                    match *symbol {
                        Symbol::Nonterminal(next) if self.is_optional[next] => {
                            if !self.repeats(next, takers, tokens) {
                                taken.add_all(&self.sets.first[next]);
                            }
                        }
                        marker if is_unconditional_marker(marker) => {}
                        _ => break,
                    }
                    rest = later;
                }
                if !rest.is_empty() {
                    taken.add_all(&self.sets.next_tokens(lhs, rest));
                } else if seen.insert(lhs) {
                    pending.push(lhs);
                }
            }
        }
        taken
    }
}
