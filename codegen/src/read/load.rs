//! Reads a file and those that it includes into one document.

use std::collections::HashSet;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::decode::decode;
use super::limits::{MAX_ALTERNATIVES, MAX_BYTES, MAX_FILES, MAX_INCLUDE_DEPTH, MAX_SYMBOLS};
use super::report::{Report, at};
use super::scan::{
    Backslash, Gap, Habits, Lexeme, Outline, RawDirective, RawRule, Statement, scan,
};
use super::syntax::{Definition, Directive, DirectiveKind, Document, Order, Text};
use super::{Options, directive, ebnf, notation, suspect, textbook};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Notation;
use crate::source::{FileId, SourceFile, Sources, Span};

pub(super) struct Loader {
    pub sources: Sources,
    pub paths: Vec<PathBuf>,
    pub document: Document,
    pub report: Report,
    fallback: Option<Notation>,
    /// The files being read, outermost first, by their canonical paths.
    open: Vec<(PathBuf, FileId)>,
    finished: HashSet<PathBuf>,
    bytes: usize,
    alternatives: usize,
    symbols: usize,
}

impl Loader {
    pub fn new(options: &Options) -> Self {
        Self {
            sources: Sources::default(),
            paths: Vec::new(),
            document: Document::default(),
            report: Report::default(),
            fallback: options.notation,
            open: Vec::new(),
            finished: HashSet::new(),
            bytes: 0,
            alternatives: 0,
            symbols: 0,
        }
    }

    pub fn load_root(&mut self, path: &Path) {
        match read_bounded(path) {
            Ok(bytes) => self.load_root_bytes(path, &bytes),
            Err(error) => {
                self.paths.push(path.to_owned());
                self.sources.push(SourceFile {
                    path: path.to_owned(),
                    text: String::new(),
                });
                self.report.lose_text(unreadable(path, &error));
            }
        }
    }

    pub fn load_root_bytes(&mut self, path: &Path, bytes: &[u8]) {
        self.paths.push(path.to_owned());
        self.load(path, bytes, self.fallback);
    }

    fn load(&mut self, path: &Path, bytes: &[u8], notation: Option<Notation>) {
        self.bytes += bytes.len();
        let too_large = self.bytes > MAX_BYTES;
        let decoded = decode(if too_large { &[] } else { bytes });
        let file = self.sources.push(SourceFile {
            path: path.to_owned(),
            text: decoded.text,
        });
        let end = self.sources[file].text.len() as u32;
        let end = Span {
            file,
            start: end,
            end,
        };
        if too_large {
            let message = format!("the grammar is larger than {} MiB", MAX_BYTES >> 20);
            self.report.lose_text(
                at(end, Code::TooLarge, message)
                    .help("check that this is a grammar, and not its input"),
            );
        } else if let Some(fault) = decoded.fault {
            self.report
                .lose_text(at(end, Code::Encoding, fault).help("save the grammar as UTF-8"));
        } else {
            self.open.push((identity(path), file));
            self.read_statements(file, notation);
            self.finished.extend(self.open.pop().map(|open| open.0));
        }
    }

    /// Scans as plain EBNF first, and again if that shows the file to have other habits.
    fn outline(&mut self, file: FileId, given: Option<Notation>) -> Option<(Outline, Notation)> {
        let text = &self.sources[file].text;
        let mut habits = Habits {
            notation: Notation::Ebnf,
            backslash: Backslash::Escapes,
            names_among_classes: None,
        };
        let mut outline = scan(file, text, &habits);
        if outline.shuns_escapes || outline.has_classes {
            if outline.shuns_escapes {
                habits.backslash = Backslash::Itself;
            }
            habits.names_among_classes = outline.has_classes.then(|| outline.mentioned_names());
            outline = scan(file, text, &habits);
        }
        let chosen = declared_notation(&outline, &mut self.report).or(given);
        habits.notation = match chosen.map_or_else(|| notation::detect(&outline), Ok) {
            Ok(notation) => notation,
            Err(unclear) => self.fallback.or_else(|| {
                self.report.lose_text(*unclear);
                None
            })?,
        };
        if habits.notation == Notation::Textbook {
            outline = scan(file, text, &habits);
        }
        Some((outline, habits.notation))
    }

    fn read_statements(&mut self, file: FileId, given: Option<Notation>) {
        let Some((mut outline, notation)) = self.outline(file, given) else {
            return;
        };
        for diagnostic in outline.diagnostics.drain(..) {
            match diagnostic.is_error() {
                true if outline.cut_short => self.report.lose_text(diagnostic),
                true => self.report.fail(diagnostic),
                false => self.report.add(diagnostic),
            }
        }
        outline
            .excused
            .iter()
            .for_each(|name| self.report.excuse(name));
        if notation == Notation::Ebnf {
            suspect::blame_open_quotes(&mut outline);
        }
        suspect::warn(
            &outline,
            notation,
            &self.sources[file].text,
            &mut self.report,
        );
        if outline.definer.is_some() {
            self.document.notation.get_or_insert(notation);
        }
        let bare_names = outline
            .rules()
            .filter(|rule| !rule.head.bracketed)
            .map(|rule| &*rule.head.name.text)
            .collect();
        for statement in &outline.statements {
            match statement {
                Statement::Rule(rule) => self.add_rule(rule, notation, &bare_names),
                Statement::Directive(directive) => self.add_directive(directive),
            }
        }
    }

    fn next_order(&self) -> Order {
        Order(self.document.rules.len() + self.document.directives.len())
    }

    fn add_rule(&mut self, rule: &RawRule, notation: Notation, bare_names: &HashSet<&str>) {
        if self.alternatives > MAX_ALTERNATIVES || self.symbols > MAX_SYMBOLS {
            return;
        }
        let branches = match notation {
            Notation::Ebnf => ebnf::branches(rule),
            Notation::Textbook => textbook::branches(rule, bare_names, &mut self.report),
        };
        let branches = branches.unwrap_or_else(|error| {
            let names_are_sound = notation == Notation::Ebnf && error.code == Code::Syntax;
            self.report.fail(*error);
            // The mistake may be a mistyped definer, which hides the rule that it begins.
            for (index, lexeme) in rule.body.iter().enumerate() {
                if lexeme.gap == Gap::Line || index > 0 && rule.body[index - 1].is_terminator() {
                    lexeme
                        .name()
                        .into_iter()
                        .for_each(|name| self.report.excuse(name));
                }
            }
            names_are_sound
                .then(|| ebnf::salvage(rule))
                .flatten()
                .into_iter()
                .collect()
        });
        self.alternatives += branches.len().max(1);
        if self.alternatives > MAX_ALTERNATIVES {
            return self
                .report
                .lose_text(too_many_alternatives(rule.head.name.span));
        }
        self.symbols += branches
            .iter()
            .flat_map(|branch| branch.term.walk())
            .count();
        if self.symbols > MAX_SYMBOLS {
            let message = format!("the rules have more than {MAX_SYMBOLS} symbols");
            return self
                .report
                .lose_text(at(rule.head.name.span, Code::TooLarge, message));
        }
        self.document.rules.push(Definition {
            head: rule.head.clone(),
            branches,
            order: self.next_order(),
        });
    }

    fn add_directive(&mut self, raw: &RawDirective) {
        let span = raw
            .arguments
            .last()
            .map_or(raw.name.span, |last| raw.name.span.to(last.span));
        match directive::parse(raw) {
            Ok(DirectiveKind::Include(path, notation)) => self.include(&path, notation),
            Ok(kind) => {
                let directive = Directive {
                    kind,
                    span,
                    docs: raw.docs.clone(),
                    order: self.next_order(),
                };
                self.document.directives.push(directive);
            }
            Err(error) if raw.name.text == "include" => self.report.lose_text(*error),
            Err(error) => {
                self.report.fail(*error);
                raw.arguments
                    .iter()
                    .filter_map(Lexeme::name)
                    .for_each(|name| self.report.excuse(name));
            }
        }
    }

    fn include(&mut self, written: &Text, notation: Option<Notation>) {
        let includer = &self.sources[written.span.file].path;
        let path = includer
            .parent()
            .unwrap_or(Path::new(""))
            .join(&written.text);
        let identity = identity(&path);
        if let Some(first) = self.open.iter().position(|open| open.0 == identity) {
            let chain = self.open[first..]
                .iter()
                .map(|open| &self.sources[open.1].path)
                .chain([&path]);
            let chain: Vec<_> = chain.map(|path| path.display().to_string()).collect();
            let error = at(
                written.span,
                Code::IncludeCycle,
                format!("`{}` includes itself", chain[0]),
            );
            return self.report.add(
                error
                    .note(chain.join(" includes "))
                    .help("take this line out: all files share their names"),
            );
        }
        if self.finished.contains(&identity) || self.bytes > MAX_BYTES {
            return;
        }
        if self.open.len() > MAX_INCLUDE_DEPTH || self.paths.len() >= MAX_FILES {
            let message =
                format!("a grammar may have {MAX_FILES} files, included {MAX_INCLUDE_DEPTH} deep");
            return self
                .report
                .lose_text(at(written.span, Code::TooLarge, message));
        }
        if !self.paths.contains(&path) {
            self.paths.push(path.clone());
        }
        // Opening a pipe or a device could wait for ever.
        let bytes = match path.metadata() {
            Ok(metadata) if !metadata.is_file() => {
                Err(io::Error::other("it is not a regular file"))
            }
            _ => read_bounded(&path),
        };
        match bytes {
            Ok(bytes) => self.load(&path, &bytes, notation),
            Err(error) => self.report.lose_text(
                unreadable(&path, &error)
                    .label(written.span, "")
                    .note("the path is relative to the file that includes it"),
            ),
        }
    }
}

pub(super) fn too_many_alternatives(span: Span) -> Diagnostic {
    at(
        span,
        Code::TooLarge,
        format!("the grammar has more than {MAX_ALTERNATIVES} alternatives"),
    )
}

fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?
        .take(MAX_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::new(
        Code::UnreadableFile,
        format!("cannot read `{}`: {error}", path.display()),
    )
}

fn declared_notation(outline: &Outline, report: &mut Report) -> Option<Notation> {
    let mut first: Option<(Notation, Span)> = None;
    for raw in outline
        .directives()
        .filter(|raw| raw.name.text == "notation")
    {
        if let Ok(DirectiveKind::Notation(notation)) = directive::parse(raw) {
            let (chosen, place) = *first.get_or_insert((notation, raw.name.span));
            if chosen != notation {
                let error = at(
                    raw.name.span,
                    Code::BadDeclaration,
                    "a file has one notation",
                );
                report.fail(
                    error
                        .label(place, "declared here")
                        .help("move the other rules to a file of their own, and `%include` it"),
                );
            }
        }
    }
    first.map(|first| first.0)
}
