//! Gives each occurrence its symbol, in one walk over the scopes.
//!
//! The walk keeps a stack of the visible bindings, and for each key the topmost of them, so a
//! look-up takes constant time at any depth.

use alloc::vec;
use alloc::vec::Vec;

use llano_layout::names::{Directive, Table, Visibility};

use super::buckets::{Key, Keys, sorted_by_bucket};
use super::scopes::{Occurrence, ScopeId, Scopes, SymbolId};
use crate::language::{AnyLanguage, Source};
use crate::tree::Tree;

#[derive(Clone, Default)]
pub struct Symbol {
    /// The occurrence that first defines it.
    pub definition: Option<u32>,
    pub is_predefined: bool,
    /// Whether the file's own scope has it.
    pub is_top_level: bool,
    /// What its name would stand for without it.
    #[cfg_attr(not(feature = "load"), expect(dead_code, reason = "only editors ask"))]
    pub shadowed: Option<SymbolId>,
}

#[derive(Clone, Copy)]
enum Action {
    /// `global` or `nonlocal`, for an occurrence.
    Redirect(u32),
    Predefine(Key),
    Define(u32),
    /// A reference, or a `global` definition.
    LookUp(u32),
    Enter(ScopeId),
}

/// A scope's events are ordered by time, which is 0 for all that is hoisted and else one more than
/// a record. An inner scope comes at its last record, so it sees all that is defined out of it.
#[derive(Clone, Copy)]
struct Event {
    scope: ScopeId,
    time: u32,
    action: Action,
}

#[derive(Clone, Copy)]
struct Binding {
    key: Key,
    symbol: SymbolId,
    scope: ScopeId,
    is_redirect: bool,
    /// The next binding of its key down the stack, and the next whose scope is of another kind.
    below: Option<u32>,
    below_of_other_kind: Option<u32>,
}

pub fn bind<L: AnyLanguage, S: Source + ?Sized>(
    tree: &Tree<'_, L, S>,
    table: &Table,
    scopes: &Scopes,
    occurrences: &mut [Occurrence],
) -> Vec<Symbol> {
    let directive = |number: u32| &table.directives[number as usize];
    let words = (table.directives.iter()).map(|directive| directive.words.len());
    let mut keys = Keys::with_room_for(occurrences.len() + words.sum::<usize>());
    let mut key = |directive: &Directive, text| {
        let kind = &table.kinds[directive.kind as usize];
        keys.key(kind.namespace, text, kind.ignores_case)
    };
    // At one time, an earlier list goes first.
    let mut lists: [Vec<Event>; 4] = Default::default();
    let mut add = |list: usize, scope, time, action| {
        lists[list].push(Event {
            scope,
            time,
            action,
        })
    };
    for &(scope, number) in &scopes.predefined {
        for word in &directive(number).words {
            add(
                1,
                scope,
                0,
                Action::Predefine(key(directive(number), word.as_bytes())),
            );
        }
    }
    for (number, occurrence) in (0..).zip(&mut *occurrences) {
        let Occurrence { mark, scope, .. } = *occurrence;
        let directive = directive(mark.directive);
        occurrence.key = key(directive, tree.node(mark.node).text().as_ref());
        match (occurrence.is_definition, directive.visibility) {
            (true, Visibility::Hoisted) => add(2, scope, 0, Action::Define(number)),
            (true, Visibility::Global) | (false, Visibility::Hoisted) => {
                add(3, scope, mark.node + 1, Action::LookUp(number));
            }
            (true, _) => add(2, scope, mark.visible_from + 1, Action::Define(number)),
            (false, _) => add(0, scope, 0, Action::Redirect(number)),
        }
    }
    for (number, scope) in (0..).zip(&scopes.all).skip(1) {
        add(
            3,
            scope.parent,
            scope.node + 1,
            Action::Enter(ScopeId(number)),
        );
    }
    let events = sorted_by_bucket(lists.concat(), tree.node_count() + 2, |it| it.time as usize);
    let events = sorted_by_bucket(events, scopes.all.len(), |it| it.scope.0 as usize);

    let top_level = Symbol {
        is_top_level: true,
        ..Symbol::default()
    };
    let mut binder = Binder {
        table,
        scopes,
        occurrences,
        symbols: vec![top_level; keys.spellings.len()],
        topmost: vec![None; keys.spellings.len()],
        keys: &keys,
        bindings: Vec::new(),
    };
    binder.walk(&events);
    binder.symbols
}

struct Binder<'a> {
    table: &'a Table,
    scopes: &'a Scopes,
    keys: &'a Keys<'a>,
    occurrences: &'a mut [Occurrence],
    symbols: Vec<Symbol>,
    bindings: Vec<Binding>,
    topmost: Vec<Option<u32>>,
}

// All is inline, so that only a program which asks for names compiles it.
impl Binder<'_> {
    #[inline]
    fn walk(&mut self, events: &[Event]) {
        let mut of_scope = vec![&events[..0]; self.scopes.all.len()];
        for own in events.chunk_by(|one, other| one.scope == other.scope) {
            of_scope[own[0].scope.0 as usize] = own;
        }
        // The events that each open scope has left, and how many bindings it began with.
        let mut open = vec![(of_scope[0].iter(), 0)];
        while let Some((left, height)) = open.last_mut() {
            let Some(&Event { scope, action, .. }) = left.next() else {
                for binding in self.bindings.drain(*height..).rev() {
                    self.topmost[binding.key.0 as usize] = binding.below;
                }
                open.pop();
                continue;
            };
            match action {
                Action::Enter(inner) => {
                    open.push((of_scope[inner.0 as usize].iter(), self.bindings.len()));
                }
                Action::Predefine(key) => {
                    let symbol = self.hoist(key, scope);
                    self.symbols[symbol.0 as usize].is_predefined = true;
                }
                Action::Redirect(number) => self.redirect(number, scope),
                Action::Define(number) => self.define(number, scope),
                Action::LookUp(number) => self.refer(number, scope),
            }
        }
    }

    #[inline]
    fn directive(&self, occurrence: u32) -> &Directive {
        &self.table.directives[self.occurrences[occurrence as usize].mark.directive as usize]
    }

    #[inline]
    fn look_up(&self, key: Key, scope: ScopeId) -> SymbolId {
        let namespace = self.keys.spellings[key.0 as usize].0;
        let mut next = self.topmost[key.0 as usize];
        while let Some(binding) = next.map(|number| &self.bindings[number as usize]) {
            if self.scopes.hides_namespace(scope, binding.scope, namespace) {
                break;
            } else if !self.scopes.hides_scope(scope, binding.scope) {
                return binding.symbol;
            }
            next = binding.below_of_other_kind;
        }
        SymbolId(key.0)
    }

    /// The binding that `scope` itself has made.
    #[inline]
    fn own(&self, key: Key, scope: ScopeId) -> Option<Binding> {
        let topmost = self.topmost[key.0 as usize]?;
        Some(self.bindings[topmost as usize]).filter(|binding| binding.scope == scope)
    }

    #[inline]
    fn push(&mut self, key: Key, symbol: SymbolId, scope: ScopeId, is_redirect: bool) {
        let below = self.topmost[key.0 as usize].replace(self.bindings.len() as u32);
        let of_same_kind = below
            .map(|number| self.bindings[number as usize])
            .filter(|binding| self.scopes.kind(binding.scope) == self.scopes.kind(scope));
        self.bindings.push(Binding {
            key,
            symbol,
            scope,
            is_redirect,
            below,
            below_of_other_kind: of_same_kind.map_or(below, |it| it.below_of_other_kind),
        });
    }

    #[inline]
    fn new_symbol(&mut self, key: Key, scope: ScopeId) -> SymbolId {
        let symbol = SymbolId(self.symbols.len() as u32);
        self.symbols.push(Symbol {
            is_top_level: scope == ScopeId::FILE,
            shadowed: Some(self.look_up(key, scope)),
            ..Symbol::default()
        });
        self.push(key, symbol, scope, false);
        symbol
    }

    /// The one symbol that the hoisted definitions of a name in a scope share.
    #[inline]
    fn hoist(&mut self, key: Key, scope: ScopeId) -> SymbolId {
        match self.own(key, scope) {
            Some(binding) => binding.symbol,
            None if scope == ScopeId::FILE => SymbolId(key.0),
            None => self.new_symbol(key, scope),
        }
    }

    #[inline]
    fn redirect(&mut self, number: u32, scope: ScopeId) {
        let key = self.occurrences[number as usize].key;
        let symbol = match self.directive(number).visibility {
            Visibility::Global => SymbolId(key.0),
            _ => self.look_up(key, scope),
        };
        self.occurrences[number as usize].symbol = symbol;
        self.push(key, symbol, scope, true);
    }

    #[inline]
    fn define(&mut self, number: u32, scope: ScopeId) {
        let key = self.occurrences[number as usize].key;
        let own = self.own(key, scope);
        let is_redirected = own.is_some_and(|binding| binding.is_redirect);
        let symbol = match self.directive(number).visibility == Visibility::Hoisted || is_redirected
        {
            true => self.hoist(key, scope),
            false => self.new_symbol(key, scope),
        };
        let rival = (own.map(|binding| binding.symbol))
            .or((scope == ScopeId::FILE).then_some(SymbolId(key.0)))
            .and_then(|rival| self.symbols[rival.0 as usize].definition);
        let is_repeatable = |number| self.directive(number).is_repeatable;
        let is_duplicate = rival.is_some_and(|rival| {
            let replaces = symbol != self.occurrences[rival as usize].symbol;
            !(is_redirected || is_repeatable(number) && (replaces || is_repeatable(rival)))
        });
        let occurrence = &mut self.occurrences[number as usize];
        (occurrence.symbol, occurrence.is_duplicate) = (symbol, is_duplicate);
        let symbol = &mut self.symbols[symbol.0 as usize];
        symbol.definition.get_or_insert(number);
        symbol.is_predefined &= is_redirected;
    }

    #[inline]
    fn refer(&mut self, number: u32, scope: ScopeId) {
        let key = self.occurrences[number as usize].key;
        let symbol = self.look_up(key, scope);
        let occurrence = &mut self.occurrences[number as usize];
        occurrence.symbol = symbol;
        occurrence.is_definition &= symbol == SymbolId(key.0);
        if occurrence.is_definition {
            occurrence.scope = ScopeId::FILE;
            (self.symbols[key.0 as usize].definition).get_or_insert(number);
        }
    }
}
