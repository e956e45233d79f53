//! Finds most tokens with no branch that depends on them, since a scanner spends most of its time on
//! branches that it has mispredicted.
//!
//! As in simdjson, vector instructions give a bit for each byte of a window, and a few operations on those
//! give where its [chunks](llano_layout::chunks) begin and end. The grammar's table then names each.

use core::cell::OnceCell;
use core::num::NonZero;

use llano_layout::chunks::{Entry, JOINING, KEY_BYTES, LINE_ENDS, SPACES, Table, WORD};

use super::lexeme::Scanned;
use crate::scan::{WINDOW, bits};

/// A key is read from the last byte of a window too.
const READ: usize = WINDOW + KEY_BYTES;

/// The last bytes of the input, with zeros after them.
pub type Tail = OnceCell<[u8; 2 * READ]>;

#[derive(Clone, Copy)]
pub struct Chunk {
    pub start: usize,
    pub end: usize,
    pub entry: Entry,
    follower: u32,
    pub begins_line: bool,
}

impl Chunk {
    /// Its token and that one's effects, if it is a token that needs no further look.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plain(self) -> Option<(u16, u16)> {
        self.entry.token_before(self.follower)
    }

    /// What the scanner would give for it, if the table tells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scanned(self) -> Option<Scanned> {
        Some(match self.plain() {
            Some(_) if self.entry.more_modes() != 0 => return None,
            Some((kind, _)) => Scanned::new(kind, self.start, self.end),
            None => Scanned::changing_mode(
                self.entry.mode_rule_before(self.follower)?,
                self.start,
                self.end,
            ),
        })
    }
}

/// Each mask has a bit for each byte of the window.
pub struct Chunks<'t> {
    table: Table<'t>,
    input: &'t [u8],
    tail: &'t Tail,
    text: &'t [u8; READ],
    /// Where the window begins.
    base: usize,
    /// The first byte of each chunk that is left, and the byte after it.
    starts: u64,
    ends: u64,
    line_ends: u64,
    /// The first byte after each run of blanks that has a line end.
    line_starts: u64,
}

impl<'t> Chunks<'t> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(table: Table<'t>, input: &'t [u8], tail: &'t Tail) -> Self {
        Self {
            table,
            input,
            tail,
            text: &[0; READ],
            base: 0,
            starts: 0,
            ends: 0,
            line_ends: 0,
            line_starts: 0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_to(&mut self, at: usize) {
        let text = self.input.get(at..).and_then(<[u8]>::first_chunk);
        (self.base, self.text) = (
            at,
            text.unwrap_or_else(|| padded(self.input, at, self.tail)),
        );
        let (window, settings) = (&self.text.as_chunks().0[0], self.table.settings);
        let all_if = |is_on: bool| u64::from(is_on).wrapping_neg();
        self.line_ends = bits(window, LINE_ENDS) & all_if(settings.skips_line_ends);
        let blanks = self.line_ends | bits(window, SPACES) & all_if(settings.skips_spaces);
        let words = bits(window, WORD);
        let later = words & words << 1 | bits(window, JOINING) & !(blanks | words) << 1;
        (self.starts, self.ends) = (!(blanks | later), !blanks << 1 & !later);
        // The carry of the sum runs from a line end through the blanks after it.
        self.line_starts = blanks.wrapping_add(self.line_ends);
    }

    /// Whether a chunk is left. If none is, it first moves the window to the end of the last token, `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_ready(&mut self, at: usize) -> bool {
        if self.ends == 0 {
            self.move_to(at);
        }
        self.ends != 0
    }

    /// The next chunk in the window.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self) -> Option<Chunk> {
        let end = NonZero::new(self.ends)?.trailing_zeros() as usize;
        let start = NonZero::new(self.starts)?.trailing_zeros() as usize;
        let (bytes, follower) = (
            *self.text[start..].first_chunk()?,
            self.table.follower(self.text[end]),
        );
        Some(Chunk {
            start: self.base + start,
            end: self.base + end,
            entry: self.table.entry(bytes, end.wrapping_sub(start), follower),
            follower,
            begins_line: self.line_starts >> start & 1 != 0,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
    }

    /// For a chunk that begins a line at `start`: the first line end after `at`, and where its line begins.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn line_break(&self, at: usize, start: usize) -> [u32; 2] {
        let between =
            self.line_ends & u64::MAX << (at - self.base) & !(u64::MAX << (start - self.base));
        [
            between.trailing_zeros(),
            u64::BITS - between.leading_zeros(),
        ]
        .map(|place| self.base as u32 + place)
    }

    /// Goes on after a token that is no chunk, and ends at `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, end: usize) {
        let place = end.wrapping_sub(self.base);
        if place < WINDOW && self.ends >> place & 1 != 0 {
            self.starts &= u64::MAX << place;
            self.ends &= u64::MAX << place << 1;
        } else {
            self.ends = 0;
        }
    }
}

/// The text from `at` on, where too little is left.
#[cold]
fn padded<'t>(input: &[u8], at: usize, tail: &'t Tail) -> &'t [u8; READ] {
    let from = input.len().saturating_sub(READ);
    let tail = tail.get_or_init(|| {
        let mut tail = [0; 2 * READ];
        tail[..input.len() - from].copy_from_slice(&input[from..]);
        tail
    });
    let rest = tail.get(at - from..).and_then(<[u8]>::first_chunk);
    rest.unwrap_or(&[0; READ])
}
