//! Definitions and references, as a grammar's `%scope`, `%definition` and `%reference` declare them.
//!
//! | Pass | Gives |
//! |---|---|
//! | `marks` | the nodes that each directive names |
//! | `scopes` | the tree of scopes, and the occurrences of names in them |
//! | `binding` | the symbol of each occurrence |
//!
//! All is generic or inline, so a program that asks for no names compiles none of it.

mod binding;
mod buckets;
#[cfg(feature = "load")]
mod editors;
pub(crate) mod marks;
mod scopes;
mod visible;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};

use llano_layout::names::{Directive, NameKind, Role, Table};

use crate::language::{AnyLanguage, Source};
use crate::tree::{Node, Tree};
use binding::Symbol;
#[cfg(feature = "load")]
pub use buckets::is_same_name;
use scopes::{Occurrence, Scopes};

/// The names in a tree, each bound to its definition. [`Tree::names`] makes it.
///
/// ```
/// # use llano::lua;
/// let tree = lua::parse("local x = 1 do local x = x + y end")?;
/// let names = tree.names();
/// let used = names.at(25).unwrap();
/// assert_eq!(used.definition().unwrap().node().span(), 6..7);
/// assert!(names.undefined().map(|name| name.node().text()).eq(["y"]));
/// assert!(names.unused().map(|name| name.node().span().start).eq([21]));
/// # Ok::<(), lua::Error>(())
/// ```
pub struct Names<'t, L, S: ?Sized = str> {
    tree: &'t Tree<'t, L, S>,
    table: Table,
    scopes: Scopes,
    /// In the order of their records.
    occurrences: Vec<Occurrence>,
    symbols: Vec<Symbol>,
    /// The numbers of the occurrences, sorted by symbol and with definitions first.
    by_symbol: Vec<u32>,
    /// Where each symbol's definitions begin in `by_symbol`, and then where its references do.
    starts: Vec<u32>,
}

/// One definition or reference among a tree's [`Names`].
pub struct Name<'n, 't, L, S: ?Sized = str> {
    names: &'n Names<'t, L, S>,
    number: u32,
}

impl<L: AnyLanguage, S: Source + ?Sized> Tree<'_, L, S> {
    /// Resolves its names, in time linear in its size. There are none if the grammar declares none.
    pub fn names(&self) -> Names<'_, L, S> {
        let table = Table::decode(self.store.tables.names);
        let (scopes, mut occurrences) = Scopes::of(self, &table);
        let symbols = binding::bind(self, &table, &scopes, &mut occurrences);
        let bucket = |&number: &u32| {
            let occurrence = &occurrences[number as usize];
            2 * occurrence.symbol.0 as usize + usize::from(!occurrence.is_definition)
        };
        let numbers = (0..occurrences.len() as u32).collect();
        let by_symbol = buckets::sorted_by_bucket(numbers, 2 * symbols.len(), bucket);
        let mut starts = Vec::new();
        for (at, number) in (0..).zip(&by_symbol) {
            starts.resize(bucket(number) + 1, at);
        }
        starts.resize(2 * symbols.len() + 1, by_symbol.len() as u32);
        Names {
            tree: self,
            table,
            scopes,
            occurrences,
            symbols,
            by_symbol,
            starts,
        }
    }
}

impl<'t, L: AnyLanguage, S: Source + ?Sized> Names<'t, L, S> {
    fn name(&self, number: u32) -> Name<'_, 't, L, S> {
        Name {
            names: self,
            number,
        }
    }

    /// Every definition and reference, in the order in which they end.
    pub fn iter(&self) -> impl Iterator<Item = Name<'_, 't, L, S>> + Clone {
        (0..self.occurrences.len() as u32).map(|number| self.name(number))
    }

    /// The name that `node` is, in logarithmic time.
    pub fn of(&self, node: Node<'_, L, S>) -> Option<Name<'_, 't, L, S>> {
        let place = |occurrence: &Occurrence| occurrence.mark.node;
        let number = self.occurrences.binary_search_by_key(&node.index(), place);
        let is_own = core::ptr::eq(&node.tree.store, &self.tree.store);
        Some(self.name(number.ok().filter(|_| is_own)? as u32))
    }

    /// The innermost name that holds the byte at `offset` or, as at a cursor, ends just before it.
    pub fn at(&self, offset: usize) -> Option<Name<'_, 't, L, S>> {
        let holding = |offset| (self.tree.token_at(offset)?.ancestors()).find_map(|it| self.of(it));
        let ending = holding(offset.wrapping_sub(1)).filter(|it| it.node().span().end == offset);
        let both = holding(offset).into_iter().chain(ending);
        both.min_by_key(|name| name.node().span().len())
    }

    /// The references to names that are neither defined nor `%predefined`.
    pub fn undefined(&self) -> impl Iterator<Item = Name<'_, 't, L, S>> + Clone {
        (self.iter()).filter(|name| name.definition().is_none() && !name.is_predefined())
    }

    /// The first definition of each name that has no reference. Those of a namespace for which the
    /// grammar declares no `%reference` are left out.
    pub fn unused(&self) -> impl Iterator<Item = Name<'_, 't, L, S>> + Clone {
        self.iter().filter(|&name| {
            name.definition() == Some(name)
                && name.references().len() == 0
                && !name.is_predefined()
                && name.can_have_references()
        })
    }

    /// The definitions of a name that their scope has already, unless they are `repeatable`.
    pub fn duplicates(&self) -> impl Iterator<Item = Name<'_, 't, L, S>> + Clone {
        self.iter().filter(|name| name.occurrence().is_duplicate)
    }
}

impl<'n, 't, L: AnyLanguage, S: Source + ?Sized> Name<'n, 't, L, S> {
    fn occurrence(self) -> &'n Occurrence {
        &self.names.occurrences[self.number as usize]
    }

    fn symbol(self) -> &'n Symbol {
        &self.names.symbols[self.occurrence().symbol.0 as usize]
    }

    fn directive(self) -> &'n Directive {
        &self.names.table.directives[self.occurrence().mark.directive as usize]
    }

    fn group(self, bucket: usize) -> impl ExactSizeIterator<Item = Self> + Clone {
        let Names {
            starts, by_symbol, ..
        } = self.names;
        let numbers = &by_symbol[starts[bucket] as usize..starts[bucket + 1] as usize];
        numbers.iter().map(move |&number| self.names.name(number))
    }

    /// The token or rule whose text is the name.
    pub fn node(self) -> Node<'t, L, S> {
        self.names.tree.node(self.occurrence().mark.node)
    }

    /// The node at which the place in its directive begins, such as the whole function that it names.
    pub fn declaration(self) -> Node<'t, L, S> {
        self.names.tree.node(self.occurrence().mark.origin)
    }

    /// The first word of its directive, such as `variable`.
    pub fn kind(self) -> &'n str {
        &self.name_kind().name
    }

    /// Whether it defines the name. Otherwise it is a reference.
    pub fn is_definition(self) -> bool {
        self.occurrence().is_definition
    }

    /// The first of [`definitions`](Self::definitions).
    pub fn definition(self) -> Option<Self> {
        self.definitions().next()
    }

    /// The definitions of what it stands for, in order. A variable of Python has one for each assignment.
    pub fn definitions(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        self.group(2 * self.occurrence().symbol.0 as usize)
    }

    /// The references to what it stands for, in order. All undefined uses of a name stand for one thing.
    pub fn references(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        self.group(2 * self.occurrence().symbol.0 as usize + 1)
    }

    /// Whether it stands for a name of `%predefined`.
    pub fn is_predefined(self) -> bool {
        self.symbol().is_predefined
    }

    /// Whether no scope has it, so that another file may define or use it.
    pub fn is_top_level(self) -> bool {
        self.symbol().is_top_level && !self.names.scopes.is_closed
    }

    /// The text that takes the place of its node to rename it: `new`, or what `%rename` makes of that.
    /// It is `None` after `%rename never`.
    pub fn renamed(self, new: &str) -> Option<String> {
        let Some(directive) = self.occurrence().renaming else {
            return Some(new.into());
        };
        let template = (self.names.table.directives[directive as usize].words).first()?;
        let old = String::from_utf8_lossy(self.node().text().as_ref());
        let parts = template.split("{new}").map(|it| it.replace("{old}", &old));
        Some(parts.collect::<Vec<_>>().join(new))
    }

    #[doc(hidden)]
    pub fn name_kind(self) -> &'n NameKind {
        &self.names.table.kinds[self.directive().kind as usize]
    }

    #[doc(hidden)]
    pub fn can_have_references(self) -> bool {
        let Table {
            directives, kinds, ..
        } = &self.names.table;
        let mut references = directives.iter().filter(|it| it.role == Role::Reference);
        references.any(|it| kinds[it.kind as usize].namespace == self.name_kind().namespace)
    }
}

impl<L, S: ?Sized> Clone for Name<'_, '_, L, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L, S: ?Sized> Copy for Name<'_, '_, L, S> {}

/// Two are equal if they are the same occurrence.
impl<L, S: ?Sized> PartialEq for Name<'_, '_, L, S> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.names, other.names) && self.number == other.number
    }
}

impl<L, S: ?Sized> Eq for Name<'_, '_, L, S> {}

impl<L: AnyLanguage, S: Source + ?Sized> Debug for Name<'_, '_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let node = self.node();
        write!(f, "{} {:?} at {:?}", self.kind(), node.text(), node.span())
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Debug for Names<'_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
