//! Owned types: their shapes, tokens, visitors, recovery and depth.

use llano::ErrorKind;
use llano_test_support::{test_size, Random};
use llano_typed_tests::program::owned::{self, *};
use llano_typed_tests::tokens::{Byte, Names};
use llano_typed_tests::{interned, program, shapes};

fn statement(text: &str) -> Statement {
    owned::parse(text).unwrap().statement.remove(0)
}

fn recovered(text: &str) -> (String, usize) {
    let recovered = owned::recover(text);
    (
        print(&recovered.value.unwrap()).unwrap(),
        recovered.errors.len(),
    )
}

#[test]
fn fields_have_the_plain_types() {
    let Statement::Let(StatementLet {
        pub_,
        mut_,
        name,
        type_,
        expr,
        span,
    }) = statement(" let mut x: **a<b> = 1;")
    else {
        panic!()
    };
    assert_eq!(
        (pub_, mut_, &*name, expr, span),
        (false, true, "x", Expr::Number(1), 1..23)
    );
    let Type {
        stars, argument, ..
    } = type_.unwrap();
    let argument: Option<Box<Type>> = argument;
    assert_eq!((stars, argument.unwrap().name), (2, "b".to_owned()));
    assert_eq!(statement("stop"), Statement::Stop);

    let Statement::If(StatementIf {
        then, otherwise, ..
    }) = statement("if a { stop }")
    else {
        panic!()
    };
    let (_, otherwise): (Block, Option<Block>) = (then, otherwise);
    assert!(otherwise.is_none());
}

#[test]
fn tiers_are_one_enum_even_at_the_root() {
    assert_eq!(parse_expr("1").unwrap(), Expr::Number(1));
    assert_eq!(parse_expr("nil").unwrap(), Expr::Nil);
    let Expr::Compare(ExprCompare {
        left,
        comparison,
        right,
        ..
    }) = parse_expr("1 - 2 not in a * b / c").unwrap()
    else {
        panic!()
    };
    let (Expr::Binary(sum), Expr::Product(product)) = (*left, *right) else {
        panic!()
    };
    assert_eq!([comparison; 2], [Comparison::Not; 2]);
    assert_eq!(
        (*sum.left, sum.op, *sum.right),
        (Expr::Number(1), SumBinaryOp::Minus, Expr::Number(2))
    );
    assert_eq!(
        (product.op, product.unary.len()),
        (vec![ProductOp::Star, ProductOp::Slash], 3)
    );
}

#[test]
fn a_literal_has_a_field_only_if_nothing_else_tells_that_it_is_there() {
    let Statement::Sort(StatementSort {
        name: _,
        asc_or_desc,
        span: _,
    }) = statement("sort a desc;")
    else {
        panic!()
    };
    assert_eq!(asc_or_desc, Some(StatementSortAscOrDesc::Desc));
    for (text, has_condition) in [("set a, b;", false), ("set a where b;", true)] {
        let Statement::Set(StatementSet {
            expr,
            where_,
            span: _,
        }) = statement(text)
        else {
            panic!()
        };
        assert_eq!((expr.len(), where_), (2, has_condition));
    }
}

#[test]
fn views_have_the_same_literals_and_each_keyword() {
    use program::ast;
    let tree = ast::parse("pub let a = 1 * 2 / 3; sort a desc; if a {} else {}").unwrap();
    let statements: Vec<_> = tree.root().statement().collect();
    let [ast::Statement::Let(binding), ast::Statement::Sort(sort), ast::Statement::If(choice)] =
        statements[..]
    else {
        panic!()
    };
    assert!(binding.pub_().is_some() && binding.mut_().is_none());
    let ast::Expr::Product(product) = binding.expr() else {
        panic!()
    };
    assert!(product.op().map(|op| op.text()).eq(["*", "/"]));
    assert!(sort.desc().is_some() && sort.asc().is_none() && sort.asc_or_desc().is_some());
    assert_eq!(choice.else_().unwrap().span(), 44..48);
}

#[test]
fn lists_with_parameters_are_vectors() {
    let Statement::Table(table) = statement("table 1, 2 / 3;") else {
        panic!()
    };
    assert_eq!(table.rows, [vec![1, 2], vec![3]]);
    let Statement::Path(path) = statement("path a.b.c -> d.e;") else {
        panic!()
    };
    assert_eq!(
        (path.steps.concat(), path.to.concat()),
        ("abc".into(), "de".into())
    );
    for (text, arguments) in [
        ("f()", vec![]),
        ("f(1, 2)", vec![Expr::Number(1), Expr::Number(2)]),
    ] {
        let Expr::Call(call) = parse_expr(text).unwrap() else {
            panic!()
        };
        assert_eq!(call.arguments, arguments);
    }
    let long = format!("path {}a -> {0}a;", "a.".repeat(10_000));
    let Statement::Path(path) = statement(&long) else {
        panic!()
    };
    assert_eq!((path.steps.len(), path.to.len()), (10_001, 10_001));
}

#[test]
fn children_fall_into_the_fields_of_the_views() {
    use shapes::owned::{parse, Shape};
    let Shape::For(own) = parse("for ; a ;").unwrap() else {
        panic!()
    };
    assert_eq!(
        [own.init, own.cond, own.step].map(|part| part.is_some()),
        [false, true, false]
    );
    let Shape::End(own) = parse("end a b c").unwrap() else {
        panic!()
    };
    assert_eq!((own.early.len(), &*own.last.id), (2, "c"));
    let Shape::Either(own) = parse("either > x y").unwrap() else {
        panic!()
    };
    assert_eq!((&*own.a.id, &*own.b.id), ("y", "x"));
}

#[test]
fn spans_count_for_equality_but_not_for_sameness() {
    let [one, spaced, other] =
        ["let a = (1);", "let a = ( 1 );", "let a = (2);"].map(|text| parse(text).unwrap());
    assert!(one == one.clone() && one != spaced && one != other);
    assert!(same(&one, &spaced) && !same(&one, &other));
    for (one, other) in [
        ("table 1, 2 / 3;", "table 1 / 2, 3;"),
        ("pub let a = 1;", "let mut a = 1;"),
        ("set 1;", "set a;"),
    ] {
        assert!(!same(&statement(one), &statement(other)), "{one}");
    }
    assert_eq!(
        (span(&spaced.statement[0]), span(&Expr::Nil)),
        (Some(0..14), None)
    );
}

#[test]
fn debug_writes_what_derive_would() {
    #[expect(dead_code, reason = "`Debug` reads them")]
    mod derived {
        #[derive(Debug)]
        pub struct StatementTable {
            pub rows: Vec<Vec<i64>>,
            pub span: std::ops::Range<usize>,
        }
        #[derive(Debug)]
        pub enum Statement {
            Table(StatementTable),
            Stop,
        }
        #[derive(Debug)]
        pub struct Program {
            pub statement: Vec<Statement>,
            pub span: std::ops::Range<usize>,
        }
    }
    let table = derived::StatementTable {
        rows: vec![vec![1, 2], vec![3]],
        span: 0..12,
    };
    let statement = vec![derived::Statement::Table(table), derived::Statement::Stop];
    let (ours, theirs) = (
        parse("table 1,2/3; stop").unwrap(),
        derived::Program {
            statement,
            span: 0..17,
        },
    );
    assert_eq!(
        format!("{ours:?} {ours:#?}"),
        format!("{theirs:?} {theirs:#?}")
    );
    assert_eq!(
        format!("{:?}", parse("pub let a: *b = f();").unwrap().statement),
        "[Let(StatementLet { pub_: true, mut_: false, name: \"a\", type_: Some(Type { stars: 1, name: \"b\", argument: None, span: 11..13 }), \
         expr: Call(AtomCall { name: \"f\", arguments: [], span: 16..19 }), span: 0..20 })]"
    );
}

#[test]
fn a_token_that_its_type_refuses_is_an_error_there() {
    let text = "let a = 99999999999999999999; set 1; set 88888888888888888888 +;";
    let error = parse(&text[..36]).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::InvalidValue, 8..28)
    );
    assert_eq!(
        error.message(),
        "this is not a valid `i64`: number too large to fit in target type"
    );
    let codes = recover(text)
        .errors
        .iter()
        .map(|error| error.kind().code())
        .collect::<Vec<_>>();
    assert_eq!((codes.len(), &codes[..2]), (3, &["P014"; 2][..]));
}

#[test]
fn functions_intern_and_unescape() {
    use interned::owned::{parse, parse_expr, print, Expr, Name};
    let mut names = Names::default();
    let program = parse("let b = a; sort b;", &mut names).unwrap();
    assert_eq!(names.0, ["b", "a"]);
    assert_eq!(print(&program, &names).unwrap(), "let b = a; sort b;");

    let mut expr = |text| parse_expr(text, &mut names).map_err(|error| error.to_string());
    assert_eq!(
        expr(" a"),
        Ok(Expr::Name(Name {
            value: 1,
            span: 1..2
        }))
    );
    assert_eq!(expr(r#""a\nb""#), Ok(Expr::String("a\nb".into())));
    assert_eq!(expr(r#"-"\q""#), Err("1:2: unknown escape".into()));
    assert_eq!(
        expr("256"),
        Err("1:1: this is not a valid `crate::tokens::Byte`".into())
    );
    for no_text in [Expr::Number(Byte(1)), Expr::String("a".into())] {
        assert!(print(&no_text, &names)
            .unwrap_err()
            .to_string()
            .contains("token_printer"));
    }
}

#[test]
fn derives_and_attributes_reach_every_type() {
    let program = interned::owned::parse("sort a asc; stop", &mut Names::default()).unwrap();
    let json = serde_json::json!(program);
    let sort = serde_json::json!({"sort": {"name": {"value": 0}, "asc_or_desc": "Asc"}});
    assert_eq!(json, serde_json::json!({"statement": [sort, "stop"]}));
    assert!(interned::owned::same(
        &program,
        &serde_json::from_value(json).unwrap()
    ));
    assert_eq!(
        std::collections::HashSet::from([program.clone(), program]).len(),
        1
    );
}

#[test]
fn one_visitor_reads_and_one_changes() {
    struct Uses<'a>(Vec<&'a str>);
    impl<'a> Visitor<'a> for Uses<'a> {
        fn visit_name(&mut self, name: &'a String) {
            self.0.push(name);
        }
        fn visit_block(&mut self, _: &'a Block) {}
    }
    struct Ungroup;
    impl VisitorMut for Ungroup {
        fn visit_expr(&mut self, expr: &mut Expr) {
            expr.walk_mut(self);
            if let Expr::Group(group) = expr {
                *expr = std::mem::replace(&mut group.expr, Expr::Nil);
            }
        }
    }
    let mut program = parse("path a.b -> c; if f((d), -((e))) { set (x); }").unwrap();
    let mut uses = Uses(Vec::new());
    uses.visit_program(&program);
    assert_eq!(uses.0, ["a", "b", "c", "f", "d", "e"]);
    Ungroup.visit_program(&mut program);
    assert!(same(
        &program,
        &parse("path a.b -> c; if f(d, -e) { set x; }").unwrap()
    ));
}

#[test]
fn recovery_leaves_out_only_what_is_broken() {
    assert_eq!(
        recovered("stop let a = ; sort b"),
        ("stop sort b;".into(), 2)
    );
    assert_eq!(
        recovered("if a { set 1, 2 + ; stop }"),
        ("if a { set 1; stop }".into(), 1)
    );
    assert_eq!(
        recovered("let a = f(1, 99999999999999999999, 3);"),
        ("let a = f(1, 3);".into(), 1)
    );
    assert!(recover_expr("").value.is_none());
}

#[test]
fn recovery_keeps_lists_in_step() {
    let big = "99999999999999999999";
    assert_eq!(
        recovered(&format!("map {{ a: 1; b: {big}; c: 3; }}")).0,
        "map { a: 1; c: 3; }"
    );
    assert_eq!(recovered(&format!("set 1 * {big} / 3;")).0, "set 1 / 3;");
    assert_eq!(recovered(&format!("set {big} * 2 / 3;")).0, "set 2 / 3;");
}

#[test]
fn recovery_can_mark_what_is_broken() {
    use interned::owned::{print, recover, Expr, Statement};
    let mut names = Names::default();
    for (text, span) in [
        ("let a = ;", 7..7),
        ("let a = 256;", 8..11),
        ("let a = \"b", 8..10),
    ] {
        let program = recover(text, &mut names).value.unwrap();
        let [Statement::Let(binding)] = &program.statement[..] else {
            panic!("{program:?}")
        };
        assert_eq!(binding.expr, Expr::Error(span), "{text}");
        assert!(print(&program, &names).is_err());
    }
}

#[test]
fn any_node_gives_its_own_type_and_no_other() {
    let tree = program::recover("let a = ; if b { stop }").tree;
    let block = tree
        .root()
        .descendants()
        .find(|node| node.name() == "block")
        .unwrap();
    assert_eq!(
        from_node::<Block>(block).value.unwrap().statement,
        [Statement::Stop]
    );
    assert!(
        from_node::<Expr>(block).value.is_none() && from_node::<Program>(block).value.is_none()
    );
    assert_eq!(
        parser().from_tree(&tree).unwrap_err().kind(),
        ErrorKind::UnfitNode
    );
    assert!(parser().from_tree(&program::parse("stop").unwrap()).is_ok());
}

#[test]
fn any_input_gives_a_value_that_is_whole_just_when_there_is_no_error() {
    let words = "pub let mut a b 1 300 \"s\" \"open = : ; , . { } ( ) < > * / - + $ -> not in nil map set where table path if else stop sort asc";
    let (words, mut random) = (Vec::from_iter(words.split(' ')), Random::new(1));
    for _ in 0..test_size(150, 5_000) {
        let mut text = Vec::from_iter(
            "if a < 2 { map { a : f( 1 , b ) * 2 ; } } table 1 , 2 / 3 ; path a . b -> c ;"
                .split(' '),
        );
        for _ in 0..random.below(4) {
            let at = random.below(text.len());
            text.splice(
                at..at + random.below(2),
                (0..random.below(3)).map(|_| *random.pick(&words)),
            );
        }
        let text = text.join(" ");
        let recovered = recover(&text);
        assert_eq!(
            parse(&text).ok(),
            recovered.value.filter(|_| recovered.errors.is_empty()),
            "{text}"
        );
        assert!(
            interned::owned::recover(&text, &mut Names::default())
                .value
                .is_some(),
            "{text}"
        );
    }
}

fn deep_texts(levels: usize) -> [String; 4] {
    [
        format!("set 1{};", "+1".repeat(levels)),
        format!("set {}1{};", "(".repeat(levels), ")".repeat(levels)),
        format!("set {}1{};", "f(2, ".repeat(levels), ", 3)".repeat(levels)),
        format!(
            "{}{}",
            "if a { stop ".repeat(levels / 2),
            "}".repeat(levels / 2)
        ),
    ]
}

#[test]
fn all_that_is_within_the_limit_fits_on_the_stack_of_a_thread() {
    struct Everything;
    impl Visitor<'_> for Everything {}
    impl VisitorMut for Everything {}
    let test = || {
        for text in deep_texts(2_498) {
            let mut value = parse(&text).unwrap();
            Visitor::visit_program(&mut Everything, &value);
            VisitorMut::visit_program(&mut Everything, &mut value);
            assert!(value == value.clone());
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn deeper_input_is_one_error() {
    for text in deep_texts(2_500) {
        let error = parse(&text).unwrap_err();
        assert_eq!(
            (error.kind(), error.message()),
            (ErrorKind::TooDeep, "the tree is more than 2500 rules deep")
        );
        let recovered = recover(&(text + " stop"));
        assert_eq!(recovered.errors.len(), 1);
        assert_eq!(
            recovered.value.unwrap().statement.last(),
            Some(&Statement::Stop)
        );
    }
    let is_within = |limit| parser().max_tree_depth(limit).parse("set ((1));").is_ok();
    assert!(is_within(4) && !is_within(3));
}

#[test]
fn only_dropping_needs_a_stack_that_grows_with_the_depth() {
    crate::on_small_stack(|| {
        for text in deep_texts(4_000) {
            let parser = parser().max_tree_depth(usize::MAX);
            let value = parser.parse(&text).unwrap();
            let (copy, again) = (
                value.clone(),
                parser.parse(&print(&value).unwrap()).unwrap(),
            );
            assert!(value == copy && same(&value, &again));
            assert!(format!("{value:?}").len() > text.len());
            let unspaced = |text: &str| text.replace(' ', "");
            assert!(unspaced(&print(&copy).unwrap()) == unspaced(&text));
            std::mem::forget((value, copy, again));
        }
    });
}
