//! Notes what the new stretches do to the engine, and keeps the old ones that are copied.

use super::Reuse;
use super::finder::Found;
use super::stretch::Stretch;

/// A new stretch that the builder is in, with the sizes of the tree and the stacks at its start.
pub struct Recording {
    pub found: Found,
    pub records: u32,
    pub symbols: usize,
    pub marks: usize,
    pub most_marks: usize,
    pub closes_outer: bool,
}

impl Recording {
    pub fn end(&self) -> u32 {
        self.found.to.offset
    }
}

impl Reuse<'_> {
    /// With `marks` open, the builder opens up to `more`, and perhaps `closes` a node at the top one.
    pub fn note_marks(&mut self, marks: usize, more: usize, closes: bool) {
        if let Some(innermost) = self.recordings.last_mut() {
            innermost.most_marks = innermost.most_marks.max(marks + more);
            innermost.closes_outer |= closes && innermost.marks == marks;
        }
    }

    pub fn end_recording(&mut self, is_over: impl FnOnce(&Recording) -> bool) -> Option<Recording> {
        let ended = self.recordings.pop_if(|last| is_over(last))?;
        self.note_marks(
            ended.marks,
            ended.most_marks - ended.marks,
            ended.closes_outer,
        );
        Some(ended)
    }

    /// Keeps the earlier stretch `index` and those within it, whose records now begin at `start`.
    pub fn carry_over(&mut self, index: usize, start: u32, is_at_mark: bool) {
        let all = &self.earlier.stretches.all()[index..];
        let (outer, end) = (all[0].records.clone(), all[0].to.offset());
        // A new stretch that only adds a few turns in front replaces it, or edits would pile them up.
        let is_replaced = (self.recordings.last())
            .is_some_and(|new| (new.found.nonterminal, new.end()) == (all[0].nonterminal, end));
        let within = (all.iter().skip(is_replaced.into())).take_while(|it| it.from.offset() < end);
        let is_kept = |it: &&Stretch| {
            outer.start <= it.records.start
                && it.records.end <= outer.end
                && !(is_at_mark && it.closes_outer && it.records.start == outer.start)
        };
        let moved = |record: u32| record - outer.start + start;
        self.kept.extend(within.filter(is_kept).map(|it| Stretch {
            records: moved(it.records.start)..moved(it.records.end),
            shift: 0,
            ..it.clone()
        }));
    }
}
