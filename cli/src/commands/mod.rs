//! The commands, and what `--help` says of them.

mod check;
mod convert;
mod derive;
mod explain;
mod fmt;
mod generate;
mod grep;
mod highlight;
mod lsp;
mod names;
mod parse;
mod playground;
mod report;
mod rewrite;
mod sample;
mod sets;
mod table;
mod test;
mod trace;

pub use playground::Playground;
pub use test::assert_examples;

use std::io::Write;

use clap::{CommandFactory, Parser, Subcommand};

use crate::console::{self, Console, Outcome};

macro_rules! examples {
    ($($line:literal),* $(; $rest:literal)?) => {
        concat!("Examples:", $("\n  ", $line,)* $("\n\n", $rest)?)
    };
}

/// Check a BNF grammar, parse with it, and see its sets, table, traces and trees
#[derive(Parser)]
#[command(name = "llano", bin_name = "llano", version, after_help = examples!(
    "llano check calculator.bnf",
    "llano parse calculator.bnf --text '1 + 2 * 3'",
    "llano report calculator.bnf -o calculator.html",
    "llano help parse";
    "Exit status: 0 fine; 1 the grammar or input examined is wrong; 2 the command could not do its job."
))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub console: console::Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Say whether a grammar yields a parser, and why not
    #[command(after_help = examples!("llano check lua.bnf", "llano check --as-written homework.bnf"))]
    Check(check::Options),
    /// Parse files, print their trees and report every error
    #[command(after_help = examples!(
        "llano parse json.bnf data.json",
        "llano parse java Main.java",
        "llano parse lua.bnf --start exp --text '1 + 2' --format sexp",
        "llano parse lua.bnf src/*.lua --format none --message-format short"
    ))]
    Parse(parse::Options),
    /// Search files by example, and rewrite what is found
    #[command(after_help = examples!(
        "llano grep java '$A.equals($A)' src",
        "llano grep python 'open($$$)' --not-inside-rule with_item",
        "llano grep javascript '$A && $A($$$B)' --rewrite '$A?.($$$B)' --write";
        "Exit status: 0 something was found; 1 nothing was; 2 the command could not do all of its job."
    ))]
    Grep(Box<grep::Options>),
    /// List the definitions and references that a grammar's directives find in files
    #[command(after_help = examples!("llano names lua init.lua", "llano names python *.py --format json"))]
    Names(names::Options),
    /// Print a file in colours, or export a TextMate grammar
    #[command(after_help = examples!(
        "llano highlight lua init.lua",
        "llano highlight calc.bnf sum.calc --format html -o sum.html",
        "llano highlight calc.bnf --format textmate -o calc.tmLanguage.json"
    ))]
    Highlight(highlight::Options),
    /// Run the examples that are kept beside a grammar
    #[command(after_help = examples!("llano test json.bnf", "llano test json.bnf --update"))]
    Test(test::Options),
    /// Align the rules of grammar files, in place
    #[command(after_help = examples!("llano fmt lua.bnf", "llano fmt --check grammars/*.bnf"))]
    Fmt(fmt::Options),
    /// Write the Rust parser that build.rs would
    #[command(after_help = examples!(
        "llano generate json.bnf -o src/json.rs",
        "llano generate json.bnf -o src/json.rs --check",
        "llano generate json.bnf --engine recursive-descent"
    ))]
    Generate(generate::Options),
    /// Print an ANTLR, ABNF, yacc, pest or lalrpop grammar in Llano's own notation
    #[command(after_help = examples!(
        "llano convert SQLiteParser.g4 -o sqlite.bnf",
        "llano convert rfc3986.txt --notation abnf"
    ))]
    Convert(convert::Options),
    /// Show nullable, FIRST, FOLLOW and PREDICT
    #[command(after_help = examples!(
        "llano sets homework.bnf --as-written --terminals",
        "llano sets homework.bnf --why T ')'"
    ))]
    Sets(sets::Options),
    /// Show the parse table, with its conflicts marked
    #[command(after_help = examples!(
        "llano table homework.bnf --as-written",
        "llano table lua.bnf --rule field --rule parlist"
    ))]
    Table(table::Options),
    /// Print the grammar with left recursion removed and common prefixes factored
    #[command(after_help = examples!("llano rewrite klein.bnf > klein-ll.bnf", "llano rewrite klein.bnf --steps"))]
    Rewrite(rewrite::Options),
    /// Show the stack, the input and the action at each step of a parse
    #[command(after_help = examples!(
        "llano trace homework.bnf --text 'num * num'",
        "llano trace brackets.bnf --text '((a]]' --engine backtracking --summary"
    ))]
    Trace(trace::Options),
    /// Show how the grammar as written derives an input
    #[command(after_help = examples!(
        "llano derive homework.bnf --text 'id - id' --rightmost",
        "llano derive ambiguous.bnf --text 'id + id * id' --all"
    ))]
    Derive(derive::Options),
    /// Make random sentences that the parser accepts
    #[command(after_help = examples!(
        "llano sample json.bnf --count 10 --seed 7",
        "llano sample lua.bnf --cover --out-dir corpus"
    ))]
    Sample(sample::Options),
    /// Write one HTML page with the diagrams, sets, table, rewrites and conflicts
    #[command(after_help = examples!(
        "llano report lua.bnf -o lua.html",
        "llano report homework.bnf --text 'num * num' -o homework.html"
    ))]
    Report(report::Options),
    /// Run a language server for grammar files, or for the language of one
    #[command(after_help = examples!("llano lsp", "llano lsp --grammar lua.bnf"))]
    Lsp(lsp::Options),
    /// Explain the code of an error or a warning
    #[command(after_help = examples!("llano explain G205", "llano explain"))]
    Explain(explain::Options),
    /// Print a script that completes these commands in a shell
    #[command(after_help = examples!(
        "llano completions bash > ~/.local/share/bash-completion/completions/llano",
        "llano completions fish > ~/.config/fish/completions/llano.fish"
    ))]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn run(&self, console: &mut Console) -> Outcome {
        match self {
            Self::Check(options) => check::run(options, console),
            Self::Parse(options) => parse::run(options, console),
            Self::Grep(options) => grep::run(options, console),
            Self::Names(options) => names::run(options, console),
            Self::Highlight(options) => highlight::run(options, console),
            Self::Test(options) => test::run(options, console),
            Self::Fmt(options) => fmt::run(options, console),
            Self::Generate(options) => generate::run(options, console),
            Self::Convert(options) => convert::run(options, console),
            Self::Sets(options) => sets::run(options, console),
            Self::Table(options) => table::run(options, console),
            Self::Rewrite(options) => rewrite::run(options, console),
            Self::Trace(options) => trace::run(options, console),
            Self::Derive(options) => derive::run(options, console),
            Self::Sample(options) => sample::run(options, console),
            Self::Report(options) => report::run(options, console),
            Self::Lsp(options) => lsp::run(options, console),
            Self::Explain(options) => explain::run(options, console),
            Self::Completions { shell } => {
                // The generator panics if it cannot write, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Arguments::command(), "llano", &mut script);
                Ok(console.out.write_all(&script)?)
            }
        }
    }
}
