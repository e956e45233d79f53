//! What a client has not offered, and the ways in which it may name itself and its files.

use serde_json::{Value, json};

use super::editor::{Editor, field};
use super::session::Session;
use crate::support::{Scratch, items};

/// Each server, with a text that has nested symbols, a fix at `=` and a hover at `a`.
const SERVERS: [(&[&str], &str); 2] = [
    (&[], "s ::= a => A\na ::= 'x'\nb :== 'y'\n"),
    (
        &["--grammar", "lua"],
        "function a() function b() end end\nx == 1",
    ),
];

#[test]
fn a_client_gets_only_the_forms_that_it_has_offered() {
    for (arguments, text) in SERVERS {
        let offer = json!({"workspace": {"applyEdit": true}});
        let mut editor = Editor::offering(Scratch::new(), arguments, offer);
        editor.open("text", text);
        assert_eq!(editor.capabilities["renameProvider"], true);
        assert_eq!(editor.capabilities["codeActionProvider"], true);
        let symbols = editor.ask("documentSymbol", "text", "");
        assert_eq!(symbols[1]["containerName"], symbols[0]["name"]);
        assert_eq!(symbols[1]["location"]["uri"], editor.uri("text"));
        assert!(
            items(&symbols)
                .iter()
                .all(|it| it["kind"].as_u64().unwrap() <= 18)
        );
        let hover = editor.ask("hover", "text", " ^a")["contents"].take();
        assert!(
            hover["kind"] == "plaintext" && !hover.to_string().contains("```"),
            "{hover}"
        );

        let command = editor.ask("codeAction", "text", "=^=")[0].take();
        editor.session.request("workspace/executeCommand", command);
        let asked = (editor.session).wait_for(|it| it["method"] == "workspace/applyEdit");
        editor.apply_everywhere(&asked["params"]["edit"]);
        assert!(!editor.text("text").contains("=="));
    }
}

#[test]
fn only_the_kinds_of_action_that_are_asked_for_come() {
    for (arguments, text) in SERVERS {
        let mut editor = Editor::new(Scratch::new(), arguments);
        editor.open("text", text);
        let mut has_any = |only: Value| {
            let response = editor.send(
                "codeAction",
                "text",
                "=^=",
                json!({"context": {"only": only}}),
            );
            !field(&response["result"], "kind").is_empty()
        };
        assert!(has_any(json!(["source", "quickfix"])) && has_any(json!([""])));
        assert!(!has_any(json!(["refactor", "quick", "quickfix.other"])));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_server_ends_with_the_process_of_its_client() {
    let mut client = Session::start(&[]);
    let mut session = Session::start(&[&format!("--clientProcessId={}", client.server.id())]);
    assert!(session.request("initialize", json!({}))["result"].is_object());
    client.server.wait().unwrap();
    // Waiting would close its input, and so end it in any case.
    let _input = session.server.stdin.take();
    assert_eq!(session.server.wait().unwrap().code(), Some(1));
}

#[test]
#[cfg(unix)]
fn two_buffers_of_one_file_keep_their_own_texts() {
    let scratch = Scratch::new();
    let (real, linked) = ("s ::= a\na ::= 'x'\n", "\n\ntop ::= a a b\na ::= 'x'\n");
    std::os::unix::fs::symlink(scratch.file("real.bnf", real), scratch.path("link.bnf")).unwrap();
    let mut editor = Editor::new(scratch, &[]);
    editor.open("real.bnf", real);
    editor.open("link.bnf", linked);
    editor.shows("link.bnf", &["G007"]);
    editor.shows("real.bnf", &[]);
    editor.rename("real.bnf", "^a ::=", "one").unwrap();
    editor.rename("link.bnf", "^a ::=", "two").unwrap();
    assert_eq!(editor.text("real.bnf"), real.replace('a', "one"));
    assert_eq!(editor.text("link.bnf"), linked.replace('a', "two"));
}

#[test]
fn a_query_or_a_fragment_is_no_part_of_a_path() {
    let mut editor = Editor::new(Scratch::new(), &[]);
    for name in ["A.g4?version=2", "B.g4#top"] {
        editor.open(name, &format!("grammar {};\ns : 'x' EOF ;\n", &name[..1]));
        editor.shows(name, &[]);
        assert_eq!(editor.outline(name), "s");
    }
}
