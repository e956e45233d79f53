//! `llano convert`: another tool's grammar in Llano's own notation.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::bundled;
use crate::codegen::analysis::Strategy;
use crate::codegen::compile::Compilation;
use crate::codegen::diagnostic::{Code, Diagnostic};
use crate::codegen::grammar::Notation;
use crate::codegen::read::{self, NotConverted, Overlay, Tool};
use crate::console::{Console, Outcome, Stop};
use crate::problem::Problem;
use crate::save::destination;

#[derive(Args)]
pub struct Options {
    /// The grammar file, or a wrapper that includes it
    #[arg(value_name = "GRAMMAR", value_parser = bundled::grammar_path())]
    path: PathBuf,
    /// The notation of the grammar file, if its extension does not say
    #[arg(long)]
    notation: Option<Source>,
    /// The file to write, which must not exist yet [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Source {
    Ebnf,
    Textbook,
    Standard,
    Antlr,
    Abnf,
    Yacc,
    Pest,
    Lalrpop,
}

/// A grammar that is read only here. The result is compiled, so that a file that is written yields a parser.
fn import(path: &Path, tool: Tool, console: &mut Console) -> Outcome<String> {
    let import = read::import(&read::Disk, path, tool);
    console.inputs.add_grammar_files(&[path.to_owned()]);
    for diagnostic in &import.diagnostics {
        console.grammar_message(diagnostic, &import.sources);
    }
    let text = import.text.ok_or(Stop::Reported)?;
    let (mut files, name) = (Overlay::default(), Path::new("<converted>.bnf"));
    files.insert(name, &*text);
    let result = Compilation::new(
        read::read_from(&files, name, &read::Options::default()),
        Strategy::Rewrite,
    );
    let mut errors = result
        .diagnostics
        .iter()
        .filter(|found| found.is_error())
        .peekable();
    if errors.peek().is_none() {
        return Ok(text);
    }
    errors.for_each(|error| console.grammar_message(error, &result.sources));
    let problem = Problem::new(
        Code::NotConvertible.as_str(),
        &path.to_string_lossy(),
        "the converted grammar yields no parser, so nothing is written",
    );
    Err(problem
        .help(
            "change the rules that the errors above show in a copy of this file, and convert that",
        )
        .finding()
        .into())
}

/// A grammar that every command reads.
fn translate(
    options: &Options,
    notation: Option<Notation>,
    console: &mut Console,
) -> Outcome<String> {
    let settings = read::Options {
        notation,
        ..read::Options::default()
    };
    let files = bundled::files_for(&options.path);
    let reading = read::read_from(&files, &options.path, &settings);
    console.inputs.add_grammar_files(&reading.paths);
    for diagnostic in &reading.diagnostics {
        console.grammar_message(diagnostic, &reading.sources);
    }
    if reading.diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Stop::Reported);
    }
    Ok(
        read::convert(&files, &options.path, notation).map_err(|reason| {
            let (message, help) = match reason {
                NotConverted::Native => (
                    "this grammar is in Llano's own notation already",
                    "if it is not, say which it is in with `--notation`",
                ),
                NotConverted::Mixed => (
                    "the wrapper has rules that are not in EBNF",
                    "convert the file that it includes, and include the result",
                ),
            };
            Problem::new(
                Code::Unsupported.as_str(),
                &options.path.to_string_lossy(),
                message,
            )
            .help(help)
        })?,
    )
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let named = options
        .notation
        .and_then(|source| source.to_possible_value());
    let notation = named.and_then(|named| Notation::named(named.get_name()));
    let tool = match options.notation {
        Some(Source::Pest) => Some(Tool::Pest),
        Some(Source::Lalrpop) => Some(Tool::Lalrpop),
        Some(_) => None,
        None => Tool::of_extension(&options.path),
    };
    let text = match tool {
        Some(tool) => import(&options.path, tool, console)?,
        None => translate(options, notation, console)?,
    };
    // The result is for people to edit, so a second run must not undo their work.
    let is_taken = |path: &&Path| {
        *path != Path::new("-")
            && destination(path)
                .metadata()
                .is_ok_and(|file| file.is_file() && file.len() > 0)
    };
    if let Some(path) = options.output.as_deref().filter(is_taken) {
        let problem = Problem::new(
            Code::UnwritableOutput.as_str(),
            &path.to_string_lossy(),
            "this file exists already",
        );
        return Err(problem
            .help("name another file after `-o`, or move this one away")
            .into());
    }
    console.deliver(options.output.as_deref(), &text)
}
