//! Makes a failing case small enough to read.

use super::{Grammar, Item};

#[derive(Clone, Debug)]
pub struct Case {
    pub grammar: Grammar,
    pub input: String,
}

/// Takes parts away for as long as the case `still_fails`. The grammars that it tries may be invalid.
pub fn shrink(mut case: Case, mut still_fails: impl FnMut(&Case) -> bool) -> Case {
    let mut next = 0;
    loop {
        // Going on from the last success saves trying the same vain changes after each.
        let mut candidates = Vec::from_iter(smaller_cases(&case).into_iter().enumerate());
        let done = next.min(candidates.len());
        candidates.rotate_left(done);
        match candidates.into_iter().find(|each| still_fails(&each.1)) {
            Some(smaller) => (next, case) = smaller,
            None => return case,
        }
    }
}

fn without_one<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).map(|at| [&items[..at], &items[at + 1..]].concat())
}

fn smaller_cases(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |change: &dyn Fn(&mut Case)| {
        cases.push(case.clone());
        change(cases.last_mut().unwrap());
    };
    let characters = Vec::from_iter(case.input.chars());
    for width in [3, 2, 1] {
        for at in 0..(characters.len() + 1).saturating_sub(width) {
            let rest = characters[..at].iter().chain(&characters[at + width..]);
            add(&|case| case.input = rest.clone().collect());
        }
    }
    let grammar = &case.grammar;
    // The last rule of a grammar with flags keeps every token in the lexer.
    let free = grammar.rules.len() - usize::from(!grammar.flags.is_empty());
    for (at, rule) in grammar.rules[..free].iter().enumerate() {
        if free > 1 {
            add(&|case| drop(case.grammar.rules.remove(at)));
        }
        for rest in without_one(&rule.alternatives).filter(|rest| !rest.is_empty()) {
            add(&|case| case.grammar.rules[at].alternatives = rest.clone());
        }
        for (number, alternative) in rule.alternatives.iter().enumerate() {
            // The reference parser knows precedence only between operators that are tokens.
            let is_operator = alternative.items.contains(&Item::Rule(rule.name));
            if is_operator && !grammar.levels.is_empty() {
                continue;
            }
            for items in smaller_sequences(&alternative.items) {
                add(&|case| case.grammar.rules[at].alternatives[number].items = items.clone());
            }
        }
        if rule.is_ordered {
            add(&|case| case.grammar.rules[at].is_ordered = false);
        }
    }
    for soft in without_one(&grammar.soft) {
        add(&|case| case.grammar.soft = soft.clone());
    }
    for rest in without_one(&grammar.collapsed) {
        add(&|case| case.grammar.collapsed = rest.clone());
    }
    for rest in without_one(&grammar.inline) {
        add(&|case| case.grammar.inline = rest.clone());
    }
    for hooks in without_one(&grammar.hooks) {
        add(&|case| case.grammar.hooks = hooks.clone());
    }
    for levels in without_one(&grammar.levels) {
        add(&|case| case.grammar.levels = levels.clone());
    }
    if let Some(insertion) = &grammar.insertion {
        add(&|case| case.grammar.insertion = None);
        for rest in without_one(&insertion.neighbours) {
            add(&|case| case.grammar.insertion.as_mut().unwrap().neighbours = rest.clone());
        }
    }
    let text = grammar.to_string();
    for (at, token) in grammar.tokens.iter().enumerate() {
        if token.is_contextual {
            add(&|case| case.grammar.tokens[at].is_contextual = false);
        }
        // A literal that a rule uses would stay a token without its declaration.
        if text.matches(token.name).count() == 1 {
            add(&|case| drop(case.grammar.tokens.remove(at)));
        }
    }
    cases
}

fn smaller_sequences(items: &[Item]) -> Vec<Vec<Item>> {
    let mut sequences = Vec::from_iter(without_one(items));
    for (at, item) in items.iter().enumerate() {
        let unwrapped_or_smaller = |inner: &Vec<Item>, wrap: &dyn Fn(Vec<Item>) -> Item| {
            let smaller = smaller_sequences(inner).into_iter();
            Vec::from_iter(
                [inner.clone()]
                    .into_iter()
                    .chain(smaller.map(|it| vec![wrap(it)])),
            )
        };
        let replacements = match item {
            Item::Token(_) | Item::Rule(_) | Item::Guard(_) => Vec::new(),
            Item::Group(choices) => choices.clone(),
            Item::With(flag, is_on, inner) => {
                unwrapped_or_smaller(inner, &|items| Item::With(flag, *is_on, items))
            }
            Item::Ahead(begins, inner) => {
                unwrapped_or_smaller(inner, &|items| Item::Ahead(*begins, items))
            }
            Item::Optional(inner) => unwrapped_or_smaller(inner, &Item::Optional),
            Item::ZeroOrMore(inner) => unwrapped_or_smaller(inner, &Item::ZeroOrMore),
            Item::OneOrMore(inner) => unwrapped_or_smaller(inner, &Item::OneOrMore),
        };
        let in_place = |new: Vec<Item>| [&items[..at], &new, &items[at + 1..]].concat();
        sequences.extend(replacements.into_iter().map(in_place));
    }
    sequences
}
