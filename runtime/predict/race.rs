//! One race: from a choice to the first token after which one reading is left.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::history::{EntryId, Replay};
use super::order::settle_joins;
use super::readings::{Progress, Readings, Track};
use super::same_tree::{Course, output_of};
use super::terms::Terms;
use crate::lexer::{LexState, Lexed};

#[derive(Clone)]
pub struct Ambiguity {
    pub readings: [Replay; 2],
    /// Where the race ended.
    pub end: LexState,
}

pub struct Race<'r> {
    pub terms: Terms<'r>,
    pub first: Lexed,
    /// Whether to go with a reading that got furthest, if none is left.
    pub forgives: bool,
    pub replay: Replay,
    /// The steps of all races so far.
    pub spent: u64,
    pub tokens: usize,
}

pub enum Outcome {
    Won,
    Lost,
    Tied(Box<Ambiguity>),
    OverBudget,
}

impl Race<'_> {
    /// Runs `work` on the credit for the input up to `state`. `None` says that it was not enough.
    fn pay<T>(
        &mut self,
        track: &mut Track<'_, '_>,
        state: LexState,
        work: impl FnOnce(&mut Self, &mut Track<'_, '_>) -> T,
    ) -> Option<T> {
        let credit = self
            .terms
            .credit_at(state.offset)
            .saturating_sub(self.spent);
        let granted = usize::try_from(credit).unwrap_or(usize::MAX);
        track.recognizer.budget = granted;
        let result = work(self, track);
        self.spent += (granted - track.recognizer.budget) as u64;
        (track.recognizer.budget > 0).then_some(result)
    }

    pub fn run(&mut self, track: &mut Track<'_, '_>, readings: &mut Readings) -> Outcome {
        let mut next = self.first;
        loop {
            self.tokens += 1;
            match self.pay(track, readings.state, |_, track| {
                track.tidy(readings);
                track.advance_over(readings, next)
            }) {
                None => return Outcome::OverBudget,
                Some(Progress::Stuck) if !self.forgives || self.tokens == 1 => {
                    return Outcome::Lost;
                }
                Some(Progress::Moved) if !readings.is_single(track.recognizer) => {
                    next = track.lexer.read(readings.state)
                }
                Some(_) => break,
            }
        }
        let outcome = self.pay(track, readings.state, |race, track| {
            race.choose(track, readings)
        });
        outcome.unwrap_or(Outcome::OverBudget)
    }

    fn choose(&mut self, track: &mut Track<'_, '_>, readings: &Readings) -> Outcome {
        let recognizer = &mut *track.recognizer;
        let histories = readings.histories(recognizer);
        if !recognizer.history.has_joins {
            recognizer.history.replay(histories, &[], &mut self.replay);
            return Outcome::Won;
        }
        recognizer.budget = settle_joins(
            track.tables,
            &mut recognizer.history,
            &histories,
            recognizer.budget,
        )
        .unwrap_or(0);
        let ties = recognizer
            .history
            .replay(histories.clone(), &[], &mut self.replay);
        if ties.is_empty() {
            return Outcome::Won;
        }
        let course = Course {
            first: self.first,
            end: readings.state,
        };
        let own = output_of(track, course, self.replay.clone());
        let mut is_seen = alloc::vec![false; track.recognizer.history.entries.len() + 1];
        let mut unseen = |ties: Vec<EntryId>, switched: &[EntryId]| -> Vec<Vec<EntryId>> {
            let new = ties
                .into_iter()
                .filter(|tie| !core::mem::replace(&mut is_seen[tie.index()], true));
            new.map(|tie| [switched, &[tie]].concat()).collect()
        };
        // A rival with the same tree may hide further ties, so each is followed.
        let mut pending = unseen(ties, &[]);
        while let Some(switched) = pending.pop().filter(|_| track.recognizer.budget > 0) {
            let mut rival = Replay::default();
            let ties = track
                .recognizer
                .history
                .replay(histories.clone(), &switched, &mut rival);
            if output_of(track, course, rival.clone()) != own {
                return Outcome::Tied(Box::new(Ambiguity {
                    readings: [self.replay.clone(), rival],
                    end: course.end,
                }));
            }
            pending.extend(unseen(ties, &switched));
        }
        Outcome::Won
    }
}
