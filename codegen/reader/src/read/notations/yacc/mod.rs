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
use crate::read::report::{Report, doubt};
use crate::read::syntax::{Kind, Node};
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
        let (rules, has_dropped) = rules::read(tree, &conditions, &declarations, wrapper, report);
        let span = Span::at(tree.file(), 0);
        let is_of_grmtools = |token: &Node<'_>| {
            token.kind() == Kind::yacc_keyword
                && matches!(token.text(), "%actiontype" | "%avoid_insert" | "%epp")
        };
        if let Some(keyword) = tree.tokens().find(is_of_grmtools) {
            report.add(doubt(
                keyword.span(),
                "this is a grammar for grmtools (lrpar), where `'INT'` names a token; here it is that text",
                "write the names of tokens without quotes, and declare them in a wrapper",
            ));
        }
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
        let mut expected = declarations.expected_conflicts;
        // The conflicts that bison counts may lie in what is dropped, or differ by the automaton.
        let is_incomparable = has_dropped
            || declarations.stronger_automaton.is_some()
            || wrapper.rules().next().is_some();
        if expected
            .take_if(|(count, _)| *count > 0 && is_incomparable)
            .is_some()
        {
            statements.push_each(allow(&[Code::DefaultResolution], span));
        }
        if is_lalr {
            let (count, place) = expected.unzip();
            statements.push(directive(DirectiveKind::Lalr(count), place.unwrap_or(span)));
        }
        if let Some(place) = declarations.stronger_automaton.filter(|_| is_lalr) {
            report.add(doubt(
                place,
                "Llano ignores `lr.type`, and settles conflicts in the LALR(1) automaton, which may refuse more",
                "with `%ordered` in a wrapper, a choice looks as far ahead as it must, and no input is lost",
            ));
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
