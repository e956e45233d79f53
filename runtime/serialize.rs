//! Trees for serde. The form is flat, since a serialiser recurses on whatever nests.

use serde::ser::{Serialize, SerializeSeq, SerializeStruct, Serializer};

use crate::language::{AnyLanguage, Source};
use crate::owned::OwnedTree;
use crate::tree::{Event, Kind, Node, Tree};

/// The same as its root.
impl<L: AnyLanguage, S: Source + Serialize + ?Sized> Serialize for Tree<'_, L, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        self.root().serialize(serializer)
    }
}

/// The same as its root.
impl<L: AnyLanguage, S: Source + Serialize + ?Sized> Serialize for OwnedTree<L, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        self.root().serialize(serializer)
    }
}

/// A sequence of the node and all in it, each before its children. Each is a struct with these fields:
///
/// | Field | Value |
/// |---|---|
/// | `kind` | `"rule"`, `"token"` or `"error"` |
/// | `name` | as [`Node::name`] |
/// | `start`, `end` | as [`Node::span`] |
/// | `children` | how many it has |
/// | `missing` | as [`Node::is_missing`] |
/// | `text` | that of a leaf; none for other nodes |
impl<L: AnyLanguage, S: Source + Serialize + ?Sized> Serialize for Node<'_, L, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let entries = || {
            self.walk().filter_map(|event| match event {
                Event::Enter(node) => Some(Entry { node, text: None }),
                Event::Token(node) => Some(Entry {
                    node,
                    text: Some(node.text()),
                }),
                Event::Leave(_) => None,
            })
        };
        let mut sequence = serializer.serialize_seq(Some(entries().count()))?;
        entries().try_for_each(|entry| sequence.serialize_element(&entry))?;
        sequence.end()
    }
}

struct Entry<'t, L, S: ?Sized> {
    node: Node<'t, L, S>,
    text: Option<&'t S>,
}

impl<L: AnyLanguage, S: Source + Serialize + ?Sized> Serialize for Entry<'_, L, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let Self { node, text } = self;
        let kind = match node.kind() {
            Kind::Rule(_) => "rule",
            Kind::Token(_) => "token",
            Kind::Error => "error",
        };
        let span = node.span();
        let mut entry = serializer.serialize_struct("Node", 7)?;
        entry.serialize_field("kind", kind)?;
        entry.serialize_field("name", &*node.name())?;
        entry.serialize_field("start", &span.start)?;
        entry.serialize_field("end", &span.end)?;
        entry.serialize_field("children", &node.children().len())?;
        entry.serialize_field("missing", &node.is_missing())?;
        entry.serialize_field("text", text)?;
        entry.end()
    }
}
