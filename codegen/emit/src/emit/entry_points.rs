//! The functions and type aliases that users call.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::names::{Case, Scope};
use super::text::{allow_lints, code, doc, number};
use crate::grammar::RuleId;
use crate::lean::CollectVec;

impl Emitter<'_> {
    pub(super) fn entry_points(&self) -> TokenStream {
        let allow = allow_lints();
        let first = self.grammar.starts[0];
        let main = self.functions_for(
            first,
            [
                format_ident!("parser"),
                format_ident!("parse"),
                format_ident!("recognize"),
            ],
        );
        let named = self.start_names().into_iter().map(|(rule, name)| {
            self.functions_for(
                rule,
                [
                    format_ident!("parser_{name}"),
                    format_ident!("parse_{name}"),
                    format_ident!("recognize_{name}"),
                ],
            )
        });
        quote! {
            /// Ties trees and errors to this grammar.
            #allow
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum Grammar {}

            /// A lossless syntax tree that borrows its input.
            #allow
            pub type Tree<'a, S = str> = ::llano::Tree<'a, Grammar, S>;
            /// A rule or a token in a tree.
            #allow
            pub type Node<'t, S = str> = ::llano::Node<'t, Grammar, S>;
            /// A mistake in the input.
            #allow
            pub type Error = ::llano::Error<Grammar>;

            #main
            #(#named)*

            /// Parses input that may not be UTF-8.
            ///
            /// # Errors
            /// The first mistake in the input.
            #allow
            #[inline]
            pub fn parse_bytes(bytes: &[u8]) -> ::core::result::Result<Tree<'_, [u8]>, Error> { parser().parse_bytes(bytes) }

            /// Checks input that may not be UTF-8, and builds nothing.
            ///
            /// # Errors
            /// The first mistake in the input.
            #allow
            #[inline]
            pub fn recognize_bytes(bytes: &[u8]) -> ::core::result::Result<(), Error> { parser().recognize_bytes(bytes) }

            /// Always gives a tree, and every mistake in `text`.
            #allow
            #[inline]
            #[must_use]
            pub fn recover(text: &str) -> ::llano::Recovered<'_, Grammar> { parser().recover(text) }
        }
    }

    /// `recover_NAME` for each start rule, written for a child of the generated module.
    pub(super) fn recover_functions(&self) -> TokenStream {
        let functions = self.start_names().into_iter().map(|(rule, name)| {
            let rule = code(&self.grammar.rules[rule].name);
            let doc = doc(&format!(
                "Always gives a tree for the rule {rule}, and every mistake in `text`."
            ));
            let (recover, parser) = (
                format_ident!("recover_{name}"),
                format_ident!("parser_{name}"),
            );
            quote! {
                #doc
                #[inline]
                #[must_use]
                pub fn #recover(text: &str) -> ::llano::Recovered<'_, Grammar> { super::#parser().recover(text) }
            }
        });
        functions.collect()
    }

    /// With several start rules, each has functions that end in its name.
    pub(super) fn start_names(&self) -> Vec<(RuleId, String)> {
        let mut scope = Scope::new(Case::Snake, &["bytes"]);
        let starts = self
            .grammar
            .starts
            .iter()
            .filter(|_| self.grammar.starts.len() > 1);
        starts
            .map(|&rule| {
                (
                    rule,
                    scope
                        .name(&self.grammar.rules[rule].name)
                        .to_string()
                        .trim_end_matches('_')
                        .to_owned(),
                )
            })
            .collect_vec()
    }

    fn functions_for(&self, rule: RuleId, [parser, parse, recognize]: [Ident; 3]) -> TokenStream {
        let (allow, start, name) = (
            allow_lints(),
            number(rule.0),
            code(&self.grammar.rules[rule].name),
        );
        let parser_doc = doc(&format!(
            "The parser for {name}, on which to set limits or to run the lexer alone."
        ));
        let parse_doc = doc(&format!("Parses all of `text` as the rule {name}."));
        let recognize_doc = doc(&format!(
            "Checks that all of `text` matches the rule {name}, and builds nothing."
        ));
        // Being inline, a function is compiled only by the crates that call it.
        quote! {
            #parser_doc
            #allow
            #[must_use]
            pub const fn #parser() -> ::llano::Parser<Grammar> { ::llano::__private::new_parser(&engine::TABLES, #start) }

            #parse_doc
            ///
            /// # Errors
            /// The first mistake in the input.
            #allow
            #[inline]
            pub fn #parse(text: &str) -> ::core::result::Result<Tree<'_>, Error> { #parser().parse(text) }

            #recognize_doc
            ///
            /// # Errors
            /// The first mistake in the input.
            #allow
            #[inline]
            pub fn #recognize(text: &str) -> ::core::result::Result<(), Error> { #parser().recognize(text) }
        }
    }
}
