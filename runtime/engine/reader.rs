//! An engine's place in the tokens, and its way to the predictor.

use super::sink::Sink;
use crate::lexer::{END, LexState, Lexed, Lexeme, Lexer, UNDECIDED};
use crate::predict::{Base, Job, Predictor, Situation};

pub struct Reader<'a> {
    pub lexer: Lexer<'a>,
    /// Before the next token.
    pub state: LexState,
    pub next: Lexed,
}

impl<'a> Reader<'a> {
    #[inline(never)]
    pub fn new(mut lexer: Lexer<'a>) -> Self {
        let state = lexer.start();
        Self {
            next: lexer.read(state),
            state,
            lexer,
        }
    }

    #[inline]
    pub fn advance(&mut self) {
        debug_assert!(
            self.next.lexeme.kind != UNDECIDED,
            "a token is settled before it is read"
        );
        self.move_to(self.next.after);
    }

    #[inline]
    pub fn move_to(&mut self, state: LexState) {
        (self.state, self.next) = (state, self.lexer.read(state));
    }

    /// The kind of the token `distance` after the next.
    pub fn kind_ahead(&mut self, distance: usize) -> u16 {
        (0..distance)
            .fold(self.next, |ahead, _| self.lexer.read(ahead.after))
            .lexeme
            .kind
    }

    #[inline]
    pub fn ask_hook_again(&mut self) {
        if self.next.hooked != END {
            self.next.lexeme.kind = UNDECIDED;
        }
    }

    /// Chooses the next token, which is undecided. Returns whether the parser can take any.
    pub fn settle<S: Sink>(
        &mut self,
        job: &Job<'_>,
        predictor: &mut Predictor,
        sink: &mut S,
        copy_stack: &dyn Fn(&mut Base),
    ) -> bool {
        let next = self.ask(job, sink, copy_stack, |situation| {
            job.racer?.settle(predictor, situation)
        });
        next.map(|next| self.next = next).is_some()
    }

    /// The production for a crowded cell.
    pub fn decide<S: Sink>(
        &mut self,
        job: &Job<'_>,
        predictor: &mut Predictor,
        sink: &mut S,
        copy_stack: &dyn Fn(&mut Base),
        decision: u16,
    ) -> Option<u16> {
        self.ask(job, sink, copy_stack, |situation| {
            job.racer?.decide(predictor, situation, decision)
        })
    }

    fn ask<S: Sink, T>(
        &mut self,
        job: &Job<'_>,
        sink: &mut S,
        copy_stack: &dyn Fn(&mut Base),
        question: impl FnOnce(Situation<'_, 'a>) -> T,
    ) -> T {
        let mut hook = |lexeme: Lexeme| sink.classify(lexeme);
        question(Situation {
            terms: job.terms(),
            lexer: &mut self.lexer,
            state: self.state,
            next: self.next,
            copy_stack,
            hook: if S::HOOKS { Some(&mut hook) } else { None },
        })
    }
}
