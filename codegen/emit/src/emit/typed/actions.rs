//! The trait `Actions`, and the enums for its arguments.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::fields::{Count, FieldId, Symbol};
use super::model::Model;
use super::{Entry, allow_lints};
use crate::emit::text::{code, doc, docs};
use crate::grammar::AltId;
use crate::lean::CollectVec;

/// Where a type is written, which decides how it names the actions and the module of the enums.
#[derive(Clone, Copy)]
pub enum Site {
    Trait,
    Module,
}

impl Site {
    fn implementor(self) -> TokenStream {
        match self {
            Self::Trait => quote!(Self),
            Self::Module => quote!(A),
        }
    }
}

impl Model<'_> {
    pub(super) fn actions(&self, entries: &[Entry]) -> TokenStream {
        let (allow, error_span) = (allow_lints(), &self.error_span);
        let types = self.valued_rule_ids().map(|id| {
            let rule = &self.grammar.rules[id];
            let (docs, name) = (
                docs(&rule.docs, &[format!("The value of {}.", code(&rule.name))]),
                &self.rules[id].value,
            );
            quote!(#docs type #name;)
        });
        let methods = self.alternative_ids().map(|id| self.method(id));
        let choices = self
            .alternative_ids()
            .flat_map(|id| {
                self.alternatives[id]
                    .names
                    .ids()
                    .filter_map(move |field| self.choice(id, field))
            })
            .collect_vec();
        let choices = [
            choices,
            self.schema
                .families
                .iter()
                .map(|family| self.family_argument(family))
                .collect_vec(),
        ]
        .concat();
        let choices = (!choices.is_empty()).then(|| {
            quote! {
                /// The enums that actions get for labelled choices, and for rules that collapse.
                #allow
                pub mod actions { #(#choices)* }
            }
        });
        let functions = entries.iter().map(|entry| {
            let rule = code(&self.grammar.rules[entry.rule].name);
            let doc = doc(&format!("Computes the value of all of `text` as the rule {rule}, and builds no tree."));
            let (name, parser, value) = (entry.function("evaluate"), entry.function("typed_parser"), &self.rules[entry.rule].value);
            quote! {
                #doc
                ///
                /// # Errors
                /// The first mistake in the input or the first error of an action, whichever comes first.
                #allow
                pub fn #name<'a, A: Actions<'a>>(text: &'a str, actions: &mut A)
                    -> ::core::result::Result<A::#value, ::llano::EvaluationError<Grammar, A::Error>>
                {
                    #parser().evaluate(text, actions)
                }
            }
        });
        let classify = self.classify.as_ref().map(|name| {
            quote! {
                /// The kind that a token of `%hook` has here: itself, or one that `%hook` names for it.
                ///
                /// The answer that counts is given after every action before the token. A choice that looks ahead may also ask earlier.
                fn #name(&self, token: Token, terminal: ::llano::Terminal<'a, S>) -> Token;
            }
        });
        quote! {
            /// Computes values while parsing input of the lifetime `'a`: a type for each rule, and a method for each alternative.
            ///
            /// A method runs once for each node, after those of its children. Its last argument is the node's span.
            #allow
            pub trait Actions<'a, S: ::llano::Source + ?::core::marker::Sized = str>: ::core::marker::Sized {
                /// What an action returns to end the parse.
                type Error: ::core::fmt::Display;
                #(#types)*
                #(#methods)*
                #classify

                /// The bytes that an action's error is reported at. By default they are `span`, that of the action's node.
                fn #error_span(error: &Self::Error, span: ::core::ops::Range<usize>) -> ::core::ops::Range<usize> { span }
            }

            #choices
            #(#functions)*
        }
    }

    fn method(&self, id: AltId) -> TokenStream {
        let (written, alternative) = (&self.grammar.alternatives[id], &self.alternatives[id]);
        let arguments = alternative.fields.list.entries().map(|(field_id, field)| {
            let (name, value) = (
                &alternative.names[field_id].name,
                self.field_type(id, field_id, Site::Trait),
            );
            match field.count {
                Count::One => quote!(#name: #value),
                Count::Optional => quote!(#name: ::core::option::Option<#value>),
                Count::Many => quote!(#name: ::llano::Many<'_, #value>),
            }
        });
        let docs = docs(&written.docs, &[code(&self.grammar.show_alternative(id))]);
        let (name, value) = (&alternative.action, &self.rules[written.rule].value);
        quote! {
            #docs
            fn #name(&mut self, #(#arguments,)* span: ::core::ops::Range<usize>) -> ::core::result::Result<Self::#value, Self::Error>;
        }
    }

    pub(super) fn value_type(&self, symbol: Symbol, site: Site) -> TokenStream {
        match symbol {
            Symbol::Token(_) => quote!(::llano::Terminal<'a, S>),
            Symbol::Rule(rule) => {
                let (implementor, name) = (site.implementor(), &self.rules[rule].value);
                quote!(#implementor::#name)
            }
        }
    }

    /// The type of one of a field's values.
    pub(super) fn field_type(&self, id: AltId, field: FieldId, site: Site) -> TokenStream {
        let symbols = &self.alternatives[id].fields.list[field].symbols;
        let Some((name, _)) = &self.alternatives[id].names[field].choice else {
            return self.argument_type(symbols[0], site);
        };
        enum_type(
            name,
            &self.alternatives[id].fields.list[field].members,
            site,
        )
    }

    /// What an action gets for a child that its alternative calls `symbol`.
    fn argument_type(&self, symbol: Symbol, site: Site) -> TokenStream {
        match self.schema.family(symbol) {
            Some(family) => enum_type(
                &self.rules[family.head].view,
                &self.schema.members(symbol),
                site,
            ),
            None => self.value_type(symbol, site),
        }
    }

    fn choice(&self, id: AltId, field: FieldId) -> Option<TokenStream> {
        let (name, variants) = self.alternatives[id].names[field].choice.as_ref()?;
        let own = &self.alternatives[id].fields.list[field];
        let variants = own.symbols.iter().zip(variants).map(|(&symbol, variant)| {
            (
                symbol,
                variant.clone(),
                self.argument_type(symbol, Site::Module),
            )
        });
        Some(self.argument_enum(
            name,
            &self.choice_doc(id, field),
            &variants.collect_vec(),
            &own.members,
        ))
    }

    /// Each variant has its symbol, its name and its type. `members` are all that can be in them.
    pub(super) fn argument_enum(
        &self,
        name: &Ident,
        docs: &TokenStream,
        variants: &[(Symbol, Ident, TokenStream)],
        members: &[Symbol],
    ) -> TokenStream {
        let declarations = variants.iter().map(|(symbol, variant, value)| {
            let doc = doc(&code(self.spelling(*symbol)));
            quote!(#doc #variant(#value),)
        });
        let is_token =
            |variant: &(Symbol, Ident, TokenStream)| matches!(variant.0, Symbol::Token(_));
        let names = variants.iter().map(|variant| &variant.1);
        let implementor = has_rule(members).then(|| quote!(A: super::Actions<'a, S>,));
        let methods = variants
            .iter()
            .all(is_token)
            .then(|| quote!(::llano::__private::evaluation::token_choice!(#name, #(#names)*);));
        quote! {
            #docs
            pub enum #name<'a, #implementor S: ::llano::Source + ?::core::marker::Sized = str> { #(#declarations)* }
            #methods
        }
    }
}

fn enum_type(name: &Ident, members: &[Symbol], site: Site) -> TokenStream {
    let parent = matches!(site, Site::Module).then(|| quote!(super::));
    let implementor = has_rule(members).then(|| site.implementor()).into_iter();
    quote!(#parent actions::#name<'a, #(#implementor,)* S>)
}

fn has_rule(symbols: &[Symbol]) -> bool {
    symbols
        .iter()
        .any(|symbol| matches!(symbol, Symbol::Rule(_)))
}
