use std::process::{Command, Output};

fn run(path: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_json-tree"))
        .arg(path)
        .output()
        .unwrap()
}

#[test]
fn prints_the_tree() {
    let tree = String::from_utf8(run("sample.json").stdout).unwrap();
    assert!(
        tree.starts_with("value\n  object\n    {\n    member\n      \"name\"\n      :\n"),
        "{tree}"
    );
    assert!(
        tree.ends_with("      value\n        false\n    }\n"),
        "{tree}"
    );
}

#[test]
fn shows_where_a_file_is_not_json() {
    let output = run("build.rs");
    assert!(!output.status.success());
    assert!(
        String::from_utf8(output.stderr)
            .unwrap()
            .contains("1 | fn main() {")
    );
}
