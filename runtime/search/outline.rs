//! A tree as a reader sees it: the tokens that are written, and the groups that they form.
//!
//! A chain of nodes with the same tokens, such as the fifteen tiers above a name in Java, is one
//! *group*. Tokens that nobody writes, such as `INDENT`, are marks on the leaf after them. A range
//! of `u32` here always counts leaves.

use alloc::vec::Vec;
use core::cell::OnceCell;
use core::ops::Range;

use super::vocabulary::{Role, Vocabulary};
use crate::lexer::Matcher;
use crate::tables::Shape;
use crate::tree::first_skipped_in;
use crate::tree::record::{INNER, MISSING};
use crate::tree::store::Store;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupId(pub u32);

pub struct Leaf {
    pub start: u32,
    pub end: u32,
    pub token: u16,
    pub role: Role,
    /// The record of the first token of the layout or `%insert` that stands directly before it.
    pub break_before: Option<u32>,
    /// How many blocks are open at it.
    pub depth: u32,
    /// The group of it alone, and the largest that begins with it.
    pub own: GroupId,
    pub outermost: GroupId,
}

pub struct Group {
    pub leaves: Range<u32>,
    /// The records at the two ends of its chain.
    pub inner: u32,
    pub outer: u32,
    pub parent: Option<GroupId>,
    pub first_child: Option<GroupId>,
}

pub struct Outline<'a> {
    pub store: &'a Store,
    pub input: &'a [u8],
    pub vocabulary: &'a Vocabulary,
    /// They end in one for the end of the input, which is in no group.
    leaves: Vec<Leaf>,
    /// Each after its children.
    pub(super) groups: Vec<Group>,
    /// See `lists.rs`.
    pub(super) owners: OnceCell<Vec<GroupId>>,
}

impl<'a> Outline<'a> {
    pub fn new(store: &'a Store, input: &'a [u8], vocabulary: &'a Vocabulary) -> Self {
        let (mut leaves, mut groups) = (Vec::<Leaf>::new(), Vec::<Group>::new());
        // The groups that have no parent yet, each with its innermost record.
        let mut roots: Vec<(GroupId, u32)> = Vec::new();
        let (mut break_before, mut depth) = (None, 0_u32);
        for (index, &record) in (0..).zip(&store.records) {
            let id = GroupId(groups.len() as u32);
            let mut group = Group {
                leaves: leaves.len() as u32..leaves.len() as u32,
                inner: index,
                outer: index,
                parent: None,
                first_child: None,
            };
            if record.is_inner() {
                let is_child = |root: &&(GroupId, u32)| root.1 >= record.place();
                let children = roots.len() - roots.iter().rev().take_while(is_child).count();
                match roots[children..] {
                    [] => continue,
                    [(only, _)] => {
                        groups[only.0 as usize].outer = index;
                        continue;
                    }
                    [(first, _), ..] => {
                        group.leaves.start = groups[first.0 as usize].leaves.start;
                        group.first_child = Some(first);
                    }
                }
                for (child, _) in roots.drain(children..) {
                    groups[child.0 as usize].parent = Some(id);
                }
                leaves[group.leaves.start as usize].outermost = id;
            } else {
                let (span, token) = (store.token_span(record), record.tag() & !MISSING);
                let role = vocabulary.role(token);
                if role.is_layout() || span.is_empty() {
                    depth = (depth + u32::from(role == Role::Indent))
                        .saturating_sub(u32::from(role == Role::Dedent));
                    if role.is_layout() || role == Role::Semicolon {
                        break_before = break_before.or(Some(index));
                    }
                    continue;
                }
                leaves.push(Leaf {
                    start: span.start as u32,
                    end: span.end as u32,
                    token,
                    role,
                    break_before: break_before.take(),
                    depth,
                    own: id,
                    outermost: id,
                });
                group.leaves.end += 1;
            }
            groups.push(group);
            roots.push((id, index));
        }
        let (end, none) = (input.len() as u32, GroupId(u32::MAX));
        leaves.push(Leaf {
            start: end,
            end,
            token: 0,
            role: Role::Break,
            break_before,
            depth,
            own: none,
            outermost: none,
        });
        Self {
            store,
            input,
            vocabulary,
            leaves,
            groups,
            owners: OnceCell::new(),
        }
    }

    /// How many leaves there are. That number is the leaf for the end of the input.
    pub fn end(&self) -> u32 {
        self.leaves.len() as u32 - 1
    }

    #[inline]
    pub fn leaf(&self, at: u32) -> &Leaf {
        &self.leaves[at as usize]
    }

    #[inline]
    pub fn group(&self, id: GroupId) -> &Group {
        &self.groups[id.0 as usize]
    }

    /// The role of the leaf before `at`.
    pub fn role_before(&self, at: u32) -> Role {
        at.checked_sub(1)
            .map_or(Role::Break, |at| self.leaf(at).role)
    }

    #[inline]
    pub fn text(&self, at: u32) -> &'a [u8] {
        let leaf = self.leaf(at);
        &self.input[leaf.start as usize..leaf.end as usize]
    }

    /// An empty range stands at the leaf after it.
    pub fn bytes_of(&self, leaves: &Range<u32>) -> Range<usize> {
        let start = self.leaf(leaves.start).start as usize;
        match leaves.is_empty() {
            true => start..start,
            false => start..self.leaf(leaves.end - 1).end as usize,
        }
    }

    /// The bytes between the leaf `at` and the one before.
    pub fn gap_before(&self, at: u32) -> Range<usize> {
        let start = at.checked_sub(1).map_or(0, |before| self.leaf(before).end);
        start as usize..self.leaf(at).start as usize
    }

    /// The first leaf that ends after `offset`.
    pub fn leaf_from(&self, offset: usize) -> u32 {
        let leaves = &self.leaves[..self.leaves.len() - 1];
        leaves.partition_point(|leaf| leaf.end as usize <= offset) as u32
    }

    /// Whether `offset`, which is in no leaf, is in skipped text that is more than white space and began before it.
    pub fn is_in_comment(&self, offset: usize) -> bool {
        let mut matcher = Matcher::new(self.store.tables.lexicon, self.input);
        let mut gap = self.gap_before(self.leaf_from(offset));
        while gap.start < offset {
            let (_, end) = first_skipped_in(&mut matcher, &gap);
            if end > offset {
                return !self.input[gap.start..offset].trim_ascii().is_empty();
            }
            gap.start = end.max(gap.start + 1);
        }
        false
    }

    /// Whether the leaf `at` is this token. A keyword that ignores case has several spellings.
    #[inline]
    pub fn is_token(&self, at: u32, token: u16, text: &[u8]) -> bool {
        self.text(at) == text
            || (self.leaf(at).token == token
                && self.store.tables.token(token).shape != Shape::Named)
    }

    pub fn have_same_tokens(&self, first: &Range<u32>, second: &Range<u32>) -> bool {
        let is_same = |(one, other)| self.is_token(one, self.leaf(other).token, self.text(other));
        first.len() == second.len() && first.clone().zip(second.clone()).all(is_same)
    }

    /// The groups that begin with the leaf `at`, the smallest first.
    #[inline]
    pub fn groups_from(&self, at: u32) -> impl Iterator<Item = GroupId> {
        let own = (at < self.end()).then(|| self.leaf(at).own);
        core::iter::successors(own, move |&id| {
            (self.group(id).parent).filter(|&parent| self.group(parent).leaves.start == at)
        })
    }

    /// The group with just these leaves. It climbs from both ends at once, so that each of the
    /// nested sums in `a + b + c + ...` is found in constant time, whichever way they lean.
    pub fn group_of(&self, leaves: &Range<u32>) -> Option<GroupId> {
        let last = leaves.clone().next_back()?;
        let (mut left, mut right) = (self.leaf(leaves.start).own, self.leaf(last).own);
        loop {
            let (from_left, from_right) = (self.group(left), self.group(right));
            if from_left.leaves == *leaves {
                return Some(left);
            } else if from_right.leaves == *leaves {
                return Some(right);
            } else if from_left.leaves.start != leaves.start || from_right.leaves.end != leaves.end
            {
                return None;
            }
            (left, right) = (from_left.parent?, from_right.parent?);
        }
    }

    pub fn children(&self, id: GroupId) -> impl Iterator<Item = GroupId> + Clone {
        let parent = self.group(id);
        core::iter::successors(parent.first_child, move |&child| {
            let next = self.group(child).leaves.end;
            (next < parent.leaves.end).then(|| self.leaf(next).outermost)
        })
    }

    /// The role of a group that is a token with no node around it.
    pub fn bare_role(&self, id: GroupId) -> Option<Role> {
        let group = self.group(id);
        (!self.store.record(group.outer).is_inner()).then(|| self.leaf(group.leaves.start).role)
    }

    /// Whether the keyword at `at` is an operand, as `None` is in `None == x` and `not` is not in `not x`.
    pub fn is_operand_word(&self, at: u32) -> bool {
        let (leaf, words) = (self.leaf(at), self.store.tables.bare_words);
        let own = self.group(leaf.own);
        let around = own.parent.map_or(own, |parent| self.group(parent));
        let alternative = self.store.record(around.inner).tag().wrapping_sub(INNER);
        own.inner != own.outer
            || (words.binary_search_by_key(&leaf.token, |it| it[0]).is_ok()
                && words.binary_search(&[leaf.token, alternative]).is_err())
    }

    /// That of a record, unless it is a token or an error.
    pub fn rule(&self, record: u32) -> Option<u16> {
        let alternative = self.store.record(record).tag().checked_sub(INNER)?;
        let rules = self.store.tables.alternative_rules;
        rules.get(usize::from(alternative)).copied()
    }

    /// The two ends of the chain of each node that makes up `leaves`.
    pub fn chains_of(&self, leaves: &Range<u32>) -> Vec<[u32; 2]> {
        let chain = |id| [self.group(id).inner, self.group(id).outer];
        if let Some(id) = self.group_of(leaves) {
            return alloc::vec![chain(id)];
        }
        let (mut chains, mut at) = (Vec::new(), leaves.start);
        while at < leaves.end {
            let within = self
                .groups_from(at)
                .take_while(|&id| self.group(id).leaves.end <= leaves.end);
            let largest = within.last().expect("a leaf is a group");
            chains.push(chain(largest));
            at = self.group(largest).leaves.end;
        }
        chains
    }
}
