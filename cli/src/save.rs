//! Saving files so that nothing is lost: no output replaces an input, and a rewrite is all or nothing.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use same_file::Handle;

use crate::codegen::diagnostic::Code;
use crate::problem::Problem;

/// The files that a command has read.
#[derive(Default)]
pub struct Inputs {
    paths: Vec<PathBuf>,
    /// The shell may have put a file behind it.
    has_standard_input: bool,
}

impl Inputs {
    pub fn add_grammar_files(&mut self, paths: &[PathBuf]) {
        self.paths.extend_from_slice(paths);
    }

    /// `-` is standard input.
    pub fn add_text_file(&mut self, path: &Path) {
        match path == Path::new("-") {
            true => self.has_standard_input = true,
            false => self.paths.push(path.to_owned()),
        }
    }

    /// Refuses an output that is one of the inputs, under any name.
    pub fn spare(&self, output: &Path) -> Result<(), Problem> {
        // A device has no content to lose, and opening a named pipe would wait for a writer.
        let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
        let Some(target) = open(&destination(output)) else {
            return Ok(());
        };
        let is_target = |file: Option<Handle>| file.is_some_and(|file| file == target);
        let input = match self.paths.iter().find(|path| is_target(open(path))) {
            Some(path) => format!("`{}`", path.display()),
            None if self.has_standard_input && is_target(Handle::stdin().ok()) => {
                "the file behind standard input".to_owned()
            }
            None => return Ok(()),
        };
        let message = format!("the output would replace {input}, which this command reads");
        let code = Code::UnwritableOutput.as_str();
        Err(Problem::new(code, &output.to_string_lossy(), message)
            .help("nothing was written: name another place for the output"))
    }
}

/// Where `path` leads once its folders have been made: `absent/../a` is `a`.
pub fn destination(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in path.components() {
        let is_absent = resolved.file_name().is_some() && resolved.symlink_metadata().is_err();
        if component == Component::ParentDir && is_absent {
            resolved.pop();
        } else {
            resolved.push(component);
        }
    }
    resolved
}

/// Gives the file new content all at once, so that a failure leaves it as it was. A symbolic link
/// stays one, and the permissions stay too.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    write_and_rename(path, bytes).map_err(|error| {
        Problem::new(
            Code::UnwritableOutput.as_str(),
            &path.to_string_lossy(),
            format!("could not write this file, so it is unchanged: {error}"),
        )
    })
}

fn write_and_rename(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = path.canonicalize()?;
    let metadata = target.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    } else if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut number = u64::from(std::process::id());
    let (temporary, mut file) = loop {
        let name = target.with_file_name(format!(".llano-{number}.tmp"));
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            created => break (name, created?),
        }
    };
    // Only root may give a file away, and only root needs to.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(&file, Some(metadata.uid()), Some(metadata.gid()));
    }
    let written = (file.set_permissions(metadata.permissions()))
        .and_then(|()| file.write_all(bytes))
        .and_then(|()| file.sync_all());
    drop(file);
    written
        .and_then(|()| fs::rename(&temporary, &target))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}
