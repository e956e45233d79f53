//! Tokens that the text alone does not settle: those of `%contextual`, `%hook` and `%insert`.
//!
//! The lexer gives [`UNDECIDED`] for such a place, and its *options* when the parser asks. At
//! `>>` they are `>>` and `>`; before a `}` in JavaScript they are `}` and an empty `;`.

use alloc::vec::Vec;

use super::lexeme::{END, FAULT, Lexeme, UNDECIDED};
use super::lexicon::Role;
use super::matcher::{FirstMatch, Matcher};
use super::rivals::{Match, Rivals};
use super::state::{Found, LexState, Lexed, Previous, effect};
use super::tokens::{Advice, ContextRules, Lexer};

pub struct Context {
    /// Present if a rule is contextual or has `not-before`.
    pub rivals: Option<Rivals>,
    pub insertion: Option<Insertion>,
    /// A token that the lexer finds, the one that the user's code is asked about for it, and one
    /// that the code may answer. The first two differ for a soft keyword.
    pub hooks: &'static [[u16; 3]],
    pub is_scannerless: bool,
}

/// The lists are sorted.
pub struct Insertion {
    pub token: u16,
    pub after: &'static [u16],
    pub before: &'static [u16],
    pub before_new_line: bool,
    /// The start rules that never end in the token, so that the end of the input brings none.
    pub unterminated_starts: &'static [u16],
}

impl Insertion {
    /// The token stands at the end of the one before it.
    fn at(&self, state: LexState) -> Lexed {
        let offset = state.offset as usize;
        Lexed::new(
            Lexeme::new(self.token, offset, offset),
            LexState {
                previous: Previous::INSERTED,
                ..state
            },
        )
    }
}

impl Context {
    /// `found`, or the token that must come before it.
    fn place(&self, lexer: &mut Lexer<'_>, state: LexState, found: Found) -> Lexed {
        let Some(insertion) = &self.insertion else {
            return self.hooked(lexer.place(state, found));
        };
        let ends_statement = || match found.lexeme.kind {
            END => !insertion.unterminated_starts.contains(&lexer.start_rule),
            _ => lexer.breaks_line(state, found.lexeme),
        };
        if state.previous == Previous::TRIGGER && ends_statement() {
            return insertion.at(state);
        }
        let mut lexed = lexer.place(state, found);
        // A broken string still ends its statement.
        let meant = lexed
            .lexeme
            .fault
            .map_or(lexed.lexeme.kind, |fault| fault.token);
        let effects = (lexer.matcher.lexicon.effects).get(usize::from(lexed.lexeme.kind));
        if insertion.after.binary_search(&meant).is_ok() {
            lexed.after.previous = Previous::TRIGGER;
        } else if effects.is_some_and(|effects| effects & effect::BARS_INSERTION != 0) {
            lexed.after.previous = Previous::BARRIER;
        }
        self.hooked(lexed)
    }

    fn hooks_of(&self, token: u16) -> impl Iterator<Item = [u16; 3]> {
        (self.hooks.iter().copied()).filter(move |hook| hook[0] == token)
    }

    fn hooked(&self, lexed: Lexed) -> Lexed {
        let hook = self.hooks_of(lexed.lexeme.kind).next();
        Lexed {
            hooked: hook.map_or(END, |[_, asked, _]| asked),
            ..lexed
        }
    }

    /// A contextual token that `%insert ... before` names counts although the parser cannot take it.
    fn insertion_before_unwanted(&self, lexer: &mut Lexer<'_>, state: LexState) -> Option<Lexed> {
        let insertion = self.insertion.as_ref().filter(|it| !it.before.is_empty())?;
        let mut splits = Vec::new();
        self.splits(
            lexer,
            state,
            &mut |token| self.inserts_before(token),
            &mut splits,
        );
        let is_named = |lexed: &Lexed| self.inserts_before(lexed.lexeme.kind);
        splits.iter().any(is_named).then(|| insertion.at(state))
    }

    /// Every way to read the text after `state`, with only the contextual tokens that are wanted.
    fn splits(
        &self,
        lexer: &mut Lexer<'_>,
        state: LexState,
        advice: &mut dyn Advice,
        splits: &mut Vec<Lexed>,
    ) {
        let mut found = lexer.find(state);
        let mut add = |lexer: &mut Lexer<'_>, found| {
            let lexed = self.place(lexer, state, found);
            if !splits.contains(&lexed) {
                splits.push(lexed);
            }
        };
        while let (UNDECIDED, Some(rivals)) = (found.lexeme.kind, &self.rivals) {
            let (start, mut contextual) = (found.lexeme.start as usize, Vec::new());
            let mode = lexer.enter_mode(&found);
            let plain = rivals.all(
                &mut lexer.matcher,
                start,
                mode,
                &mut |token| {
                    advice.wants(token) || self.hooks_of(token).any(|hook| advice.wants(hook[2]))
                },
                &mut contextual,
            );
            let plain = plain.or_else(|| {
                contextual
                    .is_empty()
                    .then(|| lexer.matcher.no_match(start, mode))
            });
            // Under `%scannerless` a stretch of skipped text is skipped whole, or not at all.
            if let Some((skipped, Some(rule))) = plain
                && self.is_scannerless
                && start > state.offset as usize
                && lexer.matcher.lexicon.rules[usize::from(rule)].role == Role::Skipped
            {
                contextual.retain(|matched| matched.0.end > skipped.end);
            }
            for matched in contextual {
                let mut option = found;
                lexer.take_match(&mut option, matched);
                add(lexer, option);
            }
            let Some(plain) = plain else {
                return;
            };
            if lexer.take_match(&mut found, plain) {
                lexer.find_next(&mut found);
            }
        }
        add(lexer, found);
    }
}

impl FirstMatch for Context {
    fn first_match(&self, matcher: &mut Matcher<'_>, start: usize, mode: u16) -> Match {
        match &self.rivals {
            Some(rivals) => rivals.first(matcher, start, mode),
            None => matcher.longest_lexeme(start, mode),
        }
    }
}

impl ContextRules for Context {
    fn read(&self, lexer: &mut Lexer<'_>, state: LexState, found: Found) -> Lexed {
        let undecided = Lexed::new(
            Lexeme {
                kind: UNDECIDED,
                fault: None,
                ..found.lexeme
            },
            state,
        );
        if found.lexeme.kind == UNDECIDED {
            return undecided;
        }
        let lexed = self.place(lexer, state, found);
        let may_insert = !lexed.after.follows_insertion()
            && self.insertion_before(lexer, state, lexed.lexeme).is_some();
        match (lexed.hooked != END, may_insert) {
            (false, false) => lexed,
            (false, true) if lexed.lexeme.kind != FAULT => lexed.or_inserted(),
            _ => undecided,
        }
    }

    fn read_alone(&self, lexer: &mut Lexer<'_>, state: LexState) -> Lexed {
        // A stray `>>` is one token, and a stray `/` does not begin a regular expression.
        let (is_bounded, mut splits) = (self.is_bounded(lexer, state), Vec::new());
        self.splits(lexer, state, &mut |_| is_bounded, &mut splits);
        if splits[0].lexeme.kind == FAULT {
            splits.clear();
            self.splits(lexer, state, &mut |_| true, &mut splits);
        }
        splits[0]
    }

    fn is_bounded(&self, lexer: &mut Lexer<'_>, state: LexState) -> bool {
        let found = lexer.find(state);
        let rivals = (self.rivals.as_ref()).filter(|_| found.lexeme.kind == UNDECIDED);
        let start = found.lexeme.start as usize;
        let mode = lexer.mode(&found);
        rivals.is_some_and(|rivals| !rivals.is_open_ended(&mut lexer.matcher, start, mode))
    }

    fn options(
        &self,
        lexer: &mut Lexer<'_>,
        state: LexState,
        advice: &mut dyn Advice,
        options: &mut Vec<Lexed>,
    ) {
        match lexer.read(state).without_insertion() {
            Some(plain) => options.push(plain),
            None => self.splits(lexer, state, advice, options),
        }
        let last = options
            .last()
            .filter(|last| !last.after.follows_insertion());
        let mut inserted = last.and_then(|last| self.insertion_before(lexer, state, last.lexeme));
        if inserted.is_none() && self.rivals.is_some() && state.allows_insertion() {
            inserted = self.insertion_before_unwanted(lexer, state);
        }
        for index in (0..options.len()).rev() {
            let option = options[index];
            if option.hooked == END {
                continue;
            }
            let of_kind = |kind| Lexeme {
                kind,
                ..option.lexeme
            };
            let answer = advice.classify(of_kind(option.hooked));
            let is_keyword = option.lexeme.kind != option.hooked;
            let own = (is_keyword || answer.is_none_or(|answer| answer == option.hooked))
                .then_some(option.lexeme.kind);
            let others = (self.hooks_of(option.lexeme.kind).map(|hook| hook[2])).filter(|&kind| {
                kind != option.hooked && answer.is_none_or(|answer| answer == kind)
            });
            let kinds = own.into_iter().chain(others).map(|kind| Lexed {
                lexeme: of_kind(kind),
                answer: answer.unwrap_or(END),
                ..option
            });
            options.splice(index..=index, kinds);
        }
        options.extend(inserted);
    }

    fn insertion_before(&self, lexer: &Lexer<'_>, state: LexState, next: Lexeme) -> Option<Lexed> {
        let insertion = self
            .insertion
            .as_ref()
            .filter(|_| state.allows_insertion())?;
        let applies = self.inserts_before(next.kind)
            || (insertion.before_new_line && lexer.breaks_line(state, next));
        applies.then(|| insertion.at(state))
    }

    fn may_become(&self, token: u16, kind: u16) -> bool {
        self.hooks.contains(&[token, token, kind])
    }

    fn inserts_before(&self, token: u16) -> bool {
        self.insertion
            .as_ref()
            .is_some_and(|insertion| insertion.before.binary_search(&token).is_ok())
    }

    fn is_scannerless(&self) -> bool {
        self.is_scannerless
    }

    fn inserts_before_lines(&self) -> bool {
        (self.insertion.as_ref()).is_some_and(|insertion| insertion.before_new_line)
    }

    fn inserted_token(&self) -> Option<u16> {
        self.insertion.as_ref().map(|insertion| insertion.token)
    }
}
