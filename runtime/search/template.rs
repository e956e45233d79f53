//! What a match is replaced by.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::error::PatternError;
use super::holes::{Marked, WithinWords};
use super::lattice::{Lattice, NameId};

pub struct Template {
    /// The text before each hole, and after the last. Lines end in `\n`.
    pub texts: Vec<String>,
    pub holes: Vec<NameId>,
}

impl Template {
    pub fn new(source: &str, pattern: &Lattice) -> Result<Self, PatternError> {
        let marked = Marked::new(source, WithinWords::Yes);
        let (mut texts, mut holes, mut end) = (Vec::new(), Vec::new(), 0);
        for hole in &marked.holes {
            let span = marked.in_source(hole.span.clone());
            let Some(name) = &hole.name else {
                let written = &marked.text[hole.span.clone()];
                let message = format!("`{written}` has no name, so nothing is put in its place");
                let help = "give the hole a name such as `$A` or `$$$A`, in the pattern and here";
                return Err(PatternError::new(span, message, help));
            };
            let id = pattern.name(name);
            holes.push(id.ok_or_else(|| PatternError::no_hole(name, span, &pattern.names))?);
            texts.push(marked.text[end..hole.span.start].replace("\r\n", "\n"));
            end = hole.span.end;
        }
        texts.push(marked.text[end..].replace("\r\n", "\n"));
        Ok(Self { texts, holes })
    }

    /// Whether it replaces a `;` that the pattern leaves out: it has its own, or it removes the statement.
    pub fn replaces_semicolon(&self) -> bool {
        self.texts[self.holes.len()].trim_end().ends_with(';') || self.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.holes.is_empty() && self.texts[0].trim().is_empty()
    }
}
