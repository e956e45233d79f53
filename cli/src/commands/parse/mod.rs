//! `llano parse`: trees and errors for any number of inputs.

mod formats;
mod profile;
mod watch;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use llano::__private::command::accepts;
use llano::{Parser, Recovered};

use crate::batch;
use crate::codegen::diagnostic::printable;
use crate::console::{Console, Outcome};
use crate::input::Input;
use crate::load::{Need, Subject, stages};
use crate::prepared::Prepared;
use crate::problem::{Problem, code};
use crate::style::{Paint, STRONG};
use profile::Profile;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// Leave out each node that has exactly one child, as if `%collapse` named every rule
    #[arg(long)]
    collapse: bool,
    /// The inputs; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present = "text")]
    files: Vec<PathBuf>,
    /// The input itself, in place of a file; may be repeated
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "files")]
    text: Vec<String>,
    /// How to print each tree
    #[arg(short, long, default_value = "tree")]
    format: Format,
    /// With `--format json`, also list the comments
    #[arg(long)]
    comments: bool,
    /// Refuse input in which more rules than this are open at once [default: 10000000]
    #[arg(long, value_name = "RULES")]
    max_depth: Option<usize>,
    /// Give up on a file after this many errors [default: 100]
    #[arg(long, value_name = "ERRORS", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    max_errors: Option<usize>,
    /// Give up on input whose races take more than this many steps for each byte [default: 500]
    #[arg(long, value_name = "STEPS")]
    max_lookahead_steps: Option<usize>,
    /// In place of trees, print how far each rule looked ahead and how often it raced
    #[arg(long, conflicts_with = "format")]
    profile: bool,
    /// Parse again whenever the grammar or an input is saved
    #[arg(long)]
    watch: bool,
    /// For tests: take the move engine however short the input is
    #[arg(long, hide = true)]
    move_engine: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A node a line, indented
    Tree,
    /// One line for each accepted input
    Sexp,
    /// One object for each input
    Json,
    /// A graph for Graphviz
    Dot,
    /// Only the errors
    None,
}

impl Options {
    fn parser(&self, grammar: &llano::Grammar) -> Parser<llano::Grammar> {
        let mut parser = grammar.parser();
        if let Some(rules) = self.max_depth {
            parser = parser.max_depth(rules);
        }
        if let Some(errors) = self.max_errors {
            parser = parser.max_errors(errors);
        }
        if let Some(steps) = self.max_lookahead_steps {
            parser = parser.max_lookahead_steps(steps);
        }
        parser
    }

    fn reads_standard_input(&self) -> bool {
        self.files.iter().any(|path| path == Path::new("-"))
    }
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    if options.comments && !matches!(options.format, Format::Json) {
        let message = "only `--format json` can list the comments";
        let problem = Problem::new(code::BAD_ARGUMENTS, "--comments", message);
        return Err(problem.help("add `--format json`").into());
    }
    if !options.watch {
        return parse_all(options, console);
    } else if options.reads_standard_input() {
        let message = "`--watch` cannot read standard input again";
        let problem = Problem::new(code::UNREADABLE_INPUT, "<stdin>", message);
        return Err(problem.help("name a file, or use `--text`").into());
    }
    let run = |console: &mut Console| parse_all(options, console);
    watch::watch(&options.subject.grammar, &options.files, console, run)
}

fn parse_all(options: &Options, console: &mut Console) -> Outcome {
    let need = if options.collapse {
        Need::CollapsedParser
    } else {
        Need::Parser
    };
    // Each dialect among the inputs has a parser of its own. `None` is the path of a `--text`.
    let dialect_of = |path: Option<&Path>| options.subject.dialect(path);
    let paths = options.files.iter().map(|path| Some(path.as_path()));
    let paths = paths.chain(options.text.first().map(|_| None));
    let sizes = options
        .files
        .iter()
        .filter_map(|path| Some(path.metadata().ok()?.len()));
    let total = sizes.fold(
        if options.move_engine { u64::MAX } else { 0 },
        u64::saturating_add,
    );
    let (mut printers, mut compilations) = (BTreeMap::new(), BTreeMap::new());
    for dialect in BTreeSet::from_iter(paths.map(dialect_of)) {
        let prepared = if options.profile {
            // A profile names the rules by way of the analysis, which no image has.
            let compilation = options.subject.compile_in(dialect, need, console)?;
            let compilation = compilations.entry(dialect).or_insert(compilation);
            Prepared::compiled(stages(compilation)?)
        } else {
            Prepared::new(&options.subject, dialect, need, console)?
        };
        let printer = Printer {
            options,
            prepared,
            total,
            paint: console.paint,
        };
        printers.insert(dialect, printer);
    }
    if options.files.len() > 1 && !options.profile && !options.reads_standard_input() {
        let parse = |path: &PathBuf| {
            let printer = &printers[&dialect_of(Some(path))];
            let input = Input::read(path)?;
            let mut text = Vec::new();
            let Some(recovered) = printer.parse(&input) else {
                return Ok((printer, input, Vec::new(), Ok(text)));
            };
            let printed = printer.print(&recovered, &input.name, &mut text);
            let errors = recovered.errors;
            Ok::<_, Problem>((printer, input, errors, printed.map(|()| text)))
        };
        return batch::in_order(
            &options.files,
            console,
            parse,
            |parsed, progress, console| {
                match parsed {
                    Ok((printer, input, errors, text)) => {
                        let text = text?;
                        if !errors.is_empty() || !text.is_empty() && console.is_terminal {
                            progress.clear();
                        }
                        console.input_errors(&input, &errors, printer.grammar_for(&input));
                        console.out.write_all(&text)?;
                    }
                    Err(problem) => {
                        progress.clear();
                        console.problem(&problem);
                    }
                }
                Ok(())
            },
        );
    }

    let mut profiles = BTreeMap::new();
    for (&dialect, compilation) in &compilations {
        let checked = stages(compilation)?;
        profiles.insert(dialect, (Profile::new(checked), checked));
    }
    let files = (options.files.iter()).map(|path| (dialect_of(Some(path)), Input::read(path)));
    let texts = (options.text.iter()).map(|text| (None, Ok(Input::inline(text))));
    for (dialect, input) in files.chain(texts) {
        let printer = &printers[&dialect];
        let input = match input {
            Ok(input) => input,
            Err(problem) => {
                console.problem(&problem);
                continue;
            }
        };
        let Some(recovered) = printer.parse(&input) else {
            continue;
        };
        console.input_errors(&input, &recovered.errors, printer.grammar_for(&input));
        match profiles.get_mut(&dialect) {
            Some((profile, checked)) => profile.add(
                &options.parser(&profile.grammar),
                &input.bytes,
                &checked.analysis.bnf,
            ),
            None => printer.print(&recovered, &input.name, &mut console.out)?,
        }
    }
    for (profile, checked) in profiles.into_values() {
        profile.write(checked.grammar, console)?;
    }
    Ok(())
}

struct Printer<'a> {
    options: &'a Options,
    prepared: Prepared,
    /// The size of all the files, as far as it is known before they are read.
    total: u64,
    paint: Paint,
}

impl Printer<'_> {
    fn grammar_for(&self, input: &Input) -> &llano::Grammar {
        (self.prepared).for_input_of(self.total.max(input.bytes.len() as u64))
    }

    /// `None` says that there is nothing to print, and so no tree was built.
    fn parse<'a>(&self, input: &'a Input) -> Option<Recovered<'a, llano::Grammar, [u8]>> {
        let parser = self.options.parser(self.grammar_for(input));
        let is_silent =
            matches!(self.options.format, Format::None) && accepts(&parser, &input.bytes);
        (!is_silent).then(|| parser.recover_bytes(&input.bytes))
    }

    fn print(
        &self,
        recovered: &Recovered<'_, llano::Grammar, [u8]>,
        name: &str,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let (tree, grammar) = (&recovered.tree, &self.prepared.spellings);
        match self.options.format {
            Format::Tree => {
                if self.options.files.len() > 1 {
                    writeln!(out, "{}", self.paint.on(STRONG, printable(name) + ":"))?;
                }
                formats::outline(tree, grammar, self.paint, out)
            }
            Format::Sexp if recovered.errors.is_empty() => writeln!(out, "{tree}"),
            Format::Json => formats::json(recovered, grammar, name, self.options.comments, out),
            Format::Dot => formats::dot(tree, grammar, name, out),
            Format::Sexp | Format::None => Ok(()),
        }
    }
}
