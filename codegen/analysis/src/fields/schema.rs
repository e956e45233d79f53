//! The grammar as its trees show it, from which fields are made.
//!
//! An inline rule is written out where it is used, and flags are gone. Rules that collapse into one
//! another are a *family*: where an alternative names one of them, the child is a node of any, or
//! one of the family's *leaves*, which are the tokens and other rules that they collapse to.

use super::{Symbol, unrolled};
use crate::analysis::graph::finishing_order;
use crate::grammar::{AltId, Expr, ExprKind, Grammar, Guard, RuleId, Shaping};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedSet, StableSort};

/// Inline rules are written out up to so many symbols and levels in one alternative. Beyond that
/// they count as lists, as those that nest do, which keeps the passes that recurse on it bounded.
const MAX_WRITTEN_OUT: usize = 2_000;
const MAX_LEVELS: usize = 128;

pub struct Schema {
    /// Its bodies have no `With`, no `Counted` and no inline rule.
    pub grammar: Grammar,
    /// Whether a tree can hold the rule's node or, if it collapses, its child.
    pub is_reachable: IndexVec<RuleId, bool>,
    pub makes_node: IndexVec<AltId, bool>,
    /// Whether its rule collapses and it always has one child, so that only a root can be its node.
    pub has_one_child: IndexVec<AltId, bool>,
    pub families: Vec<Family>,
    family_of: IndexVec<RuleId, Option<usize>>,
}

pub struct Family {
    /// The outermost rule.
    pub head: RuleId,
    /// Those of its rules that can make a node.
    pub rules: Vec<RuleId>,
    /// Each with the `=> Name` of an alternative that is only this.
    pub leaves: Vec<(Symbol, Option<String>)>,
}

/// How many children an expression can give.
#[derive(Default)]
struct Sizes {
    can_be_empty: bool,
    /// The symbols that can be its only child.
    singles: Vec<Symbol>,
    can_be_many: bool,
}

impl Schema {
    pub fn new(written: &Grammar) -> Self {
        let mut grammar = written.clone();
        let mut writer = Writer::new(written, false);
        for alternative in grammar.alternatives.iter_mut() {
            alternative.body = writer.body(&alternative.body);
        }
        let (mut is_reachable, mut pending) =
            (grammar.rules.map(|_| false), grammar.starts.clone());
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut is_reachable[rule], true) {
                for &id in &grammar.rules[rule].alternatives {
                    for part in grammar.alternatives[id].body.walk() {
                        if let ExprKind::Rule(used) = part.kind {
                            pending.push(used);
                        }
                    }
                }
            }
        }
        let mut schema = Self {
            makes_node: grammar.alternatives.map(|_| true),
            has_one_child: grammar.alternatives.map(|_| false),
            families: Vec::new(),
            family_of: grammar.rules.map(|_| None),
            is_reachable,
            grammar,
        };
        schema.find_families();
        schema
    }

    /// The bodies of a schema, with the same positions, but still with their guards and flags.
    pub fn guarded_bodies(written: &Grammar) -> IndexVec<AltId, Expr> {
        let mut writer = Writer::new(written, true);
        written
            .alternatives
            .map(|alternative| writer.body(&alternative.body))
    }

    pub fn family(&self, symbol: Symbol) -> Option<&Family> {
        match symbol {
            Symbol::Rule(rule) => Some(&self.families[self.family_of[rule]?]),
            Symbol::Token(_) => None,
        }
    }

    /// The rule whose types stand for `rule`.
    pub fn head(&self, rule: RuleId) -> RuleId {
        self.family(Symbol::Rule(rule))
            .map_or(rule, |family| family.head)
    }

    /// What the child can be where an alternative names `symbol`.
    pub fn members(&self, symbol: Symbol) -> Vec<Symbol> {
        let Some(family) = self.family(symbol) else {
            return vec![symbol];
        };
        let rules = family.rules.iter().map(|&rule| Symbol::Rule(rule));
        rules
            .chain(family.leaves.iter().map(|leaf| leaf.0))
            .collect_vec()
    }

    fn find_families(&mut self) {
        let grammar = &self.grammar;
        // For each rule that can collapse, what it collapses to.
        let mut inner = grammar.rules.map(|_| Vec::new());
        for (id, alternative) in grammar.alternatives.entries() {
            let rule = alternative.rule;
            if self.is_reachable[rule] && grammar.rules[rule].shaping == Shaping::Collapse {
                let sizes = sizes(&alternative.body);
                let is_always_single = !sizes.can_be_empty && !sizes.can_be_many;
                self.has_one_child[id] = is_always_single;
                self.makes_node[id] = !is_always_single || grammar.starts.contains(&rule);
                let name = alternative
                    .name
                    .as_ref()
                    .filter(|_| is_always_single && sizes.singles.len() == 1);
                inner[rule].push_each(
                    sizes
                        .singles
                        .into_iter()
                        .map(|single| (single, name.cloned())),
                );
            }
        }
        let collapsing = |symbol| match symbol {
            Symbol::Rule(rule) if !inner[rule].is_empty() => Some(rule),
            _ => None,
        };
        let below = inner.map(|own| {
            own.iter()
                .filter_map(|single| collapsing(single.0))
                .collect_vec()
        });
        let mut neighbours = below.clone();
        for (outer, rules) in below.entries() {
            rules.iter().for_each(|&rule| neighbours[rule].push(outer));
        }
        for first in grammar.rules.ids() {
            if inner[first].is_empty() || self.family_of[first].is_some() {
                continue;
            }
            let mut rules = reached(first, &neighbours);
            rules.stable_sort();
            let outermost = rules
                .iter()
                .rev()
                .filter(|&&rule| neighbours[rule].len() == below[rule].len());
            let head = *outermost
                .max_by_key(|&&rule| reached(rule, &below).len())
                .unwrap_or(&first);
            let mut leaves = Vec::<(Symbol, Option<String>)>::new();
            for &rule in &rules {
                self.family_of[rule] = Some(self.families.len());
                for single in &inner[rule] {
                    if collapsing(single.0).is_none()
                        && !leaves.iter().any(|leaf| leaf.0 == single.0)
                    {
                        leaves.push(single.clone());
                    }
                }
            }
            rules.retain(|&rule| {
                grammar.rules[rule]
                    .alternatives
                    .iter()
                    .any(|&id| self.makes_node[id])
            });
            self.families.push(Family {
                head,
                rules,
                leaves,
            });
        }
    }
}

fn reached(from: RuleId, edges: &IndexVec<RuleId, Vec<RuleId>>) -> Vec<RuleId> {
    finishing_order(edges, [from].into_iter())
}

/// The symbols that can be the only child of a node with this body.
pub fn only_children(body: &Expr) -> Vec<Symbol> {
    sizes(body).singles
}

fn sizes(expr: &Expr) -> Sizes {
    let mut own = Sizes {
        singles: Vec::from_iter(Symbol::of(expr)),
        ..Sizes::default()
    };
    let is_choice = matches!(expr.kind, ExprKind::Choice(_));
    own.can_be_empty = own.singles.is_empty() && !is_choice;
    for part in expr.parts() {
        let part = sizes(part);
        own.can_be_many |= part.can_be_many;
        if is_choice {
            own.can_be_empty |= part.can_be_empty;
            own.singles.push_each(part.singles);
        } else {
            own.can_be_many |= !own.singles.is_empty() && !part.singles.is_empty();
            own.singles.retain(|_| part.can_be_empty);
            own.singles
                .push_each(part.singles.into_iter().filter(|_| own.can_be_empty));
            own.can_be_empty &= part.can_be_empty;
        }
    }
    own.can_be_empty |= matches!(expr.kind, ExprKind::Optional(_) | ExprKind::ZeroOrMore(_));
    own.can_be_many |= matches!(expr.kind, ExprKind::ZeroOrMore(_) | ExprKind::OneOrMore(_));
    own
}

struct Writer<'g> {
    written: &'g Grammar,
    /// For an inline rule: a list of all that it can give, and whether it uses itself.
    lists: IndexVec<RuleId, Option<(Expr, bool)>>,
    room: usize,
    keeps_guards: bool,
}

impl<'g> Writer<'g> {
    fn new(written: &'g Grammar, keeps_guards: bool) -> Self {
        Self {
            written,
            lists: written.rules.map(|_| None),
            room: 0,
            keeps_guards,
        }
    }

    fn body(&mut self, body: &Expr) -> Expr {
        self.room = MAX_WRITTEN_OUT;
        self.write(body, 0)
    }

    /// A recursive inline rule as a repetition, if it leads to no other such rule.
    fn repetition(&mut self, rule: RuleId) -> Option<Expr> {
        let written = self.written;
        let alternatives = written.rules[rule].alternatives.iter();
        let body = unrolled(
            rule,
            &alternatives
                .map(|&id| &written.alternatives[id].body)
                .collect_vec(),
        )?;
        for part in body.walk() {
            if let ExprKind::Rule(used) = part.kind
                && written.rules[used].shaping == Shaping::Inline
                && self.list(used, part).1
            {
                return None;
            }
        }
        Some(body)
    }

    fn write(&mut self, expr: &Expr, level: usize) -> Expr {
        let written = self.written;
        self.room = self.room.saturating_sub(1);
        let mut parts = expr
            .parts()
            .iter()
            .map(|part| self.write(part, level + 1))
            .collect_vec();
        let mut inner = || Box::new(parts.remove(0));
        let keeps_guards = self.keeps_guards;
        let is_dropped = |part: &Expr| {
            !keeps_guards
                && matches!(
                    &part.kind,
                    ExprKind::Guard(
                        Guard::Flag(..) | Guard::Ahead(..) | Guard::Adjacent | Guard::Named(_)
                    )
                )
        };
        let kind = match &expr.kind {
            &ExprKind::Rule(rule) if written.rules[rule].shaping == Shaping::Inline => {
                let (list, is_recursive) = self.list(rule, expr);
                if self.room == 0 || level > MAX_LEVELS {
                    return list;
                } else if is_recursive {
                    return self
                        .repetition(rule)
                        .map_or(list, |body| self.write(&body, level + 1));
                }
                let alternatives = written.rules[rule].alternatives.iter();
                let mut bodies = alternatives
                    .map(|&id| self.write(&written.alternatives[id].body, level + 1))
                    .collect_vec();
                if bodies.len() == 1 {
                    return bodies.remove(0);
                }
                ExprKind::Choice(bodies)
            }
            _ if is_dropped(expr) => ExprKind::Sequence(Vec::new()),
            ExprKind::Sequence(items) => {
                let mut items = items.iter();
                parts.retain(|_| !items.next().is_some_and(is_dropped));
                if parts.len() == 1 {
                    return parts.remove(0);
                }
                ExprKind::Sequence(parts)
            }
            ExprKind::Choice(_) => ExprKind::Choice(parts),
            &ExprKind::With(flag, is_on, _) if keeps_guards => ExprKind::With(flag, is_on, inner()),
            ExprKind::With(..) => return *inner(),
            ExprKind::Labelled(label, _) => ExprKind::Labelled(label.clone(), inner()),
            ExprKind::Optional(_) => ExprKind::Optional(inner()),
            ExprKind::Counted(_, counts) if counts.min > 0 => ExprKind::OneOrMore(inner()),
            ExprKind::ZeroOrMore(_) | ExprKind::Counted(..) => ExprKind::ZeroOrMore(inner()),
            ExprKind::OneOrMore(_) => ExprKind::OneOrMore(inner()),
            ExprKind::Token(_) | ExprKind::Rule(_) | ExprKind::Guard(_) => expr.kind.clone(),
        };
        Expr { kind, ..*expr }
    }

    /// `names ::= ID | names ',' names` gives `(','? ID?)*`, in which a label passes over the commas.
    fn list(&mut self, rule: RuleId, place: &Expr) -> (Expr, bool) {
        if let Some(known) = &self.lists[rule] {
            return known.clone();
        }
        let (written, expr) = (self.written, |kind| Expr { kind, ..*place });
        let (mut seen, mut is_recursive) = (SortedSet::new(), false);
        let (mut pending, mut choices) = (vec![(place, None)], [Vec::new(), Vec::new()]);
        while let Some((part, mut label)) = pending.pop() {
            if let ExprKind::Labelled(own, _) = &part.kind {
                label = Some(own);
            }
            pending.push_each(part.parts().iter().rev().map(|inner| (inner, label)));
            let Some(symbol) = Symbol::of(part) else {
                continue;
            };
            is_recursive |= symbol == Symbol::Rule(rule) && !seen.is_empty();
            match symbol {
                _ if !seen.insert((symbol, label)) => {}
                Symbol::Rule(used) if written.rules[used].shaping == Shaping::Inline => {
                    let alternatives = written.rules[used].alternatives.iter().rev();
                    pending
                        .push_each(alternatives.map(|&id| (&written.alternatives[id].body, label)));
                }
                _ => choices[usize::from(label.is_some() || !symbol.is_fixed(written))].push(
                    match label {
                        Some(label) => {
                            expr(ExprKind::Labelled(label.clone(), Box::new(part.clone())))
                        }
                        None => part.clone(),
                    },
                ),
            }
        }
        let options = choices.into_iter().filter(|choice| !choice.is_empty());
        let options = options
            .map(|choice| expr(ExprKind::Optional(Box::new(expr(ExprKind::Choice(choice))))));
        let list = expr(ExprKind::ZeroOrMore(Box::new(expr(ExprKind::Sequence(
            options.collect_vec(),
        )))));
        self.lists[rule].insert((list, is_recursive)).clone()
    }
}
