//! Mistakes of the kinds that people make, one in each input, and what the first error says of them.
//!
//! A mistake is *placed* rightly if the error or one of its notes is on a line from the token before
//! the mistake to the token after it. It is *repaired* if the error's repair gives back the original
//! tokens, text for text. A change that leaves the input valid is no mistake, and is not counted.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::Instant;

use llano::{Error, Event, Grammar, Tree};
use llano_bench_harness::Workload;
use llano_test_support::Random;

/// Each language's grammar, and the extensions of its files.
const LANGUAGES: [(&str, &[&str]); 5] = [
    ("java", &["java"]),
    ("go", &["go"]),
    ("lua", &["lua", "nse"]),
    ("javascript", &["js"]),
    ("python", &["py"]),
];
/// Larger files and longer lines are made by programs.
const LARGEST_FILE: usize = 100_000;
const LONGEST_LINE: usize = 300;

#[derive(Clone, Copy)]
enum Kind {
    LostBlockCloser,
    LostCloser,
    ExtraCloser,
    MisspeltKeyword,
    LostSeparator,
    UnclosedString,
}

const KINDS: [(Kind, &str); 6] = [
    (Kind::LostCloser, "lost closer"),
    (Kind::LostBlockCloser, "of those, one that begins a line"),
    (Kind::ExtraCloser, "extra closer"),
    (Kind::MisspeltKeyword, "misspelt keyword"),
    (Kind::LostSeparator, "lost separator"),
    (Kind::UnclosedString, "unclosed string"),
];

struct Token {
    span: Range<usize>,
    is_literal: bool,
}

struct Source<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

/// A changed text, and the part of it from the token before the mistake to the token after it.
struct Mistake {
    text: String,
    place: Range<usize>,
}

pub fn measure(
    grammars: &Path,
    paths: &[PathBuf],
    count: usize,
    show: &dyn Fn(&str),
) -> Result<(), String> {
    println!(
        "\n| Language | Files | Mistake | Placed | Repaired | One error | Median µs beyond `parse` |\n|---|--:|---|--:|--:|--:|--:|"
    );
    for (name, extensions) in LANGUAGES {
        let mut documents = Vec::new();
        for extension in extensions {
            let own = |path: &&PathBuf| {
                path.is_dir() || path.extension().is_some_and(|it| it == *extension)
            };
            let paths: Vec<_> = paths.iter().filter(own).cloned().collect();
            documents.extend(Workload::read(&paths, extension)?.documents);
        }
        if documents.is_empty() {
            continue;
        }
        let grammar = Grammar::from_file(grammars.join(format!("{name}.bnf")));
        let grammar = grammar.map_err(|error| error.to_string())?;
        let texts = documents.iter().map(|document| document.text.as_str());
        let sources: Vec<_> = texts
            .filter_map(|text| Source::new(&grammar, text))
            .collect();
        for (kind, title) in KINDS.into_iter().filter(|_| !sources.is_empty()) {
            let row = row(&grammar, &sources, kind, count, &|case| {
                show(&format!("{name}, {title}: {case}"))
            });
            println!("| {name} | {} | {title} | {row} |", sources.len());
        }
    }
    Ok(())
}

fn row(
    grammar: &Grammar,
    sources: &[Source<'_>],
    kind: Kind,
    count: usize,
    show: &dyn Fn(&str),
) -> String {
    let mut random = Random::new(1);
    let (mut times, mut tally) = (Vec::new(), [0; 3]);
    for _ in 0..100 * count {
        let source = random.pick(sources);
        let Some(mistake) = source.mistake(kind, &mut random) else {
            continue;
        };
        let start = Instant::now();
        let errors = grammar.recover(&mistake.text).errors;
        let recovering = start.elapsed();
        let Some(first) = errors.first() else {
            continue;
        };
        let start = Instant::now();
        drop(grammar.parse(source.text));
        times.push(recovering.saturating_sub(start.elapsed()));
        let results = [
            mistake.is_placed(first),
            mistake.is_repaired(first, source, grammar),
            errors.len() == 1,
        ];
        for (sum, result) in tally.iter_mut().zip(results) {
            *sum += usize::from(result);
        }
        if results.contains(&false) {
            let repair = first.repair().map(|it| {
                format!(
                    "{it} at {:+}",
                    it.span().start as isize - mistake.place.start as isize
                )
            });
            let (line, place) = (
                mistake.line(mistake.place.start) + 1,
                &mistake.text[mistake.place.clone()],
            );
            show(&format!(
                "{results:?} at {place:?} in line {line}, {repair:?}\n{first:?}"
            ));
        }
        if times.len() == count {
            break;
        }
    }
    times.sort();
    let [placed, repaired, single] = tally.map(|sum| 100.0 * sum as f64 / times.len() as f64);
    let median = times
        .get(times.len() / 2)
        .map_or(0, |time| time.as_micros());
    format!("{placed:.1}% | {repaired:.1}% | {single:.1}% | {median}")
}

/// The tokens that the text has, without those that the lexer makes up.
fn tokens_of(tree: &Tree<'_, Grammar>) -> Vec<Token> {
    let tokens = tree.walk().filter_map(|event| match event {
        Event::Token(node) if !node.text().trim().is_empty() => Some(Token {
            span: node.span(),
            is_literal: node.name().starts_with(['\'', '"']),
        }),
        _ => None,
    });
    tokens.collect()
}

impl Mistake {
    fn line(&self, offset: usize) -> usize {
        self.text[..offset].matches('\n').count()
    }

    fn is_placed(&self, error: &Error<Grammar>) -> bool {
        let lines = self.line(self.place.start)..=self.line(self.place.end);
        let mut spans = error.notes().map(|(span, _)| span).chain([error.span()]);
        spans.any(|span| lines.contains(&self.line(span.start)))
    }

    fn is_repaired(&self, error: &Error<Grammar>, source: &Source<'_>, grammar: &Grammar) -> bool {
        error.repair().is_some_and(|repair| {
            let mut text = self.text.clone();
            text.replace_range(repair.span(), repair.text());
            let Ok(tree) = grammar.parse(&text) else {
                return false;
            };
            let original = source
                .tokens
                .iter()
                .map(|token| &source.text[token.span.clone()]);
            original.eq(tokens_of(&tree).into_iter().map(|token| &text[token.span]))
        })
    }
}

impl<'a> Source<'a> {
    fn new(grammar: &Grammar, text: &'a str) -> Option<Self> {
        if text.len() > LARGEST_FILE || text.lines().any(|line| line.len() > LONGEST_LINE) {
            return None;
        }
        let tokens = tokens_of(&grammar.parse(text).ok()?);
        (tokens.len() > 1).then_some(Self { text, tokens })
    }

    /// The blanks before a token that begins its line.
    fn margin(&self, token: usize) -> Option<&str> {
        let before = &self.text[..self.tokens[token].span.start];
        let line = before.rsplit('\n').next()?;
        line.trim().is_empty().then_some(line)
    }

    fn is_open_to(&self, kind: Kind, index: usize) -> bool {
        let Token { span, is_literal } = &self.tokens[index];
        let text = &self.text[span.clone()];
        let is_closer = *is_literal && [")", "]", "}", "end"].contains(&text);
        match kind {
            Kind::LostCloser | Kind::ExtraCloser => is_closer,
            Kind::LostBlockCloser => is_closer && self.margin(index).is_some(),
            Kind::MisspeltKeyword => {
                *is_literal && text.len() > 1 && text.bytes().all(|it| it.is_ascii_alphabetic())
            }
            Kind::LostSeparator => *is_literal && [",", ";", ":"].contains(&text),
            Kind::UnclosedString => ['"', '\''].into_iter().any(|quote| {
                let inside = text.strip_suffix(quote).and_then(|it| it.split_once(quote));
                inside.is_some_and(|(prefix, inside)| {
                    prefix.len() < 3 && !inside.starts_with(quote) && !inside.contains('\n')
                })
            }),
        }
    }

    fn mistake(&self, kind: Kind, random: &mut Random) -> Option<Mistake> {
        let open: Vec<_> = (0..self.tokens.len())
            .filter(|&index| self.is_open_to(kind, index))
            .collect();
        let mut index = *(!open.is_empty()).then(|| random.pick(&open))?;
        let mut span = self.tokens[index].span.clone();
        let own = &self.text[span.clone()];
        let new = match (kind, self.margin(index)) {
            (Kind::UnclosedString, _) => own[..own.len() - 1].to_owned(),
            (Kind::MisspeltKeyword, _) => misspelt(own, random),
            (Kind::ExtraCloser, None) if own == "end" => "end end".to_owned(),
            (Kind::ExtraCloser, None) => own.repeat(2),
            // A line of its own: before its twin, or before one of the next lines and indented as that is.
            (Kind::ExtraCloser, Some(_)) => {
                let lines = (index..self.tokens.len()).filter(|&it| self.margin(it).is_some());
                index = lines.take(1 + random.below(2) * random.below(20)).last()?;
                span = self.tokens[index].span.clone();
                format!("{own}\n{}{}", self.margin(index)?, &self.text[span.clone()])
            }
            (_, Some(margin)) if self.text[span.end..].starts_with('\n') => {
                span = span.start - margin.len()..span.end + 1;
                String::new()
            }
            _ => {
                let is_word = |it: char| it.is_alphanumeric() || it == '_';
                let would_join = self.text[..span.start].ends_with(is_word)
                    && self.text[span.end..].starts_with(is_word);
                if would_join { " " } else { "" }.to_owned()
            }
        };
        let text = [&self.text[..span.start], &new, &self.text[span.end..]].concat();
        let in_new = |offset: usize| offset + new.len() - span.len();
        let place = match kind {
            Kind::UnclosedString | Kind::MisspeltKeyword | Kind::ExtraCloser => {
                span.start..in_new(span.end)
            }
            _ => {
                let before = index
                    .checked_sub(1)
                    .map_or(0, |it| self.tokens[it].span.end);
                before
                    ..self
                        .tokens
                        .get(index + 1)
                        .map_or(text.len(), |it| in_new(it.span.start))
            }
        };
        Some(Mistake { text, place })
    }
}

/// Two letters are swapped, or one is lost, doubled or in the wrong case.
fn misspelt(word: &str, random: &mut Random) -> String {
    let mut letters = word.as_bytes().to_vec();
    let at = random.below(letters.len() - 1);
    match random.below(4) {
        0 => letters.swap(at, at + 1),
        1 => drop(letters.remove(at + 1)),
        2 => letters.insert(at, letters[at]),
        _ => letters[0] ^= b'a' ^ b'A',
    }
    String::from_utf8_lossy(&letters).into_owned()
}
