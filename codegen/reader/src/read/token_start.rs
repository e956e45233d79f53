//! `--start` with the name of a token or a fragment: a grammar whose one rule is that token.

use std::path::Path;

use super::document::{
    Branch, Directive, DirectiveKind, Document, Form, Placement, Statement, Text,
};
use super::notations::{declare, directive, name, rule, term_of, token};
use super::{Files, Options, Reading, load, resolved};
use crate::grammar::{ExprKind, Matcher};
use crate::lean::{CollectVec, PushEach};

/// Gives nothing unless the grammar has a form or a fragment of this name.
pub fn read_token_as_start(
    files: &dyn Files,
    path: &Path,
    options: &Options,
    start: &str,
) -> Option<Reading> {
    let mut loaded = load::load(files, path, options.notation);
    let directives = &loaded.document.directives;
    let fragment = |wanted: &str| {
        directives.iter().find_map(|line| match &line.kind {
            DirectiveKind::Fragment(own, _) if own.text == wanted => Some(own.span),
            _ => None,
        })
    };
    let is_kept = |line: &&Directive| {
        matches!(
            line.kind,
            DirectiveKind::Fragment(..) | DirectiveKind::OrderedTokens
        )
    };
    let mut statements = directives
        .iter()
        .filter(is_kept)
        .cloned()
        .map(Statement::Directive)
        .collect_vec();
    let mut forms = Vec::new();
    for declared in directives.iter().flat_map(Directive::tokens) {
        let (Some(own), Some(form)) = (
            declared.name.as_ref().filter(|own| !own.quoted),
            &declared.form,
        ) else {
            continue;
        };
        forms.push_each((own.text == start).then(|| {
            (
                form.clone(),
                declared.placement.not_before.clone(),
                own.span,
            )
        }));
        // The other tokens stay only as what `(?&name)` may name.
        let pattern = match form {
            Form::Pattern(pattern) => pattern.clone(),
            Form::Literal(text) => Text {
                text: regex_syntax::escape(text),
                span: own.span,
            },
            _ => continue,
        };
        statements.push_each(
            fragment(&own.text)
                .is_none()
                .then(|| directive(DirectiveKind::Fragment(own.clone(), pattern), own.span)),
        );
    }
    if forms.is_empty() {
        let span = fragment(start)?;
        forms.push((
            Form::Pattern(Text {
                text: format!("(?&{start})"),
                span,
            }),
            None,
            span,
        ));
    }
    let span = forms[0].2;
    let whole = name(&format!("{start} text"), span);
    for (form, not_before, span) in forms {
        let mut declaration = token(whole.clone(), Some(form));
        declaration.placement = Placement {
            not_before,
            ..Placement::default()
        };
        statements.push(declare(declaration, span));
    }
    statements.push(directive(DirectiveKind::SkipNothing, span));
    let directives = statements
        .into_iter()
        .filter_map(|statement| match statement {
            Statement::Directive(directive) => Some(directive),
            Statement::Rule(_) => None,
        });
    let only = rule(
        Text {
            text: start.to_owned(),
            span,
        },
        Ok(vec![Branch::plain(term_of(whole))]),
        span,
    );
    loaded.document = Document {
        rules: vec![only],
        directives: directives.collect_vec(),
        ..loaded.document
    };
    let mut reading = resolved(loaded, options);
    let grammar = reading.grammar.as_mut()?;
    // A fragment may match the empty text, which only ordered tokens pass over.
    let is_optional = |matcher: &Matcher| matches!(matcher, Matcher::Pattern(hir) if hir.properties().minimum_len() == Some(0));
    if grammar
        .lexicon
        .rules
        .iter()
        .any(|rule| is_optional(&rule.matcher))
    {
        grammar.lexicon.is_ordered = true;
        for alternative in grammar.alternatives.iter_mut() {
            alternative.body.kind = ExprKind::Optional(Box::new(alternative.body.clone()));
        }
    }
    Some(reading)
}
