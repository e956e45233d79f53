//! The parts of the `llano` command. Only [`assert_examples`] is a public interface; the rest may
//! change in any release.
//!
//! Each module in `commands` holds one command's options and runs it. The others are what
//! commands share.
#![forbid(unsafe_code)]

mod batch;
mod bundled;
mod chain;
mod commands;
mod console;
mod diff;
mod highlight;
mod input;
mod lexed;
mod load;
mod message;
mod prepared;
mod problem;
mod save;
mod sheet;
mod stamp;
mod style;
mod text;
mod view;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
use llano_codegen::__private as codegen;

#[doc(hidden)]
pub use commands::Playground;
pub use commands::assert_examples;

/// Runs the command that the process's arguments name.
#[doc(hidden)]
pub fn run() -> ExitCode {
    let words: Vec<_> = std::env::args_os().collect();
    let mut command = commands::Arguments::command().color(console::help_colour(&words));
    let matches = command.try_get_matches_from_mut(words);
    let arguments = matches
        .and_then(|matches| commands::Arguments::from_arg_matches(&matches))
        .unwrap_or_else(|error| error.exit());
    let mut console = console::Console::new(&arguments.console);
    let result = arguments.command.run(&mut console);
    console.finish(result)
}
