//! Top-level names in the workspace's other files.
//!
//! A file that defines a name itself *owns* it: its references are to that definition, whatever
//! other files say. A `global` definition owns nothing, since any file may assign to it.

use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use llano::__private::command::is_same_name;
use llano::OwnedTree;
use serde_json::{Value, json};

use super::{Name, Names};
use crate::codegen::read::{Disk, Files};
use crate::commands::lsp::documents::{Document, Documents, Revision};
use crate::commands::lsp::folders;
use crate::commands::lsp::language::loaded::Language;
use crate::commands::lsp::language::parsed::View;
use crate::commands::lsp::text::Text;
use crate::commands::lsp::uri;
use crate::stamp::Stamp;

/// A search of so many files and folders takes about a second.
const MAX_ENTRIES: usize = 200_000;
/// Completion reads files that it has not seen for this long, and leaves the rest to the next key.
const COMPLETION_PATIENCE: Duration = Duration::from_millis(20);
/// It lists the folders again only after this long.
const LISTING_LIFE: Duration = Duration::from_secs(5);

/// A text with its tree.
pub struct File {
    pub uri: String,
    pub text: Text,
    pub tree: OwnedTree<llano::Grammar>,
    pub error_count: usize,
}

/// A file's part in one symbol.
pub struct Share {
    pub file: Rc<File>,
    pub is_owner: bool,
    /// Each occurrence in order, with whether it is a definition.
    pub spans: Vec<(std::ops::Range<usize>, bool)>,
}

/// A top-level definition, for completion.
#[derive(Clone)]
pub struct Export {
    pub name: String,
    pub kind: String,
    pub namespace: u32,
}

#[derive(PartialEq, Eq)]
enum Edition {
    Open(Revision),
    Saved(Stamp),
}

#[derive(Default)]
pub struct Cache {
    exports: RefCell<BTreeMap<PathBuf, (Edition, Vec<Export>)>>,
    /// The files that are searched for a document, and when they were listed.
    listing: RefCell<Option<(PathBuf, Instant, Vec<PathBuf>)>>,
}

#[derive(Clone, Copy)]
pub struct Workspace<'a> {
    pub view: View<'a>,
    pub documents: &'a Documents,
    pub cache: &'a Cache,
}

impl File {
    pub fn parse(uri: String, text: Text, language: &Language) -> Self {
        let (tree, errors) = language.parser.recover_owned(text.as_str().to_owned());
        Self {
            uri,
            error_count: errors.len(),
            tree,
            text,
        }
    }

    pub fn location(&self, span: std::ops::Range<usize>) -> Value {
        json!({"uri": self.uri, "range": self.text.range(span)})
    }

    /// The last part of its URI, for messages.
    pub fn name(&self) -> String {
        let path = uri::path_part(&self.uri);
        (path.file_name().unwrap_or_default().to_string_lossy()).into_owned()
    }
}

impl Share {
    fn new<'n>(file: Rc<File>, names: impl Iterator<Item = Name<'n>> + Clone) -> Self {
        let spans = names
            .clone()
            .map(|it| (it.node().span(), it.is_definition()));
        let mut spans = Vec::from_iter(spans);
        spans.sort_by_key(|(span, _)| span.start);
        Self {
            file,
            is_owner: names
                .into_iter()
                .any(|it| it.is_definition() && !it.is_global()),
            spans,
        }
    }

    pub fn has_definition(&self) -> bool {
        self.spans.iter().any(|&(_, is_definition)| is_definition)
    }
}

/// The top-level names of a file that are spelled `text`, in the namespace of `like`.
pub fn top_level<'n>(
    names: &'n Names<'n>,
    like: Name<'_>,
    text: &'n str,
) -> impl Iterator<Item = Name<'n>> + Clone + use<'n> {
    let (namespace, ignores_case) = (like.name_kind().namespace, like.name_kind().ignores_case);
    names.iter().filter(move |name| {
        name.is_top_level()
            && name.name_kind().namespace == namespace
            && is_same_name(name.node().text().as_bytes(), text.as_bytes(), ignores_case)
    })
}

impl Workspace<'_> {
    /// The other open documents, and the files with an extension of the language.
    /// The second result tells whether these are all.
    fn paths(&self) -> (Vec<PathBuf>, bool) {
        let own = &self.view.document.file;
        let mut roots =
            VecDeque::from_iter(self.documents.folders.iter().map(|it| (it.clone(), true)));
        if roots.is_empty() {
            roots.extend(own.parent().map(|folder| (folder.to_owned(), false)));
        }
        let is_wanted = |path: &Path| {
            let mut known = self.view.language.extensions.iter();
            (path.extension())
                .is_some_and(|it| Some(it) == own.extension() || known.any(|known| it == *known))
        };
        let mut listing = folders::list(roots, MAX_ENTRIES, &is_wanted);
        let is_main = |document: &&Document| document.path == document.file;
        let open = self.documents.iter().filter(is_main);
        listing
            .files
            .extend(open.map(|document| document.path.clone()));
        listing.files.remove(own);
        (listing.files.into_iter().collect(), listing.is_complete)
    }

    /// A file is parsed only if its text passes.
    fn read(&self, path: &Path, is_wanted: impl Fn(&str) -> bool) -> Option<File> {
        let content = match self.documents.at(path) {
            Some(open) => open.text.as_str().to_owned(),
            // An editor counts no column for a byte-order mark.
            None => {
                let bytes = Disk.read_included(path).ok()?;
                (String::from_utf8_lossy(&bytes).trim_start_matches('\u{FEFF}')).to_owned()
            }
        };
        let text = is_wanted(&content).then(|| Text::new(content, self.documents.encoding))?;
        Some(File::parse(
            self.documents.uri_of(path),
            text,
            self.view.language,
        ))
    }

    /// The other files with a top-level name that is spelled `text`, in the namespace of `like`.
    /// The second result tells whether all files were searched.
    pub fn shares(&self, like: Name<'_>, text: &str) -> (Vec<Share>, bool) {
        let lower = text.to_lowercase();
        let mentions = |content: &str| match like.name_kind().ignores_case {
            true => content.to_lowercase().contains(&lower),
            false => content.contains(text),
        };
        let share = |path: &PathBuf| {
            let file = Rc::new(self.read(path, mentions)?);
            let names = file.tree.names();
            let share = Share::new(file.clone(), top_level(&names, like, text));
            (!share.spans.is_empty()).then_some(share)
        };
        let (paths, is_complete) = self.paths();
        (paths.iter().filter_map(share).collect(), is_complete)
    }

    /// The part of the document that is asked about.
    pub fn own_share(&self, name: Name<'_>) -> Share {
        let View {
            document, parse, ..
        } = self.view;
        let file = File {
            uri: document.uri.clone(),
            text: document.text.clone(),
            tree: parse.tree.clone(),
            error_count: parse.errors.len(),
        };
        Share::new(Rc::new(file), name.definitions().chain(name.references()))
    }

    /// Each file's part in what `name` stands for, with that of its own file first.
    pub fn everywhere(&self, name: Name<'_>) -> Vec<Share> {
        let mut shares = vec![self.own_share(name)];
        if name.is_top_level() {
            let (mut others, _) = self.shares(name, name.node().text());
            others.retain(|other| !(other.is_owner && shares[0].is_owner));
            shares.append(&mut others);
        }
        shares
    }

    /// The parts that hold its definitions.
    pub fn defining(&self, name: Name<'_>) -> Vec<Share> {
        let own = self.own_share(name);
        let mut shares = match own.is_owner || name.is_predefined() {
            true => vec![own],
            false => self.everywhere(name),
        };
        shares.retain(Share::has_definition);
        shares
    }

    /// The top-level definitions of the other files, as far as they have been read.
    pub fn exports(&self) -> Vec<Export> {
        let (own, mut listing) = (&self.view.document.file, self.cache.listing.borrow_mut());
        listing.take_if(|(of, time, _)| of != own || time.elapsed() > LISTING_LIFE);
        let (_, _, paths) =
            listing.get_or_insert_with(|| (own.clone(), Instant::now(), self.paths().0));
        let (start, mut known) = (Instant::now(), self.cache.exports.borrow_mut());
        let mut found = Vec::new();
        for path in paths.iter() {
            let edition = match self.documents.at(path) {
                Some(open) => Edition::Open(open.revision),
                None => Edition::Saved(Stamp::of(path)),
            };
            if known.get(path).is_none_or(|it| it.0 != edition)
                && start.elapsed() < COMPLETION_PATIENCE
            {
                let exports = self.read(path, |_| true).map(|file| exports_of(&file));
                known.insert(path.clone(), (edition, exports.unwrap_or_default()));
            }
            found.extend(known.get(path).into_iter().flat_map(|it| it.1.clone()));
        }
        found
    }
}

fn exports_of(file: &File) -> Vec<Export> {
    let names = file.tree.names();
    let is_export = |name: &Name<'_>| name.is_top_level() && name.definition() == Some(*name);
    let export = |name: Name<'_>| Export {
        name: name.node().text().to_owned(),
        kind: name.kind().to_owned(),
        namespace: name.name_kind().namespace,
    };
    names.iter().filter(is_export).map(export).collect()
}
