//! Nullable, FIRST, FOLLOW and the LL(1) table, against their definitions run to a fixed point.

use std::collections::{BTreeMap, BTreeSet};

use llano_compile::analysis::Strategy;
use llano_compile::analysis::bnf::{Bnf, NonterminalId, Symbol};
use llano_compile::grammar::TokenId;
use llano_tests::{Random, compile, random_grammar};

/// `None` is ε.
type Set = BTreeSet<Option<TokenId>>;

#[derive(Clone, Default, PartialEq)]
struct Naive {
    first: BTreeMap<NonterminalId, Set>,
    /// Only what a start rule leads to has an entry.
    follow: BTreeMap<NonterminalId, Set>,
}

impl Naive {
    fn new(bnf: &Bnf) -> Self {
        let mut sets = Self::default();
        sets.follow
            .insert(bnf.starts[0], [Some(TokenId::END)].into());
        loop {
            let known = sets.clone();
            for production in bnf.productions.iter() {
                let first = known.first_of(&production.symbols);
                sets.first.entry(production.lhs).or_default().extend(first);
                for (at, symbol) in production.symbols.iter().enumerate() {
                    if let Symbol::Nonterminal(id) = *symbol
                        && known.follow.contains_key(&production.lhs)
                    {
                        let next = known.next(production.lhs, &production.symbols[at + 1..]);
                        sets.follow.entry(id).or_default().extend(next);
                    }
                }
            }
            if sets == known {
                return sets;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol]) -> Set {
        let Some((head, rest)) = symbols.split_first() else {
            return [None].into();
        };
        let mut first = match head {
            Symbol::Token(token) => [Some(*token)].into(),
            Symbol::Nonterminal(id) => self.first.get(id).cloned().unwrap_or_default(),
            _ => [None].into(),
        };
        if first.remove(&None) {
            first.extend(self.first_of(rest));
        }
        first
    }

    fn next(&self, lhs: NonterminalId, rest: &[Symbol]) -> Set {
        let mut next = self.first_of(rest);
        if next.remove(&None) {
            next.extend(self.follow.get(&lhs).into_iter().flatten());
        }
        next
    }
}

#[test]
fn sets_and_table_equal_the_naive_ones() {
    let (mut random, mut ll1) = (Random::new(2), 0);
    for _ in 0..llano_tests::test_size(100, 500) {
        let text = random_grammar(&mut random);
        let compilation = compile(&text, Strategy::AsWritten);
        let analysis = compilation.analysis.as_ref().unwrap();
        let (bnf, sets, table) = (&analysis.bnf, &analysis.sets, &analysis.table);
        let naive = Naive::new(bnf);
        for id in bnf.nonterminals.ids() {
            let mut first: Set = sets.first[id].iter().map(Some).collect();
            first.extend(sets.nullable.nonterminal(id).then_some(None));
            assert_eq!(first, naive.first[&id], "{text}");
            let follow: Set = sets.follow[id].iter().map(Some).collect();
            assert_eq!(follow, naive.follow[&id], "{text}");
        }
        let mut expected: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (id, production) in bnf.productions.entries() {
            for token in naive
                .next(production.lhs, &production.symbols)
                .into_iter()
                .flatten()
            {
                expected
                    .entry((production.lhs, token))
                    .or_default()
                    .push(id);
            }
        }
        let cells =
            (table.cells()).map(|(id, token, cell)| ((id, token), table.productions_in(cell)));
        assert_eq!(cells.collect::<BTreeMap<_, _>>(), expected, "{text}");

        let is_ll1 = expected.values().all(|productions| productions.len() == 1);
        assert_eq!(compilation.checked().is_some(), is_ll1, "{text}");
        ll1 += usize::from(is_ll1);
    }
    assert!(
        ll1 > llano_tests::test_size(5, 25),
        "only {ll1} grammars were LL(1)"
    );
}
