//! The file that a grammar's parser goes to. Nothing that Llano did not write is lost there.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use super::cargo;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::lean::SortedMap;
use crate::output::{Occupant, write_if_changed};

/// Every generated parser calls this, whatever became of its comments.
const VERSION_CHECK: &str = "is_release";

/// What this process has written to a file, so that separate `Build`s know of each other.
struct Claim {
    grammar: PathBuf,
    /// The options of the last `Build` that wrote the file.
    settings: Option<String>,
}

/// Keys are real paths in lower case, since some file systems ignore case.
fn claims() -> MutexGuard<'static, SortedMap<String, Claim>> {
    static CLAIMS: Mutex<SortedMap<String, Claim>> = Mutex::new(SortedMap::new());
    CLAIMS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Destination {
    path: PathBuf,
    claim_key: String,
    is_in_out_dir: bool,
}

impl Destination {
    /// Reserves `STEM.rs` in `folder`, or else in `OUT_DIR`, for this grammar.
    pub fn claim(grammar: &Path, folder: Option<&Path>) -> Result<Self, Box<Diagnostic>> {
        let out_dir = cargo::out_dir();
        let folder = folder.or(out_dir.as_deref()).ok_or_else(|| {
            Diagnostic::new(
                Code::UnwritableOutput,
                "there is no folder to write to: `OUT_DIR` is not set",
            )
            .help("call this from build.rs, or name a folder with `out_dir`")
        })?;
        let mut name = grammar.file_stem().unwrap_or_default().to_owned();
        name.push(".rs");
        let path = folder.join(&name);
        let real = real_path(&path);
        let destination = Self {
            path,
            claim_key: real.to_string_lossy().to_lowercase(),
            is_in_out_dir: out_dir.is_some_and(|folder| real.starts_with(real_path(&folder))),
        };
        let grammar = real_path(grammar);
        let mut claims = claims();
        let claim = claims
            .entry(destination.claim_key.clone())
            .or_insert_with(|| Claim {
                grammar: grammar.clone(),
                settings: None,
            });
        if claim.grammar == grammar {
            return Ok(destination);
        }
        let message = format!(
            "two grammars have the same stem, so both would be written to `{}`",
            name.display()
        );
        Err(Box::new(
            Diagnostic::new(Code::SameStem, message)
                .note(format!("the other is {}", claim.grammar.display()))
                .help("rename one of the files"),
        ))
    }

    /// The name of the file for the parser's arrays, where it may have one. A parser in a folder of
    /// the user's choice stays whole. Each of the `settings` has its own, since a script may copy
    /// one parser away before it makes the next.
    pub fn array_file(&self, settings: &str) -> Option<String> {
        let hash =
            (settings.bytes()).fold(0_u32, |hash, byte| hash.wrapping_mul(31) ^ u32::from(byte));
        let stem = self.path.file_stem()?.to_str()?;
        (self.path.parent() == cargo::out_dir().as_deref() && cargo::is_target_little_endian())
            .then(|| format!("{stem}.{hash:08x}.tables"))
    }

    /// Writes the [`array_file`](Self::array_file) of this `name`.
    pub fn write_arrays(&self, name: &str, bytes: &[u8]) -> Result<(), Box<Diagnostic>> {
        let path = self.path.with_file_name(name);
        write_if_changed(&path, bytes).map_err(|error| Box::new(unwritable(&path, &error)))
    }

    /// Returns a warning if `code` replaces what a `Build` with other `settings` has just written.
    /// That is no error, since the script may have read or copied the file in between.
    pub fn write(
        &self,
        code: &str,
        settings: String,
    ) -> Result<Option<Diagnostic>, Box<Diagnostic>> {
        let shown = self.path.display();
        let failure = |error| unwritable(&self.path, &error);
        let occupant = self.occupant().map_err(failure)?;
        if occupant == Occupant::Foreign {
            let message = format!("the parser would replace {shown}, which Llano did not write");
            return Err(Box::new(Diagnostic::new(Code::UnwritableOutput, message).help(
                "move that file away, rename the grammar, or name another folder with `out_dir`",
            )));
        }
        let replaces_parser = occupant == Occupant::Parser
            && fs::read(&self.path).is_ok_and(|old| old != code.as_bytes());
        write_if_changed(&self.path, code).map_err(failure)?;
        let earlier = claims()
            .get_mut(&self.claim_key)
            .and_then(|claim| claim.settings.replace(settings.clone()));
        let is_clash = replaces_parser && earlier.is_some_and(|earlier| earlier != settings);
        Ok(is_clash.then(|| {
            let message = format!(
                "two `Build`s with different options write {shown}, and only the last parser is kept"
            );
            Diagnostic {
                severity: Severity::Warning,
                ..Diagnostic::new(Code::SameStem, message)
            }
            .help("give each its own `out_dir`, or put all the options on one `Build`")
        }))
    }

    /// Removes the file if Llano wrote it. A link to it is the user's, and stays.
    pub fn remove_parser(&self) {
        if self
            .occupant()
            .is_ok_and(|occupant| occupant == Occupant::Parser)
        {
            // The build fails in any case, with the message that matters.
            let _ = fs::remove_file(real_path(&self.path));
        }
    }

    /// Has cargo run the script again if a file outside `OUT_DIR` is deleted or edited.
    pub fn watch(&self) {
        if self.is_in_out_dir || !self.path.is_file() {
            return;
        }
        cargo::watch(&self.path);
        if self
            .occupant()
            .is_ok_and(|occupant| occupant == Occupant::Parser)
        {
            // A failure costs one more build, and nothing else.
            let _ = cargo::backdate(&self.path);
        }
    }

    fn occupant(&self) -> io::Result<Occupant> {
        let occupant = Occupant::of(&self.path)?;
        // A build script may rework its parser in `OUT_DIR`, and must be able to run again.
        let is_reworked = occupant == Occupant::Foreign
            && self.is_in_out_dir
            && fs::read_to_string(&self.path)
                .is_ok_and(|text| text.contains("llano") && text.contains(VERSION_CHECK));
        Ok(if is_reworked {
            Occupant::Parser
        } else {
            occupant
        })
    }
}

fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    let message = format!("could not write {}: {error}", path.display());
    Diagnostic::new(Code::UnwritableOutput, message)
}

/// One spelling for a file that need not exist yet: absolute, and with no links.
fn real_path(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let real = path.ancestors().find_map(|folder| {
        let rest = path.strip_prefix(folder).ok()?;
        Some(
            folder
                .canonicalize()
                .ok()?
                .components()
                .chain(rest.components())
                .collect(),
        )
    });
    real.unwrap_or(path)
}
