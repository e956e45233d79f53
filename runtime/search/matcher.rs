//! Walks a pattern's lattice along an outline, from each leaf in turn.
//!
//! The search backtracks on a stack of its own. It enters a state after a run only once for each
//! leaf, so `f($$$, $$$, $$$)` is not exponential.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::lattice::{Edge, Element, Lattice, NameId, StateId};
use super::outline::{GroupId, Outline};
use super::vocabulary::Role;

pub type Filter = (NameId, Box<dyn Fn(&[u8]) -> bool + Send + Sync>);

#[derive(Clone)]
pub struct Binding {
    pub name: Option<NameId>,
    pub leaves: Range<u32>,
    pub is_run: bool,
}

pub struct Found {
    /// That of the pattern.
    pub source: Arc<str>,
    pub leaves: Range<u32>,
    /// Whether its last leaf is a `;` that the pattern leaves out.
    pub has_extra_semicolon: bool,
    /// One for each hole, in order.
    pub bindings: Vec<Binding>,
}

impl Found {
    pub fn binding(&self, name: NameId) -> Option<&Binding> {
        self.bindings.iter().find(|it| it.name == Some(name))
    }

    pub fn leaves_of(&self, name: NameId) -> Option<&Range<u32>> {
        Some(&self.binding(name)?.leaves)
    }
}

/// What a thread has just passed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Passed {
    Nothing,
    Token,
    Node,
    Run,
    EmptyRun,
    /// A `,` of the pattern that the input lacks. Only an empty run may follow.
    AbsentComma,
    /// A `;` of the pattern, where the input has an inserted one or a line end.
    AbsentSemicolon,
}

#[derive(Clone, Copy)]
struct Thread {
    state: StateId,
    at: u32,
    passed: Passed,
    /// Its last binding in `Matcher::bindings`.
    last: Option<u32>,
}

pub struct Matcher<'a> {
    lattice: &'a Lattice,
    filters: &'a [Filter],
    outline: &'a Outline<'a>,
    /// The leaf at which the threads began.
    start: u32,
    threads: Vec<Thread>,
    /// Each with the one before it in its thread.
    bindings: Vec<(Binding, Option<u32>)>,
    /// The threads after a run, each with what its repeated names stand for.
    entered: BTreeSet<(StateId, u32, Passed, Vec<[u32; 2]>)>,
    /// The matches from `start`, each with whether it is only items of a list.
    found: Vec<(Found, bool)>,
}

impl<'a> Matcher<'a> {
    pub fn new(lattice: &'a Lattice, filters: &'a [Filter], outline: &'a Outline<'a>) -> Self {
        Self {
            lattice,
            filters,
            outline,
            start: 0,
            threads: Vec::new(),
            bindings: Vec::new(),
            entered: BTreeSet::new(),
            found: Vec::new(),
        }
    }

    pub fn find_all(mut self) -> Vec<Found> {
        let (mut all, first) = (Vec::new(), &self.lattice.state(Lattice::START).edges);
        for start in 0..self.outline.end() {
            if !first.iter().any(|edge| self.may_take(edge, start)) {
                continue;
            }
            self.start = start;
            self.threads.push(Thread {
                state: Lattice::START,
                at: start,
                passed: Passed::Nothing,
                last: None,
            });
            while let Some(thread) = self.threads.pop() {
                self.step(thread);
            }
            self.bindings.clear();
            self.entered.clear();
            // The sort is stable, so the preferred way to match the same leaves stays.
            self.found
                .sort_by_key(|(found, _)| Reverse(found.leaves.end));
            self.found.dedup_by_key(|(found, _)| found.leaves.end);
            // `a; $$$` matches the rest of its list once, and not each beginning of that.
            let is_open_ended = self.lattice.marked.holes.last().is_some_and(|hole| {
                hole.is_run && self.lattice.marked.text[hole.span.end..].trim().is_empty()
            });
            for (number, (found, is_items)) in self.found.drain(..).enumerate() {
                if number == 0 || !(is_items && is_open_ended) {
                    all.push(found);
                }
            }
        }
        all
    }

    #[inline]
    fn may_take(&self, edge: &Edge, at: u32) -> bool {
        match edge.element {
            Element::Token(token, _) => {
                let text = &self.lattice.marked.text.as_bytes()[edge.span.clone()];
                at < self.outline.end() && self.outline.is_token(at, token, text)
            }
            Element::Node(_) | Element::Run(_) => true,
        }
    }

    /// Pushes the threads that follow, the preferred last.
    fn step(&mut self, thread: Thread) {
        let (state, outline, at) = (self.lattice.state(thread.state), self.outline, thread.at);
        if state.is_final {
            self.finish(thread);
        }
        for edge in &state.edges {
            let next = |at, passed| Thread {
                state: edge.to,
                at,
                passed,
                ..thread
            };
            if thread.passed != Passed::AbsentComma {
                if self.may_leave_out(edge, thread) {
                    self.threads.push(Thread {
                        at: at + 1,
                        ..thread
                    });
                }
                if let Some(passed) = self.may_be_absent(edge, thread) {
                    self.threads.push(next(at, passed));
                }
            }
            let may_begin = at < outline.end()
                && thread.passed != Passed::AbsentComma
                && self.fits_layout(edge, thread);
            match edge.element {
                Element::Token(..) if may_begin && self.may_take(edge, at) => {
                    self.threads.push(next(at + 1, Passed::Token));
                }
                Element::Node(name) if may_begin => {
                    for id in outline.groups_from(at) {
                        let after = next(outline.group(id).leaves.end, Passed::Node);
                        if self.may_go_on(after) && self.is_one_node(id, edge, thread) {
                            self.bind(name, at, after);
                        }
                    }
                }
                Element::Run(name) => self.take_runs(name, edge, thread, may_begin),
                _ => {}
            }
        }
    }

    /// A quick test that spares most threads after a hole.
    fn may_go_on(&self, thread: Thread) -> bool {
        let state = self.lattice.state(thread.state);
        let is_optional =
            |edge: &Edge| matches!(edge.element, Element::Token(_, role) if role.is_separator());
        state.is_final
            || self.outline.leaf(thread.at).role.is_separator()
            || (state.edges.iter()).any(|edge| self.may_take(edge, thread.at) || is_optional(edge))
    }

    /// Whether the input has a `;` or a trailing `,` here that the pattern need not have.
    fn may_leave_out(&self, edge: &Edge, thread: Thread) -> bool {
        let (outline, at) = (self.outline, thread.at);
        let closes = matches!(edge.element, Element::Token(_, Role::Closer));
        let before = outline.role_before(at);
        if at == self.start || before == Role::Opener || before.is_separator() {
            return false;
        }
        match outline.leaf(at).role {
            Role::Semicolon => closes || edge.begins_line,
            Role::Comma => closes && self.is_idle_comma(at),
            _ => false,
        }
    }

    /// Whether the comma at `at`, before a closing bracket, means nothing. Those of `(x,)` and `a[x,]` make tuples.
    fn is_idle_comma(&self, at: u32) -> bool {
        let outline = self.outline;
        let (mut nesting, mut opener) = (0, at);
        while nesting <= 0 && opener > self.start {
            opener -= 1;
            nesting += outline.leaf(opener).role.nesting();
            if nesting == 0 && outline.leaf(opener).role == Role::Comma {
                return true;
            }
        }
        let follows_operand = outline.leaf(opener).break_before.is_none()
            && match outline.role_before(opener) {
                Role::Keyword => outline.is_operand_word(opener - 1),
                role => matches!(role, Role::Named | Role::Closer),
            };
        match outline.text(opener) {
            b"(" => follows_operand,
            b"[" => !follows_operand,
            _ => true,
        }
    }

    /// Whether the input may lack this `;` or `,` of the pattern.
    fn may_be_absent(&self, edge: &Edge, thread: Thread) -> Option<Passed> {
        let is_run = |edge: &Edge| matches!(edge.element, Element::Run(_));
        let (leaf, before) = (
            self.outline.leaf(thread.at),
            self.outline.role_before(thread.at),
        );
        match edge.element {
            _ if thread.at == self.start => None,
            Element::Token(_, Role::Semicolon) if leaf.break_before.is_some() => {
                (thread.passed != Passed::AbsentSemicolon).then_some(Passed::AbsentSemicolon)
            }
            // An empty run takes one comma beside it along: `f($$$, x, $$$)` matches `f(x)`.
            Element::Token(_, Role::Comma) => match thread.passed {
                Passed::EmptyRun
                    if matches!(before, Role::Opener | Role::Comma | Role::Keyword) =>
                {
                    Some(Passed::Token)
                }
                _ => (self.lattice.state(edge.to).edges.iter().any(is_run))
                    .then_some(Passed::AbsentComma),
            },
            _ => None,
        }
    }

    /// Whether a statement may end before this element, if one does in the input. `return $A` must
    /// not take the next line's statement, and a line must be in the block that the pattern shows.
    fn fits_layout(&self, edge: &Edge, thread: Thread) -> bool {
        let (outline, at) = (self.outline, thread.at);
        let leaf = outline.leaf(at);
        if leaf.break_before.is_none() || at == self.start {
            return true;
        } else if let Some(depth) = edge.depth {
            return leaf.depth == outline.leaf(self.start).depth + depth;
        }
        let follows_hole = matches!(thread.passed, Passed::Node | Passed::Run | Passed::EmptyRun);
        let is_word_or_hole =
            !matches!(edge.element, Element::Token(_, role) if role != Role::Keyword);
        edge.begins_line
            || leaf.depth > outline.leaf(at - 1).depth
            || matches!(thread.passed, Passed::AbsentSemicolon | Passed::Run)
            || (follows_hole && is_word_or_hole)
            || leaf.role == Role::Closer
            || outline.role_before(at) == Role::Semicolon
            || outline.text(at - 1) == b"}"
    }

    /// Whether `$A` may take this group. It takes no keyword or operator that introduces a node, or
    /// `$F($A)` would match `not (x)`.
    fn is_one_node(&self, id: GroupId, edge: &Edge, thread: Thread) -> bool {
        let (outline, group) = (self.outline, self.outline.group(id));
        if group.first_child.is_some() {
            return !outline.is_list(id);
        }
        let leaf = outline.leaf(thread.at);
        let introduces = leaf.outermost != id;
        match outline.bare_role(id) {
            // Under `%collapse` no node is left around `None`. A word before a dot is an operand too.
            Some(Role::Keyword | Role::Operator) => {
                outline.is_operand_word(thread.at)
                    || (!introduces && thread.passed != Passed::Nothing)
                    || outline.text(group.leaves.end) == b"."
            }
            Some(role) => role == Role::Named,
            None => {
                let rule = outline.rule(group.outer);
                !rule.is_some_and(|rule| introduces && outline.vocabulary.lists_operators(rule))
                    || (thread.passed == Passed::Nothing && self.lattice.state(edge.to).is_final)
            }
        }
    }

    fn take_runs(&mut self, name: Option<NameId>, edge: &Edge, thread: Thread, may_begin: bool) {
        let (outline, at) = (self.outline, thread.at);
        let leads = thread.passed == Passed::Nothing;
        // Within a list, a leading run can only be the head of one item, such as its modifiers.
        let limit = match leads && self.is_within_list(at) {
            true => outline.group(outline.leaf(at).outermost).leaves.end,
            false => outline.end(),
        };
        let mut ends = Vec::new();
        // On a line of its own, a run does not go on with the `foo()` of the line before as `foo().bar()`.
        let goes_on = edge.begins_line
            && outline.leaf(at).break_before.is_none()
            && matches!(outline.role_before(at), Role::Named | Role::Closer)
            && !outline.is_between_items(at);
        if may_begin && !goes_on {
            outline.runs_from(at, limit, |end, owner| {
                if leads || !self.splits_item(at..end, owner) {
                    ends.push(end);
                }
            });
            ends.dedup();
        }
        // The pattern may leave out a `;`, but that of a run's last statement belongs to the run.
        let is_semicolon = |next: &Edge| matches!(next.element, Element::Token(_, Role::Semicolon));
        if !self.lattice.state(edge.to).edges.iter().any(is_semicolon) {
            ends.retain(|&end| {
                let next = outline.leaf(end);
                let statement = || Some(&outline.group(outline.group(next.own).parent?).leaves);
                next.role != Role::Semicolon
                    || !statement().is_some_and(|it| it.start >= at && it.end == end + 1)
            });
        }
        for end in ends.into_iter().rev().chain([at]) {
            let passed = if end == at {
                Passed::EmptyRun
            } else {
                Passed::Run
            };
            let after = Thread {
                state: edge.to,
                at: end,
                passed,
                ..thread
            };
            if self.may_go_on(after) {
                self.bind(name, at, after);
            }
        }
    }

    /// Whether an item of a list begins at `at`, and not its first.
    fn is_within_list(&self, at: u32) -> bool {
        let outline = self.outline;
        outline.is_between_items(at) && outline.leaf(at).depth <= outline.leaf(at - 1).depth
    }

    /// Whether a run is only the head of a node, so that the pattern would go on in the middle of
    /// that. `{ $$$ f(); }` must not match `{ if (x) f(); }`, but `($$$ && y)` matches `(x && y)`.
    fn splits_item(&self, run: Range<u32>, owner: GroupId) -> bool {
        let (outline, owner) = (self.outline, &self.outline.group(owner).leaves);
        let next = || outline.bare_role(outline.leaf(run.end).outermost);
        owner.start == run.start
            && run.end < owner.end
            && !matches!(next(), Some(Role::Operator | Role::Keyword))
            && !outline.is_between_items(run.end)
    }

    fn bindings_of(&self, thread: Thread) -> impl Iterator<Item = &Binding> {
        let entry = |index: u32| &self.bindings[index as usize];
        let entries = core::iter::successors(thread.last.map(entry), move |it| it.1.map(entry));
        entries.map(|(binding, _)| binding)
    }

    /// Goes on as `after`, whose hole has taken the leaves from `start`, if the hole may have those.
    fn bind(&mut self, name: Option<NameId>, start: u32, mut after: Thread) {
        let (leaves, is_run) = (start..after.at, after.passed != Passed::Node);
        let earlier = name.and_then(|_| self.bindings_of(after).find(|it| it.name == name));
        let text = || &self.outline.input[self.outline.bytes_of(&leaves)];
        if earlier.is_some_and(|earlier| !self.outline.have_same_tokens(&earlier.leaves, &leaves))
            || self
                .filters
                .iter()
                .any(|(own, test)| Some(*own) == name && !test(text()))
        {
            return;
        }
        self.bindings.push((
            Binding {
                name,
                leaves,
                is_run,
            },
            after.last,
        ));
        after.last = Some(self.bindings.len() as u32 - 1);
        if is_run {
            let is_repeated = |it: &&Binding| {
                it.name
                    .is_some_and(|id| self.lattice.is_repeated[id.0 as usize])
            };
            let repeated = self.bindings_of(after).filter(is_repeated);
            let repeated = repeated
                .map(|it| [it.leaves.start, it.leaves.end])
                .collect();
            if !self
                .entered
                .insert((after.state, after.at, after.passed, repeated))
            {
                self.bindings.pop();
                return;
            }
        }
        self.threads.push(after);
    }

    fn finish(&mut self, thread: Thread) {
        let (outline, mut leaves) = (self.outline, self.start..thread.at);
        if leaves.is_empty() {
            return;
        }
        let (group, next) = (outline.group_of(&leaves), outline.leaf(leaves.end));
        let longer = leaves.start..leaves.end + 1;
        let mut is_items = false;
        if let Some(id) = group {
            // `f();` matches the statement `f()`, but not the call that ends `x = f()`.
            let has_its_end = next
                .break_before
                .is_some_and(|it| it < outline.group(id).outer);
            if thread.passed == Passed::AbsentSemicolon
                && !has_its_end
                && !outline.is_between_items(leaves.start)
            {
                return;
            }
        } else if next.role == Role::Semicolon
            && outline.role_before(leaves.end) != Role::Semicolon
            && (outline.group_of(&longer).is_some()
                || (!outline.are_items(&leaves) && outline.are_items(&longer)))
        {
            is_items = outline.group_of(&longer).is_none();
            leaves = longer;
        } else if outline.are_items(&leaves) {
            is_items = true;
        } else if !outline.is_node_without_heading(&leaves) {
            return;
        }
        let mut bindings = Vec::from_iter(self.bindings_of(thread).cloned());
        bindings.reverse();
        // A leading run takes all items before the rest of the pattern, and not each end of those.
        let leads = |it: &Binding| it.is_run && it.leaves.start == leaves.start;
        if is_items && bindings.first().is_some_and(leads) && self.is_within_list(leaves.start) {
            return;
        }
        let found = Found {
            source: self.lattice.source.clone(),
            has_extra_semicolon: leaves.end > thread.at,
            leaves,
            bindings,
        };
        self.found.push((found, is_items));
    }
}
