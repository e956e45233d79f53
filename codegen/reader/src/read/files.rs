//! Where the bytes of grammar files come from.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::limits::MAX_BYTES;
use crate::lean::HashMap;

/// A provider of grammar files.
pub trait Files {
    /// The file that the user named, which may be a pipe.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// A file that a grammar names.
    fn read_included(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read(path)
    }

    /// The same for all paths to one file.
    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}

/// The file system.
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?
            .take(MAX_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn read_included(&self, path: &Path) -> io::Result<Vec<u8>> {
        // Opening a pipe or a device could wait for ever.
        match path.metadata() {
            Ok(metadata) if !metadata.is_file() => {
                Err(io::Error::other("it is not a regular file"))
            }
            _ => self.read(path),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        // A file that is not saved yet still has a folder.
        let in_folder = || {
            let folder = Path::new(".").join(path.parent()?).canonicalize().ok()?;
            Some(folder.join(path.file_name()?))
        };
        let canonical = path.canonicalize().ok().or_else(in_folder);
        canonical.unwrap_or_else(|| path.to_owned())
    }
}

/// The file system, with some files replaced by text that is not saved.
#[derive(Clone, Debug, Default)]
pub struct Overlay(HashMap<PathBuf, Vec<u8>>);

impl Overlay {
    pub fn insert(&mut self, path: &Path, bytes: impl Into<Vec<u8>>) {
        self.0.insert(Disk.identity(path), bytes.into());
    }

    pub fn remove(&mut self, path: &Path) {
        self.0.remove(&Disk.identity(path));
    }

    fn unsaved(&self, path: &Path) -> Option<io::Result<Vec<u8>>> {
        self.0.get(&Disk.identity(path)).cloned().map(Ok)
    }
}

impl Files for Overlay {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.unsaved(path).unwrap_or_else(|| Disk.read(path))
    }

    fn read_included(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.unsaved(path)
            .unwrap_or_else(|| Disk.read_included(path))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
