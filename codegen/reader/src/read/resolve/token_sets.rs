//! The operands of `!item` and `A - B` as sets of single tokens, which the table alone can test.

use super::Resolver;
use super::matching::matches_whole;
use super::rules::Ending;
use super::scope::Meaning;
use super::split::Split;

use crate::grammar::{ExprKind, Grammar, Guard, Matcher, Role, TokenId};
use crate::lean::{CollectVec, HashSet, PushEach};
use crate::read::document::{Term, TermKind};

impl<'a> Resolver<'a> {
    pub(super) fn uses_parser_rule(&self, term: &'a Term, split: &Split) -> bool {
        term.walk().any(|part| {
            matches!(self.scope.meaning(part), Some(Meaning::Rule(rule)) if split.ids[rule].is_some())
        })
    }

    /// The guard that `A - B` puts before `A`, if both sides are sets of tokens.
    pub(super) fn exclusion(&mut self, sides: &'a [Term; 2], split: &Split) -> Option<Guard> {
        self.members(&sides[0], true, split)?;
        self.members(&sides[1], true, split)?;
        Some(self.negation(&sides[1], split))
    }

    pub(super) fn negation(&mut self, term: &'a Term, split: &Split) -> Guard {
        // `!()` excludes nothing. It stands for an action of yacc's, which `%lalr` takes for a rule.
        if matches!(&term.kind, TermKind::Sequence(items) if items.is_empty()) {
            return Guard::Not(Vec::new());
        }
        match self.members(term, false, split) {
            Some(members) if !self.is_scannerless() => Guard::Not(self.tokens_of(members, split)),
            _ => self.ahead(term, false, split),
        }
    }

    fn tokens_of(&mut self, members: Vec<&'a Term>, split: &Split) -> Vec<TokenId> {
        let token = |member| match self.symbol(member, Ending::None, split) {
            ExprKind::Token(token) => Some(token),
            ExprKind::Guard(Guard::End) => Some(TokenId::END),
            _ => None,
        };
        members.into_iter().filter_map(token).collect_vec()
    }

    /// The single symbols that `term` is a choice of, through any rules. A difference counts as
    /// its left side, and a symbol under a flag as itself, only if the set `may_be_wider`.
    fn members(
        &mut self,
        term: &'a Term,
        may_be_wider: bool,
        split: &Split,
    ) -> Option<Vec<&'a Term>> {
        let (mut members, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![term]);
        while let Some(term) = pending.pop() {
            match (&term.kind, self.scope.meaning(term)) {
                (_, Some(Meaning::Rule(rule))) if split.ids[rule].is_some() => {
                    if seen.insert(rule) {
                        self.token_sets.push_each(split.ids[rule]);
                        pending.push_each(self.scope.rules[rule].bodies());
                    }
                }
                (_, Some(Meaning::Guard(_))) => return None,
                (TermKind::Class(_) | TermKind::Pattern(_), _) | (_, Some(_)) => members.push(term),
                (TermKind::Choice(_) | TermKind::Labelled(..), _) => {
                    pending.push_each(term.children().iter().rev())
                }
                (TermKind::Difference(sides), _) if may_be_wider => pending.push(&sides[0]),
                (TermKind::With(_, _, inner), _) if may_be_wider => pending.push(inner),
                (TermKind::Sequence(items), _) if may_be_wider => {
                    let is_test = |item: &Term| {
                        item.walk().all(|part| {
                            matches!(part.kind, TermKind::Flag(..) | TermKind::Sequence(_))
                        })
                    };
                    let mut symbols = items.iter().filter(|item| !is_test(item));
                    pending.push(symbols.next().filter(|_| symbols.next().is_none())?);
                }
                _ => return None,
            }
        }
        Some(members)
    }
}

/// A word that only `NAME - 'on'` or a guard names is no keyword, so it stays a `NAME` elsewhere.
pub(super) fn soften_excluded_words(grammar: &mut Grammar) {
    if grammar.lexicon.is_scannerless {
        return;
    }
    let (mut taken, mut excluded) = (HashSet::new(), HashSet::new());
    let roots = grammar
        .rules
        .ids()
        .filter(|&id| !grammar.rules[id].is_token_set);
    let mut rules = roots.chain(grammar.starts.iter().copied()).collect_vec();
    let mut seen: HashSet<_> = rules.iter().copied().collect();
    let mut sought = Vec::new();
    while let Some(rule) = rules.pop() {
        let alternatives = grammar.rules[rule].alternatives.iter();
        let mut pending = alternatives
            .map(|&id| &grammar.alternatives[id].body)
            .collect_vec();
        while let Some(expr) = pending.pop() {
            pending.push_each(expr.parts());
            match &expr.kind {
                ExprKind::Token(token) => taken.extend([*token]),
                ExprKind::Rule(used) if seen.insert(*used) => rules.push(*used),
                ExprKind::Guard(Guard::Not(tokens)) => excluded.extend(tokens.iter().copied()),
                ExprKind::Guard(Guard::Ahead(item, _)) => sought.push_each(item.walk()),
                _ => {}
            }
        }
    }
    while let Some(expr) = sought.pop() {
        match &expr.kind {
            ExprKind::Token(token) => excluded.extend([*token]),
            ExprKind::Guard(Guard::Not(tokens)) => excluded.extend(tokens.iter().copied()),
            ExprKind::Rule(used) if seen.insert(*used) => {
                for &id in &grammar.rules[*used].alternatives {
                    sought.push_each(grammar.alternatives[id].body.walk());
                }
            }
            _ => {}
        }
    }
    let is_word = |id: &TokenId| {
        let token = &grammar.tokens[*id];
        let is_free = token.soft_for.is_none() && !taken.contains(id);
        token
            .literal
            .as_ref()
            .is_some_and(|text| is_free && text.contains(char::is_alphanumeric))
    };
    let mut words: Vec<TokenId> = excluded.into_iter().filter(is_word).collect_vec();
    // Of the patterns that match a word, the lexer would take the first.
    for rule in &grammar.lexicon.rules {
        if let Matcher::Pattern(hir) = &rule.matcher
            && !words.is_empty()
            && grammar.tokens[rule.token].role == Role::Parsed
        {
            words.retain(|&word| {
                let token = &mut grammar.tokens[word];
                token.soft_for = token
                    .literal
                    .as_deref()
                    .is_some_and(|word| matches_whole(hir, word))
                    .then_some(rule.token);
                token.soft_for.is_none()
            });
        }
    }
}
