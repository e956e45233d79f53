//! What the reader learnt from the file system. While it would learn the same again, it would read
//! the same grammar. Contents are compared whole: the time and the size of a file prove nothing.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};

use llano_compile::image::Stored;

use crate::codegen::read::Files;

pub struct Dependencies {
    /// Each file that was looked for, and its content if it could be read.
    contents: Vec<(String, Option<Vec<u8>>)>,
    /// Each path that was resolved, and what it led to.
    identities: Vec<(String, String)>,
}

impl Dependencies {
    pub fn are_unchanged(&self, files: &dyn Files) -> bool {
        (self.contents.iter())
            .all(|(path, content)| files.read_included(Path::new(path)).ok() == *content)
            && (self.identities.iter())
                .all(|(path, identity)| files.identity(Path::new(path)) == Path::new(identity))
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.contents.iter().map(|(path, _)| path.into()).collect()
    }
}

impl Stored for Dependencies {
    fn write(&self, out: &mut Vec<u8>) {
        self.contents.write(out);
        self.identities.write(out);
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        let (contents, identities) = Stored::read(bytes)?;
        Some(Self {
            contents,
            identities,
        })
    }
}

/// Notes the very bytes that are compiled, so a file that is saved meanwhile makes the entry stale.
pub struct Recorder<'a> {
    files: &'a dyn Files,
    contents: RefCell<Vec<(PathBuf, Option<Vec<u8>>)>>,
    identities: RefCell<Vec<(PathBuf, PathBuf)>>,
}

impl<'a> Recorder<'a> {
    pub fn new(files: &'a dyn Files) -> Self {
        Self {
            files,
            contents: RefCell::default(),
            identities: RefCell::default(),
        }
    }

    /// There is nothing to store if a path is not Unicode.
    pub fn finish(self) -> Option<Dependencies> {
        let text = |path: PathBuf| path.into_os_string().into_string().ok();
        let contents = (self.contents.into_inner().into_iter())
            .map(|(path, content)| Some((text(path)?, content)));
        let identities = (self.identities.into_inner().into_iter())
            .map(|(path, identity)| text(path).zip(text(identity)));
        Some(Dependencies {
            contents: contents.collect::<Option<_>>()?,
            identities: identities.collect::<Option<_>>()?,
        })
    }

    fn note(&self, path: &Path, read: io::Result<Vec<u8>>) -> io::Result<Vec<u8>> {
        let content = read.as_ref().ok().cloned();
        self.contents.borrow_mut().push((path.to_owned(), content));
        read
    }
}

impl Files for Recorder<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.note(path, self.files.read(path))
    }

    fn read_included(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.note(path, self.files.read_included(path))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let identity = self.files.identity(path);
        (self.identities.borrow_mut()).push((path.to_owned(), identity.clone()));
        identity
    }
}
