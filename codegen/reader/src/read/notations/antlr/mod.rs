//! ANTLR 4, with its meaning.
//!
//! | ANTLR | Llano |
//! |---|---|
//! | the first alternative that parses wins | `%ordered` |
//! | a left-recursive rule | `%ranked`, and `%prec right` for `<assoc=right>` |
//! | the first of the longest lexer rules wins | `%ordered-tokens` |
//! | a lexer rule that another uses | `%fragment` |
//! | `skip`, or a channel | `%skip` |
//! | `type(T)` | another form of `T` |
//! | an empty match that changes the mode | `%skip %otherwise` |
//! | a predicate in a parser rule | the guard that the wrapper's `%predicate` gives |
//! | a predicate or an action in a lexer rule | a form for each case, with its modes, flags and looks |

mod characters;
mod code;
mod commands;
mod entries;
mod guards;
mod outline;
mod pruning;
mod regex;
mod rules;
mod tokens;
mod unmade;
mod variants;

use super::translation::{File, Translator, Wrapper, allow, directive, name};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::{Definition, DirectiveKind, Statement, Symbol, TermKind};
use crate::read::report::{Report, doubt};
use code::StandIns;
use outline::Outline;

pub(super) const TRANSLATOR: Translator = Translator {
    prose: |_| Vec::new(),
    imports: outline::imports,
    translate,
};

fn translate(files: &[File<'_>], wrapper: &mut Wrapper<'_>, report: &mut Report) -> Vec<Statement> {
    let outline = Outline::new(files, report);
    let span = outline.header;
    let stand_ins = StandIns::new(wrapper, report);
    stand_ins.report_rest(&outline, wrapper, report);
    let mut tokens = tokens::Tokens::new(&outline, wrapper, &stand_ins, report);
    let (mut rules, guards) = rules::lower(&outline, &mut tokens, &stand_ins, report);
    tokens.looks = guards.patterns();

    let settings = [
        DirectiveKind::Ordered(Vec::new()),
        DirectiveKind::OrderedTokens,
    ];
    let mut statements = Vec::from(settings.map(|kind| directive(kind, span)));
    // A lexer grammar often serves several parsers, and the other two warn of Llano's own ways.
    let quiet = [Code::UnusedToken, Code::MisleadingToken, Code::SpelledToken];
    statements.push_each(allow(&quiet, span));
    let is_rule = |name: &str| outline.parser_rules.iter().any(|rule| rule.name() == name);
    let starts = match wrapper.chooses_start(is_rule) {
        true => Vec::new(),
        false => starts(&rules),
    };
    let orphans = prune(&mut rules, &starts, wrapper, report);
    if !starts.is_empty() {
        statements.push(directive(DirectiveKind::Start(starts), span));
    }
    if !orphans.is_empty() {
        statements.push(directive(
            DirectiveKind::Allow(Code::UnreachableRule, orphans),
            span,
        ));
    }
    statements.push_each(guards.statements(span));
    let declarations = tokens.statements(&rules, wrapper, report);
    for mut rule in rules {
        if rules::is_left_recursive(&rule) {
            rules::warn_of_last_guards(&rule, report);
            let head = &rule.head.name;
            let ranked = DirectiveKind::Ranked(vec![name(&head.text, head.span)]);
            statements.push(directive(ranked, head.span));
        } else {
            (rule.branches.iter_mut()).for_each(|branch| branch.precedence = None);
        }
        statements.push(Statement::Rule(rule));
    }
    statements.push_each(declarations);
    statements
}

/// ANTLR starts anywhere. These are the rules that end in `EOF` and that no other uses, or else
/// the first rule.
fn starts(rules: &[Definition]) -> Vec<Symbol> {
    let used = rules.iter().flat_map(|rule| {
        let names = rule.mentions.iter().map(|name| &*name.text);
        names.filter(|name| *name != rule.head.name.text)
    });
    let used: HashSet<_> = used.collect();
    let is_entry = |rule: &&Definition| {
        !used.contains(&*rule.head.name.text) && rule.mentions.iter().any(|name| name.text == "EOF")
    };
    let mut starts = rules.iter().filter(is_entry).collect_vec();
    if starts.is_empty() {
        starts.push_each(rules.first());
    }
    let heads = starts.into_iter().map(|rule| &rule.head.name);
    heads.map(|head| name(&head.text, head.span)).collect_vec()
}

/// Takes out what can match nothing. Returns the rules that nothing may use any more because of that.
fn prune(
    rules: &mut Vec<Definition>,
    starts: &[Symbol],
    wrapper: &Wrapper<'_>,
    report: &mut Report,
) -> Vec<Symbol> {
    let extended: HashSet<_> = wrapper.rules().map(|rule| &*rule.head.name.text).collect();
    let dead = pruning::dead_rules(rules, &|name| extended.contains(name));
    let mut terms = rules.iter().flat_map(Definition::terms);
    let has_false =
        terms.any(|term| matches!(&term.kind, TermKind::Choice(items) if items.is_empty()));
    drop(terms);
    // A rule that is needed from outside and matches nothing is an error, which the analysis explains.
    let named = wrapper
        .directives()
        .flat_map(|line| line.kind.symbols().1)
        .chain(starts);
    let mentioned = wrapper.rules().flat_map(|rule| &rule.mentions);
    let mut needed = named
        .map(|own| &own.text)
        .chain(mentioned.map(|own| &own.text));
    if dead.is_empty() && !has_false || needed.any(|name| dead.contains(name)) {
        return Vec::new();
    }
    let mentions = |rules: &[Definition]| -> HashSet<String> {
        let all = rules.iter().flat_map(|rule| &rule.mentions);
        all.map(|own| own.text.clone()).collect()
    };
    let used = mentions(rules);
    rules.retain(|rule| {
        let head = &rule.head.name;
        if !has_false && dead.contains(&head.text) {
            let message = format!(
                "`{}` matches no input, so it is left out with its uses",
                head.text
            );
            report.add(doubt(
                head.span,
                message,
                "give it an alternative that does not lead back to it",
            ));
        }
        !dead.contains(&head.text)
    });
    rules
        .iter_mut()
        .for_each(|rule| pruning::prune(rule, &dead));
    let by_name: HashMap<_, _> = rules
        .iter()
        .map(|rule| (&*rule.head.name.text, rule))
        .collect();
    let roots = rules
        .iter()
        .filter(|rule| !used.contains(&rule.head.name.text));
    let (mut pending, mut reached) = (roots.collect_vec(), HashSet::new());
    while let Some(rule) = pending.pop() {
        let new = rule.mentions.iter().filter(|own| reached.insert(&own.text));
        pending.push_each(new.filter_map(|own| by_name.get(&*own.text).copied()));
    }
    let heads = rules.iter().map(|rule| &rule.head.name);
    let orphans = heads.filter(|head| used.contains(&head.text) && !reached.contains(&head.text));
    orphans
        .map(|head| name(&head.text, head.span))
        .collect_vec()
}
