//! Grammars that Llano reads only to convert them: what they mean takes too much work for every build.

use std::path::Path;

use super::{lalrpop, pest};
use crate::diagnostic::Diagnostic;
use crate::read::files::Files;
use crate::read::load::load_text;
use crate::read::report::Report;
use crate::read::syntax::{self, Kind, Style};
use crate::source::{FileId, Sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Pest,
    Lalrpop,
}

impl Tool {
    pub fn of_extension(path: &Path) -> Option<Self> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "pest" => Some(Self::Pest),
            "lalrpop" => Some(Self::Lalrpop),
            _ => None,
        }
    }
}

pub struct Import {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// In EBNF. There is none after an error.
    pub text: Option<String>,
}

pub fn import(files: &dyn Files, path: &Path, tool: Tool) -> Import {
    let (mut sources, mut report) = (Sources::default(), Report::default());
    let converted = load_text(files, path, &mut sources).and_then(|file: FileId| {
        let tree = syntax::parse(
            Kind::rust_file,
            file,
            &sources[file].text,
            &Style::default(),
        );
        match tool {
            Tool::Pest => pest::convert(&tree, &mut report),
            Tool::Lalrpop => lalrpop::convert(&tree, &mut report),
        }
    });
    let text = converted.unwrap_or_else(|error| {
        report.fail(*error);
        None
    });
    Import {
        sources,
        diagnostics: report.finish(|_| false),
        text,
    }
}
