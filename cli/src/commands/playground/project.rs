//! A grammar's files, and what the generator makes of them. Each stage runs when it is first needed.

use std::cell::OnceCell;

use serde_json::Value;

use super::Reply;
use super::folder::{File, Folder, colours};
use crate::codegen::analysis::Strategy;
use crate::codegen::compile::{Checked, Compilation};
use crate::codegen::diagnostic::Diagnostic;
use crate::codegen::grammar::Shaping;
use crate::codegen::read::{self, Import, Reading, Tool};
use crate::codegen::sample::{DEFAULT_MAX_TOKENS, Generator};
use crate::commands::{fmt, sample};
use crate::highlight::grammars::grammar_spans;
use crate::lexed::Loaded;
use crate::load::stages;

pub const FAULTY: &str = "mend the errors in the grammar first";
pub const NO_PARSER: &str = "the grammar yields no parser yet";

pub struct Project {
    /// As the editors have them.
    pub written: Folder,
    /// What a build script would get: the same, unless the main file had to be converted.
    pub runnable: Folder,
    pub import: Option<Import>,
    pub strategy: Strategy,
    pub reading: Reading,
    compilation: OnceCell<Compilation>,
    for_course: OnceCell<Compilation>,
    watched: OnceCell<Loaded>,
}

impl Project {
    pub fn read(request: &Value) -> Reply<Self> {
        let written = Folder::of(&request["files"])?;
        let import = import(&written);
        let runnable = match &import {
            Some(import) => converted_folder(&written, import.text.clone().unwrap_or_default()),
            None => written.clone(),
        };
        Ok(Self {
            reading: read_main(&runnable, false),
            strategy: match request["plain"] == true {
                true => Strategy::AsWritten,
                false => Strategy::Rewrite,
            },
            written,
            runnable,
            import,
            compilation: OnceCell::new(),
            for_course: OnceCell::new(),
            watched: OnceCell::new(),
        })
    }

    pub fn compilation(&self) -> &Compilation {
        (self.compilation).get_or_init(|| Compilation::new(self.reading.clone(), self.strategy))
    }

    /// As `llano report` has it: every rule makes its nodes, and an undefined name is a token.
    pub fn for_course(&self) -> &Compilation {
        let mut rules = self.reading.grammar.iter().flat_map(|it| it.rules.iter());
        if rules.all(|rule| rule.shaping == Shaping::Node) && !has_errors(&self.reading.diagnostics)
        {
            return self.compilation();
        }
        self.for_course.get_or_init(|| {
            let mut reading = read_main(&self.runnable, true);
            reading
                .grammar
                .iter_mut()
                .for_each(|it| it.ignore_shaping());
            Compilation::new(reading, self.strategy)
        })
    }

    /// The grammar of [`Self::for_course`], if it has a lexer.
    pub fn watched(&self) -> Option<(Checked<'_>, &Loaded)> {
        let stages = stages(self.for_course()).ok()?;
        Some((stages, self.watched.get_or_init(|| Loaded::new(stages))))
    }

    /// For each file.
    pub fn colours(&self) -> Value {
        let of_file = |file: &File| {
            let mut sources = self.reading.sources.entries();
            let own =
                sources.find(|(_, source)| source.path.file_name() == file.path().file_name());
            let spans = own
                .into_iter()
                .flat_map(|(id, _)| grammar_spans(&self.reading, id));
            let spans = spans.map(|(span, class)| (file.in_text(span), class));
            colours(&file.text, &Vec::from_iter(spans))
        };
        self.written.0.iter().map(of_file).collect()
    }

    pub fn formatted(&self, file: usize) -> Reply {
        let file = self.written.0.get(file).ok_or("there is no such file")?;
        let mut source = fmt::Source {
            files: self.written.overlay(),
            path: file.path(),
            notation: None,
        };
        let reading = source.read(file.text.as_str().as_bytes());
        Ok(source.format(&reading).map_err(|it| it.message())?.into())
    }

    /// The files of the same grammar in Llano's own notation.
    pub fn converted(&self) -> Reply {
        if let Some(import) = &self.import {
            return Ok(import
                .text
                .as_ref()
                .map(|_| self.runnable.json())
                .ok_or(FAULTY)?);
        } else if has_errors(&self.reading.diagnostics) {
            return Err(FAULTY.to_owned());
        }
        let text = read::convert(&self.written, self.written.main().path(), None);
        let text = text.map_err(
            |_| "only a grammar that is all in another tool's notation can be converted",
        )?;
        Ok(converted_folder(&self.written, text).json())
    }

    pub fn sample(&self, seed: u64) -> Reply {
        self.compilation().checked().ok_or(NO_PARSER)?;
        self.for_course().checked().ok_or(NO_PARSER)?;
        let (checked, loaded) = self.watched().ok_or(NO_PARSER)?;
        let (mut generator, parser) = (Generator::new(checked, seed), loaded.grammar.parser());
        let sentence = sample::sentence(&mut generator, checked, &parser, DEFAULT_MAX_TOKENS);
        Ok(sentence.ok_or(sample::NO_SENTENCE)?.into())
    }
}

fn import(folder: &Folder) -> Option<Import> {
    let path = folder.main().path();
    Some(read::import(folder, path, Tool::of_extension(path)?))
}

fn converted_folder(written: &Folder, text: String) -> Folder {
    Folder(vec![File::new(
        written.free_name(written.main().stem()),
        text,
    )])
}

fn read_main(folder: &Folder, undefined_as_tokens: bool) -> Reading {
    let options = read::Options {
        undefined_as_tokens,
        ..read::Options::default()
    };
    read::read_from(folder, folder.main().path(), &options)
}

/// Whether its rules can be read, in the notation that the main file's name implies.
pub fn is_readable(folder: &Folder) -> bool {
    match import(folder) {
        Some(import) => import.text.is_some(),
        None => read_main(folder, true).grammar.is_some(),
    }
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}
