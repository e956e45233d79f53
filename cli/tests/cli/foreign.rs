//! The grammars of other tools do what the manual and `tests/cases/` show, also once converted.
//!
//! An example is one or more grammar blocks, of which the last is the main file, and then a `text`
//! block. A name after a block's language is that of its file. In the `text` block, lines that begin
//! with `>` are an input, and the next line is its tree, `accepted` or `refused`. Lines that begin
//! `error` or `warning` are all that `llano check` says, or `llano convert` of a pest or lalrpop grammar.
//! A `converted` block has lines that the result must have.

use crate::support::{Scratch, llano, root};

fn is_only_converted(grammar: &str) -> bool {
    grammar.ends_with(".pest") || grammar.ends_with(".lalrpop")
}

fn messages(grammar: &str) -> Vec<String> {
    let command = if is_only_converted(grammar) {
        "convert"
    } else {
        "check"
    };
    let run = llano(&[command, grammar, "--message-format", "short"]);
    let message = |line: &str| {
        let start = line.find("error[").or(line.find("warning["))?;
        Some(line[start..].to_owned())
    };
    run.err.lines().filter_map(message).collect()
}

fn outcome(grammar: &str, input: &str) -> String {
    let run = llano(&[
        "parse",
        grammar,
        "--format",
        "sexp",
        &format!("--text={input}"),
    ]);
    match run.status {
        1 => "refused".to_owned(),
        _ => run.ok().trim_end().to_owned(),
    }
}

fn check_example(scratch: &Scratch, grammar: &str, block: &str) {
    let source = std::fs::read_to_string(grammar).unwrap();
    let is_message = |line: &&str| line.starts_with("error[") || line.starts_with("warning[");
    let (said, cases): (Vec<_>, Vec<_>) = block.lines().partition(is_message);
    let found = messages(grammar);
    let agrees = found.len() == said.len()
        && found
            .iter()
            .zip(&said)
            .all(|(found, said)| found.starts_with(said));
    assert!(agrees, "{source}{found:#?}");
    if cases.is_empty() {
        assert!(!said.is_empty(), "{source}");
        return;
    }
    let is_native = grammar.ends_with(".bnf") && !source.contains("%include");
    let converted =
        (!is_native).then(|| scratch.file("converted.bnf", llano(&["convert", grammar]).ok()));
    let (grammar, converted) = match &converted {
        Some(result) if is_only_converted(grammar) => (&**result, None),
        other => (grammar, other.as_ref()),
    };
    let mut lines = Vec::new();
    for line in cases {
        if let Some(line) = line.strip_prefix('>') {
            lines.push(line.strip_prefix(' ').unwrap_or(line));
            continue;
        }
        let input = std::mem::take(&mut lines).join("\n");
        let found = outcome(grammar, &input);
        assert!(
            found == line || line == "accepted" && found != "refused",
            "{source}on {input:?}:\n{found}"
        );
        if let Some(converted) = &converted {
            assert_eq!(
                outcome(converted, &input),
                found,
                "{source}converted, on {input:?}"
            );
        }
    }
}

fn check_page(path: &str) {
    let page = std::fs::read_to_string(root().join(path)).unwrap();
    let (mut scratch, mut grammar, mut count) = (Scratch::new(), None::<String>, 0);
    for block in page.split("```").skip(1).step_by(2) {
        let (tag, text) = block.split_once('\n').unwrap();
        let (language, name) = tag.split_once(' ').unwrap_or((tag, ""));
        let default = match language {
            "antlr" => "Example.g4",
            "abnf" => "example.abnf",
            "yacc" => "example.y",
            "pest" => "example.pest",
            "lalrpop" => "example.lalrpop",
            "bnf" if name == "converted" => {
                let result = llano(&["convert", grammar.as_ref().unwrap()]).ok();
                for line in text.lines() {
                    assert!(result.lines().any(|own| own == line), "{line}\n{result}");
                }
                continue;
            }
            "bnf" => "example.bnf",
            "text" => {
                check_example(
                    &scratch,
                    &grammar
                        .take()
                        .unwrap_or_else(|| -> String { panic!("{text}") }),
                    text,
                );
                (scratch, count) = (Scratch::new(), count + 1);
                continue;
            }
            _ => continue,
        };
        grammar = Some(scratch.file(if name.is_empty() { default } else { name }, text));
    }
    assert!(count > 0 && grammar.is_none(), "{path}");
}

#[test]
fn the_manual_is_true() {
    for tool in ["antlr", "abnf", "yacc", "pest", "lalrpop"] {
        check_page(&format!("docs/from-{tool}.md"));
    }
}

#[test]
fn antlr_grammars_keep_their_meaning() {
    check_page("tests/cases/antlr.md");
}

#[test]
fn wrappers_take_the_place_of_antlrs_code() {
    check_page("tests/cases/antlr-code.md");
}

#[test]
fn a_lazy_pattern_too_large_for_the_automaton_is_left_to_the_runtime() {
    let scratch = Scratch::new();
    let rule = format!("CODE : '{{' .*? 'a' {} '}}' ;", "[ab] ".repeat(15));
    let grammar = format!("grammar G; s : (CODE | '{{' | ID)* ; {rule} ID : [a-z]+ ;");
    let code = format!("{{x}}a{}}}", "b".repeat(15));
    assert_eq!(
        outcome(&scratch.file("G.g4", grammar), &format!("{code}{{ab")),
        format!(r#"(s "{code}" "{{" "ab")"#)
    );
}

#[test]
fn a_class_of_many_alternatives_is_one_set() {
    let scratch = Scratch::new();
    let letters = (0..1600).map(|index| format!("'\\u{:04X}'", 0x100 + 2 * index));
    let class = letters.collect::<Vec<_>>().join(" | ");
    let words = (0..700).map(|index| format!("'{index}-{index}'"));
    let words = words.collect::<Vec<_>>().join(" | ");
    let grammar = format!("grammar G; s : NAME | {words} ; NAME : ('a'..'z' | {class})+ ;");
    let grammar = scratch.file("G.g4", grammar);
    assert_eq!(outcome(&grammar, "a\u{102}"), "(s \"a\u{102}\")");
    assert_eq!(outcome(&grammar, "a\u{101}"), "refused");
}

#[test]
fn abnf_grammars_keep_their_language() {
    check_page("tests/cases/abnf.md");
}

#[test]
fn yacc_grammars_keep_their_language() {
    check_page("tests/cases/yacc.md");
}

#[test]
fn pest_grammars_keep_their_language_and_their_pairs() {
    check_page("tests/cases/pest.md");
}

#[test]
fn lalrpop_grammars_keep_their_language() {
    check_page("tests/cases/lalrpop.md");
}

#[test]
fn every_rule_of_pest_can_be_started_from() {
    let scratch = Scratch::new();
    let grammar = r#"list = { number+ } number = @{ sign ~ digits ~ !"x" } sign = { "-"? } digits = _{ ASCII_DIGIT+ } WHITESPACE = _{ " " }"#;
    let converted = scratch.file(
        "g.bnf",
        llano(&["convert", &scratch.file("g.pest", grammar)]).ok(),
    );
    for (start, good, bad) in [
        ("list", "1 -2", "1x"),
        ("number", "-12", "1 2"),
        ("sign", "", "--"),
        ("digits", "12", "-1"),
        ("WHITESPACE", " ", "1"),
    ] {
        let parse = |text: &str| {
            llano(&[
                "parse",
                &converted,
                "--start",
                start,
                "--format",
                "sexp",
                &format!("--text={text}"),
            ])
        };
        assert!(parse(good).ok().starts_with(&format!("({start}")));
        parse(bad).exits(1);
    }
}

#[test]
fn other_commands_say_to_convert_and_a_failure_writes_nothing() {
    let scratch = Scratch::new();
    for (name, grammar) in [
        ("g.pest", "a = { \"x\" }\n"),
        ("g.lalrpop", "grammar;\npub A: () = \"x\" => ();\n"),
    ] {
        let run = llano(&["check", &scratch.file(name, grammar)]).exits(1);
        assert_eq!(run.codes(), ["G005"]);
        assert!(run.err.contains("run `llano convert "), "{}", run.err);
    }
    let output = scratch.file("out.bnf", "");
    let source = scratch.file("stack.pest", "a = { PUSH(ANY+) ~ PEEK_ALL }");
    assert_eq!(
        llano(&["convert", &source, "-o", &output]).exits(2).codes(),
        ["G018"]
    );
    assert_eq!(std::fs::read_to_string(output).unwrap(), "");
}

#[test]
fn converting_keeps_comments_where_they_belong() {
    let scratch = Scratch::new();
    let grammar = "/* A list.\n * Of names. */\ngrammar G;\n// The start.\nlist\n  : NAME // one\n  // or more\n  | NAME list\n  ;\nNAME : [a-z]+ ; // small\n// The end.\n";
    let converted = llano(&["convert", &scratch.file("G.g4", grammar)]).ok();
    for part in [
        "// A list.\n// Of names.\n%ordered\n",
        "// The start.\nlist\n  ::= NAME  // one\n    // or more\n    | NAME list\n",
        "%token NAME /[a-z]+/  // small\n// The end.\n",
    ] {
        assert!(converted.contains(part), "{converted}");
    }
}

#[test]
fn converting_replaces_no_file() {
    let scratch = Scratch::new();
    let (grammar, output) = (scratch.file("a.abnf", "a = \"x\"\n"), scratch.path("a.bnf"));
    llano(&["convert", &grammar, "-o", &output]).ok();
    assert_eq!(
        llano(&["convert", &grammar, "-o", &output])
            .exits(2)
            .codes(),
        ["G302"]
    );
    assert_eq!(llano(&["convert", &output]).exits(2).codes(), ["G005"]);
}

#[test]
fn a_sound_grammar_in_ebnf_is_read_so_under_any_extension() {
    let scratch = Scratch::new();
    for name in ["a.g4", "a.abnf", "a.y"] {
        let grammar = scratch.file(name, "%token N /[0-9]+/\nsum ::= N ('+' N)*\n");
        assert_eq!(outcome(&grammar, "1 + 2"), r#"(sum "1" "+" "2")"#);
    }
}

/// Each grammar of the cases, cut short and with a part taken out, gets an answer and no panic.
#[test]
fn damaged_grammars_cause_no_panic() {
    use llano_compile::read::{Options, read_bytes};
    for (tool, extension) in [("antlr", "g4"), ("abnf", "abnf"), ("yacc", "y")] {
        let page = std::fs::read_to_string(root().join(format!("tests/cases/{tool}.md"))).unwrap();
        let blocks = page
            .split("```")
            .filter_map(|block| block.strip_prefix(tool)?.split_once('\n'));
        let path = root().join("damaged").with_extension(extension);
        for (_, text) in blocks {
            for cut in (0..text.len()).step_by(7) {
                let (before, after) = text.as_bytes().split_at(cut);
                for damaged in [
                    before.to_vec(),
                    [before, &after[1 + cut % after.len().min(5)..]].concat(),
                ] {
                    let reading = read_bytes(&path, &damaged, &Options::default());
                    assert!(reading.grammar.is_some() || !reading.diagnostics.is_empty());
                }
            }
        }
    }
}

#[test]
fn an_extension_names_its_notation_in_any_case() {
    let scratch = Scratch::new();
    for (name, text) in [
        ("A.G4", "grammar A; a : X ; X : 'x' ;"),
        ("A.ABNF", "a = %x78\n"),
        ("A.Y", "%%\na : 'x' ;\n"),
    ] {
        llano(&["parse", &scratch.file(name, text), "-t", "x"]).exits(0);
    }
}
