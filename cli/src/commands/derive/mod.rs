//! `llano derive`: derivations in the grammar as written.

mod earley;
pub mod forms;
pub mod tree;

use std::io::Write;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use crate::codegen::analysis::bnf::Bnf;
use crate::console::{Console, Outcome};
use crate::input::OneInput;
use crate::lexed::Lexed;
use crate::load::{Need, Subject, stages};
use crate::problem::{Problem, code};
use crate::style::STRONG;
use crate::text::{self, counted};
use crate::view::View;
use earley::{Failure, Forest};
use forms::{Derivation, Order};
use tree::Tree;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    input: OneInput,
    /// Expand the rightmost rule at each step, not the leftmost
    #[arg(long)]
    rightmost: bool,
    /// Show every tree that the rules allow, ignoring precedence and `%greedy`
    #[arg(long)]
    all: bool,
    /// Show at most this many trees
    #[arg(long, value_name = "TREES", default_value_t = 10, requires = "all", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    limit: usize,
    /// How to print the derivations
    #[arg(short, long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A sentential form a line
    Text,
    /// Only the trees, one a line
    Sexp,
    /// The trees, each with its steps
    Json,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let dialect = options.subject.dialect(options.input.path());
    let compilation = options.subject.compile_in(dialect, Need::Lexer, console)?;
    let stages = stages(&compilation)?;
    let (grammar, plain) = (stages.grammar, &stages.analysis.plain);
    let input = options.input.read()?;
    let lexed = Lexed::new(stages, &input)?;
    let parsed = compilation.checked().map(|_| {
        lexed
            .grammar
            .parse_bytes(&input.bytes)
            .map(|tree| Tree::of_parser(&tree, grammar))
    });
    let forest = match &parsed {
        Some(Ok(tree)) if !options.all => Forest {
            trees: vec![tree.clone()],
            is_complete: true,
        },
        Some(Err(error)) if !options.all => {
            console.input_errors(&input, std::slice::from_ref(error), &lexed.grammar);
            return Ok(());
        }
        _ => general_parse(plain, &lexed, if options.all { options.limit } else { 1 })?,
    };
    let is_parsers = |tree: &Tree| matches!(&parsed, Some(Ok(own)) if own == tree);
    let view = View::new(grammar, plain);
    let order = if options.rightmost {
        Order::Rightmost
    } else {
        Order::Leftmost
    };
    match options.format {
        Format::Sexp => {
            for tree in &forest.trees {
                writeln!(console.out, "{}", tree.sexp(grammar, &lexed))?;
            }
        }
        Format::Json => {
            let record = |tree: &Tree| json!({"sexp": tree.sexp(grammar, &lexed), "chosen": is_parsers(tree), "steps": Derivation::new(tree, &view, order).json()});
            let object = json!({"complete": forest.is_complete, "trees": Value::from_iter(forest.trees.iter().map(record))});
            writeln!(console.out, "{}", text::json(&object))?;
        }
        Format::Text => {
            for (index, tree) in forest.trees.iter().enumerate() {
                if options.all {
                    let title = format!(
                        "Tree {}{}:",
                        index + 1,
                        if is_parsers(tree) {
                            ", which the parser builds"
                        } else {
                            ""
                        }
                    );
                    let gap = if index > 0 { "\n" } else { "" };
                    writeln!(
                        console.out,
                        "{gap}{} {}",
                        console.paint.on(STRONG, title),
                        tree.sexp(grammar, &lexed)
                    )?;
                }
                Derivation::new(tree, &view, order).write(console)?;
            }
            let count = counted(forest.trees.len(), "tree");
            match (options.all, forest.is_complete) {
                (true, true) => writeln!(console.out, "\nThe input has {count}.")?,
                (true, false) => writeln!(
                    console.out,
                    "\nThe search stopped after {count}; there may be more."
                )?,
                (false, false) => writeln!(
                    console.out,
                    "\nThe input may have other trees: `--all` shows them."
                )?,
                (false, true) => {}
            }
        }
    }
    Ok(())
}

/// Up to `limit` trees, by the rules alone.
pub fn general_parse(plain: &Bnf, lexed: &Lexed<'_>, limit: usize) -> Result<Forest, Problem> {
    earley::parse(plain, lexed, limit).map_err(|failure| match failure {
        Failure::Rejected(position) => lexed.rejection(position),
        Failure::OverBudget => Problem::new(
            code::OVER_BUDGET,
            &lexed.input.name,
            "the input is too long for a search of all its trees",
        )
        .help("try a shorter input; `--start` takes any rule"),
    })
}
