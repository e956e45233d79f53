//! Actions: their order, spans, errors and limits, on every engine.

use std::ops::Range;

use llano::{ErrorKind, Many, Source, Terminal};
use llano_typed_tests::{compiled, descent, months, table};

type Span = Range<usize>;
type Outcome<T> = Result<T, Unlucky>;

#[derive(Debug, PartialEq)]
struct Unlucky;

impl std::fmt::Display for Unlucky {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("13 is \u{1b}unlucky")
    }
}

/// Adds up, notes each action that runs, and fails on 13.
#[derive(Default)]
struct Adder(Vec<(&'static str, Span)>);

impl Adder {
    fn note(&mut self, rule: &'static str, span: Span, value: i64) -> Outcome<i64> {
        self.0.push((rule, span));
        if value == 13 {
            Err(Unlucky)
        } else {
            Ok(value)
        }
    }
}

macro_rules! implement {
    ($($sums:ident)*) => {$(
        impl<'a, S: Source + ?Sized> $sums::Actions<'a, S> for Adder {
            type Error = Unlucky;
            type Sum = i64;
            type Sign = i64;
            type Unit = i64;
            type List = Vec<i64>;

            fn sum_binary(&mut self, lhs: i64, op: $sums::actions::SumBinaryOp<S>, rhs: i64, span: Span) -> Outcome<i64> {
                assert!(span.contains(&op.terminal().span().start));
                match op {
                    $sums::actions::SumBinaryOp::Plus(_) => self.note("sum", span, lhs + rhs),
                    $sums::actions::SumBinaryOp::Minus(_) => self.note("sum", span, lhs - rhs),
                }
            }

            fn sum_group(&mut self, sum: i64, span: Span) -> Outcome<i64> {
                self.note("sum", span, sum)
            }

            fn sum_number(&mut self, _: i64, number: Terminal<S>, _: i64, span: Span) -> Outcome<i64> {
                self.note("sum", span, String::from_utf8_lossy(number.text().as_ref()).parse().unwrap())
            }

            fn sum_bytes(&mut self, bytes: Terminal<S>, span: Span) -> Outcome<i64> {
                self.note("sum", span, bytes.text().as_ref()[1].into())
            }

            fn sign(&mut self, span: Span) -> Outcome<i64> {
                self.note("sign", span, 0)
            }

            fn unit(&mut self, span: Span) -> Outcome<i64> {
                self.note("unit", span, 0)
            }

            fn list(&mut self, sums: Many<i64>, span: Span) -> Outcome<Vec<i64>> {
                self.note("list", span, 0)?;
                Ok(sums.collect())
            }
        }
    )*};
}

implement!(compiled table descent);

/// The value or the error's kind and span, which must be the same on every engine.
fn evaluate(text: &str) -> Result<i64, (ErrorKind, Span)> {
    macro_rules! on {
        ($sums:ident) => {
            $sums::evaluate(text, &mut Adder::default())
                .map_err(|error| (error.kind(), error.span()))
        };
    }
    assert_eq!(on!(compiled), on!(table), "{text}");
    assert_eq!(on!(descent), on!(table), "{text}");
    on!(table)
}

#[test]
fn values_follow_the_grammar_as_written() {
    assert_eq!(evaluate("10 - 3 - (2 - 1)"), Ok(6));
    assert_eq!(
        compiled::evaluate_list("[1 2+3 (4)]", &mut Adder::default()).unwrap(),
        [1, 5, 4]
    );
    assert_eq!(
        table::evaluate_list("[]", &mut Adder::default()).unwrap(),
        [0; 0]
    );
    assert_eq!(
        descent::evaluate_list("[7]", &mut Adder::default()).unwrap(),
        [7]
    );
}

#[test]
fn actions_run_as_the_trees_nodes_close_and_get_their_spans() {
    let text = " 1 + ( ~2% - 3 ) ";
    let mut adder = Adder::default();
    compiled::evaluate(text, &mut adder).unwrap();
    let tree = compiled::parse(text).unwrap();
    let nodes = tree.walk().filter_map(|event| match event {
        llano::Event::Leave(node) => Some((node.name(), node.text())),
        _ => None,
    });
    let noted: Vec<_> = adder
        .0
        .iter()
        .map(|(rule, span)| (*rule, &text[span.clone()]))
        .collect();
    assert_eq!(noted, nodes.collect::<Vec<_>>());
}

#[test]
fn a_failed_action_is_the_last_and_has_a_position() {
    let mut adder = Adder::default();
    let error = compiled::evaluate("1 +\n(6 + 7) + 2", &mut adder).unwrap_err();
    assert_eq!(adder.0.last(), Some(&("sum", 5..10)));
    assert_eq!(error.to_string(), r"2:2: 13 is \u{1b}unlucky");
    assert!(error
        .render("sum.txt")
        .ends_with("2 | (6 + 7) + 2\n  |  ^^^^^"));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    let error: Box<llano::EvaluationError<compiled::Grammar, Unlucky>> = boxed.downcast().unwrap();
    assert_eq!(error.into_action_error(), Some(Unlucky));
}

#[test]
fn a_mistake_in_the_very_next_token_wins_over_an_action() {
    assert_eq!(evaluate("13 1"), Err((ErrorKind::Unexpected, 3..4)));
    assert_eq!(evaluate("13 )"), Err((ErrorKind::Unexpected, 3..4)));
    assert_eq!(evaluate("(13"), Err((ErrorKind::Unexpected, 3..3)));
    assert_eq!(evaluate("13 + )"), Err((ErrorKind::Action, 0..2)));
    assert_eq!(evaluate("13"), Err((ErrorKind::Action, 0..2)));
}

#[test]
fn engines_agree_on_any_input_and_run_no_action_twice() {
    let mut random = llano_test_support::Random::new(13);
    let (mut values, mut failures) = (0, 0);
    for _ in 0..4000 {
        let pieces = ["13", "6", "7 +", "6 +", "1 -", "(", ")", "%", "~", "?"];
        let text: Vec<_> = (0..=random.below(5))
            .map(|_| *random.pick(&pieces))
            .collect();
        let text = text.join(" ");
        match evaluate(&text) {
            Ok(_) => values += 1,
            Err((ErrorKind::Action, _)) => failures += 1,
            Err((_, span)) => assert_eq!(span, compiled::recognize(&text).unwrap_err().span()),
        }
        let mut adder = Adder::default();
        drop(compiled::evaluate(&text, &mut adder));
        adder.0.retain(|(rule, _)| *rule == "sum");
        assert!(
            (0..adder.0.len()).all(|at| !adder.0[..at].contains(&adder.0[at])),
            "{text}"
        );
    }
    assert!(values > 100 && failures > 100, "{values} {failures}");
}

#[test]
fn actions_take_bytes() {
    let parser = compiled::typed_parser();
    assert_eq!(
        parser
            .evaluate_bytes(b"<\xFF> + 1", &mut Adder::default())
            .unwrap(),
        256
    );
    assert_eq!(
        parser
            .evaluate_bytes(b"1 + \xFF", &mut Adder::default())
            .unwrap_err()
            .kind(),
        ErrorKind::InvalidUtf8
    );
}

fn nested(depth: usize) -> String {
    format!("{}1{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn a_million_brackets_need_no_stack() {
    crate::on_small_stack(|| {
        let text = nested(1_000_000);
        assert_eq!(compiled::evaluate(&text, &mut Adder::default()).unwrap(), 1);
        assert_eq!(table::evaluate(&text, &mut Adder::default()).unwrap(), 1);
    });
}

#[test]
fn no_action_sees_input_beyond_the_limit_on_depth() {
    for depth in 0..60 {
        let (text, mut adder) = (nested(depth), Adder::default());
        let result = compiled::typed_parser()
            .max_depth(40)
            .evaluate(&text, &mut adder);
        let expected = table::parser()
            .max_depth(40)
            .recognize(&text)
            .map_err(|error| error.kind());
        assert_eq!(result.map(drop).map_err(|error| error.kind()), expected);
        assert_eq!(
            adder.0.iter().any(|(rule, _)| *rule == "sum"),
            expected.is_ok(),
            "{depth}"
        );
    }
    assert_eq!(
        descent::evaluate(&nested(5000), &mut Adder::default())
            .unwrap_err()
            .kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn a_failed_action_is_a_miette_report() {
    let error = table::evaluate("1 + 13", &mut Adder::default()).unwrap_err();
    let labels: Vec<_> = miette::Diagnostic::labels(&error)
        .unwrap()
        .map(|label| (label.offset(), label.len()))
        .collect();
    assert_eq!(labels, [(4, 2)]);
}

#[test]
fn an_action_can_narrow_the_span_of_its_error() {
    use llano::Diagnostic;
    use llano_typed_tests::config::{self, actions::EntryOp};

    /// Refuses `+=`, at the span that it holds, or else at the operator.
    struct NoAppending(Option<Span>);
    type Checked = Result<(), Diagnostic>;

    impl config::Actions<'_> for NoAppending {
        type Error = Diagnostic;
        type File = ();
        type Entry = ();
        type Value = ();

        fn error_span(error: &Diagnostic, _: Span) -> Span {
            error.span()
        }

        fn entry(
            &mut self,
            _: Option<Terminal>,
            _: Terminal,
            op: EntryOp,
            _: (),
            _: Span,
        ) -> Checked {
            Err(Diagnostic::error(
                self.0.clone().unwrap_or(op.span()),
                format!("no {}", op.text()),
            ))
        }

        fn file(&mut self, _: Many<()>, _: Span) -> Checked {
            Ok(())
        }

        fn value_number(&mut self, _: Terminal, _: Span) -> Checked {
            Ok(())
        }

        fn value_list(&mut self, _: Many<()>, _: Span) -> Checked {
            Ok(())
        }
    }

    let failure = |span| config::evaluate("a += 1;", &mut NoAppending(span)).unwrap_err();
    assert_eq!(failure(None).to_string(), "1:3: no +=");
    assert_eq!(
        (failure(None).span(), failure(Some(5..99)).span()),
        (2..4, 5..7)
    );
}

#[test]
fn no_action_makes_a_value_deeper_than_the_limit() {
    let (text, mut adder) = (format!("0{}", "+0".repeat(200)), Adder::default());
    let parser = compiled::typed_parser();
    assert!(parser
        .max_tree_depth(202)
        .evaluate(&text, &mut Adder::default())
        .is_ok());
    let error = parser
        .max_tree_depth(50)
        .evaluate(&text, &mut adder)
        .unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 0..99));
    assert!(adder.0.iter().all(|(_, span)| span.len() < 99));
}

struct Calendar;

macro_rules! number_months {
    ($($action:ident $number:literal)*) => {$(
        fn $action(&mut self, _: Span) -> Outcome<u8> {
            Ok($number)
        }
    )*};
}

impl<'a> months::Actions<'a> for Calendar {
    type Error = Unlucky;
    type Dates = Vec<Self::Date>;
    type Date = (u8, &'a str);
    type Month = u8;

    fn dates(&mut self, dates: Many<Self::Date>, _: Span) -> Outcome<Self::Dates> {
        Ok(dates.collect())
    }

    fn date(&mut self, month: u8, day: Terminal<'a>, _: Span) -> Outcome<Self::Date> {
        Ok((month, day.text()))
    }

    number_months!(month_jan 1 month_feb 2 month_mar 3 month_apr 4 month_may 5 month_jun 6);
    number_months!(month_jul 7 month_aug 8 month_sep 9 month_oct 10 month_nov 11 month_dec 12);
}

#[test]
fn each_word_of_a_long_list_runs_its_own_action() {
    let dates = months::evaluate("dec 24 jan 1 jul 4", &mut Calendar).unwrap();
    assert_eq!(dates, [(12, "24"), (1, "1"), (7, "4")]);
}

#[test]
fn a_move_may_close_one_node_and_open_the_next() {
    use llano_typed_tests::runs;
    struct Printer;
    type Printed = Result<String, String>;
    impl<'a> runs::Actions<'a> for Printer {
        type Error = String;
        type List = String;
        type Item = String;
        type Key = String;

        fn list_more(&mut self, list: String, item: String, _: Range<usize>) -> Printed {
            Ok(format!("{list} {item}"))
        }
        fn list_one(&mut self, item: String, _: Range<usize>) -> Printed {
            Ok(item)
        }
        fn item_pair(&mut self, key: String, value: Terminal<'a>, span: Range<usize>) -> Printed {
            Ok(format!("{key}:{}@{span:?}", value.text()))
        }
        fn item_shift(&mut self, span: Range<usize>) -> Printed {
            Ok(format!("@{span:?}"))
        }
        fn item_tag(&mut self, key: String, span: Range<usize>) -> Printed {
            Ok(format!("{key}@{span:?}"))
        }
        fn key(&mut self, name: Terminal<'a>, _: Range<usize>) -> Printed {
            Ok(name.text().to_owned())
        }
    }
    let printed = runs::evaluate("a=b c=d <e> >> f=g", &mut Printer).unwrap();
    assert_eq!(printed, "a:b@0..3 c:d@4..7 e@8..11 @12..14 f:g@15..18");
}
