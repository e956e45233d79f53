//! Views and actions of rules that collapse or are inline, on every engine.

macro_rules! on_engines {
    ($($module:ident)*) => {$(
        mod $module {
            use std::ops::Range;

            use llano::{Flow, Many, Partial, Terminal};
            use llano_typed_tests::$module::{self as tiers, actions, ast};

            fn by_views(sum: ast::Sum<'_>) -> u64 {
                match sum {
                    ast::Sum::Number(number) => number.text().parse().unwrap(),
                    ast::Sum::Plus(sum) => by_views(sum.left()) + by_views(sum.right()),
                    ast::Sum::Or(sum) => by_views(sum.left()) | by_views(sum.right()),
                    ast::Sum::Product(product) => product.atom().map(by_views).product(),
                    ast::Sum::Product2(root) => by_views(root.product()),
                    ast::Sum::Group(group) => by_views(group.sum()),
                    ast::Sum::Bars(bars) => 100 * by_views(bars.sum()),
                    ast::Sum::Call(call) => call.rest().map(by_views).fold(by_views(call.first()), u64::max),
                }
            }

            struct Calculator;
            type Operand<'a> = actions::Sum<'a, Calculator>;
            type Span = Range<usize>;
            type Value = Result<u64, String>;

            fn value(operand: Operand<'_>) -> u64 {
                match operand {
                    actions::Sum::Value(value) | actions::Sum::Call(value) => value,
                    actions::Sum::Number(number) => number.text().parse().unwrap(),
                }
            }

            impl<'a> tiers::Actions<'a> for Calculator {
                type Error = String;
                type Line = u64;
                type Sum = u64;
                type Call = u64;

                fn line_assign(&mut self, _: Terminal<'a>, sum: Operand<'a>, _: Span) -> Value {
                    Ok(value(sum))
                }
                fn line_list(&mut self, numbers: Many<'_, Terminal<'a>>, _: Span) -> Value {
                    Ok(numbers.count() as u64)
                }
                fn line_show(&mut self, sum: Operand<'a>, _: Span) -> Value {
                    Ok(value(sum))
                }
                fn sum_product(&mut self, product: Operand<'a>, _: Span) -> Value {
                    Ok(value(product))
                }
                fn sum_plus(&mut self, left: Operand<'a>, right: Operand<'a>, _: Span) -> Value {
                    Ok(value(left) + value(right))
                }
                fn sum_or(&mut self, left: Operand<'a>, right: Operand<'a>, _: Span) -> Value {
                    Ok(value(left) | value(right))
                }
                fn product(&mut self, atoms: Many<'_, Operand<'a>>, _: Span) -> Value {
                    Ok(atoms.map(value).product())
                }
                fn atom_group(&mut self, sum: Operand<'a>, _: Span) -> Value {
                    Ok(value(sum))
                }
                fn atom_bars(&mut self, sum: Operand<'a>, _: Span) -> Value {
                    Ok(100 * value(sum))
                }
                fn call(&mut self, _: Terminal<'a>, first: Operand<'a>, rest: Many<'_, Operand<'a>>, _: Span) -> Value {
                    Ok(rest.map(value).fold(value(first), u64::max))
                }
            }

            #[test]
            fn views_and_actions_give_the_same_values() {
                for (text, expected) in [
                    ("7", 7),
                    ("2 * 3", 6),
                    ("1 + 2 * (3 + 4) * 5", 71),
                    ("|1 + (2 | 4)| | 1", 701),
                    ("max(1 + 1, 9, (2 * 2)) + max(3)", 12),
                ] {
                    assert_eq!(by_views(ast::parse_sum(text).unwrap().root()), expected, "{text}");
                    assert_eq!(tiers::evaluate_sum(text, &mut Calculator).unwrap(), expected, "{text}");
                    let line = format!("x = {text}");
                    assert_eq!(tiers::evaluate(&line, &mut Calculator).unwrap(), expected, "{text}");
                    let tree = ast::parse(&line).unwrap();
                    let ast::Line::Assign(assign) = tree.root() else { panic!("{line}") };
                    assert_eq!(by_views(assign.sum()), expected, "{text}");
                }
                assert_eq!(tiers::evaluate("[4, 5, 6]", &mut Calculator).unwrap(), 3);
            }

            #[test]
            fn trees_have_only_the_nodes_that_are_asked_for() {
                let shown = |text| tiers::recover(text).tree.to_string();
                assert_eq!(shown("1"), r#"(line "1")"#);
                assert_eq!(shown("[1, 2]"), r#"(line "[" "1" "," "2" "]")"#);
                assert_eq!(shown("f(1, 2) * 3"), r#"(line (product (call "f" "(" "1" "," "2" ")") "*" "3"))"#);
                assert_eq!(tiers::parse_sum("1").unwrap().to_string(), r#"(sum "1")"#);
                assert!(tiers::parse("f (1)").is_err() && tiers::parse("|1 | 2|").is_err());
            }

            #[test]
            fn what_the_input_lacks_has_no_view() {
                let tree = tiers::recover("x = 1 +").tree;
                let sum: ast::SumPlus<Partial> = tree.root().descendant_views().next().unwrap();
                assert!(matches!(sum.left(), Some(ast::Sum::Number(_))) && sum.right().is_none());
            }

            #[test]
            fn a_visitor_meets_the_nodes_that_are_made() {
                struct Products(Vec<String>);
                impl<'t> tiers::Visitor<'t> for Products {
                    fn enter_product(&mut self, product: ast::Sum<'t>) -> Flow {
                        self.0.push(product.text().to_owned());
                        Flow::Descend
                    }
                }
                let (tree, mut products) = (ast::parse("1 + 2 * (3 * 4)").unwrap(), Products(Vec::new()));
                tiers::Visitor::walk(&mut products, tree.root());
                assert_eq!(products.0, ["2 * (3 * 4)", "3 * 4"]);
            }
        }
    )*};
}

on_engines!(compiled_tiers table_tiers descent_tiers);
