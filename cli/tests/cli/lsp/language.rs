//! Each feature of the server for the language that a grammar describes.

use serde_json::{Value, json};

use super::editor::{Editor, field};
use crate::support::{JSON, LUA, Scratch, items, root};

const SCRIPT: &str = "\
-- Adds
-- two.
local function add(a, b)
  local function one() return 1.5 end
  return a + b, '😀', [[
  ]]
end
";

fn with(grammar: &str, text: &str) -> Editor {
    let grammar = root().join(grammar);
    let mut editor = Editor::new(Scratch::new(), &["--grammar", grammar.to_str().unwrap()]);
    editor.open("text", text);
    editor
}

#[test]
fn lua_has_every_feature() {
    let mut editor = with(LUA, SCRIPT);
    editor.shows("text", &[]);
    assert_eq!(editor.outline("text"), "add(one)");
    assert_eq!(editor.folds("text"), [[1, 2], [3, 6], [5, 6]]);
    assert_eq!(
        editor.highlighting("text"),
        "-- Adds/comment -- two./comment local/keyword function/keyword add/function a/parameter \
         b/parameter local/keyword function/keyword one/function return/keyword 1.5/number \
         end/keyword return/keyword a/parameter +/operator b/parameter '😀'/string [[/string   \
         ]]/string end/keyword"
    );

    let selections = editor.ask("selectionRange", "text", "a + ^b");
    let chain = std::iter::successors(Some(&selections[0]), |inner| inner.get("parent"));
    let texts = Vec::from_iter(chain.map(|selection| editor.text_in("text", &selection["range"])));
    assert_eq!(texts[..3], ["b", "a + b", "a + b, '😀', [[\n  ]]"]);
    assert_eq!(texts.last().unwrap(), SCRIPT);

    editor.replace("text", "return 1.5", "x = = 1 for i = 1, 2 d");
    let mut offered = |cursor| field(&editor.ask("completion", "text", cursor), "label").join(" ");
    assert_eq!(offered("1, 2 d^"), "do and or");
    assert_eq!(offered("local ^function add"), "function");
    assert!(offered("^local function add").contains("while"));
    assert_eq!(offered("-- Adds^") + &offered("'😀^'"), "");
}

#[test]
fn a_bundled_language_is_served_by_its_name() {
    let mut editor = Editor::new(Scratch::new(), &["--grammar", "json"]);
    editor.open("text", "[1");
    editor.shows("text", &["P002"]);
}

#[test]
fn each_document_has_the_dialect_of_its_extension() {
    let scratch = Scratch::new();
    let rules = "%flag JSX\ns ::= %if JSX 'a' | %unless JSX 'a' 'b'\n";
    let grammar = scratch.file("typescript.bnf", rules);
    let mut editor = Editor::new(scratch, &["--grammar", &grammar]);
    editor.open("a.ts", "a");
    editor.shows("a.ts", &["P002"]);
    editor.open("a.tsx", "a");
    editor.shows("a.tsx", &[]);
}

#[test]
fn repairs_are_fixes() {
    let mut editor = with(LUA, "");
    let cases = [
        (
            "s = '😀' if s print(s) end",
            "print",
            "Insert `then`",
            "s = '😀' if s then print(s) end",
        ),
        ("f(1, 2))\ng()", "2)^)", "Remove `)`", "f(1, 2)\ng()"),
        (
            "if a thne f() end",
            "thne",
            "Replace `thne` with `then`",
            "if a then f() end",
        ),
        ("do f()\n", "f()^", "Insert `end`", "do f() end\n"),
    ];
    for (broken, cursor, title, mended) in cases {
        editor.replace("text", &editor.text("text"), broken);
        let actions = editor.ask("codeAction", "text", cursor);
        let action = items(&actions)
            .iter()
            .find(|action| action["title"] == title);
        let action = action.unwrap_or_else(|| panic!("{broken}: {actions}"));
        let diagnostic = &action["diagnostics"][0];
        assert_eq!(
            editor.shows("text", &[diagnostic["code"].as_str().unwrap()])[0],
            *diagnostic
        );
        editor.apply_everywhere(&action["edit"]);
        assert_eq!(editor.text("text"), mended);
        editor.shows("text", &[]);
    }
}

#[test]
fn deep_input_gives_shallow_answers() {
    let mut editor = with(JSON, r#"{"a": {"b": 1}, "c": []}"#);
    assert_eq!(editor.outline("text"), r#""a"("b") "c""#);
    let deep = format!("{}1{}", r#"{"a":"#.repeat(5_000), "}".repeat(5_000));
    editor.open("deep", &deep);
    assert!(editor.outline("deep").starts_with(r#""a"("a"("#));
    assert!(editor.ask("selectionRange", "deep", "^1")[0]["parent"].is_object());
}

#[test]
fn the_grammar_is_reloaded_when_it_is_saved() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar("%include \"words.bnf\"\ntop ::= task*\n");
    let words = |more| format!("%token NAME /[A-Z]+/\ntask ::= 'do' NAME '.'{more}\n");
    let mut editor = Editor::new(scratch, &["--grammar", &grammar]);
    let complaint = |editor: &mut Editor| {
        let message =
            (editor.session).wait_for(|message| message["method"] == "window/showMessage");
        message["params"]["message"].as_str().unwrap().to_owned()
    };
    editor.open("text", "do A. skip");
    assert!(complaint(&mut editor).contains("G001"));
    assert_eq!(editor.ask("documentSymbol", "text", ""), json!(null));

    editor.scratch.file("words.bnf", words(""));
    editor.shows("text", &["P003"]);
    editor.scratch.file("words.bnf", words(" | 'skip'"));
    editor.shows("text", &[]);
    let refresh = "workspace/semanticTokens/refresh";
    editor
        .session
        .wait_for(|message| message["method"] == refresh);

    editor.scratch.file("words.bnf", words(" | ("));
    while !complaint(&mut editor).contains("G003") {}
    assert_eq!(editor.outline("text"), "A");
}

#[test]
fn the_user_may_choose_the_outline() {
    let lua = root().join(LUA);
    let arguments = [
        "--grammar",
        lua.to_str().unwrap(),
        "--outline",
        "label",
        "--outline",
        "lable",
    ];
    let mut editor = Editor::new(Scratch::new(), &arguments);
    editor.open("text", "function f() ::again:: end");
    assert_eq!(editor.outline("text"), "again");
    let warning = (editor.session).wait_for(|message| message["method"] == "window/showMessage");
    assert!(
        warning["params"]["message"]
            .as_str()
            .unwrap()
            .contains("`lable`")
    );
}

/// A long text, with a line to edit in the middle.
fn long_script() -> String {
    let lines = format!("f({{1, 'é'}}) -- {}\n", "x".repeat(200)).repeat(200);
    format!("{lines}do\n{lines}middle()\n{lines}end\n{lines}")
}

/// All that the server has said of a version of the text.
fn verdicts(editor: &mut Editor, name: &str, version: u64) -> Vec<Value> {
    editor.ask("selectionRange", name, "");
    let (uri, unread) = (editor.uri(name), &editor.session.unread);
    let all = unread.iter().map(|message| &message["params"]);
    let own = all.filter(|params| params["uri"] == uri && params["version"] == version);
    let places = |params: &Value| {
        let found = items(&params["diagnostics"]).iter();
        found
            .map(|one| json!([one["range"], one["message"]]))
            .collect()
    };
    own.map(places).collect()
}

#[test]
fn the_errors_after_edits_are_those_of_a_fresh_text() {
    let mut editor = with(LUA, &long_script());
    let edits = [
        ("middle()", "middle(("),
        ("\ndo\n", "\ndo do\n"),
        ("((", "()"),
        ("do do", "do"),
        ("middle()", "end --[[ é"),
        ("é\n", "è ]] do\n"),
    ];
    for (version, (old, new)) in (2..).zip(edits) {
        editor.ask("selectionRange", "text", "");
        editor.replace("text", old, new);
        let name = version.to_string();
        let said = verdicts(&mut editor, "text", version);
        editor.open(&name, &editor.text("text"));
        assert_eq!(said, verdicts(&mut editor, &name, 1), "{new}");
    }
}
