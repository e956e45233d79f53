//! `llano highlight` and `llano names`.

use serde_json::Value;

use crate::support::{Scratch, items, llano};

const TEMPLATES: &str = r#"
%token NAME /[a-z]+/
%token RAW  /%[a-z<]*/
%token TEXT /[^"{]+/ in string
%token '"' push string
%token '"' in string pop
%token '{' in string push main
%token '}' pop
%skip SPACE /\s+/
%skip NOTE  /#.*/
%skip BLOCK /\(\*([^*]|\*[^)])*\*\)/
file ::= value*
value ::= NAME | RAW | 'call' callee@NAME | '"' (TEXT | '{' value '}')* '"'
%highlight string RAW TEXT '"'
%highlight function value.callee
%highlight macro NOTE
"#;

#[test]
fn declared_classes_override_the_guesses_and_text_is_escaped() {
    let scratch = Scratch::new();
    let grammar = scratch.grammar(TEMPLATES);
    let text = "%a<b \"x&\u{1b}{call f}\" # n";
    let html = llano(&[
        "highlight",
        &grammar,
        "-t",
        text,
        "--format",
        "html-fragment",
    ])
    .ok();
    let short = html
        .replace("<span class=\"", "[")
        .replace("\">", " ")
        .replace("</span>", "]");
    assert_eq!(
        short,
        "<pre class=\"llano <code>[string %a&lt;b] [string &quot;][string x&amp;\\u{1b}]{\
         [keyword call] [function f]}[string &quot;] [macro # n]</code></pre>\n"
    );
    let coloured = llano(&[
        "highlight",
        &grammar,
        "-t",
        "a (*\r\n\t*)",
        "--color",
        "always",
    ])
    .ok();
    assert_eq!(coloured, "a \x1b[90m(*\x1b[0m\r\n\x1b[90m\t*)\x1b[0m");
    assert_eq!(
        llano(&["highlight", &grammar, "-t", "a } b"]).exits(1).out,
        "a } b"
    );
    llano(&["highlight", &grammar]).exits(2);
}

#[test]
fn a_textmate_grammar_has_the_modes_and_the_tokens_that_span_lines() {
    let scratch = Scratch::new();
    let printed = llano(&[
        "highlight",
        &scratch.grammar(TEMPLATES),
        "--format",
        "textmate",
    ])
    .ok();
    let exported: Value = serde_json::from_str(&printed).unwrap();
    let rules = items(&exported["repository"]["mode-0"]["patterns"]);
    let with = |key: &str, text: &str| rules.iter().position(|it| it[key] == text).unwrap();
    assert_eq!(rules[with("begin", r"\(\*")]["end"], r"\*\)");
    assert_eq!(
        rules[with("begin", "\"")]["patterns"][0]["include"],
        "#mode-1"
    );
    assert!(with("match", r"call(?!\w)") < with("match", r"(?:[a-z])+(?!\w)"));
}

#[test]
fn names_are_listed_with_what_is_wrong_with_them() {
    let listed = llano(&["names", "lua", "-t", "local a, a = b\nprint(a)"]).ok();
    assert_eq!(
        listed,
        "<text>:1:7: definition variable a (unused)\n<text>:1:10: definition variable a (duplicate)\n\
         <text>:1:14: reference variable b (undefined)\n<text>:2:1: reference variable print (predefined)\n\
         <text>:2:7: reference variable a -> 1:10\n"
    );
    assert!(
        llano(&["names", "json", "-t", "1"])
            .exits(2)
            .err
            .contains("declares no names")
    );
}

#[test]
fn the_manual_of_names_is_true() {
    let page = std::fs::read_to_string(crate::support::root().join("docs/names.md")).unwrap();
    let blocks = |tag| {
        page.split("```")
            .filter_map(move |block| block.strip_prefix(tag))
    };
    let (scratch, grammars) = (Scratch::new(), Vec::from_iter(blocks("bnf\n")));
    let (input, shown) = blocks("text\n> ").next().unwrap().split_once('\n').unwrap();
    let listed = llano(&["names", &scratch.grammar(grammars[0]), "-t", input]).ok();
    assert_eq!(listed.replace("<text>:", ""), shown);
    let arguments = [
        "highlight",
        &scratch.grammar(grammars[1]),
        "-t",
        "f(%a)",
        "--format",
        "html",
    ];
    let html = llano(&arguments).ok();
    assert!(
        html.contains(r#""function">f</span>(<span class="string">%a"#),
        "{html}"
    );
}
