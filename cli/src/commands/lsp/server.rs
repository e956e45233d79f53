//! The main loop.
//!
//! It looks for mistakes only when no change is waiting, so a burst of keystrokes costs one check,
//! and then before it answers requests. A request is not worked on if a later message already
//! cancels it or changes its text.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::Receiver;

use serde_json::{Value, json};

use super::abilities::{APPLY_EDIT, Abilities};
use super::client::{Client, Findings};
use super::documents::Documents;
use super::protocol::{ErrorCode, Failure, Reply};
use super::text::Encoding;
use super::transport::{self, Event};
use super::{highlight, uri};
use crate::problem::Status;
use crate::stamp;

/// Editors ask these again by themselves after each change.
const REPEATED: [&str; 3] = [
    "textDocument/semanticTokens/full",
    "textDocument/foldingRange",
    "textDocument/codeAction",
];

pub trait Service {
    /// Those beyond the ones that every service has.
    fn capabilities(&self) -> Value;

    /// Catches up with the documents and the disk. Returns whether the findings may have changed.
    fn update(&mut self, documents: &Documents, client: &mut Client) -> bool;

    fn findings(&self, documents: &Documents) -> Findings;

    /// It is up to date when this is called.
    fn answer(&self, method: &str, params: &Value, documents: &Documents) -> Reply;
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    service: Box<dyn Service>,
    documents: Documents,
    client: Client,
    phase: Phase,
    waiting: VecDeque<Event>,
    has_news: bool,
    /// A path that is there for as long as the editor runs.
    editor_process: Option<PathBuf>,
}

/// A process that cannot be seen from the start, as from inside a container, is not watched.
fn process_entry(id: u64) -> Option<PathBuf> {
    Some(PathBuf::from(format!("/proc/{id}"))).filter(|entry| entry.exists())
}

/// Runs until the editor says `exit`, closes the connection or ends.
pub fn serve(
    service: Box<dyn Service>,
    editor_process: Option<u64>,
    inbox: &Receiver<Event>,
    out: &mut dyn Write,
) -> io::Result<Status> {
    let mut server = Server {
        service,
        documents: Documents::default(),
        client: Client::default(),
        phase: Phase::Starting,
        waiting: VecDeque::new(),
        has_news: false,
        editor_process: editor_process.and_then(process_entry),
    };
    loop {
        if server.waiting.is_empty() {
            // With nothing to read, it is time to look at the disk.
            server.waiting.extend(inbox.recv_timeout(stamp::INTERVAL));
        }
        server.waiting.extend(inbox.try_iter());
        match server.waiting.pop_front() {
            Some(Event::Closed) => break,
            Some(Event::Message(message)) if message["method"] == "exit" => break,
            Some(Event::Message(message)) => server.handle(&message),
            Some(Event::Garbled(why)) => {
                server.respond(&Value::Null, Err(Failure::new(ErrorCode::Parse, why)));
            }
            None if (server.editor_process.as_ref()).is_some_and(|entry| !entry.exists()) => break,
            Some(Event::Wake) | None => {}
        }
        server.send(out)?;
        for step in [Server::update, Server::publish] {
            server.waiting.extend(inbox.try_iter());
            if server.phase == Phase::Running && !server.expects_change() {
                // The panic's message is on standard error, which editors keep as a log.
                let _ = catch_unwind(AssertUnwindSafe(|| step(&mut server)));
                server.send(out)?;
            }
        }
    }
    Ok(match server.phase {
        Phase::ShutDown => Status::Fine,
        _ => Status::Wrong,
    })
}

impl Server {
    fn send(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let mut messages = self.client.outbox.drain(..);
        messages.try_for_each(|message| transport::write(out, &message))
    }

    fn update(&mut self) {
        self.has_news |= self.service.update(&self.documents, &mut self.client);
    }

    fn publish(&mut self) {
        if std::mem::take(&mut self.has_news) {
            let findings = self.service.findings(&self.documents);
            self.client.publish(findings, &self.documents);
        }
    }

    fn expects_change(&self) -> bool {
        self.is_waiting("textDocument/didChange", |_| true)
    }

    fn is_waiting(&self, method: &str, is_wanted: impl Fn(&Value) -> bool) -> bool {
        self.waiting.iter().any(|event| {
            matches!(event, Event::Message(message)
                if message["method"] == method && is_wanted(&message["params"]))
        })
    }

    fn handle(&mut self, message: &Value) {
        let params = &message["params"];
        match (message["method"].as_str(), message.get("id")) {
            (Some(method), Some(id)) => {
                let reply = catch_unwind(AssertUnwindSafe(|| self.request(method, id, params)));
                let bug = || Failure::new(ErrorCode::Internal, "a bug in Llano: see its log");
                self.respond(id, reply.unwrap_or_else(|_| Err(bug())));
            }
            (Some(method), None) => self.notification(method, params),
            // The editor's answer to a request of the server.
            _ if message.get("result").or(message.get("error")).is_some() => {}
            (None, id) => {
                let failure = Failure::new(ErrorCode::InvalidRequest, "a message needs a method");
                self.respond(id.unwrap_or(&Value::Null), Err(failure));
            }
        }
    }

    fn respond(&mut self, id: &Value, reply: Reply) {
        let mut response = json!({"jsonrpc": "2.0", "id": id});
        match reply {
            Ok(result) => response["result"] = result,
            Err(Failure { code, message }) => {
                response["error"] = json!({"code": code as i32, "message": message});
            }
        }
        self.client.outbox.push(response);
    }

    fn notification(&mut self, method: &str, params: &Value) {
        let applied = match method {
            _ if self.phase != Phase::Running => return,
            "textDocument/didOpen" => self.documents.open(params),
            "textDocument/didChange" => self.documents.change(params),
            "textDocument/didClose" => self.documents.close(params),
            _ => return,
        };
        self.has_news = true;
        if applied.is_none() {
            // There is nowhere to report that the log cannot be written.
            let _ = writeln!(io::stderr(), "ignored a malformed `{method}`");
        }
    }

    fn request(&mut self, method: &str, id: &Value, params: &Value) -> Reply {
        let fail = |code, message| Err(Failure::new(code, message));
        let is_same_document =
            |other: &Value| other["textDocument"]["uri"] == params["textDocument"]["uri"];
        match (self.phase, method) {
            (Phase::Starting, "initialize") => Ok(self.initialize(params)),
            (Phase::Starting, _) => fail(ErrorCode::NotInitialized, "`initialize` must come first"),
            (Phase::ShutDown, _) => fail(ErrorCode::InvalidRequest, "the server is shut down"),
            (_, "initialize") => fail(ErrorCode::InvalidRequest, "`initialize` came before"),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ if self.is_waiting("$/cancelRequest", |cancel| cancel["id"] == *id) => {
                fail(ErrorCode::Cancelled, "the request was cancelled")
            }
            _ if REPEATED.contains(&method)
                && self.is_waiting("textDocument/didChange", is_same_document) =>
            {
                fail(ErrorCode::ContentModified, "the text has changed since")
            }
            (_, "workspace/executeCommand") => {
                let edit = &params["arguments"][0];
                if params["command"] != APPLY_EDIT || !edit.is_object() {
                    return Err(Failure::invalid("this server has no such command"));
                }
                (self.client).request("workspace/applyEdit", Some(json!({"edit": edit})));
                Ok(Value::Null)
            }
            _ => {
                self.documents.focus(params);
                self.update();
                let result = self.service.answer(method, params, &self.documents)?;
                Ok(self.client.abilities.fit(method, params, result))
            }
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
        let offered = list(&params["capabilities"]["general"]["positionEncodings"]);
        let mut offered = offered.iter().filter_map(Value::as_str);
        self.documents.encoding = offered.find_map(Encoding::named).unwrap_or_default();
        let folders = list(&params["workspaceFolders"]);
        let uris = folders.iter().map(|folder| &folder["uri"]);
        self.documents.folders = (uris.chain([&params["rootUri"]]))
            .filter_map(|uri| uri::to_path(uri.as_str()?))
            .collect();
        self.documents.folders.dedup();
        self.client.abilities = Abilities(params["capabilities"].clone());
        let named_process = params["processId"].as_u64().and_then(process_entry);
        self.editor_process = self.editor_process.take().or(named_process);
        self.phase = Phase::Running;

        const INCREMENTAL: u8 = 2;
        let mut capabilities = self.service.capabilities();
        capabilities["positionEncoding"] = self.documents.encoding.name().into();
        capabilities["textDocumentSync"] = json!({"openClose": true, "change": INCREMENTAL});
        capabilities["semanticTokensProvider"] = highlight::capability();
        capabilities["codeActionProvider"] = json!({"codeActionKinds": ["quickfix"]});
        capabilities["documentSymbolProvider"] = true.into();
        capabilities["foldingRangeProvider"] = true.into();
        self.client.abilities.fit_capabilities(&mut capabilities);
        let info = json!({"name": "llano", "version": env!("CARGO_PKG_VERSION")});
        json!({"capabilities": capabilities, "serverInfo": info})
    }
}
