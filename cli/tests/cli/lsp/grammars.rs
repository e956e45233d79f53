//! Each feature of the server for grammar files.

use serde_json::json;

use super::editor::{Editor, field};
use crate::support::{Scratch, items, root};

const SUMS: &str = "\
%token NUMBER /[0-9]+/
// One
// and two.
/// Terms with signs.
sum ::= sum '😀' term => Add
      | term
term ::= value@NUMBER | '(' list!(sum) ')'
list!(item) ::= item (',' item)*
";

fn with(text: &str) -> Editor {
    let mut editor = Editor::new(Scratch::new(), &[]);
    editor.open("g.bnf", text);
    editor
}

/// Two grammars that include one file of a subfolder. None is open.
fn family() -> Editor {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("a b")).unwrap();
    scratch.file("a b/base.bnf", "<list> ::= <item>+\r\n");
    scratch.file(
        "one.bnf",
        "%include \"a b/base.bnf\"\ntop ::= list\nitem ::= 'x'\n",
    );
    scratch.file(
        "two.bnf",
        "%include \"a b/base.bnf\"\ntop ::= list '.'\nitem ::= 'y'\n",
    );
    Editor::new(scratch, &[])
}

#[test]
fn messages_follow_the_unsaved_text() {
    let mut editor = with(SUMS);
    editor.shows("g.bnf", &[]);
    editor.replace("g.bnf", "term => Add", "trem => Add");
    let found = editor.shows("g.bnf", &["G007"]);
    assert_eq!(editor.text_in("g.bnf", &found[0]["range"]), "trem");
    assert_eq!(found[0]["severity"], 1);
    editor.replace("g.bnf", "trem", "sum");
    let found = editor.shows("g.bnf", &["G206"]);
    assert!(found[0]["message"].as_str().unwrap().contains("\nhelp: "));
    editor.replace("g.bnf", "(',' item)", "(',' item");
    editor.shows("g.bnf", &["G003"]);
    editor.close("g.bnf");
    editor.shows("g.bnf", &[]);
}

#[test]
fn fixes_are_code_actions() {
    let mut editor = with("top ::= part number\npart ::= 'x'\nunused ::- 'y'");
    let actions = editor.ask("codeAction", "g.bnf", "num^ber");
    assert_eq!(actions[0]["isPreferred"], true);
    editor.apply_everywhere(&actions[0]["edit"]);
    let actions = editor.ask("codeAction", "g.bnf", ":^:-");
    assert_eq!(field(&actions, "title"), ["Write `::=`"]);
    editor.apply_everywhere(&actions[0]["edit"]);
    editor.shows("g.bnf", &["G208"]);
    assert!(
        editor
            .text("g.bnf")
            .contains("unused ::= 'y'\n%token number /")
    );
    assert_eq!(editor.ask("codeAction", "g.bnf", "'^x'"), json!([]));
}

#[test]
fn an_included_file_is_judged_with_those_that_include_it() {
    let mut editor = family();
    editor.open("a b/base.bnf", &editor.text("a b/base.bnf"));
    editor.shows("a b/base.bnf", &[]);
    editor.replace("a b/base.bnf", "<list>", "<row>");
    editor.shows("one.bnf", &["G007"]);
    editor
        .scratch
        .file("one.bnf", "%include \"a b/base.bnf\"\nitem ::= 'x'\n");
    editor.shows("one.bnf", &[]);
}

#[test]
fn names_lead_across_includes() {
    let mut editor = family();
    editor.open("one.bnf", &editor.text("one.bnf"));
    let found = editor.ask("definition", "one.bnf", "::= l^ist");
    assert_eq!(editor.places(&found), ["a b/base.bnf:1:<list>"]);
    let found = editor.ask("definition", "one.bnf", "ba^se");
    assert_eq!(editor.places(&found), ["a b/base.bnf:1:"]);
    let found = editor.ask("references", "one.bnf", "::= l^ist");
    assert_eq!(
        editor.places(&found),
        ["a b/base.bnf:1:<list>", "one.bnf:2:list", "two.bnf:2:list"]
    );

    let renamed = editor.send("rename", "one.bnf", "^item", json!({"newName": "one cell"}));
    editor.apply_everywhere(&renamed["result"]);
    assert_eq!(editor.text("a b/base.bnf"), "<list> ::= <one cell>+\r\n");
    assert!(editor.text("two.bnf").ends_with("\n<one cell> ::= 'y'\n"));
    editor.shows("one.bnf", &[]);
}

#[test]
fn local_names_stay_local_and_broken_text_still_has_names() {
    let mut editor = with(&format!("{SUMS}item ::= ( term\n"));
    let found = editor.ask("definition", "g.bnf", "',' i^tem");
    assert_eq!(editor.places(&found), ["g.bnf:8:item"]);
    let params = json!({"context": {"includeDeclaration": false}});
    let found = editor.send("references", "g.bnf", "( t^erm", params);
    assert_eq!(
        editor.places(&found["result"]),
        ["g.bnf:5:term", "g.bnf:6:term", "g.bnf:9:term"]
    );
    assert_eq!(
        items(&editor.ask("documentHighlight", "g.bnf", "',' i^tem")).len(),
        3
    );
    for (cursor, name) in [("^list!(sum", "row"), ("v^alue@", "n"), ("^NUMBER", "N")] {
        let renamed = editor.send("rename", "g.bnf", cursor, json!({"newName": name}));
        editor.apply_everywhere(&renamed["result"]);
    }
    assert!(
        editor
            .text("g.bnf")
            .contains("term ::= n@N | '(' row!(sum) ')'\nrow!(item) ::=")
    );
}

#[test]
fn a_rename_that_would_change_the_language_is_refused() {
    let mut editor = with("S → ( L ) | id\nL → L , S | S\n");
    assert_eq!(
        editor.ask("prepareRename", "g.bnf", "( ^L")["placeholder"],
        "L"
    );
    for (cursor, name) in [
        ("( ^L", "S"),
        ("( ^L", "id"),
        ("( ^L", " "),
        ("i^d", "x"),
        ("^→", "x"),
    ] {
        let response = editor.send("rename", "g.bnf", cursor, json!({"newName": name}));
        assert_eq!(response["error"]["code"], -32803, "{name}: {response}");
    }
    editor.replace("g.bnf", "| id", "| id | ε");
    let response = editor.send("rename", "g.bnf", "( ^L", json!({"newName": "ε"}));
    assert_eq!(response["error"]["code"], -32803, "{response}");
}

#[test]
fn hover_has_documentation_and_sets() {
    let mut editor = with(SUMS);
    let facts = "```text\nnullable  no\nFIRST     NUMBER '('\nFOLLOW    '😀' ')' ',' $\nshortest  NUMBER\n```";
    assert_eq!(
        editor.ask("hover", "g.bnf", "!(s^um")["contents"]["value"],
        format!(
            "```llano\nsum ::= sum '😀' term => Add\n      | term\n```\n\nTerms with signs.\n\n{facts}"
        )
    );
    editor.replace("g.bnf", "item)*", "item");
    let mut shown = |cursor| editor.ask("hover", "g.bnf", cursor)["contents"]["value"].take();
    assert!(
        shown("!(s^um")
            .as_str()
            .unwrap()
            .ends_with(&format!("be read:\n\n{facts}"))
    );
    assert_eq!(shown("@NUM^BER"), "```llano\n%token NUMBER /[0-9]+/\n```");
    assert!(
        shown("%to^ken")
            .as_str()
            .unwrap()
            .ends_with("Declares a token.")
    );
    assert!(shown("// O^ne").is_null());
}

#[test]
fn completion_offers_names_and_every_directive() {
    let mut editor = with(&format!("{SUMS}more ::= te <su>\n%no\n%notation e"));
    let mut offered = |cursor| editor.ask("completion", "g.bnf", cursor);
    assert_eq!(
        field(&offered("::= te^ <"), "label"),
        ["NUMBER", "list", "more", "sum", "term"]
    );
    assert!(field(&offered("',' ^item"), "label").contains(&"item"));
    assert_eq!(offered("and t^wo"), json!([]));
    assert!(field(&offered("%notation e^"), "label").contains(&"ebnf"));
    let (directives, bracketed) = (offered("%no^\n"), offered("<su^>"));
    let manual = std::fs::read_to_string(root().join("docs/grammar.md")).unwrap();
    let (_, table) = manual.split_once("\n## Directives").unwrap();
    for row in table.split("\n## ").next().unwrap().split("`%").skip(1) {
        let name = format!("%{}", row.split([' ', '`']).next().unwrap());
        assert!(field(&directives, "label").contains(&&*name), "{name}");
    }
    editor.apply("g.bnf", &json!([bracketed[4]["textEdit"]]));
    editor.apply("g.bnf", &json!([directives[0]["textEdit"]]));
    assert!(editor.text("g.bnf").contains("te <term>\n%action\n"));
}

#[test]
fn symbols_folds_and_highlighting() {
    let mut editor = with(SUMS);
    assert_eq!(editor.outline("g.bnf"), "NUMBER sum(Add) term list");
    assert_eq!(editor.folds("g.bnf"), [[2, 4], [5, 6]]);
    let highlighting = editor.highlighting("g.bnf");
    for part in [
        "%token/keyword NUMBER/type /[0-9]+//regexp // One/comment",
        "sum/function '😀'/string term/function =>/operator Add/enumMember",
        "value/property NUMBER/type",
        "','/string item/parameter",
    ] {
        assert!(highlighting.contains(part), "{part}\n{highlighting}");
    }
    editor.open("textbook.bnf", "S → if S | x /* a\r\nb */\r\n");
    assert_eq!(
        editor.highlighting("textbook.bnf"),
        "S/function →/operator if/string S/function |/operator x/string /* a/comment b *//comment"
    );
    editor.open(
        "standard.bnf",
        "Call:\n    f ( Sign opt )\nSign: one of\n    + -\n",
    );
    assert_eq!(editor.outline("standard.bnf"), "Call Sign");
    let found = editor.ask("definition", "standard.bnf", "( S^ign");
    assert_eq!(editor.places(&found), ["standard.bnf:3:Sign"]);
}

#[test]
fn formatting_edits_only_the_lines_that_change() {
    let mut editor = with("a ::= b c\r\n\r\nb ::=   '😀'\r\n\r\nc ::= 'x'\r\n");
    let edits = editor.ask("formatting", "g.bnf", "");
    assert_eq!(field(&edits, "newText"), ["b ::= '😀'\r\n"]);
    editor.apply("g.bnf", &edits);
    assert_eq!(editor.ask("formatting", "g.bnf", ""), json!([]));
}
