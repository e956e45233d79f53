//! Input that keeps a race open over its whole length, or has very many readings.

use llano::Grammar;

use crate::measure::{Sizes, measure};

/// In bytes.
const SIZES: Sizes = Sizes {
    small: 600_000,
    rounds: 1,
};

const METHOD: &str =
    "int f(int a, String b) { if (a > 1) { return g(a, b.c()) + 2; } return 0; }\n";
const TYPO: &str = "int z() { return 1 2; }";
const PUT: &str = "m.put(\"a\", 1);\n";

const CALLS: &str = "%ordered\n%token ID /[a-z]+/\nfile ::= (call ';')*\ncall ::= ID call*";

/// A name, a grammar, and the text before, in and after a repetition.
type Case = (&'static str, &'static str, [&'static str; 3]);

pub fn measure_all() {
    let java = include_str!("../../../../grammars/java.bnf");
    let go = include_str!("../../../../grammars/go.bnf");
    let c = include_str!("../../../../examples/c/c.bnf");
    let in_method = "package p; class A { void f() {";
    let [last_method, last_in_anonymous] = ["}", "}; }"].map(|end| &*format!("{TYPO}{end}").leak());
    let cases: [Case; 9] = [
        (
            "Java, a long constructor",
            java,
            ["package p; class A { A() {", PUT, "}}"],
        ),
        (
            "Java, a typo in the last method",
            java,
            ["class A {", METHOD, last_method],
        ),
        (
            "Java, a typo in a long `if`",
            java,
            ["class A { void f() { if (a) {", PUT, "x y z; }}}"],
        ),
        (
            "Java, a typo in an anonymous class",
            java,
            ["class A { B b = new B() {", METHOD, last_in_anonymous],
        ),
        (
            "Java, a chain of `else if`",
            java,
            [in_method, "if (a) f(); else ", "f(); }}"],
        ),
        (
            "The same with a typo",
            java,
            [in_method, "if (a) f(); else ", "f() g; }}"],
        ),
        (
            "`call ::= ID call*`, a `;` too many",
            CALLS,
            ["", "f ", "; ;"],
        ),
        (
            "Go, a typo after many parameters",
            go,
            ["package p\nfunc f(", "abc, ", "z int) {}\nvar x = )\n"],
        ),
        (
            "C with no hook, `(a) - (a) - ...`",
            c,
            ["int f() { x = ", "(a) - ", "1; }"],
        ),
    ];
    for (name, grammar, [before, repeated, after]) in cases {
        let parser = || {
            Grammar::from_text(grammar)
                .expect("the grammar is sound")
                .parser()
        };
        let input = |bytes| [before, &repeated.repeat(bytes / repeated.len()), after].concat();
        measure(name, SIZES, parser, input);
    }
}
