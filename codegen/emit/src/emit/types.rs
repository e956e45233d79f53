//! The enums `Token`, `Nonterminal` and `Production`, and the table between them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::text::{allow_lints, code, doc, docs, number, variants};
use crate::analysis::bnf::{NonterminalId, Origin};
use crate::grammar::{Role, TokenId};
use crate::lean::CollectVec;

/// To derive `Debug`, rustc needs memory in the square of the variants: 13 GB for 20,000. By that
/// rule, this many take about 70 MB.
const MAX_DERIVED_VARIANTS: usize = 1500;

impl Emitter<'_> {
    pub(super) fn types(&self) -> TokenStream {
        let allow = allow_lints();
        let tokens = enumeration("Token", self.names.tokens.iter(), &self.token_variants());
        let nonterminals = enumeration(
            "Nonterminal",
            self.names.nonterminals.iter(),
            &self.nonterminal_variants(),
        );
        let productions = enumeration(
            "Production",
            self.variant_names().iter(),
            &self.production_variants(),
        );
        let token_impls = named_key(
            &format_ident!("Token"),
            &quote!(engine::TABLES.tokens[self as usize].name),
        );
        let nonterminal_impls = named_key(
            &format_ident!("Nonterminal"),
            &quote!(engine::NONTERMINAL_NAMES[self as usize]),
        );
        let undocumented = self.is_large().then(|| quote!(#[allow(missing_docs)]));
        let partial = self
            .is_large()
            .then(|| doc("This grammar's is so large that the widest rows are left out here."));
        quote! {
            /// The tokens of the grammar.
            #tokens
            #token_impls

            /// The rules of the grammar, and hidden helpers. Only written rules appear in trees.
            #nonterminals
            #nonterminal_impls

            /// The productions that the parser runs, numbered within their nonterminals.
            ///
            /// They are those of the grammar after rewriting. Helpers and the productions that
            /// rewriting makes up may change with any release of Llano.
            #undocumented
            #productions

            /// The parse table: the production to use for a nonterminal and the next token.
            #partial
            #allow
            pub static TABLE: ::llano::phf::Map<(Nonterminal, Token), Production> = engine::HASHED_TABLE;
        }
    }

    fn token_variants(&self) -> TokenStream {
        let variants = self.grammar.tokens.entries().map(|(id, token)| {
            let line = match &token.role {
                _ if id == TokenId::END => "The end of the input.".to_owned(),
                Role::Parsed => code(&token.spelling),
                Role::Skipped => format!("{}, which is skipped.", code(&token.spelling)),
                Role::Rejected(_) => "Text that is always an error.".to_owned(),
            };
            let (docs, name) = (docs(&token.docs, &[line]), &self.names.tokens[id]);
            quote!(#docs #name,)
        });
        variants.collect()
    }

    fn nonterminal_variants(&self) -> TokenStream {
        let variants = self.bnf.nonterminals.entries().map(|(id, nonterminal)| {
            let (rule, name) = (
                &self.grammar.rules[nonterminal.rule],
                &self.names.nonterminals[id],
            );
            if nonterminal.origin != Origin::Written {
                return quote!(#[doc(hidden)] #name,);
            }
            let lines = rule
                .alternatives
                .iter()
                .map(|&id| format!("- {}", code(&self.grammar.show_alternative(id))))
                .collect_vec();
            let docs = docs(&rule.docs, &lines);
            quote!(#docs #name,)
        });
        variants.collect()
    }

    fn production_variants(&self) -> TokenStream {
        // Their docs would be a tenth of the file.
        if self.is_large() {
            let names = self.variant_names();
            return quote!(#(#names,)*);
        }
        let productions = self.names.productions.entries().map(|(id, name)| {
            let doc = doc(&code(&self.bnf.show_production(self.grammar, id)));
            quote!(#doc #name,)
        });
        let decisions = self
            .decision_names()
            .into_iter()
            .map(|name| quote!(#[doc = " A further token decides."] #name,));
        productions.chain(decisions).collect()
    }

    /// No production has such a name, since theirs end in a digit.
    fn decision_names(&self) -> Vec<Ident> {
        (0..self.flat.decisions.len())
            .map(|index| format_ident!("Look{index}_"))
            .collect_vec()
    }

    /// For each entry of the table.
    fn entry_names(&self) -> Vec<Ident> {
        let productions = self.names.productions.iter().cloned();
        productions.chain(self.decision_names()).collect_vec()
    }

    /// The variants of `Production`.
    fn variant_names(&self) -> Vec<Ident> {
        let names = self.entry_names();
        let entries = self.variant_entries().into_iter();
        entries
            .map(|entry| names[usize::from(entry)].clone())
            .collect_vec()
    }

    /// The table's value, and the way from numbers back to the enums.
    pub(super) fn table(&self) -> syn::Result<TokenStream> {
        let hashed = self.hashed_table(&self.entry_names())?;
        let (tokens, nonterminals) = (self.names.tokens.iter(), self.names.nonterminals.iter());
        let (token_count, nonterminal_count) = (number(tokens.len()), number(nonterminals.len()));
        let (tokens, nonterminals) = (variants("T", tokens), variants("N", nonterminals));
        let rules = &self.flat.alternative_rules;
        let name = |&rule: &u16| &self.names.nonterminals[NonterminalId(rule.into())];
        let (alternative_count, rules) =
            (number(rules.len()), variants("N", rules.iter().map(name)));
        let nonterminal_names = self
            .bnf
            .nonterminals
            .iter()
            .map(|nonterminal| crate::diagnostic::printable(&nonterminal.name));
        Ok(quote! {
            #hashed

            pub(super) const TOKENS: [T; #token_count] = #tokens;
            pub(super) static NONTERMINALS: [N; #nonterminal_count] = #nonterminals;
            const ALTERNATIVE_RULES: [N; #alternative_count] = #rules;
            pub(super) static NONTERMINAL_NAMES: [&str; #nonterminal_count] = [#(#nonterminal_names),*];
        })
    }
}

fn enumeration<'n>(
    name: &str,
    names: impl ExactSizeIterator<Item = &'n Ident>,
    variants: &TokenStream,
) -> TokenStream {
    let (allow, name) = (allow_lints(), format_ident!("{name}"));
    let (derived, written) = if names.len() <= MAX_DERIVED_VARIANTS {
        (Some(quote!(Debug,)), None)
    } else {
        let names = Vec::from_iter(names.map(Ident::to_string)).join(" ");
        let debug = quote! {
            #allow
            impl ::core::fmt::Debug for #name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.write_str(#names.split(' ').nth(*self as usize).unwrap_or_default())
                }
            }
        };
        (None, Some(debug))
    };
    quote! {
        #allow
        #[derive(Clone, Copy, #derived PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum #name { #variants }
        #written
    }
}

fn named_key(name: &Ident, spelling: &TokenStream) -> TokenStream {
    let allow = allow_lints();
    quote! {
        #allow
        impl #name {
            /// Its name as the grammar spells it.
            #[must_use]
            pub fn name(self) -> &'static str { #spelling }
        }

        impl ::core::fmt::Display for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { f.pad(self.name()) }
        }

        impl ::llano::phf::PhfHash for #name {
            fn phf_hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                ::llano::phf::PhfHash::phf_hash(&(*self as u16), state);
            }
        }
    }
}
