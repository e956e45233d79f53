//! The one source of tokens for the table engine, races and recovery. It reads from any
//! [`LexState`], as often as asked.

use alloc::vec::Vec;

use super::given::{self, Given};
use super::lexeme::{END, Fault, FaultKind, Lexeme, Scanned, UNDECIDED};
use super::lexicon::{ModeChange, Role};
use super::matcher::{FirstMatch, Matcher, Shortcut};
use super::state::{Found, LexState, Lexed, Previous, StackId, Stacks, effect};
use super::tag;
use super::text::{has_line_end, splits_word};

/// Being a trait, it is linked only into programs whose grammar has tokens that depend on context.
pub trait ContextRules: FirstMatch {
    fn read(&self, lexer: &mut Lexer<'_>, state: LexState, found: Found) -> Lexed;
    fn read_alone(&self, lexer: &mut Lexer<'_>, state: LexState) -> Lexed;
    /// Whether no contextual token of unbounded length can come after `state`.
    fn is_bounded(&self, lexer: &mut Lexer<'_>, state: LexState) -> bool;
    fn options(
        &self,
        lexer: &mut Lexer<'_>,
        state: LexState,
        advice: &mut dyn Advice,
        options: &mut Vec<Lexed>,
    );
    /// The token that `%insert ... before` offers if the parser cannot take `next`.
    fn insertion_before(&self, lexer: &Lexer<'_>, state: LexState, next: Lexeme) -> Option<Lexed>;
    fn inserted_token(&self) -> Option<u16>;
    /// Whether `%insert ... before` names `token`.
    fn inserts_before(&self, token: u16) -> bool;
    /// Whether it names `new-line`.
    fn inserts_before_lines(&self) -> bool;
    fn is_scannerless(&self) -> bool;
    /// Whether `%hook` lets `token` be of this kind.
    fn may_become(&self, token: u16, kind: u16) -> bool;
}

/// What the lexer asks the parser.
pub trait Advice {
    /// Whether the parser may be able to take the token. Only a `false` is certain.
    fn wants(&mut self, token: u16) -> bool;
    /// What the user's hook makes of a token, if there is a hook.
    fn classify(&mut self, _: Lexeme) -> Option<u16> {
        None
    }
}

impl<F: FnMut(u16) -> bool> Advice for F {
    fn wants(&mut self, token: u16) -> bool {
        self(token)
    }
}

pub type Scan = fn(&mut Matcher<'_>, usize) -> Scanned;

/// The parts of a grammar's lexer that the generator has compiled.
#[derive(Clone, Copy)]
pub struct Compiled {
    /// The first token from an offset on, in the main mode. It leaves a change of mode to
    /// its caller, and gives up under `%indent` at a line end and at skipped text that may hold one.
    pub scanner: Option<Scan>,
    pub shortcut: Option<Shortcut>,
}

impl Compiled {
    pub const NONE: Self = Self {
        scanner: None,
        shortcut: None,
    };
}

#[derive(Clone)]
pub struct Lexer<'a> {
    pub matcher: Matcher<'a>,
    pub(super) context: Option<&'static dyn ContextRules>,
    /// The rule that the parser starts from.
    pub(super) start_rule: u16,
    /// An offset beyond every token that it has read.
    pub furthest: u32,
    scanner: Option<Scan>,
    /// The tokens of the user's own lexer.
    pub(super) given: Option<&'a dyn Given>,
    pub(super) stacks: Stacks,
    /// What was found from an offset and a stack of modes. Its length is zero or a power of two.
    recent: Vec<Option<((u32, StackId), Found)>>,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub fn new(
        mut matcher: Matcher<'a>,
        compiled: Compiled,
        context: Option<&'static dyn ContextRules>,
        given: Option<&'a dyn Given>,
        start_rule: u16,
    ) -> Self {
        matcher.shortcut = compiled.shortcut;
        Self {
            matcher,
            context,
            start_rule,
            furthest: 0,
            scanner: compiled.scanner,
            given,
            stacks: Stacks::default(),
            recent: Vec::new(),
        }
    }

    /// Makes it remember about `tokens` tokens, a power of two, for callers that read them often.
    #[inline]
    pub fn remember(&mut self, tokens: usize) {
        if self.recent.len() < tokens && self.scanner.is_none() {
            self.recent.resize(tokens, None);
        }
    }

    /// Forgets the tokens that it remembers, and how far it has read.
    pub fn forget(&mut self) {
        self.recent.fill(None);
        (self.furthest, self.matcher.reach) = (0, 0);
    }

    /// Exchanges all that a state depends on with what another lexer of the same text has left.
    pub fn swap_memory(&mut self, memory: &mut (Matcher<'a>, Stacks)) {
        core::mem::swap(&mut self.matcher, &mut memory.0);
        core::mem::swap(&mut self.stacks, &mut memory.1);
    }

    /// It has looked at no character that begins after this offset.
    pub fn reach(&self) -> u32 {
        self.furthest.max(self.matcher.reach as u32)
    }

    pub fn start(&mut self) -> LexState {
        let lexicon = self.matcher.lexicon;
        if self.given.is_some() {
            return LexState::default();
        }
        if lexicon.layout.is_some() || self.context.is_some() {
            // A token is read again after each that is made up in front of it.
            self.remember(2);
        }
        let origin = self.matcher.origin;
        LexState {
            unmeasured_line: lexicon.layout.map_or(0, |_| origin as u32 + 1),
            ..LexState::at(origin)
        }
    }

    /// The token after `state`. Where it is [`UNDECIDED`], ask for the [`options`](Self::options).
    #[inline]
    pub fn read(&mut self, state: LexState) -> Lexed {
        let lexed =
            (self.read_quickly(state)).unwrap_or_else(|scanned| self.read_slowly(state, scanned));
        // The end of the input, and a token that is undecided, have no length of their own.
        self.furthest = (self.furthest).max(lexed.lexeme.end.saturating_add(1));
        lexed
    }

    /// The scanner, if `main` is on top of `modes`. With heredocs, that stack also holds their bodies.
    #[inline(always)]
    pub(super) fn scanner_for(&self, modes: StackId) -> Option<Scan> {
        let is_pushed = || self.stacks.top(modes) == 0 && self.matcher.lexicon.heredocs.is_none();
        self.scanner.filter(|_| modes.0 == 0 || is_pushed())
    }

    /// The token of `scanned` and the modes after it, if it is a match that changes them.
    #[inline(always)]
    pub(super) fn change_mode(
        &mut self,
        scanned: Scanned,
        modes: StackId,
    ) -> Option<(u16, StackId)> {
        let rule = &self.matcher.lexicon.rules[usize::from(scanned.mode_rule()?)];
        Some((rule.token, self.stacks.changed(modes, rule.mode_change)))
    }

    /// [`read`](Self::read) if the scanner can do it alone; or else what that gave, if it was asked.
    #[inline(always)]
    fn read_quickly(&mut self, state: LexState) -> Result<Lexed, Option<Scanned>> {
        let scan = self.scanner_for(state.modes).ok_or(None)?;
        let scanned = scan(&mut self.matcher, state.offset as usize);
        if scanned.kind() >= UNDECIDED {
            return Err(Some(scanned));
        }
        let lexeme = Lexeme::new(scanned.kind(), scanned.start(), scanned.end);
        self.within_line(state, lexeme).ok_or(Some(scanned))
    }

    /// The usual case of [`read`](Self::read): `token` leaves the mode as it is, and no line ends
    /// before it.
    #[inline(always)]
    fn within_line(&self, state: LexState, token: Lexeme) -> Option<Lexed> {
        let (lexicon, mut after) = (self.matcher.lexicon, state);
        after.offset = token.end;
        let Some(&effects) = lexicon.effects.get(usize::from(token.kind)) else {
            return lexicon.effects.is_empty().then(|| Lexed::new(token, after));
        };
        if effects & effect::IS_SPECIAL != 0
            || state.unmeasured_line != 0
            || self.breaks_line(state, token)
        {
            return None;
        }
        let plain = lexicon
            .layout
            .map_or(Previous::NOTHING, |_| Previous::TOKEN);
        let lexed = Lexed::new(token, state.after(token.end, effects, plain));
        let may_insert = effects & effect::MAY_FOLLOW_INSERTION != 0 && state.allows_insertion();
        Some(if may_insert {
            lexed.or_inserted()
        } else {
            lexed
        })
    }

    /// `scanned` is what the scanner gave for `state`, if it has been asked.
    #[inline(never)]
    fn read_slowly(&mut self, state: LexState, scanned: Option<Scanned>) -> Lexed {
        let found = self.find_after(state, scanned);
        let is_plain = found.lexeme.kind < UNDECIDED
            && self.given.is_none()
            && found.modes_after == state.modes;
        if scanned.is_none()
            && is_plain
            && let Some(lexed) = self.within_line(state, found.lexeme)
        {
            return lexed;
        }
        match self.context {
            Some(context) => context.read(self, state, found),
            None => self.place(state, found),
        }
    }

    /// Adds the tokens that can come after `state` and that the parser may take, the preferred first.
    pub fn options(&mut self, state: LexState, advice: &mut dyn Advice, options: &mut Vec<Lexed>) {
        if let Some(context) = self.context {
            context.options(self, state, advice, options);
        }
    }

    /// The options for an undecided token after `state`, whatever the parser wants. There are
    /// none if one of them could be of any length.
    pub fn bounded_options(&mut self, state: LexState) -> Vec<Lexed> {
        let mut options = Vec::new();
        if self
            .context
            .is_some_and(|context| context.is_bounded(self, state))
        {
            self.options(state, &mut |_| true, &mut options);
        }
        options
    }

    /// The token after `state` where no parser can choose, as in text that an error skips.
    pub fn read_alone(&mut self, state: LexState) -> Lexed {
        let lexed = self.read(state);
        let lexed = lexed.without_insertion().unwrap_or(lexed);
        let context = self.context.filter(|_| lexed.lexeme.kind == UNDECIDED);
        context.map_or(lexed, |context| context.read_alone(self, state))
    }

    /// Whether `option`, after `state`, counts only if no reading at all can take another. That holds
    /// for a part of a word, and for a token that a line end inserts. A guess hides readings.
    pub fn needs_all_readings(&mut self, state: LexState, option: &Lexed) -> bool {
        let (Some(context), Lexeme { start, end, .. }) = (self.context, option.lexeme) else {
            return false;
        };
        if start < end {
            return !context.is_scannerless() && splits_word(self.matcher.input, end as usize);
        }
        let is_by_line = |next: Lexed| next != *option && !context.inserts_before(next.lexeme.kind);
        option.after.follows_insertion()
            && context.inserts_before_lines()
            && is_by_line(self.read_alone(state))
    }

    /// Whether its state is only an offset.
    pub fn is_stateless(&self) -> bool {
        let lexicon = self.matcher.lexicon;
        self.given.is_none()
            && lexicon.layout.is_none()
            && (self.context).is_none_or(|context| context.inserted_token().is_none())
            && (lexicon.rules.iter()).all(|rule| rule.mode_change == ModeChange::None)
    }

    /// The state after `token`, if a token with its span whose kind `fits` can come after `state`.
    pub fn state_after(
        &mut self,
        state: LexState,
        token: Lexeme,
        fits: impl Fn(u16, u16) -> bool,
    ) -> Option<LexState> {
        let is_it = |lexed: &Lexed| {
            lexed.lexeme.span() == token.span() && fits(lexed.lexeme.kind, token.kind)
        };
        let mut lexed = Some(self.read(state));
        if lexed?.lexeme.kind == UNDECIDED {
            let mut options = Vec::new();
            self.options(state, &mut |kind| fits(kind, token.kind), &mut options);
            lexed = options.into_iter().find(is_it);
        }
        lexed.filter(is_it).map(|lexed| lexed.after)
    }

    /// Every token from `state` on, up to the end of the input and without it.
    pub fn lexemes(mut self, mut state: LexState) -> impl Iterator<Item = Lexeme> + use<'a> {
        core::iter::from_fn(move || {
            let lexed = self.read_alone(state);
            (lexed.lexeme.kind != END).then(|| {
                state = lexed.after;
                lexed.lexeme
            })
        })
    }

    /// The first token in the text from `offset` on, in the main mode.
    pub fn token_from(&mut self, offset: usize) -> Lexeme {
        self.find(LexState::at(offset.max(self.matcher.origin)))
            .lexeme
    }

    /// Whether the tokens are those of the user's own lexer.
    pub fn is_given(&self) -> bool {
        self.given.is_some()
    }

    /// Whether a line ends between `state` and the token `next` after it.
    #[inline]
    pub fn breaks_line(&self, state: LexState, next: Lexeme) -> bool {
        let gap = self
            .matcher
            .input
            .get(state.offset as usize..next.start as usize);
        gap.is_some_and(has_line_end)
    }

    pub(super) fn find(&mut self, state: LexState) -> Found {
        self.find_after(state, None)
    }

    #[inline]
    fn find_after(&mut self, state: LexState, scanned: Option<Scanned>) -> Found {
        let mut found = Found {
            lexeme: Lexeme::new(END, state.offset as usize, state.offset as usize),
            modes_before: state.modes,
            modes_after: state.modes,
            line_break: None,
        };
        if let Some(given) = self.given {
            given::find(given, &mut found);
            return found;
        }
        let key = (state.offset, state.modes);
        let slot = (state.offset.wrapping_mul(0x9E37_79B9) >> 16) as usize
            & self.recent.len().wrapping_sub(1);
        if let Some(Some((known, found))) = self.recent.get(slot)
            && *known == key
        {
            return *found;
        }
        self.find_from(&mut found, scanned);
        if let Some(recent) = self.recent.get_mut(slot) {
            *recent = Some((key, found));
        }
        found
    }

    /// Moves `found` to the first token after its lexeme that is not skipped.
    pub(super) fn find_next(&mut self, found: &mut Found) {
        self.find_from(found, None);
    }

    fn find_from(&mut self, found: &mut Found, mut scanned: Option<Scanned>) {
        let (input, layout) = (self.matcher.input, self.matcher.lexicon.layout);
        loop {
            let mut start = found.lexeme.end as usize;
            found.modes_before = found.modes_after;
            if let Some(scan) =
                (self.scanner_for(found.modes_before)).filter(|_| start < input.len())
            {
                let scanned = scanned
                    .take()
                    .unwrap_or_else(|| scan(&mut self.matcher, start));
                start = scanned.start();
                let (kind, modes) = (self.change_mode(scanned, found.modes_before))
                    .unwrap_or((scanned.kind(), found.modes_before));
                if kind < UNDECIDED {
                    (found.lexeme, found.modes_after) =
                        (Lexeme::new(kind, start, scanned.end), modes);
                    self.matcher.note_reach(scanned.end);
                    return;
                }
            }
            let lexicon = self.matcher.lexicon;
            if let Some(heredocs) = lexicon.heredocs
                && heredocs
                    .take_body(lexicon, input, &mut self.stacks, start, found)
                    .is_some()
            {
                return;
            }
            let matched = match input.get(start) {
                None => (Lexeme::new(END, input.len(), input.len()), None),
                Some(b'\n' | b'\r') if layout.is_some() && self.leaves_line_end(found, start) => {
                    found.lexeme = Lexeme::new(END, start, start + 1);
                    found.note_line_ends(start as u32, start as u32);
                    continue;
                }
                Some(_) => {
                    let mode = self.enter_mode(found);
                    self.matcher.lexeme(start, mode)
                }
            };
            if !self.take_match(found, matched) {
                return;
            }
        }
    }

    /// Whether the line end at `start` is left to the layout. Where `main` has been pushed, a form
    /// that matches it comes first.
    fn leaves_line_end(&mut self, found: &Found, start: usize) -> bool {
        found.modes_before.0 == 0
            || (self.mode(found) == 0 && self.matcher.longest(start, 0).is_none())
    }

    pub(super) fn mode(&self, found: &Found) -> u16 {
        self.stacks.top(found.modes_before) as u16
    }

    /// [`mode`](Self::mode), whose tag the matcher gets.
    #[inline]
    pub(super) fn enter_mode(&mut self, found: &Found) -> u16 {
        let top = self.stacks.top(found.modes_before);
        tag::load(&self.stacks, top, &mut self.matcher.tag);
        top as u16
    }

    /// Puts a match into `found`, and returns whether it is skipped.
    #[inline]
    pub(super) fn take_match(&mut self, found: &mut Found, matched: (Lexeme, Option<u16>)) -> bool {
        let mut role = self.apply(found, found.modes_before, matched);
        if role == Role::Prefix {
            role = self.finish_token(found);
        }
        if role == Role::Skipped {
            self.skip(found);
        }
        role == Role::Skipped
    }

    /// Extends `found`, a match of `%more`, up to the end of the first match that is none.
    #[cold]
    fn finish_token(&mut self, found: &mut Found) -> Role {
        let Lexeme { start, kind, .. } = found.lexeme;
        loop {
            let (at, modes) = (found.lexeme.end as usize, found.modes_after);
            let mode = self.stacks.top(modes) as u16;
            let matched = match at < self.matcher.input.len() {
                true => Some(self.matcher.longest_lexeme(at, mode)),
                false => self.matcher.at_end(mode),
            };
            let Some(matched) = matched else {
                let fault = Fault {
                    kind: FaultKind::Unterminated,
                    token: kind,
                    at: start,
                };
                found.lexeme = Lexeme::faulty(start as usize, at, fault);
                return Role::Parsed;
            };
            let role = self.apply(found, modes, matched);
            if role != Role::Prefix {
                found.lexeme.start = start;
                return role;
            }
        }
    }

    /// Puts a match that was made in `modes` into `found`. A fault counts as parsed.
    #[inline]
    fn apply(
        &mut self,
        found: &mut Found,
        before: StackId,
        (lexeme, number): (Lexeme, Option<u16>),
    ) -> Role {
        found.lexeme = lexeme;
        let Some(number) = number else {
            return Role::Parsed;
        };
        let (lexicon, stacks) = (self.matcher.lexicon, &mut self.stacks);
        let rule = &lexicon.rules[usize::from(number)];
        let modes = (lexicon.heredocs).map_or(before, |heredocs| heredocs.modes_of(stacks, before));
        found.modes_after = stacks.changed(modes, rule.mode_change);
        if rule.sets_tag {
            let text = &self.matcher.input[lexeme.span()];
            found.modes_after = tag::set(stacks, found.modes_after, text);
        }
        if let Some(heredocs) = lexicon.heredocs {
            heredocs.carry(lexicon, self.matcher.input, stacks, before, number, found);
        }
        rule.role
    }

    fn skip(&self, found: &mut Found) {
        if let Some(layout) = self.matcher.lexicon.layout {
            layout.skip(self.matcher.input, found);
        }
    }

    /// `found`, or the first token that the layout puts before it.
    pub(super) fn place(&mut self, state: LexState, found: Found) -> Lexed {
        let lexicon = self.matcher.lexicon;
        let after = LexState {
            offset: found.lexeme.end,
            modes: found.modes_after,
            ..state
        };
        match lexicon.layout.filter(|_| self.given.is_none()) {
            Some(layout) => layout.place(self.matcher.input, &mut self.stacks, state, found),
            None if state.previous == Previous::NOTHING => Lexed::new(found.lexeme, after),
            None => Lexed::new(
                found.lexeme,
                LexState {
                    previous: Previous::NOTHING,
                    ..after
                },
            ),
        }
    }
}

impl Stacks {
    #[inline]
    pub(super) fn changed(&mut self, modes: StackId, change: ModeChange) -> StackId {
        match change {
            ModeChange::None | ModeChange::AwaitBody(_) => modes,
            ModeChange::Push(mode) => self.push(modes, mode.into()),
            ModeChange::Pop => self.pop(modes),
            ModeChange::Replace(mode) => self.push(self.pop(modes), mode.into()),
            ModeChange::Several(&(pops, pushes)) => {
                let below = (0..pops).fold(modes, |modes, _| self.pop(modes));
                (pushes.iter()).fold(below, |modes, &mode| self.push(modes, mode.into()))
            }
        }
    }
}
