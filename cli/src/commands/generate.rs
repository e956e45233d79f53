//! `llano generate`: the parser as a Rust file.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::codegen::diagnostic::Code;
use crate::codegen::emit::{self, Emitted, emit};
use crate::codegen::output::Occupant;
use crate::console::{Console, Outcome, Stop};
use crate::load::{GrammarOptions, add_warning};
use crate::problem::{Problem, code};
use crate::save::destination;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    grammar: GrammarOptions,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How the parser runs; all give the same trees and errors
    #[arg(long, default_value = "compiled")]
    engine: Engine,
    /// Add the module `ast`, with a typed view for each rule
    #[arg(long)]
    ast: bool,
    /// Add the trait `Actions`, for computing values while parsing
    #[arg(long)]
    actions: bool,
    /// Write nothing, and exit with 1 if the file is absent or out of date
    #[arg(long, requires = "output")]
    check: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Engine {
    /// The stack machine specialised to the grammar: the fastest
    Compiled,
    /// The textbook's loop over the table: the least code
    Table,
    /// A readable function for each nonterminal
    RecursiveDescent,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let mut compilation = options.grammar.compile(console);
    let checked = compilation.checked().ok_or(Stop::Reported)?;
    let engine = match options.engine {
        Engine::Compiled => emit::Engine::Compiled,
        Engine::Table => emit::Engine::Table,
        Engine::RecursiveDescent => emit::Engine::RecursiveDescent,
    };
    let settings = emit::Options {
        engine,
        ast: options.ast,
        actions: options.actions,
    };
    let file_name = options.grammar.path.file_name().unwrap_or_default();
    let Emitted { code, warning } =
        emit(checked, settings, &file_name.to_string_lossy()).map_err(|diagnostics| {
            for diagnostic in &diagnostics {
                console.grammar_message(diagnostic, &compilation.sources);
            }
            Stop::Reported
        })?;
    add_warning(&mut compilation, warning, console);
    match options.output.as_deref() {
        Some(path) if options.check => Ok(compare(path, &code)?),
        path => {
            path.map_or(Ok(()), spare_foreign_file)?;
            console.deliver(path, &code)
        }
    }
}

/// Refuses to replace a file that Llano did not write.
fn spare_foreign_file(path: &Path) -> Result<(), Problem> {
    if path == Path::new("-") {
        return Ok(());
    }
    let problem = |message| {
        Problem::new(
            Code::UnwritableOutput.as_str(),
            &path.to_string_lossy(),
            message,
        )
    };
    match Occupant::of(&destination(path)) {
        Ok(Occupant::Nothing | Occupant::Parser) => Ok(()),
        Ok(Occupant::Foreign) => Err(problem(
            "the parser would replace a file that Llano did not write".to_owned(),
        )
        .help("name another file after `-o`, or move this one away")),
        Err(error) => Err(problem(format!("could not write this file: {error}"))),
    }
}

fn compare(path: &Path, code: &str) -> Result<(), Problem> {
    let name = path.to_string_lossy();
    let message = match std::fs::read(path) {
        // Git may have changed the line ends on checkout.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => return Ok(()),
        Ok(_) => "the generated parser is out of date",
        Err(error) if error.kind() == ErrorKind::NotFound => "the generated parser does not exist",
        Err(error) => {
            return Err(Problem::new(
                code::UNREADABLE_INPUT,
                &name,
                format!("could not read this file: {error}"),
            ));
        }
    };
    let help = match Occupant::of(path) {
        Ok(Occupant::Foreign) => "Llano did not write this file: check the path after `-o`",
        _ => "run this command without `--check`",
    };
    Err(Problem::new(code::STALE_OUTPUT, &name, message)
        .help(help)
        .finding())
}
