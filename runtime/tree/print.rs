//! Trees as s-expressions.

use core::fmt::{self, Debug, Display, Formatter, Write};

use super::{Event, Node, Tree};
use crate::error::is_unsafe_to_print;
use crate::language::{AnyLanguage, Source};

/// Writes `text` as a JSON string that is safe on a terminal.
pub fn write_quoted(f: &mut Formatter<'_>, text: &[u8]) -> fmt::Result {
    f.write_char('"')?;
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                '\n' => f.write_str("\\n")?,
                '\r' => f.write_str("\\r")?,
                '\t' => f.write_str("\\t")?,
                '\u{8}' => f.write_str("\\b")?,
                '\u{c}' => f.write_str("\\f")?,
                _ if is_unsafe_to_print(character) => write!(f, "\\u{:04x}", u32::from(character))?,
                _ => f.write_char(character)?,
            }
        }
        if !chunk.invalid().is_empty() {
            f.write_char(char::REPLACEMENT_CHARACTER)?;
        }
    }
    f.write_char('"')
}

/// `(rule child ...)`, with each token's text as a JSON string. What recovery made up is
/// `(missing NAME)`, and what it stepped over is `(error ...)`. What `%insert` put in is `(inserted NAME)`.
impl<L: AnyLanguage, S: Source + ?Sized> Display for Node<'_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for event in self.walk() {
            match event {
                Event::Enter(node) if node.is_missing() => {
                    write!(f, "{separator}(missing {}", node.name())?
                }
                Event::Enter(node) => write!(f, "{separator}({}", node.name())?,
                Event::Token(node) if node.is_missing() => {
                    write!(f, "{separator}(missing {})", node.name())?
                }
                Event::Token(node) if node.is_inserted() => {
                    write!(f, "{separator}(inserted {})", node.name())?
                }
                Event::Token(node) => {
                    f.write_str(separator)?;
                    write_quoted(f, node.text().as_ref())?;
                }
                Event::Leave(_) => f.write_char(')')?,
            }
            separator = " ";
        }
        Ok(())
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Debug for Node<'_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.name(), self.span())
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Display for Tree<'_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl<L: AnyLanguage, S: Source + ?Sized> Debug for Tree<'_, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
