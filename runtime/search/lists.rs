//! Which groups are lists, and which runs of leaves are siblings.
//!
//! Grammars write a list in many ways: flat in its parent, as a node of its own, or as a rule that
//! recurses to the left or the right. A pattern must not tell them apart. So a group that only
//! continues its parent's list is *spliced*: its children count as children of the parent, and the
//! nearest group above that is not spliced is their *owner*.

use alloc::vec::Vec;
use core::ops::Range;

use super::outline::{GroupId, Outline};
use super::vocabulary::Role;
use crate::tables::MISSING_RULE;

impl Outline<'_> {
    /// Whether one item of a list could end before the leaf `at`, and the next begin there.
    pub fn is_between_items(&self, at: u32) -> bool {
        if at == 0 || at == self.end() {
            return false;
        }
        let (leaf, before) = (self.leaf(at), self.role_before(at));
        let Some(parent) = self.group(leaf.outermost).parent else {
            return false;
        };
        let begins_item = matches!(leaf.role, Role::Named | Role::Keyword);
        let follows_block = self.text(at - 1) == b"}" && before == Role::Closer && begins_item;
        let is_parted = leaf.break_before.is_some() || before.is_separator();
        if is_parted || follows_block || leaf.role.is_separator() {
            return true;
        }
        // Without separators, only two of a kind or a rule that may be empty show a list.
        let upwards =
            core::iter::successors(Some(self.leaf(at - 1).own), |&id| self.group(id).parent);
        let previous = upwards
            .take_while(|&id| id != parent)
            .last()
            .expect("it is in the parent");
        let neighbours = [previous, leaf.outermost];
        let [left, right] = neighbours.map(|id| self.rule(self.group(id).outer));
        let is_same = left == right && (left.is_some() || self.leaf(at - 1).token == leaf.token);
        let may_be_empty = |rule| self.store.tables.completions[usize::from(rule)] < MISSING_RULE;
        neighbours.into_iter().all(|id| self.is_item(id))
            && (is_same
                || self
                    .rule(self.group(parent).inner)
                    .is_some_and(may_be_empty))
    }

    /// Whether the group is several items, which no `$A` may take.
    pub fn is_list(&self, id: GroupId) -> bool {
        let (group, children) = (self.group(id), self.children(id));
        let (mut items, mut has_comma, mut is_parted) = (0, false, true);
        for (number, child) in children.clone().enumerate() {
            match self.bare_role(child) {
                Some(Role::Keyword | Role::Opener | Role::Closer) => return false,
                Some(Role::Comma) => has_comma = true,
                Some(Role::Semicolon) => {}
                _ => items += 1,
            }
            let start = self.group(child).leaves.start;
            is_parted = is_parted && (number == 0 || self.is_between_items(start));
        }
        let Some(rule) = self
            .rule(group.inner)
            .filter(|_| items > 1 && (has_comma || is_parted))
        else {
            return false;
        };
        // A tuple without brackets is one alternative among other expressions, and so is a block
        // among other bodies. The rule of a list has only the one, unless it recurses.
        let rules = self.store.tables.alternative_rules;
        let is_only_alternative =
            rules.get(rules.partition_point(|&it| it < rule) + 1) != Some(&rule);
        let is_recursive = children.clone().any(|child| self.is_spliced(child));
        let is_enclosed = matches!(
            self.role_before(group.leaves.start),
            Role::Opener | Role::Comma
        );
        is_only_alternative || is_recursive || is_enclosed
    }

    /// Whether the group is statements with only their indentation around them.
    pub fn is_block(&self, id: GroupId) -> bool {
        let begins_line = |it| {
            self.leaf(self.group(it).leaves.start)
                .break_before
                .is_some()
        };
        self.group(id).first_child.is_some()
            && (self.children(id)).all(|child| begins_line(child) && self.is_item(child))
    }

    fn is_spliced(&self, id: GroupId) -> bool {
        let group = self.group(id);
        let (Some(first), Some(parent)) = (group.first_child, group.parent) else {
            return false;
        };
        let (own, around) = (&group.leaves, &self.group(parent).leaves);
        let rule = self.rule(group.outer);
        let continues =
            |at| rule == self.rule(self.group(parent).inner) && self.is_between_items(at);
        // The tail of a list in LL(1) form, as `rest` in `args ::= expr rest`, may be another rule.
        let is_tail = self.bare_role(first).is_some_and(Role::is_separator);
        match (own.start == around.start, own.end == around.end) {
            // The `b;` in `if (x) a; else b;` may be of its parent's rule, but continues no list.
            (true, _) => continues(own.end) && self.has_no_keyword(parent),
            (_, true) => (is_tail || continues(own.start)) && self.has_no_keyword(parent),
            _ => false,
        }
    }

    fn has_no_keyword(&self, id: GroupId) -> bool {
        let mut children = self.children(id);
        children.all(|child| self.bare_role(child) != Some(Role::Keyword))
    }

    /// The group itself, or for one that is spliced the list that it is a part of.
    fn owner(&self, id: GroupId) -> GroupId {
        let owners = self.owners.get_or_init(|| {
            let mut owners = Vec::from_iter((0..self.groups.len() as u32).map(GroupId));
            for (index, group) in self.groups.iter().enumerate().rev() {
                if let Some(parent) = group.parent.filter(|_| self.is_spliced(owners[index])) {
                    owners[index] = owners[parent.0 as usize];
                }
            }
            owners
        });
        owners[id.0 as usize]
    }

    /// The child of an owner that begins at the leaf `at`, which is not the owner's first.
    fn item_at(&self, at: u32) -> GroupId {
        let mut id = self.leaf(at).outermost;
        while let Some(first) = self.group(id).first_child.filter(|_| self.owner(id) != id) {
            id = first;
        }
        id
    }

    /// Calls `visit` with the end and the owner of each run of siblings from the leaf `start` in
    /// which brackets balance, up to `limit`. The ends rise. The root counts as its own owner.
    pub fn runs_from(&self, start: u32, limit: u32, mut visit: impl FnMut(u32, GroupId)) {
        let within = self
            .groups_from(start)
            .take_while(|&id| self.group(id).leaves.end <= limit);
        for first in within.filter(|&id| self.owner(id) == id) {
            let owner = self
                .group(first)
                .parent
                .map_or(first, |parent| self.owner(parent));
            let (mut item, mut nesting) = (first, 0);
            loop {
                let end = self.group(item).leaves.end;
                nesting += self.bare_role(item).map_or(0, Role::nesting);
                if nesting < 0 || end > limit {
                    break;
                } else if nesting == 0 {
                    visit(end, owner);
                }
                if end == self.group(owner).leaves.end {
                    break;
                }
                item = self.item_at(end);
            }
        }
    }

    /// Whether `leaves` are a node or a run of siblings.
    pub fn is_run(&self, leaves: &Range<u32>) -> bool {
        let mut is_found = self.group_of(leaves).is_some();
        if !is_found {
            self.runs_from(leaves.start, leaves.end, |end, _| {
                is_found |= end == leaves.end
            });
        }
        is_found
    }

    /// Whether `leaves`, which are no node, are items of one list with what separates them.
    pub fn are_items(&self, leaves: &Range<u32>) -> bool {
        let within = self.groups_from(leaves.start);
        let within = within.take_while(|&id| self.group(id).leaves.end <= leaves.end);
        let Some(mut item) = within.last().filter(|&id| self.is_item(id)) else {
            return false;
        };
        let owner_of = |id| self.group(id).parent.map(|parent| self.owner(parent));
        let (owner, mut items) = (owner_of(item), 1);
        loop {
            let end = self.group(item).leaves.end;
            if end >= leaves.end {
                return end == leaves.end && items > 1 && self.role_before(end) != Role::Comma;
            }
            item = self.item_at(end);
            let is_separator = self.bare_role(item).is_some_and(Role::is_separator);
            if owner_of(item) != owner
                || !(is_separator || self.is_item(item))
                || !self.is_between_items(end)
            {
                return false;
            }
            items += usize::from(!is_separator);
        }
    }

    /// Whether `leaves` are a node and the separator that follows it in its parent.
    pub fn is_item_with_separator(&self, leaves: &Range<u32>) -> bool {
        self.role_before(leaves.end).is_separator()
            && self.group_of(&(leaves.start..leaves.end - 1)).is_some()
            && self.is_run(leaves)
    }

    /// Whether the next item of a list would move into the place of `leaves` if those were removed,
    /// as `g();` would into that of `f();` in `if (x) f(); g();`.
    pub fn leaves_a_vacancy(&self, leaves: &Range<u32>) -> bool {
        let parent = self.group_of(leaves).and_then(|id| self.group(id).parent);
        parent.is_some_and(|parent| self.group(parent).leaves.end == leaves.end)
            && !self.is_between_items(leaves.start)
            && self.is_between_items(leaves.end)
            && !matches!(
                self.leaf(leaves.end).role,
                Role::Comma | Role::Semicolon | Role::Closer
            )
    }

    fn is_item(&self, id: GroupId) -> bool {
        matches!(self.bare_role(id), None | Some(Role::Named))
    }

    /// Whether `leaves` are a node but for whole lines before its first keyword, as a definition is
    /// without its decorators.
    pub fn is_node_without_heading(&self, leaves: &Range<u32>) -> bool {
        let first = self.leaf(leaves.start);
        let parent = self
            .group(first.own)
            .parent
            .map(|parent| self.group(parent));
        first.break_before.is_some()
            && self.bare_role(first.own) == Some(Role::Keyword)
            && parent.is_some_and(|parent| parent.leaves.end == leaves.end)
    }
}
