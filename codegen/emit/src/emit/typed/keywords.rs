//! What views and actions do about literals that have no label.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::{Placed, Symbol, is_separator, is_word};
use super::model::Model;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::names::ident;
use crate::emit::text::{code, doc, number};
use crate::grammar::{AltId, ExprKind};
use crate::lean::{CollectVec, PushEach, SortedSet};

impl Model<'_> {
    /// A method for each keyword that a node may lack, if its name is still free.
    pub(super) fn keyword_accessors(&self, id: AltId) -> TokenStream {
        let (grammar, alternative, mode) = (self.grammar, &self.alternatives[id], &self.mode);
        let fields = &alternative.all_fields;
        let taken = alternative
            .all_names
            .iter()
            .map(|names| names.name.to_string());
        let mut scope = super::fields::keyword_scope(taken.collect_vec());
        let (mut required, mut pending) = (SortedSet::new(), vec![self.body(id)]);
        while let Some(part) = pending.pop() {
            required.extend(Symbol::of(part));
            if matches!(part.kind, ExprKind::Sequence(_) | ExprKind::Labelled(..)) {
                pending.push_each(part.parts());
            }
        }
        let mut accessors = TokenStream::new();
        for &(symbol, field) in &fields.positions {
            let is_named = field.is_some_and(|field| fields.list[field].is_labelled());
            if is_named || !is_word(symbol, grammar) || required.contains(&symbol) {
                continue;
            }
            let words = symbol.words(grammar);
            if !scope.is_taken(&words) {
                let (name, token) = (ident(&scope.words(&words)), number(symbol.number()));
                let doc = doc(&format!(
                    "The first {}, if there is one.",
                    code(self.spelling(symbol))
                ));
                accessors.extend(quote! {
                    #doc
                    pub fn #name(self) -> ::core::option::Option<super::Node<'t, #mode::Source>> { views::each_token(self.node, #token).next() }
                });
            }
        }
        accessors
    }

    /// A warning for each choice of literals of which an action cannot tell which one was there.
    pub(super) fn unseen_choices(&self) -> Vec<Diagnostic> {
        let (grammar, mut warnings) = (self.grammar, Vec::new());
        // An inline rule, or one with parameters, has its choice in many alternatives.
        let mut seen = SortedSet::new();
        for id in self.alternative_ids() {
            let alternative = &self.alternatives[id];
            let is_unseen = |branch: &Placed<'_>| {
                Symbol::of(branch.expr).is_some_and(|symbol| !is_separator(symbol, grammar))
                    && alternative.fields.positions[branch.start].1.is_none()
            };
            let mut pending = vec![Placed {
                expr: self.body(id),
                start: 0,
            }];
            while let Some(part) = pending.pop() {
                let branches = part.parts();
                if matches!(part.expr.kind, ExprKind::Choice(_))
                    && branches.len() > 1
                    && branches.iter().all(is_unseen)
                    && let Some(field) = alternative.all_fields.positions[part.start].1
                    && seen.insert(part.expr.span.rank())
                {
                    let label = alternative.all_names[field].name.to_string();
                    warnings.push(self.unseen_choice(id, &branches, part, &label));
                }
                pending.push_each(branches.into_iter().rev());
            }
        }
        warnings
    }

    fn unseen_choice(
        &self,
        id: AltId,
        branches: &[Placed<'_>],
        choice: Placed<'_>,
        label: &str,
    ) -> Diagnostic {
        let (grammar, span) = (self.grammar, choice.expr.span);
        let (action, written) = (&self.alternatives[id].action, &grammar.alternatives[id]);
        let message =
            format!("the action `{action}` is not told which of these literals it has met");
        let is_written_here = (written.body.walk())
            .any(|part| part.span == span && matches!(part.kind, ExprKind::Choice(_)));
        let help = if !is_written_here {
            format!("put the label `{label}@` before it, which gives the action one more argument")
        } else if span.file.0 == 0 && grammar.notation == crate::grammar::Notation::Ebnf {
            format!(
                "write `{label}@{}`, which gives the action one more argument",
                grammar.show(choice.expr)
            )
        } else {
            let lines = branches.iter().map(|branch| {
                format!(
                    "`%label {} {label}@{}`",
                    grammar.rules[written.rule].name,
                    grammar.show(branch.expr)
                )
            });
            format!(
                "to give the action one more argument, add the lines {}",
                lines.collect_vec().join(" and ")
            )
        };
        Diagnostic::new(Code::UnseenChoice, message)
            .label(span, "only a label makes a literal an argument")
            .help(help)
            .help("if they all mean the same, add `%allow G305`")
    }
}
