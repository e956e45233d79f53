//! Races cost in proportion to the input or end with an error, and an ambiguous input has no tree.

use llano::__private::command::{Discard, Step, TableEngine, job_of};
use llano::ErrorKind;
use llano_compile::analysis::Strategy;
use llano_tests::generated::Generated;
use llano_tests::{Built, compile, messages};

/// The steps of all lookahead and races on a valid input.
fn steps(built: &Built, input: &str) -> usize {
    let job = job_of(&built.parser, input.as_bytes());
    let (mut engine, mut steps) = (TableEngine::new(&job, job.lexer()), 0);
    loop {
        match engine.step(&mut Discard) {
            Step::Decided(_) | Step::Settled(_) => {
                steps += engine.predictor.effort.steps + engine.predictor.effort.tokens
            }
            Step::Accepted => return steps,
            step => assert!(!step.is_last(), "{step:?}"),
        }
    }
}

fn nested(depth: usize, [before, inside, after]: [&str; 3]) -> String {
    format!(
        "{before}{}{inside}{}{after}",
        "(".repeat(depth),
        ")".repeat(depth)
    )
}

const NESTS: [[&str; 3]; 3] = [
    ["when ", "a = b", ";"],
    ["when ", "a", " = b;"],
    ["", "a", ";"],
];

#[test]
fn nested_races_take_steps_in_proportion_to_the_input() {
    let built = Generated::named("races").built();
    for parts in NESTS {
        let [small, large] = [200, 2000].map(|depth| steps(&built, &nested(depth, parts)));
        assert!(large <= 11 * small, "{parts:?}: {small} and {large}");
    }
    assert!(steps(&built, &nested(200, NESTS[0])) > 200);
}

#[test]
fn a_list_that_can_be_cut_at_any_item_takes_steps_in_proportion_to_the_input() {
    let built = Built::new(
        "%ordered\nfile ::= batch*\nbatch ::= stmt+ 'go'*\nstmt ::= one '!' | other
         one ::= 'x' 'a'*\nother ::= word 'a'*\nword ::= 'x' | 'y'",
    );
    // Each statement is too long for an automaton, and is told from the other kind only by the next.
    let statements = |count| format!("x{}", "a".repeat(40)).repeat(count);
    let [small, large] = [20, 200].map(|count| steps(&built, &statements(count)));
    assert!(small > 20 * 40 && large <= 11 * small, "{small} {large}");

    let batches = [30, 1, 7, 50];
    let text = batches.map(statements).join("go");
    let tree = built.parser.parse(&text).unwrap();
    let is_statement = |node: &llano::Node<'_, _>| node.name() == "stmt";
    let lengths =
        (tree.root().children()).map(|batch| batch.children().filter(is_statement).count());
    assert_eq!(Vec::from_iter(lengths), batches);

    let wrong = statements(300) + "!!";
    let error = built.parser.parse(&wrong).unwrap_err();
    assert_eq!(error.span().start, wrong.len() - 1);
    assert_eq!(built.parser.recover(&wrong).errors.len(), 1);
}

#[test]
fn deep_races_need_no_stack() {
    let deep = || {
        for parts in NESTS {
            let text = nested(10_000, parts);
            for engine in &Generated::named("races").engines[..2] {
                assert!(engine.outcome(text.as_bytes(), None).is_tree());
                assert!(
                    !engine
                        .outcome(&text.as_bytes()[..text.len() - 2], None)
                        .is_tree()
                );
            }
        }
    };
    let thread = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(deep);
    thread.unwrap().join().unwrap();
}

#[test]
fn a_race_over_its_budget_names_the_rule_and_the_limit() {
    let built = Built::new("pal ::= 'a' pal 'a' | 'b' pal 'b' | %empty");
    let text = "a".repeat(400);
    assert!(built.outcome(&text).is_tree());
    let parser = built.parser.max_lookahead_steps(1);
    let error = parser.parse(&text).unwrap_err();
    let rendered = error.render("input");
    assert_eq!(error.kind(), ErrorKind::OverBudget);
    assert!(
        rendered.contains("`pal`") && rendered.contains("max_lookahead_steps"),
        "{rendered}"
    );
    let recovered = parser.recover(&text);
    assert_eq!(
        Vec::from_iter(recovered.errors.iter().map(|error| error.kind())),
        [ErrorKind::OverBudget]
    );
    assert_eq!(
        String::from_iter(recovered.tree.pieces().map(|piece| piece.text())),
        text
    );
}

#[test]
fn an_ambiguity_that_only_an_input_reveals_is_an_error_of_that_input() {
    // The shortest sentence with two trees has 17 * 19 * 23 tokens.
    let (short, long) = ("'a' ".repeat(17 * 19), "'a' ".repeat(17 * 23));
    let built = Built::new(&format!(
        "s ::= one | other\none ::= ({short})+\nother ::= ({long})+"
    ));
    assert!(built.outcome("a".repeat(17 * 19)).is_tree());
    let text = "a".repeat(17 * 19 * 23);
    let outcome = built.outcome(&text);
    let failure = outcome.failure();
    assert_eq!(failure.kind, ErrorKind::Ambiguous);
    assert!(
        failure.rendered.contains("one") && failure.rendered.contains("other"),
        "{}",
        failure.rendered
    );
    assert_eq!(built.parser.recover(&text).errors.len(), 1);
}

#[test]
fn deterministic_refuses_races_and_nothing_else() {
    let looks = "%deterministic\ns ::= t 'x' | e 'y'\nt ::= 'a' | t '.' 'a'\ne ::= 'a' | e '.' 'a'";
    assert!(Built::new(looks).outcome("a.a.a.a.a y").is_tree());
    let races = compile(
        "%deterministic\np ::= 'a' p 'a' | 'b' p 'b' | %empty",
        Strategy::Rewrite,
    );
    assert!(races.checked().is_none() && messages(&races).contains("%deterministic"));
}

#[test]
fn a_hundred_soft_keywords_need_no_declaration() {
    let keywords = Vec::from_iter((0..100).map(|number| format!("'k{number}'")));
    let statements = Vec::from_iter(
        keywords
            .iter()
            .map(|keyword| format!("{keyword} NAME? '(' e ')' '{{' '}}'")),
    );
    let built = Built::new(&format!(
        "%token NAME /[a-z0-9]+/\n%soft NAME {}\ns ::= {} | e\ne ::= NAME | NAME '(' e ')'",
        keywords.join(" "),
        statements.join(" | ")
    ));
    assert_eq!(
        built.outcome("k7(k8(k9))").sexp(),
        r#"(s (e "k7" "(" (e "k8" "(" (e "k9") ")") ")"))"#
    );
    assert_eq!(
        built.outcome("k7(k8(k9)){}").sexp(),
        r#"(s "k7" "(" (e "k8" "(" (e "k9") ")") ")" "{" "}")"#
    );
}
