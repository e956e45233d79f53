//! Reading a long list of items from a stream, one at a time.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};
use std::io::{self, Read};

use crate::error::{Draft, Error, Locator};
use crate::language::AnyLanguage;
use crate::lexer::{END, runs_to_end};
use crate::parser::Parser;
use crate::tree::Tree;

/// The least room that a read is given: what a pipe holds on Linux, so one read can drain it.
const CHUNK: usize = 64 << 10;

/// Parses a stream that is a list of start rules, such as JSON lines or SQL statements, in memory
/// that the largest item bounds. [`Parser::items`] makes one.
///
/// ```
/// # use llano::json;
/// let mut items = json::parser().items("[1]\n[2,]\n3\n".as_bytes());
/// let mut seen = Vec::new();
/// while let Some(item) = items.next_item() {
///     seen.push(match item {
///         Ok(item) => format!("{} at {}", item.tree.root().text(), item.offset),
///         Err(error) => error.to_string(),
///     });
/// }
/// assert_eq!(seen[0], "[1] at 0");
/// assert!(seen[1].starts_with("2:4: unexpected `]`"));
/// assert_eq!(seen.len(), 3);
/// ```
pub struct Items<L, R> {
    parser: Parser<L>,
    reader: R,
    /// The text that has been read, of which `used` bytes are done with.
    text: String,
    used: usize,
    /// Bytes that are read and not yet in `text`: a part of a character, or what is not UTF-8.
    raw: Vec<u8>,
    origin: Origin,
    has_ended: bool,
    /// Whether the rest of a line with a mistake is still to be dropped.
    is_skipping: bool,
}

/// Where in the stream the buffered text begins.
#[derive(Clone, Copy, Default)]
struct Origin {
    offset: u64,
    lines: usize,
    columns: usize,
}

/// One item of a stream.
#[derive(Debug)]
#[non_exhaustive]
pub struct Item<'a, L: AnyLanguage> {
    /// Its source is the item, with the white space and comments before it.
    pub tree: Tree<'a, L>,
    /// Where that source begins in the stream. Add it to a span for a place in the stream.
    pub offset: u64,
}

/// Why [`Items`] gives no item.
#[non_exhaustive]
pub enum ItemError<L> {
    /// The reader has failed. Asking for the next item tries it again.
    Io(io::Error),
    /// A mistake, with its place in the stream. The next item is looked for on the next line.
    Syntax(Error<L>),
}

impl<L: AnyLanguage> Parser<L> {
    /// Reads items from `reader`, each the longest text that is a whole start rule. The lexer
    /// starts afresh for each. It needs the feature `std`.
    pub fn items<R: Read>(&self, reader: R) -> Items<L, R> {
        Items {
            parser: self.clone(),
            reader,
            text: String::new(),
            used: 0,
            raw: Vec::new(),
            origin: Origin::default(),
            has_ended: false,
            is_skipping: false,
        }
    }
}

impl<L: AnyLanguage, R: Read> Items<L, R> {
    /// The next item, which borrows the buffer, or `None` at the end of the stream. An item is
    /// known to be whole once the token after it has been read.
    pub fn next_item(&mut self) -> Option<Result<Item<'_, L>, ItemError<L>>> {
        let end = match self.find_end() {
            Ok(end) => end?,
            Err(error) => return Some(Err(error)),
        };
        let start = self.used;
        match self.parser.parse(&self.text[start..end]) {
            Ok(tree) => {
                self.used = end;
                Some(Ok(Item {
                    tree,
                    offset: self.origin.offset + start as u64,
                }))
            }
            Err(error) => {
                (self.used, self.is_skipping) = (start + error.span().start, true);
                Some(Err(self.placed(error.into_draft().shifted(start))))
            }
        }
    }

    /// Where the text to parse ends: after the next item, or for a mistake as far as is read.
    fn find_end(&mut self) -> Result<Option<usize>, ItemError<L>> {
        loop {
            if self.is_skipping {
                let line_end = self.text[self.used..].find(['\n', '\r']);
                self.used = line_end.map_or(self.text.len(), |at| self.used + at + 1);
                self.is_skipping = line_end.is_none();
            }
            let rest = &self.text[self.used..];
            let (end, last) = self.parser.measure_prefix(rest);
            let job = self.parser.job(rest.as_bytes());
            let next = job.lexer().token_from(last.end);
            // More text could change a token that the buffer cuts off.
            let is_open = |start| runs_to_end(job.tables.lexicon, job.input, start);
            let is_cut_off = next.kind == END
                || next.end as usize == rest.len()
                || is_open(last.start)
                || is_open(next.start as usize);
            if !is_cut_off || (self.has_ended && self.raw.is_empty()) {
                let is_over = last.end == 0 && next.kind == END;
                let end = end.filter(|&end| end > 0).unwrap_or(rest.len());
                return Ok((!is_over).then_some(self.used + end));
            }
            match self.broken_character() {
                None => self.read_more().map_err(ItemError::Io)?,
                Some(_) if end.is_some_and(|end| end > 0 && end < rest.len()) => {
                    return Ok(end.map(|end| self.used + end));
                }
                Some(length) => self.drop_broken(length)?,
            }
        }
    }

    /// The length of the bytes after `text`, if they are not UTF-8.
    fn broken_character(&self) -> Option<usize> {
        let error = core::str::from_utf8(&self.raw)
            .err()
            .filter(|error| error.valid_up_to() == 0)?;
        error
            .error_len()
            .or(self.has_ended.then_some(self.raw.len()))
    }

    /// Puts blanks for them, and reports them unless their line has a mistake already.
    fn drop_broken(&mut self, length: usize) -> Result<(), ItemError<L>> {
        let at = self.text.len();
        self.raw.drain(..length);
        self.text.extend(core::iter::repeat_n(' ', length));
        self.decode();
        self.used = at;
        match core::mem::replace(&mut self.is_skipping, true) {
            true => Ok(()),
            false => Err(self.placed(Draft::not_utf8(at..at + length))),
        }
    }

    /// `draft` is about the buffer.
    fn placed(&self, draft: Draft) -> ItemError<L> {
        let Origin {
            offset,
            lines,
            columns,
        } = self.origin;
        ItemError::Syntax(Error::new(draft, self.text.as_bytes()).moved(offset, lines, columns))
    }

    /// For a large item it doubles the text, so that the item is not measured again and again.
    fn read_more(&mut self) -> io::Result<()> {
        // A carriage return stays, since a line feed may follow it.
        let done = self.used - usize::from(self.text[..self.used].ends_with('\r'));
        let place = Locator::new(self.text.as_bytes()).place(&(done..done));
        self.origin = Origin {
            offset: self.origin.offset + done as u64,
            lines: self.origin.lines + place.line - 1,
            columns: place.column - 1
                + if place.line == 1 {
                    self.origin.columns
                } else {
                    0
                },
        };
        self.text.drain(..done);
        self.used -= done;
        let wanted = self.raw.len()
            + if self.text.len() > CHUNK {
                self.text.len()
            } else {
                1
            };
        while !self.has_ended && self.raw.len() < wanted {
            let known = self.raw.len();
            self.raw.resize(known + CHUNK, 0);
            let count = self.reader.read(&mut self.raw[known..]);
            self.raw
                .truncate(known + count.as_ref().copied().unwrap_or(0));
            match count {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                count => self.has_ended = count? == 0,
            }
        }
        self.decode();
        Ok(())
    }

    /// Moves the bytes that are UTF-8 into the text.
    fn decode(&mut self) {
        let valid = match core::str::from_utf8(&self.raw) {
            Ok(all) => all,
            Err(_) => self
                .raw
                .utf8_chunks()
                .next()
                .map_or("", |chunk| chunk.valid()),
        };
        self.text.push_str(valid);
        self.raw.drain(..valid.len());
    }
}

impl<L, R> Debug for Items<L, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items")
            .field("offset", &(self.origin.offset + self.used as u64))
            .finish_non_exhaustive()
    }
}

impl<L: AnyLanguage> Display for ItemError<L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => Display::fmt(error, f),
            Self::Syntax(error) => Display::fmt(error, f),
        }
    }
}

impl<L: AnyLanguage> Debug for ItemError<L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => Debug::fmt(error, f),
            Self::Syntax(error) => Debug::fmt(error, f),
        }
    }
}

impl<L: AnyLanguage> core::error::Error for ItemError<L> {}
