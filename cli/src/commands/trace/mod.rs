//! `llano trace`: a parser's stack, input and action, a row a step.

mod backtracking;
pub mod predictive;

use std::io::Write;

use clap::{Args, ValueEnum};
use llano::__private::command::ChoiceCost;
use serde_json::{Value, json};

use crate::codegen::analysis::bnf::{ProductionId, Symbol};
use crate::codegen::compile::Compilation;
use crate::codegen::grammar::TokenId;
use crate::console::{Console, Outcome};
use crate::input::OneInput;
use crate::lexed::Lexed;
use crate::load::{Need, Subject, stages};
use crate::problem::{Problem, Status, code};
use crate::sheet::{Format, Sheet};
use crate::text::{self, clipped, counted, leading};
use crate::view::View;

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    input: OneInput,
    /// The parser to run
    #[arg(long, default_value = "predictive")]
    engine: Engine,
    /// How to print the steps
    #[arg(short, long, default_value = "text")]
    format: Format,
    /// Print the counts and not the steps
    #[arg(long)]
    summary: bool,
    /// Stop after this many steps
    #[arg(long, value_name = "STEPS", default_value_t = 100_000)]
    max_steps: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Engine {
    /// The table-driven parser that Llano generates
    Predictive,
    /// Tries each production in order, on the grammar as written
    Backtracking,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Predict(ProductionId),
    Try(ProductionId),
    Match(TokenId),
    /// The top of the stack does not fit, so the parser goes back to its latest choice.
    Fail,
    Accept,
    Error,
}

/// A parser's state, and what it does next.
pub struct Step<'s> {
    /// From the top down, without markers.
    pub stack: &'s mut dyn Iterator<Item = Symbol>,
    /// How many tokens have been read.
    pub position: usize,
    pub action: Action,
    /// What a prediction took, if one token did not settle it.
    pub effort: Option<ChoiceCost>,
}

impl Step<'_> {
    pub fn describe(&self, view: &View<'_>) -> String {
        let action = self.action.describe(view);
        match self.effort {
            None => action,
            Some(ChoiceCost { tokens: 0, .. }) => format!("{action}  (by the race)"),
            Some(ChoiceCost { tokens, steps: 0 }) => {
                format!("{action}  (by {})", counted(tokens, "token"))
            }
            Some(ChoiceCost { tokens, .. }) => {
                format!("{action}  (by a race over {})", counted(tokens, "token"))
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Accepted,
    /// No way of parsing got past this position.
    Rejected(usize),
    OutOfSteps,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    steps: usize,
    /// Productions predicted or tried.
    expansions: usize,
}

impl Counts {
    fn add(&mut self, action: Action) {
        self.steps += 1;
        self.expansions += usize::from(matches!(action, Action::Predict(_) | Action::Try(_)));
    }
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let need = match options.engine {
        Engine::Predictive => Need::Parser,
        Engine::Backtracking => Need::Lexer,
    };
    let dialect = options.subject.dialect(options.input.path());
    let compilation = options.subject.compile_in(dialect, need, console)?;
    let stages = stages(&compilation)?;
    let bnf = match options.engine {
        Engine::Predictive => &stages.analysis.bnf,
        Engine::Backtracking => &stages.analysis.plain,
    };
    if options.engine == Engine::Backtracking {
        backtracking::refuse_left_recursion(stages.grammar, bnf, &compilation.sources, console)?;
    }
    let input = options.input.read()?;
    let lexed = Lexed::new(stages, &input)?;
    let view = View::new(stages.grammar, bnf);
    let recorder = Recorder {
        view: &view,
        lexed: &lexed,
        columns: (console.width - 14) / 3,
    };
    let (mut counts, mut rows, mut records) = (Counts::default(), Vec::new(), Vec::new());
    let record = |step: Step<'_>| {
        counts.add(step.action);
        match options.format {
            _ if options.summary => {}
            Format::Json => records.push(recorder.json(&step)),
            Format::Text | Format::Markdown => rows.push(recorder.row(counts.steps, step)),
        }
    };
    let ending = match options.engine {
        Engine::Predictive => predictive::run(bnf, &lexed, options.max_steps, record),
        Engine::Backtracking => backtracking::run(bnf, &lexed, options.max_steps, record),
    };
    let (backtracking, predictive) = match options.engine {
        Engine::Predictive => (None, Some(counts)),
        Engine::Backtracking => (Some(counts), predictive_counts(&compilation, &lexed)),
    };
    if let Ending::Rejected(_) = ending {
        console.raise(Status::Wrong);
    }
    if options.format == Format::Json {
        let object = json!({
            "accepted": ending == Ending::Accepted,
            "backtracking": backtracking.map(|counts| json!({"attempts": counts.expansions, "steps": counts.steps})),
            "predictive": predictive.map(|counts| json!({"predictions": counts.expansions, "steps": counts.steps})),
            "steps": records,
        });
        writeln!(console.out, "{}", text::json(&object))?;
    } else {
        if !options.summary {
            Sheet::new(["Step", "Stack", "Input", "Action"], rows)
                .write(options.format, console)?;
            writeln!(console.out)?;
        }
        for (name, counts, noun) in [
            ("Backtracking", backtracking, "attempt"),
            ("Predictive", predictive, "prediction"),
        ] {
            if let Some(Counts { steps, expansions }) = counts {
                writeln!(
                    console.out,
                    "{name}: {} in {}.",
                    counted(expansions, noun),
                    counted(steps, "step")
                )?;
            }
        }
    }
    match (ending, options.engine) {
        (Ending::Accepted, _) => {}
        (Ending::Rejected(_), Engine::Predictive) => {
            let error = lexed.grammar.recognize_bytes(&input.bytes).err();
            console.input_errors(&input, error.as_slice(), &lexed.grammar);
        }
        (Ending::Rejected(position), Engine::Backtracking) => {
            console.problem(&lexed.rejection(position))
        }
        (Ending::OutOfSteps, _) => {
            let message = format!(
                "the trace stopped after {}",
                counted(options.max_steps, "step")
            );
            console.problem(
                &Problem::new(code::OVER_BUDGET, &input.name, message)
                    .help("raise `--max-steps`, or try a shorter input"),
            );
        }
    }
    Ok(())
}

fn predictive_counts(compilation: &Compilation, lexed: &Lexed<'_>) -> Option<Counts> {
    let mut counts = Counts::default();
    predictive::run(
        &compilation.checked()?.analysis.bnf,
        lexed,
        usize::MAX,
        |step| counts.add(step.action),
    );
    Some(counts)
}

struct Recorder<'a> {
    view: &'a View<'a>,
    lexed: &'a Lexed<'a>,
    /// The width of the stack, of the input and of the action.
    columns: usize,
}

impl Recorder<'_> {
    fn row(&self, number: usize, step: Step<'_>) -> [String; 4] {
        let view = self.view;
        let action = step.describe(view);
        let stack = step
            .stack
            .filter_map(|symbol| view.symbol(symbol))
            .chain(["$"]);
        let input = (step.position..=self.lexed.end()).map(|position| self.lexed.shown(position));
        [
            number.to_string(),
            leading(stack, self.columns).join(" "),
            leading(input, self.columns).join(" "),
            clipped(&action, self.columns * 4),
        ]
    }

    fn json(&self, step: &Step<'_>) -> Value {
        let mut object = match step.action {
            Action::Predict(id) | Action::Try(id) => self.view.production_json(id),
            Action::Match(token) => json!({
                "token": self.view.grammar.tokens[token].spelling,
                "text": self.lexed.input.text(self.lexed.lexemes[step.position].span()),
            }),
            Action::Fail | Action::Accept | Action::Error => json!({}),
        };
        object["action"] = json!(step.action.name());
        object["position"] = json!(step.position);
        if let Some(ChoiceCost { tokens, steps }) = step.effort {
            object["lookahead"] = json!({"tokens": tokens, "race_steps": steps});
        }
        object
    }
}

impl Action {
    fn name(self) -> &'static str {
        match self {
            Self::Predict(_) => "predict",
            Self::Try(_) => "try",
            Self::Match(_) => "match",
            Self::Fail => "fail",
            Self::Accept => "accept",
            Self::Error => "error",
        }
    }

    fn describe(self, view: &View<'_>) -> String {
        match self {
            Self::Predict(id) => view.production(id),
            Self::Try(id) => format!("try {}", view.production(id)),
            Self::Match(token) => format!("match {}", view.token(token)),
            Self::Fail | Self::Accept | Self::Error => self.name().to_owned(),
        }
    }
}
