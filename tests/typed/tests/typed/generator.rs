//! What the generator writes for views and actions, and what it refuses.

use llano_codegen::Build;

fn generate(build: Build, grammar: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.bnf");
    std::fs::write(&path, grammar).unwrap();
    build
        .grammar(path)
        .out_dir(folder.path())
        .try_run()
        .map_err(|errors| errors.to_string())?;
    Ok(std::fs::read_to_string(folder.path().join("g.rs")).unwrap())
}

#[test]
fn only_what_is_asked_for_is_generated() {
    let has = |build| {
        let code = generate(build, "s ::= 'a'").unwrap();
        ["fn typed_parser", "mod ast", "trait Actions"].map(|item| code.contains(item))
    };
    assert_eq!(has(Build::new()), [false, false, false]);
    assert_eq!(has(Build::new().ast()), [true, true, false]);
    assert_eq!(has(Build::new().actions()), [true, false, true]);
}

#[test]
fn comments_become_docs() {
    let grammar = "/// A word.\n%token W /[a-z]+/\n/// A greeting.\ns ::= '!' W => Loud /// It shouts.\n | '.'";
    let code = generate(Build::new().ast().actions(), grammar).unwrap();
    let documents = |doc: &str, item: &str| {
        code.split(doc).skip(1).any(|after| {
            after
                .lines()
                .skip(1)
                .map(str::trim)
                .find(|line| !line.starts_with("///"))
                .is_some_and(|line| line.starts_with(item))
        })
    };
    for (doc, item) in [
        ("A greeting.", "pub enum S<"),
        ("A greeting.", "type S;"),
        ("It shouts.", "pub struct SLoud<"),
        ("It shouts.", "fn s_loud("),
        ("A word.", "pub fn w("),
    ] {
        assert!(documents(doc, item), "{item}");
    }
}

#[test]
fn a_label_that_names_nothing_is_an_error() {
    let message = generate(Build::new().ast(), "s ::= outer@(inner@'a') 'b'").unwrap_err();
    assert!(
        message.contains("G303")
            && message.contains("`outer` names no child")
            && message.contains("help:"),
        "{message}"
    );
}

#[test]
fn too_many_fields_are_an_error() {
    let message = generate(
        Build::new().actions(),
        &format!("t ::= 'a' {}\ns ::= 'b'", "s ".repeat(1001)),
    )
    .unwrap_err();
    assert!(message.contains("more than 1000 fields"), "{message}");
}

#[test]
fn unreachable_rules_need_no_actions() {
    let code = generate(Build::new().actions(), "s ::= 'a'\nspare ::= 'b'").unwrap();
    assert!(code.contains("fn s(") && !code.contains("fn spare("));
}

#[test]
fn a_long_chain_of_enums_is_broken_up() {
    let rules: String = (0..40)
        .map(|at| format!("r{at} ::= r{} | 'k{at}'\n", at + 1))
        .collect();
    let code = generate(Build::new().ast(), &(rules + "r40 ::= '.'")).unwrap();
    assert!(code.contains("pub struct R0R1<") && !code.contains("pub struct R20R21<"));
}

fn warnings(build: Build, grammar: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.bnf");
    std::fs::write(&path, grammar).unwrap();
    build
        .grammar(path)
        .out_dir(folder.path())
        .try_run()
        .unwrap()
        .to_string()
}

#[test]
fn an_action_that_cannot_see_an_operator_gets_a_warning_that_is_safe_to_follow() {
    let grammar = "%token N /[0-9]+/\nsum ::= N (('+' | '-') N)* (',' | ';')";
    let warning = warnings(Build::new().actions(), grammar);
    assert!(
        warning.matches("warning[G305]").count() == 1 && warning.contains("write `op@('+' | '-')`"),
        "{warning}"
    );
    let labelled = format!("{grammar}\n%label sum op@'+'\n%label sum op@'-'");
    for mended in [
        grammar.replace("(('+'", "(op@('+'"),
        labelled,
        format!("%allow G305 sum\n{grammar}"),
    ] {
        assert_eq!(warnings(Build::new().actions(), &mended), "");
    }
    assert_eq!(warnings(Build::new().ast().owned(), grammar), "");
}

#[test]
fn literals_take_only_the_names_that_are_left() {
    let grammar =
        "%token N /[0-9]+/\ns ::= 'mut'? mut@N 'into'? ('+' | '-') op@N s-op\ns-op ::= '.'";
    let code = generate(Build::new().ast().owned(), grammar).unwrap();
    for field in [
        "mut2: bool",
        "mut_: String",
        "into_: bool",
        "op2: SOp2",
        "op: String",
        "s_op: SOp",
    ] {
        assert!(code.contains(&format!("pub {field},")), "{field}");
    }
}

#[test]
fn only_a_cycle_has_a_box() {
    let grammar = "s ::= a many@s* '.'\na ::= '(' b ')' => Group | 'x'\nb ::= a c\nc ::= '!' c?";
    let code = generate(Build::new().owned(), grammar).unwrap();
    let boxed = code
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with("pub ") && line.contains("Box<"));
    assert_eq!(
        Vec::from_iter(boxed),
        ["pub a: Box<A>,", "pub c: Option<Box<C>>,"]
    );
}

#[test]
fn a_struct_is_not_named_twice_after_its_rule() {
    let grammar =
        "%collapse sum term\ns ::= sum\nsum ::= term ('+' term)*\nterm ::= 'x' | '-' term => Term";
    let code = generate(Build::new().ast().owned(), grammar).unwrap();
    assert!(code.contains("Sum(SumNode),") && code.contains("Term(Term),"));
}

#[test]
fn a_wrong_option_for_owned_types_is_an_error() {
    let new = Build::new;
    for (build, expected) in [
        (
            new().token_type("M", "i64"),
            "the tokens with a value are `N`",
        ),
        (new().token_span("'x'"), "`'x'` has no value"),
        (new().token_type("N", "Vec<"), "`Vec<` is not a Rust type"),
        (
            new().token_with("N", "u8", ""),
            "not the path of a function",
        ),
        (new().derive("serde Serialize"), "not the path of a trait"),
        (new().attribute("S", "serde(skip)"), "not an attribute"),
        (
            new().attribute("S.m", "#[serde(skip)]"),
            "`S.m` is no owned type",
        ),
    ] {
        let message = generate(build, "%token N /[0-9]+/\ns ::= N 'x'").unwrap_err();
        assert!(
            message.contains("G306") && message.contains(expected),
            "{message}"
        );
    }
}

const PUBLISHED: &str = "%token N /[0-9]+/
update ::= 'set' e (',' e)* ('where' e)?
e      ::= 'not'? '(' update ')' | (N '.')? N | '(' '*' ')' | old@N '!'
";

#[test]
fn directives_name_and_label_as_the_rule_could_have() {
    let written = PUBLISHED
        .replace(
            "'set' e (',' e)* ('where' e)",
            "'set' values@e (',' values@e)* ('where' condition@e)",
        )
        .replace("update ')'", "update ')' => Subquery")
        .replace(")? N", ")? N => Column")
        .replace("old@", "new@");
    let directives = "%name e update => Subquery\n%name e 2 => Column\n%label update values@e\n\
                      %label update 'where' condition@e\n%label e new@ N '!'";
    let owned = |grammar: &str| {
        let code = generate(Build::new().owned(), grammar).unwrap();
        code[code.find("pub mod owned").unwrap()..code.find("mod engine").unwrap()].to_owned()
    };
    assert_eq!(owned(&format!("{PUBLISHED}{directives}")), owned(&written));
}

#[test]
fn a_directive_that_does_not_fit_its_rule_is_an_error() {
    for (line, expected) in [
        ("%name e '(' => Group", "alternative 3 is `'(' '*' ')'`"),
        ("%name e 5 => Fifth", "no alternative of `e` has `5`"),
        ("%name updat 1 => Set", "did you mean `update`?"),
        ("%name e N", "expected `=>` and a name"),
        (
            "%label update 'where' a@N",
            "no alternative of `update` has `'where' N`",
        ),
        ("%label update e", "no symbol of this line has a label"),
        ("%label update a@", "expected a rule or a token"),
    ] {
        let message = generate(Build::new(), &format!("{PUBLISHED}{line}")).unwrap_err();
        assert!(
            message.matches("error[").count() == 1 && message.contains(expected),
            "{message}"
        );
    }
}
