//! A grammar's messages as diagnostics, and their fixes as code actions.

use serde_json::Value;

use super::project::{File, Project, workspace_edit};
use crate::codegen::diagnostic::{Change, Confidence, Diagnostic, Fix};
use crate::codegen::source::{FileId, Span};
use crate::commands::check::fix::appendix;
use crate::commands::lsp::client::Findings;
use crate::commands::lsp::documents::Documents;
use crate::commands::lsp::protocol::{self, Reply, Severity};

fn place(diagnostic: &Diagnostic) -> Span {
    let first = diagnostic.labels.first();
    first.map_or(Span::at(FileId(0), 0), |(span, _)| *span)
}

fn convert(project: &Project, diagnostic: &Diagnostic, documents: &Documents) -> Value {
    let mut message = diagnostic.message.clone();
    let label = diagnostic.labels.iter().take(1).map(|(_, text)| text);
    for text in label
        .chain(&diagnostic.notes)
        .filter(|text| !text.is_empty())
    {
        message += &format!("\n{text}");
    }
    for help in &diagnostic.helps {
        message += &format!("\nhelp: {help}");
    }
    let severity = match diagnostic.is_error() {
        true => Severity::Error,
        false => Severity::Warning,
    };
    let span = place(diagnostic);
    let related = diagnostic.labels.iter().skip(1);
    protocol::diagnostic(
        project.file_by_id(span.file).text.range(span.range()),
        severity,
        diagnostic.code.as_str(),
        &message,
        related.map(|(span, text)| (project.location(*span, documents), text.as_str())),
    )
}

pub fn add(project: &Project, documents: &Documents, findings: &mut Findings) {
    for diagnostic in project.diagnostics() {
        let file = project.file_by_id(place(diagnostic).file);
        let known = findings.entry(documents.uri_of(file.path)).or_default();
        let converted = convert(project, diagnostic, documents);
        // Two grammars may include one file.
        if file.id == FileId(0) || !known.contains(&converted) {
            known.push(converted);
        }
    }
}

pub fn fixes(file: File<'_>, params: &Value, documents: &Documents) -> Reply {
    let (project, asked) = (
        file.project,
        protocol::offsets(file.text, &params["range"])?,
    );
    let mut actions = Vec::new();
    for diagnostic in project.diagnostics() {
        let span = place(diagnostic);
        if span.file == file.id && protocol::meet(&span.range(), &asked) {
            let converted = convert(project, diagnostic, documents);
            actions.extend(diagnostic.fixes.iter().map(|fix| {
                let changes = changes(project, fix).into_iter();
                let edit =
                    workspace_edit(changes.map(|(span, new)| (project, span, new)), documents);
                let is_preferred = fix.confidence == Confidence::Likely;
                protocol::quick_fix(&fix.title, &converted, edit, is_preferred)
            }));
        }
    }
    Ok(actions.into())
}

fn changes(project: &Project, fix: &Fix) -> Vec<(Span, String)> {
    let directive = match &fix.change {
        Change::Replace(changes) => return changes.clone(),
        Change::Declare(directive) => directive,
    };
    let main = project.file_by_id(FileId(0));
    let text = main.text.as_str();
    let lines = appendix(main.path, text, directive);
    vec![(Span::at(main.id, text.len() as u32), lines)]
}
