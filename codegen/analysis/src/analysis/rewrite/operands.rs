//! What precedence says about the operands of a production.
//!
//! In `a + b * c`, after `b`, yacc compares the level of the pending production with that of the
//! next token. The answer is known for each production and token, so the operand becomes a copy
//! of its rule that goes on at the tighter operators only.

use super::operators::Split;
use super::precedence::{Ranked, Settled, Verdict};
use crate::analysis::bnf::{NonterminalId, Production, ProductionId, Symbol};
use crate::analysis::checks::left_corner;
use crate::analysis::graph::{ComponentId, Components, finishing_order, graph_of, reversed};
use crate::analysis::sets::Sets;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Notation, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, SortedMap, SortedSet};
use crate::token_set::TokenSet;

/// A rule as one place uses it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operand {
    pub rule: NonterminalId,
    /// It may not go on at these tokens, nor with these operators of several tokens.
    stops_at: TokenSet,
    stops_before: Vec<ProductionId>,
    /// It may not end at these.
    pub goes_on_at: TokenSet,
    /// Whether one token begins both an operator that it must take and one that it must leave.
    pub prefers_going_on: bool,
    /// The tokens that close the form around it, as `and` does after `between`. It stops at them,
    /// and so does each operand at its end.
    pub closers: TokenSet,
    /// For a list or a rule at the end of an operator's form: the level for its own last operands.
    pub lent: Option<Ranked>,
}

impl Operand {
    pub fn unbounded(rule: NonterminalId) -> Self {
        Self {
            rule,
            stops_at: TokenSet::default(),
            stops_before: Vec::new(),
            goes_on_at: TokenSet::default(),
            prefers_going_on: false,
            closers: TokenSet::default(),
            lent: None,
        }
    }

    /// Those of the `first` tokens of `extension` at which it may not go on with it.
    pub fn stopped_tokens(&self, extension: &Extension<'_>, first: &TokenSet) -> TokenSet {
        match extension.own_level {
            Some(_) if self.stops_before.contains(&extension.id) => first.clone(),
            Some(_) => first.intersection(&self.closers),
            None => first.intersection(&self.stops_at),
        }
    }

    fn closed_by(mut self, closers: &TokenSet) -> Self {
        self.stops_at.add_all(closers);
        self.closers.add_all(closers);
        Self {
            goes_on_at: self.goes_on_at.difference(closers),
            ..self
        }
    }
}

/// A production `C → B β` in which `B` and `C` are left-recursive through each other.
#[derive(Clone)]
pub struct Extension<'a> {
    id: ProductionId,
    pub production: &'a Production,
    /// `β`, with the marker that closes it.
    pub rest: &'a [Symbol],
    /// For an operator of several tokens, such as `not in`, whose level is not its first token's.
    own_level: Option<Ranked>,
}

/// The ways in which the rules of one left-recursive group go on.
#[derive(Default)]
struct Operators {
    /// For each token, the level of each operator that it begins, with the production of one
    /// that has a level of its own.
    by_token: SortedMap<TokenId, Vec<(Option<ProductionId>, Ranked)>>,
    /// The tokens that stand alone between two operands.
    binary: TokenSet,
}

pub struct Operands<'a> {
    grammar: &'a Grammar,
    split: &'a Split,
    sets: &'a Sets,
    groups: &'a Components,
    /// For each `B`, its extensions.
    pub extensions: IndexVec<NonterminalId, Vec<Extension<'a>>>,
    operators: IndexVec<ComponentId, Operators>,
    /// The group with operators that a nonterminal is in, or that it can both end and end in.
    nests_in: IndexVec<NonterminalId, Option<ComponentId>>,
    pub settled: Settled,
}

/// A production without the `Open` and `Pop` around it.
pub fn unframed(symbols: &[Symbol]) -> &[Symbol] {
    match symbols {
        [Symbol::Open, body @ .., Symbol::Pop] => body,
        body => body,
    }
}

fn without_markers(symbols: &[Symbol]) -> Vec<Symbol> {
    symbols
        .iter()
        .copied()
        .filter(|symbol| !symbol.is_marker())
        .collect_vec()
}

impl<'a> Operands<'a> {
    pub fn new(
        grammar: &'a Grammar,
        split: &'a Split,
        sets: &'a Sets,
        groups: &'a Components,
    ) -> Self {
        let bnf = &split.bnf;
        let mut operands = Self {
            grammar,
            split,
            sets,
            groups,
            extensions: bnf.nonterminals.map(|_| Vec::new()),
            operators: groups.members.map(|_| Operators::default()),
            nests_in: bnf.nonterminals.map(|_| None),
            settled: Settled::default(),
        };
        for (id, production) in bnf.productions.entries() {
            if let Some(corner) = left_corner(&production.symbols)
                .filter(|&corner| groups.together(corner, production.lhs))
            {
                operands.add_extension(corner, id, production);
            }
        }
        let endings = graph_of(bnf, |symbols| sets.nullable.trailing(symbols));
        let ended = reversed(&endings);
        for (group, members) in groups
            .members
            .entries()
            .filter(|(group, _)| !operands.operators[*group].by_token.is_empty())
        {
            let above: SortedSet<_> = finishing_order(&ended, members.iter().copied())
                .into_iter()
                .collect();
            for id in finishing_order(&endings, members.iter().copied())
                .into_iter()
                .filter(|id| above.contains(id))
            {
                if groups.of[id] == group || !groups.is_cyclic[id] {
                    operands.nests_in[id] = Some(group);
                }
            }
        }
        operands
    }

    fn add_extension(
        &mut self,
        corner: NonterminalId,
        id: ProductionId,
        production: &'a Production,
    ) {
        let (grammar, rest) = (self.grammar, &unframed(&production.symbols)[1..]);
        let declared = production
            .alternative()
            .and_then(|alternative| Ranked::of_prec(grammar, alternative));
        let mut own_level = None;
        if let Some(first) = self.first_of_several_tokens(production) {
            let token_level = Ranked::of_token(grammar, first).map(|ranked| ranked.level);
            let level = declared.clone().or_else(|| {
                Ranked::of_production(grammar, self.split, production)
                    .filter(|_| token_level.is_none())
            });
            own_level = level.filter(|ranked| Some(ranked.level) != token_level);
        } else if let [_, .., Symbol::Token(_)] = without_markers(rest)[..]
            && grammar.lalr.is_none()
            && grammar.notation != Notation::Yacc
        {
            // In `e '<' T '>' '(' e ')' %prec CALL` no operand comes last, so `%prec` can only be
            // meant for the left side. For bison it means nothing.
            let first = self.sets.first_of(rest);
            own_level = declared.clone().filter(|own| {
                first.iter().any(|token| {
                    grammar.tokens[token]
                        .level
                        .is_some_and(|(level, _)| level != own.level)
                })
            });
        }
        let is_binary = match without_markers(rest)[..] {
            [operator, Symbol::Nonterminal(last)] if self.groups.together(last, corner) => operator
                .nonterminal()
                .is_none_or(|id| self.split.operators.contains_key(&id)),
            _ => false,
        };
        // In `e 'not'? 'in' e`, the optional word is a part of the operator.
        let has_optional_word = matches!(without_markers(rest)[..], [word, _, _, ..] if self.sets.nullable.symbol(word));
        let whole =
            Ranked::of_production(grammar, self.split, production).filter(|_| has_optional_word);
        let operators = &mut self.operators[self.groups.of[corner]];
        for token in self.sets.first_of(rest).iter() {
            // `%prec` lends its level to tokens that have none, as in `e ::= e e %prec APPLY`.
            let Some(level) = own_level
                .clone()
                .or_else(|| Ranked::of_token(grammar, token))
                .or_else(|| declared.clone())
                .or_else(|| {
                    whole
                        .clone()
                        .filter(|_| grammar.tokens[token].greedy.is_none())
                })
            else {
                continue;
            };
            let (owner, levels) = (
                own_level.as_ref().map(|_| id),
                operators.by_token.entry(token).or_default(),
            );
            levels.retain(|(other, _)| *other != owner);
            levels.push((owner, level));
            if is_binary {
                operators.binary.insert(token);
            }
        }
        self.extensions[corner].push(Extension {
            id,
            production,
            rest,
            own_level,
        });
    }

    /// For `e → e 'not' 'in' e`, the first token.
    fn first_of_several_tokens(&self, production: &Production) -> Option<TokenId> {
        match without_markers(&production.symbols)[..] {
            [
                _,
                Symbol::Token(first),
                Symbol::Token(_),
                ..,
                Symbol::Nonterminal(last),
            ] if self.groups.together(last, production.lhs) => Some(first),
            _ => None,
        }
    }

    pub fn has_operators(&self, id: NonterminalId) -> bool {
        !self.operators[self.groups.of[id]].by_token.is_empty()
    }

    /// The nonterminals of `part`, the end of `production`, each with its place and its bounds.
    /// `level` is the production's own, and `within` the operand that it is a part of.
    pub fn of(
        &mut self,
        production: &Production,
        level: Option<&Ranked>,
        part: &[Symbol],
        within: &Operand,
    ) -> Vec<(usize, Operand)> {
        let nest = self.nests_in[production.lhs];
        let places = (0..part.len())
            .filter(|&at| !part[at].is_marker())
            .collect_vec();
        let trailing = part.len() - self.sets.nullable.trailing(part).len();
        let mut operands = Vec::new();
        for (index, &at) in places.iter().enumerate() {
            let Symbol::Nonterminal(id) = part[at] else {
                continue;
            };
            let nests = nest.is_some() && self.nests_in[id] == nest;
            let mut operand = Operand::unbounded(id);
            if let (Some(level), true) = (
                level,
                index + 1 == places.len() && self.groups.is_cyclic[id],
            ) {
                operand = self.bounded(id, level, &self.sets.follow[production.lhs].clone());
            } else if let (Some(level), true) =
                (level.or(within.lent.as_ref()), nests && at >= trailing)
            {
                // A `%greedy` token goes on in such a place, whatever its level.
                let tokens = self
                    .grammar
                    .tokens
                    .entries()
                    .filter(|(_, token)| token.greedy.is_none());
                operand = self.bounded(id, level, &tokens.map(|(id, _)| id).collect());
                operand.lent = (!self.groups.is_cyclic[id]).then(|| level.clone());
            }
            if nests && at >= trailing {
                operand = operand.closed_by(&within.closers);
            } else if let (true, &[closer, last]) = (
                nests && level.is_some() && self.groups.is_cyclic[id],
                &places[index + 1..],
            ) && let (Symbol::Token(closer), Symbol::Nonterminal(last)) =
                (part[closer], part[last])
                && self.groups.together(id, last)
                && self.operators[self.groups.of[id]].binary.contains(closer)
            {
                operand = operand.closed_by(&TokenSet::from_iter([closer]));
            }
            operands.push((at, operand));
        }
        operands
    }

    /// `rule` at the end of a production of level `pending`, which `follow` can follow.
    fn bounded(&mut self, rule: NonterminalId, pending: &Ranked, follow: &TokenSet) -> Operand {
        let mut operand = Operand::unbounded(rule);
        let operators = self.operators[self.groups.of[rule]].by_token.iter();
        for (&token, levels) in operators.filter(|(token, _)| follow.contains(**token)) {
            let (mut shifts, mut reduces) = (false, false);
            for (owner, next) in levels {
                let verdict = pending.against(next, self.grammar, &mut self.settled);
                match owner {
                    _ if verdict == Verdict::Shift => shifts = true,
                    Some(id) => operand.stops_before.push(*id),
                    None => drop(operand.stops_at.insert(token)),
                }
                reduces |= verdict == Verdict::Reduce;
            }
            operand.prefers_going_on |= shifts && reduces;
            if !reduces {
                operand.goes_on_at.insert(token);
            }
        }
        operand
    }

    /// Warns of operators of several tokens that bind differently on their two sides.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let grammar = self.grammar;
        let warn = |Extension {
                        production,
                        own_level,
                        ..
                    }: &Extension<'_>| {
            let first = self
                .first_of_several_tokens(production)
                .filter(|_| own_level.is_none())?;
            let left = Ranked::of_token(grammar, first)?.level;
            let right = Ranked::of_production(grammar, self.split, production)
                .filter(|right| right.level != left)?;
            let (span, name) = (
                grammar.alternatives[production.alternative()?].span,
                &grammar.tokens[first].spelling,
            );
            let warning = Diagnostic::new(
                Code::MisleadingDeclaration,
                "this operator has one precedence level on its left and another on its right",
            )
            .label(
                span,
                format!("on its left it has that of {name}, on its right that of its last token"),
            )
            .label(grammar.levels[left].span, "the one")
            .label(grammar.levels[right.level].span, "the other")
            .help("end the alternative with `%prec` and a token of the level that it should have");
            Some((span, warning))
        };
        let warnings: SortedMap<_, _> = self.extensions.iter().flatten().filter_map(warn).collect();
        warnings.into_values().collect_vec()
    }
}
