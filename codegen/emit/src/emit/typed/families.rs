//! The enums that rules which collapse into one another share: one as a view, and one as the
//! argument of actions.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::{Family, Symbol};
use super::model::{AlternativeView, Model};
use super::site::Site;
use super::views::Variant;
use crate::emit::names::{Case, ident, name_words};
use crate::emit::text::{code, doc, docs};
use crate::grammar::AltId;
use crate::lean::{CollectVec, PushEach};
use crate::naming::{Scope, name_by_rank};

/// The runtime's `alternative` gives this plus the number of a token.
const TOKEN: u32 = llano_layout::moves::INNER as u32;

impl Model<'_> {
    /// The alternatives of a family that can make a node.
    pub(super) fn nodes_of(&self, family: &Family) -> Vec<AltId> {
        let all = family
            .rules
            .iter()
            .flat_map(|&rule| &self.grammar.rules[rule].alternatives);
        all.copied()
            .filter(|&id| self.schema.makes_node[id])
            .collect_vec()
    }

    /// A rule's only kind of node is named after the rule, unless it has a `=> Name`.
    pub(super) fn name_variants_of_families(&mut self) {
        let grammar = self.grammar;
        for family in &self.schema.families {
            let (nodes, mut wanted) = (self.nodes_of(family), Vec::new());
            for &id in &nodes {
                let own = &grammar.alternatives[id];
                let is_sibling = |other: &&AltId| grammar.alternatives[**other].rule == own.rule;
                wanted.push(match &own.name {
                    // Only a root can be its node, so what it collapses to has the better claim.
                    _ if self.schema.has_one_child[id] => {
                        (3, name_words(&self.alternatives[id].variant.to_string()))
                    }
                    Some(name) => (0, name_words(name)),
                    None if nodes.iter().filter(is_sibling).count() == 1 => {
                        (1, name_words(&grammar.rules[own.rule].name))
                    }
                    None => (2, name_words(&self.alternatives[id].variant.to_string())),
                });
            }
            for (leaf, name) in &family.leaves {
                wanted.push(
                    name.as_ref()
                        .map_or((1, leaf.words(grammar)), |name| (0, name_words(name))),
                );
            }
            for (index, name) in name_by_rank(Scope::new(Case::Camel, &[]), &wanted)
                .iter()
                .enumerate()
            {
                match nodes.get(index) {
                    Some(&id) => self.alternatives[id].variant = ident(name),
                    None => self.leaves[family.head].push(ident(name)),
                }
            }
        }
    }

    pub(super) fn family_view(&self, family: &Family) -> TokenStream {
        let (mode, mut variants, mut structs) = (&self.mode, Vec::new(), TokenStream::new());
        for id in self.nodes_of(family) {
            let shown = [code(&self.grammar.show_alternative(id))];
            let docs = docs(&self.grammar.alternatives[id].docs, &shown);
            if let AlternativeView::Struct(name) = &self.alternatives[id].view {
                structs.extend(self.struct_view(id, name, &docs));
                variants.push(Variant {
                    docs,
                    name: &self.alternatives[id].variant,
                    holds: quote!(#name<'t, #mode>),
                    numbers: vec![id.0],
                    link: quote!(Same),
                });
            }
        }
        for (&(leaf, _), name) in family.leaves.iter().zip(&self.leaves[family.head]) {
            let numbers = match leaf {
                Symbol::Token(token) => vec![TOKEN + token.0],
                Symbol::Rule(rule) => self.grammar.rules[rule]
                    .alternatives
                    .iter()
                    .map(|id| id.0)
                    .collect_vec(),
            };
            variants.push(Variant {
                docs: doc(&code(self.spelling(leaf))),
                name,
                holds: self.view_type(leaf),
                numbers,
                link: quote!(Same),
            });
        }
        let head = &self.grammar.rules[family.head];
        let docs = docs(
            &head.docs,
            &[format!(
                "The rule {}, and all that it collapses to.",
                code(&head.name)
            )],
        );
        let mut view = self.enum_view(
            &self.rules[family.head].view,
            &docs,
            &quote!(alternative),
            variants.into_iter(),
        );
        view.extend(structs);
        view
    }

    /// The variants of a family's enum for actions: the value of any of its nodes, and each leaf.
    pub(super) fn operands(&self, family: &Family) -> Vec<(Symbol, proc_macro2::Ident)> {
        let leaves = &self.leaves[family.head];
        let mut name = "Value".to_owned();
        while leaves.iter().any(|leaf| *leaf == name) {
            name.push('_');
        }
        let mut operands = Vec::from_iter(
            (!family.rules.is_empty()).then(|| (Symbol::Rule(family.head), ident(&name))),
        );
        operands.push_each(
            family
                .leaves
                .iter()
                .map(|leaf| leaf.0)
                .zip(leaves.iter().cloned()),
        );
        operands
    }

    pub(super) fn family_argument(&self, family: &Family) -> TokenStream {
        let head = &self.grammar.rules[family.head];
        let docs = doc(&format!(
            "The value of {}, or what it has collapsed to.",
            code(&head.name)
        ));
        let variants = self
            .operands(family)
            .into_iter()
            .map(|(symbol, name)| (symbol, name, self.value_type(symbol, Site::Module)));
        let members = self.schema.members(Symbol::Rule(family.head));
        self.argument_enum(
            &self.rules[family.head].view,
            &docs,
            &variants.collect_vec(),
            &members,
        )
    }
}
