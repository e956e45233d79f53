//! Errors and warnings in the one shape that the page shows, with their places and fixes.

use serde_json::{Value, json};

use super::folder::{File, Folder, units};
use super::project::{Project, is_readable};
use crate::codegen::diagnostic::{Change, Code, Colour, Diagnostic, Fix};
use crate::codegen::read::quote_literal;
use crate::codegen::source::{Sources, Span};
use crate::commands::check::fix::appendix;
use crate::commands::lsp::text::Text;
use crate::commands::report::{both_trees, html};
use crate::commands::{check, fmt};
use crate::input::InputError;
use crate::load::GrammarOptions;

/// The notations that only a file's extension selects.
const FOREIGN: [(&str, &str); 5] = [
    ("ANTLR", "g4"),
    ("ABNF", "abnf"),
    ("yacc", "y"),
    ("pest", "pest"),
    ("lalrpop", "lalrpop"),
];

/// `file` is a number, or `"input"`.
fn place(file: impl Into<Value>, [from, to]: [usize; 2], text: &str) -> Value {
    json!({"file": file.into(), "from": from, "to": to, "text": text})
}

/// A span in a converted grammar is in no editor.
fn place_in(folder: &Folder, sources: &Sources, span: Span, text: &str) -> Option<Value> {
    let number = folder.position(&sources[span.file].path)?;
    let file = &folder.0[number];
    Some(place(
        number,
        units(&file.text, file.in_text(span.range())),
        text,
    ))
}

/// With every message about the grammar.
pub fn verdict(project: &Project) -> Value {
    let mut found = Vec::new();
    if let Some(import) = &project.import {
        let of_import = |it| of_grammar(it, &import.sources, project);
        found.extend(import.diagnostics.iter().map(of_import));
        if import.text.is_none() {
            return json!({"verdict": "cannot be converted", "hasParser": false, "facts": "", "messages": found, "isForeign": true});
        }
    }
    let compilation = project.compilation();
    let own = |it| of_grammar(it, &compilation.sources, project);
    found.extend(compilation.diagnostics.iter().map(own));
    json!({
        "verdict": check::verdict(compilation),
        "hasParser": compilation.checked().is_some(),
        "facts": html::definitions(&check::facts(&GrammarOptions::default(), compilation)),
        "messages": found,
        "isForeign": project.import.is_some() || project.reading.notation.is_some_and(|it| !fmt::NOTATIONS.contains(&it.notation)),
    })
}

fn of_grammar(diagnostic: &Diagnostic, sources: &Sources, project: &Project) -> Value {
    let label = |(span, text): &(Span, String)| place_in(&project.written, sources, *span, text);
    let own_fixes = diagnostic
        .fixes
        .iter()
        .filter_map(|it| fix(it, sources, project));
    let mut fixes: Vec<_> = own_fixes.collect();
    if diagnostic.code == Code::Unsupported && project.reading.notation.is_none() {
        fixes.extend(other_notations(&project.written));
    }
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "code": diagnostic.code.as_str(),
        "message": diagnostic.message,
        "rendered": diagnostic.render(sources, Colour::Plain),
        "places": Value::from_iter(diagnostic.labels.iter().filter_map(label)),
        "fixes": fixes,
        "pictures": both_trees(diagnostic),
    })
}

fn fix(fix: &Fix, sources: &Sources, project: &Project) -> Option<Value> {
    let (folder, main) = (&project.written, project.written.main());
    let edits: Vec<_> = match &fix.change {
        Change::Replace(changes) => (changes.iter())
            .map(|(span, text)| place_in(folder, sources, *span, text))
            .collect::<Option<_>>()?,
        Change::Declare(_) if project.runnable.main().name != main.name => return None,
        Change::Declare(directive) if project.reading.is_translated => {
            let text = format!("%include {}\n{directive}\n", quote_literal(&main.name));
            let mut wrapped = folder.clone();
            wrapped
                .0
                .insert(0, File::new(folder.free_name("wrapper"), text));
            return Some(json!({"title": fix.title, "files": wrapped.json()}));
        }
        Change::Declare(directive) => {
            let text = main.text.as_str();
            let end = units(&main.text, text.len()..text.len());
            vec![place(0, end, &appendix(main.path(), text, directive))]
        }
    };
    Some(json!({"title": fix.title, "edits": edits}))
}

/// A fix for each other extension with which the main file can be read.
fn other_notations(folder: &Folder) -> impl Iterator<Item = Value> {
    FOREIGN.into_iter().filter_map(|(title, extension)| {
        let (mut renamed, path) = (
            folder.clone(),
            folder.main().path().with_extension(extension),
        );
        renamed.0[0].name = path.to_string_lossy().into_owned();
        (folder.position(&path).is_none() && is_readable(&renamed))
            .then(|| json!({"title": format!("read it as {title}"), "files": renamed.json()}))
    })
}

pub fn of_input(error: &InputError, text: &Text) -> Value {
    let at = |span, note: &str| place("input", units(text, span), note);
    let places = [(error.span(), "")].into_iter().chain(error.notes());
    let repair = error.repair().map(
        |repair| json!({"title": repair.to_string(), "edits": [at(repair.span(), repair.text())]}),
    );
    json!({
        "severity": "error",
        "code": error.kind().code(),
        "message": error.message(),
        "rendered": error.render("input"),
        "places": Value::from_iter(places.map(|(span, note)| at(span, note))),
        "fixes": Value::from_iter(repair),
        "pictures": "",
    })
}
