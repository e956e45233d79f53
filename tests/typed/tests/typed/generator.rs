//! What the generator writes for views and actions, and what it refuses.

use llano_codegen::Build;

fn generate(build: Build, grammar: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.bnf");
    std::fs::write(&path, grammar).unwrap();
    build
        .grammar(path)
        .out_dir(folder.path())
        .try_run()
        .map_err(|errors| errors.to_string())?;
    Ok(std::fs::read_to_string(folder.path().join("g.rs")).unwrap())
}

#[test]
fn only_what_is_asked_for_is_generated() {
    let has = |build| {
        let code = generate(build, "s ::= 'a'").unwrap();
        ["fn typed_parser", "mod ast", "trait Actions"].map(|item| code.contains(item))
    };
    assert_eq!(has(Build::new()), [false, false, false]);
    assert_eq!(has(Build::new().ast()), [true, true, false]);
    assert_eq!(has(Build::new().actions()), [true, false, true]);
}

#[test]
fn comments_become_docs() {
    let grammar = "/// A word.\n%token W /[a-z]+/\n/// A greeting.\ns ::= '!' W => Loud /// It shouts.\n | '.'";
    let code = generate(Build::new().ast().actions(), grammar).unwrap();
    let documents = |doc: &str, item: &str| {
        code.split(doc).skip(1).any(|after| {
            after
                .lines()
                .skip(1)
                .map(str::trim)
                .find(|line| !line.starts_with("///"))
                .is_some_and(|line| line.starts_with(item))
        })
    };
    for (doc, item) in [
        ("A greeting.", "pub enum S<"),
        ("A greeting.", "type S;"),
        ("It shouts.", "pub struct SLoud<"),
        ("It shouts.", "fn s_loud("),
        ("A word.", "pub fn w("),
    ] {
        assert!(documents(doc, item), "{item}");
    }
}

#[test]
fn a_label_that_names_nothing_is_an_error() {
    let message = generate(Build::new().ast(), "s ::= outer@(inner@'a') 'b'").unwrap_err();
    assert!(
        message.contains("G303")
            && message.contains("`outer` names no child")
            && message.contains("help:"),
        "{message}"
    );
}

#[test]
fn too_many_fields_are_an_error() {
    let message = generate(
        Build::new().actions(),
        &format!("t ::= 'a' {}\ns ::= 'b'", "s ".repeat(1001)),
    )
    .unwrap_err();
    assert!(message.contains("more than 1000 fields"), "{message}");
}

#[test]
fn unreachable_rules_need_no_actions() {
    let code = generate(Build::new().actions(), "s ::= 'a'\nspare ::= 'b'").unwrap();
    assert!(code.contains("fn s(") && !code.contains("fn spare("));
}

#[test]
fn a_long_chain_of_enums_is_broken_up() {
    let rules: String = (0..40)
        .map(|at| format!("r{at} ::= r{} | 'k{at}'\n", at + 1))
        .collect();
    let code = generate(Build::new().ast(), &(rules + "r40 ::= '.'")).unwrap();
    assert!(code.contains("pub struct R0R1<") && !code.contains("pub struct R20R21<"));
}
