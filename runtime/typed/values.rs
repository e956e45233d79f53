//! The arguments of actions.

use alloc::vec::{Drain, Vec};
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::ops::Range;

use crate::engine::drain_to_vec;
use crate::language::Source;

/// A token, as an action gets it. [`EvaluationError`](crate::EvaluationError) has an example.
pub struct Terminal<'a, S: ?Sized = str> {
    pub(super) text: &'a S,
    pub(super) start: usize,
}

impl<'a, S: Source + ?Sized> Terminal<'a, S> {
    /// Its text, borrowed from the input.
    #[inline]
    pub fn text(self) -> &'a S {
        self.text
    }

    /// Its bytes in the input.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.text.as_ref().len()
    }
}

impl<S: ?Sized> Clone for Terminal<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Terminal<'_, S> {}

impl<S: Source + ?Sized> Debug for Terminal<'_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.text, self.span())
    }
}

/// The values of a repetition, in order, as an action gets them. Those not taken are dropped.
#[derive(Debug)]
pub struct Many<'s, T>(pub(super) Drain<'s, T>);

impl<T> Many<'_, T> {
    /// The values not yet taken, in a vector. It is faster than `collect`.
    #[inline]
    pub fn into_vec(self) -> Vec<T> {
        drain_to_vec(self.0)
    }
}

impl<T> Iterator for Many<'_, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> DoubleEndedIterator for Many<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.0.next_back()
    }
}

impl<T> ExactSizeIterator for Many<'_, T> {}
impl<T> FusedIterator for Many<'_, T> {}
