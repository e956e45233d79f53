//! Errors and warnings in the three formats, whether about a grammar, an input or the command.

use clap::ValueEnum;
use clap::builder::styling::AnsiColor;
use llano::{Grammar, Repair};
use llano_compile::image::Stored;
use serde_json::{Value, json};

use crate::codegen::diagnostic::{Colour, Diagnostic, Severity, printable};
use crate::codegen::source::{FileId, Sources, Span, locate};
use crate::input::{Input, InputError};
use crate::problem::{Place, Problem, Status};
use crate::style::{Paint, STRONG, WRONG};
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// With source lines and advice
    Human,
    /// FILE:LINE:COLUMN: error[CODE]: message
    Short,
    /// One object a line
    Json,
}

impl Problem {
    pub fn render(&self, format: Format, paint: Paint) -> String {
        let place = self.place.unwrap_or(Place::START);
        let (severity, title) = match self.status {
            Status::Fine => (Severity::Warning, "warning"),
            Status::Wrong | Status::Failed => (Severity::Error, "error"),
        };
        match format {
            Format::Human => {
                let mut text = format!(
                    "{title}[{}]: {}\n --> {}",
                    self.code,
                    printable(&self.message),
                    printable(&self.file)
                );
                if let Some(Place { line, column }) = self.place {
                    text += &format!(":{line}:{column}");
                }
                if let Some(help) = &self.help {
                    text += &format!("\n  = help: {}", printable(help));
                }
                coloured(&text, paint)
            }
            Format::Short => short(&self.file, place, title, self.code, &self.message),
            Format::Json => Record {
                severity,
                code: self.code,
                message: &self.message,
                region: Region {
                    file: self.file.clone(),
                    start: place,
                    end: place,
                },
                labels: Vec::new(),
                notes: &[],
                helps: self.help.as_slice(),
                expected: Vec::new(),
                repair: None,
            }
            .json(),
        }
    }
}

/// A message about a grammar in each form that a later run may ask for.
pub struct Rendered([String; 4]);

impl Rendered {
    pub fn new(diagnostic: &Diagnostic, sources: &Sources) -> Self {
        let forms = [
            (Format::Human, Colour::Plain),
            (Format::Human, Colour::Ansi),
            (Format::Short, Colour::Plain),
            (Format::Json, Colour::Plain),
        ];
        Self(forms.map(|(format, colour)| of_grammar(diagnostic, sources, format, colour)))
    }

    pub fn text(&self, format: Format, colour: Colour) -> &str {
        let [plain, coloured, short, json] = &self.0;
        match (format, colour) {
            (Format::Human, Colour::Plain) => plain,
            (Format::Human, Colour::Ansi) => coloured,
            (Format::Short, _) => short,
            (Format::Json, _) => json,
        }
    }
}

impl Stored for Rendered {
    fn write(&self, out: &mut Vec<u8>) {
        self.0.write(out);
    }

    fn read(bytes: &mut &[u8]) -> Option<Self> {
        Stored::read(bytes).map(Self)
    }
}

pub fn of_grammar(
    diagnostic: &Diagnostic,
    sources: &Sources,
    format: Format,
    colour: Colour,
) -> String {
    let region = |span: Span| {
        let [start, end] = [span.start, span.end].map(|start| {
            let location = locate(sources, Span { start, ..span });
            Place {
                line: location.line,
                column: location.column,
            }
        });
        Region {
            file: sources[span.file].path.to_string_lossy().into_owned(),
            start,
            end,
        }
    };
    let top = Span {
        file: FileId(0),
        start: 0,
        end: 0,
    };
    match format {
        Format::Human => diagnostic.render(sources, colour),
        Format::Short => diagnostic.short(sources),
        Format::Json => Record {
            severity: diagnostic.severity,
            code: diagnostic.code.as_str(),
            message: &diagnostic.message,
            region: region(diagnostic.labels.first().map_or(top, |label| label.0)),
            labels: diagnostic
                .labels
                .iter()
                .map(|(span, text)| (region(*span), text.as_str()))
                .collect(),
            notes: &diagnostic.notes,
            helps: &diagnostic.helps,
            expected: Vec::new(),
            repair: None,
        }
        .json(),
    }
}

pub fn of_input(
    input: &Input,
    errors: &[InputError],
    grammar: &Grammar,
    format: Format,
    paint: Paint,
) -> Vec<String> {
    match format {
        Format::Human => errors
            .iter()
            .map(|error| coloured(&error.render(&input.name), paint))
            .collect(),
        Format::Short => errors
            .iter()
            .map(|error| {
                let place = Place {
                    line: error.line(),
                    column: error.column(),
                };
                short(
                    &input.name,
                    place,
                    "error",
                    error.kind().code(),
                    error.message(),
                )
            })
            .collect(),
        Format::Json => input_records(input, errors, grammar),
    }
}

fn input_records(input: &Input, errors: &[InputError], grammar: &Grammar) -> Vec<String> {
    let spans = errors.iter().flat_map(|error| {
        let notes = error.notes().map(|(span, _)| span);
        notes
            .chain([error.span()])
            .chain(error.repair().map(Repair::span))
    });
    let places = input.places(spans.flat_map(|span| [span.start, span.end]));
    let region = |span: std::ops::Range<usize>| Region {
        file: input.name.clone(),
        start: places[&span.start],
        end: places[&span.end],
    };
    let record = |error: &InputError| {
        Record {
            severity: Severity::Error,
            code: error.kind().code(),
            message: error.message(),
            region: region(error.span()),
            labels: error
                .notes()
                .map(|(span, text)| (region(span), text))
                .collect(),
            notes: &[],
            helps: &[],
            expected: error
                .expected()
                .map(|token| grammar.token_name(token))
                .collect(),
            repair: error.repair().map(|repair| (region(repair.span()), repair)),
        }
        .json()
    };
    errors.iter().map(record).collect()
}

fn short(
    file: &str,
    Place { line, column }: Place,
    title: &str,
    code: &str,
    message: &str,
) -> String {
    printable(&format!(
        "{file}:{line}:{column}: {title}[{code}]: {message}"
    ))
}

/// Gives an error in the style of rustc the colours that messages about grammars have.
fn coloured(text: &str, paint: Paint) -> String {
    let margin = AnsiColor::BrightBlue.on_default().bold();
    let line = |(index, line): (usize, &str)| {
        let after = |mark: &str| line.find(mark).map(|at| line.split_at(at + mark.len()));
        if index == 0 {
            let (title, message) = after("]").unwrap_or(("", line));
            let style = match title.starts_with("warning") {
                true => AnsiColor::Yellow.on_default().bold(),
                false => WRONG,
            };
            return paint.on(style, title) + &paint.on(STRONG, message);
        }
        let mark = line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
        let mark = ["-->", "|", "="]
            .into_iter()
            .find(|start| mark.starts_with(start));
        match mark.and_then(after) {
            Some((gutter, rest)) if gutter.trim() == "|" && rest.trim_start().starts_with('^') => {
                paint.on(margin, gutter) + &paint.on(WRONG, rest)
            }
            Some((gutter, rest)) => paint.on(margin, gutter) + rest,
            None => line.to_owned(),
        }
    };
    text.lines()
        .enumerate()
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
}

struct Region {
    file: String,
    start: Place,
    end: Place,
}

/// Every message has this one shape in JSON.
struct Record<'a> {
    severity: Severity,
    code: &'a str,
    message: &'a str,
    region: Region,
    labels: Vec<(Region, &'a str)>,
    notes: &'a [String],
    helps: &'a [String],
    expected: Vec<&'a str>,
    repair: Option<(Region, &'a Repair)>,
}

impl Region {
    fn added_to(&self, mut object: Value) -> Value {
        object["file"] = json!(self.file);
        object["line"] = json!(self.start.line);
        object["column"] = json!(self.start.column);
        object["end_line"] = json!(self.end.line);
        object["end_column"] = json!(self.end.column);
        object
    }
}

impl Record<'_> {
    fn json(&self) -> String {
        let severity = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
        };
        let mut object = self
            .region
            .added_to(json!({"severity": severity, "code": self.code, "message": self.message}));
        object["labels"] = self
            .labels
            .iter()
            .map(|(region, text)| region.added_to(json!({"message": text})))
            .collect();
        object["notes"] = json!(self.notes);
        object["helps"] = json!(self.helps);
        object["expected"] = json!(self.expected);
        object["repair"] = json!(self.repair.as_ref().map(|(region, repair)| {
            region.added_to(json!({"message": repair.to_string(), "text": repair.text()}))
        }));
        text::json(&object)
    }
}
