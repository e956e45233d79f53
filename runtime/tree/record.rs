//! The flat form of a tree: eight bytes a node, each node after its children.
//!
//! | bits | leaf | inner node |
//! |---|---|---|
//! | 0 to 15 | the token, perhaps with [`MISSING`] | [`INNER`] plus the alternative, or a special tag |
//! | 16 to 31 | the length, or [`LONG`] | for [`MISSING_RULE`], the rule |
//! | 32 to 63 | where it starts in the input | the first node of its subtree |

use core::ops::Range;

use crate::engine::Run;
use crate::tables::FAULT;

pub const MISSING: u16 = 0x2000;
pub const INNER: u16 = Run::INNER;
pub const MISSING_RULE: u16 = 0xFFFE;
pub const ERROR: u16 = 0xFFFF;
/// The token's end is in the list of long tokens. Shorter lengths lack this bit.
pub const LONG: u16 = 0x8000;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Record {
    head: u32,
    place: u32,
}

impl Record {
    #[inline(always)]
    pub fn new(tag: u16, detail: u16, place: u32) -> Self {
        Self {
            head: u32::from(tag) | u32::from(detail) << 16,
            place,
        }
    }

    #[inline(always)]
    pub fn tag(self) -> u16 {
        self.head as u16
    }

    #[inline(always)]
    pub fn detail(self) -> u16 {
        (self.head >> 16) as u16
    }

    #[inline(always)]
    pub fn place(self) -> u32 {
        self.place
    }

    #[inline(always)]
    pub fn is_inner(self) -> bool {
        self.tag() >= INNER
    }

    /// The same with another place.
    #[inline(always)]
    pub fn at(self, place: u32) -> Self {
        Self { place, ..self }
    }

    /// Its span, if it is a token and holds its own length.
    #[inline(always)]
    pub fn short_span(self) -> Option<Range<usize>> {
        let start = self.place as usize;
        (self.head & Self::new(INNER, LONG, 0).head == 0)
            .then(|| start..start + usize::from(self.detail()))
    }

    /// The first node of its subtree, given its own number.
    #[inline(always)]
    pub fn first(self, own: u32) -> u32 {
        if self.is_inner() { self.place } else { own }
    }

    #[inline]
    pub fn is_missing(self) -> bool {
        self.tag() == MISSING_RULE || (MISSING..INNER).contains(&self.tag())
    }

    #[inline]
    pub fn is_error(self) -> bool {
        matches!(self.tag(), ERROR | FAULT)
    }
}
