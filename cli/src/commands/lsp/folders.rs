//! The files in the folders that an editor works in.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use crate::codegen::read::{Disk, Files};

const SKIPPED_FOLDERS: [&str; 2] = ["target", "node_modules"];

pub struct Listing {
    /// By their identity.
    pub files: BTreeSet<PathBuf>,
    pub is_complete: bool,
}

/// Each of `folders` comes with whether to enter its subfolders. The search ends after `budget`
/// files and folders, the nearest first.
pub fn list(
    mut folders: VecDeque<(PathBuf, bool)>,
    mut budget: usize,
    is_wanted: &dyn Fn(&Path) -> bool,
) -> Listing {
    let mut files = BTreeSet::new();
    while let Some((folder, is_recursive)) = folders.pop_front().filter(|_| budget > 0) {
        for entry in folder
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .take(budget)
        {
            budget -= 1;
            let (path, name) = (entry.path(), entry.file_name());
            let name = name.to_string_lossy();
            if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                files.extend(is_wanted(&path).then(|| Disk.identity(&path)));
            } else if is_recursive && !name.starts_with('.') && !SKIPPED_FOLDERS.contains(&&*name) {
                folders.push_back((path, true));
            }
        }
    }
    Listing {
        files,
        is_complete: budget > 0,
    }
}
