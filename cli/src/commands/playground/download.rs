//! The files of a crate that parses the input with the grammar.

use serde_json::Value;

use super::Reply;
use super::folder::File;
use super::project::{NO_PARSER, Project};
use crate::codegen::analysis::Strategy;

pub fn files(project: &Project, input: &str) -> Reply {
    project.compilation().checked().ok_or(NO_PARSER)?;
    let main = project.runnable.main();
    let stem = main.stem();
    let version = env!("CARGO_PKG_VERSION");
    let manifest = format!(
        r#"[package]
name = "my-parser"
version = "0.1.0"
edition = "2024"

# For a checkout of Llano, write {{ path = "../llano" }} and {{ path = "../llano/codegen" }}.
[dependencies]
llano = "{version}"

[build-dependencies]
llano-codegen = "{version}"
"#
    );
    let option = match project.strategy {
        Strategy::AsWritten => "\n        .as_written()",
        Strategy::Rewrite => "",
    };
    let script = format!(
        r#"fn main() {{
    llano_codegen::Build::new()
        .grammar("grammar/{}"){option}
        .run();
}}
"#,
        main.name
    );
    let program = format!(
        r#"//! Prints the tree of a file, and its errors. Try `cargo run -- input.txt`.

use std::process::ExitCode;

mod parser {{
    include!(concat!(env!("OUT_DIR"), "/{stem}.rs"));
}}

fn main() -> std::io::Result<ExitCode> {{
    let path = std::env::args().nth(1).unwrap_or("input.txt".to_owned());
    let text = std::fs::read_to_string(&path)?;
    let recovered = parser::recover(&text);
    println!("{{}}", recovered.tree);
    for error in &recovered.errors {{
        eprintln!("{{}}", error.render(&path));
    }}
    Ok(ExitCode::from(u8::from(!recovered.errors.is_empty())))
}}
"#
    );
    let own = [
        ("Cargo.toml", &*manifest),
        ("build.rs", &script),
        ("src/main.rs", &program),
        ("input.txt", input),
    ];
    let grammars = project.runnable.0.iter();
    let grammars =
        grammars.map(|file| File::new(format!("grammar/{}", file.name), file.text.as_str()));
    let all = own
        .into_iter()
        .map(|(name, text)| File::new(name, text))
        .chain(grammars);
    Ok(Value::from_iter(all.map(|file| file.json())))
}
