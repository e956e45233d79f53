//! Text from grammars, inputs and file names stays text.

use crate::support::{Scratch, items, llano};

/// Markup and terminal controls in a rule's name, its documentation, a literal and a label.
pub const GRAMMAR: &str = r#"%token WORD /[^ ]+/
/// <img src=x onerror=alert(1)>
<\u{3C}b\>\u{1B}\|> ::= '</script><img>' WORD | '\u{1B}[2J\u{202E}' | '|*x*&amp;"' <\u{3C}b\>\u{1B}\|>
"#;
pub const INPUT: &str = "</script><img> \u{1B}[2J\u{9B}\u{202E}\"\\<img>";

const COMMANDS: &str = "check,sets,sets -f json,sets -f markdown,table,table -f json,table -f markdown,rewrite,rewrite --steps,\
    sample --cover -f json,report,parse @,parse @ -f sexp,parse @ -f json,parse @ -f dot,parse @ @,trace @,trace @ -f json,\
    trace @ -f markdown,trace @ --engine backtracking,derive @ --all,derive @ -f json,report --input @";

#[test]
#[cfg(unix)]
fn no_command_prints_a_control_character() {
    let scratch = Scratch::new();
    let grammar = scratch.file("\u{1B}[2J<img>.bnf", GRAMMAR);
    for (text, status) in [(INPUT.to_owned(), 0), (format!("{INPUT} {INPUT}"), 1)] {
        let input = scratch.file("\u{1B}[2J\n<img>\".txt", text);
        for (command, format) in COMMANDS
            .split(',')
            .zip(["human", "short", "json"].into_iter().cycle())
        {
            let mut arguments: Vec<_> = command
                .split(' ')
                .map(|word| if word == "@" { &input } else { word })
                .collect();
            arguments.splice(1..1, [&grammar, "--message-format", format]);
            let run = llano(&arguments).exits(if command.contains('@') { status } else { 0 });
            assert!(
                !(run.out.clone() + &run.err).contains(['\u{1B}', '\u{9B}', '\u{202E}']),
                "{command}"
            );
            if command.ends_with("json") {
                run.out.lines().for_each(|line| {
                    drop(serde_json::from_str::<serde_json::Value>(line).unwrap())
                });
            }
            if command.starts_with("report") || command.ends_with("markdown") {
                assert!(
                    !run.out.contains("<img>")
                        && !run.out.contains("<img ")
                        && !run.out.contains("<b>"),
                    "{command}"
                );
            }
        }
    }
}

#[test]
fn escapes_lose_nothing() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar(GRAMMAR);
    let tree = &llano(&["parse", &grammar, "-t", INPUT, "-f", "json"]).json()["tree"];
    let texts: Vec<_> = items(&tree["children"])
        .iter()
        .map(|child| child["text"].as_str().unwrap())
        .collect();
    assert_eq!(
        (tree["rule"].as_str().unwrap(), &*texts.join(" ")),
        ("<b>\u{1B}|", INPUT)
    );
    let dot = llano(&[
        "parse",
        &grammar,
        "-t",
        "|*x*&amp;\" </script><img> x",
        "-f",
        "dot",
    ])
    .ok();
    assert!(
        dot.contains(r#"[label="\"|*x*&amp;amp;\\\"\"", shape=box];"#),
        "{dot}"
    );
    let markdown = llano(&["sets", &grammar, "-f", "markdown"]).ok();
    assert!(markdown.contains(r#"'\|\*x\*\&amp;"'"#), "{markdown}");
}
