//! Runs a program that has been checked.

use std::collections::HashMap;
use std::ops::Range;

use llano::Diagnostic;

use crate::klein::owned::{self, Binary, Expr, Function, Program};
use crate::value::Value::{self, Boolean};

/// How many evaluations may be under way at once. A Klein call takes about three.
const MAX_DEPTH: usize = 100_000;
/// The stack that a thread needs for that depth, even without optimisation.
pub const STACK_SIZE: usize = MAX_DEPTH * 4096;

type Outcome = Result<Value, Diagnostic>;

pub struct Interpreter<'p> {
    functions: HashMap<&'p str, &'p Function>,
    depth: usize,
}

impl<'p> Interpreter<'p> {
    /// Calls the program's `main`.
    pub fn run(program: &'p Program, arguments: &[Value]) -> Outcome {
        let functions = program.functions.iter();
        let functions: HashMap<_, _> = functions
            .map(|own| (own.name.value.as_str(), own))
            .collect();
        let Some(&main) = functions.get("main") else {
            return Err(Diagnostic::error(0..0, "there is no function `main`"));
        };
        let wanted = main.parameters.iter().map(|parameter| parameter.type_);
        if !wanted.eq(arguments.iter().map(|argument| argument.type_())) {
            return Err(Diagnostic::error(
                main.name.span.clone(),
                "the arguments do not fit `main`",
            ));
        }
        Self {
            functions,
            depth: 0,
        }
        .call(main, arguments)
    }

    fn call(&mut self, function: &Function, arguments: &[Value]) -> Outcome {
        for print in &function.prints {
            println!("{}", self.value(print, function, arguments)?);
        }
        self.value(&function.body, function, arguments)
    }

    /// All recursion passes through here.
    fn value(&mut self, expr: &Expr, scope: &Function, arguments: &[Value]) -> Outcome {
        if self.depth == MAX_DEPTH {
            return Err(Diagnostic::error(
                owned::span(expr).unwrap_or_default(),
                "the recursion is too deep",
            ));
        }
        self.depth += 1;
        let value = self.evaluate(expr, scope, arguments);
        self.depth -= 1;
        value
    }

    fn evaluate(&mut self, expr: &Expr, scope: &Function, arguments: &[Value]) -> Outcome {
        let mut value = |expr| self.value(expr, scope, arguments);
        let at = |span: &Range<usize>, result: Result<_, &str>| {
            result.map_err(|cause| Diagnostic::error(span.clone(), cause))
        };
        match expr {
            Expr::Group(group) => value(&group.expr),
            Expr::Unary(unary) => at(&unary.span, value(&unary.operand)?.unary(unary.op)),
            Expr::Binary(binary) => match (value(&binary.lhs)?, binary.op) {
                (known @ Boolean(true), Binary::Or) | (known @ Boolean(false), Binary::And) => {
                    Ok(known)
                }
                (lhs, op) => at(&binary.span, lhs.binary(op, value(&binary.rhs)?)),
            },
            Expr::If(choice) => match value(&choice.condition)? {
                Boolean(true) => value(&choice.consequent),
                _ => value(&choice.alternative),
            },
            Expr::Call(call) => {
                let values: Vec<_> = call.arguments.iter().map(value).collect::<Result<_, _>>()?;
                self.call(self.functions[call.name.value.as_str()], &values)
            }
            Expr::Variable(name) => {
                let place = scope
                    .parameters
                    .iter()
                    .position(|own| own.name.value == name.value);
                Ok(arguments[place.expect("names are checked")])
            }
            literal => Ok(Value::of(literal).expect("a program with errors does not run")),
        }
    }
}
