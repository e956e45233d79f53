//! Warns of rules that no start rule leads to. A rule that is idle only because the rules that use
//! it are gets no warning of its own, and nor does a rule of an included file.

use super::bnf::{Bnf, NonterminalId, Origin};
use super::graph::{Components, graph_of};
use super::wording::rule_names;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::grammar::{Grammar, RuleId};
use crate::lean::SortedSet;
use crate::quote::directive_name;
use crate::source::FileId;

/// The most unused rules that are tried as a better start rule. Each costs a walk of the grammar,
/// so this keeps one hint from taking quadratic time.
const MAX_START_CANDIDATES: usize = 100;

pub fn unreachable_rules(grammar: &Grammar, plain: &Bnf) -> Vec<Diagnostic> {
    let uses = graph_of(plain, |symbols| symbols);
    let components = Components::new(&uses);
    let mut is_used = components.members.map(|_| false);
    for (user, used) in uses.entries() {
        for &used in used.iter().filter(|&&to| !components.together(user, to)) {
            is_used[components.of[used]] = true;
        }
    }
    let is_written = |id: &NonterminalId| plain.nonterminals[*id].origin == Origin::Written;
    let mut is_covered = plain.reachable();
    let reachable_rules = (plain.nonterminals.ids())
        .filter(|id| is_covered[*id] && is_written(id))
        .count();
    let starts = rule_names(grammar, grammar.starts.iter().copied(), "or");
    let help = if reachable_rules * 3 < grammar.rules.len() {
        format!(
            "from {starts}, only {reachable_rules} of the {} rules can be reached: if the grammar \
             starts elsewhere, name that rule in `%start`",
            grammar.rules.len()
        )
    } else {
        "use it in another rule, name it in `%start`, or remove it".to_owned()
    };

    let mut roots = Vec::new();
    for (id, rule) in grammar.rules.entries() {
        let is_switched_off = plain.nonterminals[id.into()].productions.is_empty();
        if is_switched_off || is_covered[id.into()] || is_used[components.of[id.into()]] {
            continue;
        }
        let (mut behind, mut pending) = (SortedSet::new(), vec![id.into()]);
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut is_covered[next], true) {
                behind.insert(plain.nonterminals[next].rule);
                pending.extend(&uses[next]);
            }
        }
        behind.remove(&id);
        if !rule.is_token_set {
            roots.push((id, behind));
        }
    }

    // With no `%start`, a rule that leads to more than the first one does is the likelier start.
    let mut best = None;
    if grammar.declared_start.is_none() {
        let reach = |id: RuleId| {
            let (mut seen, mut pending) = (plain.nonterminals.map(|_| false), vec![id.into()]);
            while let Some(next) = pending.pop() {
                if !std::mem::replace(&mut seen[next], true) {
                    pending.extend(&uses[next]);
                }
            }
            seen.ids().filter(|id| seen[*id] && is_written(id)).count()
        };
        let candidates = roots.iter().take(MAX_START_CANDIDATES).rev();
        let largest = candidates
            .map(|root| (root.0, reach(root.0)))
            .max_by_key(|root| root.1);
        // A few more rules are as likely a second entry point, such as `line ::= statement`.
        best = largest
            .filter(|root| root.1 > reachable_rules + reachable_rules / 4)
            .map(|root| root.0);
    }
    let mut warnings = Vec::new();
    for (id, behind) in roots {
        let rule = &grammar.rules[id];
        if rule.span.file != FileId(0) && best != Some(id) {
            continue;
        }
        let message = format!("the rule `{}` is never used", rule.name);
        let mut warning = Diagnostic::new(Code::UnreachableRule, message)
            .label(rule.span, format!("no derivation from {starts} reaches it"));
        if !behind.is_empty() {
            let names = rule_names(grammar, behind.iter().copied(), "and");
            warning = warning.note(format!("that also leaves {names} unused"));
        }
        if best == Some(id) {
            // Of rules that lead to one another, such as `call` and `expr`, the most used one.
            let mut users = plain.nonterminals.map(|_| 0);
            uses.iter().flatten().for_each(|&used| users[used] += 1);
            let circle = grammar
                .rules
                .ids()
                .rev()
                .filter(|&other| components.together(id.into(), other.into()));
            let name = &grammar.rules[circle
                .max_by_key(|&other| users[other.into()])
                .unwrap_or(id)]
            .name;
            let title = format!("`{name}` is the start rule");
            let directive = format!("%start {}", directive_name(name));
            warning = warning.help(format!(
                "if the grammar starts at `{name}`, add the line `{directive}`"
            ));
            warning = warning.fix(Fix::declare(title, directive).likely());
        } else {
            warning = warning.help(&help);
        }
        warnings.push(warning);
    }
    warnings
}
