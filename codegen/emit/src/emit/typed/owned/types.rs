//! The structs and enums of the module `owned`, before they are Rust.

use llano_layout::fields::NO_FIELD;
use llano_layout::moves::INNER;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::super::fields::{Count, Family, Field, FieldId, Place, Placed, Symbol};
use super::super::model::{AlternativeView, Model};
use super::patterns::Patterns;
use super::settings::Settings;
use crate::emit::names::{Scope, ident};
use crate::emit::text::{code, doc, docs, number};
use crate::grammar::{AltId, ExprKind, RuleId, TokenId};
use crate::index::{Id, IndexVec};
use crate::lean::{CollectVec, PushEach, SortedSet};

/// What one child becomes.
#[derive(Clone)]
pub enum Held {
    /// Nothing: it is this token, whose text is always the same.
    Literal(TokenId),
    /// Nothing: it is this alternative, which has only such tokens.
    Bare(AltId),
    /// The token's value.
    Token(TokenId),
    Type(Ident),
    /// A `Vec`: the rule, its elements, and the symbol or tier of those.
    List(RuleId, Box<Held>, u16),
}

/// A field or a variant.
pub struct Member {
    pub name: Ident,
    pub docs: TokenStream,
    pub held: Held,
    pub is_boxed: bool,
    pub source: Source,
}

/// Where a member's children are.
pub enum Source {
    /// With the runtime's `Place`.
    Field(FieldId, Count, TokenStream),
    /// With a pattern for the symbol and tag of its nodes, and the runtime's kind that leads from
    /// such a node to what the variant holds, if one must.
    Variant(TokenStream, Option<&'static str>),
}

pub enum Form {
    Struct {
        /// That of its nodes.
        tag: u32,
        /// A token with a span has none.
        alternative: Option<AltId>,
        needs_pattern: bool,
        /// Sets of lists that grow in step.
        columns: Vec<Vec<FieldId>>,
    },
    Enum {
        /// If all its nodes are of one rule.
        rule: Option<RuleId>,
        /// With `mark_errors`: the symbols that it is the type of.
        broken: Option<Vec<u16>>,
    },
}

pub struct Type {
    pub name: Ident,
    pub docs: TokenStream,
    /// As the runtime's macros call it: `rule`, `family` or `part`.
    pub role: &'static str,
    pub form: Form,
    pub members: Vec<Member>,
}

impl Type {
    /// Whether it is an enum whose variants hold nothing.
    pub fn is_copy(&self) -> bool {
        matches!(self.form, Form::Enum { .. }) && self.members.iter().all(Member::holds_nothing)
    }
}

impl Member {
    pub fn holds_nothing(&self) -> bool {
        matches!(self.held, Held::Literal(_) | Held::Bare(_))
    }

    fn variant(
        name: &Ident,
        docs: TokenStream,
        held: Held,
        nodes: TokenStream,
        link: Option<&'static str>,
    ) -> Self {
        Self {
            name: name.clone(),
            docs,
            held,
            is_boxed: false,
            source: Source::Variant(nodes, link),
        }
    }
}

pub struct Types {
    pub all: Vec<Type>,
    /// The rules that are lists, each with its elements.
    pub lists: Vec<(RuleId, Held)>,
    pub used_tokens: SortedSet<TokenId>,
}

struct Planner<'p, 'm> {
    model: &'p Model<'p>,
    settings: &'p Settings,
    patterns: &'p mut Patterns<'m>,
    /// The struct of each token that has a span.
    spanned: IndexVec<TokenId, Option<Ident>>,
    types: Types,
}

impl Types {
    pub fn new(
        model: &Model<'_>,
        settings: &Settings,
        patterns: &mut Patterns<'_>,
        names: &mut Scope,
    ) -> Self {
        let types = Self {
            all: Vec::new(),
            lists: Vec::new(),
            used_tokens: SortedSet::new(),
        };
        let spanned = model.grammar.tokens.map(|_| None);
        let mut planner = Planner {
            model,
            settings,
            patterns,
            spanned,
            types,
        };
        for token in settings
            .tokens
            .ids()
            .filter(|&id| settings.tokens[id].has_span)
        {
            planner.token_with_span(token, names);
        }
        for rule in model.rule_ids() {
            planner.rule(rule);
        }
        planner.types
    }
}

fn nodes_of_alternative(id: AltId) -> TokenStream {
    let tag = number(u32::from(INNER) + id.0);
    quote!((_, #tag))
}

fn nodes_of_symbols(symbols: Vec<u16>) -> TokenStream {
    let symbols = symbols.into_iter().map(number);
    quote!((#(#symbols)|*, _))
}

impl Planner<'_, '_> {
    fn token_with_span(&mut self, token: TokenId, names: &mut Scope) {
        let own = &self.model.grammar.tokens[token];
        let mut words = Symbol::Token(token).words(self.model.grammar);
        if names.0.is_taken(&words) {
            words.push("token".to_owned());
        }
        let name = names.words(&words);
        let value = Member {
            name: ident("value"),
            docs: doc("What its text stands for."),
            held: self.held(Symbol::Token(token)),
            is_boxed: false,
            source: Source::Field(FieldId(0), Count::One, quote!(Itself)),
        };
        self.spanned[token] = Some(name.clone());
        self.types.all.push(Type {
            name,
            docs: docs(&own.docs, &[format!("The token {}.", code(&own.spelling))]),
            role: "part",
            form: Form::Struct {
                tag: token.0,
                alternative: None,
                needs_pattern: false,
                columns: Vec::new(),
            },
            members: vec![value],
        });
    }

    fn held(&mut self, symbol: Symbol) -> Held {
        match symbol {
            Symbol::Token(token) if !self.model.has_value(symbol) => Held::Literal(token),
            Symbol::Token(token) => {
                self.types.used_tokens.insert(token);
                self.spanned[token]
                    .clone()
                    .map_or(Held::Token(token), Held::Type)
            }
            Symbol::Rule(rule) => match self.patterns.lists[rule].as_ref().map(|list| list.element)
            {
                Some(element) => Held::List(
                    rule,
                    Box::new(self.held(element)),
                    self.patterns.any_of(element),
                ),
                None => Held::Type(self.model.rules[rule].view.clone()),
            },
        }
    }

    fn docs_of(&self, id: AltId, rule_docs: &[String]) -> TokenStream {
        let grammar = self.model.grammar;
        docs(
            &[rule_docs, &grammar.alternatives[id].docs].concat(),
            &[code(&grammar.show_alternative(id))],
        )
    }

    fn rule(&mut self, id: RuleId) {
        let (model, rule) = (self.model, &self.model.grammar.rules[id]);
        if let Some(family) = model.schema.family(Symbol::Rule(id)) {
            return self.family(family);
        } else if let Some(list) = self.patterns.lists[id].clone() {
            self.patterns.add_list(rule.alternatives[0], &list);
            let element = self.held(list.element);
            return self.types.lists.push((id, element));
        } else if let [only] = rule.alternatives[..] {
            return self.structure(
                only,
                &model.rules[id].view,
                "rule",
                self.docs_of(only, &rule.docs),
            );
        }
        // In `'<' | 'in' | 'not' 'in'`, the last is as much an operator as the others.
        let has_no_field = |&own: &AltId| model.alternatives[own].all_fields.list.is_empty();
        let is_one_literal =
            |&own: &AltId| matches!(model.alternatives[own].view, AlternativeView::Child(_));
        let is_of_literals = rule.alternatives.iter().all(has_no_field)
            && rule.alternatives.iter().any(is_one_literal);
        let (place, mut variants) = (self.types.all.len(), Vec::new());
        for &own in &rule.alternatives {
            let (alternative, docs) = (&model.alternatives[own], self.docs_of(own, &[]));
            let (held, link) = match &alternative.view {
                AlternativeView::Child(symbol) => (self.held(*symbol), Some("OnlyChild")),
                AlternativeView::Struct(_) if is_of_literals => {
                    self.patterns.add(
                        own,
                        &vec![NO_FIELD; alternative.fields.positions.len()],
                        false,
                    );
                    (Held::Bare(own), None)
                }
                AlternativeView::Struct(name) => {
                    self.structure(own, name, "part", docs.clone());
                    (Held::Type(name.clone()), None)
                }
            };
            variants.push(Member::variant(
                &alternative.variant,
                docs,
                held,
                nodes_of_alternative(own),
                link,
            ));
        }
        let docs = docs(&rule.docs, &[format!("The rule {}.", code(&rule.name))]);
        self.enumeration(place, id, "rule", docs, variants);
    }

    /// Puts the enum before the structs of its variants, which begin at `place`.
    fn enumeration(
        &mut self,
        place: usize,
        id: RuleId,
        role: &'static str,
        docs: TokenStream,
        members: Vec<Member>,
    ) {
        let is_marked = self.settings.marks_errors && !members.iter().all(Member::holds_nothing);
        let form = Form::Enum {
            rule: (role == "rule").then_some(id),
            broken: is_marked.then(|| self.patterns.members(Symbol::Rule(id))),
        };
        let name = self.model.rules[id].view.clone();
        self.types.all.insert(
            place,
            Type {
                name,
                docs,
                role,
                form,
                members,
            },
        );
    }

    fn family(&mut self, family: &Family) {
        let (model, place, mut variants) = (self.model, self.types.all.len(), Vec::new());
        // A root with one child gives that child's value, so what only the root can be needs no variant.
        for id in model
            .nodes_of(family)
            .into_iter()
            .filter(|&id| !model.schema.has_one_child[id])
        {
            let (alternative, rule) =
                (&model.alternatives[id], model.grammar.alternatives[id].rule);
            let rule_docs = &model.grammar.rules[rule].docs[..];
            let docs = self.docs_of(id, if rule == family.head { &[] } else { rule_docs });
            if let AlternativeView::Struct(name) = &alternative.view {
                self.structure(id, name, "part", docs.clone());
                let held = Held::Type(name.clone());
                variants.push(Member::variant(
                    &alternative.variant,
                    docs,
                    held,
                    nodes_of_alternative(id),
                    None,
                ));
            }
        }
        for (&(leaf, _), name) in family.leaves.iter().zip(&model.leaves[family.head]) {
            let (docs, nodes) = (
                self.docs_of_symbol(leaf),
                nodes_of_symbols(vec![leaf.number() as u16]),
            );
            variants.push(Member::variant(
                name,
                docs,
                self.held(leaf),
                nodes,
                Some("Leaf"),
            ));
        }
        let head = &model.grammar.rules[family.head];
        let ours = format!(
            "The rule {}, and all that it collapses to.",
            code(&head.name)
        );
        self.enumeration(
            place,
            family.head,
            "family",
            docs(&head.docs, &[ours]),
            variants,
        );
    }

    fn docs_of_symbol(&self, symbol: Symbol) -> TokenStream {
        let authors = match symbol {
            Symbol::Token(token) => &self.model.grammar.tokens[token].docs,
            Symbol::Rule(rule) => &self.model.grammar.rules[rule].docs,
        };
        docs(authors, &[code(self.model.spelling(symbol))])
    }

    /// A literal that is always there tells nothing, and nor does a line end in the place of a `;`.
    fn is_kept(&self, field: &Field<'_>) -> bool {
        match field.symbols[..] {
            [Symbol::Token(token)] if self.model.inserted_token() == Some(token) => {
                field.is_labelled()
            }
            [only] => self.model.has_value(only) || field.count != Count::One,
            _ => true,
        }
    }

    fn structure(&mut self, id: AltId, name: &Ident, role: &'static str, docs: TokenStream) {
        let (model, place) = (self.model, self.types.all.len());
        let fields = &model.alternatives[id].all_fields;
        let (mut members, mut needs_pattern) = (Vec::new(), false);
        for (field_id, field) in fields.list.entries() {
            if self.is_kept(field) {
                let place = self.place(field);
                needs_pattern |= place.is_none();
                members.push(Member {
                    name: model.alternatives[id].all_names[field_id].name.clone(),
                    docs: model.field_docs(field),
                    held: self.held_by_field(id, field_id),
                    is_boxed: false,
                    source: Source::Field(
                        field_id,
                        field.count,
                        place.unwrap_or_else(|| quote!(Matched)),
                    ),
                });
            }
        }
        let kept =
            |field: Option<FieldId>| field.filter(|&field| self.is_kept(&fields.list[field]));
        let numbers = (fields.positions.iter())
            .map(|position| kept(position.1).map_or(NO_FIELD, |field| field.0 as u16));
        let numbers = numbers.collect_vec();
        self.patterns.add(id, &numbers, needs_pattern);
        let mut columns = Vec::new();
        find_columns(
            Placed {
                expr: model.body(id),
                start: 0,
            },
            &numbers,
            &mut columns,
        );
        // A count is no list, and a list is in step with one set of others at most.
        let mut seen = SortedSet::new();
        for set in &mut columns {
            set.retain(|&field| {
                !matches!(fields.list[field].symbols[..], [only] if !model.has_value(only))
                    && seen.insert(field)
            });
        }
        columns.retain(|set| set.len() > 1);
        let form = Form::Struct {
            tag: u32::from(INNER) + id.0,
            alternative: Some(id),
            needs_pattern,
            columns,
        };
        self.types.all.insert(
            place,
            Type {
                name: name.clone(),
                docs,
                role,
                form,
                members,
            },
        );
    }

    /// `None` if only the pattern tells.
    fn place(&mut self, field: &Field<'_>) -> Option<TokenStream> {
        let (name, at) = match (Place::of(field), &field.symbols[..]) {
            (Place::Front(at), _) => ("Front", at),
            (Place::Back(at), _) => ("Back", at),
            (Place::Leading(at), _) => ("Leading", at),
            (Place::Trailing(at), _) => ("Trailing", at),
            (Place::Symbols(_), &[only]) => ("Only", self.patterns.any_of(only).into()),
            _ => return None,
        };
        let (name, at) = (ident(name), number(at));
        Some(quote!(#name(#at)))
    }

    fn held_by_field(&mut self, id: AltId, field: FieldId) -> Held {
        let alternative = &self.model.alternatives[id];
        let (symbols, names) = (
            &alternative.all_fields.list[field].symbols,
            &alternative.all_names[field],
        );
        let Some((name, variants)) = &names.choice else {
            return self.held(symbols[0]);
        };
        let mut members = Vec::new();
        for (&symbol, variant) in symbols.iter().zip(variants) {
            let (docs, nodes) = (
                self.docs_of_symbol(symbol),
                nodes_of_symbols(self.patterns.members(symbol)),
            );
            members.push(Member::variant(
                variant,
                docs,
                self.held(symbol),
                nodes,
                None,
            ));
        }
        self.types.all.push(Type {
            name: name.clone(),
            docs: self.model.choice_doc(id, &names.name),
            role: "part",
            form: Form::Enum {
                rule: None,
                broken: None,
            },
            members,
        });
        Held::Type(name.clone())
    }
}

/// For each repetition, adds the fields that get exactly one child in every round of it.
fn find_columns(part: Placed<'_>, fields: &[u16], columns: &mut Vec<Vec<FieldId>>) {
    if matches!(
        part.expr.kind,
        ExprKind::ZeroOrMore(_) | ExprKind::OneOrMore(_)
    ) {
        let (mut set, mut pending) = (Vec::new(), part.parts());
        while let Some(item) = pending.pop() {
            let own = &fields[item.start..item.end()];
            match item.expr.kind {
                ExprKind::Sequence(_) | ExprKind::Labelled(..) => pending.push_each(item.parts()),
                ExprKind::Token(_) | ExprKind::Rule(_) | ExprKind::Choice(_)
                    if own
                        .iter()
                        .all(|&field| field == own[0] && field != NO_FIELD) =>
                {
                    set.push_each(own.first().map(|&field| FieldId::new(field.into())));
                }
                _ => {}
            }
        }
        if set.len() > 1 {
            columns.push(set);
        }
    }
    for inner in part.parts() {
        find_columns(inner, fields, columns);
    }
}
