//! Typed views and actions. Both stand on one [`Model`] of the grammar's fields and names.

mod actions;
mod evaluation;
mod fields;
mod model;
mod pattern;
mod views;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::text::{code, doc};
use super::{Emitter, Options};
use crate::diagnostic::Diagnostic;
use crate::grammar::RuleId;
use model::Model;

/// A start rule, and how the names of its functions end.
struct Entry {
    rule: RuleId,
    suffix: String,
}

impl Entry {
    fn function(&self, stem: &str) -> Ident {
        format_ident!("{stem}{}", self.suffix)
    }
}

/// Names and shapes are the author's, and programs use only a part of them.
fn allow_lints() -> TokenStream {
    quote! {
        #[allow(
            unused, unreachable_pub, nonstandard_style, missing_debug_implementations, rustdoc::bare_urls,
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
        )]
    }
}

impl Emitter<'_> {
    pub(super) fn typed(&self, options: Options) -> Result<TokenStream, Vec<Diagnostic>> {
        if !options.ast && !options.actions {
            return Ok(TokenStream::new());
        }
        let model = Model::new(self.grammar)?;
        let named = self.start_names().into_iter().map(|(rule, name)| Entry {
            rule,
            suffix: format!("_{name}"),
        });
        let first = Entry {
            rule: self.grammar.starts[0],
            suffix: String::new(),
        };
        let entries: Vec<_> = [first].into_iter().chain(named).collect();
        let mut code = model.typed_parsers(&entries);
        if options.ast {
            code.extend(model.views(&entries));
        }
        if options.actions {
            code.extend([model.actions(&entries), model.evaluation()]);
        }
        Ok(code)
    }
}

impl Model<'_> {
    fn typed_parsers(&self, entries: &[Entry]) -> TokenStream {
        let allow = allow_lints();
        let shown = |rule: RuleId| code(&self.grammar.rules[rule].name);
        let markers = self.grammar.starts.iter().map(|&rule| {
            let (doc, name) = (doc(&shown(rule)), &self.rules[rule].view);
            quote! {
                #doc
                pub enum #name {}
                impl ::llano::__private::Start for #name { type Language = super::Grammar; }
            }
        });
        let functions = entries.iter().map(|entry| {
            let doc = doc(&format!("The parser for {} that gives views or runs actions, on which to set limits.", shown(entry.rule)));
            let (name, parser, marker) = (entry.function("typed_parser"), entry.function("parser"), &self.rules[entry.rule].view);
            quote! {
                #doc
                #allow
                #[must_use]
                pub const fn #name() -> ::llano::TypedParser<start::#marker> { ::llano::__private::new_typed_parser(#parser()) }
            }
        });
        quote! {
            /// The start rules, as types.
            #allow
            pub mod start { #(#markers)* }

            #(#functions)*
        }
    }
}
