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
        Build::new()
            .grammar(format!("../../grammars/{name}.bnf"))
            .run();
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
