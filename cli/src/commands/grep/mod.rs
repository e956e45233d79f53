//! `llano grep`: searches files by example, and rewrites what it finds.

mod files;
mod output;
mod query;
mod rewriting;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::batch;
use crate::console::{Console, Outcome};
use crate::input::Input;
use crate::load::{Need, Subject};
use crate::prepared::Prepared;
use crate::problem::{Problem, Status, code};
use crate::text::counted;
use output::Printer;
use query::Query;

/// How many of the broken files the note names.
const NAMED_FILES: usize = 3;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// Code with holes: `$A` is one node, `$$$A` a run of siblings, `$_` and `$$$` have no name, and `\$` is a `$`
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// Files and folders; `-` is standard input
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to print the matches
    #[arg(short, long, default_value = "text")]
    format: Format,
    /// Show the diff of putting this in place of each match
    #[arg(short, long, value_name = "TEMPLATE", allow_hyphen_values = true)]
    rewrite: Option<String>,
    /// Apply the rewriting to the files
    #[arg(long, requires = "rewrite")]
    write: bool,
    #[command(flatten)]
    narrowing: query::Narrowing,
    #[command(flatten)]
    walking: files::Walking,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// FILE:LINE:COLUMN: and the first line of each match
    Text,
    /// One object for each match
    Json,
    /// The name of each file with a match
    Files,
    /// FILE:COUNT for each file with a match
    Count,
}

/// What one file has given.
#[derive(Default)]
struct Report {
    name: String,
    output: Vec<u8>,
    matches: usize,
    is_broken: bool,
    is_written: bool,
    problem: Option<Problem>,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    options.check()?;
    let paths = files::collect(options, console)?;
    let dialect_of = |path: &PathBuf| options.subject.dialect(Some(path));
    let mut dialects = BTreeSet::from_iter(paths.iter().map(dialect_of));
    if dialects.is_empty() {
        dialects.insert(None);
    }
    let (mut queries, mut refusal) = (BTreeMap::new(), None);
    for dialect in dialects {
        let prepared = Prepared::new(&options.subject, dialect, Need::Parser, console)?;
        match Query::new(options, &prepared) {
            Ok(query) => drop(queries.insert(dialect, query)),
            Err(problem) => refusal = Some(problem),
        }
    }
    // A pattern with JSX fits only one dialect, which then takes the other files too.
    let Some(any_query) = queries.values().next() else {
        return Err(refusal.expect("there is a dialect").into());
    };

    let printer = Printer::new(options.format, console);
    let search = |path: &PathBuf| {
        let query = queries.get(&dialect_of(path)).unwrap_or(any_query);
        let mut report = Report::default();
        report.problem = search(options, query, &printer, path, &mut report).err();
        report
    };
    let (mut matches, mut written, mut broken, mut held) = (0, 0, Vec::new(), Vec::new());
    batch::in_order(&paths, console, search, |report, progress, console| {
        if report.problem.is_some() || (console.is_terminal && !report.output.is_empty()) {
            progress.clear();
        }
        matches += report.matches;
        written += usize::from(report.is_written);
        broken.extend(report.is_broken.then_some(report.name));
        report.problem.iter().for_each(|it| console.problem(it));
        // A reader that closes the pipe must not stop a rewriting halfway.
        match options.write {
            true => held.extend(report.output),
            false => console.out.write_all(&report.output)?,
        }
        Ok(())
    })?;
    if let Some(note) = note_on(&broken) {
        console.problem(&note);
    }
    if matches == 0 {
        console.raise(Status::Wrong);
    }
    console.out.write_all(&held)?;
    if options.write && options.format == Format::Text {
        writeln!(console.out, "Rewrote {}.", counted(written, "file"))?;
    }
    Ok(())
}

impl Options {
    fn check(&self) -> Result<(), Problem> {
        let refuse = |option, message| Problem::new(code::BAD_ARGUMENTS, option, message);
        if self.write && self.paths.iter().any(|path| path == Path::new("-")) {
            let problem = refuse("--write", "standard input cannot be rewritten in place");
            Err(problem.help("name a file, or leave out `--write` to see the diff"))
        } else if self.rewrite.is_some() && !self.write && self.format != Format::Text {
            let problem = refuse(
                "--format",
                "`--rewrite` alone prints a diff, which has one format",
            );
            Err(problem.help("leave out `--format`, or leave out `--rewrite` to list the matches"))
        } else {
            Ok(())
        }
    }
}

fn search(
    options: &Options,
    query: &Query,
    printer: &Printer,
    path: &Path,
    report: &mut Report,
) -> Result<(), Problem> {
    // Here the exit status 1 says only that nothing was found.
    let failure = |problem| Problem {
        status: Status::Failed,
        ..problem
    };
    let (input, encoding) = Input::read_encoded(path).map_err(failure)?;
    let is_named = || options.paths.iter().any(|named| named == path);
    if !query.may_match(&input.bytes) || (files::is_binary(&input.bytes) && !is_named()) {
        return Ok(());
    }
    let tree = query.parse(&input.bytes);
    let matches = query.find(&tree);
    (report.name, report.matches) = (input.name.clone(), matches.len());
    report.is_broken = tree.root().has_errors();
    if matches.is_empty() {
        return Ok(());
    }
    let Some(template) = &options.rewrite else {
        printer.matches(&input, &matches, &mut report.output);
        return Ok(());
    };
    let new = rewriting::rewritten(query, &input, &tree, &matches, template)?;
    if !options.write {
        printer.diff(&input, &new, &mut report.output);
    } else if new != input.bytes {
        rewriting::save(path, &input, encoding, &new)?;
        report.is_written = true;
        printer.written(&input, &matches, &mut report.output);
    }
    Ok(())
}

fn note_on(broken: &[String]) -> Option<Problem> {
    let verb = if broken.len() == 1 { "has" } else { "have" };
    let mut message = format!(
        "{} {verb} syntax errors, so matches near those may be missing: {}",
        counted(broken.len(), "searched file"),
        broken[..broken.len().min(NAMED_FILES)].join(", ")
    );
    if broken.len() > NAMED_FILES {
        message += ", …";
    }
    let problem = Problem::new(code::BROKEN_FILES, broken.first()?, message);
    Some(problem.help("`llano parse` shows the errors").warning())
}
