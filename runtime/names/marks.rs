//! Follows a table's paths through a tree, to the nodes that play a role.

use alloc::vec;
use alloc::vec::Vec;

use llano_layout::fields::RULE;
use llano_layout::names::{Path, Pick, Role, Step, Table, Visibility};

use super::buckets::sorted_by_bucket;
use crate::language::{AnyLanguage, Source};
use crate::tree::record::INNER;
use crate::tree::{Node, Tree};
use crate::typed::pattern::FieldMatcher;
use crate::typed::views::symbol;

/// A node that a directive names. Nodes are the numbers of their records.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    pub node: u32,
    pub directive: u32,
    /// Where the path began.
    pub origin: u32,
    /// For a definition that is not hoisted: the first record from which it is visible.
    pub visible_from: u32,
}

/// Each node comes before those in it, and has its marks in the order of their roles and then of
/// their directives.
pub fn marks<L: AnyLanguage, S: Source + ?Sized>(
    tree: &Tree<'_, L, S>,
    table: &Table,
) -> Vec<Mark> {
    if table.paths.is_empty() {
        return Vec::new();
    }
    let mut finder = Finder {
        tree,
        table,
        is_scope: vec![false; tree.node_count()],
        marks: Vec::new(),
        matcher: FieldMatcher::default(),
        spare_lists: Vec::new(),
    };
    // The other paths stop at scopes.
    finder.follow_all(|role| role == Role::Scope);
    for mark in &finder.marks {
        finder.is_scope[mark.node as usize] = true;
    }
    finder.follow_all(|role| role != Role::Scope);

    let last = tree.node_count() - 1;
    let mut marks = sorted_by_bucket(finder.marks, last + 1, |mark| last - mark.node as usize);
    for of_node in marks.chunk_by_mut(|one, other| one.node == other.node) {
        of_node.sort_by_key(|it| (table.directives[it.directive as usize].role, it.directive));
    }
    marks.dedup_by_key(|mark| (mark.node, mark.directive));
    marks
}

/// The marks, each as its node, its origin and its directive.
#[cfg(feature = "load")]
pub fn marked_nodes<'t, L: AnyLanguage, S: Source + ?Sized>(
    tree: &'t Tree<'t, L, S>,
    table: &Table,
) -> impl Iterator<Item = ([Node<'t, L, S>; 2], usize)> {
    let marks = marks(tree, table).into_iter();
    marks.map(|mark| {
        (
            [mark.node, mark.origin].map(|it| tree.node(it)),
            mark.directive as usize,
        )
    })
}

struct Finder<'a, 't, L, S: ?Sized> {
    tree: &'t Tree<'t, L, S>,
    table: &'a Table,
    is_scope: Vec<bool>,
    marks: Vec<Mark>,
    matcher: FieldMatcher,
    /// Empty lists of nodes, kept for their memory.
    spare_lists: Vec<Vec<u32>>,
}

impl<L: AnyLanguage, S: Source + ?Sized> Finder<'_, '_, L, S> {
    fn follow_all(&mut self, is_wanted: fn(Role) -> bool) {
        let (store, table) = (&self.tree.store, self.table);
        let token_count = store.tables.tokens.len();
        let slot = |tag: u16, first_rule: u16| match tag.checked_sub(first_rule) {
            Some(alternative) => token_count + usize::from(alternative),
            None if usize::from(tag) < token_count => tag.into(),
            None => usize::MAX,
        };
        let mut paths_from = vec![Vec::new(); token_count + store.tables.alternative_rules.len()];
        let root = store.records.len() as u32 - 1;
        for path in &table.paths {
            if !is_wanted(table.directives[path.directive as usize].role) {
                continue;
            } else if path.origins.is_empty() {
                self.follow(path, root);
            }
            for same in path.origins.chunk_by(|one, other| one == other) {
                paths_from[slot(same[0] as u16, RULE)].push(path);
            }
        }
        for (node, record) in (0..).zip(&store.records) {
            for path in paths_from
                .get(slot(record.tag(), INNER))
                .into_iter()
                .flatten()
            {
                self.follow(path, node);
            }
        }
    }

    fn follow(&mut self, path: &Path, origin: u32) {
        let found = self.run(&path.steps, origin, path);
        let visibility = self.table.directives[path.directive as usize].visibility;
        let mut start = origin + 1;
        if visibility == Visibility::FromAnchor && !found.is_empty() {
            let anchors = self.run(&path.anchor, origin, path);
            start = (anchors.first()).map_or(start, |&anchor| self.tree.store.first(anchor));
            self.recycle(anchors);
        }
        self.marks.extend(found.iter().map(|&node| Mark {
            node,
            directive: path.directive,
            origin,
            visible_from: match visibility {
                Visibility::Onward => node,
                _ => start,
            },
        }));
        self.recycle(found);
    }

    fn list(&mut self) -> Vec<u32> {
        self.spare_lists.pop().unwrap_or_default()
    }

    fn recycle(&mut self, mut list: Vec<u32>) {
        list.clear();
        self.spare_lists.push(list);
    }

    /// It recurses on the brackets of a place, and never on the tree.
    fn run(&mut self, steps: &[Step], from: u32, path: &Path) -> Vec<u32> {
        let (mut nodes, mut next) = (self.list(), self.list());
        nodes.push(from);
        for step in steps {
            for (at, &number) in (0..).zip(&nodes) {
                let node = self.tree.node(number);
                let is_kept = match step {
                    Step::Pick(picks) => {
                        self.pick(node, picks, &mut next);
                        false
                    }
                    Step::Below(symbols) => {
                        self.below(number, symbols, path, &mut next);
                        false
                    }
                    Step::Is(symbols) => is_among(node, symbols),
                    Step::Nth(wanted) => at == *wanted,
                    Step::Has(is_wanted, inner) => {
                        let found = self.run(inner, number, path);
                        let has_any = !found.is_empty();
                        self.recycle(found);
                        has_any == *is_wanted
                    }
                    Step::Begins(is_wanted, (low, high)) => {
                        let text = node.text().as_ref();
                        let start = text[..text.len().min(4)].utf8_chunks().next();
                        let first = start.and_then(|start| start.valid().chars().next());
                        first.is_some_and(|it| (*low..=*high).contains(&it.into())) == *is_wanted
                    }
                };
                next.extend(is_kept.then_some(number));
            }
            core::mem::swap(&mut nodes, &mut next);
            next.clear();
        }
        self.recycle(next);
        nodes
    }

    fn pick(&mut self, node: Node<'_, L, S>, picks: &[(u32, Pick)], found: &mut Vec<u32>) {
        let Some(alternative) = node.alternative_number().map(u32::from) else {
            return;
        };
        let (tree, mut children) = (self.tree, self.list());
        let all = tree.store.children_backwards(node.index());
        children.extend(all.filter(|&child| !tree.store.record(child).is_error()));
        children.reverse();
        let picks = &picks[picks.partition_point(|pick| pick.0 < alternative)..];
        for (_, pick) in picks.iter().take_while(|pick| pick.0 == alternative) {
            match pick {
                Pick::Itself => found.push(node.index()),
                Pick::Front(before) => found.extend(children.get(*before as usize)),
                Pick::Back(after) => found.extend(children.iter().nth_back(*after as usize)),
                Pick::Symbols(symbols) => {
                    found.extend(
                        children
                            .iter()
                            .filter(|&&it| is_among(tree.node(it), symbols)),
                    );
                }
                Pick::Field(pattern, field) => {
                    let pattern = &self.table.patterns[*pattern as usize];
                    let symbol_of = |at: usize| symbol(tree.node(children[at]));
                    self.matcher.run(pattern, children.len(), symbol_of);
                    let fields = children.iter().zip(&self.matcher.fields);
                    found.extend(
                        fields
                            .filter(|it| u32::from(*it.1) == *field)
                            .map(|it| it.0),
                    );
                }
            }
        }
        self.recycle(children);
    }

    /// Passing over the other origins of its path lets all walks together visit each node once.
    fn below(&self, top: u32, symbols: &[u32], path: &Path, found: &mut Vec<u32>) {
        let (store, earlier) = (&self.tree.store, found.len());
        let mut end = top;
        while end > store.first(top) {
            let node = self.tree.node(end - 1);
            let is_wanted = is_among(node, symbols);
            let is_origin = node.alternative_number().is_some_and(|alternative| {
                let origin = u32::from(RULE) + u32::from(alternative);
                path.origins.binary_search(&origin).is_ok()
            });
            found.extend(is_wanted.then_some(end - 1));
            end = match is_wanted || is_origin || self.is_scope[end as usize - 1] {
                true => store.first(end - 1),
                false => end - 1,
            };
        }
        found[earlier..].reverse();
    }
}

fn is_among<L: AnyLanguage, S: Source + ?Sized>(node: Node<'_, L, S>, symbols: &[u32]) -> bool {
    symbols.binary_search(&symbol(node).into()).is_ok()
}
