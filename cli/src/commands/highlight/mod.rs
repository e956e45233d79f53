//! `llano highlight`: an input in colours, or a grammar's tokens for an editor.

mod oniguruma;
mod textmate;

use std::collections::HashMap;
use std::fmt::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::builder::styling::{AnsiColor, Style};
use clap::{Args, ValueEnum};
use llano::__private::command::from_checked;

use super::report::escaped;
use crate::codegen::diagnostic::printable;
use crate::console::{Console, Outcome};
use crate::highlight::{Class, Highlighter};
use crate::input::Input;
use crate::load::{Need, Subject, stages};
use crate::problem::{Problem, code};

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    /// The input; `-` is standard input
    file: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short, long, allow_hyphen_values = true, conflicts_with = "file")]
    text: Option<String>,
    /// What to print
    #[arg(long, default_value = "terminal")]
    format: Format,
    /// Write to this file, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// The input with a terminal's colours, as far as `--color` allows
    Terminal,
    /// A page with the input
    Html,
    /// Only that page's `pre` element
    HtmlFragment,
    /// A TextMate grammar for the tokens; it takes no input
    Textmate,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let (subject, file) = (&options.subject, options.file.as_deref());
    let has_input = file.is_some() || options.text.is_some();
    if has_input == (options.format == Format::Textmate) {
        let (message, help) = match has_input {
            true => (
                "`--format textmate` takes no input",
                "name only the grammar",
            ),
            false => ("there is no input", "name a file, or use `--text`"),
        };
        let problem = Problem::new(code::BAD_ARGUMENTS, &subject.grammar.name(), message);
        return Err(problem.help(help).into());
    }
    let compilation = subject.compile_in(subject.dialect(file), Need::Parser, console)?;
    let checked = stages(&compilation)?;
    let highlighter = Highlighter::new(checked.grammar);
    if !has_input {
        let name = subject.grammar.path.file_stem().unwrap_or_default();
        let exported = textmate::export(checked.grammar, &highlighter, &name.to_string_lossy());
        return console.deliver(options.output.as_deref(), &format!("{exported:#}\n"));
    }
    let input = match file {
        Some(path) => Input::read(path)?,
        None => Input::inline(options.text.as_deref().unwrap_or_default()),
    };
    file.inspect(|path| console.inputs.add_text_file(path));
    let grammar = from_checked(checked, None);
    let recovered = grammar.parser().recover_bytes(&input.bytes);
    console.input_errors(&input, &recovered.errors, &grammar);
    let spans = highlighter.spans(&recovered.tree, HashMap::new());
    let paint = console.paint;
    let element = || {
        let code = render(&input, &spans, escaped, |class, text| {
            format!("<span class=\"{}\">{text}</span>", class.name())
        });
        format!("<pre class=\"llano\"><code>{code}</code></pre>\n")
    };
    let text = match options.format {
        Format::Html => page(file, &element()),
        Format::HtmlFragment => element(),
        _ => render(&input, &spans, printable, |class, text| {
            paint.on(style(class), text)
        }),
    };
    console.deliver(options.output.as_deref(), &text)
}

/// No colour reaches over a line end, so that a pager can begin at any line.
fn render(
    input: &Input,
    spans: &[(Range<usize>, Class)],
    escape: fn(&str) -> String,
    colour: impl Fn(Class, &str) -> String,
) -> String {
    let (mut out, mut at) = (String::new(), 0);
    let mut write = |span: Range<usize>, class: Option<Class>| {
        for line in input.text(span.clone()).split_inclusive('\n') {
            let ends_line = line.ends_with('\n') || input.bytes.get(span.end) == Some(&b'\n');
            let content = line.trim_end_matches('\n');
            // A lone carriage return would let a terminal write over the line.
            let content = (content.strip_suffix('\r').filter(|_| ends_line)).unwrap_or(content);
            let text = Vec::from_iter(content.split('\t').map(escape)).join("\t");
            match class.filter(|_| !text.is_empty()) {
                Some(class) => out += &colour(class, &text),
                None => out += &text,
            }
            out += &line[content.len()..];
        }
    };
    if input.bytes.starts_with("\u{FEFF}".as_bytes()) {
        at = '\u{FEFF}'.len_utf8();
    }
    for (span, class) in spans {
        write(at..span.start.max(at), None);
        write(span.start.max(at)..span.end.max(at), Some(*class));
        at = span.end.max(at);
    }
    write(at..input.bytes.len(), None);
    out
}

fn colour(class: Class) -> Option<AnsiColor> {
    Some(match class {
        Class::Comment => AnsiColor::BrightBlack,
        Class::Keyword => AnsiColor::Magenta,
        Class::String => AnsiColor::Green,
        Class::Pattern | Class::Macro | Class::Decorator => AnsiColor::Red,
        Class::Number | Class::EnumMember => AnsiColor::Yellow,
        Class::Function => AnsiColor::Blue,
        Class::Type | Class::Namespace => AnsiColor::Cyan,
        Class::Operator | Class::Variable | Class::Parameter | Class::Property => return None,
    })
}

fn style(class: Class) -> Style {
    match colour(class) {
        Some(colour) => colour.on_default(),
        None if class == Class::Parameter => Style::new().italic(),
        None => Style::new(),
    }
}

fn page(file: Option<&Path>, element: &str) -> String {
    let mut rules = String::from(":root { color-scheme: light dark }\n");
    for class in Class::ALL {
        let (light, dark) = match colour(class) {
            None => continue,
            Some(AnsiColor::Magenta) => ("#8f1fa8", "#d9a0f0"),
            Some(AnsiColor::Green) => ("#1c6e2c", "#93d18b"),
            Some(AnsiColor::Red) => ("#b3261e", "#f2938c"),
            Some(AnsiColor::Yellow) => ("#8a5200", "#e6b86a"),
            Some(AnsiColor::Blue) => ("#1a52b8", "#8fb8f7"),
            Some(AnsiColor::Cyan) => ("#00697a", "#72d0dd"),
            Some(_) => ("#666", "#999"),
        };
        let name = class.name();
        // Writing to a string cannot fail.
        let _ = writeln!(
            rules,
            ".llano .{name} {{ color: light-dark({light}, {dark}) }}"
        );
    }
    let title = escaped(&file.map_or("text".into(), Path::to_string_lossy));
    format!(
        "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
         <style>\n{rules}</style>\n</head>\n<body>\n{element}</body>\n</html>\n"
    )
}
