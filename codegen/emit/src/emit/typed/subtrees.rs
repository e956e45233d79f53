//! The module `evaluate_node`, which runs actions over a node of a tree.

use proc_macro2::TokenStream;
use quote::quote;

use super::evaluation::rule_stack;
use super::fields::Symbol;
use super::model::Model;
use super::site::Site;
use crate::emit::names::{Case, Scope};
use crate::emit::text::{code, doc, number};
use crate::lean::CollectVec;

impl Model<'_> {
    /// It is written for the module of shadowable items.
    pub(super) fn subtree_functions(&self) -> TokenStream {
        let mut scope = Scope::new(Case::Snake, &[]);
        // Every rule takes its name, so that making one reachable renames no other.
        let names = self.grammar.rules.map(|rule| scope.name(&rule.name));
        let functions = self.rule_ids().map(|rule| {
            let (symbol, name) = (Symbol::Rule(rule), &names[rule]);
            let value_of = |member: Symbol| match member {
                Symbol::Token(_) => quote!(terminal),
                Symbol::Rule(rule) => {
                    let stack = rule_stack(self.schema.head(rule));
                    quote!(values.#stack.one())
                }
            };
            let mut arms = Vec::new();
            match self.schema.family(symbol) {
                None => arms.push((vec![symbol], value_of(symbol))),
                Some(family) => {
                    for (operand, variant) in self.operands(family) {
                        let (view, value) = (&self.rules[rule].view, value_of(operand));
                        let symbols = match operand == symbol {
                            true => family
                                .rules
                                .iter()
                                .map(|&own| Symbol::Rule(own))
                                .collect_vec(),
                            false => vec![operand],
                        };
                        arms.push((
                            symbols,
                            quote!(super::super::actions::#view::#variant(#value)),
                        ));
                    }
                }
            }
            let arms = arms.into_iter().map(|(symbols, value)| {
                let symbols = symbols.into_iter().map(|own| number(own.number()));
                quote!(#(#symbols)|* => #value,)
            });
            let doc = doc(&format!(
                "Computes the value of a node of the rule {}.",
                code(&self.grammar.rules[rule].name)
            ));
            let output = self.argument_type(symbol, Site::Submodule);
            quote!(#doc #name(values, terminal) -> #output { #(#arms)* })
        });
        quote! {
            /// Runs the actions over one node of any tree, with a function for each rule.
            ///
            /// It is an error if the node is of another rule or has a syntax error. The rest of the tree may have any.
            pub mod evaluate_node {
                use super::super::{Actions, Grammar};
                use super::super::evaluation::Values;
                ::llano::__private::evaluation::node_functions!('a, A, S, #(#functions)*);
            }
        }
    }
}
