//! Generating parsers from a build script.

mod cargo;
mod destination;
mod owned;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::Diagnostics;
use crate::analysis::Strategy;
use crate::compile::Compilation;
use crate::diagnostic::Diagnostic;
use crate::emit::{self, Engine};
use crate::read;
use destination::Destination;
use owned::Unmatched;

/// Generates parsers from `build.rs`.
///
/// ```no_run
/// # use llano_codegen_core as llano_codegen;
/// llano_codegen::Build::new().grammar("grammars/json.bnf").run();
/// ```
///
/// That writes `json.rs` into `OUT_DIR`, and tells cargo to do so again when the grammar changes.
/// Options hold for all the grammars of one `Build`; use several for different options.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing happens until `run` is called"]
pub struct Build {
    grammars: Vec<PathBuf>,
    options: emit::Options,
    strategy: Strategy,
    is_deterministic: bool,
    flags: Vec<(String, bool)>,
    out_dir: Option<PathBuf>,
}

impl Build {
    /// A build with no grammars yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a grammar file, by its path from the crate's root. Its stem names the output file.
    pub fn grammar(mut self, path: impl AsRef<Path>) -> Self {
        self.grammars.push(path.as_ref().to_owned());
        self
    }

    /// Chooses the engine. The default is [`Engine::Compiled`].
    pub fn engine(mut self, engine: Engine) -> Self {
        self.options.engine = engine;
        self
    }

    /// Demands plain LL(1): no rewriting, and one token of lookahead.
    pub fn as_written(mut self) -> Self {
        self.strategy = Strategy::AsWritten;
        self
    }

    /// Refuses a grammar unless every choice is settled at build time, as `%deterministic` does.
    /// That proves the grammar unambiguous and its parser linear.
    pub fn deterministic(mut self) -> Self {
        self.is_deterministic = true;
        self
    }

    /// Turns a flag of `%flag` on at the start rules. It is an error if no grammar has the flag.
    pub fn flag(mut self, name: impl Into<String>) -> Self {
        self.flags.push((name.into(), true));
        self
    }

    /// Turns a flag off at the start rules, where the grammar says `%flag NAME on`.
    pub fn no_flag(mut self, name: impl Into<String>) -> Self {
        self.flags.push((name.into(), false));
        self
    }

    /// Also generates the module `ast`, with a typed view for each rule.
    pub fn ast(mut self) -> Self {
        self.options.ast = true;
        self
    }

    /// Also generates the trait `Actions`, for computing values while parsing.
    pub fn actions(mut self) -> Self {
        self.options.actions = true;
        self
    }

    /// Generates the trait `Actions` with fewer methods to write.
    ///
    /// An alternative with no `=> Name` that is one rule, or one in round brackets, passes its value on
    /// through `Into`. The uses of a rule with parameters share one generic type and its methods.
    pub fn short_actions(mut self) -> Self {
        self.options.short_actions = true;
        self.actions()
    }

    /// Writes into this folder in place of `OUT_DIR`. Only a file that Llano wrote is ever
    /// replaced or removed there; any other that is in the way is an error.
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Generates the parsers and has cargo show any warnings. If a grammar has a mistake, it
    /// prints every message and ends the build script with a failure.
    pub fn run(&self) {
        match self.try_run() {
            Ok(warnings) => warnings
                .to_string()
                .lines()
                .for_each(|line| println!("cargo::warning={line}")),
            Err(diagnostics) => {
                eprintln!("{diagnostics}");
                std::process::exit(1);
            }
        }
    }

    /// Generates the parsers and returns the warnings. It prints only which files cargo should watch.
    ///
    /// # Errors
    /// Every message, if any is an error. A grammar with an error leaves no parser behind.
    pub fn try_run(&self) -> Result<Diagnostics, Diagnostics> {
        let mut diagnostics = Diagnostics::default();
        let mut unmatched = Unmatched::new(self.grammars.len());
        for path in &self.grammars {
            let mut compilation = self.compile(path);
            compilation.paths.iter().for_each(|path| cargo::watch(path));
            let messages = self.generate(path, &compilation, &mut unmatched);
            compilation.add(messages);
            diagnostics.add(&compilation);
        }
        if diagnostics.iter().any(crate::Diagnostic::is_error) {
            Err(diagnostics)
        } else {
            Ok(diagnostics)
        }
    }

    fn compile(&self, path: &Path) -> Compilation {
        let mut reading = read::read_file(path, &read::Options::default());
        for (name, is_on) in &self.flags {
            let has_flag = |path: &PathBuf| {
                read::read_file(path, &read::Options::default())
                    .grammar
                    .is_none_or(|mut other| other.set_flag(name, true))
            };
            let is_own = reading
                .grammar
                .as_mut()
                .is_some_and(|own| own.set_flag(name, *is_on));
            if !is_own && !self.grammars.iter().any(has_flag) {
                reading.set_flag(name, *is_on);
            }
        }
        if let Some(grammar) = reading.grammar.as_mut().filter(|_| self.is_deterministic) {
            let start = grammar.starts.first().map(|&rule| grammar.rules[rule].span);
            grammar.deterministic = grammar.deterministic.or(start);
        }
        Compilation::new(reading, self.strategy)
    }

    /// Writes the parser, and returns the messages about doing so.
    fn generate(
        &self,
        path: &Path,
        compilation: &Compilation,
        unmatched: &mut Unmatched,
    ) -> Vec<Diagnostic> {
        let destination = match Destination::claim(path, self.out_dir.as_deref()) {
            Ok(destination) => destination,
            Err(error) => return vec![*error],
        };
        let file_name = path
            .file_name()
            .map(OsStr::to_string_lossy)
            .unwrap_or_default();
        let mut settings = format!("{:?} {:?}", self.options, self.strategy);
        if !self.flags.is_empty() {
            settings += &format!(" {:?}", self.flags);
        }
        let options = emit::Options {
            array_file: destination.array_file(&settings),
            ..self.options.clone()
        };
        let write = |emitted: &emit::Emitted| {
            if let (Some(name), Some(bytes)) = (&options.array_file, &emitted.arrays) {
                destination.write_arrays(name, bytes)?;
            }
            destination.write(&emitted.code, settings)
        };
        let written = compilation
            .checked()
            .ok_or_else(Vec::new)
            .and_then(|checked| emit::emit(checked, &options, &file_name))
            .and_then(|emitted| unmatched.check(&emitted.unmatched).map(|()| emitted))
            .and_then(|emitted| match write(&emitted) {
                Ok(warning) => Ok(emitted.warnings.into_iter().chain(warning).collect()),
                Err(error) => Err(vec![*error]),
            });
        if written.is_err() {
            // The parser of an earlier version of the grammar must not pass for this one's.
            destination.remove_parser();
        }
        destination.watch();
        written.unwrap_or_else(|errors| errors)
    }
}
