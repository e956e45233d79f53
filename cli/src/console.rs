//! Where results and messages go, and the exit status that they add up to.

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::{Args, ValueEnum};

use crate::codegen::diagnostic::{Code, Colour, Diagnostic};
use crate::codegen::output::write_if_changed;
use crate::codegen::source::Sources;
use crate::input::{Input, InputError};
use crate::message::{self, Format};
use crate::problem::{Problem, Status};
use crate::save::Inputs;
use crate::style::Paint;

const DEFAULT_WIDTH: usize = 100;
const WIDTHS: std::ops::RangeInclusive<i64> = 40..=10_000;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Options {
    /// How to print errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: Format,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: When,
    /// The width to lay text out for [default: $COLUMNS, or 100]
    #[arg(long, global = true, value_name = "COLUMNS", value_parser = clap::value_parser!(u16).range(WIDTHS))]
    width: Option<u16>,
}

#[derive(Clone, Copy, ValueEnum)]
enum When {
    Auto,
    Always,
    Never,
}

/// What `--color` says, for help and for mistakes in the arguments. clap prints those before it has
/// read all of `words`.
pub fn help_colour(words: &[OsString]) -> clap::ColorChoice {
    let mut words = words.iter().map(|word| word.to_str().unwrap_or_default());
    let mut choice = clap::ColorChoice::Auto;
    while let Some(word) = words.next().filter(|&word| word != "--") {
        let value = match word {
            "--color" => words.next(),
            // The input itself may look like an option.
            "-t" | "--text" => words.next().and(None),
            _ => word.strip_prefix("--color="),
        };
        choice = value.and_then(|value| value.parse().ok()).unwrap_or(choice);
    }
    choice
}

/// Why a command ends early.
pub enum Stop {
    /// The messages that say why are out already.
    Reported,
    Problem(Box<Problem>),
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Stop>;

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<Problem> for Stop {
    fn from(problem: Problem) -> Self {
        Self::Problem(Box::new(problem))
    }
}

pub struct Console {
    pub out: BufWriter<Box<dyn Write>>,
    pub paint: Paint,
    pub width: usize,
    pub is_terminal: bool,
    /// What [`Self::deliver`] must not replace.
    pub inputs: Inputs,
    format: Format,
    message_colour: Colour,
    status: Status,
}

impl Console {
    pub fn new(options: &Options) -> Self {
        let colour = |detected| match (options.color, detected) {
            (When::Never, _) | (When::Auto, ColorChoice::Never) => Colour::Plain,
            _ => Colour::Ansi,
        };
        let paint = Paint(colour(AutoStream::choice(&io::stdout())));
        let out: Box<dyn Write> = match paint.0 {
            Colour::Plain => Box::new(io::stdout().lock()),
            Colour::Ansi => Box::new(AutoStream::always(io::stdout().lock())),
        };
        let from_environment = || {
            let columns: u16 = std::env::var("COLUMNS").ok()?.parse().ok()?;
            WIDTHS.contains(&columns.into()).then_some(columns)
        };
        Self {
            out: BufWriter::new(out),
            paint,
            width: options
                .width
                .or_else(from_environment)
                .map_or(DEFAULT_WIDTH, usize::from),
            is_terminal: io::stdout().is_terminal(),
            inputs: Inputs::default(),
            format: options.message_format,
            message_colour: colour(AutoStream::choice(&io::stderr())),
            status: Status::Fine,
        }
    }

    /// The exit status is the worst that has been raised.
    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    pub fn grammar_message(&mut self, diagnostic: &Diagnostic, sources: &Sources) {
        let text = message::of_grammar(diagnostic, sources, self.format, self.message_colour);
        self.say(&text);
    }

    pub fn rendered_message(&mut self, message: &message::Rendered) {
        self.say(message.text(self.format, self.message_colour));
    }

    /// Reports the mistakes in an input, which make the exit status 1.
    pub fn input_errors(&mut self, input: &Input, errors: &[InputError], grammar: &llano::Grammar) {
        let paint = Paint(self.message_colour);
        for text in message::of_input(input, errors, grammar, self.format, paint) {
            self.raise(Status::Wrong);
            self.say(&text);
        }
    }

    pub fn problem(&mut self, problem: &Problem) {
        self.raise(problem.status);
        self.say(&problem.render(self.format, Paint(self.message_colour)));
    }

    /// Writes a result to a file or, for `-` or no file, to standard output.
    pub fn deliver(&mut self, path: Option<&Path>, text: &str) -> Outcome {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(self.out.write_all(text.as_bytes())?);
        };
        self.inputs.spare(path)?;
        write_if_changed(path, text).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => error.into(),
            _ => unwritable(&path.to_string_lossy(), &error).into(),
        })
    }

    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        match outcome.and_then(|()| Ok(self.out.flush()?)) {
            Ok(()) => {}
            Err(Stop::Reported) => self.raise(Status::Failed),
            Err(Stop::Problem(problem)) => self.problem(&problem),
            // The reader has seen all that it wants.
            Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {}
            Err(Stop::Output(error)) => self.problem(&unwritable("<stdout>", &error)),
        }
        ExitCode::from(self.status as u8)
    }

    fn say(&mut self, text: &str) {
        // Results and messages keep their order on a terminal. A failure shows at the last flush.
        let _ = self.out.flush();
        let end = if self.format == Format::Human {
            "\n\n"
        } else {
            "\n"
        };
        let text = format!("{text}{end}");
        // There is nowhere to report that messages cannot be written.
        let _ = match self.message_colour {
            Colour::Plain => io::stderr().write_all(text.as_bytes()),
            Colour::Ansi => AutoStream::always(io::stderr()).write_all(text.as_bytes()),
        };
    }
}

fn unwritable(name: &str, error: &io::Error) -> Problem {
    Problem::new(
        Code::UnwritableOutput.as_str(),
        name,
        format!("could not write this file: {error}"),
    )
}
