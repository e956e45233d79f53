//! Runs the examples of one grammar.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use llano::__private::command::from_checked;

use super::diff::diff;
use super::file::{self, Example};
use super::{outdated, result};
use crate::bundled;
use crate::codegen::analysis::Strategy;
use crate::codegen::analysis::bnf::NonterminalId;
use crate::codegen::analysis::lower::lower;
use crate::codegen::compile::Compilation;
use crate::codegen::diagnostic::{Diagnostic, printable};
use crate::codegen::grammar::{AltId, RuleId};
use crate::codegen::index::Id;
use crate::codegen::read::Reading;
use crate::codegen::source::{Sources, locate};
use crate::load::is_called;
use crate::problem::{Place, Problem, code};
use crate::save;
use crate::style::{Paint, STRONG, WRONG};

/// Why no example could be judged.
pub enum Obstacle {
    Grammar(Sources, Vec<Diagnostic>),
    Problem(Box<Problem>),
}

impl From<Problem> for Obstacle {
    fn from(problem: Problem) -> Self {
        Self::Problem(Box::new(problem))
    }
}

pub struct Suite {
    pub path: PathBuf,
    /// With every line ending in `\n`.
    text: String,
    has_crlf: bool,
}

pub struct Failure<'a> {
    example: Example<'a>,
    actual: String,
}

impl Failure<'_> {
    pub fn line(&self) -> usize {
        self.example.line
    }
}

#[derive(Default)]
pub struct Results<'a> {
    pub passed: usize,
    pub failures: Vec<Failure<'a>>,
    /// Those that pass, with errors that this release says otherwise.
    pub outdated: Vec<Failure<'a>>,
    /// The alternatives in the trees of the examples.
    used: BTreeSet<AltId>,
    /// The rules that the examples start from.
    starts: Vec<RuleId>,
}

impl Suite {
    /// Reads the examples of the grammar `NAME.bnf`, which are in `NAME.examples`.
    pub fn beside(grammar: &Path) -> Result<Self, Problem> {
        let path = grammar.with_extension("examples");
        let text = match bundled::examples(grammar) {
            Some(text) => Ok(text.to_owned()),
            None => std::fs::read_to_string(&path),
        };
        let text = text.map_err(|error| {
            let message = format!("could not read the examples: {error}");
            Problem::new(code::UNREADABLE_INPUT, &path.to_string_lossy(), message)
                .help(HOW_TO_BEGIN)
        })?;
        let first_line = text.split('\n').next();
        let has_crlf = first_line.is_some_and(|line| line.ends_with('\r'));
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(&text);
        Ok(Self {
            text: match has_crlf {
                true => text.replace("\r\n", "\n"),
                false => text.to_owned(),
            },
            path,
            has_crlf,
        })
    }

    fn problem(&self, code: &'static str, line: usize, message: String) -> Problem {
        Problem::new(code, &self.path.to_string_lossy(), message).at(Place { line, column: 1 })
    }

    /// Runs the examples that have `only` in their names.
    pub fn run(
        &self,
        reading: &Reading,
        strategy: Strategy,
        only: &str,
    ) -> Result<Results<'_>, Obstacle> {
        let mut examples = file::examples(&self.text).map_err(|malformed| {
            self.problem(code::BAD_EXAMPLES, malformed.line, malformed.message)
                .help(malformed.help)
        })?;
        if examples.is_empty() {
            let message = "this file has no examples".to_owned();
            let problem = self.problem(code::BAD_EXAMPLES, 1, message);
            return Err(problem.help(HOW_TO_BEGIN).into());
        }
        examples.retain(|example| example.name.contains(only));
        if examples.is_empty() {
            let message = format!("no example has `{only}` in its name");
            return Err(self.problem(code::UNKNOWN_NAME, 1, message).into());
        }
        let mut grammars = BTreeMap::new();
        let mut results = Results::default();
        for example in examples {
            let loaded = match grammars.get(&example.start) {
                Some(loaded) => llano::Grammar::clone(loaded),
                None => self.load(&example, reading.clone(), strategy, &mut results.starts)?,
            };
            grammars.insert(example.start, loaded.clone());
            let recovered = loaded.recover(example.input);
            if let Some(grammar) = reading
                .grammar
                .as_ref()
                .filter(|_| recovered.errors.is_empty())
            {
                let nodes = recovered.tree.root().descendants();
                results.used.extend(nodes.filter_map(|node| {
                    let rule = &grammar.rules[RuleId::new(node.rule()?.index())];
                    rule.alternatives.get(node.alternative()?).copied()
                }));
            }
            if result::matches(&recovered, example.expected) {
                results.passed += 1;
                continue;
            }
            let list = match outdated::is_still_true(&loaded, &recovered, example.expected) {
                true => &mut results.outdated,
                false => &mut results.failures,
            };
            let actual = result::show(&recovered);
            list.push(Failure { example, actual });
        }
        Ok(results)
    }

    fn load(
        &self,
        example: &Example<'_>,
        mut reading: Reading,
        strategy: Strategy,
        starts: &mut Vec<RuleId>,
    ) -> Result<llano::Grammar, Obstacle> {
        if let (Some(name), Some(grammar)) = (example.start, &mut reading.grammar) {
            let rule = (grammar.rules.ids()).find(|&id| is_called(&grammar.rules[id].name, name));
            let unknown = || {
                let message = format!("the grammar has no rule `{name}`");
                self.problem(code::UNKNOWN_NAME, example.line, message)
            };
            grammar.starts = vec![rule.ok_or_else(unknown)?];
        }
        let mut compilation = Compilation::new(reading, strategy);
        let Some(checked) = compilation.checked() else {
            compilation.diagnostics.retain(Diagnostic::is_error);
            return Err(Obstacle::Grammar(
                compilation.sources,
                compilation.diagnostics,
            ));
        };
        starts.extend(&checked.grammar.starts);
        Ok(from_checked(checked, None))
    }

    /// The example's place and name, and how its result differs.
    pub fn describe(&self, failure: &Failure<'_>, verdict: &str, paint: Paint) -> String {
        let Example {
            name,
            line,
            expected,
            ..
        } = failure.example;
        let title = printable(&format!("{}:{line}: {name}", self.path.display()));
        format!(
            "{} {}\n{}",
            paint.on(WRONG, verdict),
            paint.on(STRONG, title),
            diff(expected, &failure.actual, paint)
        )
    }

    /// The warning for an example that passes in other words.
    pub fn warning(&self, Failure { example, actual }: &Failure<'_>) -> Problem {
        let first = actual.lines().next().unwrap_or_default();
        let first = first.strip_prefix("error").unwrap_or(first);
        let message = format!("this example passes, but its error now reads: {first}");
        let problem = self.problem(code::OUTDATED_EXAMPLE, example.line, message);
        problem
            .help("`llano test --update` writes that in")
            .warning()
    }

    /// Writes what each failing example gives now as what it expects.
    pub fn update(&self, failures: &[Failure<'_>]) -> Result<(), Problem> {
        let results = failures.iter();
        let results = results.map(|failure| (&failure.example, failure.actual.as_str()));
        let text = file::renewed(&self.text, results);
        let line_end = if self.has_crlf { "\r\n" } else { "\n" };
        save::replace(&self.path, text.replace('\n', line_end).as_bytes())
    }
}

const HOW_TO_BEGIN: &str = "write a line `=== name` there with an input below it, and \
                            `llano test --update` adds its tree";

impl Results<'_> {
    /// The alternatives that a start rule leads to and no tree has, each with its place.
    pub fn unused(&self, reading: &Reading) -> Vec<String> {
        let Some(grammar) = &reading.grammar else {
            return Vec::new();
        };
        let mut plain = lower(grammar);
        (plain.starts).extend(self.starts.iter().map(|&rule| NonterminalId::from(rule)));
        let reachable = plain.reachable();
        // An alternative that is switched off, or that makes no node, is in no tree.
        let mut is_live = grammar.alternatives.map(|_| false);
        for production in plain.productions.iter().filter(|each| reachable[each.lhs]) {
            production
                .alternative()
                .into_iter()
                .for_each(|id| is_live[id] = true);
        }
        let alternatives = grammar.alternatives.entries();
        alternatives
            .filter(|(id, alternative)| {
                is_live[*id]
                    && grammar.rules[alternative.rule].shaping
                        == crate::codegen::grammar::Shaping::Node
                    && !self.used.contains(id)
            })
            .map(|(id, alternative)| {
                let place = locate(&reading.sources, alternative.span);
                let text = grammar.show_alternative(id);
                printable(&format!("{}:{}: {text}", place.path.display(), place.line))
            })
            .collect()
    }
}
