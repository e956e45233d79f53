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

mod characters;
mod commands;
mod outline;
mod regex;
mod rules;
mod tokens;

use super::translation::{
    File, Translator, Wrapper, allow, directive, name, predicate, skipped_code,
};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashSet, PushEach};
use crate::read::document::{Definition, DirectiveKind, Statement, Symbol};
use crate::read::report::Report;
use crate::read::syntax::Kind;
use outline::Outline;

pub(super) const TRANSLATOR: Translator = Translator {
    prose: |_| Vec::new(),
    imports: outline::imports,
    translate,
};

fn translate(files: &[File<'_>], wrapper: &mut Wrapper<'_>, report: &mut Report) -> Vec<Statement> {
    let outline = Outline::new(files, report);
    let span = outline.header;
    report_code(&outline, wrapper, report);
    let mut tokens = tokens::Tokens::new(&outline, report);
    let rules = rules::lower(&outline, &mut tokens, report);

    let settings = [
        DirectiveKind::Ordered(Vec::new()),
        DirectiveKind::OrderedTokens,
    ];
    let mut statements = Vec::from(settings.map(|kind| directive(kind, span)));
    // A lexer grammar often serves several parsers, and the other two warn of Llano's own ways.
    let quiet = [Code::UnusedToken, Code::MisleadingToken, Code::SpelledToken];
    statements.push_each(allow(&quiet, span));
    let is_rule = |name: &str| outline.parser_rules.iter().any(|rule| rule.name() == name);
    if !rules.is_empty() && !wrapper.chooses_start(is_rule) {
        statements.push(directive(DirectiveKind::Start(starts(&rules)), span));
    }
    for rule in rules {
        if rules::is_left_recursive(&rule) {
            let head = &rule.head.name;
            let ranked = DirectiveKind::Ranked(vec![name(&head.text, head.span)]);
            statements.push(directive(ranked, head.span));
        }
        statements.push(Statement::Rule(rule));
    }
    statements.push_each(tokens.statements(wrapper, report));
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

/// Actions are skipped. A predicate decides what is accepted, so only a wrapper may waive it.
fn report_code(outline: &Outline<'_>, wrapper: &Wrapper<'_>, report: &mut Report) {
    let formed = wrapper
        .directives()
        .flat_map(|line| line.tokens())
        .filter(|token| token.form.is_some());
    let formed: HashSet<_> = formed
        .flat_map(|token| &token.name)
        .map(|name| &*name.text)
        .collect();
    let is_waived = |rule| {
        wrapper.ignores_predicates_of(rule) || wrapper.replaces(rule) || formed.contains(rule)
    };
    let mut actions = outline.code.clone();
    for rule in outline.parser_rules.iter().chain(&outline.lexer_rules) {
        let code = (rule.node.tokens())
            .filter(|token| matches!(token.kind(), Kind::code | Kind::antlr_arguments));
        let (predicates, others): (Vec<_>, Vec<_>) = code.partition(|code| {
            code.kind() == Kind::code && code.next_token().is_some_and(|next| next.text() == "?")
        });
        actions.push_each(others.iter().map(|code| code.span()));
        if let Some(first) = predicates.first().filter(|_| !is_waived(rule.name())) {
            report.add(predicate(rule.name(), first.span()));
        }
    }
    if let Some(warning) = skipped_code(&actions) {
        report.add(warning);
    }
}
