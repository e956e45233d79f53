//! What must hold in the tree of a rewritten text, for it to mean what the template says.

use alloc::vec::Vec;
use core::ops::Range;

use super::error::RewriteError;
use super::outline::Outline;
use super::vocabulary::Role;

/// What some text must be in the new tree.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Node,
    Run,
    /// A node, or items of a list, perhaps with the `;` after it.
    Replacement,
    /// What replaces a keyword, such as `async def` for `def`.
    Words,
    /// The token after a replacement, which a comment in the template could swallow.
    Follower,
}

pub struct Claim {
    pub unit: Unit,
    pub old: Range<usize>,
    pub new: Range<usize>,
    /// Whether a line end is to end a statement before it, if that is known.
    pub follows_break: Option<bool>,
}

impl Claim {
    /// It has yet to get its place in the new text.
    pub fn new(unit: Unit, old: Range<usize>, follows_break: Option<bool>) -> Self {
        Self {
            unit,
            old,
            new: 0..0,
            follows_break,
        }
    }

    fn is_capture(&self) -> bool {
        matches!(self.unit, Unit::Node | Unit::Run)
    }

    fn holds(&self, new: &Outline<'_>) -> bool {
        let Range { start, end } = self.new;
        let (first, after) = (new.leaf_from(start), new.leaf_from(end));
        let token = new.leaf(first).start as usize..new.leaf(first).end as usize;
        let leaves = first..after;
        if self.unit == Unit::Follower {
            // It may be a match itself, whose replacement begins with a comment or a space.
            let is_in_comment = token.start > start && new.is_in_comment(start);
            return token.start >= start && !is_in_comment && self.keeps_break(new, first);
        } else if token.start < start || (new.leaf(after).start as usize) < end {
            // A template may put a capture into a string or a longer name.
            return self.is_capture() && token.start <= start && end <= token.end;
        } else if leaves.is_empty() {
            // A template may comment a capture out, but `-$A` must not make a comment of `-a`.
            let is_joined = start > 0 && !new.input[start - 1].is_ascii_whitespace();
            return !(self.is_capture() && start < end && is_joined);
        }
        let is_whole = |leaves: &Range<u32>| {
            new.group_of(leaves).is_some()
                || new.are_items(leaves)
                || new.is_node_without_heading(leaves)
        };
        self.keeps_break(new, first)
            && match self.unit {
                Unit::Node => new.group_of(&leaves).is_some(),
                Unit::Run | Unit::Words => new.is_run(&leaves),
                _ => {
                    is_whole(&leaves)
                        || (new.leaf(after).role == Role::Semicolon
                            && is_whole(&(first..after + 1)))
                        || new.is_item_with_separator(&leaves)
                }
            }
    }

    /// Where `%insert` supplies semicolons, a comment that moves can part `return` from its value,
    /// and a replacement that begins with `(` can become the arguments of the line before.
    fn keeps_break(&self, new: &Outline<'_>, at: u32) -> bool {
        let (leaf, before) = (new.leaf(at), new.role_before(at));
        let could_go_on = matches!(leaf.role, Role::Operator | Role::Opener);
        match (self.follows_break, leaf.break_before.is_some()) {
            (Some(false), true) => {
                !(could_go_on || (before == Role::Keyword && self.unit != Unit::Follower))
            }
            (Some(true), false) => !(could_go_on && matches!(before, Role::Named | Role::Closer)),
            _ => true,
        }
    }
}

pub struct Spliced {
    pub text: Vec<u8>,
    /// Inner ones first.
    pub claims: Vec<Claim>,
}

impl Spliced {
    /// Whether each capture and each replacement is one piece in `new`, the outline of `text`.
    pub fn check(&self, new: &Outline<'_>) -> Result<(), RewriteError> {
        match self.claims.iter().find(|claim| !claim.holds(new)) {
            None => Ok(()),
            Some(claim) if claim.is_capture() => {
                Err(RewriteError::CaptureRegroups(claim.old.clone()))
            }
            Some(claim) => Err(RewriteError::ReplacementRegroups(claim.old.clone())),
        }
    }

    /// The error for a mistake at `offset` of `text`.
    pub fn blame(&self, offset: usize, message: &str) -> RewriteError {
        let replacements =
            (self.claims.iter()).filter(|it| matches!(it.unit, Unit::Replacement | Unit::Words));
        let distance =
            |it: &&Claim| it.new.start.saturating_sub(offset) + offset.saturating_sub(it.new.end);
        let nearest = replacements.min_by_key(distance);
        RewriteError::Syntax(nearest.map_or(0..0, |it| it.old.clone()), message.into())
    }
}
