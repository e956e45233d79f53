//! What an engine calls at a crowded cell, and at a token that the lexer leaves undecided.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::base::Base;
use super::conditions::Site;
use super::guesses::{Checkpoint, Guesses, Retreat};
use super::history::Replay;
use super::looked_at::LookedAt;
use super::order::settle_joins;
use super::prune::prune_if_due;
use super::race::{Ambiguity, Outcome, Race};
use super::readings::{Contest, Readings, Track};
use super::recognizer::{Recognizer, Thread};
use super::rereading::NEVER;
use super::terms::Terms;
use super::window::LookaheadCache;
use crate::lexer::{END, LexState, Lexed, Lexeme, Lexer};
use crate::tables::{Decision, Policy, Tables, Target};

/// An engine's state where it needs help.
pub struct Situation<'s, 'a> {
    pub terms: Terms<'s>,
    pub lexer: &'s mut Lexer<'a>,
    /// Before the next token.
    pub state: LexState,
    pub next: Lexed,
    /// Brings the copy of the engine's stack up to date, with the symbol at hand on top.
    pub copy_stack: &'s dyn Fn(&mut Base),
    /// The user's hook, if the actions have one.
    pub hook: Option<&'s mut dyn FnMut(Lexeme) -> u16>,
}

/// Why a race gave no result, other than a syntax error.
#[derive(Clone)]
pub enum Halt {
    /// The replay holds one of the two readings.
    Ambiguous(Box<Ambiguity>),
    /// With the rule of the decision, if a decision began the race.
    OverBudget(Option<u16>),
    /// The parse must start again without guesses.
    CannotGuess,
}

/// What the last choice cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ChoiceCost {
    /// The tokens that were looked at, the next included; zero for a choice that was replayed.
    pub tokens: usize,
    /// The steps of its race; zero if it needed none.
    pub steps: usize,
}

#[derive(Default)]
pub struct Predictor {
    pub base: Base,
    pub replay: Replay,
    /// Whether to race every choice. An automaton assumes any context, so on wrong input it may
    /// choose a reading that fails sooner than another would.
    pub is_exact: bool,
    /// Whether the next token is a repair's, and not the text's.
    pub is_in_repair: bool,
    pub effort: ChoiceCost,
    pub halt: Option<Halt>,
    pub looked_at: LookedAt,
    pub guesses: Guesses,
    /// Whether to take the first option for a token that does not fail at once, with no race.
    pub guesses_tokens: bool,
    lookahead: LookaheadCache,
    recognizer: Recognizer,
    readings: Readings,
    taken: Vec<Thread>,
    spent: u64,
    /// The next token, while the user's hook may still change its mind about it.
    hooked: Option<(LexState, Lexed)>,
}

/// The ways into the race. Being a trait, it is linked only into programs whose grammar can race.
pub trait Racer: Contest {
    fn decide(
        &self,
        predictor: &mut Predictor,
        situation: Situation<'_, '_>,
        decision: u16,
    ) -> Option<u16>;
    fn settle(&self, predictor: &mut Predictor, situation: Situation<'_, '_>) -> Option<Lexed>;
    fn guess(
        &self,
        predictor: &mut Predictor,
        tables: &'static Tables,
        lexer: &mut Lexer<'_>,
        next: &Lexed,
        decision: u16,
    ) -> Option<u16>;
    /// Fills `replay` with the choices of the first of `readings`. No reading is valid afterwards.
    fn replay(
        &self,
        tables: &'static Tables,
        recognizer: &mut Recognizer,
        readings: &Readings,
        replay: &mut Replay,
    );
}

pub struct Races;

impl Contest for Races {
    fn prune(&self, track: &mut Track<'_, '_>, readings: &mut Readings) {
        prune_if_due(
            track.tables,
            track.base,
            track.recognizer,
            &mut readings.threads,
        );
    }

    fn tidy(&self, track: &mut Track<'_, '_>, readings: &mut Readings) {
        track.tidy(readings);
    }

    fn take_options(&self, track: &mut Track<'_, '_>, readings: &mut Readings) {
        track.take_options(readings);
    }

    fn take(
        &self,
        track: &mut Track<'_, '_>,
        readings: &Readings,
        lexed: &Lexed,
        looks_ahead: bool,
    ) {
        track.take_before(readings, lexed, None, looks_ahead);
    }
}

impl Racer for Races {
    fn decide(
        &self,
        predictor: &mut Predictor,
        situation: Situation<'_, '_>,
        decision: u16,
    ) -> Option<u16> {
        predictor.decide(situation, decision)
    }

    fn settle(&self, predictor: &mut Predictor, situation: Situation<'_, '_>) -> Option<Lexed> {
        predictor.settle(situation)
    }

    fn guess(
        &self,
        predictor: &mut Predictor,
        tables: &'static Tables,
        lexer: &mut Lexer<'_>,
        next: &Lexed,
        decision: u16,
    ) -> Option<u16> {
        predictor.guess(tables, lexer, next, decision)
    }

    fn replay(
        &self,
        tables: &'static Tables,
        recognizer: &mut Recognizer,
        readings: &Readings,
        replay: &mut Replay,
    ) {
        let histories = readings.histories(recognizer);
        if recognizer.history.has_joins {
            // Joins that the budget leaves open go to the reading that came first.
            settle_joins(
                tables,
                &mut recognizer.history,
                &histories,
                recognizer.budget,
            );
        }
        recognizer.history.replay(histories, &[], replay);
        recognizer.release();
    }
}

impl Predictor {
    /// The production for a crowded cell. `None` is a syntax error, unless `halt` is set.
    #[inline(never)]
    pub fn decide(&mut self, mut situation: Situation<'_, '_>, number: u16) -> Option<u16> {
        self.noting_reach(&mut situation, |this, situation| {
            this.choose_production(situation, number)
        })
    }

    /// Forgets the last race, and returns how far it came.
    pub fn take_reach(&mut self) -> u32 {
        self.replay.ranks.clear();
        self.replay.picks.clear();
        core::mem::take(&mut self.readings.state).offset
    }

    #[inline(always)]
    fn noting_reach<'s, 'a, T>(
        &mut self,
        situation: &mut Situation<'s, 'a>,
        choose: impl FnOnce(&mut Self, &mut Situation<'s, 'a>) -> T,
    ) -> T {
        self.looked_at.note(situation.next.lexeme.start, 0);
        situation.lexer.furthest = 0;
        let chosen = choose(self, situation);
        self.looked_at.extend_to(situation.lexer.furthest);
        chosen
    }

    #[inline(always)]
    fn choose_production(&mut self, situation: &mut Situation<'_, '_>, number: u16) -> Option<u16> {
        let decision = situation.terms.tables.decision(number);
        self.effort = ChoiceCost::default();
        if let Policy::Condition(condition) = decision.policy {
            let holds = self.test(situation, condition, decision.rule);
            return holds.then_some(decision.candidates[0]);
        }
        if self.replay.ranks.is_empty() {
            match self.look_ahead(situation, &decision) {
                Target::Production(production) => return Some(production),
                Target::Fail => return None,
                _ => self.race(situation, Some(decision.rule))?,
            }
        }
        decision
            .candidates
            .get(usize::from(self.replay.ranks.pop()?))
            .copied()
    }

    /// Whether a guard of `rule` holds.
    fn test(&mut self, situation: &mut Situation<'_, '_>, condition: u32, rule: u16) -> bool {
        let Situation {
            terms,
            lexer,
            state,
            next,
            ..
        } = situation;
        let site = Site {
            state: *state,
            lexeme: next.lexeme,
            after: (!self.is_in_repair).then_some(next.after),
        };
        let credit = terms.credit_at(state.offset).saturating_sub(self.spent);
        let granted = usize::try_from(credit).unwrap_or(usize::MAX).max(1);
        let mut budget = granted;
        let holds = (self.recognizer.conditions).holds(
            (terms.tables, terms.oracle),
            lexer,
            condition,
            site,
            &mut budget,
        );
        self.spent += (granted - budget) as u64;
        if budget == 0 {
            self.halt = Some(Halt::OverBudget(Some(rule)));
        }
        holds && budget > 0
    }

    fn look_ahead(&mut self, situation: &mut Situation<'_, '_>, decision: &Decision) -> Target {
        self.effort.tokens = 1;
        if self.is_exact {
            return Target::Race;
        }
        let tables = situation.terms.tables;
        let mut ahead = (self.lookahead).after(tables, situation.lexer, &situation.next);
        let target = ahead.decide(decision);
        self.effort.tokens = ahead.looked;
        target
    }

    /// Whether a choice at the token that begins at `start` may be guessed.
    #[inline(always)]
    pub fn may_guess(&self, start: u32) -> bool {
        start >= self.guesses.rereading.from && self.replay.ranks.is_empty()
    }

    /// The first candidate of a decision that lookahead does not rule out, if that decision can be
    /// guessed. The engine must then [`save`](Self::save) a checkpoint if one is due.
    #[inline(always)]
    fn guess(
        &mut self,
        tables: &'static Tables,
        lexer: &mut Lexer<'_>,
        next: &Lexed,
        number: u16,
    ) -> Option<u16> {
        let (starts, decision) = (
            tables.guess(number, next.lexeme.kind)?,
            tables.decision(number),
        );
        let mut ahead = self.lookahead.after(tables, lexer, next);
        let rank = ahead.guess(&decision, starts);
        self.guesses.note_guess();
        self.effort = ChoiceCost {
            tokens: ahead.looked,
            steps: 0,
        };
        Some(decision.candidates[rank])
    }

    /// Whether to take it that `%insert` puts nothing before the token that begins at `start`.
    #[inline]
    fn guesses_no_insertion(&mut self, start: u32) -> bool {
        let guesses = self.guesses.may_guess_token(start) && self.replay.picks.is_empty();
        if guesses {
            self.guesses.note_guess();
        }
        guesses
    }

    #[inline(always)]
    pub fn save(&mut self, state: LexState, next: Lexed, output: u32) {
        let Lexeme {
            kind, start, end, ..
        } = next.lexeme;
        let (after, spent) = (next.after, self.spent);
        self.guesses.save(Checkpoint {
            state,
            kind,
            start,
            end,
            after,
            output,
            spent,
        });
    }

    /// Whether a race has used up the budget.
    pub fn is_over_budget(&self) -> bool {
        matches!(self.halt, Some(Halt::OverBudget(_)))
    }

    /// What to do for an engine that has failed at `next`.
    pub fn retreat(&mut self, next: Lexeme) -> Retreat {
        if self.halt.is_some() && self.guesses.has_guessed {
            return Retreat::Restart(NEVER);
        }
        // A race may have failed further on.
        let reached = next.end.max(self.take_reach()).saturating_add(1);
        let retreat = self.guesses.retreat(reached);
        if let Retreat::To(checkpoint, _) = retreat {
            self.spent = checkpoint.spent;
        }
        retreat
    }

    /// The token to read where the lexer gave [`UNDECIDED`].
    #[inline(never)]
    pub fn settle(&mut self, mut situation: Situation<'_, '_>) -> Option<Lexed> {
        self.effort = ChoiceCost::default();
        if let Some(plain) = situation.next.without_insertion()
            && self.guesses_no_insertion(plain.lexeme.start)
        {
            return Some(plain);
        }
        let lexed = self.noting_reach(&mut situation, Self::recall_or_choose_token)?;
        if self.guesses.has_guessed && situation.lexer.needs_all_readings(situation.state, &lexed) {
            self.halt = Some(Halt::CannotGuess);
            return None;
        }
        Some(lexed)
    }

    fn recall_or_choose_token(&mut self, situation: &mut Situation<'_, '_>) -> Option<Lexed> {
        let earlier = self
            .hooked
            .take()
            .filter(|(state, _)| *state == situation.state);
        let assumed = earlier
            .map(|(_, lexed)| lexed)
            .or_else(|| self.replay.picks.pop());
        let still_holds = |lexed: &Lexed| match (&mut situation.hook, lexed.hooked) {
            (Some(hook), kind @ 1..) => {
                hook(Lexeme {
                    kind,
                    ..lexed.lexeme
                }) == lexed.answer
            }
            _ => true,
        };
        let lexed = match assumed.filter(still_holds) {
            Some(lexed) => lexed,
            None => {
                self.replay = Replay::default();
                self.choose_token(situation)?
            }
        };
        if situation.hook.is_some() && lexed.hooked != END {
            self.hooked = Some((situation.state, lexed));
        }
        Some(lexed)
    }

    fn choose_token(&mut self, situation: &mut Situation<'_, '_>) -> Option<Lexed> {
        if !self.is_exact {
            let options = self.on_track(situation, |track, readings| track.options(readings));
            match options[..] {
                [] => return None,
                [only] if only.may_be_name() => return Some(only),
                _ => {}
            }
            let input = situation.lexer.matcher.input;
            let is_scannerless = situation.terms.tables.is_scannerless();
            if self.guesses_tokens
                && options
                    .iter()
                    .all(|it| it.is_ranked_alone(input, is_scannerless))
            {
                self.guesses.note_guess();
                return self.on_track(situation, |track, readings| {
                    (options.into_iter()).find(|&option| track.survives(readings, option))
                });
            }
        }
        self.race(situation, None)?;
        self.replay.picks.pop()
    }

    /// Runs `work` on the one reading that the engine's stack is.
    fn on_track<T>(
        &mut self,
        situation: &mut Situation<'_, '_>,
        work: impl FnOnce(&mut Track<'_, '_>, &mut Readings) -> T,
    ) -> T {
        let Situation {
            terms, lexer, hook, ..
        } = situation;
        // A race with a hook goes with the reading that gets furthest.
        let has_hook = hook.is_some();
        (situation.copy_stack)(&mut self.base);
        self.recognizer.clear();
        self.readings.restart(situation.state, &self.base.symbols);
        let mut track = Track {
            tables: terms.tables,
            oracle: terms.oracle,
            contest: Some(&Races),
            base: &self.base.symbols,
            lexer,
            recognizer: &mut self.recognizer,
            hook: &mut |lexeme| match hook {
                Some(hook) => Some(hook(lexeme)),
                None => terms.earlier_answer(lexeme),
            },
            lookahead: (!self.is_exact && !has_hook).then_some(&mut self.lookahead),
            taken: core::mem::take(&mut self.taken),
        };
        let result = work(&mut track, &mut self.readings);
        self.taken = track.taken;
        result
    }

    /// Fills the replay with the choices of the one reading that is left in the end.
    fn race(&mut self, situation: &mut Situation<'_, '_>, rule: Option<u16>) -> Option<()> {
        let mut race = Race {
            terms: situation.terms,
            first: situation.next,
            // A hook may answer otherwise once the actions before its token have run.
            forgives: situation.hook.is_some(),
            replay: core::mem::take(&mut self.replay),
            spent: self.spent,
            tokens: 0,
        };
        let outcome = self.on_track(situation, |track, readings| race.run(track, readings));
        self.recognizer.release();
        self.effort = ChoiceCost {
            tokens: race.tokens,
            steps: (race.spent - self.spent) as usize,
        };
        (self.spent, self.replay) = (race.spent, race.replay);
        self.halt = match outcome {
            Outcome::Won => return Some(()),
            Outcome::Lost => None,
            Outcome::Tied(ambiguity) => Some(Halt::Ambiguous(ambiguity)),
            Outcome::OverBudget => Some(Halt::OverBudget(rule)),
        };
        None
    }
}
