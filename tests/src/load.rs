//! Grammars loaded into the table engine in memory, as the command line does it.

use std::path::Path;
use std::sync::OnceLock;

use llano::__private::command::from_checked;
use llano::Parser;
use llano_compile::analysis::{Analysis, Strategy};
use llano_compile::compile::Compilation;
use llano_compile::diagnostic::Colour;
use llano_compile::engine::for_loaded;
use llano_compile::grammar::Grammar;
use llano_compile::read::{Options, read_bytes};

use crate::{AnyParser, Loaded, Outcome};

pub fn compile(text: &str, strategy: Strategy) -> Compilation {
    let path = Path::new("test.bnf");
    let reading = read_bytes(path, text.as_bytes(), &Options::default());
    Compilation::new(reading, strategy)
}

pub fn compile_file(path: impl AsRef<Path>, strategy: Strategy) -> Compilation {
    Compilation::of_file(path.as_ref(), &Options::default(), strategy)
}

/// Every message, as a user sees it.
pub fn messages(compilation: &Compilation) -> String {
    let rendered = compilation.diagnostics.iter().map(|diagnostic| {
        let text = diagnostic.render(&compilation.sources, Colour::Plain);
        text.trim_end().to_owned()
    });
    rendered.collect::<Vec<_>>().join("\n\n")
}

/// A grammar with no errors, and the parser for its first start rule. Its tables are never freed,
/// so that the parser can be copied and kept like a generated one.
pub struct Built {
    pub compilation: Compilation,
    pub parser: Parser<Loaded>,
    with_moves: OnceLock<Parser<Loaded>>,
}

impl Built {
    #[track_caller]
    pub fn new(text: &str) -> Self {
        Self::of(compile(text, Strategy::Rewrite))
    }

    #[track_caller]
    pub fn of_file(path: impl AsRef<Path>) -> Self {
        Self::of(compile_file(path, Strategy::Rewrite))
    }

    #[track_caller]
    pub fn of(compilation: Compilation) -> Self {
        let Some(checked) = compilation.checked() else {
            panic!("the grammar is refused:\n{}", messages(&compilation));
        };
        let parser = Loaded::parser(from_checked(checked, None));
        Self {
            compilation,
            parser,
            with_moves: OnceLock::new(),
        }
    }

    pub fn grammar(&self) -> &Grammar {
        self.compilation.grammar.as_ref().unwrap()
    }

    pub fn analysis(&self) -> &Analysis {
        self.compilation.analysis.as_ref().unwrap()
    }

    /// The same parser as the command line has it for long input.
    pub fn with_moves(&self) -> Parser<Loaded> {
        let checked = self.compilation.checked().unwrap();
        let make = || Loaded::parser(from_checked(checked, for_loaded(checked).into_moves()));
        *self.with_moves.get_or_init(make)
    }

    /// What both engines make of `input`. They must agree.
    #[track_caller]
    pub fn outcome(&self, input: impl AsRef<[u8]>) -> Outcome {
        let input = input.as_ref();
        let outcome = self.parser.outcome(input, None);
        assert_eq!(
            self.with_moves().outcome(input, None),
            outcome,
            "the move engine (left) against the table engine (right) on \"{}\"",
            input.escape_ascii()
        );
        outcome
    }
}
