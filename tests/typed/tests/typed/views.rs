//! Views: their names, their nodes and their modes.

use llano::{graphql, klein, lua, Partial};
use llano_typed_tests::{compiled as sums, names, shapes};

#[test]
fn a_variant_that_holds_its_child_still_knows_its_own_node() {
    let tree = klein::ast::parse("function main() : integer 7").unwrap();
    let klein::ast::DefinitionList::More(list) = tree.root().definition_list() else {
        panic!("no function")
    };
    let body = list.first().body();
    let klein::ast::Body::Result(expression) = body else {
        panic!("it prints")
    };
    assert_eq!(
        (body.node().name(), expression.node().name()),
        ("body", "expression")
    );
    assert_eq!((body.text(), body.span()), ("7", 26..27));
    assert_eq!(expression.node().parent(), Some(body.node()));
}

#[test]
fn a_node_has_only_its_own_view() {
    let tree = shapes::parse("pair a b").unwrap();
    assert!(tree.root().view::<shapes::ast::ShapePair>().is_some());
    assert!(tree.root().view::<shapes::ast::ShapeList>().is_none());
    assert!(tree.root().view::<shapes::ast::E>().is_none());
}

#[test]
fn choices_are_enums() {
    use shapes::ast::{Shape, ShapeMixParts as Part};
    let tree = shapes::ast::parse("mix 1 a nil ; b").unwrap();
    let Shape::Mix(mix) = tree.root() else {
        panic!("not a mix")
    };
    assert!(matches!(
        mix.parts().collect::<Vec<_>>()[..],
        [Part::Num(_), Part::E(_), Part::Nil(_)]
    ));
}

#[test]
fn each_start_rule_has_a_typed_root() {
    assert_eq!(
        sums::ast::parse_list("[1 2+3]")
            .unwrap()
            .root()
            .sum()
            .count(),
        2
    );
    assert!(matches!(
        sums::ast::parse_sum("2+3").unwrap().root(),
        sums::ast::Sum::Binary(_)
    ));
    assert!(sums::ast::parse_list("2+3").is_err());
}

#[test]
fn views_work_on_bytes() {
    let tree = lua::typed_parser()
        .parse_bytes(b"if a then elseif '\xFF' then else x() end")
        .unwrap();
    let Some(lua::ast::Stat::If(choice)) = tree.root().block().stat().next() else {
        panic!("no `if`")
    };
    assert_eq!(
        choice
            .conditions()
            .map(|exp| exp.text())
            .collect::<Vec<_>>(),
        [&b"a"[..], b"'\xFF'"]
    );
    assert_eq!(
        (
            choice.branches().count(),
            choice.otherwise().unwrap().text()
        ),
        (2, &b"x()"[..])
    );
}

#[test]
fn what_the_input_lacks_is_none() {
    let recovered = llano::json::recover(r#"{"a": 1, "b": }"#);
    let Some(llano::json::ast::Value::<Partial>::Object(object)) = recovered.tree.root().view()
    else {
        panic!("no object")
    };
    let members: Vec<_> = object
        .member()
        .map(|member| {
            (
                member.key().map(|key| key.text()),
                member.value().map(|value| value.text()),
            )
        })
        .collect();
    assert_eq!(members, [(Some("\"a\""), Some("1")), (Some("\"b\""), None)]);
}

#[test]
fn awkward_names_follow_the_scheme() {
    use names::ast;
    let text = "a b A B C D E F G H I e o g r h 1 2 3 4 i plus j l m m n n s x a 5 6 o p q t A , B q u A B 7 v 0 9 !";
    let tree = ast::parse(text).unwrap();
    let root: ast::Type = tree.root();
    let own: ast::Self_ = root.self_();
    let tokens = [
        own.self_(),
        own.type_(),
        own.node_(),
        own.span_(),
        own.text_(),
        own.clone(),
        own.cast(),
        own.crate_(),
        own.text2(),
    ];
    assert_eq!(tokens.map(|token| token.text()).concat(), "ABCDEFGHI");
    assert!(matches!(
        root.option(),
        ast::Option::Some(ast::OptionSome2 { .. })
    ));
    assert!(matches!(
        root.result(),
        ast::Result::G2(ast::ResultG2 { .. })
    ));
    assert!(matches!(root.token().kind(), ast::TokenKind::Plus2(_)));
    assert!(matches!(root.node_(), ast::Node::J3(_)));
    let error = root.error();
    assert_eq!(
        [
            error.a_b().text(),
            error.a_b2().text(),
            error.a_b3().text(),
            error.ab().text()
        ],
        ["1", "2", "3", "4"]
    );
    assert_eq!(root.m().m().unwrap().text(), "m n");
    assert_eq!(root.grammar().list_text().text_().count(), 2);
    assert_eq!(root.values().e_prime().text(), "!");
    assert_eq!(ast::parse_bytes2("8").unwrap().root().text(), "8");
}

#[test]
fn operators_keep_their_fields_under_precedence() {
    use lua::ast::{Binop, Exp};
    let tree = lua::ast::parse("return 1 * 2 + -3 ^ 4").unwrap();
    let list = tree.root().block().retstat().unwrap().explist().unwrap();
    let Some(Exp::Binary(sum)) = list.exp().next() else {
        panic!("no operator")
    };
    assert_eq!((sum.lhs().text(), sum.rhs().text()), ("1 * 2", "-3 ^ 4"));
    assert!(matches!(
        (sum.op(), sum.rhs()),
        (Binop::Plus(_), Exp::Unary(_))
    ));
}

#[test]
fn a_soft_keyword_is_in_the_field_of_a_name() {
    let tree = graphql::parse("{ query: type on }").unwrap();
    let fields = tree.walk().filter_map(|event| match event {
        llano::Event::Enter(node) => node.view::<graphql::ast::Field>(),
        _ => None,
    });
    let names = fields.map(|field| {
        (
            field.alias().map(|alias| alias.name().text()),
            field.name().text(),
        )
    });
    assert!(names.eq([(Some("query"), "type"), (None, "on")]));
}
