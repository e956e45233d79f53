//! The frame of the page, and text made safe for it.

use serde_json::Value;

use crate::codegen::diagnostic::printable;
use crate::sheet::Sheet;
use crate::text;

/// The page may fetch nothing, whatever gets into it.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
/// The head that the arrows of state machines refer to.
pub const ARROW: &str = r#"<svg width="0" height="0" aria-hidden="true" class="shapes"><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8z"/></marker></svg>"#;
/// The width in pixels of a character in the pictures, whose font is 13 pixels high.
pub const CHARACTER: usize = 8;

pub struct Section {
    pub id: &'static str,
    title: &'static str,
    body: String,
}

impl Section {
    pub fn new(id: &'static str, title: &'static str, body: String) -> Self {
        Self { id, title, body }
    }
}

/// One line of text, as the content of an element or a quoted attribute.
pub fn escaped(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// JSON as the content of a script element, which only `<` could end.
pub fn data(value: &Value) -> String {
    text::json(value).replace('<', "\\u003c")
}

pub fn preformatted(class: &str, text: &str) -> String {
    let lines: Vec<_> = text.lines().map(escaped).collect();
    format!("<pre class=\"{class}\">{}</pre>\n", lines.join("\n"))
}

pub fn sheet(sheet: &Sheet) -> String {
    let row = |cells: &[String], tag: &str| {
        let cells: String = cells
            .iter()
            .map(|cell| format!("<{tag}>{}</{tag}>", escaped(cell)))
            .collect();
        format!("<tr>{cells}</tr>\n")
    };
    let rows: String = sheet.rows.iter().map(|cells| row(cells, "td")).collect();
    format!(
        "<div class=\"scroll\"><table class=\"sheet\"><thead>{}</thead><tbody>{rows}</tbody></table></div>\n",
        row(&sheet.heads, "th")
    )
}

pub fn definitions(facts: &[(String, String)]) -> String {
    let entry = |(topic, fact): &(String, String)| {
        format!("<dt>{}</dt><dd>{}</dd>", escaped(topic), escaped(fact))
    };
    format!("<dl>{}</dl>", String::from_iter(facts.iter().map(entry)))
}

pub fn page(name: &str, verdict: &str, facts: &[(String, String)], sections: &[Section]) -> String {
    let (name, verdict) = (escaped(name), escaped(verdict));
    let facts = definitions(facts);
    let links: String = sections
        .iter()
        .map(|Section { id, title, .. }| format!("<a href=\"#{id}\">{title}</a>"))
        .collect();
    let section = |Section { id, title, body }: &Section| {
        format!("<section id=\"{id}\"><h2>{title}</h2>\n{body}</section>\n")
    };
    let sections: String = sections.iter().map(section).collect();
    let style = concat!(include_str!("parts.css"), include_str!("page.css"));
    let version = env!("CARGO_PKG_VERSION");
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="llano {version}">
<link rel="icon" href="data:,">
<title>{name}</title>
<style>
{style}</style>
</head>
<body>
{ARROW}
<nav><strong>{name}</strong>{links}</nav>
<main>
<header><h1>{name} <span>{verdict}</span></h1>{facts}</header>
{sections}</main>
</body>
</html>
"#
    )
}
