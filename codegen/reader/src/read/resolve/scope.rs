//! What each name stands for.

use crate::diagnostic::Code;
use crate::grammar::NamedGuardId;
use crate::index::{IndexVec, id};
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, Stepwise};
use crate::read::document::{
    Definition, Directive, DirectiveKind, Form, Head, Order, Term, TermKind,
};
use crate::read::report::{Report, at};
use crate::source::Span;

id!(
    /// A rule as it is written, which may turn out to spell a token.
    WrittenId
);

/// All the definitions of one name.
pub(super) struct Written<'a> {
    pub definitions: Vec<&'a Definition>,
}

impl<'a> Written<'a> {
    pub fn head(&self) -> &'a Head {
        &self.definitions[0].head
    }

    pub fn order(&self) -> Order {
        self.definitions[0].order
    }

    pub fn docs(&self) -> Vec<String> {
        self.definitions
            .iter()
            .flat_map(|definition| &definition.head.docs)
            .cloned()
            .collect_vec()
    }

    pub fn bodies(&self) -> impl Iterator<Item = &'a Term> {
        Stepwise(
            self.definitions
                .iter()
                .flat_map(|definition| &definition.branches)
                .map(|branch| &branch.term),
        )
    }

    pub fn terms(&self) -> impl Iterator<Item = &'a Term> {
        Stepwise(self.bodies().flat_map(Term::walk))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning<'a> {
    Rule(WrittenId),
    /// A token that a directive declares, and no rule spells.
    Token(&'a str),
    Literal(&'a str),
    /// Named by `%end`.
    End,
    Guard(NamedGuardId),
    Undefined(&'a str),
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    pub directives: &'a [Directive],
    pub rules: IndexVec<WrittenId, Written<'a>>,
    /// Without the rules whose place a declared token has taken.
    pub rule_names: HashMap<&'a str, WrittenId>,
    /// The names that `%token`, `%skip` and `%indent` declare, each with its forms.
    pub declared: HashMap<&'a str, Vec<&'a Form>>,
    pub literals: HashSet<&'a str>,
    ends: HashSet<&'a str>,
    guards: HashMap<&'a str, NamedGuardId>,
}

impl<'a> Scope<'a> {
    pub fn new(
        definitions: &'a [Definition],
        directives: &'a [Directive],
        report: &mut Report,
    ) -> Self {
        let mut scope = Self {
            directives,
            ..Self::default()
        };
        for definition in definitions {
            let new = || {
                scope.rules.push(Written {
                    definitions: Vec::new(),
                })
            };
            let id = *scope
                .rule_names
                .entry(&definition.head.name.text)
                .or_insert_with(new);
            scope.rules[id].definitions.push(definition);
        }
        // `%token NAME` alone keeps the rule as one of the token's forms.
        let spelled: HashSet<_> = directives
            .iter()
            .flat_map(Directive::tokens)
            .filter_map(|token| {
                token
                    .name
                    .as_ref()
                    .filter(|name| !name.quoted && token.form.is_none())
            })
            .map(|name| &name.text)
            .collect();
        for directive in directives {
            match &directive.kind {
                DirectiveKind::Tokens(tokens) => {
                    for token in tokens {
                        if let Some(body) = &token.placement.body {
                            scope.declared.entry(&body.text).or_default();
                            scope.replace_rule(&body.text, body.span, report);
                        }
                        if let Some(name) = token.name.as_ref().filter(|name| !name.quoted) {
                            scope
                                .declared
                                .entry(&name.text)
                                .or_default()
                                .push_each(&token.form);
                            if !spelled.contains(&name.text) {
                                scope.replace_rule(&name.text, name.span, report);
                            }
                        }
                    }
                }
                kind @ (DirectiveKind::Indent { .. } | DirectiveKind::Hook { .. }) => {
                    for name in kind.supplied_tokens() {
                        scope.declared.entry(&name.text).or_default();
                        scope.replace_rule(&name.text, name.span, report);
                    }
                }
                DirectiveKind::Guard(name, _) => {
                    let id = NamedGuardId(scope.guards.len() as u32);
                    if *scope.guards.entry(&name.text).or_insert(id) != id {
                        let message = format!("the guard `{}` is declared twice", name.text);
                        let error = at(name.span, Code::BadDeclaration, message);
                        report.fail(error.help("rename one of them; a rule can name both"));
                    }
                }
                DirectiveKind::Literals(words) => {
                    scope.literals.extend(words.iter().map(|word| &*word.text))
                }
                DirectiveKind::End(names) => {
                    scope.ends.extend(names.iter().map(|name| &*name.text))
                }
                _ => {}
            }
        }
        scope.check_clashes(report);
        scope
    }

    /// A wrapper may give a pattern for a rule of the file that it wraps, and any file for a rule
    /// that is written in prose.
    fn replace_rule(&mut self, name: &str, span: Span, report: &mut Report) {
        let Some(id) = self.rule_names.remove(name) else {
            return;
        };
        let rule = &self.rules[id];
        let place = rule.head().name.span;
        if place.file == span.file
            && !rule
                .terms()
                .any(|term| matches!(term.kind, TermKind::Special | TermKind::Difference(_)))
        {
            let error = at(
                span,
                Code::BadDeclaration,
                format!("`{name}` is both a token and a rule"),
            )
            .label(place, "the rule")
            .help(format!(
                "rename one of them, or add the line `%token {name}` \
                 to make the rule a form of the token"
            ));
            report.fail(error);
        }
    }

    fn check_clashes(&self, report: &mut Report) {
        for directive in self.directives {
            let names = match &directive.kind {
                DirectiveKind::Literals(names) | DirectiveKind::End(names) => &names[..],
                DirectiveKind::Guard(name, _) => std::slice::from_ref(name),
                _ => continue,
            };
            for name in names {
                let rule = self
                    .rule_names
                    .get(&*name.text)
                    .map(|&id| self.rules[id].head());
                if rule.is_some_and(|head| !head.bracketed)
                    || self.declared.contains_key(&*name.text)
                {
                    let message =
                        format!("`{}` is already the name of a rule or a token", name.text);
                    report.add(
                        at(name.span, Code::BadDeclaration, message).help("take it off this line"),
                    );
                }
            }
        }
    }

    /// The meaning of a symbol, or nothing for any other term.
    pub fn meaning(&self, term: &'a Term) -> Option<Meaning<'a>> {
        match &term.kind {
            TermKind::Literal(text) => Some(Meaning::Literal(text)),
            TermKind::Name(name) => Some(self.look_up(name)),
            TermKind::Word(word) => Some(match self.look_up(word) {
                // Beside `<type>`, a bare `type` is a keyword.
                Meaning::Rule(id)
                    if self.rules[id].head().bracketed && !self.declared.contains_key(&**word) =>
                {
                    Meaning::Literal(word)
                }
                Meaning::Undefined(_) => Meaning::Literal(word),
                meaning => meaning,
            }),
            _ => None,
        }
    }

    pub fn look_up(&self, name: &'a str) -> Meaning<'a> {
        if let Some(&id) = self.rule_names.get(name) {
            Meaning::Rule(id)
        } else if self.declared.contains_key(name) {
            Meaning::Token(name)
        } else if self.literals.contains(name) {
            Meaning::Literal(name)
        } else if self.ends.contains(name) {
            Meaning::End
        } else if let Some(&id) = self.guards.get(name) {
            Meaning::Guard(id)
        } else {
            Meaning::Undefined(name)
        }
    }

    /// Whether this is `$`, `EOF` or `Eof`, and the grammar gives it no other meaning.
    pub fn is_customary_end(&self, term: &'a Term) -> bool {
        matches!(&term.kind, TermKind::Name(name) | TermKind::Word(name)
            if matches!(&**name, "$" | "$$" | "EOF" | "Eof") && matches!(self.look_up(name), Meaning::Undefined(_)))
    }

    pub fn rules_used_by(&self, id: WrittenId) -> impl Iterator<Item = WrittenId> {
        Stepwise(
            self.rules[id]
                .terms()
                .filter_map(|term| match self.meaning(term) {
                    Some(Meaning::Rule(used)) => Some(used),
                    _ => None,
                }),
        )
    }
}
