//! `llano test`: runs the examples that are kept beside a grammar.

mod diff;
mod file;
mod outdated;
mod result;
mod suite;

use std::io::Write;
use std::path::Path;

use clap::Args;

use crate::codegen::analysis::Strategy;
use crate::codegen::diagnostic::Colour;
use crate::codegen::read;
use crate::console::{Console, Outcome, Stop};
use crate::load::GrammarOptions;
use crate::message::Format;
use crate::problem::Status;
use crate::style::Paint;
use crate::text::{clipped, counted};
use suite::{Failure, Obstacle, Suite};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    grammar: GrammarOptions,
    /// Write each example's present tree or errors into the file
    #[arg(long)]
    update: bool,
    /// Run only the examples with this text in their names
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// Exit with 1 if no example uses some alternative
    #[arg(long, conflicts_with = "only")]
    cover: bool,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let grammar = &options.grammar;
    let reading = grammar.read();
    // A wrong path is a mistake about the grammar, and not about its examples.
    if reading.trees.is_empty() {
        grammar.compile(console);
        return Err(Stop::Reported);
    }
    let suite = Suite::beside(&grammar.path)?;
    let only = options.only.as_deref().unwrap_or_default();
    let results = suite.run(&reading, grammar.strategy(), only);
    let mut results = results.map_err(|obstacle| match obstacle {
        Obstacle::Problem(problem) => Stop::Problem(problem),
        Obstacle::Grammar(sources, errors) => {
            for error in &errors {
                console.grammar_message(error, &sources);
            }
            Stop::Reported
        }
    })?;
    if options.update {
        results.failures.append(&mut results.outdated);
        results.failures.sort_by_key(Failure::line);
    }
    for example in &results.outdated {
        console.problem(&suite.warning(example));
    }
    let failed = results.failures.len();
    if failed > 0 && options.update {
        suite.update(&results.failures)?;
    } else if failed > 0 {
        console.raise(Status::Wrong);
    }

    let unused = results.unused(&reading);
    if options.only.is_none() && !unused.is_empty() {
        if options.cover {
            console.raise(Status::Wrong);
        }
        let count = counted(unused.len(), "alternative");
        writeln!(console.out, "No example uses {count}:")?;
        for line in &unused {
            let columns = if console.is_terminal {
                console.width - 2
            } else {
                usize::MAX
            };
            writeln!(console.out, "  {}", clipped(line, columns))?;
        }
        writeln!(console.out)?;
    }
    let verdict = if options.update { "updated" } else { "failed" };
    for failure in &results.failures {
        let text = suite.describe(failure, verdict, console.paint);
        writeln!(console.out, "{text}")?;
    }
    if failed > 0 && !options.update {
        writeln!(console.out, "{ADVICE}")?;
    }
    let passed = results.passed + results.outdated.len();
    Ok(writeln!(
        console.out,
        "{passed} passed, {failed} {verdict}"
    )?)
}

const ADVICE: &str = "If the lines with `+` are right, `llano test --update` writes them in.";

/// Runs the examples beside a grammar as `llano test` does, for use in a `#[test]`.
///
/// The path is relative to the current folder, which under `cargo test` is that of the package.
///
/// ```
/// llano_cli::assert_examples("../grammars/json.bnf");
/// ```
///
/// # Panics
/// With the differences, if an example fails; also if the grammar or the examples cannot be read.
#[track_caller]
pub fn assert_examples(grammar: impl AsRef<Path>) {
    let (path, paint) = (grammar.as_ref(), Paint(Colour::Plain));
    let reading = read::read_file(path, &read::Options::default());
    let report = Suite::beside(path)
        .map_err(Obstacle::from)
        .and_then(|suite| {
            let results = suite.run(&reading, Strategy::default(), "")?;
            let failures = results.failures.iter();
            Ok(failures
                .map(|failure| suite.describe(failure, "failed", paint) + "\n")
                .collect::<String>())
        });
    match report {
        Ok(failures) => assert!(failures.is_empty(), "\n{failures}{ADVICE}"),
        Err(Obstacle::Problem(problem)) => panic!("\n{}", problem.render(Format::Human, paint)),
        Err(Obstacle::Grammar(sources, errors)) => {
            let errors = errors.iter().map(|error| error.render(&sources, paint.0));
            panic!("\n{}", Vec::from_iter(errors).join("\n\n"))
        }
    }
}
