//! An `impl Actions` to start from.

use proc_macro2::TokenStream;
use quote::quote;

use super::model::Model;
use super::site::Site;
use crate::emit::names::{Case, Scope};
use crate::emit::text::{code, doc};

impl Model<'_> {
    /// `stem` is that of the grammar's file, which is the usual name of its module.
    pub(super) fn skeleton(&self, stem: &str) -> Vec<TokenStream> {
        let module = Scope::new(Case::Snake, &[]).name(stem);
        let mut items = quote!(
            type Error = String;
        );
        for rule in self
            .valued_rule_ids()
            .filter(|&rule| self.shared(rule).is_none())
        {
            let name = &self.rules[rule].value;
            items.extend(quote!(type #name = ();));
        }
        for name in self.templates.iter().map(|template| template.generic()) {
            items.extend(quote!(type #name = ();));
        }
        for id in self.method_ids().filter(|&id| self.passed_on(id).is_none()) {
            let doc = doc(&code(&self.grammar.show_alternative(id)));
            let signature = self.signature(id, Site::Skeleton);
            items.extend(quote!(#doc #signature { todo!() }));
        }
        let token = self.classify.as_ref().map(|name| {
            items.extend(
                quote!(fn #name(&self, token: Token, terminal: Terminal<'a>) -> Token { token }),
            );
            quote!(, Token)
        });
        let enums = self.has_argument_enums().then(|| quote!(, actions));
        vec![
            quote! {
                use core::ops::Range;
                #[allow(unused_imports)]
                use llano::{Many, Terminal};
                use crate::#module::{Actions #token #enums};
            },
            quote!(
                pub struct Evaluator;
            ),
            quote!(#[allow(unused_variables)] impl<'a> Actions<'a> for Evaluator { #items }),
        ]
    }
}
