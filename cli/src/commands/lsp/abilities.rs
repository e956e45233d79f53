//! Fits what the services say to what the client has offered to understand.
//!
//! A service always answers in the richest form of LSP 3.17. This is the one place that knows the
//! older forms.

use serde_json::{Value, json};

use super::protocol::{CompletionKind, SymbolKind, plain_text};

/// The command that stands for a code action, for a client that takes only commands.
pub const APPLY_EDIT: &str = "llano.applyEdit";
/// A client that lists no kinds of symbols or of completions knows those up to this one.
const LAST_ORIGINAL_KIND: u64 = 18;

/// The `capabilities` of the request `initialize`.
#[derive(Default)]
pub struct Abilities(pub Value);

impl Abilities {
    fn of(&self, feature: &str) -> &Value {
        &self.0["textDocument"][feature]
    }

    fn takes_literal_actions(&self) -> bool {
        self.of("codeAction")["codeActionLiteralSupport"].is_object()
    }

    pub fn applies_edits(&self) -> bool {
        self.0["workspace"]["applyEdit"] == true
    }

    pub fn refreshes_highlighting(&self) -> bool {
        self.0["workspace"]["semanticTokens"]["refreshSupport"] == true
    }

    pub fn fit_capabilities(&self, capabilities: &mut Value) {
        if self.of("rename")["prepareSupport"] != true {
            capabilities["renameProvider"] = true.into();
        }
        if !self.takes_literal_actions() {
            capabilities["codeActionProvider"] = true.into();
            if self.applies_edits() {
                capabilities["executeCommandProvider"] = json!({"commands": [APPLY_EDIT]});
            }
        }
    }

    pub fn fit(&self, method: &str, params: &Value, result: Value) -> Value {
        match (method.strip_prefix("textDocument/"), result) {
            (Some("documentSymbol"), Value::Array(symbols)) => {
                let mut fitted = Vec::new();
                self.fit_symbols(symbols, &params["textDocument"]["uri"], None, &mut fitted);
                fitted.into()
            }
            (Some("codeAction"), Value::Array(mut actions)) => {
                actions.retain(|action| is_asked_for(action, &params["context"]["only"]));
                (actions.into_iter().filter_map(|it| self.fit_action(it))).collect()
            }
            (Some("completion"), Value::Array(mut items)) => {
                let known = &self.of("completion")["completionItemKind"];
                for item in &mut items {
                    fit_kind(item, known, CompletionKind::Variable as u8);
                }
                items.into()
            }
            (Some("hover"), mut hover @ Value::Object(_)) if !self.prefers_markdown() => {
                let text = plain_text(hover["contents"]["value"].as_str().unwrap_or_default());
                hover["contents"] = json!({"kind": "plaintext", "value": text});
                hover
            }
            (_, result) => result,
        }
    }

    fn prefers_markdown(&self) -> bool {
        let formats = self.of("hover")["contentFormat"].as_array();
        let is_known = |format: &&Value| *format == "markdown" || *format == "plaintext";
        (formats.into_iter().flatten().find(is_known)).is_some_and(|it| it == "markdown")
    }

    /// The services bound the depth of their symbols.
    fn fit_symbols(
        &self,
        symbols: Vec<Value>,
        uri: &Value,
        parent: Option<&Value>,
        out: &mut Vec<Value>,
    ) {
        let offer = self.of("documentSymbol");
        for mut symbol in symbols {
            fit_kind(
                &mut symbol,
                &offer["symbolKind"],
                SymbolKind::Constant as u8,
            );
            let children = match symbol["children"].take() {
                Value::Array(children) => children,
                _ => Vec::new(),
            };
            if offer["hierarchicalDocumentSymbolSupport"] == true {
                let mut fitted = Vec::new();
                self.fit_symbols(children, uri, None, &mut fitted);
                symbol["children"] = fitted.into();
                out.push(symbol);
                continue;
            }
            let location = json!({"uri": uri, "range": symbol["range"]});
            let mut flat =
                json!({"name": symbol["name"], "kind": symbol["kind"], "location": location});
            if let Some(parent) = parent {
                flat["containerName"] = parent.clone();
            }
            out.push(flat);
            self.fit_symbols(children, uri, Some(&symbol["name"]), out);
        }
    }

    fn fit_action(&self, action: Value) -> Option<Value> {
        if self.takes_literal_actions() {
            return Some(action);
        }
        let command =
            json!({"title": action["title"], "command": APPLY_EDIT, "arguments": [action["edit"]]});
        self.applies_edits().then_some(command)
    }
}

/// A kind in `only` stands for those below it too, as `refactor` does for `refactor.inline`.
fn is_asked_for(action: &Value, only: &Value) -> bool {
    let kind = action["kind"].as_str().unwrap_or_default();
    let covers = |asked: &str| {
        let rest = kind.strip_prefix(asked);
        asked.is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    (only.as_array()).is_none_or(|only| only.iter().filter_map(Value::as_str).any(covers))
}

/// A client that lists its kinds also promises to bear with others.
fn fit_kind(item: &mut Value, known: &Value, fallback: u8) {
    if !known["valueSet"].is_array() && item["kind"].as_u64() > Some(LAST_ORIGINAL_KIND) {
        item["kind"] = fallback.into();
    }
}
