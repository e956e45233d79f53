//! Finds the grammar files that may include an open one.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use crate::codegen::read::{Disk, Files};
use crate::commands::lsp::folders;

const EXTENSIONS: [&str; 9] = [
    "bnf", "ebnf", "wsn", "isoebnf", "iso-ebnf", "g4", "abnf", "y", "yy",
];
/// The search ends after so many files and folders, the nearest first.
const MAX_ENTRIES: usize = 10_000;

/// The files that seem to include one of `held`. It searches the folders of the `open` files,
/// their parents, and the whole workspace.
pub fn near(
    open: &BTreeSet<PathBuf>,
    held: &BTreeSet<PathBuf>,
    workspace: &[PathBuf],
) -> BTreeSet<PathBuf> {
    let names: Vec<_> = held
        .iter()
        .filter_map(|path| path.file_stem()?.to_str())
        .collect();
    let includers = includers(open, workspace).into_iter();
    includers
        .filter(|(_, lines)| names.iter().any(|name| lines.contains(name)))
        .map(|(path, _)| path)
        .collect()
}

/// Each grammar file that has lines which name other files, with those lines.
fn includers(open: &BTreeSet<PathBuf>, workspace: &[PathBuf]) -> Vec<(PathBuf, String)> {
    let nearby = open
        .iter()
        .flat_map(|path| path.ancestors().skip(1).take(2));
    let roots: VecDeque<_> = BTreeSet::from_iter(nearby)
        .into_iter()
        .map(|folder| (folder.to_owned(), false))
        .chain(workspace.iter().map(|folder| (folder.clone(), true)))
        .collect();
    let files = folders::list(roots, MAX_ENTRIES, &is_grammar).files;
    let with_lines = |path: PathBuf| {
        let bytes = Disk.read_included(&path).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        let words = ["%include", "import", "tokenVocab"];
        let names_file = |line: &&str| words.iter().any(|word| line.contains(word));
        Some((path, text.lines().filter(names_file).collect()))
    };
    files.into_iter().filter_map(with_lines).collect()
}

fn is_grammar(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}
