//! ABNF, which describes characters: nothing is skipped, and order settles an ambiguity.
//!
//! The tokens are the classes of characters that the grammar cannot tell apart. With `ALPHA` and
//! `"e"` they are `[Ee]` and the other letters, and `ALPHA` is a choice of the two.

mod core_rules;
mod doubts;
mod emptiness;
mod expr;
mod layout;
mod leaves;
mod read;
mod terms;

use super::translation::{File, Translator, Wrapper, allow, directive};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach};
use crate::read::document::{DirectiveKind, Statement};
use crate::read::report::Report;
use crate::source::Span;

pub(super) const TRANSLATOR: Translator = Translator {
    prose: layout::prose,
    imports: |_, _| Vec::new(),
    translate,
};

fn translate(files: &[File<'_>], wrapper: &mut Wrapper<'_>, report: &mut Report) -> Vec<Statement> {
    let Some(span) = files.first().map(|file| Span::at(file.tree.file(), 0)) else {
        return Vec::new();
    };
    let mut rules = read::rules(files, wrapper, report);
    for file in files {
        layout::warn_of_lost_lines(file.tree, report);
    }
    doubts::warn_of_bytes(&rules, report);
    let mut settings = vec![DirectiveKind::Ordered(Vec::new())];
    if !wrapper
        .directives()
        .flat_map(|line| line.tokens())
        .any(leaves::is_skipped)
    {
        settings.push(DirectiveKind::SkipNothing);
    }
    // A wrapper's tokens overlap with single characters.
    if wrapper.rules().next().is_some()
        || wrapper.directives().any(|line| !line.tokens().is_empty())
    {
        settings.push(DirectiveKind::Contextual(Vec::new()));
    }
    let mut statements = settings
        .into_iter()
        .map(|kind| directive(kind, span))
        .collect_vec();
    statements.push_each(allow(&[Code::MisleadingToken, Code::SpelledToken], span));
    let fragments = leaves::take_tokens(&mut rules, wrapper, report);
    emptiness::mend_repetitions(&mut rules);
    statements.push_each(terms::lower(&rules, span));
    statements.push_each(fragments);
    statements
}
