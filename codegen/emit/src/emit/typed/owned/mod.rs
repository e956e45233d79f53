//! The module `owned`: plain structs and enums with the names of the views.
//!
//! | Pass | Decides |
//! |---|---|
//! | `settings` | what the user has asked for, checked against the grammar |
//! | `patterns`, `lists` | the tables that the runtime matches and prints by; which rules are a `Vec` |
//! | `types` | the structs and enums |
//! | `boxes` | which fields need a `Box` |
//! | `write` | their Rust, with a call of one of the runtime's macros for each |

mod boxes;
mod lists;
mod patterns;
mod settings;
mod types;
mod write;

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::Symbol;
use super::model::Model;
use super::{Entry, Typed, allow_lints};
use crate::diagnostic::Diagnostic;
use crate::emit::OwnedSetting;
use crate::emit::names::Scope;
use crate::emit::text::{code, doc};
use crate::grammar::TokenId;
use patterns::Patterns;
use settings::Settings;
use types::Types;
use write::Writer;

impl Model<'_> {
    /// The token of `%insert`, unless that is a literal.
    fn inserted_token(&self) -> Option<TokenId> {
        let inserted = self.grammar.lexicon.insertion.as_ref()?.token;
        self.grammar.tokens[inserted]
            .literal
            .is_none()
            .then_some(inserted)
    }

    /// Whether it tells more than that it is there.
    fn has_value(&self, symbol: Symbol) -> bool {
        !symbol.is_fixed(self.grammar) && self.inserted_token().map(Symbol::Token) != Some(symbol)
    }

    /// `names` has the names of all the views.
    pub(super) fn owned(
        &self,
        entries: &[Entry],
        settings: &[OwnedSetting],
        names: &mut Scope,
        typed: &mut Typed,
    ) -> Result<(), Vec<Diagnostic>> {
        let mut settings = Settings::new(settings, self)?;
        let mut patterns = Patterns::new(self);
        let mut types = Types::new(self, &settings, &mut patterns, names);
        boxes::place(&mut types.all);
        let mut writer = Writer::new(self, &types, &mut settings, names);
        let (declarations, support) = (writer.declarations(), writer.support(names));
        let (prelude, builders) = (writer.prelude(), writer.builders());
        let description = patterns.description(&builders)?;
        let (allow, functions) = (allow_lints(), self.owned_functions(entries, &settings));
        typed.unmatched = settings.unmatched();
        typed.code.extend(quote! {
            /// The syntax tree as plain structs and enums, which borrow nothing.
            #allow
            pub mod owned {
                use super::*;
                use ::llano::__private::owned as kind;
                #prelude

                #functions
                #declarations
                #support
                #description
            }
        });
        Ok(())
    }

    fn owned_functions(&self, entries: &[Entry], settings: &Settings) -> TokenStream {
        let context = settings.context.clone().unwrap_or_else(|| quote!(()));
        let (mutable, shared, passed, lent) = match settings.context {
            Some(_) => (
                quote!(context: &mut #context),
                quote!(context: &#context),
                quote!(context),
                quote!(context),
            ),
            None => (quote!(), quote!(), quote!(&mut ()), quote!(&())),
        };
        let mut functions = TokenStream::new();
        for entry in entries {
            let (rule, root) = (
                code(&self.grammar.rules[entry.rule].name),
                &self.rules[entry.rule].view,
            );
            let [parser, parse, recover] =
                ["parser", "parse", "recover"].map(|stem| entry.function(stem));
            let parser_doc = doc(&format!(
                "The parser for {rule}, on which to set limits, or to start from a tree."
            ));
            let parse_doc = doc(&format!("Parses all of `text` as the rule {rule}."));
            let recover_doc = doc(&format!(
                "Gives every mistake in `text`, and as much of the rule {rule} as there is."
            ));
            functions.extend(quote! {
                #parser_doc
                #[must_use]
                pub const fn #parser() -> ::llano::OwnedParser<#root, #context> { kind::new_parser(super::#parser(), &DESCRIPTION) }

                #parse_doc
                ///
                /// # Errors
                /// The first mistake of syntax, or else a token that its type refuses, or input that is too deep.
                #[inline]
                pub fn #parse(text: &str, #mutable) -> kind::Result<#root, super::Error> { #parser().parse_in(text, #passed) }

                #recover_doc
                #[inline]
                #[must_use]
                pub fn #recover(text: &str, #mutable) -> ::llano::RecoveredValue<#root, super::Grammar> { #parser().recover_in(text, #passed) }
            });
        }
        let bound = quote!(::llano::OwnedNode<Language = super::Grammar>);
        quote! {
            #functions

            /// As much of any node as there is, as the type `T`. There is no value if the node is something else.
            #[must_use]
            pub fn from_node<T: #bound>(node: super::Node<'_>, #mutable) -> ::llano::RecoveredValue<T, super::Grammar> {
                parser().from_node_in(node, #passed)
            }

            /// Whether two values are equal but for their spans.
            #[must_use]
            pub fn same<T: #bound>(one: &T, other: &T) -> bool { kind::equal(one, other, false) }

            /// The span of a struct, or of the struct that an enum holds. A bare token or literal has none.
            #[must_use]
            pub fn span(value: &impl #bound) -> kind::Option<kind::Range<usize>> { kind::span(value) }

            /// The value as text, without the comments and the layout of its source.
            ///
            /// # Errors
            /// If its fields fit no text of their rule, or a token's type has no text.
            pub fn print(value: &impl #bound, #shared) -> kind::Result<kind::String, ::llano::PrintError> {
                kind::print(value, &super::engine::TABLES, &DESCRIPTION, #lent)
            }
        }
    }
}
