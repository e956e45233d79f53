//! An editor with files in a scratch folder. It counts columns in UTF-16, by its own means.

use std::collections::HashMap;
use std::ops::Range;

use serde_json::{Value, json};

use super::session::Session;
use crate::support::{Scratch, items};

pub struct Editor {
    pub session: Session,
    pub scratch: Scratch,
    pub capabilities: Value,
    open: HashMap<String, (u64, String)>,
}

fn position(text: &str, offset: usize) -> Value {
    let (before, line) = (&text[..offset], text[..offset].rsplit('\n').next().unwrap());
    json!({"line": before.matches('\n').count(), "character": line.encode_utf16().count()})
}

fn offsets(text: &str, range: &Value) -> Range<usize> {
    let offset = |wanted: &Value| {
        let mut boundaries = (0..=text.len()).filter(|&at| text.is_char_boundary(at));
        let found = boundaries.find(|&at| position(text, at) == *wanted);
        found.unwrap_or_else(|| panic!("{wanted} is not in {text:?}"))
    };
    offset(&range["start"])..offset(&range["end"])
}

pub fn codes(diagnostics: &Value) -> Vec<&str> {
    field(diagnostics, "code")
}

pub fn field<'a>(objects: &'a Value, key: &str) -> Vec<&'a str> {
    let values = items(objects).iter();
    values.map(|object| object[key].as_str().unwrap()).collect()
}

impl Editor {
    /// One that understands all that the servers can say.
    pub fn new(scratch: Scratch, arguments: &[&str]) -> Self {
        let kinds = json!({"valueSet": Vec::from_iter(1..=25)});
        let capabilities = json!({
            "workspace": {"semanticTokens": {"refreshSupport": true}},
            "textDocument": {
                "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
                "completion": {"completionItemKind": kinds},
                "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds},
                "hover": {"contentFormat": ["markdown", "plaintext"]},
                "rename": {"prepareSupport": true},
            },
        });
        Self::offering(scratch, arguments, capabilities)
    }

    pub fn offering(scratch: Scratch, arguments: &[&str], capabilities: Value) -> Self {
        let mut editor = Self {
            session: Session::start(arguments),
            scratch,
            capabilities: Value::Null,
            open: HashMap::new(),
        };
        let params = json!({"rootUri": editor.uri(""), "capabilities": capabilities});
        let mut response = editor.session.request("initialize", params);
        editor.capabilities = response["result"]["capabilities"].take();
        editor.session.notify("initialized", json!({}));
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.scratch.0.path().canonicalize().unwrap().join(name);
        format!("file://{}", path.display()).replace(' ', "%20")
    }

    fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().replace("%20", " ")
    }

    pub fn text(&self, name: &str) -> String {
        match self.open.get(name) {
            Some((_, text)) => text.clone(),
            None => std::fs::read_to_string(self.scratch.path(name)).unwrap(),
        }
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.open.insert(name.to_owned(), (1, text.to_owned()));
        let item = json!({"uri": self.uri(name), "version": 1, "languageId": "", "text": text});
        self.session
            .notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    pub fn close(&mut self, name: &str) {
        self.open.remove(name);
        let params = json!({"textDocument": {"uri": self.uri(name)}});
        self.session.notify("textDocument/didClose", params);
    }

    fn change(&mut self, name: &str, range: Range<usize>, new: &str) {
        if !self.open.contains_key(name) {
            self.open(name, &self.text(name));
        }
        let uri = self.uri(name);
        let (version, text) = self.open.get_mut(name).unwrap();
        let place = json!({"start": position(text, range.start), "end": position(text, range.end)});
        text.replace_range(range, new);
        *version += 1;
        let params = json!({
            "textDocument": {"uri": uri, "version": version},
            "contentChanges": [{"range": place, "text": new}],
        });
        self.session.notify("textDocument/didChange", params);
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.text(name).find(old).unwrap();
        self.change(name, start..start + old.len(), new);
    }

    pub fn apply(&mut self, name: &str, edits: &Value) {
        for edit in items(edits).iter().rev() {
            let range = offsets(&self.text(name), &edit["range"]);
            self.change(name, range, edit["newText"].as_str().unwrap());
        }
    }

    pub fn apply_everywhere(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            self.apply(&self.name(uri), edits);
        }
    }

    /// Waits until the present text of a file has exactly these codes.
    pub fn shows(&mut self, name: &str, wanted: &[&str]) -> Value {
        let version = json!(self.open.get(name).map(|(version, _)| version));
        self.session
            .wait_for_diagnostics(&self.uri(name), |params| {
                params["version"] == version && codes(&params["diagnostics"]) == wanted
            })
    }

    /// Gives the whole response. `cursor` is some of the text, with a `^` where the cursor is.
    pub fn send(&mut self, method: &str, name: &str, cursor: &str, mut params: Value) -> Value {
        let text = self.text(name);
        let offset = text.find(&cursor.replace('^', "")).unwrap() + cursor.find('^').unwrap_or(0);
        let at = position(&text, offset);
        params["textDocument"] = json!({"uri": self.uri(name)});
        params["range"] = json!({"start": at, "end": at});
        (params["positions"], params["position"]) = (json!([at]), at);
        self.session
            .request(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, cursor: &str) -> Value {
        let mut response = self.send(method, name, cursor, json!({}));
        assert!(response["error"].is_null(), "{response}");
        response["result"].take()
    }

    pub fn text_in(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[offsets(&text, range)].to_owned()
    }

    /// Each as `file:line:text`, with lines from 1.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place = |location: &Value| {
            let (name, range) = (
                self.name(location["uri"].as_str().unwrap()),
                &location["range"],
            );
            let line = range["start"]["line"].as_u64().unwrap() + 1;
            format!("{name}:{line}:{}", self.text_in(&name, range))
        };
        items(locations).iter().map(place).collect()
    }

    /// Each semantic token as `text/type`, with spaces between.
    pub fn highlighting(&mut self, name: &str) -> String {
        let tokens = self.ask("semanticTokens/full", name, "");
        let data: Vec<u64> = serde_json::from_value(tokens["data"].clone()).unwrap();
        let legend = &self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
        let (mut line, mut column) = (0, 0);
        let token = |numbers: &[u64]| {
            line += numbers[0];
            column = numbers[1] + if numbers[0] == 0 { column } else { 0 };
            let at = |character| json!({"line": line, "character": character});
            let range = json!({"start": at(column), "end": at(column + numbers[2])});
            let class = legend[numbers[3] as usize].as_str().unwrap();
            format!("{}/{class}", self.text_in(name, &range))
        };
        Vec::from_iter(data.chunks(5).map(token)).join(" ")
    }

    /// The first and the last line of each fold, from 1.
    pub fn folds(&mut self, name: &str) -> Vec<[u64; 2]> {
        let lines =
            |fold: &Value| ["startLine", "endLine"].map(|key| fold[key].as_u64().unwrap() + 1);
        items(&self.ask("foldingRange", name, ""))
            .iter()
            .map(lines)
            .collect()
    }

    /// The names of the symbols, with children in brackets.
    pub fn outline(&mut self, name: &str) -> String {
        fn show(symbols: &Value) -> String {
            let one = |symbol: &Value| {
                let name = symbol["name"].as_str().unwrap();
                match show(&symbol["children"]) {
                    children if children.is_empty() => name.to_owned(),
                    children => format!("{name}({children})"),
                }
            };
            Vec::from_iter(items(symbols).iter().map(one)).join(" ")
        }
        show(&self.ask("documentSymbol", name, ""))
    }
}
