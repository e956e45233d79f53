//! The Rust of the owned types.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::super::fields::{Count, Symbol};
use super::super::model::Model;
use super::settings::Settings;
use super::types::{Form, Held, Member, Source, Type, Types};
use crate::emit::names::{Case, Scope, ident, name_words};
use crate::emit::text::{code, doc, docs, number};
use crate::grammar::TokenId;
use crate::lean::{CollectVec, HashMap, SortedMap};

/// The code that builds an enum is copied to each use only if it has so few variants and uses. Round
/// numbers: they take in a JSON value, and leave out the expressions of a language.
const MAX_INLINED_VARIANTS: usize = 12;
const MAX_INLINED_USES: usize = 4;

const PRELUDE: [&str; 5] = ["Box", "Option", "Range", "String", "Vec"];
const ALWAYS_THERE: [&str; 3] = ["Debug", "Clone", "PartialEq"];
const DERIVED_IF_COPY: [&str; 3] = ["Copy", "Eq", "Hash"];

pub struct Writer<'w> {
    model: &'w Model<'w>,
    types: &'w Types,
    settings: &'w mut Settings,
    /// The names of [`PRELUDE`] that no type of the grammar has.
    free: Vec<&'static str>,
    /// The visitors' method for each type and token.
    type_methods: HashMap<String, Ident>,
    token_methods: SortedMap<TokenId, Ident>,
}

fn token_kind(token: TokenId) -> Ident {
    format_ident!("Token_{}", token.0)
}

impl<'w> Writer<'w> {
    pub fn new(
        model: &'w Model<'w>,
        types: &'w Types,
        settings: &'w mut Settings,
        names: &Scope,
    ) -> Self {
        let mut scope = Scope::new(Case::Snake, &[]);
        let mut method = |words: Vec<String>| {
            let mut words = [name_words("visit"), words].concat();
            if scope.0.is_taken(&words) {
                words.push("token".to_owned());
            }
            scope.words(&words)
        };
        let (mut type_methods, mut token_methods) = (HashMap::new(), SortedMap::new());
        for own in &types.all {
            type_methods.insert(
                own.name.to_string(),
                method(name_words(&own.name.to_string())),
            );
        }
        for &token in types.used_tokens.iter() {
            token_methods.insert(token, method(Symbol::Token(token).words(model.grammar)));
        }
        let free = PRELUDE
            .into_iter()
            .filter(|name| !names.0.is_taken(&name_words(name)));
        Self {
            model,
            types,
            settings,
            free: free.collect_vec(),
            type_methods,
            token_methods,
        }
    }

    pub fn prelude(&self) -> TokenStream {
        let names = self.free.iter().map(|name| ident(name));
        quote!(use ::llano::__private::owned::{#(#names),*};)
    }

    /// One of [`PRELUDE`].
    fn standard(&self, name: &str) -> TokenStream {
        let (module, name) = (
            (!self.free.contains(&name)).then(|| quote!(kind::)),
            ident(name),
        );
        quote!(#module #name)
    }

    fn around(&self, container: &str, inner: &TokenStream) -> TokenStream {
        let container = self.standard(container);
        quote!(#container<#inner>)
    }

    fn span_type(&self) -> TokenStream {
        self.around("Range", &quote!(usize))
    }

    /// The Rust type of a child, and the runtime's kind for it.
    fn spell(&self, held: &Held) -> (TokenStream, TokenStream) {
        match held {
            Held::Literal(token) => {
                let token = number(token.0);
                (quote!(), quote!(kind::Literal<#token>))
            }
            Held::Bare(alternative) => {
                let alternative = number(alternative.0);
                (quote!(), quote!(kind::Bare<#alternative>))
            }
            &Held::Token(token) => {
                let (own, name) = (
                    self.settings.tokens[token].own_type.clone(),
                    token_kind(token),
                );
                (
                    own.map_or_else(|| self.standard("String"), |own| own.0),
                    quote!(kind::Token<#name>),
                )
            }
            Held::Type(name) => (quote!(#name), quote!(#name)),
            &Held::List(rule, ref element, wanted) => {
                let (own, kind) = self.spell(element);
                let first = self.model.grammar.rules[rule].alternatives[0];
                let numbers = [Symbol::Rule(rule).number(), first.0, wanted.into()].map(number);
                (
                    self.around("Vec", &own),
                    quote!(kind::List<#kind, #(#numbers),*>),
                )
            }
        }
    }

    fn spell_member(&self, member: &Member) -> (TokenStream, TokenStream) {
        let (mut own, mut kind) = self.spell(&member.held);
        if member.is_boxed {
            (own, kind) = (self.around("Box", &own), quote!(kind::Boxed<#kind>));
        }
        match (&member.source, &member.held) {
            (Source::Variant(_, None), _) => (own, kind),
            (Source::Variant(_, Some(link)), _) => {
                let link = ident(link);
                (own, quote!(kind::#link<#kind>))
            }
            (&Source::Field(_, count, _), Held::Literal(token)) => match (count, number(token.0)) {
                (Count::Many, token) => (quote!(usize), quote!(kind::Count<#token>)),
                (_, token) => (quote!(bool), quote!(kind::Flag<#token>)),
            },
            (Source::Field(_, Count::One, _), _) => (own, quote!(kind::One<#kind>)),
            (Source::Field(_, Count::Optional, _), _) => {
                (self.around("Option", &own), quote!(kind::Optional<#kind>))
            }
            (Source::Field(_, Count::Many, _), _) => {
                (self.around("Vec", &own), quote!(kind::Many<#kind>))
            }
        }
    }

    /// `=> method`, if visitors see what is held.
    fn visit(&self, held: &Held) -> Option<TokenStream> {
        let method = match held {
            Held::Literal(_) | Held::Bare(_) => return None,
            Held::List(_, element, _) => return self.visit(element),
            Held::Token(token) => &self.token_methods[token],
            Held::Type(name) => &self.type_methods[&name.to_string()],
        };
        Some(quote!(=> #method))
    }

    /// The variant for broken input.
    fn broken(own: &Type) -> Option<Ident> {
        let Form::Enum {
            broken: Some(_), ..
        } = own.form
        else {
            return None;
        };
        let taken = own
            .members
            .iter()
            .map(|member| member.name.to_string())
            .collect_vec();
        Some(Scope::new(Case::Camel, &taken.iter().map(String::as_str).collect_vec()).name("Error"))
    }

    fn derives(&self, own: &Type) -> Option<TokenStream> {
        let is_ours = |word: &str| {
            ALWAYS_THERE.contains(&word) || (own.is_copy() && DERIVED_IF_COPY.contains(&word))
        };
        let further = self
            .settings
            .derives
            .iter()
            .filter(|derive| !is_ours(&derive.1));
        let mut traits = further.map(|derive| derive.0.clone()).collect_vec();
        // The macros write these for the others, since derived ones would recurse.
        if own.is_copy() {
            traits.insert(0, quote!(Debug, Clone, Copy, PartialEq, Eq, Hash));
        }
        (!traits.is_empty()).then(|| quote!(#[derive(#(#traits),*)]))
    }

    /// All that users read comes first, and the macros after it.
    pub fn declarations(&mut self) -> TokenStream {
        let mut items = TokenStream::new();
        for own in &self.types.all {
            let (name, title, mut members) = (&own.name, own.name.to_string(), TokenStream::new());
            for member in &own.members {
                let (docs, name, held) = (&member.docs, &member.name, self.spell_member(member).0);
                let attributes = self.settings.attributes(&title, Some(&name.to_string()));
                members.extend(match member.source {
                    Source::Field(..) => quote!(#docs #attributes pub #name: #held,),
                    _ if member.holds_nothing() => quote!(#docs #attributes #name,),
                    _ => quote!(#docs #attributes #name(#held),),
                });
            }
            let (span, mut keyword) = (self.span_type(), quote!(enum));
            if let Form::Struct { .. } = own.form {
                let (docs, attributes) = (
                    doc("Its bytes in the input."),
                    self.settings.attributes(&title, Some("span")),
                );
                members.extend(quote!(#docs #attributes pub span: #span,));
                keyword = quote!(struct);
            } else if let Some(broken) = Self::broken(own) {
                let docs = doc("Broken input, at this span. Only recovery gives it.");
                let attributes = self.settings.attributes(&title, Some(&broken.to_string()));
                members.extend(quote!(#docs #attributes #broken(#span),));
            }
            let (docs, derives, attributes) = (
                &own.docs,
                self.derives(own),
                self.settings.attributes(&title, None),
            );
            items.extend(quote!(#docs #derives #attributes pub #keyword #name { #members }));
        }
        for (rule, element) in &self.types.lists {
            let (written, name) = (
                &self.model.grammar.rules[*rule],
                &self.model.rules[*rule].view,
            );
            let docs = docs(
                &written.docs,
                &[format!("The rule {}.", code(&written.name))],
            );
            let list = self.around("Vec", &self.spell(element).0);
            items.extend(quote!(#docs pub type #name = #list;));
        }
        items
    }

    pub fn support(&self, names: &mut Scope) -> TokenStream {
        let (reading, changing) = (names.name("Visitor"), names.name("VisitorMut"));
        let (mut items, mut types, mut tokens) =
            (TokenStream::new(), TokenStream::new(), TokenStream::new());
        for own in &self.types.all {
            let (name, method) = (&own.name, &self.type_methods[&own.name.to_string()]);
            types.extend(quote!(#method #name));
            items.extend(self.call(own));
        }
        let context = &self.settings.context;
        for (&token, method) in &self.token_methods {
            let (settings, own) = (
                &self.settings.tokens[token],
                self.spell(&Held::Token(token)).0,
            );
            let reading = match (&settings.reader, &settings.own_type) {
                _ if settings.is_payload => quote!(payload #own),
                (Some(function), _) => quote!(with #own, #function),
                (None, Some((_, shown))) => quote!(parsed #own, #shown),
                (None, None) => quote!(text #own),
            };
            let (name, token, printer) = (token_kind(token), number(token.0), &settings.printer);
            items.extend(quote!(kind::token!(#name #token [#context] [#printer] #reading);));
            tokens.extend(quote!(#method #own,));
        }
        quote!(kind::visitors!(#reading #changing [#types] #tokens); #items)
    }

    /// Through a call, an enum comes back in memory and is copied on in other pieces, which stalls.
    fn is_worth_inlining(&self, own: &Type) -> bool {
        let is = |member: &Member, other: &Type| matches!(&member.held, Held::Type(name) if *name == other.name);
        let (mut uses, mut holds_enum) = (0, false);
        if own.members.len() > MAX_INLINED_VARIANTS {
            return false;
        }
        for other in &self.types.all {
            uses += other
                .members
                .iter()
                .filter(|member| is(member, own))
                .count();
            holds_enum |= matches!(other.form, Form::Enum { .. })
                && own.members.iter().any(|member| is(member, other));
        }
        uses <= MAX_INLINED_USES && !holds_enum
    }

    /// `runtime/typed/owned/macros.rs` explains the arguments.
    fn call(&self, own: &Type) -> TokenStream {
        let (mut units, mut members) = (TokenStream::new(), TokenStream::new());
        for member in &own.members {
            let (name, kind, visit) = (
                &member.name,
                self.spell_member(member).1,
                self.visit(&member.held),
            );
            match &member.source {
                Source::Field(id, _, place) => {
                    let id = number(id.0);
                    members.extend(quote!(#id #name: #kind = #place #visit,));
                }
                Source::Variant(nodes, _) if member.holds_nothing() => {
                    units.extend(quote!(#name: #kind = #nodes,))
                }
                Source::Variant(nodes, _) => members.extend(quote!(#name: #kind = #nodes #visit,)),
            }
        }
        let (name, role) = (&own.name, ident(own.role));
        match &own.form {
            Form::Struct {
                tag,
                alternative,
                needs_pattern,
                columns,
            } => {
                let alternative = alternative.map(|id| {
                    let rule = Symbol::Rule(self.model.grammar.alternatives[id].rule);
                    let (rule, id) = (number(rule.number()), number(id.0));
                    quote!(#rule #id)
                });
                let mut sets = TokenStream::new();
                for set in columns {
                    let lists = own.members.iter().filter_map(|member| match member.source {
                        Source::Field(id, ..) if set.contains(&id) => {
                            let (id, name) = (number(id.0), &member.name);
                            Some(quote!(#id #name))
                        }
                        _ => None,
                    });
                    sets.extend(quote!([#(#lists)*]));
                }
                let tag = number(*tag);
                quote!(kind::structure!(#name #role #tag [#alternative] #needs_pattern [#sets] #members);)
            }
            Form::Enum { rule, broken } => {
                let traits = ident(if own.is_copy() { "derived" } else { "written" });
                let inline = if self.is_worth_inlining(own) {
                    quote!(inline(always))
                } else {
                    quote!(inline)
                };
                let symbol = rule.map(|rule| number(Symbol::Rule(rule).number()));
                let (variant, symbols) = (
                    Self::broken(own),
                    broken.iter().flatten().map(|&own| number(own)),
                );
                quote!(kind::enumeration!(#name #role #traits #[#inline] [#symbol] [#variant #(#symbols)|*] [#units] #members);)
            }
        }
    }

    /// For each rule, the function that builds the value of its node.
    pub fn builders(&self) -> TokenStream {
        let builders = self.model.rules.entries().map(|(id, rule)| {
            let name = &rule.view;
            match self.model.schema.is_reachable[id]
                && self.type_methods.contains_key(&name.to_string())
            {
                true => quote!(kind::Some(kind::erased::<#name>)),
                false => quote!(kind::None),
            }
        });
        quote!([#(#builders),*])
    }
}
