//! Reads the usual tokens one after another, for an engine that lexes ahead.
//!
//! It gives the tokens and states that [`Lexer::read`] does, but keeps its state in registers, and
//! scans no token twice when it makes up another in front of it. Most tokens are [`Chunks`], and the
//! grammar's scanner finds the others.

use llano_layout::chunks::Table;

use super::chunks::{Chunk, Chunks, Tail};
use super::given;
use super::lexeme::{END, FAULT, Scanned, UNDECIDED};
use super::state::{COUNTED, LexState, Previous, effect};
use super::taker::{MayInsert, Taker};
use super::text::has_line_end;
use super::tokens::{Lexer, Scan};

impl Lexer<'_> {
    /// Gives `taker` the tokens after `state`, until it is full or the next needs [`read`](Self::read).
    #[inline(always)]
    pub(crate) fn read_series<T: Taker>(&mut self, state: LexState, mut taker: T) -> T {
        let lexicon = self.matcher.lexicon;
        if let (Some(given), None) = (self.given, self.context) {
            given::read_series(given, state, &mut taker);
            return taker;
        }
        let is_anchored = lexicon.starts[0] != lexicon.starts[1];
        let read = match (lexicon.effects.is_empty(), lexicon.layout) {
            (true, _) => Series::<T, false, false>::read,
            (false, None) => Series::<T, true, false>::read,
            (false, Some(_)) => Series::<T, true, true>::read,
        };
        match self.scanner_for(state.modes) {
            Some(scan) if !is_anchored || state.offset as usize != self.matcher.origin => {
                read(self, scan, &state, taker)
            }
            _ => taker,
        }
    }
}

/// Its methods return `None` where the series ends.
struct Series<'s, 'a, T, const HAS_EFFECTS: bool, const HAS_LAYOUT: bool> {
    lexer: &'s mut Lexer<'a>,
    scan: Scan,
    chunks: Chunks<'s>,
    taker: &'s mut T,
    state: LexState,
    /// The token of `%insert`, and whether that names `new-line`.
    inserted: Option<u16>,
    inserts_before_lines: bool,
}

/// A token for which it is not enough to note its effects.
struct Unusual {
    token: Scanned,
    begins_line: bool,
    /// If the scanner has stopped at line ends, as it does under `%indent`: the first, and where the token's line begins.
    line_break: Option<[u32; 2]>,
}

impl<'a, T: Taker, const HAS_EFFECTS: bool, const HAS_LAYOUT: bool>
    Series<'_, 'a, T, HAS_EFFECTS, HAS_LAYOUT>
{
    #[inline(never)]
    fn read(lexer: &mut Lexer<'a>, scan: Scan, first: &LexState, taker: T) -> T {
        let (lexicon, context, tail) = (lexer.matcher.lexicon, lexer.context, Tail::new());
        let Some(table) = Table::new(lexicon.chunks_by_byte, lexicon.chunk_slots) else {
            return taker;
        };
        // What the grammar cannot change is a constant, and takes no register.
        let (mut taker, mut state) = (taker, LexState::at(first.offset as usize));
        state.modes = first.modes;
        if HAS_EFFECTS {
            state.previous = first.previous;
        }
        if HAS_LAYOUT {
            (state.blocks, state.open_brackets) = (first.blocks, first.open_brackets);
            state.unmeasured_line = first.unmeasured_line;
        }
        let mut series = Series::<T, HAS_EFFECTS, HAS_LAYOUT> {
            chunks: Chunks::new(table, lexer.matcher.input, &tail),
            lexer,
            scan,
            taker: &mut taker,
            state,
            inserted: context.and_then(|context| context.inserted_token()),
            inserts_before_lines: context.is_some_and(|context| context.inserts_before_lines()),
        };
        while let Some(chunk) = series.take_plain_chunks() {
            let unusual = series.unusual(chunk);
            if series.take_unusual(unusual).is_none() {
                break;
            }
        }
        taker
    }

    /// Returns the chunk that it stops at, if it stops at one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_plain_chunks(&mut self) -> Option<Option<Chunk>> {
        // The modes that counting can lead to.
        let (least, range) = match self.state.modes.0 {
            ..=COUNTED => (0, COUNTED),
            own => (own, 0),
        };
        while self.state.unmeasured_line == 0 && self.chunks.is_ready(self.state.offset as usize) {
            // This loop takes most tokens. It calls nothing, so that its variables stay in registers.
            while let Some(chunk) = self.chunks.peek() {
                let Some((kind, effects)) = chunk.plain() else {
                    return Some(Some(chunk));
                };
                let modes = (self.state.modes.0).wrapping_add_signed(chunk.entry.more_modes());
                let heeds_line = (self.state.previous == Previous::TRIGGER)
                    | (HAS_LAYOUT && self.state.open_brackets == 0);
                if chunk.begins_line & heeds_line || modes.wrapping_sub(least) > range {
                    return Some(Some(chunk));
                }
                self.state.modes.0 = modes;
                self.chunks.advance();
                self.take(
                    Scanned::new(kind, chunk.start, chunk.end),
                    effects,
                    chunk.begins_line,
                )?;
            }
        }
        Some(None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, token: Scanned, effects: u16, begins_line: bool) -> Option<()> {
        let insertion = MayInsert {
            is_allowed: HAS_EFFECTS && self.state.allows_insertion(),
            is_by_line: begins_line & self.inserts_before_lines,
        };
        let (plain, possible) = match (HAS_LAYOUT, HAS_EFFECTS) {
            (true, _) => (Previous::TOKEN, u16::MAX),
            (_, true) => (Previous::NOTHING, !(effect::OPENS | effect::CLOSES)),
            _ => (Previous::NOTHING, 0),
        };
        self.state = self
            .state
            .after(token.end as u32, effects & possible, plain);
        self.taker.take(token, self.state, insertion).then_some(())
    }

    /// The next token, which begins with `chunk` unless skipped text does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unusual(&mut self, chunk: Option<Chunk>) -> Unusual {
        let (input, at) = (self.lexer.matcher.input, self.state.offset as usize);
        let mut line_break: Option<[u32; 2]> = None;
        if let Some(chunk) = chunk
            && let Some(token) = chunk.scanned()
        {
            self.chunks.advance();
            return Unusual {
                token,
                begins_line: chunk.begins_line,
                line_break,
            };
        }
        let mut token = (self.scan)(&mut self.lexer.matcher, at);
        while HAS_LAYOUT
            && token.kind() == FAULT
            && let Some(b'\n' | b'\r') = input.get(token.start())
        {
            let end = token.start() as u32;
            line_break = Some([line_break.map_or(end, |[first, _]| first), end + 1]);
            token = (self.scan)(&mut self.lexer.matcher, token.start() + 1);
        }
        self.chunks.pass(token.end);
        let begins_line = match chunk {
            _ if HAS_LAYOUT || !HAS_EFFECTS => line_break.is_some(),
            Some(chunk) if chunk.start == token.start() => chunk.begins_line,
            Some(chunk) if chunk.start < token.start() && chunk.begins_line => true,
            _ => input.get(at..token.start()).is_some_and(has_line_end),
        };
        Unusual {
            token,
            begins_line,
            line_break,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_unusual(&mut self, unusual: Unusual) -> Option<()> {
        let Unusual {
            token, begins_line, ..
        } = unusual;
        let (mut kind, mut modes) = (token.kind(), self.state.modes);
        if !(END + 1..UNDECIDED).contains(&kind) {
            (kind, modes) = self.lexer.change_mode(token, modes)?;
        }
        let effects = match HAS_EFFECTS {
            true => self.lexer.matcher.lexicon.effects[usize::from(kind)],
            false => 0,
        };
        if effects & effect::IS_SPECIAL != 0 {
            return None;
        } else if HAS_LAYOUT && (begins_line || self.state.unmeasured_line != 0) {
            self.take_layout(unusual)?;
        } else if begins_line && self.state.previous == Previous::TRIGGER {
            let at = self.state.offset as usize;
            self.state.previous = Previous::INSERTED;
            self.take_made_up(Scanned::new(self.inserted?, at, at), self.state)?;
        }
        let stays = modes == self.state.modes || self.lexer.scanner_for(modes).is_some();
        self.state.modes = modes;
        self.take(
            Scanned::new(kind, token.start(), token.end),
            effects,
            begins_line,
        )?;
        stays.then_some(())
    }

    /// Takes the tokens that `%indent` puts before `unusual`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_layout(&mut self, unusual: Unusual) -> Option<()> {
        let (matcher, start) = (&self.lexer.matcher, unusual.token.start());
        // Where `main` has been pushed, a form that matches a line end comes before the layout.
        let is_plain = self.inserted.is_none() && self.state.modes.0 == 0;
        let (layout, input) = (matcher.lexicon.layout.filter(|_| is_plain)?, matcher.input);
        let mut line_break = match unusual.line_break {
            _ if !unusual.begins_line || self.state.open_brackets > 0 => None,
            None => Some(self.chunks.line_break(self.state.offset as usize, start)),
            known => known,
        };
        while line_break.is_some() || self.state.unmeasured_line != 0 {
            let (stacks, state) = (&mut self.lexer.stacks, LexState { ..self.state });
            let step = layout.step(input, stacks, state, line_break.take(), start)?;
            if let Some((made_up, after)) = step.made_up {
                self.take_made_up(made_up, after)?;
            }
            self.state = step.state;
        }
        Some(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_made_up(&mut self, token: Scanned, after: LexState) -> Option<()> {
        self.taker.take(token, after, MayInsert::NO).then_some(())
    }
}
