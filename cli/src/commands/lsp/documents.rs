//! The documents that the editor has open, with their unsaved text.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::protocol::{Failure, Reply};
use super::text::{Encoding, Text};
use super::uri;
use crate::codegen::read::{Disk, Files, Overlay};

/// Counts the changes to all documents, whatever versions the client gives them.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Revision(u64);

pub struct Document {
    pub uri: String,
    /// The same for all ways to name the file. A buffer with no file has a made-up one.
    pub file: PathBuf,
    /// No other document has it. Of the buffers of one file, as through a symbolic link, the one
    /// that was last used stands for the file, and the others have made-up neighbours of it.
    pub path: PathBuf,
    pub version: Option<i64>,
    pub revision: Revision,
    pub text: Text,
}

#[derive(Default)]
pub struct Documents {
    pub encoding: Encoding,
    /// The folders of the editor's workspace.
    pub folders: Vec<PathBuf>,
    open: BTreeMap<String, Document>,
    revision: Revision,
}

impl Documents {
    pub fn iter(&self) -> impl Iterator<Item = &Document> {
        self.open.values()
    }

    pub fn at(&self, path: &Path) -> Option<&Document> {
        self.iter().find(|document| document.path == path)
    }

    pub fn get(&self, uri: &str) -> Option<&Document> {
        self.open.get(uri)
    }

    /// The document that a request is about.
    pub fn of(&self, params: &Value) -> Reply<&Document> {
        let uri = params["textDocument"]["uri"].as_str();
        uri.and_then(|uri| self.get(uri))
            .ok_or_else(|| Failure::invalid("the request names no open document"))
    }

    /// The client's own spelling, if it has the file open.
    pub fn uri_of(&self, path: &Path) -> String {
        let document = self.at(path);
        document.map_or_else(|| uri::of_path(path), |document| document.uri.clone())
    }

    pub fn overlay(&self) -> Overlay {
        let mut files = Overlay::default();
        for document in self.iter() {
            files.insert(&document.path, document.text.as_str());
        }
        files
    }

    pub fn open(&mut self, params: &Value) -> Option<()> {
        let item = &params["textDocument"];
        let uri = item["uri"].as_str()?;
        let text = Text::new(item["text"].as_str()?.to_owned(), self.encoding);
        // Another scheme may show a file too, as `git:` does an older version.
        let path = uri::path_part(uri);
        let file = match uri::to_path(uri).is_some() || path.is_absolute() && path.is_file() {
            true => Disk.identity(&path),
            false => Disk.identity(
                path.to_string_lossy()
                    .replace(['/', '\\', ':'], "_")
                    .as_ref(),
            ),
        };
        self.revision.0 += 1;
        let document = Document {
            uri: uri.to_owned(),
            path: neighbour(&file, self.revision),
            file,
            version: item["version"].as_i64(),
            revision: self.revision,
            text,
        };
        self.open.insert(uri.to_owned(), document);
        self.focus(params);
        Some(())
    }

    /// Lets the document of a message stand for its file.
    pub fn focus(&mut self, params: &Value) {
        if let Some(uri) = params["textDocument"]["uri"].as_str() {
            self.let_stand_for_file(uri);
        }
    }

    fn let_stand_for_file(&mut self, uri: &str) {
        let is_other_view = |it: &Document| uri::to_path(&it.uri).is_none() && it.file.exists();
        let may_stand = |it: &&Document| it.path != it.file && !is_other_view(it);
        let Some(chosen) = self.open.get(uri).filter(may_stand) else {
            return;
        };
        let (file, spare) = (chosen.file.clone(), chosen.path.clone());
        for document in self.open.values_mut() {
            if document.uri == uri {
                document.path = file.clone();
            } else if document.path == file {
                document.path = spare.clone();
            }
        }
    }

    pub fn change(&mut self, params: &Value) -> Option<()> {
        self.focus(params);
        let item = &params["textDocument"];
        let document = self.open.get_mut(item["uri"].as_str()?)?;
        self.revision.0 += 1;
        (document.version, document.revision) = (item["version"].as_i64(), self.revision);
        for change in params["contentChanges"].as_array()? {
            let range = match &change["range"] {
                Value::Null => 0..document.text.as_str().len(),
                range => document.text.offsets(range)?,
            };
            document.text.replace(range, change["text"].as_str()?);
        }
        Some(())
    }

    pub fn close(&mut self, params: &Value) -> Option<()> {
        let uri = params["textDocument"]["uri"].as_str()?;
        let closed = self.open.remove(uri)?;
        if self.at(&closed.file).is_none() {
            let twins = self.iter().filter(|other| other.file == closed.file);
            for uri in Vec::from_iter(twins.map(|twin| twin.uri.clone())) {
                self.let_stand_for_file(&uri);
            }
        }
        Some(())
    }
}

/// A path in the folder of `file` and with its extension, so that it is read in the same way.
fn neighbour(file: &Path, Revision(number): Revision) -> PathBuf {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    file.with_file_name(format!("(buffer {number}) {name}"))
}
