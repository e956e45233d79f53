//! Everything that a parse shows, in a form that compares across engines and grammars.

use std::ops::Range;

use llano::{Error, ErrorKind, Event, Language, Parser};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Tree { sexp: String, visits: Vec<Visit> },
    Error(Failure),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Visit {
    /// A rule, its alternative and its span.
    Enter(&'static str, usize, Range<usize>),
    Token(&'static str, Range<usize>),
    Leave,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub kind: ErrorKind,
    pub span: Range<usize>,
    pub found: Option<u16>,
    pub expected: Vec<u16>,
    pub rendered: String,
}

impl Failure {
    fn of<L: Language>(error: &Error<L>) -> Self {
        Self {
            kind: error.kind(),
            span: error.span(),
            found: error.found().map(L::token_number),
            expected: error.expected().map(L::token_number).collect(),
            rendered: error.render("input"),
        }
    }
}

impl Outcome {
    pub fn is_tree(&self) -> bool {
        matches!(self, Self::Tree { .. })
    }

    #[track_caller]
    pub fn sexp(&self) -> &str {
        match self {
            Self::Tree { sexp, .. } => sexp,
            Self::Error(failure) => panic!("the input is refused:\n{}", failure.rendered),
        }
    }

    #[track_caller]
    pub fn failure(&self) -> &Failure {
        match self {
            Self::Tree { sexp, .. } => panic!("the input is accepted as {sexp}"),
            Self::Error(failure) => failure,
        }
    }

    /// The tree in the notation of [`crate::earley`]: ` (rule#alternative TOKEN ...)`.
    pub fn shape(&self) -> Option<String> {
        let Self::Tree { visits, .. } = self else {
            return None;
        };
        let spell = |visit: &Visit| match visit {
            Visit::Enter(rule, alternative, _) => format!(" ({rule}#{alternative}"),
            Visit::Token(token, _) => format!(" {token}"),
            Visit::Leave => ")".to_owned(),
        };
        Some(visits.iter().map(spell).collect())
    }
}

/// A parser of any grammar.
pub trait AnyParser {
    /// Also checks that recognising gives the same verdict as parsing.
    fn outcome(&self, input: &[u8], max_depth: Option<usize>) -> Outcome;
}

impl<L: Language> AnyParser for Parser<L> {
    fn outcome(&self, input: &[u8], max_depth: Option<usize>) -> Outcome {
        let parser = max_depth.map_or(*self, |depth| self.max_depth(depth));
        let parsed = parser.parse_bytes(input);
        assert!(
            parser.recognize_bytes(input).err().as_ref() == parsed.as_ref().err(),
            "recognize and parse differ on \"{}\"",
            input.escape_ascii()
        );
        let tree = match parsed {
            Ok(tree) => tree,
            Err(error) => return Outcome::Error(Failure::of(&error)),
        };
        let mut visits = Vec::new();
        for event in tree.walk() {
            visits.push(match event {
                Event::Enter(node) => {
                    Visit::Enter(node.name(), node.alternative().unwrap(), node.span())
                }
                Event::Token(node) => Visit::Token(node.name(), node.span()),
                Event::Leave(_) => Visit::Leave,
            });
        }
        let sexp = tree.to_string();
        Outcome::Tree { sexp, visits }
    }
}
