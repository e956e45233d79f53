//! The text to parse: from a file, standard input or the command line.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use llano::ErrorKind;

use crate::problem::{Place, Problem, code};

pub type InputError = llano::Error<llano::Grammar>;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
/// One byte more than the parser takes, so that an endless stream is refused as too large.
const MAX_READ: u64 = u32::MAX as u64;

/// The options of a command that takes exactly one input.
#[derive(Args)]
#[group(id = "one_input", required = true, multiple = false)]
pub struct OneInput {
    /// The input; `-` is standard input
    file: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short, long, allow_hyphen_values = true)]
    text: Option<String>,
}

impl OneInput {
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub fn read(&self) -> Result<Input, Problem> {
        match &self.file {
            Some(path) => Input::read(path),
            None => Ok(Input::inline(self.text.as_deref().unwrap_or_default())),
        }
    }
}

pub struct Input {
    pub name: String,
    /// UTF-16 has become UTF-8. Anything else is as it came.
    pub bytes: Vec<u8>,
}

/// How a file spells the text of an [`Input`].
#[derive(Clone, Copy)]
pub enum Encoding {
    AsItCame,
    /// With a byte-order mark, and with the bytes of each unit in this order.
    Utf16(fn(u16) -> [u8; 2]),
}

impl Encoding {
    pub fn encode(self, text: &[u8]) -> std::borrow::Cow<'_, [u8]> {
        let Self::Utf16(bytes) = self else {
            return text.into();
        };
        let text = String::from_utf8_lossy(text);
        let units = [0xFEFF].into_iter().chain(text.encode_utf16());
        units.flat_map(bytes).collect()
    }
}

impl Input {
    pub fn inline(text: &str) -> Self {
        Self {
            name: "<text>".to_owned(),
            bytes: text.into(),
        }
    }

    pub fn read(path: &Path) -> Result<Self, Problem> {
        let help = "check the path; to give the input itself, use `--text`";
        match Self::read_encoded(path) {
            Err(problem) if problem.code == code::UNREADABLE_INPUT => Err(problem.help(help)),
            read => Ok(read?.0),
        }
    }

    pub fn read_encoded(path: &Path) -> Result<(Self, Encoding), Problem> {
        let mut bytes = Vec::new();
        let (name, read) = if path == Path::new("-") {
            (
                "<stdin>".into(),
                std::io::stdin().take(MAX_READ).read_to_end(&mut bytes),
            )
        } else {
            let read = std::fs::File::open(path).and_then(|file| {
                // `take` hides the size, with which one read is enough.
                let size = file.metadata().map_or(0, |it| it.len().min(MAX_READ));
                bytes.try_reserve_exact(size as usize)?;
                file.take(MAX_READ).read_to_end(&mut bytes)
            });
            (path.to_string_lossy(), read)
        };
        if let Err(error) = read {
            return Err(Problem::new(
                code::UNREADABLE_INPUT,
                &name,
                format!("could not read this file: {error}"),
            ));
        }
        let name = name.into_owned();
        Ok(match &bytes[..] {
            [0xFF, 0xFE, rest @ ..] => (
                Self::from_utf16(name, rest, u16::from_le_bytes)?,
                Encoding::Utf16(u16::to_le_bytes),
            ),
            [0xFE, 0xFF, rest @ ..] => (
                Self::from_utf16(name, rest, u16::from_be_bytes)?,
                Encoding::Utf16(u16::to_be_bytes),
            ),
            _ => (Self { name, bytes }, Encoding::AsItCame),
        })
    }

    fn from_utf16(name: String, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Self, Problem> {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
        let is_whole = text.encode_utf16().count() * 2 == bytes.len();
        let input = Self {
            name,
            bytes: text.into_bytes(),
        };
        if is_whole {
            return Ok(input);
        }
        let message = "this UTF-16 file holds half of a character";
        Err(
            Problem::new(ErrorKind::InvalidUtf8.code(), &input.name, message)
                .at(input.place(input.bytes.len()))
                .help("the file is cut short or damaged: save it again, as UTF-8 if you can")
                .finding(),
        )
    }

    pub fn text(&self, span: std::ops::Range<usize>) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes[span])
    }

    pub fn place(&self, offset: usize) -> Place {
        self.places([offset])[&offset]
    }

    /// Finds all of `offsets` in one pass.
    pub fn places(&self, offsets: impl IntoIterator<Item = usize>) -> BTreeMap<usize, Place> {
        let text = self
            .bytes
            .strip_prefix(BYTE_ORDER_MARK)
            .unwrap_or(&self.bytes);
        let mut lengths = text.utf8_chunks().flat_map(|chunk| {
            let strays = chunk.invalid().iter().map(|_| 1);
            chunk.valid().chars().map(char::len_utf8).chain(strays)
        });
        let (mut at, mut place) = (self.bytes.len() - text.len(), Place::START);
        let advance = |offset| {
            while at < offset
                && let Some(length) = lengths.next()
            {
                match self.bytes[at..] {
                    [b'\r', b'\n', ..] => place.column += 1,
                    [b'\r' | b'\n', ..] => {
                        place = Place {
                            line: place.line + 1,
                            column: 1,
                        }
                    }
                    _ => place.column += 1,
                }
                at += length;
            }
            (offset, place)
        };
        BTreeSet::from_iter(offsets)
            .into_iter()
            .map(advance)
            .collect()
    }
}
