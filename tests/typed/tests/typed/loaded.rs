//! Grammars that are loaded at run time, against their generated parsers.

use std::fmt::Write;

use llano::load::{Rule, Token};
use llano::{json, lua, AnyLanguage, ErrorKind, Grammar, Hook, Node, Parser, Recovered};
use llano_test_support::repository;

fn bundled(name: &str) -> Grammar {
    Grammar::from_file(repository(&format!("grammars/{name}.bnf"))).unwrap()
}

fn shown<L: AnyLanguage>(recovered: Recovered<'_, L>) -> String {
    let mut text = recovered.tree.to_string();
    for node in recovered.tree.root().descendants() {
        write!(text, " {node:?}#{:?}", node.alternative()).unwrap();
    }
    for error in &recovered.errors {
        write!(text, "\n{}", error.render("input")).unwrap();
    }
    text
}

/// On the text, and on each text that lacks one of its bytes.
fn assert_same<L: AnyLanguage>(generated: Parser<L>, loaded: &Grammar, text: &str) {
    loaded.recognize(text).unwrap();
    let damaged = (0..text.len()).map(|at| [&text[..at], &text[at + 1..]].concat());
    for text in damaged.chain([text.to_owned()]) {
        assert_eq!(
            shown(loaded.recover(&text)),
            shown(generated.recover(&text))
        );
        assert_eq!(
            format!("{:?}", loaded.parse(&text)),
            format!("{:?}", generated.parse(&text))
        );
    }
}

#[test]
fn trees_errors_and_recovery_are_those_of_the_generated_parser() {
    let text = r#"{"a": [1, true, {}], "b": null}"#;
    assert_same(json::parser(), &bundled("json"), text);
    let text = "for i = 1, #t do t[i].x, y = f(i)'s' .. [[z]], -2^i end -- c";
    assert_same(lua::parser(), &bundled("lua"), text);
}

#[test]
fn every_notation_is_read_from_text() {
    for (text, input) in [
        ("s ::= 'a' s | 'b'", "aab"),
        ("S -> a S | b", "a a b"),
        (
            "%notation antlr\ngrammar G;\ns : A s | 'b' ;\nA : 'a' ;",
            "aab",
        ),
        ("%notation abnf\ns = %x61 s / \"b\"\r\n", "aab"),
        ("%notation yacc\n%%\ns : 'a' s | 'b' ;\n", "aab"),
    ] {
        let grammar = Grammar::from_text(text).unwrap_or_else(|errors| panic!("{text}\n{errors}"));
        assert_eq!(grammar.parse(input).unwrap().root().text(), input);
        assert!(grammar.parse("a").is_err(), "{text}");
    }
}

#[test]
fn messages_about_the_grammar_are_those_of_a_build() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.bnf");
    for (text, is_wrong) in [("s ::= s", true), ("s ::= 'a'\nt ::= 'b'", false)] {
        std::fs::write(&path, text).unwrap();
        let build = llano_codegen::Build::new().grammar(&path);
        let built = build
            .out_dir(folder.path().join(format!("{is_wrong}")))
            .try_run();
        let loaded = Grammar::from_file(&path).map(|grammar| grammar.warnings().clone());
        assert_eq!(format!("{loaded:?}"), format!("{built:?}"));
        assert_eq!(loaded.is_err(), is_wrong);
        assert!(!loaded.unwrap_or_else(|errors| errors).is_empty());
    }
    let absent = Grammar::from_file(folder.path().join("absent.bnf")).unwrap_err();
    assert_eq!(absent.iter().next().unwrap().code(), "G001");
}

#[test]
fn only_a_file_can_include_another() {
    let folder = tempfile::tempdir().unwrap();
    let (inner, outer) = (folder.path().join("in.bnf"), folder.path().join("out.bnf"));
    std::fs::write(&inner, "s ::= 'a'").unwrap();
    let text = format!("%include {inner:?}\n");
    std::fs::write(&outer, &text).unwrap();
    Grammar::from_file(&outer).unwrap().recognize("a").unwrap();
    let refusal = Grammar::from_text(&text).unwrap_err().to_string();
    assert!(refusal.contains("`from_file`"), "{refusal}");
}

fn texts<'t>(node: Node<'t, Grammar>, field: &str) -> Vec<&'t str> {
    node.fields(field).map(Node::text).collect()
}

#[test]
fn fields_have_the_names_and_the_children_that_views_give_them() {
    let grammar = Grammar::from_text(
        "%token N /[0-9]/
         s ::= 'for' init@N? ';' lastStep@N? => Loop
             | 'call' type@N args@(N (',' N)*)
             | N '+' N",
    )
    .unwrap();
    let tree = grammar.parse("for ; 2").unwrap();
    assert_eq!(tree.root().alternative_name(), Some("Loop"));
    assert_eq!(tree.root().field("init"), None);
    assert_eq!(texts(tree.root(), "last_step"), ["2"]);
    assert_eq!(texts(tree.root(), "lastStep"), ["2"]);

    let tree = grammar.parse("call 1 2, 3").unwrap();
    assert_eq!(tree.root().alternative_name(), None);
    assert_eq!(texts(tree.root(), "type_"), ["1"]);
    assert_eq!(texts(tree.root(), "type"), ["1"]);
    assert_eq!(texts(tree.root(), "args"), ["2", "3"]);
    assert_eq!(tree.root().field("init"), None);

    let tree = grammar.recover("1 +").tree;
    assert_eq!(texts(tree.root(), "n_1"), ["1"]);
    assert_eq!(tree.root().field("n_2"), None);
    assert_eq!(tree.root().first_child().unwrap().field("n_1"), None);
}

#[test]
fn rules_tokens_and_start_rules_are_found_by_name() {
    let grammar = Grammar::from_text("%start s t\ns ::= t u\nt ::= 'a'\nu ::= 'b'").unwrap();
    let tree = grammar.parser_for("t").unwrap().parse("a").unwrap();
    assert_eq!(tree.root().rule(), grammar.rule("t"));
    assert_eq!(grammar.rule_name(tree.root().rule().unwrap()), "t");
    assert_eq!(tree.token_at(0).unwrap().token(), grammar.token("'a'"));
    assert!(grammar.parser_for("u").is_none() && grammar.rule("v").is_none());
    let error = grammar.parse("a").unwrap_err();
    assert_eq!(error.found(), Some(grammar.token("$").unwrap()));
    assert!(error
        .expected()
        .map(|token| grammar.token_name(token))
        .eq(["'b'"]));
}

#[test]
fn limits_and_hooks_work() {
    let error = bundled("json")
        .parser()
        .max_depth(3)
        .parse("[[[1]]]")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);

    struct Types(Token, Vec<Rule>);
    impl Hook<Grammar> for Types {
        fn classify(&self, token: Token, text: &str) -> Token {
            if text == "int" {
                self.0
            } else {
                token
            }
        }
        fn node(&mut self, rule: Rule, _: usize, _: std::ops::Range<usize>) {
            self.1.push(rule);
        }
    }
    let text =
        "%token ID /[a-z]+/\n%hook ID TYPE\ns ::= TYPE '*' ID => Pointer | ID '*' ID => Product";
    let grammar = Grammar::from_text(text).unwrap();
    for (input, name) in [("int * p", "Pointer"), ("n * p", "Product")] {
        let mut hook = Types(grammar.token("TYPE").unwrap(), Vec::new());
        let tree = grammar.parser().parse_with(input, &mut hook).unwrap();
        assert_eq!(tree.root().alternative_name(), Some(name));
        assert_eq!(hook.1, [grammar.rule("s").unwrap()]);
    }
}

#[test]
fn generated_parsers_keep_their_static_names() {
    fn root_name<L: llano::Language>(parser: Parser<L>) -> (&'static str, Parser<L>) {
        let copy = parser;
        (Node::name(parser.parse("1").unwrap().root()), copy)
    }
    assert_eq!(root_name(json::parser()).0, "value");
}
