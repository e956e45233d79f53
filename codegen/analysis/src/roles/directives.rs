//! Numbers the kinds of names and of scopes, and compiles each directive.

use llano_grammar::roles::{RoleDirective, Word};
use llano_layout::names::{Directive, NameKind, Path, Role, Table};

use super::places::Places;
use crate::diagnostic::{Code, Diagnostic};
use crate::fields::Schema;
use crate::grammar::Grammar;
use crate::lean::CollectVec;

/// The runtime keeps a number for each kind in each scope of the input.
const MAX_KINDS: usize = 64;

pub fn table(
    grammar: &Grammar,
    is_wanted: &dyn Fn(Role) -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Table {
    let wanted = |written: &&RoleDirective| written.role.is_some_and(is_wanted);
    if !grammar
        .roles
        .iter()
        .any(|written| written.role.is_none_or(is_wanted))
    {
        return Table::default();
    }
    let mut kinds = Kinds::new(grammar, diagnostics);
    let schema = Schema::new(grammar);
    let mut places = Places::new(&schema, grammar);
    let (mut directives, mut paths) = (Vec::new(), Vec::new());
    for written in grammar.roles.iter().filter(wanted) {
        let directive = directives.len() as u32;
        directives.push(kinds.directive(written));
        if written.places.is_empty() {
            paths.push(Path {
                directive,
                origins: Vec::new(),
                steps: Vec::new(),
                anchor: Vec::new(),
            });
        }
        for place in &written.places {
            match places.paths(place, &written.anchor, directive) {
                Ok(mut found) => paths.append(&mut found),
                // A wrapper may have replaced what an included file speaks of.
                Err(_) if place.origin.span.file.0 != 0 => {}
                Err(error) => kinds.diagnostics.push(*error),
            }
        }
    }
    Table {
        scope_kinds: kinds.scopes.len() as u32,
        kinds: kinds.names,
        directives,
        paths,
        patterns: places.patterns,
    }
}

struct Kinds<'a> {
    names: Vec<NameKind>,
    scopes: Vec<&'a str>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Kinds<'a> {
    fn new(grammar: &'a Grammar, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        let mut kinds = Self {
            names: Vec::new(),
            scopes: vec!["file"],
            diagnostics,
        };
        for written in &grammar.roles {
            let word = &written.kind;
            match written.role {
                Some(Role::Scope) if kinds.scope(word).is_none() => kinds.scopes.push(&word.text),
                Some(Role::Definition | Role::Reference | Role::Predefined)
                    if kinds.name(word).is_none() =>
                {
                    kinds.names.push(NameKind {
                        name: word.text.clone(),
                        namespace: u32::MAX,
                        ignores_case: false,
                    });
                }
                _ => continue,
            }
            if kinds.names.len() + kinds.scopes.len() == MAX_KINDS + 1 {
                let message = format!("there are more than {MAX_KINDS} kinds of names and scopes");
                let error = Diagnostic::new(Code::TooLarge, message).label(word.span, "");
                kinds.diagnostics.push(error);
            }
        }
        for written in grammar.roles.iter().filter(|it| it.role.is_none()) {
            kinds.group(written);
        }
        let mut shared = None;
        for (number, kind) in (0..).zip(&mut kinds.names) {
            if kind.namespace == u32::MAX {
                kind.namespace = *shared.get_or_insert(number);
            }
        }
        kinds
    }

    /// `%namespace`.
    fn group(&mut self, written: &RoleDirective) {
        let mut first = None;
        for word in &written.words {
            let Some(number) = self.name(word) else {
                let known = self.names.iter().map(|kind| &*kind.name).collect_vec();
                let error = unknown(word, "name", &known);
                self.diagnostics.push(error);
                continue;
            };
            let kind = &mut self.names[number as usize];
            if kind.namespace != u32::MAX {
                let message = format!("`{}` is already in a namespace", word.text);
                let error = Diagnostic::new(Code::BadDeclaration, message).label(word.span, "");
                self.diagnostics
                    .push(error.help("take it off one of the lines"));
            }
            kind.namespace = *first.get_or_insert(number);
            kind.ignores_case = written.ignores_case;
        }
    }

    fn name(&self, word: &Word) -> Option<u32> {
        Some(self.names.iter().position(|kind| kind.name == word.text)? as u32)
    }

    fn scope(&self, word: &Word) -> Option<u32> {
        Some(self.scopes.iter().position(|kind| *kind == word.text)? as u32)
    }

    fn known_scope(&mut self, word: &Word) -> u32 {
        self.scope(word).unwrap_or_else(|| {
            self.diagnostics.push(unknown(word, "scope", &self.scopes));
            0
        })
    }

    fn directive(&mut self, written: &RoleDirective) -> Directive {
        let mut directive = Directive {
            role: written.role.expect("`%namespace` is left out"),
            kind: self.name(&written.kind).unwrap_or(0),
            visibility: written.visibility,
            is_repeatable: written.is_repeatable,
            scopes: Vec::new(),
            namespaces: Vec::new(),
            words: Vec::new(),
        };
        match directive.role {
            Role::Scope | Role::Outside => directive.kind = self.known_scope(&written.kind),
            Role::Rename if !written.kind.is_quoted => {}
            Role::Rename | Role::Highlight => directive.words.push(written.kind.text.clone()),
            Role::Definition | Role::Reference | Role::Predefined | Role::Documentation => {}
        }
        for word in &written.words {
            match (directive.role, self.scope(word), self.name(word)) {
                (Role::Predefined, ..) => directive.words.push(word.text.clone()),
                (Role::Scope, None, Some(kind)) => {
                    (directive.namespaces).push(self.names[kind as usize].namespace);
                }
                _ => directive.scopes.push(self.known_scope(word)),
            }
        }
        directive
    }
}

fn unknown(word: &Word, what: &str, known: &[&str]) -> Diagnostic {
    let message = format!("there is no kind of {what} `{}`", word.text);
    let help = match known {
        [] => "a kind is the first word of a `%definition`".to_owned(),
        _ => format!("the kinds are {}", known.join(", ")),
    };
    Diagnostic::new(Code::BadDeclaration, message)
        .label(word.span, "")
        .help(help)
}
