//! A bundled language's name in place of a grammar, and the flags that an input's extension turns on.

use std::fs;

use crate::support::{JSON, Run, Scratch, finish, llano, process, root};

fn llano_in(scratch: &Scratch, arguments: &[&str]) -> Run {
    let mut command = process(arguments);
    command.current_dir(scratch.0.path());
    finish(command, b"")
}

#[test]
fn every_command_takes_a_name() {
    let scratch = Scratch::new();
    for (command, options) in [
        ("parse", &["--text", "[1]"][..]),
        ("trace", &["--text", "[1]"]),
        ("derive", &["--text", "[1]"]),
        ("test", &[]),
        ("fmt", &["--check"]),
        ("generate", &[]),
        ("sets", &[]),
        ("table", &[]),
        ("rewrite", &[]),
        ("sample", &["--seed", "1"]),
    ] {
        let by_name = llano_in(&scratch, &[&[command, "json"], options].concat());
        let by_path = llano(&[&[command, JSON], options].concat());
        assert_eq!(by_name.ok(), by_path.ok(), "{command}");
    }
    for command in ["check", "report"] {
        let output = llano_in(&scratch, &[command, "json"]).ok();
        assert!(output.contains("json.bnf"), "{output}");
    }
    let convert = llano_in(&scratch, &["convert", "json"]).exits(2);
    assert!(convert.err.contains("own notation"), "{}", convert.err);
    let fix = llano_in(&scratch, &["check", "json", "--fix", "-o", "g.bnf"]).exits(2);
    assert!(fix.err.contains("bundled"), "{}", fix.err);
    assert_eq!(scratch.0.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_file_of_that_name_comes_first_but_a_folder_does_not() {
    let scratch = Scratch::new();
    let arguments = ["parse", "json", "--text", "1", "--format", "sexp"];
    fs::create_dir(scratch.path("json")).unwrap();
    assert_eq!(llano_in(&scratch, &arguments).ok(), "(value \"1\")\n");
    fs::remove_dir(scratch.path("json")).unwrap();
    scratch.file("json", "mine ::= '1'\n");
    assert_eq!(llano_in(&scratch, &arguments).ok(), "(mine \"1\")\n");
}

#[test]
fn every_grammar_in_the_folder_is_bundled_and_formatted() {
    let entries = root().join("grammars").read_dir().unwrap();
    let files = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let files = Vec::from_iter(files);
    let names = Vec::from_iter(files.iter().filter_map(|file| file.strip_suffix(".bnf")));
    assert!(names.contains(&"python"));
    llano_in(&Scratch::new(), &[&["fmt", "--check"], &names[..]].concat()).ok();
}

/// `<a>` is an element with the flag, and `<a> b` a cast without it.
fn dialects(file_name: &str) -> Scratch {
    let scratch = Scratch::new();
    let rules = "%flag JSX\ns ::= %if JSX '<' 'a' '>' | %unless JSX '<' 'a' '>' 'b'\n";
    scratch.file(file_name, rules);
    scratch.file("element.jsx", "<a>");
    scratch.file("element.tsx", "<a>");
    scratch.file("element.ts", "<a>");
    scratch.file("cast.ts", "<a> b");
    scratch
}

#[test]
fn the_extension_turns_the_flag_on_for_that_file_alone() {
    let scratch = dialects("typescript.bnf");
    let run = |words: &str| llano_in(&scratch, &Vec::from_iter(words.split(' ')));
    let trees = run("parse typescript.bnf -f sexp element.jsx cast.ts element.tsx").ok();
    let (element, cast) = (r#"(s "<" "a" ">")"#, r#"(s "<" "a" ">" "b")"#);
    assert_eq!(Vec::from_iter(trees.lines()), [element, cast, element]);
    run("parse typescript.bnf --profile element.jsx cast.ts").ok();
    for command in ["parse", "trace", "derive"] {
        run(&format!("{command} typescript.bnf element.tsx")).ok();
        run(&format!("{command} typescript.bnf element.ts")).exits(1);
        run(&format!("{command} typescript.bnf element.ts --flag JSX")).ok();
        run(&format!(
            "{command} typescript.bnf element.tsx --no-flag JSX"
        ))
        .exits(1);
    }
    run("report typescript.bnf --input element.tsx").ok();
}

#[test]
fn the_extension_means_nothing_to_other_grammars() {
    let scratch = dialects("other.bnf");
    llano_in(&scratch, &["parse", "other.bnf", "element.jsx"]).exits(1);
    scratch.file("javascript.bnf", "s ::= '<' 'a' '>'\n");
    llano_in(&scratch, &["parse", "javascript.bnf", "element.jsx"]).ok();
}

#[test]
#[ignore = "analyses the largest grammars"]
fn the_bundled_languages_read_jsx_by_the_extension() {
    let scratch = Scratch::new();
    scratch.file("a.jsx", "x = <a>b</a>;");
    scratch.file("a.tsx", "let x: T = <a>b</a>;");
    scratch.file("a.ts", "let x: T = <a>b;");
    llano_in(&scratch, &["parse", "javascript", "a.jsx"]).ok();
    llano_in(&scratch, &["parse", "typescript", "a.tsx", "a.ts"]).ok();
}
