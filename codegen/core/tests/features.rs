//! A grammar builds if its feature is on, and else gets one message that names the feature.
//!
//! In a build of the whole workspace every feature is on. `cargo test -p llano-codegen-core` has none.

use llano_codegen_core::{Build, Diagnostics};

fn build(files: &[(&str, &str)]) -> Result<Diagnostics, Diagnostics> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    Build::new()
        .grammar(folder.path().join(files[0].0))
        .out_dir(folder.path())
        .ast()
        .actions()
        .try_run()
}

fn assert_needs(feature: &str, is_on: bool, files: &[(&str, &str)]) {
    if is_on {
        build(files).unwrap();
        return;
    }
    let errors = build(files).unwrap_err();
    let messages: Vec<_> = errors.iter().map(|error| error.message()).collect();
    let [message] = messages[..] else {
        panic!("{errors}")
    };
    assert!(
        message.contains(&format!("the feature `{feature}`")),
        "{errors}"
    );
}

const ANTLR: &str = "grammar List;\nlist : WORD+ EOF ;\nWORD : [a-z]+ ;\n";

#[test]
fn antlr() {
    let is_on = cfg!(feature = "antlr");
    assert_needs("antlr", is_on, &[("List.g4", ANTLR)]);
    let wrapper = "%include 'List.g4'\n%start list\n";
    assert_needs(
        "antlr",
        is_on,
        &[("wrapper.bnf", wrapper), ("List.g4", ANTLR)],
    );
}

#[test]
fn abnf() {
    assert_needs(
        "abnf",
        cfg!(feature = "abnf"),
        &[("word.abnf", "word = 1*%x61-7A\n")],
    );
}

#[test]
fn yacc() {
    let is_on = cfg!(feature = "yacc");
    assert_needs(
        "yacc",
        is_on,
        &[("sum.y", "%%\nsum : 'n' | sum '+' 'n' ;\n")],
    );
    assert_needs(
        "yacc",
        is_on,
        &[("lalr.bnf", "%lalr\nsum ::= 'n' | sum '+' 'n'\n")],
    );
}

#[test]
fn the_own_notations_need_no_feature() {
    build(&[(
        "ebnf.bnf",
        "%token WORD /\\p{XID_Start}+/\nlist ::= WORD (',' WORD)*\n",
    )])
    .unwrap();
    build(&[("textbook.bnf", "S -> a S | b\n")]).unwrap();
    build(&[(
        "standard.bnf",
        "%notation standard\nList :\n    `a`\n    List `,` `a`\n",
    )])
    .unwrap();
}

#[test]
fn owned_types() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.bnf");
    std::fs::write(&path, "s ::= 'a'").unwrap();
    match Build::new()
        .grammar(path)
        .out_dir(folder.path())
        .owned()
        .try_run()
    {
        Ok(_) => assert!(
            std::fs::read_to_string(folder.path().join("g.rs"))
                .unwrap()
                .contains("pub mod owned")
        ),
        Err(errors) => assert!(
            !cfg!(feature = "owned") && errors.to_string().contains("the feature `owned`"),
            "{errors}"
        ),
    }
}
