//! What a pattern matches, and which patterns are refused.

use llano::Grammar;

use super::{bundled, indented};
use crate::support::samples;

/// Each case is a pattern, an input, and the matches as `text` or `text A=capture`.
#[track_caller]
fn check(grammar: &Grammar, cases: &[(&str, &str, &[&str])]) {
    for (pattern, input, expected) in cases {
        let tree = grammar.parse(input).unwrap();
        let matches = grammar.parser().pattern(pattern).unwrap().find(&tree);
        let shown = matches.iter().map(|found| {
            let captures = found
                .captures()
                .map(|(name, it)| format!(" {name}={}", it.text()));
            found.text().to_owned() + &String::from_iter(captures)
        });
        assert_eq!(Vec::from_iter(shown), *expected, "{pattern} in {input}");
    }
}

#[test]
fn holes_take_nodes_and_runs() {
    check(
        &bundled("lua"),
        &[
            (
                "f($A)",
                "f(x) f(x, y) f() g(x) f ( --[[c]] f(1 + 2))",
                &[
                    "f(x) A=x",
                    "f ( --[[c]] f(1 + 2)) A=f(1 + 2)",
                    "f(1 + 2) A=1 + 2",
                ],
            ),
            (
                "f($$$A)",
                "f() f(x, y) f(a)(b)",
                &["f() A=", "f(x, y) A=x, y", "f(a) A=a"],
            ),
            (
                "f($$$, 1, $$$R)",
                "f(1) f(0, 1, 2, 3) f(0 + 1)",
                &["f(1) R=", "f(0, 1, 2, 3) R=2, 3"],
            ),
            (
                "$$$ function $F() end",
                "f() local function g() end",
                &["local function g() end F=g"],
            ),
            (
                "$A == $A",
                "x = a.b == a . b, a == b",
                &["a.b == a . b A=a.b"],
            ),
            ("$_ == $_", "x = a == b", &["a == b"]),
            ("$A * $B", "x = a + b * c", &["b * c A=b B=c"]),
            (
                "$A + $B",
                "x = a + b + c",
                &["a + b + c A=a + b B=c", "a + b A=a B=b"],
            ),
            ("a $OP b", "x = a .. b", &["a .. b OP=.."]),
            ("$F($A)", "x = not (y), -(z), g(w)", &["g(w) F=g A=w"]),
            ("#$A", "x = #t", &["#t A=t"]),
            (
                "return $A",
                "do return a, b end return c;",
                &["return c; A=c"],
            ),
            (
                "do $A end",
                "do a() end do a() b() end do a() return end",
                &["do a() end A=a()"],
            ),
            ("a() b()", "z() a() b() c()", &["a() b()"]),
            (
                "do $$$ f() $$$ end",
                "do x = f() end do g() f() end",
                &["do g() f() end"],
            ),
            ("[$K] = $V", "t = {[1] = 2, k = 3}", &["[1] = 2 K=1 V=2"]),
            (r"f('\$A')", "f('$A') f('x')", &["f('$A')"]),
            ("ab", "x = a + ab + abc", &["ab"]),
        ],
    );
}

#[test]
fn the_way_in_which_a_grammar_writes_a_list_does_not_matter() {
    for list in [
        "call ::= N '(' (e (',' e)*)? ')'",
        "call ::= N '(' args? ')' \n args ::= e (',' e)*",
        "call ::= N '(' args? ')' \n args ::= e (',' e)* \n %collapse args",
        "call ::= N '(' args? ')' \n args ::= args ',' e | e",
        "call ::= N '(' args? ')' \n args ::= e ',' args | e",
        "call ::= N '(' args? ')' \n args ::= e rest \n rest ::= (',' e rest)?",
    ] {
        let grammar = Grammar::from_text(&format!(
            "%token N /[a-z]+/\ns ::= call*\ne ::= N | call\n{list}"
        ))
        .unwrap();
        let input = "f() f(a) f(a, b) f(a, b, c, d)";
        check(
            &grammar,
            &[
                ("f($A)", input, &["f(a) A=a"]),
                ("f($A, $B)", input, &["f(a, b) A=a B=b"]),
                (
                    "f($_, $$$R)",
                    input,
                    &["f(a) R=", "f(a, b) R=b", "f(a, b, c, d) R=b, c, d"],
                ),
                (
                    "f($$$R, $_)",
                    input,
                    &["f(a) R=", "f(a, b) R=a", "f(a, b, c, d) R=a, b, c"],
                ),
                ("f(a, $$$R, d)", input, &["f(a, b, c, d) R=b, c"]),
            ],
        );
    }
}

#[test]
fn blocks_and_line_ends_count_where_the_grammar_has_them() {
    check(
        &indented(),
        &[
            ("return $A", "return\nx\nreturn y\n", &["return y A=y"]),
            (
                "if $_: return $A",
                "if a:\n  return\nx\nif b:\n  return y\n",
                &["if b:\n  return y A=y"],
            ),
            (
                "if $_:\n  a\n  b",
                "if x:\n    a\n    b\nif y:\n    a\nb\n",
                &["if x:\n    a\n    b"],
            ),
            (
                "def $F: $$$B",
                "@d\ndef f:\n  a\n  b\nc\n",
                &["def f:\n  a\n  b F=f B=a\n  b"],
            ),
            (
                "$F($A)",
                "f(None)\nnot (x)\nNone(y,)\n",
                &["f(None) F=f A=None", "None(y,) F=None A=y"],
            ),
            ("x = ($A)", "x = (a,)\nx = (b)\n", &["x = (b) A=b"]),
        ],
    );
}

#[test]
fn the_tree_decides_how_a_pattern_is_lexed() {
    let text = r#"
        %token N /[a-z]+/
        %token REGEX /\/[a-z ]+\//
        %contextual REGEX '>>'
        s ::= (e ';' | 'let' t ';')*
        t ::= N ('<' t '>')?
        e ::= a (('/' | '>>') a)*
        a ::= N | REGEX
    "#;
    check(
        &Grammar::from_text(text).unwrap(),
        &[
            (
                "l<l<$T>>",
                "let l<l<x>>; let l<l<y> >;",
                &["l<l<x>> T=x", "l<l<y> > T=y"],
            ),
            ("$A >> b", "a >> b;", &["a >> b A=a"]),
            ("a /b/ $C", "a / b / c;", &["a / b / c C=c"]),
            ("/a b/", "/a b/; /ab/;", &["/a b/"]),
        ],
    );
}

#[test]
#[ignore = "analyses four large grammars, which is slow when unoptimised"]
fn fragments_of_the_large_languages() {
    check(
        &bundled("java"),
        &[
            (
                "catch ($T $_) { }",
                "class A { { try {} catch (E e) {} catch (F f) { g(); } } }",
                &["catch (E e) {} T=E"],
            ),
            (
                "private int $A = $_",
                "class A { private int a = 1; int b = 2; }",
                &["private int a = 1; A=a"],
            ),
            (
                "{ $$$ f(); $$$B }",
                "class A { { if (x) f(); } { f(); c(); } }",
                &["{ f(); c(); } B=c();"],
            ),
            (
                "$A.f($_)",
                "class A { { super.f(1); a.b.f(2); a.f(1, 2); } }",
                &["super.f(1) A=super", "a.b.f(2) A=a.b"],
            ),
        ],
    );
    check(
        &bundled("javascript"),
        &[
            (
                "f($A);",
                "f(1); x = f(2)\nf(3)\n",
                &["f(1); A=1", "f(3) A=3"],
            ),
            (
                "$F($_)",
                "typeof (x); g(this); this(`a${b}`)",
                &["g(this) F=g", "this(`a${b}`) F=this"],
            ),
            ("`a ${$A}`", "`a ${b}`; `a${b}`", &["`a ${b}` A=b"]),
            (r"\$A($B)", "$A(x); $(y)", &["$A(x) B=x"]),
        ],
    );
    check(
        &bundled("python"),
        &[
            (
                "f($A)",
                "f(...)\nf(x, y)\nf'{f(3)}'\n",
                &["f(...) A=...", "f(3) A=3"],
            ),
            ("x = $A", "x = 1, 2\n", &["x = 1, 2 A=1, 2"]),
            (
                "except $E: pass",
                "try: a\nexcept E:\n  pass\n",
                &["except E:\n  pass E=E"],
            ),
        ],
    );
    check(
        &bundled("go"),
        &[(
            "if $_ { return $A }",
            "package p\nfunc f() {\n if a {\n return x\n }\n if b {\n return x, y\n }\n}\n",
            &["if a {\n return x\n } A=x"],
        )],
    );
}

#[test]
fn a_pattern_that_cannot_match_says_why() {
    let parser = bundled("lua").parser();
    for (pattern, reason, at) in [
        ("", "no token and no hole", 0),
        ("-- c", "no token and no hole", 0),
        ("f($A", "brackets do not balance", 0),
        ("f($$$A", "brackets do not balance", 0),
        ("f($A))", "no node has `)` after `f($A)`", 5),
        ("if if", "no node has `if` after `if`", 3),
        ("then $A", "no node begins with `then`", 0),
        ("$A +", "`$A +` is only the beginning", 4),
        (r"f('\$', '$A')", "the hole `$A` is inside the token", 9),
        ("f($a)", "`$` is no token", 2),
    ] {
        let error = parser.pattern(pattern).unwrap_err();
        assert!(error.to_string().contains(reason), "{pattern}: {error}");
        assert_eq!(error.span().start, at, "{pattern}");
    }
}

#[test]
fn any_node_is_a_pattern_for_itself_also_with_a_hole_for_a_part() {
    for name in ["calculator", "graphql", "json", "klein", "lua"] {
        let grammar = bundled(name);
        for text in samples(name, &["--count", "6", "--seed", "1", "--max-tokens", "25"]) {
            let tree = grammar.parse(&text).unwrap();
            let rules = |node: llano::Node<'_, Grammar>| {
                let spans = node
                    .descendants()
                    .filter(|it| it.rule().is_some())
                    .map(|it| it.span());
                let mut spans = Vec::from_iter(spans.filter(|span| !span.is_empty()));
                spans.dedup();
                spans
            };
            let source = |span: std::ops::Range<usize>| text[span].replace('$', r"\$");
            for whole in rules(tree.root()) {
                let parts = rules(tree.covering(whole.clone()).unwrap());
                let with_hole = parts.last().map(|part| {
                    format!(
                        "{} $$$A {}",
                        source(whole.start..part.start),
                        source(part.end..whole.end)
                    )
                });
                for pattern in [source(whole.clone())].into_iter().chain(with_hole) {
                    let compiled = grammar.parser().pattern(&pattern);
                    let matches = compiled
                        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
                        .find(&tree);
                    assert!(
                        matches.iter().any(|it| it.span() == whole),
                        "{name}: {pattern} in {text}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_filter_takes_part_in_the_choice() {
    let grammar = bundled("lua");
    let tree = grammar.parse("f(a, b, c)").unwrap();
    let pattern = || grammar.parser().pattern("f($$$, $A, $$$)").unwrap();
    let matches = pattern()
        .filter("A", |text| text == b"b")
        .unwrap()
        .find(&tree);
    let capture = matches[0].capture("A").unwrap();
    assert_eq!(capture.span(), 5..6);
    assert!(capture.is("exp") && capture.is("Name") && !capture.is("explist"));
    assert!(pattern().filter("B", |_| true).is_err());
    assert!(
        pattern()
            .find(&bundled("json").parse("1").unwrap())
            .is_empty()
    );
}

#[test]
fn deep_and_long_input_needs_neither_stack_nor_exponential_time() {
    let grammar = bundled("lua");
    let deep = format!("{}x{}", "f(".repeat(20_000), ")".repeat(20_000));
    let tree = grammar.parse(&deep).unwrap();
    let pattern = grammar.parser().pattern("f($A)").unwrap();
    let text = pattern.rewrite(&tree, &pattern.find(&tree), "g($A)");
    assert!(text.unwrap() == deep.replace('f', "g"));

    let long = format!("f({}1)", "1, ".repeat(100));
    check(
        &grammar,
        &[("f($$$, $$$, $$$, $$$, $$$, $$$, $$$, 2)", &long, &[])],
    );
}
