//! Where each field is among a node's children, and the table of that which `{:#?}` of a view reads.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::fields::{Count, Field, FieldId};
use super::model::{AlternativeView, Model};
use super::pattern::pattern;
use crate::emit::text::{number, numbers};
use crate::grammar::AltId;
use crate::lean::{CollectVec, StableSort};

/// The twin of the runtime's `Place`.
pub enum Place {
    Front(usize),
    Back(usize),
    Leading(usize),
    Trailing(usize),
    /// The symbols' numbers, in order.
    Symbols(Vec<u32>),
    /// Only the alternative's pattern tells.
    Matched,
}

impl Place {
    /// The cheapest that will do. Counting from the back needs no index of the tree.
    pub fn of(field: &Field<'_>) -> Self {
        match (field.before, field.after) {
            (_, Some(after)) if field.is_trailing => Self::Trailing(after),
            (Some(before), _) if field.is_leading => Self::Leading(before),
            (_, Some(after)) => Self::Back(after),
            (Some(before), None) => Self::Front(before),
            _ if field.owns_symbols => {
                let mut symbols = field
                    .symbols
                    .iter()
                    .map(|symbol| symbol.number())
                    .collect_vec();
                symbols.stable_sort();
                Self::Symbols(symbols)
            }
            _ => Self::Matched,
        }
    }

    pub fn expression(&self, alternative: AltId, field: FieldId) -> TokenStream {
        let counted = |variant: TokenStream, &distance: &usize| {
            let distance = number(distance);
            quote!(#variant(#distance))
        };
        match self {
            Self::Front(before) => counted(quote!(Front), before),
            Self::Back(after) => counted(quote!(Back), after),
            Self::Leading(before) => counted(quote!(Leading), before),
            Self::Trailing(after) => counted(quote!(Trailing), after),
            Self::Symbols(symbols) => {
                let symbols = numbers(symbols);
                quote!(Symbols(&#symbols))
            }
            Self::Matched => {
                let (pattern, field) = (pattern_name(alternative), number(field.0));
                quote!(Matched(#pattern, #field))
            }
        }
    }
}

pub fn pattern_name(id: AltId) -> Ident {
    format_ident!("PATTERN_{}", id.0)
}

fn list(values: &[u32]) -> String {
    let values = values.iter().map(u32::to_string).collect_vec();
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
        if !rule.is_reachable {
            return String::new();
        }
        let mut shape = match self.grammar.rules[written.rule].alternatives.len() {
            1 => rule.view.to_string(),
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
            shape += &format!(";{}", list(&pattern(&written.body, &alternative.fields)));
        }
        shape
    }
}
