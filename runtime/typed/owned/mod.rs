//! Owned types: the parts that are the same for every grammar.
//!
//! The generated module `owned` declares plain structs and enums, and gives each to a macro with the
//! *kind* of every field, such as `Many<Boxed<Expr>>`. A kind knows how to build its value from a
//! tree, to copy it, and to list its *parts*. Comparing, printing and `Debug` read only those lists.
//!
//! Building and cloning recurse while that is cheap, and go on from the leaves up once they have used
//! some stack. Only dropping and the visitors recurse all the way, and the limit on depth is
//! for them: a type with a `Drop` of its own would not let anyone move its fields out.

mod build;
mod copy;
mod debug;
mod gaps;
mod kinds;
mod macros;
mod parser;
mod parts;
mod payload;
mod print;
mod spacing;
mod stack;
mod tokens;

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::any::Any;
pub use core::marker::Sized;
pub use core::ops::Range;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result;

pub use build::{Builder, Erased, Place};
pub use copy::clone;
pub use debug::debug;
pub use kinds::{
    Bare, Boxed, Count, Field, Flag, Kind, Leaf, List, Literal, Many, One, OnlyChild, Optional,
    copy_variant, erased, variant, visit, visit_mut,
};
pub use parser::{OwnedNode, OwnedParser, RecoveredValue, new_parser};
pub use parts::{Container, Copier, Item, Layout, Parts, Value, equal, span};
pub use payload::Payload;
pub use print::{PrintError, print};
pub use tokens::{
    ByDisplay, Shown, Token, TokenType, WithoutDisplay, context, invalid, message, shared,
};

pub use crate::{
    __owned_enum as enumeration, __owned_struct as structure, __owned_token as token,
    __owned_visitors as visitors,
};

use llano_layout::fields::TIER;

/// What the runtime must know of a grammar's owned types.
pub struct Description {
    /// The patterns of `typed/pattern.rs`, one after another. An alternative has two: one to find the
    /// fields of children, which is empty unless that is needed, and one to print by. A rule that is a
    /// list prints by that of its first alternative.
    pub states: &'static [u32],
    /// Where each pattern begins, and where the last ends.
    pub starts: &'static [u32],
    /// For each symbol from [`TIER`] on: what a rule that collapses can leave in its place, and what it
    /// can with the flags that it is likely to see. Both are sorted.
    pub tiers: &'static [[&'static [u16]; 2]],
    /// By rule. A list has none, since its elements go straight into their field.
    pub builders: &'static [Option<Erased>],
    /// The tokens of `%indent`: line end, indent and dedent.
    pub layout: Option<[u16; 3]>,
    /// The token of `%insert`. If it has no text that prints, a line end stands for it.
    pub inserted: Option<u16>,
    /// Whether a rule asks for white space between two tokens.
    pub needs_gaps: bool,
}

impl Description {
    fn pattern(&self, index: usize) -> &'static [u32] {
        &self.states[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    fn matching_pattern(&self, alternative: u16) -> &'static [u32] {
        self.pattern(2 * usize::from(alternative))
    }

    fn printing_pattern(&self, alternative: u16) -> &'static [u32] {
        self.pattern(2 * usize::from(alternative) + 1)
    }

    /// Whether a child of the symbol `own` can stand where a pattern has `wanted`.
    #[inline(always)]
    fn fits(&self, own: u16, wanted: u16, with_usual_flags: bool) -> bool {
        match wanted {
            TIER..llano_layout::fields::RULE => {
                let tier = self.tiers[usize::from(wanted - TIER)];
                tier[usize::from(with_usual_flags)]
                    .binary_search(&own)
                    .is_ok()
            }
            _ => own == wanted,
        }
    }
}
