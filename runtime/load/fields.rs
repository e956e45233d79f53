//! The fields and the names of alternatives, which generated views have as methods and variants.

use alloc::vec::Vec;

use llano_compile::fields;
use llano_compile::image::Alternative;

use super::{Grammar, Parts};
use crate::language::Source;
use crate::tree::Node;
use crate::tree::store::StoredTables;
use crate::typed::views::{Place, select};

fn number_of(written: &Alternative, name: &str) -> Option<usize> {
    let named = written.fields.iter().position(|field| field.name == name);
    named.or_else(|| (written.fields.iter()).position(|field| field.label.as_deref() == Some(name)))
}

fn place(written: &Alternative, field: usize) -> Place<'_> {
    match written.fields[field].place {
        fields::Place::Front(before) | fields::Place::Leading(before) => Place::Front(before),
        fields::Place::Back(after) | fields::Place::Trailing(after) => Place::Back(after),
        fields::Place::Symbols(ref symbols) => Place::Symbols(symbols),
        fields::Place::Matched => Place::Matched(&written.pattern, field as u16),
    }
}

/// The children of `node` that have a label, each with that label, in order.
pub fn labelled_children<'t, S: Source + ?Sized>(
    node: Node<'t, Grammar, S>,
) -> Vec<(Node<'t, Grammar, S>, &'t str)> {
    let mut children = Vec::new();
    if let Some(written) = node.written() {
        for (number, field) in written.fields.iter().enumerate() {
            if let Some(label) = field.label.as_deref() {
                let selected = select(node, place(written, number));
                children.extend(selected.into_iter().map(|child| (child, label)));
            }
        }
    }
    children.sort_by_key(|(child, _)| child.index());
    children.dedup_by_key(|(child, _)| child.index());
    children
}

impl<'t, S: Source + ?Sized> Node<'t, Grammar, S> {
    fn written(self) -> Option<&'t Alternative> {
        let StoredTables::Loaded(tables) = &self.tree.store.tables else {
            return None;
        };
        let parts: &Parts = tables.owner.downcast_ref()?;
        (parts.alternatives).get(usize::from(self.alternative_number()?))
    }

    /// The `Name` of the alternative that it matched, if that ends in `=> Name`.
    pub fn alternative_name(self) -> Option<&'t str> {
        self.written()?.name.as_deref()
    }

    /// The first of [`fields`](Self::fields).
    pub fn field(self, name: &str) -> Option<Self> {
        self.fields(name).next()
    }

    /// Its children in the field `name`, in order. That is the name of a view's method, such as
    /// `expr_1` or `type_`, or a label as it is written.
    ///
    /// There are none if its alternative has no such field. What the input lacks is left out. It
    /// takes time linear in the node's children.
    pub fn fields(self, name: &str) -> impl DoubleEndedIterator<Item = Self> + Clone + use<'t, S> {
        let place =
            (self.written()).and_then(|written| Some(place(written, number_of(written, name)?)));
        let children = place.map(|place| select(self, place)).unwrap_or_default();
        children.into_iter().filter(|child| !child.is_missing())
    }
}
