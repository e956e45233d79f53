//! The engine's memory, kept from one parse for the next.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::log::Entry;
use super::ring::{Token, TokenId};
use crate::engine::sink::Sink;

/// What the vectors hold means nothing.
#[derive(Default)]
pub struct Spare {
    pub(super) ring: Vec<Token>,
    pub(super) batches: VecDeque<(TokenId, u32)>,
    pub(super) open: Vec<TokenId>,
    pub(super) slots: Vec<u32>,
    pub(super) entries: Vec<Entry>,
    pub(super) marks: Vec<u32>,
}

impl Spare {
    /// The one that `sink` keeps, if it keeps any.
    #[inline(always)]
    pub fn of(sink: &mut impl Sink) -> Option<&mut Self> {
        let keepsake = sink.keepsake()?;
        keepsake
            .get_or_insert_with(|| Box::new(Self::default()))
            .downcast_mut()
    }
}
