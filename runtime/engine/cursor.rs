//! Three ways for the compiled engine to get its tokens. The generator picks the fastest that
//! the grammar allows. The third is in [`batches`](super::batches).
//!
//! A generated scanner only handles the common case. Where it would have to back up to a token, or finds
//! none, it gives up and the matcher does that token from the tables.

use core::marker::PhantomData;

use crate::lexer::{END, FAULT, Lexer, Matcher, Role, Scanned};

/// The next token and the way to the one after it.
pub trait Cursor {
    /// What the program's switches go by.
    fn kind(&self) -> u16;
    /// Where the next token is, which is read as a `kind`.
    fn span(&self, kind: u16) -> (usize, usize);
    fn advance(&mut self);
}

/// A cursor whose program switches on kinds of token.
pub trait KindCursor: Cursor {
    /// The kind of the token `distance` after the next.
    fn kind_ahead(&mut self, distance: usize) -> u16;
}

/// A cursor whose program switches on first bytes.
pub trait ByteCursor: Cursor {
    /// The first byte of the next token.
    #[inline(always)]
    fn byte(&self) -> Option<u8> {
        if self.kind() == NO_BYTE {
            None
        } else {
            Some(self.kind() as u8)
        }
    }

    /// Finds the end of a token that may be longer than its first byte, and returns whether it has
    /// one. `scanner` takes the input, the token's start and that byte.
    fn measure(&mut self, scanner: fn(&[u8], usize, u8) -> Option<usize>) -> bool;
}

/// The first token that is not skipped, from the tables.
#[cold]
#[inline(never)]
fn match_slowly(matcher: &mut Matcher<'_>, mut at: usize) -> Scanned {
    while at < matcher.input.len() {
        let (lexeme, rule) = matcher.lexeme(at, 0);
        if !is_skipped(matcher, rule) {
            return Scanned::of(lexeme);
        }
        at = lexeme.end as usize;
    }
    Scanned::new(END, at, at)
}

fn is_skipped(matcher: &Matcher<'_>, rule: Option<u16>) -> bool {
    rule.is_some_and(|rule| matcher.lexicon.rules[usize::from(rule)].role == Role::Skipped)
}

/// A generated lexer for the main mode.
pub trait Scanner: Sized {
    /// Whether the lexer has a state, so that only a [`Lexer`] can go on where this gives up.
    const HAS_STATE: bool;
    /// Whether it can read on for ever after a token and then have to back up.
    const BACKS_UP_FAR: bool;
    /// Whether some pattern holds only at the start of the input.
    const IS_ANCHORED: bool;
    /// The length of each token that has only one, or zero. It makes such a token's record a constant.
    const LENGTHS: &'static [u8];
    /// The first token from `at` on that is not skipped.
    fn scan(matcher: &mut Matcher<'_>, at: usize) -> Scanned;
    /// The same for the simplest tokens; it leaves the rest to [`scan_fully`]. With no loop around
    /// it and no call in it, it has no registers to save and no constants to load in advance.
    fn scan_simple(matcher: &mut Matcher<'_>, at: usize) -> Scanned;
}

#[inline(never)]
pub fn scan_fully<L: Scanner>(matcher: &mut Matcher<'_>, at: usize) -> Scanned {
    let scanned = if L::BACKS_UP_FAR && at < matcher.horizon() {
        Scanned::give_up(at)
    } else {
        L::scan(matcher, at)
    };
    if scanned.kind() == FAULT && !L::HAS_STATE {
        match_slowly(matcher, scanned.start())
    } else {
        scanned
    }
}

pub struct ScannerCursor<'m, 'a, L> {
    lexer: &'m mut Lexer<'a>,
    next: Scanned,
    scanner: PhantomData<L>,
}

pub fn scan_from<L: Scanner>(matcher: &mut Matcher<'_>, at: usize) -> Scanned {
    match L::IS_ANCHORED && at == matcher.origin {
        false => L::scan_simple(matcher, at),
        true if L::HAS_STATE => Scanned::give_up(at),
        true => match_slowly(matcher, at),
    }
}

impl<'m, 'a, L: Scanner> ScannerCursor<'m, 'a, L> {
    #[inline(always)]
    pub fn new(lexer: &'m mut Lexer<'a>) -> Self {
        let origin = lexer.matcher.origin;
        Self {
            next: scan_from::<L>(&mut lexer.matcher, origin),
            lexer,
            scanner: PhantomData,
        }
    }
}

impl<L: Scanner> KindCursor for ScannerCursor<'_, '_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kind_ahead(&mut self, distance: usize) -> u16 {
        let matcher = &mut self.lexer.matcher;
        (0..distance)
            .fold(self.next, |ahead, _| L::scan_simple(matcher, ahead.end))
            .kind()
    }
}

impl<L: Scanner> Cursor for ScannerCursor<'_, '_, L> {
    #[inline(always)]
    fn kind(&self) -> u16 {
        self.next.kind()
    }

    #[inline(always)]
    fn span(&self, kind: u16) -> (usize, usize) {
        let start = self.next.start();
        match L::LENGTHS[usize::from(kind)] {
            0 => (start, self.next.end),
            length => (start, start + usize::from(length)),
        }
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.next = L::scan_simple(&mut self.lexer.matcher, self.next.end);
    }
}

/// A generated lexer for a grammar in which the first byte tells which token it is. The parser
/// chooses by that byte, and then calls the scanner of that one token, so each token is
/// dispatched on once.
pub trait FirstByte {
    /// Skips blanks from `at` on. Returns the byte there, or [`NO_BYTE`], and its position.
    fn peek(input: &[u8], at: usize) -> (u16, usize);
}

/// Stands for the first byte at the end of the input.
pub const NO_BYTE: u16 = 256;

pub struct FirstByteCursor<'m, 'a, L> {
    matcher: &'m mut Matcher<'a>,
    input: &'a [u8],
    byte: u16,
    start: usize,
    /// The length of the next token: one, unless it has been measured.
    length: usize,
    scanner: PhantomData<L>,
}

impl<'m, 'a, L: FirstByte> FirstByteCursor<'m, 'a, L> {
    #[inline(always)]
    pub fn new(matcher: &'m mut Matcher<'a>) -> Self {
        let (byte, start) = L::peek(matcher.input, matcher.origin);
        Self {
            input: matcher.input,
            matcher,
            byte,
            start,
            length: 1,
            scanner: PhantomData,
        }
    }
}

impl<L: FirstByte> ByteCursor for FirstByteCursor<'_, '_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&mut self, scanner: fn(&[u8], usize, u8) -> Option<usize>) -> bool {
        let end = match scanner(self.input, self.start, self.byte as u8) {
            Some(end) => end,
            None => match match_slowly(self.matcher, self.start) {
                scanned if scanned.kind() == FAULT => return false,
                scanned => scanned.end,
            },
        };
        self.length = end - self.start;
        true
    }
}

impl<L: FirstByte> Cursor for FirstByteCursor<'_, '_, L> {
    #[inline(always)]
    fn kind(&self) -> u16 {
        self.byte
    }

    #[inline(always)]
    fn span(&self, _: u16) -> (usize, usize) {
        (self.start, self.start + self.length)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) {
        (self.byte, self.start) = L::peek(self.input, self.start + self.length);
        self.length = 1;
    }
}

/// Gives whole tokens to a program that switches on first bytes.
pub struct AsBytes<C> {
    pub cursor: C,
    /// For each token, a byte that it can begin with or [`NO_BYTE`]. The last begins no token.
    pub bytes: &'static [u16],
}

impl<C: Cursor> Cursor for AsBytes<C> {
    #[inline(always)]
    fn kind(&self) -> u16 {
        self.bytes[usize::from(self.cursor.kind()).min(self.bytes.len() - 1)]
    }

    #[inline(always)]
    fn span(&self, kind: u16) -> (usize, usize) {
        self.cursor.span(kind)
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.cursor.advance();
    }
}

impl<C: Cursor> ByteCursor for AsBytes<C> {
    #[inline(always)]
    fn measure(&mut self, _: fn(&[u8], usize, u8) -> Option<usize>) -> bool {
        true
    }
}
