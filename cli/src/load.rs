//! Compiles the grammar that a command names, and reports what stands in the command's way.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::bundled::{self, Dialect};
use crate::codegen::analysis::wording::rule_names;
use crate::codegen::analysis::{Analysis, Strategy};
use crate::codegen::compile::{Checked, Compilation};
use crate::codegen::diagnostic::{Code, Diagnostic, Severity};
use crate::codegen::grammar::{self, Grammar, Shaping};
use crate::codegen::read::{self, Files, Reading};
use crate::codegen::source::{FileId, Span};
use crate::console::{Console, Outcome, Stop};
use crate::problem::{Problem, code};
use crate::text::counted;

#[derive(Args, Clone, Debug, Default, PartialEq)]
pub struct GrammarOptions {
    #[arg(value_name = "GRAMMAR", value_parser = bundled::grammar_path(), help = bundled::help("The grammar file"))]
    pub path: PathBuf,
    /// Plain LL(1), as in a course: no rewriting, and one token of lookahead
    #[arg(long)]
    as_written: bool,
    /// Refuse the grammar unless every choice is settled at build time, as `%deterministic` does
    #[arg(long)]
    deterministic: bool,
    /// The notation of the grammar file, in place of `%notation`
    #[arg(long)]
    notation: Option<Notation>,
    /// Turn on a flag of the grammar at the start rule
    #[arg(long = "flag", value_name = "NAME")]
    flags_on: Vec<String>,
    /// Turn off a flag of the grammar at the start rule
    #[arg(long = "no-flag", value_name = "NAME")]
    flags_off: Vec<String>,
}

/// A grammar, and the rule to start it from.
#[derive(Args, Debug)]
pub struct Subject {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// Start from this rule, which may be any that the grammar defines
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Notation {
    Ebnf,
    Textbook,
    Standard,
    Antlr,
    Abnf,
    Yacc,
}

impl From<Notation> for grammar::Notation {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Ebnf => Self::Ebnf,
            Notation::Textbook => Self::Textbook,
            Notation::Standard => Self::Standard,
            Notation::Antlr => Self::Antlr,
            Notation::Abnf => Self::Abnf,
            Notation::Yacc => Self::Yacc,
        }
    }
}

/// What a command needs of a grammar. It answers in spite of other errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Parser,
    /// A parser in which no rule makes a node of one child.
    CollapsedParser,
    /// A parser in which every rule makes its nodes, whatever `%collapse` and `%inline` say.
    Derivations,
    /// Rules that can be rewritten, though conflicts may remain.
    Rewriting,
    /// A lexer, and rules of any shape.
    Lexer,
    /// Rules of any shape. An undefined name is a token.
    Rules,
}

impl Need {
    pub fn is_blocked_by(self, diagnostic: &Diagnostic) -> bool {
        let code = diagnostic.code;
        diagnostic.is_error()
            && match self {
                Self::Parser | Self::CollapsedParser | Self::Derivations => true,
                Self::Rewriting => {
                    !matches!(code, Code::Conflict | Code::Ambiguous | Code::LeftRecursion)
                }
                Self::Lexer => !code.as_str().starts_with("G2"),
                Self::Rules => is_about_reading(code),
            }
    }
}

pub fn is_about_reading(code: Code) -> bool {
    code.as_str().starts_with("G0")
}

impl GrammarOptions {
    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    pub fn strategy(&self) -> Strategy {
        if self.as_written {
            Strategy::AsWritten
        } else {
            Strategy::Rewrite
        }
    }

    pub fn notation(&self) -> Option<grammar::Notation> {
        self.notation.map(Into::into)
    }

    pub fn read(&self) -> Reading {
        self.read_from(&bundled::files_for(&self.path), &self.path)
    }

    /// Reads another file, or unsaved text, with these options.
    pub fn read_from(&self, files: &dyn Files, path: &Path) -> Reading {
        self.read_for(Need::Parser, None, files, path)
    }

    fn read_for(
        &self,
        need: Need,
        dialect: Option<Dialect>,
        files: &dyn Files,
        path: &Path,
    ) -> Reading {
        let options = read::Options {
            notation: self.notation(),
            undefined_as_tokens: need == Need::Rules,
        };
        let mut reading = read::read_from(files, path, &options);
        if let Some(grammar) = reading.grammar.as_mut().filter(|_| self.deterministic) {
            grammar.deterministic.get_or_insert(Span::at(FileId(0), 0));
        }
        // First, so that `--no-flag` wins.
        if let Some(dialect) = dialect {
            dialect.turn_on(&mut reading);
        }
        for (names, is_on) in [(&self.flags_on, true), (&self.flags_off, false)] {
            names.iter().for_each(|name| reading.set_flag(name, is_on));
        }
        if let Some(name) = self
            .flags_on
            .iter()
            .find(|name| self.flags_off.contains(name))
        {
            let message = format!("both `--flag` and `--no-flag` name `{name}`");
            reading
                .diagnostics
                .push(Diagnostic::new(Code::BadDeclaration, message));
        }
        reading
    }

    /// Compiles it as a build script would, and reports every message.
    pub fn compile(&self, console: &mut Console) -> Compilation {
        let compilation = Compilation::new(self.read(), self.strategy());
        console.inputs.add_grammar_files(&compilation.paths);
        for diagnostic in &compilation.diagnostics {
            console.grammar_message(diagnostic, &compilation.sources);
        }
        compilation
    }
}

impl Subject {
    /// Of the warnings it reports only those from reading, which bear on what the grammar means.
    pub fn compile(&self, need: Need, console: &mut Console) -> Outcome<Compilation> {
        self.compile_in(None, need, console)
    }

    /// That of an input, if it is a file.
    pub fn dialect(&self, input: Option<&Path>) -> Option<Dialect> {
        Dialect::of(input?, &self.grammar.path)
    }

    pub fn compile_in(
        &self,
        dialect: Option<Dialect>,
        need: Need,
        console: &mut Console,
    ) -> Outcome<Compilation> {
        let files = bundled::files_for(&self.grammar.path);
        self.compile_from(&files, dialect, need, console)
    }

    /// Whether the grammar is taken just as its file has it.
    pub fn has_no_options(&self) -> bool {
        let plain = GrammarOptions {
            path: self.grammar.path.clone(),
            ..GrammarOptions::default()
        };
        self.start.is_none() && self.grammar == plain
    }

    pub fn compile_from(
        &self,
        files: &dyn Files,
        dialect: Option<Dialect>,
        need: Need,
        console: &mut Console,
    ) -> Outcome<Compilation> {
        let mut reading = (self.grammar).read_for(need, dialect, files, &self.grammar.path);
        if let Some(of_token) = self.token_as_start(files, &reading) {
            reading = of_token;
        }
        match (need, &mut reading.grammar) {
            (Need::Parser, _) | (_, None) => {}
            (Need::CollapsedParser, Some(grammar)) => {
                grammar.roles.clear();
                for rule in grammar
                    .rules
                    .iter_mut()
                    .filter(|rule| rule.shaping == Shaping::Node)
                {
                    rule.shaping = Shaping::Collapse;
                }
            }
            (_, Some(grammar)) => grammar.ignore_shaping(),
        }
        if let (Some(name), Some(grammar)) = (&self.start, &mut reading.grammar) {
            let rule = grammar
                .rules
                .ids()
                .find(|&id| is_called(&grammar.rules[id].name, name));
            grammar.starts = vec![rule.ok_or_else(|| self.no_such_rule(name, grammar))?];
        }
        let compilation = Compilation::new(reading, self.grammar.strategy());
        console.inputs.add_grammar_files(&compilation.paths);
        let Compilation {
            diagnostics,
            sources,
            ..
        } = &compilation;
        let is_blocked = diagnostics
            .iter()
            .any(|diagnostic| need.is_blocked_by(diagnostic));
        for diagnostic in diagnostics {
            if is_about_reading(diagnostic.code) || (is_blocked && diagnostic.is_error()) {
                console.grammar_message(diagnostic, sources);
            }
        }
        if is_blocked {
            return Err(Stop::Reported);
        }
        if let Some(warning) = first_error_as_warning(diagnostics) {
            console.grammar_message(&warning, sources);
        }
        Ok(compilation)
    }

    /// The grammar for a `--start` that names a token or a fragment.
    fn token_as_start(&self, files: &dyn Files, whole: &Reading) -> Option<Reading> {
        let (name, path) = (self.start.as_ref()?, &self.grammar.path);
        if (whole.grammar.as_ref()?.rules.iter()).any(|rule| is_called(&rule.name, name)) {
            return None;
        }
        let options = read::Options {
            notation: self.grammar.notation(),
            ..read::Options::default()
        };
        read::read_token_as_start(files, path, &options, name)
    }

    pub fn no_such_rule(&self, name: &str, grammar: &Grammar) -> Problem {
        Problem::new(
            code::UNKNOWN_NAME,
            &self.grammar.name(),
            format!("the grammar has no rule `{name}`"),
        )
        .help(format!(
            "name one of {}",
            rule_names(grammar, grammar.rules.ids(), "or")
        ))
    }
}

/// Adds and reports the warning of a stage after [`GrammarOptions::compile`], unless it is allowed.
pub fn add_warnings(
    compilation: &mut Compilation,
    warnings: impl IntoIterator<Item = Diagnostic>,
    console: &mut Console,
) {
    let reported = compilation.diagnostics.len();
    compilation.add(warnings);
    for diagnostic in &compilation.diagnostics[reported..] {
        console.grammar_message(diagnostic, &compilation.sources);
    }
}

/// Whether `asked`, with or without angle brackets, is this name.
pub fn is_called(name: &str, asked: &str) -> bool {
    name == asked
        || asked
            .strip_prefix('<')
            .and_then(|rest| rest.strip_suffix('>'))
            == Some(name)
}

fn first_error_as_warning(diagnostics: &[Diagnostic]) -> Option<Diagnostic> {
    let errors: Vec<_> = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .collect();
    let first = errors.first()?;
    let help = format!(
        "the grammar yields no parser: `llano check` explains the {}",
        counted(errors.len(), "error")
    );
    let mut warning = Diagnostic::new(first.code, &first.message).help(help);
    warning.severity = Severity::Warning;
    warning.labels.extend(first.labels.first().cloned());
    Some(warning)
}

/// A stage has no result only after an error, which has been reported.
pub fn analysed(compilation: &Compilation) -> Outcome<(&Grammar, &Analysis)> {
    compilation
        .grammar
        .as_ref()
        .zip(compilation.analysis.as_ref())
        .ok_or(Stop::Reported)
}

/// Every stage's result. Its table is fit to run only if [`Compilation::checked`] says so.
pub fn stages(compilation: &Compilation) -> Outcome<Checked<'_>> {
    let (grammar, analysis) = analysed(compilation)?;
    let automaton = compilation.automaton.as_ref().ok_or(Stop::Reported)?;
    Ok(Checked {
        grammar,
        analysis,
        automaton,
    })
}
