//! Actions with fewer methods, and actions over a node.

use std::ops::Range;

use llano::{ErrorKind, Many, Terminal};
use llano_typed_tests::short::{self, evaluate_node};

type Span = Range<usize>;
type Outcome<T> = Result<T, &'static str>;

/// It has no method for `sum ::= term` or `term ::= '(' sum ')'`, and one for both lists.
#[derive(Default)]
struct Calculator(Vec<Span>);

impl<'a> short::Actions<'a> for Calculator {
    type Error = &'static str;
    type Call = (Vec<&'a str>, Vec<i8>, Vec<(&'a str, i8)>);
    type Sum = i8;
    type Term = i8;
    type List<T> = Vec<T>;
    type Chain<T> = Vec<T>;
    type Pair<T, T2> = (T, T2);

    fn call(
        &mut self,
        names: Vec<Terminal<'a>>,
        sums: Vec<i8>,
        pairs: Vec<(Terminal<'a>, i8)>,
        _: Span,
    ) -> Outcome<Self::Call> {
        let pairs = pairs.into_iter().map(|(name, sum)| (name.text(), sum));
        Ok((
            names.into_iter().map(Terminal::text).collect(),
            sums,
            pairs.collect(),
        ))
    }
    fn sum_add(&mut self, sum: i8, term: i8, span: Span) -> Outcome<i8> {
        self.0.push(span);
        sum.checked_add(term).ok_or("overflow")
    }
    fn term_negate(&mut self, term: i8, _: Span) -> Outcome<i8> {
        Ok(-term)
    }
    fn term_number(&mut self, number: Terminal<'a>, _: Span) -> Outcome<i8> {
        number.text().parse().map_err(|_| "too large")
    }
    fn list<T>(&mut self, item: Many<'_, T>, _: Span) -> Outcome<Vec<T>> {
        Ok(item.into_vec())
    }
    fn chain_first<T>(&mut self, item: T, _: Span) -> Outcome<Vec<T>> {
        Ok(vec![item])
    }
    fn chain_next<T>(&mut self, mut rest: Vec<T>, item: T, _: Span) -> Outcome<Vec<T>> {
        rest.push(item);
        Ok(rest)
    }
    fn pair<T, T2>(&mut self, key: T, value: T2, _: Span) -> Outcome<(T, T2)> {
        Ok((key, value))
    }
}

const TEXT: &str = "a, b: 1 + -(2 + 3), 4; c = 5 & d = (6)";

#[test]
fn short_actions_pass_values_on_and_share_methods() {
    let value = short::evaluate(TEXT, &mut Calculator::default()).unwrap();
    assert_eq!(
        value,
        (vec!["a", "b"], vec![-4, 4], vec![("c", 5), ("d", 6)])
    );
}

#[test]
fn actions_over_a_tree_run_as_they_do_in_a_parse() {
    let (mut parsing, mut replaying) = (Calculator::default(), Calculator::default());
    let tree = short::parse(TEXT).unwrap();
    assert_eq!(
        evaluate_node::call(tree.root(), &mut replaying),
        short::evaluate(TEXT, &mut parsing)
    );
    assert_eq!(replaying.0, parsing.0);
}

#[test]
fn the_sound_nodes_of_a_recovered_tree_have_values() {
    let tree = short::recover("a: 1 + 2, (3 + 4, 100 + 100; b = 0").tree;
    let list = tree
        .root()
        .children()
        .find(|node| node.name() == "list(sum)")
        .unwrap();
    let outcomes = list.children().map(|node| {
        let outcome = evaluate_node::sum(node, &mut Calculator::default());
        outcome.map_err(|error| (error.kind(), error.action_error().copied()))
    });
    let unfit = Err((ErrorKind::UnfitNode, None));
    assert_eq!(
        Vec::from_iter(outcomes),
        [
            Ok(3),
            unfit,
            unfit,
            unfit,
            Err((ErrorKind::Action, Some("overflow")))
        ]
    );
}

#[test]
fn a_deep_node_needs_no_stack() {
    crate::on_small_stack(|| {
        let text = format!("a: {}1; b = 0", "-".repeat(20_001));
        let tree = short::parse(&text).unwrap();
        assert_eq!(
            evaluate_node::call(tree.root(), &mut Calculator::default())
                .unwrap()
                .1,
            [-1]
        );
    });
}
