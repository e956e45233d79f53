//! yacc and bison, without the actions.
//!
//! `%lalr` gives precedence and conflicts the meaning that they have in bison.

mod conditions;
mod declarations;
mod rules;

use super::translation::{
    File, Translator, Wrapper, allow, directive, report_unclosed, skipped_code,
};
use crate::diagnostic::Code;
use crate::lean::PushEach;
use crate::read::document::{DirectiveKind, Statement, Symbol};
use crate::read::report::Report;
use crate::read::syntax::Kind;
use crate::source::Span;
use conditions::Conditions;
use declarations::Declarations;

pub(super) const TRANSLATOR: Translator = Translator {
    prose: |_| Vec::new(),
    imports: |_, _| Vec::new(),
    translate,
};

fn translate(files: &[File<'_>], wrapper: &mut Wrapper<'_>, report: &mut Report) -> Vec<Statement> {
    let (mut statements, mut code) = (Vec::new(), Vec::new());
    for &File { tree, .. } in files {
        report_unclosed(tree, report);
        let conditions = Conditions::new(tree, wrapper, report);
        let declarations = Declarations::new(tree, &conditions, report);
        let rules = rules::read(tree, &conditions, &declarations, wrapper, report);
        let span = Span::at(tree.file(), 0);
        // Tokens are declared for the lexer's sake, and levels whether or not a conflict needs them.
        statements.push_each(allow(&[Code::UnusedToken, Code::UnusedDeclaration], span));

        let starts = &declarations.starts;
        if let Some(first) = starts.first()
            && !wrapper.chooses_start(|name| rules.iter().any(|rule| rule.name.text == name))
        {
            statements.push(directive(DirectiveKind::Start(starts.clone()), first.span));
        }
        // With `%ordered`, the user has chosen Llano's way over bison's.
        let is_ordered = wrapper.has(|kind| matches!(kind, DirectiveKind::Ordered(_)));
        let is_lalr = !declarations.is_glr && !is_ordered;
        statements.push_each(is_lalr.then(|| directive(DirectiveKind::Lalr, span)));
        if declarations.expects_conflicts {
            statements.push_each(allow(&[Code::DefaultResolution], span));
        }
        let alternatives = rules.iter().flat_map(|rule| &rule.alternatives);
        let used = alternatives.flat_map(|alternative| alternative.symbols());
        statements
            .push_each(declarations.statements(&used.map(Symbol::spelling).collect(), wrapper));
        statements.push_each(rules.into_iter().map(|rule| rule.into_statement(is_lalr)));
        let is_code = |kind| matches!(kind, Kind::code | Kind::yacc_prologue);
        code.push_each(
            tree.tokens()
                .filter(|token| is_code(token.kind()))
                .map(|token| token.span()),
        );
    }
    if let Some(warning) = skipped_code(&code) {
        report.add(warning);
    }
    statements
}
