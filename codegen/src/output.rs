//! Writing a generated file.

use std::path::Path;
use std::{fs, io};

/// Leaves a file that is up to date untouched, so that nothing is compiled again. Otherwise the
/// text goes in all at once, so that no reader finds half of it.
pub fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    // A device or a link must be written through, not replaced.
    if fs::symlink_metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return fs::write(path, text);
    }
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    path.parent().map(fs::create_dir_all).transpose()?;
    let mut temporary = path.as_os_str().to_owned();
    temporary.push(format!(".{}.tmp", std::process::id()));
    fs::write(&temporary, text)
        .and_then(|()| fs::rename(&temporary, path))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}
