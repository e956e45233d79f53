//! `llano names`: each definition and reference of an input, for checking a grammar's declarations.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashSet};
use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use llano::__private::command::node_number;
use llano::{ColumnUnit, Tree};
use serde_json::json;

use crate::codegen::diagnostic::printable;
use crate::console::{Console, Outcome};
use crate::input::Input;
use crate::load::{Need, Subject};
use crate::prepared::Prepared;
use crate::problem::{Problem, code};
use crate::text;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// The inputs; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present = "text")]
    files: Vec<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "files")]
    text: Option<String>,
    /// How to print each name
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    /// One object a line
    Json,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let (subject, mut grammars) = (&options.subject, BTreeMap::new());
    let files = (options.files.iter()).map(|path| (subject.dialect(Some(path)), Input::read(path)));
    let text = (options.text.iter()).map(|text| (None, Ok(Input::inline(text))));
    for (dialect, input) in files.chain(text) {
        let prepared = match grammars.entry(dialect) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(Prepared::new(subject, dialect, Need::Parser, console)?)
            }
        };
        if !prepared.declares_names {
            let message = "the grammar declares no names";
            let problem = Problem::new(code::UNKNOWN_NAME, &subject.grammar.name(), message);
            let help = "add `%definition` and `%reference` to it, or to a wrapper that includes it";
            return Err(problem.help(help).into());
        }
        let grammar = &prepared.grammar;
        match input {
            Ok(input) => {
                let recovered = grammar.parser().recover_bytes(&input.bytes);
                console.input_errors(&input, &recovered.errors, grammar);
                print(&recovered.tree, &input, options.format, &mut console.out)?;
            }
            Err(problem) => console.problem(&problem),
        }
    }
    Ok(())
}

fn print(
    tree: &Tree<'_, llano::Grammar, [u8]>,
    input: &Input,
    format: Format,
    out: &mut dyn Write,
) -> Outcome {
    let names = tree.names();
    let unused = HashSet::<_>::from_iter(names.unused().map(|it| node_number(it.node())));
    let duplicates = HashSet::<_>::from_iter(names.duplicates().map(|it| node_number(it.node())));
    let place = |offset| {
        let place = tree.line_column(offset, ColumnUnit::Char);
        format!("{}:{}", place.line, place.column)
    };
    for name in names.iter() {
        let (node, span) = (name.node(), name.node().span());
        let definition = name.definition().map(|first| first.node().span().start);
        let role = if name.is_definition() {
            "definition"
        } else {
            "reference"
        };
        let note = match definition {
            _ if duplicates.contains(&node_number(node)) => Some("duplicate"),
            _ if unused.contains(&node_number(node)) => Some("unused"),
            _ if name.is_predefined() => Some("predefined"),
            None => Some("undefined"),
            Some(_) => None,
        };
        let written = input.text(span.clone());
        let line = match format {
            Format::Json => text::json(&json!({
                "file": input.name, "start": span.start, "end": span.end, "text": written,
                "role": role, "kind": name.kind(), "definition": definition, "note": note,
            })),
            Format::Text => {
                let (file, at, kind) = (&input.name, place(span.start), name.kind());
                let first = definition.filter(|&start| start != span.start);
                let first = first.map(|start| format!(" -> {}", place(start)));
                let note = note.map(|note| format!(" ({note})"));
                let (first, note) = (first.unwrap_or_default(), note.unwrap_or_default());
                printable(&format!(
                    "{file}:{at}: {role} {kind} {written}{first}{note}"
                ))
            }
        };
        writeln!(out, "{line}")?;
    }
    Ok(())
}
