//! The follower passes over the stretches that an edit has left.

use super::MAX_BACK;
use super::follower::Follower;
use super::reuse::{Pass, Reuse};

impl Follower<'_, '_> {
    /// Notes the stretches that end here, and passes those that begin here.
    pub fn pass_stretches(&mut self) {
        let Some(mut reuse) = self.builder.reuse.take() else {
            return;
        };
        while self.pass_stretch(&mut reuse).is_some() {}
        self.builder.reuse = Some(reuse);
    }

    fn pass_stretch(&mut self, reuse: &mut Reuse<'_>) -> Option<()> {
        reuse.drop_left_openings(&mut self.recognizer);
        let count = self.count;
        let is_certain = !self.recognizer.history.has_ties;
        let (mut empty, mut next) = (0, None);
        let (from, _) = self.on_track(0, |track, trail| {
            let readings = &trail[trail.len() - 1];
            // The token after a stretch has decided that its last turn is over.
            track.lexer.read(readings.state);
            reuse.finder.reach = reuse.finder.reach.max(track.lexer.reach());
            track.expansions(readings, |expansion| {
                reuse.visit(expansion, readings.state, count, is_certain);
                empty += usize::from(expansion.is_empty);
                next = Some(expansion).filter(|it| !it.is_empty);
            });
            readings.state
        });
        let (nonterminal, lexer) = (next?.nonterminal, &mut self.builder.engine.reader.lexer);
        let (index, stretch) = reuse.earlier.stretches.at(from.offset).find(|(_, it)| {
            it.nonterminal == nonterminal
                && it.to.offset() < self.limit
                && (reuse.finder.last_count).is_none_or(|last| count + it.tokens <= last)
                && lexer.is_at(from, &it.from)
        })?;
        let to = lexer.state_at(&stretch.to);
        let before = self.trail.pop_back()?;
        let mut after = before.clone();
        self.trail.clear();
        self.on_track(0, |track, _| track.drop_empty(&mut after, empty));
        after.move_to(to);
        self.trail.push_back(after);
        self.count += stretch.tokens;
        reuse.passes.push_back(Pass { index, from, to });
        let finder = &mut reuse.finder;
        finder.openings.pop_if(|last| last.count == count);
        finder.reach = finder.reach.max(stretch.reach);
        finder.before_pass = Some((before, count));
        // The frames that have just ended lie above every opening that is left.
        self.recognizer.take_floor();
        Some(())
    }

    /// The recogniser is stuck. If a pass has cut its trail short, goes back to before that pass,
    /// and returns `true`.
    pub fn undo_late_pass(&mut self) -> bool {
        let Some(reuse) = &mut self.builder.reuse else {
            return false;
        };
        let late = (reuse.finder.before_pass.take()).filter(|_| self.trail.len() <= MAX_BACK);
        reuse.finder.openings.clear();
        reuse.finder.last_count = late.as_ref().map(|_| self.count - MAX_BACK);
        let Some((readings, count)) = late else {
            reuse.forget_from(self.trail[0].state.offset);
            return false;
        };
        reuse.passes.pop_back();
        (self.count, self.trail) = (count, [readings].into());
        true
    }
}
