//! Replaces each use of a rule with parameters by a plain rule for those arguments.

use std::collections::VecDeque;

use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, HashSet};
use crate::read::document::{Definition, Term, TermKind, weight};
use crate::read::limits::{
    MAX_ALTERNATIVES, MAX_EXPANSION_DEPTH, MAX_EXPANSION_NAME, MAX_EXPANSION_SIZE, MAX_NESTING,
};
use crate::read::quote::quote_literal;
use crate::read::report::{Fallible, Report, at, too_deep, too_many_alternatives};
use crate::source::{FileId, Span};

pub(super) fn expand(definitions: Vec<Definition>, report: &mut Report) -> Vec<Definition> {
    let (mut plain, generic): (Vec<_>, Vec<_>) = definitions
        .into_iter()
        .partition(|rule| rule.head.parameters.is_empty());
    let mut expander = Expander {
        templates: templates(&generic, &plain, report),
        report,
        made: HashSet::new(),
        used: HashSet::new(),
        pending: VecDeque::new(),
        size: 0,
    };
    for branch in plain.iter_mut().flat_map(|rule| &mut rule.branches) {
        expander.replace_calls(&mut branch.term, 0);
    }
    let written = plain.len();
    let mut alternatives: usize = plain.iter().map(|rule| rule.branches.len()).sum();
    'expansion: while let Some(call) = expander.pending.pop_front() {
        for template in expander.templates[&*call.template].clone() {
            alternatives += template.branches.len();
            let rule = match alternatives {
                ..=MAX_ALTERNATIVES => expander.instantiate(template, &call),
                _ => Err(too_many_alternatives(call.span).into()),
            };
            match rule {
                Ok(rule) => plain.push(rule),
                Err(error) => {
                    expander.report.lose_text(*error);
                    plain.truncate(written);
                    break 'expansion;
                }
            }
        }
    }
    for name in generic.iter().map(|rule| &rule.head.name) {
        let is_included = name.span.file != FileId(0);
        if expander.used.insert(name.text.clone())
            && !is_included
            && expander.report.rules_are_whole()
        {
            expander.report.add(at(
                name.span,
                Code::UnreachableRule,
                format!("`{}` is never used", name.text),
            ));
        }
    }
    plain
}

fn templates<'a>(
    generic: &'a [Definition],
    plain: &[Definition],
    report: &mut Report,
) -> HashMap<&'a str, Vec<&'a Definition>> {
    let mut templates: HashMap<&str, Vec<&Definition>> = HashMap::new();
    for rule in generic {
        templates
            .entry(&rule.head.name.text)
            .or_default()
            .push(rule);
        let mut seen = HashSet::new();
        if let Some(twice) = rule
            .head
            .parameters
            .iter()
            .find(|parameter| !seen.insert(&parameter.text))
        {
            report.fail(at(
                twice.span,
                Code::BadParameters,
                format!("there are two parameters named `{}`", twice.text),
            ));
        }
    }
    for head in generic.iter().chain(plain).map(|rule| &rule.head) {
        if let Some(first) = templates.get(&*head.name.text).map(|rules| &rules[0].head)
            && first.parameters.len() != head.parameters.len()
        {
            let message = format!(
                "the definitions of `{}` differ in their number of parameters",
                head.name.text
            );
            report.fail(
                at(head.name.span, Code::BadParameters, message)
                    .label(first.name.span, "the other definition"),
            );
        }
    }
    templates
}

struct Call {
    template: String,
    name: String,
    arguments: Vec<Term>,
    span: Span,
    /// How many expansions led to this one.
    depth: usize,
}

struct Expander<'a> {
    templates: HashMap<&'a str, Vec<&'a Definition>>,
    report: &'a mut Report,
    made: HashSet<String>,
    used: HashSet<String>,
    pending: VecDeque<Call>,
    size: usize,
}

impl Expander<'_> {
    fn replace_calls(&mut self, term: &mut Term, depth: usize) {
        for child in term.children_mut() {
            self.replace_calls(child, depth);
        }
        let (template, arguments) = match &mut term.kind {
            TermKind::Call(template, arguments) => {
                (std::mem::take(template), std::mem::take(arguments))
            }
            TermKind::Name(name) | TermKind::Word(name) if self.templates.contains_key(&**name) => {
                (std::mem::take(name), Vec::new())
            }
            _ => return,
        };
        let name = format!("{template}({})", join(&arguments, ", "));
        term.kind = TermKind::Name(name.clone());
        let call = Call {
            template,
            name,
            arguments,
            span: term.span,
            depth,
        };
        if let Err(error) = self.check(&call) {
            term.kind = TermKind::Sequence(Vec::new());
            if !self.report.may_be_defined(&call.template) {
                self.report.fail(*error);
            }
        } else if self.made.insert(call.name.clone()) {
            self.used.insert(call.template.clone());
            self.pending.push_back(call);
        }
    }

    fn check(&self, call: &Call) -> Fallible<()> {
        let error = |message: String| at(call.span, Code::BadParameters, message);
        let name = &call.template;
        let Some(head) = self.templates.get(&**name).map(|rules| &rules[0].head) else {
            let help = format!("define it as `{name}!(item) ::= ...`, or leave out the `!`");
            return Err(
                error(format!("there is no rule with parameters named `{name}`"))
                    .help(help)
                    .into(),
            );
        };
        if head.parameters.len() != call.arguments.len() {
            let parameters = head
                .parameters
                .iter()
                .map(|parameter| &*parameter.text)
                .collect_vec();
            let message = format!(
                "`{name}` needs one argument for each parameter, but is given {}",
                call.arguments.len()
            );
            let help = format!("write `{name}!({})`", parameters.join(", "));
            return Err(error(message)
                .label(head.name.span, "defined here")
                .help(help)
                .into());
        }
        if call.name.len() > MAX_EXPANSION_NAME && call.depth == 0 {
            let message = format!("these arguments are longer than {MAX_EXPANSION_NAME} bytes");
            return Err(at(call.span, Code::TooLarge, message)
                .help("make them rules of their own")
                .into());
        }
        Ok(())
    }

    fn instantiate(&mut self, template: &Definition, call: &Call) -> Fallible<Definition> {
        if call.depth > MAX_EXPANSION_DEPTH || call.name.len() > MAX_EXPANSION_NAME {
            return Err(self.runaway(call));
        }
        let mut rule = template.clone();
        rule.head.name.text.clone_from(&call.name);
        let parameters = std::mem::take(&mut rule.head.parameters);
        let bindings = parameters
            .iter()
            .map(|parameter| &*parameter.text)
            .zip(&call.arguments)
            .collect();
        self.size += rule
            .head
            .docs
            .iter()
            .map(|line| weight(line))
            .sum::<usize>();
        for branch in &mut rule.branches {
            self.size += branch
                .docs
                .iter()
                .chain(branch.name.as_ref().map(|name| &name.text))
                .map(|line| weight(line))
                .sum::<usize>();
            self.substitute(&mut branch.term, &bindings);
            if self.size > MAX_EXPANSION_SIZE {
                return Err(self.runaway(call));
            }
            if branch.term.depth() > MAX_NESTING {
                return Err(too_deep(call.span).into());
            }
            self.replace_calls(&mut branch.term, call.depth + 1);
        }
        Ok(rule)
    }

    fn runaway(&self, call: &Call) -> Box<crate::diagnostic::Diagnostic> {
        let name = &call.template;
        if call.depth == 0 {
            let message =
                format!("rules with parameters expand to more than {MAX_EXPANSION_SIZE} symbols");
            return at(call.span, Code::TooLarge, message).into();
        }
        at(
            call.span,
            Code::BadParameters,
            format!("the expansion of `{name}` never ends, or is too large"),
        )
        .note(format!(
            "it was stopped after {} rounds, each with new arguments",
            call.depth
        ))
        .help("where a rule leads back to itself, pass its parameters on unchanged")
        .into()
    }

    fn substitute(&mut self, term: &mut Term, bindings: &HashMap<&str, &Term>) {
        if self.size > MAX_EXPANSION_SIZE {
            return;
        }
        if let TermKind::Name(name) = &term.kind
            && let Some(&argument) = bindings.get(&**name)
        {
            self.size += argument.walk().map(Term::size).sum::<usize>();
            *term = argument.clone();
            return;
        }
        self.size += term.size();
        for child in term.children_mut() {
            self.substitute(child, bindings);
        }
    }
}

fn join(terms: &[Term], separator: &str) -> String {
    terms.iter().map(show).collect_vec().join(separator)
}

/// Two arguments are the same if they show the same.
fn show(term: &Term) -> String {
    match &term.kind {
        TermKind::Name(name) | TermKind::Word(name) => name.clone(),
        TermKind::Literal(text) => quote_literal(text),
        TermKind::Class(class) => {
            regex_syntax::hir::Hir::class(regex_syntax::hir::Class::Unicode(class.clone()))
                .to_string()
        }
        TermKind::Pattern(pattern) => format!("/{}/", pattern.text),
        TermKind::Special => format!("?{}?", term.span.start),
        TermKind::Call(name, arguments) => format!("{name}({})", join(arguments, ", ")),
        TermKind::Sequence(items) => format!("({})", join(items, " ")),
        TermKind::Choice(items) => format!("({})", join(items, " | ")),
        TermKind::Optional(inner) => show(inner) + "?",
        TermKind::ZeroOrMore(inner) => show(inner) + "*",
        TermKind::OneOrMore(inner) => show(inner) + "+",
        TermKind::Labelled(label, inner) => format!("{}@{}", label.text, show(inner)),
        TermKind::Not(inner) => format!("!{}", show(inner)),
        TermKind::And(inner) => format!("&{}", show(inner)),
        TermKind::Adjacent => "%adjacent".to_owned(),
        TermKind::Counted(inner, counts) => format!("{}{counts}", show(inner)),
        TermKind::Flag(flag, true) => format!("%if {}", flag.text),
        TermKind::Flag(flag, false) => format!("%unless {}", flag.text),
        TermKind::With(flag, Some(true), inner) => format!("(%with {} {})", flag.text, show(inner)),
        TermKind::With(flag, Some(false), inner) => {
            format!("(%without {} {})", flag.text, show(inner))
        }
        TermKind::With(_, None, inner) => show(inner),
        TermKind::Lazy(inner) => format!("%lazy {}", show(inner)),
        TermKind::SameLine => "%same-line".to_owned(),
        TermKind::Difference(sides) => format!("({})", join(&sides[..], " - ")),
    }
}
