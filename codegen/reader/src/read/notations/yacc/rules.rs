//! The rules of a yacc file, less those that are there for error recovery.

use super::conditions::Conditions;
use super::declarations::{Declarations, NEVER_READ};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::stand_ins::TestKind;
use crate::read::document::{Branch, DirectiveKind, Statement, Symbol, Term, TermKind, Text};
use crate::read::notations::translation::{
    Wrapper, name, of_kind, predicate, rule, term_of, text_of,
};
use crate::read::report::{Report, at, doubt};
use crate::read::syntax::{Kind, Node, SyntaxTree};
use crate::source::Span;

/// One of the definitions of a name.
pub(super) struct Rule {
    pub name: Text,
    pub alternatives: Vec<Alternative>,
    span: Span,
}

pub(super) struct Alternative {
    items: Vec<Item>,
    precedence: Option<Symbol>,
    /// Not even that of its last token.
    has_no_level: bool,
    span: Span,
}

enum Item {
    /// With its label.
    Symbol(Symbol, Option<Text>),
    /// In the middle of an alternative. To bison it is an empty rule, which can be in a conflict.
    Action(Span),
}

impl Alternative {
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = &Symbol> {
        self.items.iter().filter_map(|item| match item {
            Item::Symbol(symbol, _) => Some(symbol),
            Item::Action(..) => None,
        })
    }

    fn into_branch(self, is_lalr: bool) -> Branch {
        let terms = self.items.into_iter().filter_map(|item| match item {
            Item::Symbol(symbol, None) => Some(term_of(symbol)),
            Item::Symbol(symbol, Some(label)) => Some(Term {
                span: symbol.span,
                kind: TermKind::Labelled(label, Box::new(term_of(symbol))),
            }),
            Item::Action(span) => is_lalr.then(|| Term {
                kind: TermKind::Not(Box::new(Term::sequence(Vec::new(), span))),
                span,
            }),
        });
        let term = Term::sequence(terms.collect_vec(), self.span);
        Branch {
            precedence: self
                .precedence
                .or_else(|| (self.has_no_level && is_lalr).then(|| name("none", self.span))),
            ..Branch::plain(term)
        }
    }
}

impl Rule {
    pub fn into_statement(self, is_lalr: bool) -> Statement {
        let branches = (self.alternatives.into_iter()).map(|own| own.into_branch(is_lalr));
        Statement::Rule(rule(self.name, Ok(branches.collect_vec()), self.span))
    }
}

/// Also tells whether it has dropped any alternative.
pub(super) fn read(
    tree: &SyntaxTree,
    conditions: &Conditions,
    declarations: &Declarations,
    wrapper: &Wrapper<'_>,
    report: &mut Report,
) -> (Vec<Rule>, bool) {
    let mut rules = Vec::new();
    for node in tree
        .statements()
        .filter(|&node| node.kind() == Kind::yacc_rule && conditions.admit(node))
    {
        let head = node.tokens().next().unwrap_or(node);
        let is_there = |alternative: &Node<'_>| {
            let bar = alternative.previous_token().filter(|token| token.is('|'));
            conditions.admit(bar.unwrap_or(*alternative))
        };
        let alternatives = of_kind(node, Kind::yacc_alternative).filter(is_there);
        let is_waived = wrapper.ignores_predicates_of(head.text()) || wrapper.replaces(head.text());
        let alternatives = alternatives.filter(|&alternative| {
            let predicates = of_kind(alternative, Kind::yacc_predicate);
            predicates
                .filter(|&own| !holds(own, head, is_waived, wrapper, report))
                .count()
                == 0
        });
        let alternatives = alternatives.collect_vec().into_iter();
        rules.push(Rule {
            name: text_of(head),
            alternatives: alternatives
                .map(|node| alternative(node, conditions, declarations, report))
                .collect_vec(),
            span: node.span(),
        });
    }
    let count = |rules: &[Rule]| {
        rules
            .iter()
            .map(|rule| rule.alternatives.len())
            .sum::<usize>()
    };
    let written = count(&rules);
    drop_barren(&mut rules, declarations, wrapper, report);
    let has_dropped = count(&rules) < written;
    (rules, has_dropped)
}

/// What the wrapper says of a predicate in the rule `head`. If it says nothing, that is an error unless it `is_waived`.
fn holds(
    node: Node<'_>,
    head: Node<'_>,
    is_waived: bool,
    wrapper: &Wrapper<'_>,
    report: &mut Report,
) -> bool {
    let code = node.child(Kind::code).map_or("", Node::inside);
    let test = wrapper.directives().find_map(|line| match &line.kind {
        DirectiveKind::Predicate(targets, test) => targets
            .iter()
            .any(|own| own.find_code(code))
            .then_some(test),
        _ => None,
    });
    match test.map(|test| (&test.kind, test.span)) {
        Some((TestKind::Constant(holds), _)) => return *holds,
        Some((_, span)) => report.add(
            at(
                span,
                Code::Unsupported,
                "a predicate of a yacc grammar can only be `true` or `false`",
            )
            .help(format!(
                "let the wrapper `%replace` the rule `{}` with one that has the guard",
                head.text()
            )),
        ),
        None if is_waived => {}
        None => report.add(predicate(head.text(), node.span())),
    }
    true
}

fn alternative(
    node: Node<'_>,
    conditions: &Conditions,
    declarations: &Declarations,
    report: &mut Report,
) -> Alternative {
    let (mut items, mut precedence, mut has_no_level) = (Vec::new(), None, declarations.needs_prec);
    for part in node.children().filter(|&part| conditions.admit(part)) {
        match (part.kind(), items.last_mut()) {
            (Kind::code, _) => items.push(Item::Action(part.span())),
            (Kind::yacc_label, Some(Item::Symbol(_, label))) => {
                let text = part.inside().trim().replace(['.', '-', ' '], "_");
                *label = Some(Text { text, span: part.span() });
            }
            (Kind::yacc_annotation, _) if part.text().starts_with("%prec") => {
                let symbol = part.tokens().next_back().and_then(|token| declarations.symbol(token));
                // As in bison, a token that has no level gives the alternative none.
                precedence = symbol.filter(|symbol| declarations.has_level(symbol));
                has_no_level = precedence.is_none();
            }
            (Kind::yacc_annotation, _) if part.text().starts_with("%dprec") || part.text().starts_with("%merge") => report.add(
                at(part.span(), Code::Unsupported, "Llano does not choose between readings in this way")
                    .help("take it out, put the alternative that should win first, and declare `%ordered` in a wrapper"),
            ),
            _ => items.push_each(declarations.symbol(part).map(|symbol| match declarations.is_end(&symbol) {
                true => Item::Symbol(name("EOF", symbol.span), None),
                false => Item::Symbol(symbol, None),
            })),
        }
    }
    if matches!(items.last(), Some(Item::Action(..))) {
        items.pop();
    }
    let mut alternative = Alternative {
        items,
        precedence,
        has_no_level,
        span: node.previous_token().unwrap_or(node).span(),
    };
    let ends = alternative
        .symbols()
        .next()
        .zip(alternative.symbols().next_back());
    alternative.span = ends.map_or(alternative.span, |(first, last)| first.span.to(last.span));
    let has_level = alternative
        .symbols()
        .any(|symbol| declarations.has_level(symbol));
    alternative.has_no_level &= has_level;
    alternative
}

/// Drops the alternatives with `error`, and then whatever cannot end. Like bison, it warns of a rule
/// that could not end even with `error`.
fn drop_barren(
    rules: &mut Vec<Rule>,
    declarations: &Declarations,
    wrapper: &Wrapper<'_>,
    report: &mut Report,
) {
    let useless = barren(rules, &[], wrapper);
    let start = (declarations.starts.first().map(|start| &start.text))
        .or(rules.first().map(|rule| &rule.name.text));
    // That is an error, which the analysis explains.
    if start.is_some_and(|start| useless.contains(start)) {
        return;
    }
    for Rule { name, .. } in rules
        .iter()
        .filter(|rule| useless.contains(&rule.name.text))
    {
        report.add(doubt(
            name.span,
            format!(
                "no input matches `{}`, so it is dropped with the alternatives that use it",
                name.text
            ),
            "give it an alternative that does not recurse",
        ));
    }
    let barren = barren(rules, &NEVER_READ, wrapper);
    let is_barren = |symbol: &Symbol| !symbol.quoted && barren.contains(&symbol.text);
    rules.iter_mut().for_each(|rule| {
        rule.alternatives
            .retain(|own| !own.symbols().any(is_barren))
    });
    rules.retain(|rule| !rule.alternatives.is_empty());
}

/// The `unread` tokens, and the rules that no input without them matches.
fn barren(rules: &[Rule], unread: &[&str], wrapper: &Wrapper<'_>) -> HashSet<String> {
    let alternatives = || {
        rules.iter().flat_map(|rule| {
            rule.alternatives
                .iter()
                .map(move |own| (&*rule.name.text, own))
        })
    };
    let names = rules.iter().map(|rule| &*rule.name.text);
    let mut barren: HashSet<&str> = names
        .filter(|name| !wrapper.defines(name))
        .chain(unread.iter().copied())
        .collect();
    let mut users: HashMap<&str, Vec<_>> = HashMap::new();
    for user in alternatives() {
        user.1
            .symbols()
            .for_each(|symbol| users.entry(&symbol.text).or_default().push(user));
    }
    let mut pending = alternatives().collect_vec();
    while let Some((name, alternative)) = pending.pop() {
        if alternative
            .symbols()
            .all(|symbol| symbol.quoted || !barren.contains(&*symbol.text))
            && barren.remove(name)
        {
            pending.extend(users.get(name).into_iter().flatten());
        }
    }
    barren.into_iter().map(str::to_owned).collect()
}
