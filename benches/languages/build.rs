//! Generates the parsers whose features are on.

use std::path::{Path, PathBuf};
use std::{env, fs};

use llano_codegen::Build;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_on =
        |name: &str| env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some();
    let bundled = ["go", "java", "javascript", "python", "typescript"];
    for name in bundled.into_iter().filter(|name| is_on(name)) {
        let build = Build::new().grammar(format!("../../grammars/{name}.bnf"));
        if name == "java" {
            build.actions().run();
            write_idle_actions(name);
        } else {
            build.run();
        }
    }
    if is_on("sql") {
        wrap("sql", &path_in("LLANO_GRAMMAR"), &variable("LLANO_START"));
    }
    if is_on("pest") {
        let (grammar, start) = (path_in("LLANO_GRAMMAR"), variable("LLANO_START"));
        wrap("converted", &grammar, &start);
        let source = fs::read_to_string(path_in("LLANO_PEST")).expect("LLANO_PEST is readable");
        let code = format!(
            "#[derive(pest_derive::Parser)]\n#[grammar_inline = {source:?}]\npub struct Parser;\n\
             pub const START: Rule = Rule::{start};\n"
        );
        fs::write(in_out_dir("original.rs"), code).expect("OUT_DIR is writable");
    }
    if is_on("antlr") {
        wrap("antlr", &path_in("LLANO_GRAMMAR"), &variable("LLANO_START"));
    }
}

/// Writes `NAME_actions.rs`, an `impl Actions` for `Idle` whose methods compute nothing.
fn write_idle_actions(name: &str) {
    let parser = fs::read_to_string(in_out_dir(&format!("{name}.rs"))).expect("it was generated");
    let (_, rest) = parser
        .split_once("\npub trait Actions<")
        .expect("it has actions");
    let (head, _) = rest.split_once("\n}\n").expect("the trait ends");
    let (_, items) = head.split_once("{\n").expect("the trait has items");
    let mut code = "impl<'a> Actions<'a> for Idle {\n".to_owned();
    for line in items.lines().filter(|line| !line.trim().starts_with("///")) {
        code += &match line.trim().strip_suffix(';') {
            Some(item) if item.starts_with("type Error") => "type Error = &'static str;".to_owned(),
            Some(item) if item.starts_with("type ") => format!("{item} = ();"),
            Some(signature) => format!("{signature} {{ Ok(()) }}"),
            None => line.to_owned(),
        };
        code.push('\n');
    }
    let code = format!("type S = str;\n#[allow(unused_variables)]\n{code}}}\n");
    fs::write(in_out_dir(&format!("{name}_actions.rs")), code).expect("OUT_DIR is writable");
}

fn variable(name: &str) -> String {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).unwrap_or_else(|_| panic!("set {name}: see docs/performance.md"))
}

fn in_out_dir(name: &str) -> PathBuf {
    Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join(name)
}

fn path_in(name: &str) -> PathBuf {
    let path = PathBuf::from(variable(name));
    assert!(path.is_absolute(), "{name} must be an absolute path");
    path
}

/// Generates `NAME.rs` from a grammar outside the project, with one start rule.
fn wrap(name: &str, grammar: &Path, start: &str) {
    let wrapper = in_out_dir(&format!("{name}.bnf"));
    let text = format!("%include {grammar:?}\n%start {start}\n");
    if fs::read_to_string(&wrapper).ok().as_ref() != Some(&text) {
        fs::write(&wrapper, text).expect("OUT_DIR is writable");
    }
    Build::new().grammar(wrapper).run();
}
