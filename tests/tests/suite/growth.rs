//! The analysis ends on grammars that are made to blow it up, and no count overflows.

use llano_compile::analysis::Strategy;
use llano_compile::diagnostic::Code;
use llano_tests::{Built, Random, compile, messages};

fn each(count: usize, line: impl FnMut(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn errors(text: &str) -> Vec<(Code, String)> {
    let diagnostics = compile(text, Strategy::Rewrite).diagnostics.into_iter();
    let errors = diagnostics.filter(|each| each.is_error());
    errors.map(|each| (each.code, each.message)).collect()
}

#[test]
fn a_large_left_recursive_group_yields_a_parser() {
    let ring = each(300, |n| {
        format!("r{n} ::= r{} 'a{n}' | 'b{n}'\n", (n + 1) % 300)
    });
    assert_eq!(
        Built::new(&ring).outcome("b2 a1 a0").sexp(),
        r#"(r0 (r1 (r2 "b2") "a1") "a0")"#
    );
    let entries = each(300, |n| format!("s ::= 'k{n}' r{n}\n"));
    assert_eq!(errors(&(entries + &ring))[0].0, Code::TooLarge);
}

#[test]
fn prefixes_that_double_with_each_rule_are_raced() {
    let ladder = |name| {
        each(60, |n| {
            format!(
                "{name}{n} ::= 'p' {name}{0} 'u' | 'q' {name}{0} 'v'\n",
                n + 1
            )
        })
    };
    let text = format!(
        "s ::= a0 | b0\n{}{}a60 ::= 'y'\nb60 ::= 'z'",
        ladder("a"),
        ladder("b")
    );
    let input = format!("{}z{}", "pq".repeat(30), "vu".repeat(30));
    assert!(
        Built::new(&text)
            .outcome(input)
            .sexp()
            .starts_with("(s (b0")
    );
}

#[test]
fn a_long_common_prefix_is_factored() {
    let prefix = "'x' ".repeat(20_000);
    let built = Built::new(&format!("s ::= {prefix} 'p' | {prefix} 'q'"));
    assert!(built.parser.recognize(&("x".repeat(20_000) + "q")).is_ok());
}

#[test]
fn many_cells_can_look_ahead_over_many_tokens() {
    let choices = each(150, |n| format!("s ::= 'k{n}' (x t 'u' | y t 'v')\n"));
    let tokens = each(150, |n| format!("t ::= 't{n}'\n"));
    let built = Built::new(&format!("{choices}{tokens}x ::= ε\ny ::= ε"));
    assert_eq!(
        built.outcome("k149 t7 v").sexp(),
        r#"(s "k149" (y) (t "t7") "v")"#
    );
}

#[test]
#[ignore = "slow when unoptimised"]
fn a_dense_grammar_gets_a_bounded_number_of_messages() {
    let mut random = Random::new(4);
    let mut symbol = move || match random.one_in(2) {
        true => format!("r{} ", random.below(150)),
        false => format!("'t{}' ", random.below(5)),
    };
    let text = each(150, |n| {
        let mut rest = || each(3, |_| symbol());
        let (next, one, other) = ((n + 1) % 150, rest(), rest());
        format!("r{n} ::= 't0' r{next} | 't0' | 't0' {one} | 't1' {other}\n")
    });
    let compilation = compile(&text, Strategy::Rewrite);
    assert_eq!(compilation.diagnostics.len(), 51);
    assert!(messages(&compilation).contains("more conflicts"));
}

#[test]
#[ignore = "slow when unoptimised"]
fn nonterminals_never_outgrow_sixteen_bits() {
    // A ring of rules that are all used takes a helper for each pair of them, with one production.
    // Rules that nothing uses have no productions, but keep their numbers.
    let entries = each(200, |n| format!("s ::= 'k{n}' r{n}\n"));
    let ring = each(200, |n| format!("r{n} ::= r{} 'a{n}'\n", (n + 1) % 200));
    let idle = each(26_000, |n| format!("idle{n} ::= 'b'\n"));
    let [(code, message)] = &errors(&format!("{entries}{ring}r0 ::= 'b'\n{idle}"))[..] else {
        panic!("one error is expected");
    };
    assert_eq!(*code, Code::TooLarge);
    assert!(message.contains("more than 65535 rules"), "{message}");
}
