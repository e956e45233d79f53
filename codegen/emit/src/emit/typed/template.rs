//! The generic type that the uses of a rule with parameters share.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::fields::Symbol;
use crate::grammar::RuleId;

/// The uses of a rule with parameters that share a generic type and its methods.
pub struct Template {
    pub uses: Vec<RuleId>,
    pub value: Ident,
    /// For each type parameter, its symbol in each use.
    pub parameters: Vec<Vec<Symbol>>,
    /// For each alternative: its method, and what each field holds.
    pub methods: Vec<(Ident, Vec<Slot>)>,
}

#[derive(Clone, Copy)]
pub enum Slot {
    Parameter(usize),
    /// The use itself.
    Itself,
    /// The same in every use.
    Fixed,
}

pub fn parameter(index: usize) -> Ident {
    match index {
        0 => format_ident!("T"),
        _ => format_ident!("T{}", index + 1),
    }
}

impl Template {
    /// Its type, with its own parameters.
    pub fn generic(&self) -> TokenStream {
        let (name, parameters) = (&self.value, (0..self.parameters.len()).map(parameter));
        quote!(#name<#(#parameters),*>)
    }
}
