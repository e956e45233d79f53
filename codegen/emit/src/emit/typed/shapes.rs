//! The places of fields, as expressions and in the table that `{:#?}` of a view reads.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::fields::{Count, FieldId, Place, Symbol, pattern};
use super::model::{AlternativeView, Model};
use crate::emit::text::{number, numbers};
use crate::grammar::AltId;
use crate::lean::CollectVec;

pub fn place_expression(place: &Place, pattern: &Ident, field: FieldId) -> TokenStream {
    let counted = |variant: TokenStream, &distance: &usize| {
        let distance = number(distance);
        quote!(#variant(#distance))
    };
    match place {
        Place::Front(before) => counted(quote!(Front), before),
        Place::Back(after) => counted(quote!(Back), after),
        Place::Leading(before) => counted(quote!(Leading), before),
        Place::Trailing(after) => counted(quote!(Trailing), after),
        Place::Symbols(symbols) => {
            let symbols = numbers(symbols);
            quote!(Symbols(&#symbols))
        }
        Place::Matched => {
            let field = number(field.0);
            quote!(Matched(#pattern, #field))
        }
    }
}

pub fn pattern_name(id: AltId) -> Ident {
    format_ident!("PATTERN_{}", id.0)
}

fn list(values: &[impl ToString]) -> String {
    let values = values.iter().map(ToString::to_string).collect_vec();
    values.join(",")
}

impl Model<'_> {
    /// A static is a value and every view is a type, so its name clashes with none.
    pub(super) fn shapes(&self) -> TokenStream {
        let shapes = self.grammar.alternatives.ids().map(|id| self.shape(id));
        let count = number(self.grammar.alternatives.len());
        quote!(static SHAPES: [&str; #count] = [#(#shapes),*];)
    }

    /// The runtime's `typed/dump.rs` describes the format.
    fn shape(&self, id: AltId) -> String {
        let (alternative, written) = (&self.alternatives[id], &self.grammar.alternatives[id]);
        let rule = &self.rules[written.rule];
        if !rule.has_nodes || !self.schema.makes_node[id] {
            return String::new();
        }
        let mut shape = match self.grammar.rules[written.rule].alternatives.len() {
            1 if self.schema.family(Symbol::Rule(written.rule)).is_none() => rule.view.to_string(),
            _ => format!("{}::{}", rule.view, alternative.variant),
        };
        if let AlternativeView::Child(_) = alternative.view {
            return shape + "()";
        }
        let mut needs_pattern = false;
        for (field_id, field) in alternative.fields.list.entries() {
            let place = match Place::of(field) {
                Place::Front(before) | Place::Leading(before) => format!("front={before}"),
                Place::Back(after) | Place::Trailing(after) => format!("back={after}"),
                Place::Symbols(symbols) => format!("symbols={}", list(&symbols)),
                Place::Matched => {
                    needs_pattern = true;
                    "matched".to_owned()
                }
            };
            let brackets = if field.count == Count::Many { "[]" } else { "" };
            shape += &format!(" {}{brackets}:{place}", alternative.names[field_id].name);
        }
        if needs_pattern {
            shape += &format!(";{}", list(&pattern(self.body(id), &alternative.fields)));
        }
        shape
    }
}
