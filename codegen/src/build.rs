//! Generating parsers from a build script.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::analysis::Strategy;
use crate::compile::Compilation;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::{self, Engine};
use crate::messages::Diagnostics;
use crate::output::write_if_changed;
use crate::read;

/// The grammar behind each file that this process has written, so that separate `Build`s cannot
/// overwrite each other's. Keys are in lower case, since some file systems ignore case.
static CLAIMED: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());

/// Generates parsers from `build.rs`.
///
/// ```no_run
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

    /// Writes into this folder in place of `OUT_DIR`.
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
    /// Every message, if any is an error. A grammar with an error leaves no output file.
    pub fn try_run(&self) -> Result<Diagnostics, Diagnostics> {
        let mut diagnostics = Diagnostics::default();
        for path in &self.grammars {
            let mut compilation =
                Compilation::of_file(path, &read::Options::default(), self.strategy);
            compilation.paths.iter().for_each(|path| watch(path));
            if let Err(errors) = self.generate(path, &compilation) {
                compilation.diagnostics.extend(errors);
            }
            diagnostics.add(&compilation);
        }
        if diagnostics.iter().any(crate::Diagnostic::is_error) {
            Err(diagnostics)
        } else {
            Ok(diagnostics)
        }
    }

    fn generate(&self, path: &Path, compilation: &Compilation) -> Result<(), Vec<Diagnostic>> {
        let output = self.claim_output(path).map_err(|error| vec![*error])?;
        let file_name = path
            .file_name()
            .map(OsStr::to_string_lossy)
            .unwrap_or_default();
        let code = compilation
            .checked()
            .ok_or_else(Vec::new)
            .and_then(|checked| emit::emit(checked, self.options, &file_name));
        let written = code.and_then(|code| {
            let failure = |error| {
                vec![Diagnostic::new(
                    Code::UnwritableOutput,
                    format!("could not write {}: {error}", output.display()),
                )]
            };
            write_if_changed(&output, &code).map_err(failure)
        });
        // The parser of an earlier version of the grammar must not pass for this one's. There may be none.
        written.inspect_err(|_| drop(fs::remove_file(&output)))
    }

    fn claim_output(&self, grammar: &Path) -> Result<PathBuf, Box<Diagnostic>> {
        let folder = self
            .out_dir
            .clone()
            .or_else(|| Some(std::env::var_os("OUT_DIR")?.into()))
            .ok_or_else(|| {
                Diagnostic::new(
                    Code::UnwritableOutput,
                    "there is no folder to write to: `OUT_DIR` is not set",
                )
                .help("call this from build.rs, or name a folder with `out_dir`")
            })?;
        let mut name = grammar.file_stem().unwrap_or_default().to_owned();
        name.push(".rs");
        let output = folder.join(&name);
        let grammar_path = grammar
            .canonicalize()
            .unwrap_or_else(|_| grammar.to_owned());
        let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
        let owner = claimed
            .entry(output.to_string_lossy().to_lowercase())
            .or_insert_with(|| grammar_path.clone());
        if *owner == grammar_path {
            return Ok(output);
        }
        let message = format!(
            "two grammars have the same stem, so both would be written to `{}`",
            name.display()
        );
        Err(Box::new(
            Diagnostic::new(Code::SameStem, message)
                .note(format!("the other is {}", owner.display()))
                .help("rename one of the files"),
        ))
    }
}

/// A path that a directive cannot hold is watched through the nearest folder that it can.
fn watch(path: &Path) {
    let is_plain = |text: &&str| !text.contains(char::is_control) && text.trim() == *text;
    let watched = path
        .ancestors()
        .find_map(|path| path.to_str().filter(is_plain))
        .filter(|text| !text.is_empty());
    println!("cargo::rerun-if-changed={}", watched.unwrap_or("."));
}
