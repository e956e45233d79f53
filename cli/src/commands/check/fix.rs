//! `llano check --fix`: adds the directives that messages offer as likely fixes.
//!
//! It only ever adds lines, at the end of the grammar or in a new wrapper, so nothing is lost.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::bundled;
use crate::codegen::compile::Compilation;
use crate::codegen::diagnostic::{Change, Code, Confidence, Diagnostic, printable};
use crate::codegen::read::{self, Disk, Files, Overlay, Reading, quote_literal};
use crate::console::{Console, Outcome};
use crate::load::GrammarOptions;
use crate::problem::Problem;
use crate::text::counted;

/// One fix can reveal the next, as `%start` does the rules that spell tokens.
const MAX_ROUNDS: usize = 5;
const HEADING: &str = "// From `llano check --fix`. Confirm each guess, and take out its comment.";

#[derive(Clone, PartialEq, Eq)]
pub struct Guess {
    directive: String,
    title: String,
}

/// The directives that `--fix` would add for these messages.
pub fn guesses(diagnostics: &[Diagnostic]) -> Vec<Guess> {
    let mut guesses: Vec<Guess> = Vec::new();
    for fix in diagnostics.iter().flat_map(|diagnostic| &diagnostic.fixes) {
        if let (Change::Declare(directive), Confidence::Likely) = (&fix.change, fix.confidence)
            && guesses.iter().all(|known| known.directive != *directive)
        {
            guesses.push(Guess {
                directive: directive.clone(),
                title: fix.title.clone(),
            });
        }
    }
    guesses
}

/// What to put at the end of a file's `text`, to add one directive.
pub fn appendix(path: &Path, text: &str, directive: &str) -> String {
    let opening = if text.ends_with('\n') { "" } else { "\n" };
    let gap = if read::is_markdown(path) { "\n" } else { "" };
    format!("{opening}{gap}{}", fenced(path, format!("{directive}\n")))
}

/// The file that takes the fixes.
struct Target<'a> {
    grammar: &'a GrammarOptions,
    path: &'a Path,
    /// The grammar's own bytes, or the `%include` of a wrapper.
    opening: Vec<u8>,
    is_wrapper: bool,
}

/// Writes the fixes, and returns the path of the grammar that has them.
pub fn apply(
    grammar: &GrammarOptions,
    wrapper: Option<&Path>,
    console: &mut Console,
) -> Outcome<Option<PathBuf>> {
    let needs_wrapper = wrapper.is_none()
        && grammar.path.is_file()
        && grammar.read_from(&Disk, &grammar.path).is_translated;
    let beside = needs_wrapper.then(|| grammar.path.with_extension("bnf"));
    let wrapper = wrapper.or(beside.as_deref());
    let path = wrapper.unwrap_or(&grammar.path);
    let refusal = |message: String| {
        Problem::new(
            Code::UnwritableOutput.as_str(),
            &path.to_string_lossy(),
            message,
        )
    };
    let unwritable = |error: io::Error| refusal(format!("could not write this file: {error}"));
    if bundled::is_bundled(&grammar.path) {
        let message = "`--fix` needs a grammar file, and this language is bundled";
        return Err(refusal(message.to_owned()).into());
    } else if !grammar.path.is_file() && grammar.path.exists() {
        return Err(refusal("`--fix` needs a grammar that is a regular file".to_owned()).into());
    }
    // `check` itself reports a grammar that cannot be read.
    let Ok(bytes) = Disk.read(&grammar.path) else {
        return Ok(Some(grammar.path.clone()));
    };
    if wrapper.is_some_and(|wrapper| Disk.identity(wrapper) == Disk.identity(&grammar.path)) {
        let problem = refusal("the wrapper would replace the grammar".to_owned());
        let help = match needs_wrapper {
            true => "name a new file after `-o`",
            false => "leave out `-o` to fix the grammar in place",
        };
        return Err(problem.help(help).into());
    }
    let target = Target {
        grammar,
        path,
        opening: match wrapper {
            Some(wrapper) => {
                fenced(wrapper, include_line(grammar, wrapper).map_err(unwritable)?).into()
            }
            None => bytes,
        },
        is_wrapper: wrapper.is_some(),
    };
    let guesses = target.settle();
    if needs_wrapper && guesses.is_empty() {
        let name = printable(&grammar.path.to_string_lossy());
        writeln!(
            console.out,
            "There is nothing that `--fix` can add to {name}."
        )?;
        return Ok(Some(grammar.path.clone()));
    }
    let fixed = target.with(&guesses);
    if path == Path::new("-") && target.is_wrapper {
        console.out.write_all(&fixed)?;
        return Ok(None);
    } else if !target.is_wrapper && !guesses.is_empty() {
        let file = OpenOptions::new().append(true).open(path);
        let more = &fixed[target.opening.len()..];
        file.and_then(|mut file| file.write_all(more))
            .map_err(unwritable)?;
    } else if target.is_wrapper && !(path.is_file() && fs::read(path).is_ok_and(|old| old == fixed))
    {
        match fs::File::create_new(path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                let problem = refusal("the wrapper would replace a file".to_owned());
                let help = "name a new file after `-o`, or run `llano check --fix` on this one";
                return Err(problem.help(help).into());
            }
            file => file
                .and_then(|mut file| file.write_all(&fixed))
                .map_err(unwritable)?,
        }
    }
    let name = printable(&path.to_string_lossy());
    match guesses.len() {
        0 => writeln!(
            console.out,
            "There is nothing that `--fix` can add to {name}."
        )?,
        count => writeln!(
            console.out,
            "Added {} to {name}, for you to confirm:",
            counted(count, "line")
        )?,
    }
    for guess in &guesses {
        writeln!(console.out, "  {}", printable(&guess.directive))?;
    }
    Ok(Some(path.to_owned()))
}

impl Target<'_> {
    fn with(&self, guesses: &[Guess]) -> Vec<u8> {
        if guesses.is_empty() {
            return self.opening.clone();
        }
        let mut lines = format!("{HEADING}\n");
        for Guess { directive, title } in guesses {
            lines += &format!("{directive}  // guess: {}\n", printable(title));
        }
        read::append(&self.opening, &format!("\n{}", fenced(self.path, lines)))
    }

    fn read(&self, guesses: &[Guess]) -> Reading {
        let mut files = Overlay::default();
        files.insert(self.path, self.with(guesses));
        self.grammar.read_from(&files, self.path)
    }

    /// The guesses of all rounds, without any that brings a new error in reading.
    fn settle(&self) -> Vec<Guess> {
        let mut accepted = Vec::new();
        let mut reading = self.read(&accepted);
        for _ in 0..MAX_ROUNDS {
            let known = errors(&reading);
            let compilation = Compilation::new(reading, self.grammar.strategy());
            let mut offered = guesses(&compilation.diagnostics);
            offered.retain(|guess| !accepted.contains(guess));
            let count = accepted.len();
            // All at once, and if that does harm, by halves.
            let mut pending = vec![&offered[..]];
            while let Some(batch) = pending.pop() {
                let mut tried = [&accepted, batch].concat();
                // On a tie the earlier token wins, and `name` must win against its `letter`.
                tried.sort_by_key(|guess: &Guess| guess.directive.ends_with('/'));
                if errors(&self.read(&tried)) <= known {
                    accepted = tried;
                } else if batch.len() > 1 {
                    let (first, second) = batch.split_at(batch.len() / 2);
                    pending.extend([second, first]);
                }
            }
            if accepted.len() == count {
                break;
            }
            reading = self.read(&accepted);
        }
        accepted
    }
}

/// Undefined names apart, which a fix never adds to.
fn errors(reading: &Reading) -> usize {
    let errors = reading.diagnostics.iter().filter(|found| found.is_error());
    errors
        .filter(|error| !matches!(error.code, Code::UndefinedName | Code::TooLarge))
        .count()
}

fn fenced(path: &Path, lines: String) -> String {
    match read::is_markdown(path) {
        true => format!("```llano\n{lines}```\n"),
        false => lines,
    }
}

/// `%include` takes a path from the wrapper's folder.
fn include_line(grammar: &GrammarOptions, wrapper: &Path) -> io::Result<String> {
    let folder_of = |path: &Path| {
        Path::new(".")
            .join(path.parent().unwrap_or(path))
            .canonicalize()
    };
    let from = folder_of(wrapper)?;
    let to = folder_of(&grammar.path)?.join(grammar.path.file_name().unwrap_or_default());
    let shared = from
        .components()
        .zip(to.components())
        .take_while(|(a, b)| a == b)
        .count();
    let up = from.components().skip(shared).map(|_| "..".as_ref());
    let steps: Option<Vec<_>> = up
        .chain(to.iter().skip(shared))
        .map(|step| step.to_str())
        .collect();
    let path = match shared {
        0 => to.to_str().map(str::to_owned),
        _ => steps.map(|steps| steps.join("/")),
    };
    let path = path.ok_or_else(|| io::Error::other("the grammar's path is not UTF-8"))?;
    let notation = grammar
        .notation()
        .map(|notation| format!(" {}", notation.name()));
    Ok(format!(
        "%include {}{}\n",
        quote_literal(&path),
        notation.unwrap_or_default()
    ))
}
