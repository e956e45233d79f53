//! The generated modules, on the programs that the quick tests give to the table engine.

use llano::{go, java, javascript, python, typescript};
use llano_test_support::{repository, test_size};

const JAVA: &str = include_str!("../../tests/languages/tour.java");
const GO: &str = include_str!("../../tests/languages/tour.go");
const PYTHON: &str = include_str!("../../tests/languages/tour.py");

#[test]
fn java_has_views_of_its_rules() {
    let tree = java::parse(JAVA).unwrap();
    assert_eq!(tree.pieces().map(|it| it.text()).collect::<String>(), JAVA);
    let methods = tree
        .root()
        .descendant_views::<java::ast::MethodDeclarator>();
    let names: Vec<_> = methods.map(|it| it.identifier().text()).collect();
    assert_eq!(names, ["run", "map", "run", "run", "statements"]);
}

#[test]
fn go_has_views_of_its_rules() {
    let tree = go::parse(GO).unwrap();
    assert_eq!(tree.pieces().map(|it| it.text()).collect::<String>(), GO);
    let functions = tree.root().descendant_views::<go::ast::FunctionName>();
    let names: Vec<_> = functions.map(|it| it.identifier().text()).collect();
    assert_eq!(names, ["external", "Map"]);
}

#[test]
fn python_has_one_view_for_all_expressions() {
    use python::ast::{Expression, FunctionDefinition, SimpleStatementAssign, Target};

    let tree = python::parse(PYTHON).unwrap();
    assert_eq!(
        tree.pieces().map(|it| it.text()).collect::<String>(),
        PYTHON
    );
    let functions = tree.root().descendant_views::<FunctionDefinition>();
    let names: Vec<_> = functions.map(|it| it.name().text()).collect();
    assert_eq!(names, ["area", "statements"]);

    let tree = python::parse("a.b = c + f(1)").unwrap();
    let mut assignments = tree.root().descendant_views::<SimpleStatementAssign>();
    let assignment = assignments.next().unwrap();
    assert!(matches!(
        assignment.targets().next(),
        Some(Target::Attribute(_))
    ));
    let Expression::Sum(sum) = assignment.value() else {
        panic!("{tree}");
    };
    assert!(matches!(
        (sum.left(), sum.right()),
        (Expression::Name(_), Expression::Call(_))
    ));
}

#[test]
fn only_typescript_has_types_and_neither_has_jsx() {
    let (plain, typed) = ("let f = (a) => a / 2", "let f = <T>(a: T): T => a");
    assert!(javascript::parse(plain).is_ok() && typescript::parse(plain).is_ok());
    assert!(javascript::parse(typed).is_err() && typescript::parse(typed).is_ok());
    assert!(javascript::parse("<a/>").is_err() && typescript::parse("<a/>").is_err());
}

#[test]
fn java_and_go_recover_from_a_mistake() {
    assert_eq!(
        java::recover(&JAVA.replace("gc();", "gc()")).errors.len(),
        1
    );
    assert_eq!(go::recover(&GO.replace("i < 10;", "i < ;")).errors.len(), 1);
}

#[test]
fn deep_nesting_needs_no_stack() {
    let (open, close) = ("f((".repeat(20_000), "))".repeat(20_000));
    java::recognize(&format!("class C {{ int n = {open}1{close}; }}")).unwrap();
    go::recognize(&format!("package p; var n = {open}1{close}")).unwrap();
    python::recognize(&format!("n = {open}1{close}")).unwrap();
}

/// Prints the owned value of each text, and of random sentences, and parses that again.
macro_rules! round_trips {
    ($($name:ident: $module:ident $texts:expr,)*) => {$(
        #[test]
        fn $name() {
            use $module::owned::{parse, print, same};
            let grammar = repository(&format!("grammars/{}.bnf", stringify!($module)));
            let sentences = llano_codegen::Sampler::new(grammar).unwrap().seed(25).max_tokens(60);
            for text in $texts.map(String::from).into_iter().chain(sentences.take(test_size(100, 300))) {
                let value = parse(&text).unwrap();
                let printed = print(&value).unwrap_or_else(|error| panic!("{text}\n{error}"));
                let again = parse(&printed).unwrap_or_else(|error| panic!("{text}\n{error:?}"));
                assert!(same(&value, &again) && value == value.clone(), "{text}\n{printed}");
            }
        }
    )*};
}

const SCRIPT: &str = "let a = b\nfor (const c of d) f(`${c} and ${/e/g}`, ...[1, , 2])\nreturn_: { break return_ }";

round_trips! {
    owned_java_prints_as_itself: java [JAVA],
    owned_go_prints_as_itself: go [GO],
    owned_python_prints_as_itself: python [PYTHON],
    owned_javascript_prints_as_itself: javascript [SCRIPT],
    owned_typescript_prints_as_itself: typescript [SCRIPT],
}

#[test]
fn a_sum_of_a_thousand_terms_has_an_owned_value() {
    let sum = format!("1{}", " + 1".repeat(1_000));
    java::owned::parse(&format!("class C {{ int n = {sum}; }}")).unwrap();
    go::owned::parse(&format!("package p; var n = {sum}")).unwrap();
    python::owned::parse(&sum).unwrap();
    typescript::owned::parse(&sum).unwrap();
}
