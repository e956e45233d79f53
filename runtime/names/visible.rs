//! The names that are in scope at a place in the text.

use alloc::vec;
use alloc::vec::Vec;

use llano_layout::names::Visibility;

use super::scopes::ScopeId;
use super::{Name, Names};
use crate::language::{AnyLanguage, Source};

/// What can be seen from one place.
pub struct Outlook {
    scope: ScopeId,
    record: u32,
    /// For each scope, whether it is around the place and not hidden from it.
    pub sees: Vec<bool>,
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Names<'t, L, S> {
    /// A definition for each name that a reference at this byte could use, innermost scopes first.
    /// It takes time linear in the number of names.
    pub fn visible_at(&self, offset: usize) -> impl Iterator<Item = Name<'_, 't, L, S>> {
        let outlook = self.outlook(offset);
        // For each key: the scope, the time and the number of its best definition.
        let mut best = vec![None; self.symbols.len()];
        for name in self.iter().filter(|name| name.is_definition()) {
            let (own, namespace) = (name.occurrence(), name.name_kind().namespace);
            let from = match name.directive().visibility {
                Visibility::Hoisted | Visibility::Global => 0,
                _ => own.mark.visible_from,
            };
            let is_global = name.symbol().is_top_level && from == 0;
            let scope = if is_global { ScopeId::FILE } else { own.scope };
            let rival = &mut best[own.key.0 as usize];
            if outlook.sees[scope.0 as usize]
                && from <= outlook.record
                && !self.scopes.hides_namespace(outlook.scope, scope, namespace)
                && rival.is_none_or(|(rank, _)| rank < (scope, from))
            {
                *rival = Some(((scope, from), name.number));
            }
        }
        let mut found: Vec<_> = best.into_iter().flatten().collect();
        found.sort_by_key(|&((scope, _), _)| core::cmp::Reverse(scope));
        found.into_iter().map(|(_, number)| self.name(number))
    }

    pub(super) fn outlook(&self, offset: usize) -> Outlook {
        let (record, is_in_gap) = self.record_at(offset);
        let mut regions = self.scopes.regions.iter();
        let scope = regions
            .rfind(|(range, _)| {
                // A gap before the first token of a region is not in it.
                range.contains(&record) && !(is_in_gap && self.begins(*range.start(), record))
            })
            .map_or(ScopeId::FILE, |region| region.1);
        let (mut sees, mut outer) = (vec![false; self.scopes.all.len()], scope);
        while outer != ScopeId::FILE {
            sees[outer.0 as usize] = !self.scopes.hides_scope(scope, outer);
            outer = self.scopes.parent(outer);
        }
        sees[0] = true;
        Outlook {
            scope,
            record,
            sees,
        }
    }

    /// Whether `token` is the first from the record `first` on, and some token is before it.
    fn begins(&self, first: u32, token: u32) -> bool {
        let store = &self.tree.store;
        store
            .token_before(token)
            .is_some_and(|before| before < first)
    }

    /// The record that a name at `offset` would take the place of, and whether that is only the
    /// token after a gap.
    fn record_at(&self, offset: usize) -> (u32, bool) {
        let (store, root) = (&self.tree.store, self.tree.root().index());
        let reaches = store.partition_tokens(|span| span.end >= offset);
        let has_text = |token: &u32| !store.span(*token).is_empty();
        let later = |&token: &u32| store.token_from(token + 1);
        let next = core::iter::successors(store.token_from(reaches), later).find(has_text);
        let mut next = next.unwrap_or(root);
        if next != root && store.span(next).start <= offset {
            if self.of(self.tree.node(next)).is_some() || offset < store.span(next).end {
                return (next, false);
            }
            next = (core::iter::successors(later(&next), later).find(has_text)).unwrap_or(root);
        }
        let earlier = |&token: &u32| store.token_before(token);
        let previous = core::iter::successors(earlier(&next), earlier).find(has_text);
        let mut between = previous.map_or(0, |token| token + 1)..next;
        if let Some(missing) = between.find(|&node| store.record(node).is_missing()) {
            return (missing, false);
        }
        // In `do local x | end` the gap belongs to a block that has no closing token of its own.
        let ends_openly = |&node: &u32| {
            let is_region = self.scopes.regions.iter().any(|it| *it.0.end() == node);
            let last_child = store.children_backwards(node).next();
            is_region && last_child.is_none_or(|child| store.record(child).is_inner())
        };
        match next.checked_sub(1).filter(ends_openly) {
            Some(block) => (block, false),
            None => (next, next != root),
        }
    }
}
