//! The move engine's state, and what it does to choose when the interpreter loop stops.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::mem::take;

use llano_layout::conditions::SAME_LINE;

use super::budget::Budget;
use super::log::{Entry, Log};
use super::ring::{TokenId, TokenRef};
use super::spare::Spare;
use super::stack::Stack;
use super::table::{Code, MoveTable, Row, State};
use super::tokens::Tokens;
use super::window::RingWindow;
use crate::lexer::{END, Lexeme, has_line_end};
use crate::predict::{
    Base, ChoiceCost, Job, Lookahead, NEVER, Predictor, Racer, Rereading, Situation,
};
use crate::tables::{Policy, Target};

pub struct MoveEngine<'a> {
    pub job: Job<'a>,
    pub table: &'static MoveTable,
    pub tokens: Tokens<'a>,
    pub stack: Stack<'a>,
    pub log: Log<'a>,
    /// How many of the sink's last records come from moves that are undone.
    pub undone_records: u32,
    /// That of the present state.
    pub row: Row,
    pub next: TokenRef,
    /// The token that the state looks at: the next, or a later one.
    pub seen: TokenRef,
    /// Whether it has been free to guess.
    pub has_guessed: bool,
    pub rereading: Rereading,
    pub budget: Budget,
    /// After a failure, the first candidate or option that has not been tried.
    pub rank: usize,
    /// The last for each candidate whose landmark it has looked for.
    pub searches: Vec<Search>,
    pub predictor: Predictor,
    pub observer: Option<Observer<'a>>,
    /// The last token that the user's hook was asked about, and the undecided one that it stands for.
    hooked: Option<[TokenRef; 2]>,
}

/// What a search for a landmark has found. It holds for every token from `from` up to `until`, so none is
/// searched twice.
#[derive(Clone, Copy)]
pub struct Search {
    pub production: u16,
    pub from: u32,
    pub until: u32,
    pub is_lacking: bool,
}

/// Is told of each choice that the table leaves open: its nonterminal, or `None` for a choice
/// between tokens, and what it took.
pub type Observer<'o> = &'o dyn Fn(Option<u16>, ChoiceCost);

/// The choice has no candidate left, or the predictor has halted.
pub struct Stuck;

/// The user's hook, if the actions have one.
pub type Hook<'h> = Option<&'h mut dyn FnMut(Lexeme) -> u16>;

impl<'a> MoveEngine<'a> {
    /// It has not lexed its first token yet.
    #[inline(always)]
    pub fn new(
        job: &Job<'a>,
        table: &'static MoveTable,
        may_guess: bool,
        spare: &'a mut Spare,
    ) -> Self {
        let next = TokenRef::unread(TokenId(0), false);
        Self {
            job: *job,
            table,
            tokens: Tokens::new(table, job, &mut spare.tokens),
            stack: Stack::new(table, job.max_depth, &mut spare.slots, &mut spare.marks),
            log: Log::new(&mut spare.entries),
            undone_records: 0,
            row: table.row(table.start(job.start)),
            next,
            seen: next,
            has_guessed: false,
            rereading: Rereading::new(if may_guess { job.guesses_from } else { NEVER }),
            budget: Budget::default(),
            rank: 0,
            searches: Vec::new(),
            predictor: Predictor::default(),
            observer: None,
            hooked: None,
        }
    }

    /// Where the next token begins.
    #[inline]
    pub fn start(&self) -> u32 {
        self.tokens.get(self.next.id()).start
    }

    #[inline]
    pub fn may_guess(&self) -> bool {
        self.start() >= self.rereading.from && self.predictor.replay.ranks.is_empty()
    }

    /// Goes on in `state`, with the next token in sight.
    #[inline]
    pub fn go_to(&mut self, state: State) {
        (self.row, self.seen) = (self.table.row(state), self.next);
    }

    /// Notes that the stop `code` has more to try from `rank` on.
    fn log_guess(&mut self, code: Code, rank: usize) {
        self.has_guessed = true;
        self.log.push(Entry {
            code,
            token: self.next.id(),
            undo: rank as u32,
            mark: 0,
        });
    }

    /// Makes the choice of a move whose purpose is `Decide`.
    pub fn decide(&mut self, code: Code, hook: Hook<'_>) -> Result<(), Stuck> {
        let (tables, detail) = (self.job.tables, self.table.detail(code));
        let ((nonterminal, least), site) = (
            self.table.get(self.row, self.seen.column()).choice(),
            detail.other(),
        );
        let least = least.max(take(&mut self.rank));
        self.seen = self.next;
        let (kind, start) = (self.next.column().0, self.start());
        let entry = tables.predict(nonterminal, kind).ok_or(Stuck)?;
        let number = tables.decision_in(entry).ok_or(Stuck)?;
        let decision = tables.decision(number);
        if let Policy::Condition(condition) = decision.policy {
            let holds = self.holds(condition, number, site);
            return holds.then(|| self.go_to(State(site.0 + 1))).ok_or(Stuck);
        }
        let is_replaying = !self.predictor.replay.ranks.is_empty();
        let guess = self
            .may_guess()
            .then(|| tables.guess(number, kind))
            .flatten();
        let rank_of = |production| decision.rank_of(production);
        let mut ahead = Lookahead::new(tables, kind, RingWindow::new(&mut self.tokens, self.next));
        let (rank, is_certain) = match guess {
            Some(starts) if least == 0 => {
                let rank = ahead.guess(&decision, starts);
                self.predictor.effort.tokens = ahead.looked;
                (rank, false)
            }
            _ => {
                let mut target = Target::Race;
                if !is_replaying {
                    target = ahead.decide(&decision);
                    self.predictor.looked_at.note(start, ahead.window.reach);
                    self.predictor.effort.tokens = ahead.looked;
                }
                let least = guess.map_or(0, |_| least);
                match (target, guess) {
                    (Target::Fail, _) => return Err(Stuck),
                    (Target::Production(production), _) => (
                        rank_of(production)
                            .filter(|&rank| rank >= least)
                            .ok_or(Stuck)?,
                        true,
                    ),
                    (_, Some(_)) => (least, false),
                    (_, None) => (self.race(site, number, hook).ok_or(Stuck)?, true),
                }
            }
        };
        let rank = match is_certain {
            true => rank,
            false => self.first_with_landmark(decision.candidates, rank),
        };
        if !is_certain && rank + 1 < decision.candidates.len() {
            self.log_guess(code, rank + 1);
        }
        self.go_to(State(site.0 + 1 + rank as u32));
        Ok(())
    }

    /// The rank of the candidate of a decision that wins a race, or that the last race has chosen.
    fn race(&mut self, site: State, number: u16, hook: Hook<'_>) -> Option<usize> {
        let decision = self.job.tables.decision(number);
        if self.is_free_of_races() && hook.is_none() {
            match self.sole_candidate(site, decision.candidates.len()) {
                _ if self.predictor.halt.is_some() => return None,
                Ok(rank) => return Some(rank),
                Err(0) => return None,
                Err(_) => {}
            }
        }
        decision.rank_of(self.ask(site, hook, |racer, predictor, situation| {
            racer.decide(predictor, situation, number)
        })?)
    }

    /// Whether no choice of an earlier race is still to be made.
    fn is_free_of_races(&self) -> bool {
        self.predictor.replay.ranks.is_empty() && self.predictor.replay.picks.is_empty()
    }

    /// Whether the guard of a decision holds before the next token.
    pub(super) fn holds(&mut self, condition: u32, number: u16, state: State) -> bool {
        if condition == SAME_LINE {
            let gap = self.tokens.before(self.next.id()).offset as usize..self.start() as usize;
            return !self.job.input.get(gap).is_some_and(has_line_end);
        }
        let production = self.ask(state, None, |racer, predictor, situation| {
            racer.decide(predictor, situation, number)
        });
        production.is_some()
    }

    /// Chooses the next token, which is undecided.
    pub fn settle(&mut self, code: Code, hook: Hook<'_>) -> Result<(), Stuck> {
        let (rank, state) = (take(&mut self.rank), self.table.detail(code).other());
        let may_guess = self.may_guess() && self.predictor.replay.picks.is_empty();
        let known = match may_guess {
            true => self.option(rank),
            false if self.is_free_of_races() && hook.is_none() => {
                self.sole_option(state).map(|only| (only, true))
            }
            false => None,
        };
        self.next = match known {
            Some((chosen, is_last)) => {
                if !is_last {
                    self.log_guess(code, rank + 1);
                }
                chosen
            }
            None => {
                let option = self.ask(state, hook, |racer, predictor, situation| {
                    racer.settle(predictor, situation)
                });
                let option = option.ok_or(Stuck)?;
                let chosen = self.tokens.choose(self.next, option);
                self.hooked = (option.hooked != END).then_some([chosen, self.next]);
                chosen
            }
        };
        self.go_to(state);
        Ok(())
    }

    /// Makes the next token undecided again, if the user's hook has decided it.
    pub fn ask_hook_again(&mut self) {
        if let Some([_, undecided]) = self.hooked.filter(|both| both[0] == self.next) {
            self.next = undecided;
        }
    }

    /// The next token's option of this rank and whether it is the last, if order alone chooses among them.
    fn option(&mut self, rank: usize) -> Option<(TokenRef, bool)> {
        let next = self.next;
        if let Some(plain) = next.without_insertion() {
            return match rank {
                0 => Some((plain, false)),
                _ => Some((self.insertion_before(plain)?, true)),
            };
        }
        let (options, input) = (self.tokens.options(next), self.job.input);
        let is_scannerless = self.job.tables.is_scannerless();
        let are_ranked_alone = options
            .iter()
            .all(|option| option.is_ranked_alone(input, is_scannerless));
        let option = *options.get(rank).filter(|_| are_ranked_alone)?;
        let is_last = rank + 1 == options.len();
        Some((self.tokens.choose(next, option), is_last))
    }

    /// The token that `%insert` puts before the next, which is `plain` without it. Where a guess may
    /// hide a reading that forbids it, there is none, and the predictor must be asked.
    pub(super) fn insertion_before(&mut self, plain: TokenRef) -> Option<TokenRef> {
        let (before, next) = (self.tokens.before(plain.id()), self.tokens.lexed(plain));
        let (context, lexer) = (self.job.tables.context?, &mut self.tokens.lexer);
        let inserted = context.insertion_before(lexer, before, next.lexeme)?;
        let is_doubtful = self.has_guessed && lexer.needs_all_readings(before, &inserted);
        (!is_doubtful).then(|| self.tokens.choose(self.next, inserted))
    }

    fn ask<T>(
        &mut self,
        state: State,
        hook: Hook<'_>,
        question: impl FnOnce(&dyn Racer, &mut Predictor, Situation<'_, 'a>) -> Option<T>,
    ) -> Option<T> {
        let (stack, table) = (RefCell::new(&mut self.stack), self.table);
        self.predictor.guesses.has_guessed = self.has_guessed;
        let situation = Situation {
            terms: self.job.terms(),
            state: self.tokens.before(self.next.id()),
            next: self.tokens.lexed(self.next),
            lexer: &mut self.tokens.lexer,
            copy_stack: &|base: &mut Base| stack.borrow_mut().copy(table, state, base),
            hook: hook.map(|hook| hook as _),
        };
        question(self.job.racer?, &mut self.predictor, situation)
    }
}
