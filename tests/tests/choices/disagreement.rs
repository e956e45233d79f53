//! A fast engine that refuses valid input is reported as a fault of Llano.

use llano::__private::command::job_of;
use llano::__private::{Job, Sink, Verdict, new_parser};
use llano::{ErrorKind, Language};
use llano_tests::Built;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum RefusesAll {}

impl Language for RefusesAll {
    type Token = u16;
    type Nonterminal = u16;

    fn token(number: u16) -> u16 {
        number
    }

    fn token_number(token: u16) -> u16 {
        token
    }

    fn nonterminal(number: u16) -> u16 {
        number
    }

    fn drive<S: Sink>(_: &Job<'_>, sink: S) -> (S, Verdict) {
        (sink, Verdict::Rejected)
    }
}

#[test]
fn valid_input_gets_a_code_of_its_own_and_wrong_input_its_syntax_error() {
    let job = job_of(&Built::new("s ::= 'a' 'b'").parser, b"");
    let parser = new_parser::<RefusesAll>(job.tables, job.start);
    let error = parser.parse("a b").unwrap_err();
    assert_eq!(
        (error.kind(), error.kind().code()),
        (ErrorKind::Internal, "P013")
    );
    assert_eq!(parser.recover("a b").errors, [error]);
    assert_eq!(
        parser.parse("a a").unwrap_err().kind(),
        ErrorKind::Unexpected
    );
}
