//! `%otherwise` changes the mode and reads nothing, so a chain of them must come to an end.

use crate::diagnostic::Code;
use crate::grammar::{LexRule, Matcher, ModeId};
use crate::read::limits::MAX_MODES;
use crate::read::report::{Report, at};

/// Whether the lexer could go round for ever from `rule`, if it is such a form. It gets a warning then.
pub(super) fn is_endless(rule: &LexRule, rules: &[&LexRule], report: &mut Report) -> bool {
    let is_fallback = |rule: &LexRule| matches!(rule.matcher, Matcher::Otherwise);
    let comes_to_an_end = |&first: &ModeId| {
        let (mut stack, mut rule) = (vec![first], rule);
        // A chain that pushes more often than there are modes has come back to one of them.
        for _ in 0..=2 * MAX_MODES {
            let (pops, pushes) = rule
                .mode_change
                .as_ref()
                .map_or((0, &[][..]), |own| own.steps());
            stack.truncate(stack.len().saturating_sub(pops));
            stack.extend(pushes);
            // Each pop beyond `first` leaves less to pop, but nothing lies below the first `main`.
            let Some(top) = stack.last() else {
                return first != ModeId(0);
            };
            match rules
                .iter()
                .find(|next| is_fallback(next) && next.modes.contains(top))
            {
                Some(next) => rule = next,
                None => return true,
            }
        }
        false
    };
    let is_endless = is_fallback(rule) && !rule.modes.iter().all(comes_to_an_end);
    if is_endless {
        let message = "this empty match is left out, since the lexer could repeat it for ever";
        let help =
            "let it change to a mode that has no empty match, or pop a mode other than the first";
        report.add(at(rule.span, Code::MisleadingToken, message).help(help));
    }
    is_endless
}
