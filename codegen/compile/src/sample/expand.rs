//! A random leftmost derivation of bounded size.
//!
//! Each nonterminal has some *slack*: the tokens that it may derive beyond its shortest string.
//! A production shares its slack among its nonterminals, so that a sentence grows everywhere
//! and not only at its start.

use super::random::Random;
use crate::analysis::Analysis;
use crate::analysis::bnf::{Bnf, Condition, Item, NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::graph::{Components, graph_of};
use crate::analysis::shortest::{ENDLESS, Shortest};
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::CollectVec;
use crate::token_set::TokenSet;

/// A nonterminal can take exponentially many steps to derive nothing. This allows for a walk down
/// the tiers of an expression and back, with room to spare.
const STEPS_PER_TOKEN: usize = 64;

#[derive(Clone)]
pub(super) struct Expander {
    pub bnf: Bnf,
    shortest: Shortest,
    /// The next tokens for which the table may choose each production.
    choosers: IndexVec<ProductionId, TokenSet>,
    /// Whether there is no bound to the length of what it derives.
    can_grow: IndexVec<NonterminalId, bool>,
}

pub(super) struct Wanted {
    pub tokens: Vec<TokenId>,
    /// The indices of those after a guard that may ask for a gap, in order.
    pub guarded: Vec<usize>,
}

struct Goal<'r> {
    symbol: Symbol,
    slack: usize,
    route: &'r [Item],
}

impl Expander {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let mut bnf = analysis.bnf.clone();
        let choosers = analysis.table.choosers(&bnf);
        let layout = grammar
            .lexicon
            .layout
            .iter()
            .flat_map(|layout| [layout.newline, layout.indent, layout.dedent]);
        let has_text: TokenSet = grammar
            .lexicon
            .rules
            .iter()
            .map(|rule| rule.token)
            .chain(layout)
            .chain(grammar.lexicon.bodies())
            .chain(
                grammar
                    .lexicon
                    .insertion
                    .iter()
                    .map(|insertion| insertion.token),
            )
            .chain(
                grammar
                    .tokens
                    .iter()
                    .flat_map(|token| token.may_become.iter().copied()),
            )
            .collect();
        for (production, choosers) in bnf.productions.iter_mut().zip(choosers.iter()) {
            production.symbols.retain(|symbol| !symbol.is_marker());
            let lacks_text = |symbol: &Symbol| matches!(*symbol, Symbol::Token(token) if !has_text.contains(token));
            if choosers.is_empty() || production.symbols.iter().any(lacks_text) {
                // It keeps its number, and leads nowhere.
                production.symbols = vec![Symbol::Nonterminal(production.lhs)];
            }
        }
        bnf.starts.truncate(1);
        let uses = graph_of(&bnf, |symbols| symbols.iter());
        let components = Components::new(&uses);
        let mut can_grow = components.is_cyclic.clone();
        for &id in components.members.iter().flatten() {
            can_grow[id] = can_grow[id] || uses[id].iter().any(|&used| can_grow[used]);
        }
        Self {
            shortest: Shortest::new(&bnf),
            bnf,
            choosers,
            can_grow,
        }
    }

    /// How much longer the shortest string of a production is than that of its nonterminal.
    fn excess(&self, id: ProductionId) -> Option<usize> {
        let production = &self.bnf.productions[id];
        let length = self.shortest.length_of(&production.symbols);
        let is_usable =
            length != ENDLESS && production.symbols != [Symbol::Nonterminal(production.lhs)];
        is_usable.then(|| (length - self.shortest.length[production.lhs]) as usize)
    }

    pub fn least_length(&self, route: &[Item]) -> Option<usize> {
        let base = self.shortest.length[self.bnf.starts[0]] as usize;
        route.iter().try_fold(base, |sum, item| {
            sum.checked_add(self.excess(item.production)?)
        })
    }

    pub fn tokens(&self, slack: usize, route: &[Item], random: &mut Random) -> Option<Wanted> {
        let size = self.least_length(route)? + slack;
        let mut steps = size * STEPS_PER_TOKEN + (size.min(1000) + 1) * self.bnf.nonterminals.len();
        let mut goals = vec![Goal {
            symbol: Symbol::Nonterminal(self.bnf.starts[0]),
            slack,
            route,
        }];
        let (mut tokens, mut guarded, mut unspent) = (Vec::new(), Vec::new(), 0);
        // The next token must agree with each choice since the last, or the parser would choose
        // otherwise. This is what keeps precedence and greed.
        let mut next: Option<TokenSet> = None;
        while let Some(goal) = goals.pop() {
            steps = steps.checked_sub(1)?;
            let Symbol::Nonterminal(id) = goal.symbol else {
                if let Symbol::Token(token) = goal.symbol {
                    next.take()
                        .is_none_or(|next| next.contains(token))
                        .then(|| tokens.push(token))?;
                }
                continue;
            };
            if self.bnf.conditions.looks_at_gaps
                && matches!(
                    self.bnf.nonterminals[id].origin,
                    Origin::Condition(Condition::Ahead(..))
                )
            {
                guarded.push(tokens.len());
            }
            let mut slack = goal.slack + unspent;
            let production = match goal.route.first() {
                Some(item) => item.production,
                None => {
                    let production = self.choose(id, slack, next.as_ref(), random)?;
                    slack -= self.excess(production)?;
                    production
                }
            };
            let choosers = &self.choosers[production];
            next = Some(next.map_or_else(|| choosers.clone(), |next| next.intersection(choosers)));

            let symbols = &self.bnf.productions[production].symbols;
            let weights = symbols
                .iter()
                .map(|&symbol| self.weight(symbol, random))
                .collect_vec();
            let total = weights.iter().sum::<usize>().max(1);
            unspent = slack;
            for (dot, (&symbol, weight)) in symbols.iter().zip(weights).enumerate().rev() {
                let route = match goal.route {
                    [item, rest @ ..] if item.dot == dot => rest,
                    _ => &[],
                };
                let slack = slack * weight / total;
                unspent -= slack;
                goals.push(Goal {
                    symbol,
                    slack,
                    route,
                });
            }
        }
        Some(Wanted { tokens, guarded })
    }

    fn weight(&self, symbol: Symbol, random: &mut Random) -> usize {
        match symbol.nonterminal() {
            Some(id) if self.can_grow[id] => 4 + random.below(24),
            Some(_) => 1,
            None => 0,
        }
    }

    fn choose(
        &self,
        id: NonterminalId,
        slack: usize,
        next: Option<&TokenSet>,
        random: &mut Random,
    ) -> Option<ProductionId> {
        let weigh = |&production: &ProductionId| {
            let fits = self.excess(production)? <= slack
                && next.is_none_or(|next| next.intersects(&self.choosers[production]));
            let grows = self.bnf.productions[production]
                .nonterminals()
                .any(|used| self.can_grow[used]);
            fits.then_some((production, if grows { 1 + slack / 4 } else { 1 }))
        };
        let candidates = self.bnf.nonterminals[id]
            .productions
            .iter()
            .filter_map(weigh)
            .collect_vec();
        random.weighted(&candidates)
    }
}
