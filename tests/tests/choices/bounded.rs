//! Input whose readings pile up, or whose race stays open, gets its tree or its syntax error. The
//! benchmark `scaling` measures the time and memory of the same kinds.

use llano::ErrorKind;
use llano_tests::Built;

/// The text at the one error in `text`, on which `parse` and `recover` agree in both engines.
#[track_caller]
fn mistake<'t>(built: &Built, text: &'t str) -> &'t str {
    assert!(!built.outcome(text).is_tree());
    let error = built.parser.parse(text).unwrap_err();
    assert!(error.kind().code() < "P007", "{error}");
    for parser in [built.parser, built.with_moves()] {
        let errors = parser.recover(text).errors;
        assert_eq!(
            Vec::from_iter(errors.iter().map(|it| it.span())),
            [error.span()]
        );
    }
    &text[error.span().start..]
}

#[test]
fn an_ordered_choice_that_only_repeats_further_out_needs_no_race() {
    for rules in [
        "s ::= 'if' s ('else' s)? | 'x'",
        "file ::= (call ';')*\ncall ::= 'f' call*",
        "s ::= p ';'\np ::= 'c' p+ | 'c'",
        "e ::= e '+' e | 'n'",
    ] {
        let built = Built::new(&format!("%ordered\n%deterministic\n{rules}"));
        assert!(built.analysis().table.decisions.is_empty(), "{rules}");
    }
    let built = Built::new("%ordered\nfile ::= (call ';')*\ncall ::= 'f' call*");
    let nested = r#"(file (call "f" (call "f" (call "f"))) ";")"#;
    assert_eq!(built.outcome("f f f ;").sexp(), nested);
    assert_eq!(mistake(&built, &("f ".repeat(5_000) + "; ;")), ";");
}

#[test]
fn an_ordered_choice_keeps_its_empty_way_where_something_else_may_need_the_token() {
    for (rules, text) in [
        ("s ::= call 'f' '!'\ncall ::= 'f' call*", "f f f !"),
        (
            "s ::= 'if' t 'else' '!'\nt ::= 'if' t ('else' t)? | 'x'",
            "if if x else !",
        ),
        ("s ::= 'a' ('b' 'c')? ('b' 'd')?", "a b d"),
        (
            "s ::= 'a' 'b'? (!'c' 'b'? | 'x') t\nt ::= 'b' 'c' | 'c'",
            "a b c",
        ),
    ] {
        assert!(
            Built::new(&format!("%ordered\n{rules}"))
                .outcome(text)
                .is_tree(),
            "{rules}"
        );
    }
}

#[test]
fn a_mistake_behind_too_many_readings_is_a_syntax_error() {
    let built = Built::new("%ordered\ns ::= call ';' | '(' call 'f' ')'\ncall ::= 'f' call*");
    let calls = "f ".repeat(300);
    for parser in [built.parser, built.with_moves()] {
        let parser = parser.max_lookahead_steps(2);
        assert!(parser.parse(&format!("{calls};")).is_ok());
        for (end, found) in [("; ;", ";"), (") ;", ") ;"), ("", "")] {
            let text = format!("{calls}{end}");
            let error = parser.parse(&text).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Unexpected, "{error}");
            assert_eq!(text[error.span().start..].trim_start(), found);
            assert!(
                error
                    .render("input")
                    .contains("only the preferred readings")
            );
            assert_eq!(parser.recover(&text).errors, [error]);
        }
    }
}

#[test]
fn valid_input_with_too_many_readings_is_not_called_wrong() {
    let built = Built::new("%ordered\npal ::= 'a' pal 'a' | %empty");
    let error = (built.parser.max_lookahead_steps(1))
        .parse(&"a".repeat(1_000))
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OverBudget);
}

#[test]
fn contextual_tokens_with_too_many_readings_are_guessed() {
    let built = Built::new(
        "%contextual\n%token TEXT /[^{]+|\\{/\n%token ID /[a-z]+/
         doc ::= (TEXT | '{{' ID '}}' | block)*\nblock ::= '{{' '#' ID '}}' doc '{{' '/' ID '}}'",
    );
    let warnings = llano_tests::messages(&built.compilation);
    assert!(
        warnings.contains("'{{' can also be read as several TEXT"),
        "{warnings}"
    );
    let text = format!("{}{{{{1}}}}{}", "{{#a}}".repeat(200), "{{/a}}".repeat(200));
    for parser in [built.parser, built.with_moves()] {
        let tree = parser.max_lookahead_steps(5).parse(&text).unwrap();
        assert_eq!(tree.to_string().matches("(block").count(), 200);
    }
}

#[test]
fn a_shorter_form_with_not_before_draws_no_warning_and_hides_no_mistake() {
    let built = Built::new(
        "%contextual\n%token TEXT /[^{]+/\n%token TEXT /\\{/ not-before /\\{/\n%token ID /[a-z]+/
         doc ::= (TEXT | '{{' ID '}}')*",
    );
    assert_eq!(llano_tests::messages(&built.compilation), "");
    assert!(built.outcome("a { b {{c}}").is_tree());
    assert!(!built.outcome("{{1}}").is_tree());
}

/// The race lasts to the last token, so the collector runs many times.
#[test]
fn a_long_race_gives_the_tree_that_short_ones_do() {
    let rules = "%token NAME /[a-z]+/\n%soft NAME 'let'\n%hook NAME TYPE\n%ordered item
        items ::= item*
        item  ::= sum ';' | 'let' NAME ';' | sum '=' sum ';'
        sum   ::= sum '-' term | term
        term  ::= NAME | '-' term | '(' sum ')' | '(' TYPE ')' term";
    let short = Built::new(&format!("%start items\n{rules}"));
    let long = Built::new(&format!(
        "%start s\n{rules}\ns ::= one '!' | other '?'\none ::= items\nother ::= item* 'end'?"
    ));
    let text = "(a) - (b) - c; let x; let = (t) (y) - let; ".repeat(400);
    let items = short.outcome(&text);
    assert_eq!(
        long.outcome(format!("{text}!")).sexp(),
        format!(r#"(s (one {}) "!")"#, items.sexp())
    );
    assert_eq!(mistake(&long, &format!("{text} a b; ?")), "b; ?");
}

#[test]
fn names_that_may_be_types_take_steps_in_proportion_to_the_input() {
    let built = Built::new(
        "%token NAME /[a-z]+/\n%hook NAME TYPE
         sum ::= sum '-' product | product\nproduct ::= product '*' cast | cast
         cast ::= unary | '(' TYPE ')' cast\nunary ::= NAME | '(' sum ')' | '-' cast",
    );
    let text = "(a) - ".repeat(3_000) + "a";
    let tree = built.parser.max_lookahead_steps(100).parse(&text).unwrap();
    assert!(tree.root().descendants().all(|node| node.name() != "TYPE"));
}
