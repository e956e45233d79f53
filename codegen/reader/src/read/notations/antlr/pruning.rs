//! Takes out what can match nothing: an alternative whose predicate is `false`, and whatever needs
//! a rule that has no other. ANTLR also puts up with a rule such as `rest : 'c' rest ;`.

use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::{Branch, Definition, Term, TermKind};
use crate::source::Span;

/// A choice of nothing.
pub(super) fn never(span: Span) -> Term {
    let kind = TermKind::Choice(Vec::new());
    Term { kind, span }
}

/// The names of the rules that match nothing.
type Dead = HashSet<String>;

fn can_match(term: &Term, dead: &Dead) -> bool {
    let mut parts = term.children().iter();
    match &term.kind {
        TermKind::Name(name) => !dead.contains(name),
        TermKind::Choice(_) => parts.any(|part| can_match(part, dead)),
        TermKind::Optional(_) | TermKind::ZeroOrMore(_) | TermKind::Not(_) => true,
        _ => parts.all(|part| can_match(part, dead)),
    }
}

/// `is_extended` says whether the wrapper has alternatives for a rule.
pub(super) fn dead_rules(rules: &[Definition], is_extended: &dyn Fn(&str) -> bool) -> Dead {
    let mut users: HashMap<&str, Vec<&Definition>> = HashMap::new();
    for rule in rules {
        for used in &rule.mentions {
            let known = users.entry(&used.text).or_default();
            known.push_each(
                known
                    .last()
                    .is_none_or(|last| last.span != rule.span)
                    .then_some(rule),
            );
        }
    }
    let is_open = |rule: &&Definition| rule.mistake.is_none() && !is_extended(&rule.head.name.text);
    let mut pending = rules.iter().filter(is_open).collect_vec();
    let mut dead: Dead = pending
        .iter()
        .map(|rule| rule.head.name.text.clone())
        .collect();
    while let Some(rule) = pending.pop() {
        let name = &rule.head.name.text;
        if dead.contains(name) && rule.branches.iter().any(|own| can_match(&own.term, &dead)) {
            dead.remove(name);
            pending.push_each(users.get(&**name).into_iter().flatten().copied());
        }
    }
    dead
}

/// Leaves only what can match. A rule that is `dead` stays as it is.
pub(super) fn prune(rule: &mut Definition, dead: &Dead) {
    if !dead.contains(&rule.head.name.text) {
        rule.branches.retain(|own| can_match(&own.term, dead));
        (rule.branches.iter_mut()).for_each(|own| prune_within(&mut own.term, dead));
        rule.mentions = rule.branches.iter().flat_map(Branch::names).collect_vec();
    }
}

fn prune_within(term: &mut Term, dead: &Dead) {
    if let TermKind::Choice(choices) = &mut term.kind {
        choices.retain(|choice| can_match(choice, dead));
    }
    // What is left is an option, a loop or a `!`, each of which can be empty.
    if term.children().iter().any(|part| !can_match(part, dead)) {
        term.kind = TermKind::Sequence(Vec::new());
    }
    (term.children_mut().iter_mut()).for_each(|part| prune_within(part, dead));
    if let TermKind::Sequence(items) = &mut term.kind {
        items.retain(|item| !matches!(&item.kind, TermKind::Sequence(inner) if inner.is_empty()));
    } else if matches!(&term.kind, TermKind::Lazy(inner) if !inner.is_repetition()) {
        term.kind = TermKind::Sequence(Vec::new());
    }
}
