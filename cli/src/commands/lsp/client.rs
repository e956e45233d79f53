//! What the server tells the editor without being asked.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::abilities::Abilities;
use super::documents::Documents;
use super::protocol::Severity;

/// Diagnostics by the URI of their file.
pub type Findings = BTreeMap<String, Vec<Value>>;

#[derive(Default)]
pub struct Client {
    pub abilities: Abilities,
    /// Messages that are still to be written.
    pub outbox: Vec<Value>,
    /// What the editor shows for each file, and for which version.
    published: BTreeMap<String, (Option<i64>, Vec<Value>)>,
    requests: u64,
}

impl Client {
    fn notify(&mut self, method: &str, params: Value) {
        let message = json!({"jsonrpc": "2.0", "method": method, "params": params});
        self.outbox.push(message);
    }

    pub fn show(&mut self, severity: Severity, message: &str) {
        let params = json!({"type": severity as u8, "message": message});
        self.notify("window/showMessage", params);
    }

    /// Makes these all the diagnostics there are, and sends those of the files that differ.
    pub fn publish(&mut self, mut findings: Findings, documents: &Documents) {
        let open = documents.iter().map(|document| &document.uri);
        for uri in self.published.keys().chain(open) {
            findings.entry(uri.clone()).or_default();
        }
        for (uri, diagnostics) in findings {
            let document = documents.get(&uri);
            let state = (document.and_then(|document| document.version), diagnostics);
            if self.published.get(&uri) != Some(&state) {
                let mut params = json!({"uri": uri, "diagnostics": state.1});
                if let Some(version) = state.0 {
                    params["version"] = version.into();
                }
                self.notify("textDocument/publishDiagnostics", params);
            }
            if document.is_none() && state.1.is_empty() {
                self.published.remove(&uri);
            } else {
                self.published.insert(uri, state);
            }
        }
    }

    /// The editor's answer is of no interest.
    pub fn request(&mut self, method: &str, params: Option<Value>) {
        self.requests += 1;
        let mut request = json!({"jsonrpc": "2.0", "id": self.requests, "method": method});
        if let Some(params) = params {
            request["params"] = params;
        }
        self.outbox.push(request);
    }

    /// Asks the editor to fetch semantic tokens again, if it can.
    pub fn refresh_highlighting(&mut self) {
        if self.abilities.refreshes_highlighting() {
            self.request("workspace/semanticTokens/refresh", None);
        }
    }
}
