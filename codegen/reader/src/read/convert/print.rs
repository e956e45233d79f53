//! The statements that front ends make, in EBNF.

use crate::grammar::{Associativity, Role};
use crate::lean::{CollectVec, PushEach};
use crate::read::document::{
    Branch, DirectiveKind, Form, Symbol, Term, TermKind, TokenDeclaration,
};
use crate::read::quote::directive_name;
use crate::read::quote::{quote_literal, quote_name};

pub(super) fn branch(branch: &Branch) -> String {
    let mut text = sequence(&branch.term);
    if let Some(level) = &branch.precedence {
        text += &format!(" %prec {}", symbol(level));
    }
    if let Some(message) = &branch.message {
        text += &format!(" %error {}", quote_literal(&message.text));
    }
    if let Some(name) = &branch.name {
        text += &format!(" => {}", quote_name(&name.text));
    }
    text
}

fn sequence(term: &Term) -> String {
    match &term.kind {
        TermKind::Sequence(items) if !items.is_empty() => {
            items.iter().map(sequence).collect_vec().join(" ")
        }
        TermKind::Labelled(label, inner) => format!("{}@{}", label.text, operand(inner)),
        TermKind::Optional(inner) => operand(inner) + "?",
        TermKind::ZeroOrMore(inner) => operand(inner) + "*",
        TermKind::OneOrMore(inner) => operand(inner) + "+",
        TermKind::Lazy(inner) => format!("%lazy {}", sequence(inner)),
        TermKind::Not(inner) if matches!(&inner.kind, TermKind::Sequence(items) if items.is_empty()) => {
            "!()".to_owned()
        }
        TermKind::Not(inner) => format!("!{}", operand(inner)),
        TermKind::And(inner) => format!("&{}", operand(inner)),
        _ => operand(term),
    }
}

fn operand(term: &Term) -> String {
    match &term.kind {
        TermKind::Name(name) => quote_name(name),
        TermKind::Literal(text) => quote_literal(text),
        TermKind::SameLine => "%same-line".to_owned(),
        TermKind::Adjacent => "%adjacent".to_owned(),
        TermKind::Flag(flag, is_on) => flag_test(&flag.text, *is_on),
        TermKind::Choice(choices) => format!(
            "({})",
            choices.iter().map(sequence).collect_vec().join(" | ")
        ),
        _ if term.children().is_empty() => "%empty".to_owned(),
        _ => format!("({})", sequence(term)),
    }
}

fn symbol(symbol: &Symbol) -> String {
    match symbol.quoted {
        true => quote_literal(&symbol.text),
        false => directive_name(&symbol.text),
    }
}

fn line(words: &str, symbols: &[Symbol]) -> String {
    let symbols = symbols.iter().map(|own| format!(" {}", symbol(own)));
    format!("%{words}{}", symbols.collect::<String>())
}

/// Gives nothing for a directive that only a wrapper can hold, which is copied as it is.
pub(in crate::read) fn directive(kind: &DirectiveKind) -> Option<String> {
    use DirectiveKind::*;
    Some(match kind {
        Start(names) => line("start", names),
        Level(Associativity::Left, tokens) => line("left", tokens),
        Level(Associativity::Right, tokens) => line("right", tokens),
        Level(Associativity::None, tokens) => line("nonassoc", tokens),
        Level(Associativity::Unset, tokens) => line("precedence", tokens),
        SkipNothing => line("skip nothing", &[]),
        IgnoreCase(literals) => line("ignore-case", literals),
        IgnoreCaseExcept(literals) if literals.is_empty() => line("ignore-case", &[]),
        Display(name, text) => format!("%display {} {}", symbol(name), quote_literal(text)),
        Ordered(rules) => line("ordered", rules),
        Ranked(rules) => line("ranked", rules),
        Lalr(None) => line("lalr", &[]),
        Lalr(Some(conflicts)) => format!("%lalr {conflicts}"),
        OrderedTokens => line("ordered-tokens", &[]),
        Contextual(tokens) => line("contextual", tokens),
        Allow(code, names) => line(&format!("allow {}", code.as_str()), names),
        Fragment(name, pattern) => format!("%fragment {} /{}/", symbol(name), pattern.text),
        Guard(name, None) => format!("%guard {} hook", symbol(name)),
        Guard(name, Some((side, pattern))) => {
            format!("%guard {} {} /{}/", symbol(name), side.word(), pattern.text)
        }
        Tokens(tokens) => tokens
            .iter()
            .map(token)
            .collect::<Option<Vec<_>>>()?
            .join("\n"),
        _ => return None,
    })
}

fn token(token: &TokenDeclaration) -> Option<String> {
    let placement = &token.placement;
    let word = match token.role {
        _ if placement.not_before.is_some() => return None,
        _ if placement.is_prefix => "%more",
        Role::Parsed => "%token",
        Role::Skipped => "%skip",
        Role::Rejected(_) => return None,
    };
    let mut words = vec![word.to_owned()];
    words.push_each(token.name.as_ref().map(symbol));
    match &token.form {
        Some(Form::Otherwise) => words.push("%otherwise".to_owned()),
        Some(Form::Literal(text)) => words.push(quote_literal(text)),
        Some(Form::Pattern(pattern)) => words.push(format!("/{}/", pattern.text)),
        Some(_) => return None,
        None => {}
    }
    words.push_each(
        token
            .display
            .iter()
            .map(|text| format!("as {}", quote_literal(text))),
    );
    words.push_each((!placement.modes.is_empty()).then(|| "in".to_owned()));
    words.push_each(placement.modes.iter().map(symbol));
    words.push_each((0..placement.pops).map(|_| "pop".to_owned()));
    words.push_each(
        placement
            .pushes
            .iter()
            .map(|mode| format!("push {}", symbol(mode))),
    );
    words.push_each(placement.repeats_tag.then(|| "%same-tag".to_owned()));
    words.push_each((placement.flags.iter()).map(|(flag, is_on)| flag_test(&flag.text, *is_on)));
    Some(words.join(" "))
}

fn flag_test(flag: &str, is_on: bool) -> String {
    format!("%{} {flag}", if is_on { "if" } else { "unless" })
}
