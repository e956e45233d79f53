//! Owns the tables of a loaded grammar.
//!
//! The engines read tables through `&'static`, since those of a generated parser are statics. Here
//! `'static` stands for the life of an [`OwnedTables`], which a `Grammar` holds. That is sound as
//! long as the crate keeps to two rules:
//!
//! 1. Whatever keeps such a reference beyond a call holds or borrows the `Grammar`. A `Parser` holds
//!    it, and a tree's `Store` a `LoadedTables`, which has the same owner. `Items` holds a `Parser`. Nodes,
//!    edits and the iterators over a tree borrow the tree. An `Error` copies its words.
//! 2. No such reference reaches a caller as `'static`. Names get a real lifetime from
//!    `AnyLanguage::name`. What cannot keep a rule, as `Parser::tokens` and `job_of`, is only for a
//!    `Language`. That is `Copy` and owns nothing, so its tables are truly static.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::RefCell;

use crate::engine::MoveTable;
use crate::tables::Tables;

/// An `Arc` and not a `Box`, since moving a `Box` claims sole access to its contents.
type Allocation = Arc<dyn Send + Sync>;

/// Takes in the parts of the tables. Only [`OwnedTables::new`] makes one.
pub struct Arena(RefCell<Vec<Allocation>>);

impl Arena {
    pub fn one<T: Send + Sync + 'static>(&self, value: T) -> &'static T {
        let owner = Arc::new(value);
        let value = Arc::as_ptr(&owner);
        self.0.borrow_mut().push(owner);
        // SAFETY: the value neither moves nor changes until the `OwnedTables` that this arena
        // becomes is dropped. By the rules above, no reference is used after that.
        unsafe { &*value }
    }

    pub fn slice<T: Send + Sync + 'static>(
        &self,
        items: impl IntoIterator<Item = T>,
    ) -> &'static [T] {
        self.one(Vec::from_iter(items).into_boxed_slice())
    }

    pub fn text(&self, text: &str) -> &'static str {
        self.one::<alloc::boxed::Box<str>>(text.into())
    }
}

pub struct OwnedTables {
    parser: &'static Tables,
    moves: Option<&'static MoveTable>,
    allocations: Vec<Allocation>,
}

impl OwnedTables {
    /// `fill` keeps no reference into the arena but those that it returns.
    pub fn new(fill: impl FnOnce(&Arena) -> (&'static Tables, Option<&'static MoveTable>)) -> Self {
        let arena = Arena(RefCell::default());
        let (parser, moves) = fill(&arena);
        Self {
            parser,
            moves,
            allocations: arena.0.into_inner(),
        }
    }

    pub fn parser(&self) -> &'static Tables {
        self.parser
    }

    pub fn moves(&self) -> Option<&'static MoveTable> {
        self.moves
    }
}

impl Drop for OwnedTables {
    /// The newest first, since a part refers only to older ones.
    fn drop(&mut self) {
        while self.allocations.pop().is_some() {}
    }
}
