//! The settled automaton as a grammar again.
//!
//! A rule gets a copy for each state in which it can begin. The copy lacks the productions that
//! need a lost shift, and a production ends in a guard for the tokens at which its reduction has
//! lost. Then the copies that are alike become one. With `%left '+'` and then `%left '*'`:
//!
//! - `e → e '+' e1 !'*' | e '*' e2 | N`
//! - `e1 → e1 '*' e2 | N`
//! - `e2 → N`

use super::automaton::{Automaton, StateId, as_read};
use super::losses::Losses;
use crate::analysis::bnf::{Bnf, NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::checks::left_corner;
use crate::analysis::graph::{deriving_only, finishing_order, graph_of, reversed};
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::token_set::TokenSet;

/// The most productions of all copies, before any are merged. Merging shrinks them greatly, so this
/// is forty times what a grammar may have in the end. It only bounds memory.
const MAX_COPIED: usize = 40 * crate::analysis::rewrite::MAX_PRODUCTIONS;

/// A copy of a rule, with its productions.
type Copied = (NonterminalId, Vec<Vec<Symbol>>);

/// Gives `None` beyond [`MAX_COPIED`].
pub fn copy_by_state(
    grammar: &Grammar,
    plain: &Bnf,
    automaton: &Automaton,
    losses: &Losses,
) -> Option<Bnf> {
    let mut copier = Copier {
        grammar,
        plain,
        automaton,
        losses,
        varies: varying(automaton, losses),
        output: plain.emptied(),
        copies: HashMap::default(),
        originals: plain.nonterminals.ids().collect(),
        guards: HashMap::default(),
        pending: Vec::new(),
    };
    for (state, &start) in automaton.states.ids().zip(&plain.starts) {
        copier.copies.insert(copier.key(state, start), start);
        copier.pending.push((state, start));
    }
    let mut done = 0;
    while let Some(&(state, copy)) = copier.pending.get(done) {
        done += 1;
        for &production in &plain.nonterminals[copier.originals[copy]].productions {
            if let Some(symbols) = copier.follow(state, production) {
                copier.output.add_production(copy, symbols);
            }
        }
        if copier.output.productions.len() > MAX_COPIED {
            return None;
        }
    }
    Some(merged(&copier.output, &copier.originals))
}

/// The nonterminals that lead to a conflict. No other needs a copy.
fn varying(automaton: &Automaton, losses: &Losses) -> IndexVec<NonterminalId, bool> {
    let (bare, mut shifts, mut losers) = (&automaton.bare, TokenSet::default(), Vec::new());
    for lost in losses.states.iter() {
        shifts.add_all(&lost.shifts);
        losers.push_each(lost.reductions.keys().map(|&id| bare.productions[id].lhs));
    }
    let may_lose = |symbol: &Symbol| matches!(*symbol, Symbol::Token(own) if shifts.contains(own));
    let shifting = (bare.productions.iter()).filter(|own| own.symbols.iter().any(may_lose));
    losers.push_each(shifting.map(|production| production.lhs));
    let mut varies = bare.nonterminals.map(|_| false);
    for id in finishing_order(
        &reversed(&graph_of(bare, |symbols| symbols)),
        losers.into_iter(),
    ) {
        varies[id] = true;
    }
    varies
}

struct Copier<'a> {
    grammar: &'a Grammar,
    plain: &'a Bnf,
    automaton: &'a Automaton,
    losses: &'a Losses,
    varies: IndexVec<NonterminalId, bool>,
    output: Bnf,
    copies: HashMap<(Option<StateId>, NonterminalId), NonterminalId>,
    /// What each nonterminal of the output is a copy of.
    originals: IndexVec<NonterminalId, NonterminalId>,
    guards: HashMap<TokenSet, NonterminalId>,
    pending: Vec<(StateId, NonterminalId)>,
}

impl Copier<'_> {
    fn key(&self, state: StateId, id: NonterminalId) -> (Option<StateId>, NonterminalId) {
        (self.varies[id].then_some(state), id)
    }

    fn copy(&mut self, state: StateId, id: NonterminalId) -> Symbol {
        let key = self.key(state, id);
        Symbol::Nonterminal(*self.copies.entry(key).or_insert_with(|| {
            let own = &self.plain.nonterminals[id];
            let origin = match own.origin {
                Origin::Written => Origin::Restricted,
                other => other,
            };
            let copy = self.output.add_helper(id, own.name.clone(), origin);
            self.originals.push(id);
            self.pending.push((state, copy));
            copy
        }))
    }

    fn guard(&mut self, of: NonterminalId, tokens: TokenSet) -> Option<Symbol> {
        if tokens.is_empty() {
            return None;
        }
        let helper = self.guards.entry(tokens).or_insert_with_key(|tokens| {
            let name = format!(
                "{}_not",
                self.grammar.rules[self.plain.nonterminals[of].rule].name
            );
            let helper = self.output.add_helper(of, name, Origin::Guard);
            let guard = self.output.guards.push(tokens.clone());
            self.output
                .add_production(helper, vec![Symbol::NotBefore(guard)]);
            self.originals.push(helper);
            helper
        });
        Some(Symbol::Nonterminal(*helper))
    }

    /// The tokens before which the state does not reduce, unless it never does.
    fn refused(&self, state: StateId, production: ProductionId) -> Option<TokenSet> {
        let lookahead = &self.automaton.states[state].reductions[&production];
        match self.losses.states[state].reductions.get(&production) {
            Some(lost) => (lost != lookahead).then(|| lost.clone()),
            None => Some(TokenSet::default()),
        }
    }

    /// The production as the automaton reads it from `state`, unless it cannot.
    fn follow(&mut self, mut state: StateId, id: ProductionId) -> Option<Vec<Symbol>> {
        let (plain, mut symbols) = (self.plain, Vec::new());
        let production = &plain.productions[id];
        for &symbol in &production.symbols {
            let read = as_read(self.grammar, plain, symbol);
            match (symbol, read) {
                (_, Some(Symbol::Token(token)))
                    if self.losses.states[state].shifts.contains(token) =>
                {
                    return None;
                }
                (Symbol::Nonterminal(inner), _)
                    if plain.nonterminals[inner].origin == Origin::Guard =>
                {
                    let own = plain.nonterminals[inner].productions[0];
                    let mut tokens = match read == Some(symbol) {
                        true => self.refused(state, own)?,
                        false => TokenSet::default(),
                    };
                    for written in plain.guards_of(own) {
                        tokens.add_all(written);
                    }
                    symbols.push_each(self.guard(inner, tokens));
                }
                (Symbol::Nonterminal(inner), _) => symbols.push(self.copy(state, inner)),
                _ => symbols.push(symbol),
            }
            state = read.map_or(state, |read| self.automaton.states[state].moves[&read]);
        }
        if !matches!(
            plain.nonterminals[production.lhs].origin,
            Origin::Condition(_)
        ) {
            let guard = self.guard(production.lhs, self.refused(state, id)?);
            let close = symbols
                .iter()
                .position(|symbol| matches!(symbol, Symbol::Close(_)));
            let end = close.unwrap_or(symbols.len());
            symbols.splice(end..end, guard);
        }
        Some(symbols)
    }
}

/// Drops what derives nothing, and merges the copies that are alike. The first of a rule's copies
/// takes the rule's place.
fn merged(copies: &Bnf, originals: &IndexVec<NonterminalId, NonterminalId>) -> Bnf {
    let derives = deriving_only(copies, |_| true);
    let bodies = |id, classes: &IndexVec<NonterminalId, NonterminalId>| -> Vec<Vec<Symbol>> {
        let rename = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(id) => Symbol::Nonterminal(classes[id]),
            other => other,
        };
        (copies.productions_of(id))
            .filter(|production| production.nonterminals().all(|used| derives[used]))
            .map(|production| production.symbols.iter().map(rename).collect_vec())
            .collect_vec()
    };
    let live = copies
        .nonterminals
        .ids()
        .filter(|&id| derives[id])
        .collect_vec();
    // Moore's algorithm. A class is named by its first member, or that member's original.
    let mut classes = originals.clone();
    loop {
        let (mut names, mut is_taken) = (HashMap::default(), originals.map(|_| false));
        copies
            .starts
            .iter()
            .for_each(|&start| is_taken[start] = !derives[start]);
        let mut refined = classes.clone();
        for &id in &live {
            let key = (classes[id], bodies(id, &classes));
            let name = || match std::mem::replace(&mut is_taken[originals[id]], true) {
                true => id,
                false => originals[id],
            };
            refined[id] = *names.entry(key).or_insert_with(name);
        }
        if refined == classes {
            break;
        }
        classes = refined;
    }
    let mut by_original: IndexVec<NonterminalId, Vec<Copied>> = originals.map(|_| Vec::new());
    for id in live {
        let known = &mut by_original[originals[id]];
        if known.iter().all(|(class, _)| *class != classes[id]) {
            known.push((classes[id], bodies(id, &classes)));
        }
    }
    let mut output = copies.emptied();
    for members in by_original.iter() {
        add_sharing(members, &mut output);
    }
    output
}

/// Adds the copies of one rule. If it is left-recursive, the productions that all of them have go
/// into one helper, or each level of precedence would repeat them.
fn add_sharing(copies: &[Copied], output: &mut Bnf) {
    let [(first, bodies), others @ ..] = copies else {
        return;
    };
    let is_in_all = |body: &&Vec<Symbol>| others.iter().all(|other| other.1.contains(body));
    let mut shared = bodies.iter().filter(is_in_all).collect_vec();
    let recurses = |(id, bodies): &(_, Vec<Vec<Symbol>>)| {
        bodies.iter().any(|body| left_corner(body) == Some(*id))
    };
    if others.is_empty() || shared.len() < 2 || !copies.iter().any(recurses) {
        shared.clear();
    }
    let name = format!("{}_base", output.nonterminals[*first].name);
    let base = (!shared.is_empty()).then(|| output.add_helper(*first, name, Origin::Base));
    for (base, body) in base.into_iter().cycle().zip(&shared) {
        output.add_production(base, body.to_vec());
    }
    for (number, (id, bodies)) in copies.iter().enumerate() {
        if number > 0 {
            output.nonterminals[*id].name += &format!("_operand{number}");
        }
        let own = bodies.iter().filter(|body| !shared.contains(body)).cloned();
        for body in own.chain(base.map(|base| vec![Symbol::Nonterminal(base)])) {
            output.add_production(*id, body);
        }
    }
}
