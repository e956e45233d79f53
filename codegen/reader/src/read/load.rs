//! Reads a file and those that it includes into one document.

use std::io;
use std::path::{Path, PathBuf};

use super::decode::decode;
use super::detect::{self, Choice, Parsed, translated};
use super::document::{Definition, Directive, DirectiveKind, Document, Order, Statement, Text};
use super::files::Files;
use super::limits::{
    MAX_ALTERNATIVES, MAX_BYTES, MAX_FILES, MAX_FLAGS, MAX_INCLUDE_DEPTH, MAX_SYMBOLS,
};
use super::notations::{File, Lowering, Wrapper, front_end};
use super::report::{Report, at, doubt, too_many_alternatives};
use super::syntax::SyntaxTree;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Notation;
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::source::{FileId, SourceFile, Sources, Span};

#[derive(Default)]
pub(super) struct Loaded {
    pub sources: Sources,
    pub paths: Vec<PathBuf>,
    pub trees: Vec<SyntaxTree>,
    pub notation: Option<Choice>,
    pub document: Document,
    pub report: Report,
    /// That of each file in which it is clear.
    pub notations: HashMap<FileId, Notation>,
}

impl Loaded {
    /// Whether the file is in another tool's notation.
    pub fn is_translated(&self, file: FileId) -> bool {
        (self.notations.get(&file)).is_some_and(|&notation| !front_end(notation).is_own())
    }
}

/// A file in another tool's notation. What it means depends on the other files.
struct Postponed {
    notation: Notation,
    /// Its index in `Loaded::trees`.
    tree: usize,
    /// How many statements come before it.
    position: usize,
    imports: Vec<(Span, FileId)>,
}

/// `notation` is that of the first file, and of included files that are unclear.
pub(super) fn load(files: &dyn Files, path: &Path, notation: Option<Notation>) -> Loaded {
    // How a file is read depends on the flags of all files, so one that is found late means a second pass.
    let mut flags = Vec::new();
    match load_with(files, path, notation, &mut flags) {
        (loaded, false) => loaded,
        _ => load_with(files, path, notation, &mut flags).0,
    }
}

/// Adds to `flags`, and tells whether any came after a file had been parsed.
fn load_with(
    files: &dyn Files,
    path: &Path,
    notation: Option<Notation>,
    flags: &mut Vec<String>,
) -> (Loaded, bool) {
    let mut loader = Loader {
        files,
        flags,
        has_late_flags: false,
        loaded: Loaded::default(),
        fallback: notation,
        open: Vec::new(),
        finished: HashMap::new(),
        statements: Vec::new(),
        postponed: Vec::new(),
        bytes: 0,
        alternatives: 0,
        symbols: 0,
    };
    loader.loaded.paths.push(path.to_owned());
    match files.read(path) {
        Ok(bytes) => loader.load(path, &bytes, notation),
        Err(error) => {
            loader.loaded.sources.push(SourceFile {
                path: path.to_owned(),
                text: String::new(),
            });
            loader.lose_text(unreadable(path, &error));
        }
    }
    loader.translate();
    for statement in std::mem::take(&mut loader.statements) {
        match statement {
            Statement::Rule(rule) => loader.add_rule(rule),
            Statement::Directive(directive) => loader.add_directive(directive),
        }
    }
    (loader.loaded, loader.has_late_flags)
}

struct Loader<'a> {
    files: &'a dyn Files,
    flags: &'a mut Vec<String>,
    has_late_flags: bool,
    loaded: Loaded,
    fallback: Option<Notation>,
    /// The files being read, outermost first, by their identities.
    open: Vec<(PathBuf, FileId)>,
    finished: HashMap<PathBuf, FileId>,
    statements: Vec<Statement>,
    postponed: Vec<Postponed>,
    bytes: usize,
    alternatives: usize,
    symbols: usize,
}

impl Loader<'_> {
    fn note_flag(&mut self, name: &str) {
        // One beyond the limit is enough for the error.
        if self.flags.len() <= MAX_FLAGS && !self.flags.iter().any(|flag| flag == name) {
            self.flags.push(name.to_owned());
            self.has_late_flags |= !self.loaded.trees.is_empty();
        }
    }

    fn lose_text(&mut self, error: Diagnostic) {
        self.loaded.report.lose_text(error);
    }

    fn load(&mut self, path: &Path, bytes: &[u8], notation: Option<Notation>) {
        self.bytes += bytes.len();
        let (file, error) = add_source(&mut self.loaded.sources, path, bytes, self.bytes);
        for name in detect::flags::declared(&self.loaded.sources[file].text.clone()) {
            self.note_flag(name);
        }
        if let Some(error) = error {
            self.lose_text(error);
        } else {
            self.open.push((self.files.identity(path), file));
            for statement in self.statements(file, notation) {
                match statement {
                    Statement::Directive(Directive {
                        kind: DirectiveKind::Include(path, notation),
                        ..
                    }) => self.include(&path, notation),
                    _ => self.statements.push(statement),
                }
            }
            self.finished.extend(self.open.pop());
        }
    }

    /// A file in another tool's notation has none yet.
    fn statements(&mut self, file: FileId, given: Option<Notation>) -> Vec<Statement> {
        let source = &self.loaded.sources[file];
        let translated = match translated::parse(file, source, given) {
            Some(parsed) if !translated::is_doubtful(&parsed) => return self.postpone(parsed),
            doubtful => doubtful,
        };
        let mut report = Report::default();
        let parsed = detect::parse(file, source, given, self.fallback, self.flags, &mut report);
        let mut statements = Vec::new();
        if let Ok(choice) = &parsed.choice
            && let Lowering::Alone(lower) = front_end(choice.notation).lowering
        {
            statements = lower(&parsed.tree, &parsed.style, &mut report);
        }
        let refusal = detect::refusal(source, &parsed, &statements, &report);
        let is_outweighed = translated
            .as_ref()
            .is_some_and(|other| translated::outweighs(other, &parsed));
        let choice = refusal.map_or(parsed.choice, Err);
        // Whatever its extension, a file that is sound in one of Llano's notations is in that.
        let is_broken = |statement: &Statement| matches!(statement, Statement::Rule(rule) if rule.mistake.is_some());
        if let Some(translated) = translated {
            let is_unsound = is_outweighed
                || choice.is_err()
                || report.error_count() > 0
                || statements.iter().any(is_broken);
            let mark = translated::mark(&translated).map(|mark| mark.span());
            let relative = (translated.choice.as_ref())
                .is_ok_and(|named| named.notation == Notation::Yacc)
                .then(|| detect::relative_of_yacc(source, file));
            if let Some((place, message, advice)) = relative.flatten() {
                if is_unsound || mark.is_some() {
                    self.loaded.trees.push(translated.tree);
                    self.lose_text(at(place, Code::Unsupported, message).help(advice));
                    return Vec::new();
                }
                // A release has read this file without an error, so that reading stays.
                report.add(doubt(place, message, advice));
            } else if is_unsound {
                return self.postpone(translated);
            } else if let (Some(mark), Ok(named)) = (mark, translated.choice) {
                let name = named.notation.name();
                report.add(doubt(
                    mark,
                    format!("this file has mistakes as {}, and is read as EBNF", front_end(named.notation).title),
                    format!("see the mistakes with `--notation {name}`, or add the line `%notation ebnf`"),
                ));
            }
        }
        self.loaded.trees.push(parsed.tree);
        match choice {
            Ok(choice) => {
                let is_rule = |statement: &Statement| matches!(statement, Statement::Rule(_));
                self.note_notation(file, choice, statements.iter().any(is_rule));
                self.loaded.report.append(report);
                statements
            }
            Err(error) => {
                self.lose_text(*error);
                Vec::new()
            }
        }
    }

    fn note_notation(&mut self, file: FileId, choice: Choice, has_rules: bool) {
        self.loaded.notations.insert(file, choice.notation);
        if has_rules {
            self.loaded.document.notation.get_or_insert(choice.notation);
            self.loaded.notation.get_or_insert(choice);
        }
    }

    /// Keeps a file for [`Self::translate`], and loads those that it imports.
    fn postpone(&mut self, Parsed { choice, tree, .. }: Parsed) -> Vec<Statement> {
        let Ok(choice) = choice else {
            return Vec::new();
        };
        let is_imported = self
            .open
            .iter()
            .rev()
            .nth(1)
            .is_some_and(|outer| self.loaded.is_translated(outer.1));
        let translator = front_end(choice.notation).translator();
        let names = translator.map_or(Vec::new(), |translator| {
            (translator.imports)(&tree, is_imported)
        });
        self.note_notation(tree.file(), choice, true);
        let index = self.postponed.len();
        self.postponed.push(Postponed {
            notation: choice.notation,
            tree: self.loaded.trees.len(),
            position: self.statements.len(),
            imports: Vec::new(),
        });
        self.loaded.trees.push(tree);
        for name in names {
            // Imports may form a cycle.
            let identity = self.files.identity(&self.path_of(&name));
            if !self.open.iter().any(|open| open.0 == identity) {
                self.include(&name, Some(choice.notation));
            }
            let file = self.finished.get(&identity);
            self.postponed[index]
                .imports
                .push_each(file.map(|&file| (name.span, file)));
        }
        Vec::new()
    }

    /// Puts the statements for each other tool's notation in the place of its first file.
    fn translate(&mut self) {
        let mut postponed = std::mem::take(&mut self.postponed);
        let mut added = 0;
        while let Some(&Postponed {
            notation, position, ..
        }) = postponed.first()
        {
            let alike = postponed
                .extract_if(.., |file| file.notation == notation)
                .collect_vec();
            let files = alike
                .iter()
                .map(|file| File {
                    tree: &self.loaded.trees[file.tree],
                    imports: &file.imports,
                })
                .collect_vec();
            if let Some(translator) = front_end(notation).translator() {
                let statements = (translator.translate)(
                    &files,
                    &mut Wrapper(&mut self.statements),
                    &mut self.loaded.report,
                );
                let position = position + added;
                added += statements.len();
                self.statements.splice(position..position, statements);
            } else {
                let start = Span::at(files[0].tree.file(), 0);
                let what = format!("the {} notation", front_end(notation).title);
                self.lose_text(Diagnostic::missing_feature(start, &what, notation.name()));
            }
        }
    }

    fn next_order(&self) -> Order {
        let document = &self.loaded.document;
        Order(document.rules.len() + document.directives.len())
    }

    fn add_rule(&mut self, mut rule: Definition) {
        if self.alternatives > MAX_ALTERNATIVES || self.symbols > MAX_SYMBOLS {
            return;
        }
        let place = rule.head.name.span;
        self.alternatives += rule.branches.len().max(1);
        if self.alternatives > MAX_ALTERNATIVES {
            return self.lose_text(too_many_alternatives(place));
        }
        self.symbols += rule.terms().count();
        if self.symbols > MAX_SYMBOLS {
            let message = format!("the rules have more than {MAX_SYMBOLS} symbols");
            return self.lose_text(at(place, Code::TooLarge, message));
        }
        for flag in rule.head.flags.iter().flatten() {
            self.note_flag(&flag.text);
        }
        rule.order = self.next_order();
        self.loaded.document.rules.push(rule);
    }

    fn add_directive(&mut self, mut directive: Directive) {
        directive.order = self.next_order();
        self.loaded.document.directives.push(directive);
    }

    fn path_of(&self, written: &Text) -> PathBuf {
        let folder = self.loaded.sources[written.span.file].path.parent();
        folder.unwrap_or(Path::new("")).join(&written.text)
    }

    fn include(&mut self, written: &Text, notation: Option<Notation>) {
        let path = self.path_of(written);
        let Loaded { sources, paths, .. } = &mut self.loaded;
        let identity = self.files.identity(&path);
        if let Some(first) = self.open.iter().position(|open| open.0 == identity) {
            let chain = self.open[first..].iter().map(|open| &sources[open.1].path);
            let chain = chain.chain([&path]).map(|path| path.display().to_string());
            let chain = chain.collect_vec();
            let message = format!("`{}` includes itself", chain[0]);
            return self.loaded.report.add(
                at(written.span, Code::IncludeCycle, message)
                    .note(chain.join(" includes "))
                    .help("take this line out: all files share their names"),
            );
        }
        if self.finished.contains_key(&identity) || self.bytes > MAX_BYTES {
            return;
        }
        if self.open.len() > MAX_INCLUDE_DEPTH || paths.len() >= MAX_FILES {
            let message =
                format!("a grammar may have {MAX_FILES} files, included {MAX_INCLUDE_DEPTH} deep");
            return self.lose_text(at(written.span, Code::TooLarge, message));
        }
        if !paths.contains(&path) {
            paths.push(path.clone());
        }
        match self.files.read_included(&path) {
            Ok(bytes) => self.load(&path, &bytes, notation),
            Err(error) => self.lose_text(
                unreadable(&path, &error)
                    .label(written.span, "")
                    .note("the path is relative to the file that includes it"),
            ),
        }
    }
}

/// Also gives the reason why the text is of no use. `total` is the size of all files so far.
fn add_source(
    sources: &mut Sources,
    path: &Path,
    bytes: &[u8],
    total: usize,
) -> (FileId, Option<Diagnostic>) {
    let decoded = decode(if total > MAX_BYTES { &[] } else { bytes });
    let length = decoded.text.len() as u32;
    let file = sources.push(SourceFile {
        path: path.to_owned(),
        text: decoded.text,
    });
    let end = Span::at(file, length);
    if total > MAX_BYTES {
        let message = format!("the grammar is larger than {} MiB", MAX_BYTES >> 20);
        let error = at(end, Code::TooLarge, message);
        return (
            file,
            Some(error.help("check that this is a grammar, and not its input")),
        );
    }
    let error = decoded.fault.map(|fault| at(end, Code::Encoding, fault));
    (
        file,
        error.map(|error| error.help("save the grammar as UTF-8")),
    )
}

/// Reads one file alone.
#[cfg(feature = "print")]
pub(super) fn load_text(
    files: &dyn Files,
    path: &Path,
    sources: &mut Sources,
) -> super::report::Fallible<FileId> {
    let bytes = files.read(path).map_err(|error| unreadable(path, &error))?;
    let (file, error) = add_source(sources, path, &bytes, bytes.len());
    error.map_or(Ok(file), |error| Err(error.into()))
}

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::new(
        Code::UnreadableFile,
        format!("cannot read `{}`: {error}", path.display()),
    )
}
