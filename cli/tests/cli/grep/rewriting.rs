//! The text that a rewriting gives, and the rewritings that are refused.

use llano::{Grammar, RewriteError};

use super::{bundled, indented};

fn rewrite(
    grammar: &Grammar,
    pattern: &str,
    template: &str,
    input: &str,
) -> Result<String, RewriteError> {
    let (pattern, tree) = (
        grammar.parser().pattern(pattern).unwrap(),
        grammar.recover(input).tree,
    );
    pattern.rewrite(&tree, &pattern.find(&tree), template)
}

#[track_caller]
fn check(grammar: &Grammar, cases: &[[&str; 4]]) {
    for [pattern, template, input, expected] in cases {
        for line_end in ["\n", "\r\n"] {
            let [input, expected] = [input, expected].map(|text| text.replace('\n', line_end));
            assert_eq!(
                rewrite(grammar, pattern, template, &input),
                Ok(expected),
                "{pattern}"
            );
        }
    }
}

#[test]
fn captures_move_with_their_comments_and_lines() {
    check(
        &bundled("lua"),
        &[
            [
                "f($A, $B)",
                "g($B, $A)",
                "f(f(1, 2), a --[[c]] + b)",
                "g(a --[[c]] + b, g(2, 1))",
            ],
            ["f($A)", "($A) * 2", "x = f(a + b)", "x = (a + b) * 2"],
            [
                "f($A)",
                r"log('\$ $A', get_$A)",
                "f(x)",
                "log('$ x', get_x)",
            ],
            ["f($$$A)", "g(0, $$$A)", "f() f(1, 2)", "g(0) g(0, 1, 2)"],
            ["f($$$A)", "g($$$A, 0)", "f()", "g(0)"],
            [
                "f($$$A)",
                "g($$$A)",
                "  f(\n    1, -- one\n    2 -- two\n  )",
                "  g(\n    1, -- one\n    2 -- two\n  )",
            ],
            [
                "f($$$A)",
                "g(0, $$$A)",
                "f(\n  1,\n  2\n)",
                "g(0, 1,\n  2\n)",
            ],
            [
                "f($A)",
                "g[$A]",
                "x = f(--[[a]] 1 --[[b]])",
                "x = g[--[[a]] 1 --[[b]]]",
            ],
            ["f($A)", "g[$A]", "x = f(1 -- b\n)", "x = g[1 -- b\n]"],
            ["f(1, $A)", "g($A)", "f(--[[a]] 1, 2)", "--[[a]] g(2)"],
            ["return $A", "return -$A", "return x;", "return -x;"],
            ["f($_)", "", "a()\n  f(1)\nb()\n", "a()\nb()\n"],
            ["f($_)", "", "do\n  f(1)\n  f(2)\nend", "do\nend"],
            [
                "f($A)",
                "--[[new]] g($A)",
                "f(1) f(2)",
                "--[[new]] g(1) --[[new]] g(2)",
            ],
            [
                "f($A)",
                "a($A)\nb()",
                "do\n\tf(1)\nend",
                "do\n\ta(1)\n\tb()\nend",
            ],
            [
                "do $$$B end",
                "if c then\n  do\n    $$$B\n  end\nend",
                "do\n  a([[\n  s]])\n\n  b()\nend",
                "if c then\n  do\n    a([[\n  s]])\n\n    b()\n  end\nend",
            ],
        ],
    );
    check(
        &indented(),
        &[
            [
                "if $A: $$$B",
                "if not $A: $$$B",
                "if x:\n  a\n  b\nc\n",
                "if not x:\n  a\n  b\nc\n",
            ],
            [
                "if x: $$$B",
                "$$$B",
                "def f:\n  if x:\n    a\n    if y:\n      b\n  c\n",
                "def f:\n  a\n  if y:\n    b\n  c\n",
            ],
            [
                "def f: $$$B",
                "def g: $$$B",
                "@d\ndef f:\n  a\n",
                "@d\ndef g:\n  a\n",
            ],
        ],
    );
}

#[test]
fn a_rewriting_that_changes_the_grouping_is_refused() {
    use RewriteError::{
        BrokenInput, CaptureRegroups, ReplacementRegroups, Syntax, Template, TooLarge,
    };
    let lua = bundled("lua");
    let nested = format!("x = {}1{}", "f(".repeat(40), ")".repeat(40));
    for (template, input, error) in [
        ("$A * 2", "x = f(a + b)", CaptureRegroups(6..11)),
        ("1 - $A", "x = f(a - b)", CaptureRegroups(6..11)),
        ("$A + 1", "x = f(a) * 2", ReplacementRegroups(4..8)),
        ("g($A) -- new", "f(1) h()\n", ReplacementRegroups(0..4)),
        // Two minus signs begin a comment.
        ("0 -$A", "x = f(-a)\n", CaptureRegroups(6..8)),
        ("", "x = f(1) g()", ReplacementRegroups(4..8)),
        ("g($A)", "f(1) x =", BrokenInput),
        ("g($A, $A)", &nested, TooLarge),
    ] {
        assert_eq!(
            rewrite(&lua, "f($A)", template, input),
            Err(error),
            "{template}"
        );
    }
    assert!(
        matches!(rewrite(&lua, "f($A)", "g($A", "a() f(1)"), Err(Syntax(span, _)) if span == (4..8))
    );
    assert!(matches!(
        rewrite(&lua, "f($A)", "g($B)", ""),
        Err(Template(_))
    ));
    let spread = rewrite(
        &indented(),
        "def f: $$$B",
        "if x: return $$$B",
        "def f:\n  a\n  b\n",
    );
    assert!(spread.is_err());
}

#[test]
fn no_semicolon_is_inserted_or_lost_on_the_way() {
    let text = r"
        %token N /[a-z]+/
        %skip SPACE /[ \n]+/
        %skip COMMENT /#.*/
        %end EOF
        %insert ';' before new-line EOF
        s ::= statement*
        statement ::= 'return' (%same-line e)? ';' | e ';'
        e ::= N | '(' e ')' | e arguments
        arguments ::= '(' e ')'
    ";
    let grammar = Grammar::from_text(text).unwrap();
    let regrouped = |span| Err(RewriteError::ReplacementRegroups(span));
    assert_eq!(
        rewrite(&grammar, "f($A)", "($A)", "x\nf(a)"),
        regrouped(2..6)
    );
    assert_eq!(
        rewrite(&grammar, "f($A)", "($A)", "x;\nf(a)").unwrap(),
        "x;\n(a)"
    );
    assert!(rewrite(&grammar, "f($A)", "$A", "return f( # c\n a)").is_err());
    assert!(rewrite(&grammar, "f($A)", "return $A", "f( # c\n a)").is_err());
}

#[test]
fn only_the_matches_that_are_given_are_rewritten() {
    let lua = bundled("lua");
    let [pattern, other] = ["f($A)", "$A()"].map(|text| lua.parser().pattern(text).unwrap());
    let [tree, twin] = ["f(1) f(2) g()"; 2].map(|text| lua.parse(text).unwrap());
    let matches = pattern.find(&tree);
    assert_eq!(
        pattern.rewrite(&tree, &matches[1..], "g($A)").unwrap(),
        "f(1) g(2) g()"
    );
    assert_eq!(
        pattern.rewrite(&twin, &matches, "$A"),
        Err(RewriteError::ForeignMatch)
    );
    assert_eq!(
        other.rewrite(&tree, &matches, "$A"),
        Err(RewriteError::ForeignMatch)
    );
}
