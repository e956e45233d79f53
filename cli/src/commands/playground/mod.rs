//! The workbench behind the page in `playground/`, which sends it requests as JSON.
//!
//! `playground/src/protocol.ts` lists the requests and their answers. Offsets in them count UTF-16
//! units, as the page's strings do. All text in their HTML is escaped as in the report.

mod course;
mod download;
mod folder;
mod messages;
mod outline;
mod parsed;
mod project;

use serde_json::{Value, json};

use parsed::Parsed;
use project::Project;

/// An answer, or a sentence that says why there is none.
type Reply<T = Value> = Result<T, String>;

/// One grammar and one input, as the last requests gave them.
#[derive(Default)]
pub struct Playground {
    project: Option<Project>,
    input: String,
    /// There is none while the grammar yields no parser.
    parsed: Option<Parsed>,
}

impl Playground {
    pub fn answer(&mut self, request: &[u8]) -> String {
        let request = serde_json::from_slice(request).map_err(|error| error.to_string());
        match request.and_then(|request| self.reply(&request)) {
            Ok(answer) => json!({"answer": answer}),
            Err(refusal) => json!({"refusal": refusal}),
        }
        .to_string()
    }

    fn reply(&mut self, request: &Value) -> Reply {
        let kind = string(request, "kind")?;
        if kind == "read" {
            (self.project, self.parsed) = (None, None);
            return Ok(self.project.insert(Project::read(request)?).colours());
        }
        let project = self.project.as_ref().ok_or("there is no grammar yet")?;
        let parsed = self.parsed.as_mut().ok_or(project::NO_PARSER);
        match kind {
            "check" => Ok(messages::verdict(project)),
            "format" => project.formatted(number(request, "file")?),
            "convert" => project.converted(),
            "sample" => project.sample(number(request, "seed")? as u64),
            "crate" => download::files(project, &self.input),
            "page" => course::page(string(request, "name")?, project, &self.input).map(Value::from),
            "parse" => {
                string(request, "text")?.clone_into(&mut self.input);
                match parsed {
                    Ok(parsed) => parsed.replace(&self.input),
                    Err(_) => self.parsed = Parsed::new(project, &self.input),
                }
                Ok(self.parsed.as_ref().map(Parsed::verdict).into())
            }
            "colours" => parsed?.colours(request),
            "tree" => parsed?.rows(request),
            "search" => Ok(parsed?.search(string(request, "pattern")?)),
            _ => Err(format!("there is no request `{kind}`")),
        }
    }
}

fn string<'a>(object: &'a Value, key: &str) -> Reply<&'a str> {
    (object[key].as_str()).ok_or_else(|| format!("the request has no text `{key}`"))
}

fn number(object: &Value, key: &str) -> Reply<usize> {
    let number = object[key].as_u64().and_then(|it| it.try_into().ok());
    number.ok_or_else(|| format!("the request has no number `{key}`"))
}
