//! From the text of a grammar to a [`Grammar`].

use alloc::vec::Vec;
use std::io;
use std::path::Path;

use llano_compile::analysis::Strategy;
use llano_compile::compile::{Checked, Compilation};
use llano_compile::engine;
use llano_compile::image::Image;
use llano_compile::moves::MoveTable;
use llano_compile::read::{self, Files, Options, Reading};

use super::{Diagnostics, Grammar, Parts, Rule, tables};

/// What messages call a grammar that is in no file.
const TEXT_NAME: &str = "<text>";

/// Text may come from anyone, so it gets no access to files.
struct OnlyText<'a>(&'a str);

impl Files for OnlyText<'_> {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.into())
    }

    fn read_included(&self, _: &Path) -> io::Result<Vec<u8>> {
        let reason = "`Grammar::from_text` opens no file, but `from_file` does";
        Err(io::Error::other(reason))
    }
}

pub fn from_text(text: &str) -> Result<Grammar, Diagnostics> {
    let (path, options) = (Path::new(TEXT_NAME), Options::default());
    from_reading(read::read_from(&OnlyText(text), path, &options))
}

pub fn from_file(path: &Path) -> Result<Grammar, Diagnostics> {
    from_reading(read::read_file(path, &Options::default()))
}

fn from_reading(reading: Reading) -> Result<Grammar, Diagnostics> {
    let mut compilation = Compilation::new(reading, Strategy::Rewrite);
    let Some(checked) = compilation.checked() else {
        let mut messages = Diagnostics::default();
        messages.add(&compilation);
        return Err(messages);
    };
    let choice = engine::for_loaded(checked);
    let warning = choice.warning(checked);
    let mut parts = Parts::new(Image::new(checked, choice.into_moves()));
    compilation.add(warning);
    parts.warnings.add(&compilation);
    Ok(Grammar::new(parts))
}

/// For a caller that has compiled the grammar, reported its messages and chosen its engine.
/// With no moves it runs on the table engine.
pub fn from_checked(checked: Checked<'_>, moves: Option<MoveTable>) -> Grammar {
    from_image(Image::new(checked, moves))
}

/// For a caller that keeps images.
pub fn from_image(image: Image) -> Grammar {
    Grammar::new(Parts::new(image))
}

/// The same grammar on the table engine.
pub fn without_moves(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    grammar.1.moves = None;
    grammar
}

impl Parts {
    fn new(image: Image) -> Self {
        Self {
            tables: tables::fill(image.flat, &image.lexer, image.moves),
            starts: image.starts.into_iter().map(Rule).collect(),
            alternatives: image.alternatives,
            warnings: Diagnostics::default(),
        }
    }
}
