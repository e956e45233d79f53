//! Grammar text in, a resolved grammar and an index of its names out.
//!
//! `load` gets each file from a provider of `files`, and takes it through these steps:
//!
//! 1. `decode`: bytes to text.
//! 2. `detect`: the file's notation, and its style within that notation.
//! 3. `syntax`: a lossless tree, by that notation's pest grammar.
//! 4. `notations`: the tree to the rules and directives of a `document`.
//!
//! `resolve` then makes one [`Grammar`] of the statements of all files. No module imports one that
//! comes later in the order `document`, `syntax`, `notations`, `detect`, `load`, `resolve`.

mod allow;
mod class;
#[cfg(feature = "print")]
mod convert;
mod decode;
mod detect;
mod document;
mod files;
pub mod limits;
mod load;
mod names;
mod notations;
mod report;
mod resolve;
mod similar;
mod syntax;
#[cfg(feature = "print")]
mod token_start;
mod usual;
#[cfg(feature = "print")]
mod write_directives;

use std::path::{Path, PathBuf};

pub use allow::Allowances;
#[cfg(feature = "print")]
pub use convert::{Import, NotConverted, Tool, convert, import};
pub use decode::append;
pub use detect::{Choice, is_markdown};
pub use files::{Disk, Files, Overlay};
pub use names::{NameRole, Names, Occurrence};
pub use notations::notation_title;
pub use quote::{directive_name, quote_literal, quote_name};
pub use syntax::{Gap, Kind, Node, SyntaxTree};
#[cfg(feature = "print")]
pub use token_start::read_token_as_start;
#[cfg(feature = "print")]
pub use write_directives::directive_token;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Notation};
use crate::lean::CollectVec;
use crate::quote;
use crate::source::{FileId, Sources, Span};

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
    #[cfg(feature = "print")]
    pub declarations: Vec<String>,
    /// That of the first file with rules, if it is clear.
    pub notation: Option<Choice>,
    /// Whether the first file is in another tool's notation, and so can hold no directive.
    pub is_translated: bool,
    /// One for each file that could be decoded, whatever its mistakes.
    pub trees: Vec<SyntaxTree>,
    pub names: Names,
    /// They are for the warnings of later stages too.
    pub allowances: Allowances,
}

impl Reading {
    /// Gives a flag its value at the start rules. That the grammar has no such flag is an error.
    pub fn set_flag(&mut self, name: &str, is_on: bool) {
        let Some(grammar) = &mut self.grammar else {
            return;
        };
        if !grammar.set_flag(name, is_on) {
            let names = grammar.flags.iter().map(|flag| &*flag.name).collect_vec();
            let help = match names[..] {
                [] => "declare it with `%flag NAME`".to_owned(),
                _ => format!("its flags are {}", names.join(", ")),
            };
            let error = Diagnostic::new(
                Code::BadDeclaration,
                format!("the grammar has no flag `{name}`"),
            );
            self.diagnostics.push(error.help(help));
        }
    }
}

/// Reads a grammar file and the files that it includes.
pub fn read_file(path: &Path, options: &Options) -> Reading {
    read_from(&Disk, path, options)
}

/// Reads `bytes` as if they were the file at `path`.
pub fn read_bytes(path: &Path, bytes: &[u8], options: &Options) -> Reading {
    let mut files = Overlay::default();
    files.insert(path, bytes);
    read_from(&files, path, options)
}

/// Reads a grammar file and the files that it includes, all from one provider.
pub fn read_from(files: &dyn Files, path: &Path, options: &Options) -> Reading {
    resolved(load::load(files, path, options.notation), options)
}

fn resolved(loaded: load::Loaded, options: &Options) -> Reading {
    let is_translated = loaded.is_translated(FileId(0));
    let load::Loaded {
        sources,
        paths,
        trees,
        notation,
        document,
        mut report,
        ..
    } = loaded;
    let names = Names::of(&document);
    let allowances = Allowances::of(&document, &names);
    #[cfg(feature = "print")]
    let fragments = write_directives::fragments(&document);
    let resolved = resolve::resolve(document, &sources, options.undefined_as_tokens, &mut report);
    let grammar = resolved.filter(|_| report.rules_are_whole());
    debug_assert!(
        grammar
            .iter()
            .all(|(grammar, _)| has_spans(grammar, &sources))
    );
    Reading {
        sources,
        diagnostics: report.finish(|diagnostic| allowances.silences(diagnostic)),
        #[cfg(feature = "print")]
        declarations: grammar.as_ref().map_or(Vec::new(), |(grammar, forms)| {
            [fragments, write_directives::write(grammar, forms)].concat()
        }),
        grammar: grammar.map(|(grammar, _)| grammar),
        paths,
        notation,
        is_translated,
        trees,
        names,
        allowances,
    }
}

/// Whether each rule lies in the text of a file, so that a message can show it.
fn has_spans(grammar: &Grammar, sources: &Sources) -> bool {
    let is_in_text = |span: Span| sources[span.file].text.get(span.range()).is_some();
    grammar.rules.iter().all(|rule| is_in_text(rule.span))
}
