//! The index of names: where each is defined and used, in all files of a grammar.
//!
//! It is made before any name is resolved, so it is there for a grammar with mistakes too.

use super::document::{Definition, DirectiveKind, Document, TermKind, Text};
use crate::lean::{HashMap, StableSort};
use crate::source::{FileId, Span};

#[derive(Clone, Debug, Default)]
pub struct Names {
    /// In the order of their places.
    occurrences: Vec<Occurrence>,
    /// The whole text of each definition of a rule.
    extents: HashMap<String, Vec<Span>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub name: String,
    /// With any angle brackets.
    pub span: Span,
    pub role: NameRole,
    /// The rule to which a parameter, a label or the name of an alternative is local.
    pub scope: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameRole {
    /// The head of a rule.
    Rule,
    /// The name that a directive such as `%token` declares.
    Token,
    Parameter,
    Use,
    /// `label@item`
    Label,
    /// `=> Name`
    Alternative,
}

impl Names {
    pub(super) fn of(document: &Document) -> Self {
        let mut names = Self::default();
        for rule in &document.rules {
            names.add_rule(rule);
        }
        for directive in &document.directives {
            let (declared, used) = directive.kind.symbols();
            for (symbols, role) in [(declared, NameRole::Token), (used, NameRole::Use)] {
                for symbol in symbols.into_iter().filter(|symbol| !symbol.quoted) {
                    names.add(&symbol.text, symbol.span, role, None);
                }
            }
        }
        names.add_places(document);
        // `Module* =` and `@pass` imply a directive at the place of their head, which comes first.
        names
            .occurrences
            .stable_sort_by_key(|occurrence| occurrence.span.rank());
        names.occurrences.dedup_by_key(|occurrence| occurrence.span);
        names
    }

    fn add(&mut self, name: &str, span: Span, role: NameRole, scope: Option<Span>) {
        self.occurrences.push(Occurrence {
            name: name.to_owned(),
            span,
            role,
            scope,
        });
    }

    /// A step of a place means a label or an alternative before a rule or a token of that name.
    fn add_places(&mut self, document: &Document) {
        let mut meanings = HashMap::new();
        for directive in &document.directives {
            let DirectiveKind::Role(directive) = &directive.kind else {
                continue;
            };
            if meanings.is_empty() {
                meanings = self.meanings();
            }
            for (word, is_first) in directive.symbols() {
                let is_local = meanings.get(&word.text).copied();
                if !word.is_quoted && (is_first || is_local == Some(false)) {
                    self.add(&word.text, word.span, NameRole::Use, None);
                }
            }
        }
    }

    /// For each name, whether it is local to some rule.
    fn meanings(&self) -> HashMap<String, bool> {
        let mut meanings = HashMap::new();
        for found in &self.occurrences {
            *meanings.entry(found.name.clone()).or_default() |= found.scope.is_some();
        }
        meanings
    }

    fn add_rule(&mut self, rule: &Definition) {
        let Text { text, span } = &rule.head.name;
        let (parameters, local) = (&rule.head.parameters, Some(rule.span));
        self.add(text, *span, NameRole::Rule, None);
        self.extents
            .entry(text.clone())
            .or_default()
            .push(rule.span);
        for parameter in parameters {
            self.add(&parameter.text, parameter.span, NameRole::Parameter, local);
        }
        for name in &rule.mentions {
            let is_parameter = parameters.iter().any(|known| known.text == name.text);
            let scope = local.filter(|_| is_parameter);
            self.add(&name.text, name.span, NameRole::Use, scope);
        }
        for branch in &rule.branches {
            if let Some(name) = &branch.name {
                self.add(&name.text, name.span, NameRole::Alternative, local);
            }
            for term in branch.term.walk() {
                if let TermKind::Labelled(label, _) = &term.kind {
                    self.add(&label.text, label.span, NameRole::Label, local);
                }
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter()
    }

    /// The name that holds a byte, or ends just before it.
    pub fn at(&self, file: FileId, offset: u32) -> Option<&Occurrence> {
        let begun = self
            .occurrences
            .partition_point(|found| (found.span.file, found.span.start) <= (file, offset));
        let last = self.occurrences[..begun].last()?;
        (last.span.file == file && offset <= last.span.end).then_some(last)
    }

    /// Every occurrence of the same thing, definitions included.
    pub fn references<'a>(&'a self, of: &'a Occurrence) -> impl Iterator<Item = &'a Occurrence> {
        let namespace = |found: &Occurrence| {
            let own = matches!(found.role, NameRole::Label | NameRole::Alternative);
            (found.scope, own.then_some(found.role))
        };
        self.iter()
            .filter(move |found| found.name == of.name && namespace(found) == namespace(of))
    }

    pub fn definitions<'a>(&'a self, of: &'a Occurrence) -> impl Iterator<Item = &'a Occurrence> {
        self.references(of)
            .filter(|found| found.role != NameRole::Use)
    }

    /// The whole text of each definition of a rule.
    pub fn extents(&self, rule: &str) -> &[Span] {
        self.extents.get(rule).map_or(&[], Vec::as_slice)
    }
}
