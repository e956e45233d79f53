//! An owned value prints as text that parses to the same value.

use llano_codegen::Sampler;
use llano_test_support::{repository, test_size};
use llano_typed_tests::program::owned::{self, Expr, Statement};

macro_rules! round_trips {
    ($($name:ident: $module:path = $grammar:literal,)*) => {$(
        #[test]
        fn $name() {
            use $module::{parse, print, same};
            let (sampler, count) = (Sampler::new(repository($grammar)).unwrap(), test_size(100, 3_000));
            let mut checked = 0;
            for text in sampler.seed(25).max_tokens(60).take(count) {
                let value = match parse(&text) {
                    Err(error) if error.kind() == llano::ErrorKind::InvalidValue => continue,
                    outcome => outcome.unwrap(),
                };
                let printed = print(&value).unwrap_or_else(|error| panic!("{text}\n{error}"));
                let again = parse(&printed).unwrap_or_else(|error| panic!("{text}\n{error:?}"));
                assert!(same(&value, &again) && value == value.clone(), "{text}\n{printed}");
                checked += 1;
            }
            assert!(checked > count / 2);
        }
    )*};
}

round_trips! {
    json: llano::json::owned = "grammars/json.bnf",
    klein: llano::klein::owned = "grammars/klein.bnf",
    lua: llano::lua::owned = "grammars/lua.bnf",
    graphql: llano::graphql::owned = "grammars/graphql.bnf",
    program: llano_typed_tests::program::owned = "tests/typed/grammars/program.bnf",
    shapes: llano_typed_tests::shapes::owned = "tests/typed/grammars/shapes.bnf",
    names: llano_typed_tests::names::owned = "tests/typed/grammars/names.bnf",
}

#[test]
fn blanks_go_where_people_put_them_and_where_the_lexer_needs_them() {
    let text = "pub let a: * b = f(1, $c) - (2 * 3); path a.b -> c;";
    assert_eq!(owned::print(&owned::parse(text).unwrap()).unwrap(), text);
    let lua = |text| llano::lua::owned::print(&llano::lua::owned::parse(text).unwrap()).unwrap();
    assert_eq!(lua("a[ [[b]] ]=- -1"), "a[ [[b]]] = - - 1");
}

#[test]
fn a_value_that_fits_no_text_is_an_error() {
    let Expr::Negate(mut negation) = owned::parse_expr(" -1").unwrap() else {
        panic!()
    };
    *negation.operand = owned::parse_expr("1 + 2").unwrap();
    let error = owned::print(&negation).unwrap_err();
    assert!(
        error.to_string().contains("needs brackets") && error.span() == Some(1..3),
        "{error}"
    );

    let text = format!("map {{ {} }}", "a: 1; ".repeat(2_000));
    let Statement::Map(mut map) = owned::parse(&text).unwrap().statement.remove(0) else {
        panic!()
    };
    map.keys.pop();
    assert!(owned::print(&map)
        .unwrap_err()
        .to_string()
        .contains("`statement`"));
}
