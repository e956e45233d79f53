//! Turns `%scope`, `%definition`, `%highlight` and their kin into the table that the runtime follows.

#[cfg(feature = "names")]
mod directives;
#[cfg(feature = "names")]
mod places;

pub use llano_grammar::roles::{HIGHLIGHT_CLASSES, Role};
pub use llano_layout::names::Table;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
#[cfg(feature = "names")]
use directives::table;

/// Reports the places that lead nowhere, and the kinds that nothing declares.
pub fn check(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    table(grammar, &|_| true, diagnostics);
}

/// What a parser needs.
pub fn names(grammar: &Grammar) -> Table {
    table(grammar, &Role::resolves, &mut Vec::new())
}

/// The directives of one role, and the scopes at which their `..` stops.
pub fn only(wanted: Role, grammar: &Grammar) -> Table {
    if !grammar.roles.iter().any(|it| it.role == Some(wanted)) {
        return Table::default();
    }
    let is_wanted = |role| role == wanted || role == Role::Scope;
    table(grammar, &is_wanted, &mut Vec::new())
}

#[cfg(not(feature = "names"))]
fn table(grammar: &Grammar, _: &dyn Fn(Role) -> bool, diagnostics: &mut Vec<Diagnostic>) -> Table {
    let mut directives = grammar.roles.iter();
    if let Some(first) = directives.find(|written| written.role.is_none_or(Role::resolves)) {
        // The parser is right all the same, so a grammar that gains names breaks no build.
        let mut warning = Diagnostic::missing_feature(first.kind.span, "`Tree::names`", "names");
        warning.code = crate::diagnostic::Code::UnusedDeclaration;
        warning.severity = warning.code.severity();
        diagnostics.push(warning);
    }
    Table::default()
}
