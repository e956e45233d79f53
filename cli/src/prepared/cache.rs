//! The folder in which compiled grammars are kept between runs.
//!
//! An entry is a checksum, its key and its content. The key holds a fingerprint of the executable,
//! so no build reads another's entries. The cache only saves time, so every failure here is silent.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, process};

use llano_compile::image::Stored;

use crate::bundled;

const EXTENSION: &str = "llano-image";
/// Room for some dozens of grammars of the size of Java's. Beyond it the oldest entries go.
const MAX_BYTES: u64 = 128 << 20;
/// Each save looks at all entries, which for so many takes about a millisecond.
const MAX_ENTRIES: usize = 500;

/// The place of one grammar, with one set of options.
pub struct Slot {
    path: PathBuf,
    key: String,
}

impl Slot {
    /// There is none if the cache is off, or the user has no folder for it.
    pub fn new(grammar: &Path, options: &str) -> Option<Self> {
        let (folder, executable) = (folder()?, env::current_exe().ok()?);
        let place = match bundled::is_bundled(grammar) {
            true => grammar.to_owned(),
            false => std::path::absolute(grammar).ok()?,
        };
        // A new build in the same place overwrites the entries of the old one.
        let name = format!("{executable:?} {place:?} {options}");
        let build = executable.metadata().ok()?;
        let (size, time) = (build.len(), build.modified().ok()?);
        Some(Self {
            path: folder.join(format!("{:016x}.{EXTENSION}", checksum(name.as_bytes()))),
            key: format!("{} {size} {time:?} {name}", env!("CARGO_PKG_VERSION")),
        })
    }

    /// What was saved, if it is whole and this build saved it.
    pub fn load(&self) -> Option<Vec<u8>> {
        let mut entry = self.path.is_file().then(|| fs::read(&self.path).ok())??;
        let mut rest = &entry[..];
        let is_sound =
            u64::read(&mut rest)? == checksum(rest) && String::read(&mut rest)? == self.key;
        entry.drain(..entry.len() - rest.len());
        is_sound.then_some(entry)
    }

    pub fn save(&self, content: &[u8]) {
        let mut keyed = Vec::new();
        self.key.write(&mut keyed);
        keyed.extend_from_slice(content);
        let temporary = (self.path).with_extension(format!("{}.{EXTENSION}", process::id()));
        let folder = self.path.parent().expect("it was joined to one");
        // Renaming shows other processes the whole entry or none.
        let saved = create_private_folder(folder).and_then(|()| {
            let mut file = File::create_new(&temporary)?;
            file.write_all(&checksum(&keyed).to_le_bytes())?;
            file.write_all(&keyed)?;
            drop(file);
            fs::rename(&temporary, &self.path)
        });
        let _ = match saved {
            Ok(()) => evict(folder, MAX_ENTRIES, MAX_BYTES),
            Err(_) => fs::remove_file(&temporary),
        };
    }
}

fn folder() -> Option<PathBuf> {
    if let Some(named) = env::var_os("LLANO_CACHE_DIR") {
        return (!named.is_empty()).then(|| named.into());
    }
    let variable = |name| {
        env::var_os(name)
            .map(PathBuf::from)
            .filter(|it| it.is_absolute())
    };
    let usual = || match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(variable("HOME")?.join("Library/Caches")),
        _ => Some(variable("HOME")?.join(".cache")),
    };
    Some(variable("XDG_CACHE_HOME").or_else(usual)?.join("llano"))
}

/// An entry holds the text of its grammar, which may be private.
fn create_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// Keeps the newest entries, and every file that is no entry.
fn evict(folder: &Path, max_entries: usize, max_bytes: u64) -> io::Result<()> {
    let mut entries = Vec::from_iter(fs::read_dir(folder)?.filter_map(|entry| {
        let path = entry.ok()?.path();
        let metadata = (path.extension()? == EXTENSION).then(|| path.metadata().ok())??;
        Some((metadata.modified().ok()?, metadata.len(), path))
    }));
    entries.sort();
    let mut bytes = 0;
    for (newer, (_, size, path)) in entries.iter().rev().enumerate() {
        bytes += size;
        if newer >= max_entries || (newer > 0 && bytes > max_bytes) {
            fs::remove_file(path)?;
        }
    }
    Ok(())
}

/// Each step is a bijection of the sum, so a change within one word always shows. It guards against
/// accidents, and not against someone who may write to the user's folders.
fn checksum(bytes: &[u8]) -> u64 {
    let (words, rest) = bytes.as_chunks();
    let words = words.iter().map(|word| u64::from_le_bytes(*word));
    let parts = words.chain(rest.iter().map(|&byte| byte.into()));
    parts.fold(bytes.len() as u64, |sum, part| {
        (sum ^ part)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15)
            .rotate_left(29)
    })
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, SystemTime};

    use super::*;

    #[test]
    fn eviction_keeps_the_newest_entries_and_all_other_files() {
        let folder = tempfile::tempdir().unwrap();
        let names = [
            "notes.txt",
            "a.llano-image",
            "b.llano-image",
            "c.llano-image",
        ];
        for (seconds, name) in (1..).zip(names) {
            let file = File::create(folder.path().join(name)).unwrap();
            file.set_len(10).unwrap();
            let time = SystemTime::UNIX_EPOCH + Duration::from_secs(seconds);
            file.set_modified(time).unwrap();
        }
        let left = || names.map(|name| folder.path().join(name).exists());
        evict(folder.path(), 2, 100).unwrap();
        assert_eq!(left(), [true, false, true, true]);
        evict(folder.path(), 2, 5).unwrap();
        assert_eq!(left(), [true, false, false, true]);
    }
}
