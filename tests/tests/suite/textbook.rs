//! The classic grammars in `grammars/textbook/`, and their well-known answers.

use std::collections::BTreeSet;
use std::fs;

use llano::__private::command::{Discard, Step, TableEngine, job_of};
use llano_compile::analysis::Strategy;
use llano_compile::analysis::bnf::ProductionId;
use llano_compile::analysis::sets::follow_of_tokens;
use llano_compile::compile::Compilation;
use llano_compile::diagnostic::Code;
use llano_compile::grammar::Grammar;
use llano_compile::token_set::TokenSet;
use llano_tests::{Built, compile, messages, repository};

fn source(name: &str) -> String {
    fs::read_to_string(repository(&format!("grammars/textbook/{name}.bnf"))).unwrap()
}

fn as_written(name: &str) -> Compilation {
    compile(&source(name), Strategy::AsWritten)
}

/// Unquoted and sorted.
fn spell(grammar: &Grammar, tokens: &TokenSet) -> String {
    let name = |token| grammar.tokens[token].spelling.trim_matches('\'');
    let names: BTreeSet<_> = tokens.iter().map(name).collect();
    Vec::from_iter(names).join(" ")
}

fn predict_sets(name: &str) -> Vec<String> {
    let compilation = as_written(name);
    let (grammar, analysis) = (compilation.grammar.unwrap(), compilation.analysis.unwrap());
    let predict = |id| spell(&grammar, &analysis.sets.predict(&analysis.bnf, id));
    analysis.bnf.productions.ids().map(predict).collect()
}

/// The engine's predictions and matches.
pub fn trace(built: &Built, input: &str) -> Vec<String> {
    let job = job_of(&built.parser, input.as_bytes());
    let (mut engine, mut steps) = (TableEngine::new(&job, job.lexer()), Vec::new());
    loop {
        match engine.step(&mut Discard) {
            Step::Predicted(number) | Step::Decided(number) => {
                let bnf = &built.analysis().bnf;
                steps.push(bnf.show_production(built.grammar(), ProductionId(number.into())));
            }
            Step::Matched(_) => steps.push("match".to_owned()),
            Step::Marked | Step::Settled(_) => {}
            Step::Accepted => return steps,
            Step::Stuck | Step::TooDeep => panic!("{input} is refused"),
        }
    }
}

#[test]
fn factored_has_the_known_sets_and_table() {
    let built = Built::of(as_written("factored"));
    let (grammar, analysis) = (built.grammar(), built.analysis());
    let (sets, names) = (&analysis.sets, &analysis.bnf.nonterminals);
    let row = |id| {
        let (first, follow) = (
            spell(grammar, &sets.first[id]),
            spell(grammar, &sets.follow[id]),
        );
        let nullable = sets.nullable.nonterminal(id);
        format!("{}: {nullable}; {first}; {follow}", names[id].name)
    };
    assert_eq!(
        names.ids().map(row).collect::<Vec<_>>(),
        [
            "E: false; ( num; $ )",
            "X: true; +; $ )",
            "T: false; ( num; $ ) +",
            "Y: true; *; $ ) +"
        ]
    );
    let of_tokens: BTreeSet<_> = (follow_of_tokens(&analysis.bnf, sets).iter())
        .map(|(id, follow)| {
            format!(
                "{}: {}",
                grammar.tokens[*id].spelling,
                spell(grammar, follow)
            )
        })
        .collect();
    assert_eq!(
        Vec::from_iter(of_tokens),
        [
            "'(': ( num",
            "')': $ ) +",
            "'*': ( num",
            "'+': ( num",
            "'num': $ ) * +"
        ]
    );
    assert_eq!(analysis.table.cells().count(), 11);
}

#[test]
fn factored_has_the_known_trace() {
    assert_eq!(
        trace(&Built::of(as_written("factored")), "num * num").join(", "),
        "E → T X, T → 'num' Y, match, Y → '*' T, match, T → 'num' Y, match, Y → ε, X → ε"
    );
}

#[test]
fn predict_sets_are_the_known_ones() {
    assert_eq!(
        predict_sets("nullable"),
        ["a b d", "a b d", "b", "a d", "d", "a"]
    );
    assert_eq!(
        predict_sets("csx_lite"),
        ["{", "id if", "}", "id", "if", "id", "+", "-", ") ;"]
    );
    assert_eq!(
        predict_sets("labels"),
        [
            "id intlit",
            "if intlit",
            "intlit read",
            "id intlit",
            "intlit",
            "id if read"
        ]
    );
}

#[test]
fn csx_lite_takes_names_from_a_pattern() {
    let text = format!("%token id /[a-z]+/\n{}", source("csx_lite"));
    let built = Built::of(compile(&text, Strategy::AsWritten));
    assert_eq!(
        built.outcome("{ a = b + c; }").sexp(),
        r#"(Prog "{" (Stmts (Stmt "a" "=" (Expr "b" (Etail "+" (Expr "c" (Etail)))) ";") (Stmts)) "}")"#
    );
}

#[test]
fn grammars_that_are_not_ll1_yield_the_authors_trees() {
    let cases = [
        (
            "lists",
            "(a,(a))",
            r#"(S "(" (L (L (S "a")) "," (S "(" (L (S "a")) ")")) ")")"#,
        ),
        (
            "tiers",
            "id-id-id/id",
            r#"(E (E (E (T (F "id"))) "-" (T (F "id"))) "-" (T (T (F "id")) "/" (F "id")))"#,
        ),
        (
            "indirect",
            "d b a b a",
            r#"(S (A (S (A (S "d") "b") "a") "b") "a")"#,
        ),
        ("prefixes", "num * num", r#"(E (T "num" "*" (T "num")))"#),
        ("brackets", "((a])", r#"(S "(" (S "(" (S "a") "]") ")")"#),
        (
            "labels",
            "intlit : id ( Args ) ;",
            r#"(Stmt (Label "intlit" ":") "id" "(" "Args" ")" ";")"#,
        ),
    ];
    for (name, input, tree) in cases {
        let built = Built::new(&source(name));
        assert_eq!(messages(&built.compilation), "", "{name}");
        assert_eq!(built.outcome(input).sexp(), tree);
        assert!(built.analysis().table.decisions.is_empty(), "{name}");

        let plain = as_written(name);
        assert!(plain.checked().is_none(), "{name} is not LL(1)");
        assert!(!messages(&plain).contains("ambiguous"), "{name}");
    }
}

#[test]
fn prefixes_rewrites_to_factored() {
    let productions = |built: Built| {
        let bnf = &built.analysis().bnf;
        let shown = (bnf.productions.ids()).map(|id| bnf.show_production(built.grammar(), id));
        let renamed = shown.map(|text| text.replace("E_rest", "X").replace("T_rest", "Y"));
        renamed.collect::<BTreeSet<_>>()
    };
    assert_eq!(
        productions(Built::new(&source("prefixes"))),
        productions(Built::of(as_written("factored")))
    );
}

#[test]
fn brackets_takes_a_fixed_number_of_steps_for_each_bracket() {
    let built = Built::new(&source("brackets"));
    let steps = |depth| {
        trace(
            &built,
            &format!("{}a{}", "(".repeat(depth), "]".repeat(depth)),
        )
        .len()
    };
    assert_eq!(steps(100) - steps(0), 100 * (steps(1) - steps(0)));
}

#[test]
fn ambiguous_grammars_are_refused_with_a_shortest_witness() {
    for (name, length) in [("operators", 5), ("dangling_else", 9)] {
        let compilation = compile(&source(name), Strategy::Rewrite);
        let [only] = &compilation.diagnostics[..] else {
            panic!("{}", messages(&compilation));
        };
        assert_eq!(only.code, Code::Ambiguous);
        let witness = only.message.split('`').nth(1).unwrap();
        assert_eq!(witness.split(' ').count(), length, "{witness}");
    }
}

#[test]
fn declarations_settle_the_ambiguous_grammars() {
    let operators = Built::new(&format!("%left +\n%left *\n{}", source("operators")));
    assert_eq!(
        operators.outcome("id + id * id + id").sexp(),
        r#"(E (E (E "id") "+" (E (E "id") "*" (E "id"))) "+" (E "id"))"#
    );
    let dangling = Built::new(&format!("%greedy else\n{}", source("dangling_else")));
    assert_eq!(
        dangling
            .outcome("if e then if e then other else other")
            .sexp(),
        r#"(St "if" "e" "then" (St "if" "e" "then" (St "other") "else" (St "other")))"#
    );
    assert_eq!(
        messages(&operators.compilation) + &messages(&dangling.compilation),
        ""
    );
}

#[test]
fn matched_needs_a_race_and_is_not_called_ambiguous() {
    assert!(
        Built::new(&source("matched"))
            .outcome("if e then if e then print else print")
            .is_tree()
    );
    let compilation = compile(&(source("matched") + "%deterministic"), Strategy::Rewrite);
    assert!(compilation.checked().is_none());
    assert!(
        compilation
            .diagnostics
            .iter()
            .all(|each| each.code == Code::Conflict)
    );
    assert!(!messages(&compilation).contains("ambiguous"));
}

#[test]
fn kleins_else_branch_takes_the_operator() {
    use llano::klein::{Nonterminal, parse};
    let tree = parse("function f(): integer (* a (* b *) if a then b else c + d").unwrap();
    let texts_of = |rule| {
        let entered = tree.walk().filter_map(|event| match event {
            llano::Event::Enter(node) if node.rule() == Some(rule) => Some(node.text()),
            _ => None,
        });
        entered.collect::<Vec<_>>()
    };
    assert_eq!(
        texts_of(Nonterminal::Expression),
        ["if a then b else c + d", "a", "b", "c + d"]
    );
}
