//! `grammars/python.bnf`.

use std::sync::LazyLock;

use llano_tests::Built;

use crate::snippets::{Place, load};

static PYTHON: LazyLock<Built> = LazyLock::new(|| load("python"));

fn place(before: &'static str, after: &'static str) -> Place {
    let built = &PYTHON;
    Place {
        built,
        before,
        after,
    }
}

#[test]
fn every_kind_of_file_is_accepted() {
    let tour = include_str!("tour.py");
    let with_crlf = tour.replace('\n', "\r\n");
    place("", "").accepts(&[tour, &with_crlf, "", "# a", "\u{FEFF}if a:\n\tb\n\x0C"]);
}

#[test]
fn operators_group_by_their_tiers() {
    let expression = place("x = ", "\n");
    expression.has_tree("a - b - c * d", "sum⟨sum⟨a - b⟩ - term⟨c * d⟩⟩");
    expression.has_tree("-a ** -b", "factor⟨- power⟨a ** factor⟨- b⟩⟩⟩");
    expression.has_tree("not a < b < c", "inversion⟨not comparison⟨a < b < c⟩⟩");
    expression.has_tree(
        "lambda: a if b else c",
        "conditional⟨lambda : conditional⟨a if b else c⟩⟩",
    );
}

#[test]
fn only_targets_are_assigned_to() {
    place("", "\n").refuses(&[
        "f() ‸= 1",
        "a + b ‸= 1",
        "(a, 1) ‸= b",
        "a, b ‸+= 1",
        "del ‸*a",
        "for f() ‸in a: pass",
        "{a := 1‸: 2}",
        "a[b := 1‸:2]",
    ]);
}

#[test]
fn parameters_and_arguments_keep_their_order() {
    place("def f(", "): pass\n").refuses(&["a=1, b‸", "a=1, /, b‸", "‸/", "*‸", "**a, ‸b"]);
    place("f(", ")\n").refuses(&["a=1, b‸", "**a, ‸*b", "a for a in b‸, c"]);
}

#[test]
fn malformed_literals_are_refused() {
    place("x = ", "\n").refuses(&["‸09", "‸'''a'", "'a' ‸b'c'", "f'{‸}'", "f'{‸class}'"]);
}

#[test]
fn deep_nesting_stays_within_the_budget_of_races() {
    for (open, close) in [("(", ",)"), ("[", "]"), ("f(", ").a"), ("a[", "]")] {
        let nested = format!("{}a{}", open.repeat(500), close.repeat(500));
        place("", "\n").accepts(&[&nested, &format!("{nested} = {nested}")]);
    }
}
