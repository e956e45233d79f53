//! The trait `Actions`, and the enums for its arguments.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::fields::{Count, FieldId, Symbol};
use super::model::Model;
use super::site::Site;
use super::template::{Slot, parameter};
use super::{Entry, allow_lints};
use crate::emit::names::{Case, Scope};
use crate::emit::text::{code, doc, docs};
use crate::grammar::{AltId, RuleId};
use crate::lean::{CollectVec, SortedMap, SortedSet};

impl Model<'_> {
    pub(super) fn actions(&self, entries: &[Entry]) -> TokenStream {
        let (allow, error_span) = (allow_lints(), &self.error_span);
        let mut conversions = SortedMap::<RuleId, SortedSet<RuleId>>::new();
        for id in self.alternative_ids() {
            let target = self.schema.head(self.grammar.alternatives[id].rule);
            if let Some(passed) = self.passed_on(id).filter(|&passed| passed != target) {
                conversions.entry(passed).or_default().insert(target);
            }
        }
        let types = self
            .valued_rule_ids()
            .filter(|&id| self.shared(id).is_none())
            .map(|id| {
                let rule = &self.grammar.rules[id];
                let (docs, name) = (
                    docs(&rule.docs, &[format!("The value of {}.", code(&rule.name))]),
                    &self.rules[id].value,
                );
                let bounds = conversions.get(&id).map(|targets| {
                    let targets = targets.iter().map(|&target| &self.rules[target].value);
                    quote!(: #(::core::convert::Into<Self::#targets>)+*)
                });
                quote!(#docs type #name #bounds;)
            });
        let generic_types = self.templates.iter().map(|template| {
            let (rule, name) = (&self.grammar.rules[template.uses[0]], template.generic());
            let docs = docs(
                &rule.docs,
                &[format!("The value of {} and its like.", code(&rule.name))],
            );
            quote!(#docs type #name;)
        });
        let methods = self.method_ids().map(|id| self.method(id));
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
                #(#generic_types)*
                #(#methods)*
                #classify

                /// The bytes that an action's error is reported at. By default they are `span`, that of the action's node.
                fn #error_span(error: &Self::Error, span: ::core::ops::Range<usize>) -> ::core::ops::Range<usize> { span }
            }

            #choices
            #(#functions)*
        }
    }

    #[cfg(feature = "skeleton")]
    pub(super) fn has_argument_enums(&self) -> bool {
        let has_choice = |id| {
            self.alternatives[id]
                .names
                .iter()
                .any(|names| names.choice.is_some())
        };
        !self.schema.families.is_empty() || self.alternative_ids().any(has_choice)
    }

    /// The alternatives that have a method of their own, or are the first to share one.
    pub(super) fn method_ids(&self) -> impl Iterator<Item = AltId> {
        self.alternative_ids().filter(|&id| {
            let rule = self.grammar.alternatives[id].rule;
            self.shared(rule)
                .is_none_or(|template| template.uses[0] == rule)
        })
    }

    fn method(&self, id: AltId) -> TokenStream {
        let (written, signature) = (
            &self.grammar.alternatives[id],
            self.signature(id, Site::Trait),
        );
        let docs = docs(&written.docs, &[code(&self.grammar.show_alternative(id))]);
        if self.passed_on(id).is_none() {
            return quote!(#docs #signature;);
        }
        let value = &self.alternatives[id].names[FieldId(0)].name;
        quote! {
            #docs
            ///
            /// By default it passes the value on.
            #signature { ::core::result::Result::Ok(::core::convert::Into::into(#value)) }
        }
    }

    pub(super) fn signature(&self, id: AltId, site: Site) -> TokenStream {
        let (alternative, shared) = (&self.alternatives[id], self.shared_method(id));
        let (llano, ops, result) = match site {
            Site::Skeleton => (quote!(), quote!(), quote!()),
            _ => (
                quote!(::llano::),
                quote!(::core::ops::),
                quote!(::core::result::),
            ),
        };
        let option = (!result.is_empty()).then(|| quote!(::core::option::));
        let (name, output) = match shared {
            Some((template, (name, _))) => {
                let parameters = (0..template.parameters.len()).map(parameter);
                (quote!(#name<#(#parameters),*>), template.generic())
            }
            None => {
                let name = &alternative.action;
                (
                    quote!(#name),
                    self.value_name(self.grammar.alternatives[id].rule, site),
                )
            }
        };
        let mut scope = Scope::new(Case::Snake, &[]);
        let arguments = alternative.fields.list.entries().map(|(field_id, field)| {
            let own = alternative.names[field_id].name.to_string();
            let (word, value) = match shared.map(|(_, method)| method.1[field_id.0 as usize]) {
                Some(Slot::Parameter(index)) => {
                    let name = parameter(index);
                    ("item", quote!(#name))
                }
                Some(Slot::Itself) => ("rest", quote!(Self::#output)),
                _ => (&*own, self.field_type(id, field_id, site)),
            };
            let name = match shared {
                Some(_) => scope.name(if field.is_labelled() { &own } else { word }),
                None => alternative.names[field_id].name.clone(),
            };
            let name = if name == "span" {
                scope.name("span 2")
            } else {
                name
            };
            match field.count {
                Count::One => quote!(#name: #value),
                Count::Optional => quote!(#name: #option Option<#value>),
                Count::Many => quote!(#name: #llano Many<'_, #value>),
            }
        });
        quote!(fn #name(&mut self, #(#arguments,)* span: #ops Range<usize>) -> #result Result<Self::#output, Self::Error>)
    }

    pub(super) fn value_type(&self, symbol: Symbol, site: Site) -> TokenStream {
        match symbol {
            Symbol::Token(_) if matches!(site, Site::Skeleton) => quote!(Terminal<'a>),
            Symbol::Token(_) => quote!(::llano::Terminal<'a, S>),
            Symbol::Rule(rule) => {
                let (implementor, name) = (site.implementor(), self.value_name(rule, site));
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
    pub(super) fn argument_type(&self, symbol: Symbol, site: Site) -> TokenStream {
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
            &self.choice_doc(id, &self.alternatives[id].names[field].name),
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
    let (parent, source) = match site {
        Site::Trait => (quote!(), quote!(S)),
        Site::Module => (quote!(super::), quote!(S)),
        Site::Submodule => (quote!(super::super::), quote!(S)),
        Site::Skeleton => (quote!(), quote!()),
    };
    let implementor = has_rule(members).then(|| site.implementor()).into_iter();
    quote!(#parent actions::#name<'a, #(#implementor,)* #source>)
}

fn has_rule(symbols: &[Symbol]) -> bool {
    symbols
        .iter()
        .any(|symbol| matches!(symbol, Symbol::Rule(_)))
}
