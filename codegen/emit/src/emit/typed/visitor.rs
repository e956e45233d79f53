//! The trait `Visitor`. A macro of the runtime writes its methods from a line for each rule.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::fields::Symbol;
use super::model::Model;
use crate::emit::names::{Case, Scope, name_words};
use crate::emit::text::number;

impl Model<'_> {
    pub(super) fn visitor(&self, name: &Ident) -> TokenStream {
        let mut methods = Scope::new(Case::Snake, &[]);
        // Every rule takes its names, so that making one reachable renames no other's methods.
        let rules = self.grammar.rules.entries().filter_map(|(id, rule)| {
            let mut words = name_words(&rule.name);
            if words.is_empty() {
                words.push("n".to_owned());
            }
            let [enter, leave] = ["enter", "leave"]
                .map(|verb| methods.words(&[&[verb.to_owned()], &words[..]].concat()));
            let (symbol, view) = (number(Symbol::Rule(id).number()), &self.rules[id].view);
            let is_reachable = self.rules[id].has_nodes;
            is_reachable.then(|| quote!(#symbol #view #enter #leave,))
        });
        quote! {
            use super::ast;

            /// Visits a tree of any depth, with an `enter_` and a `leave_` method for each rule.
            ///
            /// By default they walk on, so override only those that you need, and call `walk`. In a tree with
            /// errors, a node that has no view in the mode `M` runs no method, but its children are visited.
            pub trait #name<'t, M: ::llano::Mode = ::llano::Complete> {
                ::llano::__private::visit::visitor_methods!('t, M, #(#rules)*);
            }
        }
    }
}
