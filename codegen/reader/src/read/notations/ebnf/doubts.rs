//! EBNF that can be read, but perhaps not as its author meant it.

use crate::diagnostic::Fix;
use crate::read::notations::layout;
use crate::read::report::{Report, doubt};
use crate::read::syntax::{Kind, Node, Outline, RuleText};

pub(super) fn warn(outline: &Outline<'_>, braces_only_group: bool, report: &mut Report) {
    let uses = layout::uses(outline);
    let definer = outline.definer().map_or("::=", Node::text);
    for rule in &outline.rules {
        // A rule that lacks its definer runs on from the rule above.
        for line in rule
            .lines()
            .filter(|line| line.len() > 1 && !rule.is_closed())
        {
            if let Some(name) = line[0].name().filter(|_| rule.is_unindented(line[0]))
                && !outline.names.contains(&name)
                && uses[&name] > 1
                && !line.iter().any(|token| token.is_stray())
            {
                report.add(layout::runs_on(rule, line, definer));
            }
        }
        leading_bars_in_groups(rule, report);
        spare_commas(rule, report);
        optional_ranges(rule, report);
    }
    if !braces_only_group {
        grouping_braces(outline, report);
    }
    grouping_square_brackets(outline, report);
}

fn leading_bars_in_groups(rule: &RuleText<'_>, report: &mut Report) {
    for pair in rule.body.windows(2) {
        let opens_group = pair[0].is('(') || pair[0].kind() == Kind::call_name;
        if opens_group && pair[1].is('|') && pair[1].starts_line() {
            let span = pair[1].span();
            let message = "this `|` gives the group an empty alternative";
            let help = "take it out, or write `ε` before it if that is meant";
            report.add(doubt(span, message, help).fix(Fix::replace("take it out", span, " ")));
        }
    }
}

/// A comma before no item.
fn spare_commas(rule: &RuleText<'_>, report: &mut Report) {
    for (index, comma) in rule
        .body
        .iter()
        .enumerate()
        .filter(|(_, token)| token.is(','))
    {
        let ends = |next: &Node<'_>| next.operator().is_some_and(|sign| "|)],;.".contains(sign));
        if rule.body.get(index + 1).is_none_or(ends) {
            let (span, help) = (comma.span(), "take it out, or write `','` for a token");
            let warning = doubt(span, "this `,` separates nothing, and is skipped", help);
            report.add(warning.fix(Fix::replace("take it out", span, "")));
        }
    }
}

/// `['0'..'9']` is an optional digit here, but a class in many tools.
fn optional_ranges(rule: &RuleText<'_>, report: &mut Report) {
    for run in rule.body.windows(5) {
        let is_repeated = || {
            run[4]
                .next_token()
                .is_some_and(|next| matches!(next.operator(), Some('*' | '+' | '?')))
        };
        if run[0].is('[') && run[2].kind() == Kind::ellipsis && run[4].is(']') && !is_repeated() {
            report.add(doubt(
                run[0].span().to(run[4].span()),
                "these brackets make the range optional",
                "take them out for exactly one character, or write `( ... )?` if that is meant",
            ));
        }
    }
}

/// Where `[ a | b ]*` shows that square brackets can group, a plain `[ a | b ]` may do so too.
fn grouping_square_brackets(outline: &Outline<'_>, report: &mut Report) {
    let is_repeated = |bracket: &Node<'_>| {
        bracket
            .next_token()
            .is_some_and(|next| next.is('*') || next.is('+'))
    };
    let mut brackets = outline.tokens().filter(|token| token.is(']'));
    if let Some(repeated) = brackets.clone().find(is_repeated)
        && let Some(plain) = brackets.find(|bracket| !is_repeated(bracket))
    {
        let message = "square brackets with no sign after them mean an optional part";
        let warning = doubt(
            plain.span(),
            message,
            "write `( ... )` where they only group",
        );
        report.add(warning.label(repeated.span(), "these only group"));
    }
}

/// Some manuals group with braces. `{ a }+` shows it, but `{ a }?` and a plain `{ a }` do not.
fn grouping_braces(outline: &Outline<'_>, report: &mut Report) {
    let is_count = |brace: &Node<'_>| {
        brace
            .previous_token()
            .is_some_and(|last| last.kind() == Kind::digits)
    };
    let mut repeated = None;
    let mut plain = None;
    for brace in outline
        .tokens()
        .filter(|token| token.is('}') && !is_count(token))
    {
        match brace
            .next_token()
            .map(|next| (next.operator(), next.span()))
        {
            Some((Some('?'), mark)) => report.add(doubt(
                brace.span().to(mark),
                "braces already mean zero or more, without the `?`",
                "write `( ... )?` if they only group",
            )),
            Some((Some('*' | '+'), mark)) => repeated = repeated.or(Some(brace.span().to(mark))),
            _ => plain = plain.or(Some(brace.span())),
        }
    }
    if let (Some(plain), Some(repeated)) = (plain, repeated) {
        let help = "write `( ... )` where braces only group";
        let warning = doubt(
            plain,
            "braces with no sign after them mean zero or more",
            help,
        );
        report.add(warning.label(repeated, "these only group"));
    }
}
