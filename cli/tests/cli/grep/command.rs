//! `llano grep`: its output, narrowing, walking and writing.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Run, Scratch, finish, process, root};

fn grep(scratch: &Scratch, arguments: &[&str]) -> Run {
    let mut command = process(&[&["grep"], arguments].concat());
    command.current_dir(scratch.0.path());
    finish(command, b"")
}

fn with_files(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    for (name, text) in files {
        fs::create_dir_all(scratch.0.path().join(name).parent().unwrap()).unwrap();
        scratch.file(name, text);
    }
    scratch
}

#[test]
fn json_has_nested_matches_with_offsets_in_bytes() {
    let scratch = with_files(&[("a.lua", "-- é\nf(f(1))")]);
    let out = grep(&scratch, &["lua", "f($A)", "a.lua", "--format", "json"]).ok();
    let lines = Vec::from_iter(
        out.lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap()),
    );
    let object = |start, end, text, inner, column| {
        let spans = json!({"A": [start + 2, end - 1]});
        json!({"file": "a.lua", "start": start, "end": end, "text": text, "captures": {"A": inner}, "spans": spans, "line": 2, "column": column})
    };
    assert_eq!(
        lines,
        [
            object(6, 13, "f(f(1))", "f(1)", 1),
            object(8, 12, "f(1)", "1", 3)
        ]
    );
}

#[test]
fn the_status_tells_nothing_found_from_a_failure() {
    let scratch = with_files(&[("a.lua", "f(1)"), ("broken.lua", "x = = 1\nf(2)")]);
    assert_eq!(grep(&scratch, &["lua", "g($A)"]).exits(1).out, "");
    let run = grep(&scratch, &["lua", "f($A)"]).exits(0);
    assert_eq!(run.out, "a.lua:1:1: f(1)\nbroken.lua:2:1: f(2)\n");
    assert!(run.codes() == ["C014"] && run.err.contains("1 searched file has"));
    for (arguments, code) in [
        (&["f($A"][..], "C013"),
        (&["f($A)", "absent.lua"], "C001"),
        (&["f($A)", "--rule", "absent"], "C003"),
        (&["f($A)", "--where", "A"], "C012"),
        (&["f($A)", "--where", "A=("], "C012"),
        (&["f($A)", "--where", "B=x"], "C013"),
        (&["f($A)", "--inside", "do do"], "C013"),
        (&["f($A)", "--glob", "["], "C012"),
        (&["f($A)", "-r", "$B"], "C013"),
        (&["f($A)", "-r", "$A", "--write", "-"], "C012"),
    ] {
        assert_eq!(
            grep(&scratch, &[&["lua"], arguments].concat())
                .exits(2)
                .codes(),
            [code],
            "{arguments:?}"
        );
    }
}

#[test]
fn matches_are_narrowed() {
    let scratch = with_files(&[(
        "a.lua",
        "function f() f(1) g({}) end\nwhile x do g(f(2)) end\n",
    )]);
    for (options, expected) in [
        (&["--where", "A=^[0-9]$"][..], "f(1) f(2)"),
        (&["--where-not", "F=f", "--where", "A=f"], "g(f(2))"),
        (&["--rule", "stat"], "f(1) g({}) g(f(2))"),
        (&["--inside", "while $_ do $$$ end"], "g(f(2)) f(2)"),
        (&["--inside", "function $F() $$$ end"], "f(1)"),
        (&["--not-inside", "$_($_)"], "f(1) g({}) g(f(2))"),
        (&["--inside-rule", "explist"], "f(2)"),
        (&["--not-inside-rule", "funcbody"], "g(f(2)) f(2)"),
        (&["--has", "f($_)"], "g(f(2))"),
        (&["--not-has", "2"], "f(1) g({})"),
        (&["--has-rule", "tableconstructor"], "g({})"),
        (&["--not-has-rule", "Numeral"], "g({})"),
    ] {
        let out = grep(&scratch, &[&["lua", "$F($A)"], options].concat()).ok();
        let texts = Vec::from_iter(out.lines().map(|line| line.split_once(' ').unwrap().1));
        assert_eq!(texts.join(" "), expected, "{options:?}");
    }
}

#[test]
fn folders_are_walked_as_ripgrep_does() {
    let names = [
        "z.lua",
        "b/a.lua",
        "a.lua",
        "a.txt",
        ".hidden.lua",
        "out/a.lua",
        ".git/a.lua",
    ];
    let scratch = with_files(&names.map(|name| (name, "f()")));
    scratch.file(".gitignore", "out\n");
    scratch.file("binary.lua", "f()\0");
    let found = |arguments: &[&str]| {
        let out = grep(
            &scratch,
            &[&["lua", "f()", "--format", "files"], arguments].concat(),
        )
        .ok();
        out.trim().replace('\n', " ").replace('\\', "/")
    };
    assert_eq!(found(&[]), "a.lua b/a.lua z.lua");
    assert_eq!(
        found(&["--hidden", "--no-ignore"]),
        ".hidden.lua a.lua b/a.lua out/a.lua z.lua"
    );
    assert_eq!(found(&["--glob", "*.txt"]), "a.txt");
    assert_eq!(found(&["--glob", "!b"]), "a.lua z.lua");
    assert_eq!(found(&["z.lua", "a.txt", "."]), "z.lua a.txt a.lua b/a.lua");
}

#[test]
fn any_grammar_searches_all_files_from_each_start_rule() {
    let grammar = "%start s t\ns ::= 'a' pair\nt ::= 'b' pair\npair ::= '(' ('x' | 'y') ')'\n";
    let scratch = with_files(&[("g.bnf", grammar), ("one", "a (x)"), ("two.any", "b (x)")]);
    let run = grep(&scratch, &["g.bnf", "(x)", "--format", "count"]).exits(0);
    assert_eq!((&*run.out, &*run.err), ("one:1\ntwo.any:1\n", ""));
}

#[test]
fn a_diff_changes_no_file() {
    let lines = String::from_iter((0..300).map(|number| format!("x = {number}\n")));
    let text = format!("f(1)\n{lines}f(2)");
    let scratch = with_files(&[("a.lua", &text)]);
    let expected = "--- a.lua\n+++ a.lua\n@@ -1,4 +1,5 @@\n-f(1)\n+g()\n+h(1)\n x = 0\n x = 1\n x = 2\n\
        @@ -299,4 +300,5 @@\n x = 297\n x = 298\n x = 299\n-f(2)\n\\ No newline at end of file\n\
        +g()\n+h(2)\n\\ No newline at end of file\n";
    assert_eq!(
        grep(&scratch, &["lua", "f($A)", "--rewrite", "g()\nh($A)"]).ok(),
        expected
    );
    assert_eq!(fs::read_to_string(scratch.path("a.lua")).unwrap(), text);
}

#[test]
fn writing_keeps_encodings_and_leaves_doubtful_files_alone() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{FEFF}{text}").encode_utf16().flat_map(unit))
    };
    let files = |call: &str| {
        [
            (
                "be.lua",
                utf16(&format!("x = {call} -- 𝄞\r\n"), u16::to_be_bytes),
            ),
            ("bom.lua", format!("\u{FEFF}x = {call}").into_bytes()),
            ("broken.lua", b"x = f(a) y =".to_vec()),
            ("latin.lua", [b"-- \xE9\nx = ", call.as_bytes()].concat()),
            ("le.lua", utf16(&format!("x = {call}"), u16::to_le_bytes)),
            ("sum.lua", b"x = f(a) y = f(a + b)".to_vec()),
        ]
    };
    let scratch = Scratch::new();
    files("f(a)")
        .iter()
        .for_each(|(name, bytes)| drop(scratch.file(name, bytes)));
    let run = grep(&scratch, &["lua", "f($A)", "-r", "$A * 2", "--write"]).exits(2);
    assert_eq!(run.codes(), ["C015", "C015", "C014"]);
    assert!(
        run.err.contains("`a + b` would group differently")
            && run.out.ends_with("Rewrote 4 files.\n")
    );
    for (name, bytes) in files("a * 2") {
        assert_eq!(fs::read(scratch.path(name)).unwrap(), bytes, "{name}");
    }
    assert_eq!(fs::read_dir(scratch.0.path()).unwrap().count(), 6);
    let mixed = grep(&scratch, &["lua", "a", "latin.lua", "-r", "'é'", "--write"]);
    assert_eq!(mixed.exits(2).codes(), ["C015"]);
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions_and_takes_each_file_once() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = with_files(&[("a.lua", "f(1)"), ("fixed.lua", "f(1)")]);
    symlink("a.lua", scratch.path("link.lua")).unwrap();
    for (name, mode) in [("a.lua", 0o751), ("fixed.lua", 0o444)] {
        fs::set_permissions(scratch.path(name), PermissionsExt::from_mode(mode)).unwrap();
    }
    let run = grep(
        &scratch,
        &["lua", "f($A)", "link.lua", ".", "-r", "f({$A})", "--write"],
    );
    assert!(run.exits(2).err.contains("read-only"));
    let read = |name| fs::read_to_string(scratch.path(name)).unwrap();
    assert_eq!([read("a.lua"), read("fixed.lua")], ["f({1})", "f(1)"]);
    assert!(
        fs::symlink_metadata(scratch.path("link.lua"))
            .unwrap()
            .is_symlink()
    );
    assert_eq!(
        fs::metadata(scratch.path("a.lua"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o751
    );
}

#[test]
fn the_manual_is_true() {
    let manual = fs::read_to_string(root().join("docs/search.md")).unwrap();
    let blocks = |language| {
        manual
            .split("```")
            .filter_map(move |block| block.strip_prefix(language))
    };
    let scratch = with_files(&[("shop.lua", blocks("lua\n").next().unwrap())]);
    let examples = Vec::from_iter(
        blocks("console\n").flat_map(|session| session.split("$ llano grep ").skip(1)),
    );
    assert_eq!(examples.len(), manual.matches("\n$ ").count());
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let run = grep(&scratch, &crate::manual::words(line));
        assert_eq!((run.err + &run.out).trim_end(), shown.trim_end(), "{line}");
    }
}
