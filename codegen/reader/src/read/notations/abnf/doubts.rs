//! Warnings about ABNF that is read, but perhaps not as its author meant it.

use regex_syntax::hir::ClassUnicode;

use super::core_rules::core_rule;
use super::expr::{Expr, ExprKind, Rule};
use crate::read::report::{Report, doubt};

/// RFC 3629 spells UTF-8 as a byte such as `%xC2-DF`, and then bytes in `%x80-BF`.
pub(super) fn warn_of_bytes(rules: &[Rule], report: &mut Report) {
    let within = |low: char, high: char| {
        let is_within = move |expr: &&Expr| {
            matches!(&expr.kind, ExprKind::Class(class)
                if class.iter().all(|range| low <= range.start() && range.end() <= high))
        };
        rules.iter().flat_map(Rule::walk).filter(is_within)
    };
    let is_whole_tail = |expr: &Expr| matches!(&expr.kind, ExprKind::Class(class) if class.iter().any(|range| range.len() == 0x40));
    if let Some(lead) = within('\u{C0}', '\u{FD}').next()
        && within('\u{80}', '\u{BF}').any(is_whole_tail)
    {
        report.add(doubt(
            lead.span,
            "this seems to be a byte of UTF-8, but it is read as a code point, so text outside ASCII is refused",
            "write the characters in place of their bytes, as in `%x80-D7FF / %xE000-10FFFF`",
        ));
    }
}

/// The rules from `written` on are core rules. `CRLF` uses `CR`, and so a rule `cr` of the grammar's.
pub(super) fn warn_of_captures(rules: &[Rule], written: usize, report: &mut Report) {
    let (own_rules, core_rules) = rules.split_at(written);
    for core in core_rules {
        for (used, _) in core.names() {
            let Some(own) = own_rules.iter().find(|rule| rule.name.text == used) else {
                continue;
            };
            let standard = core_rule(used, own.span);
            if standard.is_some_and(|standard| characters(&standard) != characters(own)) {
                let core = &core.name.text;
                report.add(doubt(
                    own.name.span,
                    format!(
                        "this rule changes the core rule `{core}`, which uses `{}`",
                        used.to_ascii_uppercase()
                    ),
                    format!("give it another name, or define `{core}` too"),
                ));
            }
        }
    }
}

/// The characters that a rule names itself, and the rules that it uses.
fn characters(rule: &Rule) -> (ClassUnicode, usize) {
    let mut all = ClassUnicode::empty();
    for expr in rule.walk() {
        if let ExprKind::Class(class) = &expr.kind {
            all.union(class);
        }
    }
    (all, rule.names().count())
}
