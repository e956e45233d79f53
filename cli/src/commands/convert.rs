//! `llano convert`: an ANTLR, ABNF or yacc grammar in Llano's own notation.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::bundled;
use crate::codegen::diagnostic::{Code, Diagnostic};
use crate::codegen::read::{self, NotConverted};
use crate::console::{Console, Outcome, Stop};
use crate::load::Notation;
use crate::problem::Problem;
use crate::save::destination;

#[derive(Args)]
pub struct Options {
    /// The grammar file, or a wrapper that includes it
    #[arg(value_name = "GRAMMAR", value_parser = bundled::grammar_path())]
    path: PathBuf,
    /// The notation of the grammar file, if its extension does not say
    #[arg(long)]
    notation: Option<Notation>,
    /// The file to write, which must not exist yet [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let notation = options.notation.map(Into::into);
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
    let text = read::convert(&files, &options.path, notation).map_err(|reason| {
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
    })?;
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
