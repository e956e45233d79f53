//! The module `ast`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::fields::{Count, Field, FieldId, Place, Symbol, pattern};
use super::model::{AlternativeView, Model};
use super::shapes::{pattern_name, place_expression};
use super::{Entry, allow_lints};
use crate::emit::text::{code, doc, docs, number, numbers};
use crate::grammar::{AltId, RuleId};
use crate::lean::CollectVec;

/// A view's cast is copied to each use only if it has so few variants. A round number: it takes in
/// a JSON value, and leaves out the statements of a language.
const MAX_INLINED_VARIANTS: usize = 12;

pub(super) struct Variant<'m> {
    pub docs: TokenStream,
    pub name: &'m Ident,
    pub holds: TokenStream,
    /// The numbers that pick it, and the runtime's `Link` to what it holds.
    pub numbers: Vec<u32>,
    pub link: TokenStream,
}

impl Model<'_> {
    pub(super) fn views(&self, entries: &[Entry]) -> TokenStream {
        let (allow, mode) = (allow_lints(), &self.mode);
        let functions = entries.iter().map(|entry| {
            let rule = code(&self.grammar.rules[entry.rule].name);
            let doc = doc(&format!("Parses all of `text` into a tree whose root is a view of {rule}."));
            let (parse, parser, start) = (entry.function("parse"), entry.function("typed_parser"), &self.rules[entry.rule].marker);
            quote! {
                #doc
                ///
                /// # Errors
                /// The first mistake in the input.
                #[inline]
                pub fn #parse(text: &str) -> ::core::result::Result<::llano::TypedTree<'_, super::start::#start>, super::Error> {
                    super::#parser().parse(text)
                }
            }
        });
        let starts = self
            .grammar
            .starts
            .iter()
            .map(|&rule| &self.rules[rule].view);
        let markers = self
            .grammar
            .starts
            .iter()
            .map(|&rule| &self.rules[rule].marker);
        let rules = self.rule_ids().map(|rule| self.rule_view(rule));
        let shapes = self.shapes();
        quote! {
            /// Typed views on the tree: a struct for a rule with one alternative, an enum for a rule with several.
            #allow
            pub mod ast {
                use ::llano::__private::views;

                #(#functions)*
                #(impl ::llano::__private::Viewed for super::start::#markers {
                    type View<'t, #mode: ::llano::Mode> = #starts<'t, #mode>;
                })*
                #(#rules)*
                #shapes
            }
        }
    }

    fn rule_view(&self, id: RuleId) -> TokenStream {
        if let Some(family) = self.schema.family(Symbol::Rule(id)) {
            return self.family_view(family);
        }
        let (rule, mode) = (&self.grammar.rules[id], &self.mode);
        let shown = |id: AltId| [code(&self.grammar.show_alternative(id))];
        if let [only] = rule.alternatives[..] {
            let authors = [&rule.docs[..], &self.grammar.alternatives[only].docs].concat();
            return self.struct_view(only, &self.rules[id].view, &docs(&authors, &shown(only)));
        }
        let mut structs = TokenStream::new();
        let variants = rule.alternatives.iter().map(|&id| {
            let docs = docs(&self.grammar.alternatives[id].docs, &shown(id));
            let (holds, link) = match &self.alternatives[id].view {
                AlternativeView::Child(symbol) => (self.view_type(*symbol), quote!(OnlyChild)),
                AlternativeView::Struct(name) => {
                    structs.extend(self.struct_view(id, name, &docs));
                    (quote!(#name<'t, #mode>), quote!(Same))
                }
            };
            Variant {
                docs,
                name: &self.alternatives[id].variant,
                holds,
                numbers: vec![id.0],
                link,
            }
        });
        let docs = docs(&rule.docs, &[format!("The rule {}.", code(&rule.name))]);
        let mut code = self.enum_view(&self.rules[id].view, &docs, &quote!(alternative), variants);
        code.extend(structs);
        code
    }

    pub(super) fn view_type(&self, symbol: Symbol) -> TokenStream {
        let mode = &self.mode;
        match symbol {
            Symbol::Token(_) => quote!(super::Node<'t, #mode::Source>),
            Symbol::Rule(rule) => {
                let name = &self.rules[rule].view;
                quote!(#name<'t, #mode>)
            }
        }
    }

    /// `key` is the runtime's function that gives a node's variant number.
    pub(super) fn enum_view<'m>(
        &self,
        name: &Ident,
        docs: &TokenStream,
        key: &TokenStream,
        variants: impl Iterator<Item = Variant<'m>>,
    ) -> TokenStream {
        let mode = &self.mode;
        let (mut declarations, mut cases, mut count) = (TokenStream::new(), TokenStream::new(), 0);
        for Variant {
            docs,
            name,
            holds,
            numbers: values,
            link,
        } in variants
        {
            let values = values.into_iter().map(number);
            declarations.extend(quote!(#docs #name(#holds),));
            cases.extend(quote!(#(#values)|* => #link #name,));
            count += 1;
        }
        // Through a call, the view would come back in memory and be taken apart again.
        let inline = if count <= MAX_INLINED_VARIANTS {
            quote!(inline(always))
        } else {
            quote!(inline)
        };
        quote! {
            #docs
            pub enum #name<'t, #mode: ::llano::Mode = ::llano::Complete> { #declarations }
            views::enum_view!(#name, #mode, #inline, #key, #cases);
        }
    }

    pub(super) fn struct_view(&self, id: AltId, name: &Ident, docs: &TokenStream) -> TokenStream {
        let (mode, fields, alternative) =
            (&self.mode, &self.alternatives[id].all_fields, number(id.0));
        let accessors = fields.list.ids().map(|field| self.accessor(id, field));
        let keywords = self.keyword_accessors(id);
        let accessors = (!fields.list.is_empty() || !keywords.is_empty()).then(
            || quote!(impl<'t, #mode: ::llano::Mode> #name<'t, #mode> { #(#accessors)* #keywords }),
        );
        let pattern = fields
            .list
            .iter()
            .any(|field| matches!(Place::of(field), Place::Matched))
            .then(|| {
                let (name, states) = (pattern_name(id), numbers(&pattern(self.body(id), fields)));
                quote!(const #name: &[u32] = &#states;)
            });
        let choices = fields
            .list
            .ids()
            .filter_map(|field| self.choice_view(id, field));
        quote! {
            #docs
            pub struct #name<'t, #mode: ::llano::Mode = ::llano::Complete> { node: super::Node<'t, #mode::Source> }
            views::struct_view!(#name, #mode, #alternative);
            #accessors
            #pattern
            #(#choices)*
        }
    }

    fn choice_view(&self, id: AltId, field: FieldId) -> Option<TokenStream> {
        let alternative = &self.alternatives[id];
        let (name, variants) = alternative.all_names[field].choice.as_ref()?;
        let variants = alternative.all_fields.list[field]
            .symbols
            .iter()
            .zip(variants)
            .map(|(&symbol, name)| Variant {
                docs: doc(&code(self.spelling(symbol))),
                name,
                holds: self.view_type(symbol),
                numbers: self
                    .schema
                    .members(symbol)
                    .iter()
                    .map(|member| member.number())
                    .collect_vec(),
                link: quote!(Same),
            });
        Some(self.enum_view(
            name,
            &self.choice_doc(id, &alternative.all_names[field].name),
            &quote!(symbol),
            variants,
        ))
    }

    pub(super) fn choice_doc(&self, id: AltId, field: &Ident) -> TokenStream {
        let rule = &self.grammar.rules[self.grammar.alternatives[id].rule];
        doc(&format!("What `{}` can be in {}.", field, code(&rule.name)))
    }

    fn accessor(&self, alternative: AltId, id: FieldId) -> TokenStream {
        let (field, names) = (
            &self.alternatives[alternative].all_fields.list[id],
            &self.alternatives[alternative].all_names[id],
        );
        let (name, mode) = (&names.name, &self.mode);
        let view = match &names.choice {
            Some((choice, _)) => quote!(#choice<'t, #mode>),
            None => self.view_type(field.symbols[0]),
        };
        let place = Place::of(field);
        let expression = place_expression(&place, &pattern_name(alternative), id);
        let at_place =
            |function| quote!(#function::<_, #mode, _>(self.node, views::Place::#expression));
        let (result, call) = match field.count {
            Count::One => (
                quote!(#mode::Required<#view>),
                quote!(one::<_, #mode, #view>(self.node, views::Place::#expression)),
            ),
            Count::Optional => (
                quote!(::core::option::Option<#view>),
                at_place(quote!(optional)),
            ),
            Count::Many => (
                quote!(impl ::core::iter::DoubleEndedIterator<Item = #view> + ::core::clone::Clone + use<'t, #mode>),
                match (&place, &field.symbols[..]) {
                    (Place::Symbols(_), [Symbol::Token(token)]) => {
                        let token = number(token.0);
                        quote!(each_token(self.node, #token))
                    }
                    (Place::Symbols(_), _) => quote!(each::<_, #mode, _>(self.node)),
                    _ => at_place(quote!(many)),
                },
            ),
        };
        let docs = self.field_docs(field);
        quote! {
            #docs
            pub fn #name(self) -> #result { views::#call }
        }
    }

    pub(super) fn field_docs(&self, field: &Field<'_>) -> TokenStream {
        let article = match field.count {
            Count::One => "The",
            Count::Optional => "The optional",
            Count::Many => "Each",
        };
        let symbols = field
            .symbols
            .iter()
            .map(|&symbol| code(self.spelling(symbol)))
            .collect_vec();
        let authors = match field.symbols[..] {
            [Symbol::Token(token)] => &self.grammar.tokens[token].docs[..],
            _ => &[],
        };
        docs(authors, &[format!("{article} {}.", symbols.join(" or "))])
    }
}
