//! An input as a list of tokens, for the commands that look at each step of a parse.

use llano::__private::command::{
    Discard, END, FAULT, Job, Leaked, Lexeme, Step, TableEngine, from_checked, job_of,
};
use llano::{Grammar, Parser};

use crate::codegen::compile::Checked;
use crate::codegen::diagnostic::printable;
use crate::codegen::grammar::TokenId;
use crate::input::Input;
use crate::problem::{Problem, code};

/// These commands keep a record of every step, so they take less than `parse` does.
const MAX_BYTES: usize = 16 << 20;

/// Bytes of a token, enough to fill any column.
const MAX_SHOWN: usize = 16_000;

/// A grammar whose engine can be watched. Its tables are never freed, so make one for all inputs.
pub struct Loaded {
    pub grammar: Grammar,
    parser: Parser<Leaked>,
}

impl Loaded {
    pub fn new(stages: Checked<'_>) -> Self {
        let grammar = from_checked(stages, None);
        let parser = Leaked::parser(grammar.clone());
        Self { grammar, parser }
    }
}

pub struct Lexed<'a> {
    pub input: &'a Input,
    pub grammar: Grammar,
    pub job: Job<'a>,
    /// The last is the end of the input.
    pub lexemes: Vec<Lexeme>,
}

impl<'a> Lexed<'a> {
    pub fn new(stages: Checked<'_>, input: &'a Input) -> Result<Self, Problem> {
        Self::with(&Loaded::new(stages), stages, input)
    }

    pub fn with(loaded: &Loaded, stages: Checked<'_>, input: &'a Input) -> Result<Self, Problem> {
        if input.bytes.len() > MAX_BYTES {
            let message = format!(
                "this command takes at most {} MiB of input",
                MAX_BYTES >> 20
            );
            return Err(Problem::new(code::OVER_BUDGET, &input.name, message)
                .help("try a part of it, with `--start`, or use `llano parse`"));
        }
        let job = job_of(&loaded.parser, &input.bytes);
        let mut lexed = Self {
            input,
            grammar: loaded.grammar.clone(),
            job,
            lexemes: Vec::new(),
        };
        let mut engine = TableEngine::new(&job, job.lexer());
        // Which token comes next may depend on the parser, so it reads as far as it can.
        let mut is_guiding = job.tables.context.is_some() && !stages.analysis.table.has_conflicts();
        while is_guiding {
            match engine.step(&mut Discard) {
                Step::Matched(lexeme) => lexed.lexemes.push(lexeme),
                step => is_guiding = !step.is_last(),
            }
        }
        let end = Lexeme::new(END, input.bytes.len(), input.bytes.len());
        lexed.lexemes.extend(
            engine
                .reader
                .lexer
                .lexemes(engine.reader.state)
                .chain([end]),
        );
        Ok(lexed)
    }

    /// The position of the end of the input.
    pub fn end(&self) -> usize {
        self.lexemes.len() - 1
    }

    pub fn fits(&self, position: usize, wanted: TokenId) -> bool {
        self.job
            .tables
            .fits(self.lexemes[position].kind, wanted.0 as u16)
    }

    /// A token's text, or its name if it has no text to see.
    pub fn shown(&self, position: usize) -> String {
        let lexeme = self.lexemes[position];
        let span = lexeme.span();
        let text = self
            .input
            .text(span.start..span.end.min(span.start + MAX_SHOWN));
        match self.job.tables.tokens.get(usize::from(lexeme.kind)) {
            Some(token) if text.trim().is_empty() => printable(token.name),
            _ => printable(&text),
        }
    }

    /// The error of a general parser that got no further than `position`.
    pub fn rejection(&self, position: usize) -> Problem {
        let lexeme = self.lexemes[position];
        let text = crate::text::clipped(&self.shown(position), 40);
        let (kind, message) = match lexeme.kind {
            END => (
                llano::ErrorKind::Unexpected,
                "unexpected end of the input".to_owned(),
            ),
            FAULT => (
                llano::ErrorKind::InvalidToken,
                format!("`{text}` is no token"),
            ),
            _ => (llano::ErrorKind::Unexpected, format!("unexpected `{text}`")),
        };
        Problem::new(kind.code(), &self.input.name, message)
            .at(self.input.place(lexeme.start as usize))
            .finding()
    }
}
