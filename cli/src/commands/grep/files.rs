//! The files to search: each that is named, and those in a folder that ripgrep would take.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::Args;
use ignore::WalkBuilder;
use ignore::overrides::{Override, OverrideBuilder};

use super::Options;
use crate::bundled;
use crate::console::{Console, Outcome};
use crate::problem::{Problem, code};

/// As in git, a file with a zero byte among its first so many is not text.
const BINARY_PROBE: usize = 8000;

#[derive(Args)]
#[command(next_help_heading = "Walking folders")]
pub struct Walking {
    /// Take the files that match, in place of the language's extensions; with `!` in front, leave them out
    #[arg(short, long, value_name = "GLOB")]
    glob: Vec<String>,
    /// Also take hidden files and folders
    #[arg(long)]
    hidden: bool,
    /// Also take what `.gitignore` and `.ignore` name
    #[arg(long)]
    no_ignore: bool,
    /// Follow symbolic links
    #[arg(short = 'L', long)]
    follow: bool,
}

pub fn is_binary(bytes: &[u8]) -> bool {
    memchr::memchr(0, &bytes[..bytes.len().min(BINARY_PROBE)]).is_some()
}

/// In the order of the arguments, and within a folder by name. No file comes twice.
pub fn collect(options: &Options, console: &mut Console) -> Outcome<Vec<PathBuf>> {
    let (walking, grammar) = (&options.walking, &options.subject.grammar.path);
    let globs = walking.globs()?;
    let extensions = bundled::extensions(grammar).filter(|_| globs.num_whitelists() == 0);
    let is_wanted = |path: &Path| match extensions {
        Some(extensions) => extensions
            .iter()
            .any(|own| path.extension() == Some(own.as_ref())),
        None => {
            path.file_name() != grammar.file_name()
                || !same_file::is_same_file(path, grammar).unwrap_or(false)
        }
    };
    let mut paths = Vec::new();
    for named in &options.paths {
        if !named.is_dir() || named == Path::new("-") {
            paths.push(named.clone());
            continue;
        }
        let mut walk = WalkBuilder::new(named);
        walk.standard_filters(!walking.no_ignore)
            .hidden(!walking.hidden)
            .follow_links(walking.follow)
            .overrides(globs.clone())
            // A rewriting of git's own files could destroy the history.
            .filter_entry(|entry| entry.file_name() != ".git")
            .sort_by_file_name(Ord::cmp);
        for entry in walk.build() {
            match entry {
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                    let path = entry.path();
                    let short = path
                        .strip_prefix(".")
                        .ok()
                        .filter(|&it| it != Path::new("-"));
                    paths.extend(is_wanted(path).then(|| short.unwrap_or(path).to_owned()));
                }
                Ok(_) => {}
                Err(error) => {
                    let message = format!("could not read a part of this folder: {error}");
                    let name = named.to_string_lossy();
                    console.problem(&Problem::new(code::UNREADABLE_INPUT, &name, message));
                }
            }
        }
    }
    if options.paths.len() > 1 || walking.follow {
        let mut seen = HashSet::new();
        paths.retain(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
    }
    Ok(paths)
}

impl Walking {
    fn globs(&self) -> Result<Override, Problem> {
        let mut globs = OverrideBuilder::new(std::env::current_dir().unwrap_or_default());
        let added = (self.glob.iter()).try_for_each(|glob| globs.add(glob).map(drop));
        (added.and_then(|()| globs.build()))
            .map_err(|error| Problem::new(code::BAD_ARGUMENTS, "--glob", error.to_string()))
    }
}
