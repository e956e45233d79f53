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

/// All but `%highlight`, which a parser does not need.
pub fn names(grammar: &Grammar) -> Table {
    table(grammar, &|role| role != Role::Highlight, &mut Vec::new())
}

/// `%highlight`, and the scopes at which its `..` stops.
pub fn highlighting(grammar: &Grammar) -> Table {
    let is_wanted = |role| matches!(role, Role::Highlight | Role::Scope);
    table(grammar, &is_wanted, &mut Vec::new())
}

#[cfg(not(feature = "names"))]
fn table(grammar: &Grammar, _: &dyn Fn(Role) -> bool, diagnostics: &mut Vec<Diagnostic>) -> Table {
    let mut directives = grammar.roles.iter();
    if let Some(first) = directives.find(|written| written.role != Some(Role::Highlight)) {
        // The parser is right all the same, so a grammar that gains names breaks no build.
        let mut warning = Diagnostic::missing_feature(first.kind.span, "`Tree::names`", "names");
        warning.code = crate::diagnostic::Code::UnusedDeclaration;
        warning.severity = warning.code.severity();
        diagnostics.push(warning);
    }
    Table::default()
}
