//! The scopes of a tree, and the scope in which each name stands.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use llano_layout::names::{Directive, Role, Table};

use super::buckets::Key;
use super::marks::{Mark, marks};
use crate::language::{AnyLanguage, Source};
use crate::tree::Tree;

/// A scope has a greater number than those around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeId(pub u32);

impl ScopeId {
    pub const FILE: Self = Self(0);
}

/// What a group of definitions and references stands for. The first are those of the file's own
/// scope, one for each [`Key`], and so are all names that nothing defines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SymbolId(pub u32);

pub struct Scope {
    pub parent: ScopeId,
    pub kind: u32,
    pub node: u32,
}

/// A definition or a reference.
pub struct Occurrence {
    pub mark: Mark,
    /// For a definition, the scope that gets the name.
    pub scope: ScopeId,
    /// Its `%rename`.
    pub renaming: Option<u32>,
    pub is_definition: bool,
    // Binding fills in the rest.
    pub is_duplicate: bool,
    pub key: Key,
    pub symbol: SymbolId,
}

pub struct Scopes {
    pub all: Vec<Scope>,
    /// Records whose scope differs from that of their parent. Each comes before those in it.
    pub regions: Vec<(RangeInclusive<u32>, ScopeId)>,
    /// Each `%predefined` with its scope.
    pub predefined: Vec<(ScopeId, u32)>,
    /// From `%scope file`: the file shares no names with others.
    pub is_closed: bool,
    /// A row for each scope, of the innermost scopes around it: the one of each kind, the one that
    /// hides each kind of scope, and the one that hides each namespace.
    innermost: Vec<ScopeId>,
    scope_kinds: usize,
    row_length: usize,
}

impl Scopes {
    /// Gives the occurrences in the order of their records.
    pub fn of<L: AnyLanguage, S: Source + ?Sized>(
        tree: &Tree<'_, L, S>,
        table: &Table,
    ) -> (Self, Vec<Occurrence>) {
        let scope_kinds = table.scope_kinds as usize;
        let row_length = 2 * scope_kinds + table.kinds.len();
        let mut scopes = Self {
            all: vec![Scope {
                parent: ScopeId::FILE,
                kind: 0,
                node: tree.root().index(),
            }],
            regions: Vec::new(),
            predefined: Vec::new(),
            is_closed: false,
            innermost: vec![ScopeId::FILE; row_length],
            scope_kinds,
            row_length,
        };
        let mut occurrences = Vec::new();
        // The regions around the node, each with its first record.
        let mut open: Vec<(u32, ScopeId)> = Vec::new();
        for of_node in marks(tree, table).chunk_by(|one, other| one.node == other.node) {
            let node = tree.node(of_node[0].node);
            while open.pop_if(|region| region.0 > node.index()).is_some() {}
            let around = open.last().map_or(ScopeId::FILE, |region| region.1);
            let (mut scope, mut renaming, mut occurrence) = (around, None, None);
            for &mark in of_node {
                let directive = &table.directives[mark.directive as usize];
                match directive.role {
                    Role::Outside => {
                        let left = scopes.nearest(scope, &[directive.kind]);
                        scope = left.map_or(scope, |left| scopes.parent(left));
                    }
                    Role::Rename => renaming = Some(mark.directive),
                    // The last wins: a definition over a reference, and a later line over an earlier.
                    Role::Reference | Role::Definition => {
                        occurrence = Some(Occurrence {
                            mark,
                            scope: match directive.scopes.is_empty() {
                                true => scope,
                                false => (scopes.nearest(scope, &directive.scopes))
                                    .unwrap_or(ScopeId::FILE),
                            },
                            renaming,
                            is_definition: directive.role == Role::Definition,
                            is_duplicate: false,
                            key: Key(0),
                            symbol: SymbolId(0),
                        });
                    }
                    Role::Scope if directive.kind == 0 => scopes.is_closed = true,
                    Role::Scope => scope = scopes.open(scope, directive, mark.node),
                    Role::Predefined => {
                        let mut paths = table.paths.iter();
                        let is_everywhere = mark.node == tree.root().index()
                            && paths
                                .any(|it| it.directive == mark.directive && it.origins.is_empty());
                        let owner = if is_everywhere { ScopeId::FILE } else { scope };
                        scopes.predefined.push((owner, mark.directive));
                    }
                    Role::Highlight | Role::Documentation => {}
                }
            }
            occurrences.extend(occurrence.filter(|_| !node.span().is_empty()));
            if scope != around {
                let first = tree.store.first(node.index());
                open.push((first, scope));
                scopes.regions.push((first..=node.index(), scope));
            }
        }
        occurrences.reverse();
        (scopes, occurrences)
    }

    #[inline]
    fn open(&mut self, parent: ScopeId, directive: &Directive, node: u32) -> ScopeId {
        let (scope, kind) = (ScopeId(self.all.len() as u32), directive.kind);
        self.all.push(Scope { parent, kind, node });
        let (from, to) = (parent.0 as usize * self.row_length, self.innermost.len());
        (self.innermost).extend_from_within(from..from + self.row_length);
        let row = &mut self.innermost[to..];
        row[kind as usize] = scope;
        for &hidden in &directive.scopes {
            row[self.scope_kinds + hidden as usize] = scope;
        }
        for &hidden in &directive.namespaces {
            row[2 * self.scope_kinds + hidden as usize] = scope;
        }
        scope
    }

    #[inline]
    fn row(&self, scope: ScopeId) -> &[ScopeId] {
        &self.innermost[scope.0 as usize * self.row_length..]
    }

    #[inline]
    pub fn parent(&self, scope: ScopeId) -> ScopeId {
        self.all[scope.0 as usize].parent
    }

    #[inline]
    pub fn kind(&self, scope: ScopeId) -> u32 {
        self.all[scope.0 as usize].kind
    }

    /// The innermost scope of one of these kinds, short of the file's own.
    #[inline]
    fn nearest(&self, scope: ScopeId, kinds: &[u32]) -> Option<ScopeId> {
        let each = kinds.iter().map(|&kind| self.row(scope)[kind as usize]);
        each.max().filter(|&found| found != ScopeId::FILE)
    }

    /// Whether a scope between the two hides the kind of `outer`.
    #[inline]
    pub fn hides_scope(&self, inner: ScopeId, outer: ScopeId) -> bool {
        self.row(inner)[self.scope_kinds + self.kind(outer) as usize] > outer
    }

    #[inline]
    pub fn hides_namespace(&self, inner: ScopeId, outer: ScopeId, namespace: u32) -> bool {
        self.row(inner)[2 * self.scope_kinds + namespace as usize] > outer
    }
}
