//! Usage: against-pest LLANO FOLDER [SAMPLES]
//!
//! Converts each `NAME.pest` in FOLDER with the command LLANO, and holds the result against pest_vm from each
//! start rule: on the files in `NAME/RULE/`, on samples, and on changes to both. It fails if fewer than 99% of
//! the verdicts agree, or if an input that both accept has other spans.

mod samples;

use std::collections::HashSet;
use std::fs;
use std::num::NonZero;
use std::path::Path;
use std::process::{Command, ExitCode};

use llano::Grammar;
use pest_vm::Vm;
use samples::Sampler;

/// pest takes exponential time on some samples, which then do not count.
const MAX_CALLS: NonZero<usize> = NonZero::new(3_000_000).unwrap();
const CHANGES_PER_TEXT: usize = 3;
const SHOWN: usize = 3;

/// A rule's name, and its range without the white space at either end. An empty one has none.
type Spans = Vec<(String, Option<(usize, usize)>)>;

#[derive(Default)]
struct Tally {
    inputs: usize,
    accepted: usize,
    other_verdicts: usize,
    other_spans: usize,
}

struct Pair<'a> {
    vm: Vm,
    grammar: Grammar,
    /// The rules that make pairs.
    visible: HashSet<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    NotCounted,
    Refused,
    Accepted,
    OnlyPestAccepts,
    OnlyLlanoAccepts,
    OtherSpans,
}

impl Pair<'_> {
    fn count(&self, start: &str, text: &str, tally: &mut Tally) {
        let (outcome, _) = self.compare(start, text);
        tally.inputs += usize::from(outcome != Outcome::NotCounted);
        tally.accepted += usize::from(matches!(outcome, Outcome::Accepted | Outcome::OtherSpans));
        let differences = match outcome {
            Outcome::OnlyPestAccepts | Outcome::OnlyLlanoAccepts => &mut tally.other_verdicts,
            Outcome::OtherSpans => &mut tally.other_spans,
            _ => return,
        };
        *differences += 1;
        if *differences <= SHOWN {
            let text = self.shrunk(start, text, outcome);
            println!("  {start} on {text:?}: {}", self.compare(start, &text).1);
        }
    }

    /// A shorter text with the same outcome.
    fn shrunk(&self, start: &str, text: &str, outcome: Outcome) -> String {
        let mut characters = Vec::from_iter(text.chars());
        let mut length = characters.len() / 2;
        while length > 0 {
            let mut at = 0;
            while at + length <= characters.len() {
                let shorter = [&characters[..at], &characters[at + length..]].concat();
                match self.compare(start, &String::from_iter(&shorter)).0 == outcome {
                    true => characters = shorter,
                    false => at += 1 + length / 8,
                }
            }
            length = length * 3 / 4;
        }
        characters.into_iter().collect()
    }

    /// With words on any difference.
    fn compare(&self, start: &str, text: &str) -> (Outcome, String) {
        let whole = format!("whole_{start}");
        let pairs = match self.vm.parse(&whole, text) {
            Err(error) if error.to_string().contains("limit reached") => {
                return (Outcome::NotCounted, String::new());
            }
            pairs => pairs
                .ok()
                .filter(|pairs| pairs.as_str().len() == text.len()),
        };
        let parser = self.grammar.parser_for(start).expect("it is a start rule");
        let (pairs, tree) = match (pairs, parser.parse(text)) {
            (Some(pairs), Ok(tree)) => (pairs, tree),
            (None, Err(_)) => return (Outcome::Refused, String::new()),
            // Llano skips white space around any start rule.
            (None, Ok(_)) if self.is_padded(start, text) => {
                return (Outcome::NotCounted, String::new());
            }
            (None, Ok(_)) => return (Outcome::OnlyLlanoAccepts, "only Llano accepts".to_owned()),
            (Some(_), Err(error)) => {
                return (
                    Outcome::OnlyPestAccepts,
                    format!("only pest accepts: {error}"),
                );
            }
        };
        let nodes = Vec::from_iter(tree.root().descendants());
        let is_space = |node: &llano::Node<'_, Grammar>| node.name().starts_with("SPACE");
        let leaves = Vec::from_iter(
            nodes
                .iter()
                .filter(|node| node.token().is_some() && !is_space(node))
                .map(|node| node.span()),
        );
        let trimmed = |start: usize, end: usize| {
            let first = leaves.get(leaves.partition_point(|leaf| leaf.end <= start))?;
            let last = leaves[..leaves.partition_point(|leaf| leaf.start < end)].last()?;
            (start < end && first.start < end).then(|| (first.start.max(start), last.end.min(end)))
        };
        let spans = |all: Vec<(String, usize, usize)>| {
            let named = all
                .into_iter()
                .filter(|span| self.visible.contains(&*span.0));
            let mut spans: Spans = named
                .map(|(name, start, end)| (name, trimmed(start, end)))
                .collect();
            spans.sort();
            spans
        };
        let of_pest = spans(
            pairs
                .flatten()
                .map(|pair| {
                    (
                        pair.as_rule().to_owned(),
                        pair.as_span().start(),
                        pair.as_span().end(),
                    )
                })
                .collect(),
        );
        let own = spans(
            nodes
                .iter()
                .map(|node| (node.name().to_string(), node.span().start, node.span().end))
                .collect(),
        );
        let only = |one: &Spans, other: &Spans| {
            one.iter()
                .find(|span| other.binary_search(span).is_err())
                .cloned()
        };
        match of_pest == own {
            true => (Outcome::Accepted, String::new()),
            false => (
                Outcome::OtherSpans,
                format!(
                    "only pest has {:?}, and only Llano {:?}",
                    only(&of_pest, &own),
                    only(&own, &of_pest)
                ),
            ),
        }
    }

    /// Whether pest would read all of it, were the rule between `SOI` and `EOI`.
    fn is_padded(&self, start: &str, text: &str) -> bool {
        self.vm.parse(&format!("padded_{start}"), text).is_ok()
    }
}

fn check(llano: &str, path: &Path, count: usize) -> Result<Tally, String> {
    let source = fs::read_to_string(path).map_err(|error| error.to_string())?;
    let parsed = pest_meta::parser::parse(pest_meta::parser::Rule::grammar_rules, &source);
    let rules = pest_meta::parser::consume_rules(parsed.map_err(|_| "pest refuses it")?)
        .map_err(|_| "pest refuses it")?;
    let output = Command::new(llano)
        .arg("convert")
        .arg(path)
        .output()
        .map_err(|error| error.to_string())?;
    if !output.status.success() {
        let messages = String::from_utf8_lossy(&output.stderr);
        return Err(messages
            .lines()
            .find(|line| line.starts_with("error"))
            .unwrap_or(&messages)
            .to_owned());
    }
    let converted = String::from_utf8_lossy(&output.stdout);
    let starts = converted
        .lines()
        .filter_map(|line| line.strip_prefix("%start "));
    let starts = Vec::from_iter(
        starts
            .flat_map(str::split_whitespace)
            .map(|name| name.trim_matches(['<', '>'])),
    );
    let wrappers = starts.iter().map(|start| {
        format!("\nwhole_{start} = {{ {start} }} padded_{start} = {{ SOI ~ {start} ~ EOI }}")
    });
    let (_, optimized) =
        pest_meta::parse_and_optimize(&(source.clone() + &wrappers.collect::<String>()))
            .map_err(|_| "pest refuses it")?;
    let makes_pair = |rule: &&pest_meta::ast::Rule| {
        rule.ty != pest_meta::ast::RuleType::Silent
            && !matches!(&*rule.name, "WHITESPACE" | "COMMENT")
    };
    let pair = Pair {
        vm: Vm::new(optimized),
        grammar: Grammar::from_text(&converted).map_err(|errors| errors.to_string())?,
        visible: rules
            .iter()
            .filter(makes_pair)
            .map(|rule| &*rule.name)
            .collect(),
    };
    let (mut sampler, mut tally) = (Sampler::new(&rules), Tally::default());
    for (index, start) in starts.iter().enumerate() {
        let files = fs::read_dir(path.with_extension("").join(start))
            .into_iter()
            .flatten()
            .flatten();
        let mut texts =
            Vec::from_iter(files.filter_map(|file| fs::read_to_string(file.path()).ok()));
        // The first start rule is the one for whole inputs.
        let count = if index == 0 {
            count
        } else {
            count / (starts.len() - 1)
        };
        texts.extend(Vec::from_iter(
            (0..count * 20)
                .filter_map(|_| sampler.sample(start))
                .take(count),
        ));
        for text in texts {
            pair.count(start, &text, &mut tally);
            (0..CHANGES_PER_TEXT)
                .for_each(|_| pair.count(start, &sampler.changed(&text), &mut tally));
        }
    }
    Ok(tally)
}

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [llano, folder, rest @ ..] = &arguments[..] else {
        eprintln!("usage: against-pest LLANO FOLDER [SAMPLES]");
        return ExitCode::from(2);
    };
    pest::set_call_limit(Some(MAX_CALLS));
    let count = rest
        .first()
        .and_then(|count| count.parse().ok())
        .unwrap_or(500);
    let mut paths = Vec::from_iter(
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|file| file.path()),
    );
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "pest")
    });
    paths.sort();
    let mut is_fine = !paths.is_empty();
    for path in paths {
        let name = path.file_name().unwrap_or_default().display();
        match check(llano, &path, count) {
            Ok(Tally {
                inputs,
                accepted,
                other_verdicts,
                other_spans,
            }) => {
                println!(
                    "{name}: {inputs} inputs, {accepted} accepted, {other_verdicts} other verdicts, {other_spans} with other spans"
                );
                is_fine &= other_verdicts * 100 <= inputs && other_spans == 0 && accepted > 0;
            }
            Err(reason) => {
                println!("{name}: {reason}");
                is_fine = false;
            }
        }
    }
    if is_fine {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
