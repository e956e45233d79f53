//! Mistakes in the shape of the rules, which no rewriting or lookahead can mend.

use super::bnf::{Bnf, NonterminalId, Origin, Production, ProductionId, Symbol};
use super::graph::{Components, Graph, deriving_only, graph_of};
use super::nullable::Nullable;
use super::unreachable::unreachable_rules;
use super::wording::{list, rule_names};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::lean::{CollectVec, SortedSet};
use crate::source::Span;

/// Checks the plain grammar. Each check takes out the productions that it reports, so that one
/// cause gives one message and the rest of the grammar can still be examined.
pub struct Checks<'a> {
    grammar: &'a Grammar,
    /// The grammar without the productions reported so far.
    pub sound: Bnf,
    pub diagnostics: Vec<Diagnostic>,
    reachable: IndexVec<NonterminalId, bool>,
}

impl<'a> Checks<'a> {
    pub fn run(grammar: &'a Grammar, plain: &Bnf) -> Self {
        let mut checks = Self {
            grammar,
            sound: plain.clone(),
            diagnostics: unreachable_rules(grammar, plain),
            reachable: plain.reachable(),
        };
        let barren = checks.rules_that_derive_nothing();
        checks.nullable_repetitions();
        checks.cycles(&barren);
        checks.hidden_left_recursion(&barren);
        checks
    }

    /// Returns the nonterminals that derive nothing. Only those at the root of it are reported.
    fn rules_that_derive_nothing(&mut self) -> IndexVec<NonterminalId, bool> {
        let barren = deriving_only(&self.sound, |_| true).map(|productive| !productive);
        let mut needs = graph_of(&self.sound, |symbols| symbols);
        needs
            .iter_mut()
            .for_each(|edges| edges.retain(|&to| barren[to]));
        let components = Components::new(&needs);
        for members in components
            .members
            .iter()
            .filter(|members| barren[members[0]])
        {
            // A rule that flags switch off has no productions, and nothing uses it.
            if self.sound.nonterminals[members[0]].productions.is_empty() {
                continue;
            }
            let has_way_out = |&member: &NonterminalId| {
                let avoids_cycle = |production: &Production| {
                    production
                        .nonterminals()
                        .all(|used| !(barren[used] && components.together(used, member)))
                };
                self.sound.productions_of(member).any(avoids_cycle)
            };
            if members.iter().any(has_way_out) {
                continue;
            }
            let rules: SortedSet<_> = members
                .iter()
                .map(|&member| self.sound.nonterminals[member].rule)
                .collect();
            let names = rule_names(self.grammar, rules.iter().copied(), "or");
            let first = &self.grammar.rules[self.sound.nonterminals[members[0]].rule];
            let diagnostic = Diagnostic::new(
                Code::DerivesNothing,
                format!(
                    "the rule `{}` derives nothing: no input matches it",
                    first.name
                ),
            )
            .label(
                first.span,
                format!("every alternative needs {names} again, so it never ends"),
            )
            .help(format!(
                "give {names} an alternative that does not recurse, such as a single token or `ε`"
            ));
            self.diagnostics.push(diagnostic);
        }
        barren
    }

    fn nullable_repetitions(&mut self) {
        let nullable = Nullable::new(&self.sound);
        let offenders = self.productions_where(|bnf, production| {
            bnf.nonterminals[production.lhs].origin == Origin::Ebnf
                && production.symbols.last() == Some(&Symbol::Nonterminal(production.lhs))
                && nullable.all(&production.symbols)
        });
        for span in offenders
            .iter()
            .map(|&id| self.span_of(id))
            .collect::<SortedSet<_>>()
        {
            let diagnostic = Diagnostic::new(Code::NullableRepetition, "this repeats something that can be empty")
                .label(span, "it could repeat any number of times without reading a token")
                .help("make the repeated part need at least one token: `x*` in place of `(x?)*`, or take the empty alternative out of its rule");
            self.diagnostics.push(diagnostic);
        }
        self.remove(&offenders);
    }

    fn cycles(&mut self, barren: &IndexVec<NonterminalId, bool>) {
        let nullable = Nullable::new(&self.sound);
        let alone = |symbols: &[Symbol]| -> Vec<NonterminalId> {
            let solid = symbols
                .iter()
                .copied()
                .filter(|&symbol| !nullable.symbol(symbol))
                .collect_vec();
            match solid[..] {
                [] => symbols
                    .iter()
                    .filter_map(|symbol| symbol.nonterminal())
                    .collect_vec(),
                [Symbol::Nonterminal(only)] => vec![only],
                _ => Vec::new(),
            }
        };
        let edges = |id| {
            self.sound
                .productions_of(id)
                .flat_map(|production| alone(&production.symbols))
                .collect_vec()
        };
        let components =
            Components::new(&self.sound.nonterminals.ids().map(edges).collect::<Graph>());
        let offenders = self.productions_where(|_, production| {
            alone(&production.symbols)
                .iter()
                .any(|&to| components.together(to, production.lhs))
        });
        for members in components
            .cycles()
            .filter(|members| self.reachable[members[0]] && !barren[members[0]])
        {
            let name = &self.grammar.rules[self.sound.nonterminals[members[0]].rule].name;
            let mut diagnostic = Diagnostic::new(
                Code::Cycle,
                format!("`{name}` derives itself without reading a token"),
            )
            .note("such a cycle gives an input endlessly many trees")
            .help("remove one of these steps, or make it read a token");
            for &id in offenders
                .iter()
                .filter(|&&id| components.together(self.sound.productions[id].lhs, members[0]))
            {
                diagnostic = diagnostic.label(self.span_of(id), "this is a step of the cycle");
            }
            self.diagnostics.push(diagnostic);
        }
        self.remove(&offenders);
    }

    fn hidden_left_recursion(&mut self, barren: &IndexVec<NonterminalId, bool>) {
        let nullable = Nullable::new(&self.sound);
        let components =
            Components::new(&graph_of(&self.sound, |symbols| nullable.leading(symbols)));
        let hidden = |production: &Production| {
            let mut leading = nullable
                .leading(&production.symbols)
                .iter()
                .filter_map(|symbol| symbol.nonterminal());
            let prefix = leading.next()?;
            Some((
                prefix,
                leading.find(|&id| components.together(id, production.lhs))?,
            ))
        };
        let offenders = self.productions_where(|_, production| hidden(production).is_some());
        let mut reported = SortedSet::new();
        for &id in &offenders {
            let production = &self.sound.productions[id];
            let Some((prefix, _)) = hidden(production) else {
                continue;
            };
            if barren[production.lhs] || !reported.insert(components.of[production.lhs]) {
                continue;
            }
            let name = &self.grammar.rules[self.sound.nonterminals[production.lhs].rule].name;
            let prefix = match &self.sound.nonterminals[prefix] {
                written if written.origin == Origin::Written => format!("`{}`", written.name),
                _ => "the optional part at its start".to_owned(),
            };
            let diagnostic = Diagnostic::new(
                Code::HiddenLeftRecursion,
                format!("`{name}` is left-recursive behind something that can be empty"),
            )
            .label(
                self.span_of(id),
                format!("{prefix} can be empty, and then this begins with `{name}` again"),
            )
            .note("a parser cannot know how many empty prefixes to read before the first token")
            .help(format!(
                "write two alternatives: one without {prefix}, and one in which it is not empty"
            ));
            self.diagnostics.push(diagnostic);
        }
        self.remove(&offenders);
    }

    /// For a grammar that may not be rewritten.
    pub fn forbid_left_recursion(&mut self) {
        let groups = left_recursive_groups(&self.sound);
        let offenders = self.productions_where(|_, production| {
            left_corner(&production.symbols)
                .is_some_and(|corner| groups.together(corner, production.lhs))
        });
        for members in groups.cycles().filter(|members| self.reachable[members[0]]) {
            let rules: SortedSet<_> = members
                .iter()
                .map(|&member| self.sound.nonterminals[member].rule)
                .collect();
            let names = rules
                .iter()
                .map(|&rule| format!("`{}`", self.grammar.rules[rule].name))
                .collect_vec();
            let verb = if names.len() == 1 { "is" } else { "are" };
            let mut diagnostic = Diagnostic::new(
                Code::LeftRecursion,
                format!(
                    "{} {verb} left-recursive, so the grammar is not LL(1) as written",
                    list(&names, "and")
                ),
            )
            .help("let Llano rewrite it: leave out `--as-written`, or `as_written()` in build.rs")
            .help("or remove the recursion by hand, as `llano rewrite` shows");
            for &id in offenders
                .iter()
                .filter(|&&id| groups.together(self.sound.productions[id].lhs, members[0]))
            {
                diagnostic =
                    diagnostic.label(self.span_of(id), "this recurses before it reads a token");
            }
            self.diagnostics.push(diagnostic);
        }
        self.remove(&offenders);
    }

    fn productions_where(
        &self,
        test: impl Fn(&Bnf, &Production) -> bool,
    ) -> SortedSet<ProductionId> {
        let productions = self.sound.productions.entries();
        productions
            .filter(|(_, production)| {
                self.reachable[production.lhs] && test(&self.sound, production)
            })
            .map(|(id, _)| id)
            .collect()
    }

    fn span_of(&self, id: ProductionId) -> Span {
        let production = &self.sound.productions[id];
        let nonterminal = &self.sound.nonterminals[production.lhs];
        match (production.alternative(), nonterminal.site) {
            (Some(alternative), _) => self.grammar.alternatives[alternative].span,
            (None, Some((_, span))) => span,
            (None, None) => self.grammar.rules[nonterminal.rule].span,
        }
    }

    fn remove(&mut self, offenders: &SortedSet<ProductionId>) {
        let mut kept = self.sound.emptied();
        for (_, production) in self
            .sound
            .productions
            .entries()
            .filter(|(id, _)| !offenders.contains(id))
        {
            kept.add_production(production.lhs, production.symbols.clone());
        }
        self.sound = kept;
    }
}

/// The nonterminal that a production begins with, if it begins with one.
pub fn left_corner(symbols: &[Symbol]) -> Option<NonterminalId> {
    symbols
        .iter()
        .find(|symbol| !symbol.is_marker())?
        .nonterminal()
}

/// The groups of nonterminals that can begin with each other.
pub fn left_recursive_groups(bnf: &Bnf) -> Components {
    Components::new(&graph_of(bnf, |symbols| {
        symbols.iter().find(|symbol| !symbol.is_marker())
    }))
}

/// Whether a node of each written rule can begin with another, whichever copies of the rule make them.
pub fn begins_with_itself(plain: &Bnf) -> IndexVec<NonterminalId, bool> {
    let nullable = Nullable::new(plain);
    let mut corners = graph_of(plain, |symbols| nullable.leading(symbols));
    let written = |id| match &plain.nonterminals[id] {
        copy if copy.origin == Origin::Restricted => copy.rule.into(),
        _ => id,
    };
    for id in corners.ids() {
        for corner in std::mem::take(&mut corners[id]) {
            corners[written(id)].push(written(corner));
        }
    }
    Components::new(&corners).is_cyclic
}
