//! From a tree's records to owned values.
//!
//! A value that cannot be built is `None`, and so is all that requires it. An `Option` or a `Vec`
//! around it leaves it out.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;
use core::ops::Range;

use llano_layout::fields::RULE;

use super::Description;
use super::payload::Payload;
use super::stack::StackGauge;
use crate::error::Draft;
use crate::tables::FAULT;
use crate::tree::record::{INNER, MISSING, MISSING_RULE, Record};
use crate::tree::store::Store;
use crate::typed::pattern::FieldMatcher;

/// How to find a field's children. Error nodes take no position.
#[derive(Clone, Copy)]
pub enum Place {
    /// After so many children.
    Front(usize),
    /// Before so many children.
    Back(usize),
    /// A token after so many tokens.
    Leading(u32),
    /// Before so many tokens.
    Trailing(u32),
    /// Wherever this symbol or tier stands.
    Only(u16),
    /// Where the alternative's pattern has the field.
    Matched,
    /// The node is a token, and its own field.
    Itself,
}

/// Builds the value of a rule's node, as a boxed `Option`.
pub type Erased = fn(&mut Builder<'_>, u32) -> Box<dyn Any>;

/// An element that is left out of a list.
pub struct Gap {
    pub field: u16,
    /// How many children of that field come before it.
    pub index: usize,
}

/// A node whose fields are being built.
pub struct Frame {
    node: u32,
    /// Its part of [`Builder::matched`].
    matched: Range<usize>,
    /// Where its part of [`Builder::gaps`] begins.
    pub(super) gaps: usize,
}

pub type Payloads<'p> = &'p mut dyn FnMut(Range<usize>) -> Option<Payload>;

pub struct Builder<'b> {
    store: &'b Store,
    records: &'b [Record],
    alternative_rules: &'b [u16],
    is_whole: bool,
    pub(super) text: &'b str,
    description: &'static Description,
    /// What the user's functions for tokens get.
    pub(super) context: &'b mut dyn Any,
    /// Takes the value that the user's lexer has for the token with a span.
    pub(super) payloads: Option<Payloads<'b>>,
    /// Whether the token at a record is broken, as a string with no end is.
    is_broken: &'b dyn Fn(u32) -> bool,
    /// The children that open fields have yet to build, the next one last.
    selected: Vec<u32>,
    /// The children of open nodes, each with the field that the pattern gives it.
    matched: Vec<(u32, u16)>,
    matcher: FieldMatcher,
    pub(super) gaps: Vec<Gap>,
    /// How many rules are around the present node.
    pub(super) depth: usize,
    max_depth: usize,
    stack: StackGauge,
    /// While a subtree is built from its leaves up: the values of its nodes so far, in order.
    ready: Option<Vec<(u32, Box<dyn Any>)>>,
    /// In no order.
    pub(super) errors: Vec<Draft>,
}

impl<'b> Builder<'b> {
    pub(super) fn new(
        store: &'b Store,
        text: &'b str,
        description: &'static Description,
        context: &'b mut dyn Any,
        is_broken: &'b dyn Fn(u32) -> bool,
        max_depth: usize,
    ) -> Self {
        Self {
            store,
            records: &store.records,
            alternative_rules: store.tables.alternative_rules,
            is_whole: store.is_whole,
            text,
            description,
            context,
            payloads: None,
            is_broken,
            selected: Vec::new(),
            matched: Vec::new(),
            matcher: FieldMatcher::default(),
            gaps: Vec::new(),
            depth: 0,
            max_depth,
            stack: StackGauge::new(),
            ready: None,
            errors: Vec::new(),
        }
    }

    #[inline(always)]
    fn record(&self, node: u32) -> Record {
        self.records[node as usize]
    }

    /// A token's number, or `INNER` plus an alternative's. What is missing has neither.
    #[inline(always)]
    pub fn tag(&self, node: u32) -> u16 {
        self.record(node).tag()
    }

    #[inline(always)]
    pub fn symbol(&self, node: u32) -> u16 {
        let record = self.record(node);
        let Some(alternative) = record.tag().checked_sub(INNER) else {
            return record.tag() & !MISSING;
        };
        match self.alternative_rules.get(usize::from(alternative)) {
            Some(rule) => RULE + rule,
            None if record.tag() == MISSING_RULE => RULE + record.detail(),
            None => FAULT,
        }
    }

    #[inline(always)]
    pub fn span(&self, node: u32) -> Range<usize> {
        let short = self.record(node).short_span();
        short.unwrap_or_else(|| self.store.span(node))
    }

    /// The same, for a node that is likely to begin and end with a token.
    #[inline(always)]
    pub fn span_of_rule(&self, node: u32) -> Range<usize> {
        let first = self.record(node).first(node);
        let ends = [first, node.saturating_sub(1).max(first)];
        match ends.map(|end| self.record(end).short_span()) {
            [Some(first), Some(last)] => first.start..last.end,
            _ => self.store.span(node),
        }
    }

    /// Whether the input really has `token` at `node`, and all of it.
    #[inline(always)]
    pub(super) fn has_token(&self, node: u32, token: u16) -> bool {
        self.tag(node) == token && (self.is_whole || !(self.is_broken)(node))
    }

    /// The children that are no error nodes, last first.
    #[inline(always)]
    pub(super) fn backwards(&self, node: u32) -> impl Iterator<Item = u32> + use<'b> {
        let (records, is_whole) = (self.records, self.is_whole);
        let (first, mut end) = (records[node as usize].first(node), node);
        core::iter::from_fn(move || {
            while end > first {
                let (child, record) = (end - 1, records[end as usize - 1]);
                end = record.first(child);
                if is_whole || !record.is_error() {
                    return Some(child);
                }
            }
            None
        })
    }

    /// The root is a node even where its rule collapses. This is what it would have collapsed to.
    pub(super) fn collapsed(&self, node: u32) -> u32 {
        let mut children = self.backwards(node);
        let is_root = node as usize + 1 == self.records.len();
        match (children.next(), children.next()) {
            (Some(only), None) if is_root => only,
            _ => node,
        }
    }

    #[inline(always)]
    pub fn open(&mut self, node: u32, needs_pattern: bool) -> Frame {
        let start = self.matched.len();
        if needs_pattern {
            self.match_fields(node);
        }
        Frame {
            node,
            matched: start..self.matched.len(),
            gaps: self.gaps.len(),
        }
    }

    #[inline(always)]
    pub fn close(&mut self, frame: Frame) {
        self.matched.truncate(frame.matched.start);
        self.gaps.truncate(frame.gaps);
    }

    fn match_fields(&mut self, node: u32) {
        let start = self.matched.len();
        for child in self.backwards(node) {
            self.matched.push((child, self.symbol(child)));
        }
        let (children, description) = (&mut self.matched[start..], self.description);
        children.reverse();
        let pattern = description.matching_pattern(self.records[node as usize].tag() - INNER);
        let fits = |child: usize, wanted| description.fits(children[child].1, wanted, false);
        self.matcher.run_with(pattern, children.len(), fits);
        for (child, &field) in children.iter_mut().zip(&self.matcher.fields) {
            child.1 = field;
        }
    }

    /// The child of a field that has at most one.
    #[inline(always)]
    pub(super) fn find(&self, frame: &Frame, field: u16, place: Place) -> Option<u32> {
        let node = frame.node;
        match place {
            Place::Leading(before) if self.is_whole => Some(self.record(node).place() + before),
            Place::Trailing(after) if self.is_whole => Some(node - 1 - after),
            Place::Leading(before) => self.nth_child(node, before as usize),
            Place::Front(before) => self.nth_child(node, before),
            Place::Trailing(after) => self.backwards(node).nth(after as usize),
            Place::Back(after) => self.backwards(node).nth(after),
            Place::Only(wanted) => (self.backwards(node))
                .find(|&child| self.description.fits(self.symbol(child), wanted, false)),
            Place::Matched => {
                let mut children = self.matched[frame.matched.clone()].iter();
                children.find(|child| child.1 == field).map(|child| child.0)
            }
            Place::Itself => Some(node),
        }
    }

    fn nth_child(&self, node: u32, before: usize) -> Option<u32> {
        let after = self.backwards(node).count().checked_sub(before + 1)?;
        self.backwards(node).nth(after)
    }

    /// Finds the children of a list's field for [`next`](Self::next), and returns how many there are.
    #[inline(always)]
    pub(super) fn select(&mut self, frame: &Frame, field: u16, place: Place) -> usize {
        let start = self.selected.len();
        if let Place::Only(wanted) = place {
            for child in self.backwards(frame.node) {
                if self.description.fits(self.symbol(child), wanted, false) {
                    self.selected.push(child);
                }
            }
        } else {
            let children = self.matched[frame.matched.clone()].iter().rev();
            (self.selected).extend(
                children
                    .filter(|child| child.1 == field)
                    .map(|child| child.0),
            );
        }
        self.selected.len() - start
    }

    /// The same for the elements of a rule that is a list, which may be within further such rules.
    pub(super) fn select_elements(&mut self, node: u32, element: u16) -> usize {
        let (start, mut end) = (self.selected.len(), node);
        let first = self.record(node).first(node);
        while end > first {
            let child = end - 1;
            let record = self.record(child);
            if record.is_error() {
                end = record.first(child);
            } else if self.description.fits(self.symbol(child), element, false) {
                self.selected.push(child);
                end = record.first(child);
            } else {
                // A separator, or a part of the list, whose children come next.
                end = child;
            }
        }
        self.selected.len() - start
    }

    #[inline(always)]
    pub(super) fn next(&mut self) -> u32 {
        self.selected.pop().unwrap_or_default()
    }

    /// The value of a rule's node, which `make` builds one level further down.
    #[inline(always)]
    pub fn nested<T: Any>(
        &mut self,
        node: u32,
        make: fn(&mut Self, u32) -> Option<T>,
    ) -> Option<T> {
        if self.depth >= self.max_depth || self.stack.is_spent() {
            // In a box, so that on the usual path the value need not pass through memory.
            return self.nested_deeply(node, make).map(|value| *value);
        }
        self.depth += 1;
        let value = make(self, node);
        self.depth -= 1;
        value
    }

    #[cold]
    #[inline(never)]
    fn nested_deeply<T: Any>(
        &mut self,
        node: u32,
        make: fn(&mut Self, u32) -> Option<T>,
    ) -> Option<Box<T>> {
        if let Some(value) = self.made_earlier(node).and_then(<dyn Any>::downcast_mut) {
            return Option::take(value).map(Box::new);
        }
        let outer = self.prepare(node)?;
        self.depth += 1;
        let value = make(self, node);
        self.depth -= 1;
        if let Some(stack) = outer {
            (self.stack, self.ready) = (stack, None);
        }
        value.map(Box::new)
    }

    fn made_earlier(&mut self, node: u32) -> Option<&mut dyn Any> {
        let ready = self.ready.as_mut()?;
        let index = ready.binary_search_by_key(&node, |entry| entry.0).ok()?;
        Some(&mut *ready[index].1)
    }

    /// Sees to it that building `top` recurses no further. It gives `None` if `top` is too deep, and
    /// else the gauge to put back afterwards, if it has taken that away.
    fn prepare(&mut self, top: u32) -> Option<Option<StackGauge>> {
        if !self.record(top).is_inner() {
            return Some(None);
        } else if self.depth >= self.max_depth {
            let draft = Draft::too_high_to_own(self.span(top), self.max_depth);
            self.errors.push(draft);
            return None;
        } else if self.ready.is_some() {
            return Some(None);
        }
        let (stack, depth) = (self.stack, self.depth);
        (self.stack, self.ready) = (StackGauge::SPENT, Some(Vec::new()));
        for (node, depth, build) in self.descendants(top).into_iter().rev() {
            self.depth = depth;
            let value = build(self, node);
            self.ready.get_or_insert_default().push((node, value));
        }
        self.depth = depth;
        Some(Some(stack))
    }

    /// The rules below `top` that are within the limit, last first, each with the depth around it.
    fn descendants(&self, top: u32) -> Vec<(u32, usize, Erased)> {
        // The first record of each rule that is around the present one.
        let (mut found, mut around) = (Vec::new(), alloc::vec![self.record(top).place()]);
        let mut node = top;
        while node > around[0] {
            node -= 1;
            while around.pop_if(|first| *first > node).is_some() {}
            let (record, depth) = (self.record(node), self.depth + around.len());
            let rule = self.symbol(node).checked_sub(RULE);
            match rule.and_then(|rule| self.description.builders[usize::from(rule)]) {
                Some(_) if depth >= self.max_depth => node = record.first(node),
                Some(build) => {
                    found.push((node, depth, build));
                    around.push(record.first(node));
                }
                None => {}
            }
        }
        found
    }
}
