//! What a build script learns from cargo, and tells it.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

pub fn out_dir() -> Option<PathBuf> {
    std::env::var_os("OUT_DIR").map(PathBuf::from)
}

/// Has cargo run the script again when `path` changes or goes. A path that a directive cannot hold
/// is watched through the nearest folder that it can.
pub fn watch(path: &Path) {
    let is_plain = |text: &&str| !text.contains(char::is_control) && text.trim() == *text;
    let watched = path
        .ancestors()
        .find_map(|path| path.to_str().filter(is_plain))
        .filter(|text| !text.is_empty());
    println!("cargo::rerun-if-changed={}", watched.unwrap_or("."));
}

/// Dates a file that this run wrote from the start of the run. Cargo takes any later date on a
/// watched file for an edit, and would build the crate a second time.
pub fn backdate(path: &Path) -> io::Result<()> {
    let folder = out_dir().ok_or(io::ErrorKind::NotFound)?;
    let start = fs::metadata(folder.with_file_name("invoked.timestamp"))?.modified()?;
    if fs::metadata(path)?.modified()? > start {
        File::options()
            .write(true)
            .open(path)?
            .set_modified(start)?;
    }
    Ok(())
}

pub fn is_target_little_endian() -> bool {
    std::env::var_os("CARGO_CFG_TARGET_ENDIAN").is_some_and(|order| order == "little")
}
