//! `llano sample`: random sentences.

mod cover;
mod folder;

use std::io::Write;
use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use serde_json::json;

use llano::__private::command::from_checked;

use crate::codegen::compile::Checked;
use crate::codegen::diagnostic::printable;
use crate::codegen::sample::{DEFAULT_MAX_TOKENS, Generator, MOST_TOKENS};
use crate::console::{Console, Outcome};
use crate::load::{Need, Subject, stages};
use crate::problem::{Problem, code};
use crate::text;

/// For one sentence. It is enough for a grammar whose looks at the text let one in ten through.
const MAX_TRIES: usize = 100;

pub const NO_SENTENCE: &str = "found no sentence that can be written as text";

type Parser = llano::Parser<llano::Grammar>;
type Sentences<'a> = dyn ExactSizeIterator<Item = Result<String, Problem>> + 'a;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// How many sentences to make
    #[arg(short = 'n', long, default_value_t = 1)]
    count: usize,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The most tokens in a sentence, unless the shortest has more
    #[arg(long, value_name = "TOKENS", default_value_t = DEFAULT_MAX_TOKENS, value_parser = RangedU64ValueParser::<usize>::new().range(..=MOST_TOKENS as u64))]
    max_tokens: usize,
    /// Make a small set of sentences that together use every production
    #[arg(long, conflicts_with = "count")]
    cover: bool,
    /// How to print the sentences
    #[arg(short, long, default_value = "text")]
    format: Format,
    /// Write each sentence to a file of its own in this folder: 1.txt, 2.txt and so on
    #[arg(long, value_name = "FOLDER", conflicts_with = "format")]
    out_dir: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Each sentence, then a line end
    Text,
    /// Each sentence as a JSON string on one line
    Json,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let compilation = options.subject.compile(Need::Derivations, console)?;
    let checked = stages(&compilation)?;
    let mut generator = Generator::new(checked, options.seed);
    let no_sample = |message: String| {
        Problem::new(code::NO_SAMPLE, &options.subject.grammar.name(), message)
            .help("give each token a pattern that the lexer can match there, or try another `--seed` or `--max-tokens`")
    };
    let parser = from_checked(checked, None).parser();
    let print = |count: usize, sentence: String, console: &mut Console| -> Outcome {
        let line = match options.format {
            Format::Json => text::json(&json!(sentence)) + "\n",
            Format::Text if console.is_terminal => sentence
                .split('\n')
                .map(|line| printable(line) + "\n")
                .collect(),
            // One sentence must still parse when it comes through a pipe.
            Format::Text if count == 1 && parser.recognize(&format!("{sentence}\n")).is_err() => {
                sentence
            }
            Format::Text => sentence + "\n",
        };
        Ok(console.out.write_all(line.as_bytes())?)
    };
    let write = |sentences: &mut Sentences<'_>, console: &mut Console| -> Outcome {
        if let Some(folder) = &options.out_dir {
            return folder::fill(folder, sentences, console);
        }
        let count = sentences.len();
        for sentence in sentences {
            print(count, sentence?, console)?;
        }
        Ok(())
    };
    if !options.cover {
        let mut sentences = (0..options.count).map(|_| {
            sentence(&mut generator, checked, &parser, options.max_tokens)
                .ok_or_else(|| no_sample(NO_SENTENCE.to_owned()))
        });
        return write(&mut sentences, console);
    }
    let mut sentences = cover::sentences(&mut generator, options.max_tokens);
    sentences.retain(|sentence| passes_looks(checked, &parser, &sentence.text));
    let unused = cover::unused_alternatives(&sentences, checked);
    let mut texts = sentences.into_iter().map(|sentence| Ok(sentence.text));
    write(&mut texts, console)?;
    for alternative in unused {
        console.problem(
            &no_sample(format!(
                "found no sentence that uses `{}`",
                checked.grammar.show_alternative(alternative)
            ))
            .finding(),
        );
    }
    Ok(())
}

pub fn sentence(
    generator: &mut Generator,
    checked: Checked<'_>,
    parser: &Parser,
    max_tokens: usize,
) -> Option<String> {
    let tries = (0..MAX_TRIES).map_while(|_| generator.sentence(max_tokens, &[]));
    tries
        .map(|sentence| sentence.text)
        .find(|text| passes_looks(checked, parser, text))
}

/// The generator chooses tokens before their text, so it cannot tell what a look will find.
fn passes_looks(checked: Checked<'_>, parser: &Parser, text: &str) -> bool {
    !checked.grammar.looks_around() || parser.recognize(text).is_ok()
}
