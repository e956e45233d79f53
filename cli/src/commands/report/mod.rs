//! `llano report`: one HTML page about a grammar, which needs nothing beside it.
//!
//! All text from a grammar, an input or a file name reaches the page through [`html::escaped`],
//! the `railroad` crate's own escaping, or [`html::data`].

pub mod html;
mod machines;
pub mod picture;
pub mod rules;
pub mod stepper;
pub mod table;

use std::path::PathBuf;

use clap::Args;

use super::derive::general_parse;
use super::derive::tree::Tree;
use super::rewrite::steps;
use super::table::Grid;
use super::{check, sets};
use crate::codegen::compile::Compilation;
use crate::codegen::diagnostic::{Colour, Diagnostic};
use crate::console::{Console, Outcome};
use crate::input::Input;
use crate::lexed::Lexed;
use crate::load::{Need, Subject, analysed, stages};
use crate::message::Format;
use crate::problem::Status;
use crate::style::Paint;
use crate::view::View;
pub use html::escaped;
use html::{Section, preformatted};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add this input's tree, and a trace to step through; `-` is standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "input")]
    text: Option<String>,
}

/// What the page shows of an input.
#[derive(Default)]
struct Example {
    stepper: String,
    tree: Option<Section>,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let input = match &options.input {
        Some(path) => {
            console.inputs.add_text_file(path);
            Some(Input::read(path)?)
        }
        None => options.text.as_deref().map(Input::inline),
    };
    let need = if input.is_some() {
        Need::Lexer
    } else {
        Need::Rules
    };
    let dialect = options.subject.dialect(options.input.as_deref());
    let compilation = options.subject.compile_in(dialect, need, console)?;
    let (grammar, analysis) = analysed(&compilation)?;
    let view = View::new(grammar, &analysis.bnf);
    let grid = Grid::new(&view, &analysis.table, view.defined().collect());
    let listing = sets::Listing::new(&view, analysis);
    let example = input
        .map(|input| example(&compilation, &grid, &input, console))
        .transpose()?
        .unwrap_or_default();

    let title = if example.stepper.is_empty() {
        "Table"
    } else {
        "Trace and table"
    };
    let steps = steps::list(grammar, analysis);
    let sections = [
        messages(&compilation),
        Some(Section::new(
            "table",
            title,
            example.stepper + &table::html(&grid),
        )),
        example.tree,
        Some(Section::new("rules", "Rules", rules::html(&view))),
        Some(Section::new(
            "sets",
            "Sets",
            html::sheet(&listing.rules()) + &html::sheet(&listing.productions()),
        )),
        (!steps.is_empty()).then(|| Section::new("rewrites", "Rewrites", rewrites(&steps))),
    ];
    let mut sections: Vec<_> = sections.into_iter().flatten().collect();
    if need == Need::Rules {
        // With no input to follow, a reader looks for the rules first.
        sections.sort_by_key(|section| {
            ["messages", "rules", "sets", "table", "rewrites"]
                .iter()
                .position(|&id| id == section.id)
        });
    }
    let name = options
        .subject
        .grammar
        .path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let facts = check::facts(&options.subject.grammar, &compilation);
    let page = html::page(&name, &check::verdict(&compilation), &facts, &sections);
    console.deliver(options.output.as_deref(), &page)
}

fn example(
    compilation: &Compilation,
    grid: &Grid<'_>,
    input: &Input,
    console: &mut Console,
) -> Outcome<Example> {
    let stages = stages(compilation)?;
    let lexed = Lexed::new(stages, input)?;
    let written = View::new(stages.grammar, &stages.analysis.plain);
    let draw = |tree: &Tree| picture::html(tree, &written, &lexed);
    if compilation.checked().is_none() {
        let body = match general_parse(written.bnf, &lexed, 2) {
            Ok(forest) if forest.trees.len() > 1 => {
                "<p>The input has more than one tree. Here are two.</p>".to_owned()
                    + &forest.trees.iter().map(draw).collect::<String>()
            }
            Ok(forest) => forest.trees.iter().map(draw).collect(),
            Err(problem) if problem.status == Status::Failed => return Err(problem.into()),
            Err(problem) => {
                console.problem(&problem);
                preformatted(
                    "error",
                    &problem.render(Format::Human, Paint(Colour::Plain)),
                )
            }
        };
        let body = "<p>The grammar yields no parser, so there is no trace.</p>".to_owned() + &body;
        return Ok(Example {
            stepper: String::new(),
            tree: Some(Section::new("tree", "Tree", body)),
        });
    }
    let recovered = lexed.grammar.parser().recover_bytes(&input.bytes);
    console.input_errors(input, &recovered.errors, &lexed.grammar);
    let tree = match &recovered.errors[..] {
        [] => Section::new(
            "tree",
            "Tree",
            draw(&Tree::of_parser(&recovered.tree, stages.grammar)),
        ),
        errors => {
            let body = errors
                .iter()
                .map(|error| preformatted("error", &error.render(&input.name)));
            Section::new("tree", "Errors in the input", body.collect())
        }
    };
    Ok(Example {
        stepper: stepper::html(grid, &lexed) + &stepper::script(),
        tree: Some(tree),
    })
}

fn messages(compilation: &Compilation) -> Option<Section> {
    let blocks = compilation.diagnostics.iter().map(|diagnostic| {
        let class = if diagnostic.is_error() {
            "error"
        } else {
            "warning"
        };
        let text = diagnostic.render(&compilation.sources, Colour::Plain);
        preformatted(class, &text) + &both_trees(diagnostic)
    });
    let has_conflicts = compilation
        .analysis
        .as_ref()
        .is_some_and(|analysis| analysis.table.has_conflicts());
    let title = if has_conflicts {
        "Conflicts"
    } else {
        "Messages"
    };
    (!compilation.diagnostics.is_empty()).then(|| Section::new("messages", title, blocks.collect()))
}

/// Those of an ambiguity, side by side. Other messages have none.
pub fn both_trees(diagnostic: &Diagnostic) -> String {
    diagnostic.trees.as_ref().map_or_else(String::new, |trees| {
        let pictures: String = trees.iter().map(picture::of_sketch).collect();
        format!("<div class=\"trees\">{pictures}</div>\n")
    })
}

pub fn rewrites(steps: &[steps::Step]) -> String {
    let step = |step: &steps::Step| {
        format!(
            "<article><h3>{}</h3><p>{}</p><div class=\"pair\">{}{}</div></article>\n",
            escaped(&step.title),
            escaped(&step.reason),
            preformatted("before", &step.before.join("\n")),
            preformatted("after", &step.after.join("\n")),
        )
    };
    steps.iter().map(step).collect()
}
