//! The fields and the names of alternatives, which generated views have as methods and variants.

use crate::fields::{Fields, Key, Place, Schema, pattern};
use crate::grammar::{AltId, Grammar};
use crate::lean::CollectVec;

pub struct Alternative {
    pub name: Option<String>,
    pub fields: Vec<Field>,
    /// Empty unless a field needs it.
    pub pattern: Vec<u32>,
}

pub struct Field {
    /// That of its method in a view.
    pub name: String,
    pub label: Option<String>,
    pub place: Place,
}

impl Alternative {
    pub(super) fn all(grammar: &Grammar) -> Vec<Self> {
        let (ids, schema) = (grammar.alternatives.ids(), Schema::new(grammar));
        ids.map(|id| Self::new(&schema, id)).collect_vec()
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
                place: Place::of(field),
            });
        let fields = fields.collect_vec();
        let needs_pattern = |field: &Field| matches!(field.place, Place::Matched);
        Self {
            name: written.name.clone(),
            pattern: match fields.iter().any(needs_pattern) {
                true => pattern(&written.body, &found),
                false => Vec::new(),
            },
            fields,
        }
    }
}
