//! Running the command from the repository's root, with scratch files beside it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

pub const CALCULATOR: &str = "grammars/calculator.bnf";
pub const JSON: &str = "grammars/json.bnf";
pub const LUA: &str = "grammars/lua.bnf";

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub fn textbook(name: &str) -> String {
    format!("grammars/textbook/{name}.bnf")
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn process(arguments: &[&str]) -> std::process::Command {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_llano"));
    command.args(arguments).current_dir(root());
    command.env(
        "LLANO_CACHE_DIR",
        concat!(env!("CARGO_TARGET_TMPDIR"), "/cache"),
    );
    for name in ["COLUMNS", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(name);
    }
    command
}

pub fn finish(command: std::process::Command, input: &[u8]) -> Run {
    let mut command = assert_cmd::Command::from_std(command);
    let output = command
        .write_stdin(input)
        .timeout(Duration::from_secs(120))
        .output()
        .unwrap();
    let run = Run {
        status: output
            .status
            .code()
            .expect("it was killed, or ran out of time"),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    };
    assert!(run.status <= 2, "{command:?}\n{}", run.err);
    run
}

pub fn llano(arguments: &[&str]) -> Run {
    finish(process(arguments), b"")
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.err);
        self
    }

    /// The output of a run that must succeed.
    #[track_caller]
    pub fn ok(self) -> String {
        self.exits(0).out
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    /// The codes in messages of the human or the short format.
    pub fn codes(&self) -> Vec<&str> {
        let starts = self
            .err
            .lines()
            .filter_map(|line| line.split_once("error[").or(line.split_once("warning[")));
        starts.map(|(_, rest)| &rest[..4]).collect()
    }
}

pub fn items(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

pub fn strings(array: &Value) -> Vec<&str> {
    items(array)
        .iter()
        .map(|item| item.as_str().unwrap())
        .collect()
}

pub struct Scratch(pub TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        let path = self.path(name);
        std::fs::write(&path, content).unwrap();
        path
    }

    pub fn grammar(&self, text: &str) -> String {
        self.file("example.bnf", text)
    }

    /// A textbook grammar behind some directives.
    pub fn declared(&self, name: &str, directives: &str) -> String {
        let rules = std::fs::read_to_string(root().join(textbook(name))).unwrap();
        self.grammar(&format!("{directives}\n{rules}"))
    }
}

pub fn samples(grammar: &str, options: &[&str]) -> Vec<String> {
    let out = llano(&[&["sample", grammar, "--format", "json"], options].concat()).ok();
    out.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Parses each text as a file of its own.
pub fn parse_all(grammar: &str, texts: &[String], format: &str) -> Run {
    let scratch = Scratch::new();
    let names: Vec<_> = (0..texts.len()).map(|index| index.to_string()).collect();
    for (name, text) in names.iter().zip(texts) {
        scratch.file(name, text);
    }
    let mut command = process(&["parse", "--format", format]);
    command
        .arg(root().join(grammar))
        .args(names)
        .current_dir(scratch.0.path());
    finish(command, b"")
}

pub fn verdicts(grammar: &str, texts: &[String]) -> Vec<bool> {
    let run = parse_all(grammar, texts, "json");
    assert_ne!(run.status, 2, "{}", run.err);
    run.out
        .lines()
        .map(|line| line.contains(r#"","accepted":true,"tree":"#))
        .collect()
}
