//! Exit statuses, streams and colour.

use std::io::Read;
use std::process::Stdio;

use llano_codegen::{Build, Engine};

use crate::support::{CALCULATOR, JSON, Scratch, finish, llano, process, root, textbook};

#[test]
fn each_command_has_its_status_for_each_kind_of_grammar() {
    let scratch = Scratch::new();
    let grammars = [
        textbook("factored"),
        scratch.file("ambiguous.bnf", "E → E + E | num"),
        scratch.file("undefined.bnf", "E ::= 'num' NAME?"),
        scratch.file("broken.bnf", "E ::= ('num'"),
        scratch.path("absent.bnf"),
    ];
    for (command, statuses) in [
        ("check", [0, 1, 1, 1, 2]),
        ("parse -t num", [0, 2, 2, 2, 2]),
        ("parse -t +", [1, 2, 2, 2, 2]),
        ("parse -t num --start nothing", [2, 2, 2, 2, 2]),
        ("generate", [0, 2, 2, 2, 2]),
        ("sets", [0, 0, 0, 2, 2]),
        ("sets --why E nothing", [2, 2, 2, 2, 2]),
        ("table", [0, 0, 0, 2, 2]),
        ("rewrite", [0, 0, 2, 2, 2]),
        ("trace -t num", [0, 2, 2, 2, 2]),
        ("trace -t +", [1, 2, 2, 2, 2]),
        ("derive -t num", [0, 0, 2, 2, 2]),
        ("derive -t +", [1, 1, 2, 2, 2]),
        ("sample", [0, 2, 2, 2, 2]),
        ("report", [0, 0, 0, 2, 2]),
        ("report -t +", [1, 1, 2, 2, 2]),
    ] {
        for (grammar, status) in grammars.iter().zip(statuses) {
            let mut arguments: Vec<_> = command.split(' ').collect();
            arguments.insert(1, grammar);
            let run = llano(&arguments);
            assert_eq!(run.status, status, "{arguments:?}: {}", run.err);
            assert_eq!(
                run.err.contains("error["),
                status != 0,
                "{arguments:?}: {}",
                run.err
            );
            assert!(
                status != 2 || run.out.is_empty(),
                "{arguments:?}: {}",
                run.out
            );
        }
    }
}

#[test]
fn bad_arguments_exit_with_2() {
    for arguments in [
        &["parse", JSON][..],
        &["trace", JSON],
        &["generate", JSON, "--check"],
        &["frob"],
        &[],
    ] {
        assert!(llano(arguments).exits(2).err.contains("Usage:"));
    }
}

#[test]
fn check_always_names_the_notation() {
    let scratch = Scratch::new();
    let notation = |text: &str, options: &[&str]| {
        let run = llano(&[&["check", &scratch.grammar(text)], options].concat());
        let line = run
            .out
            .lines()
            .find(|line| line.contains("notation:"))
            .unwrap();
        (run.status, line.split(' ').next_back().unwrap().to_owned())
    };
    assert_eq!(notation("a ::= ('x'", &[]), (1, "EBNF".into()));
    assert_eq!(
        notation("list ::= item { more }", &[]),
        (1, "undecided".into())
    );
    assert_eq!(
        notation("list ::= item { more }", &["--notation", "textbook"]),
        (0, "textbook".into())
    );
}

#[test]
fn generate_writes_what_a_build_script_does() {
    let scratch = Scratch::new();
    let build = || {
        Build::new()
            .grammar(root().join(CALCULATOR))
            .out_dir(scratch.0.path())
    };
    for (build, options) in [
        (build(), &[][..]),
        (
            build().engine(Engine::Table).ast(),
            &["--engine", "table", "--ast"],
        ),
        (
            build().engine(Engine::RecursiveDescent).actions(),
            &["--engine", "recursive-descent", "--actions"],
        ),
    ] {
        build.try_run().unwrap();
        let built = std::fs::read_to_string(scratch.path("calculator.rs")).unwrap();
        assert!(
            built == llano(&[&["generate", CALCULATOR], options].concat()).ok(),
            "{options:?}"
        );
    }
}

#[test]
fn generate_check_finds_absent_and_stale_files() {
    let scratch = Scratch::new();
    let (grammar, output) = (scratch.grammar("a ::= 'x'"), scratch.path("a.rs"));
    let check = || llano(&["generate", &grammar, "-o", &output, "--check"]);
    assert_eq!(check().exits(1).codes(), ["C002"]);
    assert_eq!(llano(&["generate", &grammar, "-o", &output]).ok(), "");
    check().exits(0);
    let with_crlf = std::fs::read_to_string(&output)
        .unwrap()
        .replace('\n', "\r\n");
    scratch.file("a.rs", &with_crlf);
    check().exits(0);
    scratch.grammar("a ::= 'y'");
    assert_eq!(check().exits(1).codes(), ["C002"]);
    assert_eq!(std::fs::read_to_string(&output).unwrap(), with_crlf);
}

#[test]
fn an_output_never_replaces_the_grammar() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("a ::= 'x'");
    for command in ["generate", "report"] {
        assert_eq!(
            llano(&[command, &grammar, "-o", &grammar]).exits(2).codes(),
            ["G302"]
        );
        assert_eq!(
            llano(&[command, &grammar, "-o", &scratch.path("")])
                .exits(2)
                .codes(),
            ["G302"]
        );
    }
    assert_eq!(std::fs::read_to_string(&grammar).unwrap(), "a ::= 'x'");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let scratch = Scratch::new();
    let input = scratch.file("long.json", format!("[{}0]", "0,".repeat(20_000)));
    for arguments in [
        &["parse", JSON, &input][..],
        &["parse", JSON, &input, "--format", "sexp"],
        &["derive", JSON, &input],
        &["sample", JSON, "--count", "1000000000"],
    ] {
        let mut child = process(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{arguments:?}"
        );
    }
}

#[test]
fn colour_needs_a_terminal_or_a_request() {
    let coloured = |options: &[&str], environment: &[(&str, &str)]| {
        let mut command = process(&[&["parse", JSON, "--text", "[1"], options].concat());
        command.envs(environment.iter().copied());
        let run = finish(command, b"");
        [run.out, run.err].map(|text| text.contains('\x1b'))
    };
    assert_eq!(coloured(&[], &[]), [false; 2]);
    assert_eq!(coloured(&["--color", "always"], &[]), [true; 2]);
    assert_eq!(coloured(&[], &[("CLICOLOR_FORCE", "1")]), [true; 2]);
    assert_eq!(
        coloured(&[], &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]),
        [false; 2]
    );
    assert_eq!(
        coloured(
            &[
                "--color",
                "always",
                "-f",
                "json",
                "--message-format",
                "json"
            ],
            &[]
        ),
        [false; 2]
    );
}

#[test]
fn it_has_a_version_completions_and_examples() {
    assert_eq!(
        llano(&["--version"]).ok(),
        format!("llano {}\n", env!("CARGO_PKG_VERSION"))
    );
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(llano(&["completions", shell]).ok().contains("as-written"));
    }
    for command in
        "check parse generate sets table rewrite trace derive sample report explain completions"
            .split(' ')
    {
        assert!(
            llano(&[command, "--help"])
                .ok()
                .contains(&format!("Examples:\n  llano {command} "))
        );
    }
}
