//! Typed views, owned types, actions and the visitor, which stand on one [`Model`] of the grammar's fields and
//! names; and the aliases, whose names must differ from those.

mod actions;
mod aliases;
mod evaluation;
mod families;
mod keywords;
mod model;
#[cfg(feature = "owned")]
mod owned;
mod shapes;
mod shortcuts;
mod silent;
mod site;
#[cfg(feature = "skeleton")]
mod skeleton;
mod subtrees;
mod template;
mod views;
mod visitor;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::{Case, Scope};
use super::text::{code, doc};
use super::{Emitter, Options};
use crate::diagnostic::Diagnostic;
use crate::fields;
use crate::fields::Schema;
use crate::grammar::RuleId;
use crate::lean::CollectVec;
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

#[derive(Default)]
pub struct Typed {
    pub code: TokenStream,
    pub warnings: Vec<Diagnostic>,
    /// As in [`Emitted`](super::Emitted).
    pub unmatched: Vec<(usize, Diagnostic)>,
}

/// The items of an `impl Actions` to start from, for a grammar whose file has this `stem`.
#[cfg(feature = "skeleton")]
pub fn skeleton(
    grammar: &crate::grammar::Grammar,
    options: &Options,
    stem: &str,
) -> Result<(Vec<TokenStream>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let schema = Schema::new(grammar);
    let (model, _) = Model::new(grammar, &schema, options.short_actions)?;
    Ok((model.skeleton(stem), model.unseen_choices()))
}

impl Emitter<'_> {
    pub(super) fn typed(&self, options: &Options) -> Result<Typed, Vec<Diagnostic>> {
        let mut typed = Typed::default();
        if !options.ast && !options.actions && options.owned.is_none() {
            typed.code = self.shadowable(&aliases::of_trees(&mut Scope::new(Case::Camel, &[])));
            return Ok(typed);
        }
        let schema = Schema::new(self.grammar);
        let (model, mut types) = Model::new(self.grammar, &schema, options.short_actions)?;
        let named = self.start_names().into_iter().map(|(rule, name)| Entry {
            rule,
            suffix: format!("_{name}"),
        });
        let first = Entry {
            rule: self.grammar.starts[0],
            suffix: String::new(),
        };
        let entries = [first].into_iter().chain(named).collect_vec();
        #[cfg(feature = "owned")]
        if let Some(settings) = &options.owned {
            // The module has names of its own, which must not rename the aliases.
            model.owned(&entries, settings, &mut Scope(types.0.clone()), &mut typed)?;
        }
        if options.owned.is_some() && cfg!(not(feature = "owned")) {
            return Err(vec![Diagnostic::missing_feature(
                self.grammar.rules[self.grammar.starts[0]].span,
                "`Build::owned`",
                "owned",
            )]);
        }
        let (code, mut extras) = (&mut typed.code, aliases::of_trees(&mut types));
        if options.ast || options.actions {
            let start = &model.rules[self.grammar.starts[0]].marker;
            code.extend(model.typed_parsers(&entries));
            extras.extend(aliases::of_typed(&mut types, start, options));
        }
        if options.ast {
            code.extend(model.views(&entries));
            extras.extend(model.visitor(&types.name("Visitor")));
        }
        if options.actions {
            code.extend([model.actions(&entries), model.evaluation()]);
            extras.extend(model.subtree_functions());
            typed.warnings = model.unseen_choices();
        }
        code.extend(self.shadowable(&extras));
        Ok(typed)
    }

    /// Exports `items` and the `recover_` functions from a private module, through a glob. Users may
    /// write items of their own beside the `include!`, and one with the same name then hides ours,
    /// where it would otherwise clash.
    fn shadowable(&self, items: &TokenStream) -> TokenStream {
        let (allow, functions) = (allow_lints(), self.recover_functions());
        quote! {
            #allow
            mod __llano_shadowable {
                use super::Grammar;
                #items
                #functions
            }
            #[allow(unused_imports, unreachable_pub, clippy::pedantic, clippy::restriction)]
            pub use self::__llano_shadowable::*;
        }
    }
}

impl Model<'_> {
    fn typed_parsers(&self, entries: &[Entry]) -> TokenStream {
        let allow = allow_lints();
        let shown = |rule: RuleId| code(&self.grammar.rules[rule].name);
        let markers = self.grammar.starts.iter().map(|&rule| {
            let (doc, name) = (doc(&shown(rule)), &self.rules[rule].marker);
            quote! {
                #doc
                pub enum #name {}
                impl ::llano::__private::Start for #name { type Language = super::Grammar; }
            }
        });
        let functions = entries.iter().map(|entry| {
            let doc = doc(&format!("The parser for {} that gives views or runs actions, on which to set limits.", shown(entry.rule)));
            let (name, parser, marker) = (entry.function("typed_parser"), entry.function("parser"), &self.rules[entry.rule].marker);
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
