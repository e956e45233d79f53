//! Warns of the tokens that the parser needs and that only the target's code would have made.

use super::entries::Entry;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::lean::{CollectVec, HashSet};
use crate::read::document::{Definition, Directive, Placement, TermKind, Text};
use crate::read::notations::translation::Wrapper;
use crate::read::report::at;

/// A message names so many tokens.
const MAX_NAMED: usize = 8;

/// The names in a rule, but for those that are optional on their own, as in `SPACE?`.
pub(super) fn names_needed_by(rule: &Definition) -> Vec<Text> {
    let optional = rule.terms().filter_map(|term| match &term.kind {
        TermKind::Optional(inner) | TermKind::ZeroOrMore(inner) => Some(inner.span),
        _ => None,
    });
    let optional: HashSet<_> = optional.collect();
    let needed = rule
        .mentions
        .iter()
        .filter(|name| !optional.contains(&name.span));
    needed.cloned().collect_vec()
}

/// `needed` has a use of each token that the rules name, and that the wrapper has not settled.
pub(super) fn warning(
    needed: &[Text],
    entries: &[Entry<'_>],
    wrapper: &Wrapper<'_>,
) -> Option<Diagnostic> {
    let own = wrapper
        .directives()
        .flat_map(Directive::tokens)
        .map(|token| &token.placement);
    let placements = entries
        .iter()
        .map(|entry| &entry.commands.placement)
        .chain(own);
    let switches = placements
        .filter(|own| !own.pushes.is_empty())
        .collect_vec();
    let mut entered = HashSet::from_iter(["main"]);
    let applies = |own: &Placement, entered: &HashSet<&str>| {
        own.modes.is_empty() || own.modes.iter().any(|mode| entered.contains(&*mode.text))
    };
    let mut count = 0;
    while std::mem::replace(&mut count, entered.len()) < entered.len() {
        for placement in &switches {
            if applies(placement, &entered) {
                entered.extend(placement.pushes.iter().map(|mode| &*mode.text));
            }
        }
    }
    let live = entries
        .iter()
        .filter(|entry| applies(&entry.commands.placement, &entered));
    let made: HashSet<_> = live
        .filter_map(Entry::parsed)
        .map(|token| token.text)
        .collect();
    let unmade = needed
        .iter()
        .filter(|token| !made.contains(&token.text))
        .collect_vec();

    let first = unmade.first()?;
    let names = unmade
        .iter()
        .take(MAX_NAMED)
        .map(|token| format!("`{}`", token.text));
    let mut list = names.collect_vec().join(", ");
    if unmade.len() > MAX_NAMED {
        list += &format!(" and {} more", unmade.len() - MAX_NAMED);
    }
    let message = format!("the rules need tokens that nothing makes: {list}");
    let mut warning = at(first.span, Code::UnmadeToken, message)
        .note("no lexer rule gives them to the parser in a mode that the lexer enters, so input that needs one is refused");
    let is_unmade = |name: &str| unmade.iter().any(|token| token.text == name);
    let line_end = ["NEWLINE", "NL", "EOL", "LINE_BREAK"]
        .into_iter()
        .find(|&name| made.contains(name) || is_unmade(name));
    if let Some(line_end) = line_end.filter(|_| is_unmade("INDENT") && is_unmade("DEDENT")) {
        let line = format!("%indent {line_end} INDENT DEDENT");
        warning = warning
            .help(format!(
                "`{line}` in a wrapper makes tokens from indentation"
            ))
            .fix(Fix::declare("indentation makes these tokens", line).likely());
    }
    Some(warning
        .help("in a wrapper, give each a form with `%token`, or let `%action` set its type or push its mode")
        .help("`%token NAME` with no form says that your own lexer supplies it, or that it never occurs"))
}
