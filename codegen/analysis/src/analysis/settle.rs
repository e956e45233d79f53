//! Lets `%greedy` and precedence choose between the productions in one cell, and reports the
//! declarations that never had anything to choose.

use super::bnf::{Bnf, NonterminalId, Origin, ProductionId, Symbol};
use super::cell::{Candidates, Policy};
use super::graph::propagate;
use super::rewrite::{Ranked, Settled, Verdict};
use super::sets::Sets;
use super::wording::token_names;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{AltId, ExprKind, Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::{PushEach, SortedMap, SortedSet, StableSort};
use crate::token_set::TokenSet;

pub struct Settler<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    sets: &'a Sets,
    levels: &'a SortedMap<AltId, Ranked>,
    reachable: IndexVec<NonterminalId, bool>,
    follow_in_node: IndexVec<NonterminalId, TokenSet>,
    pub settled: Settled,
}

/// How a production comes to read a token, from the greediest way to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Approach {
    Reads,
    /// It reads the token after closing a node.
    ClosesFirst,
    /// It ends, and the token belongs to what follows.
    Ends,
}

pub fn approach(bnf: &Bnf, sets: &Sets, production: ProductionId, token: TokenId) -> Approach {
    let symbols = &bnf.productions[production].symbols;
    if !sets.first_of(symbols).contains(token) {
        Approach::Ends
    } else if closes_at_once(symbols).is_some() {
        Approach::ClosesFirst
    } else {
        Approach::Reads
    }
}

fn closes_at_once(symbols: &[Symbol]) -> Option<AltId> {
    symbols
        .iter()
        .take_while(|symbol| symbol.is_marker())
        .find_map(|symbol| match symbol {
            Symbol::Close(alternative) => Some(*alternative),
            _ => None,
        })
}

/// For each helper, the tokens that can follow it before any node closes. In `stmt* expr?`, what
/// an `expr` begins with follows the list in this way.
pub fn follow_in_node(bnf: &Bnf, sets: &Sets) -> IndexVec<NonterminalId, TokenSet> {
    let mut follow = bnf.nonterminals.map(|_| TokenSet::default());
    let mut includes = bnf.nonterminals.map(|_| Vec::new());
    for production in bnf.productions.iter() {
        let (mut first_of_rest, mut is_open) = (TokenSet::default(), true);
        for &symbol in production.symbols.iter().rev() {
            if let Symbol::Nonterminal(id) = symbol
                && matches!(bnf.nonterminals[id].origin, Origin::Ebnf | Origin::Rest)
            {
                follow[id].add_all(&first_of_rest);
                includes[id].push_each(is_open.then_some(production.lhs));
            }
            if matches!(symbol, Symbol::Close(_)) || !sets.nullable.symbol(symbol) {
                (first_of_rest, is_open) = (TokenSet::default(), false);
            }
            first_of_rest.add_all(&sets.first_of(&[symbol]));
        }
    }
    propagate(&mut follow, &includes);
    follow
}

/// Leaves the candidates that a `%greedy` token allows: those that take it soonest, and after them
/// those that leave it to something in the same node. Returns whether there are any of the latter.
pub fn keep_greediest(
    bnf: &Bnf,
    sets: &Sets,
    token: TokenId,
    follow_in_node: &TokenSet,
    productions: &mut Vec<ProductionId>,
) -> bool {
    let approach = |production| approach(bnf, sets, production, token);
    let greediest = productions
        .iter()
        .map(|&production| approach(production))
        .min();
    let (mut kept, mut others): (Vec<_>, Vec<_>) = productions
        .iter()
        .partition(|&&id| Some(approach(id)) == greediest);
    others.retain(|&id| {
        follow_in_node.contains(token) && bnf.productions[id].alternative().is_none()
    });
    kept.extend(&others);
    *productions = kept;
    !others.is_empty()
}

impl<'a> Settler<'a> {
    pub fn new(
        grammar: &'a Grammar,
        bnf: &'a Bnf,
        sets: &'a Sets,
        levels: &'a SortedMap<AltId, Ranked>,
        settled: Settled,
    ) -> Self {
        let has_greed = grammar.tokens.iter().any(|token| token.greedy.is_some());
        let follow_in_node = if has_greed {
            follow_in_node(bnf, sets)
        } else {
            IndexVec::default()
        };
        Self {
            grammar,
            bnf,
            sets,
            levels,
            reachable: bnf.reachable(),
            follow_in_node,
            settled,
        }
    }

    /// Makes `%greedy` always take its token, for a parser that cannot look further.
    pub fn without_lookahead(self) -> Self {
        Self {
            follow_in_node: self.bnf.nonterminals.map(|_| TokenSet::default()),
            ..self
        }
    }

    pub fn is_reachable(&self, id: NonterminalId) -> bool {
        self.reachable[id]
    }

    /// Takes out of the cell of `id` and `token` the candidates that a declaration rules out.
    pub fn narrow(&mut self, id: NonterminalId, token: TokenId, candidates: &mut Candidates) {
        let (bnf, sets, productions) = (self.bnf, self.sets, &mut candidates.productions);
        let declared = &self.grammar.tokens[token];
        if productions.len() < 2 || (declared.greedy.is_none() && declared.level.is_none()) {
            return;
        }
        if declared.greedy.is_some() {
            let before = productions.len();
            let only_prefers =
                keep_greediest(bnf, sets, token, &self.follow_in_node[id], productions);
            if only_prefers && candidates.policy == Policy::Unique {
                candidates.policy = Policy::Greedy;
            }
            if productions.len() < before || candidates.policy == Policy::Greedy {
                self.settled.by_greed_of.insert(token);
            }
            return;
        }
        let approach = |production| approach(bnf, sets, production, token);
        let (mut reading, mut others): (Vec<_>, Vec<_>) = productions
            .iter()
            .partition(|&&id| approach(id) == Approach::Reads);
        let Some(next) = Ranked::of_token(self.grammar, token).filter(|_| !reading.is_empty())
        else {
            return;
        };
        let mut has_no_operand = true;
        others.retain(|&production| {
            let closed = closes_at_once(&bnf.productions[production].symbols);
            let pending = closed.and_then(|closed| self.levels.get(&closed));
            has_no_operand &= closed
                .filter(|_| pending.is_some())
                .is_none_or(|closed| is_bare_token(self.grammar, closed));
            let verdict =
                pending.map(|pending| pending.against(&next, self.grammar, &mut self.settled));
            if matches!(verdict, Some(Verdict::Reduce | Verdict::Error)) {
                reading.clear();
            }
            matches!(verdict, Some(Verdict::Reduce) | None)
        });
        let wins =
            |production: &ProductionId| reading.contains(production) || others.contains(production);
        let winners = productions
            .iter()
            .filter(|production| wins(production))
            .count();
        if has_no_operand && (1..productions.len()).contains(&winners) {
            // `op ::= '*'` has a level only by its token. That states a preference, and refuses nothing.
            productions.stable_sort_by_key(|production| !wins(production));
            candidates.policy = Policy::Ordered;
        } else {
            productions.retain(wins);
        }
    }
}

fn is_bare_token(grammar: &Grammar, id: AltId) -> bool {
    let alternative = &grammar.alternatives[id];
    let mut body = &alternative.body;
    while let [only] = body.parts() {
        body = only;
    }
    alternative.precedence.is_none() && matches!(body.kind, ExprKind::Token(_))
}

pub fn unused_declarations(grammar: &Grammar, settled: &Settled) -> Vec<Diagnostic> {
    let warning = |what: String, span| {
        Diagnostic::new(Code::UnusedDeclaration, format!("{what} settles nothing"))
            .label(span, "no conflict needs this")
            .help("remove it: the parser and its trees stay the same")
    };
    let mut diagnostics = Vec::new();
    let mut used_levels = SortedSet::new();
    let mut idle_tokens: SortedMap<_, Vec<_>> = SortedMap::new();
    for (id, token) in grammar.tokens.entries() {
        if let Some(span) = token.greedy.filter(|_| !settled.by_greed_of.contains(id)) {
            diagnostics.push(warning(format!("`%greedy {}`", token.spelling), span));
        }
        match token.level {
            Some((level, _)) if settled.by_level_of.contains(id) => drop(used_levels.insert(level)),
            Some((level, span)) => idle_tokens.entry(level).or_default().push((id, span)),
            None => {}
        }
    }
    let mut idle_precs = Vec::new();
    for (id, alternative) in grammar.alternatives.entries() {
        match alternative.precedence {
            Some((level, _)) if settled.by_prec_of.contains(&id) => drop(used_levels.insert(level)),
            Some(idle) => idle_precs.push(idle),
            None => {}
        }
    }
    for (id, level) in grammar.levels.entries() {
        let idle = idle_tokens.remove(&id).unwrap_or_default();
        let names = token_names(grammar, idle.iter().map(|&(token, _)| token), "and");
        let what = if idle.is_empty() {
            "this precedence level".to_owned()
        } else {
            format!("the precedence of {names}")
        };
        // `%prec` may name a token only for its level, and then that token is needed.
        let is_named = grammar
            .alternatives
            .iter()
            .any(|alternative| alternative.precedence.is_some_and(|(named, _)| named == id));
        if !used_levels.contains(&id) {
            diagnostics.push(warning(what, level.span));
        } else if let (Some(&(_, span)), false) = (idle.first(), is_named) {
            diagnostics.push(warning(what, span));
        }
    }
    let idle_precs = idle_precs
        .into_iter()
        .filter(|(level, _)| used_levels.contains(level));
    diagnostics.push_each(idle_precs.map(|(_, span)| warning("this `%prec`".to_owned(), span)));
    diagnostics
}
