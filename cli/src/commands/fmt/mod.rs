//! `llano fmt`: lays out grammar files.
//!
//! Only white space changes, and the author's line breaks stay. `lines` groups the tokens of the
//! lossless tree, `paragraph` lays them out, and `meaning` checks the result by reading it again.

mod directives;
mod lines;
mod meaning;
mod paragraph;
mod row;
mod rule;

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::bundled;
use crate::codegen::diagnostic::{Diagnostic, Severity};
use crate::codegen::grammar::Notation;
use crate::codegen::read::{self, Files, Kind, Overlay, Reading, limits::MAX_BYTES};
use crate::codegen::source::FileId;
use crate::console::{Console, Outcome, Stop};
use crate::problem::{Place, Problem, code};
use crate::save;
use meaning::Meaning;
pub use meaning::without_spans;
use paragraph::Paragraph;

pub const NOTATIONS: [Notation; 3] = [Notation::Ebnf, Notation::Textbook, Notation::Standard];
/// How often one round may read the file again, in search of the paragraphs that must stay.
const MAX_TRIALS: usize = 100;
/// A paragraph that had to stay may be free to change once the others have.
const MAX_ROUNDS: usize = 5;

#[derive(Args)]
pub struct Options {
    /// The grammar files; `-` formats standard input to standard output
    #[arg(value_name = "GRAMMAR", required = true, value_parser = bundled::grammar_path())]
    paths: Vec<PathBuf>,
    /// Change nothing, and exit with 1 if a file is not formatted
    #[arg(long)]
    check: bool,
    /// The notation of the grammar files, in place of `%notation`
    #[arg(long, value_parser = PossibleValuesParser::new(NOTATIONS.map(Notation::name))
        .try_map(|name| Notation::named(&name).ok_or("no such notation")))]
    notation: Option<Notation>,
}

/// Why a whole file is left alone.
pub enum Refusal {
    /// The reading's errors say why.
    Unreadable,
    Notation(Notation),
}

impl Refusal {
    pub fn message(&self) -> String {
        match self {
            Self::Unreadable => "this file is left as it is: Llano cannot read its rules".into(),
            Self::Notation(notation) => format!(
                "this file is left as it is: `llano fmt` has no layout for the notation `{}`",
                notation.name()
            ),
        }
    }
}

/// A grammar file, among the files that it may include.
pub struct Source<'a> {
    pub files: Overlay,
    pub path: &'a Path,
    pub notation: Option<Notation>,
}

impl Source<'_> {
    pub fn read(&mut self, bytes: &[u8]) -> Reading {
        let options = read::Options {
            notation: self.notation,
            ..read::Options::default()
        };
        self.files.insert(self.path, bytes);
        read::read_from(&self.files, self.path, &options)
    }

    /// The text of the reading's first file, laid out.
    pub fn format(&mut self, reading: &Reading) -> Result<String, Refusal> {
        check_notation(reading)?;
        let original = &reading.sources[FileId(0)].text;
        let mut paragraphs = paragraph::all(reading);
        let mut meaning = None;
        for _ in 0..MAX_ROUNDS {
            let mut chosen = vec![false; paragraphs.len()];
            let unchanged = join(&paragraphs, &chosen);
            let changing = (0..paragraphs.len()).filter(|&at| paragraphs[at].changes());
            let changing: Vec<_> = changing.collect();
            // All at once, and if that changes the meaning, by halves.
            let (mut pending, mut accepted) = (vec![&changing[..]], None);
            for _ in 0..MAX_TRIALS {
                let Some(batch) = pending.pop().filter(|batch| !batch.is_empty()) else {
                    break;
                };
                batch.iter().for_each(|&at| chosen[at] = true);
                let trial = self.read(join(&paragraphs, &chosen).as_bytes());
                if Meaning::of(&trial) == *meaning.get_or_insert_with(|| Meaning::of(reading)) {
                    accepted = Some(trial);
                    continue;
                }
                batch.iter().for_each(|&at| chosen[at] = false);
                if batch.len() > 1 {
                    let (first, second) = batch.split_at(batch.len() / 2);
                    pending.extend([second, first]);
                }
            }
            match accepted {
                Some(reading) => paragraphs = paragraph::all(&reading),
                None => return Ok(unchanged),
            }
        }
        // Only a text that formatting leaves alone is a result.
        Ok(original.clone())
    }
}

fn join(paragraphs: &[Paragraph], chosen: &[bool]) -> String {
    let texts = paragraphs.iter().zip(chosen);
    texts
        .map(|(paragraph, &is_chosen)| match is_chosen {
            true => paragraph.formatted.as_str(),
            false => paragraph.original.as_str(),
        })
        .collect()
}

fn check_notation(reading: &Reading) -> Result<(), Refusal> {
    let tree = reading.trees.first().ok_or(Refusal::Unreadable)?;
    // The notation of a wrapper with no rules is that of the file which it includes.
    let has_only_directives = tree.statements().all(|node| node.kind() == Kind::directive);
    match reading.notation.map(|choice| choice.notation) {
        _ if has_only_directives => Ok(()),
        Some(notation) if NOTATIONS.contains(&notation) => Ok(()),
        Some(notation) => Err(Refusal::Notation(notation)),
        None => Err(Refusal::Unreadable),
    }
}

/// `text` in the encoding of `original`, with its byte-order mark and its line ends.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let marks: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
    let mark = marks.into_iter().find(|mark| original.starts_with(mark));
    let start = read::append(original, "").len();
    [
        mark.unwrap_or_default(),
        &read::append(original, text)[start..],
    ]
    .concat()
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    for path in &options.paths {
        match format_file(path, options, console) {
            Err(Stop::Problem(problem)) => console.problem(&problem),
            outcome => outcome?,
        }
    }
    Ok(())
}

fn format_file(path: &Path, options: &Options, console: &mut Console) -> Outcome {
    let is_piped = path == Path::new("-");
    let path = if is_piped { Path::new("<stdin>") } else { path };
    let name = path.to_string_lossy();
    let files = bundled::files_for(path);
    let bytes = if is_piped {
        let mut bytes = Vec::new();
        let mut input = io::stdin().take(MAX_BYTES as u64 + 1);
        input.read_to_end(&mut bytes).map(|_| bytes)
    } else {
        files.read_included(path)
    };
    let bytes = bytes.map_err(|error| {
        let message = format!("could not read this file: {error}");
        Problem::new(code::UNREADABLE_INPUT, &name, message)
    })?;
    let mut source = Source {
        files,
        path,
        notation: options.notation,
    };
    let reading = source.read(&bytes);
    let formatted = source.format(&reading).map_err(|refusal| {
        if matches!(refusal, Refusal::Unreadable) {
            for error in reading.diagnostics.iter().filter(|found| found.is_error()) {
                console.grammar_message(error, &reading.sources);
            }
        }
        Problem::new(code::NO_LAYOUT, &name, refusal.message())
    })?;
    for mistake in lines::mistakes(&reading) {
        let warning = Diagnostic {
            severity: Severity::Warning,
            ..mistake.clone()
        };
        let warning = warning.note("`llano fmt` leaves this part as it is");
        console.grammar_message(&warning, &reading.sources);
    }

    let original = &reading.sources[FileId(0)].text;
    let is_formatted = formatted == *original;
    if options.check && !is_formatted {
        let pairs = original.split('\n').zip(formatted.split('\n'));
        let line = pairs.take_while(|(old, new)| old == new).count() + 1;
        let problem = Problem::new(code::UNFORMATTED, &name, "this file is not formatted")
            .at(Place { line, column: 1 })
            .help("run `llano fmt` on it");
        Err(problem.finding().into())
    } else if is_piped && !options.check {
        Ok(console.out.write_all(&encode_like(&bytes, &formatted))?)
    } else if is_formatted {
        Ok(())
    } else {
        Ok(save::replace(path, &encode_like(&bytes, &formatted))?)
    }
}
