//! Where output goes, and that its readers can take it.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::support::{JSON, Scratch, finish, llano, process};

#[test]
fn generate_replaces_only_its_own_files() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("a ::= 'x'");
    let mine = scratch.file("mine.rs", "fn mine() {}");
    assert_eq!(
        llano(&["generate", &grammar, "-o", &mine]).exits(2).codes(),
        ["G302"]
    );
    let checked = llano(&["generate", &grammar, "-o", &mine, "--check"]).exits(1);
    assert!(checked.err.contains("Llano did not write this file"));
    assert_eq!(fs::read_to_string(&mine).unwrap(), "fn mine() {}");

    let empty = scratch.file("empty.rs", "");
    llano(&["generate", &grammar, "-o", &empty]).exits(0);
    llano(&["generate", &grammar, "-o", &empty, "--ast"]).exits(0);
    assert!(fs::read_to_string(&empty).unwrap().contains("mod ast"));
}

/// The tests of views and actions compile that file.
#[test]
fn a_skeleton_is_as_stored_and_replaces_no_file() {
    let (scratch, grammar) = (Scratch::new(), "tests/typed/grammars/short.bnf");
    let (skeleton, parser) = (scratch.path("skeleton.rs"), scratch.path("parser.rs"));
    llano(&[
        "generate",
        grammar,
        "--skeleton",
        "--short-actions",
        "-o",
        &skeleton,
    ])
    .exits(0);
    let stored = crate::support::root().join("tests/typed/tests/typed/skeleton.in");
    assert_eq!(
        fs::read_to_string(&skeleton).unwrap(),
        fs::read_to_string(stored).unwrap()
    );
    llano(&["generate", grammar, "-o", &parser]).exits(0);
    for taken in [skeleton, parser] {
        let run = llano(&["generate", grammar, "--skeleton", "-o", &taken]).exits(2);
        assert_eq!(run.codes(), ["G302"]);
    }
}

#[test]
fn generate_takes_the_options_for_owned_types() {
    let generate = |token| {
        llano(&[
            "generate",
            JSON,
            "--token-type",
            token,
            "f64",
            "--attribute",
            "Member.key",
            "#[doc(hidden)]",
        ])
    };
    let code = generate("NUMBER").ok();
    assert!(
        code.contains("Number(f64),") && code.contains("#[doc(hidden)]\n        pub key: String,")
    );
    assert_eq!(generate("NUMBR").exits(2).codes(), ["G306"]);
}

/// Every file in the folder with its content.
fn contents(scratch: &Scratch) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let entries = fs::read_dir(scratch.0.path()).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    BTreeMap::from_iter(paths.map(|path| (path.clone(), fs::read(path).ok())))
}

/// Other paths to the file `name`.
fn aliases(scratch: &Scratch, name: &str) -> Vec<String> {
    let (path, hard) = (scratch.path(name), scratch.path(&format!("hard-{name}")));
    fs::hard_link(&path, &hard).unwrap();
    let spellings = ["./", "absent/../", "absent/too/../../"];
    let mut aliases = Vec::from(spellings.map(|way| scratch.path(&format!("{way}{name}"))));
    #[cfg(unix)]
    {
        let symbolic = scratch.path(&format!("symbolic-{name}"));
        std::os::unix::fs::symlink(&path, &symbolic).unwrap();
        aliases.push(symbolic);
    }
    aliases.extend([path, hard]);
    aliases
}

#[test]
fn no_output_replaces_an_input() {
    let scratch = Scratch::new();
    let wrapper = scratch.file("w.bnf", "%include 'G.g4'\n%include 'empty.bnf'\n");
    scratch.file("G.g4", "grammar G; import H; s : t ;");
    scratch.file("H.g4", "grammar H; t : 'x' ;");
    // `generate` and `convert` take an empty file to be free.
    scratch.file("empty.bnf", "");
    let input = scratch.file("in.txt", "x");
    let report = ["report", &wrapper, "--input", &input];
    let all: [&[&str]; 4] = [
        &report,
        &["generate", &wrapper],
        &["convert", &wrapper],
        &["check", "--fix", &wrapper],
    ];
    for name in ["w.bnf", "G.g4", "H.g4", "empty.bnf", "in.txt"] {
        let aliases = aliases(&scratch, name);
        let before = contents(&scratch);
        for (command, alias) in all
            .iter()
            .flat_map(|own| aliases.iter().map(move |it| (own, it)))
        {
            let run = llano(&[command, &["-o", alias][..]].concat()).exits(2);
            assert_eq!(run.codes(), ["G302"], "{command:?} {alias}");
            assert_eq!(contents(&scratch), before, "{command:?} {alias}");
        }
    }
    let other = scratch.file("old.html", "an earlier page");
    llano(&[&report[..], &["-o", &other]].concat()).exits(0);
}

#[test]
fn no_output_replaces_the_file_behind_standard_input() {
    let scratch = Scratch::new();
    let input = scratch.file("in.txt", "[]");
    let mut command = process(&["report", JSON, "--input", "-", "-o", &input]);
    let done = command.stdin(fs::File::open(&input).unwrap()).output();
    assert_eq!(done.unwrap().status.code(), Some(2));
    assert_eq!(fs::read_to_string(&input).unwrap(), "[]");
}

#[test]
fn samples_replace_no_grammar_and_other_files_with_a_warning() {
    let scratch = Scratch::new();
    let (grammar, folder) = (scratch.file("3.txt", "s ::= 'x'"), scratch.path(""));
    let sample = |count, format| {
        let options = ["--out-dir", &folder, "--message-format", format];
        llano(&[&["sample", &grammar, "-n", count][..], &options].concat())
    };
    let before = contents(&scratch);
    assert_eq!(sample("3", "human").exits(2).codes(), ["G302"]);
    assert_eq!(contents(&scratch), before);

    assert_eq!(sample("1", "human").exits(0).err, "");
    let again = sample("2", "human").exits(0).err;
    assert!(
        again.starts_with("warning[C009]: replaced `1.txt`\n"),
        "{again}"
    );
    let short = sample("2", "short").exits(0).err;
    assert!(
        short.ends_with("warning[C009]: replaced `1.txt` and 1 other file\n"),
        "{short}"
    );
    assert!(
        sample("2", "json")
            .exits(0)
            .err
            .contains(r#""severity":"warning""#)
    );
}

#[test]
fn help_and_usage_obey_the_colour_option() {
    let is_coloured = |line: &str, is_forced: bool| {
        let mut command = process(&line.split(' ').collect::<Vec<_>>());
        command.envs(is_forced.then_some(("CLICOLOR_FORCE", "1")));
        let run = finish(command, b"");
        (run.out + &run.err).contains('\x1b')
    };
    for line in [
        "@ --help",
        "--help @",
        "parse -h @",
        "@ help parse",
        "@ frob",
        "parse @",
    ] {
        assert!(
            !is_coloured(&line.replace('@', "--color never"), true),
            "{line}"
        );
        assert!(
            is_coloured(&line.replace('@', "--color=always"), false),
            "{line}"
        );
    }
    assert!(is_coloured("parse -t --color=never --help", true));
}

/// The graph of a JSON array with two strings, each of so many times `é&\\`.
fn long_labels(times: usize) -> String {
    let string = r"é&\\".repeat(times);
    let text = format!(r#"["{string}", "{string}"]"#);
    finish(process(&["parse", JSON, "-", "-f", "dot"]), text.as_bytes()).ok()
}

#[test]
fn a_long_dot_label_is_whole_and_in_short_strings() {
    let dot = long_labels(10_000);
    assert_eq!(dot.matches('é').count(), 20_000);
    assert!(dot.split(r#"" + ""#).all(|string| string.len() < 16_000));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_long_labels() {
    for (times, is_cut) in [(10_000, false), (200_000, true)] {
        let mut graphviz = Command::new("dot");
        graphviz.arg("-Tsvg");
        let run = finish(graphviz, long_labels(times).as_bytes()).exits(0);
        assert_eq!(run.err, "");
        assert_eq!(run.out.contains("more characters"), is_cut);
    }
}
