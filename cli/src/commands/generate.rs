//! `llano generate`: the parser as a Rust file.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::codegen::diagnostic::Code;
use crate::codegen::emit::{self, OwnedSetting, emit, skeleton};
use crate::codegen::output::Occupant;
use crate::console::{Console, Outcome, Stop};
use crate::load::{GrammarOptions, add_warnings};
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
    /// Add the trait `Actions`, with no methods to write for passing a value on, and shared ones for rules with parameters
    #[arg(long)]
    short_actions: bool,
    /// Write an `impl Actions` to start from, in place of the parser
    #[arg(long, conflicts_with = "check")]
    skeleton: bool,
    #[command(flatten)]
    owned: Owned,
    /// Write nothing, and exit with 1 if the file is absent or out of date
    #[arg(long, requires = "output")]
    check: bool,
}

/// Each of these turns on `--owned`.
#[derive(Args)]
struct Owned {
    /// Add the module `owned`, with plain structs and enums
    #[arg(long)]
    owned: bool,
    /// In owned types, give a token this type, through `FromStr`
    #[arg(long, num_args = 2, value_names = ["TOKEN", "TYPE"])]
    token_type: Vec<String>,
    /// In owned types, give a token this type, through a function
    #[arg(long, num_args = 3, value_names = ["TOKEN", "TYPE", "FUNCTION"])]
    token_with: Vec<String>,
    /// Print a token's value with this function
    #[arg(long, num_args = 2, value_names = ["TOKEN", "FUNCTION"])]
    token_printer: Vec<String>,
    /// In owned types, keep a token's span beside its value
    #[arg(long, value_name = "TOKEN")]
    token_span: Vec<String>,
    /// Pass a value of this type to the functions for tokens
    #[arg(long, value_name = "TYPE")]
    token_context: Option<String>,
    /// Derive this trait for all owned types
    #[arg(long, value_name = "TRAIT")]
    derive: Vec<String>,
    /// Put an attribute on `Type`, `Type.field` or `Type.Variant`; `*` stands for any
    #[arg(long, num_args = 2, value_names = ["TARGET", "ATTRIBUTE"])]
    attribute: Vec<String>,
    /// Give the owned enums a variant `Error` for broken input
    #[arg(long)]
    mark_errors: bool,
}

impl Owned {
    fn settings(&self) -> Option<Vec<OwnedSetting>> {
        use OwnedSetting::*;
        let mut settings = Vec::new();
        let pairs = |words: &[String]| {
            Vec::from_iter(
                words
                    .chunks(2)
                    .map(|pair| (pair[0].clone(), pair[1].clone())),
            )
        };
        settings.extend(
            pairs(&self.token_type)
                .into_iter()
                .map(|(token, own)| TokenType(token, own, None)),
        );
        let with = |words: &[String]| {
            TokenType(words[0].clone(), words[1].clone(), Some(words[2].clone()))
        };
        settings.extend(self.token_with.chunks(3).map(with));
        settings.extend(
            pairs(&self.token_printer)
                .into_iter()
                .map(|(token, function)| TokenPrinter(token, function)),
        );
        settings.extend(self.token_span.iter().cloned().map(TokenSpan));
        settings.extend(self.token_context.clone().map(Context));
        settings.extend(self.derive.iter().cloned().map(Derive));
        settings.extend(
            pairs(&self.attribute)
                .into_iter()
                .map(|(target, text)| Attribute(target, text)),
        );
        settings.extend(self.mark_errors.then_some(MarkErrors));
        (self.owned || !settings.is_empty()).then_some(settings)
    }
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
        array_file: None,
        engine,
        ast: options.ast,
        actions: options.actions || options.short_actions,
        short_actions: options.short_actions,
        owned: options.owned.settings(),
    };
    let path = &options.grammar.path;
    let [file_name, stem] =
        [path.file_name(), path.file_stem()].map(|name| name.unwrap_or_default().to_string_lossy());
    let emitted = match options.skeleton {
        true => skeleton(checked.grammar, &settings, &stem),
        false => emit(checked, &settings, &file_name),
    };
    let (code, warnings) = emitted
        .and_then(|emitted| match emitted.unmatched.is_empty() {
            true => Ok((emitted.code, emitted.warnings)),
            false => Err(emitted.unmatched.into_iter().map(|found| found.1).collect()),
        })
        .map_err(|diagnostics| {
            for diagnostic in &diagnostics {
                console.grammar_message(diagnostic, &compilation.sources);
            }
            Stop::Reported
        })?;
    add_warnings(&mut compilation, warnings, console);
    match options.output.as_deref() {
        Some(path) if options.check => Ok(compare(path, &code)?),
        path => {
            path.map_or(Ok(()), |path| spare_file(path, options.skeleton))?;
            console.deliver(path, &code)
        }
    }
}

/// Refuses to replace a file that Llano did not write, or a parser with a skeleton.
fn spare_file(path: &Path, is_skeleton: bool) -> Result<(), Problem> {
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
        Ok(Occupant::Parser | Occupant::Foreign) if is_skeleton => {
            Err(problem("the skeleton would replace a file".to_owned())
                .help("name a new file after `-o`"))
        }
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
