//! Finds the input files and sorts them by language.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

pub struct Document {
    pub path: PathBuf,
    pub text: String,
}

/// Documents that are timed together, as one column of the report.
#[derive(Default)]
pub struct Workload {
    pub documents: Vec<Document>,
}

impl Workload {
    pub fn single(path: impl Into<PathBuf>, text: String) -> Self {
        let path = path.into();
        Self {
            documents: vec![Document { path, text }],
        }
    }

    pub fn title(&self) -> String {
        match self.documents.as_slice() {
            [only] => only
                .path
                .file_name()
                .unwrap_or_default()
                .display()
                .to_string(),
            all => format!("{} files", all.len()),
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.documents.iter().map(|document| document.text.as_str())
    }

    pub fn bytes(&self) -> usize {
        self.texts().map(str::len).sum()
    }
}

#[derive(Default)]
pub struct Inputs {
    pub json: Vec<Workload>,
    pub lua: Workload,
    pub graphql: Vec<Workload>,
}

enum Language {
    Json,
    Lua,
    Graphql,
}

impl Language {
    fn of(path: &Path) -> Option<Self> {
        match path.extension().and_then(OsStr::to_str)? {
            "json" => Some(Self::Json),
            "lua" | "nse" => Some(Self::Lua),
            "graphql" => Some(Self::Graphql),
            _ => None,
        }
    }
}

impl Inputs {
    pub fn read(paths: &[PathBuf]) -> Result<Self, String> {
        let mut inputs = Self::default();
        for path in paths {
            if fs::metadata(path).map_err(at(path))?.is_dir() {
                inputs.add_directory(path)?;
            } else {
                let language = Language::of(path).ok_or_else(|| {
                    format!(
                        "{}: not a .json, .lua, .nse or .graphql file",
                        path.display()
                    )
                })?;
                inputs.add_file(path.clone(), language)?;
            }
        }
        Ok(inputs)
    }

    fn add_directory(&mut self, directory: &Path) -> Result<(), String> {
        let mut entries: Vec<_> = fs::read_dir(directory)
            .and_then(Iterator::collect)
            .map_err(at(directory))?;
        entries.sort_by_key(fs::DirEntry::path);
        for entry in entries {
            let path = entry.path();
            // `file_type` does not follow links, so a cycle of them cannot trap the walk.
            if entry.file_type().map_err(at(&path))?.is_dir() {
                self.add_directory(&path)?;
            } else if let Some(language) = Language::of(&path) {
                self.add_file(path, language)?;
            }
        }
        Ok(())
    }

    fn add_file(&mut self, path: PathBuf, language: Language) -> Result<(), String> {
        let Ok(text) = String::from_utf8(fs::read(&path).map_err(at(&path))?) else {
            println!("Left out for all: {} is not UTF-8.\n", path.display());
            return Ok(());
        };
        match language {
            Language::Json => self.json.push(Workload::single(path, text)),
            Language::Lua => self.lua.documents.push(Document { path, text }),
            Language::Graphql => self.graphql.push(Workload::single(path, text)),
        }
        Ok(())
    }
}

fn at(path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}
