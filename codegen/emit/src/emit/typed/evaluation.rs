//! The private module that takes each action's arguments off the stacks and calls it.
//!
//! Most fields come straight from the stack of their rule, or from a fixed child. The others are
//! first *sorted*: one pass over the children moves their values to a stack for each field.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::allow_lints;
use super::fields::{Count, FieldId, Fields, Symbol, pattern};
use super::model::Model;
use super::silent::Needed;
use super::site::Site;
use crate::emit::text::{number, numbers};
use crate::grammar::{AltId, RuleId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedSet};

pub(super) fn rule_stack(rule: RuleId) -> Ident {
    format_ident!("rule{}", rule.0)
}

fn field_stack(alternative: AltId, field: FieldId) -> Ident {
    format_ident!("field{}_{}", alternative.0, field.0)
}

/// For each field that needs no sorting, the code that takes its value. Later fields must be taken first.
fn direct_values(
    fields: &Fields<'_>,
    count: &dyn Fn(Symbol) -> TokenStream,
) -> IndexVec<FieldId, Option<TokenStream>> {
    // Where each mention of a rule is one whole field, the values are on its stack in the order of the fields.
    let out_of_order: SortedSet<_> = fields
        .list
        .iter()
        .filter(|field| {
            field.count != Count::One || field.positions > 1 || field.members != field.symbols
        })
        .flat_map(|field| &field.members)
        .collect();
    fields.list.map(|field| match field.symbols[..] {
        [Symbol::Token(_)] => match (field.before.map(number), field.after.map(number)) {
            (Some(before), _) => Some(quote!(node.front(#before))),
            (None, after) => after.map(|after| quote!(node.back(#after))),
        },
        [symbol] if fields.schema.family(symbol).is_some() => None,
        [symbol @ Symbol::Rule(rule)] if field.owns_symbols || !out_of_order.contains(&&symbol) => {
            let (stack, count) = (rule_stack(rule), count(symbol));
            Some(match field.count {
                Count::One => quote!(self.#stack.one()),
                Count::Optional => quote!(self.#stack.optional(#count)),
                Count::Many => quote!(self.#stack.many(#count)),
            })
        }
        _ => None,
    })
}

impl Model<'_> {
    pub(super) fn evaluation(&self) -> TokenStream {
        let rules = self.valued_rule_ids().map(|rule| {
            (
                rule_stack(rule),
                self.value_type(Symbol::Rule(rule), Site::Module),
            )
        });
        let (mut stacks, mut types): (Vec<_>, Vec<_>) = rules.unzip();
        let needed = self.needed_tokens();
        let (mut methods, mut arms) = (TokenStream::new(), TokenStream::new());
        for id in self.alternative_ids() {
            let count = |symbol: Symbol| {
                let others = needed.others(self.body(id), symbol).map(number);
                let symbol = number(symbol.number());
                others.map_or(
                    quote!(node.count(#symbol)),
                    |others| quote!(node.all_but(#others)),
                )
            };
            let direct = direct_values(&self.alternatives[id].fields, &count);
            let sorted = direct
                .ids()
                .filter(|&field| direct[field].is_none())
                .collect_vec();
            stacks.push_each(sorted.iter().map(|&field| field_stack(id, field)));
            types.push_each(
                sorted
                    .iter()
                    .map(|&field| self.field_type(id, field, Site::Module)),
            );
            methods.extend(self.reduction(id, &direct, &self.sorting(id, &sorted)));
            let rule = Symbol::Rule(self.grammar.alternatives[id].rule);
            let (case, symbol, method) = (
                number(id.0),
                number(rule.number()),
                &self.alternatives[id].action,
            );
            arms.extend(quote!(#case => e.reduce(mark, #symbol, Self::#method),));
        }
        let parameters = quote!('a, A: Actions<'a, S>, S: Source + ?Sized);
        let starts = self.grammar.starts.iter().map(|&rule| {
            let (marker, value, stack) = (
                &self.rules[rule].marker,
                &self.rules[rule].value,
                rule_stack(self.schema.head(rule)),
            );
            quote! {
                impl<#parameters> ::llano::__private::Evaluate<'a, A, S> for super::start::#marker {
                    type Output = A::#value;
                    type Error = A::Error;
                    type Stacks = Values<'a, A, S>;

                    fn output(mut stacks: Self::Stacks) -> A::#value { stacks.#stack.one() }
                }
            }
        });
        let silent = self
            .grammar
            .tokens
            .ids()
            .filter(|&token| needed.is_silent(token));
        let silent = silent.map(|token| number(token.0)).collect_vec();
        let is_silent = (!silent.is_empty()).then(|| {
            quote! {
                #[inline(always)]
                fn is_silent(token: u16) -> bool { ::core::matches!(token, #(#silent)|*) }
            }
        });
        let (allow, error_span) = (allow_lints(), &self.error_span);
        let classify = self.classify.as_ref().map(|name| {
            let language = quote!(<super::Grammar as ::llano::Language>);
            quote! {
                const HOOKS: bool = true;

                fn classify(actions: &A, token: u16, terminal: ::llano::Terminal<'a, S>) -> u16 {
                    #language::token_number(actions.#name(#language::token(token), terminal))
                }
            }
        });
        quote! {
            #allow
            mod evaluation {
                use ::llano::Source;
                use ::llano::__private::evaluation::{Evaluation, Frame, Stack, Stacks};
                use super::Actions;

                type Done<E> = ::core::result::Result<(), E>;

                pub struct Values<#parameters> { #(pub #stacks: Stack<#types>,)* }

                #(#starts)*

                impl<#parameters> Stacks<'a> for Values<'a, A, S> {
                    type Actions = A;
                    type Source = S;
                    type Error = A::Error;

                    #classify
                    #is_silent

                    fn new() -> Self { Self { #(#stacks: Stack::default(),)* } }

                    fn error_span(error: &A::Error, span: ::core::ops::Range<usize>) -> ::core::ops::Range<usize> { A::#error_span(error, span) }

                    #[cfg_attr(not(debug_assertions), inline(always))]
                    fn close(e: &mut Evaluation<'_, 'a, Self>, alternative: u16, mark: u32) {
                        match alternative { #arms _ => {} }
                    }
                }

                impl<#parameters> Values<'a, A, S> { #methods }
            }
        }
    }

    fn needed_tokens(&self) -> Needed {
        let mut needed = Needed::default();
        for id in self.alternative_ids() {
            let fields = &self.alternatives[id].fields;
            let direct = direct_values(fields, &|_| TokenStream::new());
            let is_matched = direct
                .entries()
                .any(|(field, value)| value.is_none() && !fields.list[field].owns_symbols);
            needed.add(self.body(id), fields, is_matched);
        }
        needed
    }

    fn sorting(&self, id: AltId, sorted: &[FieldId]) -> TokenStream {
        if sorted.is_empty() {
            return TokenStream::new();
        }
        let alternative = &self.alternatives[id];
        let fields = &alternative.fields;
        let matching = sorted
            .iter()
            .any(|&field| !fields.list[field].owns_symbols)
            .then(|| {
                let states = numbers(&pattern(self.body(id), fields));
                quote!(let mut node = node; node.match_fields(&#states);)
            });
        let mut arms = TokenStream::new();
        for &field_id in sorted {
            let (field, stack, field_number) = (
                &fields.list[field_id],
                field_stack(id, field_id),
                number(field_id.0),
            );
            let wanted = if field.owns_symbols {
                quote!(_)
            } else {
                quote!(#field_number)
            };
            let mut children = Vec::new();
            for (index, &symbol) in field.symbols.iter().enumerate() {
                children.push_each(
                    self.schema
                        .members(symbol)
                        .into_iter()
                        .map(|member| (index, member)),
                );
            }
            for (index, symbol) in children {
                let own = match symbol {
                    Symbol::Rule(rule) => Symbol::Rule(self.schema.head(rule)),
                    token => token,
                };
                let mut value = match own {
                    Symbol::Token(_) => quote!(node.terminal(child)),
                    Symbol::Rule(rule) => {
                        let stack = rule_stack(rule);
                        quote!(self.#stack.one())
                    }
                };
                if let Some(family) = self.schema.family(field.symbols[index]) {
                    let name = &self.rules[family.head].view;
                    let variant = self
                        .operands(family)
                        .into_iter()
                        .find(|operand| operand.0 == own)
                        .map(|operand| operand.1);
                    value = quote!(super::actions::#name::#variant(#value));
                }
                if let Some((choice, variants)) = &alternative.names[field_id].choice {
                    let variant = &variants[index];
                    value = quote!(super::actions::#choice::#variant(#value));
                }
                let symbol = number(symbol.number());
                arms.extend(quote!((#symbol, #wanted) => self.#stack.push(#value),));
            }
        }
        quote!(#matching for (symbol, field, child) in node.backwards() { match (symbol, field) { #arms _ => {} } })
    }

    /// The method that runs an alternative's action. Small functions compile sooner than one with closures.
    fn reduction(
        &self,
        id: AltId,
        direct: &IndexVec<FieldId, Option<TokenStream>>,
        sorting: &TokenStream,
    ) -> TokenStream {
        let (alternative, rule) = (&self.alternatives[id], self.grammar.alternatives[id].rule);
        let argument = |field: FieldId| format_ident!("field{}", field.0);
        let takings = alternative
            .fields
            .list
            .entries()
            .rev()
            .map(|(field_id, field)| {
                let (argument, stack) = (argument(field_id), field_stack(id, field_id));
                let value = direct[field_id]
                    .clone()
                    .unwrap_or_else(|| match field.count {
                        Count::One => quote!(self.#stack.one()),
                        Count::Optional => quote!(self.#stack.only()),
                        Count::Many => quote!(self.#stack.reversed()),
                    });
                quote!(let #argument = #value;)
            });
        let arguments = direct.ids().map(argument);
        let (action, stack) = (&alternative.action, rule_stack(self.schema.head(rule)));
        let called = self
            .shared_method(id)
            .map_or(action, |(_, method)| &method.0);
        // For one token, the call would cost more than the work.
        let inline = match alternative.fields.positions[..] {
            [(Symbol::Token(_), Some(_))] => {
                quote!(#[cfg_attr(not(debug_assertions), inline(always))])
            }
            _ => quote!(#[inline]),
        };
        quote! {
            #inline
            fn #action(&mut self, a: &mut A, node: Frame<'_, 'a, S>) -> Done<A::Error> {
                #sorting
                #(#takings)*
                let value = A::#called(a, #(#arguments,)* node.span());
                self.#stack.keep(value)
            }
        }
    }
}
