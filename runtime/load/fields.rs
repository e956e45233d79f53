//! The fields and the names of alternatives, which generated views have as methods and variants.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use llano_compile::fields::{self, Fields, Key, Schema, pattern};
use llano_compile::grammar::{self, AltId};

use super::{Grammar, Parts};
use crate::language::Source;
use crate::tree::Node;
use crate::tree::store::StoredTables;
use crate::typed::views::{Place, select};

pub struct Alternative {
    name: Option<String>,
    fields: Vec<Field>,
    /// Empty unless a field needs it.
    pattern: Vec<u32>,
}

struct Field {
    /// That of its method in a view.
    name: String,
    label: Option<String>,
    place: fields::Place,
}

impl Alternative {
    pub fn all(grammar: &grammar::Grammar) -> Vec<Self> {
        let (ids, schema) = (grammar.alternatives.ids(), Schema::new(grammar));
        ids.map(|id| Self::new(&schema, id)).collect()
    }

    fn new(schema: &Schema, id: AltId) -> Self {
        let grammar = &schema.grammar;
        let written = &grammar.alternatives[id];
        // A grammar that can have no views still parses, so those errors do not count here.
        let found = Fields::new(schema, id, &mut Vec::new());
        let named = found.list.iter().zip(found.names(grammar));
        let fields = named
            .filter(|_| found.is_within_limit())
            .map(|(field, name)| Field {
                name,
                label: match field.key {
                    Key::Label(label) => Some(label.to_string()),
                    _ => None,
                },
                place: fields::Place::of(field),
            });
        let fields: Vec<_> = fields.collect();
        let needs_pattern = |field: &Field| matches!(field.place, fields::Place::Matched);
        Self {
            name: written.name.clone(),
            pattern: match fields.iter().any(needs_pattern) {
                true => pattern(&written.body, &found),
                false => Vec::new(),
            },
            fields,
        }
    }

    fn place(&self, name: &str) -> Option<Place<'_>> {
        let named = || self.fields.iter().position(|field| field.name == name);
        let labelled =
            || (self.fields.iter()).position(|field| field.label.as_deref() == Some(name));
        let number = named().or_else(labelled)?;
        Some(match self.fields[number].place {
            fields::Place::Front(before) | fields::Place::Leading(before) => Place::Front(before),
            fields::Place::Back(after) | fields::Place::Trailing(after) => Place::Back(after),
            fields::Place::Symbols(ref symbols) => Place::Symbols(symbols),
            fields::Place::Matched => Place::Matched(&self.pattern, number as u16),
        })
    }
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
        let place = self.written().and_then(|written| written.place(name));
        let children = place.map(|place| select(self, place)).unwrap_or_default();
        children.into_iter().filter(|child| !child.is_missing())
    }
}
