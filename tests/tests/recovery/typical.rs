//! Mistakes as people make them: what is said of each, where, and what repair is offered.

use llano::{Error, ErrorKind, Grammar, Language, Parser, json, lua};
use llano_tests::{Built, Random, repository, test_size};

use crate::invariants;

fn repaired<L: Language>(text: &str, errors: &[Error<L>]) -> String {
    let mut repairs: Vec<_> = errors.iter().filter_map(Error::repair).collect();
    repairs.sort_by_key(|repair| repair.span().start);
    let mut text = text.to_owned();
    for repair in repairs.iter().rev() {
        text.replace_range(repair.span(), repair.text());
    }
    text
}

fn line_of(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

/// Each case is a wrong text, the message of its one error, and the text with that error's repair.
fn check<L: Language>(parser: Parser<L>, cases: &[(&str, &str, &str)]) {
    for &(wrong, message, right) in cases {
        invariants::check(parser, wrong.as_bytes());
        let errors = parser.recover(wrong).errors;
        let messages: Vec<_> = errors.iter().map(Error::message).collect();
        assert_eq!(messages, [message], "{wrong}");
        assert_eq!(repaired(wrong, &errors), right);
    }
}

#[test]
fn java_mistakes_are_named_and_repaired() {
    let parser = Built::of_file(repository("grammars/java.bnf")).parser;
    let block = "class A {\n  void f() {\n    if (a) {\n      b(); // why\n    }\n    int c;\n    d();\n  }\n\n  void g() {}\n}\n";
    let (lost, extra) = (
        block.replace("    }\n", ""),
        block.replace("    }\n", "    }\n    }\n"),
    );
    #[rustfmt::skip]
    check(parser, &[
        ("class A extneds B {}", "unexpected `extneds`: did you mean `extends`?", "class A extends B {}"),
        ("class A { int f() { retrun 1; } }", "unexpected `1`: did you mean `return` for `retrun`?", "class A { int f() { return 1; } }"),
        ("class A { { While (a) { b(); } } }", "unexpected `{`: did you mean `while` for `While`?", "class A { { while (a) { b(); } } }"),
        ("class A { { g(a b); } }", "missing `,`", "class A { { g(a, b); } }"),
        ("class A { { g(\"a, b); } }", "unterminated string", "class A { { g(\"a\", b); } }"),
        ("class A { { int class = 0; } }", "`class` is a keyword, and cannot be used as a name", "class A { { int class = 0; } }"),
        (&lost, "missing `}`", block),
        (&extra, "unmatched `}`", block),
    ]);
    let lines = |text: &str| {
        let error = parser.recover(text).errors.remove(0);
        Vec::from_iter(error.notes().map(|(span, _)| line_of(text, span.start)))
    };
    assert_eq!((lines(&lost), lines(&extra)), (vec![3, 4], vec![6]));
}

#[test]
fn a_method_that_is_being_typed_has_one_error_and_leaves_the_next_alone() {
    let parser = Built::of_file(repository("grammars/java.bnf")).parser;
    let method = "  void f(List<A> a, int n) {\n    for (A b : a) {\n      if (b != null) {\n        \
                  out.print(\"b: \" + b.at(0, 'x'));\n        n += c[n % 2];\n      }\n    }\n  }";
    let next = "private int g(int a, int b) {\n    return a + b + c;\n  }";
    for typed in (method.find('(').unwrap()..method.len()).step_by(test_size(3, 1)) {
        let text = format!(
            "class A {{\n  int x;\n\n{}\n\n  {next}\n}}\n",
            &method[..typed]
        );
        let recovered = parser.recover(&text);
        let mut nodes = recovered.tree.root().descendants();
        assert_eq!(recovered.errors.len(), 1, "{text}");
        assert!(nodes.any(|node| node.text() == next), "{text}");
    }
}

#[test]
fn lua_and_json_mistakes_are_named_and_repaired() {
    #[rustfmt::skip]
    check(lua::parser(), &[
        ("if a then\r\n\tif b then\r\n\t\tc()\r\nend\r\n", "missing `end`", "if a then\r\n\tif b then\r\n\t\tc()\r\n\tend\r\nend\r\n"),
        ("if a then b()\nc()\nif d then\n  e()\nend", "missing `end`", "if a then b() end\nc()\nif d then\n  e()\nend"),
    ]);
    #[rustfmt::skip]
    check(json::parser(), &[
        ("{\n  \"a\": [\n    1\n  ,\n  \"b\": 2\n}", "missing `]`", "{\n  \"a\": [\n    1\n  ],\n  \"b\": 2\n}"),
        ("[True]", "unexpected `True`: did you mean `true`?", "[true]"),
        ("[1]]", "unmatched `]`", "[1]"),
    ]);
}

#[test]
fn a_closer_or_a_quote_within_a_line_goes_where_the_text_suggests() {
    for (wrong, right) in [
        (
            "x = g[1] + g[1]\ny = g[1 + 2",
            "x = g[1] + g[1]\ny = g[1] + 2",
        ),
        ("y = g[i + 2", "y = g[i + 2]"),
        (
            "if type(v == 'a' then f() end",
            "if type(v) == 'a' then f() end",
        ),
        ("f('a, 'b')", "f('a', 'b')"),
        ("f('not so, or so)", "f('not so, or so')"),
    ] {
        assert_eq!(repaired(wrong, &lua::recover(wrong).errors), right);
    }
}

/// Functions with nested blocks, long enough that a lost `end` shows far beyond the trail.
fn nested_lua(random: &mut Random) -> Vec<String> {
    let (mut lines, mut depth) = (Vec::new(), 0);
    while lines.len() < 60 || depth > 0 {
        let (line, before, after) = match random.below(4) {
            0 if lines.len() < 60 => (
                *random.pick(&["if a then", "while b do", "function f(x)"]),
                0,
                1,
            ),
            1 if depth > 0 => ("end", 1, 0),
            _ => ("print(a, b.c + 1)", 0, 0),
        };
        depth -= before;
        lines.push(format!("{}{line}\n", "  ".repeat(depth)));
        depth += after;
    }
    lines
}

#[test]
fn a_lost_or_extra_end_leaves_the_rest_of_the_tree_as_it_was() {
    let mut random = Random::new(1);
    for round in 0..test_size(12, 400) {
        let mut lines = nested_lua(&mut random);
        let right = lines.concat();
        // Without the `end` of an empty block at the margin, the rest looks like its unindented body.
        let is_told = |at: usize| lines[at].starts_with(' ') || lines[at - 1].starts_with(' ');
        let ends = (0..lines.len()).filter(|&at| lines[at].trim() == "end" && is_told(at));
        let ends = Vec::from_iter(ends);
        let at = *random.pick(&ends);
        lines[at] = lines[at].repeat(2 * (round % 2));
        let wrong = lines.concat();
        invariants::check(lua::parser(), wrong.as_bytes());
        let recovered = lua::recover(&wrong);
        assert_eq!(recovered.errors.len(), 1, "{wrong}");
        let shape = (recovered.tree.to_string())
            .replace("(missing 'end')", "\"end\"")
            .replace(" (error \"end\")", "");
        assert_eq!(shape, lua::parse(&right).unwrap().to_string(), "{wrong}");
        let tokens = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(tokens(&repaired(&wrong, &recovered.errors)), tokens(&right));
    }
}

#[test]
fn closers_that_are_lost_around_other_mistakes_are_each_repaired() {
    let calls = "print(a, b.c + 1)\n".repeat(8);
    let function = format!("function f()\n  if a then\n    g(1, 2)\n  end\n  h()\nend\n{calls}");
    let (lost, slip) = (
        function.replace("  end\n", ""),
        function.replace("1, 2", "1 2"),
    );
    let wrong = [&lost, &slip, &lost, &function]
        .map(String::as_str)
        .concat();
    invariants::check(lua::parser(), wrong.as_bytes());
    let errors = lua::recover(&wrong).errors;
    let messages: Vec<_> = errors.iter().map(Error::message).collect();
    assert_eq!(messages, ["missing `,`", "missing `end`", "missing `end`"]);
    assert_eq!(repaired(&wrong, &errors), function.repeat(4));

    // A document goes the same way back, past what it reuses.
    let mut document = lua::parser().document(function.repeat(4));
    let at = function.find("  end\n").unwrap();
    for at in [at + 2 * function.len(), at] {
        document.edit(at..at + "  end\n".len(), "").unwrap();
        let text = document.tree().source().to_owned();
        let fresh = lua::recover(&text);
        assert_eq!(document.errors(), fresh.errors);
        assert_eq!(document.tree().to_string(), fresh.tree.to_string());
    }
}

#[test]
fn a_known_mistake_has_its_message_and_adds_nothing_to_the_language() {
    let grammar = Grammar::from_text(
        "%token ID /[a-z]+/
        file ::= ('if' test 'then' ID)*
        test ::= ID '==' ID | ID '=' ID %error \"use `==`\" => Assignment",
    );
    let (grammar, text) = (grammar.unwrap(), "if a = b then c if d = e then f");
    let recovered = grammar.recover(text);
    let said = |error: &Error<Grammar>| (error.kind(), error.span(), error.message().to_owned());
    let known = |span| (ErrorKind::KnownMistake, span, "use `==`".to_owned());
    assert_eq!(
        Vec::from_iter(recovered.errors.iter().map(said)),
        [known(3..8), known(19..24)]
    );
    assert_eq!(said(&grammar.parse(text).unwrap_err()), known(3..8));
    let test = recovered.tree.root().children().nth(1).unwrap();
    assert_eq!(
        (test.alternative_name(), test.text()),
        (Some("Assignment"), "a = b")
    );
    for wrong in ["if then", "if a then"] {
        let error = grammar.parse(wrong).unwrap_err();
        assert_eq!(
            (error.kind(), error.expected().len()),
            (ErrorKind::Unexpected, 1)
        );
    }
}

#[test]
fn of_repairs_that_parse_far_the_one_whose_brackets_balance_wins() {
    let wrong = format!("[[[1,2]],[[3,4],[5,6 true {}]]", ",[7,8]".repeat(1000));
    let errors = llano::json::recover(&wrong).errors;
    assert_eq!(errors.len(), 1, "{errors:?}");
}
