//! `llano lsp`: two language servers on one loop.
//!
//! `server` speaks the protocol and keeps the open documents. What they mean is up to its
//! `Service`: `grammars` for grammar files, or `language` for the language that one describes.

mod abilities;
mod client;
mod documents;
mod folders;
mod grammars;
mod highlight;
mod language;
mod protocol;
mod server;
pub mod text;
mod transport;
mod uri;

use std::path::PathBuf;
use std::sync::mpsc;

use clap::Args;

use crate::bundled;
use crate::console::{Console, Outcome};

#[derive(Args)]
pub struct Options {
    /// Serve the language that this grammar describes, in place of grammar files
    #[arg(long, value_name = "GRAMMAR", value_parser = bundled::grammar_path())]
    grammar: Option<PathBuf>,
    /// Put this rule in the outline, in place of those that look like definitions; may be repeated
    #[arg(long, value_name = "RULE", requires = "grammar")]
    outline: Vec<String>,
    /// Some clients always pass this. There is no other transport.
    #[arg(long, hide = true)]
    stdio: bool,
    /// The editor's process. The server ends when that does.
    #[arg(long = "clientProcessId", value_name = "ID", hide = true)]
    client_process: Option<u64>,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let (events, inbox) = mpsc::channel();
    let service: Box<dyn server::Service> = match &options.grammar {
        Some(path) => Box::new(language::LanguageService::new(path, &options.outline)),
        None => Box::new(grammars::GrammarService::new(&events)),
    };
    transport::listen(events);
    let status = server::serve(service, options.client_process, &inbox, &mut console.out)?;
    console.raise(status);
    Ok(())
}
