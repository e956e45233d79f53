//! The code in a grammar, and what the wrapper has for each piece of it.

use super::outline::{Outline, Rule, is_token_name};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::stand_ins::{Action, Target, Test, TestKind};
use crate::read::document::{DirectiveKind, Side, Text};
use crate::read::notations::translation::{Wrapper, skipped_code};
use crate::read::quote::quote_literal;
use crate::read::report::{Report, at};
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

/// The wrapper's `%predicate`, `%action` and `%guard` lines.
pub(super) struct StandIns<'w> {
    predicates: Vec<(&'w Target, &'w Test)>,
    actions: Vec<(&'w Target, &'w Action)>,
    guards: Vec<(&'w str, Option<&'w (Side, Text)>)>,
    tests_settings: bool,
}

/// The code between the braces, on one line.
pub(super) fn words(code: Node<'_>) -> String {
    code.inside().split_whitespace().collect_vec().join(" ")
}

pub(super) fn is_predicate(token: Node<'_>) -> bool {
    token.kind() == Kind::code && token.next_token().is_some_and(|next| next.text() == "?")
}

pub(super) fn actions_in(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    (node.tokens()).filter(|&token| token.kind() == Kind::code && !is_predicate(token))
}

impl<'w> StandIns<'w> {
    pub fn new(wrapper: &'w Wrapper<'_>, report: &mut Report) -> Self {
        let mut own = Self {
            predicates: Vec::new(),
            actions: Vec::new(),
            guards: Vec::new(),
            tests_settings: false,
        };
        for directive in wrapper.directives() {
            match &directive.kind {
                DirectiveKind::Predicate(targets, test) => {
                    (own.predicates).push_each(targets.iter().map(|target| (target, test)))
                }
                DirectiveKind::Action(targets, action) => {
                    (own.actions).push_each(targets.iter().map(|target| (target, &**action)))
                }
                DirectiveKind::Guard(name, look) => own.guards.push((&name.text, look.as_ref())),
                _ => {}
            }
        }
        let tests = own.actions().flat_map(|action| &action.test);
        let mut parts = tests
            .chain(own.predicates.iter().map(|own| own.1))
            .flat_map(Test::walk);
        let tests_settings =
            parts.any(|part| matches!(part.kind, TestKind::Mode(_) | TestKind::Flag(..)));
        drop(parts);
        own.tests_settings = tests_settings;
        let mut seen = HashMap::new();
        for (Target { symbol, .. }, _) in &own.predicates {
            let words = symbol.text.split_whitespace().collect_vec();
            let first = *seen
                .entry((words, symbol.quoted, symbol.span.file))
                .or_insert(symbol.span);
            if first != symbol.span {
                let error = at(
                    symbol.span,
                    Code::BadDeclaration,
                    "this has two `%predicate` lines",
                );
                report.add(error.label(first, "the first").help("keep one of the two"));
            }
        }
        own
    }

    fn predicate_where(&self, is_it: &dyn Fn(&Target) -> bool) -> Option<&'w Test> {
        // Files are numbered as they are opened, so a wrapper overrules what it includes.
        let found = self.predicates.iter().filter(|own| is_it(own.0));
        found
            .min_by_key(|own| own.0.symbol.span.file)
            .map(|own| own.1)
    }

    pub fn predicate(&self, code: Node<'_>) -> Option<&'w Test> {
        self.predicate_where(&|target| target.find_code(code.inside()))
    }

    /// What `%predicate NAME` adds to the end of a lexer rule.
    pub fn predicate_after(&self, rule: &str) -> Option<&'w Test> {
        self.predicate_where(&|target| target.find_rule(rule))
    }

    /// The cases of an action, in order.
    pub fn cases(&self, code: Node<'_>) -> Vec<&'w Action> {
        let found = self
            .actions
            .iter()
            .filter(|own| own.0.find_code(code.inside()));
        found.map(|own| own.1).collect_vec()
    }

    /// The same for what `%action NAME` adds to the end of a lexer rule.
    pub fn cases_after(&self, rule: &str) -> Vec<&'w Action> {
        let found = self.actions.iter().filter(|own| own.0.find_rule(rule));
        found.map(|own| own.1).collect_vec()
    }

    /// The guard of this name, and its look unless it asks the hook.
    pub fn guard(&self, name: &str) -> Option<Option<&'w (Side, Text)>> {
        self.guards
            .iter()
            .find(|own| own.0 == name)
            .map(|own| own.1)
    }

    /// Whether some guard tests the mode or a flag.
    pub fn tests_settings(&self) -> bool {
        self.tests_settings
    }

    pub fn actions(&self) -> impl Iterator<Item = &'w Action> {
        self.actions.iter().map(|own| own.1)
    }

    /// Actions are skipped. A predicate decides what is accepted, so the wrapper must say what it means.
    pub fn report_rest(&self, outline: &Outline<'_>, wrapper: &Wrapper<'_>, report: &mut Report) {
        let formed = wrapper.formed_tokens();
        let is_replaced = |rule| wrapper.replaces(rule) || formed.contains(rule);
        let (mut skipped, mut fixes) = (Vec::new(), Vec::new());
        // A wrapper that speaks of the code has taken the place of the classes that hold it.
        if self.predicates.is_empty() && self.actions.is_empty() {
            skipped.clone_from(&outline.code);
        }
        let mut seen = HashSet::new();
        for rule in outline.parser_rules.iter().chain(&outline.lexer_rules) {
            let is_waived = is_replaced(rule.name()) || wrapper.ignores_predicates_of(rule.name());
            for token in rule.node.tokens() {
                if is_predicate(token) {
                    if self.predicate(token).is_none() && !is_waived && seen.insert(words(token)) {
                        report.add(unknown_predicate(rule, token));
                    }
                } else if token.kind() == Kind::antlr_arguments {
                    skipped.push(token.span());
                } else if token.kind() != Kind::code {
                } else if !is_token_name(rule.name()) {
                    self.check_parser_action(token, &mut skipped, report);
                } else if self.cases(token).is_empty() {
                    skipped.push(token.span());
                    let line = format!("%action {} -> nothing", quote_literal(&words(token)));
                    let title = format!("the action in `{}` does nothing", rule.name());
                    let is_listed = !is_replaced(rule.name()) && !words(token).is_empty();
                    fixes.push_each(is_listed.then(|| Fix::declare(title, line).likely()));
                }
            }
        }
        if let Some(mut warning) = skipped_code(&skipped) {
            if !fixes.is_empty() {
                warning = warning.help("where a lexer's action changes the mode or the token, say so with `%action` in a wrapper");
            }
            warning.fixes = fixes;
            report.add(warning);
        }
    }

    fn check_parser_action(&self, code: Node<'_>, skipped: &mut Vec<Span>, report: &mut Report) {
        let cases = self.cases(code);
        skipped.push_each(cases.is_empty().then(|| code.span()));
        if cases
            .iter()
            .any(|case| !case.effects.is_empty() || case.form.is_some())
        {
            let message = "an action in a parser rule cannot steer the lexer";
            let help = "its `%action` can only say `-> nothing`; `%contextual` lets the parser choose between tokens";
            report.add(at(code.span(), Code::BadDeclaration, message).help(help));
        }
    }
}

fn unknown_predicate(rule: &Rule<'_>, code: Node<'_>) -> Diagnostic {
    let line = format!("%predicate {}", quote_literal(&words(code)));
    let message = format!("`{}` has a predicate, which Llano cannot run", rule.name());
    let others = match is_token_name(rule.name()) {
        true => "`%after /pattern/` or `%in MODE`",
        false => "`%same-line` or `!'{'`",
    };
    let title = format!("the predicate in `{}` always holds", rule.name());
    at(code.span(), Code::Predicate, message)
        .note("a predicate decides which input is accepted, so it is not skipped like an action")
        .help(format!(
            "in a wrapper, write `{line}` and then `true`, `false` or a guard such as {others}"
        ))
        .help("`llano check --fix` writes a wrapper with such a line for each predicate")
        .fix(Fix::declare(title, format!("{line} true")).likely())
}
