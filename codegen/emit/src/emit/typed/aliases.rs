//! Aliases for the runtime's types that depend on the grammar, besides `Tree`, `Node` and `Error`.
//!
//! They take their names after the views, so a program that imports both with globs finds no name twice.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::Options;
use crate::emit::names::Scope;
use crate::emit::text::doc;

/// An alias for the runtime's type `name`, which has these `parameters` and passes on these `arguments`.
fn alias(
    types: &mut Scope,
    name: &str,
    line: &str,
    parameters: &TokenStream,
    arguments: &TokenStream,
) -> TokenStream {
    let (doc, own, original) = (doc(line), types.name(name), format_ident!("{name}"));
    quote!(#doc pub type #own #parameters = ::llano::#original<#arguments>;)
}

pub fn of_trees(types: &mut Scope) -> TokenStream {
    let plain = (quote!(), quote!(Grammar));
    let owning = (quote!(<S = str>), quote!(Grammar, S));
    let borrowing = (quote!(<'t, S = str>), quote!('t, Grammar, S));
    let aliases = [
        (
            "Parser",
            "A start rule and the limits to parse with.",
            &plain,
        ),
        ("OwnedTree", "A tree that owns its text.", &owning),
        (
            "Recovered",
            "A tree, and the mistakes in its input.",
            &borrowing,
        ),
        ("Kind", "What a node stands for.", &plain),
        ("Children", "The children of a node.", &borrowing),
        ("Walk", "A walk through a tree.", &borrowing),
        ("Event", "A step of a walk.", &borrowing),
        ("Piece", "A token, or the text between tokens.", &borrowing),
        ("Skipped", "White space or a comment.", &borrowing),
        ("Edits", "Changes to the text of a tree.", &borrowing),
    ];
    let aliases = aliases.map(|(name, line, (parameters, arguments))| {
        alias(types, name, line, parameters, arguments)
    });
    quote!(#(#aliases)*)
}

/// `start` is the marker of the first start rule, which is their default.
pub fn of_typed(types: &mut Scope, start: &Ident, options: &Options) -> TokenStream {
    let rule = quote!(R = super::start::#start);
    let mut code = TokenStream::new();
    let mut add = |name, line, parameters, arguments| {
        code.extend(alias(types, name, line, &parameters, &arguments));
    };
    add(
        "TypedParser",
        "A parser that gives views or runs actions.",
        quote!(<#rule>),
        quote!(R),
    );
    if options.ast {
        add(
            "TypedTree",
            "A tree whose root is a view.",
            quote!(<'a, #rule, S = str>),
            quote!('a, R, S),
        );
        add(
            "OwnedTypedTree",
            "A tree whose root is a view, and that owns its text.",
            quote!(<#rule, S = str>),
            quote!(R, S),
        );
    }
    if options.actions {
        add(
            "EvaluationError",
            "A mistake in the input, or the error `E` of an action.",
            quote!(<E>),
            quote!(Grammar, E),
        );
    }
    code
}
