//! Continuations: what the parser has left to do before it next returns.
//!
//! Both parts of one are hash-consed, so equal continuations are equal pairs of numbers.

use crate::analysis::bnf::{Bnf, ProductionId, Symbol};
use crate::analysis::hash::WordMap;
use crate::analysis::nullable::Nullable;
use crate::index::{IndexVec, id};
use crate::tables::encode;

id!(ListId);
id!(MarksId);

impl ListId {
    pub const EMPTY: Self = Self(0);
}

impl MarksId {
    pub const NONE: Self = Self(0);
}

/// The symbols left to read, and the open marks that their `Pop`s will drop.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Continuation {
    pub symbols: ListId,
    pub marks: MarksId,
}

impl Continuation {
    /// The start of a callee.
    pub fn of(symbols: ListId) -> Self {
        Self {
            symbols,
            marks: MarksId::NONE,
        }
    }
}

#[derive(Clone, Copy)]
pub struct List {
    pub head: Symbol,
    pub rest: ListId,
    pub length: u32,
    pub is_nullable: bool,
    pub is_only_markers: bool,
}

/// Lists of symbols that share their ends, so that equal lists have one number.
pub struct Lists<'a> {
    bnf: &'a Bnf,
    nullable: &'a Nullable,
    lists: Vec<List>,
    numbers: WordMap,
    expansions: WordMap,
}

impl<'a> Lists<'a> {
    pub fn new(bnf: &'a Bnf, nullable: &'a Nullable) -> Self {
        let empty = List {
            head: Symbol::Pop,
            rest: ListId::EMPTY,
            length: 0,
            is_nullable: true,
            is_only_markers: true,
        };
        Self {
            bnf,
            nullable,
            lists: vec![empty],
            numbers: WordMap::default(),
            expansions: WordMap::default(),
        }
    }

    #[inline(always)]
    pub fn get(&self, id: ListId) -> List {
        self.lists[id.0 as usize]
    }

    /// A guard has done its work in the table, and is left out.
    pub fn prepend(&mut self, head: Symbol, rest: ListId) -> ListId {
        let Some(code) = encode(head) else {
            return rest;
        };
        let key = (code as u64) << 32 | rest.0 as u64;
        if let Some(known) = self.numbers.get(key) {
            return ListId(known);
        }
        let (after, id) = (self.get(rest), ListId(self.lists.len() as u32));
        self.lists.push(List {
            head,
            rest,
            length: after.length + 1,
            is_nullable: after.is_nullable && self.nullable.symbol(head),
            is_only_markers: after.is_only_markers && head.is_marker(),
        });
        self.numbers.insert(key, id.0);
        id
    }

    pub fn expand(&mut self, production: ProductionId, rest: ListId) -> ListId {
        let key = (production.0 as u64) << 32 | rest.0 as u64;
        if let Some(known) = self.expansions.get(key) {
            return ListId(known);
        }
        let symbols = self.bnf.productions[production].symbols.iter();
        let id = symbols.rfold(rest, |rest, &symbol| self.prepend(symbol, rest));
        self.expansions.insert(key, id.0);
        id
    }

    pub fn symbols(&self, mut id: ListId) -> impl Iterator<Item = Symbol> {
        std::iter::from_fn(move || {
            let list = Some(self.get(id)).filter(|list| list.length > 0)?;
            id = list.rest;
            Some(list.head)
        })
    }
}

#[derive(Clone, Copy)]
struct OpenMark {
    /// Whether the engine has the mark on its stack. Nodes that begin together share the outermost's.
    is_pushed: bool,
    below: MarksId,
    depth: u32,
    above: [MarksId; 2],
}

/// The stacks of marks that continuations have open, as a trie.
pub struct Marks(IndexVec<MarksId, OpenMark>);

impl Default for Marks {
    fn default() -> Self {
        Self(IndexVec::from_iter([OpenMark {
            is_pushed: true,
            below: MarksId::NONE,
            depth: 0,
            above: [MarksId::NONE; 2],
        }]))
    }
}

impl Marks {
    pub fn open(&mut self, below: MarksId, is_pushed: bool) -> MarksId {
        if self.0[below].above[is_pushed as usize] == MarksId::NONE {
            self.0[below].above[is_pushed as usize] = self.0.push(OpenMark {
                is_pushed,
                below,
                depth: self.0[below].depth + 1,
                above: [MarksId::NONE; 2],
            });
        }
        self.0[below].above[is_pushed as usize]
    }

    /// The marks below the top one, and whether the engine has the top one on its stack.
    pub fn pop(&self, marks: MarksId) -> (MarksId, bool) {
        let top = &self.0[marks];
        (top.below, top.is_pushed)
    }

    /// The most marks that any continuation has open.
    pub fn greatest_depth(&self) -> u32 {
        self.0.iter().map(|mark| mark.depth).max().unwrap_or(0)
    }
}
