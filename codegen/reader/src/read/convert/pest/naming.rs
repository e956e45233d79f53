//! The names of the result's rules and tokens, and the flags that tell the variants of one name apart.

use super::lower::Lowering;
use super::modes::Terminal;
use super::peg::{Expr, ExprId, Modifier, Peg, Role, RuleId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedMap, SortedSet};
use crate::read::convert::listing::{Names, Piece};
use crate::read::quote::{quote_literal, quote_name};

pub(super) struct Naming {
    pub of_rules: IndexVec<RuleId, String>,
    /// For a variant that shares its name: the flags that select it, and their values.
    pub selectors: IndexVec<RuleId, Vec<(String, bool)>>,
    /// A literal cannot both heed and ignore case, so these caseless ones are patterns with names.
    pub caseless: SortedMap<String, String>,
    /// The rule that takes any white space.
    pub space: String,
    atomic_flag: String,
    /// A `!` rule can lead out of an atomic one.
    leaves_atomic: bool,
}

/// The variants that make a pair of one name, for each name that has several.
pub(super) fn namesakes(lowering: &Lowering, rules: &[RuleId]) -> Vec<Vec<RuleId>> {
    let mut groups: SortedMap<&str, Vec<RuleId>> = SortedMap::new();
    for &id in rules.iter().filter(|&&id| lowering.makes_node(id)) {
        groups
            .entry(&lowering.peg.rules[id].name)
            .or_default()
            .push(id);
    }
    groups
        .into_values()
        .filter(|group| group.len() > 1)
        .collect_vec()
}

impl Naming {
    /// `rules` are those of the result, the start rules first. Names in `taken` go to no variant.
    pub fn new(lowering: &Lowering, rules: &[RuleId], taken: &[RuleId]) -> Self {
        let peg = &lowering.peg;
        let mut free = Names::default();
        let written = peg
            .rules
            .iter()
            .filter(|rule| matches!(rule.role, Role::Written | Role::BuiltIn));
        written.for_each(|rule| free.reserve(&rule.name));
        let mut of_rules = peg.rules.map(|rule| rule.name.clone());
        let (nodes, others): (Vec<RuleId>, _) =
            rules.iter().partition(|&&id| lowering.makes_node(id));
        let mut claimed: SortedSet<&str> = nodes
            .iter()
            .chain(taken)
            .map(|&id| &*peg.rules[id].name)
            .collect();
        for &id in &nodes {
            // A skip has the name already.
            if taken.contains(&peg.rules[id].origin) {
                of_rules[id] = free.fresh(&format!("{}_text", peg.rules[id].name));
            }
        }
        for id in others {
            let rule = &peg.rules[id];
            if lowering.is_helper(id) {
                of_rules[id] = free.fresh(&rule.name);
            } else if !lowering.has_own_name(id) || !claimed.insert(&rule.name) {
                of_rules[id] = free.fresh(&format!(
                    "{}_{}",
                    rule.name,
                    if rule.is_token() { "text" } else { "inner" }
                ));
            }
        }
        let exprs = rules
            .iter()
            .filter(|&&id| peg.rules[id].is_parsed())
            .flat_map(|&id| peg.walk(peg.rules[id].body));
        let terminals: SortedSet<_> = exprs.filter_map(|id| Terminal::of(peg, id)).collect();
        let caseless = terminals.iter().filter_map(|terminal| match terminal {
            Terminal::Caseless(text)
                if terminals.contains(&Terminal::Literal(text.clone())) || !text.is_ascii() =>
            {
                let stem: String = text.chars().filter(char::is_ascii_alphabetic).collect();
                Some((text.clone(), free.fresh(&format!("{stem}_in_any_case"))))
            }
            _ => None,
        });
        let mut naming = Self {
            of_rules,
            selectors: peg.rules.map(|_| Vec::new()),
            caseless: caseless.collect(),
            space: free.fresh("_"),
            atomic_flag: free.fresh("ATOMIC"),
            leaves_atomic: peg
                .rules
                .iter()
                .any(|rule| rule.modifier == Modifier::NonAtomic),
        };
        namesakes(lowering, rules)
            .iter()
            .for_each(|group| naming.select(peg, group));
        naming
    }

    fn select(&mut self, peg: &Peg, group: &[RuleId]) {
        let twin = |id: RuleId| match peg.rules[peg.rules[id].origin].role {
            Role::Twin(number) => number,
            _ => 0,
        };
        let is_mixed = group
            .iter()
            .any(|&id| peg.rules[id].is_loose != peg.rules[group[0]].is_loose);
        let twins = group.iter().map(|&id| twin(id)).max().unwrap_or(0);
        for &id in group {
            let selectors = &mut self.selectors[id];
            selectors
                .push_each(is_mixed.then(|| (self.atomic_flag.clone(), !peg.rules[id].is_loose)));
            selectors.push_each(
                (1..=twins).map(|number| (format!("QUOTE_{}", number + 1), twin(id) == number)),
            );
        }
    }

    /// A call, with the flags that it must set.
    pub fn call(&self, peg: &Peg, caller: RuleId, callee: RuleId) -> Piece {
        let name = quote_name(&self.of_rules[callee]);
        let is_set = |selector: &&(String, bool)| {
            self.selectors[caller].contains(selector)
                || *selector == &(self.atomic_flag.clone(), false)
                    && !self.leaves_atomic
                    && peg.rules[caller].is_loose
        };
        let settings = self.selectors[callee]
            .iter()
            .filter(|selector| !is_set(selector));
        let settings: String = settings
            .map(|(flag, is_on)| format!("{} {flag} ", if *is_on { "%with" } else { "%without" }))
            .collect();
        if settings.is_empty() {
            Piece::atom(name)
        } else {
            Piece::compound(settings + &name)
        }
    }

    /// A literal, or the end of the input.
    pub fn terminal(&self, peg: &Peg, id: ExprId) -> String {
        match &peg.exprs[id] {
            Expr::Caseless(text) if self.caseless.contains_key(text) => self.caseless[text].clone(),
            Expr::Literal(text) | Expr::Caseless(text) => quote_literal(text),
            _ => "EOI".to_owned(),
        }
    }
}
