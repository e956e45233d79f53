//! Grammar text in, a resolved grammar out.
//!
//! `load` follows includes, and takes each file through these steps:
//!
//! 1. `decode`: bytes to text.
//! 2. `scan`: text to rules and directives, each a flat list of lexemes. This is where pest runs.
//! 3. `notation`: EBNF or textbook, by the evidence of those lexemes.
//! 4. `ebnf` or `textbook`, and `directive`: lexemes to the trees of `syntax`.
//!
//! `resolve` then makes one [`Grammar`] of the statements of all files.

mod class;
mod declarations;
mod decode;
mod directive;
mod ebnf;
pub mod limits;
mod load;
mod notation;
mod quote;
mod report;
mod resolve;
mod scan;
mod suspect;
mod syntax;
mod textbook;

use std::path::{Path, PathBuf};

pub use declarations::{directive_name, directive_token};
pub use quote::{quote_literal, quote_name};

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Notation};
use crate::source::{SourceFile, Sources};
use load::Loader;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Stands in for `%notation` in the first file, and in included files that are unclear.
    pub notation: Option<Notation>,
    /// Makes undefined names and unsupported constructs warnings, for callers that need no lexer.
    pub undefined_as_tokens: bool,
}

#[derive(Clone, Debug)]
pub struct Reading {
    /// Always holds file 0, with no text if it could not be read.
    pub sources: Sources,
    /// In the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// Present despite errors, as long as every rule could be read.
    pub grammar: Option<Grammar>,
    /// Every file that was read or looked for.
    pub paths: Vec<PathBuf>,
    /// The directives that give a file of parser rules in EBNF notation the same tokens.
    pub declarations: Vec<String>,
}

/// Reads a grammar file and the files that it includes.
pub fn read_file(path: &Path, options: &Options) -> Reading {
    let mut loader = Loader::new(options);
    loader.load_root(path);
    finish(loader, options)
}

/// Reads `bytes` as if they were the file at `path`.
pub fn read_bytes(path: &Path, bytes: &[u8], options: &Options) -> Reading {
    let mut loader = Loader::new(options);
    loader.load_root_bytes(path, bytes);
    finish(loader, options)
}

/// The notation of a file whose mistakes leave no [`Grammar`] to say so, if that much is clear.
pub fn notation_of(file: &SourceFile, options: &Options) -> Option<Notation> {
    let mut loader = Loader::new(options);
    loader.load_root_bytes(&file.path, file.text.as_bytes());
    loader.document.notation
}

fn finish(loader: Loader, options: &Options) -> Reading {
    let Loader {
        sources,
        paths,
        document,
        mut report,
        ..
    } = loader;
    let resolved = resolve::resolve(document, &sources, options, &mut report);
    let (grammar, declarations) = resolved.filter(|_| report.rules_are_whole()).unzip();
    Reading {
        sources,
        diagnostics: report.finish(),
        grammar,
        paths,
        declarations: declarations.unwrap_or_default(),
    }
}
