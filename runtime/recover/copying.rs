//! The builder copies the stretches that were passed, and records new ones.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::builder::TreeBuilder;
use super::reuse::{Found, Pass, Recording, Reuse, Stretch};
use crate::engine::Sink;
use crate::tables::Symbol;
use crate::tree::record::{INNER, Record};
use crate::tree::store::Store;

impl TreeBuilder<'_, '_> {
    /// Before a step on the text's own tokens. Returns whether it has copied a stretch in its place.
    pub fn reuse_before_step(&mut self) -> bool {
        let Some(mut reuse) = self.reuse.take() else {
            return false;
        };
        let (marks, mut has_copied) = (self.engine.marks.len(), false);
        match self.engine.stack.last() {
            Some(Symbol::Open) => reuse.note_marks(marks, 1, false),
            Some(Symbol::Close(_)) => reuse.note_marks(marks, 0, true),
            Some(Symbol::Pop) => while reuse.end_recording(|it| it.marks >= marks).is_some() {},
            Some(&Symbol::Nonterminal(nonterminal)) => {
                self.place_deleted();
                self.finish_recordings(&mut reuse, nonterminal);
                self.begin_recordings(&mut reuse, nonterminal);
                let all = reuse.earlier.stretches.all();
                let is_due = |pass: &Pass| {
                    pass.from == self.engine.reader.state
                        && all[pass.index].nonterminal == nonterminal
                };
                if reuse.passes.front().is_some_and(is_due)
                    && let Some(pass) = reuse.passes.pop_front()
                {
                    self.copy(&mut reuse, &pass);
                    has_copied = true;
                }
            }
            _ => {}
        }
        self.reuse = Some(reuse);
        has_copied
    }

    fn begin_recordings(&mut self, reuse: &mut Reuse<'_>, nonterminal: u16) {
        if !core::mem::replace(&mut reuse.is_sorted, true) {
            (reuse.found).sort_by_key(|it| (Reverse(it.from.offset), it.to.offset));
        }
        let (state, marks) = (self.engine.reader.state, self.engine.marks.len());
        let is_reached = |it: &mut Found| {
            it.from.offset < state.offset || (it.from == state && it.nonterminal == nonterminal)
        };
        while let Some(found) = reuse.found.pop_if(is_reached) {
            // Text that was read twice may have been cut into stretches in two ways.
            let nests = (reuse.recordings.last()).is_none_or(|it| found.to.offset <= it.end());
            if found.from == state && nests {
                reuse.recordings.push(Recording {
                    found,
                    records: self.tree.mark(),
                    symbols: self.engine.stack.len() - 1,
                    marks,
                    most_marks: marks,
                    closes_outer: false,
                });
            }
        }
    }

    fn finish_recordings(&mut self, reuse: &mut Reuse<'_>, nonterminal: u16) {
        let (state, stack) = (self.engine.reader.state, &self.engine.stack);
        let markers = |it: &Recording| stack.get(it.symbols..stack.len() - 1);
        let is_complete = |it: &Recording| {
            (it.found.to, it.found.nonterminal) == (state, nonterminal)
                && markers(it).is_some_and(|left| left.iter().all(|it| it.is_marker()))
        };
        while let Some(ended) = reuse.end_recording(|it| it.end() < state.offset || is_complete(it))
        {
            let (outer, own) = self.engine.marks.split_at(ended.marks);
            // Its records would not tell the outer mark from one of its own.
            let is_unclear = ended.closes_outer && outer.last() == Some(&ended.records);
            let lexer = &self.engine.reader.lexer;
            if let (true, Some(markers), Some(from), Some(to)) = (
                is_complete(&ended) && !is_unclear,
                markers(&ended),
                lexer.bookmark(ended.found.from),
                lexer.bookmark(state),
            ) {
                reuse.kept.push(Stretch {
                    nonterminal,
                    from,
                    to,
                    reach: ended.found.reach,
                    tokens: ended.found.tokens,
                    records: ended.records..self.tree.mark(),
                    shift: 0,
                    depth: ended.most_marks - ended.marks,
                    closes_outer: ended.closes_outer,
                    markers: markers.into(),
                    marks: own.iter().map(|mark| mark - ended.records).collect(),
                });
            }
        }
    }

    /// Does all that the engine would do in an earlier stretch.
    fn copy(&mut self, reuse: &mut Reuse<'_>, pass: &Pass) {
        let (store, stretch) = (
            reuse.earlier.store,
            &reuse.earlier.stretches.all()[pass.index],
        );
        let (marks, start) = (self.engine.marks.len(), self.tree.mark());
        let outer = self.engine.marks.last().copied().unwrap_or(0);
        reuse.has_met_limit |= marks + stretch.depth > self.engine.job.max_depth;
        reuse.note_marks(marks, stretch.depth, stretch.closes_outer);
        reuse.carry_over(pass.index, start, outer == start);

        let first = stretch.records.start;
        let moved = start.wrapping_sub(first);
        self.tree.append(
            &store.records[first as usize..stretch.records.end as usize],
            |node| match node < first {
                true => outer,
                false => node.wrapping_add(moved),
            },
            stretch.shift,
            |token| store.shifted_span(token, stretch.shift),
        );
        self.copy_open_nodes(store, stretch);
        let engine = &mut self.engine;
        (engine.marks).extend(stretch.marks.iter().map(|mark| start + mark));
        engine.pop();
        engine.stack.extend_from_slice(&stretch.markers);
        engine.stack.push(Symbol::Nonterminal(stretch.nonterminal));
        engine.reader.move_to(pass.to);
    }

    /// Gives the open nodes the children that `stretch` adds, and its marks among them.
    fn copy_open_nodes(&mut self, store: &Store, stretch: &Stretch) {
        let (start, outer) = (stretch.records.start, self.top_mark());
        let (mut children, mut end) = (Vec::new(), stretch.records.end);
        while end > start {
            children.push(end - 1);
            end = store.first(end - 1).max(start);
        }
        let mut marks = stretch.marks.iter().peekable();
        for &child in children.iter().rev() {
            let first = store.first(child);
            while (marks.next_if(|&mark| start + mark <= first)).is_some() {
                self.open_marks.push(self.open.mark());
            }
            let mark = if first < start {
                outer
            } else {
                self.open.mark()
            };
            let subtree = &store.records[first.max(start) as usize..=child as usize];
            let tokens = || subtree.iter().filter(|record| !record.is_inner());
            let span_of = |token: &Record| store.shifted_span(*token, stretch.shift);
            if let Some(last) = tokens().next_back() {
                let text = tokens().map(span_of).find(|span| !span.is_empty());
                self.end = span_of(last).end;
                (self.open).token(last.tag(), text.map_or(self.end, |it| it.start), self.end);
            }
            if let Some(alternative) = store.record(child).tag().checked_sub(INNER) {
                self.open.close(alternative, mark);
            }
        }
        (self.open_marks).extend(marks.map(|_| self.open.mark()));
    }
}
