//! Finishes a line that is still being written, and closes the blocks that the next line has left.

use alloc::vec::Vec;

use super::course::{Course, MAX_EDIT};
use super::indentation::indent_before;
use super::runner::{Reason, Runner};
use super::vocabulary::Class;
use crate::lexer::{Lexeme, Role};
use crate::tables::{END, Shape};

/// The most tokens that finish a half-written function: an operand, and some brackets and statements.
const MAX_COMPLETION: usize = 16;

impl Course<'_, '_, '_> {
    /// A runner that has deleted the token of the error, if that is the last of its line.
    fn without_last_of_line(&mut self) -> Option<Runner> {
        let mut runner = self.start(self.error);
        self.delete(&mut runner)?;
        let next = self.track.lexer.read_alone(runner.candidate.resume).lexeme;
        (next.kind == END || indent_before(self.input(), next.start).is_some()).then_some(runner)
    }

    /// The last token of a line may be only the start of another, as `!` is of `!=`.
    pub fn complete_without_last_token(&mut self) -> Option<Runner> {
        let mut runner = self.without_last_of_line()?;
        runner.has_rival = true;
        self.enter_completions(runner);
        self.winner(None).filter(Runner::is_convincing)
    }

    /// For a broken token that ends its line, as a string does while it is typed: that token as
    /// what it was meant to be, and a completion after it.
    pub fn complete_broken_token(&mut self) -> Option<Runner> {
        let (mut runner, broken) = (self.without_last_of_line()?, self.next[self.error].lexeme);
        let (kind, mut rules) = (broken.fault?.token, self.track.tables.lexicon.rules.iter());
        if !rules.any(|rule| rule.token == kind && rule.role == Role::Parsed) {
            return None;
        }
        runner.candidate.deleted.clear();
        (runner.has_rival, runner.stays_on_line) = (true, true);
        let mended = Lexeme {
            kind,
            fault: None,
            ..broken
        };
        let resume = runner.candidate.resume;
        let mut runner = self.supply_as(&runner, mended)?;
        runner.candidate.resume = resume;
        self.enter_completions(runner);
        self.winner(None).filter(Runner::is_convincing)
    }

    /// Finishes what is open after `runner`, a token at a time and each time in the plainest way.
    pub fn enter_completions(&mut self, mut runner: Runner) {
        let (vocabulary, tables) = (self.vocabulary, self.track.tables);
        // A `,` only asks for more, so it comes last.
        let urgency = |token: u16| match vocabulary.class(token) {
            Class::Closer => 0,
            Class::Separator if tables.token(token).separator_rank() > Some(0) => 1,
            Class::Layout(..=0) => 1,
            Class::Operator if matches!(tables.token(token).shape, Shape::Closes(_)) => 3,
            Class::Name | Class::Value => 2,
            Class::Opener | Class::Word | Class::Layout(_) => 4,
            _ => 5,
        };
        let tokens = &vocabulary.suppliable;
        let of = |wanted| {
            tokens
                .iter()
                .copied()
                .filter(move |&it| urgency(it) == wanted)
        };
        let tokens = Vec::from_iter((0..=5).flat_map(of));
        runner.stays_on_line = true;
        let entered = self.entered();
        for _ in 0..MAX_COMPLETION {
            let longer = tokens.iter().find_map(|&token| {
                let longer = self.supply(&runner, token)?;
                // Another item of a list leads nowhere.
                let mut same = runner.candidate.written().filter(|&it| it == token);
                let is_idle = self.track.are_equal(&longer.readings, &runner.readings)
                    || (urgency(token) > 0 && same.nth(MAX_EDIT).is_some());
                (!is_idle).then_some((longer, token))
            });
            let Some((longer, token)) = longer.filter(|_| self.has_budget()) else {
                return;
            };
            // Once the text can go on, all that may still be lacking is more closers.
            if self.entered() > entered && urgency(token) > 1 {
                return;
            }
            runner = longer;
            runner.candidate.cost += vocabulary.cost_of_supplying(token);
            // Any name or value would do for the one that it has taken.
            runner.has_rival |= urgency(token) > 1;
            if runner.size() > 1 {
                self.enter(runner.clone(), 0, Reason::Fits);
            }
        }
    }
}
