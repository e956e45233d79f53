//! `llano parse` on several files, other encodings and extreme input.

use serde_json::{Value, json};

use crate::support::{CALCULATOR, JSON, LUA, Scratch, finish, llano, process};

#[test]
fn it_goes_on_after_bad_and_unreadable_files() {
    let scratch = Scratch::new();
    let (bad, good) = (scratch.file("bad", "1 +"), scratch.file("good", "1-2"));
    let tree = "(expr (expr \"1\") \"-\" (expr \"2\"))\n";
    assert_eq!(
        llano(&["parse", CALCULATOR, &bad, &good, "-f", "sexp"])
            .exits(1)
            .out,
        tree
    );
    let run = llano(&[
        "parse",
        CALCULATOR,
        &scratch.path("absent"),
        &bad,
        &good,
        "-f",
        "sexp",
    ])
    .exits(2);
    assert_eq!(
        (run.codes()[0], run.codes().len(), &run.out[..]),
        ("C001", 2, tree)
    );
}

#[test]
fn both_message_formats_give_every_error_the_same_place() {
    let text = "\u{FEFF}[\"é\" 1,\r\n 2, 3, 4 5, 6,\r7, \"😀\", 9 10]";
    let messages = |format| {
        finish(
            process(&["parse", JSON, "-", "--message-format", format]),
            text.as_bytes(),
        )
        .exits(1)
        .err
    };
    let shorten = |line: &str| {
        let message: Value = serde_json::from_str(line).unwrap();
        let [file, code, text] =
            ["file", "code", "message"].map(|key| message[key].as_str().unwrap());
        format!(
            "{file}:{}:{}: error[{code}]: {text}\n",
            message["line"], message["column"]
        )
    };
    let short = messages("short");
    assert_eq!(
        short,
        messages("json").lines().map(shorten).collect::<String>()
    );
    assert_eq!(
        short.lines().map(|line| &line[..10]).collect::<Vec<_>>(),
        ["<stdin>:1:", "<stdin>:2:", "<stdin>:3:"]
    );
}

#[test]
fn a_message_about_a_grammar_has_its_place_in_json() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("a ::= 'x'\n  | 'é' bee");
    let message: Value = serde_json::from_str(
        &llano(&["check", &grammar, "--message-format", "json"])
            .exits(1)
            .err,
    )
    .unwrap();
    let found = [
        "severity",
        "code",
        "file",
        "line",
        "column",
        "end_line",
        "end_column",
    ]
    .map(|key| &message[key]);
    assert_eq!(json!(found), json!(["error", "G007", grammar, 2, 9, 2, 12]));
}

#[test]
fn a_long_input_has_the_same_verdict_when_nothing_is_printed() {
    let valid = format!("[{}[[]]]", "[1], ".repeat(8000));
    let check = |text: &str, depth| {
        llano(&[
            "parse",
            JSON,
            "-t",
            text,
            "--format",
            "none",
            "--max-depth",
            depth,
        ])
    };
    check(&valid, "6").exits(0);
    assert_eq!(check(&valid, "5").exits(1).codes(), ["P007"]);
    assert_eq!(
        check(&valid[..valid.len() - 1], "6").exits(1).codes(),
        ["P002"]
    );
    assert_eq!(check(&format!("{valid} ?"), "6").exits(1).codes(), ["P003"]);
}

#[test]
fn limits_can_be_set() {
    let nested = |depth| llano(&["parse", JSON, "-t", "[[[]]]", "--max-depth", depth]);
    nested("6").exits(0);
    assert_eq!(nested("5").exits(1).codes(), ["P007"]);
    let text = format!("[{}0]", "1 2, 3, 4, 5, ".repeat(5));
    assert_eq!(llano(&["parse", JSON, "-t", &text]).codes().len(), 5);
    assert_eq!(
        llano(&["parse", JSON, "-t", &text, "--max-errors", "2"]).codes()[2..],
        ["P009"]
    );
}

#[test]
fn any_written_rule_can_be_the_start() {
    let run = llano(&[
        "parse",
        LUA,
        "--start",
        "functioncall",
        "-f",
        "sexp",
        "-t",
        "f()",
        "-t",
        "f",
    ])
    .exits(1);
    assert_eq!(
        run.out,
        "(functioncall (prefixexp (var \"f\")) (args \"(\" \")\"))\n"
    );
    assert_eq!(run.codes().len(), 1);
}

#[test]
fn utf16_with_a_mark_is_decoded() {
    let parse = |bytes: &[u8]| {
        finish(
            process(&[
                "parse",
                JSON,
                "-",
                "-f",
                "sexp",
                "--message-format",
                "short",
            ]),
            bytes,
        )
    };
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<_> = "\u{FEFF}\n\"é😀\"".encode_utf16().flat_map(order).collect();
        assert_eq!(parse(&bytes).ok(), "(value \"\\\"é😀\\\"\")\n");
        for cut in [3, 4] {
            assert!(
                parse(&bytes[..bytes.len() - cut])
                    .exits(1)
                    .err
                    .starts_with("<stdin>:2:3: error[P005]")
            );
        }
    }
    assert!(
        parse(b"\"\xE9\"")
            .exits(1)
            .err
            .starts_with("<stdin>:1:2: error[P005]")
    );
}

#[test]
fn input_that_fits_nowhere_is_marked() {
    let printed = |format| {
        llano(&["parse", JSON, "-t", "[1] ?", "-f", format])
            .exits(1)
            .out
    };
    assert!(printed("tree").contains("<error>"));
    assert!(printed("dot").contains("color=red"));
    let object: Value = serde_json::from_str(&printed("json")).unwrap();
    assert_eq!(object["accepted"], false);
    assert!(
        object["tree"]
            .to_string()
            .contains(r#"{"error":true,"start":4,"end":5,"text":"?"}"#),
        "{object}"
    );
}

/// Output that is linear in the depth, in a time that anything quadratic would exceed.
fn assert_prints_deep_trees(depth: usize) {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("S → ( S ) | - S | S + | a\n%greedy +");
    let run = depth / 2;
    let text = [
        "(".repeat(depth),
        "-".repeat(run),
        "a".to_owned(),
        "+".repeat(run),
        ")".repeat(depth),
    ]
    .concat();
    let input = scratch.file("deep", &text);
    for format in ["tree", "sexp", "json", "dot", "none"] {
        let out = llano(&["parse", &grammar, &input, "--format", format]).ok();
        assert!(out.len() < 200 * text.len(), "{format}");
        assert_eq!(
            out.replace(&input, "").matches('S').count(),
            if format == "none" {
                0
            } else {
                depth + 2 * run + 1
            }
        );
    }
}

#[test]
fn every_format_prints_a_deep_tree() {
    assert_prints_deep_trees(30_000);
}

#[test]
#[ignore = "slow when unoptimised"]
fn every_format_prints_a_million_nested_brackets() {
    assert_prints_deep_trees(1_000_000);
}

#[test]
fn json_trees_have_labels_alternatives_and_on_request_comments() {
    let grammar =
        "%token N /[0-9]+/\n%skip S / +/\n%skip C /#[a-z]*/\ns ::= left@s '+' right@N => Add | N\n";
    let scratch = Scratch::new();
    let path = scratch.grammar(grammar);
    let parse = |options: &[&str]| llano(&[&["parse", &path, "-t", "1 #a + 2"], options].concat());
    let plain = parse(&["-f", "json"]).json();
    let (sum, children) = (&plain["tree"], &plain["tree"]["children"]);
    assert_eq!(
        [&sum["alternative"], &children[0]["alternative"]],
        [&serde_json::json!("Add"), &serde_json::Value::Null]
    );
    assert_eq!(
        [0, 1, 2].map(|at| children[at]["label"].as_str()),
        [Some("left"), None, Some("right")]
    );
    assert!(plain.get("comments").is_none());
    let comments = serde_json::json!([{"token": "C", "start": 2, "end": 4, "text": "#a"}]);
    assert_eq!(
        parse(&["-f", "json", "--comments"]).json()["comments"],
        comments
    );
    assert_eq!(parse(&["--comments"]).exits(2).codes(), ["C012"]);
}
