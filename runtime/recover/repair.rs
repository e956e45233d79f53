//! Searches for the edit that the author most likely meant.
//!
//! The search goes in stages, from the mistakes that people make most to any small edit, and stops
//! at the first that gives a convincing repair. So the usual error costs a few hundred tokens' work.

use alloc::vec::Vec;

use super::course::{Course, MAX_EDIT};
use super::indentation::indent_before;
use super::runner::{Reason, Runner};
use super::spelling::cost_of_respelling;
use super::suspects::Suspect;
use super::vocabulary::{Class, DELETION, HABITUAL, MIX_UP, REPLACEMENT, SLIP};
use crate::lexer::Lexeme;
use crate::tables::{END, FAULT};

/// Within so many tokens before an error, any token is tried. A wrong operator or operand shows at
/// once, so further back only brackets, separators and keywords are.
const NEAR: usize = 2;
/// The most sequences of each length that are tried as insertions. It keeps the search linear in
/// the grammar's tokens. Sequences that lead to one stack count once.
const MAX_SEQUENCES: usize = 16;

impl Course<'_, '_, '_> {
    /// `suspects` are the places where the indentation says that a closer is lost or extra.
    pub fn best(&mut self, suspects: &[Suspect]) -> Option<Runner> {
        self.enter_unclosed_strings();
        for suspect in suspects {
            for runner in self.runners_for(suspect) {
                self.enter(runner, suspect.cost(), Reason::Unmatched(*suspect));
            }
        }
        self.enter_respellings();
        self.enter_edits(self.error, |_| true);
        let mut best = self.winner(None);
        if let Some(closer) = best.as_ref().and_then(|best| self.inline_closer(best)) {
            self.enter_habitual_closers(closer);
            best = self.winner(best);
        }
        let is_sound =
            |best: &Runner| best.is_convincing() && !(best.is_stuck && best.discards_text());
        let is_good = |best: &Runner| is_sound(best) && !best.is_strained();
        if best.as_ref().is_some_and(|best| {
            let is_evident = best.candidate.reason != Reason::Fits && is_sound(best);
            is_evident || (is_good(best) && best.candidate.cost < MIX_UP)
        }) {
            return best;
        }
        // A line that is still being written, or a text that is cut off, lacks only its end.
        let found = self.next[self.error].lexeme;
        let is_unfinished = found.kind == END
            || found.start == found.end
            || indent_before(self.input(), found.start).is_some();
        let left = suspects.first().filter(|it| it.opener.is_some());
        let left = left.and_then(|it| self.trail.iter().position(|at| at.state.offset == it.after));
        let mut completion = None;
        let is_enough = |best: &Runner| match left {
            Some(_) => is_good(best),
            None => best.is_convincing(),
        };
        if !best.as_ref().is_some_and(is_enough) {
            let error = Some(self.error).filter(|&at| is_unfinished && Some(at) != left);
            (left.into_iter().chain(error)).for_each(|at| self.enter_completions(self.start(at)));
            completion = self.winner(None).filter(is_good);
        }
        // A line has left a block that is still open, and closing that alone has not helped.
        let is_needed = |runner: &Runner| is_unfinished || runner.size() > 2;
        if left.is_some() && completion.as_ref().is_some_and(is_needed) {
            return completion;
        }
        (0..self.error).rev().for_each(|at| self.enter_slips(at));
        best = self.winner(best);
        if best.as_ref().is_some_and(is_good) {
            return best;
        }
        if !best.as_ref().is_some_and(Runner::is_convincing) {
            if found.kind == END && completion.is_none() {
                self.enter_longer_edits(0);
                completion = self.winner(None).filter(is_good);
            }
            if completion.is_some() {
                return completion;
            }
        }
        (0..self.error)
            .rev()
            .for_each(|at| self.enter_earlier_edits(at));
        best = self.winner(best);
        if best.as_ref().is_some_and(Runner::is_convincing) || found.kind == END {
            return best;
        }
        let parsed = best.as_ref().map_or(0, |runner| runner.reached);
        if let Some(completion) = self.complete_without_last_token() {
            return Some(completion);
        }
        // Text that parses after one edit is not thrown away to hide the next mistake.
        self.enter_longer_edits(if parsed < MAX_EDIT { MAX_EDIT } else { 1 });
        // Reading on further counts only as far as it is not bought by deleting.
        let gain = |runner: &Runner| {
            runner
                .reached
                .saturating_sub(2 * (runner.size().max(1) - 1))
        };
        let best = [self.winner(None), best].into_iter().flatten();
        best.max_by_key(gain).filter(|best| gain(best) > 0)
    }

    /// The bracket that `runner` supplies, if nothing says where in its line that belongs.
    fn inline_closer(&self, runner: &Runner) -> Option<u16> {
        let own = &runner.candidate;
        let token = own
            .supplied
            .last()
            .filter(|_| own.deleted.is_empty() && own.cost > HABITUAL)?;
        let info = self.track.tables.token(token.kind);
        (info.is_closer() && !info.is_word()).then_some(token.kind)
    }

    /// The best of the places where a string that is not closed could end.
    pub fn best_end_of_string(&mut self) -> Option<Runner> {
        self.enter_unclosed_strings();
        // The first of those tokens is the string itself.
        let best = self.winner(None).filter(|best| best.reached > 1);
        match best.as_ref().is_some_and(Runner::is_convincing) {
            true => best,
            false => self.complete_broken_token().or(best),
        }
    }

    /// The edits that `suspect` calls for, if it is on the trail. A lost closer may come before or
    /// after the tokens that the lexer makes up at the end of its line.
    pub fn runners_for(&mut self, suspect: &Suspect) -> Vec<Runner> {
        let mut runners = Vec::new();
        for at in 0..=self.error {
            if !(suspect.after..=suspect.before).contains(&self.trail[at].state.offset) {
                continue;
            }
            let runner = match suspect.opener {
                Some(_) => self.supply(&self.start(at), suspect.closer.kind),
                None if self.next[at].lexeme.span() == suspect.closer.span() => self.without(at),
                None => None,
            };
            let mut outer = suspect.outer.iter().flatten();
            let has_outer = suspect.outer[0].is_some();
            let with_outer = (runner.clone().filter(|_| has_outer)).and_then(|inner| {
                outer.try_fold(inner, |inner, &(closer, _)| self.supply(&inner, closer))
            });
            for mut runner in runner.into_iter().chain(with_outer) {
                let own = &mut runner.candidate;
                own.cost = u32::from(own.implied.contains(&0));
                if suspect.opener.is_some() {
                    // No line ends after a closer that begins the next.
                    own.resume.offset = own.resume.offset.max(suspect.closer.start);
                }
                let place = if own.cost > 0 { runners.len() } else { 0 };
                runners.insert(place, runner);
            }
        }
        runners
    }

    pub fn has_budget(&self) -> bool {
        self.track.recognizer.budget > 0
    }

    /// A runner that has deleted the token at `at`.
    fn without(&mut self, at: usize) -> Option<Runner> {
        let mut runner = self.start(at);
        self.delete(&mut runner).map(|_| runner)
    }

    fn enter_respellings(&mut self) {
        let (vocabulary, tables) = (self.vocabulary, self.track.tables);
        let suppliable = vocabulary.suppliable.iter().copied();
        let keywords = Vec::from_iter(suppliable.filter(|&token| tables.token(token).is_word()));
        for at in (0..=self.error).rev() {
            let word = self.next[at].lexeme;
            let is_soft = tables.token(word.kind).stands_for != word.kind;
            if !(is_soft || word.kind == FAULT || vocabulary.class(word.kind) == Class::Name) {
                continue;
            }
            for &keyword in keywords.iter().filter(|&&keyword| keyword != word.kind) {
                let text = tables.token(keyword).example.as_bytes();
                if let Some(cost) = cost_of_respelling(&self.input()[word.span()], text)
                    && let Some(without) = self.without(at)
                    && self.track.probe(
                        &without.readings,
                        Lexeme {
                            kind: keyword,
                            fault: None,
                            ..word
                        },
                    ) == Some(true)
                    && let Some(mut runner) = self.supply(&without, keyword)
                {
                    // Such a slip may well show only after a long condition.
                    runner.candidate.cost /= 8;
                    self.enter(runner, cost, Reason::Misspelt);
                }
            }
        }
    }

    /// Deleting the token at `at`, and each `wanted` token before it and in its place.
    fn enter_edits(&mut self, at: usize, wanted: impl Fn(u16) -> bool) {
        let (vocabulary, tables) = (self.vocabulary, self.track.tables);
        let (found, start, without) = (self.next[at].lexeme, self.start(at), self.without(at));
        let is_closer = |token| vocabulary.class(token) == Class::Closer;
        let begins_line = indent_before(self.input(), found.start).is_some();
        let name = tables.name_behind(found.kind);
        for &token in vocabulary.suppliable.iter().filter(|&&token| wanted(token)) {
            let Some(runner) = self
                .has_budget()
                .then(|| self.supply(&start, token))
                .flatten()
            else {
                continue;
            };
            let mut cost = vocabulary.cost_of_supplying(token);
            if self.repeats_pattern(at, token) {
                cost = SLIP;
            }
            self.enter(runner, cost, Reason::Fits);
            let replaces = without.as_ref().filter(|_| token != found.kind);
            if let Some(runner) = replaces.and_then(|without| self.supply(without, token)) {
                // A keyword that begins a line is more likely meant, after an unfinished line.
                let (cost, reason) = match name == Some(token) {
                    true if begins_line => (REPLACEMENT, Reason::Reserved),
                    true => (MIX_UP, Reason::Reserved),
                    false if is_closer(token) && is_closer(found.kind) => (MIX_UP, Reason::Fits),
                    false => (REPLACEMENT + cost / 10, Reason::Fits),
                };
                self.enter(runner, cost, reason);
            }
        }
        if let Some(without) = without {
            let cost = if self.is_slip(at) { SLIP } else { DELETION };
            self.enter(without, cost, Reason::Fits);
        }
    }

    /// Whether the separators before `at` take turns with `token`, as in `{a: 1, b 2}`.
    fn repeats_pattern(&self, at: usize, token: u16) -> bool {
        let is_separator = |token: &u16| self.vocabulary.class(*token) == Class::Separator;
        let earlier = self.next[..at].iter().rev().map(|it| it.lexeme.kind);
        let mut earlier = earlier.filter(is_separator);
        is_separator(&token)
            && earlier.next().is_some_and(|last| last != token)
            && earlier.next() == Some(token)
    }

    /// Whether the token at `at` is of a kind that is often one too many.
    fn is_slip(&self, at: usize) -> bool {
        let token = self.next[at].lexeme;
        let text = |at: usize| &self.input()[self.next[at].lexeme.span()];
        match self.vocabulary.class(token.kind) {
            Class::Closer | Class::Layout(1) => true,
            Class::Name | Class::Value | Class::Layout(_) => false,
            _ => {
                token.kind == FAULT || (at > 0 && !text(at).is_empty() && text(at - 1) == text(at))
            }
        }
    }

    /// A lost closer or separator, an extra bracket, and a keyword as a name.
    fn enter_slips(&mut self, at: usize) {
        let (vocabulary, start) = (self.vocabulary, self.start(at));
        let tokens = vocabulary.suppliable.iter();
        for &token in tokens.filter(|&&token| vocabulary.is_often_lost(token)) {
            if let Some(runner) = self
                .has_budget()
                .then(|| self.supply(&start, token))
                .flatten()
            {
                self.enter(runner, vocabulary.cost_of_supplying(token), Reason::Fits);
            }
        }
        let token = self.next[at].lexeme.kind;
        let is_opener = vocabulary.class(token) == Class::Opener;
        if let Some(name) = self.track.tables.name_behind(token) {
            self.enter_edits(at, |token| token == name);
        } else if is_opener && self.error - at <= NEAR {
            self.enter_edits(at, |token| vocabulary.class(token) == Class::Name);
        } else if (is_opener || self.is_slip(at))
            && let Some(without) = self.without(at)
        {
            self.enter(
                without,
                if is_opener { DELETION } else { SLIP },
                Reason::Fits,
            );
        }
    }

    fn enter_earlier_edits(&mut self, at: usize) {
        if !self.has_budget() {
            return;
        }
        let (vocabulary, tables, token) =
            (self.vocabulary, self.track.tables, self.next[at].lexeme);
        let is_near = self.error - at <= NEAR;
        let is_opener = |at: usize| vocabulary.class(self.next[at].lexeme.kind) == Class::Opener;
        // A keyword begins a line, or stands where one does, or before a bracket.
        let may_be_keyword = indent_before(self.input(), token.start).is_some()
            || tables.token(token.kind).is_word()
            || is_opener(at)
            || is_opener(at + 1);
        self.enter_edits(at, |token| match vocabulary.class(token) {
            Class::Word if tables.token(token).stands_for != token => is_near,
            Class::Word => is_near || may_be_keyword,
            Class::Opener | Class::Closer | Class::Separator => true,
            _ => is_near,
        });
    }

    /// Edits of up to [`MAX_EDIT`] tokens at the error that delete no more than `most_deleted`.
    fn enter_longer_edits(&mut self, most_deleted: usize) {
        let (vocabulary, tables) = (self.vocabulary, self.track.tables);
        let tokens = vocabulary.suppliable.iter().copied();
        let tokens = Vec::from_iter(tokens.filter(|&it| tables.token(it).stands_for == it));
        let start = self.start(self.error);
        let mut stems = self.sequences(start.clone(), &tokens, MAX_EDIT);
        stems.insert(0, start.clone());
        let mut deleting = start;
        for count in 0..=most_deleted.min(MAX_EDIT) {
            if count > 0 {
                let last = deleting.candidate.deleted.last().map(|token| token.kind);
                match self.delete(&mut deleting) {
                    // Stray text after a good token is a mistake of its own.
                    Some(token) if token.kind != FAULT || last.is_none_or(|it| it == FAULT) => {}
                    _ => return,
                }
            }
            for stem in stems.iter().filter(|stem| stem.size().max(count) > 1) {
                if self.has_budget() {
                    let runner = self.after_deleting(stem, &deleting);
                    self.enter(runner, count as u32 * DELETION, Reason::Fits);
                }
            }
        }
    }

    /// What `stem` supplies, in place of what `deleting` deletes.
    fn after_deleting(&mut self, stem: &Runner, deleting: &Runner) -> Runner {
        let mut runner = stem.clone();
        let own = &mut runner.candidate;
        own.deleted.clone_from(&deleting.candidate.deleted);
        own.resume = (own.supplied.iter()).fold(deleting.candidate.resume, |state, token| {
            let text = self.track.tables.token(token.kind).example;
            self.track.lexer.after_supplied(state, token.kind, text)
        });
        runner
    }

    /// The sequences of up to `most` of `tokens` that can come after `start`, each with its cost.
    /// Of those that lead to one stack, only the first is kept.
    fn sequences(&mut self, start: Runner, tokens: &[u16], most: usize) -> Vec<Runner> {
        let (mut sequences, mut frontier) = (alloc::vec![start], 0..1);
        for _ in 0..most {
            for shorter in frontier.clone() {
                for &token in tokens {
                    // Each shorter sequence gets its share, so that the first does not take all.
                    let share = MAX_SEQUENCES * (1 + shorter - frontier.start) / frontier.len();
                    let is_full = shorter > 0 && sequences.len() - frontier.end > share;
                    if is_full || !self.has_budget() {
                        break;
                    }
                    let Some(mut longer) = self.supply(&sequences[shorter], token) else {
                        continue;
                    };
                    longer.candidate.cost += self.vocabulary.cost_of_supplying(token);
                    let is_alike = |other: &&mut Runner| {
                        other.candidate.resume == longer.candidate.resume
                            && self.track.are_equal(&other.readings, &longer.readings)
                    };
                    match sequences[frontier.end..].iter_mut().find(is_alike) {
                        Some(other) => other.has_rival = true,
                        None => sequences.push(longer),
                    }
                }
            }
            frontier = frontier.end..sequences.len();
        }
        sequences.remove(0);
        sequences
    }
}
