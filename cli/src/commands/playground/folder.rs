//! The files of the page's editors, which are all the files that there are.

use std::io;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use serde_json::{Value, json};

use super::{Reply, string};
use crate::codegen::read::{Files, Overlay};
use crate::commands::lsp::text::{Encoding, Text};
use crate::highlight::Class;

#[derive(Clone)]
pub struct File {
    pub name: String,
    pub text: Text,
}

impl File {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: Text::new(text.into(), Encoding::Utf16),
        }
    }

    pub fn path(&self) -> &Path {
        Path::new(&self.name)
    }

    pub fn stem(&self) -> &str {
        let stem = self.path().file_stem();
        stem.and_then(|it| it.to_str()).unwrap_or_default()
    }

    /// A span of the reader, whose text has no byte-order mark.
    pub fn in_text(&self, span: Range<usize>) -> Range<usize> {
        let text = self.text.as_str();
        let mark = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
        span.start + mark..span.end + mark
    }

    pub fn json(&self) -> Value {
        json!({"name": self.name, "text": self.text.as_str()})
    }
}

/// The first file is the main one. There is always one.
#[derive(Clone)]
pub struct Folder(pub Vec<File>);

impl Folder {
    pub fn of(files: &Value) -> Reply<Self> {
        let file = |file| {
            Ok(File::new(
                plain_name(string(file, "name")?)?,
                string(file, "text")?,
            ))
        };
        let files: Vec<_> = files
            .as_array()
            .into_iter()
            .flatten()
            .map(file)
            .collect::<Reply<_>>()?;
        match files.is_empty() {
            true => Err("the request has no files".to_owned()),
            false => Ok(Self(files)),
        }
    }

    pub fn main(&self) -> &File {
        &self.0[0]
    }

    pub fn position(&self, path: &Path) -> Option<usize> {
        let wanted = self.identity(path);
        self.0.iter().position(|file| file.path() == wanted)
    }

    /// A name for a new file in Llano's own notation.
    pub fn free_name(&self, stem: &str) -> String {
        let mut name = format!("{stem}.bnf");
        for number in 2.. {
            if self.position(Path::new(&name)).is_none() {
                break;
            }
            name = format!("{stem}{number}.bnf");
        }
        name
    }

    pub fn overlay(&self) -> Overlay {
        let mut overlay = Overlay::default();
        for file in &self.0 {
            overlay.insert(file.path(), file.text.as_str());
        }
        overlay
    }

    pub fn json(&self) -> Value {
        self.0.iter().map(File::json).collect()
    }
}

/// The names go into a downloaded archive, so none may lead out of its folder.
fn plain_name(name: &str) -> Reply<&str> {
    let is_plain = |c: char| c.is_alphanumeric() || "_-. ()+".contains(c);
    match name.chars().all(is_plain) && name.starts_with(|c| c != '.') {
        true => Ok(name),
        false => Err(format!(
            "a file cannot be called `{name}`: use letters, digits, `_`, `-` and `.`"
        )),
    }
}

impl Files for Folder {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let missing = || io::Error::new(io::ErrorKind::NotFound, "the playground has no such file");
        let file = &self.0[self.position(path).ok_or_else(missing)?];
        Ok(file.text.as_str().into())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.components()
            .filter(|&it| it != Component::CurDir)
            .collect()
    }
}

/// A span of bytes as the page counts it.
pub fn units(text: &Text, span: Range<usize>) -> [usize; 2] {
    [span.start, span.end].map(|offset| text.units(0..offset))
}

pub fn colours(text: &Text, spans: &[(Range<usize>, Class)]) -> Value {
    let colour = |(span, class): &(Range<usize>, Class)| {
        let [from, to] = units(text, span.clone());
        json!([from, to, class.name()])
    };
    spans.iter().map(colour).collect()
}
