//! What holds of the records of every tree, whichever engine or recovery wrote them.

use alloc::vec::Vec;

use super::store::Store;

/// The first invariant that is broken, and the record that breaks it.
pub fn check(store: &Store, input_length: usize) -> Result<(), (&'static str, u32)> {
    // The first record of each subtree that has no parent yet.
    let mut orphans = Vec::new();
    let (mut node, mut text_end) = (0, 0);
    for &record in &store.records {
        let first = record.first(node);
        let mut outermost = node;
        while let Some(child) = orphans.pop_if(|child| *child >= first) {
            outermost = child;
        }
        if outermost != first {
            return Err(("a node holds whole subtrees", node));
        }
        orphans.push(first);
        if store.is_whole && (record.is_missing() || record.is_error()) {
            return Err(("only recovery makes missing nodes and error nodes", node));
        }
        if !record.is_inner() {
            let span = store.token_span(record);
            if span.start < text_end || span.end > input_length {
                return Err(("tokens are in order, and within the input", node));
            }
            text_end = span.end;
        }
        node += 1;
    }
    match (&orphans[..], store.records.last()) {
        ([0], Some(root)) if root.is_inner() => Ok(()),
        _ => Err(("the last record is a node that holds all others", node)),
    }
}

#[cfg(all(test, feature = "json"))]
mod tests {
    use super::check;
    use crate::json;
    use crate::tree::record::{ERROR, Record};

    #[test]
    fn each_kind_of_damage_is_found() {
        // The records are: `[` `1` value `]` array value.
        let damaged = |node: usize, change: fn(Record) -> Record| {
            let mut store = json::parse("[1]").unwrap().store;
            store.records[node] = change(store.records[node]);
            check(&store, 3).map_err(|(_, node)| node)
        };
        assert_eq!(damaged(0, |record| record), Ok(()));
        assert_eq!(damaged(4, |array| array.at(2)), Err(4));
        assert_eq!(damaged(2, |_| Record::new(ERROR, 0, 1)), Err(2));
        assert_eq!(damaged(1, |number| number.at(0)), Err(1));
        assert_eq!(damaged(3, |bracket| bracket.at(3)), Err(3));
        assert_eq!(damaged(5, |root| root.at(5)), Err(6));
    }
}
