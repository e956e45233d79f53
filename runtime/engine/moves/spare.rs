//! The engine's memory. It takes nine kilobytes of the call stack, so that a statement of some sixty
//! tokens needs next to no allocation. A caller can also keep it from one parse for the next.

use super::log::Entries;
use super::stack::{Marks, Slots};
use super::tokens::TokenMemory;

/// What its parts hold between two parses means nothing.
#[derive(Default)]
pub struct Spare {
    pub tokens: TokenMemory,
    pub slots: Slots,
    pub marks: Marks,
    pub entries: Entries,
}
