//! The service for the language that a grammar describes. All that it knows comes from the grammar.

mod completion;
mod loaded;
mod names;
mod outline;
mod parsed;
mod repairs;
mod structure;
mod words;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::client::{Client, Findings};
use super::documents::{Document, Documents};
use super::protocol::{Failure, Reply, Severity};
use super::server::Service;
use crate::bundled::{self, Dialect};
use crate::codegen::analysis::Strategy;
use crate::codegen::compile::Compilation;
use crate::codegen::read;
use crate::stamp::Stamp;
use loaded::Language;
use names::Workspace;
use parsed::{Parse, View, diagnostic};

pub struct LanguageService {
    path: PathBuf,
    outline: Vec<String>,
    /// The grammar's files as they were last read. It is empty before the first time.
    stamps: Vec<(PathBuf, Stamp)>,
    /// Those that the grammar was loaded for since it was last saved.
    dialects: BTreeSet<Option<Dialect>>,
    /// Those of the last grammar that yielded a parser.
    languages: BTreeMap<Option<Dialect>, Language>,
    /// By URI.
    parses: BTreeMap<String, Parse>,
    other_files: names::Cache,
}

impl LanguageService {
    pub fn new(path: &Path, outline: &[String]) -> Self {
        Self {
            path: path.to_owned(),
            outline: outline.to_vec(),
            stamps: Vec::new(),
            dialects: BTreeSet::new(),
            languages: BTreeMap::new(),
            parses: BTreeMap::new(),
            other_files: names::Cache::default(),
        }
    }

    fn language(&self, document: &Document) -> Option<&Language> {
        self.languages.get(&Dialect::of(&document.path, &self.path))
    }

    fn load(&mut self, dialect: Option<Dialect>, client: &mut Client) {
        // Taken first, so that a save during the reading is not missed.
        let before = Stamp::of(&self.path);
        let files = bundled::files_for(&self.path);
        let mut reading = read::read_from(&files, &self.path, &read::Options::default());
        if let Some(dialect) = dialect {
            dialect.turn_on(&mut reading);
        }
        let stamp = |path: &PathBuf| (path.clone(), Stamp::of(path));
        self.stamps.extend(reading.paths.iter().map(stamp));
        self.stamps.push((self.path.clone(), before));

        let compilation = Compilation::new(reading, Strategy::default());
        let Some(checked) = compilation.checked() else {
            let mut errors = compilation
                .diagnostics
                .iter()
                .filter(|found| found.is_error());
            let first = errors.next().map(|error| error.short(&compilation.sources));
            let outcome = match self.languages.get(&dialect) {
                Some(_) => "the last one that did stays in use",
                None => "nothing is checked until it is mended",
            };
            let (path, first) = (self.path.display(), first.unwrap_or_default());
            let message = format!("{path} yields no parser, so {outcome}. {first}");
            return client.show(Severity::Error, &message);
        };
        for name in outline::unknown_rules(checked.grammar, &self.outline) {
            let message = format!("`--outline` names `{name}`, but the grammar has no such rule");
            client.show(Severity::Warning, &message);
        }
        self.languages
            .insert(dialect, Language::new(checked, &self.path, &self.outline));
        self.other_files = names::Cache::default();
        if !std::mem::take(&mut self.parses).is_empty() {
            client.refresh_highlighting();
        }
    }

    fn view<'a>(&'a self, uri: &str, documents: &'a Documents) -> Option<View<'a>> {
        let document = documents.get(uri)?;
        Some(View {
            language: self.language(document)?,
            document,
            parse: self.parses.get(uri)?,
        })
    }
}

impl Service for LanguageService {
    fn capabilities(&self) -> Value {
        // The grammar may gain names whenever it is saved.
        json!({
            "selectionRangeProvider": true,
            "completionProvider": {},
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "renameProvider": {"prepareProvider": true},
            "hoverProvider": true,
        })
    }

    fn update(&mut self, documents: &Documents, client: &mut Client) -> bool {
        let is_saved = |(path, stamp): &(PathBuf, Stamp)| Stamp::of(path) != *stamp;
        if self.stamps.iter().any(is_saved) {
            self.stamps.clear();
            self.dialects.clear();
        }
        let dialect_of = |document: &Document| Dialect::of(&document.path, &self.path);
        let needed = Vec::from_iter(documents.iter().map(dialect_of));
        for dialect in std::iter::once(None).chain(needed) {
            if self.dialects.insert(dialect) {
                self.load(dialect, client);
            }
        }
        self.parses.retain(|uri, _| documents.get(uri).is_some());
        let mut has_news = false;
        for document in documents.iter() {
            if let Some(parse) = self.parses.get_mut(&document.uri) {
                has_news |= parse.catch_up(document);
            } else if let Some(language) = self.language(document) {
                let parse = Parse::new(language, document);
                self.parses.insert(document.uri.clone(), parse);
                has_news = true;
            }
        }
        has_news
    }

    fn findings(&self, documents: &Documents) -> Findings {
        let of_document = |document: &Document| {
            let errors = self.parses.get(&document.uri)?.errors.iter();
            let found = errors.map(|error| diagnostic(error, document));
            Some((document.uri.clone(), found.collect()))
        };
        documents.iter().filter_map(of_document).collect()
    }

    fn answer(&self, method: &str, params: &Value, documents: &Documents) -> Reply {
        let feature: fn(Workspace<'_>, &Value) -> Reply =
            match method.strip_prefix("textDocument/").unwrap_or_default() {
                "codeAction" => |it, params| repairs::fixes(it.view, params),
                "completion" => completion::complete,
                "selectionRange" => |it, params| structure::selections(it.view, params),
                "foldingRange" => |it, _| Ok(structure::folds(it.view)),
                "semanticTokens/full" => |it, _| Ok(structure::semantic_tokens(it.view)),
                "documentSymbol" => |it, _| Ok(structure::symbols(it.view)),
                "definition" => names::definition,
                "references" => names::references,
                "documentHighlight" => names::highlights,
                "hover" => names::hover,
                "prepareRename" => names::prepare_rename,
                "rename" => names::rename,
                _ => return Err(Failure::unknown_method(method)),
            };
        let Some(view) = self.view(&documents.of(params)?.uri, documents) else {
            return Ok(Value::Null);
        };
        let workspace = Workspace {
            view,
            documents,
            cache: &self.other_files,
        };
        feature(workspace, params)
    }
}
